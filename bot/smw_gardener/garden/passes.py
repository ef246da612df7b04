"""Whole passes, from the settings to a Result."""

import time
from collections.abc import Callable, Collection, Sequence
from contextlib import closing, nullcontext
from typing import TypeAlias

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect, finish_saving
from smw_gardener.garden.findings import add_findings
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.opening import named_page, viewed
from smw_gardener.garden.planning.partial_read import PartialRead
from smw_gardener.garden.reasoning import rulebook
from smw_gardener.garden.result import Result
from smw_gardener.garden.state import status
from smw_gardener.garden.state.database import discard, is_damage, locked, stored_state
from smw_gardener.garden.writing.tending import Tending
from smw_gardener.model.errors import Problem
from smw_gardener.model.values import Page
from smw_gardener.wiki.protocol import Progress, Wiki, no_progress

Inspect: TypeAlias = Callable[[Garden, Result], None]
"""Called with the result while the garden is still open, to make a report with proofs for instance."""


def dry_run(
    settings: Settings, titles: Sequence[str] = (), *, full: bool = False, progress: Progress = no_progress,
    inspect: Inspect | None = None,
) -> Result:  # fmt: skip
    started = time.monotonic()
    with viewed(settings, progress, full=full) as garden:
        return _finished(garden, Tending(garden, titles).dry_run(), started, inspect)


def check(
    settings: Settings, titles: Sequence[str] = (), *, progress: Progress = no_progress, inspect: Inspect | None = None
) -> Result:
    """The violations of the named pages, or of all."""
    started, result = time.monotonic(), Result()
    with viewed(settings, progress) as garden:
        named = {garden.site.title(named_page(garden, title).base) for title in titles}
        add_findings(garden, result, PartialRead(garden))
        result.violations = [violation for violation in result.violations if not named or violation.title in named]
        result.unwritten = []
        return _finished(garden, result, started, inspect)


def run(
    settings: Settings, titles: Sequence[str] = (), *, full: bool = False, progress: Progress = no_progress,
    inspect: Inspect | None = None, connection: Callable[[], Wiki] | None = None, resting: Collection[Page] = (),
) -> Result:  # fmt: skip
    """A pass that saves. A wiki from `connection` is left open. Raises Busy if another pass is saving."""
    started, folder = time.monotonic(), settings.state_folder

    def tend(wiki: Wiki, news: list[Problem]) -> Result:
        with stored_state(folder) as state:
            garden = Garden(settings, wiki, state, progress)
            garden.news += news
            garden.requests_before = wiki.requests if connection else 0
            is_due = 0 < settings.reconcile_every <= time.time() - state.note("reconciled", 0)
            garden.refresh(full=full or is_due, may_purge=True)
            result = Tending(garden, titles, resting).run()
            saved = {edit.page for edit in result.edits if edit.status == "saved"}
            result.stats["pending"] = len(set(garden.agenda.pages("plan")) - saved)
            finish_saving(wiki)
            return _finished(garden, result, started, None if state.has_failed else inspect)

    # A pass over a few pages tells nothing of how the wiki is kept.
    with locked(folder), status.recording(None if titles else folder) as record:
        rulebook.check_files(settings.rules)
        with nullcontext(connection()) if connection else closing(connect(settings, saving=True)) as opened:
            try:
                result = tend(opened, [])
            except Exception as error:
                if not (folder and is_damage(error)):
                    raise
                discard(folder)
                result = tend(opened, [Problem(str(folder), "The state was damaged, and has been made anew.")])
        record(result)
    return result


def _finished(garden: Garden, result: Result, started: float, inspect: Inspect | None) -> Result:
    result.stats |= {"pages_read": garden.pages_read, "requests": garden.wiki.requests - garden.requests_before}
    result.stats["seconds"] = round(time.monotonic() - started, 2)
    if inspect:
        inspect(garden, result)
    return result
