"""What comparisons, arithmetic and aggregates mean, and the functions that rules can call."""

import math
import operator
from collections.abc import Callable, Sequence
from decimal import ROUND_HALF_UP, Decimal, localcontext
from typing import Any

from smw_gardener.model.geography import metres_between
from smw_gardener.model.literals import rounded
from smw_gardener.model.literals.coordinates import MAX_DEGREES, show_coordinates, stored_coordinates
from smw_gardener.model.patterns import matcher
from smw_gardener.model.rules import Aggregator, Function, Operator
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import (
    Boolean,
    Coordinates,
    Date,
    Monolingual,
    Number,
    Page,
    Quantity,
    Record,
    Text,
    Url,
    Value,
)

TRUE = Boolean(True)
MAX_TEXT_LENGTH = 100_000
_MAX_DAY_NUMBER = 10**13
_EXACT_DIGITS = 700  # enough to add the largest number to the smallest, so that their order does not matter
_ORDERINGS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


class TooLarge(ArithmeticError):
    """A computed value outgrew what a wiki can hold."""


def holds(left: Value, relation: Operator, right: Value) -> bool:
    """Values of different types are never equal, less or greater. Nor are quantities in different units.

    As in Maps, one place is less than another if both its latitude and its longitude are.
    """
    if relation in ("=", "!="):
        return (left == right) == (relation == "=")
    if isinstance(left, Coordinates) and isinstance(right, Coordinates):
        ordered = _ORDERINGS[relation]
        return bool(ordered(left.latitude, right.latitude) and ordered(left.longitude, right.longitude))
    (left_kind, left_key), (right_kind, right_key) = sort_key(left), sort_key(right)
    return left_kind == right_kind and _ORDERINGS[relation](left_key, right_key)


def sort_key(value: Value) -> tuple[str, Any]:
    """The kind of values that this one can be compared with, and its place among them."""
    match value:
        case Number():
            return "Number", value.value
        case Quantity():
            return f"Quantity {value.unit}", value.value
        case Date():
            return "Date", value.instant
        case Text():
            return "Text", value.text
        case Page():
            return "Page", (value.name, value.namespace, value.subobject)
        case Coordinates():
            return "Coordinates", (value.latitude, value.longitude)
        case Record():
            return "Record", tuple(sort_key(field) if field else ("", "") for field in value.fields)
    return type(value).__name__, repr(value)


def summarise(aggregator: Aggregator, values: Sequence[Value]) -> Value | None:
    """Sum, min and max are undefined on a mix of types."""
    if aggregator == "count":
        return Number(len(values))
    if aggregator == "list":
        ordered = sorted(set(values), key=_total_order)
        return Record(tuple(ordered))
    if not values:
        return Number(0) if aggregator == "sum" else None
    if len({sort_key(value)[0] for value in values}) > 1:
        return None
    if aggregator != "sum":
        return (min if aggregator == "min" else max)(values, key=_total_order)
    amounts = [value for value in values if isinstance(value, Number | Quantity)]
    return _like(amounts[0], _exact_sum(*(amount.value for amount in amounts))) if amounts else None


def _total_order(value: Value) -> tuple[Any, ...]:
    return *sort_key(value), repr(value)


def _like(model: Number | Quantity, amount: float) -> Number | Quantity:
    if abs(amount) > 1e300:
        raise TooLarge("a number beyond 1e300")
    amount = rounded(amount)
    return Number(amount) if isinstance(model, Number) else Quantity(amount, model.unit)


def _add(left: Value, right: Value, sign: int = 1) -> Value | None:
    match left, right:
        case Number(), Number():
            return _like(left, _exact_sum(left.value, sign * right.value))
        case Quantity(), Quantity() if left.unit == right.unit:
            return _like(left, _exact_sum(left.value, sign * right.value))
        case Date(day=day), Number(days) if day and days == int(days):
            if abs(days) > _MAX_DAY_NUMBER:
                raise TooLarge("a date too far off")
            return Date.from_day_number(left.day_number + sign * int(days), left.seconds)
        case Date(), Date() if sign < 0:
            return Number(rounded((left.instant - right.instant) / 86400))
        case Number(), Date() if sign > 0:
            return _add(right, left)
    return None


