"""Dates, in the forms that SMW reads."""

import math
import re
import unicodedata
from dataclasses import dataclass, field, replace
from datetime import datetime
from zoneinfo import ZoneInfo

from smw_gardener.model import languages
from smw_gardener.model.languages.words import WORDS
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Date
from smw_gardener.model.years import historical_year

_PREHISTORY = -10000
_DAY = 86400
_ZONE_HOURS = {
    0: "UTC GMT WET Z", 1: "CET MEZ BST IST WEST WEDT", 2: "CEST CEDT MESZ EET", 3: "EEST EEDT MSK", 4: "MSD",
    7: "CXT", 8: "AWST", 9: "AWDT", 9.5: "ACST", 10: "AEST", 10.5: "ACDT", 11: "AEDT", 11.5: "NFT", -2.5: "NDT",
    -3: "ADT", -3.5: "NST", -4: "AST EDT", -5: "EST CDT", -6: "CST MDT", -7: "MST PDT", -8: "PST AKDT",
    -9: "AKST HADT", -10: "HAST",
}  # fmt: skip
_ZONES = {name: int(hours * 3600) for hours, names in _ZONE_HOURS.items() for name in names.split()}
_ZONES |= {letter: 3600 * hours for hours, letter in enumerate("YXWVUTSRQPONZABCDEFGHIKLM", -12)}
_SEPARATORS = str.maketrans("/.,年月日時分", "-     : ")
_TOKEN = re.compile(r"T?[0-2]?[0-9]:[:0-9]+[+-]?[0-2]?[0-9:]+|(?:(?!T[0-9])[^\W\d_])+|[0-9]+|.", re.S)
_TIME = re.compile(r"T?([0-2]?[0-9]):([0-5][0-9])(?::([0-5][0-9]))?(?:([+-])([0-2]?[0-9])(?::?([0-5][0-9]))?)?")
# SMW leaves a date of this form to MediaWiki, which knows only the Gregorian calendar.
_TIMESTAMP = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,6})?(?:Z|[+-]\d\d(?::?\d\d)?)?")
_FIRST_DAY_NUMBER = 100000  # SMW takes a number from here on for a Julian day, not for a year


@dataclass
class _Parts:
    """What the words of a date say. Each number comes with the roles (day, month, year) that it could have."""

    numbers: list[tuple[int, str]] = field(default_factory=list)
    era: str = ""
    calendar: str = ""
    half_day: str = ""
    seconds: int | None = None
    offset: int = 0


def parse_date(text: str, language: str = "en", *, lenient: bool = False) -> Date:
    """Reads a date as SMW does. Raises BadValue.

    SMW skips words that it does not know, and so reads "Sept 3, 2020" as March 2020. Only `lenient` does the same.
    """
    plain = unicodedata.normalize("NFKC", text.replace("&nbsp;", " ")).strip()
    try:
        return _date(plain, languages.language(language), lenient)
    except (ValueError, OverflowError, KeyError, OSError):
        raise BadValue(f'"{text}" is not a date; write one like 2020-01-31, 2020-01 or 2020') from None


def show_date(date: Date) -> str:
    """Writes a date in the form that people know best: 2020-01-31."""
    year = abs(date.year)
    if year > 31 or not date.month:
        numbers = [str(year), *(f"{part:02}" for part in (date.month, date.day) if part)]
        text = "-".join(numbers) + _time_and_era(date, "T")
        return f"{text} JL" if date.julian and _TIMESTAMP.fullmatch(text) else text
    # Such a year could be taken for a day or a month.
    return f"{date.day or ''} {_month_name(date.month)} {year}".lstrip() + _time_and_era(date, " ")


def spell_out(date: Date) -> str:
    """Writes a date so that no language can mistake one part for another: 12 March 5th AD."""
    parts = [str(abs(date.year))]
    if date.month:
        parts.append(_month_name(date.month))
    if date.day:
        ending = {1: "st", 2: "nd", 3: "rd", 21: "st", 22: "nd", 23: "rd", 31: "st"}.get(date.day, "th")
        parts.append(f"{date.day}{ending}")
    return " ".join(parts) + _time_and_era(date, " ") + (" AD" if date.year > 0 else "")


def _month_name(month: int) -> str:
    """In English, which SMW reads on every wiki."""
    return WORDS["en"].months.split("|")[month - 1].partition("/")[0]


def _time_and_era(date: Date, before_time: str) -> str:
    text = ""
    if date.seconds is not None:
        text = f"{before_time}{date.seconds // 3600:02}:{date.seconds // 60 % 60:02}:{date.seconds % 60:02}"
    if date.year < 0:
        text += " BC"
    if date.julian != _was_julian(date):
        text += " JL" if date.julian else " GR"
    return text


def _was_julian(date: Date) -> bool:
    return date.year > _PREHISTORY and (date.year, date.month, date.day) <= (1582, 10, 4)


