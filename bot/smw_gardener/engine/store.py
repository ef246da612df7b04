"""The parts of the engine that share one SQLite connection."""

import sqlite3
from collections.abc import Sequence

from smw_gardener.engine.evaluator import Evaluator
from smw_gardener.engine.tables import Table, Tables
from smw_gardener.engine.terms import Terms
from smw_gardener.model.rules import Atom, Var


class Store:
    def __init__(self, db: sqlite3.Connection) -> None:
        self.db = db
        for schema in ("main", "temp"):
            db.execute(f"PRAGMA {schema}.cache_size = -100000")
        self.terms = Terms(db)
        self.tables = Tables(db)
        self.evaluator = Evaluator(db, self.terms)

    def table(self, atom: Atom) -> Table:
        return self.tables.get(atom.relation, len(atom.args))

    def execute(self, sql: str, parameters: Sequence[int] = ()) -> sqlite3.Cursor:
        try:
            return self.db.execute(sql, parameters)
        except sqlite3.Error:
            failure, self.evaluator.failure = self.evaluator.failure, None
            if failure:
                raise failure from None
            raise

    def has_match(self, atom: Atom, table_name: str) -> bool:
        """Whether some row of that table has the atom's constants."""
        tests = [f"c{i} = {self.terms.id(arg)}" for i, arg in enumerate(atom.args) if not isinstance(arg, Var)]
        where = " AND ".join(tests) or "1"
        return self.db.execute(f"SELECT 1 FROM {table_name} WHERE {where} LIMIT 1").fetchone() is not None

    def is_populated(self, atom: Atom) -> bool:
        """False only if no row can match. Looks at the key arguments alone, which an index finds."""
        keys = {i for i in atom.key_positions if not isinstance(atom.args[i], Var)}
        table = self.table(atom)
        self.tables.index(table, keys)
        general = tuple(arg if i in keys else Var("_") for i, arg in enumerate(atom.args))
        return self.has_match(Atom(atom.relation, general), table.name)

    def forget(self) -> None:
        """Must follow a rollback."""
        self.terms.forget()
        self.tables.reload()
        self.evaluator.forget()
