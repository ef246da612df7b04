"""What stands after `::` in a condition, or alone between brackets: a comparator and a value of the property's type."""

import re
import unicodedata
from dataclasses import replace
from typing import cast
from urllib.parse import unquote

from smw_gardener.model.facts import SUBCATEGORY_OF, SUBPROPERTY_OF, prop
from smw_gardener.model.literals.coordinates import parse_distance
from smw_gardener.model.literals.texts import decoded, split_fields
from smw_gardener.model.property_types import COORDINATES
from smw_gardener.model.rules import Operator
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import MAIN, Date, Number, Page, Quantity, Text, Value
from smw_gardener.syntax.ask.functions import keyword_key
from smw_gardener.syntax.ask.operands import computed
from smw_gardener.syntax.ask.tree import (
    ANYTHING,
    OPPOSITES,
    Comparison,
    Field,
    Has,
    InNamespace,
    Like,
    Node,
    View,
    Within,
    all_of,
    either_of,
)
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context, Misfit

# The first that fits counts. As in SMW, < and > include equality.
_COMPARATORS = {
    "like:": "~", "nlike:": "!~", "in:": "in", "not:": "!~", "phrase:": "in", "!~": "!~", "<<": "<", ">>": ">",
    "<=": "<=", ">=": ">=", "<": "<=", ">": ">=", "≤": "<=", "≥": ">=", "!": "!=", "≠": "!=", "~": "~",
}  # fmt: skip
_PATTERNS = ("~", "!~", "in")
_ORDERINGS = ("<", "<=", ">", ">=")
_ALPHABETICAL = ("Page", "Text", "Code", "Keyword", "External identifier")
_ADDRESSES = ("URL", "Annotation URI", "Email", "Telephone number")
_TEXT = prop("Text")
_AMOUNT_OR_DATE = re.compile(r"-?(?!0[0-9])[0-9]|today\b")  # a leading zero marks a code, such as 01234
_MONOLINGUAL = (Field(_TEXT, "text"), Field(prop("Language code"), "language"))
_MAX_NESTING = 4


def split_comparator(text: str) -> tuple[str, str]:
    for symbol, comparator in _COMPARATORS.items():
        if text.startswith(symbol):
            return comparator, text[len(symbol) :].strip()
    return "=", text


def fields_of(context: Context, predicate: Page | None) -> tuple[Field, ...]:
    """Returns the parts of the property's values, if they have any."""
    if not predicate:
        return ()
    kind = context.schema.type_of(predicate)
    if kind.name == "Monolingual text":
        return _MONOLINGUAL
    return tuple(Field(context.schema.redirects.term(field), i) for i, field in enumerate(kind.fields))


