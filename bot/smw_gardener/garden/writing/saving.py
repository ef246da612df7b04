"""Saving a list of edits, so that one that fails does not stop the rest."""

import logging
from collections.abc import Collection, Sequence

from smw_gardener.garden.result import Edit
from smw_gardener.garden.writing.gate import Gate
from smw_gardener.model.values import Page
from smw_gardener.wiki.protocol import EditConflict, Progress, SaveRefused

log = logging.getLogger(__name__)


def save_all(edits: Sequence[Edit], gate: Gate, progress: Progress, own_pages: Collection[Page] = ()) -> list[Edit]:
    """Sets the status of each, and returns those that met a conflict. Raises GuardError and WikiError."""
    gate.admit([edit.page for edit in edits])
    conflicts = []
    for done, edit in enumerate(edits):
        progress("Saving", done, len(edits))
        try:
            gate.save(edit, is_own_page=edit.page in own_pages)
        except SaveRefused as refusal:
            edit.status, edit.error = "failed", str(refusal)
            conflicts += [edit] * isinstance(refusal, EditConflict)
            log.warning("Not saved: %s: %s", edit.title, edit.error)
        else:
            edit.status = "saved"
            log.info("Saved %s: %s", edit.title, edit.summary)
    if edits:
        progress("Saving", len(edits), len(edits))
    return conflicts
