"""From a batch of pages to Readings: through SMW's store where there is one, and else from the text."""

import hashlib
import re
import time
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from smw_gardener.model.facts import HAS_TYPE, IN_CATEGORY, SUBCATEGORY_OF, Fact
from smw_gardener.model.property_types import IMPORTED_FROM
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import DEFAULT_SEMANTIC_NAMESPACES, Site
from smw_gardener.model.values import CONCEPT, TEMPLATE, Page
from smw_gardener.wiki import block_text
from smw_gardener.wiki.live.api import Api, ApiError, seconds
from smw_gardener.wiki.live.asserted import Comparison
from smw_gardener.wiki.live.cursor import PATIENCE, Coverage
from smw_gardener.wiki.live.facts import Misfit, Stated, stated
from smw_gardener.wiki.live.pages import Fetched, Pages
from smw_gardener.wiki.live.siteinfo import SiteInfo
from smw_gardener.wiki.live.store import Store
from smw_gardener.wiki.live.stored import Stored
from smw_gardener.wiki.live.templates import Templates
from smw_gardener.wiki.protocol import Gone, Known, Reading, Unread, Update
from smw_gardener.wiki.wikitext import Extracted, read_expanded

_DIRECTIVE = re.compile(r"\{\{[^{}|]*(?:[Ll]P[ _]+Rule|[Gg]ardener[ _]|[Dd]omain\s*\||#concept)")
_DIRECTIVE_TEMPLATE = re.compile("LP Rule|Domain|Gardener .*")
# Expansion turns the first into a bare pipe, and parts the second from the arguments that it needs.
_SPOILT_BY_EXPANSION = re.compile(r"\{\{!\}\}|\{\{\s*#declare")
_JUST_SAVED = 10
_PAUSES = (0.3, 1.0)
_REMEDY = "run the wiki's job queue, or SMW's rebuildData.php"
_OUTDATED = f"SMW's store holds another revision of it; {_REMEDY}"
_EMPTY = f"SMW's store holds nothing about it; {_REMEDY}"
_LATE = f"SMW's store has not caught up with a change that bears on it; {_REMEDY}"


@dataclass(frozen=True)
class Outcome:
    update: Update
    is_settled: bool = True
    """If not, jobs that are still to run may change what the store says."""
    is_wrong: bool = False
    """Whether a purge may help."""
    protected_until: int = 0


@dataclass
class _Draft:
    """A page on its way to an outcome. `reading` has all but what the page says."""

    fetched: Fetched
    text: str
    reading: Reading
    old: Reading | None
    is_checked: bool
    """Whether there is cause to think that the store is late."""
    local: Extracted | None = None

    @property
    def saved(self) -> int:
        return seconds(self.reading.revision.timestamp)


