"""Typed values. Two values are the same thing exactly when they are equal, and types never mix."""

import re
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from smw_gardener.model.years import astronomical_year, historical_year

MAIN, USER, PROJECT, FILE, INTERFACE, TEMPLATE, HELP, CATEGORY = 0, 2, 4, 6, 8, 10, 12, 14
PROPERTY, CONCEPT = 102, 108

BLANKS = " \t\r\n\x0b\x00"
"""What PHP trims. A no-break space is part of a name or value."""

_CONTENT_HASH = re.compile("_[A-Z]*[0-9a-f]{32}")
_GREGORIAN_REFORM = 2299161  # 15 October 1582, as a Julian day number


class Page(NamedTuple):
    """A page or one of its subobjects. `name` is normalised (see `Site.page`) and has no namespace prefix.

    Pages are hashed far more often than anything else, and a tuple does that in C. No other value may be a tuple,
    or the two could be equal.
    """

    namespace: int
    name: str
    subobject: str = ""

    @property
    def base(self) -> "Page":
        """The page itself, or the one that holds this subobject."""
        return Page(self.namespace, self.name) if self.subobject else self

    @property
    def is_anonymous(self) -> bool:
        """Whether this is a subobject that SMW named after a hash of its content."""
        return bool(_CONTENT_HASH.fullmatch(self.subobject))


def subobject_name(text: str) -> str:
    """Gives the name of a subobject, from the first argument of #subobject."""
    return stored_subobject_name(text.strip(BLANKS))


def stored_subobject_name(key: str) -> str:
    """Gives the name of a subobject, from its key in SMW's store. In a value, that can even end with a tab.

    SMW keeps the name as it was typed, but cannot tell a space from an underscore. Here the name has spaces,
    unless it starts with an underscore, as the names that SMW makes up do.
    """
    key = key.replace(" ", "_")
    return key if key.startswith("_") else key.replace("_", " ")


def typed_subobject_name(name: str) -> str:
    """Spells the name of a subobject so that trimming loses none of it."""
    return name.rstrip(" ").ljust(len(name), "_")


@dataclass(frozen=True, slots=True)
class Text:
    text: str


@dataclass(frozen=True, slots=True)
class Number:
    value: float


@dataclass(frozen=True, slots=True)
class Quantity:
    """An amount in the main unit of its property. A temperature is a quantity in K."""

    value: float
    unit: str


@dataclass(frozen=True, slots=True)
class Date:
    """A date as precise as it was written: a month or day of 0, and no seconds, mean "not given".

    As in SMW, year -1 is 1 BC, and `seconds` counts from midnight UTC.
    """

    year: int
    month: int = 0
    day: int = 0
    seconds: int | None = None
    julian: bool = False

    @property
    def day_number(self) -> int:
        """The Julian day number of the first day that the date covers."""
        month = self.month or 1
        year = astronomical_year(self.year) + 4800
        if month < 3:  # the count starts each year in March, so that a leap day comes last
            year -= 1
        days = (self.day or 1) + (153 * ((month + 9) % 12) + 2) // 5 + 365 * year + year // 4
        return days - 32083 if self.julian else days - year // 100 + year // 400 - 32045

    @property
    def instant(self) -> int:
        """The first second that the date covers. Dates are ordered by it."""
        return self.day_number * 86400 + (self.seconds or 0)

    @classmethod
    def from_day_number(cls, number: int, seconds: int | None = None) -> "Date":
        """The day in the calendar that was in use at the time."""
        julian = number < _GREGORIAN_REFORM
        centuries = 0 if julian else (4 * (number + 32044) + 3) // 146097
        days = number + 32082 if julian else number + 32044 - 146097 * centuries // 4
        years = (4 * days + 3) // 1461
        days -= 1461 * years // 4
        months = (5 * days + 2) // 153
        year = 100 * centuries + years - 4800 + months // 10
        return cls(historical_year(year), (months + 2) % 12 + 1, days - (153 * months + 2) // 5 + 1, seconds, julian)


@dataclass(frozen=True, slots=True)
class Boolean:
    value: bool


@dataclass(frozen=True, slots=True)
class Url:
    """A URL. An email address is a mailto: URL, and a telephone number a tel: URL."""

    url: str


@dataclass(frozen=True, slots=True)
class Monolingual:
    text: str
    language: str


@dataclass(frozen=True, slots=True)
class Coordinates:
    """A place on earth, in degrees to the north and to the east."""

    latitude: float
    longitude: float


@dataclass(frozen=True, slots=True)
class Record:
    """An n-ary value. A field that was left empty is None."""

    fields: tuple["Value | None", ...]


@dataclass(frozen=True, slots=True)
class Iri:
    """An RDF resource that is no page of the wiki. A blank node is `_:name`."""

    iri: str


@dataclass(frozen=True, slots=True)
class Literal:
    """A value of any other type, kept as written: an RDF literal, or a value of an extension's type."""

    lexical: str
    datatype: str


Value: TypeAlias = (
    Page | Text | Number | Quantity | Date | Boolean | Url | Monolingual | Coordinates | Record | Iri | Literal
)
