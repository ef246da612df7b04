"""The values of literals: one spelling for each value, and the datatypes that a value belongs to."""

import base64
import binascii
import calendar
import math
import re
import struct
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from xml.etree.ElementTree import ParseError, canonicalize

from smw_gardener.model.rdf_names import PLAIN_LITERAL, RDF, RDFS, STRING, XSD
from smw_gardener.model.values import Date, Literal
from smw_gardener.model.years import historical_year

INTEGER, DECIMAL, DATE_TIME = f"{XSD}integer", f"{XSD}decimal", f"{XSD}dateTime"
ANY_LITERAL = f"{RDFS}Literal"

_INTEGERS: dict[str, tuple[float, float]] = {
    "integer": (-math.inf, math.inf),
    "nonNegativeInteger": (0, math.inf),
    "positiveInteger": (1, math.inf),
    "nonPositiveInteger": (-math.inf, 0),
    "negativeInteger": (-math.inf, -1),
}
for _name, _bits in (("long", 64), ("int", 32), ("short", 16), ("byte", 8)):
    _INTEGERS[_name] = (-(2 ** (_bits - 1)), 2 ** (_bits - 1) - 1)
    _INTEGERS[f"unsigned{_name.title()}"] = (0, 2**_bits - 1)

_FIRST = (
    "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f\u2c00-\u2fef"
    "\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_LATER = _FIRST + "0-9.\xb7\u0300-\u036f\u203f\u2040-"
_LANGUAGE = "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"
_STRINGS = {
    "normalizedString": "[^\t\r\n]*",
    "token": "([^ \t\r\n]+( [^ \t\r\n]+)*)?",
    "language": _LANGUAGE,
    "Name": f"[:{_FIRST}][:{_LATER}]*",
    "NCName": f"[{_FIRST}][{_LATER}]*",
    "NMTOKEN": f"[:{_LATER}]+",
}
_NOT_IN_XML = re.compile("[\x00\ufffe\uffff]")
_DECIMAL = r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?"
_YEAR = "(?P<year>-?(?:[1-9][0-9]{3,14}|0[0-9]{3}))"
_MONTH = f"{_YEAR}-(?P<month>0[1-9]|1[0-2])"
_DAY = f"{_MONTH}-(?P<day>0[1-9]|[12][0-9]|3[01])"
_TIME = r"(?P<time>(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]|24:00:00(?!\.0*[1-9]))(?P<fraction>\.[0-9]+)?"
_ZONE = "(?P<zone>Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))?"
MOMENTS = {
    DATE_TIME: f"{_DAY}T{_TIME}{_ZONE}",
    f"{XSD}date": _DAY + _ZONE,
    f"{XSD}gYearMonth": _MONTH + _ZONE,
    f"{XSD}gYear": _YEAR + _ZONE,
}


def value_of(literal: Literal) -> Literal | None:
    """Returns the canonical form of a literal, or None if it is ill-typed or its datatype is not known."""
    if literal.datatype == STRING:
        return None if _NOT_IN_XML.search(literal.lexical) else literal
    read = _READERS.get(literal.datatype)
    keeps_space = literal.datatype in _TEXTUAL
    value = read(literal.lexical if keeps_space else literal.lexical.strip(" \t\r\n")) if read else None
    return value if value and (literal.datatype == PLAIN_LITERAL or contains(literal.datatype, value)) else None


def rdf11_value_of(literal: Literal) -> Literal | None:
    """The same by RDF 1.1 and XML Schema 1.1, which differ from OWL 2's tests in three ways.

    No white space is trimmed, a float out of range is rounded to infinity or zero, and any text is an anyURI.
    """
    text, name = literal.lexical, literal.datatype.removeprefix(XSD)
    if name == "anyURI":
        return None if _NOT_IN_XML.search(text) else literal
    if literal.datatype in _TEXTUAL or literal.datatype == STRING:
        return None if _NOT_IN_XML.search(text) else value_of(literal)
    if re.search(r"\A | \Z|  |[^\S ]", text):  # base64 may have single spaces inside
        return None
    return _floating(name, text, rounds=True) if name in ("float", "double") else value_of(literal)


def is_ill_typed(literal: Literal) -> bool:
    return (literal.datatype in _READERS or literal.datatype == STRING) and value_of(literal) is None


def contains(datatype: str, value: Literal) -> bool:
    """Whether the datatype holds the value, which must be in canonical form."""
    name = datatype.removeprefix(XSD)
    if datatype in (value.datatype, ANY_LITERAL):
        return True
    if value.datatype == INTEGER and name in _INTEGERS:
        number = int(value.lexical[:30])  # far beyond every bound, and Python refuses very long numbers
        return _INTEGERS[name][0] <= number <= _INTEGERS[name][1]
    if value.datatype == STRING and name in _STRINGS:
        return bool(re.fullmatch(_STRINGS[name], value.lexical))
    if value.datatype == DATE_TIME and name == "dateTimeStamp":
        return bool(re.search("(Z|[+-]..:..)$", value.lexical))
    return (value.datatype, datatype) in _WITHIN


def _decimal(text: str) -> Literal | None:
    if not (parts := re.fullmatch(_DECIMAL, text)):
        return None
    whole, fraction = parts[2].lstrip("0"), (parts[3] or "").rstrip("0")
    digits = whole or "0"
    if parts[1] == "-" and (whole or fraction):
        digits = f"-{digits}"
    return Literal(f"{digits}.{fraction}", DECIMAL) if fraction else Literal(digits, INTEGER)


def _floating(name: str, text: str, *, rounds: bool = False) -> Literal | None:
    """Reads a float or a double. Unless it `rounds`, a number too large or too small is none of the type's values."""
    if text in ("INF", "+INF", "-INF", "NaN"):
        return Literal(text.lstrip("+"), XSD + name)
    if not (parts := re.fullmatch(f"{_DECIMAL}(?:[eE][+-]?[0-9]+)?", text)):
        return None
    number = _nearest_float(text) if name == "float" else float(text)
    if not rounds and (math.isinf(number) or (number == 0 and (parts[2] + (parts[3] or "")).strip("0"))):
        return None
    return Literal(repr(number).replace("inf", "INF"), XSD + name)


def _nearest_float(text: str) -> float:
    """Rounds a number to 32 bits, by way of a double."""
    double = float(text)
    if double == 0 or math.isinf(double):
        return double
    # A double may lie just halfway between two floats though the number does not. An odd double never does.
    is_even = double / math.ulp(double) % 2 == 0
    if is_even and (exact := Decimal(text)) != Decimal(double):
        double = math.nextafter(double, math.inf if exact > Decimal(double) else -math.inf)
    try:
        return float(struct.unpack("<f", struct.pack("<f", double))[0])
    except OverflowError:
        return math.copysign(math.inf, double)


def _boolean(text: str) -> Literal | None:
    word = {"1": "true", "0": "false"}.get(text, text)
    return Literal(word, f"{XSD}boolean") if word in ("true", "false") else None


def _plain(text: str) -> Literal | None:
    words, at, language = text.rpartition("@")
    if at and not language:
        return Literal(words, STRING)
    return Literal(f"{words}@{language.lower()}", PLAIN_LITERAL) if at and re.fullmatch(_LANGUAGE, language) else None


def _hex(text: str) -> Literal | None:
    return Literal(text.upper(), f"{XSD}hexBinary") if re.fullmatch("([0-9a-fA-F]{2})*", text) else None


def _base64(text: str) -> Literal | None:
    packed = "".join(text.split())
    try:
        is_exact = base64.b64encode(base64.b64decode(packed, validate=True)).decode() == packed
    except (binascii.Error, ValueError):
        return None
    return Literal(packed, f"{XSD}base64Binary") if is_exact else None


def _uri(text: str) -> Literal | None:
    """Reads an anyURI. Characters that could be escaped are allowed; what no escaping mends is not."""
    scheme = re.match("([^:/?#]*):", text)
    if scheme and not re.fullmatch("[a-zA-Z][a-zA-Z0-9+.-]*", scheme[1]):
        return None
    return None if text.count("#") > 1 or re.search("%(?![0-9a-fA-F]{2})", text) else Literal(text, f"{XSD}anyURI")


def _xml(text: str) -> Literal | None:
    try:
        return Literal(canonicalize(f"<x>{text}</x>", with_comments=True)[3:-4], f"{RDF}XMLLiteral")
    except (ParseError, ValueError):
        return None


def _moment(datatype: str, text: str) -> Literal | None:
    """Reads a date or a time. As in OWL 2, one instant in two time zones is two values."""
    if not (found := re.fullmatch(MOMENTS[datatype], text)):
        return None
    parts = found.groupdict("")
    year, month, day = (int(parts.get(name) or 0) for name in ("year", "month", "day"))
    if day and day > (last := calendar.monthrange(2000 + year % 400, month)[1]):
        return None
    if parts.get("time") == "24:00:00":
        year, month, day = (year, month, day + 1) if day < last else (year + month // 12, month % 12 + 1, 1)
        parts["time"] = "00:00:00"
    time = f"T{parts['time']}{parts['fraction'].rstrip('0').rstrip('.')}" if "time" in parts else ""
    return Literal(calendar_text(year, month, day) + time + re.sub("[+-]00:00", "Z", parts["zone"]), datatype)


def calendar_text(year: int, month: int, day: int) -> str:
    sign = "-" if year < 0 else ""
    return f"{sign}{abs(year):04}" + "".join(f"-{part:02}" for part in (month, day) if part)


def as_date(value: Literal) -> Date:
    """Converts a value of one of MOMENTS to a date, in UTC and to the second."""
    found = re.fullmatch(MOMENTS[value.datatype], value.lexical)
    parts = found.groupdict("") if found else {}
    year, month, day = (int(parts.get(name) or 0) for name in ("year", "month", "day"))
    date = Date(historical_year(year), month, day)
    if "time" not in parts:
        return date
    hours, minutes, seconds = map(int, parts["time"].split(":"))
    if len(zone := parts["zone"]) > 1:
        minutes -= int(zone[0] + "1") * (int(zone[1:3]) * 60 + int(zone[4:]))
    days, seconds = divmod(hours * 3600 + minutes * 60 + seconds, 86400)
    return Date.from_day_number(date.day_number + days, seconds) if days else Date(date.year, month, day, seconds)


_READERS: dict[str, Callable[[str], Literal | None]] = {
    **{XSD + name: lambda text: None if "." in text else _decimal(text) for name in _INTEGERS},
    **{XSD + name: lambda text: value_of(Literal(text, STRING)) for name in _STRINGS},
    **{XSD + name: partial(_floating, name) for name in ("float", "double")},
    **{datatype: partial(_moment, datatype) for datatype in MOMENTS},
    f"{XSD}dateTimeStamp": partial(_moment, DATE_TIME),
    DECIMAL: _decimal,
    f"{XSD}boolean": _boolean,
    f"{XSD}hexBinary": _hex,
    f"{XSD}base64Binary": _base64,
    f"{XSD}anyURI": _uri,
    f"{RDF}XMLLiteral": _xml,
    PLAIN_LITERAL: _plain,
}
_TEXTUAL = {PLAIN_LITERAL, f"{RDF}XMLLiteral", *(XSD + name for name in _STRINGS)}
_WITHIN = {(INTEGER, DECIMAL), (STRING, PLAIN_LITERAL), (PLAIN_LITERAL, f"{RDF}langString")}
NUMERIC = frozenset({DECIMAL, f"{XSD}float", f"{XSD}double", *(XSD + name for name in _INTEGERS)})
DATATYPES = (STRING, *_READERS, f"{RDF}langString", ANY_LITERAL)
"""Those of OWL 2 RL, and the kinds of date that SMW exports."""
