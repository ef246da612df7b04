"""The Wiki protocol over a running wiki."""

import hashlib
import time
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from smw_gardener.model.data_pages import with_data_prefix
from smw_gardener.model.errors import Problem
from smw_gardener.model.marks import with_library
from smw_gardener.model.messages.library import Library
from smw_gardener.model.site import Predefined, Site
from smw_gardener.model.values import Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki.live import changes, versions, visitors
from smw_gardener.wiki.live.api import Api
from smw_gardener.wiki.live.approvals import Approvals
from smw_gardener.wiki.live.cursor import Cursor
from smw_gardener.wiki.live.pages import Pages, batches
from smw_gardener.wiki.live.reading import reader
from smw_gardener.wiki.live.reading.context import Context
from smw_gardener.wiki.live.saving import Saver
from smw_gardener.wiki.live.siteinfo import SiteInfo, read_siteinfo
from smw_gardener.wiki.live.store.bulk import BulkExport
from smw_gardener.wiki.live.store.properties import Properties
from smw_gardener.wiki.live.store.routes import Mismatch
from smw_gardener.wiki.live.store.sample import Comparison
from smw_gardener.wiki.live.sync import Sync
from smw_gardener.wiki.protocol import Document, Known, Progress, Revision, Update

_READING_VERSION = 2
"""Raise it when the same pages come to be read differently, so that stored readings are made again."""
_SITEINFO_LASTS = 3600
_WOULD_APPROVE = "its save would count as an approval; take that right from its account"


