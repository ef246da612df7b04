"""The types of a wiki's properties: from typed text to the value that SMW stores, and back."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

import regex

from smw_gardener.model.facts import HAS_FIELDS, HAS_TYPE, IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF, Fact
from smw_gardener.model.languages import language
from smw_gardener.model.literals import numbers, parse_date, show, texts
from smw_gardener.model.property_types import (
    ALIASES,
    DECLARING,
    NAMED_AFTER_TYPE,
    SPECIAL,
    PropertyType,
    Source,
    declared_type,
    type_name,
)
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.site import BadValue, Predefined, Site
from smw_gardener.model.values import (
    CATEGORY,
    PROPERTY,
    Boolean,
    Date,
    Literal,
    Monolingual,
    Number,
    Page,
    Quantity,
    Record,
    Text,
    Url,
    Value,
)

__all__ = ["PropertyType", "Schema"]

_NAMESPACES = {SUBPROPERTY_OF: PROPERTY, SUBCATEGORY_OF: CATEGORY, IN_CATEGORY: CATEGORY}
_NOT_IN_NAMES = re.compile(r"^[-_]|[\[\]|<>{}+–%?*!#.\r\n]")
_PERCENT_ESCAPE = re.compile("%[0-9A-Fa-f]{2}")
_MAX_NESTING = 4
# The types that hold each kind of value, the usual one first.
_TYPES_FOR: dict[type, tuple[str, ...]] = {
    Page: ("Page",),
    Text: ("Text", "Code", "Keyword", "External identifier"),
    Number: ("Number",),
    Quantity: ("Quantity", "Temperature"),
    Date: ("Date",),
    Boolean: ("Boolean",),
    Url: ("URL", "Annotation URI", "Email", "Telephone number"),
    Monolingual: ("Monolingual text",),
    Record: ("Record", "Reference"),
}


class Schema:
    def __init__(
        self,
        site: Site,
        property_facts: Iterable[Fact],
        redirects: Redirects,
        source: Source | None = None,
        identify: Callable[[str], Predefined | None] | None = None,
    ) -> None:
        """`source` is asked here, and only here, for the pages that define allowed lists and patterns.

        `identify` is asked whether a property's name is one more name of a predefined property.
        """
        self.site, self.redirects = site, redirects
        self.language = language(site.language)
        said: dict[Page, dict[Page, list[Value]]] = defaultdict(lambda: defaultdict(list))
        for subject, predicate, value in property_facts:
            if subject.namespace == PROPERTY and not subject.subobject and predicate in DECLARING:
                said[subject][predicate].append(value)
        declared = {page: declared_type(values, self.language, source) for page, values in said.items()}
        self._types = declared | NAMED_AFTER_TYPE | SPECIAL
        self._untyped = PropertyType(site.default_type)
        self._identify = identify
        self._aliases: dict[str, str] = {}
        for predefined in site.predefined:
            self._define(predefined)
        self._names: dict[str, Page] = {}
        self._choices: dict[Page, frozenset[Value]] = {}
        renamed = sorted(pair for pair in redirects.hubs.items() if pair[0].namespace == PROPERTY)
        meaning = (site.language, site.predefined, site.default_type, sorted(declared.items()), renamed)
        self.digest = hashlib.sha256(repr(meaning).encode()).hexdigest()[:16]

    def type_of(self, prop: Page) -> PropertyType:
        return self._types.get(self.redirects.term(prop), self._untyped)

    def is_special(self, prop: Page) -> bool:
        """Whether it is one of SMW's own. `Date`, `Email` and others that are only named after a type are not."""
        return prop in SPECIAL

    def property(self, text: str) -> Page:
        """The property of this name, with or without its prefix."""
        if text not in self._names:
            self._names[text] = self._property(text.strip())
        return self._names[text]

    def property_name(self, prop: Page) -> str:
        """As editors of this wiki type it."""
        return self.language.labels.get(prop.name, prop.name)

    def parse(self, prop: Page, text: str, *, check_allowed: bool = True) -> Value:
        """The value that SMW stores for `[[prop::text]]`. Redirects are left for the caller to follow."""
        return self._parse(prop, text, check_allowed, 0)

    def format(self, prop: Page, value: Value) -> str:
        """What to type so that SMW stores exactly this value."""
        text = self._format(prop, value)
        if (stored := self.parse(prop, text)) != value:
            raise BadValue(f'SMW would store "{show(self.site, stored)}" in place of "{show(self.site, value)}"')
        return text

    def doubt(self, prop: Page) -> str:
        """If set, why SMW may well store a value of this property that `parse` refuses."""
        kind, words = self.type_of(prop), self.language
        names = {kind.name, *(self.type_of(field).name for field in kind.fields)}
        if not words.decimal and names & {"Number", "Quantity", "Temperature"}:
            return f'the way that numbers are written in the wiki\'s language ("{words.code}") is not known'
        if not words.has_words and (prop == HAS_TYPE or names & {"Date", "Boolean"}):
            return f'the names of months, types and truth values in the wiki\'s language ("{words.code}") are not known'
        return ""

    def _property(self, text: str) -> Page:
        prefix, colon, rest = text.lstrip(":").partition(":")
        name = rest if colon and prefix.strip().capitalize() in self.language.property_namespaces else text
        if illegal := _NOT_IN_NAMES.search(name.strip()):
            raise BadValue(f'"{text}" cannot be the name of a property, because of its "{illegal[0]}"')
        page = self.site.page_in(PROPERTY, name)
        # SMW's own names start with a capital even on a wiki that tells the cases apart.
        capital = page.name[0].upper() + page.name[1:]
        known = self._aliases.get(page.name) or self.language.properties.get(capital) or ALIASES.get(capital)
        if not known and self._identify and (predefined := self._identify(page.name)):
            self._define(predefined)
            known = predefined.name
        return Page(PROPERTY, known) if known else page

    def _define(self, predefined: Predefined) -> None:
        self._aliases.update(dict.fromkeys((predefined.name, *predefined.aliases), predefined.name))
        if predefined.type:
            self._types[Page(PROPERTY, predefined.name)] = PropertyType(predefined.type, declared=True)

    def _parse(self, prop: Page, text: str, check: bool, depth: int) -> Value:
        text = text.strip(texts.BLANKS)
        if not text:
            raise BadValue("the value is empty")
        if prop in _NAMESPACES:
            return self._term(_NAMESPACES[prop], text)
        if prop == HAS_TYPE:
            if not (name := type_name(text, self.language)):
                raise BadValue(f'"{text}" is not a type; use one such as Page, Text, Number or Date')
            return Text(name)
        if prop == HAS_FIELDS:
            return Record(tuple(self.property(name) for name in text.split(";")))
        kind = self.type_of(prop)
        is_record = kind.name in _TYPES_FOR[Record]
        value = self._record(prop, text, check, depth) if is_record else self._simple(prop, text)
        if check and kind.allowed and not self._is_allowed(prop, value):
            choices = ", ".join(kind.allowed[:10]) + ", …" * (len(kind.allowed) > 10)
            raise BadValue(f'"{text}" is not among the values that {self._title(prop)} allows ({choices})')
        if check and kind.pattern and not _matches(kind.pattern, self._sort_key(value)):
            raise BadValue(f'"{text}" does not match the pattern that {self._title(prop)} allows ({kind.pattern})')
        return value

    def _term(self, namespace: int, text: str) -> Page:
        return self.property(text) if namespace == PROPERTY else self.site.page_in(namespace, text)

    def _simple(self, prop: Page, text: str) -> Value:
        kind = self.type_of(prop)
        match kind.name:
            case "Page" if _PERCENT_ESCAPE.search(text.partition("#")[0]):
                raise BadValue(f'"{text}" is not a valid page title')
            case "Page":
                return self.site.page(text.lstrip(" [").rstrip(" ]"))
            case "Keyword" if len(text) > (limit := 150 if text.isascii() else 85):
                raise BadValue(f"a keyword has at most {limit} characters")
            case "Text" | "Code" | "Keyword" | "External identifier":
                return Text(texts.decoded(text))
            case "Number":
                return Number(numbers.parse_number(text, self.language))
            case "Temperature":
                return Quantity(numbers.parse_temperature(text, self.language), "K")
            case "Quantity":
                amount, unit = numbers.parse_amount(text, self.language)
                if not (factor := dict(kind.conversions).get(unit)):
                    raise BadValue(f'{self._title(prop)} has no unit "{unit}"; declare it with "Corresponds to"')
                return Quantity(numbers.rounded(amount / factor), kind.unit)
            case "Date":
                return parse_date(text, self.site.language, lenient=True)
            case "Boolean":
                if (truth := self.language.truth.get(text.lower())) is None:
                    raise BadValue(f'"{text}" is neither true nor false')
                return Boolean(truth)
            case "URL" | "Annotation URI":
                return texts.parse_url(text)
            case "Email":
                return texts.parse_email(text)
            case "Telephone number":
                return texts.parse_telephone(text)
            case "Monolingual text":
                return texts.parse_monolingual(text)
        return Literal(text, kind.name)

    def _record(self, prop: Page, text: str, check: bool, depth: int) -> Record:
        """As in SMW, a part that does not fit its field moves on to the next, while there are fields to spare."""
        fields, parts = self.type_of(prop).fields, texts.split_fields(text)
        if not fields or depth > _MAX_NESTING:
            raise BadValue(f'{self._title(prop)} is a record with no usable fields; list them with "Has fields"')
        values: list[Value | None] = []
        for field in fields:
            value = None
            try:
                if parts and parts[0] not in ("", "?"):
                    value = self._parse(field, parts[0], check, depth + 1)
                parts = parts[1:]
            except BadValue:
                if len(parts) >= len(fields) - len(values):
                    raise
            values.append(value)
        if not any(values):
            raise BadValue(f'"{text}" fills no field of {self._title(prop)}')
        return Record(tuple(values))

    def _is_allowed(self, prop: Page, value: Value) -> bool:
        allowed = self.type_of(prop).allowed
        if prop not in self._choices:
            self._choices[prop] = frozenset(self._values(prop, allowed))
        if self.redirects.value(value) in self._choices[prop]:
            return True
        return isinstance(value, Number | Quantity) and numbers.is_within(value.value, allowed)

    def _values(self, prop: Page, choices: Iterable[str]) -> Iterator[Value]:
        is_quantity = self.type_of(prop).name in _TYPES_FOR[Quantity]
        for choice in choices:
            with suppress(BadValue):
                if not (is_quantity and choice.startswith(("<", ">"))):
                    yield self.redirects.value(self._parse(prop, choice, False, 0))

    def _format(self, prop: Page, value: Value) -> str:
        kind, title, shown = self.type_of(prop), self._title(prop), show(self.site, value)
        fitting = (value.datatype,) if isinstance(value, Literal) else _TYPES_FOR.get(type(value), ())
        if not fitting or (isinstance(value, Literal) and ":" in value.datatype):
            raise BadValue(f'"{shown}" is of a type that SMW does not have')
        if kind.name not in fitting:
            has = f"has the type {kind.name}" if kind.declared else "has no type, so it takes pages"
            raise BadValue(f'{title} {has}, and "{shown}" needs the type {fitting[0]}; say so on that page')
        if isinstance(value, Quantity) and value.unit != kind.unit:
            raise BadValue(f'"{shown}" is not in the main unit of {title} ({kind.unit or "none"})')
        if isinstance(value, Record) and prop != HAS_FIELDS:
            if len(value.fields) != len(kind.fields):
                raise BadValue(f'{title} has {len(kind.fields)} fields, and "{shown}" has {len(value.fields)}')
            pairs = zip(kind.fields, value.fields, strict=True)
            return texts.join_fields([self._format(field, part) if part else "" for field, part in pairs])
        if isinstance(value, Boolean) and not self.language.code.startswith("en"):
            return next(word for word, truth in self.language.truth.items() if truth == value.value)
        if isinstance(value, Url) and kind.name in ("Email", "Telephone number"):
            return shown.partition(":")[2]
        return texts.encoded(shown) if isinstance(value, Text | Monolingual) else shown

    def _sort_key(self, value: Value) -> str:
        return value.name if isinstance(value, Page) else show(Site(), value)

    def _title(self, prop: Page) -> str:
        return self.site.title(Page(PROPERTY, self.property_name(prop)))


def _matches(pattern: str, text: str) -> bool:
    """As in SMW, a pattern that is faulty or runs away matches nothing."""
    try:
        return bool(regex.search(pattern, text, timeout=1))
    except (regex.error, TimeoutError):
        return False
