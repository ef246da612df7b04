"""Facts on a wiki with SMW: from its store, provided that the store is up to date with the page."""

import re
import time
from dataclasses import replace

from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, SUBCATEGORY_OF, Fact
from smw_gardener.model.values import CONCEPT, TEMPLATE, Page
from smw_gardener.wiki.live.cursor import PATIENCE
from smw_gardener.wiki.live.reading import shown_data
from smw_gardener.wiki.live.reading.asserted import Comparison, Doubts
from smw_gardener.wiki.live.reading.context import Context
from smw_gardener.wiki.live.reading.drafts import Draft, Outcome
from smw_gardener.wiki.live.reading.own_saves import OwnSaves
from smw_gardener.wiki.live.store.facts import Misfit, Stated, stated
from smw_gardener.wiki.live.store.stored import Stored
from smw_gardener.wiki.protocol import Directive, Gap, Unread
from smw_gardener.wiki.queries.screening import Screen
from smw_gardener.wiki.queries.tracing import lookups
from smw_gardener.wiki.wikitext import Extracted
from smw_gardener.wiki.wikitext.functions import is_query

_DIRECTIVE = re.compile(r"\{\{[^{}|]{0,50}(?:[Ll]P[ _]+Rule|[Gg]ardener[ _]|[Dd]omain\s*\||#concept)")
_DIRECTIVE_TEMPLATE = re.compile("LP Rule|Domain|Gardener .*")
_NEGATION = re.compile(r"\bNOT\b|<not>")
_JUST_SAVED = 10
_PAUSES = (0, 0.3, 1.0)
_REMEDY = "run the wiki's job queue, or SMW's rebuildData.php"
_OUTDATED = f"SMW's store holds another revision of it; {_REMEDY}"
_EMPTY = f"SMW's store holds nothing about it; {_REMEDY}"
_LATE = f"SMW's store has not caught up with a change that bears on it; {_REMEDY}"
_BEFORE_APPROVAL = (
    "SMW's store has not followed a change of its approved revision; purge it, or let a run that saves do so"
)
_NOT_APPROVED = "SMW's store holds another revision of it than the approved one; approve the latest, or edit it"


def read(context: Context, drafts: list[Draft], purged: bool) -> list[Outcome]:
    """After a purge, the store is believed even where the wikitext seems to say more."""
    stored = _current(context, {draft.page: draft for draft in drafts})
    _learn(context, [data for data in stored.values() if isinstance(data, Stored)])
    said = {page: _stated(context, data) if isinstance(data, Stored) else data for page, data in stored.items()}
    said |= shown_data.take_from_store(context, drafts, said)
    OwnSaves(context).undo((draft, data) for draft in drafts if isinstance(data := said[draft.page], Stated))
    for draft in drafts:
        draft.is_checked |= _may_have_jobs(context, draft)
    context.evaluate([draft for draft in drafts if _needs_evaluation(draft, said[draft.page])])
    _note_lookups(context, drafts)
    doubts = Doubts(context)
    return [_outcome(context, draft, said[draft.page], doubts, purged) for draft in drafts]


def _note_lookups(context: Context, drafts: list[Draft]) -> None:
    screen = Screen(context.site, context.templates.text)
    for draft in drafts:
        if draft.local:
            may_compute = any(map(is_query, draft.local.unevaluated))
        else:
            may_compute = draft.is_wikitext and screen.may_compute(draft.text, draft.fetched.templates)
        if may_compute:
            found = lookups(draft.page, draft.text, context.schema, context.templates.text)
            draft.reading = replace(draft.reading, lookups=found)


def _current(context: Context, drafts: dict[Page, Draft]) -> dict[Page, Stored | str]:
    """The store's data for the revisions that were fetched, or why there is none."""
    found: dict[Page, Stored | str] = {}
    pending = list(drafts)
    for pause in _PAUSES:  # SMW stores a page a moment after it is saved
        time.sleep(pause)
        found |= context.store.read(pending, lambda page: context.sources(drafts[page]))
        if not (pending := [page for page in pending if _may_yet_arrive(context, drafts[page], found[page])]):
            break
    dates = {page: data.modified for page, data in found.items() if isinstance(data, Stored)}
    # The facts of an approved revision come under its own date or under the latest one's, as the wiki is set up.
    unlike = [page for page, date in dates.items() if date and date != drafts[page].saved]
    unlike = [page for page in unlike if not drafts[page].awaits_approval]
    earlier = context.pages.same_text_since(drafts[page].fetched for page in unlike)
    return found | {page: _OUTDATED for page in unlike if dates[page] not in earlier.get(page, ())}


def _may_yet_arrive(context: Context, draft: Draft, data: Stored | str) -> bool:
    if isinstance(data, str) or draft.awaits_approval or abs(context.api.now - draft.saved) > _JUST_SAVED:
        return False
    if data.modified:
        return data.modified < draft.saved
    return context.coverage.dated and draft.page.namespace in context.coverage.stored


def _learn(context: Context, stored: list[Stored]) -> None:
    coverage, before = context.coverage, context.coverage.namespaces
    coverage.dated = coverage.dated or any(data.modified for data in stored)
    coverage.stored = sorted({*coverage.stored, *(data.page.namespace for data in stored if data.subjects)})
    if coverage.namespaces != before:
        context.forget_schema()


