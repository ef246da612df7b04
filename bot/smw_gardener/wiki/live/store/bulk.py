"""Fetches Special:ExportRDF for many pages at once, in parts as large as the wiki can manage."""

import re
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress

from smw_gardener.model.errors import WikiError
from smw_gardener.model.values import Page
from smw_gardener.wiki.live.api import Api
from smw_gardener.wiki.live.failures import TimedOut
from smw_gardener.wiki.live.siteinfo import SiteInfo
from smw_gardener.wiki.live.store.turtle import Export

_BASE = re.compile(r"^@prefix wiki: <([^>]*)>", re.M)
_FOOTER = "# Created by Semantic MediaWiki"
_MAX_BROKEN = 40
_MAX_FAILED_PAGES = 2
_SUCCESSES_BEFORE_GROWING = 8
_PAUSE = 600


class _TooMuch(Exception):
    """The request timed out, or the server broke it off. A smaller one may pass."""


class BulkExport:
    """An export that the wiki refuses, or cannot give even for single pages, is not asked for again for a while."""

    def __init__(self, api: Api, info: SiteInfo) -> None:
        self._api, self._info = api, info
        self._paused_until = 0.0
        self._base = ""
        self._size = api.batch_size
        self._successes = self._failed_pages = 0

    def parts(self, pages: Sequence[Page]) -> Iterator[tuple[Sequence[Page], Export]]:
        """Some of the pages at a time, with their export. Those for which there is none are left out."""
        pending, broken = [pages], 0
        while pending and broken < _MAX_BROKEN and time.monotonic() >= self._paused_until:
            part = pending.pop()
            if len(part) > self._size:
                pending += [part[self._size :], part[: self._size]]
                continue
            try:
                if part and (text := self._fetch([self._info.site.title(page) for page in part])):
                    export = Export(text)
                    self._note_success()
                    yield part, export
            except _TooMuch:
                self._note_failure(len(part))
                if len(part) > 1:
                    pending.append(part)
            except SyntaxError:  # one odd value spoils the whole reply
                broken += 1
                if (half := len(part) // 2) > 1:
                    pending += [part[half:], part[:half]]

    def uri_base(self) -> str:
        """What the wiki's own IRIs start with, or "" if it gives no export."""
        if not self._base and time.monotonic() >= self._paused_until:
            with suppress(_TooMuch):
                self._fetch(["Special:Version"])
        return self._base

    def _note_success(self) -> None:
        self._successes += 1
        self._failed_pages = 0
        if self._successes % _SUCCESSES_BEFORE_GROWING == 0:
            self._size = min(self._api.batch_size, self._size * 2)

    def _note_failure(self, size: int) -> None:
        self._successes = 0
        if size > 1:
            self._size = (size + 1) // 2
            return
        self._failed_pages += 1
        if self._failed_pages >= _MAX_FAILED_PAGES:
            self._pause()

    def _pause(self) -> None:
        self._paused_until = time.monotonic() + _PAUSE

    def _fetch(self, titles: list[str]) -> str:
        """The Turtle, or "" if the wiki does not give it."""
        form = {
            "title": "Special:ExportRDF",
            "pages": "\n".join(titles),
            "postform": "1",
            "syntax": "turtle",
            "backlinks": "0",
        }

        def attempt() -> str:
            response = self._api.fetch_once(self._info.script_url, form)
            text = response.content.decode(errors="replace")
            if _is_export(text) and not text.rstrip().rpartition("\n")[2].startswith(_FOOTER):
                raise _TooMuch  # PHP's limits on time and memory end a reply that has already begun
            return text

        try:
            text = self._api.without_retrying_timeouts(lambda: self._api.retrying(attempt))
        except TimedOut:
            raise _TooMuch from None
        except WikiError:
            text = ""
        # On a private wiki, a bot password gets a login page here, with status 200.
        if not _is_export(text):
            self._pause()
            return ""
        if base := _BASE.search(text):
            self._base = base[1]
        return text


def _is_export(text: str) -> bool:
    return text.lstrip().startswith("@prefix")
