"""Brings the stored readings up to date with the wiki."""

import time
from collections.abc import Container, Iterable, Set

from smw_gardener.garden.config.settings import Premises
from smw_gardener.garden.reading import withholding
from smw_gardener.garden.state.tables import Tables
from smw_gardener.model.errors import Problem
from smw_gardener.model.values import Page
from smw_gardener.wiki.protocol import Gone, Progress, Reading, Update, Wiki

_RECONCILED = "reconciled"


class Reader:
    """Each of its methods is one transaction. Storing a reading puts the work that it causes on the agenda."""

    def __init__(self, wiki: Wiki, tables: Tables, progress: Progress, premises: Premises) -> None:
        self._wiki, self._progress, self._premises = wiki, progress, premises
        self._remarks, self._doubts = tables.remarks, tables.doubts
        self._state, self._pages, self._agenda = tables.state, tables.pages, tables.agenda
        self.problems: list[Problem] = []
        """Those that are reported once, by the pass that finds them."""

    def seconds_since_full_read(self) -> float:
        return time.time() - float(self._state.note(_RECONCILED, 0))

    def sync(self, *, full: bool = False, may_purge: bool = False) -> None:
        """Reads the pages that have changed since the last pass, or with `full` all pages."""
        decided = withholding.decide(self._premises, self._wiki)
        with self._state.transaction():
            self._end_discretion()
            is_first = not self._pages.cursor
            withholds_others = self._pages.withhold(decided.withheld)
            full = full or is_first or withholds_others
            self._store(self._wiki.sync(self._pages, full=full, may_purge=may_purge, progress=self._progress))
            if full:
                self._state.set_note(_RECONCILED, time.time())
            if is_first and self._pages.with_content():  # the bot was here before, and may have been reverted
                self._agenda.add("contest", self._pages.all())
            if withholds_others or (is_first and self._wiki.is_live):  # a new state cannot tell what has vanished
                self._begin_discretion()
            self.problems += decided.problems(self._pages, self._wiki.site)

    def reread(self, saved: Iterable[Page], others: Iterable[Page] = (), *, with_history: bool = False) -> None:
        """Reads the pages that the bot has just saved, and any others that are known to have changed.

        `with_history` is for rules that look at the bot's own edits in a page's history.
        """
        own = set(saved)
        with self._state.transaction():
            if not self._store(self._wiki.reread(sorted({*own, *others}), self._pages), own):
                # Someone is at work, and half of what they did, such as a move's old title alone, would mislead.
                self._store(self._wiki.sync(self._pages, full=False, may_purge=False, progress=self._progress))
            if with_history:
                self._agenda.add("supplement", own)

    def catch_up(self) -> None:
        """Reads the pages whose data pages have just been saved, and purges them, so that SMW stores the new facts."""
        with self._state.transaction():
            self._store(self._wiki.sync(self._pages, full=False, may_purge=True, progress=self._progress))

    def _store(self, updates: Iterable[Update], saved: Container[Page] = ()) -> bool:
        """Stores the updates, and returns whether all were the bot's own saves of those pages."""
        are_all_own, may_have_lost_secret = True, False
        vanished = self._pages.vanished()
        for update in updates:
            is_own = isinstance(update, Reading) and self._is_own_save(update, saved)
            old = self._pages.store(update, is_own_save=is_own)
            if not is_own:
                are_all_own = False
            if isinstance(update, Reading):
                self._report_unstored(update, old)
            if _loses_secret(update, old, vanished):
                may_have_lost_secret = True
        if may_have_lost_secret:
            self._begin_discretion()
        self._state.set_note("cursor", self._pages.cursor)
        return are_all_own

    def _begin_discretion(self) -> None:
        """Has every block looked at, since any may hold something that has just become a secret."""
        pages = self._pages.with_content()
        self._agenda.add("discreet", pages)
        self._agenda.add("plan", pages)

    def _end_discretion(self) -> None:
        """Ends it for the pages that say all they should and no more."""
        if discreet := set(self._agenda.pages("discreet")):
            unfinished = {*self._agenda.pages("plan"), *self._remarks.pages(), *self._doubts.pages()}
            self._agenda.done("discreet", discreet - unfinished)

    def _is_own_save(self, reading: Reading, saved: Container[Page]) -> bool:
        return reading.page in saved and reading.revision.editor == self._wiki.account

    def _report_unstored(self, new: Reading, old: Reading | None) -> None:
        known = old.unstored if old else ()
        if lost := sorted(set(new.unstored) - set(known)):
            remedy = "Look for a warning of SMW on the page, and at the property's type and allowed values."
            message = f"SMW did not store {', '.join(lost)}. The bot will not try again. {remedy}"
            self.problems.append(Problem(self._wiki.site.title(new.page), message))


def _loses_secret(update: Update, old: Reading | None, vanished: Set[Page]) -> bool:
    """Tells whether a page has vanished, or has lost facts that it may have had from a template that did."""
    if isinstance(update, Gone):
        return update.has_vanished
    if isinstance(update, Reading) and old and not vanished.isdisjoint(old.templates):
        return not set(old.facts) <= set(update.facts)
    return False
