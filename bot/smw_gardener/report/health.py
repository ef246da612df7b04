"""The bot's status, for people and monitors. The first line alone is enough for a monitor."""

import time
from typing import Any

from rich.console import Console

from smw_gardener.garden.state.status import Status
from smw_gardener.model.wording import counted
from smw_gardener.report.terminal import say, show_problems


def status_json(status: Status, faults: list[str]) -> dict[str, Any]:
    times = {"last_pass": _moment(status.last_pass), "last_success": _moment(status.last_success)}
    lag = None if status.lag is None else round(status.lag)
    return {"ok": not faults, "faults": faults, "lag": lag} | status.model_dump() | times


def show_status(out: Console, status: Status, faults: list[str]) -> None:
    if faults:
        say(out, ("FAILING", "bold red"), ": ", " ".join("; ".join(faults).split()))
    elif status.in_doubt:
        say(out, ("OK", "bold green"), f": last pass {_age(status.lag)} ago, with {status.in_doubt:,} in doubt")
    else:
        say(out, ("OK", "bold green"), f": up to date as of {_age(status.lag)} ago")
    if status.last_pass:
        rows = {
            "Last pass": _moment(status.last_pass),
            "Last success": _moment(status.last_success) or "never",
            "Lag": _age(status.lag),
            "Saved": counted(status.saved, "page"),
            "Pending": counted(status.pending, "page"),
            "Suspended": counted(status.suspended, "rule"),
            "Violations": f"{status.violations:,}",
            "Unwritten": f"{status.unwritten:,}",
            "In doubt": f"{status.in_doubt:,}",
        }
        for name, value in rows.items():
            say(out, (f"{name:<14}", "dim"), str(value))
        show_problems(out, status.problems)


def _moment(seconds: float | None) -> str | None:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(seconds)) if seconds else None


def _age(seconds: float | None) -> str:
    if seconds is None:
        return "unknown"
    for unit, size in (("day", 86400), ("hour", 3600), ("minute", 60)):
        if seconds >= 2 * size:
            return counted(round(seconds / size), unit)
    return counted(round(seconds), "second")
