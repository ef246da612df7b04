"""Tells from a page's wikitext whether the bulk export may have altered a value without a trace.

The export decodes `&#123;` in texts, turns Julian dates into Gregorian ones, and writes `%2D` in the name of a
subobject just as it writes `-`.
"""

import html
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from smw_gardener.model.facts import HAS_SUBOBJECT, MODIFICATION_DATE
from smw_gardener.model.site import ENTITY
from smw_gardener.model.values import Date, Page, Text, Value
from smw_gardener.wiki.live.store.stored import CREATION_DATE, ERROR_TEXT, Stored

_OTHER_CALENDAR = re.compile(r"(?<![A-Za-z])(?:J[Ll]|OS|M?JD)(?![A-Za-z])")
_PERCENT_ESCAPE = re.compile("%[2-7][0-9A-F]")
# {{PAGENAME}} and its kin give these parts of a title as entities.
_ESCAPED_IN_TITLES = re.compile(
    r"[=;&'\"]|(?:^|/)[*+~-]|~$|!!|://|(?:ISBN|RFC|PMID) |\b(?i:mailto|news|tel|urn|geo|sms):"
)
_MARKUP = re.compile(r"[\[\]{}|:=#<>&]")
_LUA_ESCAPING = re.compile(r"mw\.text\.(?:nowiki|encode)")
_ESCAPED_BY_LUA = "[]{}|=;#*:\u00a0"


class _Risks(NamedTuple):
    in_texts: frozenset[str]
    """The characters that may have been stored as entities."""
    in_subobject_names: frozenset[str]
    other_calendar: bool


def may_be_altered(stored: Stored, sources: Callable[[], Iterable[str]]) -> bool:
    """`sources` gives the text of the page and of its templates."""
    texts, names, has_dates = [], [], False
    for predicate, value in stored.all_values():
        if isinstance(value, Text):
            texts.append(value.text)
        elif isinstance(value, Page) and value.subobject:
            names.append(value.subobject)
        elif isinstance(value, Date) and predicate not in (MODIFICATION_DATE, CREATION_DATE):
            has_dates = True
    texts += [fact.value.text for fact in stored.unusual_sort_keys() if isinstance(fact.value, Text)]
    if _may_have_entities_of_smw(stored) or any(map(ENTITY.search, names)):
        return True
    if stored.subjects and _ESCAPED_IN_TITLES.search(stored.page.name) and any("{{" in text for text in sources()):
        return True
    if not (texts or names or has_dates):
        return False
    for risks in map(_risks, sources()):
        if has_dates and risks.other_calendar:
            return True
        if _has_any(texts, risks.in_texts) or _has_any(names, risks.in_subobject_names):
            return True
    return False


def _may_have_entities_of_smw(stored: Stored) -> bool:
    """SMW itself escapes the markup that an error message quotes, and a # at the start of a record's field."""
    if any(predicate == ERROR_TEXT and _quotes_markup(value) for predicate, value in stored.all_values()):
        return True
    subobjects = {value.subobject for value in stored.values(HAS_SUBOBJECT) if isinstance(value, Page)}
    for name in stored.subjects.keys() - subobjects - {""}:
        for values in stored.subjects[name].values():
            if any(isinstance(value, Text) and value.text.startswith("#") for value in values):
                return True
    return False


def _quotes_markup(message: Value) -> bool:
    """A message is a JSON list, so its outer brackets do not count."""
    return isinstance(message, Text) and bool(_MARKUP.search(message.text[1:-1]))


def _has_any(texts: list[str], characters: frozenset[str]) -> bool:
    return any(character in text for character in characters for text in texts)


@lru_cache(maxsize=256)
def _risks(source: str) -> _Risks:
    entities = [*ENTITY.finditer(source), *ENTITY.finditer(source.replace("\\;", ";").replace("&amp;", "&"))]
    characters = {html.unescape(entity[0]) for entity in entities}
    if _LUA_ESCAPING.search(source):
        characters.update(_ESCAPED_BY_LUA)
    escaped = frozenset(map(unquote, _PERCENT_ESCAPE.findall(source)))
    return _Risks(frozenset(characters), escaped, bool(_OTHER_CALENDAR.search(source)))
