"""The arguments of `#ask` and `#show`, sorted as SMW sorts them: conditions, printouts and settings."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from smw_gardener.model.values import BLANKS
from smw_gardener.wiki.queries.unsure import Unsure

_BRACKETED = re.compile(r"\[\[[^\[\]]*\]\]")
_WITHOUT_EFFECT = ("", "@annotation", "@notrace")
_YES, _NO = ("yes", "true", "on", "1"), ("no", "false", "off", "0", "")


class Printout(NamedTuple):
    """`?name#style=label`. The result itself has the empty name."""

    name: str
    style: str = ""
    """A lone `#` gives "-", which asks for the plain value."""
    label: str | None = None


@dataclass(frozen=True)
class Request:
    conditions: str
    printouts: tuple[Printout, ...]
    settings: Mapping[str, str]
    is_show: bool
    unread: tuple[str, ...]
    """The arguments whose effect is not known."""

    @property
    def format(self) -> str:
        """With no format named, SMW makes a list of one column, and a table of any other number."""
        name = self.settings.get("format", "").lower()
        if name in ("", "auto"):
            return "plainlist" if len(self.printouts) == 1 else "table"
        return "plainlist" if name == "template" else name

    def number(self, key: str, default: int) -> int:
        text = self.settings.get(key, str(default))
        if not re.fullmatch("[0-9]{1,9}", text):
            raise Unsure(f"its {key} is not a whole number")
        return int(text)

    def is_on(self, key: str) -> bool:
        text = self.settings.get(key, "").lower()
        if text not in (*_YES, *_NO):
            raise Unsure(f'its "{key}" is neither yes nor no')
        return text in _YES

    def text(self, key: str) -> str:
        """In `intro`, `outro` and `default`, an underscore stands for a space."""
        return self.settings.get(key, "").replace("_", " ")

    def listed(self, key: str) -> list[str]:
        return [part.strip(BLANKS) for part in self.settings.get(key, "").split(",")]


def read_request(function: str, arguments: Sequence[str]) -> Request:
    first, is_show = arguments[0], function == "#show"
    printouts, settings, unread = [], {}, []
    if first.startswith(("?", "+")) or (not is_show and "=" in _BRACKETED.sub("", first)):
        unread.append(first)
    for argument in arguments[1:]:
        key, equals, value = argument.partition("=")
        if argument.startswith("?"):
            printouts.append(_printout(argument[1:]))
        elif equals and not key.startswith("+") and "[[" not in key:
            settings[key.strip(BLANKS).lower()] = value.strip(BLANKS)
        elif argument not in _WITHOUT_EFFECT:
            unread.append(argument)
    main_label = settings.get("mainlabel", "")
    if not is_show and main_label != "-" and all(printout.name for printout in printouts):
        printouts.insert(0, Printout("", label=main_label))
    conditions = first.replace("&lt;", "<").replace("&gt;", ">")
    return Request(f"[[:{conditions}]]" if is_show else conditions, tuple(printouts), settings, is_show, tuple(unread))


def _printout(text: str) -> Printout:
    asked, has_label, label = text.partition("=")
    name, has_style, style = asked.partition("#")
    style = (style.strip(BLANKS) or "-") if has_style else ""
    return Printout(name.strip(BLANKS), style, label.strip(BLANKS) if has_label else None)
