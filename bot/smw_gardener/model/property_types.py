"""What a property's page, or SMW itself, says about the values that the property takes."""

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
DISPLAY_TITLE = prop("Display title of")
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

    def factor_to(self, other: "PropertyType") -> float | None:
        """Gives how many of the other's main unit make one of this one's, if they differ and share some unit."""
        if self.unit == other.unit or not (self.unit and other.unit):
            return None
        mine, theirs = (dict(kind.conversions) | {kind.unit: 1.0} for kind in (self, other))
        shared = (unit for unit in (self.unit, other.unit, *sorted(mine)) if unit and unit in mine and unit in theirs)
        return next((mine[unit] / theirs[unit] for unit in shared), None)


# SMW's own properties, each with its key in the store, its English name and its type.
_SET_BY_EDITORS = {
    "_TYPE": ("Has type", "Text"),
    "_LIST": ("Has fields", "Record"),
    "_CONV": ("Corresponds to", "Text"),
    "_UNIT": ("Display units", "Text"),
    "_PREC": ("Display precision of", "Number"),
    "_PVAL": ("Allows value", "Text"),
    "_PVALI": ("Allows value list", "Text"),
    "_PVAP": ("Allows pattern", "Text"),
    "_PVUC": ("Has uniqueness constraint", "Boolean"),
    "_IMPO": ("Imported from", "Text"),
    "_SERV": ("Provides service", "Text"),
    "_PEFU": ("External formatter URI", "URL"),
    "_PDESC": ("Property description", "Monolingual text"),
    "_PPLB": ("Preferred property label", "Monolingual text"),
    "_PPGR": ("Is property group", "Boolean"),
    "_SUBP": ("Subproperty of", "Page"),
    "_SUBC": ("Subcategory of", "Page"),
    "_URI": ("Equivalent URI", "URL"),
    "_DTITLE": ("Display title of", "Text"),
    "_LCODE": ("Language code", "Text"),
    "_EDIP": ("Is edit protected", "Boolean"),
    "_CONSTRAINT_SCHEMA": ("Constraint schema", "Page"),
    "_FORMAT_SCHEMA": ("Formatter schema", "Page"),
    "_PROFILE_SCHEMA": ("Profile schema", "Page"),
}
_SET_BY_SMW = {
    "_INST": ("_INST", "Page"),
    "_SOBJ": ("Has subobject", "Page"),
    "_MDAT": ("Modification date", "Date"),
    "_CDAT": ("Creation date", "Date"),
    "_NEWP": ("Is a new page", "Boolean"),
    "_LEDT": ("Last editor is", "Page"),
    "_MEDIA": ("Media type", "Text"),
    "_MIME": ("MIME type", "Text"),
    "_ATTCH_LINK": ("Attachment link", "Page"),
    "_FILE_ATTCH": ("File attachment", "Page"),
    "_ERRC": ("Processing error", "Page"),
    "_ERRP": ("Has improper value for", "Page"),
    "_ERRT": ("Processing error message", "Text"),
    "_ERR_TYPE": ("Processing error type", "Text"),
    "_ASK": ("Has query", "Page"),
    "_ASKST": ("Query string", "Code"),
    "_ASKPA": ("Query parameters", "Code"),
    "_ASKFO": ("Query format", "Text"),
    "_ASKSC": ("Query source", "Text"),
    "_ASKSI": ("Query size", "Number"),
    "_ASKDE": ("Query depth", "Number"),
    "_ASKDU": ("Query duration", "Number"),
    "_ASKCO": ("Query state", "Number"),
    "_CHGPRO": ("Change propagation", "Code"),
    "_SCHEMA_TYPE": ("Schema type", "Text"),
    "_SCHEMA_DEF": ("Schema definition", "Code"),
    "_SCHEMA_DESC": ("Schema description", "Text"),
    "_SCHEMA_TAG": ("Schema tag", "Text"),
    "_SCHEMA_LINK": ("Schema link", "Page"),
    "_TRANS": ("Translation", "Page"),
    "_TRANS_SOURCE": ("Translation source", "Page"),
    "_TRANS_GROUP": ("Translation group", "Text"),
}
# SMW fixes the types of these, and otherwise treats them like any property.
_ONLY_TYPED = {
    "_TEXT": ("Text", "Text"),
    "_PEID": ("External identifier", "External identifier"),
    "_CONT_TYPE": ("Content type", "Text"),
    "_CONT_AUTHOR": ("Content author", "Text"),
    "_CONT_LEN": ("Content length", "Number"),
    "_CONT_LANG": ("Content language", "Text"),
    "_CONT_TITLE": ("Content title", "Text"),
    "_CONT_DATE": ("Content date", "Date"),
    "_CONT_KEYW": ("Content keyword", "Keyword"),
}
COORDINATES = "Geographic coordinates"
"""SMW names this type, and the Maps extension reads its values."""
TYPE_NAMES = {
    "_wpg": "Page", "_txt": "Text", "_str": "Text", "_cod": "Code", "_boo": "Boolean", "_num": "Number",
    "_geo": COORDINATES, "_tem": "Temperature", "_dat": "Date", "_ema": "Email", "_uri": "URL",
    "_anu": "Annotation URI", "_tel": "Telephone number", "_rec": "Record", "_qty": "Quantity",
    "_mlt_rec": "Monolingual text", "_eid": "External identifier", "_keyw": "Keyword", "_ref_rec": "Reference",
}  # fmt: skip
"""The English name of each type, by its key in SMW's store."""
# The name of a type is also a property of that type, but for these, which SMW leaves to editors.
_FREE_NAMES = ("Record", "Reference", "Keyword")
OWN_NAMES = {key: name for key, name in TYPE_NAMES.items() if name not in _FREE_NAMES}
OWN_NAMES |= {key: name for key, (name, _) in (_SET_BY_EDITORS | _SET_BY_SMW | _ONLY_TYPED).items()}
"""The English name of each property that comes with SMW, by its key in the store."""
SPECIAL = {prop(name): PropertyType(kind, declared=True) for name, kind in (_SET_BY_EDITORS | _SET_BY_SMW).values()}
"""The properties that have a meaning to SMW itself."""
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
    "IsEditProtected": "Is edit protected",
    "Property group": "Is property group",
    "Property constraint schema": "Constraint schema",
    "Property profile schema": "Profile schema",
    "Has media type": "Media type",
    "Has mime type": "MIME type",
    "Has file attachment": "File attachment",
    "Has translation": "Translation",
    "Has processing error message": "Processing error message",
    "Has processing error type": "Processing error type",
    "Has query string": "Query string",
    "Has query parameters": "Query parameters",
    "Has query format": "Query format",
    "Has query source": "Query source",
    "Has query size": "Query size",
    "Has query depth": "Query depth",
    "Has query duration": "Query duration",
    "Has query state": "Query state",
    "Has query status code": "Query state",
}
NAMED_AFTER_TYPE = {
    prop(name): PropertyType(name, unit="K" if name == "Temperature" else "", declared=True)
    for name in language("en").types.values()
    if name not in _FREE_NAMES
} | {prop(name): PropertyType(kind, declared=True) for name, kind in _ONLY_TYPED.values()}
"""The other properties whose type SMW fixes. Most are named after it: `Date` is a property of the type Date."""

