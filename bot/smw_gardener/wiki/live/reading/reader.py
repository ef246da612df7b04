"""From a batch of pages to updates: through SMW's store where there is one, and else from the text."""

from collections.abc import Container, Iterator, Sequence

from smw_gardener.model.data_pages import subject_of
from smw_gardener.model.values import Page
from smw_gardener.wiki import data_text
from smw_gardener.wiki.live.reading import from_store, from_text
from smw_gardener.wiki.live.reading.context import Context
from smw_gardener.wiki.live.reading.drafts import Draft, Outcome
from smw_gardener.wiki.live.store.sample import Comparison
from smw_gardener.wiki.protocol import Gone, Unread


def read(
    context: Context, pages: Sequence[Page], checked: Container[Page], *, purged: bool = False, saved: bool = False
) -> Iterator[Outcome]:
    """`checked` are the pages for which the store may be late. The flags tell what has just been done to all.

    `context.known` must show each update before the next is asked for.
    """
    site, found = context.info.site, context.pages.fetch(pages, templates=True)
    documents, missing = [each.document for each in found.values()], [page for page in pages if page not in found]
    context.templates.refresh(documents, missing)
    yield from (Outcome(Gone(page)) for page in missing)
    targets = context.pages.redirect_targets([document for document in documents if document.is_redirect])
    drafts, approved = [], context.approvals.texts(documents)
    for page, fetched in found.items():
        old = context.known.reading(page)
        draft = Draft(fetched, site, old, is_checked=page in checked, approved=approved.get(page))
        if fetched.document.content_model == "hidden":
            yield Outcome(Unread(page, "the wiki does not give its text"), is_settled=False)
        elif subject := subject_of(page, site):
            yield Outcome(data_text.reading(fetched.document, subject, site, stamp="data page"))
        elif fetched.document.is_redirect or not (draft.is_wikitext or site.smw_version):
            yield draft.outcome(redirect=targets.get(page))
        elif saved and not site.smw_version and old and old.stamp == draft.reading.stamp and not draft.is_checked:
            said = ("facts", "rejected", "directives", "templates", "gaps", "data_block")
            yield draft.outcome(**{name: getattr(old, name) for name in said})
        else:
            drafts.append(draft)
    if drafts:  # only now, since the redirects above bear on them
        context.templates.load(template for draft in drafts for template in draft.fetched.templates)
        yield from from_store.read(context, drafts, purged) if site.smw_version else from_text.read(context, drafts)


def compare_routes(context: Context, pages: Sequence[Page]) -> Iterator[Comparison]:
    """What the two routes to SMW's store give about a batch of pages."""
    drafts = {}
    for page, fetched in context.pages.fetch(pages, templates=True).items():
        if not (fetched.document.is_redirect or subject_of(page, context.info.site)):
            drafts[page] = Draft(fetched, context.info.site, None, is_checked=False)
    context.templates.load(template for draft in drafts.values() for template in draft.fetched.templates)
    return context.store.compare(list(drafts), lambda page: context.sources(drafts[page]))
