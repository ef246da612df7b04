"""All the XML of the exports that were read, kept so that it can be written again as one export."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from xml.etree.ElementTree import Element

from smw_gardener.model.values import Page
from smw_gardener.wiki.export.markup import serialised

# A slot is a place in the output: one page, or one other element of the root.
# A page that several files hold has one slot, and a number in `occurrence` for each time that it came.
_TABLE = """
    CREATE TABLE markup (slot INTEGER, occurrence INTEGER, tag TEXT, timestamp TEXT, id INTEGER, xml TEXT);
    CREATE INDEX of_slot ON markup (slot);
"""
_ABOUT_THE_PAGE = "('title', 'ns', 'id', 'redirect', 'restrictions')"
_AS_IT_CAME = "SELECT xml FROM markup WHERE slot = ?1 ORDER BY rowid"
_NEWEST_HEAD = f"SELECT xml FROM markup WHERE slot = ?1 AND occurrence = ?2 AND tag IN {_ABOUT_THE_PAGE} ORDER BY rowid"
# Of a revision that came twice, the longer copy is taken, since the other may be a stub.
_EACH_REVISION = """
    SELECT xml, max(length(xml)) FROM markup WHERE slot = ?1 AND tag = 'revision'
    GROUP BY timestamp, id, CASE id WHEN 0 THEN xml END ORDER BY timestamp, id
"""
_THE_REST = f"SELECT DISTINCT xml FROM markup WHERE slot = ?1 AND tag != 'revision' AND tag NOT IN {_ABOUT_THE_PAGE}"


class Originals:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._db.executescript(_TABLE)
        self._slots: list[Page | bool] = []
        """For each slot its page, or else whether it is a page at all."""
        self._slot_of: dict[Page, int] = {}
        self._repeated: set[Page] = set()

    def keep_other(self, element: Element) -> None:
        """Keeps an element of the root that is no page."""
        self._slots.append(False)
        self.keep(len(self._slots) - 1, 0, element)

    def slot(self, page: Page | None) -> int:
        """Where the elements of a page go. None stands for a page whose title is not valid."""
        if page in self._slot_of:
            self._repeated.add(page)
            return self._slot_of[page]
        if page:
            self._slot_of[page] = len(self._slots)
        self._slots.append(page or True)
        return len(self._slots) - 1

    def keep(self, slot: int, occurrence: int, element: Element, order: tuple[str, int] = ("", 0)) -> None:
        row = (slot, occurrence, element.tag, *order, serialised(element))
        self._db.execute("INSERT INTO markup VALUES (?, ?, ?, ?, ?, ?)", row)

    def pieces(self, newest: Callable[[Page], int], added: Callable[[Page], Iterable[str]]) -> Iterator[str]:
        """The XML. `newest` gives the occurrence that has a page's newest revision, and `added` its new revisions."""
        for slot, page in enumerate(self._slots):
            if not page:
                yield from self._rows("  ", _AS_IT_CAME, slot)
                continue
            yield "  <page>\n"
            if isinstance(page, Page) and page in self._repeated:
                yield from self._rows("    ", _NEWEST_HEAD, slot, newest(page))
                yield from self._rows("    ", _EACH_REVISION, slot)
                yield from self._rows("    ", _THE_REST, slot)
            else:
                yield from self._rows("    ", _AS_IT_CAME, slot)
            if isinstance(page, Page):
                yield from added(page)
            yield "  </page>\n"

    def __contains__(self, page: Page) -> bool:
        return page in self._slot_of

    def _rows(self, indent: str, query: str, *parameters: int) -> Iterator[str]:
        return (f"{indent}{row[0]}\n" for row in self._db.execute(query, parameters))