def _date(text: str, language: languages.Language, lenient: bool) -> Date:
    if re.fullmatch(r"-?[0-9]+", text) and (len(text) < 6 or text[0] == "-"):
        return _checked(Date(int(text)), "")
    if re.fullmatch(r"[0-9]{14}", text):  # MediaWiki's own timestamp
        text = datetime.strptime(text, "%Y%m%d%H%M%S").isoformat()
    if _TIMESTAMP.fullmatch(text):
        text += " GR"
    if days := re.fullmatch(r"(M?JD)? *([0-9]+(?:\.[0-9]+)?) *(M?JD)?", text):
        kind = days[1] or days[3]
        if kind or (days[2].isdigit() and int(days[2]) >= _FIRST_DAY_NUMBER):
            return _at(math.floor((float(days[2]) + (2400001 if kind == "MJD" else 0.5)) * _DAY + 0.5), False)
    text, zone = (named[1], named[2]) if (named := re.fullmatch(r"(.*) ([A-Za-z]+/[\w/]+)", text)) else (text, "")
    parts = _parts(re.sub(r"(?<=:\d\d:\d\d)\.\d+", "", text), language, lenient)
    year, month, day = _year_month_day(parts.numbers, language)
    year = -year if parts.era.startswith("B") else year
    if parts.calendar == "OS" and (month, day) < (3, 25):  # in the Old Style, a year began on 25 March
        year += 1
    date = _checked(Date(year, month, day, _seconds(parts)), parts.calendar)
    if zone:
        shift = ZoneInfo(zone).utcoffset(datetime(year, month or 1, day or 1))
        parts.offset = int(shift.total_seconds()) if shift else 0
    return _at(date.instant - parts.offset, date.julian) if parts.offset and date.seconds is not None else date


def _parts(text: str, language: languages.Language, lenient: bool) -> _Parts:
    parts, previous, dashed, ended = _Parts(), "", True, False
    for token in _TOKEN.findall(text.translate(_SEPARATORS)):
        is_number, month = token.isascii() and token.isdigit(), language.month(token)
        if token == "-":
            if dashed:
                raise ValueError
            dashed, ended = True, False
        elif (is_number or month) and ended:  # the numbers of a date stand together
            if not lenient:
                raise ValueError
        elif is_number or month:
            number = month or int(token)
            roles = "m" if month else "dmy" if 1 <= number <= 12 else "dy" if 1 <= number <= 31 else "y"
            parts.numbers.append((number, roles))
            dashed = False
        elif token in ("st", "nd", "rd", "th") and previous.isdigit() and parts.numbers and not ended:
            parts.numbers[-1] = (parts.numbers[-1][0], "d" if "d" in parts.numbers[-1][1] else "")
        elif previous.isdigit() and token.upper() in _ZONES and len(token) == 1:  # "1900s" is a military time
            raise ValueError
        elif not token.isspace():
            if not _take_word(parts, token) and not lenient:
                raise ValueError
            ended = bool(parts.numbers)
        previous = token
    if dashed:
        raise ValueError
    return parts


def _take_word(parts: _Parts, word: str) -> bool:
    if word in ("AD", "CE", "BC", "BCE"):
        parts.era = word
    elif word in ("Gr", "GR", "Jl", "JL", "OS"):
        parts.calendar = word.upper()
    elif word.lower() in ("am", "pm"):
        parts.half_day = word.lower()
    elif (time := _TIME.fullmatch(word)) and parts.seconds is None:
        parts.seconds = int(time[1]) * 3600 + int(time[2]) * 60 + int(time[3] or 0)
        parts.offset = (int(time[5] or 0) * 3600 + int(time[6] or 0) * 60) * (-1 if time[4] == "-" else 1)
    elif word.upper() in _ZONES and parts.seconds is not None and not parts.offset:
        parts.offset = _ZONES[word.upper()]
    else:
        return False
    return True


def _year_month_day(numbers: list[tuple[int, str]], language: languages.Language) -> tuple[int, int, int]:
    for order in language.date_orders:
        if len(order) != len(numbers):
            continue
        if all(role in roles for role, (_, roles) in zip(order, numbers, strict=True)):
            found = {role: number for role, (number, _) in zip(order, numbers, strict=True)}
            return found["y"], found.get("m", 0), found.get("d", 0)
    raise ValueError


def _seconds(parts: _Parts) -> int | None:
    if not parts.half_day:
        return parts.seconds
    if parts.seconds is None or not 3600 <= parts.seconds < 13 * 3600:
        raise ValueError
    return parts.seconds % (_DAY // 2) + (_DAY // 2 if parts.half_day == "pm" else 0)


def _checked(date: Date, calendar: str) -> Date:
    date = replace(date, julian=calendar != "GR" if calendar else _was_julian(date))
    too_precise = date.year <= _PREHISTORY and (date.month or calendar)
    if not date.year or too_precise or (date.seconds or 0) >= _DAY:
        raise ValueError
    if date.day > 28 and _at(date.day_number * _DAY, date.julian).day != date.day:
        raise ValueError
    return date if date.day else replace(date, seconds=None)


def _at(instant: int, julian: bool) -> Date:
    """Finds the date of an instant, in the wanted calendar."""
    number, seconds = divmod(instant, _DAY)
    # Either calendar repeats itself, so the day is moved by whole cycles to a time when that calendar was in use.
    cycle_days, cycle_years, anchor = (1461, 4, 2000000) if julian else (146097, 400, 2400000)
    cycles = (number - anchor) // cycle_days
    moved = Date.from_day_number(number - cycles * cycle_days, seconds)
    year = moved.year + cycles * cycle_years
    return replace(moved, year=historical_year(year))
