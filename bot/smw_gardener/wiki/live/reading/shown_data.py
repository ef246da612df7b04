"""Finds what pages have from their data pages, so that none of it is taken for what people state.

A change to a data page reaches SMW's store only when the page that shows it is parsed again. The store itself notes
which revision it has, so the bot can leave out exactly those lines, at any time and with any state.
"""

from collections.abc import Mapping

from smw_gardener.model.data_pages import DATA_REVISION, data_page
from smw_gardener.model.literals import show
from smw_gardener.model.values import Page
from smw_gardener.wiki import data_text
from smw_gardener.wiki.live.reading.context import Context
from smw_gardener.wiki.live.reading.drafts import Draft
from smw_gardener.wiki.live.store.facts import Stated
from smw_gardener.wiki.protocol import Document

_FOREIGN = (
    "SMW's store holds a revision of its data page that the bot did not write, or that is gone; "
    "a run that saves puts that right"
)


def take_from_store(context: Context, drafts: list[Draft], said: Mapping[Page, Stated | str]) -> dict[Page, str]:
    """Tells each draft what the store has from its data page. Returns why, for those pages where that is not known."""
    stored = {page: _take_revision(data, context) for page, data in said.items() if isinstance(data, Stated)}
    present = {draft.page: _present(draft, context) for draft in drafts}
    documents = {document.revision.id: document for document in present.values() if document}
    documents |= context.pages.revisions({number for number in stored.values() if number > 0} - documents.keys())
    unknown = {}
    for draft in (draft for draft in drafts if draft.page in stored):
        number, latest = stored[draft.page], present[draft.page]
        is_stored = draft.page.namespace in context.coverage.namespaces
        draft.has_late_data = is_stored and number != (latest.revision.id if latest else 0)
        if not number:
            continue
        content = data_text.parse(documents[number].text, draft.page, context.site) if number in documents else None
        if content is None or content.untidy:
            unknown[draft.page] = _FOREIGN
        else:
            draft.take_data(content)
    return unknown


def take_from_text(context: Context, drafts: list[Draft]) -> None:
    """For a wiki without SMW, on which nothing can be late."""
    for draft in drafts:
        if document := _present(draft, context):
            draft.take_data(data_text.parse(document.text, draft.page, context.site))


def _present(draft: Draft, context: Context) -> Document | None:
    """Gives the page's data page, if the page asks for it and it says anything."""
    page = data_page(draft.page, context.info.site)
    document = context.templates.document(page) if page in draft.fetched.templates else None
    return document if document and document.text else None


def _take_revision(said: Stated, context: Context) -> int:
    """Takes the note out of the page's facts. Gives 0 if there is none, and -1 for one that names no revision."""
    notes = [show(context.info.site, fact.value) for fact in said.facts if fact.predicate == DATA_REVISION]
    if not notes:
        return 0
    said.facts = [fact for fact in said.facts if fact.predicate != DATA_REVISION]
    return int(notes[0]) if len(notes) == 1 and notes[0].isdecimal() and len(notes[0]) < 12 else -1
