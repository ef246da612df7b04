"""Decides which output holds what the bot says about a page, and moves it there without losing a line on the way.

A line leaves its old place only once the wiki's queries have it from the new one.
"""

from collections.abc import Callable, Container
from dataclasses import replace
from functools import cached_property

from smw_gardener.garden import refusals
from smw_gardener.garden.guards.guards import Guards
from smw_gardener.garden.guards.opt_out import NOBOTS, opts_out
from smw_gardener.garden.outputs.protocol import Output
from smw_gardener.garden.planning.drafts import Draft
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.refusals import Refusal
from smw_gardener.garden.result import Unwritten
from smw_gardener.model.data_pages import DATA_TEMPLATE, can_exist, data_page
from smw_gardener.model.facts import Fact
from smw_gardener.model.values import TEMPLATE, Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki import data_text
from smw_gardener.wiki.content import Content
from smw_gardener.wiki.protocol import Reading, Wiki

_BOTS = Page(TEMPLATE, "Bots")
_ON_ITS_WAY = "it is on the data page, and waits for the wiki's job queue"


class Placement:
    """`with_data_pages` are the pages for which the config chooses a data page."""

    def __init__(self, closure: Closure, guards: Guards, wiki: Wiki, with_data_pages: Container[Page]) -> None:
        self._closure, self._guards, self._wiki = closure, guards, wiki
        self._outputs, self._with_data_pages = guards.outputs, with_data_pages

    def outputs(self, page: Page) -> list[Output]:
        """Lists the page's chosen output, and after it any other that still says something."""
        chosen = self._chosen(page)
        return [chosen, *(output for output in self._outputs if output is not chosen and self._written(page, output))]

    def restrain(self, draft: Draft, unwritten: Callable[[Fact, str], Unwritten]) -> None:
        """Cuts what is wanted down to what belongs in the draft's output, and can reach the page from there."""
        if not draft.is_final:
            return
        chosen = self._chosen(draft.page)
        if draft.output is not chosen:
            self._move_out(draft, chosen)
        elif draft.output.is_own:
            self._heed_obstacle(draft, unwritten)
        if draft.output.is_own and self._why_no_page(draft):
            _keep_only(draft, Content())
        if draft.output.is_own and draft.reading and draft.reading.doubtful:
            draft.is_final = not has_late_data(draft.page, self._closure)

    def _chosen(self, page: Page) -> Output:
        return self._outputs.data_pages if page in self._with_data_pages else self._outputs.block

    def _written(self, page: Page, output: Output) -> Content:
        reading = self._closure.pages.reading(output.holder(page))
        return reading.block if reading else Content()

    def _move_out(self, draft: Draft, chosen: Output) -> None:
        """Keeps in the old place what still holds and has not arrived in the new one."""
        arrived = chosen.delivered(draft.reading) if draft.reading else Content()
        written, unstored = self._written(draft.page, chosen), draft.reading.unstored if draft.reading else ()
        lines = {line for line in arrived.lines & written.lines if str(line) not in unstored}
        warned = {notice.constraint for notice in arrived.notices & written.notices}
        notices = frozenset(notice for notice in draft.present.notices if notice.constraint not in warned)
        holding = {notice.constraint for notice in draft.wanted.notices}
        moved = frozenset(notice for notice in draft.present.notices - notices if notice.constraint in holding)
        draft.moved, draft.moved_to = Content(draft.present.lines & draft.wanted.lines & lines, moved), chosen.name
        _keep_only(draft, Content(draft.present.lines - lines, notices))
        draft.unwritten = []
        draft.in_doubt = [item for item in draft.in_doubt if item.is_on_page]

    def _heed_obstacle(self, draft: Draft, unwritten: Callable[[Fact, str], Unwritten]) -> None:
        """With an obstacle, the data page only loses what no longer holds."""
        present, wanted = draft.present, draft.wanted
        arrived = draft.output.delivered(draft.reading) if draft.reading else Content()
        if wanted.lines <= present.lines & arrived.lines and wanted.notices <= present.notices:
            return
        if not (obstacle := self._obstacle(draft)):
            waiting = (present.lines & wanted.lines) - arrived.lines
            draft.unwritten += [unwritten(fact, _ON_ITS_WAY) for line, fact in draft.facts.items() if line in waiting]
            return
        shown = self._written(draft.page, self._outputs.block) | arrived
        missing = [unwritten(fact, str(obstacle)) for line, fact in draft.facts.items() if line not in shown.lines]
        warned = {notice.constraint for notice in shown.notices}
        if count := len([notice for notice in wanted.notices if notice.constraint not in warned]):
            missing.append(Unwritten(self._closure.site.title(draft.page), counted(count, "warning"), str(obstacle)))
        draft.unwritten += missing
        draft.lacks_call = isinstance(obstacle, refusals.NoDataCall)
        _keep_only(draft, present)

    def _why_no_page(self, draft: Draft) -> Refusal | None:
        """Tells why the data page must be empty. A later page of the same title would otherwise show its lines."""
        if not draft.reading:
            return refusals.MissingPage()
        if draft.reading.redirect:
            return refusals.Redirect()
        return refusals.WithheldPage() if draft.reading.withheld else None

    def _obstacle(self, draft: Draft) -> Refusal | None:
        """A page's protection is none, since the page is not edited."""
        refusal = self._why_no_page(draft) or self._guards.refusal_for_title(draft.page)
        if refusal or not draft.reading:
            return refusal
        if self._opts_out(draft.reading):
            return refusals.OptedOut()
        if not can_exist(draft.holder):
            return refusals.LongTitle()
        if DATA_TEMPLATE not in draft.reading.templates:
            return refusals.NoDataCall()
        return None if self._has_working_template else refusals.BrokenDataTemplate()

    def _opts_out(self, reading: Reading) -> bool:
        documents = self._wiki.documents([reading.page]) if _BOTS in reading.templates else ()
        is_denied = any(opts_out(each.text, self._wiki.account, self._closure.site) for each in documents)
        return is_denied or NOBOTS in reading.templates

    @cached_property
    def _has_working_template(self) -> bool:
        documents = self._wiki.documents([DATA_TEMPLATE])
        return any(data_text.is_working_template(document.text, self._closure.site) for document in documents)


def _keep_only(draft: Draft, allowed: Content) -> None:
    lines, notices = draft.wanted.lines & allowed.lines, draft.wanted.notices & allowed.notices
    draft.wanted = replace(
        draft.wanted, lines=lines, notices=notices, shows_reasons=bool(lines) and draft.present.shows_reasons
    )
    draft.facts = {line: fact for line, fact in draft.facts.items() if line in lines}
    draft.left_out = Content()


def has_late_data(page: Page, closure: Closure) -> bool:
    """Tells whether SMW's store still has lines for the page that have left its data page."""
    reading, holder = closure.pages.reading(page), closure.pages.reading(data_page(page, closure.site))
    return bool(reading and reading.data_block.lines - (holder.block.lines if holder else frozenset()))
