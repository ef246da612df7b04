"""Stand-ins that travel through expansion in place of text that is quoted, missing or not known.

They are made of control characters, which no page holds, and of private characters, which no markup matches.
"""

import re
import unicodedata
import zlib
from collections.abc import Iterable

QUOTE = "\x7f"
"""Stands on both sides of what <nowiki> or a similar tag protects."""
MISSING = "\x03"
"""The output of a template that does not exist, or that includes itself."""

# Besides the names of properties, these tell what an unknown text may hold. No property has such a name.
ANYTHING = "*"
CATEGORIES = "#category"
CATEGORY_NAMED = "#category "
"""Starts the title of one category, where CATEGORIES stands for any."""
SWITCH = "#switch"
"""`[[SMW::off]]` or `[[SMW::on]]`, which decide whether the annotations after them count."""
FRAGMENT = "#fragment"
"""A piece of a statement, such as `Near::A` or `Near=A`. It states something only in the right place."""

_START, _NEXT, _END = "\x01", "\x02", "\x04"
_HIDE = {code: 0xF0000 + code for code in range(128)}
_REVEAL = {hidden: code for code, hidden in _HIDE.items()} | {ord(QUOTE): None}
_UNKNOWN = re.compile(f"{_START}([^{_NEXT}{_END}]*){_NEXT}?([^{_END}]*)")
_QUOTED = re.compile(f"{QUOTE}[^{QUOTE}]*{QUOTE}")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")

QUOTED_NEWLINE = "\n".translate(_HIDE)


def cleaned(text: str) -> str:
    """The text as MediaWiki would save it."""
    return unicodedata.normalize("NFC", _CONTROL.sub("\ufffd", text))


def quoted(text: str) -> str:
    return QUOTE + text.translate(_HIDE) + QUOTE


def unquoted(text: str) -> str:
    return text.translate(_REVEAL)


def without_quoted(text: str) -> str:
    return _QUOTED.sub("", text)


def as_stored(text: str) -> str:
    """SMW is handed a placeholder for each tag, not its content. No value that holds one can be written."""
    return _QUOTED.sub(lambda tag: f"{QUOTE}'\"`UNIQ--tag-{zlib.crc32(tag[0].encode()):08X}-QINU`\"'{QUOTE}", text)


def unknown(function: str, may_hold: Iterable[str] = ()) -> str:
    """The result of a function that was not evaluated, with the properties that it may annotate when it is shown."""
    return _START + _NEXT.join(part.translate(_HIDE) for part in (function, *sorted(may_hold))) + _END


def first_unknown(*texts: str) -> str:
    """The name of a function on whose result one of the texts depends, or ""."""
    text = "".join(texts)
    found = _UNKNOWN.search(text) if _END in text else None
    return (unquoted(found[1]) or "?") if found else ""


def all_unknown(*texts: str) -> list[str]:
    """The names of all functions whose results stand in the texts."""
    return [unquoted(function) for function, _ in _UNKNOWN.findall("".join(texts))]


def with_unknown_as(stand_in: str, text: str) -> str:
    return _UNKNOWN.sub(stand_in, text).replace(_END, "")


def held(text: str) -> dict[str, str]:
    """What the unknown parts of the text may hold, each with the first function whose result may hold it."""
    found: dict[str, str] = {}
    if _NEXT in text:
        for function, names in _UNKNOWN.findall(text):
            for name in filter(None, names.split(_NEXT)):
                found.setdefault(unquoted(name), unquoted(function))
    return found
