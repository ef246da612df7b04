"""The wiki's facts as its own queries give them.

The bot reads page by page, through the RDF export or `smwbrowse`. This goes property by property through `action=ask`,
and shares no parser with those routes, so that a fault in one does not hide in both.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from smw_gardener.model.facts import IN_CATEGORY, Fact
from smw_gardener.model.literals.coordinates import stored_coordinates
from smw_gardener.model.property_types import TYPE_NAMES
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import (
    CATEGORY,
    CONCEPT,
    PROPERTY,
    Boolean,
    Date,
    Number,
    Page,
    Record,
    Text,
    Url,
    Value,
)
from smw_gardener.wiki.live import LiveWiki, ask
from smw_gardener.wiki.live.api import ApiError, Json
from smw_gardener.wiki.live.pages import batches

_URL_TYPES = ("_uri", "_anu", "_ema", "_tel")
_JULIAN = 2
_ALTERNATIVES = 7  # within the default of $smwgQMaxSize
_HASH_NAME = re.compile(r" \w*[0-9a-f]{32}")


@dataclass
class Answer:
    facts: list[Fact] = field(default_factory=list)
    has_exact_values: bool = True
    """False for a type whose values a query gives in a form of its own, such as `Has fields`."""


class Answers:
    """Each method raises ApiError if SMW refuses the query, and TooManyResults if it gives only a part."""

    def __init__(self, wiki: LiveWiki, schema: Schema, namespaces: Iterable[int]) -> None:
        """`namespaces` are those that have pages."""
        self._wiki, self._schema, self._namespaces = wiki, schema, sorted(namespaces)

    def properties(self) -> set[Page]:
        """All that the store knows, with a page or without."""
        found = set()
        for result in ask.results(self._wiki.api, self._in_namespace(PROPERTY)):
            page = self._page(result)
            if not page.subobject:
                found.add(self._property(page))
        return found

    def perhaps_in_use(self, predicates: Iterable[Page]) -> set[Page]:
        """Leaves out most of those that have no values, by asking for several in one query."""
        found = set()
        for batch in batches(sorted(predicates), _ALTERNATIVES):
            condition = " OR ".join(f"[[{self._schema.property_name(each)}::+]]" for each in batch)
            with suppress(ApiError):  # the query may be too large for this wiki
                if not ask.has_results(self._wiki.api, condition):
                    continue
            found.update(batch)
        return found

    def about(self, predicate: Page) -> Answer:
        if predicate == IN_CATEGORY:
            return self._categories()
        name = self._schema.property_name(predicate)
        answer = Answer()
        for result in ask.results(self._wiki.api, f"[[{name}::+]]", f"{name}#-raw"):
            for item in result["values"]:
                if result["type"] not in TYPE_NAMES and not _is_page(item):
                    answer.has_exact_values = False
                answer.facts.append(Fact(self._page(result), predicate, self._value(item, result["type"])))
        return answer

    def _categories(self) -> Answer:
        """A query for a category also finds the members of its subcategories, so this asks for each namespace."""
        answer = Answer()
        for namespace in self._namespaces:
            for result in ask.results(self._wiki.api, self._in_namespace(namespace), "Category"):
                answer.facts += [Fact(self._page(result), IN_CATEGORY, self._page(c)) for c in result["values"]]
        return answer

    def _in_namespace(self, number: int) -> str:
        colon = ":" if number in (CATEGORY, CONCEPT) else ""
        return f"[[{colon}{self._schema.site.namespace_name(number)}:+]]"

    def _page(self, item: Json) -> Page:
        page = ask.page_of_result(item, self._schema.site)
        if _HASH_NAME.fullmatch(page.subobject):  # a title shows the leading underscore as a space
            return page._replace(subobject="_" + page.subobject[1:])
        if page.namespace == PROPERTY and not page.subobject:
            return self._property(page)
        return page

    def _property(self, page: Page) -> Page:
        """SMW's own properties go by their English names."""
        try:
            return self._schema.property(page.name)
        except BadValue:
            return page

    def _value(self, item: Any, kind: str) -> Value:
        if _is_page(item):
            return self._page(item)
        if "_rec" in kind:
            return Record(tuple(self._value(each, part["typeid"]) for part in item.values() for each in part["item"]))
        if kind == "_dat":
            return _date(item["raw"])
        if kind == "_geo":
            return stored_coordinates(float(item["lat"]), float(item["lon"]))
        if kind == "_qty":
            return Number(item["value"])
        if kind in ("_num", "_tem"):
            return Number(item)
        if kind == "_boo":
            return Boolean(item == "t")
        if kind in _URL_TYPES:
            return Url(item)
        return Text(str(item))


def _is_page(item: Any) -> bool:
    return isinstance(item, dict) and isinstance(item.get("fulltext"), str)


def _date(raw: str) -> Date:
    """From calendar/year/month/day/hour/minute/second, which ends where the date's precision does."""
    calendar, *parts = (int(float(part)) for part in raw.split("/")[:7])
    year, month, day, hour, minute, second = parts + [0] * (6 - len(parts))
    seconds = hour * 3600 + minute * 60 + second if len(parts) > 3 else None
    return Date(year, month, day, seconds, julian=calendar == _JULIAN)
