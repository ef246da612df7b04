"""Reads SMW's own serialisation of a page, as `smwbrowse` gives it. It is exact, but takes a request for each page."""

import json
import re
from collections.abc import Iterator

from smw_gardener.model.facts import HAS_FIELDS, HAS_TYPE, prop
from smw_gardener.model.literals import rounded
from smw_gardener.model.literals.coordinates import stored_coordinates
from smw_gardener.model.property_types import IMPORTED_FROM, SORT_KEY
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import Site
from smw_gardener.model.values import (
    PROPERTY,
    Boolean,
    Date,
    Number,
    Page,
    Record,
    Text,
    Url,
    Value,
    stored_subobject_name,
)
from smw_gardener.wiki.live.api import Json
from smw_gardener.wiki.live.store.properties import Catalogue
from smw_gardener.wiki.live.store.stored import Stored, declared_type

# SMW's numbers for the kinds of value that its store has.
_NUMBER, _TEXT, _BOOLEAN, _URI, _TIME, _PLACE, _PAGE, _PROPERTY = 1, 2, 4, 5, 6, 7, 9, 11
_GREGORIAN, _JULIAN = 1, 2


class Serialised:
    """One reply. One that has another form altogether raises LookupError, TypeError or ValueError."""

    def __init__(self, data: Json, site: Site) -> None:
        self._site, self._is_postponed = site, False
        for entry in data["data"]:
            if entry["property"] == "_CHGPRO" and entry.get("direction") != "inverse":
                data, self._is_postponed = json.loads(entry["dataitem"][0]["item"]), True
        self._subject: str = data["subject"]
        self._entries = list(_entries(data))

    def add(self, data: Json) -> None:
        """Takes in the reply about one of the page's subobjects."""
        subjects = {subject for subject, _, _ in self._entries}
        self._entries += [entry for entry in _entries(data) if entry[0] not in subjects]

    def predefined_keys(self) -> set[str]:
        return {key for _, key, _ in self._entries if key.startswith("_")}

    def named_properties(self) -> set[str]:
        """The names of the properties that are values."""
        names = set()
        for _, _, items in self._entries:
            for item in items:
                key, _, rest = str(item["item"]).partition("#")
                if item["type"] == _PAGE and rest == f"{self._site.to_wiki_number(PROPERTY)}##":
                    names.add(key.replace("_", " "))
        return names

    def read(self, schema: Schema, catalogue: Catalogue) -> Stored:
        values = _Values(self._site, catalogue)
        stored = Stored(values.page(self._subject), is_postponed=self._is_postponed)
        for subject, key, items in self._entries:
            if key == "_CONC":
                stored.concept = _concept(items[0]["item"]) if items else ""
            elif key == "_REDI":
                stored.not_understood[None] = "SMW's store still takes it for a redirect"
            elif predicate := values.property(key):
                subobject = values.page(subject).subobject
                if not items and not key.startswith("_"):
                    stored.is_misfiled = True
                for item in items:
                    try:
                        stored.add(subobject, predicate, values.value(predicate, item["type"], item["item"]))
                    except (ValueError, TypeError, OverflowError):
                        name = schema.property_name(predicate)
                        stored.not_understood[predicate] = f'SMW holds a value of "{name}" that the bot cannot read'
            else:
                stored.not_understood[None] = f'the wiki does not tell the name and type of its property "{key}"'
        return stored


def _entries(data: Json) -> Iterator[tuple[str, str, list[Json]]]:
    """Each subject, property key and list of values. What other pages say about this one is left out."""
    for entry in data["data"]:
        if entry.get("direction") != "inverse":
            yield data["subject"], str(entry["property"]), entry["dataitem"]
    for inner in data.get("sobj", ()):
        yield from _entries(inner)


def field_list(keys: str, catalogue: Catalogue) -> Record:
    """The value of `Has fields`, which both routes give as a list of keys."""
    return Record(tuple(_property(key, catalogue) or prop(key) for key in keys.split(";")))


def _property(key: str, catalogue: Catalogue) -> Page | None:
    if key == SORT_KEY.name:
        return SORT_KEY
    if key.startswith("_"):
        return catalogue.property(key)
    return catalogue.named(key.replace("_", " "))


class _Values:
    """Reads keys and values. Raises ValueError for a value that it does not understand."""

    def __init__(self, site: Site, catalogue: Catalogue) -> None:
        self._site, self._catalogue = site, catalogue

    def property(self, key: str) -> Page | None:
        return _property(key, self._catalogue)

    def value(self, predicate: Page, kind: int, item: str) -> Value:
        if predicate == HAS_TYPE:
            return declared_type(item)
        if predicate == HAS_FIELDS:
            return field_list(item, self._catalogue)
        if predicate == IMPORTED_FROM:
            return Text(":".join(item.split(" ")[:2]))
        if kind == _PAGE:
            return self.page(item)
        if kind == _TEXT:
            return Text(item)
        if kind == _NUMBER:
            return Number(rounded(float(item)))
        if kind == _TIME:
            return _date(item)
        if kind == _BOOLEAN:
            return Boolean(item == "t")
        if kind == _URI:
            return Url(item)
        if kind == _PLACE:
            latitude, longitude = item.split(",")[:2]  # an altitude may follow, which Maps never sets
            return stored_coordinates(float(latitude), float(longitude))
        if kind == _PROPERTY and not item.startswith("-") and (found := self.property(item)):
            return found
        raise ValueError(item)

    def page(self, item: str) -> Page:
        key, namespace, interwiki, subobject = [*item.split("#", 3), ""][:4]
        name = key.replace("_", " ")
        number = self._site.from_wiki_number(int(namespace))
        if interwiki and not interwiki.startswith(":"):  # with the colon, it is one of SMW's internal marks
            page = self._site.page_value(f"{interwiki}:{name}")
        elif number == PROPERTY:
            page = self.property(key) or prop(name)
        else:
            page = Page(number, name)
        return Page(page.namespace, page.name, stored_subobject_name(subobject))


def _concept(item: str) -> str:
    """The query in an object that PHP has serialised."""
    data = item.encode()
    start = re.search(rb'm_concept";s:(\d+):"', data)
    return data[start.end() : start.end() + int(start[1])].decode(errors="replace") if start else ""


def _date(item: str) -> Date:
    """From calendar/year/month/day/hour/minute/second/zone, cut off after the last part that is known."""
    parts = [int(float(part)) for part in item.split("/")[:7]]
    calendar, year, *rest = parts
    if calendar not in (_GREGORIAN, _JULIAN):
        raise ValueError(item)
    month, day, hour, minute, second = [*rest, 0, 0, 0, 0, 0][:5]
    has_time = len(rest) > 2
    return Date(year, month, day, hour * 3600 + minute * 60 + second if has_time else None, calendar == _JULIAN)
