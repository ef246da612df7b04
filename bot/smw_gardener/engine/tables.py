"""The tables that hold relations."""

import sqlite3
from dataclasses import dataclass
from typing import Literal, TypeAlias

Scratch: TypeAlias = Literal["delta", "next", "fresh", "gone"]
"""Rows of the last round, of this round, added in this update, and deleted in this update (perhaps back again)."""


@dataclass(frozen=True)
class Table:
    """One relation. Beside its columns c0, c1, … each row has:

    - `given`: how many sources state it;
    - `rule` and `rank`: the rule that derived it, and in which round.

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

    def same(self, left: str, right: str) -> str:
        return " AND ".join(f"{left}.c{i} = {right}.c{i}" for i in range(self.arity))


class Tables:
    """Makes tables and indexes when they are first needed."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        db.execute("CREATE TABLE IF NOT EXISTS relations (id INTEGER PRIMARY KEY, name TEXT, arity INT)")
        self.reload()

    def reload(self) -> None:
        """Must follow a rollback."""
        rows = self._db.execute("SELECT id, name, arity FROM relations")
        self.by_relation = {(name, arity): Table(number, arity) for number, name, arity in rows}
        self.by_number = {table.number: table for table in self.by_relation.values()}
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
            self._create(table.name, table, "given INT DEFAULT 0, rule INT DEFAULT 0, rank INT DEFAULT 0")
        return table

    def scratch(self, table: Table, kind: Scratch) -> str:
        name = f"{kind}{table.number}"
        if name not in self._scratch:
            self._create(f"temp.{name}", table, "rule INT DEFAULT 0, rank INT DEFAULT 0")
            self._scratch.add(name)
        return name

    def clear_scratch(self) -> None:
        for name in self._scratch:
            self._db.execute(f"DELETE FROM {name}")

    def index(self, table: Table, bound: set[int]) -> None:
        """Makes sure that rows can be found by these columns."""
        orders = self._indexes.setdefault(table.name, [])
        if any(set(order[: len(bound)]) == bound for order in (tuple(range(table.arity)), *orders)):
            return
        order = (*sorted(bound), *(i for i in range(table.arity) if i not in bound))
        name, columns = "_".join(map(str, order)), ", ".join(f"c{i}" for i in order)
        self._db.execute(f"CREATE INDEX {table.name}_by_{name} ON {table.name} ({columns})")
        orders.append(order)

    def _create(self, name: str, table: Table, extra: str) -> None:
        columns = ", ".join(f"c{i} INT" for i in range(table.arity))
        self._db.execute(f"CREATE TABLE {name} ({columns}, {extra}, PRIMARY KEY ({table.columns})) WITHOUT ROWID")
