"""Works out which types of values the variables of rules can have, on the wiki as it is.

Each type is stood for by one sample value. So the real functions tell what can be computed from what.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import product
from math import prod
from typing import NamedTuple, TypeAlias

from smw_gardener.garden.reasoning.suspension.declarations import Declarations
from smw_gardener.model.functions import ARITHMETIC, FUNCTIONS, sort_key
from smw_gardener.model.rules import (
    FACT,
    STATED,
    TODAY,
    Aggregate,
    Atom,
    Call,
    Compare,
    Expr,
    Row,
    Rule,
    Var,
)
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import (
    MAIN,
    Boolean,
    Coordinates,
    Date,
    Literal,
    Monolingual,
    Number,
    Page,
    Quantity,
    Record,
    Text,
    Url,
    Value,
)
from smw_gardener.syntax.ask.functions import QUERY_FUNCTIONS
from smw_gardener.syntax.context import Context

BROKEN = Literal("", "")
"""Stands for the values of a property whose type is not usable."""

_PAGE, _TEXT, _NUMBER, _DATE, _URL = Page(MAIN, "A"), Text("a"), Number(1), Date(2000, 1, 1), Url("a:b")
_OF_TYPE: dict[str, Value] = {
    "Page": _PAGE, "Number": _NUMBER, "Date": _DATE, "Boolean": Boolean(True),
    "Monolingual text": Monolingual("a", "en"), "Geographic coordinates": Coordinates(1, 1),
    "Text": _TEXT, "Code": _TEXT, "Keyword": _TEXT, "External identifier": _TEXT,
    "URL": _URL, "Annotation URI": _URL, "Email": _URL, "Telephone number": _URL,
}  # fmt: skip
_OF_CLASS = {type(sample): sample for sample in _OF_TYPE.values()}
_TYPED_FUNCTIONS = {*ARITHMETIC, *FUNCTIONS, *QUERY_FUNCTIONS} - {"like", "title"}
_TAKE_A_CONSTANT = ("field", "with_field", "quantity")  # the type of the result depends on the second argument's value
_MAX_SAMPLES = 16
_MAX_NESTING = 2


class Sample(NamedTuple):
    value: Value
    source: Page | None = None
    """The property whose type it follows."""


Samples: TypeAlias = frozenset[Sample] | None
"""None if the values may be of any type."""
Variables: TypeAlias = dict[Var, frozenset[Sample]]
"""For those of a clause whose types are known."""
_Column: TypeAlias = Page | tuple[str, int, int]
"""The values of a property, or one argument of a helper relation of some arity."""


def kind_of(value: Value) -> str:
    """Values of two kinds are never equal, less or greater."""
    if isinstance(value, Record):
        return f"Record {len(value.fields)}"
    return f"Literal {value.datatype}" if isinstance(value, Literal) else sort_key(value)[0]


def sample_of(predicate: Page, schema: Schema, declarations: Declarations, nesting: int = 0) -> Value:
    """Gives a value of the type that the wiki stores for the property."""
    kind = schema.type_of(predicate)
    if declarations.is_broken(predicate):
        return BROKEN
    if kind.unit:
        return Quantity(1, kind.unit)
    if kind.fields and nesting < _MAX_NESTING:
        return Record(tuple(sample_of(field, schema, declarations, nesting + 1) for field in kind.fields))
    return _OF_TYPE.get(kind.name, Literal("", kind.name))


class Typing:
    """The types in these rules and rows.

    A property without a type can carry any value from rule to rule. It has those that the rules conclude, and those of
    the properties that `sources` finds for it.
    """

    def __init__(
        self, rules: Sequence[Rule], rows: Iterable[Row], context: Context, declarations: Declarations,
        sources: Callable[[Page], Iterable[Page]],
    ) -> None:  # fmt: skip
        self._context, self._declarations, self._sources = context, declarations, cache(sources)
        self._concluded: dict[_Column, Samples] = defaultdict(frozenset)
        self._any_property = any(rule.head.relation == FACT and isinstance(rule.head.args[0], Var) for rule in rules)
        read = {part.relation for rule in rules for part in rule.body if isinstance(part, Atom)}
        lists = [Atom(*row) for row in rows if row.relation in read and row.relation.startswith("one of ")]
        self._helpers = {atom.relation for atom in (*lists, *(rule.head for rule in rules)) if _is_own(atom)}
        for atom in lists:
            self._conclude(atom, {})
        has_grown = True
        while has_grown:
            grown = [self._conclude(rule.head, self.variables(rule)) for rule in rules]
            has_grown = any(grown)

    def declared(self, predicate: Page) -> Samples:
        """Gives what the wiki can store for the property."""
        if predicate in self._context.vocabulary:
            return None
        return frozenset([Sample(sample_of(predicate, self._context.schema, self._declarations), predicate)])

    def places(self, atom: Atom) -> Iterator[tuple[Expr, frozenset[Sample]]]:
        """Yields those of the atom's arguments whose types its relation decides, each with these."""
        if atom.relation in (FACT, STATED):
            predicate, subject, value = atom.args
            yield subject, frozenset([Sample(_PAGE)])
            if isinstance(predicate, Page) and (samples := self._of_property(predicate)) is not None:
                yield value, samples
        elif atom.relation == TODAY:
            yield atom.args[0], frozenset([Sample(_DATE)])
        elif atom.relation in self._helpers:
            for position, arg in enumerate(atom.args):
                if (samples := self._concluded[atom.relation, len(atom.args), position]) is not None:
                    yield arg, samples

    def variables(self, rule: Rule) -> Variables:
        known: Variables = {}
        for atom in (condition for condition in rule.body if isinstance(condition, Atom)):
            for term, samples in self.places(atom):
                if isinstance(term, Var):
                    known.setdefault(term, samples)
        size = -1
        while size < len(known):
            size = len(known)
            for condition in rule.body:
                if isinstance(condition, Aggregate) and (total := self._total(condition)) is not None:
                    known.setdefault(condition.result, total)
                elif isinstance(condition, Compare) and condition.operator == "=":
                    for target, source in ((condition.left, condition.right), (condition.right, condition.left)):
                        is_open = isinstance(target, Var) and target not in known
                        if is_open and isinstance(target, Var) and (found := evaluated(source, known)) is not None:
                            known[target] = found
        return known

    def aggregated(self, aggregate: Aggregate) -> Samples:
        return next((samples for term, samples in self.places(aggregate.atom) if term == aggregate.value), None)

    def _total(self, aggregate: Aggregate) -> Samples:
        if aggregate.aggregator == "count":
            return frozenset([Sample(_NUMBER)])
        return None if aggregate.aggregator == "list" else self.aggregated(aggregate)

    def _of_property(self, predicate: Page) -> Samples:
        if self._context.schema.type_of(predicate).declared or self._declarations.is_broken(predicate):
            return self.declared(predicate)
        if self._any_property:
            return None
        related = {predicate, *self._sources(predicate)}
        return _union([*map(self.declared, related), *(self._concluded[other] for other in related)])

    def _conclude(self, head: Atom, known: Variables) -> bool:
        """Notes the types that the head gives its relation, and returns whether any is new."""
        columns: list[tuple[_Column, Expr]] = []
        if head.relation in self._helpers:
            columns = [((head.relation, len(head.args), position), arg) for position, arg in enumerate(head.args)]
        elif head.relation == FACT and isinstance(head.args[0], Page):
            columns = [(head.args[0], head.args[2])]
        before = [self._concluded[column] for column, _ in columns]
        for column, term in columns:
            self._concluded[column] = _union([self._concluded[column], evaluated(term, known)])
        return before != [self._concluded[column] for column, _ in columns]


