"""Takes what the bot wrote off the wiki. That text describes itself, so this needs no state and no rules."""

import time
from collections.abc import Container, Iterable, Sequence
from contextlib import closing
from dataclasses import replace

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect, finish_saving
from smw_gardener.garden.guards.guards import Guards
from smw_gardener.garden.outputs import Outputs
from smw_gardener.garden.planning import report_pages, report_text
from smw_gardener.garden.planning.summaries import marked
from smw_gardener.garden.result import Edit, Result
from smw_gardener.garden.state.database import locked
from smw_gardener.garden.titles import no_such_page, parsed_title
from smw_gardener.garden.writing.gate import Gate
from smw_gardener.model.errors import GuardError, Problem, WikiError
from smw_gardener.model.messages.recognition import remark
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.model.wording import counted
from smw_gardener.syntax.context import Context
from smw_gardener.wiki.content import Content
from smw_gardener.wiki.protocol import Document, Progress, Wiki, no_progress


def undo(settings: Settings, titles: Sequence[str] = (), *, dry_run: bool, progress: Progress = no_progress) -> Result:
    """Removes the bot's text from the named pages, or else from all that the guards let it edit, the reports too."""
    started, result, folder = time.monotonic(), Result(stats={"pages_read": 0}), settings.state_folder
    lock = locked(folder if folder and folder.is_dir() and not dry_run else None)
    with lock, closing(connect(settings, saving=not dry_run)) as wiki:
        context = Context.plain(Schema(wiki.site, (), Redirects({})))
        guards = Guards(context, Outputs(wiki.site), wiki.account)
        documents = _named(titles, wiki, guards.outputs) if titles else wiki.all_documents(progress)
        reports = [] if titles else report_pages.titles(wiki.site, settings)[1:]
        result.edits = _plan(documents, guards, reports, result)
        if not dry_run:
            _save(result, wiki, Gate(wiki, settings, progress), guards, reports)
        result.problems += result.refusals()
        result.stats |= {"requests": wiki.requests, "seconds": round(time.monotonic() - started, 2)}
    return result


def _named(titles: Sequence[str], wiki: Wiki, outputs: Outputs) -> list[Document]:
    """Fetches the pages, and their data pages."""
    pages = {outputs.subject(parsed_title(title, wiki.site.page).base) for title in titles}
    documents = list(wiki.documents(sorted(holder for page in pages for holder in outputs.holders(page))))
    if missing := pages - {outputs.subject(document.page) for document in documents}:
        raise no_such_page(wiki.site.title(min(missing)))
    return documents


def _plan(documents: Iterable[Document], guards: Guards, reports: Container[Page], result: Result) -> list[Edit]:
    """Makes an edit for each page with the bot's text, or else adds a problem to the result."""
    edits = []
    for document in documents:
        result.stats["pages_read"] += 1
        if document.content_model != "wikitext":
            continue
        outcome = _without_block(document, guards)
        if document.page in reports and not isinstance(outcome, Problem):
            outcome = _without_report(document, outcome, guards)
        if isinstance(outcome, Problem):
            result.problems.append(outcome)
        elif outcome:
            edits.append(outcome)
    return sorted(edits, key=lambda edit: edit.page)


def _without_block(document: Document, guards: Guards) -> Edit | Problem | None:
    output, site = guards.outputs.of(document.page), guards.context.site
    if not (content := output.parse(document.page, document.text)):
        return None
    title, text = site.title(document.page), output.render(document, Content(), {})
    if refusal := guards.refusal_for_edit(document, text):
        return Problem(title, f"Its {output.name} stays, because {refusal}.")
    summary = marked(site.messages.text("summary-undone", output=remark(output.name)))
    removed, cleared, about = sorted(content.lines), sorted(content.notices), site.title(output.subject(document.page))
    return Edit(title, document, text, summary, removed=removed, cleared=cleared, about=about)


def _without_report(document: Document, edit: Edit | None, guards: Guards) -> Edit | Problem | None:
    """Empties the section, whose markers stay for a later pass. `edit` removes the page's block, if it has one."""
    title, before = guards.context.site.title(document.page), edit.text if edit else document.text
    try:
        text = report_text.with_section(before, [])
    except BadValue as error:
        return Problem(title, f"Its report stays, because {error}.")
    if text == before:
        return edit
    if refusal := guards.refusal_for_document(document):
        return Problem(title, f"Its report stays, because {refusal}.")
    summary = marked(guards.context.site.messages.text("summary-report-emptied"))
    return replace(edit, text=text, summary=summary) if edit else Edit(title, document, text, summary)


def _save(result: Result, wiki: Wiki, gate: Gate, guards: Guards, reports: Container[Page]) -> None:
    """Saves the result's edits. A page that meets an edit conflict is tried once more."""

    def save_all(edits: list[Edit]) -> list[Edit]:
        gate.admit(edits)
        conflicts = gate.save_all([edit for edit in edits if edit.page not in reports], guards)
        return conflicts + gate.save_all([edit for edit in edits if edit.page in reports], guards, are_own_pages=True)

    try:
        if conflicts := save_all(result.edits):
            again = _plan(wiki.documents([edit.page for edit in conflicts]), guards, reports, result)
            result.edits = [edit for edit in result.edits if edit not in conflicts] + again
            save_all(again)
    except (GuardError, WikiError) as error:
        result.stopped = error
    finish_saving(wiki)
    if result.problems and not result.stopped:
        pages = counted(len(result.problems), "page")
        result.stopped = GuardError(f"The bot's text stays on {pages}. Remove it by hand.")
