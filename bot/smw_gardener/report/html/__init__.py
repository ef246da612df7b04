"""The report of a pass as one HTML file that loads nothing."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from smw_gardener.answers.what_if import Effect
from smw_gardener.garden.inspection import Inspection
from smw_gardener.garden.result import Result
from smw_gardener.model.errors import InputError
from smw_gardener.report.html.data import report_data
from smw_gardener.report.html.file import HtmlFile, assembled
from smw_gardener.report.html.summary import Kind, Pace, summarised

_STYLES = ("page.css", "lists.css")
_SCRIPTS = ("dom.js", "proof.js", "diff.js", "cards.js", "page.js")


class Report:
    """Checks its path when it is made, which must be before the pass. `write` serves as the pass's `inspect`."""

    def __init__(self, path: Path, kind: Kind) -> None:
        self.path, self._kind, self._file = path, kind, HtmlFile(path)
        self.failure: InputError | None = InputError(f"{path} was not written, as the pass did not get that far.")
        """Kept, not raised, so that the result of the pass is still printed."""

    def write(self, inspection: Inspection, result: Result, effect: Effect | None = None) -> None:
        """Writes the report. The file appears whole or not at all."""
        text = rendered(inspection, result, self._kind, effect)
        try:
            self._file.write(text)
            self.failure = None
        except InputError as error:
            self.failure = error


def rendered(inspection: Inspection, result: Result, kind: Kind, effect: Effect | None = None) -> str:
    closure = inspection.closure
    pace = Pace(inspection.settings.edit_delay, inspection.wiki.is_live)
    with inspection.state.transaction(), _no_collection():
        lists = report_data(closure, result, effect, inspection.progress)
        summary = summarised(closure.site, pace, result, kind, effect)
        return assembled("report.html", _STYLES, _SCRIPTS, lists, summary=summary)


@contextmanager
def _no_collection() -> Iterator[None]:
    """Proofs are many small objects that all stay alive. Looking for garbage among them took a third of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
