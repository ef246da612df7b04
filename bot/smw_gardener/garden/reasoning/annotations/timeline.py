"""Which edit made a page say something: the latest one without which it would not."""

from collections.abc import Callable, Hashable, Iterator
from typing import TypeAlias, TypeVar

from smw_gardener.model.property_types import Source
from smw_gardener.model.values import Page
from smw_gardener.wiki.protocol import Document, Reading, Revision, Wiki

MAX_EDITS = 1_000
"""How many edits of a page and its templates are searched."""

T = TypeVar("T", bound=Hashable)
Read: TypeAlias = Callable[[str, Source], set[T]]
"""What a text says, given the texts of other pages."""


class _Revisions:
    """Those of one page, newest first. Each is fetched when it is first needed."""

    def __init__(self, documents: Iterator[Document]) -> None:
        self._documents = documents
        self._fetched: list[Document] = []

    def before(self, moment: tuple[str, int] | None) -> Document | None:
        for document in self._fetched:
            if not moment or order(document.revision) < moment:
                return document
        for document in self._documents:
            self._fetched.append(document)
            if not moment or order(document.revision) < moment:
                return document
        return None


class Timeline:
    """Keeps the histories of templates, and that of the page that was last asked about."""

    def __init__(self, wiki: Wiki) -> None:
        self._wiki = wiki
        self._histories: dict[Page, _Revisions] = {}
        self._last: Page | None = None

    def edits(self, reading: Reading, wanted: set[T], read: Read[T], *, templates: bool = True) -> dict[T, Revision]:
        """For each of the things that the page says now, as far as the history tells.

        What stands in the page's own text goes by that alone. The rest goes by its templates as they were at the time,
        so that the editor of a template cannot put words into the mouth of someone who used it.
        """
        if self._last and self._last != reading.page:
            self._histories.pop(self._last, None)
        self._last = reading.page
        inline, found = self._walk(reading, wanted, read, False)
        return found | (self._walk(reading, wanted - inline, read, True)[1] if templates else {})

    def _walk(self, reading: Reading, wanted: set[T], read: Read[T], expand: bool) -> tuple[set[T], dict[T, Revision]]:
        """Takes the edits back one by one. Returns what is said at present, and the edits that were found."""
        just_after = (reading.revision.timestamp, reading.revision.id + 1)
        own = self._history(reading.page).before(just_after) if wanted else None
        if not own or own.revision.id != reading.revision.id:
            return set(), {}
        said, used = self._read(own, None, read, expand)
        present = wanted & said
        remaining = set(present)
        found: dict[T, Revision] = {}
        for _ in range(MAX_EDITS):
            if not (remaining and own):
                break
            edit = max((document.revision for document in used), key=order)
            if edit == own.revision:
                own = self._history(reading.page).before(order(edit))
            said, used = self._read(own, order(edit), read, expand) if own else (set(), [])
            if any(document.content_model == "hidden" for document in used):
                break
            found |= dict.fromkeys(remaining - said, edit)
            remaining &= said
        return present, found

    def _read(
        self, own: Document, moment: tuple[str, int] | None, read: Read[T], expand: bool
    ) -> tuple[set[T], list[Document]]:
        used = [own]

        def source(page: Page) -> str | None:
            document = own if page == own.page else self._history(page).before(moment) if expand else None
            used.extend([document] if document else ())
            return document.text if document else None

        return read(own.text if own.content_model == "wikitext" else "", source), used

    def _history(self, page: Page) -> _Revisions:
        if page not in self._histories:
            self._histories[page] = _Revisions(self._wiki.history(page))
        return self._histories[page]


def order(revision: Revision) -> tuple[str, int]:
    return revision.timestamp, revision.id
