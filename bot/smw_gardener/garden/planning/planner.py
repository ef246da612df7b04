"""From drafts to the edits that make the pages say so."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from functools import cached_property

from smw_gardener.garden import refusals
from smw_gardener.garden.guards.guards import Guards
from smw_gardener.garden.outputs import Outputs
from smw_gardener.garden.outputs.protocol import Output
from smw_gardener.garden.planning import edit_shelf
from smw_gardener.garden.planning.block_size import limit_on_page
from smw_gardener.garden.planning.drafts import Draft
from smw_gardener.garden.planning.restraints import RestrainedDrafter
from smw_gardener.garden.planning.summaries import summary
from smw_gardener.garden.refusals import Refusal
from smw_gardener.garden.result import Edit, InDoubt, Unwritten
from smw_gardener.garden.state.agenda import Agenda
from smw_gardener.garden.state.doubts import DoubtList
from smw_gardener.garden.state.remarks import Remarks
from smw_gardener.model.errors import Problem
from smw_gardener.model.facts import Fact
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.wiki.content import ordered
from smw_gardener.wiki.protocol import Document, Progress, Wiki

_BATCH = 500
"""How many drafts wait for their pages to be fetched together."""


@dataclass
class Plan:
    edits: list[Edit] = field(default_factory=list)
    outdated: list[Page] = field(default_factory=list)
    """The pages that have changed since they were read."""
    unwritten: dict[Page, list[Unwritten]] = field(default_factory=dict)
    """For each page that was planned, the facts that follow and will not be written."""
    left_out: dict[Fact, Refusal] = field(default_factory=dict)
    """The facts for which there is no room. `unwritten` has only one entry for those of a page."""
    stale: dict[Page, Problem] = field(default_factory=dict)
    """For the pages that say something wrong and may not be edited, what to tell their editors."""
    in_doubt: dict[Page, list[InDoubt]] = field(default_factory=dict)
    unsettled: set[Page] = field(default_factory=set)
    """The planned pages that must be planned again. The others are as right as the bot can make them."""
    refused: set[Page] = field(default_factory=set)
    """The planned pages that need an edit and get none."""
    lacking_call: set[Page] = field(default_factory=set)
    """The planned pages that do not call their data page."""

    def record(self, outputs: Outputs, agenda: Agenda, remarks: Remarks, doubts: DoubtList) -> None:
        """Stores the plan for later passes. A page with an edit stays on the agenda until it is seen to need none."""
        for page, unwritten in self.unwritten.items():
            remarks.replace(page, unwritten, [self.stale[page]] if page in self.stale else [])
        for page, items in self.in_doubt.items():
            doubts.replace(page, items)
        settled = self.unwritten.keys() - self.unsettled
        agenda.done("plan", (holder for page in settled for holder in outputs.holders(page)))
        agenda.done("contest", (holder for page in settled - self.refused for holder in outputs.holders(page)))
        agenda.done("call", self.unwritten)
        agenda.add("call", self.lacking_call)


class Planner:
    """Fetches only the pages that need an edit and may get one."""

    def __init__(self, drafter: RestrainedDrafter, guards: Guards, wiki: Wiki, progress: Progress) -> None:
        self._drafter, self._guards = drafter, guards
        self._wiki, self._progress = wiki, progress

    def plan(self, pages: Collection[Page], *, as_probe: bool = False) -> Plan:
        plan = Plan()
        waiting: list[Draft] = []
        make_draft = self._drafter.probe if as_probe else self._drafter.draft
        for done, page in enumerate(sorted(pages), 1):
            drafts = [make_draft(page, output, None) for output in self._drafter.placement.outputs(page)]
            plan.unwritten[page], plan.in_doubt[page] = [], _in_doubt(drafts)
            for draft in drafts:
                if draft.wanted == draft.present:
                    self._note(draft, plan)
                elif refusal := self._early_refusal(draft):
                    self._refuse(draft, refusal, plan)
                else:
                    waiting.append(draft)
            if waiting and (len(waiting) >= _BATCH or done == len(pages)):
                self._plan_edits(waiting, make_draft, plan)
                waiting = []
            if done % _BATCH == 0 or done == len(pages):
                self._progress("Planning edits", done, len(pages))
        return plan

    @cached_property
    def _shelf(self) -> edit_shelf.EditShelf:
        return edit_shelf.EditShelf()

    def _early_refusal(self, draft: Draft) -> Refusal | None:
        """Tells what can be told without fetching the page. The gate has the last word."""
        if draft.output.is_own:
            return None
        return self._guards.refusal_for_reading(draft.reading) if draft.reading else refusals.MissingPage()

    def _plan_edits(self, drafts: list[Draft], make_draft: Callable[[Page, Output, int], Draft], plan: Plan) -> None:
        fetched = {document.page: document for document in self._wiki.documents([draft.holder for draft in drafts])}
        for draft in drafts:
            document = _as_read(draft, fetched.get(draft.holder))
            if not document:
                plan.outdated.append(draft.holder)
                plan.unsettled.add(draft.page)
                continue
            limit = limit_on_page(draft.room.limit, document, draft.output, self._wiki.site)
            fitted = draft if limit == draft.room.limit else make_draft(draft.page, draft.output, limit)
            self._plan_edit(fitted, document, plan)

    def _plan_edit(self, draft: Draft, document: Document, plan: Plan) -> None:
        if draft.wanted == draft.present:
            self._note(draft, plan)
        elif isinstance(outcome := self._edit(draft, document), Refusal):
            self._refuse(draft, outcome, plan)
        else:
            plan.edits.append(outcome if len(plan.edits) < edit_shelf.IN_MEMORY else self._shelf.shelve(outcome))
            plan.unsettled.add(draft.page)
            self._note(draft, plan)

    def _edit(self, draft: Draft, document: Document) -> Edit | Refusal:
        output, wanted, present, site = draft.output, draft.wanted, draft.present, self._wiki.site
        reasons = self._drafter.reasons(draft)
        try:
            text = draft.room.render(document, wanted, {line: markup for line, (_, markup) in reasons.items()})
            refusal = self._guards.refusal_for_edit(document, text)
        except BadValue as error:
            return refusals.UnwritableLine(output.name, str(error))
        if refusal:
            return refusal
        if text == document.text or output.parse(draft.holder, text) != wanted:  # it would be written again and again
            return refusals.ReadsBackDifferently(output.name)
        added = [reasons[line][0] for line in ordered(wanted.lines - present.lines)]
        removed = ordered(present.lines - wanted.lines)
        warned, cleared = sorted(wanted.notices - present.notices), sorted(present.notices - wanted.notices)
        said = summary(
            added,
            [line for line in removed if line not in draft.moved.lines],
            warned,
            [notice for notice in cleared if notice not in draft.moved.notices],
            output.name,
            moved_to=draft.moved_to if draft.moved.lines or draft.moved.notices else "",
            is_discreet=draft.is_discreet,
            messages=site.messages,
        )
        title, about = site.title(draft.holder), site.title(draft.page)
        return Edit(title, document, text, said, added, removed, warned, cleared, about=about)

    def _note(self, draft: Draft, plan: Plan) -> None:
        """Notes what stays off a page that says, or is about to say, all that it has room for."""
        plan.unwritten[draft.page] += [*draft.unwritten, *self._drafter.overflow(draft)]
        for line in draft.left_out.lines:
            plan.left_out[draft.facts[line]] = refusals.NoRoom(draft.output.name, draft.room.limit)
        if not draft.is_final:
            plan.unsettled.add(draft.page)
        if draft.lacks_call:
            plan.lacking_call.add(draft.page)

    def _refuse(self, draft: Draft, refusal: Refusal, plan: Plan) -> None:
        """Notes that the page needs an edit, and why it gets none."""
        plan.refused.add(draft.page)
        plan.unwritten[draft.page] += draft.unwritten
        if draft.is_final:
            missing = (fact for line, fact in draft.facts.items() if line not in draft.present.lines)
            plan.unwritten[draft.page] += [self._drafter.unwritten(fact, str(refusal)) for fact in missing]
        else:
            plan.unsettled.add(draft.page)
        if draft.is_stale or isinstance(refusal, refusals.EditWar):
            message = f"Its {draft.output.name} is out of date, but {refusal}."
            if not refusal.has_remedy:
                message += f" Change that, or delete the {draft.output.name} by hand."
            plan.stale[draft.page] = Problem(self._wiki.site.title(draft.page), message)


def _in_doubt(drafts: list[Draft]) -> list[InDoubt]:
    """Lists each item once. What stays in one output does not count as held back from the other."""
    items = {item for draft in drafts for item in draft.in_doubt}
    return sorted(item for item in items if item.is_on_page or replace(item, is_on_page=True) not in items)


def _as_read(draft: Draft, fetched: Document | None) -> Document | None:
    """Gives the holder's text, unless it has changed since it was read. A holder that is yet to be made is empty."""
    read = draft.holder_reading
    if not read:
        return None if fetched else Document(draft.holder, "")
    return fetched if fetched and fetched.revision.id == read.revision.id else None
