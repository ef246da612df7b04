"""Taking the bot's blocks off the wiki. The blocks describe themselves, so this needs no state and no rules."""

import time
from collections.abc import Iterable, Sequence
from contextlib import closing

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect, finish_saving
from smw_gardener.garden.planning.summaries import marked
from smw_gardener.garden.result import Edit, Result
from smw_gardener.garden.state.database import locked
from smw_gardener.garden.writing.gate import Gate
from smw_gardener.garden.writing.saving import save_all
from smw_gardener.model.errors import GuardError, InputError, Problem, WikiError
from smw_gardener.model.site import BadValue
from smw_gardener.model.wording import counted
from smw_gardener.wiki import block_text
from smw_gardener.wiki.protocol import Document, Progress, Wiki, no_progress


def undo(settings: Settings, titles: Sequence[str] = (), *, dry_run: bool, progress: Progress = no_progress) -> Result:
    started, result, folder = time.monotonic(), Result(), settings.state_folder
    lock = locked(folder if folder and folder.is_dir() and not dry_run else None)
    with lock, closing(connect(settings, saving=not dry_run)) as wiki:
        gate = Gate(wiki, settings)
        result.edits = _edits(_named(wiki, titles) if titles else wiki.all_documents(progress), wiki, gate, result)
        if not dry_run:
            try:
                if conflicts := save_all(result.edits, gate, progress):
                    again = _edits(wiki.documents([edit.page for edit in conflicts]), wiki, gate, result)
                    result.edits = [edit for edit in result.edits if edit not in conflicts] + again
                    save_all(again, gate, progress)
            except (GuardError, WikiError) as error:
                result.stopped = error
            finish_saving(wiki)
            if result.problems and not result.stopped:
                result.stopped = GuardError(
                    f"The block stays on {counted(len(result.problems), 'page')}. Remove it by hand."
                )
        result.problems += result.refusals()
        result.stats |= {"requests": wiki.requests, "seconds": round(time.monotonic() - started, 2)}
    return result


def _named(wiki: Wiki, titles: Sequence[str]) -> list[Document]:
    try:
        pages = {wiki.site.page(title).base for title in titles}
    except BadValue as error:
        raise InputError(f"{error}. Give the title as the wiki shows it.") from None
    documents = list(wiki.documents(sorted(pages)))
    if missing := pages - {document.page for document in documents}:
        raise InputError(f'The wiki has no page "{wiki.site.title(min(missing))}". Check its spelling and namespace.')
    return documents


def _edits(documents: Iterable[Document], wiki: Wiki, gate: Gate, result: Result) -> list[Edit]:
    edits = []
    result.stats.setdefault("pages_read", 0)
    for document in documents:
        result.stats["pages_read"] += 1
        layout = block_text.split(document.text if document.content_model == "wikitext" else "", wiki.site)
        if not (layout.spans or layout.damage):
            continue
        edit = Edit(wiki.site.title(document.page), document, layout.human_text, marked("removed the bot's block"))
        edit.removed, edit.cleared = sorted(layout.block.lines), sorted(layout.block.notices)
        if objection := gate.objection(edit):
            result.problems.append(Problem(edit.title, f"Its block stays, because {objection}."))
        else:
            edits.append(edit)
    return sorted(edits, key=lambda edit: edit.page)
