"""Finds the results of a query's conditions, provided that nothing unknown could add or take away one."""

import operator
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from itertools import chain
from typing import TypeAlias

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.values import Date, Number, Page, Quantity, Value
from smw_gardener.wiki.queries.conditions import (
    AllOf,
    AnyOf,
    Compared,
    Has,
    InCategory,
    InNamespace,
    Node,
    Step,
    named_pages,
)
from smw_gardener.wiki.queries.facts import Facts
from smw_gardener.wiki.queries.unsure import Unsure

Groups: TypeAlias = list[Collection[Page]]
"""Pages in groups that are not joined, so that counting them costs little."""
Test: TypeAlias = Callable[[], bool]
"""It raises Unsure if it cannot tell."""

_OPERATORS: dict[str, Callable[[float, float], bool]] = {
    "=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip


def amount(value: Value) -> float | None:
    """The number by which SMW compares and sorts a value, if it goes by one."""
    if isinstance(value, Number | Quantity):
        return value.value
    return value.instant if isinstance(value, Date) else None


class Matcher:
    def __init__(self, facts: Facts) -> None:
        self._facts = facts

    def results(self, node: Node) -> list[Page]:
        """Pages that the query names are among them even if SMW has no entry for them."""
        matching = (page for page in chain(*self._candidates(node)) if self._holds(page, node))
        return sorted(set(matching))

    def values(self, subject: Page, step: Step) -> list[Value]:
        """What a printout shows. Unlike a condition, it does not follow subproperties."""
        if not step.is_inverse:
            return list(self._facts.values(subject, step.predicate))
        self._check_is_no_field(step.predicate)
        for holder in chain(*self._facts.open_subjects(step.predicate)):
            raise self._facts.unsure_of(holder)
        return [*sorted(self._facts.subjects_by_value(step.predicate).get(subject, ()))]

    def _candidates(self, node: Node) -> Groups:
        """All pages for which the node may hold, and perhaps more."""
        facts = self._facts
        match node:
            case Compared("=", Page() as page):
                return [[page]]
            case AnyOf(parts):
                return [group for part in parts for group in self._candidates(part)]
            case AllOf(parts) if parts:
                return self._fewest_candidates(parts)
            case InCategory(category):
                members = facts.subjects_by_value(IN_CATEGORY)
                return [*facts.open_subjects(IN_CATEGORY), *(members.get(each, ()) for each in facts.below(category))]
            case Has(Step(predicate, is_inverse), value):
                find = self._possible_values if is_inverse else self._possible_subjects
                return [group for each in self._properties(predicate) for group in find(each, value)]
        raise Unsure("it lists pages that need have no annotation, and SMW has more of those than an export shows")

    def _fewest_candidates(self, parts: tuple[Node, ...]) -> Groups:
        if named := next(filter(None, map(named_pages, parts)), None):
            return [named]
        found, doubts = [], []
        for part in parts:
            try:
                found.append(self._candidates(part))
            except Unsure as doubt:
                doubts.append(doubt)
        if not found:
            raise _joined(doubts)
        return min(found, key=lambda groups: sum(map(len, groups)))

    def _possible_subjects(self, predicate: Page, node: Node) -> Groups:
        by_value, groups = self._facts.subjects_by_value(predicate), self._facts.open_subjects(predicate)
        if isinstance(node, Compared) and node.operator == "=" and not isinstance(node.value, Date):
            return [*groups, by_value.get(node.value, ())]
        return [*groups, *by_value.values()]

    def _possible_values(self, predicate: Page, node: Node) -> Groups:
        holders: Iterable[Page] = named_pages(node) or set(chain(*self._possible_subjects(predicate, AllOf(()))))
        found: set[Value] = set()
        for holder in sorted(holders):
            if self._may_hold(holder, node):
                found.update(self._facts.values(holder, predicate))
        return [[value for value in found if isinstance(value, Page)]]

    def _holds(self, value: Value, node: Node) -> bool:
        match node, value:
            case AllOf(parts), _:
                return _decided((partial(self._holds, value, part) for part in parts), by=False)
            case AnyOf(parts), _:
                return _decided((partial(self._holds, value, part) for part in parts), by=True)
            case Compared("!=", Page() as other), Page():
                if (value == other) != (self._facts.sort_key(value) == other.name):
                    raise Unsure("it leaves out a page with !, which SMW does by sort keys and not by titles")
                return value != other
            case Compared(sign, other), _:
                mine, theirs = amount(value), amount(other)
                if mine is None or theirs is None:
                    return (value == other) == (sign == "=")
                return _OPERATORS[sign](mine, theirs)
            case InNamespace(number), Page():
                return value.namespace == number
            case InCategory(category), Page():
                return _decided(self._memberships(value, category), by=True)
            case Has(step, inner), Page():
                return _decided(self._links(value, step, inner), by=True)
        return False

    def _may_hold(self, value: Value, node: Node) -> bool:
        try:
            return self._holds(value, node)
        except Unsure:
            return True

    def _memberships(self, subject: Page, category: Page) -> Iterator[Test]:
        below, stated = self._facts.below(category), self._facts.known_values(subject, IN_CATEGORY)
        for each in stated:
            if isinstance(each, Page) and each in below:
                yield partial(self._counts, subject, AllOf(()), below[each])
        if self._facts.may_join(subject, below):
            yield partial(self._counts, subject, AllOf(()), subject)

    def _links(self, subject: Page, step: Step, inner: Node) -> Iterator[Test]:
        facts = self._facts
        for predicate, undecided_by in self._properties(step.predicate).items():
            if step.is_inverse:
                for holder in sorted(facts.subjects_by_value(predicate).get(subject, ())):
                    yield partial(self._counts, holder, inner, undecided_by)
                for holder in named_pages(inner) or chain(*facts.open_subjects(predicate)):
                    if facts.is_open(holder, predicate):
                        yield partial(self._counts, holder, inner, holder)
            else:
                for value in facts.known_values(subject, predicate):
                    yield partial(self._counts, value, inner, undecided_by)
                if facts.is_open(subject, predicate):
                    yield partial(self._counts, subject, AllOf(()), subject)

    def _counts(self, value: Value, node: Node, undecided_by: Page | None) -> bool:
        """Tests a value that is there only if the page `undecided_by` says so."""
        if not undecided_by:
            return self._holds(value, node)
        try:
            if not self._holds(value, node):
                return False
        except Unsure as doubt:
            raise _joined([self._facts.unsure_of(undecided_by), doubt]) from None
        raise self._facts.unsure_of(undecided_by)

    def _properties(self, predicate: Page) -> dict[Page, Page | None]:
        """The property and its subproperties, as `Facts.below` gives them."""
        type_of, below = self._facts.schema.type_of, dict(self._facts.below(predicate))
        for each, undecided_by in below.items():
            self._check_is_no_field(each)
            if type_of(each).name != type_of(predicate).name:
                if undecided_by:
                    raise self._facts.unsure_of(undecided_by)
                raise Unsure("it asks for a property that has a subproperty of another type")
        return below

    def _check_is_no_field(self, predicate: Page) -> None:
        if predicate in self._facts.record_fields:
            raise Unsure("it asks for a property that is also a field of records")


def _decided(tests: Iterable[Test], *, by: bool) -> bool:
    """One test with the outcome `by` decides, whatever is not known of the others."""
    doubts = []
    for test in tests:
        try:
            if test() == by:
                return by
        except Unsure as doubt:
            doubts.append(doubt)
    if doubts:
        raise _joined(doubts)
    return not by


def _joined(doubts: list[Unsure]) -> Unsure:
    return Unsure(str(doubts[0]), (page for doubt in doubts for page in doubt.pages))
