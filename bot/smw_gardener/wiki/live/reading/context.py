"""What the pages of one sync are read through: the wiki, and the types and redirects that are known so far."""

from dataclasses import dataclass, replace
from functools import cached_property

from smw_gardener.model.facts import HAS_TYPE, Fact
from smw_gardener.model.property_types import IMPORTED_FROM
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import DEFAULT_SEMANTIC_NAMESPACES, Site
from smw_gardener.model.values import Page
from smw_gardener.wiki import data_text
from smw_gardener.wiki.live.api import Api, seconds
from smw_gardener.wiki.live.approvals import Approvals
from smw_gardener.wiki.live.cursor import PATIENCE, Coverage, Cursor
from smw_gardener.wiki.live.pages import Pages
from smw_gardener.wiki.live.reading.drafts import Draft
from smw_gardener.wiki.live.reading.templates import Templates
from smw_gardener.wiki.live.siteinfo import SiteInfo
from smw_gardener.wiki.live.store.bulk import BulkExport
from smw_gardener.wiki.live.store.routes import Store
from smw_gardener.wiki.protocol import Known
from smw_gardener.wiki.wikitext import Extracted, read_expanded

MODULE = 828
_FIRST_CUSTOM_NAMESPACE = 100


@dataclass
class Context:
    api: Api
    info: SiteInfo
    pages: Pages
    bulk: BulkExport | None
    known: Known
    cursor: Cursor
    jobs: int
    """The length of the wiki's job queue when the sync began."""

    @property
    def coverage(self) -> Coverage:
        return self.cursor.coverage

    @cached_property
    def store(self) -> Store:
        return Store(self.api, self.info, self.bulk, self, self.cursor.catalogue, self.cursor.mismatch)

    @property
    def site(self) -> Site:
        site = self.info.site
        if site.smw_version:
            return replace(
                site,
                semantic_namespaces=self.coverage.namespaces,
                predefined=self.cursor.catalogue.predefined(),
                default_type=self.cursor.catalogue.default_type,
            )
        own = {n for space in site.namespaces if (n := space.number) >= _FIRST_CUSTOM_NAMESPACE and n % 2 == 0}
        return replace(site, semantic_namespaces=DEFAULT_SEMANTIC_NAMESPACES | own - {MODULE})

    @cached_property
    def approvals(self) -> Approvals:
        return Approvals(self.api, self.info)

    @cached_property
    def templates(self) -> Templates:
        return Templates(self.pages, self.approvals)

    @cached_property
    def schema(self) -> Schema:
        source = None if self.info.site.smw_version else self.templates.fetched_text
        return Schema(self.site, self.known.property_facts(), Redirects(dict(self.known.redirects())), source)

    @cached_property
    def imports(self) -> list[Fact]:
        readings = filter(None, map(self.known.reading, self.known.mentioning(IMPORTED_FROM)))
        return [fact for reading in readings for fact in reading.facts if fact.predicate == IMPORTED_FROM]

    @cached_property
    def retyped(self) -> dict[Page, int]:
        """While there are jobs: the properties with a type that people have lately edited, and when."""
        typed = {f.subject for f in self.known.property_facts() if f.predicate == HAS_TYPE} if self.jobs else ()
        revisions = {reading.page: reading.revision for reading in filter(None, map(self.known.reading, typed))}
        edits = {page: seconds(last.timestamp) for page, last in revisions.items() if last.editor != self.info.account}
        return {page: moment for page, moment in edits.items() if moment > self.api.now - PATIENCE}

    def forget_schema(self) -> None:
        for name in ("schema", "imports", "retyped"):
            self.__dict__.pop(name, None)

    def evaluate(self, drafts: list[Draft]) -> None:
        results = self.templates.evaluate({draft.page: draft.text for draft in drafts}, self.schema)
        for draft in drafts:
            draft.take(results[draft.page])

    def expand(self, draft: Draft) -> Extracted:
        """What the text says once the wiki has expanded it. Where SMW is installed, that leaves out all of #set."""
        reply = self.api.call(
            "expandtemplates", title=self.info.site.title(draft.page), text=draft.text, prop="wikitext"
        )
        return read_expanded(draft.page, data_text.without_data(reply["expandtemplates"]["wikitext"]), self.schema)

    def sources(self, draft: Draft) -> list[str]:
        """The whole text of the page, and that of its templates."""
        return [draft.whole_text, *self.included_text(draft)]

    def included_text(self, draft: Draft) -> list[str]:
        return list(filter(None, map(self.templates.text, draft.reading.templates)))
