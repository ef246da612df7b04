"""The rows that are given, kept by source so that a source can be replaced as a whole."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain, islice, repeat
from typing import TypeVar

from smw_gardener.engine.fixpoint import Fixpoint
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Scratch
from smw_gardener.engine.terms import Memo
from smw_gardener.model.rules import Row
from smw_gardener.model.values import Value

K = TypeVar("K", bound=Hashable)

_BATCH = 200_000
_SOURCES_PER_BATCH = 5_000  # Python and SQLite are both quicker when they do not take turns at each source
_SIGNS: dict[Scratch, int] = {"fresh": 1, "next": -1}
_REPLACE = (
    "INSERT INTO sources VALUES (?, ?, (SELECT '' FROM clock)) ON CONFLICT (name) DO UPDATE "
    "SET applied = coalesce(applied, rows), rows = excluded.rows WHERE rows != excluded.rows"
)
_EMPTY = "UPDATE sources SET applied = coalesce(applied, rows), rows = '' WHERE name = ? AND rows != ''"


class Sources:
    """`rows` is what a source says. `applied` is what the relations still hold of it, while that differs.

    Before the first update they hold nothing, and `applied` is not kept.
    Both have a line for each row: the numbers of its table and its terms, as CSV.
    """

    def __init__(self, store: Store) -> None:
        self._store = store
        store.db.execute("CREATE TABLE IF NOT EXISTS sources (name TEXT PRIMARY KEY, rows TEXT NOT NULL, applied TEXT)")
        store.db.execute("CREATE INDEX IF NOT EXISTS pending_sources ON sources (name) WHERE applied IS NOT NULL")

    def replace(self, name: str, rows: Iterable[Row]) -> None:
        table, number = self._store.tables.get, self._store.terms.id
        lines = {table(relation, len(values)).line % tuple(map(number, values)) for relation, values in rows}
        if lines:
            self._store.db.execute(_REPLACE, (name, "\n".join(sorted(lines))))
        else:
            self._store.db.execute(_EMPTY, (name,))

    def load(
        self, relation: str, arity: int, sources: Iterable[tuple[str, Iterable[Sequence[K]]]],
        convert: Callable[[K], Value],
    ) -> None:  # fmt: skip
        table = repeat(str(self._store.tables.get(relation, arity).number))

        def text(rows: Iterable[Sequence[K]]) -> str:
            numbers = map(number, chain.from_iterable(rows))
            return "\n".join(dict.fromkeys(map(",".join, zip(table, *[numbers] * arity, strict=False))))

        with self._store.terms.in_bulk() as intern:
            number = Memo[K, str](lambda key: str(intern(convert(key))), size=2_000_000).__getitem__
            texts = ((name, text(rows)) for name, rows in sources)
            while batch := list(islice(texts, _SOURCES_PER_BATCH)):
                self._store.db.executemany(_REPLACE, batch)

    def size(self) -> int:
        """How many rows they state."""
        return sum(text.count("\n") + 1 for text in self.texts())

    def texts(self) -> Iterator[str]:
        return (rows for (rows,) in self._store.db.execute("SELECT rows FROM sources WHERE rows != ''"))

    def apply(self, fixpoint: Fixpoint) -> None:
        """Adds the new rows, and puts those that nobody states any more in `next`, to be deleted.

        A first pass starts from empty relations, so it takes all that is stated as new.
        """
        db = self._store.db
        pending = "SELECT rows, applied FROM sources WHERE applied IS NOT NULL"
        counts: Counter[str] = Counter()
        for rows, applied in db.execute(pending if fixpoint.tracks else "SELECT rows, '' FROM sources"):
            counts.update(rows.split())
            counts.subtract(applied.split())
            if len(counts) > _BATCH:
                self._write(counts, fixpoint)
                counts.clear()
        self._write(counts, fixpoint)
        self.mark_applied()
        for table in fixpoint.sizes["next"]:
            doomed = self._store.tables.scratch(table, "next")
            row = f"FROM {table.name} AS t WHERE {table.same('t', doomed)}"
            db.execute(f"DELETE FROM {doomed} WHERE (SELECT given {row}) > 0")
            db.execute(f"UPDATE {doomed} SET rank = (SELECT rank {row})")

    def mark_applied(self) -> None:
        self._store.db.execute("DELETE FROM sources WHERE applied IS NOT NULL AND rows = ''")
        self._store.db.execute("UPDATE sources SET applied = NULL WHERE applied IS NOT NULL")

    def _write(self, counts: Counter[str], fixpoint: Fixpoint) -> None:
        by_table: dict[int, list[list[int]]] = {}
        for line, count in counts.items():
            if count:
                number, *row = map(int, line.split(","))
                by_table.setdefault(number, []).append([*row, count])
        db, tables = self._store.db, self._store.tables
        for number, rows in by_table.items():
            table = tables.by_number[number]
            marks = ", ".join("?" * table.arity)
            rows.sort()
            db.executemany(
                f"INSERT INTO {table.name} VALUES ({marks}, ?, 0, 0) "
                f"ON CONFLICT ({table.columns}) DO UPDATE SET given = given + excluded.given, rule = 0",
                rows,
            )
            for kind, sign in _SIGNS.items() if fixpoint.tracks else ():
                if chosen := [row[:-1] for row in rows if row[-1] * sign > 0]:
                    scratch = tables.scratch(table, kind)
                    db.executemany(f"INSERT OR IGNORE INTO {scratch} ({table.columns}) VALUES ({marks})", chosen)
                    fixpoint.sizes[kind][table] += len(chosen)