class ValueParser:
    """Parses a value with its comparator. Raises BadValue.

    A predicate of None stands for any property of pages.
    """

    def __init__(self, builder: Builder, has_variables: bool) -> None:
        self._builder, self._context, self._has_variables = builder, builder.context, has_variables

    def value(self, predicate: Page | None, text: str) -> Node:
        """Parses a value. One that does not fit the property's type obstructs the rule."""
        text = unicodedata.normalize("NFC", text)
        try:
            return self._node(predicate, text)
        except Misfit as misfit:
            self._builder.obstruct(misfit)
            return self._stand_in(text)

    def _stand_in(self, text: str) -> Node:
        """Parses the value as a record of texts, which keeps its variables. That fails only where any type would."""
        parts = [part for part in split_fields(text) if part]
        return all_of(Has(Field(_TEXT, i), self._node(_TEXT, part)) for i, part in enumerate(parts))

    def _node(self, predicate: Page | None, text: str, nesting: int = 0) -> Node:
        if predicate and (fields := fields_of(self._context, predicate)):
            is_whole = self._has_variables and re.fullmatch(r"!?\?\w+", text)
            if not is_whole:
                with self._context.blaming(predicate):
                    return self._record(fields, text, nesting)
        comparator, rest = split_comparator(text)
        if not rest:
            raise BadValue("a value is missing here; + stands for any value")
        if predicate and "(" in rest and self._context.schema.type_of(predicate).name == COORDINATES:
            return self._within(predicate, comparator, rest)
        is_pattern = comparator in _PATTERNS
        with self._context.blaming(predicate):
            operand = not is_pattern and computed(self._context, predicate, rest, has_variables=self._has_variables)
        if operand:
            return Comparison(cast("Operator", comparator), operand)
        kind = self._context.schema.type_of(predicate).name if predicate else "Page"
        if predicate and comparator in _ORDERINGS and _AMOUNT_OR_DATE.match(rest):
            self._check_orders_amounts(predicate, rest)
        if not predicate or (kind == "Page" and predicate not in self._context.vocabulary):
            with self._context.blaming(predicate):
                return self._page(predicate, comparator, rest)
        if is_pattern and kind in _ADDRESSES:
            return _textual(comparator, _address_pattern(kind, comparator, rest), "value")
        if is_pattern and kind in ("Number", "Quantity", "Temperature", "Date"):
            return _range(comparator, self._context.parsed(predicate, rest.strip("*")))
        if kind == "Keyword":
            return _textual(comparator, keyword_key(rest), "keyword")
        if is_pattern:
            return _textual(comparator, decoded(rest), "title" if kind == "Page" else "value")
        return Comparison(cast("Operator", comparator), self._context.parsed(predicate, rest))

    def _within(self, predicate: Page, comparator: str, text: str) -> Node:
        """Parses Maps' search around a place. In a rule, the place may be a variable."""
        place, _, rest = (part.strip() for part in text.partition("("))
        if comparator not in ("=", "!=") or not rest.endswith(")"):
            raise BadValue(
                f'"{text}" is no search around a place; write one like 51.5, -0.1 (5 km), or with ! before it'
            )
        distance = rest[:-1].strip()
        variable = computed(self._context, predicate, place, has_variables=self._has_variables)
        centre = variable or self._context.parsed(predicate, place)
        return Within(centre, parse_distance(distance), comparator == "=", distance)

    def _record(self, fields: tuple[Field, ...], text: str, nesting: int) -> Node:
        """Parses the fields of a record.

        As in SMW, a part that does not fit its field moves on to the next, while there are fields to spare.
        """
        if nesting > _MAX_NESTING:
            raise BadValue("the fields of this record lead back to the record")
        if fields == _MONOLINGUAL:
            words, at, code = text.rpartition("@")
            parts = [words.strip(), _language_code(code.strip())] if at else [text]
        else:
            parts = split_fields(text)
        if any(parts[len(fields) :]):
            raise BadValue(f'"{text}" has {len(parts)} parts, and the record has only {len(fields)} fields')
        found = []
        for i, field in enumerate(fields):
            try:
                if parts and parts[0] not in ("", "?"):
                    value = ANYTHING if parts[0] == "+" else self._node(field.predicate, parts[0], nesting + 1)
                    found.append(Has(field, value))
                parts = parts[1:]
            except BadValue:
                if len(parts) >= len(fields) - i:
                    raise
        return all_of(found)

    def _page(self, predicate: Page | None, comparator: str, text: str) -> Node:
        prefix, colon, name = text.removeprefix(":").partition(":")
        namespace = self._context.site.namespace_number(prefix) if colon and prefix else None
        name = name.strip() if namespace else text.removeprefix(":")
        if namespace and comparator == "=" and split_comparator(name)[0] not in ("=", "!="):
            comparator, name = split_comparator(name)
        if comparator in ("=", "!="):
            is_term = predicate in (SUBCATEGORY_OF, SUBPROPERTY_OF)
            page = self._context.parsed(predicate, text) if predicate and is_term else self._titled(text)
            return Comparison(cast("Operator", comparator), page)
        name = " ".join(name.replace("_", " ").removeprefix("~").split())
        capitalises = self._context.site.page("a", namespace or MAIN).name == "A"
        if capitalises and (predicate or namespace) and comparator != "in":
            name = name[:1].upper() + name[1:]
        return all_of([*([InNamespace(namespace)] if namespace else []), _textual(comparator, name, "title")])

    def _titled(self, text: str) -> Page:
        return self._context.page(text.lstrip(" [").rstrip(" ]"))

    def _check_orders_amounts(self, predicate: Page, text: str) -> None:
        """By the alphabet, 9 is more than 10. A person who asks is only told so, but nothing may be written from it."""
        context = self._context
        kind, title = context.schema.type_of(predicate), context.site.title(predicate)
        if kind.name not in _ALPHABETICAL or context.has_fixed_type(predicate) or predicate in context.vocabulary:
            return
        if context.suspends:
            raise Misfit(predicate, f'"{text}" would be compared by the alphabet, and not as a number or a date')
        if not kind.declared:
            remedy = "To compare numbers or dates, give it a type, as with [[Has type::Number]]."
            self._builder.notice(f'{title} has no type, so "{text}" is compared as a page title. {remedy}')


def _address_pattern(kind: str, comparator: str, text: str) -> str:
    """Rewrites a pattern to the form in which SMW stores addresses.

    As in SMW, http:// and https:// stand for any beginning.
    """
    if scheme := {"Email": "mailto:", "Telephone number": "tel:"}.get(kind):
        text = text if comparator == "in" else scheme + text.removeprefix(scheme)
    elif ":" not in text or re.match("https?://", text):
        text = "*" + re.sub("^https?://", "", text)
    return unquote(text).replace(" ", "-" if scheme else "_")


def _language_code(code: str) -> str:
    first, *others = code.lower().split("-")
    return "-".join(
        [first, *(tag.upper() if len(tag) == 2 else tag.title() if len(tag) == 4 else tag for tag in others)]
    )


def _textual(comparator: str, text: str, view: View) -> Node:
    if comparator in _PATTERNS:
        return Like(f"*{text}*" if comparator == "in" else text, comparator != "!~", view)
    return Comparison(cast("Operator", comparator), Text(text), view)


def _range(comparator: str, value: Value) -> Node:
    """Translates `~`, which means "during" for a date and "between zero and this" for a number."""
    if isinstance(value, Date):
        bounds = Comparison(">=", value), Comparison("<", _end_of(value))
    else:
        assert isinstance(value, Number | Quantity)
        low, high = sorted([value, replace(value, value=0)], key=lambda amount: amount.value)
        bounds = Comparison(">=", low), Comparison("<=", high)
    if comparator != "!~":
        return all_of(bounds)
    return either_of(Comparison(OPPOSITES[bound.operator], bound.operand) for bound in bounds)


def _end_of(date: Date) -> Date:
    """Returns the first moment after the date. As in SMW, 18:00 stands for an hour, and 18:05 for a minute."""
    if date.day:
        seconds = date.seconds or 0
        span = next(unit for unit in (86400, 3600, 60, 1) if seconds % unit == 0)
        days, seconds = divmod(date.instant + span, 86400)
        return Date.from_day_number(days, seconds or None)
    if 0 < date.month < 12:
        return replace(date, month=date.month + 1)
    return replace(date, year=date.year + 1 or 1, month=0)
