"""The text of transcluded pages, fetched in bulk, and what the local evaluator makes of a page with them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from smw_gardener.model.schema import Schema
from smw_gardener.model.values import Page
from smw_gardener.wiki.live.api import seconds
from smw_gardener.wiki.live.approvals import Approvals
from smw_gardener.wiki.live.pages import Pages
from smw_gardener.wiki.protocol import Document
from smw_gardener.wiki.wikitext import Extracted, read_page

_MAX_KEPT = 5000
_MAX_ROUNDS = 12


class Templates:
    """For one sync. The wiki's own list of a page's templates can be late, so the evaluator may ask for more."""

    def __init__(self, pages: Pages, approvals: Approvals) -> None:
        self._pages, self._approvals = pages, approvals
        self._documents: dict[Page, Document | None] = {}
        self._wanted: set[Page] = set()

    def load(self, pages: Iterable[Page]) -> None:
        if wanted := sorted({page for page in pages if page not in self._documents}):
            found = self._pages.fetch(page for page in wanted if page.namespace >= 0)
            self._documents |= dict.fromkeys(wanted)
            self._keep([fetched.document for fetched in found.values()])

    def refresh(self, documents: Iterable[Document], missing: Iterable[Page]) -> None:
        """Takes in newer text of the pages that it holds."""
        if len(self._documents) > _MAX_KEPT:
            self._documents.clear()
        self._keep([document for document in documents if document.page in self._documents])
        self._documents |= {page: None for page in missing if page in self._documents}

    def text(self, page: Page) -> str | None:
        """Of a page that has been loaded, unless the wiki would not transclude it."""
        if page.namespace in self._pages.nonincludable:
            return None
        if page not in self._documents:
            self._wanted.add(page)
        document = self._documents.get(page)
        return document.text if document else None

    def document(self, page: Page) -> Document | None:
        """Of a page that has been loaded, with the text that the wiki transcludes."""
        return self._documents.get(page)

    def fetched_text(self, page: Page) -> str | None:
        self.load([page])
        document = self._documents[page]
        return document.text if document else None

    def last_edit(self, pages: Iterable[Page]) -> int:
        documents = filter(None, map(self._documents.get, pages))
        latest = max((document.revision.timestamp for document in documents), default="")
        return seconds(latest) if latest else 0

    def evaluate(self, texts: Mapping[Page, str], schema: Schema) -> dict[Page, Extracted]:
        results: dict[Page, Extracted] = {}
        pending = list(texts)
        for _ in range(_MAX_ROUNDS):
            lacking: dict[Page, set[Page]] = {}
            for page in pending:
                self._wanted = set()
                results[page] = read_page(page, texts[page], schema, self.text)
                if self._wanted:
                    lacking[page] = self._wanted
            if not (pending := list(lacking)):
                break
            self.load(set().union(*lacking.values()))
        unsure = {page: replace(results[page], facts=(), gap="its templates nest too deeply") for page in pending}
        return results | unsure

    def _keep(self, documents: list[Document]) -> None:
        """Keeps the text that the wiki transcludes, which may be an approved one in place of the latest."""
        approved = self._approvals.texts(documents) if self._approvals.transcludes_approved else {}
        for document in documents:
            self._documents[document.page] = replace(document, text=approved.get(document.page, document.text))
