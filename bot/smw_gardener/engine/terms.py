"""Values as integers."""

import sqlite3
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import TypeVar

from smw_gardener.model.codec import decode, encode
from smw_gardener.model.values import Value

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")

_MEMO_SIZE = 400_000
_LONG_KEY = 1_000
_FEW_TERMS = 20_000  # that are quickly read into memory


class Memo(dict[K, V]):
    """A function's recent results. Looking one up runs no Python code, which counts when done for each fact."""

    def __init__(self, function: Callable[[K], V], size: int = _MEMO_SIZE) -> None:
        self._function, self._size = function, size

    def __missing__(self, key: K) -> V:
        result = self._function(key)
        if len(self) >= self._size:
            self.clear()
        self[key] = result
        return result


class Terms:
    """Gives each value a number that never changes, so that joins and equality work on integers."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._ids, self._values = Memo(self.intern), Memo(self._read)
        self.id, self.value = self._ids.__getitem__, self._values.__getitem__
        self.weight = 0
        """Grows by one with each new value, and by one more for each 100 of its characters."""
        self._long_keys = 0
        db.execute("CREATE TABLE IF NOT EXISTS terms (id INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE)")

    def intern(self, value: Value) -> int:
        """Like `id`, for a caller that keeps a memo of its own."""
        key = encode(value)
        found = self._db.execute("SELECT id FROM terms WHERE key = ?", (key,)).fetchone()
        number = found[0] if found else self._db.execute("INSERT INTO terms (key) VALUES (?)", (key,)).lastrowid
        assert number is not None
        self.weight += 0 if found else 1 + len(key) // 100
        if len(key) > _LONG_KEY or len(self._values) >= _MEMO_SIZE:
            self._make_room(key)
        self._values[number] = value
        return number

    @contextmanager
    def in_bulk(self) -> Iterator[Callable[[Value], int]]:
        """Gives an `intern` for very many values. Nothing else may use the terms until the block ends."""
        last = self._db.execute("SELECT coalesce(max(id), 0) FROM terms").fetchone()[0]
        if last > _FEW_TERMS:
            yield self.intern
            return
        numbers: dict[str, int] = dict(self._db.execute("SELECT key, id FROM terms"))
        stored = len(numbers)
        try:
            yield lambda value: numbers.setdefault(encode(value), last + 1 + len(numbers) - stored)
        finally:
            self._db.executemany("INSERT INTO terms (key, id) VALUES (?, ?)", islice(numbers.items(), stored, None))

    def forget(self) -> None:
        """Must follow a rollback, which may have taken numbers back."""
        self._ids.clear()
        self._values.clear()
        self._long_keys = 0

    def _read(self, number: int) -> Value:
        key = self._db.execute("SELECT key FROM terms WHERE id = ?", (number,)).fetchone()[0]
        if len(key) > _LONG_KEY:
            self._make_room(key)
        return decode(key)

    def _make_room(self, key: str) -> None:
        """Long values are rare, but a memo full of them would not fit in memory."""
        self._long_keys += len(key)
        if self._long_keys > 50 * _MEMO_SIZE or len(self._values) >= _MEMO_SIZE:
            self.forget()
