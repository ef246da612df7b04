"""One sync: the pages that changed, the pages that those bear on, and the pages for which jobs were still to run."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from smw_gardener.model.data_pages import subject_of
from smw_gardener.model.facts import Fact
from smw_gardener.model.property_types import DECLARING, IMPORTED_FROM
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import CATEGORY, PROPERTY, TEMPLATE, Page
from smw_gardener.wiki.live import type_cache
from smw_gardener.wiki.live.changes import Changes
from smw_gardener.wiki.live.cursor import Anchor, Effect, Wait
from smw_gardener.wiki.live.pages import batches
from smw_gardener.wiki.live.reading import reader
from smw_gardener.wiki.live.reading.context import MODULE, Context
from smw_gardener.wiki.live.reading.drafts import Outcome
from smw_gardener.wiki.protocol import Gone, Known, Progress, Reading, Unread, Update

MAX_PURGES = 500
_CHEAP_LOOK = 50
_AFTER_PURGE = 1.0


class Sync:
    """The cursor in `known` is at all times one from which a later sync would miss nothing."""

    def __init__(self, context: Context) -> None:
        self._context, self._cursor, self._known = context, context.cursor, context.known
        self._now, self._jobs = int(context.api.now), context.jobs
        self._may_purge, self._purges = False, 0
        # Redirects, properties and categories come first, since the values on other pages are read through them.
        self._queues: tuple[dict[Page, None], ...] = ({}, {}, {}, {})
        self._new_causes = set(context.cursor.causes)
        self._looked_at: set[Page] = set()
        self._openly_logged: set[Page] = set()
        self._has_listed_all = False
        self._is_first = not context.cursor.setting
        self._has_checked_types = not context.site.smw_version
        self._awaiting_purge = {
            page: wait.reason
            for page, wait in context.cursor.waits.items()
            if wait.reason in (type_cache.STALE, type_cache.MISFILED)
        }

    def add_all(self, namespaces: Iterable[int], progress: Progress) -> None:
        if self._context.info.site.smw_version:
            self._context.store.begin_full_read()
        self._cursor.setting = ""  # so that a full read that is broken off starts again
        listed = {*self._known.stamps(), *self._cursor.waits}
        for namespace in namespaces:
            pages, redirects = self._context.pages.titles(namespace)
            self._queues[0].update(dict.fromkeys(sorted(redirects)))
            listed.update(pages)
            progress("Listing pages", len(listed), None)
        self._add(listed)
        self._has_listed_all = True

    def run(self, changes: Changes, *, may_purge: bool, progress: Progress) -> Iterator[Update]:
        cursor = self._cursor
        self._openly_logged = changes.openly_logged
        self._may_purge, self._purges = may_purge, MAX_PURGES if may_purge else 0
        self._add(changes.pages | {page for page, moment in cursor.expiries.items() if moment <= self._now})
        self._watch(changes.moved)
        self._add(page for page, wait in cursor.waits.items() if self._is_due(wait))
        self._add(self._next_to_purge())
        yield from self._read_queues(progress)
        if not self._has_listed_all and (changes.has_unlisted or changes.position.pages != cursor.position.pages):
            self._add(self._context.pages.existing() ^ {*self._known.stamps(), *cursor.waits})
            yield from self._read_queues(progress)
        for page, wait in cursor.waits.items():
            if wait.reason and page not in self._looked_at:
                yield Unread(page, wait.reason)
        if self._is_first:  # after an import, the highest number is not that of the newest revision
            changes.position.revision = max(changes.position.revision, cursor.anchor.revision)
        cursor.position, cursor.causes = changes.position, set()

    def reread(self, pages: Iterable[Page]) -> Iterator[Update]:
        for batch in batches(dict.fromkeys(page.base for page in pages), self._context.api.batch_size):
            for outcome in reader.read(self._context, batch, self._cursor.waits, saved=True):
                yield from self._take(outcome, is_look=False)

    def _read_queues(self, progress: Progress) -> Iterator[Update]:
        done = 0
        while batch := self._next_batch():
            self._check_types(batch)
            for outcome in self._read(batch):
                yield from self._take(outcome)
            self._add(self._context.store.take_discredited())
            done += len(batch)
            progress("Reading pages", done, done + sum(map(len, self._queues)))

    def _check_types(self, batch: list[Page]) -> None:
        """Heals types that are stale in the web server's cache, once a sync, and only if one may have changed."""
        may_have_changed = self._cursor.waits or any(page.namespace == PROPERTY for page in batch)
        if self._has_checked_types or not may_have_changed:
            return
        self._has_checked_types = True
        context = self._context
        healing = type_cache.heal(
            context.api, context.info, context.pages, self._awaiting_purge, may_purge=self._purges > 0
        )
        self._awaiting_purge = healing.unreadable
        self._add({*healing.changed, *healing.unreadable} - set(batch))

    def _next_to_purge(self) -> list[Page]:
        """Picks as many of the pages that wait for a purge as can get one now. The longest unseen come first."""
        waits = self._cursor.waits
        waiting = [page for page, wait in waits.items() if wait.missed_purge or (wait.reason and not wait.purged)]
        waiting.sort(key=lambda page: (waits[page].looked, page))
        return waiting[: min(self._purges, self._context.api.purges.left())]

    def _is_due(self, wait: Wait) -> bool:
        return wait.is_due(self._now, self._jobs, is_cheap=len(self._cursor.waits) <= _CHEAP_LOOK)

    def _add(self, pages: Iterable[Page]) -> None:
        for page in sorted(pages, key=lambda page: (page.namespace not in (TEMPLATE, MODULE), page)):
            if page.namespace >= 0 and page not in self._queues[0]:
                self._queues[{PROPERTY: 1, CATEGORY: 2}.get(page.namespace, 3)][page] = None

    def _watch(self, pages: set[Page]) -> None:
        self._cursor.waits |= dict.fromkeys((page for page in pages if page.namespace >= 0), Wait(self._now))
        self._add(pages)

    def _next_batch(self) -> list[Page]:
        causes, self._new_causes = sorted(self._new_causes), set()
        for effect, page in causes:
            pages = _affected(effect, page, self._known, self._context.schema)
            if self._is_first or effect == Effect.ITSELF:
                self._add(pages)
            else:
                self._watch(pages)
        queue = next((queue for queue in self._queues if queue), {})
        batch = list(islice(queue, self._context.api.batch_size))
        for page in batch:
            del queue[page]
        return batch

    def _read(self, batch: list[Page]) -> Iterator[Outcome]:
        waits, wrong = self._cursor.waits, dict[Page, Outcome]()
        for outcome in reader.read(self._context, batch, waits):
            page = outcome.update.page
            wait = waits.get(page, Wait(self._now))
            if outcome.is_wrong and self._may_purge and wait.wants_purge(self._now, self._jobs):
                wrong[page] = outcome
                continue
            if self._may_purge and wait.missed_purge:  # it needs none any more
                waits[page] = replace(wait, missed_purge=False)
            yield outcome
        if not wrong:
            return
        purged = self._purge(list(wrong))
        yield from (outcome for page, outcome in wrong.items() if page not in purged)
        unhealed = []
        for outcome in reader.read(self._context, sorted(purged), waits):
            if isinstance(outcome.update, Unread):
                unhealed.append(outcome.update.page)
            else:
                yield outcome
        if unhealed:
            time.sleep(_AFTER_PURGE)  # the wiki may answer first and store afterwards
            yield from reader.read(self._context, unhealed, waits, purged=True)

    def _purge(self, pages: list[Page]) -> set[Page]:
        """Purges as many as it may. The others come in the next pass, but those of a failed request after a pause."""
        context, waits, tried = self._context, self._cursor.waits, pages[: self._purges]
        purged = context.pages.purge(tried)
        self._purges = self._purges - len(tried) if len(purged) == len(tried) else 0
        done = set(tried) if context.api.purges.left() else purged
        for page in pages:
            wait = waits.get(page, Wait(self._now))
            waits[page] = replace(
                wait, purged=self._now if page in done else wait.purged, missed_purge=page not in done
            )
        return purged

    def _take(self, outcome: Outcome, *, is_look: bool = True) -> Iterator[Update]:
        if (cause := self._awaiting_purge.get(outcome.update.page)) and not isinstance(outcome.update, Gone):
            outcome = Outcome(Unread(outcome.update.page, cause), is_settled=False)
        update, cursor = outcome.update, self._cursor
        page, reason = update.page, update.reason if isinstance(update, Unread) else ""
        self._looked_at.add(page)
        wait = cursor.waits.pop(page, Wait(self._now))
        if not outcome.is_settled:
            after = wait.after_look(self._now, self._jobs, reason) if is_look else replace(wait, reason=reason)
            if after:
                cursor.waits[page] = after
        if isinstance(update, Unread):
            yield update
            return
        cursor.expiries.pop(page, None)
        if outcome.protected_until:
            cursor.expiries[page] = outcome.protected_until
        old, new = self._known.reading(page), None if isinstance(update, Gone) else update
        if new and not old:
            cursor.position.pages += 1
        elif old and not new:
            cursor.position.pages -= 1
            update = Gone(page, has_vanished=page not in self._openly_logged)
        self._move_anchor(self._context.info.site.title(page), new)
        found = set(_effects(page, old, new, self._known))
        subject = subject_of(page, self._context.info.site)
        if subject and (old and old.revision) != (new and new.revision):
            found.add((Effect.NEW_DATA, subject))
        if self._is_first:  # the other pages are still to be read anyway
            found = {(effect, cause) for effect, cause in found if effect == Effect.TYPED}
        self._new_causes |= found
        if not found <= cursor.causes:
            cursor.causes |= found
            self._known.cursor = str(cursor)
        yield update
        if page.namespace == PROPERTY or _defines(old) != _defines(new):
            self._context.forget_schema()

    def _move_anchor(self, title: str, new: Reading | None) -> None:
        anchor = self._cursor.anchor
        if title == anchor.title or (new and new.revision.id > anchor.revision):
            self._cursor.anchor = Anchor(new.revision.id, new.revision.timestamp, title) if new else Anchor()


