"""Values as integers."""

import sqlite3

from smw_gardener.model.codec import decode, encode
from smw_gardener.model.values import Value

_CACHE_SIZE = 400_000


class Terms:
    """Gives each value a number that never changes, so that joins and equality work on integers."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._ids: dict[Value, int] = {}
        self._values: dict[int, Value] = {}
        db.execute("CREATE TABLE IF NOT EXISTS terms (id INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE)")

    def id(self, value: Value) -> int:
        number = self._ids.get(value)
        if number is None:
            key = encode(value)
            found = self._db.execute("SELECT id FROM terms WHERE key = ?", (key,)).fetchone()
            number = found[0] if found else self._db.execute("INSERT INTO terms (key) VALUES (?)", (key,)).lastrowid
            assert number is not None
            self._remember(number, value)
        return number

    def value(self, number: int) -> Value:
        value = self._values.get(number)
        if value is None:
            value = decode(self._db.execute("SELECT key FROM terms WHERE id = ?", (number,)).fetchone()[0])
            self._remember(number, value)
        return value

    def forget(self) -> None:
        """Must follow a rollback, which may have taken numbers back."""
        self._ids.clear()
        self._values.clear()

    def _remember(self, number: int, value: Value) -> None:
        if len(self._ids) >= _CACHE_SIZE:
            self.forget()
        self._ids[value] = number
        self._values[number] = value
