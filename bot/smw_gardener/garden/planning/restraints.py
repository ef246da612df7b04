"""Drafts that heed where their lines belong, and what became of the bot's earlier edits."""

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.outputs import Outputs
from smw_gardener.garden.outputs.protocol import Output
from smw_gardener.garden.planning.drafts import Draft, Drafter
from smw_gardener.garden.planning.loops import LoopGuard
from smw_gardener.garden.planning.placement import Placement
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.refusals import EditLoop
from smw_gardener.garden.result import Unwritten
from smw_gardener.model.rules import Row
from smw_gardener.model.values import Page

_WAITS = "it is on the page, but waits for approval"
_REMOVAL_WAITS = "its removal waits for approval"


class RestrainedDrafter(Drafter):
    """Leaves out what the gate would refuse as a loop, so that a retraction in the same edit is still made.

    Lists as unwritten what is on the page, but does not count until someone approves it.
    """

    def __init__(
        self, closure: Closure, outputs: Outputs, settings: Settings, placement: Placement, loops: LoopGuard
    ) -> None:
        super().__init__(closure, outputs, settings)
        self.placement, self._loops = placement, loops

    def draft(self, page: Page, output: Output, limit: int | None = None) -> Draft:
        draft = super().draft(page, output, limit)
        self.placement.restrain(draft, self.unwritten)
        self._break_loop(draft)
        self._list_what_waits(draft)
        return draft

    def _break_loop(self, draft: Draft) -> None:
        if not self._loops.may_hold_back(draft.holder_reading):
            return
        new = {line: draft.facts[line] for line in draft.wanted.lines - draft.present.lines if line in draft.facts}
        draft.wanted = self._loops.allowed(draft.holder, draft.present, draft.wanted, map(Row.of, new.values()))
        if withheld := new.keys() - draft.wanted.lines:
            draft.unwritten += [self.unwritten(new[line], EditLoop.cause) for line in withheld]
            draft.facts = {line: fact for line, fact in draft.facts.items() if line not in withheld}

    def _list_what_waits(self, draft: Draft) -> None:
        approved = draft.holder_reading.approved_block if draft.holder_reading else None
        if approved is None:
            return
        title, present, wanted = self._closure.site.title(draft.page), draft.present.lines, draft.wanted.lines
        draft.unwritten += [Unwritten(title, str(line), _WAITS) for line in (present & wanted) - approved.lines]
        draft.unwritten += [Unwritten(title, str(line), _REMOVAL_WAITS) for line in approved.lines - present - wanted]
