"""What was read of each page, in the state."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

from smw_gardener.garden.state import reading_codec
from smw_gardener.garden.state.agenda import Agenda
from smw_gardener.garden.state.database import State
from smw_gardener.garden.state.own_edits import OwnEdits
from smw_gardener.garden.state.reading_codec import page_of
from smw_gardener.garden.state.withheld import Withheld
from smw_gardener.model.codec import encode
from smw_gardener.model.facts import Fact
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import PROPERTY, Page, Record, Value
from smw_gardener.wiki.protocol import Directive, Gone, Reading, Unread, Update

_TABLES = (
    "CREATE TABLE IF NOT EXISTS pages (id INTEGER PRIMARY KEY, page TEXT NOT NULL UNIQUE, stamp TEXT, redirect TEXT,"
    " has_block INT, gap TEXT, directives TEXT, reading TEXT)",
    "CREATE INDEX IF NOT EXISTS redirects ON pages (redirect, page) WHERE redirect IS NOT NULL",
    "CREATE INDEX IF NOT EXISTS gaps ON pages (page, gap) WHERE gap IS NOT NULL",
    "CREATE INDEX IF NOT EXISTS with_directives ON pages (page) WHERE directives IS NOT NULL",
    "CREATE TABLE IF NOT EXISTS links (kind INT, target TEXT, source INT, PRIMARY KEY (kind, target, source))"
    " WITHOUT ROWID",
    "CREATE TABLE IF NOT EXISTS unread (page TEXT PRIMARY KEY, reason TEXT)",
    "CREATE TABLE IF NOT EXISTS vanished (page TEXT PRIMARY KEY)",
)
_IN_FACTS, _IN_BLOCK, _INCLUDES, _LOOKS_UP = range(4)


class Pages:
    """The `Known` of the Wiki protocol. Storing an update puts the work that it causes on the agenda."""

    def __init__(self, state: State, agenda: Agenda, site: Site, own_edits: OwnEdits) -> None:
        self._db, self._agenda, self._site, self._own_edits = state.db, agenda, site, own_edits
        for statement in _TABLES:
            self._db.execute(statement)
        self.cursor: str = state.note("cursor", "")
        self._state = state
        self.withheld = Withheld(site, *state.note("withheld", []))
        """The pages that are stored without what they state."""
        self.newly_read = 0
        """How many readings have been stored since the state was opened, but for those of the bot's own saves."""

    def store(self, update: Update, *, is_own_save: bool = False) -> Reading | None:
        """Stores the update, and returns what was known before."""
        page, key = update.page, encode(update.page)
        old = self.reading(page)
        if isinstance(update, Unread):
            if page not in self.withheld:  # or else it would leave others in doubt
                self._db.execute("INSERT OR REPLACE INTO unread VALUES (?, ?)", (key, update.reason))
                self._agenda.add("state", [page])
            return old
        was_unread = self._db.execute("DELETE FROM unread WHERE page = ?", (key,)).rowcount
        new = None if isinstance(update, Gone) else self.withheld.left_of(update)
        self._replace(key, old, new)
        self._own_edits.note_reading(old, new, self.reading, is_expected=is_own_save or bool(was_unread))
        if was_unread and old and new and old.revision == new.revision:  # what was in doubt is now decided
            self._own_edits.note_outside_change()
        if isinstance(update, Gone) and update.has_vanished:
            self._db.execute("INSERT OR IGNORE INTO vanished VALUES (?)", (key,))
        elif new and not old:
            self._db.execute("DELETE FROM vanished WHERE page = ?", (key,))
        if new and not is_own_save:
            self.newly_read += 1
        self._agenda.add("plan", [page])
        if was_unread or _premises(old) != _premises(new):
            self._agenda.add("state", [page])
        if not is_own_save and (old and old.revision) != (new and new.revision):
            self._agenda.add("supplement", [page])
            if old and new and old.block != new.block:
                self._agenda.add("contest", [page])
        if old and new and old.protected != new.protected:  # it may have expired, which makes no revision
            self._agenda.add("supplement", [page])
        if (old and old.redirect) != (new and new.redirect):
            self._agenda.add("state", self.using([page]))
        return old

    def withhold(self, withheld: Withheld) -> bool:
        """Drops what these pages state, now and from now on. Returns whether they are others than before.

        What is no longer withheld comes back only when its page is read again.
        """
        before, self.withheld = self.withheld, withheld
        if (before.namespaces, before.title_regexes) == (withheld.namespaces, withheld.title_regexes):
            return False
        self._state.set_note("withheld", [withheld.namespaces, withheld.title_regexes])
        for old in [reading for reading in self.readings() if withheld.left_of(reading) != reading]:
            self._replace(encode(old.page), old, withheld.left_of(old))
            self._agenda.add("state", [old.page])
        for page in self.unread():
            if page in withheld:
                self._db.execute("DELETE FROM unread WHERE page = ?", (encode(page),))
                self._agenda.add("state", [page])
        return True

    def vanished(self) -> set[Page]:
        """The pages that went with no open log telling of it, and have not come back."""
        return set(self._pages("SELECT page FROM vanished"))

    def is_concealed(self, page: Page) -> bool:
        """Tells whether the page is withheld or has vanished."""
        return page in self.withheld or bool(self._pages("SELECT page FROM vanished WHERE page = ?", encode(page)))

    def is_discreet(self, page: Page) -> bool:
        """Tells whether what the bot says on the page may stem from a concealed one."""
        return page in self.withheld or self._agenda.has("discreet", page)

    def count(self, namespace: int) -> int:
        query = "SELECT count(*) FROM pages WHERE page BETWEEN ? AND ?"
        return int(self._db.execute(query, _bounds(namespace)).fetchone()[0])

    def reading(self, page: Page) -> Reading | None:
        row = self._db.execute(
            "SELECT stamp, reading, directives FROM pages WHERE page = ?", (encode(page),)
        ).fetchone()
        return reading_codec.load(page, *row) if row else None

    def exists(self, page: Page) -> bool:
        return self._db.execute("SELECT 1 FROM pages WHERE page = ?", (encode(page),)).fetchone() is not None

    def readings(self, namespace: int | None = None) -> Iterator[Reading]:
        where, bounds = ("1", ()) if namespace is None else ("page BETWEEN ? AND ?", _bounds(namespace))
        for key, *row in self._db.execute(f"SELECT page, stamp, reading, directives FROM pages WHERE {where}", bounds):
            yield reading_codec.load(page_of(key), *row)

    def all(self) -> list[Page]:
        return self._pages("SELECT page FROM pages")

    def with_content(self) -> list[Page]:
        """Lists the pages that hold text of the bot's."""
        return self._pages("SELECT page FROM pages WHERE has_block")

    def stamps(self) -> Mapping[Page, str]:
        return {page_of(key): stamp for key, stamp in self._db.execute("SELECT page, stamp FROM pages")}

    def redirects(self) -> Mapping[Page, Page]:
        rows = self._db.execute("SELECT page, redirect FROM pages WHERE redirect IS NOT NULL")
        return {page_of(key): page_of(target) for key, target in rows}

    def property_facts(self) -> Iterable[Fact]:
        return [fact for reading in self.readings(PROPERTY) for fact in reading.facts]

    def directives(self) -> list[tuple[Page, tuple[Directive, ...]]]:
        """Of all pages that have any, in a fixed order."""
        rows = self._db.execute("SELECT page, directives FROM pages WHERE directives IS NOT NULL ORDER BY page")
        return [(page_of(key), reading_codec.load_directives(text)) for key, text in rows]

    def unread(self) -> dict[Page, str]:
        """The pages of which only an earlier version is known, if any, each with the cause."""
        return {page_of(key): reason for key, reason in self._db.execute("SELECT * FROM unread ORDER BY page")}

    def gaps(self) -> dict[Page, str]:
        """The pages that may assert more than was found, each with the cause."""
        rows = self._db.execute("SELECT page, gap FROM pages WHERE gap IS NOT NULL ORDER BY page")
        return {page_of(key): gap for key, gap in rows}

    def including(self, template: Page) -> Iterable[Page]:
        return self._linking(_INCLUDES, template)

    def mentioning(self, page: Page) -> Iterable[Page]:
        return list(dict.fromkeys([*self._linking(_IN_FACTS, page), *self._linking(_IN_BLOCK, page)]))

    def writing(self, page: Page) -> list[Page]:
        """The pages on which the bot's lines name it, as property, category or value."""
        return self._linking(_IN_BLOCK, page)

    def looked_up(self) -> list[Page]:
        """The terms of all `Reading.lookups`."""
        return self._pages("SELECT DISTINCT target FROM links WHERE kind = ? ORDER BY target", _LOOKS_UP)

    def looking_up(self, term: Page) -> list[Page]:
        return self._linking(_LOOKS_UP, term)

    def using(self, pages: Iterable[Page]) -> set[Page]:
        """The pages whose facts name one of these, or a redirect that leads to one."""
        names = list(pages)
        seen = set(names)
        for name in names:
            aliases = set(self._pages("SELECT page FROM pages WHERE redirect = ?", encode(name))) - seen
            names += aliases
            seen |= aliases
        return {user for name in names for user in self._linking(_IN_FACTS, name)}

    def named(self, namespace: int) -> set[Page]:
        """The pages of a namespace that exist and are not withheld, or that a fact names."""
        step = f"SELECT min(target) FROM links WHERE kind = {_IN_FACTS} AND target > last AND target < ?2"
        hops = f"WITH RECURSIVE hops(last) AS (SELECT ?1 UNION ALL SELECT ({step}) FROM hops WHERE last IS NOT NULL)"
        existing = "SELECT page FROM pages WHERE page BETWEEN ?1 AND ?2"
        found = self._pages(f"{hops} SELECT last FROM hops WHERE last > ?1 UNION {existing}", *_bounds(namespace))
        return {page for page in found if page not in self.withheld or self._linking(_IN_FACTS, page)}

    def _linking(self, kind: int, target: Page) -> list[Page]:
        query = "SELECT page FROM links JOIN pages ON id = source WHERE kind = ? AND target = ?"
        return self._pages(query, kind, encode(target))

    def _pages(self, query: str, *parameters: object) -> list[Page]:
        return [page_of(key) for (key,) in self._db.execute(query, parameters)]

    def _replace(self, key: str, old: Reading | None, new: Reading | None) -> None:
        number = None
        if old:
            (number,) = self._db.execute("SELECT id FROM pages WHERE page = ?", (key,)).fetchone()
            self._db.execute("DELETE FROM pages WHERE id = ?", (number,))
        if new:
            redirect, directives = new.redirect and encode(new.redirect), reading_codec.dump_directives(new.directives)
            row = (key, new.stamp, redirect, bool(new.block), new.gap or None, directives, reading_codec.dump(new))
            number = self._db.execute("INSERT INTO pages VALUES (?, ?, ?, ?, ?, ?, ?, ?)", (number, *row)).lastrowid
        before, after = self._links(old), self._links(new)
        for statement, links in (
            ("DELETE FROM links WHERE kind = ? AND target = ? AND source = ?", before - after),
            ("INSERT OR IGNORE INTO links VALUES (?, ?, ?)", after - before),
        ):
            self._db.executemany(statement, [(kind, encode(target), number) for kind, target in links])

    def _links(self, reading: Reading | None) -> set[tuple[int, Page]]:
        if not reading:
            return set()
        named = [part for fact in reading.facts for part in (fact.predicate, *_pages_in(fact.value))]
        links = {(_IN_FACTS, page) for page in [*named, *(rejected.predicate for rejected in reading.rejected)]}
        for line in reading.written.lines:
            texts = {line.value, *line.value.split(";"), line.property and f"Property:{line.property}"}
            for text in texts:
                with suppress(BadValue):
                    links.add((_IN_BLOCK, self._site.page_value(text).base))
        links |= {(_LOOKS_UP, lookup.term) for lookup in reading.lookups}
        return links | {(_INCLUDES, template) for template in reading.templates}


def _premises(reading: Reading | None) -> object:
    if not reading:
        return None
    stated = frozenset(reading.facts), frozenset(reading.rejected), reading.directives
    return stated, reading.redirect, reading.gaps, reading.withheld


def _pages_in(value: Value | None) -> list[Page]:
    if isinstance(value, Record):
        return [page for field in value.fields for page in _pages_in(field)]
    return [value.base] if isinstance(value, Page) else []


def _bounds(namespace: int) -> tuple[str, str]:
    """All keys of the namespace sort between these."""
    prefix = encode(Page(namespace, "")).removesuffix("##")
    return f"{prefix}#", f"{prefix}$"
