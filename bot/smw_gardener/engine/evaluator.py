"""Lets SQL call the model's functions, comparisons and aggregates, on term numbers."""

import operator
import sqlite3
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias, cast

from smw_gardener.engine.terms import Memo, Terms
from smw_gardener.model.functions import TooLarge, holds, summarise
from smw_gardener.model.rules import Aggregator, Call, Compare, Expr, Var, variables
from smw_gardener.model.values import Number, Value

_Compiled: TypeAlias = Callable[[Sequence[Value]], Any]
"""From the values of a part's variables to its own: a Value or None, or for a comparison a bool."""

_MAX_WEIGHT = 10_000  # of one computed value; see `Terms.weight`
_OPERATORS = {
    "=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip


def evaluate(expr: Expr, bindings: Mapping[Var, Value]) -> Value | None:
    return cast("Value | None", _compile(expr, list(bindings))(list(bindings.values())))


def is_true(compare: Compare, bindings: Mapping[Var, Value]) -> bool:
    return bool(_compile(compare, list(bindings))(list(bindings.values())))


def _compile(part: Expr | Compare, names: list[Var]) -> _Compiled:
    if isinstance(part, Var):
        return operator.itemgetter(names.index(part))
    if isinstance(part, Compare):
        return _comparison(part, _compile(part.left, names), _compile(part.right, names))
    if not isinstance(part, Call):
        return lambda _: part
    apply, args = part.function.apply, [_compile(arg, names) for arg in part.args]

    def call(values: Sequence[Value]) -> Value | None:
        found = []
        for arg in args:
            if (value := arg(values)) is None:
                return None
            found.append(value)
        return apply(*found)

    return call


def _comparison(compare: Compare, left: _Compiled, right: _Compiled) -> _Compiled:
    on_numbers = _OPERATORS[compare.operator]

    def test(values: Sequence[Value]) -> bool:
        one, other = left(values), right(values)
        if type(one) is Number and type(other) is Number:
            return bool(on_numbers(one.value, other.value))
        return one is not None and other is not None and holds(one, compare.operator, other)

    return test


class Evaluator:
    """Statements that may call it run inside `with`: SQLite hides what a function raises, and this brings it back."""

    def __init__(self, db: sqlite3.Connection, terms: Terms) -> None:
        self._db, self._terms = db, terms
        self._numbers: dict[Expr | Compare, int] = {}
        self._parts: list[_Compiled] = []
        self._groupings: dict[tuple[Aggregator, str], int] = {}
        self._queries: list[tuple[Aggregator, str]] = []
        self._results, self._summaries = Memo(self._compute), Memo(self._summarise)
        self._failure: BaseException | None = None
        self.calls = self.novelties = 0
        """How often an expression was asked for, and how often its value was not at hand from earlier."""
        self.tests = 0
        """How often a comparison was asked for whose outcome was not at hand."""
        self.on_tick: Callable[[], None] = lambda: None
        """Called now and then during long work, which it may end by raising."""
        db.create_function("test", -1, self._guarded(self._tested), deterministic=True)
        db.create_function("compute", -1, self._guarded(self._counted), deterministic=True)
        db.create_function("summarise", -1, self._guarded(self._summaries.__getitem__), deterministic=True)
        db.create_function("tick", 0, self._guarded(lambda _: self.on_tick()))

    def __enter__(self) -> None:
        self._summaries.clear()  # they hold only while the rows stay as they are

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        failure, self._failure = self._failure, None
        if failure:
            raise failure from None
        if isinstance(error, sqlite3.OperationalError) and str(error) == "user-defined function raised exception":
            raise KeyboardInterrupt from None  # only a signal's handler can raise before a function has begun

    def sql(self, part: Expr | Compare, columns: Mapping[Var, str]) -> str:
        """An expression's term or NULL; for a comparison, whether it holds."""
        args = ", ".join([str(self._number(part)), *(columns[variable] for variable in variables(part))])
        return f"test({args})" if isinstance(part, Compare) else f"compute({args})"

    def summary_sql(self, aggregator: Aggregator, query: str, parameters: Sequence[str]) -> str:
        """The aggregate of the terms that the query finds, or NULL. Each group is read once in a statement."""
        number = self._groupings.setdefault((aggregator, query), len(self._queries))
        if number == len(self._queries):
            self._queries.append((aggregator, query))
        return f"summarise({', '.join([str(number), *parameters])})"

    def tester(self, compare: Compare) -> Callable[[Sequence[int]], bool]:
        """Whether the comparison holds for these terms of its variables."""
        number = self._number(compare)
        return lambda ids: bool(self._results[number, *ids])

    def forget(self) -> None:
        self._results.clear()

    def _number(self, part: Expr | Compare) -> int:
        if part not in self._numbers:
            self._numbers[part] = len(self._parts)
            self._parts.append(_compile(part, variables(part)))
        return self._numbers[part]

    def _counted(self, call: tuple[int, ...]) -> int | None:
        self.calls += 1
        return self._results[call]

    def _tested(self, call: tuple[int, ...]) -> int | None:
        if call not in self._results:
            self.tests += 1
        return self._results[call]

    def _compute(self, call: tuple[int, ...]) -> int | None:
        if None in call:
            return None
        result = self._parts[call[0]](list(map(self._terms.value, call[1:])))
        if result is None or isinstance(result, bool):
            return result
        self.novelties += 1
        before = self._terms.weight
        number = self._terms.id(result)
        if self._terms.weight - before > _MAX_WEIGHT:
            raise TooLarge(f"a value of more than {100 * _MAX_WEIGHT:,} characters")
        return number

    def _summarise(self, call: tuple[int, ...]) -> int | None:
        aggregator, query = self._queries[call[0]]
        rows = self._db.execute(query, call[1:]).fetchall()
        if aggregator == "count":
            return self._terms.id(Number(len(rows)))
        value = summarise(aggregator, [self._terms.value(number) for (number,) in rows])
        return None if value is None else self._terms.id(value)

    def _guarded(self, function: Callable[[tuple[int, ...]], int | None]) -> Callable[..., int | None]:
        def call(*args: int) -> int | None:
            try:
                return function(args)
            except BaseException as failure:
                self._failure = failure
                raise

        return call
