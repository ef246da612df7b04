"""Geographic coordinates, read as the Maps extension reads them for SMW.

Maps knows four notations: `51.5, -0.1`, `51.5° N, 0.1° W`, `51° 30' N, 0° 6' W` and `51° 30' 0" N, 0° 6' 0" W`.
"""

import re
from decimal import Decimal

from smw_gardener.model.literals.numbers import rounded
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import BLANKS, Coordinates

MAX_DEGREES = 360
"""Maps has this limit for latitudes too."""

_METRES = {
    **dict.fromkeys(("", "m", "meter", "meters"), 1.0),
    **dict.fromkeys(("km", "kilometers", "kilometres"), 1000.0),
    **dict.fromkeys(("mi", "mile", "miles"), 1609.344),
    **dict.fromkeys(("nm", "nauticalmile", "nauticalmiles"), 1852.0),
}
_COMPARATOR = re.compile(r"^(?:like:|nlike:|in:|not:|phrase:|!~|<<|>>|[<>≤≥!~])")
_FRACTION = r"(?:\.[0-9]{1,20})?"
_PLAIN = rf"(?P<degrees>[0-9]{{1,3}}{_FRACTION})"
_WHOLE_DEGREES = r"(?P<degrees>[0-9]{1,3})°"
_WITH_MINUTES = rf"{_WHOLE_DEGREES}(?:(?P<minutes>[0-9]{{1,2}}{_FRACTION})')?"
_WITH_SECONDS = rf"{_WHOLE_DEGREES}(?:(?P<minutes>[0-9]{{1,2}})')?(?:(?P<seconds>[0-9]{{1,2}}{_FRACTION})\")?"
_SPACED = re.compile(
    rf"((?:[NS] *)?-?[0-9]{{1,3}}{_FRACTION}(?: *[NS])?) ((?:[EW] *)?-?[0-9]{{1,3}}{_FRACTION}(?: *[EW])?)", re.I
)
# Other ways to type each mark, in the order in which Maps replaces them.
_MARKS = {
    '"': re.compile("&#8243;|&Prime;|''|´´|′′|″|&acute;|&#180;"),
    "'": re.compile("&#8242;|&prime;|´|′"),
    "°": re.compile("&#176;|&deg;"),
}
_DROPPED_BYTES = re.compile(rb"[^\x20-\x7e\xc2\xb0]")


def parse_coordinates(text: str) -> Coordinates:
    """Reads the value of an annotation. As in Maps, a comparator before it and a bracket after it are ignored."""
    typed = _COMPARATOR.sub("", text).partition("(")[0].strip(BLANKS)
    angles = (
        _plain_angles(typed)
        or _marked_angles(typed, _WITH_SECONDS, "\"'°", r"'[0-9.]+\"")
        or _marked_angles(typed, _WITH_MINUTES, "'°", "'")
        or _marked_angles(typed, f"{_PLAIN}°", "°", "°")
    )
    if not angles:
        raise BadValue(f'"{text}" is no pair of coordinates; write one like 51.5, -0.1 or 51°30′N, 0°6′W')
    if max(map(abs, angles)) > MAX_DEGREES:
        raise BadValue(f'"{text}" has an angle of more than {MAX_DEGREES} degrees')
    return stored_coordinates(*angles)


def stored_coordinates(latitude: float, longitude: float) -> Coordinates:
    """Rounds the angles as SMW's store does."""
    return Coordinates(rounded(latitude), rounded(longitude))


def show_coordinates(place: Coordinates) -> str:
    """Writes decimal degrees. Maps takes a point for the decimal separator in every language, and no exponent."""
    return ",".join(f"{Decimal(repr(angle)):f}" for angle in (place.latitude, place.longitude))


def parse_distance(text: str) -> float:
    """Reads the distance in a query such as `[[Place::51.5, -0.1 (5 km)]]`, and gives it in metres."""
    found = re.fullmatch(r"([0-9]{1,20}(?:[.,][0-9]+)?)([A-Za-z\s]*)", text.strip())
    if not found or (unit := "".join(found[2].split())) not in _METRES:
        raise BadValue(f'"{text}" is not a distance; write one like 5 km, in m, km, mi or nm')
    return float(found[1].replace(",", ".")) * _METRES[unit]


def _plain_angles(text: str) -> tuple[float, float] | None:
    """Reads two numbers without a degree sign. A comma or a space separates them."""
    text = _without_other_characters(text)
    halves = text.split(",")
    if len(halves) != 2 and (spaced := _SPACED.fullmatch(text)):
        halves = list(spaced.groups())
    return _angles([half.replace(" ", "") for half in halves], _PLAIN)


def _marked_angles(text: str, form: str, marks: str, needed: str) -> tuple[float, float] | None:
    """Reads a notation with these marks, the finest first. At least one angle must have the `needed` pattern."""
    for mark in marks:
        text = _MARKS[mark].sub(mark, text)
    text = _without_other_characters(text).replace(" ", "")
    halves = text.split(",")
    if len(halves) != 2:
        halves = _split_without_comma(text, marks[0])
    if len(halves) != 2 or not re.search(needed, text):
        return None
    latitude_has_letter, longitude_has_letter = (bool(re.search("[NSEW]", half, re.I)) for half in halves)
    return None if latitude_has_letter and not longitude_has_letter else _angles(halves, form)


def _split_without_comma(text: str, last_mark: str) -> list[str]:
    """Splits before the longitude's letter, after the latitude's letter, or after the latitude's last mark."""
    for sign in ("EW" if text.startswith(("N", "S")) else "NS") + last_mark:
        before, found, after = text.partition(sign)
        if found:
            return [before, sign + after] if sign in "EW" else [before + sign, after]
    return [text]


def _angles(halves: list[str], form: str) -> tuple[float, float] | None:
    if len(halves) != 2:
        return None
    latitude, longitude = _angle(halves[0], form, "N", "S"), _angle(halves[1], form, "E", "W")
    return None if latitude is None or longitude is None else (latitude, longitude)


def _angle(text: str, form: str, positive: str, negative: str) -> float | None:
    """Reads one angle. It may have a minus, or a letter before or after it, but only one of these."""
    letter = f"[{positive}{negative}]"
    found = re.fullmatch(f"(?P<before>-|{letter})?{form}(?P<after>{letter})?", text.upper())
    if not found or (found["before"] and found["after"]):
        return None
    degrees, minutes, seconds = (float(found.groupdict().get(part) or 0) for part in ("degrees", "minutes", "seconds"))
    angle = degrees + (minutes + seconds / 60) / 60
    return -angle if (found["before"] or found["after"]) in ("-", negative) else angle


def _without_other_characters(text: str) -> str:
    """Maps drops all bytes but those of ASCII and of the degree sign. So it takes `−1`, with a true minus, for 1."""
    return _DROPPED_BYTES.sub(b"", text.encode(errors="replace")).decode(errors="replace").strip()
