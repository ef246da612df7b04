"""The engine as the rest of the program sees it."""

import sqlite3
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from smw_gardener.engine.causes import Doubts, Undecided
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.derivations import Derivation, derivations
from smw_gardener.engine.guards import Guards
from smw_gardener.engine.join import Join
from smw_gardener.engine.limits import Limits, SearchLimits
from smw_gardener.engine.maybe_rows import MaybeRows
from smw_gardener.engine.sources import Sources
from smw_gardener.engine.store import Store
from smw_gardener.engine.strata import Dependencies, Topic
from smw_gardener.engine.terms import Memo
from smw_gardener.engine.transitivity import STEPS
from smw_gardener.engine.update import Update
from smw_gardener.model.rules import FACT, Atom, Condition, Program, Row, Rule, Term
from smw_gardener.model.values import Value

if TYPE_CHECKING:
    from smw_gardener.engine.stable.models import StableModels

K = TypeVar("K", bound=Hashable)
T = TypeVar("T")


class Held(NamedTuple):
    """A row of the closure."""

    values: tuple[Value, ...]
    given: bool


@dataclass(frozen=True)
class Outcome:
    from_scratch: bool
    """If so, anything may have changed, and `Engine.touched` knows nothing."""


class Engine:
    """Keeps the closure of given rows under a program, in a connection with `isolation_level=None`.

    The caller owns the transaction, and calls `store.forget` after rolling it back. Nobody else may write to the
    engine's tables while it lives. An update that fails leaves the closure as it was.
    """

    def __init__(self, db: sqlite3.Connection, limits: Limits | None = None) -> None:
        self.store = Store(db)
        self._limits = limits or Limits()
        self._sources = Sources(self.store)
        self._clauses: list[Clause] = []
        self.doubts: Doubts | None = None
        """What is in doubt. None if nothing is, and nothing was before the last update."""
        self._dependencies: Dependencies | None = None
        self._fragile: dict[Topic, bool] = {}

    @classmethod
    def in_memory(cls, limits: Limits | None = None) -> "Engine":
        return cls(sqlite3.connect(":memory:", isolation_level=None, cached_statements=1024), limits)

    def state(self, source: str, rows: Iterable[Row]) -> None:
        """Replaces all that the source states. Takes effect at the next `update`."""
        self._sources.replace(source, rows)

    def load(
        self, relation: str, arity: int, sources: Iterable[tuple[str, Iterable[Sequence[K]]]],
        convert: Callable[[K], Value],
    ) -> None:  # fmt: skip
        """`state` in bulk, for sources whose rows are all of one relation. Each distinct key is converted once.

        Neither `sources` nor `convert` may use the engine.
        """
        self._sources.load(relation, arity, sources, convert)

    def dump(
        self, relation: str, arity: int, render: Callable[[Value], T], given: bool | None = None
    ) -> Iterator[tuple[T, ...]]:
        """All rows, or only those that are given or not. Each distinct value is rendered once."""
        table, value = self.store.tables.get(relation, arity), self.store.terms.value
        rendered = Memo[int, T](lambda number: render(value(number)), size=2_000_000).__getitem__
        where = {None: "true", True: "given > 0", False: "given = 0"}[given]
        numbers = chain.from_iterable(self.store.execute(f"SELECT {table.columns} FROM {table.name} WHERE {where}"))
        return zip(*[map(rendered, numbers)] * arity, strict=True)

    def prepare(self) -> None:
        """Builds the large indexes that a first pass puts off. Otherwise the first update to need one pays for it."""
        for (relation, arity), table in self.store.tables.by_relation.items():
            if relation == FACT or relation.startswith(STEPS):
                self.store.tables.indexed_by(table, [*range(arity - 2), arity - 1])  # from a value to its subjects

    def update(self, program: Program) -> Outcome:
        """Makes the closure that of the present sources under this program. Raises RuleError."""
        self.state("program", program.rows)
        update = Update(self.store, self._sources, program.rules, self._limits)
        book, levels = update.run()
        self._clauses, self.doubts = book.written, None
        if levels.doubt:
            self.doubts = Doubts(
                self.store, levels.doubt.rows, book.written, levels.circles, levels.doubt.differences()
            )
        self._dependencies = None
        self._fragile.clear()
        return Outcome(update.from_scratch)

    def rows(self, relation: str, *pattern: Value | None) -> Iterator[Held]:
        """The rows that have these values, where None is any value."""
        bound, terms = tuple(value is not None for value in pattern), self.store.terms
        select = self.store.cached((relation, bound), partial(self._select, relation, bound))
        for *ids, given in self.store.db.execute(select, [terms.id(value) for value in pattern if value is not None]):
            yield Held(tuple(map(terms.value, ids)), given > 0)

    def find(self, row: Row) -> Held | None:
        return next(self.rows(row.relation, *row.values), None)

    def solve(self, conditions: Sequence[Condition], wanted: Sequence[Term]) -> Iterator[tuple[Value, ...]]:
        """The distinct values of `wanted` for which all the conditions hold."""
        join = Join(self.store, None, conditions, conditions)
        columns = ", ".join(["1", *map(join.term, wanted)])
        for _, *ids in self.store.fetch(f"SELECT DISTINCT {columns} {join.sql()}"):
            yield tuple(map(self.store.terms.value, ids))

    def derived(self, relation: str, arity: int, column: int) -> set[Value]:
        """The values in one column of the rows that no source states."""
        table = self.store.tables.get(relation, arity)
        return self._column(f"SELECT DISTINCT c{column} FROM {table.name} WHERE given = 0")

    def concluded_by(self, rule: Rule, column: int) -> set[Value]:
        """The values in one column of the rows whose recorded derivation is by this rule of the last update."""
        clause = next(c for c in self._clauses if (c.rule.head, c.rule.body) == (rule.head, rule.body))
        head = clause.head
        rows = f"{head.table.name} {self.store.tables.indexed_as_is(head.table, head.columns)}"
        return self._column(f"SELECT DISTINCT c{column} FROM {rows} WHERE {head.test} AND rule = {clause.number}")

    def touched(self, relation: str, arity: int, column: int) -> set[Value]:
        """The values in one column of the rows that the last update may have added or deleted."""
        table, scratch = self.store.tables.get(relation, arity), self.store.tables.scratch
        added, deleted = scratch(table, "fresh"), scratch(table, "gone")
        return self._column(f"SELECT c{column} FROM {added} UNION SELECT c{column} FROM {deleted}")

    def derivations(self, row: Row, *, recorded: bool = False, limit: int = 1000) -> Iterator[Derivation]:
        """The rule instances whose conditions hold and whose head is the row, at most `limit` for each rule.

        With `recorded`, just one that does not rest on the row itself; none if the row is given.
        """
        return derivations(self.store, self._clauses, row, recorded, limit)

    def may_rest_on_absence(self, row: Row) -> bool:
        """Whether a negation or an aggregate feeds rows like this one, so that more facts could make it false."""
        topic = Topic.of(Atom(row.relation, row.values))
        if topic not in self._fragile:
            self._dependencies = self._dependencies or Dependencies(self._clauses, Guards(self.store))
            self._fragile[topic] = bool(self._dependencies.feeding([topic])[0])
        return self._fragile[topic]

    def stable_models(self, program: Program, limits: SearchLimits) -> "StableModels":
        """The ways to settle what the last update left in doubt. `program` is the one that it was given."""
        from smw_gardener.engine.stable.models import StableModels  # clingo and SciPy are slow to import

        undecided = self.doubts.undecided if self.doubts else Undecided(self.store, MaybeRows(self.store), (), ())
        return StableModels(undecided, program, limits)

    @property
    def rules(self) -> list[Rule]:
        """Those of the last update."""
        return [clause.rule for clause in self._clauses]

    def _select(self, relation: str, bound: tuple[bool, ...]) -> str:
        table, columns = self.store.tables.get(relation, len(bound)), [i for i, known in enumerate(bound) if known]
        where = " AND ".join(f"c{i} = ?" for i in columns) or "true"
        index = self.store.tables.indexed_by(table, columns)
        return f"SELECT {table.columns}, given FROM {table.name} {index} WHERE {where}"

    def _column(self, sql: str) -> set[Value]:
        return {self.store.terms.value(number) for (number,) in self.store.db.execute(sql).fetchall()}