def _exact_sum(*amounts: float) -> float:
    """In decimal, since 100.1 - 100 is 0.0999999999999943 in binary, and no rounding to 14 digits mends that."""
    with localcontext(prec=_EXACT_DIGITS):
        return float(sum(Decimal(repr(amount)) for amount in amounts))


def _multiply(left: Value, right: Value) -> Value | None:
    match left, right:
        case Number() | Quantity(), Number():
            return _like(left, float(left.value) * right.value)
        case Number(), Quantity():
            return _multiply(right, left)
        case Quantity(), Quantity() if unit := _product_unit(left.unit, right.unit):
            return _like(Quantity(0, unit), float(left.value) * right.value)
    return None


def _product_unit(left: str, right: str) -> str:
    """Lengths make areas and volumes. Other products have no unit that a wiki would declare."""
    base = min(left, right, key=len)
    return {base * 2: f"{base}²", f"{base}{base}²": f"{base}³", f"{base}²{base}": f"{base}³"}.get(left + right, "")


def _divide(left: Value, right: Value) -> Value | None:
    match left, right:
        case Number() | Quantity(), Number() if right.value:
            return _like(left, left.value / right.value)
        case Quantity(), Quantity() if left.unit == right.unit and right.value:
            return _like(Number(0), left.value / right.value)
    return None


def _remainder(left: Value, right: Value) -> Value | None:
    if isinstance(left, Number) and isinstance(right, Number) and right.value:
        return _like(left, math.fmod(left.value, right.value))
    return None


def _on_amount(change: Callable[[float], float]) -> Callable[[Value], Value | None]:
    return lambda value: _like(value, change(value.value)) if isinstance(value, Number | Quantity) else None


def _round(value: Value, places: Value = Number(0)) -> Value | None:  # noqa: B008 - values are immutable
    if not (isinstance(value, Number | Quantity) and isinstance(places, Number) and abs(places.value) <= 15):
        return None
    shift = int(places.value)
    return _like(value, float(Decimal(repr(value.value)).scaleb(shift).to_integral(ROUND_HALF_UP).scaleb(-shift)))


def _date_part(name: str) -> Callable[[Value], Value | None]:
    return lambda date: Number(getattr(date, name)) if isinstance(date, Date) and getattr(date, name) else None


def _last_instant(date: Date) -> int:
    if date.seconds is not None:
        return date.instant
    if date.day:
        return date.instant + 86399
    if 0 < date.month < 12:
        return Date(date.year, date.month + 1, julian=date.julian).instant - 1
    return Date(date.year + 1 or 1, julian=date.julian).instant - 1


def _before(left: Value, right: Value) -> Value:
    """Surely less: the year 1900 is not before May 1900, nor is May 1900 before 1900."""
    if isinstance(left, Date) and isinstance(right, Date):
        return Boolean(_last_instant(left) < right.instant)
    return Boolean(isinstance(left, Number | Quantity) and holds(left, "<", right))


def _years(start: Value, end: Value) -> Value | None:
    """Whole years from one date to a later one. Undefined where a date is too vague to tell."""
    if not (isinstance(start, Date) and isinstance(end, Date)) or end.instant < start.instant:
        return None
    years = end.year - start.year
    if start.year < 0 < end.year:  # there is no year 0
        years -= 1
    for first, second in ((start.month, end.month), (start.day, end.day)):
        if not (first and second):
            return None
        if first != second:
            return Number(years - 1 if second < first else years)
    return Number(years)


def _text(value: Value) -> Text | None:
    match value:
        case Text(text) | Monolingual(text) | Url(text) | Page(name=text):
            return Text(text)
        case Number(amount):
            return Text(f"{amount:.14g}")
        case Coordinates():
            return Text(show_coordinates(value))
    return None


def _concat(*values: Value) -> Value | None:
    parts = [part.text for part in map(_text, values) if part]
    if sum(map(len, parts)) > MAX_TEXT_LENGTH:
        raise TooLarge(f"a text of more than {MAX_TEXT_LENGTH:,} characters")
    return Text("".join(parts)) if len(parts) == len(values) else None


def _on_text(change: Callable[[str], str]) -> Callable[[Value], Value | None]:
    return lambda value: (text := _text(value)) and Text(change(text.text))


