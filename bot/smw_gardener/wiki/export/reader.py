"""From the pages of an export to Readings, and the stamps that tell when one must be made again."""

import hashlib
import json
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from smw_gardener.model.data_pages import DATA_TEMPLATE, data_page, subject_of
from smw_gardener.model.marks import marks
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import PROPERTY, Page
from smw_gardener.wiki import block_text, data_text
from smw_gardener.wiki.content import Content
from smw_gardener.wiki.export.declarations import Declaration, declaration
from smw_gardener.wiki.export.spool import Spool
from smw_gardener.wiki.protocol import Gone, Reading, Unread, Update
from smw_gardener.wiki.wikitext import Extracted, read_page
from smw_gardener.wiki.wikitext.annotations import cause_of

VERSION = 9
"""Raise it when the same text comes to be read differently, so that stored readings are made again."""


class Stamp(NamedTuple):
    """Beside the digest, it notes all that a later pass needs to know of a page that it does not read again."""

    digest: str
    uses: list[tuple[int, str]]
    missing: list[str]
    unevaluated: dict[str, list[str]]
    """Each function that may hide annotations, with the templates that call it."""
    other_causes: list[str]
    """The causes of the other gaps."""
    refused_names: list[str]

    def __str__(self) -> str:
        return json.dumps(self, separators=(",", ":"), ensure_ascii=False)

    @classmethod
    def read(cls, text: str) -> "Stamp | None":
        try:
            return cls(*json.loads(text))
        except (ValueError, TypeError):
            return None


class Reader:
    """Reads pages under the types and templates that the spool had when this was made."""

    def __init__(self, spool: Spool) -> None:
        self.spool, self.site = spool, spool.site
        self._source = lru_cache(maxsize=1024)(self._include)
        redirects = Redirects({page: head.redirect for page, head in spool.heads.items() if head.redirect})
        self._included: set[Page] = set()
        self._withheld = {page for page, head in spool.heads.items() if not head.has_text}
        self._untyped = Schema(self.site, (), redirects)
        self._declared = {page: self._declarations(page) for page in spool.heads if page.namespace == PROPERTY}
        facts = chain.from_iterable(declared.facts for declared in self._declared.values())
        unknown = {page: declared.doubt for page, declared in self._declared.items() if declared.doubt}
        self.schema = Schema(self.site, facts, redirects, self._source, unknown=unknown)
        self._schema_sources = frozenset(self._included)
        site = self.site
        about = (site.name, site.article_url, site.namespaces, site.renumbered, site.data_prefix)
        configured = (sorted(site.semantic_namespaces), sorted(site.harmless_functions), sorted(marks(site)))
        self._setting = repr((VERSION, self.schema.digest, about, configured))

    def take_in(self, saved: Page, old_redirect: Page | None) -> bool:
        """False if that save may have changed a type or a redirect. A new Reader is then needed."""
        if saved in self._included:
            self._source.cache_clear()
        if saved in self._schema_sources or self.spool.heads[saved].redirect != old_redirect:
            return False
        return saved.namespace != PROPERTY or self._declarations(saved) == self._declared.get(saved, Declaration())

    def is_current(self, page: Page, stamp: Stamp) -> bool:
        return stamp.digest == self._digest(page, [Page(*used) for used in stamp.uses])

    def read(self, page: Page) -> Update:
        if page not in self.spool.heads:
            return Gone(page)
        if not (document := self.spool.document(page)):
            return Unread(page, "the export leaves out the text of its newest revision")
        if subject := subject_of(page, self.site):
            return data_text.reading(
                document, subject, self.site, str(Stamp(self._digest(page, []), [], [], {}, [], []))
            )
        redirect = self.spool.heads[page].redirect
        layout = block_text.split(document.text if document.content_model == "wikitext" else "", self.site)
        found = Extracted()
        if not redirect:
            found = read_page(page, layout.human_text, self.schema, self._source, self._withheld)
        uses = [*found.templates, *found.consulted]
        data_block = Content()
        if DATA_TEMPLATE in found.templates:
            uses.append(data_page(page, self.site))
            data_block = self._shown_data(page)
        explained = set(map(cause_of, found.unevaluated))
        gaps = (*found.gaps, *self._declared.get(page, Declaration()).gaps, *found.gaps_of_settings)
        others = [gap.cause for gap in gaps if gap.cause not in explained and not gap.is_minor]
        stamp = Stamp(
            self._digest(page, uses),
            [(used.namespace, used.name) for used in uses],
            [self.site.title(template) for template in found.missing],
            _by_function(found.unevaluated),
            list(dict.fromkeys(others)),
            list(found.refused_names),
        )
        return Reading(
            page,
            str(stamp),
            document.revision,
            redirect,
            found.facts,
            layout.block,
            rejected=found.rejected,
            directives=found.directives,
            templates=found.templates,
            protected=document.protected,
            gaps=gaps,
            data_block=data_block,
        )

    def _shown_data(self, page: Page) -> Content:
        if not data_text.is_working_template(self._source(DATA_TEMPLATE) or "", self.site):
            return Content()
        return data_text.parse(self._text(data_page(page, self.site)) or "", page, self.site)

    def _declarations(self, page: Page) -> Declaration:
        text = block_text.split(self._text(page) or "", self.site).human_text
        found = read_page(page, text, self._untyped, self._source, self._withheld)
        return declaration(page, found, self.site, self._source)

    def _include(self, page: Page) -> str | None:
        self._included.add(page)
        return self._text(page)

    def _text(self, page: Page) -> str | None:
        document = self.spool.document(page)
        return document.text if document else None

    def _digest(self, page: Page, uses: list[Page]) -> str:
        heads = self.spool.heads
        parts = [self._setting, heads[page].digest, heads[page].edit_level, str(heads[page].redirect)]
        parts += [heads[used].digest if used in heads else "" for used in uses]
        return hashlib.blake2b("\n".join(parts).encode(), digest_size=10).hexdigest()


def _by_function(calls: Iterable[str]) -> dict[str, list[str]]:
    """For each function of `Extracted.unevaluated`, the templates that call it."""
    templates: dict[str, list[str]] = {}
    for call in calls:
        function, _, template = call.partition(" in ")
        templates.setdefault(function, [])
        if template:
            templates[function].append(template)
    return templates
