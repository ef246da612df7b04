"""Tells which suggestions the wiki's present rules give already, however those are named or written.

Each suggestion is tried on a few made-up pages, under the real rules and the real categories and properties.
"""

from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime
from typing import NamedTuple

from smw_gardener.engine.engine import Engine
from smw_gardener.garden.reasoning import premises
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.model.errors import RuleError
from smw_gardener.model.facts import Fact
from smw_gardener.model.rules import PAGE, VIOLATION, Program, Row
from smw_gardener.model.values import CATEGORY, CONCEPT, MAIN, PROPERTY, Page, Record, Value

X, Y, Z = (Page(MAIN, f"<{name}>") for name in "xyz")
"""They stand for made-up pages. No real title has such brackets."""


class RuleProbe(NamedTuple):
    conditions: Sequence[Fact]
    conclusion: Fact


class ConstraintProbe(NamedTuple):
    """Facts under which the page X meets a constraint, and nearly the same under which it does not."""

    good: Sequence[Fact]
    bad: Sequence[Fact]


class PresentRules:
    def __init__(self, program: Program, schema: Iterable[Row] = ()) -> None:
        self._program, self._engine = program, Engine.in_memory()
        self._engine.state("schema", schema)

    @classmethod
    def of(cls, closure: Closure, today: date | None) -> "PresentRules":
        context, pages = closure.context, closure.pages
        stated = premises.stated_predicates(closure.program, pages, context)
        rows = list(premises.wiki_rows(closure.names, today or datetime.now(UTC).date(), context))
        for namespace in (CATEGORY, PROPERTY, CONCEPT):
            rows += (row for each in pages.readings(namespace) for row in premises.page_rows(each, context, stated))
        return cls(closure.program, rows)

    @property
    def names(self) -> set[str]:
        return {rule.name for rule in self._program.rules} | {each.name for each in self._program.constraints}

    def conclude(self, probes: Sequence[RuleProbe]) -> list[bool]:
        """Tells for each probe whether its conclusion follows from its conditions."""
        if not self._tried([probe.conditions for probe in probes]):
            return [False] * len(probes)
        return [self._engine.find(_row(probe.conclusion, case)) is not None for case, probe in enumerate(probes)]

    def check(self, probes: Sequence[ConstraintProbe]) -> list[bool]:
        """Tells for each probe whether its bad page gets a warning that its good page does not, or is mended."""
        if not self._tried([facts for probe in probes for facts in probe]):
            return [False] * len(probes)
        return [self._is_checked(probe, 2 * number, 2 * number + 1) for number, probe in enumerate(probes)]

    def _is_checked(self, probe: ConstraintProbe, good: int, bad: int) -> bool:
        if set(probe.bad) < set(probe.good) and all(self._engine.find(_row(fact, bad)) for fact in probe.good):
            return True
        return bool(self._warnings(bad) - self._warnings(good))

    def _warnings(self, case: int) -> set[tuple[Value, ...]]:
        """Tells warnings apart by their constraint, and by the categories and properties that they name."""
        found = set()
        for (_, key, details), _ in self._engine.rows(VIOLATION, _own(X, case), None, None):
            pages = [each for each in details.fields if isinstance(each, Page)] if isinstance(details, Record) else []
            found.add((key, *(page for page in pages if page.namespace in (CATEGORY, PROPERTY))))
        return found

    def _tried(self, cases: Sequence[Sequence[Fact]]) -> bool:
        if not cases:
            return False
        rows = {_row(fact, case) for case, facts in enumerate(cases) for fact in facts}
        rows |= {Row(PAGE, (_own(page, case),)) for case in range(len(cases)) for page in (X, Y, Z)}
        self._engine.state("probes", rows)
        try:
            self._engine.update(self._program)
        except RuleError:  # a rule ran away on the made-up pages, so only the names can tell what is adopted
            return False
        return True


def _own(value: Value, case: int) -> Value:
    return Page(MAIN, f"{value.name} {case}") if isinstance(value, Page) and value in (X, Y, Z) else value


def _row(fact: Fact, case: int) -> Row:
    relation, values = Row.of(fact)
    return Row(relation, tuple(_own(value, case) for value in values))
