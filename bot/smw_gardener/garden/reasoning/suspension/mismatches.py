"""Finds the rules that would find nothing, or everything, because the types of some properties do not go together."""

from collections.abc import Iterator
from typing import NamedTuple

from smw_gardener.garden.reasoning.annotations.related import RelatedTerms
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.reasoning.suspension.declarations import Declarations
from smw_gardener.garden.reasoning.suspension.samples import (
    BROKEN,
    Sample,
    Samples,
    Typing,
    Variables,
    evaluated,
    kind_of,
)
from smw_gardener.model.functions import FUNCTIONS
from smw_gardener.model.property_types import COORDINATES
from smw_gardener.model.rules import FACT, Aggregate, Call, Compare, Expr, Obstacle, Program, Rule, atoms
from smw_gardener.model.values import (
    PROPERTY,
    Boolean,
    Coordinates,
    Date,
    Literal,
    Number,
    Page,
    Quantity,
    Record,
    Url,
    Value,
)
from smw_gardener.model.wording import counted
from smw_gardener.syntax.kwrl.functions import IS_PAGE, IS_RESOURCE, comparison
from smw_gardener.syntax.yaml_entries import BUILTIN

_EQUALITIES = ("=", "!=", "holds =", "holds !=")
_KWRL_ORDERINGS = [comparison(operator).name for operator in ("<", "<=", ">", ">=")]
_TESTS_FOR_PAGES = (IS_PAGE, IS_RESOURCE, FUNCTIONS["page"], FUNCTIONS["namespace"])


class _Mismatch(NamedTuple):
    """The rule does `what` with these values, as in "compares {} with {}"."""

    what: str
    operands: list[Samples]


class Mismatches:
    def __init__(self, program: Program, snapshot: Snapshot, declarations: Declarations, related: RelatedTerms) -> None:
        self._snapshot, self._context, self._declarations = snapshot, snapshot.context, declarations
        self._rules = [rule for rule in program.rules if not rule.origin.source.startswith(BUILTIN)]

        def sources(predicate: Page) -> list[Page]:
            return [source for source in related.sources([predicate]) if source.namespace == PROPERTY]

        self._typing = Typing(self._rules, program.rows, snapshot.context, declarations, sources)

    def obstacles(self) -> Iterator[Obstacle]:
        for rule in (rule for rule in self._rules if rule.name):  # those of a query have no name
            known = self._typing.variables(rule)
            # What follows from the first fault of a body would only mislead.
            in_body = next(filter(None, (self._obstacle(rule, found) for found in self._of_body(rule, known))), None)
            in_head = (self._obstacle(rule, found) for found in self._of_head(rule, known))
            yield from filter(None, [in_body, *in_head])

    def _of_body(self, rule: Rule, known: Variables) -> Iterator[_Mismatch]:
        for atom in atoms(rule.body):
            for term, samples in self._typing.places(atom):
                if _exclude_each_other(given := evaluated(term, known), samples):
                    yield _Mismatch("looks for {} in the place of {}", [given, samples])
        for condition in rule.body:
            if isinstance(condition, Aggregate) and (values := self._typing.aggregated(condition)):
                is_sum_of_others = condition.aggregator == "sum" and not _includes(values, Number, Quantity)
                if is_sum_of_others or (condition.aggregator in ("min", "max") and _is_broken(values)):
                    yield _Mismatch(f"takes the {condition.aggregator} of {{}}", [values])
            elif isinstance(condition, Compare):
                yield from _of_expression(condition.left, known)
                yield from _of_expression(condition.right, known)
                sides = [evaluated(side, known) for side in (condition.left, condition.right)]
                yield from _of_comparison(condition.operator, sides)

    def _of_head(self, rule: Rule, known: Variables) -> Iterator[_Mismatch]:
        """A value that its property cannot hold is only left unwritten, unless lines of that property are at stake."""
        if rule.head.relation != FACT:
            return
        predicate, subject, value = rule.head.args
        if (subjects := evaluated(subject, known)) and not _includes(subjects, Page):
            yield _Mismatch("would annotate {}, and only a page can be annotated", [subjects])
        if isinstance(predicate, Page) and value not in _sorted_by_type(rule):
            given, held = evaluated(value, known), self._typing.declared(predicate)
            is_unfit = _exclude_each_other(given, held)
            if is_unfit and (_is_broken(given) or _is_broken(held) or self._declarations.has_lines(predicate)):
                yield _Mismatch("would write {} in the place of {}", [given, held])

    def _obstacle(self, rule: Rule, mismatch: _Mismatch) -> Obstacle | None:
        """Blames the property that is likeliest to have changed. None if no edit to the wiki would help."""
        samples = [min(operand, key=repr) for operand in mismatch.operands if operand]
        suspects = [source for _, source in reversed(samples) if source and not self._context.has_fixed_type(source)]
        if not suspects:
            return None
        fault = f"It {mismatch.what.format(*map(self._words, samples))}."
        return Obstacle(rule.key, max(suspects, key=self._declarations.suspicion), fault)

    def _words(self, sample: Sample) -> str:
        if not sample.source or sample.source.name.startswith("_"):
            return _noun(sample.value)
        origin = f"from {self._snapshot.site.title(sample.source)}"
        return f"a value {origin}" if sample.value == BROKEN else f"{_noun(sample.value)} {origin}"