_ONLY_ON = {SUBPROPERTY_OF: (PROPERTY,), SUBCATEGORY_OF: (CATEGORY,)} | dict.fromkeys(
    (*DECLARING, IMPORTED_FROM, prop("Display units"), prop("Display precision of")), (PROPERTY, CATEGORY)
)
NOT_FOR_EDITORS = frozenset(prop(name) for name, _ in _SET_BY_SMW.values())
"""The properties that only SMW itself gives values."""
_PATTERNS = Page(INTERFACE, "Smw allows pattern")


def may_annotate(subject: Page, predicate: Page) -> bool:
    """SMW keeps some of its properties to itself, and others to the pages of properties and categories."""
    if predicate not in SPECIAL:
        return True
    if predicate in _ONLY_ON:
        return subject.namespace in _ONLY_ON[predicate]
    return predicate not in NOT_FOR_EDITORS


def type_name(text: str, words: Language) -> str:
    """The English name of the type, or "". The n-ary `Page;Number` stays a list."""
    names = []
    for name in text.replace("_", " ").split(";"):
        prefix, _, rest = name.strip().partition(":")
        name = rest if rest and prefix.strip().capitalize() in words.type_namespaces else name
        names.append(words.types.get(name.strip().lower(), ""))
    return ";".join(names) if all(names) else ""


def defining_page(predicate: Page, text: str) -> Page | None:
    """The page in which SMW looks up a value of `Imported from`, `Allows value list` or `Allows pattern`."""
    if predicate == IMPORTED_FROM and ":" in text:
        return Page(INTERFACE, f"Smw import {text.partition(':')[0].strip()}".replace("_", " "))
    if predicate == ALLOWS_VALUE_LIST:
        return _list_page(text)
    return _PATTERNS if predicate == ALLOWS_PATTERN else None


def _list_page(name: str) -> Page:
    return Page(INTERFACE, f"Smw allows list {name}".replace("_", " "))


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
        text = source(_list_page(name)) if source else None
        listed = [line.replace("*", "").partition("|")[0].strip() for line in (text or "").splitlines() if "*" in line]
        if not listed:
            return ()
        values += tuple(listed)
    return values


def _pattern(names: tuple[str, ...], source: Source | None) -> str:
    text = source(_PATTERNS) if source and names else None
    lines = (line.partition("|") for line in (text or "").splitlines()[1:])
    patterns = {name.strip(): pattern.strip().removeprefix("/").removesuffix("/") for name, _, pattern in lines}
    return patterns.get(names[-1], "") if names else ""
