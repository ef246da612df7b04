"""The functions that SMW's comparators need, beyond those of the model."""

import re
import string
import unicodedata
from dataclasses import replace
from functools import lru_cache

from smw_gardener.model.geography import is_in_box
from smw_gardener.model.literals.coordinates import show_coordinates
from smw_gardener.model.rules import Function
from smw_gardener.model.values import (
    Boolean,
    Coordinates,
    Date,
    Literal,
    Monolingual,
    Number,
    Page,
    Record,
    Text,
    Url,
    Value,
)
from smw_gardener.model.years import astronomical_year, historical_year

_ASCII_LOWER = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)
_LATIN = str.maketrans({"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "đ": "d", "ð": "d", "ł": "l", "þ": "th", "ı": "i"})


def title_key(page: Page) -> str:
    """Returns what SMW compares and sorts a page by, unless the page sets a sort key of its own."""
    return f"{page.name}#{page.subobject.replace('_', ' ')}" if page.subobject else page.name


def keyword_key(text: str) -> str:
    """Normalises a keyword to lower case, with no accents."""
    letters = unicodedata.normalize("NFKD", text.lower()).translate(_LATIN)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def fits(text: str, pattern: str, *, match_case: bool = True) -> bool:
    """Whether the text matches a pattern with `*` and `?`.

    Each piece between two stars is taken at the first place where it fits, so no pattern can run away.
    """
    if not match_case:
        text, pattern = text.translate(_ASCII_LOWER), pattern.translate(_ASCII_LOWER)
    position = 0
    for i, piece in enumerate(_pieces(pattern)):
        found = piece.search(text, position) if i else piece.match(text)
        if not found:
            return False
        position = found.end()
    return True


@lru_cache(maxsize=256)
def _pieces(pattern: str) -> list[re.Pattern[str]]:
    *first, last = (".".join(map(re.escape, piece.split("?"))) for piece in pattern.split("*"))
    return [re.compile(piece, re.S) for piece in (*first, last + r"\Z")]


def _like(value: Value, pattern: Value, match_case: Value = Boolean(False)) -> Value | None:  # noqa: B008 - immutable
    if isinstance(value, Coordinates):
        value = Text(show_coordinates(value))
    match value, pattern:
        case Text(text) | Url(text) | Literal(text), Text(wanted):
            return Boolean(fits(text, wanted, match_case=match_case == Boolean(True)))
    return None


def _within(place: Value, centre: Value, metres: Value) -> Value | None:
    if isinstance(place, Coordinates) and isinstance(centre, Coordinates) and isinstance(metres, Number):
        return Boolean(is_in_box(place, centre, metres.value))
    return None


def _title(page: Value, keys: Value | None = None) -> Value | None:
    """Returns the page's sort key. `keys` lists the one that it sets itself, if any."""
    if isinstance(keys, Record) and keys.fields:
        return keys.fields[0]
    return Text(title_key(page)) if isinstance(page, Page) else None


def _add_months(date: Value, months: Value) -> Value | None:
    """Moves a date by whole months. A day that the new month lacks becomes its last."""
    if not (isinstance(date, Date) and isinstance(months, Number)) or months.value % (1 if date.month else 12):
        return None
    year, month = divmod(astronomical_year(date.year) * 12 + (date.month or 1) - 1 + int(months.value), 12)
    moved = replace(date, year=historical_year(year), month=date.month and month + 1)
    following = replace(moved, month=month + 2, day=1)
    length = 31 if month == 11 else following.day_number - replace(moved, day=1).day_number
    return replace(moved, day=min(date.day, length))


QUERY_FUNCTIONS = {
    function.name: function
    for function in (
        Function("like", _like),
        Function("add_months", _add_months),
        Function("within", _within),
        Function("title", _title),
        Function("keyword", lambda value: Text(keyword_key(value.text)) if isinstance(value, Text) else None),
        Function("language", lambda value: Text(value.language) if isinstance(value, Monolingual) else None),
    )
}
