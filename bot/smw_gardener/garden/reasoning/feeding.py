"""Keeps the engine's premises in step with what was read."""

from collections.abc import Iterable, Sequence, Set
from datetime import UTC, date, datetime

from smw_gardener.engine.engine import Engine
from smw_gardener.garden.reasoning import mentions, premises, unknowns
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.reasoning.supplements import Supplement
from smw_gardener.garden.reasoning.unknowns import Unknowns
from smw_gardener.garden.state.tables import Tables
from smw_gardener.model.codec import decode, encode
from smw_gardener.model.rules import Program, Row
from smw_gardener.model.values import CATEGORY, PROPERTY, Page
from smw_gardener.syntax.builder import digest
from smw_gardener.version import __version__
from smw_gardener.wiki.protocol import Progress, Reading


class Feeder:
    """`today` is the date that the config fixes, if it does."""

    def __init__(
        self, engine: Engine, snapshot: Snapshot, tables: Tables, today: date | None, progress: Progress
    ) -> None:
        self._engine, self._today, self._progress = engine, today, progress
        self._pages, self._context, self._names = snapshot.pages, snapshot.context, snapshot.names
        self._snapshot, self._state, self._agenda = snapshot, tables.state, tables.agenda
        self._subobjects = tables.subobjects

    def feed(self, program: Program, supplements: Sequence[Supplement]) -> list[Page]:
        """Gives the engine the premises that have changed, or that this program is the first to need.

        Returns the pages whose facts it gave anew.
        """
        stated = premises.stated_predicates(program, self._pages, self._context)
        self._schedule_reinterpreted(stated)
        pages = self._agenda.take("state")
        linked_into: set[Page] = set()
        for page in pages:
            reading = self._sure_reading(page)
            self._engine.state(encode(page), premises.page_rows(reading, self._context, stated))
            linked_into.update(self._note_subobjects(self._pages.reading(page)))
        self._feed_unknowns(program, stated, {*pages, *linked_into})
        today = self._today or datetime.now(UTC).date()
        wiki_rows = premises.wiki_rows(self._names, today, self._context)
        self._engine.state("wiki", [*wiki_rows, *unknowns.reserved_rows(self._context)])
        changed = {*pages, *self._agenda.take("supplement")}
        for supplement in supplements:
            self._feed_supplement(supplement, changed)
        return pages

    def _sure_reading(self, page: Page) -> Reading | None:
        return None if page in self._snapshot.unread else self._pages.reading(page)

    def _note_subobjects(self, reading: Reading | None) -> set[Page]:
        """Notes the subobjects that the page names, since unknown text may speak of them. Returns their pages."""
        named = unknowns.subobjects_named(reading, self._context) if reading else set()
        self._subobjects.add(named)
        return {subobject.base for subobject in named}

    def _feed_unknowns(self, program: Program, stated: Set[Page], changed: Set[Page]) -> None:
        """Gives the engine what these pages may state unseen."""
        unread, with_gaps = self._snapshot.unread, self._pages.gaps()
        pages = {*changed, *(page for page in unread if page.namespace in (CATEGORY, PROPERTY))}  # others may use them
        wanted = digest(sorted(stated), unknowns.annotation_relations(program), self._context.schema.digest)
        if mentions.asks_for_mentions(program):
            wanted += " mentions"
        if self._state.set_note("unknowns", wanted):
            pages.update(unread, with_gaps)
        uncertain = [page for page in pages if page in unread or page in with_gaps]
        linking = {other for page in uncertain for other in self._pages.mentioning(page)}
        for page in linking.union(uncertain) - changed:
            self._note_subobjects(self._pages.reading(page))  # the bot's lines there may be newer than its facts
        unknown = Unknowns(self._snapshot, self._subobjects, program, stated)
        for page in pages:
            rows: Iterable[Row] = ()
            if page in unread:
                rows = unknown.of_unread(page, self._pages.reading(page), unread[page])
            elif page in with_gaps and (reading := self._pages.reading(page)):
                rows = unknown.of_gaps(reading)
            self._engine.state(f"unknown {encode(page)}", rows)

    def _schedule_reinterpreted(self, stated: Set[Page]) -> None:
        """Puts on the agenda the pages that have not changed, but now give other rows."""
        state, agenda, pages = self._state, self._agenda, self._pages
        vocabulary, redirects = self._context.vocabulary.properties, self._context.schema.redirects
        before = {decode(key) for key in state.note("stated", [])}
        if state.set_note("stated", sorted(map(encode, stated))):
            agenda.add("state", pages.using(page for page in before ^ stated if isinstance(page, Page)))
        if state.set_note("premises", digest(__version__, vocabulary)):
            agenda.add("state", [*pages.all(), *pages.unread()])
        renamed = [(old, new) for old, new in redirects.resolved.items() if old.namespace in (CATEGORY, PROPERTY)]
        if state.set_note("renamed terms", digest(sorted(renamed))):  # the vocabulary may name them in plain text
            agenda.add("state", pages.using(vocabulary.values()))

    def _feed_supplement(self, supplement: Supplement, changed: Set[Page]) -> None:
        note = f"supplement {supplement.name}"
        if supplement.demand != self._state.note(note, ""):
            changed = {*changed, *self._pages.all()}
        elif not supplement.demand:
            changed = set()
        for done, page in enumerate(sorted(changed), 1):
            reading = self._sure_reading(page) if supplement.demand else None
            self._engine.state(f"{supplement.name} {encode(page)}", supplement.rows(reading) if reading else ())
            self._progress("Reading histories", done, len(changed))
        self._state.set_note(note, supplement.demand)
