"""The functions that compiled KWRL rules call."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any, cast

from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.functions import FUNCTIONS, TRUE, holds
from smw_gardener.model.literals import show
from smw_gardener.model.rules import Call, Compare, Expr, Function, Operator
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import (
    CATEGORY,
    MAIN,
    PROPERTY,
    USER,
    Boolean,
    Date,
    Number,
    Page,
    Quantity,
    Record,
    Text,
    Value,
)
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.kwrl.names import Names
from smw_gardener.syntax.kwrl.tree import Word

TYPE = Page(PROPERTY, "Rdf:type")
"""How a page names membership of a category as a predicate."""

_NOT = "Not "
_WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


def is_true(function: Function, *args: Expr) -> Compare:
    return Compare(Call(function, args), "=", TRUE)


def comparison(operator: Operator) -> Function:
    def compare(left: Value, right: Value) -> Value:
        left, right = _aligned(left, right)
        return Boolean(holds(left, operator, right))

    return Function(f"kwrl {operator}", compare)


def _aligned(left: Value, right: Value) -> tuple[Value, Value]:
    """Makes two values comparable.

    A time counts as its day beside a day, and a quantity as its amount beside a number. Weekdays have an
    order.
    """
    match left, right:
        case Date(), Date() if left.seconds is None or right.seconds is None:
            return replace(left, seconds=None), replace(right, seconds=None)
        case (Quantity(one), Number(other)) | (Number(one), Quantity(other)):
            return Number(one), Number(other)
        case (Page(0, first, ""), Page(0, second, "")) | (Text(first), Text(second)):
            if first.lower() in _WEEK and second.lower() in _WEEK:
                return Number(_WEEK.index(first.lower())), Number(_WEEK.index(second.lower()))
    return left, right


def _reading(other: Value, readings: Any) -> Value:
    """Picks, of the things that a constant may mean, the one that can be compared with the other value."""
    alike: list[Any] = [value for value in readings.fields if type(value) is type(other)]
    nearest = [value for value in alike if isinstance(other, Page) and value.namespace == other.namespace]
    return cast("Value", (nearest or alike or readings.fields)[0])


def _contains(whole: Value, text: Value, readings: Any) -> Value | None:
    """Looks for a constant: in a record as any of the things that it may mean, and elsewhere as a text."""
    if isinstance(whole, Record):
        return Boolean(any(reading in whole.fields for reading in readings.fields))
    return FUNCTIONS["contains"].apply(whole, text)


def _filled(record: Value) -> Value | None:
    """Counts the arguments of a record, without the fields that are left empty at its end."""
    if not isinstance(record, Record):
        return None
    return Number(max((place for place, field in enumerate(record.fields, 1) if field), default=0))


def padded_record(length: int) -> Function:
    def build(*fields: Value) -> Value | None:
        return FUNCTIONS["record"].apply(*fields, *[None] * (length - len(fields)))

    return Function(f"kwrl record {length}", build)


READING = Function("kwrl reading", _reading)
CONTAINS = Function("kwrl contains", _contains)
FILLED = Function("kwrl filled", _filled)
IS_PAGE = Function("kwrl is page", lambda value: Boolean(isinstance(value, Page) and not value.subobject))
IS_RESOURCE = Function("kwrl is resource", lambda value: Boolean(isinstance(value, Page)))


class WikiFunctions:
    """The functions that depend on the wiki's types and redirects."""

    def __init__(self, names: Names) -> None:
        self._names, self._context = names, names.context
        self._schema = names.context.schema
        self._settings: dict[int | None, str] = {}

    def call(self, method: Callable[..., Value | None], *args: Expr) -> Call:
        """Wraps one of the methods as a call in a rule. Its name changes with all that it depends on."""
        namespaces = {"resolved_user": USER, "value": None, "constant": None}
        namespace = namespaces.get(method.__name__, CATEGORY)
        if namespace not in self._settings:
            renamed = [
                pair for pair in self._schema.redirects.resolved.items() if namespace in (None, pair[0].namespace)
            ]
            self._settings[namespace] = digest(
                self._schema.digest, sorted(self._context.prefixes.items()), sorted(renamed)
            )

        def apply(*values: Value) -> Value | None:
            with suppress(BadValue):
                return method(*values)
            return None

        return Call(Function(f"kwrl {method.__name__} {self._settings[namespace]}", apply), args)

    def category(self, label: Value) -> Value:
        return self._context.category(self._label(label))

    def predicate(self, label: Value) -> Page:
        if label == IN_CATEGORY or self._label(label).lower() == TYPE.name.lower():
            return IN_CATEGORY
        return self._context.predicate(self._label(label))

    def label(self, category: Value) -> Value | None:
        """Strips the polarity from a tag."""
        if not isinstance(category, Page) or category.namespace != CATEGORY:
            return None
        return (
            self._context.category(category.name.removeprefix(_NOT)) if self.is_negative(category).value else category
        )

    def is_negative(self, category: Value) -> Boolean:
        return Boolean(isinstance(category, Page) and category.name.startswith(_NOT))

    def opposite(self, category: Value) -> Value:
        return self._context.category(_NOT + self._label(category))

    def is_metadata(self, predicate: Value) -> Value:
        """Whether the predicate makes annotations.

        What SMW notes by itself, such as `Has subobject`, is no annotation. Nor is the wiki's schema.
        """
        is_property = isinstance(predicate, Page) and not self._schema.is_special(predicate)
        return Boolean(predicate == IN_CATEGORY or (is_property and predicate not in self._context.vocabulary))

    def resolved_user(self, user: Value) -> Value:
        return self._schema.redirects.resolve(user) if isinstance(user, Page) and user.namespace == USER else user

    def constant(self, predicate: Value, kind: Any, text: Any) -> Value | None:
        return self._names.value(predicate, Word(kind.text, text.text, 0)) if isinstance(predicate, Page) else None

    def value(self, predicate: Any, typed: Value) -> Value:
        """Converts a page or a text to a value of that property."""
        takes_pages = self._schema.type_of(predicate).name == "Page"
        if isinstance(typed, Page) and takes_pages and predicate not in (IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF):
            return typed
        return self._context.parsed(predicate, show(self._context.site, typed))

    def _label(self, label: Value) -> str:
        if isinstance(label, Page) and label.namespace in (MAIN, CATEGORY, PROPERTY) and not label.subobject:
            return label.name
        if isinstance(label, Text | Number):
            return show(self._context.site, label)
        raise BadValue("it is no label")