def _contains(whole: Value, part: Value) -> Value | None:
    if isinstance(whole, Record):
        return Boolean(part in whole.fields)
    text, wanted = _text(whole), _text(part)
    return text and wanted and Boolean(wanted.text in text.text)


def _matches(value: Value, pattern: Value) -> Value | None:
    if not (isinstance(pattern, Text) and (text := _text(value))):
        return None
    typed = text.text.removeprefix("mailto:").removeprefix("tel:") if isinstance(value, Url) else text.text
    try:
        return Boolean(matcher(pattern.text)(typed))
    except BadValue:
        return None


def _length(value: Value) -> Value | None:
    if isinstance(value, Record):
        return Number(len(value.fields))
    return Number(len(value.text)) if isinstance(value, Text | Monolingual) else None


def _quantity(amount: Value, unit: Value) -> Value | None:
    return Quantity(amount.value, unit.text) if isinstance(amount, Number) and isinstance(unit, Text) else None


def _coordinates(latitude: Value, longitude: Value) -> Value | None:
    match latitude, longitude:
        case Number(north), Number(east) if max(abs(north), abs(east)) <= MAX_DEGREES:
            return stored_coordinates(north, east)
    return None


def _distance(one: Value, other: Value) -> Value | None:
    """In kilometres, to the millimetre. Further digits would differ from machine to machine."""
    if isinstance(one, Coordinates) and isinstance(other, Coordinates):
        return Number(rounded(round(metres_between(one, other) / 1000, 6)))
    return None


def _record(*fields: Value | None) -> Value:
    if _depth(Record(fields)) > 8:
        raise TooLarge("a record nested more than 8 deep")
    return Record(fields)


def _depth(value: Value | None) -> int:
    return 1 + max(map(_depth, value.fields), default=0) if isinstance(value, Record) else 0


def _field(record: Value, index: Value) -> Value | None:
    if isinstance(record, Record) and isinstance(index, Number) and index.value in range(len(record.fields)):
        return record.fields[int(index.value)]
    return None


def _with_field(record: Value, index: Value, value: Value) -> Value | None:
    if isinstance(record, Record) and isinstance(index, Number) and _field(record, index):
        return _record(*(value if i == index.value else old for i, old in enumerate(record.fields)))
    return None


def comparison(relation: Operator) -> Function:
    """A comparison as a function that gives true or false, which can be negated without a look-up."""
    return Function(f"holds {relation}", lambda left, right: Boolean(holds(left, relation, right)))


TESTS = ("matches", "contains", "before")
"""The functions that can stand alone as a condition."""
ARITHMETIC = {
    "+": Function("+", _add),
    "-": Function("-", lambda left, right: _add(left, right, -1)),
    "*": Function("*", _multiply),
    "/": Function("/", _divide),
    "%": Function("%", _remainder),
}
FUNCTIONS = {
    function.name: function
    for function in (
        Function("abs", _on_amount(abs)),
        Function("floor", _on_amount(math.floor)),
        Function("ceiling", _on_amount(math.ceil)),
        Function("round", _round),
        Function("amount", lambda value: Number(value.value) if isinstance(value, Number | Quantity) else None),
        Function("quantity", _quantity),
        Function("year", _date_part("year")),
        Function("month", _date_part("month")),
        Function("day", _date_part("day")),
        Function("years", _years),
        Function("before", _before),
        Function("coordinates", _coordinates),
        Function("latitude", lambda place: Number(place.latitude) if isinstance(place, Coordinates) else None),
        Function("longitude", lambda place: Number(place.longitude) if isinstance(place, Coordinates) else None),
        Function("distance", _distance),
        Function("text", _text),
        Function("lower", _on_text(str.lower)),
        Function("upper", _on_text(str.upper)),
        Function("contains", _contains),
        Function("matches", _matches),
        Function("concat", _concat),
        Function("length", _length),
        Function("namespace", lambda page: Number(page.namespace) if isinstance(page, Page) else None),
        Function("page", lambda page: page.base if isinstance(page, Page) else None),
        Function("record", _record),
        Function("field", _field),
        Function("with_field", _with_field),
    )
}
