"""The edits that a dry run has planned, kept for the next dry run."""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any

from smw_gardener.garden.result import Edit, Inference
from smw_gardener.garden.state.database import FOR_DRY_RUNS, State, loaded
from smw_gardener.garden.state.reading_codec import page_of
from smw_gardener.model.codec import decode, encode
from smw_gardener.model.rules import FACT, Row
from smw_gardener.model.values import Page
from smw_gardener.wiki.content import Line, Notice
from smw_gardener.wiki.protocol import Document, Wiki

_TABLES = (
    "CREATE TABLE IF NOT EXISTS kept_edits (page TEXT PRIMARY KEY, data_page TEXT UNIQUE, edits TEXT)",
    # It also fires for a page that is on the agenda already, as each page with an edit is.
    "CREATE TRIGGER IF NOT EXISTS outdate_kept_edits BEFORE INSERT ON agenda WHEN new.task = 'plan' BEGIN"
    " DELETE FROM kept_edits WHERE page = new.page OR data_page = new.page; END",
)


class KeptEdits:
    """A page's edits go as soon as anything calls for planning that page or its data page again."""

    def __init__(self, db: sqlite3.Connection, wiki: Wiki) -> None:
        self._db, self._wiki = db, wiki
        self._decode, self._notice = cache(decode), cache(Notice)
        for statement in _TABLES:
            db.execute(statement)

    def add(self, page: Page, data_page: Page, edits: Sequence[Edit]) -> None:
        row = (encode(page), encode(data_page), json.dumps(list(map(_stored, edits))))
        self._db.execute("INSERT OR REPLACE INTO kept_edits VALUES (?, ?, ?)", row)

    def remove(self, pages: Iterable[Page]) -> None:
        self._db.executemany("DELETE FROM kept_edits WHERE page = ?", [(encode(page),) for page in pages])

    def clear(self) -> None:
        self._db.execute("DELETE FROM kept_edits")

    def of(self, pages: Iterable[Page]) -> Iterator[tuple[Page, list[Edit]]]:
        """Gives those of the pages whose edits are kept, with these."""
        for page in pages:
            if row := self._db.execute("SELECT edits FROM kept_edits WHERE page = ?", (encode(page),)).fetchone():
                yield page, list(map(self._edit, loaded(row[0])))

    def _edit(self, stored: list[Any]) -> Edit:
        key, title, about, summary, is_appended, text, added, removed, warned, cleared = stored
        holder = page_of(key)
        old = next(iter(self._wiki.documents([holder])), None) or Document(holder, "")
        edit = Edit(title, old, old.text + text if is_appended else text, summary, about=about)
        for line, values, *reasons in added:
            edit.added.append(Inference(Line(*line), Row(FACT, tuple(map(self._decode, values))), *reasons))
        edit.removed = [Line(*line) for line in removed]
        edit.warned, edit.cleared = ([self._notice(*each) for each in notices] for notices in (warned, cleared))
        return edit


def end_dry_runs(state: State) -> None:
    """Takes the state over for the passes that save. Dry runs leave it as it is from now on."""
    if state.note(FOR_DRY_RUNS):
        with state.transaction():
            state.db.execute("DROP TRIGGER IF EXISTS outdate_kept_edits")
            state.db.execute("DROP TABLE IF EXISTS kept_edits")
            state.set_note(FOR_DRY_RUNS, False)


def _stored(edit: Edit) -> list[object]:
    """Most edits only append a block, and then the page's own text is left out."""
    is_appended = edit.text.startswith(edit.old.text)
    text = edit.text[len(edit.old.text) :] if is_appended else edit.text
    added = [
        (_line(each.line), list(map(encode, each.row.values)), each.rule, each.reason, each.local_reason)
        for each in edit.added
    ]
    notices = ([(n.severity, n.constraint, n.markup) for n in listed] for listed in (edit.warned, edit.cleared))
    head = (encode(edit.page), edit.title, edit.about, edit.summary, is_appended, text)
    return [*head, added, list(map(_line, edit.removed)), *notices]


def _line(line: Line) -> tuple[str, str, str]:
    return line.subobject, line.property, line.value