def _defines(reading: Reading | None) -> object:
    """What, of a page that is no property, other pages are read through."""
    if not reading:
        return None, []
    return reading.redirect, [fact for fact in reading.facts if fact.predicate == IMPORTED_FROM]


def _effects(page: Page, old: Reading | None, new: Reading | None, known: Known) -> Iterator[tuple[Effect, Page]]:
    """Tells how a change to one page changes the facts of others, which get no revision for it.

    Call it before `known` has the new reading. A change to the block alone has no effect.
    """
    if (old and old.stamp) != (new and new.stamp) and any(True for _ in known.including(page)):
        yield Effect.INCLUDING, page
    was, now = old and old.redirect, new and new.redirect
    if was and was != now:
        # The store has the pages that name a redirect down as naming its target.
        yield from ((Effect.MENTIONING, each) for each in (page, *_chain(was, known)))
    if page.namespace == PROPERTY and (was != now or _declarations(old) != _declarations(new)):
        yield Effect.TYPED, page
    if any(reading and reading.protected for reading in (old, new)):  # protection may cascade
        included = set(old.templates if old else ()) ^ set(new.templates if new else ())
        yield from ((Effect.ITSELF, each) for each in included if old)


def _affected(effect: Effect, page: Page, known: Known, schema: Schema) -> set[Page]:
    match effect:
        case Effect.ITSELF | Effect.NEW_DATA:
            return {page}
        case Effect.INCLUDING:
            return set(known.including(page))
        case Effect.MENTIONING:
            return set(known.mentioning(page))
    properties = {page, schema.redirects.term(page)}
    properties |= {alias for alias, target in schema.redirects.resolved.items() if target in properties}
    records = {user for prop in properties for user in known.mentioning(prop) if user.namespace == PROPERTY}
    properties |= {record for record in records if properties.intersection(schema.type_of(record).fields)}
    return {user for prop in properties for user in known.mentioning(prop)}


def _chain(page: Page, known: Known) -> list[Page]:
    chain = [page]
    while (reading := known.reading(chain[-1])) and reading.redirect and reading.redirect not in chain:
        chain.append(reading.redirect)
    return chain


def _declarations(reading: Reading | None) -> set[Fact]:
    return {fact for fact in reading.facts if fact.predicate in DECLARING} if reading else set()
