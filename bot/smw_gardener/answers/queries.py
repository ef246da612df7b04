"""Answers to queries, over asserted and inferred facts. A query's rules join the program for one update."""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from smw_gardener.answers.doubtful_results import DoubtfulResult, doubtful_columns, doubtful_pages, is_open_ended
from smw_gardener.answers.stable_answers import StableAnswer
from smw_gardener.garden.planning.doubt_problems import query_problems
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.reasoning.concepts import Concepts
from smw_gardener.garden.reasoning.reasoner import Reasoner
from smw_gardener.model.doubt import Quantifier
from smw_gardener.model.errors import InputError, Origin, Problem
from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF, Fact
from smw_gardener.model.functions import sort_key
from smw_gardener.model.literals import rounded
from smw_gardener.model.rules import FACT, PAGE, Atom, Condition, Row, Var
from smw_gardener.model.values import CONCEPT, Boolean, Iri, Monolingual, Page, Quantity, Text, Value
from smw_gardener.model.wording import counted
from smw_gardener.syntax.ask import tree
from smw_gardener.syntax.ask.functions import title_key
from smw_gardener.syntax.ask.lp_text import lp_text
from smw_gardener.syntax.ask.premise import PAGE_VAR
from smw_gardener.syntax.ask.relations import SORTED_AS, WRITTEN
from smw_gardener.syntax.ask.request import Order, Printout, Request, parse_request
from smw_gardener.syntax.ask.translate import Translator
from smw_gardener.syntax.builder import Builder

QUERY = Origin("query")
_ANSWER = Atom("@answer", (PAGE_VAR,))
_VALUE = Var("_value")


@dataclass(frozen=True)
class Answer:
    request: Request
    results: list[tuple[Page, dict[str, list[Value]]]]
    """Each page, with its values under the label of each printout."""
    total: int
    """How many results there are without offset and limit."""
    program: str
    """The query in LP notation."""
    problems: list[Problem]
    in_doubt: list[DoubtfulResult] = field(default_factory=list)
    """What may belong to the answer too."""
    models: Quantifier | None = None
    """In how many stable models the results hold. None for those of the well-founded semantics."""
    is_cut: bool = False
    """Whether a limit on the search for stable models left something in doubt."""


def ask(reasoner: Reasoner, query: str, more: Sequence[str] = (), models: Quantifier | None = None) -> Answer:
    """Answers a query, on a throw-away state. `more` are parameters of #ask. Raises InputError."""
    closure = reasoner.closure()
    builder = Builder(closure.context, "", QUERY, query)
    request = parse_request(builder, query, more)
    concepts = Concepts(closure.pages, closure.context)
    check_concepts(request.node, concepts)
    translator = Translator(builder, "listing", lists_concepts=concepts.any_in_category)
    builder.add(_ANSWER, translator.query(request.node, PAGE_VAR))
    program = lp_text(builder.program, closure.site)
    columns = {*request.printouts, *(key for key, _ in request.sort if key.steps)}
    lookups = {printout: _lookup(builder, translator, printout) for printout in columns}
    builder.program.rows += _written(closure, request.node)
    closure = reasoner.reason(builder.program)

    stable = StableAnswer(closure, [_ANSWER, *lookups.values()], models) if models else None
    sorter = _Sorter(closure)
    pages = sorted(_pages(closure, request.node, stable), key=sorter.key)
    values = {printout: _values(closure, lookup, stable) for printout, lookup in lookups.items()}
    problems = relevant_problems(closure, request.node)
    in_doubt = doubtful_pages(stable or closure, _ANSWER, set(pages))
    for key, order in reversed(request.sort):
        pages, before = sorter.sorted(pages, values.get(key), order), len(pages)
        if lacking := before - len(pages):
            message = (
                f"As in SMW, sorting by {key.label} leaves out what has no such value: {counted(lacking, 'page')}."
            )
            problems.append(Problem(QUERY.source, message))
    results = [
        (page, {p.label: _printed(closure, sorter, p, values[p].get(page, [])) for p in request.printouts})
        for page in pages[request.offset :][: request.limit]
    ]
    shown = {printout.label: lookups[printout] for printout in request.printouts}
    in_doubt += doubtful_columns(stable or closure, shown, [page for page, _ in results])
    causes = query_problems(in_doubt, with_counts=not is_open_ended(in_doubt))
    is_cut = bool(stable and stable.is_cut)
    return Answer(request, results, len(pages), program, problems + causes, in_doubt, models, is_cut)


def check_concepts(node: tree.Node, concepts: Concepts) -> None:
    for concept in tree.concepts_in(node):
        if cause := concepts.why_missing(concept):
            raise InputError(cause)


def relevant_problems(closure: Closure, node: tree.Node) -> list[Problem]:
    """Lists what may make an answer other than the user expects."""
    of_concepts = f"{closure.site.namespace_name(CONCEPT)}:" if tree.concepts_in(node) else ()
    problems = [p for p in closure.program.problems if p.source == QUERY.source or p.source.startswith(of_concepts)]
    return list(dict.fromkeys(problems))


