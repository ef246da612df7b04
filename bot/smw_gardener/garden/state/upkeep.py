"""Keeps a state that lives long from growing without bound.

Clearing it out reads all of it. So that waits until the file has grown by half, or an eighth of it lies empty.
"""

import logging
import sqlite3

from smw_gardener.engine.pruning import prune
from smw_gardener.garden.state.database import State
from smw_gardener.model.codec import encode
from smw_gardener.model.values import PROPERTY, Page

GROWTH = 1.5
_EMPTY_SHARE = 1 / 8
_NOTE = "size"

_LEFTOVERS = (
    "DELETE FROM subobjects WHERE key NOT IN (SELECT key FROM terms)",
    "DELETE FROM own_edits WHERE page NOT IN (SELECT page FROM pages)",
    "DELETE FROM drifted WHERE page NOT IN (SELECT page FROM pages)",
    "DELETE FROM links WHERE source NOT IN (SELECT id FROM pages)",
    "DELETE FROM causes WHERE id NOT IN"
    " (SELECT cause.value FROM doubts, json_each(items) AS item, json_each(item.value, '$[1]') AS cause)",
    # A page that has vanished is remembered until no page names it, and no block can still cite it.
    "DELETE FROM vanished WHERE NOT EXISTS (SELECT 1 FROM agenda WHERE task = 'discreet')"
    " AND page NOT IN (SELECT target FROM links)",
    "DELETE FROM notes WHERE name GLOB 'parents *' AND json = '[]'",
    "DELETE FROM notes WHERE name GLOB 'votes *'"
    " AND substr(name, length('votes ') + 1) NOT IN (SELECT page FROM pages WHERE directives IS NOT NULL)",
)

log = logging.getLogger(__name__)


def tidy_if_due(state: State) -> None:
    """For the end of a pass, under the lock. Nothing that was opened on the state may be used afterwards."""
    total, free = _count(state, "page_count"), _count(state, "freelist_count")
    before = state.note(_NOTE)
    if before and total <= before * GROWTH and free <= total * _EMPTY_SHARE:
        return
    try:
        if before:
            tidy(state)
        state.set_note(_NOTE, _count(state, "page_count"))
    except sqlite3.DatabaseError as error:  # such as no room for the copy that SQLite makes
        log.warning("The state could not be cleared of what is no longer needed: %s.", error)


def tidy(state: State) -> None:
    """Deletes what nothing needs any more, and gives the room back to the disk."""
    with state.transaction():
        prune(state.db)
        for statement in _LEFTOVERS:
            state.db.execute(statement)
        _forget_histories(state)
        _forget_names(state)
    state.db.execute("VACUUM")


def _forget_histories(state: State) -> None:
    """Drops the earlier rules of pages that are gone."""

    def exists(key: str) -> bool:
        return state.db.execute("SELECT 1 FROM pages WHERE page = ?", (key,)).fetchone() is not None

    memory = state.note("wiki rules", {})
    state.set_note("wiki rules", {name: kept for name, kept in memory.items() if exists(name.removeprefix("history "))})


def _forget_names(state: State) -> None:
    """Drops the wiki's answers about names that are no predefined property's, and that no fact uses."""

    def is_used(name: str) -> bool:
        found = state.db.execute("SELECT 1 FROM terms WHERE key = ?", (encode(Page(PROPERTY, name)),))
        return found.fetchone() is not None

    if note := state.note("predefined names"):
        version, answers = note
        state.set_note("predefined names", [version, {n: one for n, one in answers.items() if one or is_used(n)}])


def _count(state: State, pragma: str) -> int:
    return int(state.db.execute(f"PRAGMA {pragma}").fetchone()[0])