def _sorted_by_type(rule: Rule) -> list[Expr]:
    """Lists what the rule tests for being a page, so that only some of its types reach the head."""
    tests = (condition.left for condition in rule.body if isinstance(condition, Compare))
    return [test.args[0] for test in tests if isinstance(test, Call) and test.function in _TESTS_FOR_PAGES]


def _of_expression(expr: Expr, known: Variables) -> Iterator[_Mismatch]:
    if not isinstance(expr, Call):
        return
    for arg in expr.args:
        yield from _of_expression(arg, known)
    name, operands = expr.function.name, [evaluated(arg, known) for arg in expr.args]
    if name == "before" or name.startswith("holds "):
        yield from _of_comparison(name, operands)
    elif name in _KWRL_ORDERINGS:
        yield from _of_comparison(name, list(map(_as_amounts, operands)))
    is_undefined = all(operands) and evaluated(expr, known) == frozenset()
    is_unordered = name == "before" and any(each and not _includes(each, Number, Quantity, Date) for each in operands)
    if is_undefined or is_unordered or (name != "record" and any(map(_is_broken, operands))):
        operands = [operand for operand in operands if operand]
        yield _Mismatch(f"computes with {' and '.join(['{}'] * len(operands))}, which gives no result", operands)


def _of_comparison(operator: str, sides: list[Samples]) -> Iterator[_Mismatch]:
    orders_broken = operator not in _EQUALITIES and all(sides) and any(map(_is_broken, sides))
    if orders_broken or _exclude_each_other(*sides):
        yield _Mismatch("compares {} with {}", sides)


def _as_amounts(samples: Samples) -> Samples:
    """KWRL compares a quantity with a number by its amount."""
    if samples is None:
        return None
    return frozenset(each._replace(value=Number(1)) if isinstance(each.value, Quantity) else each for each in samples)


def _exclude_each_other(one: Samples, other: Samples) -> bool:
    if not (one and other):
        return False
    return {kind_of(sample.value) for sample in one}.isdisjoint(kind_of(sample.value) for sample in other)


def _includes(samples: frozenset[Sample], *classes: type) -> bool:
    return any(isinstance(sample.value, classes) for sample in samples)


def _is_broken(samples: Samples) -> bool:
    return any(sample.value == BROKEN for sample in samples or ())


def _noun(value: Value) -> str:
    match value:
        case Quantity(unit=unit):
            return f"a quantity in {unit}"
        case Record(fields):
            return f"a record of {counted(len(fields), 'field')}"
        case Literal(datatype=datatype):
            return f"a value of the type {datatype}"
        case Coordinates():
            return f"a value of the type {COORDINATES}"
        case Boolean():
            return "a truth value"
        case Url():
            return "an address"
    return f"a {type(value).__name__.lower()}"
