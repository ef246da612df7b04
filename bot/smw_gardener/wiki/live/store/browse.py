"""Reads SMW's own serialisation of a page, as `smwbrowse` gives it. Exact, but one request a page."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace

from smw_gardener.model.facts import HAS_FIELDS, HAS_TYPE, prop
from smw_gardener.model.literals import rounded
from smw_gardener.model.property_types import IMPORTED_FROM, SORT_KEY
from smw_gardener.model.values import PROPERTY, Boolean, Date, Literal, Number, Page, Record, Text, Url, Value
from smw_gardener.wiki.live.api import Json
from smw_gardener.wiki.live.siteinfo import SiteInfo
from smw_gardener.wiki.live.store.stored import (
    CHANGE_PROPAGATION,
    TYPE_NAMES,
    Stored,
    declared_type,
    subobject_name,
)

_NAMES = TYPE_NAMES | {
    "_INST": "_INST", "_TYPE": "Has type", "_URI": "Equivalent URI", "_SUBP": "Subproperty of",
    "_SUBC": "Subcategory of", "_UNIT": "Display units", "_IMPO": "Imported from", "_CONV": "Corresponds to",
    "_SERV": "Provides service", "_PVAL": "Allows value", "_MDAT": "Modification date", "_LIST": "Has fields",
    "_SOBJ": "Has subobject", "_MEDIA": "Media type", "_MIME": "MIME type", "_ERRC": "Processing error",
    "_ERRP": "Has improper value for", "_ERRT": "Processing error message", "_PREC": "Display precision of",
    "_LCODE": "Language code", "_TEXT": "Text", "_PDESC": "Property description", "_PVAP": "Allows pattern",
    "_PVALI": "Allows value list", "_DTITLE": "Display title of", "_PVUC": "Has uniqueness constraint",
    "_PEID": "External identifier", "_PEFU": "External formatter URI", "_PPLB": "Preferred property label",
    "_EDIP": "Is edit protected", "_CHGPRO": "Change propagation", "_PPGR": "Is property group",
    "_FORMAT_SCHEMA": "Formatter schema", "_CONSTRAINT_SCHEMA": "Constraint schema",
    "_PROFILE_SCHEMA": "Profile schema",
}  # fmt: skip
_NUMBER, _TEXT, _BOOLEAN, _URI, _TIME, _PLACE, _PAGE = 1, 2, 4, 5, 6, 7, 9


def read_serialised(data: Json, info: SiteInfo) -> Stored:
    stored = Stored(_page(data["subject"], info))
    for subject in _subjects(data):
        subobject = _page(subject["subject"], info).subobject
        for entry in subject["data"]:
            if entry["property"] == "_CONC":
                stored.concept = "".join(_concept(item["item"]) for item in entry["dataitem"][:1])
            predicate = _property(entry["property"])
            if predicate and entry.get("direction") != "inverse":
                for item in entry["dataitem"]:
                    if value := _value(predicate, item["type"], item["item"], info):
                        stored.add(subobject, predicate, value)
    for postponed in stored.values(CHANGE_PROPAGATION):
        if isinstance(postponed, Text):
            return replace(read_serialised(json.loads(postponed.text), info), is_postponed=True)
    return stored


def field_list(keys: str) -> Record:
    return Record(tuple(_property(key) or prop(key) for key in keys.split(";")))


def _subjects(data: Json) -> Iterator[Json]:
    yield data
    for inner in data.get("sobj", ()):
        yield from _subjects(inner)


def _property(key: str) -> Page | None:
    """None for those of SMW's own that say nothing about the subject."""
    if key == SORT_KEY.name:
        return SORT_KEY
    if key.startswith("_"):
        return prop(_NAMES[key]) if key in _NAMES else None
    return prop(key.replace("_", " "))


def _value(predicate: Page, kind: int, item: str, info: SiteInfo) -> Value | None:
    if predicate == HAS_TYPE:
        return declared_type(item)
    if predicate == HAS_FIELDS:
        return field_list(item)
    if predicate == IMPORTED_FROM:
        return Text(":".join(item.split(" ")[:2]))
    if kind == _PAGE:
        return _page(item, info)
    if kind == _NUMBER:
        return Number(rounded(float(item)))
    if kind == _TIME:
        return _date(item)
    simple: dict[int, Value] = {
        _TEXT: Text(item),
        _BOOLEAN: Boolean(item == "t"),
        _URI: Url(item),
        _PLACE: Literal(item, TYPE_NAMES["_geo"]),
    }
    return simple.get(kind)


def _page(item: str, info: SiteInfo) -> Page:
    key, namespace, interwiki, subobject = [*item.split("#", 3), ""][:4]
    name = key.replace("_", " ")
    if interwiki and not interwiki.startswith(":"):
        return info.site.page(f"{interwiki}:{name}#{subobject}")
    number = info.swapped.get(int(namespace), int(namespace))
    return Page(number, _NAMES.get(key, name) if number == PROPERTY else name, subobject_name(subobject))


def _concept(item: str) -> str:
    """The query in an object that PHP has serialised."""
    data = item.encode()
    start = re.search(rb'm_concept";s:(\d+):"', data)
    return data[start.end() : start.end() + int(start[1])].decode(errors="replace") if start else ""


def _date(item: str) -> Date:
    calendar, year, month, day, *clock = [*map(_whole, item.split("/")[:7]), 0, 0][: max(4, item.count("/") + 1)]
    return Date(year, month, day, clock[0] * 3600 + clock[1] * 60 + clock[2] if clock else None, calendar == 2)


def _whole(text: str) -> int:
    return int(float(text))
