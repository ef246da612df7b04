"""Compiles what stands before a rule's arrow to the bodies of clauses: one for each way in which it can
hold.

`(?d :is :day)` between two dates stands for the days of the calendar, which no page has to list.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, product
from math import prod
from typing import NamedTuple

from smw_gardener.model.errors import Origin, RuleError
from smw_gardener.model.functions import ARITHMETIC
from smw_gardener.model.rules import Atom, Call, Compare, Condition, Function, Not, Var, variables
from smw_gardener.model.safety import bound_variables
from smw_gardener.model.values import Date, Number, Value
from smw_gardener.syntax.builder import Builder, digest, with_today
from smw_gardener.syntax.kwrl.content_items import implied_tests
from smw_gardener.syntax.kwrl.functions import IS_PAGE
from smw_gardener.syntax.kwrl.patterns import alternatives, is_built_in
from smw_gardener.syntax.kwrl.scope import Scope
from smw_gardener.syntax.kwrl.tree import (
    Comparison,
    Inconsistency,
    Junction,
    Negation,
    Operand,
    Pattern,
    PlainTriple,
    Query,
    Word,
    WrittenRule,
    words_in,
)
from smw_gardener.syntax.kwrl.where import compile_where, expression
from smw_gardener.syntax.yaml_entries import BUILTIN

MAX_BRANCHES = 1_000
MAX_DAYS = 4_000
"""A longer span has no days, so that a slip in a year cannot flood the wiki."""

_FLIPPED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}


class Branch(NamedTuple):
    """One way in which a query can hold.

    `parts` are the patterns, negations and comparisons that `conditions` were made from.
    """

    scope: Scope
    parts: Sequence[Query]
    conditions: list[Condition]


class BodyCompiler:
    """Expands the query of one rule into its branches, and refuses it if there are too many."""

    def __init__(self, scope: Scope, rule: WrittenRule) -> None:
        self._scope, self._rule = scope, rule
        self._count = 0

    def branches(self) -> Iterator[Branch]:
        """For EXISTS, each branch ends with the negation of what must exist."""
        rule, head = self._rule, self._rule.head
        missing = [Negation(head.at, head)] if rule.is_constraint and not isinstance(head, Inconsistency) else []
        conjunctions = [[*self._ranged(parts), *missing] for parts in self._conjunctions(rule.body)]
        return self._branches(self._scope, conjunctions, [])

    def _ranged(self, parts: list[Query]) -> list[Query]:
        """Lets a branch that only negates range over all pages. Today's date does not make it any less so."""
        if any(isinstance(part, Pattern) and not is_built_in(part, "today", "is", None) for part in parts):
            return parts
        return [*implied_tests(parts, self._rule), *parts]

    def _branches(self, outer: Scope, conjunctions: list[list[Query]], around: list[Condition]) -> Iterator[Branch]:
        for parts in conjunctions:
            patterns = [part for part in parts if isinstance(part, Pattern)]
            comparisons = [part for part in parts if isinstance(part, Comparison)]
            scope = outer.with_patterns(patterns)
            choices: list[list[list[Condition] | PlainTriple]] = [list(alternatives(scope, p)) for p in patterns]
            for choice, pattern in zip(choices, patterns, strict=True):
                is_day = isinstance(pattern, PlainTriple) and is_built_in(pattern, None, "is", "day")
                if isinstance(pattern, PlainTriple) and is_day and _day_bounds(pattern.triple.subject, comparisons):
                    choice[:] = [_listed_days(scope.builder, next(alternatives(scope, pattern))), pattern]
            tests = compile_where(scope, comparisons)
            for way in product(*choices):
                self._count += 1
                if self._count > MAX_BRANCHES:
                    raise self._too_many()
                conditions = [*chain.from_iterable(part for part in way if isinstance(part, list)), *tests]
                for pattern in (part for part in way if isinstance(part, PlainTriple)):
                    conditions += self._days(scope, pattern, comparisons, [*around, *conditions])
                negations = (part.part for part in parts if isinstance(part, Negation))
                absent = [self._absent(scope, negated, [*around, *conditions]) for negated in negations]
                yield Branch(scope, parts, [*conditions, *chain.from_iterable(absent)])

    def _absent(self, scope: Scope, query: Query, around: list[Condition]) -> list[Not]:
        """Negates a query. Whether a content item is a page is not asked a second time."""
        outside, found = bound_variables(around), []
        for branch in self._branches(scope, self._conjunctions(query), around):
            inner = [
                c for c in dict.fromkeys(branch.conditions) if not _is_page_test(c) or variables(c)[0] not in outside
            ]
            found.append(scope.builder.negation(inner, around))
        return found

    def _days(
        self, scope: Scope, pattern: PlainTriple, comparisons: list[Comparison], body: list[Condition]
    ) -> list[Condition]:
        span: list[Condition] = []
        limits = _day_bounds(pattern.triple.subject, comparisons) or ()
        first, last = (scope.computed(expression(scope, limit), span) for limit in limits)
        span = with_today(span)
        return [*span, _each_day(scope.builder, pattern.triple.subject.var, first, last, [*body, *span])]

    def _conjunctions(self, query: Query) -> list[list[Query]]:
        if not isinstance(query, Junction):
            return [[query]]
        choices = list(map(self._conjunctions, query.parts))
        if (sum if query.word == "or" else prod)(map(len, choices)) > MAX_BRANCHES:
            raise self._too_many()
        if query.word == "or":
            return list(chain.from_iterable(choices))
        return [list(chain.from_iterable(way)) for way in product(*choices)]

    def _too_many(self) -> RuleError:
        fault = f"its conditions can be met in more than {MAX_BRANCHES:,} ways."
        return self._scope.program.source.error(self._rule.at, fault, 'Move a part with "or" into a rule of its own.')


