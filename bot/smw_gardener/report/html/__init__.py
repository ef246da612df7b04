"""The report of a pass as one HTML file that loads nothing."""

import base64
import gc
import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from smw_gardener.answers.what_if import Effect
from smw_gardener.garden.inspection import Inspection
from smw_gardener.garden.result import Result
from smw_gardener.model.errors import InputError
from smw_gardener.report.html.data import report_data
from smw_gardener.report.html.summary import Kind, Pace, summarised

_SUFFIXES = (".html", ".htm")
_STYLES = ("page.css", "lists.css")
_SCRIPTS = ("dom.js", "proof.js", "diff.js", "cards.js", "page.js")


class Report:
    """Checks its path when it is made, which must be before the pass. `write` serves as the pass's `inspect`."""

    def __init__(self, path: Path, kind: Kind) -> None:
        if path.suffix.lower() not in _SUFFIXES:  # so that a slip cannot overwrite a config or an export
            raise InputError(f"--report {path}: the name must end in .html.")
        self.path, self._kind = path, kind
        self._target = Path(os.path.realpath(path))
        self._draft = self._target.with_name(f".{self._target.stem[:100]}.{os.getpid()}.part")
        self.failure: InputError | None = InputError(f"{path} was not written, as the pass did not get that far.")
        """Kept, not raised, so that the result of the pass is still printed."""
        try:
            if self._target.exists() and not self._target.is_file():
                raise InputError(f"--report {path}: it is not a plain file. Give the name of a file.")
            self._draft.touch()
            self._draft.unlink()
        except OSError as error:
            raise self._unwritable(error) from None

    def write(self, inspection: Inspection, result: Result, effect: Effect | None = None) -> None:
        """Writes the report. The file appears whole or not at all."""
        text = rendered(inspection, result, self._kind, effect)
        try:
            self._draft.write_text(text, encoding="utf-8", errors="replace", newline="\n")
            self._draft.replace(self._target)
            self.failure = None
        except OSError as error:
            self.failure = self._unwritable(error)
        finally:
            self._draft.unlink(missing_ok=True)

    def _unwritable(self, error: OSError) -> InputError:
        return InputError(f"--report {self.path} cannot be written: {error.strerror}. Choose another place.")


def rendered(inspection: Inspection, result: Result, kind: Kind, effect: Effect | None = None) -> str:
    closure = inspection.closure
    pace = Pace(inspection.settings.edit_delay, inspection.wiki.is_live)
    with inspection.state.transaction(), _no_collection():
        lists = report_data(closure, result, effect, inspection.progress)
        data = json.dumps(lists, ensure_ascii=False, separators=(",", ":"))
    style = "".join(map(_source, _STYLES))
    script = '"use strict";\n' + "".join(map(_source, _SCRIPTS))
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(_source("report.html")).render(
        summary=summarised(closure.site, pace, result, kind, effect),
        style=Markup(style), style_hash=_hash(style),
        script=Markup(script), script_hash=_hash(script),
        data=Markup(data.replace("<", "\\u003c")),  # no text can then end the element that holds it
    )  # fmt: skip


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


def _source(name: str) -> str:
    return (files(__package__) / name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
