"""The subobjects about which something may have been inferred, so that they can be found from their page."""

import sqlite3
from collections.abc import Iterable

from smw_gardener.garden.state.reading_codec import page_of
from smw_gardener.model.codec import encode
from smw_gardener.model.values import Page


class Subobjects:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        db.execute("CREATE TABLE IF NOT EXISTS subobjects (key TEXT PRIMARY KEY) WITHOUT ROWID")

    def add(self, subobjects: Iterable[Page]) -> None:
        self._db.executemany("INSERT OR IGNORE INTO subobjects VALUES (?)", [(encode(one),) for one in subobjects])

    def of(self, page: Page) -> list[Page]:
        first = encode(page)  # it ends in "#", and the subobject's name would follow
        rows = self._db.execute("SELECT key FROM subobjects WHERE key > ? AND key < ?", (first, first[:-1] + "$"))
        return [page_of(key) for (key,) in rows]
