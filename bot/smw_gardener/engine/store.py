"""The parts of the engine that share one SQLite connection."""

import sqlite3
from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar, cast

from smw_gardener.engine.evaluator import Evaluator
from smw_gardener.engine.tables import Pattern, Table, Tables
from smw_gardener.engine.terms import Terms
from smw_gardener.model.rules import Atom, Var

T = TypeVar("T")


class Store:
    def __init__(self, db: sqlite3.Connection) -> None:
        self.db = db
        for schema in ("main", "temp"):
            db.execute(f"PRAGMA {schema}.cache_size = -100000")
        db.execute("PRAGMA threads = 2")  # for sorting
        db.execute("CREATE TABLE IF NOT EXISTS rules (id INTEGER PRIMARY KEY, digest TEXT, level INT)")
        db.execute("CREATE TABLE IF NOT EXISTS clock (rank INT)")  # the last rank; empty until an update succeeds
        db.execute("CREATE TABLE IF NOT EXISTS circles (rule INTEGER PRIMARY KEY, circle INT)")
        db.execute("CREATE TABLE IF NOT EXISTS watches (watched, row, PRIMARY KEY (watched, row)) WITHOUT ROWID")
        db.execute("CREATE INDEX IF NOT EXISTS watches_by_row ON watches (row)")  # see maybe_rows.py
        self.has_doubt = False
        """Whether negations and aggregates must look at the maybe rows too."""
        self.terms = Terms(db)
        self.tables = Tables(db)
        self.evaluator = Evaluator(db, self.terms)
        self._compiled: dict[Hashable, object] = {}

    def table(self, atom: Atom) -> Table:
        return self.tables.get(atom.relation, len(atom.args))

    def pattern(self, atom: Atom) -> Pattern:
        constants = {i: self.terms.id(arg) for i, arg in enumerate(atom.args) if not isinstance(arg, Var)}
        test = " AND ".join([f"c{i} = {term}" for i, term in constants.items()]) or "true"
        return Pattern(self.table(atom), tuple(constants), tuple(constants.values()), test)

    def execute(self, sql: str, parameters: Sequence[int] = ()) -> sqlite3.Cursor:
        with self.evaluator:
            return self.db.execute(sql, parameters)

    def fetch(self, sql: str, parameters: Sequence[int] = ()) -> list[tuple[int, ...]]:
        with self.evaluator:
            return self.db.execute(sql, parameters).fetchall()

    def has_match(self, pattern: Pattern, table_name: str) -> bool:
        return self.db.execute(f"SELECT 1 FROM {table_name} WHERE {pattern.test} LIMIT 1").fetchone() is not None

    def cached(self, key: Hashable, build: Callable[[], T]) -> T:
        """For what names terms, tables or indexes, all of which a rollback may take away."""
        if key not in self._compiled:
            self._compiled[key] = build()
        return cast("T", self._compiled[key])

    def drop_cached(self) -> None:
        self._compiled.clear()

    def forget(self) -> None:
        """Must follow a rollback."""
        self.terms.forget()
        self.tables.reload()
        self.evaluator.forget()
        self.drop_cached()
