"""The stable models of what the rules leave open, in the wiki's words."""

from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, cast

from smw_gardener.garden.garden import Garden
from smw_gardener.garden.lines import is_worth_saying, typed
from smw_gardener.garden.planning.doubt_problems import query_problems
from smw_gardener.garden.planning.violations import Violations
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.result import InDoubt
from smw_gardener.garden.titles import named_page
from smw_gardener.model.doubt import Cause, Quantifier
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.facts import Fact
from smw_gardener.model.literals import show
from smw_gardener.model.rules import FACT, Row
from smw_gardener.model.values import Page
from smw_gardener.syntax.ask.relations import CONCEPT_MEMBER

if TYPE_CHECKING:
    from smw_gardener.engine.stable.models import Listing, StableModels

DEFAULT_LIMIT = 10


class Statement(NamedTuple):
    """A fact about a page, its membership of a concept, or an intermediate result such as `@up(Ann, Eve)`."""

    title: str
    fact: str


@dataclass(frozen=True)
class ModelPart:
    """Open facts that depend on each other. Any model of one part goes with any model of another."""

    facts: list[Statement]
    models: list[list[Statement]]
    """Each lists those of `facts` that hold in it."""
    cut_by: str | None
    """If there may be more models than are listed: "limit" or "max_conflicts"."""
    is_certain: bool
    """False if unread text, a suspended rule or a limit may rule out some of these models."""
    causes: tuple[Cause, ...]
    """Why it has no model, why the search was cut, or why it is not certain."""

    @property
    def has_no_model(self) -> bool:
        return not self.models and not self.cut_by


@dataclass(frozen=True)
class Models:
    """A stable model of the wiki is all that is true, one model of each part, and what follows across the parts."""

    parts: list[ModelPart]
    across_parts: dict[Statement, Quantifier]
    """What depends on several parts, and whether it holds in some model or in every one."""
    in_doubt: list[InDoubt]
    """What no choice of a model settles."""
    violations: int
    """How many there are whichever model is chosen. They rule out none."""
    is_cut: bool
    """Whether a limit cut the answer."""
    problems: list[Problem]


def models(garden: Garden, titles: Sequence[str] = (), limit: int = DEFAULT_LIMIT) -> Models:
    """Lists up to `limit` models of each part that is about one of these pages, or of all. Raises InputError."""
    if not 1 <= limit <= 10**9:
        raise InputError(f"The limit cannot be {limit}. Give the number of models to list for each part, such as 10.")
    closure = garden.reasoner.closure()
    wording = _Wording(closure, {named_page(title, closure, garden.wiki).base for title in titles})
    stable = closure.stable_models()
    wanted = (part for part in stable.parts if not titles or any(map(wording.is_wanted, stable.rows_of(part))))
    listings = (stable.listing(part, _is_shown, limit) for part in wanted)
    parts = [_part(listing, wording) for listing in listings if listing.rows or listing.failure]
    parts.sort(key=lambda part: part.facts)

    some, every = (stable.across_parts(wording.is_wanted, quantifier) for quantifier in ("some", "every"))
    doubted = _unknown_rows(closure, stable) | some.in_doubt | every.in_doubt
    across: dict[Statement, Quantifier] = {
        wording.statement(row): "every" if row in every.rows else "some" for row in some.rows if row not in doubted
    }
    in_doubt = sorted(
        InDoubt(*wording.statement(row), "", "", False, (cause,))
        for row, cause in doubted.items()
        if wording.is_wanted(row)
    )
    limits = [Problem(cause.source, cause.reason) for cause in sorted(stable.limits_met)]
    problems = [*query_problems([*parts, *in_doubt], with_counts=False), *limits]
    violations = Violations(closure)
    count = sum(len(violations.on(page)) for page in wording.pages) if titles else len(violations.all())
    is_cut = bool(limits) or any(part.cut_by for part in parts)
    return Models(parts, dict(sorted(across.items())), in_doubt, count, is_cut, list(dict.fromkeys(problems)))


def _part(listing: "Listing", wording: "_Wording") -> ModelPart:
    cut_by = "max_conflicts" if listing.is_cut else "limit" if listing.has_more else None
    threat = listing.threat if listing.models else None
    causes = tuple(cause for cause in (listing.failure, threat) if cause)
    found = sorted(map(wording.statements, listing.models))
    return ModelPart(wording.statements(listing.rows), found, cut_by, not threat, causes)


def _unknown_rows(closure: Closure, stable: "StableModels") -> dict[Row, Cause]:
    rows = {*closure.held_back(FACT, None, None, None), *closure.held_back(CONCEPT_MEMBER, None, None)}
    return {row: cause for row in rows if (cause := stable.why_unknown(row))} | stable.unknown_rows()


def _is_shown(row: Row) -> bool:
    """People know facts, concepts, and the intermediate results that they named with an @."""
    return is_worth_saying(*row.values) if row.relation == FACT else row.relation.startswith("@")


class _Wording:
    """`pages` are those that the user asked about. With none, all are wanted."""

    def __init__(self, closure: Closure, pages: Set[Page]) -> None:
        self._closure, self.pages = closure, pages

    def is_wanted(self, row: Row) -> bool:
        page = _subject(row)
        return _is_shown(row) and (not self.pages or (page is not None and page.base in self.pages))

    def statements(self, rows: Iterable[Row]) -> list[Statement]:
        return sorted(map(self.statement, rows))

    def statement(self, row: Row) -> Statement:
        site, page = self._closure.site, _subject(row)
        title = site.title(page) if page else ""
        if row.relation == FACT:
            predicate, subject, value = row.values
            fact = Fact(cast("Page", subject), cast("Page", predicate), value)
            return Statement(show(site, subject), typed(fact, self._closure.context))
        if row.relation == CONCEPT_MEMBER:
            return Statement(title, show(site, row.values[0]))
        return Statement(title, f"{row.relation.removesuffix('[]')}({', '.join(show(site, v) for v in row.values)})")


def _subject(row: Row) -> Page | None:
    values = row.values[1:2] if row.relation in (FACT, CONCEPT_MEMBER) else row.values
    return next((value for value in values if isinstance(value, Page)), None)
