"""What planning found to say about a page, kept so that later passes can report it without planning the page again."""

import json
import sqlite3
from collections.abc import Iterator, Sequence
from dataclasses import astuple

from smw_gardener.garden.result import Unwritten
from smw_gardener.garden.state.database import loaded
from smw_gardener.garden.state.reading_codec import page_of
from smw_gardener.model.codec import encode
from smw_gardener.model.errors import Problem
from smw_gardener.model.values import Page


class Remarks:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        db.execute("CREATE TABLE IF NOT EXISTS remarks (page TEXT PRIMARY KEY, unwritten TEXT, problems TEXT)")

    def replace(self, page: Page, unwritten: Sequence[Unwritten], problems: Sequence[Problem]) -> None:
        if unwritten or problems:
            lists = (json.dumps(list(map(astuple, items))) for items in (sorted(set(unwritten)), problems))
            self._db.execute("INSERT OR REPLACE INTO remarks VALUES (?, ?, ?)", (encode(page), *lists))
        else:
            self._db.execute("DELETE FROM remarks WHERE page = ?", (encode(page),))

    def pages(self) -> list[Page]:
        return [page_of(key) for (key,) in self._db.execute("SELECT page FROM remarks")]

    def unwritten(self) -> Iterator[Unwritten]:
        for (text,) in self._db.execute("SELECT unwritten FROM remarks ORDER BY page"):
            yield from (Unwritten(*item) for item in loaded(text))

    def problems(self) -> Iterator[Problem]:
        for (text,) in self._db.execute("SELECT problems FROM remarks ORDER BY page"):
            yield from (Problem(*item) for item in loaded(text))
