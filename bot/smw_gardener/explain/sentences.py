"""Sentences whose names can be linked."""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from smw_gardener.model.values import Value


class Span(NamedTuple):
    """Words, or the name of a value."""

    text: str
    value: Value | None = None


Sentence: TypeAlias = tuple[Span, ...]
"""Empty where there is nothing worth saying."""


def said(*pieces: str | Sentence) -> Sentence:
    return tuple(
        span for piece in pieces for span in ((Span(piece),) if isinstance(piece, str) else piece) if span.text
    )


def joined(sentences: Iterable[Sentence], between: str = ", ", last: str = " and ") -> Sentence:
    *first, final = [sentence for sentence in sentences if sentence] or [()]
    pieces: list[str | Sentence] = [piece for sentence in first for piece in (sentence, between)]
    return said(*pieces[:-1], last * bool(first), final)


def plain(sentence: Sentence) -> str:
    return "".join(span.text for span in sentence)
