"""A compound query as the bodies of clauses: one for each way in which it can hold."""

from collections.abc import Iterator, Sequence
from itertools import chain, product
from math import prod
from typing import NamedTuple

from smw_gardener.model.errors import RuleError
from smw_gardener.model.rules import Compare, Condition, Not, variables
from smw_gardener.model.safety import bound_variables
from smw_gardener.syntax.builder import with_today
from smw_gardener.syntax.kwrl import days
from smw_gardener.syntax.kwrl.functions import IS_PAGE
from smw_gardener.syntax.kwrl.patterns import alternatives, is_built_in
from smw_gardener.syntax.kwrl.scope import Scope
from smw_gardener.syntax.kwrl.tree import Comparison, Junction, Negation, Pattern, PlainTriple, Query
from smw_gardener.syntax.kwrl.where import compile_where, expression

MAX_WAYS = 1_000


class Branch(NamedTuple):
    """One way. `parts` are the patterns, negations and comparisons that `conditions` were made from."""

    scope: Scope
    parts: Sequence[Query]
    conditions: list[Condition]


class Bodies:
    """Good for one rule."""

    def __init__(self, scope: Scope, at: int) -> None:
        self._scope, self._at = scope, at
        self._count = 0

    def of(self, query: Query) -> Iterator[Branch]:
        return self._branches(self._scope, query, [])

    def _branches(self, outer: Scope, query: Query, around: list[Condition]) -> Iterator[Branch]:
        for parts in self._conjunctions(query):
            patterns = [part for part in parts if isinstance(part, Pattern)]
            comparisons = [part for part in parts if isinstance(part, Comparison)]
            scope = outer.with_patterns(patterns)
            choices: list[list[list[Condition] | PlainTriple]] = [list(alternatives(scope, p)) for p in patterns]
            for choice, pattern in zip(choices, patterns, strict=True):
                is_day = isinstance(pattern, PlainTriple) and is_built_in(pattern, None, "is", "day")
                if isinstance(pattern, PlainTriple) and is_day and days.bounds(pattern.triple.subject, comparisons):
                    choice[:] = [days.listed(scope.builder, next(alternatives(scope, pattern))), pattern]
            tests = compile_where(scope, comparisons)
            for way in product(*choices):
                self._count += 1
                if self._count > MAX_WAYS:
                    raise self._too_many()
                conditions = [*chain.from_iterable(part for part in way if isinstance(part, list)), *tests]
                for pattern in (part for part in way if isinstance(part, PlainTriple)):
                    conditions += self._days(scope, pattern, comparisons, [*around, *conditions])
                negations = (part.part for part in parts if isinstance(part, Negation))
                absent = [self._absent(scope, negated, [*around, *conditions]) for negated in negations]
                yield Branch(scope, parts, [*conditions, *chain.from_iterable(absent)])

    def _absent(self, scope: Scope, query: Query, around: list[Condition]) -> list[Not]:
        """Whether a content item is a page need not be asked twice, and a lone atom needs no helper."""
        outside, found = bound_variables(around), []
        for branch in self._branches(scope, query, around):
            inner = [
                c for c in dict.fromkeys(branch.conditions) if not _is_page_test(c) or variables(c)[0] not in outside
            ]
            found.append(scope.builder.negation(inner, around))
        return found

    def _days(
        self, scope: Scope, pattern: PlainTriple, comparisons: list[Comparison], body: list[Condition]
    ) -> list[Condition]:
        span: list[Condition] = []
        limits = days.bounds(pattern.triple.subject, comparisons) or ()
        first, last = (scope.computed(expression(scope, limit), span) for limit in limits)
        span = with_today(span)
        return [*span, days.each_day(scope.builder, pattern.triple.subject.var, first, last, [*body, *span])]

    def _conjunctions(self, query: Query) -> list[list[Query]]:
        if not isinstance(query, Junction):
            return [[query]]
        choices = list(map(self._conjunctions, query.parts))
        if (sum if query.word == "or" else prod)(map(len, choices)) > MAX_WAYS:
            raise self._too_many()
        if query.word == "or":
            return list(chain.from_iterable(choices))
        return [list(chain.from_iterable(way)) for way in product(*choices)]

    def _too_many(self) -> RuleError:
        fault = f"its conditions can be met in more than {MAX_WAYS:,} ways."
        return self._scope.setting.source.error(self._at, fault, 'Move a part with "or" into a rule of its own.')


def _is_page_test(condition: Condition) -> bool:
    return isinstance(condition, Compare) and getattr(condition.left, "function", None) == IS_PAGE
