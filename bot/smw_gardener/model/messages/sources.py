"""The messages of one language, from a Fluent file or from the config."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from importlib.resources import files
from typing import TYPE_CHECKING

from smw_gardener.model.messages.fallbacks import ENGLISH, fallback_chain

if TYPE_CHECKING:
    from babel import Locale
    from fluent.runtime import FluentBundle

_ENTRY = re.compile(r"^([a-zA-Z][\w-]*) *=.*(?:\n+[ }*\[].*)*", re.M)
_PARAMETER = re.compile(r"\{\s*\$([\w-]+)")
_SHOWN = re.compile(r"\{\s*\$([\w-]+)\s*\}")
_PLAIN = re.compile(r"[\w-]+ = (?=\S)((?:[^{}\x00-\x1f]|\{ \$[\w-]+ \})+(?<=\S))")
"""A message of one line, with no variants and no literals."""
_GAP = "\x1f"

Choices = tuple[tuple[str, float | str], ...]
"""The parameters by which a message may choose a variant: numbers, and names of forms."""


@dataclass(frozen=True)
class Source:
    """Messages in Fluent's syntax. Each is parsed when it is first used, since a pass needs few of them."""

    code: str
    text: str = field(repr=False)

    @cached_property
    def entries(self) -> Mapping[str, str]:
        """The text of each message, by its name."""
        return {entry[1]: entry[0] for entry in _ENTRY.finditer(self.text)}

    def parameters(self, name: str) -> frozenset[str]:
        return frozenset(_PARAMETER.findall(self.entries[name]))

    def number(self, number: float) -> str:
        """Writes a count with the language's separators."""
        from babel.numbers import format_decimal

        return format_decimal(number, locale=_locale(self.code))

    def pieces(self, name: str, choices: Choices = ()) -> tuple[str, ...]:
        """Picks the message's variant, and splits it: words come at even places, and parameters' names between them.

        The caller puts the values in, because Fluent would refuse long ones, and could not tell them from words.
        """
        return _pieces(self, name, choices)


@lru_cache(maxsize=4096)
def _pieces(source: Source, name: str, choices: Choices) -> tuple[str, ...]:
    if plain := _PLAIN.fullmatch(source.entries[name]):  # most are, and so most runs need not load Fluent
        return tuple(_SHOWN.split(plain[1]))
    bundle = _bundle(source.code, source.entries[name])
    pattern = bundle.get_message(name).value
    assert pattern is not None
    text, _ = bundle.format_pattern(pattern, dict(choices))  # without its choice, a message has a default variant
    return tuple(str(text).split(_GAP))


@lru_cache(maxsize=2048)
def _bundle(code: str, entry: str) -> "FluentBundle":
    from fluent.runtime import FluentBundle, FluentResource  # slow to import, and --help needs none of it

    bundle = FluentBundle([str(_locale(code))], use_isolating=False)
    bundle.add_resource(FluentResource(_SHOWN.sub(rf'{{"{_GAP}\1{_GAP}"}}', entry)))
    return bundle


@cache
def _locale(code: str) -> "Locale":
    """Finds the plural rules and separators: the language's own, or else those of a fallback."""
    from babel import Locale, UnknownLocaleError

    for each in fallback_chain(code):
        with suppress(UnknownLocaleError, ValueError):
            return Locale.parse(each, sep="-")
    return Locale(ENGLISH)


@cache
def shipped() -> Mapping[str, Source]:
    """The languages that come with the bot, by their codes."""
    return {source.code: source for source in sorted(_shipped_files(), key=lambda source: source.code)}


def _shipped_files() -> Iterator[Source]:
    for file in (files(__package__) / "locales").iterdir():
        if file.name.endswith(".ftl"):
            yield Source(file.name.removesuffix(".ftl"), file.read_text(encoding="utf-8"))
