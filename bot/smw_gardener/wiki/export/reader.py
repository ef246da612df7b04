"""From the pages of an export to Readings, and the stamps that tell when one must be made again."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from smw_gardener.model.data_pages import DATA_TEMPLATE, data_page, subject_of
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.marks import marks
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import PROPERTY, Page
from smw_gardener.wiki import block_text, data_text
from smw_gardener.wiki.block_text import Layout
from smw_gardener.wiki.content import Content
from smw_gardener.wiki.export.declarations import Declaration, declaration
from smw_gardener.wiki.export.spool import Spool
from smw_gardener.wiki.protocol import Document, Gone, Known, Reading, Unread, Update
from smw_gardener.wiki.queries.answering import Answered
from smw_gardener.wiki.queries.facts import EVERY_PAGE
from smw_gardener.wiki.queries.solving import Solver, computes
from smw_gardener.wiki.wikitext import Extracted, read_page
from smw_gardener.wiki.wikitext.annotations import cause_of
from smw_gardener.wiki.wikitext.functions import Asker

VERSION = 9
"""Raise it when the same text comes to be read differently, so that stored readings are made again."""

_EVERY_REDIRECT = Page(-1, "every redirect")
"""Among the pages that a stamp names: a query follows redirects in all the values that it reads."""
_NO_TEXT = "the export leaves out the text of its newest revision"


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
    unanswered: dict[str, str]
    """For `#ask` and `#show`, if they may hide annotations: why one such query got no answer."""
    needs_plain_lists: list[str]
    """The pages and templates whose `format=list` was read without markup."""

    @property
    def used(self) -> list[Page]:
        return [Page(*used) for used in self.uses]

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
        self._known: Known | None = None
        self._forget_answers()

    def take_in(self, saved: Page, old_redirect: Page | None) -> bool:
        """False if that save may have changed a type or a redirect. A new Reader is then needed."""
        self._forget_answers()
        if saved in self._included:
            self._source.cache_clear()
        if saved in self._schema_sources or self.spool.heads[saved].redirect != old_redirect:
            return False
        return saved.namespace != PROPERTY or self._declarations(saved) == self._declared.get(saved, Declaration())

    def is_current(self, page: Page, stamp: Stamp) -> bool:
        return stamp.digest == self._digest(page, stamp.used)

    def read(self, page: Page, known: Known | None = None) -> Update:
        """Queries take the facts of other pages from `known` where it is up to date, and else from their text."""
        self._known = known
        if update := self.read_alone(page):
            return update
        document = self.spool.document(page)
        assert document
        answer, consulted = self._solver.solve(page)
        uses = {EVERY_PAGE} if EVERY_PAGE in consulted else consulted.union(*map(self._uses_of, consulted))
        return self._reading(document, self._layout(document).block, answer, sorted({_EVERY_REDIRECT, *uses}))

    def read_alone(self, page: Page) -> Update | None:
        """None for a page that computes annotations from what other pages state."""
        if page in self._computing:
            return None
        if page not in self.spool.heads:
            return Gone(page)
        if not (document := self.spool.document(page)):
            return Unread(page, _NO_TEXT)
        if subject := subject_of(page, self.site):
            return data_text.reading(
                document, subject, self.site, str(Stamp(self._digest(page, []), [], [], {}, [], [], {}, []))
            )
        layout = self._layout(document)
        found = self._extracted(page, layout.human_text)
        if computes(page, found):
            self._computing[page] = found
            return None
        return self._reading(document, layout.block, Answered(found))

    def _reading(self, document: Document, block: Content, answer: Answered, consulted: Iterable[Page] = ()) -> Reading:
        page, found = document.page, answer.found
        uses = [*found.templates, *found.consulted, *consulted]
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
            {call.partition(" in ")[0]: answer.reasons[call] for call in found.unevaluated if call in answer.reasons},
            sorted(map(self.site.title, answer.needs_plain_lists)),
        )
        return Reading(
            page,
            str(stamp),
            document.revision,
            self.spool.heads[page].redirect,
            found.facts,
            block,
            rejected=found.rejected,
            directives=found.directives,
            templates=found.templates,
            protected=document.protected,
            gaps=gaps,
            data_block=data_block,
        )

    def _layout(self, document: Document) -> Layout:
        return block_text.split(document.text if document.content_model == "wikitext" else "", self.site)

    def _extracted(self, page: Page, human_text: str, asker: Asker | None = None) -> Extracted:
        if self.spool.heads[page].redirect:
            return Extracted()
        return read_page(page, human_text, self.schema, self._source, self._withheld, asker)

    def _forget_answers(self) -> None:
        self._solver = Solver(self.schema, self.spool.heads, self._unanswered, self._stated)
        self._computing: dict[Page, Extracted] = {}
        self._uses: dict[Page, list[Page]] = {}
        self._digests_of_all: dict[Page, str] = {}

    def _stated(self, page: Page, asker: Asker | None = None) -> Extracted:
        """What people state on a page, so with neither its block nor its data page."""
        if page.namespace not in self.site.semantic_namespaces or subject_of(page, self.site):
            return Extracted()
        if not (document := self.spool.document(page)):
            return Extracted(gap=_NO_TEXT)
        return self._extracted(page, self._layout(document).human_text, asker)

    def _unanswered(self, page: Page) -> Extracted:
        """What a page states while its queries have no answers."""
        kept = self._known.reading(page) if self._known and page not in self._computing else None
        if kept and any(gap.predicate == IN_CATEGORY for gap in kept.gaps):
            kept = None  # a reading does not keep which categories those may be
        stamp = Stamp.read(kept.stamp) if kept and not kept.withheld else None
        if kept and stamp and _EVERY_REDIRECT not in stamp.used and self.is_current(page, stamp):
            self._uses[page] = stamp.used
            return Extracted(kept.facts, gaps=kept.gaps)
        found = self._computing.get(page) or self._stated(page)
        self._uses[page] = [*found.templates, *found.consulted]
        declared = self._declared.get(page)
        return replace(found, gaps=(*found.gaps, *declared.gaps)) if declared and declared.gaps else found

    def _uses_of(self, page: Page) -> list[Page]:
        return self._uses.get(page, [])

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
        return _hashed([*parts, *(heads[used].digest if used in heads else self._digest_of_all(used) for used in uses)])

    def _digest_of_all(self, name: Page) -> str:
        """Of the pages that `EVERY_PAGE` or `_EVERY_REDIRECT` stands for. Empty for any other name."""
        if name in (EVERY_PAGE, _EVERY_REDIRECT) and name not in self._digests_of_all:
            heads = (head for head in self.spool.heads.values() if head.redirect or name == EVERY_PAGE)
            self._digests_of_all[name] = _hashed(sorted(head.digest for head in heads))
        return self._digests_of_all.get(name, "")


def _hashed(parts: list[str]) -> str:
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
