"""The daemon: one pass after another, for months."""

import logging
import sqlite3
import time
from collections.abc import Callable

from smw_gardener.garden import passes
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect
from smw_gardener.garden.result import Result
from smw_gardener.garden.state.database import Busy
from smw_gardener.model.errors import GardenerError, InputError
from smw_gardener.model.values import Page
from smw_gardener.wiki.protocol import Wiki

_MAX_WAIT = 3600
_CONNECTION_AGE = 3600  # after which the wiki's namespaces and the account's rights are read again

log = logging.getLogger(__name__)


class Watch:
    """`settings` is asked before each pass, so that changes to the config need no restart."""

    def __init__(self, settings: Callable[[], Settings], report: Callable[[Result], None]) -> None:
        self._settings, self._report = settings, report
        self._wiki: Wiki | None = None
        self._connected = (0.0, Settings())
        self._refusals: dict[Page, tuple[int, float]] = {}
        """For each page that the wiki would not save: how often, and when to try again."""

    def forever(self) -> None:
        """Makes passes until it is interrupted, or the very first one meets bad input."""
        failures, is_first, settings = 0, True, self._settings()
        try:
            while True:
                try:
                    settings = self._settings()
                    failures = 0 if self._pass(settings) else failures + 1
                except Busy as busy:
                    log.info("%s", busy)
                except (GardenerError, OSError, sqlite3.Error) as error:
                    if is_first and isinstance(error, InputError):
                        raise
                    log.error("%s", error)
                    failures += 1
                if failures:
                    self._disconnect()
                    log.info("Trying again in %g s.", _wait(settings.interval, failures))
                is_first = False
                time.sleep(_wait(settings.interval, failures))
        finally:
            self._disconnect()

    def _pass(self, settings: Settings) -> bool:
        now = time.monotonic()
        resting = [page for page, (_, until) in self._refusals.items() if until > now]
        result = passes.run(settings, connection=lambda: self._connection(settings), resting=resting)
        for edit in result.edits:
            count = self._refusals.pop(edit.page, (0, 0))[0] + 1
            if edit.status == "failed":
                self._refusals[edit.page] = count, now + _wait(settings.interval, count)
        self._report(result)
        if result.stopped:
            log.error("%s", result.stopped)
        return not result.stopped

    def _connection(self, settings: Settings) -> Wiki:
        since, used = self._connected
        if not settings.is_live or settings != used or time.monotonic() - since > _CONNECTION_AGE:
            self._disconnect()
        if not self._wiki:
            self._wiki, self._connected = connect(settings, saving=True), (time.monotonic(), settings)
        return self._wiki

    def _disconnect(self) -> None:
        wiki, self._wiki = self._wiki, None
        if wiki:
            wiki.close()


def _wait(interval: float, failures: int) -> float:
    return max(interval, min(_MAX_WAIT, interval * 2.0 ** min(failures, 20)))
