"""Functions that make a string from their arguments and do nothing else. None means that the result is not known."""

import re
from collections.abc import Callable
from datetime import date
from functools import partial
from typing import TypeAlias
from urllib.parse import quote, quote_plus, unquote_plus

from smw_gardener.model.languages import language
from smw_gardener.model.literals import parse_date
from smw_gardener.model.literals.numbers import whole
from smw_gardener.model.site import BadValue, Site
from smw_gardener.wiki.wikitext import addresses

MAX_LENGTH = 1000
"""From this length on, what the functions of ParserFunctions give depends on a setting of the wiki."""

Function: TypeAlias = Callable[..., str | None]

_ISO_DATE = r"[0-9]{4}([-/])[0-9]{1,2}\1[0-9]{1,2}"
_SPOKEN_DATE = r"(?:[0-9]{1,2} [A-Z][a-z]+|[A-Z][a-z]+ [0-9]{1,2},?) [0-9]{4}"
_FULL_DATE = re.compile(rf"(?:{_ISO_DATE}|{_SPOKEN_DATE})(?:[ T][0-9]{{2}}:[0-9]{{2}}(?::[0-9]{{2}})?Z?)?")
_ENGLISH_NAMES = {
    "F": "January February March April May June July August September October November December".split(),  # noqa: SIM905
    "l": "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(),  # noqa: SIM905
}


def _position(_: Site, text: str, needle: str = "", offset: str = "") -> str:
    found = text.find(needle or " ", whole(offset))
    return str(found) if found >= 0 else ""


def _substring(_: Site, text: str, start: str = "", length: str = "") -> str:
    return text[whole(start) :][: whole(length) or None]


def _replace(_: Site, text: str, old: str = "", new: str = "", limit: str = "-1") -> str | None:
    result = text.replace(old or " ", new, whole(limit))
    return result if len(result) < MAX_LENGTH else None


def _explode(_: Site, text: str, divider: str = "", position: str = "0", limit: str = "") -> str | None:
    parts, index = text.split(divider or " ", max(whole(limit), 0) - 1), whole(position)
    if str(index) != position:
        return None
    return parts[index] if -len(parts) <= index < len(parts) else ""


def _title_parts(site: Site, text: str, count: str = "", first: str = "") -> str:
    try:
        steps = site.title(site.page(text).base).split("/", 24)
    except BadValue:
        return text
    start = whole(first) - 1 if whole(first) > 0 else whole(first)
    return "/".join(steps[start:][: whole(count) or None])


def _padding(text: str, length: str = "", padding: str = "0") -> str:
    wanted = max(min(whole(length), 500) - len(text), 0)
    return (padding[:wanted] * wanted)[:wanted]


def _url_encoded(_: Site, text: str, form: str = "") -> str | None:
    match form.upper():
        case "PATH":
            return quote(text, safe="")
        case "WIKI":
            return addresses.in_url(text)
    return quote_plus(text).replace("~", "%7E")


def _formatted_number(site: Site, text: str, option: str = "") -> str | None:
    code = language(site.language).code.partition("-")[0]
    if code not in ("en", "de") or site.language == "de-ch":
        return None
    swap = str.maketrans(",.", ".,") if code == "de" else {}
    if option == "R":
        return text.translate(swap).replace(",", "").replace("−", "-")
    if option or not (number := re.fullmatch(r"(-?)([1-9][0-9]{0,11}|0)(\.[0-9]{1,3})?", text)):
        return None if text else ""
    return f"{'−' if number[1] else ''}{int(number[2]):,}{number[3] or ''}".translate(swap)


def _time(site: Site, layout: str, text: str = "") -> str | None:
    """Only for a date that is given in full, since the wiki fills in the rest from its clock."""
    if layout == "Y" and re.fullmatch("[0-9]{4}", text):
        return text
    try:
        given = parse_date(f"{text} GR") if _FULL_DATE.fullmatch(text) else None
        if not given or given.year < 100:
            return None
        day, seconds = date(given.year, given.month, given.day), given.seconds or 0
    except ValueError:
        return None
    numbers = {"n": day.month, "j": day.day, "G": seconds // 3600, "N": day.isoweekday(), "w": day.isoweekday() % 7}
    numbers |= {"o": day.isocalendar().year, "U": given.instant - 2440588 * 86400}
    padded = {"y": day.year % 100, "m": day.month, "d": day.day, "W": day.isocalendar().week}
    padded |= {"H": seconds // 3600, "i": seconds // 60 % 60, "s": seconds % 60}
    codes = {code: str(n) for code, n in numbers.items()} | {code: f"{n:02}" for code, n in padded.items()}
    codes |= {"Y": f"{day.year:04}"}
    if site.language == "en":
        month, weekday = _ENGLISH_NAMES["F"][day.month - 1], _ENGLISH_NAMES["l"][day.weekday()]
        codes |= {"F": month, "M": month[:3], "l": weekday, "D": weekday[:3]}
    pieces = []
    for escaped, quoted, char in re.findall(r'\\(.)|"([^"]*)"|(.)', layout, re.S):
        if char.isascii() and char.isalpha() and char not in codes:
            return None
        pieces.append(escaped or quoted or codes.get(char, char))
    return "".join(pieces)


# Each comes with the number of arguments that it can be evaluated for.
FUNCTIONS: dict[str, tuple[int, Function]] = {
    "lc": (1, lambda _, text: text.lower()),
    "uc": (1, lambda _, text: text.upper()),
    "lcfirst": (1, lambda _, text: text[:1].lower() + text[1:]),
    "ucfirst": (1, lambda _, text: text[:1].upper() + text[1:]),
    "padleft": (3, lambda _, text, *rest: _padding(text, *rest) + text),
    "padright": (3, lambda _, text, *rest: text + _padding(text, *rest)),
    "urlencode": (2, _url_encoded),
    **{name: (2, partial(addresses.url, name)) for name in addresses.URL_FUNCTIONS},
    "formatnum": (2, _formatted_number),
    "#time": (2, _time),
    "#titleparts": (3, _title_parts),
    "#len": (1, lambda _, text: str(len(text))),
    "#pos": (3, _position),
    "#rpos": (2, lambda _, text, needle="": str(text.rfind(needle or " "))),
    "#sub": (3, _substring),
    "#count": (2, lambda _, text, needle="": str(text.count(needle or " "))),
    "#replace": (4, _replace),
    "#explode": (4, _explode),
    "#urldecode": (1, lambda _, text: unquote_plus(text)),
}
