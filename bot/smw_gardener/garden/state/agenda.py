"""What is still to be done for which page. It is stored, so a pass that is cut short leaves nothing out."""

import sqlite3
from collections.abc import Iterable
from typing import Literal, TypeAlias

from smw_gardener.garden.state.reading_codec import page_of
from smw_gardener.model.codec import encode
from smw_gardener.model.values import Page

Task: TypeAlias = Literal["state", "supplement", "plan", "contest", "discreet", "call"]
"""Give its facts to the engine; look at its history again; compare its block with what follows; look for a revert;
take a secret out of its block without repeating it; have an admin make it call its data page."""


class Agenda:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        db.execute("CREATE TABLE IF NOT EXISTS agenda (task TEXT, page TEXT, PRIMARY KEY (task, page)) WITHOUT ROWID")

    def add(self, task: Task, pages: Iterable[Page]) -> None:
        self._db.executemany("INSERT OR IGNORE INTO agenda VALUES (?, ?)", [(task, encode(page)) for page in pages])

    def pages(self, task: Task) -> list[Page]:
        return [page_of(key) for (key,) in self._db.execute("SELECT page FROM agenda WHERE task = ?", (task,))]

    def has(self, task: Task, page: Page) -> bool:
        found = self._db.execute("SELECT 1 FROM agenda WHERE task = ? AND page = ?", (task, encode(page)))
        return found.fetchone() is not None

    def done(self, task: Task, pages: Iterable[Page]) -> None:
        self._db.executemany("DELETE FROM agenda WHERE task = ? AND page = ?", [(task, encode(page)) for page in pages])

    def take(self, task: Task) -> list[Page]:
        """Gives the pages and takes them off the agenda, for work that is done within the present transaction."""
        pages = self.pages(task)
        self._db.execute("DELETE FROM agenda WHERE task = ?", (task,))
        return pages