def _is_page_test(condition: Condition) -> bool:
    return isinstance(condition, Compare) and getattr(condition.left, "function", None) == IS_PAGE


def _day_bounds(day: Word, comparisons: Sequence[Comparison]) -> tuple[Operand, Operand] | None:
    """Finds the first and the last day that the comparisons allow for the variable."""
    found: dict[str, Operand] = {}
    for test in (test for test in comparisons if not test.is_negated and test.operator in _FLIPPED):
        for side, operator, other in (
            (test.left, test.operator, test.right),
            (test.right, _FLIPPED[test.operator], test.left),
        ):
            is_own = isinstance(side, Word) and side.is_variable and side.text == day.text
            if is_own and not any(word.is_variable and word.text == day.text for word in words_in(other)):
                for direction in "<>" if operator == "=" else operator[0]:
                    found.setdefault(direction, other)
    return (found[">"], found["<"]) if day.is_variable and len(found) == 2 else None


def _listed_days(builder: Builder, conditions: Sequence[Condition]) -> list[Condition]:
    """Matches the pages that say that they are days.

    The helper counts as built in, so that a wiki without such pages is not told of a typo.
    """
    own = Builder(builder.context, builder.name, Origin(f"{BUILTIN}KWRL"), builder.text)
    found = own.helper(variables(*conditions), conditions)
    builder.program.extend(own.program)
    return [found]


def _each_day(builder: Builder, day: Var, first: Var, last: Var, body: Sequence[Condition]) -> Atom:
    """Makes an atom that holds for every day from `first` to `last`, as the body binds these two.

    Each round doubles the days that are known, so a long span takes few rounds.
    """
    bound = bound_variables(body)
    known = [c for c in body if not isinstance(c, Not) and bound.issuperset(variables(c))]
    relation = f"kwrl days {digest(first, last, known)}"
    start, step, double, later = (builder.fresh() for _ in range(4))
    opening = Compare(start, "=", Call(_START, (first, last)))
    builder.add(Atom(relation, (first, last, start, Number(1))), [*known, opening])
    earlier: list[Condition] = [
        Atom(relation, (first, last, start, step)),
        Compare(double, "=", Call(ARITHMETIC["+"], (step, step))),
    ]
    beyond = Compare(later, "=", Call(ARITHMETIC["+"], (start, step)))
    is_unfinished = Compare(step, "<=", Call(_LENGTH, (first, last)))
    builder.add(Atom(relation, (first, last, start, double)), [*earlier, is_unfinished])
    builder.add(Atom(relation, (first, last, later, double)), [*earlier, beyond, Compare(later, "<=", last)])
    return Atom(relation, (first, last, day, builder.fresh()))


def _length(first: Value, last: Value) -> Value | None:
    if not (isinstance(first, Date) and isinstance(last, Date) and first.day and last.day):
        return None
    return Number(days) if 0 <= (days := last.day_number - first.day_number) < MAX_DAYS else None


def _start(first: Value, last: Value) -> Value | None:
    return Date.from_day_number(first.day_number) if isinstance(first, Date) and _length(first, last) else None


_LENGTH = Function("kwrl length of span", _length)
_START = Function("kwrl start of span", _start)
