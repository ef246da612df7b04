"""The SQL statements of one rule."""

from collections.abc import Callable, Hashable
from functools import cached_property
from typing import TypeVar, cast

from smw_gardener.engine.join import Join, Seed
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Scratch
from smw_gardener.model.rules import Aggregate, Atom, Compare, Condition, Not, Rule, variables
from smw_gardener.model.safety import shared_variables

T = TypeVar("T")


class Clause:
    """A rule with its number in the store. Each statement puts the heads that it finds in the table `next`."""

    def __init__(self, store: Store, rule: Rule, number: int) -> None:
        self._store = store
        self.rule, self.number = rule, number
        self.table = store.table(rule.head)
        self.positive = list(dict.fromkeys(c for c in rule.body if isinstance(c, Atom)))
        self.negative = [c for c in rule.body if isinstance(c, Not | Aggregate)]
        self._statements: dict[Hashable, object] = {}

    @cached_property
    def computes(self) -> bool:
        """Whether it can put new values in its head, and so go on without end."""
        return not set(variables(*self.positive)).issuperset(variables(self.rule.head))

    def derive_all(self) -> str:
        return self._derive(None, list(self.rule.body))

    def derive_from(self, atom: Atom, kind: Scratch, is_large: bool) -> str:
        """New heads of the instances in which `atom` is a row of that scratch table."""
        return self.cached(
            ("derive", atom, kind, is_large),
            lambda: self._derive(self._seed(atom, kind, is_large), [c for c in self.rule.body if c != atom]),
        )

    def derive_after(self, condition: Not | Aggregate, kind: Scratch) -> str:
        """New heads of the instances whose negation or aggregate looks at a row of that scratch table."""
        return self._derive(self._groups(condition, kind), list(self.rule.body))

    def derive_again(self) -> str:
        """Deleted rows that still follow."""
        return self._derive(self._seed(self.rule.head, "gone", False), list(self.rule.body))

    def doubt_from(self, atom: Atom) -> str:
        """Rows whose recorded derivation may use a row of `delta` as `atom`."""
        return self.cached(("doubt", atom), lambda: self._doubt(self._seed(atom, "delta", False), atom))

    def doubt_after(self, condition: Not | Aggregate, kind: Scratch) -> str:
        """Rows whose recorded derivation has a negation or aggregate that looks at a row of that scratch table."""
        return self._doubt(self._groups(condition, kind), None)

    def cached(self, key: Hashable, build: Callable[[], T]) -> T:
        if key not in self._statements:
            self._statements[key] = build()
        return cast("T", self._statements[key])

    def _seed(self, atom: Atom, kind: Scratch, is_large: bool) -> Seed:
        return Seed(atom, self._store.tables.scratch(self._store.table(atom), kind), is_large)

    def _groups(self, condition: Not | Aggregate, kind: Scratch) -> Seed:
        shared = shared_variables(condition, self.rule.body)
        rows = Join(self._store, None, (), (), self._seed(condition.atom, kind, False))
        columns = ", ".join(f"{rows.columns[variable]} AS c{i}" for i, variable in enumerate(shared))
        return Seed(Atom("groups", tuple(shared)), f"(SELECT DISTINCT {columns or 1} {rows.sql()})")

    def _derive(self, seed: Seed | None, conditions: list[Condition]) -> str:
        join = Join(self._store, self.rule.head, self.rule.body, conditions, seed)
        head = [join.term(arg) for arg in self.rule.head.args]
        known = " AND ".join(f"known.c{i} = +{column}" for i, column in enumerate(head))
        is_new = f"NOT EXISTS (SELECT 1 FROM {self.table.name} AS known WHERE {known})"
        return self._into_next(f"SELECT {', '.join(head)}, {self.number}, 0 {join.sql(is_new)}")

    def _doubt(self, seed: Seed, replaced: Atom | None) -> str:
        """Negations and aggregates are left out, as they may have changed since. Doubting too much does no harm."""
        head = self.rule.head
        conditions = [c for c in self.rule.body if isinstance(c, Atom | Compare) and c != replaced]
        join = Join(self._store, head, self.rule.body, [*conditions, head], seed)
        row = join.aliases[head]
        gone = self._store.tables.scratch(self.table, "gone")
        tests = [
            f"{row}.rule = {self.number} AND {row}.given = 0",
            f"{row}.rank > seed.rank" if replaced else "1",
            f"NOT EXISTS (SELECT 1 FROM {gone} AS g WHERE {self.table.same('g', row)} AND g.rank = {row}.rank)",
        ]
        columns = ", ".join(f"{row}.c{i}" for i in range(self.table.arity))
        return self._into_next(f"SELECT {columns}, {self.number}, {row}.rank {join.sql(*tests)}")

    def _into_next(self, select: str) -> str:
        return f"INSERT OR IGNORE INTO {self._store.tables.scratch(self.table, 'next')} {select}"