def evaluated(expr: Expr, known: Variables) -> Samples:
    """Finds the types of the expression's values. There are none if it is undefined for the types that it gets."""
    if isinstance(expr, Var):
        return known.get(expr)
    if not isinstance(expr, Call):
        return frozenset([Sample(_like(expr))])
    operands = [evaluated(arg, known) for arg in expr.args]
    if expr.function.name in _TAKE_A_CONSTANT:
        second = expr.args[1]
        operands[1] = None if isinstance(second, Var | Call) else frozenset([Sample(second)])
    choices = [samples for samples in operands if samples is not None]
    if expr.function.name not in _TYPED_FUNCTIONS or None in operands or prod(map(len, choices)) > _MAX_SAMPLES:
        return None
    results = set()
    for chosen in product(*choices):
        if (result := expr.function.apply(*(sample.value for sample in chosen))) is not None:
            results.add(Sample(_like(result), next((sample.source for sample in chosen if sample.source), None)))
    return frozenset(results)


def _like(value: Value, nesting: int = 0) -> Value:
    """Gives the sample of the value's type."""
    if isinstance(value, Quantity):
        return Quantity(1, value.unit)
    if isinstance(value, Record) and nesting < _MAX_NESTING:
        return Record(tuple(field and _like(field, nesting + 1) for field in value.fields))
    return Literal("", "Record") if isinstance(value, Record) else _OF_CLASS.get(type(value), value)


def _union(parts: Sequence[Samples]) -> Samples:
    known = [part for part in parts if part is not None]
    union = frozenset[Sample]().union(*known)
    return union if len(known) == len(parts) and len(union) <= _MAX_SAMPLES else None


def _is_own(atom: Atom) -> bool:
    """Whether nothing but rules gives the atom's relation its rows."""
    return atom.relation.startswith(("helper ", "one of ", "@")) and not atom.relation.startswith("@concept[")