def _written(closure: Closure, node: tree.Node) -> Iterator[Row]:
    """Yields the asserted facts on and below each category and property that has a +depth."""
    for part in tree.walk(node):
        match part:
            case tree.InCategory(top, int()):
                hierarchy = SUBCATEGORY_OF
            case tree.Has(tree.Link(top, _, int())):
                hierarchy = SUBPROPERTY_OF
            case _:
                continue
        for term in {top, *(held.values[1] for held in closure.rows(FACT, hierarchy, None, top))}:
            pattern = (IN_CATEGORY, None, term) if hierarchy == SUBCATEGORY_OF else (term, None, None)
            yield from (Row(WRITTEN, held.values) for held in closure.rows(FACT, *pattern) if held.given)


def _lookup(builder: Builder, translator: Translator, printout: Printout) -> Atom:
    """Adds the relation of each result to its values."""
    wanted = tree.Comparison("=", _VALUE)
    node = tree.chained(printout.steps, wanted)
    body: list[Condition] = [_ANSWER, *translator.query(node, PAGE_VAR, [_ANSWER])]
    return builder.helper([PAGE_VAR, _VALUE], body)


def _rows(closure: Closure, atom: Atom, stable: StableAnswer | None) -> Iterator[tuple[Value, ...]]:
    yield from closure.solve([atom], atom.args)
    yield from stable.chosen(atom) if stable else ()


def _pages(closure: Closure, node: tree.Node, stable: StableAnswer | None = None) -> set[Page]:
    """Finds the results. As in SMW, a title that the wiki has never heard of is no result."""
    found = {page for (page,) in _rows(closure, _ANSWER, stable) if isinstance(page, Page)}
    unknown = {page for page in _titles(node) if page in found and not _is_known(closure, page)}
    return found - unknown


def _titles(node: tree.Node) -> Iterator[Page]:
    match node:
        case tree.Comparison("=", Page() as page):
            yield page
        case tree.Conjunction(parts) | tree.Disjunction(parts):
            for part in parts:
                yield from _titles(part)


def _is_known(closure: Closure, page: Page) -> bool:
    if page.subobject:
        return closure.holds(Row.of(Fact(page.base, HAS_SUBOBJECT, page)))
    if closure.holds(Row(PAGE, (page,))) or closure.pages.using([page]):
        return True
    return page in closure.context.schema.redirects.resolved.values() or any(closure.pages.mentioning(page))


def _values(closure: Closure, lookup: Atom, stable: StableAnswer | None = None) -> dict[Value, list[Value]]:
    found: dict[Value, list[Value]] = defaultdict(list)
    for page, value in _rows(closure, lookup, stable):
        if not isinstance(value, Iri):
            found[page].append(value)
    return found


class _Sorter:
    def __init__(self, closure: Closure) -> None:
        rows = (held.values for held in closure.rows(SORTED_AS, None, None))
        self._own_keys = {page: key.text for page, key in rows if isinstance(key, Text)}

    def key(self, value: Value) -> tuple[str, Any]:
        if isinstance(value, Page):
            return "Page", (self._own_keys.get(value) or title_key(value), value)
        return sort_key(value)

    def sorted(self, pages: list[Page], values: dict[Value, list[Value]] | None, order: Order) -> list[Page]:
        """Without `values`, by title. A page with several values goes by the one that puts it first."""
        kept = [page for page in pages if values is None or page in values]
        if order == "random":
            return random.sample(kept, len(kept))
        if values is None:
            return sorted(kept, key=self.key, reverse=order == "desc")
        first = max if order == "desc" else min
        return sorted(kept, key=lambda page: first(map(self.key, values[page])), reverse=order == "desc")


def _printed(closure: Closure, sorter: _Sorter, printout: Printout, values: list[Value]) -> list[Value]:
    if printout.category:
        return [Boolean(printout.category in values)]
    if printout.language:
        wanted = printout.language.lower()
        values = [Text(v.text) for v in values if isinstance(v, Monolingual) and v.language.lower() == wanted]
    values = sorted(values, key=sorter.key, reverse=printout.order == "desc")[printout.offset :][: printout.limit]
    factors = dict(closure.context.schema.type_of(printout.steps[-1].predicate).conversions)
    return list(map(partial(_converted, printout.unit, factors), values))


def _converted(unit: str, factors: dict[str, float], value: Value) -> Value:
    """Converts a quantity to the unit after `#`. Other formats only concern the wiki's display."""
    if isinstance(value, Quantity) and unit and unit.replace(" ", "") in factors:
        amount = value.value * factors[unit.replace(" ", "")]
        return Quantity(rounded(float(f"{amount:.12g}")), unit)  # the stored amount's last digits are rounded already
    return value
