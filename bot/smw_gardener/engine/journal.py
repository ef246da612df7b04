"""Reads what an update has added and deleted, piece by piece as the update goes on."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import TypeAlias

from smw_gardener.engine.fixpoint import Fixpoint
from smw_gardener.engine.maybe_rows import Ids, stored_tables
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Scratch, Table

RowsByTable: TypeAlias = dict[Table, set[Ids]]


class Journal:
    """Each call gives what has happened since the last. A row that was deleted and derived again counts as both."""

    def __init__(self, store: Store, fixpoint: Fixpoint) -> None:
        self._store, self._fixpoint = store, fixpoint
        self._counts: dict[Scratch, Counter[Table]] = {"fresh": Counter(), "gone": Counter()}
        self._rank = -1
        self._is_complete = fixpoint.tracks
        self._unread: set[Scratch] = {"fresh", "gone"}

    def maybe_rows(self, kind: Scratch) -> Iterator[tuple[Table, tuple[int, ...]]]:
        """Those that the sources or the retired rules changed, which they do only as the update begins."""
        if kind in self._unread:
            self._unread.remove(kind)
            for table, stored in stored_tables(self._store).items():
                if self._fixpoint.sizes[kind][stored]:
                    select = f"SELECT {stored.columns} FROM {self._store.tables.scratch(stored, kind)}"
                    yield from ((table, ids) for ids in self._store.db.execute(select).fetchall())

    def true_rows(self, most: int) -> tuple[RowsByTable, RowsByTable] | None:
        """The rows that were added, and those that were deleted. None if they are more than `most`, or not known."""
        maybe_tables = set(stored_tables(self._store).values())
        news: dict[Scratch, dict[Table, int]] = {}
        for kind, before in self._counts.items():
            counts = self._fixpoint.sizes[kind]
            news[kind] = {table: count for table, count in (counts - before).items() if table not in maybe_tables}
            self._counts[kind] = counts.copy()
        rank, was_complete = self._rank, self._is_complete
        self._rank, self._is_complete = self._fixpoint.rank, True
        if not was_complete or sum(sum(counts.values()) for counts in news.values()) > most:
            return None
        # A deleted row keeps the rank that it had, so the earlier ones of its table are given again.
        return self._read("fresh", news["fresh"], rank), self._read("gone", news["gone"], -1)

    def _read(self, kind: Scratch, tables: dict[Table, int], after_rank: int) -> RowsByTable:
        rows: RowsByTable = defaultdict(set)
        for table in tables:
            select = f"SELECT {table.columns} FROM {self._store.tables.scratch(table, kind)} WHERE rank > ?"
            rows[table].update(self._store.db.execute(select, (after_rank,)))
        return rows
