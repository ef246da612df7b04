"""The dates of `#set_recurring_event`."""

import calendar
from collections.abc import Iterator, Mapping
from datetime import date, timedelta
from itertools import count, islice

from smw_gardener.model.languages import Language
from smw_gardener.model.literals import parse_date
from smw_gardener.model.literals.numbers import whole
from smw_gardener.model.values import Date

SETTINGS = ("property", "start", "end", "limit", "unit", "period", "week number", "include", "exclude")

_WITHOUT_END, _WITH_END = 100, 500  # how many repeats SMW stores by default


def dates(given: Mapping[str, list[str]], words: Language) -> list[str]:
    """As SMW spells them, for it names each subobject after its text. Raises ValueError for what is not evaluated."""
    last = {name: values[-1] for name, values in given.items()}
    start = parse_date(last["start"], words.code)
    end = parse_date(last["end"], words.code).instant if "end" in last else None
    excluded = {parse_date(text, words.code).instant for text in _listed(given.get("exclude", []))}
    repeats = whole(last.get("limit", str(_WITHOUT_END))) if end is None else _WITH_END
    period = whole(last.get("period", ""))
    if not 1 <= period <= 500:
        period = 1
    if start.julian or not start.day or not words.has_words or repeats > 10 * _WITH_END:
        raise ValueError
    days = _days(date(start.year, start.month, start.day), last.get("unit", ""), period, last.get("week number"))
    found: list[str] = []
    for index, day in enumerate(islice(days, max(repeats, 0) + 1)):
        moment = Date(day.year, day.month, day.day, start.seconds)
        if index and end is not None and moment.instant > end:
            break
        if moment.instant not in excluded:
            found.append(_spelled(moment, words))
    return found + _listed(given.get("include", []))


def _listed(values: list[str]) -> list[str]:
    return [text for value in values for text in value.split(";") if text.strip()]


def _days(start: date, unit: str, period: int, week_number: str | None) -> Iterator[date]:
    yield start
    for step in count(period, period):
        if unit not in ("month", "year"):
            yield start + timedelta(days=step * (7 if unit == "week" else 1))
            continue
        year, month = divmod(start.year * 12 + start.month - 1 + step * (12 if unit == "year" else 1), 12)
        days = [date(year, month + 1, day + 1) for day in range(calendar.monthrange(year, month + 1)[1])]
        if unit == "year" or week_number is None:
            yield days[min(start.day, len(days)) - 1]
        elif (week := whole(week_number)) and abs(week) <= 4:
            alike = [day for day in days if day.weekday() == start.weekday()]
            yield alike[week - 1 if week > 0 else week]
        else:
            raise ValueError


def _spelled(moment: Date, words: Language) -> str:
    month = next(name for name, number in words.months.items() if number == moment.month)
    seconds = moment.seconds
    clock = f" {seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}" if seconds else ""
    return f"{moment.day} {month} {moment.year}{clock}"
