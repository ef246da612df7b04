"""The one place where saves pass, with every guard."""

import logging
from collections.abc import Sequence

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.guards.guards import Guards
from smw_gardener.garden.planning.loops import LoopGuard
from smw_gardener.garden.result import Edit
from smw_gardener.garden.writing.stop_page import StopPage
from smw_gardener.model.errors import GuardError
from smw_gardener.model.values import Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki.protocol import EditConflict, Progress, SaveRefused, Wiki, no_progress

log = logging.getLogger(__name__)


class TooManyEdits(GuardError):
    """The pass would make more saves than `max_edits` allows."""


class Gate:
    """Saves the edits of one pass. It heeds the stop page and `max_edits`, and asks the guards about each edit."""

    def __init__(self, wiki: Wiki, settings: Settings, progress: Progress = no_progress) -> None:
        self._wiki, self._max_edits, self._progress = wiki, settings.max_edits, progress
        self._stop_page = StopPage(wiki, settings.stop_page)
        self._saves = 0

    @property
    def stop_page(self) -> Page:
        return self._stop_page.page

    def admit(self, edits: Sequence[Edit]) -> None:
        """Raises TooManyEdits unless the pass has room for these saves. A page that is saved twice counts twice."""
        saves = self._saves + len(edits)
        if self._wiki.is_live and saves > self._max_edits:
            done = "the rest was not saved" if self._saves else "nothing was saved"
            fault = f"This pass would make {counted(saves, 'edit')}, more than {self._max_edits:,}, so {done}."
            remedy = f"Read the edits in a dry run. If they are right, run again with --max-edits {saves}."
            raise TooManyEdits(f"{fault} {remedy}")

    def save_all(
        self, edits: Sequence[Edit], guards: Guards, *, are_own_pages: bool = False, loops: LoopGuard | None = None
    ) -> list[Edit]:
        """Saves the edits, sets the status of each, and returns those that met an edit conflict.

        A page that is refused does not stop the rest. GuardError and WikiError do. The bot's own pages are those that
        it writes whole, such as reports and templates. `loops` is for the edits that follow from rules.
        """
        self.admit(edits)
        conflicts = []
        for done, edit in enumerate(edits):
            self._progress("Saving", done, len(edits))
            try:
                self._save(edit, guards, are_own_pages, loops)
            except SaveRefused as refused:
                edit.status, edit.error = "failed", str(refused)
                log.warning("Not saved: %s: %s", edit.title, edit.error)
                if isinstance(refused, EditConflict):
                    conflicts.append(edit)
            else:
                edit.status = "saved"
                self._saves += 1
                log.info("Saved %s: %s", edit.title, edit.summary)
        if edits:
            self._progress("Saving", len(edits), len(edits))
        return conflicts

    def _save(self, edit: Edit, guards: Guards, is_own_page: bool, loops: LoopGuard | None) -> None:
        self._stop_page.check()
        refusal = guards.refusal_for_document(edit.old) if is_own_page else guards.refusal_for_edit(edit.old, edit.text)
        if loops and not refusal:
            refusal = loops.refusal(edit)
        if refusal:
            raise SaveRefused(str(refusal))
        if loops:
            edit.summary = loops.summary(edit)
        may_create = is_own_page or guards.outputs.of(edit.page).is_own
        if may_create and not edit.old.revision.id:
            self._wiki.create(edit.page, edit.text, edit.summary)
        else:
            self._wiki.save(edit.old, edit.text, edit.summary)
