"""What planning found to be in doubt, kept so that later passes can report it without planning each page again."""

import json
import sqlite3
from collections.abc import Container, Iterator, Sequence
from dataclasses import astuple, replace

from smw_gardener.garden.result import InDoubt
from smw_gardener.garden.state.database import loaded
from smw_gardener.garden.state.reading_codec import page_of
from smw_gardener.model.codec import encode
from smw_gardener.model.doubt import Cause
from smw_gardener.model.values import Page


class DoubtList:
    """One cause may hold back thousands of facts, so each cause is stored once, under a number."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        db.execute("CREATE TABLE IF NOT EXISTS doubts (page TEXT PRIMARY KEY, items TEXT)")
        db.execute(
            "CREATE TABLE IF NOT EXISTS causes (id INTEGER PRIMARY KEY, source, reason, UNIQUE (source, reason))"
        )

    def replace(self, page: Page, items: Sequence[InDoubt]) -> None:
        if items:
            stored = [(astuple(replace(item, causes=()))[:-1], list(map(self._number, item.causes))) for item in items]
            self._db.execute("INSERT OR REPLACE INTO doubts VALUES (?, ?)", (encode(page), json.dumps(stored)))
        elif self._db.execute("DELETE FROM doubts WHERE page = ?", (encode(page),)).rowcount:
            self._db.execute("DELETE FROM causes WHERE NOT EXISTS (SELECT 1 FROM doubts)")

    def pages(self) -> list[Page]:
        return [page_of(key) for (key,) in self._db.execute("SELECT page FROM doubts")]

    def items(self, but_for: Container[Page]) -> Iterator[InDoubt]:
        causes = {number: Cause(*cause) for number, *cause in self._db.execute("SELECT * FROM causes")}
        for key, text in self._db.execute("SELECT page, items FROM doubts"):
            if page_of(key) not in but_for:
                for (title, fact, constraint, message, is_on_page), numbers in loaded(text):
                    yield InDoubt(title, fact, constraint, message, is_on_page, tuple(causes[n] for n in numbers))

    def _number(self, cause: Cause) -> int:
        self._db.execute("INSERT OR IGNORE INTO causes (source, reason) VALUES (?, ?)", cause)
        return int(self._db.execute("SELECT id FROM causes WHERE source = ? AND reason = ?", cause).fetchone()[0])
