"""Lets SQL call the model's functions, comparisons and aggregates, on term numbers."""

import sqlite3
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import cast

from smw_gardener.engine.terms import Terms
from smw_gardener.model.functions import TooLarge, holds, summarise
from smw_gardener.model.rules import Aggregator, Call, Compare, Expr, Var, variables
from smw_gardener.model.values import Value


def evaluate(expr: Expr, bindings: Mapping[Var, Value]) -> Value | None:
    if isinstance(expr, Var):
        return bindings[expr]
    if not isinstance(expr, Call):
        return expr
    args = [evaluate(arg, bindings) for arg in expr.args]
    return None if any(arg is None for arg in args) else expr.function.apply(*args)


def is_true(compare: Compare, bindings: Mapping[Var, Value]) -> bool:
    left, right = evaluate(compare.left, bindings), evaluate(compare.right, bindings)
    return left is not None and right is not None and holds(left, compare.operator, right)


class Evaluator:
    def __init__(self, db: sqlite3.Connection, terms: Terms) -> None:
        self._terms = terms
        self._numbers: dict[Expr | Compare, int] = {}
        self._parts: list[tuple[Expr | Compare, list[Var]]] = []
        self.failure: BaseException | None = None
        """SQLite hides what a function raises, so it is kept here."""
        self.budget: int | None = None
        """If set, how many more calls of `compute` are allowed."""
        self._cached = lru_cache(maxsize=100_000)(self._compute)
        self._cached_summary = lru_cache(maxsize=64)(self._summarise)
        db.create_function("compute", -1, self._guarded(self._counted), deterministic=True)
        db.create_function("summarise", 2, self._guarded(self._cached_summary), deterministic=True)

    def sql(self, part: Expr | Compare, columns: Mapping[Var, str]) -> str:
        """An expression's term or NULL; for a comparison, whether it holds."""
        if part not in self._numbers:
            self._numbers[part] = len(self._parts)
            self._parts.append((part, variables(part)))
        number = self._numbers[part]
        return f"compute({', '.join([str(number), *(columns[v] for v in self._parts[number][1])])})"

    def forget(self) -> None:
        self._cached.cache_clear()
        self._cached_summary.cache_clear()

    def _counted(self, number: int, *ids: int | None) -> int | None:
        if self.budget is not None:
            self.budget -= 1
            if self.budget < 0:
                raise TooLarge("more values than max_computations allows")
        return self._cached(number, *ids)

    def _compute(self, number: int, *ids: int | None) -> int | None:
        if None in ids:
            return None
        part, names = self._parts[number]
        bindings = dict(zip(names, map(self._terms.value, cast("tuple[int, ...]", ids)), strict=True))
        if isinstance(part, Compare):
            return is_true(part, bindings)
        value = evaluate(part, bindings)
        return None if value is None else self._terms.id(value)

    def _summarise(self, aggregator: Aggregator, ids: str | None) -> int | None:
        value = summarise(aggregator, [self._terms.value(int(i)) for i in ids.split(",")] if ids else [])
        return None if value is None else self._terms.id(value)

    def _guarded(self, function: Callable[..., int | None]) -> Callable[..., int | None]:
        def call(*args: object) -> int | None:
            try:
                return function(*args)
            except BaseException as failure:
                self.failure = failure
                raise

        return call
