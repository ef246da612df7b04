"""How the last pass went. It is a file of its own, so that it tells also when the wiki or the state is broken."""

import json
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pydantic import BaseModel, ValidationError

from smw_gardener.garden.result import Result
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.wording import counted

_FILE = "status.json"
_MAX_PROBLEMS = 200


class Status(BaseModel):
    """Times are seconds since 1970. The counts are those of the last pass that got as far as saving."""

    last_pass: float | None = None
    last_success: float | None = None
    error: str = ""
    saved: int = 0
    pending: int = 0
    stale: int = 0
    """Pages whose block is out of date, and which a guard keeps the bot from."""
    suspended: int = 0
    """Rules that the wiki's present state keeps from running."""
    violations: int = 0
    unwritten: int = 0
    in_doubt: int = 0
    problems: list[Problem] = []

    @property
    def lag(self) -> float | None:
        """How old the newest change may be that the bot has not dealt with."""
        return self.last_success and max(0.0, time.time() - self.last_success)

    def faults(self, max_lag: float) -> list[str]:
        """Why a monitor should raise the alarm."""
        if self.last_pass is None:
            return ["no pass has ended yet"]
        faults = [f"the last pass failed: {self.error}"] if self.error else []
        if self.lag and max_lag and self.lag > max_lag:
            faults.append(f"no pass has succeeded for {counted(round(self.lag), 'second')}")
        if self.pending and not self.error:
            faults.append(f"{counted(self.pending, 'page')} could not be brought up to date")
        if self.stale:
            faults.append(f"{counted(self.stale, 'block')} that the bot may not touch cannot be kept true")
        if self.suspended:
            faults.append(f"{counted(self.suspended, 'rule is', 'rules are')} suspended")
        return faults


def read_status(folder: Path | None) -> Status:
    if not folder:
        raise InputError("No state is named. Give --state DIR, --wiki URL or --config FILE, as for the passes.")
    try:
        return Status.model_validate_json((folder / _FILE).read_bytes())
    except (FileNotFoundError, ValidationError):
        return Status()


@contextmanager
def recording(folder: Path | None) -> Iterator[Callable[[Result], None]]:
    """Notes how the pass ends, unless it is interrupted. The caller holds the lock, and hands in any result."""
    status = read_status(folder) if folder else Status()
    started = time.time()

    def record(result: Result) -> None:
        failure = result.failure
        status.last_pass, status.error = started, str(failure or "")
        status.last_success = status.last_success if failure else started
        status.saved, status.pending = result.count("saved"), int(result.stats.get("pending", 0))
        status.violations, status.unwritten = len(result.violations), len(result.unwritten)
        status.in_doubt = len(result.in_doubt)
        status.stale = int(result.stats.get("stale", 0))
        status.suspended = int(result.stats.get("suspended", 0))
        status.problems = result.problems[:_MAX_PROBLEMS]

    try:
        yield record
    except Exception as error:
        status.last_pass, status.error = started, str(error) or type(error).__name__
        raise
    finally:
        if folder:
            with suppress(OSError):  # on a full disk, the growing lag tells
                (draft := folder / f"{_FILE}.new").write_text(json.dumps(status.model_dump()), encoding="utf-8")
                draft.replace(folder / _FILE)
