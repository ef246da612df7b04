"""Asks SMW's store about pages: in bulk where the export is faithful, and page by page where it is not."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Protocol, TypeAlias

from smw_gardener.model.facts import Fact
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import CATEGORY, PROPERTY, Page
from smw_gardener.wiki.live.api import Api, ApiError, Json
from smw_gardener.wiki.live.siteinfo import SiteInfo
from smw_gardener.wiki.live.store.alterations import may_be_altered
from smw_gardener.wiki.live.store.browse import Serialised
from smw_gardener.wiki.live.store.bulk import BulkExport
from smw_gardener.wiki.live.store.facts import has_misfit
from smw_gardener.wiki.live.store.properties import Catalogue, Properties
from smw_gardener.wiki.live.store.sample import Comparison, Sample, compare
from smw_gardener.wiki.live.store.stored import Stored

Sources: TypeAlias = Callable[[Page], Iterable[str]]
"""Gives the text of a page and of its templates."""

_EMPTY_PAGES_ENOUGH = 3
_MAX_FURTHER_SUBOBJECTS = 50
_ANNOTATION = re.compile(r"\[\[[^\[\]]*:[:=]|\{\{\s*#")
_LINK_PREFIX = re.compile(r"\[\[([^\[\]:|]+):")


class Meanings(Protocol):
    """What names mean on the wiki, as far as it has been read."""

    @property
    def schema(self) -> Schema: ...

    @property
    def imports(self) -> list[Fact]:
        """The wiki's `Imported from` facts."""

    def forget_schema(self) -> None: ...


@dataclass
class Mismatch:
    """How the bulk export was found to differ from `smwbrowse`. It is kept until SMW's version changes."""

    title: str = ""
    difference: str = ""
    smw_version: str = ""


