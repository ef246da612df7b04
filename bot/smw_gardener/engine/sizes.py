"""How many derived rows the closure holds, kept with it so that a limit means the same in every update."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Table
from smw_gardener.engine.transitivity import STEPS
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.rules import FACT


class Part(NamedTuple):
    """The rows of one property, or of one helper relation."""

    table: Table
    key: int
    """The term in the first column, or 0 if the relation is not split by it."""

    @property
    def test(self) -> str:
        return f"c0 = {self.key}" if self.key else "true"

    @property
    def columns(self) -> list[str]:
        """All but the key."""
        return [f"c{i}" for i in range(1 if self.key else 0, self.table.arity)]


class Size(NamedTuple):
    facts: int
    """Deleted rows are not taken off, so this may be too large until the part is counted again."""
    pages: int
    """How many different subjects or values it was last seen to have, at least."""


class Sizes:
    """The row for relation 0 holds the number of given rows, as last counted. States without it have no sizes yet."""

    def __init__(self, store: Store, is_empty: bool) -> None:
        self._store, self._db = store, store.db
        self._db.execute(
            "CREATE TABLE IF NOT EXISTS sizes (relation, key, facts, pages, PRIMARY KEY (relation, key)) WITHOUT ROWID"
        )
        if is_empty or not self._db.execute("SELECT 1 FROM sizes WHERE relation = 0").fetchone():
            self.count_all()

    def count_all(self) -> None:
        self._db.execute("DELETE FROM sizes")
        self._db.execute("INSERT INTO sizes VALUES (0, 0, 0, 0)")
        for table in self._store.tables.by_number.values():
            self.add(self.parts_in(table, f"{table.name} WHERE given = 0"))

    def forget_lost_parts(self) -> None:
        """Those whose table or key has been deleted."""
        self._db.execute("DELETE FROM sizes WHERE relation != 0 AND relation NOT IN (SELECT id FROM relations)")
        self._db.execute("DELETE FROM sizes WHERE key != 0 AND key NOT IN (SELECT id FROM terms)")

    def key_sql(self, table: Table) -> str:
        relation = self._store.tables.relation(table)
        return "c0" if relation == FACT or relation.endswith("[]") else "0"

    def parts_in(self, table: Table, rows: str) -> Counter[Part]:
        """The facts of each part among these rows of the table's shape."""
        key = self.key_sql(table)
        found = self._db.execute(f"SELECT {key}, count(*) FROM {rows} {'' if key == '0' else 'GROUP BY c0'}")
        return Counter({Part(table, key): count * table.weight for key, count in found if count})

    def add(self, facts: Counter[Part]) -> None:
        self._db.executemany(
            "INSERT INTO sizes VALUES (?, ?, ?, 0) "
            "ON CONFLICT (relation, key) DO UPDATE SET facts = facts + excluded.facts",
            [(part.table.number, part.key, count) for part, count in facts.items()],
        )

    def set(self, part: Part, size: Size) -> None:
        self._db.execute("REPLACE INTO sizes VALUES (?, ?, ?, ?)", (part.table.number, part.key, *size))

    def total(self) -> int:
        return int(self._db.execute("SELECT sum(facts) FROM sizes").fetchone()[0])

    @property
    def given(self) -> int:
        return int(self._db.execute("SELECT pages FROM sizes WHERE relation = 0").fetchone()[0])

    @given.setter
    def given(self, count: int) -> None:
        self._db.execute("UPDATE sizes SET pages = ? WHERE relation = 0", (count,))

    def above(self, facts: int) -> Iterator[tuple[Part, Size]]:
        """The parts with more facts than that, the largest first."""
        found = self._db.execute("SELECT * FROM sizes WHERE facts > ? ORDER BY facts DESC", (facts,)).fetchall()
        for number, key, *size in found:
            yield Part(self._store.tables.by_number[number], key), Size(*size)

    def is_steps(self, part: Part) -> bool:
        return self._store.tables.relation(part.table).startswith(STEPS)

    def can_crowd(self, part: Part) -> bool:
        """Whether its facts for each page are limited. A page may be in any number of categories."""
        return not self.is_steps(part) and part.key != self._store.terms.id(IN_CATEGORY)

    def count_facts(self, part: Part) -> int:
        return self.parts_in(part.table, f"{part.table.name} WHERE {part.test} AND given = 0")[part]

    def count_pages(self, part: Part, table_name: str, enough: int) -> int:
        """The most different terms that a column has. The first is the quickest to count, and may be enough."""
        most = 0
        for column in part.columns:
            distinct = f"SELECT DISTINCT {column} FROM {table_name} WHERE {part.test}"
            most = max(most, self._db.execute(f"SELECT count(*) FROM ({distinct})").fetchone()[0])
            if most >= enough:
                break
        return most
