"""The rows that are given, kept by source so that a source can be replaced as a whole."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator

from smw_gardener.engine.fixpoint import Fixpoint
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Scratch
from smw_gardener.model.rules import Row

_BATCH = 200_000
_SIGNS: dict[Scratch, int] = {"fresh": 1, "next": -1}


class Sources:
    """`rows` is what a source says. `applied` is what the relations still hold of it, while that differs."""

    def __init__(self, store: Store) -> None:
        self._store = store
        store.db.execute("CREATE TABLE IF NOT EXISTS sources (name TEXT PRIMARY KEY, rows BLOB NOT NULL, applied BLOB)")
        store.db.execute("CREATE INDEX IF NOT EXISTS pending_sources ON sources (name) WHERE applied IS NOT NULL")

    def replace(self, name: str, rows: Iterable[Row]) -> None:
        table, number = self._store.tables.get, self._store.terms.id
        encoded = {(table(row.relation, len(row.values)).number, *map(number, row.values)) for row in rows}
        packed = array("I", [item for row in sorted(encoded) for item in row]).tobytes()
        self._store.db.execute(
            "INSERT INTO sources VALUES (?, ?, x'') ON CONFLICT (name) DO UPDATE "
            "SET applied = coalesce(applied, rows), rows = excluded.rows WHERE rows != excluded.rows",
            (name, packed),
        )

    def apply(self, fixpoint: Fixpoint) -> None:
        """Adds the new rows, and puts those that nobody states any more in `next`, to be deleted."""
        db = self._store.db
        counts: Counter[tuple[int, ...]] = Counter()
        for rows, applied in db.execute("SELECT rows, applied FROM sources WHERE applied IS NOT NULL"):
            counts.update(self._unpack(rows))
            counts.subtract(self._unpack(applied))
            if len(counts) > _BATCH:
                self._write(counts, fixpoint)
                counts.clear()
        self._write(counts, fixpoint)
        db.execute("DELETE FROM sources WHERE applied IS NOT NULL AND rows = x''")
        db.execute("UPDATE sources SET applied = NULL WHERE applied IS NOT NULL")
        for table in fixpoint.sizes["next"]:
            doomed = self._store.tables.scratch(table, "next")
            row = f"FROM {table.name} AS t WHERE {table.same('t', doomed)}"
            db.execute(f"DELETE FROM {doomed} WHERE (SELECT given {row}) > 0")
            db.execute(f"UPDATE {doomed} SET rank = (SELECT rank {row})")

    def _write(self, counts: Counter[tuple[int, ...]], fixpoint: Fixpoint) -> None:
        by_table: dict[int, list[tuple[int, ...]]] = {}
        for row, count in counts.items():
            if count:
                by_table.setdefault(row[0], []).append((*row[1:], count))
        db, tables = self._store.db, self._store.tables
        for number, rows in by_table.items():
            table = tables.by_number[number]
            marks = ", ".join("?" * table.arity)
            rows.sort()
            db.executemany(
                f"INSERT INTO {table.name} VALUES ({marks}, ?, 0, {fixpoint.rank}) "
                "ON CONFLICT DO UPDATE SET given = given + excluded.given",
                rows,
            )
            for kind, sign in _SIGNS.items() if fixpoint.tracks else ():
                if chosen := [row[:-1] for row in rows if row[-1] * sign > 0]:
                    scratch = tables.scratch(table, kind)
                    db.executemany(f"INSERT OR IGNORE INTO {scratch} ({table.columns}) VALUES ({marks})", chosen)
                    fixpoint.sizes[kind][table] += len(chosen)

    def _unpack(self, packed: bytes) -> Iterator[tuple[int, ...]]:
        items, position = array("I", packed), 0
        while position < len(items):
            end = position + 1 + self._store.tables.by_number[items[position]].arity
            yield tuple(items[position:end])
            position = end