class Store:
    """Serves one sync. Without `bulk`, every page is read by `smwbrowse`."""

    def __init__(
        self,
        api: Api,
        info: SiteInfo,
        bulk: BulkExport | None,
        meanings: Meanings,
        catalogue: Catalogue,
        mismatch: Mismatch,
    ) -> None:
        self._api, self._info, self._bulk, self._meanings = api, info, bulk, meanings
        self._catalogue, self._mismatch = catalogue, mismatch
        self._properties = Properties(api, catalogue)
        self._sample: Sample | None = None
        self._read_in_bulk: set[Page] = set()
        self._empty_pages: Counter[int] = Counter()
        self._namespaces_with_data: set[int] = set()

    def begin_full_read(self) -> None:
        self._properties.learn_all()
        self._meanings.forget_schema()
        self._sample = Sample()

    def read(self, pages: Sequence[Page], sources: Sources) -> dict[Page, Stored | str]:
        """Each page's data, or why there is none."""
        exported = {} if self._mismatch.title else self._export(pages, sources)
        found: dict[Page, Stored | str] = {}
        if self._sample:
            for page in self._sample.choose(exported):
                if isinstance(browsed := self._browse(page), Stored):
                    found[page] = browsed
                    if not self._agrees(exported[page], browsed, pages, sources):
                        exported = {}
                        break
            self._read_in_bulk.update(exported.keys() - found.keys())
        for page in pages:
            if page not in found:
                found[page] = exported.get(page) or self._browse_unless_hopeless(page, sources)
        return found

    def take_discredited(self) -> set[Page]:
        """After a mismatch, the pages that were read in bulk before it. Each is given once."""
        if not self._mismatch.title:
            return set()
        pages, self._read_in_bulk = self._read_in_bulk, set()
        return pages

    def compare(self, pages: Sequence[Page], sources: Sources) -> Iterator[Comparison]:
        """Both routes side by side, for those of the pages that both can read."""
        for page, exported in self._export(pages, sources).items():
            if isinstance(browsed := self._browse(page), Stored) and browsed.modified == exported.modified:
                yield compare(exported, browsed)

    def _agrees(self, exported: Stored, browsed: Stored, batch: Sequence[Page], sources: Sources) -> bool:
        """Notes a mismatch. An edit or a job between the two requests is none, so the export gets a second try."""
        comparison = compare(exported, browsed)
        if not comparison.differs or browsed.is_misfiled:
            return True
        again = self._export(batch, sources).get(exported.page)
        if again and compare(again, exported).differs:
            return True
        self._mismatch.title = self._info.site.title(exported.page)
        self._mismatch.difference = comparison.describe(self._meanings.schema)
        self._mismatch.smw_version = self._info.site.smw_version or ""
        return False

    def _export(self, pages: Sequence[Page], sources: Sources) -> dict[Page, Stored]:
        """Those of the pages that the bulk export gives faithfully."""
        found: dict[Page, Stored] = {}
        for part, export in self._bulk.parts(pages) if self._bulk else ():
            self._learn(export.property_names(self._meanings.schema))
            schema = self._meanings.schema
            for page, stored in export.read(part, schema, self._meanings.imports, self._catalogue).items():
                if not has_misfit(stored, schema) and not may_be_altered(stored, partial(sources, page)):
                    found[page] = stored
        return found

    def _browse_unless_hopeless(self, page: Page, sources: Sources) -> Stored | str:
        """A talk page with no annotation is not worth a request, once a few have shown that SMW stores nothing."""
        namespace = page.namespace
        may_have_data = (
            namespace % 2 == 0
            or namespace in self._meanings.schema.site.semantic_namespaces
            or namespace in self._namespaces_with_data
            or self._empty_pages[namespace] < _EMPTY_PAGES_ENOUGH
            or any(map(self._may_annotate, sources(page)))
        )
        if not may_have_data:
            return Stored(page)
        stored = self._browse(page)
        if isinstance(stored, Stored) and stored.subjects:
            self._namespaces_with_data.add(namespace)
        elif isinstance(stored, Stored):
            self._empty_pages[namespace] += 1
        return stored

    def _may_annotate(self, text: str) -> bool:
        namespaces = map(self._info.site.namespace_number, _LINK_PREFIX.findall(text))
        return bool(_ANNOTATION.search(text)) or CATEGORY in namespaces

    def _browse(self, page: Page) -> Stored | str:
        try:
            serialised = Serialised(self._reply(page, ""), self._info.site)
            stored = self._understand(serialised)
            if not self._is_about(stored, page):
                return "it has just become a redirect"
            asked: set[str] = set()
            while missing := stored.missing_subobjects() - asked:
                asked |= missing
                if len(asked) > _MAX_FURTHER_SUBOBJECTS:
                    stored.not_understood[None] = "SMW gives too many of its subobjects only one at a time"
                    break
                for subobject in sorted(missing):
                    serialised.add(self._reply(page, subobject))
                stored = self._understand(serialised)
        except ApiError as error:
            return f"SMW failed on it: {error.info}"
        except (LookupError, TypeError, ValueError):
            return "SMW's reply about it could not be understood"
        stored.page = page
        return stored

    def _reply(self, page: Page, subobject: str) -> Json:
        subject = {"subject": self._info.site.title(page), "ns": 0, "subobject": subobject}
        reply: Json = self._api.call("smwbrowse", browse="subject", params=json.dumps(subject))["query"]
        return reply

    def _understand(self, serialised: Serialised) -> Stored:
        self._learn(serialised.named_properties(), serialised.predefined_keys())
        return serialised.read(self._meanings.schema, self._catalogue)

    def _is_about(self, stored: Stored, page: Page) -> bool:
        """`smwbrowse` follows redirects. The page of a predefined property may have any of its names."""
        if page.namespace == PROPERTY:
            self._learn([page.name])
            return stored.page == self._catalogue.named(page.name)
        return stored.page == page

    def _learn(self, names: Iterable[str], keys: Iterable[str] = ()) -> None:
        if self._properties.learn(names, keys):
            self._meanings.forget_schema()
