"""RDF literals as the wiki's typed values, and back."""

import math
from datetime import date

from smw_gardener.model.literals.coordinates import show_coordinates
from smw_gardener.model.rdf_names import PLAIN_LITERAL, STRING, XSD
from smw_gardener.model.values import (
    Boolean,
    Coordinates,
    Date,
    Literal,
    Monolingual,
    Number,
    Quantity,
    Text,
    Url,
    Value,
)
from smw_gardener.model.years import astronomical_year
from smw_gardener.rdf import datatypes

_DAYS_IN_400_YEARS = 146097
_DAY_NUMBER_OF_ORDINAL_0 = 1721425


def typed(literal: Literal) -> Value:
    """Converts a literal to a wiki's value. Returns the literal itself if a wiki has no such value."""
    if not (value := datatypes.value_of(literal)):
        return literal
    if value.datatype in datatypes.NUMERIC:
        number = float(literal.lexical if value.datatype == f"{XSD}float" else value.lexical)
        if not math.isfinite(number):
            return value
        return Number(int(value.lexical) if value.datatype == datatypes.INTEGER else number)
    if value.datatype in datatypes.MOMENTS:
        return datatypes.as_date(value)
    text, _, language = value.lexical.rpartition("@")
    simple: dict[str, Value] = {
        STRING: Text(value.lexical),
        PLAIN_LITERAL: Monolingual(text, language),
        f"{XSD}boolean": Boolean(value.lexical == "true"),
        f"{XSD}anyURI": Url(value.lexical),
    }
    return simple.get(value.datatype, value)


def literal_of(value: Value) -> Literal | None:
    """Converts a value to the literal that SMW exports.

    Returns None for pages, URLs and records, which are resources.
    """
    match value:
        case Text(text):
            return Literal(text, STRING)
        case Number(number) | Quantity(number):
            return Literal(f"{number:.14G}" if abs(number) < 1e300 else repr(float(number)), f"{XSD}double")
        case Boolean(truth):
            return Literal("true" if truth else "false", f"{XSD}boolean")
        case Monolingual(text, language):
            return Literal(f"{text}@{language}", PLAIN_LITERAL)
        case Coordinates():
            return Literal(show_coordinates(value), STRING)
        case Date():
            return _date(value)
        case Literal(text, datatype):
            return value if ":" in datatype else Literal(text, STRING)
    return None


def _date(value: Date) -> Literal:
    """Converts a date to XML Schema's calendar, which is Gregorian and has a year 0."""
    year, month, day = astronomical_year(value.year), value.month, value.day
    if value.julian and day:
        cycles, ordinal = divmod(value.day_number - _DAY_NUMBER_OF_ORDINAL_0 - 1, _DAYS_IN_400_YEARS)
        gregorian = date.fromordinal(ordinal + 1)
        year, month, day = gregorian.year + 400 * cycles, gregorian.month, gregorian.day
    text = datatypes.calendar_text(year, month, day)
    if not day:
        return Literal(text, XSD + ("gYearMonth" if month else "gYear"))
    if value.seconds is None:
        return Literal(f"{text}Z", f"{XSD}date")
    minutes, seconds = divmod(value.seconds, 60)
    return Literal(f"{text}T{minutes // 60:02}:{minutes % 60:02}:{seconds:02}Z", datatypes.DATE_TIME)
