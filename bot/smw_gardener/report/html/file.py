"""An HTML file that loads nothing: how it is put together, and how it is written."""

import base64
import hashlib
import json
import os
from collections.abc import Iterable
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from smw_gardener.model.errors import InputError

_SUFFIXES = (".html", ".htm")


class HtmlFile:
    """Checks its path when it is made, so that a slip shows before the work. Both steps raise InputError."""

    def __init__(self, path: Path) -> None:
        if path.suffix.lower() not in _SUFFIXES:  # so that a slip cannot overwrite a config or an export
            raise InputError(f"--report {path}: the name must end in .html.")
        self._path = path
        self._target = Path(os.path.realpath(path))
        self._draft = self._target.with_name(f".{self._target.stem[:100]}.{os.getpid()}.part")
        try:
            if self._target.exists() and not self._target.is_file():
                raise InputError(f"--report {path}: it is not a plain file. Give the name of a file.")
            self._draft.touch()
            self._draft.unlink()
        except OSError as error:
            raise self._unwritable(error) from None

    def write(self, text: str) -> None:
        """The file appears whole or not at all."""
        try:
            self._draft.write_text(text, encoding="utf-8", errors="replace", newline="\n")
            self._draft.replace(self._target)
        except OSError as error:
            raise self._unwritable(error) from None
        finally:
            self._draft.unlink(missing_ok=True)

    def _unwritable(self, error: OSError) -> InputError:
        return InputError(f"--report {self._path} cannot be written: {error.strerror}. Choose another place.")


def assembled(template: str, styles: Iterable[str], scripts: Iterable[str], data: object, **values: object) -> str:
    """Fills a template of this folder, with the styles and scripts inside it, and the data for those scripts."""
    style = "".join(map(_source, styles))
    script = '"use strict";\n' + "".join(map(_source, scripts))
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(_source(template)).render(
        style=Markup(style), style_hash=_hash(style),
        script=Markup(script), script_hash=_hash(script),
        data=Markup(text.replace("<", "\\u003c")),  # no text can then end the element that holds it
        **values,
    )  # fmt: skip


def _source(name: str) -> str:
    return (files(__package__) / name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
