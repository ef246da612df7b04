"""The messages of one language with its fallbacks, and sentences that wait to be said in a language."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TypeAlias, TypeVar

from smw_gardener.model.messages.fallbacks import ENGLISH
from smw_gardener.model.messages.sources import Choices, Source, shipped

T = TypeVar("T")

Argument: TypeAlias = str | float
Numbers: TypeAlias = Mapping[str, float]
"""The numbers that placeholders such as "{count}" will be filled with. They choose plural forms."""


class Form(str):
    """An argument that picks a variant of a message, and is not shown."""


class Phrase(str):
    """English text that knows how to say itself in another language. `phrases.py` makes them.

    As a string it is the same on every wiki, so it can go into the engine's state, JSON and the terminal. Any string
    operation gives plain text, which stays English.
    """

    say: Callable[["Catalogue", Numbers], str]


@dataclass(frozen=True)
class Catalogue:
    """Each message comes from the first of the `sources` that has it. The last is English, and has them all."""

    code: str
    sources: tuple[Source, ...]

    @property
    def is_plain_english(self) -> bool:
        return len(self.sources) == 1

    @property
    def texts(self) -> list[str]:
        """All that the messages are made from, to tell when they have changed."""
        return [source.text for source in self.sources]

    def is_original(self, name: str) -> bool:
        """Whether the message is the English one that comes with the bot."""
        return self._source(name) is self.sources[-1]

    def text(self, name: str, /, **arguments: Argument) -> str:
        """Says a message as plain text. A number is written with the language's separators."""
        if arguments:
            return self.formatted(name, arguments, {})
        if name not in self._fixed_texts:
            self._fixed_texts[name] = self.formatted(name, {}, {})
        return self._fixed_texts[name]

    def markup(self, name: str, escape: Callable[[str], str], /, **arguments: Argument) -> str:
        """Says a message whose arguments are markup already. `escape` gets the message's own words."""
        return self.formatted(name, arguments, {}, escape)

    def translated(self, text: str, numbers: Numbers | None = None) -> str:
        """Says a Phrase in this language. Any other text is somebody's own, and stays as it is."""
        if isinstance(text, Phrase) and not self.is_plain_english:
            return text.say(self, numbers or {})
        return text

    def formatted(
        self, name: str, arguments: Mapping[str, Argument], numbers: Numbers, escape: Callable[[str], str] = str
    ) -> str:
        source = self._source(name)

        def shown(argument: Argument) -> str:
            return self.translated(argument, numbers) if isinstance(argument, str) else source.number(argument)

        pieces = enumerate(source.pieces(name, _choices(arguments, numbers)))
        return "".join([shown(arguments[piece]) if i % 2 else escape(piece) for i, piece in pieces])

    def woven(self, name: str, /, **arguments: T) -> Sequence[str | T]:
        """Gives the message's words with the arguments between them, for arguments that are no text."""
        return [arguments[piece] if i % 2 else piece for i, piece in enumerate(self._source(name).pieces(name))]

    @cached_property
    def _fixed_texts(self) -> dict[str, str]:
        """The messages without arguments that have been said."""
        return {}

    def _source(self, name: str) -> Source:
        for source in self.sources:
            if name in source.entries:
                return source
        return self.sources[-1]


def _choices(arguments: Mapping[str, Argument], numbers: Numbers) -> Choices:
    choices: list[tuple[str, float | str]] = []
    for name, argument in arguments.items():
        if isinstance(argument, Form) or not isinstance(argument, str):
            choices.append((name, argument))
        elif argument in numbers:
            choices.append((name, numbers[argument]))
    return tuple(choices)


@cache
def english() -> Catalogue:
    return Catalogue(ENGLISH, (shipped()[ENGLISH],))