class Reader:
    """For one sync. `known` must show each update before the next is asked for."""

    def __init__(
        self, api: Api, info: SiteInfo, pages: Pages, store: Store, known: Known, coverage: Coverage, jobs: int
    ) -> None:
        self._api, self._info, self._pages, self._store = api, info, pages, store
        self._known, self._coverage, self._jobs = known, coverage, jobs
        self._templates = Templates(pages)

    @cached_property
    def schema(self) -> Schema:
        source = None if self._info.site.smw_version else self._templates.fetched_text
        return Schema(self.site, self._known.property_facts(), Redirects(dict(self._known.redirects())), source)

    @property
    def site(self) -> Site:
        site = self._info.site
        if site.smw_version:
            return replace(site, semantic_namespaces=self._coverage.namespaces)
        own = {space.number for space in site.namespaces if space.number >= 100 and space.number % 2 == 0}
        return replace(site, semantic_namespaces=DEFAULT_SEMANTIC_NAMESPACES | own)

    def forget_schema(self) -> None:
        for name in ("schema", "_imports", "_retyped"):
            self.__dict__.pop(name, None)

    def read(
        self, pages: Sequence[Page], checked: Container[Page], *, trusted: bool = False, after_save: bool = False
    ) -> Iterator[Outcome]:
        """`checked` are the pages for which the store may be late. With `trusted`, a purge has just renewed it."""
        found = self._pages.fetch(pages, templates=True)
        missing = [page for page in pages if page not in found]
        self._templates.refresh((fetched.document for fetched in found.values()), missing)
        yield from (Outcome(Gone(page)) for page in missing)
        targets = self._pages.redirect_targets([each.document for each in found.values() if each.document.is_redirect])
        drafts = []
        for page, fetched in found.items():
            draft = self._draft(fetched, page in checked)
            if fetched.document.is_redirect or fetched.document.content_model != "wikitext":
                yield _outcome(draft, replace(draft.reading, redirect=targets.get(page)))
            elif after_save and not self.site.smw_version and draft.old and draft.old.stamp == draft.reading.stamp:
                new = draft.reading
                yield _outcome(draft, replace(draft.old, revision=new.revision, block=new.block))
            else:
                drafts.append(draft)
        if drafts:  # only now, since the redirects above bear on them
            self._templates.load(template for draft in drafts for template in draft.fetched.templates)
            yield from self._from_store(drafts, trusted) if self._info.site.smw_version else self._from_text(drafts)

    def _draft(self, fetched: Fetched, is_checked: bool) -> _Draft:
        document = fetched.document
        is_wikitext = document.content_model == "wikitext"
        layout = block_text.split(document.text if is_wikitext else "", self._info.site)
        text = layout.human_text if is_wikitext else document.text
        stamp = hashlib.blake2b(f"{document.content_model}\n{text.rstrip()}".encode(), digest_size=10).hexdigest()
        reading = Reading(
            document.page, stamp, document.revision,
            block=layout.block, templates=fetched.templates, protected=document.protected,
        )  # fmt: skip
        return _Draft(fetched, text, reading, self._known.reading(document.page), is_checked)

    def _evaluate(self, drafts: list[_Draft]) -> None:
        results = self._templates.evaluate({draft.reading.page: draft.text for draft in drafts}, self.schema)
        for draft in drafts:
            draft.local = local = results[draft.reading.page]
            templates = tuple(sorted({*draft.fetched.templates, *local.templates}))
            draft.reading = replace(draft.reading, directives=local.directives, templates=templates)

    def _sources(self, draft: _Draft) -> list[str]:
        return [draft.fetched.document.text, *filter(None, map(self._templates.text, draft.reading.templates))]

    def _from_text(self, drafts: list[_Draft]) -> list[Outcome]:
        self._evaluate(drafts)
        return [self._expanded(draft, draft.local or Extracted()) for draft in drafts]

    def _expanded(self, draft: _Draft, local: Extracted) -> Outcome:
        page, found = draft.reading.page, local
        sources = [draft.text, *self._sources(draft)[1:]]
        is_exact = not local.gap and any(map(_SPOILT_BY_EXPANSION.search, sources))
        has_calls = local.templates or local.unevaluated or local.gap
        if has_calls and not is_exact and page.namespace in self.schema.site.semantic_namespaces:
            try:
                title = self.schema.site.title(page)
                reply = self._api.call("expandtemplates", title=title, text=draft.text, prop="wikitext")
            except ApiError as error:
                return Outcome(Unread(page, f"the wiki failed to expand it: {error.info}"), is_settled=False)
            found = read_expanded(page, reply["expandtemplates"]["wikitext"], self.schema)
            if any(fact.predicate == IMPORTED_FROM for fact in found.facts):  # the type comes from another page
                found = replace(found, facts=tuple({*found.facts, *(f for f in local.facts if f[1] == HAS_TYPE)}))
        templates = tuple(sorted({*draft.reading.templates, *local.consulted}))
        reading = replace(draft.reading, facts=found.facts, rejected=found.rejected, gap=found.gap, templates=templates)
        # Only the wiki's jobs tell which further modules an edited module loads.
        return _outcome(draft, reading, is_settled=not (draft.is_checked and local.gap))

    def _from_store(self, drafts: list[_Draft], trusted: bool) -> list[Outcome]:
        stored = self._current({draft.reading.page: draft for draft in drafts})
        self._learn([data for data in stored.values() if isinstance(data, Stored)])
        said = {page: self._stated(data) if isinstance(data, Stored) else data for page, data in stored.items()}
        for draft in drafts:
            draft.is_checked |= self._may_have_jobs(draft)
        self._evaluate([draft for draft in drafts if self._needs_evaluation(draft, said[draft.reading.page])])
        return [self._compared(draft, said[draft.reading.page], trusted) for draft in drafts]

    def _current(self, drafts: dict[Page, _Draft]) -> dict[Page, Stored | str]:
        """The store's data for the revisions that were fetched, or why there is none."""
        found: dict[Page, Stored | str] = {}
        pending = list(drafts)
        for pause in (0, *_PAUSES):  # SMW stores a page a moment after it is saved
            time.sleep(pause)
            found |= self._store.read(pending, self.schema, self._imports, lambda page: self._sources(drafts[page]))
            pending = [page for page in pending if self._may_yet_arrive(drafts[page], found[page])]
            if not pending:
                break
        dates = {page: data.modified for page, data in found.items() if isinstance(data, Stored) and data.modified}
        unlike = [drafts[page].fetched for page, date in dates.items() if date != drafts[page].saved]
        earlier = self._pages.same_text_since(unlike)
        for page in (fetched.document.page for fetched in unlike):
            if dates[page] not in earlier.get(page, ()):
                found[page] = _OUTDATED
        return found

    def _may_yet_arrive(self, draft: _Draft, data: Stored | str) -> bool:
        if isinstance(data, str) or self._api.now - draft.saved > _JUST_SAVED:
            return False
        if data.modified:
            return data.modified < draft.saved
        return self._coverage.dated and data.page.namespace in self._coverage.stored

    def _learn(self, stored: list[Stored]) -> None:
        coverage, before = self._coverage, self._coverage.namespaces
        coverage.dated |= any(data.modified for data in stored)
        coverage.stored = sorted({*coverage.stored, *(data.page.namespace for data in stored if data.subjects)})
        if coverage.namespaces != before:
            self.forget_schema()

    def _stated(self, stored: Stored) -> Stated | str:
        try:
            said = stated(stored, self.schema)
        except Misfit:
            return _LATE
        tracking = self._info.tracking_categories
        said.facts = [f for f in said.facts if not (isinstance(f.value, Page) and f.value in tracking and _is_link(f))]
        return said

    def _may_have_jobs(self, draft: _Draft) -> bool:
        """Whether jobs may be queued for an edit that came before this sync knew the page."""
        if draft.old or not self._jobs:
            return False
        edited = max(self._templates.last_edit(draft.fetched.templates), *self._retyped.values(), 0)
        return edited > max(draft.saved, self._api.now - PATIENCE)

    def _needs_evaluation(self, draft: _Draft, said: Stated | str) -> bool:
        if isinstance(said, str):
            return False
        if draft.is_checked or draft.reading.block or said.is_blank or _may_direct(draft):
            return True
        return bool(draft.old and not set(draft.old.facts) <= set(said.facts))

    def _compared(self, draft: _Draft, said: Stated | str, trusted: bool) -> Outcome:
        page, local, earlier = draft.reading.page, draft.local, draft.old.facts if draft.old else ()
        if isinstance(said, str):
            return _unread(page, said)
        if local is None:
            reading = replace(draft.reading, facts=tuple(said.facts), rejected=tuple(said.rejected))
            return _outcome(draft, reading, is_settled=not said.is_postponed)
        if said.is_blank and self._should_have_data(draft, local, trusted):
            return _unread(page, _EMPTY)
        comparison = Comparison(page, said, draft.reading.block, local, self.schema)
        if not trusted and comparison.has_lost(earlier, lambda prop: self._retyped.get(prop, 0) >= draft.saved):
            return _unread(page, _LATE)
        # What the evaluator takes for a missing template, but the wiki does not, is a magic word that it lacks.
        is_blind = not set(local.missing) <= set(draft.fetched.templates)
        found = comparison.asserted(earlier, is_blind=is_blind)
        reading = replace(
            draft.reading, facts=tuple(found.facts), rejected=tuple(found.rejected),
            doubtful=tuple(found.doubtful), unstored=tuple(found.unstored), gap=found.gap,
        )  # fmt: skip
        if page.namespace not in self._coverage.namespaces:
            return _outcome(draft, reading)
        may_lag = draft.is_checked and bool(found.differs or local.gap or is_blind)
        is_wrong = draft.is_checked and found.differs and not self._jobs
        return _outcome(draft, reading, is_settled=not (may_lag or said.is_postponed), is_wrong=is_wrong)

    def _should_have_data(self, draft: _Draft, local: Extracted, trusted: bool) -> bool:
        namespace, coverage = draft.reading.page.namespace, self._coverage
        is_said = bool(local.facts or draft.reading.block.lines)
        if namespace not in coverage.namespaces or not (is_said or (local.gap and coverage.dated)):
            return False
        if trusted and coverage.stored and namespace not in coverage.stored:
            coverage.bare.append(namespace)
            self.forget_schema()
            return False
        return coverage.dated or not trusted

    @cached_property
    def _imports(self) -> list[Fact]:
        readings = filter(None, map(self._known.reading, self._known.mentioning(IMPORTED_FROM)))
        return [fact for reading in readings for fact in reading.facts if fact.predicate == IMPORTED_FROM]

    @cached_property
    def _retyped(self) -> dict[Page, int]:
        """While there are jobs: when each property that has a type was last edited, other than by the bot."""
        typed = {fact.subject for fact in self._known.property_facts() if fact.predicate == HAS_TYPE and self._jobs}
        revisions = {reading.page: reading.revision for reading in filter(None, map(self._known.reading, typed))}
        return {page: seconds(last.timestamp) for page, last in revisions.items() if last.editor != self._info.account}


def _outcome(draft: _Draft, reading: Reading, *, is_settled: bool = True, is_wrong: bool = False) -> Outcome:
    return Outcome(reading, is_settled, is_wrong, draft.fetched.protected_until)


def _unread(page: Page, reason: str) -> Outcome:
    return Outcome(Unread(page, reason), is_settled=False, is_wrong=True)


def _is_link(fact: Fact) -> bool:
    return fact.predicate in (IN_CATEGORY, SUBCATEGORY_OF)


def _may_direct(draft: _Draft) -> bool:
    if draft.reading.page.namespace == CONCEPT or _DIRECTIVE.search(draft.text):
        return True
    return any(t.namespace == TEMPLATE and _DIRECTIVE_TEMPLATE.fullmatch(t.name) for t in draft.fetched.templates)
