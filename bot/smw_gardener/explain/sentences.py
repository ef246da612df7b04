"""Sentences whose names can be linked."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from smw_gardener.model.values import Value


class Span(NamedTuple):
    """Words, or the name of a value."""

    text: str
    value: Value | None = None


Sentence: TypeAlias = tuple[Span, ...]
"""Empty where there is nothing worth saying."""


def said(*pieces: str | Sentence) -> Sentence:
    spans: list[Span] = []
    for piece in pieces:
        if piece:
            spans += (_words(piece),) if isinstance(piece, str) else piece
    return tuple(spans)


@lru_cache(maxsize=1024)
def _words(text: str) -> Span:
    return Span(text)


def joined(sentences: Iterable[Sentence], between: str = ", ", last: str = " and ") -> Sentence:
    *first, final = [sentence for sentence in sentences if sentence] or [()]
    pieces: list[str | Sentence] = [piece for sentence in first for piece in (sentence, between)]
    return said(*pieces[:-1], last if first else "", final)


def plain(sentence: Sentence) -> str:
    return "".join([span.text for span in sentence])
