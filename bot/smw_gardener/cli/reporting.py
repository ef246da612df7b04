"""The option --report, which `run` and `check` share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings
    from smw_gardener.report.html import Report
    from smw_gardener.report.html.summary import Kind

_HELP = "Also write a report to read in a browser, with diffs and proofs."
ReportPath = Annotated[Path | None, Option("--report", metavar="FILE.html", help=_HELP, show_default=False)]


def planned_report(path: Path | None, kind: "Kind") -> "Report | None":
    """Prepares the report, if one is wanted. Raises InputError if it could not be written there."""
    if not path:
        return None
    from smw_gardener.report.html import Report

    return Report(path, kind)


@contextmanager
def announced(report: "Report | None", settings: "Settings") -> Iterator[None]:
    """After the result, says where the report is, or raises why there is none. A failure of the pass goes first."""
    from smw_gardener.report.terminal import console, say

    try:
        yield
    finally:
        if report and not (report.failure or settings.quiet):
            say(console(stderr=settings.as_json), f"Report: {report.path}")
    if report and report.failure:
        raise report.failure
