"""From what SMW stores about a page to the facts that it states."""

import json
from dataclasses import dataclass, field

from smw_gardener.model.facts import HAS_FIELDS, HAS_SUBOBJECT, HAS_TYPE, MODIFICATION_DATE, Fact, prop
from smw_gardener.model.property_types import SORT_KEY
from smw_gardener.model.schema import PropertyType, Schema
from smw_gardener.model.values import Boolean, Date, Monolingual, Number, Page, Quantity, Record, Text, Url, Value
from smw_gardener.wiki.live.store.stored import CHANGE_PROPAGATION, Stored
from smw_gardener.wiki.protocol import Rejected

_ERROR, _ERROR_TEXT = prop("Processing error"), prop("Processing error message")
_IMPROPER = prop("Has improper value for")
_BOOKKEEPING = {MODIFICATION_DATE, CHANGE_PROPAGATION, _ERROR, _ERROR_TEXT, _IMPROPER} | {
    prop(name)
    for name in ("Has query", "Creation date", "Is a new page", "Last editor is", "Attachment link", "File attachment")
}
_HELD_AS: dict[str, type] = {
    "Page": Page, "Text": Text, "Code": Text, "Keyword": Text, "External identifier": Text, "Number": Number,
    "Quantity": Number, "Temperature": Number, "Date": Date, "Boolean": Boolean, "URL": Url, "Email": Url,
    "Annotation URI": Url, "Telephone number": Url, "Record": Page, "Reference": Page, "Monolingual text": Page,
}  # fmt: skip
_READ_AS: dict[str, type] = {
    "Quantity": Quantity, "Temperature": Quantity, "Record": Record, "Reference": Record,
    "Monolingual text": Monolingual,
}  # fmt: skip
# These errors do not quote the value, or leave it stored.
_WITHOUT_VALUE = ("smw_unknowntype", "smw-datavalue-feature-not-supported")
_STILL_STORED = ("smw-constraint-violation", "smw-datavalue-constraint-uniqueness")
_MAX_NESTING = 4


class Misfit(Exception):
    """A value is not of its property's type: the store has not caught up with a change of type."""


@dataclass
class Stated:
    facts: list[Fact] = field(default_factory=list)
    rejected: list[Rejected] = field(default_factory=list)
    sort_keys: list[Fact] = field(default_factory=list)
    """Those that are not simply the name."""
    concept: str = ""
    is_blank: bool = False
    """Whether the store holds nothing at all about the page."""
    is_postponed: bool = False


def fits(value: Value, kind: PropertyType) -> bool:
    """Whether a property of this type can have the value."""
    return isinstance(value, _READ_AS.get(kind.name) or _HELD_AS.get(kind.name, object))


def stated(stored: Stored, schema: Schema) -> Stated:
    result, page = (
        Stated(concept=stored.concept, is_blank=not stored.subjects, is_postponed=stored.is_postponed),
        stored.page,
    )
    subobjects = [value.subobject for value in stored.values(HAS_SUBOBJECT) if isinstance(value, Page)]
    for subobject in dict.fromkeys(["", *subobjects]):
        subject = Page(page.namespace, page.name, subobject)
        for predicate, values in stored.subjects.get(subobject, {}).items():
            if predicate not in _BOOKKEEPING:
                result.facts += (Fact(subject, predicate, _typed(predicate, v, stored, schema, 0)) for v in values)
        usual = Text(f"{page.name}#{subobject.replace('_', ' ')}" if subobject else page.name)
        if stored.subjects and (key := stored.sort_keys.get(subobject, usual)) != usual:
            result.sort_keys.append(Fact(subject, SORT_KEY, key))
        for error in stored.values(_ERROR, subobject):
            result.rejected += _rejected(subject, error, stored)
    return result


def _typed(predicate: Page, value: Value, stored: Stored, schema: Schema, depth: int) -> Value:
    kind = schema.type_of(predicate)
    if predicate in (HAS_TYPE, HAS_FIELDS) or not kind.declared:
        return value
    if not isinstance(value, _HELD_AS.get(kind.name, object)):
        if schema.is_special(predicate):  # its type never changes
            return value
        raise Misfit
    if isinstance(value, Number) and kind.name != "Number":
        return Quantity(value.value, kind.unit)
    if not isinstance(value, Page) or kind.name == "Page":
        return value
    if not value.is_anonymous or value.subobject not in stored.subjects or depth > _MAX_NESTING:
        raise Misfit
    parts = {name: list(values) for name, values in stored.subjects[value.subobject].items()}
    if kind.name == "Monolingual text":
        match parts.get(prop("Text")), parts.get(prop("Language code"), [Text("")]):
            case [Text(text)], [Text(language)]:
                return Monolingual(text, language)
        raise Misfit
    fields: list[Value | None] = []
    for name in map(schema.redirects.term, kind.fields):
        fields.append(_typed(name, parts[name].pop(0), stored, schema, depth + 1) if parts.get(name) else None)
    if any(values for name, values in parts.items() if name not in _BOOKKEEPING):
        raise Misfit
    return Record(tuple(fields))


def _rejected(subject: Page, error: Value, stored: Stored) -> list[Rejected]:
    holder = error.subobject if isinstance(error, Page) else ""
    texts = [_quoted(message.text) for message in stored.values(_ERROR_TEXT, holder) if isinstance(message, Text)]
    predicates = [predicate for predicate in stored.values(_IMPROPER, holder) if isinstance(predicate, Page)]
    return [Rejected(subject, predicate, text) for predicate in predicates for text in texts if text is not None]


def _quoted(message: str) -> str | None:
    """What was typed, from a message of the form [format, key, arguments…]. None if the value was stored anyway."""
    try:
        _, key, *arguments = json.loads(message)
    except (ValueError, TypeError):
        return ""
    if str(key).startswith(_STILL_STORED):
        return None
    if not arguments or key in _WITHOUT_VALUE:
        return ""
    return str(arguments[-1 if "property-invalid-title" in str(key) else 0])
