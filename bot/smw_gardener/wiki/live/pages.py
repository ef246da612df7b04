"""Pages as MediaWiki has them: titles, text, revisions, protection and transclusions."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import TypeVar

from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import CONCEPT, MAIN, PROPERTY, Page
from smw_gardener.wiki.live import protection, purging
from smw_gardener.wiki.live.api import Api, ApiError, Hiccup, Json, seconds
from smw_gardener.wiki.live.permissions import ASK_PERMISSION, denial_in
from smw_gardener.wiki.live.siteinfo import SiteInfo
from smw_gardener.wiki.protocol import Document, Revision
from smw_gardener.wiki.wikitext import redirect_target

T = TypeVar("T")

_CONTENT = {"rvprop": "ids|timestamp|user|comment|content|sha1|slotsha1", "rvslots": "main"}
_MAX_NULL_REVISIONS = 6
_SMW_NAMESPACES = (PROPERTY, PROPERTY + 1, CONCEPT, CONCEPT + 1)


@dataclass(frozen=True)
class Fetched:
    """A document, with what only reading its facts needs."""

    document: Document
    templates: tuple[Page, ...]
    protected_until: int
    """When the first of its protections ends, or 0."""
    parent: int
    sha1: str


def batches(items: Iterable[T], size: int) -> Iterator[list[T]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def page_of(title: str, site: Site, namespace: int | None = None) -> Page:
    """Finds the page with a title that the wiki gave. Pass the wiki's number of the namespace wherever it gives one.

    The prefix is less sure: it depends on a user's gender, for one.
    """
    prefix, colon, name = title.partition(":")
    named = site.namespace_number(prefix) if colon else None
    if named in _SMW_NAMESPACES and not any(space.number == named for space in site.namespaces):
        return _without_smw(title, site)
    number = named if namespace is None else site.from_wiki_number(namespace)
    return Page(number, name) if number else Page(MAIN, title)


def listed_page(entry: Json, site: Site) -> Page:
    """Finds the page that an entry of the API is about."""
    return page_of(entry["title"], site, entry.get("ns"))


def _without_smw(title: str, site: Site) -> Page:
    """A wiki without SMW has `Property:Name` in its main namespace. In its usual spelling it counts as a property."""
    with suppress(BadValue):
        page = site.page(title)
        if site.title(page) == title:
            return page
    return Page(MAIN, title)


class Pages:
    def __init__(self, api: Api, info: SiteInfo) -> None:
        self._api, self._site = api, info.site
        self.nonincludable = info.nonincludable
        self.hidden: set[Page] = set()
        """Pages that the account may not read. They count as missing, so that nothing of them leaks to others."""
        self.unfaithful: set[int] = set()
        """Revisions with bytes that the API replaces or normalises, so that saving their text would change them."""

    def titles(self, namespace: int) -> tuple[list[Page], set[Page]]:
        """Lists all pages of a namespace, and those that are redirects."""
        namespace = self._site.to_wiki_number(namespace)
        pages: list[Page] = []
        redirects: set[Page] = set()
        for part in self._api.query(
            list="allpages", apnamespace=namespace, aplimit="max",
            generator="allpages", gapnamespace=namespace, gaplimit="max", gapfilterredir="redirects",
        ):  # fmt: skip
            pages += map(self._page, part.get("allpages", ()))
            redirects.update(map(self._page, part.get("pages", ())))
        return pages, redirects

    def existing(self) -> set[Page]:
        """Lists all pages. Only the list of random pages spans the namespaces. Continued, it gives each page once."""
        parts = self._api.query(list="random", rnfilterredir="all", rnlimit="max")
        return {self._page(entry) for part in parts for entry in part.get("random", ())}

    def exists(self, page: Page) -> bool:
        entries = self._api.call("query", titles=self._site.title(page))["query"].get("pages", ())
        return any("pageid" in entry for entry in entries)

    def fetch(self, pages: Iterable[Page], *, templates: bool = False, denials: bool = False) -> dict[Page, Fetched]:
        """Fetches the pages. One is left out only if the wiki says that it is missing or hidden."""
        props = {"prop": "info|revisions|templates", "tllimit": "max"} if templates else {"prop": "info|revisions"}
        if denials:
            props |= ASK_PERMISSION
        found: dict[Page, Fetched] = {}
        for batch in batches(dict.fromkeys(pages), self._api.batch_size):
            for part in self._api.halving(batch, partial(self._fetch_readable, props=props)):
                found.update(part)
        return found

    def _fetch_readable(self, pages: Sequence[Page], props: Json) -> dict[Page, Fetched]:
        try:
            return self._api.retrying(partial(self._fetch, pages, props))
        except ApiError as error:
            if error.code != "accessdenied":
                raise
        readable = self._readable(pages)
        return self._api.retrying(partial(self._fetch, readable, props)) if readable else {}

    def _readable(self, pages: Sequence[Page]) -> list[Page]:
        denied = set()
        for part in self._api.query(titles=list(map(self._site.title, pages)), prop="info", intestactions="read"):
            denied |= {self._page(entry) for entry in part["pages"] if entry.get("actions") == {"read": False}}
        self.hidden |= denied
        return [page for page in pages if page not in denied]

    def _fetch(self, pages: Sequence[Page], props: Json) -> dict[Page, Fetched]:
        titles = {self._site.title(page.base): page.base for page in pages}
        entries: dict[str, Json] = {}
        spelled: dict[str, str] = {}
        for part in self._api.query(titles=list(titles), inprop="protection", **props, **_CONTENT):
            spelled |= {change["from"]: change["to"] for change in part.get("normalized", ())}
            entries |= {link["title"]: {"missing": True} for link in part.get("interwiki", ())}
            for entry in part.get("pages", ()):
                merged = entries.setdefault(entry["title"], {"templates": []})
                merged["templates"] += entry.pop("templates", ())
                merged.update(entry)
        found = {}
        for title, page in titles.items():
            entry = entries.get(spelled.get(title, title), {})
            if any(entry.get(flag) for flag in ("missing", "invalid", "special")):
                continue
            if not entry.get("revisions"):
                raise Hiccup(f'its reply left out "{title}"')
            if self._page(entry) == page:
                latest = entry["revisions"][0]
                templates = tuple(sorted(map(self._page, entry["templates"])))
                entry["protection"] = protection.in_force(entry, self._api.now)
                ends = filter(None, map(protection.end_of, entry["protection"]))
                document, until = self._document(page, entry, latest), min(ends, default=0)
                found[page] = Fetched(document, templates, until, latest["parentid"], latest.get("sha1", ""))
        return found

    def history(self, page: Page) -> Iterator[Document]:
        for part in self._api.query(titles=self._site.title(page), prop="revisions", rvlimit=10, **_CONTENT):
            for entry in part.get("pages", ()):
                yield from (self._document(page, entry, revision) for revision in entry.get("revisions", ()))

    def redirect_targets(self, redirects: list[Document]) -> dict[Page, Page | None]:
        """Finds the immediate target of each redirect, or None if it leaves the wiki."""
        # The text stands in while the wiki's table of redirects is still to be filled.
        targets = {document.page: redirect_target(document.text, self._site) for document in redirects}
        for batch in batches(list(targets), self._api.batch_size):
            for part in self._api.query(titles=list(map(self._site.title, batch)), redirects=True):
                for hop in part.get("redirects", ()):
                    target = None if hop.get("tointerwiki") else page_of(hop["to"], self._site)
                    targets[page_of(hop["from"], self._site)] = target
        return targets

    def revisions(self, numbers: Iterable[int]) -> dict[int, Document]:
        """Fetches revisions by their numbers. One that is deleted or hidden is left out."""
        found = {}
        for batch in batches(sorted(numbers), self._api.batch_size):
            for part in self._api.query(revids=batch, prop="revisions", **_CONTENT):
                for entry in part.get("pages", ()):
                    for revision in entry.get("revisions", ()):
                        found[revision["revid"]] = self._document(self._page(entry), entry, revision)
        return {number: document for number, document in found.items() if document.content_model != "hidden"}

    def purge(self, pages: list[Page]) -> set[Page]:
        """Has the wiki parse and store the pages again, within its rate limit. Returns those for which it did."""
        return set(map(self._page, purging.purge(self._api, list(map(self._site.title, pages)))))

    def same_text_since(self, pages: Iterable[Fetched]) -> dict[Page, set[int]]:
        """Finds the times of earlier revisions with the present text. Protecting or moving a page adds one."""
        times: dict[Page, set[int]] = {}
        wanted = {page.parent: page for page in pages if page.parent}
        for _ in range(_MAX_NULL_REVISIONS):
            asked, wanted = wanted, {}
            for revision in self._revisions(asked):
                if (page := asked.get(revision["revid"])) and revision.get("sha1") == page.sha1:
                    times.setdefault(page.document.page, set()).add(seconds(revision["timestamp"]))
                    if revision["parentid"]:
                        wanted[revision["parentid"]] = page
        return times

    def _revisions(self, ids: Iterable[int]) -> Iterator[Json]:
        for batch in batches(ids, self._api.batch_size):
            for part in self._api.query(revids=batch, prop="revisions", rvprop="ids|timestamp|sha1"):
                for entry in part.get("pages", ()):
                    yield from entry.get("revisions", ())

    def _page(self, entry: Json) -> Page:
        return listed_page(entry, self._site)

    def _document(self, page: Page, entry: Json, revision: Json) -> Document:
        main: Json = revision.get("slots", {}).get("main", {})
        text = main.get("content", "")
        sha1 = hashlib.sha1(text.encode(), usedforsecurity=False).hexdigest()
        if "content" not in main or main.get("sha1", sha1) != sha1:  # the revision's own covers all its slots
            self.unfaithful.add(revision["revid"])
        levels = {rule["level"] for rule in entry.get("protection", ()) if rule["type"] == "edit" and rule["level"]}
        return Document(
            page,
            text,
            Revision(revision["revid"], revision["timestamp"], revision.get("user", ""), revision.get("comment", "")),
            (main.get("contentmodel") or entry.get("contentmodel", "wikitext")) if "content" in main else "hidden",
            bool(entry.get("redirect")),
            protected=bool(levels - protection.OPEN_LEVELS),
            semi_protected=bool(levels & protection.OPEN_LEVELS),
            denial=denial_in(entry.get("actions", {}).get("edit", ())),
        )
