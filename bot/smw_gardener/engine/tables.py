"""The tables that hold relations."""

import sqlite3
from collections import Counter
from collections.abc import Collection
from typing import Literal, NamedTuple, TypeAlias

from smw_gardener.model.doubt import MAYBE

_SCANS_PER_INDEX = 20  # scans of one predicate that take as long as building an index
_SORT_KILOBYTES = 4_000

Scratch: TypeAlias = Literal["delta", "next", "fresh", "gone"]
"""Rows of the last round, of this round, added in this update, and deleted in this update (perhaps back again)."""


class Table(NamedTuple):
    """One relation. Beside its columns c0, c1, … each row has:

    - `given`: how many sources state it;
    - `rule` and `rank`: the rule that derived it (0 while it is given), and in which round.

    The invariant of the engine: a row that is not given has a derivation by its `rule` from rows of a lower `rank`.
    So no row rests on itself, and only that one derivation matters when something is deleted.
    """

    number: int
    arity: int

    @property
    def name(self) -> str:
        return f"r{self.number}"

    @property
    def columns(self) -> str:
        return ", ".join(f"c{i}" for i in range(self.arity))

    @property
    def weight(self) -> int:
        """How many facts one of its rows counts for, towards a limit."""
        return max(self.arity // 3, 1)

    @property
    def line(self) -> str:
        """The format of a row in the text of a source."""
        return str(self.number) + ",%d" * self.arity

    def same(self, left: str, right: str) -> str:
        return " AND ".join(f"{left}.c{i} = {right}.c{i}" for i in range(self.arity))


class Pattern(NamedTuple):
    """The rows of a table that have these terms in these columns."""

    table: Table
    columns: tuple[int, ...]
    terms: tuple[int, ...]
    test: str
    """The same in SQL."""


class Tables:
    """Makes tables and indexes when they are first needed."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._scans: Counter[Table] = Counter()
        db.execute("CREATE TABLE IF NOT EXISTS relations (id INTEGER PRIMARY KEY, name TEXT, arity INT)")
        self.reload()

    def reload(self) -> None:
        """Must follow a rollback."""
        rows = self._db.execute("SELECT id, name, arity FROM relations")
        self.by_relation = {(name, arity): Table(number, arity) for number, name, arity in rows}
        self.by_number = {table.number: table for table in self.by_relation.values()}
        self._relations: dict[Table, str] = {table: name for (name, _), table in self.by_relation.items()}
        self._scratch = {name for (name,) in self._db.execute("SELECT name FROM sqlite_temp_master")}
        self._indexes: dict[str, list[tuple[int, ...]]] = {}
        for table, index in self._db.execute("SELECT tbl_name, name FROM sqlite_master WHERE name GLOB 'r*_by_*'"):
            self._indexes.setdefault(table, []).append(tuple(map(int, index.split("_")[2:])))

    def get(self, relation: str, arity: int) -> Table:
        table = self.by_relation.get((relation, arity))
        if table is None:
            number = self._db.execute("INSERT INTO relations (name, arity) VALUES (?, ?)", (relation, arity)).lastrowid
            assert number is not None
            table = self.by_relation[relation, arity] = self.by_number[number] = Table(number, arity)
            self._relations[table] = relation
            self._create(table.name, table, "given INT DEFAULT 0, rule INT DEFAULT 0, rank INT DEFAULT 0")
        return table

    def relation(self, table: Table) -> str:
        return self._relations[table]

    def maybe(self, table: Table) -> Table:
        """The table of its rows that are in doubt."""
        return self.get(MAYBE + self._relations[table], table.arity + 1)

    def groups(self, arity: int) -> str:
        """A scratch table for values of variables."""
        return self._scratch_table(f"groups{arity}", Table(0, arity))

    def scratch(self, table: Table, kind: Scratch) -> str:
        return self._scratch_table(f"{kind}{table.number}", table)

    def _scratch_table(self, name: str, table: Table) -> str:
        if name not in self._scratch:
            self._create(f"temp.{name}", table, "rule INT DEFAULT 0, rank INT DEFAULT 0")
            self._scratch.add(name)
        return name

    def clear_scratch(self) -> None:
        for name in self._scratch:
            self._db.execute(f"DELETE FROM {name}")

    def empty(self) -> None:
        """Deletes all rows, and the indexes too: building one afterwards is quicker than keeping it up."""
        for table in self.by_number.values():
            for order in self._indexes.pop(table.name, ()):
                self._db.execute(f"DROP INDEX {_index_name(table, order)}")
            self._db.execute(f"DELETE FROM {table.name}")

    def indexed_by(self, table: Table, bound: Collection[int], may_scan: bool = False) -> str:
        """The clause that finds rows by these columns. Left alone, SQLite may scan a predicate to save a look-up."""
        wanted, primary = set(bound), f"INDEXED BY sqlite_autoindex_{table.name}_1"
        if wanted == set(range(len(wanted))):
            return primary
        if may_scan and self.is_scan_cheaper(table, wanted):
            self._scans[table] += 1
            return primary
        if not (order := self._index(table, wanted)):
            order = _order(table, wanted)
            self._build_index(table, order)
        return f"INDEXED BY {_index_name(table, order)}"

    def indexed_as_is(self, table: Table, bound: Collection[int]) -> str:
        """Like `indexed_by`, for a look-up that is not worth a new index."""
        return self.indexed_by(table, bound if self._index(table, set(bound)) else ())

    def is_scan_cheaper(self, table: Table, bound: set[int]) -> bool:
        """Than an index that would have to be built first."""
        return not self._index(table, bound) and self._scans[table] < _SCANS_PER_INDEX

    def _build_index(self, table: Table, order: tuple[int, ...]) -> None:
        """SQLite sorts as much at a time as its cache holds. Small runs are quicker, and other threads sort them."""
        (cache,) = self._db.execute("PRAGMA cache_size").fetchone()
        columns = ", ".join(f"c{i}" for i in order)
        self._db.execute(f"PRAGMA cache_size = -{_SORT_KILOBYTES}")
        try:
            self._db.execute(f"CREATE INDEX {_index_name(table, order)} ON {table.name} ({columns})")
        finally:
            self._db.execute(f"PRAGMA cache_size = {cache}")
        self._indexes.setdefault(table.name, []).append(order)

    def _index(self, table: Table, first: set[int]) -> tuple[int, ...]:
        return next((order for order in self._indexes.get(table.name, ()) if set(order[: len(first)]) == first), ())

    def _create(self, name: str, table: Table, extra: str) -> None:
        columns = ", ".join(f"c{i} INT" for i in range(table.arity))
        self._db.execute(f"CREATE TABLE {name} ({columns}, {extra}, PRIMARY KEY ({table.columns})) WITHOUT ROWID")


def _order(table: Table, first: set[int]) -> tuple[int, ...]:
    """Two rotations serve every look-up of a fact. Neither starts with the predicate, whose ties slow the sort."""
    every = tuple(range(table.arity))
    for start in every:
        if set((rotation := every[start:] + every[:start])[: len(first)]) == first:
            return rotation
    return *sorted(first, reverse=True), *(i for i in every if i not in first)


def _index_name(table: Table, order: tuple[int, ...]) -> str:
    return f"{table.name}_by_{'_'.join(map(str, order))}"
