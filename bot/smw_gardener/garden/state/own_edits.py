"""Keeps track of whether anything but the bot's own saves has borne on a page since the bot last edited it.

A change comes *from outside* if a person, the rules, the settings or the date brought it. A page's facts can also
change while its text does not. Once, that may be the late effect of what people did. If it happens again before people
have done anything more, it is taken for an *echo* of the bot's own saves.
"""

import json
import sqlite3
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from smw_gardener.garden.loop_mark import marked_rules
from smw_gardener.garden.state.database import loaded
from smw_gardener.model.codec import encode
from smw_gardener.model.data_pages import data_page
from smw_gardener.model.facts import Fact
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki.content import Content
from smw_gardener.wiki.protocol import Reading

_TABLES = (
    "CREATE TABLE IF NOT EXISTS own_edits (page TEXT PRIMARY KEY, saves INT, added TEXT, is_foreign INT,"
    " has_cause INT) WITHOUT ROWID",
    "CREATE TABLE IF NOT EXISTS drifted (page TEXT PRIMARY KEY) WITHOUT ROWID",
)


@dataclass(frozen=True)
class Streak:
    """The bot's latest edits of one page, between which nothing from outside bore on that page."""

    saves: int = 0
    added: frozenset[str] = frozenset()
    """What these edits added, as `statements` names it."""
    is_foreign: bool = False
    """Whether the last of them was made with the bot's account, but with another state."""
    has_cause: bool = False
    """Whether something from outside has borne on the page since the last of them."""


def statements(content: Content) -> frozenset[str]:
    """Names each line, and each constraint that is warned of."""
    return frozenset([*map(str, content.lines), *(f"[{notice.constraint}]" for notice in content.notices)])


class OwnEdits:
    """Is told of each reading that is stored, and of each reasoning. With no `account`, the bot makes no edits."""

    def __init__(self, db: sqlite3.Connection, account: str, site: Site) -> None:
        self._db, self._account, self._site = db, account, site
        for statement in _TABLES:
            db.execute(statement)
        # What has been read since the last reasoning:
        self._echoes: set[Page] = set()
        self._has_outside_change = False
        self._is_first_reasoning = True

    def streak(self, page: Page) -> Streak | None:
        """Gives None if this state has seen no edit of the bot's there."""
        query = "SELECT saves, added, is_foreign, has_cause FROM own_edits WHERE page = ?"
        row = self._db.execute(query, (encode(page),)).fetchone()
        return Streak(row[0], frozenset(loaded(row[1])), bool(row[2]), bool(row[3])) if row else None

    def note_reading(
        self, old: Reading | None, new: Reading | None, known: Callable[[Page], Reading | None], *, is_expected: bool
    ) -> None:
        """`is_expected` tells that a new revision of the bot's there would be one that this state has saved."""
        if not self._account:
            return
        if old and new and old.stamp == new.stamp and old.revision.id == new.revision.id:
            if _changed_facts(old, new):
                self._note_drift(new.page, may_be_late=True)
        elif old and new and self._is_own_edit(old, new, is_expected):
            self._extend_streak(old, new, is_foreign=not is_expected)
            if _changed_facts(old, new):
                self._note_drift(new.page, may_be_late=_shows_peoples_work(old, new, known))
        elif old or new:
            self._note_peoples_change(old, new)

    def note_outside_change(self) -> None:
        self._has_outside_change = True

    def note_reasoning(self, affected: Iterable[Page]) -> None:
        """Takes the pages about which the bot may now have something else to say."""
        # The rules, the settings and the date change between passes, so only the first reasoning meets their changes.
        if self._has_outside_change or (self._is_first_reasoning and not self._echoes):
            self._give_cause(page for page in affected if page not in self._echoes)
        self._echoes, self._has_outside_change, self._is_first_reasoning = set(), False, False

    def _is_own_edit(self, old: Reading, new: Reading, is_expected: bool) -> bool:
        is_new = new.revision.id != old.revision.id
        return is_new and new.revision.is_by_bot(self._account) and (is_expected or old.stamp == new.stamp)

    def _note_peoples_change(self, old: Reading | None, new: Reading | None) -> None:
        self._has_outside_change = True
        self._db.execute("DELETE FROM drifted")
        if old:
            self._give_cause([old.page])
        elif new and marked_rules(new.revision, self._account):  # a loop that an earlier state has found
            self._store(new.page, Streak())
            self._echoes.add(new.page)

    def _note_drift(self, page: Page, *, may_be_late: bool) -> None:
        is_first = self._db.execute("INSERT OR IGNORE INTO drifted VALUES (?)", (encode(page),)).rowcount > 0
        if is_first and may_be_late:
            self._has_outside_change = True
        else:
            self._echoes.add(page)

    def _extend_streak(self, old: Reading, new: Reading, *, is_foreign: bool) -> None:
        streak = self.streak(new.page)
        if not streak or streak.has_cause or is_foreign:
            streak = Streak()
        added = streak.added | (statements(new.block) - statements(old.block))
        self._store(new.page, replace(streak, saves=streak.saves + 1, added=added, is_foreign=is_foreign))

    def _store(self, page: Page, streak: Streak) -> None:
        row = (encode(page), streak.saves, json.dumps(sorted(streak.added)), streak.is_foreign, streak.has_cause)
        self._db.execute("INSERT OR REPLACE INTO own_edits VALUES (?, ?, ?, ?, ?)", row)

    def _give_cause(self, pages: Iterable[Page]) -> None:
        if self._db.execute("SELECT 1 FROM own_edits").fetchone():
            keys = [(encode(holder),) for page in pages for holder in (page, data_page(page, self._site))]
            self._db.executemany("UPDATE own_edits SET has_cause = 1, added = '[]' WHERE page = ?", keys)


def _changed_facts(old: Reading, new: Reading) -> set[Fact]:
    return set(old.facts) ^ set(new.facts)


def _shows_peoples_work(old: Reading, new: Reading, known: Callable[[Page], Reading | None]) -> bool:
    """Tells whether the bot's save, for which the wiki parsed the page anew, may have brought to light what people did.

    They may have stated a fact behind a line of the bot's, or changed a template, a property or a redirect.
    """
    changed = _changed_facts(old, new)
    if changed <= set(old.doubtful):
        return True
    templates = [known(page) for page in {*old.templates, *new.templates}]
    if None in templates:  # it may have been deleted
        return True
    named = {fact.predicate for fact in changed}
    if not changed.isdisjoint(old.facts):  # a redirect that comes or goes replaces one value by another
        named.update(fact.value.base for fact in changed if isinstance(fact.value, Page))
    sources = filter(None, [*templates, *map(known, named - {new.page})])
    return any(source.revision.id > old.revision.id for source in sources)
