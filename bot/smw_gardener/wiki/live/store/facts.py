"""From what SMW stores about a page to the facts that it states."""

import json
from dataclasses import dataclass, field

from smw_gardener.model.facts import HAS_FIELDS, HAS_TYPE, MODIFICATION_DATE, Fact, prop
from smw_gardener.model.schema import PropertyType, Schema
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
from smw_gardener.wiki.live.store.stored import CHANGE_PROPAGATION, ERROR_TEXT, Stored
from smw_gardener.wiki.protocol import Rejected

_ERROR = prop("Processing error")
_IMPROPER = prop("Has improper value for")
# Rules get the first from the page's history, on any wiki. The second is the page's new data, which has been unpacked.
_NO_FACTS = (MODIFICATION_DATE, CHANGE_PROPAGATION)
_HELD_AS: dict[str, type] = {
    "Page": Page, "Text": Text, "Code": Text, "Keyword": Text, "External identifier": Text, "Number": Number,
    "Quantity": Number, "Temperature": Number, "Date": Date, "Boolean": Boolean, "URL": Url, "Email": Url,
    "Annotation URI": Url, "Telephone number": Url, "Record": Page, "Reference": Page, "Monolingual text": Page,
    "Geographic coordinates": Coordinates,
}  # fmt: skip
_READ_AS: dict[str, type] = {
    "Quantity": Quantity, "Temperature": Quantity, "Record": Record, "Reference": Record,
    "Monolingual text": Monolingual,
}  # fmt: skip
_COMPOUND_TYPES = ("Record", "Reference", "Monolingual text")
_UNKNOWN_TYPE = "smw_unknowntype"
"""This error quotes the name of a type, which is what was typed only if it is about `Has type`."""
# These errors do not quote the value, or leave it stored.
_WITHOUT_VALUE = ("smw-datavalue-feature-not-supported",)
_STILL_STORED = ("smw-constraint-violation", "smw-datavalue-constraint-uniqueness")
_MAX_NESTING = 4


class Misfit(Exception):
    """A value is not of its property's type: the store has not caught up with a change of type."""


@dataclass
class ProcessingError:
    """What SMW notes when it objects to an annotation. The bot's own lines can cause these too."""

    subject: Page
    predicates: list[Page]
    """The properties whose values it is about."""
    rejected: list[Rejected]
    facts: list[Fact]
    """The note itself, which is a subobject."""


@dataclass
class Stated:
    facts: list[Fact] = field(default_factory=list)
    errors: list[ProcessingError] = field(default_factory=list)
    sort_keys: list[Fact] = field(default_factory=list)
    """Those that are not simply the name."""
    not_understood: dict[Page | None, str] = field(default_factory=dict)
    """As in `Stored`."""
    concept: str = ""
    is_blank: bool = False
    """Whether the store holds nothing at all about the page."""
    is_postponed: bool = False

    @property
    def rejected(self) -> list[Rejected]:
        return [rejected for error in self.errors for rejected in error.rejected]

    @property
    def error_facts(self) -> list[Fact]:
        return [fact for error in self.errors for fact in error.facts]


def fits(value: Value, kind: PropertyType) -> bool:
    """Whether a property of this type can have the value."""
    return isinstance(value, _READ_AS.get(kind.name) or _HELD_AS.get(kind.name, object))


def has_misfit(stored: Stored, schema: Schema) -> bool:
    """Whether some value is not stored in the form that its property's type has."""
    return any(
        predicate != HAS_FIELDS and not isinstance(value, _HELD_AS.get(schema.type_of(predicate).name, object))
        for predicate, value in stored.all_values()
    )


def stated(stored: Stored, schema: Schema) -> Stated:
    """Raises Misfit."""
    if stored.is_misfiled:
        raise Misfit
    result = Stated(
        not_understood=dict(stored.not_understood),
        sort_keys=list(stored.unusual_sort_keys()),
        concept=stored.concept,
        is_blank=not stored.subjects,
        is_postponed=stored.is_postponed,
    )
    parts = _parts(stored, schema)
    for subobject, statements in stored.subjects.items():
        subject = stored.page._replace(subobject=subobject)
        result.errors += [_error(subject, note, stored) for note in statements.get(_ERROR, ())]
        if subobject in parts:
            continue
        for predicate, values in statements.items():
            if predicate != _ERROR and predicate not in _NO_FACTS:
                result.facts += [Fact(subject, predicate, _typed(predicate, v, stored, schema, 0)) for v in values]
    return result


def _parts(stored: Stored, schema: Schema) -> set[str]:
    """The subobjects that are read as part of something else: a record, a monolingual text or an error."""
    return {
        value.subobject
        for predicate, value in stored.all_values()
        if isinstance(value, Page)
        and value.is_anonymous
        and (predicate == _ERROR or schema.type_of(predicate).name in _COMPOUND_TYPES)
    }


def _typed(predicate: Page, value: Value, stored: Stored, schema: Schema, depth: int) -> Value:
    kind = schema.type_of(predicate)
    if predicate in (HAS_TYPE, HAS_FIELDS) or not kind.declared or kind.name not in _HELD_AS:
        return value
    if not isinstance(value, _HELD_AS[kind.name]):
        if schema.is_special(predicate):  # its type never changes
            return value
        raise Misfit
    if isinstance(value, Number) and kind.name != "Number":
        return Quantity(value.value, kind.unit)
    if not isinstance(value, Page) or kind.name == "Page":
        return value
    if not value.is_anonymous or value.subobject not in stored.subjects or depth > _MAX_NESTING:
        raise Misfit
    parts = {name: list(values) for name, values in stored.subjects[value.subobject].items() if name != _ERROR}
    if kind.name == "Monolingual text":
        if not parts.keys() <= {prop("Text"), prop("Language code")}:
            raise Misfit
        match parts.get(prop("Text"), [Text("")]), parts.get(prop("Language code"), [Text("")]):
            case [Text(text)], [Text(language)]:
                return Monolingual(text, language)
        raise Misfit
    fields: list[Value | None] = []
    for name in map(schema.redirects.term, kind.fields):
        fields.append(_typed(name, parts[name].pop(0), stored, schema, depth + 1) if parts.get(name) else None)
    if any(parts.values()):
        raise Misfit
    return Record(tuple(fields))


def _error(subject: Page, note: Value, stored: Stored) -> ProcessingError:
    facts = [Fact(subject, _ERROR, note)]
    if not isinstance(note, Page) or not note.subobject:
        return ProcessingError(subject, [], [], facts)
    for predicate, values in stored.subjects.get(note.subobject, {}).items():
        facts += [Fact(stored.page._replace(subobject=note.subobject), predicate, value) for value in values]
    messages = [message.text for message in stored.values(ERROR_TEXT, note.subobject) if isinstance(message, Text)]
    predicates = [predicate for predicate in stored.values(_IMPROPER, note.subobject) if isinstance(predicate, Page)]
    rejected = [
        Rejected(subject, predicate, text)
        for predicate in predicates
        for message in messages
        if (text := _quoted(message, predicate)) is not None
    ]
    return ProcessingError(subject, predicates, rejected, facts)


def _quoted(message: str, predicate: Page) -> str | None:
    """What was typed, from a message of the form [format, key, arguments…]. None if the value was stored anyway."""
    try:
        _, key, *arguments = json.loads(message)
    except (ValueError, TypeError):
        return ""
    if str(key).startswith(_STILL_STORED):
        return None
    if not arguments or key in _WITHOUT_VALUE or (key == _UNKNOWN_TYPE and predicate != HAS_TYPE):
        return ""
    return str(arguments[-1 if "property-invalid-title" in str(key) else 0])
