"""Asks SMW's store about pages: in bulk where the export is faithful, and page by page where it is not."""

import html
import json
import re
import time
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from smw_gardener.model.errors import WikiError
from smw_gardener.model.facts import MODIFICATION_DATE, Fact
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import Date, Page, Text
from smw_gardener.wiki.live.api import Api, ApiError, Hiccup
from smw_gardener.wiki.live.siteinfo import SiteInfo
from smw_gardener.wiki.live.store.browse import read_serialised
from smw_gardener.wiki.live.store.stored import Stored
from smw_gardener.wiki.live.store.turtle import is_export, is_whole, read_export

_ENTITY = re.compile(r"&#?\w+;")
_OTHER_CALENDAR = re.compile(r"(?<![A-Za-z])(?:J[Ll]|OS|M?JD)(?![A-Za-z])")
_BASE = re.compile(r"^@prefix wiki: <([^>]*)>", re.M)
_SAMPLE = 3
_MAX_BROKEN = 40
_EXPORT_PAUSE = 600


class Store:
    """An export that was refused is not asked for again for a while."""

    def __init__(self, api: Api, info: SiteInfo) -> None:
        self._api, self._info = api, info
        self._no_export_until = 0.0
        self._base = ""
        self._in_vain: dict[int, int] = {}

    def read(
        self,
        pages: Sequence[Page],
        schema: Schema,
        imports: Sequence[Fact],
        sources: Callable[[Page], Iterable[str]],
    ) -> dict[Page, Stored | str]:
        """Each page's data, or why there is none. `sources` gives the text of a page and its templates."""
        exported = self._export(pages, schema, imports)
        found: dict[Page, Stored | str] = {}
        for page in pages:
            stored = exported.get(page)
            if stored and not _may_be_altered(stored, lambda: sources(page)):  # noqa: B023
                found[page] = stored
            elif self._in_vain.get(page.namespace, 0) >= _SAMPLE:
                found[page] = Stored(page)
            else:
                found[page] = stored_or_reason = self._browse(page, schema)
                self._note(page, stored_or_reason, schema)
        return found

    def uri_base(self) -> str:
        if not self._base:
            self._turtle(["Special:Version"])
        return self._base

    def _note(self, page: Page, stored: Stored | str, schema: Schema) -> None:
        """Talk pages and the like are not worth a request each, once a few have shown that nothing is stored."""
        if page.namespace not in schema.site.semantic_namespaces and isinstance(stored, Stored):
            empty = self._in_vain.get(page.namespace, 0)
            is_hopeful = stored.subjects or empty < 0 or page.namespace % 2 == 0
            self._in_vain[page.namespace] = -1 if is_hopeful else empty + 1

    def _export(self, pages: Sequence[Page], schema: Schema, imports: Sequence[Fact]) -> dict[Page, Stored]:
        found: dict[Page, Stored] = {}
        parts, failures = [pages] if pages else [], 0
        while parts and failures < _MAX_BROKEN and (text := self._turtle(list(map(schema.site.title, parts[-1])))):
            part = parts.pop()
            try:
                found |= read_export(text, part, schema, imports)
            except SyntaxError:  # one odd value spoils the whole reply
                half, failures = len(part) // 2, failures + 1
                parts += [part[:half], part[half:]] if half > 1 else []
        return found

    def _turtle(self, titles: list[str]) -> str:
        """The export, or "" if the wiki does not give it."""
        form = {"title": "Special:ExportRDF", "pages": "\n".join(titles), "postform": "1", "syntax": "turtle"}

        def attempt() -> str:
            response = self._api.fetch_once(self._info.script_url, form | {"backlinks": "0"})
            text = response.content.decode(errors="replace")
            if is_export(text) and not is_whole(text):
                raise Hiccup("its export was cut short", response)
            return text

        if time.monotonic() < self._no_export_until:
            return ""
        try:
            text = self._api.retrying(attempt)
        except WikiError:
            text = ""
        # On a private wiki, a bot password gets a login page here, with status 200.
        if not is_export(text):
            self._no_export_until = time.monotonic() + _EXPORT_PAUSE
            return ""
        if base := _BASE.search(text):
            self._base = base[1]
        return text

    def _browse(self, page: Page, schema: Schema) -> Stored | str:
        subject = json.dumps({"subject": schema.site.title(page), "ns": 0})
        try:
            stored = read_serialised(self._api.call("smwbrowse", browse="subject", params=subject)["query"], self._info)
        except ApiError as error:
            return f"SMW failed on it: {error.info}"
        except (LookupError, TypeError, ValueError):
            return "SMW's reply about it could not be understood"
        is_same = stored.page == page or (stored.page.namespace == page.namespace and schema.is_special(stored.page))
        if not is_same and page.name not in schema.language.properties:
            return "it has just become a redirect"
        stored.page = page
        return stored


def _may_be_altered(stored: Stored, sources: Callable[[], Iterable[str]]) -> bool:
    """The export decodes `&#123;` and converts Julian dates without a trace. Only the wikitext shows the risk."""
    texts, has_dates = [], False
    for statements in stored.subjects.values():
        for predicate, values in statements.items():
            texts += [value.text for value in values if isinstance(value, Text)]
            has_dates |= isinstance(values[0], Date) and predicate != MODIFICATION_DATE
    if not (texts or has_dates):
        return False
    for source in sources():
        characters, other_calendar = _risks(source)
        if (has_dates and other_calendar) or any(character in text for character in characters for text in texts):
            return True
    return False


@lru_cache(maxsize=256)
def _risks(source: str) -> tuple[frozenset[str], bool]:
    entities = _ENTITY.findall(source.replace("\\;", ";").replace("&amp;", "&"))
    return frozenset(map(html.unescape, entities)), bool(_OTHER_CALENDAR.search(source))
