"""Makes phrases: sentences that are English now, and are put into a wiki's language when they are written there."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

from smw_gardener.model.messages.catalogue import Argument, Catalogue, Numbers, Phrase, english


def phrase(name: str, /, **arguments: Argument) -> Phrase:
    """Makes the message of that name. An argument may be a phrase too, or a `{variable}` that is filled in later."""
    return deferred(english().text(name, **arguments), partial(_message, name, arguments))


def joined(separator: str, parts: Iterable[str]) -> Phrase:
    """Joins texts as `str.join` does, but the phrases among them stay phrases."""
    texts = tuple(parts)
    return deferred(separator.join(texts), partial(_joined, separator, texts))


def listed(name: str, parts: Sequence[str]) -> str:
    """Lists texts with commas, and joins the last one by the message "list-and" or "list-or"."""
    *first, last = parts or [""]
    return phrase(name, first=joined(", ", first), last=last) if first else last


def chained(name: str, parts: Iterable[str]) -> str:
    """Joins the texts that are not empty with no commas, each by that message: "a or b or c"."""
    said = list(filter(None, parts))
    if len(said) < 2:
        return said[0] if said else ""
    middle = len(said) // 2
    return phrase(name, first=chained(name, said[:middle]), last=chained(name, said[middle:]))


def capitalised(text: str) -> Phrase:
    return deferred(_upper_first(text), partial(_capitalised, text))


def deferred(in_english: str, say: Callable[[Catalogue, Numbers], str]) -> Phrase:
    made = Phrase(in_english)
    made.say = say
    return made


def _message(name: str, arguments: Mapping[str, Argument], messages: Catalogue, numbers: Numbers) -> str:
    return messages.formatted(name, arguments, numbers)


def _joined(separator: str, parts: Sequence[str], messages: Catalogue, numbers: Numbers) -> str:
    return separator.join(messages.translated(part, numbers) for part in parts)


def _capitalised(text: str, messages: Catalogue, numbers: Numbers) -> str:
    return _upper_first(messages.translated(text, numbers))


def _upper_first(text: str) -> str:
    return text[:1].upper() + text[1:]
