"""Numbers and amounts, with the separators of the wiki's language."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from functools import cache

from smw_gardener.model.languages import Language
from smw_gardener.model.site import BadValue

DIGITS = 14
"""The significant digits that SMW's store keeps."""

_BLANKS = re.compile(r"&nbsp;|&#160;|&thinsp;| ")
_KELVIN = {
    **dict.fromkeys(("", "K", "Kelvin", "kelvin", "kelvins"), (0, 1.0, 0.0)),
    **dict.fromkeys(("°C", "℃", "Celsius", "centigrade"), (0, 1.0, 273.15)),
    **dict.fromkeys(("°F", "Fahrenheit"), (32, 1.8, 273.15)),
    **dict.fromkeys(("°R", "Rankine"), (0, 1.8, 0.0)),
}


def rounded(number: float) -> float:
    """Rounds a number as SMW's store does. A whole number comes back as an int, unless it is huge."""
    if isinstance(number, int):
        return number if abs(number) < 10**DIGITS else int(Decimal(f"{Decimal(number):.{DIGITS - 1}e}"))
    kept = float(f"{number:.{DIGITS}g}")
    return int(kept) if kept.is_integer() and abs(kept) < 2**53 else kept


def parse_amount(text: str, language: Language) -> tuple[float, str]:
    """Reads a number, and the unit that stands before or after it."""
    parts = _number_pattern(language.decimal or ".", language.thousands).split(_BLANKS.sub("", text).strip(), 1)
    if len(parts) == 1 or text.startswith(":"):
        raise BadValue(f'"{text}" is not a number')
    before, digits, after = parts
    if not language.decimal and re.search(r"[.,][0-9]", digits + after[:2]):
        raise _unknown_separator(language)
    digits = "".join(digits.split()).replace(language.thousands, "").replace(language.decimal or ".", ".")
    if not math.isfinite(number := float(digits)):
        raise BadValue(f'"{text}" is too large a number')
    return number, _unit(before or after)


def parse_number(text: str, language: Language) -> float:
    number, rest = parse_amount(text, language)
    if rest:
        raise BadValue(f'"{text}" is not a number; write one like {show_number(1234.5, language)}, with no other text')
    return rounded(number)


def parse_temperature(text: str, language: Language) -> float:
    """Reads a temperature, and converts it to kelvin."""
    number, unit = parse_amount(text, language)
    if unit not in _KELVIN:
        raise BadValue(f'"{unit}" is not a unit of temperature; use K, °C, °F or °R')
    zero, degrees, offset = _KELVIN[unit]
    return rounded((number - zero) / degrees + offset)


def conversions(declarations: Iterable[str], language: Language) -> tuple[str, dict[str, float]]:
    """Reads the values of `Corresponds to`. Gives the main unit, and how many of each unit make one of it."""
    main, factors = "", {}
    for declaration in sorted(declarations):
        try:
            factor, names = parse_amount(declaration, language)
        except BadValue:
            continue
        if factor:
            units = [_unit(name) for name in names.split(",")]
            factors.update(dict.fromkeys(units, factor))
            if factor == 1 and not main:
                main = units[0]
    if factors:
        factors[""] = 1.0  # a bare number is in the main unit
    return main, factors


def show_number(number: float, language: Language) -> str:
    if isinstance(number, int) or (number.is_integer() and abs(number) < 1e16):
        return str(int(number))
    text = f"{Decimal(repr(number)):f}" if 1e-9 < abs(number) < 1e16 else repr(number)
    return text.replace(".", language.decimal or ".")


def without_separators(number: float) -> str:
    """Writes a number so that it reads the same whatever the wiki's separators are: 1.25 as 125e-2."""
    sign, digits, exponent = Decimal(repr(number)).normalize().as_tuple()
    return f"{'-' if sign else ''}{''.join(map(str, digits))}e{exponent}"


def whole(text: str) -> int:
    """Reads a whole number as PHP does: the digits that the text starts with, or 0."""
    return int(digits[0]) if (digits := re.match(r"[-+]?[0-9]{1,18}", text.strip())) else 0


def is_within(number: float, choices: Iterable[str]) -> bool:
    """Whether the number lies in one of the ranges (`1...10`), or keeps all the limits (`>0`), of `Allows value`."""
    kept = []
    for choice in choices:
        lower, is_range, upper = choice.partition("...")
        if choice.startswith(("<", ">")):
            kept.append(number < whole(choice[1:]) if choice[0] == "<" else number > whole(choice[1:]))
        elif is_range and whole(lower) <= number <= whole(upper):
            return True
    return bool(kept) and all(kept)


def _unknown_separator(language: Language) -> BadValue:
    return BadValue(
        f'the decimal separator of the wiki\'s language ("{language.code}") is not known, so a number with a point '
        "or comma could be misread; use a whole number"
    )


def _unit(text: str) -> str:
    text = text.strip().replace("[[", "").replace("]]", "")
    return re.sub("<sup>3</sup>|&sup3;|&#x00B3;", "³", re.sub("<sup>2</sup>|&sup2;|&#x00B2;", "²", text))


@cache
def _number_pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    point = re.escape(decimal)
    groups = rf"(?:{re.escape(thousands)}[0-9]{{3}})*" if thousands else ""
    return re.compile(rf"([-+]?\s*(?:[0-9]+{groups}(?:{point}[0-9]+)?|{point}[0-9]+)\s*(?:[eE][-+]?[0-9]+)?)")