def _stated(context: Context, stored: Stored) -> Stated | str:
    try:
        said = stated(stored, context.schema)
    except Misfit:
        return _LATE
    tracking = context.info.tracking_categories
    said.facts = [f for f in said.facts if f.value not in tracking or f.predicate not in (IN_CATEGORY, SUBCATEGORY_OF)]
    return said


def _may_have_jobs(context: Context, draft: Draft) -> bool:
    """Whether jobs may be queued for an edit that was made before the page was known."""
    if draft.old or not context.jobs:
        return False
    edited = max(context.templates.last_edit(draft.fetched.templates), *context.retyped.values(), 0)
    return edited > max(draft.saved, context.api.now - PATIENCE)


def _needs_evaluation(draft: Draft, said: Stated | str) -> bool:
    """Evaluating takes as long as asking the store, so it is left out where it could change nothing."""
    if isinstance(said, str) or not draft.is_wikitext:
        return False
    has_block = draft.reading.block or draft.stored_block
    if draft.is_checked or has_block or said.is_blank or draft.page.namespace == CONCEPT:
        return True
    if draft.awaits_approval or draft.may_have_new_approval:
        return True
    if draft.old and not set(draft.old.facts) <= {*said.facts, *said.error_facts, *said.sort_keys}:
        return True
    names = (template.name for template in draft.fetched.templates if template.namespace == TEMPLATE)
    return any(map(_DIRECTIVE_TEMPLATE.fullmatch, names)) or bool(_DIRECTIVE.search(draft.text))


def _outcome(context: Context, draft: Draft, said: Stated | str, doubts: Doubts, purged: bool) -> Outcome:
    local, earlier = draft.local, draft.old.facts if draft.old else ()
    if isinstance(said, str):
        return _unread(draft, said)
    if local is None:
        return draft.outcome(
            facts=(*said.facts, *said.error_facts, *said.sort_keys),
            rejected=tuple(said.rejected),
            is_settled=not said.is_postponed,
            gaps=_gaps(said),
        )
    if said.is_blank and _should_have_data(context, draft, local, purged):
        return _unread(draft, _EMPTY)
    comparison = Comparison(draft.page, said, draft.stored_block, local, context.schema, latest=draft.reading.block)
    is_stored = draft.page.namespace in context.coverage.namespaces
    # What the evaluator takes for a missing template, but the wiki does not, is a magic word that it lacks.
    is_blind = not set(local.missing) <= set(draft.fetched.templates)
    found, is_checked = comparison.asserted(earlier, is_blind=is_blind), draft.is_checked and is_stored
    is_exact = not (local.gap or is_blind)
    if is_stored and draft.awaits_approval and found.differs:
        # An approval does not make SMW store that revision, and a purge makes it store the latest.
        if not is_exact:
            return _unread(draft, _NOT_APPROVED)
        found = comparison.by_text(found)
    elif is_stored and not purged:
        if draft.may_have_new_approval and (found.differs or (is_checked and not is_exact and draft.may_be_purged)):
            return _unread(draft, _BEFORE_APPROVAL)
        if comparison.has_lost(earlier, lambda p: context.retyped.get(p, 0) >= draft.saved):
            return _unread(draft, _LATE)
    confirmed, doubtful = doubts.settle(draft, found.doubtful)
    return draft.outcome(
        directives=local.directives or _stored_concept(context, draft, said.concept),
        facts=_with_sort_keys([*found.facts, *confirmed], said.sort_keys),
        rejected=tuple(found.rejected),
        doubtful=tuple(doubtful),
        unstored=tuple(found.unstored),
        is_settled=not (said.is_postponed or (is_checked and (found.differs or not is_exact))),
        is_wrong=is_checked and found.differs and not context.jobs,
        gap=found.gap,
        gaps=_gaps(said),
    )


def _gaps(said: Stated) -> tuple[Gap, ...]:
    return tuple(Gap(cause, predicate) for predicate, cause in said.not_understood.items())


def _stored_concept(context: Context, draft: Draft, query: str) -> tuple[Directive, ...]:
    """For a concept whose text the evaluator cannot expand. SMW leaves negation out of what it stores."""
    if not query or any(map(_NEGATION.search, [draft.text, *context.included_text(draft)])):
        return ()
    return (Directive("#concept", {"1": query}, draft.page),)


def _with_sort_keys(facts: list[Fact], keys: list[Fact]) -> tuple[Fact, ...]:
    parts = {fact.value for fact in facts if fact.predicate == HAS_SUBOBJECT}
    return (*facts, *(key for key in keys if not key.subject.subobject or key.subject in parts))


def _should_have_data(context: Context, draft: Draft, local: Extracted, purged: bool) -> bool:
    namespace, coverage = draft.page.namespace, context.coverage
    is_said = bool(local.facts or draft.stored_block.lines or (local.gap and coverage.dated))
    if namespace not in coverage.namespaces or not is_said:
        return False
    if purged and coverage.stored and namespace not in coverage.stored:
        coverage.bare.append(namespace)
        context.forget_schema()
        return False
    return coverage.dated or not purged


def _unread(draft: Draft, reason: str) -> Outcome:
    return Outcome(Unread(draft.page, reason), is_settled=False, is_wrong=draft.may_be_purged)
