"""The types of a wiki's properties: from typed text to the value that SMW stores, and back."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress

import regex

from smw_gardener.model import property_names
from smw_gardener.model.facts import HAS_FIELDS, HAS_TYPE, IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF, Fact
from smw_gardener.model.literals import numbers, parse_date, show, texts
from smw_gardener.model.literals.coordinates import parse_coordinates
from smw_gardener.model.literals.spellings import spellings
from smw_gardener.model.property_types import (
    ALIASES,
    COORDINATES,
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
    BLANKS,
    CATEGORY,
    PROPERTY,
    Boolean,
    Coordinates,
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
    subobject_name,
)

__all__ = ["PropertyType", "Schema"]

_NAMESPACES = {SUBPROPERTY_OF: PROPERTY, SUBCATEGORY_OF: CATEGORY, IN_CATEGORY: CATEGORY}
_MAX_NESTING = 4
_MAX_CHOICES_SHOWN = 10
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
    Coordinates: (COORDINATES,),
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
        unknown: Mapping[Page, str] | None = None,
    ) -> None:
        """`source` is asked here, and only here, for the pages that define allowed lists and patterns.

        `identify` is asked whether a property's name is one more name of a predefined property.
        `unknown` are the properties whose declarations could not be read in full, each with the reason.
        """
        self.site, self.redirects = site, redirects
        self.language = site.words
        said: dict[Page, dict[Page, list[Value]]] = defaultdict(lambda: defaultdict(list))
        for subject, predicate, value in property_facts:
            if subject.namespace == PROPERTY and not subject.subobject and predicate in DECLARING:
                said[subject][predicate].append(value)
        declared = {page: declared_type(values, self.language, source) for page, values in said.items()}
        self._types = declared | NAMED_AFTER_TYPE | SPECIAL
        self._untyped = PropertyType(site.default_type)
        self._identify = identify
        self._unknown = unknown or {}
        self._aliases: dict[str, str] = {}
        for predefined in site.predefined:
            self._define(predefined)
        self._names: dict[str, Page] = {}
        self._annotated_names: dict[str, Page] = {}
        self._choices: dict[Page, frozenset[Value]] = {}
        renamed = sorted(pair for pair in redirects.resolved.items() if pair[0].namespace == PROPERTY)
        meaning = (site.language, site.formats, site.predefined, site.default_type, sorted(declared.items()), renamed)
        unsure = repr(sorted(self._unknown.items())) if self._unknown else ""
        self.digest = hashlib.sha256((repr(meaning) + unsure).encode()).hexdigest()[:16]

    def type_of(self, prop: Page) -> PropertyType:
        return self._types.get(self.redirects.term(prop), self._untyped)

    def hold_same_kind(self, one: Page, other: Page) -> bool:
        """Whether a value of the one property is, as it stands, a value of the other's type: a Text is a Code."""
        return self._kind_held(one, 0) == self._kind_held(other, 0)

    def is_special(self, prop: Page) -> bool:
        """Whether it is one of SMW's own. `Date`, `Email` and others that are only named after a type are not."""
        return prop in SPECIAL

    def property(self, text: str) -> Page:
        """Finds the property that a person names, with or without its prefix."""
        if text not in self._names:
            self._names[text] = self._property(property_names.from_title(text, self.site))
        return self._names[text]

    def annotated_property(self, text: str) -> Page:
        """Finds the property that SMW sets for `[[text::…]]`."""
        if text not in self._annotated_names:
            self._annotated_names[text] = self._property(property_names.from_annotation(text, self.site))
        return self._annotated_names[text]

    def property_name(self, prop: Page) -> str:
        """Gives the name by which editors of this wiki know the property."""
        return self.language.labels.get(prop.name, prop.name)

    def format_property(self, prop: Page) -> str:
        """Spells the name so that an annotation sets exactly this property. Raises BadValue if none does."""
        text = property_names.typed(self.property_name(prop))
        if self.annotated_property(text) != prop:
            raise BadValue("the wiki takes this name for another property")
        return text

    def parse(self, prop: Page, text: str, *, check_allowed: bool = True, page: Page | None = None) -> Value:
        """Reads the value that SMW stores for `[[prop::text]]` on `page`. Redirects are left to the caller."""
        if page and self.type_of(prop).name == "Page" and (name := _own_subobject(text)) is not None:
            value = Page(page.namespace, page.name, name)
            if check_allowed:
                self._check_allowed(prop, value, text)
            return value
        return self._parse(prop, text, check_allowed, 0)

    def format(self, prop: Page, value: Value, page: Page | None = None) -> str:
        """Spells the value so that SMW stores exactly it on `page`. Raises BadValue if no spelling does."""
        return next(self._exact_spellings(prop, value, page))

    def why_unknown(self, prop: Page) -> str:
        """If set, why `parse` cannot tell what SMW stores for any value of this property."""
        for each in (prop, *self.type_of(prop).fields) if self._unknown else ():
            if reason := self._unknown.get(self.redirects.term(each)):
                return reason
        return ""

    def doubt(self, prop: Page) -> str:
        """If set, why SMW may well store a value of this property that `parse` refuses."""
        kind, words = self.type_of(prop), self.language
        names = {kind.name, *(self.type_of(field).name for field in kind.fields)}
        if not words.decimal and names & {"Number", "Quantity", "Temperature"}:
            return f'the way that numbers are written in the wiki\'s language ("{words.code}") is not known'
        lacks_names = not words.has_words and (prop == HAS_TYPE or "Date" in names)
        if lacks_names or ("Boolean" in names and not words.knows_truth_words):
            return f'the names of months, types and truth values in the wiki\'s language ("{words.code}") are not known'
        return ""

    def _kind_held(self, prop: Page, depth: int) -> tuple[object, ...]:
        kind = self.type_of(prop)
        usual_name = next((names[0] for names in _TYPES_FOR.values() if kind.name in names), kind.name)
        fields = kind.fields if depth < _MAX_NESTING else ()
        return usual_name, kind.unit, *(self._kind_held(field, depth + 1) for field in fields)

    def _property(self, name: str) -> Page:
        """Resolves the local names and the aliases of predefined properties."""
        # SMW's own names start with a capital even on a wiki that tells the cases apart.
        capital = name[0].upper() + name[1:]
        known = self._aliases.get(name) or self.language.properties.get(capital) or ALIASES.get(capital)
        if not known and self._identify and (predefined := self._identify(name)):
            self._define(predefined)
            known = predefined.name
        return Page(PROPERTY, known or name)

    def _define(self, predefined: Predefined) -> None:
        self._aliases.update(dict.fromkeys((predefined.name, *predefined.aliases), predefined.name))
        if predefined.type:
            self._types[Page(PROPERTY, predefined.name)] = PropertyType(predefined.type, declared=True)

    def _parse(self, prop: Page, text: str, check: bool, depth: int) -> Value:
        # A category's link is read by MediaWiki, which keeps the invisible characters that SMW drops.
        text = text.strip(BLANKS) if prop == IN_CATEGORY else texts.cleaned(text)
        if not text:
            raise BadValue("the value is empty")
        if prop in _NAMESPACES:
            return self._term(_NAMESPACES[prop], text)
        if prop == HAS_TYPE:
            if not (name := type_name(text, self.language)):
                raise BadValue(f'"{text}" is not a type; use one such as Page, Text, Number or Date')
            return Text(name)
        if prop == HAS_FIELDS:
            names = [property_names.from_title(name, self.site, is_field=True) for name in text.split(";")]
            return Record(tuple(map(self._property, names)))
        kind = self.type_of(prop)
        is_record = kind.name in _TYPES_FOR[Record]
        value = self._record(prop, text, check, depth) if is_record else self._simple(prop, text)
        if check:
            self._check_allowed(prop, value, text)
        return value

    def _check_allowed(self, prop: Page, value: Value, text: str) -> None:
        kind = self.type_of(prop)
        if kind.allowed and not self._is_allowed(prop, value):
            choices = ", ".join(kind.allowed[:_MAX_CHOICES_SHOWN])
            if len(kind.allowed) > _MAX_CHOICES_SHOWN:
                choices += ", …"
            raise BadValue(f'"{text}" is not among the values that {self._title(prop)} allows ({choices})')
        if kind.pattern and not _matches(kind.pattern, self._sort_key(value)):
            raise BadValue(f'"{text}" does not match the pattern that {self._title(prop)} allows ({kind.pattern})')

    def _term(self, namespace: int, text: str) -> Page:
        return self.property(text) if namespace == PROPERTY else self.site.page_in(namespace, text)

    def _simple(self, prop: Page, text: str) -> Value:
        kind = self.type_of(prop)
        match kind.name:
            case "Page":
                return self.site.page_value(text.lstrip(" [").rstrip(" ]"))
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
                # With no word list, a word that SMW would skip cannot be told from the name of a month.
                return parse_date(text, self.site.language, lenient=self.language.has_words)
            case "Boolean":
                if (truth := self.language.truth.get(text.lower())) is None:
                    raise BadValue(f'"{text}" is neither true nor false')
                return Boolean(truth)
            case "URL" | "Annotation URI":
                return texts.parse_url(text, self.site)
            case "Email":
                return texts.parse_email(text)
            case "Telephone number":
                return texts.parse_telephone(text)
            case "Monolingual text":
                return texts.parse_monolingual(text, self.site)
            case "Geographic coordinates":
                return parse_coordinates(text)
        return Literal(text, kind.name)

    def _record(self, prop: Page, text: str, check: bool, depth: int) -> Record:
        """Reads a record. As in SMW, a part that does not fit its field moves on while there are fields to spare."""
        fields, parts = self.type_of(prop).fields, texts.split_fields(text)
        if not fields or depth > _MAX_NESTING:
            raise BadValue(f'{self._title(prop)} is a record with no usable fields; list them with "Has fields"')
        if self.type_of(prop).name == "Record":
            parts = [part.replace("#", "&#x23;") if part.startswith("#") else part for part in parts]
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

    def _exact_spellings(self, prop: Page, value: Value, page: Page | None) -> Iterator[str]:
        """Yields the texts that SMW reads as exactly the value. If there is none, raises why the plainest fails."""
        self._check_type(prop, value)
        if isinstance(value, Record) and prop != HAS_FIELDS:
            candidates = self._record_spellings(prop, value)
        else:
            candidates = spellings(value, self.type_of(prop).name, self.site, page)
        faults = []
        for text in candidates:
            try:
                stored = self.parse(prop, text, page=page)
            except BadValue as fault:
                faults.append(str(fault))
                continue
            if stored == value:
                yield text
            else:
                faults.append(f'SMW would store "{show(self.site, stored)}" in place of "{show(self.site, value)}"')
        if len(faults) == len(candidates):
            raise BadValue(faults[0])

    def _record_spellings(self, prop: Page, record: Record) -> list[str]:
        """Spells a record with its fields as plain as they can be, and then with them as escaped as they can be."""
        parts = zip(self.type_of(prop).fields, record.fields, strict=True)
        choices = [list(self._exact_spellings(field, part, None)) if part else [""] for field, part in parts]
        return [texts.join_fields([each[which] for each in choices]) for which in (0, -1)]

    def _check_type(self, prop: Page, value: Value) -> None:
        kind, title, shown = self.type_of(prop), self._title(prop), show(self.site, value)
        fitting = (value.datatype,) if isinstance(value, Literal) else _TYPES_FOR.get(type(value), ())
        if not fitting or (isinstance(value, Literal) and ":" in value.datatype):
            raise BadValue(f'"{shown}" is of a type that SMW does not have')
        if kind.name not in fitting:
            has = f"has the type {kind.name}" if kind.declared else "has no type, so it takes pages"
            raise BadValue(f'{title} {has}, and "{shown}" needs the type {fitting[0]}; say so on that page')
        if isinstance(value, Coordinates) and self.site.refuses(COORDINATES, "0,0"):
            raise BadValue("SMW stores coordinates only with the extension Maps")
        if isinstance(value, Quantity) and value.unit != kind.unit:
            raise BadValue(f'"{shown}" is not in the main unit of {title} ({kind.unit or "none"})')
        if isinstance(value, Record) and prop != HAS_FIELDS and len(value.fields) != len(kind.fields):
            raise BadValue(f'{title} has {len(kind.fields)} fields, and "{shown}" has {len(value.fields)}')

    def _sort_key(self, value: Value) -> str:
        return value.name if isinstance(value, Page) else show(Site(), value)

    def _title(self, prop: Page) -> str:
        return self.site.title(Page(PROPERTY, self.property_name(prop)))


def _own_subobject(text: str) -> str | None:
    """Reads a page value such as `#name`, which points into the page that it stands on. None for any other."""
    text = texts.cleaned(text).lstrip(" [").rstrip(" ]")
    return subobject_name(text[1:].replace(" ", "_")) if text.startswith("#") else None


def _matches(pattern: str, text: str) -> bool:
    """As in SMW, a pattern that is faulty or runs away matches nothing."""
    try:
        return bool(regex.search(pattern, text, timeout=1))
    except (regex.error, TimeoutError):
        return False