class LiveWiki:
    """`site.semantic_namespaces` is learnt from the pages, so it is final only after a sync."""

    is_live = True
    site: Site
    info: SiteInfo
    read_only: str
    """Why the wiki takes no edits, or ""."""
    bulk_distrust: str
    """Why SMW's bulk export is no longer trusted, or "". It is known after a sync."""
    protected_namespaces: frozenset[int] = frozenset()
    _pages: Pages

    def __init__(
        self,
        url: str,
        *,
        user: str | None = None,
        password: str | None = None,
        edit_delay: float = 1.0,
        timeout: float = 120.0,
        retries: int = 4,
        bulk: bool = True,
        harmless_functions: frozenset[str] = frozenset(),
        library: Library | None = None,
        data_prefix: str = "",
    ) -> None:
        """With no user, it logs in as a pywikibot set-up says, or else not at all.

        Without `bulk`, it asks SMW about each page by itself, which is slow but does not depend on Special:ExportRDF.
        """
        self.api = Api(url, user or "", password or "", timeout, retries)
        self._edit_delay = edit_delay
        self._uses_bulk = bulk
        self._harmless_functions = harmless_functions
        self._library = library or Library()
        self._data_prefix = data_prefix
        self.bulk_distrust = ""
        self.api_url = self.api.url
        self.problems: list[Problem] = []
        self._learn_site()

    def __repr__(self) -> str:
        return f"LiveWiki({self.api_url!r})"

    @property
    def requests(self) -> int:
        return self.api.transport.sent

    def restricted_namespaces(self) -> frozenset[int]:
        # New namespaces are learnt here and not in a sync, so that none is read before it has been tried.
        if time.monotonic() - self._learnt > _SITEINFO_LASTS:
            self._learn_site()
        return visitors.restricted_namespaces(self.api, self.site) or frozenset()

    def sync(self, known: Known, *, full: bool, may_purge: bool, progress: Progress) -> Iterator[Update]:
        cursor, setting = Cursor.read(known.cursor), self._setting()
        found = None
        if cursor.setting == setting:
            found = changes.since(cursor.position, cursor.anchor, self.api, self._pages, self.site, known)
        if not found:
            cursor, found, full = cursor.restarted(self.site.smw_version), changes.present(self.api, self.site), True
        self.protected_namespaces = found.protected_namespaces
        context = self._context(known, cursor, found.position.jobs)
        sync = Sync(context)
        if full:
            sync.add_all(self._namespaces(), progress)
        yield from sync.run(found, may_purge=may_purge and not self.read_only, progress=progress)
        cursor.setting, self.site = setting, context.site
        known.cursor = str(cursor)
        self.problems = list(self._hidden_pages())
        self._report_mismatch(cursor.mismatch)

    def reread(self, pages: Iterable[Page], known: Known) -> Iterator[Update]:
        cursor = Cursor.read(known.cursor)
        context = self._context(known, cursor, cursor.position.jobs)
        yield from Sync(context).reread(pages)
        self.site = context.site
        known.cursor = str(cursor)

    def compare_routes(self, pages: Iterable[Page], known: Known) -> Iterator[Comparison]:
        """Reads pages from SMW's store both in bulk and one by one. Those that only one route reads are left out."""
        cursor = Cursor.read(known.cursor)
        context = self._context(known, cursor, cursor.position.jobs)
        for batch in batches(pages, self.api.batch_size):
            yield from reader.compare_routes(context, batch)

    def identify(self, names: Iterable[str], known: Known) -> Mapping[str, Predefined]:
        if not self.site.smw_version:
            return {}
        catalogue = Cursor.read(known.cursor).catalogue
        Properties(self.api, catalogue).learn(names := list(names))
        by_name = {name: each for each in catalogue.predefined() for name in (each.name, *each.aliases)}
        return {name: by_name[name] for name in names if name in by_name}

    def documents(self, pages: Iterable[Page]) -> Iterator[Document]:
        may_edit = bool(self.account) and "edit" in self.rights  # or else the wiki would deny every page
        for batch in batches(pages, self.api.batch_size):
            fetched = self._pages.fetch(batch, denials=may_edit)
            approving = Approvals(self.api, self.info).approved_by_saving(list(fetched)) if may_edit else set()
            for page, each in fetched.items():
                yield replace(each.document, denial=_WOULD_APPROVE) if page in approving else each.document

    def all_documents(self, progress: Progress) -> Iterator[Document]:
        pages = [page for namespace in self._namespaces() for page in self._pages.titles(namespace)[0]]
        for done, document in enumerate(self.documents(pages), 1):
            yield document
            progress("Reading pages", done, len(pages))

    def history(self, page: Page) -> Iterator[Document]:
        return self._pages.history(page)

    def groups(self, users: Iterable[str]) -> Mapping[str, frozenset[str]]:
        found = dict.fromkeys(users, frozenset[str]())
        for batch in batches([user for user in found if user and "|" not in user], self.api.batch_size):
            for entry in self.api.call("query", list="users", ususers=batch, usprop="groups")["query"]["users"]:
                if entry["name"] in found:
                    found[entry["name"]] = frozenset(entry.get("groups", ()))
        return found

    def uri_base(self) -> str:
        """What the IRIs in the wiki's own RDF start with, or "" if it gives none."""
        return self._bulk.uri_base() if self.site.smw_version else ""

    def save(self, old: Document, text: str, summary: str) -> Revision:
        return self._saver.save(old, text, summary)

    def create(self, page: Page, text: str, summary: str) -> Revision:
        return self._saver.create(page, text, summary)

    def close(self) -> None:
        self.api.transport.close()

    def _learn_site(self) -> None:
        info = read_siteinfo(self.api)
        site = with_library(with_data_prefix(info.site, self._data_prefix), self._library, self._has_any_category)
        self.info = info = replace(info, site=replace(site, harmless_functions=self._harmless_functions))
        versions.MEDIAWIKI.refuse_if_unsafe(versions.mediawiki_version(info.generator))
        versions.SMW.refuse_if_unsafe(info.site.smw_version or "")
        self._learnt = time.monotonic()
        self.site, self.account, self.rights = info.site, info.account, info.rights
        self.generator, self.read_only = info.generator, info.read_only
        self._pages = Pages(self.api, info)
        self._bulk = BulkExport(self.api, info)
        self._saver = Saver(self.api, info, self._pages, self._edit_delay)

    def _has_any_category(self, categories: list[Page]) -> bool:
        """Whether one of them has a page or a member."""
        titles = [f"Category:{category.name}" for category in categories]
        pages = self.api.call("query", prop="categoryinfo", titles=titles)["query"]["pages"]
        return any(not page.get("missing") or page.get("categoryinfo", {}).get("size", 0) > 0 for page in pages)

    def _context(self, known: Known, cursor: Cursor, jobs: int) -> Context:
        bulk = self._bulk if self._uses_bulk else None
        context = Context(self.api, self.info, self._pages, bulk, known, cursor, jobs)
        self.site = context.site
        return context

    def _hidden_pages(self) -> Iterator[Problem]:
        if hidden := self._pages.hidden:
            fault = f"The bot may not read {counted(len(hidden), 'page')} like this one, and takes them for missing."
            yield Problem(self.site.title(min(hidden)), f"{fault} If their facts should count, let it read them.")
            hidden.clear()

    def _report_mismatch(self, mismatch: Mismatch) -> None:
        self.bulk_distrust = ""
        if mismatch.title:
            self.bulk_distrust = f"Special:ExportRDF does not agree with SMW's store: it {mismatch.difference}."
            remedy = (
                "The bot now reads all pages one by one, which is exact but slower. "
                "Once the export is mended, delete the state to use it again."
            )
            self.problems.append(Problem(mismatch.title, f"{self.bulk_distrust} {remedy}"))

    def _namespaces(self) -> list[int]:
        return [space.number for space in self.site.namespaces if space.number >= 0]

    def _setting(self) -> str:
        site = self.info.site
        configured = (sorted(site.harmless_functions), site.data_prefix)
        names = repr((_READING_VERSION, site.language, site.namespaces, site.smw_version, configured))
        return hashlib.blake2b(names.encode(), digest_size=8).hexdigest()
