"""Finds the message behind an English text, for the texts that cannot carry their message's name.

Those are the sentences in the built-in rule files, which are rule files like any other, and what the state keeps as
plain text. A text that matches no message stays English.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache, partial

from smw_gardener.model.messages.catalogue import Argument, Catalogue, Numbers, Phrase
from smw_gardener.model.messages.fallbacks import ENGLISH
from smw_gardener.model.messages.phrases import deferred
from smw_gardener.model.messages.sources import shipped

BUILTIN = ("check-", "because-")
REMARKS = ("remark-",)
NAMES = ("name-", "term-", "characteristic-")
"""Each tells how the names of the messages start among which a text is looked for."""

_MAX_LENGTH = 2_000
_COUNT, _NESTED = "count", ("reason", "output")


def builtin(text: str) -> str:
    """Makes a phrase of a message or a reason in a built-in rule file."""
    return _lazily(text, BUILTIN)


def remark(text: str) -> str:
    """Makes a phrase of a problem, of a cause of doubt, or of the reason why a fact is not written."""
    return _lazily(text, REMARKS)


def constraint_name(text: str) -> str:
    """Makes a phrase of the name of a built-in constraint."""
    return _lazily(text, NAMES)


@lru_cache(maxsize=4096)
def find(text: str, families: tuple[str, ...]) -> tuple[str, dict[str, Argument]] | None:
    """Gives the name of the message that has this English text, and its arguments."""
    for name, pattern in _patterns(families) if len(text) <= _MAX_LENGTH else ():
        if match := pattern.fullmatch(text):
            found = match.groupdict().items()
            return name, {key: _argument(key, value) if families == REMARKS else value for key, value in found}
    return None


def _lazily(text: str, families: tuple[str, ...]) -> str:
    """An English wiki never needs the search."""
    return text if isinstance(text, Phrase) or not text else deferred(text, partial(_said, text, families))


def _said(text: str, families: tuple[str, ...], messages: Catalogue, numbers: Numbers) -> str:
    found = find(text, families)
    return messages.formatted(*found, numbers) if found else text


def _argument(parameter: str, text: str) -> Argument:
    if parameter == _COUNT:
        return int(text.replace(",", ""))
    return remark(text) if parameter in _NESTED else text


@cache
def _patterns(families: tuple[str, ...]) -> list[tuple[str, re.Pattern[str]]]:
    """The longest come first, since they say most."""
    source = shipped()[ENGLISH]
    variants = {
        (name, source.pieces(name, ((_COUNT, count),)))
        for name in source.entries
        if name.startswith(families)
        for count in (1, 2)
    }
    ordered = sorted(variants, key=lambda variant: (-len("".join(variant[1][::2])), variant))
    return [(name, re.compile("".join(_regex(pieces, families)), re.S)) for name, pieces in ordered]


def _regex(pieces: tuple[str, ...], families: tuple[str, ...]) -> Iterator[str]:
    for i, piece in enumerate(pieces):
        if i % 2 == 0:
            yield re.escape(piece)
        elif piece in pieces[1:i:2]:
            yield f"(?P={piece})"
        elif families == BUILTIN:
            yield rf"(?P<{piece}>\{{\w+\}})"
        else:
            yield f"(?P<{piece}>{'[0-9][0-9,]{0,24}' if piece == _COUNT else '.+?'})"
