"""A wiki together with what follows from it: the first half of a pass, sync and reason."""

import time
from collections.abc import Container, Iterable
from dataclasses import replace

from smw_gardener.engine.engine import Engine
from smw_gardener.engine.limits import Limits
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.reasoning import ontology, premises, rulebook
from smw_gardener.garden.reasoning.affected import affected
from smw_gardener.garden.reasoning.annotations.supplement import Annotations
from smw_gardener.garden.reasoning.feeding import feed
from smw_gardener.garden.reasoning.naming import load_context
from smw_gardener.garden.reasoning.supplements import ModificationDates, Supplement
from smw_gardener.garden.state.agenda import Agenda
from smw_gardener.garden.state.database import State
from smw_gardener.garden.state.pages import Pages
from smw_gardener.garden.state.remarks import Remarks
from smw_gardener.model.codec import decode, encode
from smw_gardener.model.errors import Problem
from smw_gardener.model.facts import IN_CATEGORY, Fact
from smw_gardener.model.property_types import SORT_KEY
from smw_gardener.model.rules import Program
from smw_gardener.model.site import Site
from smw_gardener.model.values import CATEGORY, PROPERTY, Page
from smw_gardener.syntax.context import Context
from smw_gardener.wiki.protocol import Progress, Reading, Update, Wiki, no_progress


class Garden:
    """After `refresh`, `engine` holds the closure of the wiki's present facts under `program`."""

    context: Context
    program: Program

    def __init__(self, settings: Settings, wiki: Wiki, state: State, progress: Progress = no_progress) -> None:
        self.settings, self.wiki, self.state, self.progress = settings, wiki, state, progress
        kind = "the wiki" if wiki.is_live else "an export of"
        with state.transaction():
            state.claim(f"{kind} {self.site.identity}", f'{kind} "{self.site.name}" ({self.site.identity})')
            self.agenda = Agenda(state.db)
            self.pages = Pages(state, self.agenda, self.site)
            self.remarks = Remarks(state.db)
            limits = Limits(settings.max_rounds, settings.max_computations, settings.max_facts, settings.max_matches)
            self.engine = Engine(state.db, limits)
            state.db.execute("CREATE TABLE IF NOT EXISTS subobjects (key TEXT PRIMARY KEY) WITHOUT ROWID")
        self.annotations = Annotations(self)
        self.supplements: list[Supplement] = [ModificationDates(wiki), self.annotations]
        self.names: set[Page] = set()
        """The categories and properties that have a page or are used."""
        self.pages_read = self.requests_before = 0
        self.news: list[Problem] = []
        """Problems that are reported once, by the pass that finds them."""

    @property
    def site(self) -> Site:
        return self.wiki.site

    def refresh(self, *, full: bool = False, may_purge: bool = False) -> None:
        with self.state.transaction():
            is_first = not self.pages.cursor
            self._store(self.wiki.sync(self.pages, full=full or is_first, may_purge=may_purge, progress=self.progress))
            if full or is_first:
                self.state.set_note("reconciled", time.time())
            if is_first and self.pages.with_blocks():  # the bot was here before, and may have been reverted
                self.agenda.add("contest", self.pages.all())
        self.reason()

    def reread(self, saved: Iterable[Page], others: Iterable[Page] = ()) -> None:
        """Takes in the pages that the bot has just saved, and any others that are known to have changed."""
        own = set(saved)
        with self.state.transaction():
            if not self._store(self.wiki.reread(sorted({*own, *others}), self.pages), own):
                # Someone is at work, and half of what they did, such as a move's old title alone, would mislead.
                self._store(self.wiki.sync(self.pages, full=False, may_purge=False, progress=self.progress))
            self.agenda.add("supplement", own if self.annotations.reads_blocks else ())
        self.reason()

    def reason(self, extra: Program | None = None) -> None:
        """`extra` holds until the next call: the rules of a query, say. Raises InputError for a bad rule."""
        self.progress("Reasoning", 0, None)
        with self.state.transaction():
            self.context = load_context(self.settings, self.wiki, self.state, self.pages, bool(self.pages_read))
            self.context = replace(self.context, rdf=ontology.wiki_terms(self))
            self.names = self.pages.named(CATEGORY) | self.pages.named(PROPERTY)
            self.names = set(map(self.context.schema.redirects.term, self.names)) - {IN_CATEGORY, SORT_KEY}
            restated: set[Page] = set()
            self.program, outcome = rulebook.apply_rules(
                self, extra or Program(), lambda p: restated.update(feed(self, p))
            )
            subjects = affected(self, outcome.from_scratch, restated)
            parts = [(encode(subject),) for subject in subjects if subject.subobject]
            self.state.db.executemany("INSERT OR IGNORE INTO subobjects VALUES (?)", parts)
            self.agenda.add("plan", {subject.base for subject in subjects})
            if self.state.is_kept:
                self.engine.prepare()
        self.progress("Reasoning", 1, 1)

    def asserted(self, page: Page) -> list[Fact]:
        """What the page says about itself and its subobjects, without its block."""
        reading = self.pages.reading(page.base)
        return premises.asserted(reading, self.context) if reading else []

    def subjects_on(self, page: Page) -> list[Page]:
        """The page, and those of its subobjects about which something may have been inferred."""
        first = encode(page)
        rows = self.state.db.execute("SELECT key FROM subobjects WHERE key > ? AND key < ?", (first, first[:-1] + "$"))
        return [page, *(part for (key,) in rows if isinstance(part := decode(key), Page))]

    def _store(self, updates: Iterable[Update], saved: Container[Page] = ()) -> bool:
        """Returns whether all were the bot's own saves of those pages."""
        are_own = True
        for update in updates:
            reading = update if isinstance(update, Reading) else None
            is_own = bool(reading and reading.revision.editor == self.wiki.account and update.page in saved)
            old = self.pages.store(update, is_own_save=is_own)
            are_own &= is_own
            self.pages_read += bool(reading) and not is_own
            if reading and (lost := sorted(set(reading.unstored) - set(old.unstored if old else ()))):
                remedy = "Look for a warning of SMW on the page, and at the property's type and allowed values."
                message = f"SMW did not store {', '.join(lost)}. The bot will not try again. {remedy}"
                self.news.append(Problem(self.site.title(update.page), message))
        self.state.set_note("cursor", self.pages.cursor)
        return are_own
