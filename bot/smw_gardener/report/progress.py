"""News of a pass while it runs, on standard error: bars at a terminal, and plain lines with a time elsewhere."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console

from smw_gardener.report.terminal import console, say
from smw_gardener.wiki.protocol import Progress

_LOG_SECONDS = 30

log = logging.getLogger(__name__)


class _Handler(logging.Handler):
    def __init__(self, out: Console) -> None:
        super().__init__()
        self._out = out

    def emit(self, record: logging.LogRecord) -> None:
        if self._out.is_terminal:
            say(self._out, (record.getMessage(), "yellow" if record.levelno > logging.INFO else ""))
        else:
            moment = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(record.created))
            say(self._out, f"{moment} {record.levelname} {record.getMessage()}")


@contextmanager
def progress_display(*, quiet: bool = False) -> Iterator[Progress]:
    """Shows progress and the package's log, or with `quiet` only its warnings."""
    out, logger = console(stderr=True), logging.getLogger("smw_gardener")
    handler = _Handler(out)
    logger.addHandler(handler)
    logger.setLevel(logging.WARNING if quiet else logging.INFO)
    logger.propagate = False
    try:
        with _bars(out) if out.is_terminal and not quiet else _lines() as progress:
            yield progress
    finally:
        logger.removeHandler(handler)


@contextmanager
def _bars(out: Console) -> Iterator[Progress]:
    from rich import progress as bars  # a run from cron needs none of it

    columns = (
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.TextColumn("{task.fields[count]}"),
        bars.TimeRemainingColumn(compact=True),
    )
    with bars.Progress(*columns, console=out, transient=True, redirect_stdout=False) as display:
        tasks: dict[str, bars.TaskID] = {}

        def show(task: str, done: int, total: int | None) -> None:
            if task not in tasks:
                tasks[task] = display.add_task(task, total=total, count="")
            count = f"{done:,}" if done or total else ""
            if total:
                count += f"/{total:,}"
            display.update(tasks[task], completed=done, total=total, count=count)
            if done == total:
                display.remove_task(tasks.pop(task))

        yield show


@contextmanager
def _lines() -> Iterator[Progress]:
    last = time.monotonic()

    def show(task: str, done: int, total: int | None) -> None:
        nonlocal last
        if time.monotonic() - last > _LOG_SECONDS:
            last = time.monotonic()
            log.info("%s: %s%s", task, f"{done:,}", f" of {total:,}" if total else "")

    yield show
