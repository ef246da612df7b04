"""What a property's page, or SMW itself, says about the values that the property takes."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from smw_gardener.model.facts import HAS_FIELDS, HAS_TYPE, SUBCATEGORY_OF, SUBPROPERTY_OF, prop
from smw_gardener.model.languages import Language, language
from smw_gardener.model.literals.numbers import conversions
from smw_gardener.model.values import CATEGORY, INTERFACE, PROPERTY, Page, Record, Text, Value

Source: TypeAlias = Callable[[Page], str | None]
"""Gives the text of a page, or None if there is no such page."""

CORRESPONDS_TO = prop("Corresponds to")
ALLOWS_VALUE = prop("Allows value")
ALLOWS_VALUE_LIST = prop("Allows value list")
ALLOWS_PATTERN = prop("Allows pattern")
IMPORTED_FROM = prop("Imported from")
SORT_KEY = prop("_SKEY")
"""Its value is the Text by which SMW compares and sorts a page, where that is not the title."""
DECLARING = frozenset({HAS_TYPE, HAS_FIELDS, CORRESPONDS_TO, ALLOWS_VALUE, ALLOWS_VALUE_LIST, ALLOWS_PATTERN})


@dataclass(frozen=True)
class PropertyType:
    name: str = "Page"
    """SMW's English name of the type."""
    fields: tuple[Page, ...] = ()
    unit: str = ""
    """The main unit, in which quantities are stored."""
    declared: bool = False
    conversions: tuple[tuple[str, float], ...] = ()
    """Each unit, and how many of it make one main unit."""
    allowed: tuple[str, ...] = ()
    """The values of `Allows value` and `Allows value list`. Empty if any value may do."""
    pattern: str = ""
    """The regular expression that `Allows pattern` names."""


_SPECIAL = {
    "Text": "Has type|Corresponds to|Allows value|Allows value list|Allows pattern|Imported from|Display units|"
    "Provides service|Display title of|Media type|MIME type|Query format|Query source|Language code|"
    "Processing error message|Processing error type|External formatter URI",
    "Page": "_INST|Subproperty of|Subcategory of|Has subobject|Has query|Last editor is|Has improper value for|"
    "Processing error|Attachment link|Constraint schema|Formatter schema|Profile schema",
    "Record": "Has fields",
    "Date": "Modification date|Creation date",
    "Boolean": "Is a new page|Is edit protected|Has uniqueness constraint|Is property group",
    "Number": "Display precision of|Query size|Query depth|Query duration|Query state",
    "Code": "Query string|Query parameters|Change propagation",
    "URL": "Equivalent URI",
    "Monolingual text": "Property description|Preferred property label",
}
SPECIAL = {
    prop(name): PropertyType(kind, declared=True) for kind, names in _SPECIAL.items() for name in names.split("|")
}
ALIASES = {
    "Has property description": "Property description",
    "Has preferred property label": "Preferred property label",
    "Has display title of": "Display title of",
    "Display precision": "Display precision of",
    "Uniqueness constraint": "Has uniqueness constraint",
    "IsFunctionalProperty": "Has uniqueness constraint",
    "Has processing error": "Processing error",
    "Has processing error text": "Processing error message",
    "External formatter uri": "External formatter URI",
    "External formatter URL": "External formatter URI",
}
# The name of a type is also a property of that type.
NAMED_AFTER_TYPE = {
    prop(name): PropertyType(name, unit="K" if name == "Temperature" else "", declared=True)
    for name in language("en").types.values()
}

_ONLY_ON = {SUBPROPERTY_OF: (PROPERTY,), SUBCATEGORY_OF: (CATEGORY,)} | dict.fromkeys(
    (*DECLARING, IMPORTED_FROM, prop("Display units"), prop("Display precision of")), (PROPERTY, CATEGORY)
)
_SET_BY_SMW = re.compile(
    r"_INST|(?:Modification|Creation) date|Is a new page|Last editor is|Has (?:improper value for|subobject|query)"
)


def may_annotate(subject: Page, predicate: Page) -> bool:
    """SMW keeps some of its properties to itself, and others to the pages of properties and categories."""
    if predicate not in SPECIAL:
        return True
    if predicate in _ONLY_ON:
        return subject.namespace in _ONLY_ON[predicate]
    return not _SET_BY_SMW.fullmatch(predicate.name)


def type_name(text: str, words: Language) -> str:
    """The English name of the type, or "". The n-ary `Page;Number` stays a list."""
    names = []
    for name in text.replace("_", " ").split(";"):
        prefix, _, rest = name.strip().partition(":")
        name = rest if rest and prefix.strip().capitalize() in words.type_namespaces else name
        names.append(words.types.get(name.strip().lower(), ""))
    return ";".join(names) if all(names) else ""


def declared_type(said: Mapping[Page, list[Value]], words: Language, source: Source | None) -> PropertyType:
    """The type of a property whose page says this. With no `source`, lists and patterns restrict nothing."""

    def texts(predicate: Page) -> tuple[str, ...]:
        return tuple(sorted({value.text for value in said.get(predicate, ()) if isinstance(value, Text)}))

    names = [type_name(value.text, words) or value.text for value in said.get(HAS_TYPE, ()) if isinstance(value, Text)]
    name = names[0] if names else "Page"  # of several, SMW takes the first
    unit, factors = conversions(texts(CORRESPONDS_TO), words) if name == "Quantity" else ("", {})
    fields: tuple[Page, ...] = ()
    if ";" in name:
        name, fields = "Record", tuple(map(prop, name.split(";")))
    elif name in ("Record", "Reference"):
        lists = [value.fields for value in said.get(HAS_FIELDS, ()) if isinstance(value, Record)]
        fields = tuple(field for field in lists[0] if isinstance(field, Page)) if len(lists) == 1 else ()
    return PropertyType(
        name,
        fields,
        "K" if name == "Temperature" else unit,
        bool(names),
        tuple(factors.items()),
        _allowed(texts(ALLOWS_VALUE), texts(ALLOWS_VALUE_LIST), source),
        _pattern(texts(ALLOWS_PATTERN), source),
    )


def _allowed(values: tuple[str, ...], lists: tuple[str, ...], source: Source | None) -> tuple[str, ...]:
    for name in lists:
        text = source(Page(INTERFACE, f"Smw allows list {name}".replace("_", " "))) if source else None
        listed = [line.replace("*", "").partition("|")[0].strip() for line in (text or "").splitlines() if "*" in line]
        if not listed:
            return ()
        values += tuple(listed)
    return values


def _pattern(names: tuple[str, ...], source: Source | None) -> str:
    text = source(Page(INTERFACE, "Smw allows pattern")) if source and names else None
    lines = (line.partition("|") for line in (text or "").splitlines()[1:])
    patterns = {name.strip(): pattern.strip().removeprefix("/").removesuffix("/") for name, _, pattern in lines}
    return patterns.get(names[-1], "") if names else ""
