"""A MediaWiki XML export as a Wiki. Saves go to a copy; the file itself is never changed."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

from smw_gardener.model.data_pages import with_data_prefix
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.marks import with_library
from smw_gardener.model.messages.library import Library
from smw_gardener.model.site import Predefined
from smw_gardener.model.values import Page
from smw_gardener.wiki.export import namespaces
from smw_gardener.wiki.export.markup import NOT_IN_XML
from smw_gardener.wiki.export.output import check_output, write_export
from smw_gardener.wiki.export.reader import Reader, Stamp
from smw_gardener.wiki.export.shortfalls import Shortfalls
from smw_gardener.wiki.export.spool import Spool
from smw_gardener.wiki.protocol import (
    Document,
    EditConflict,
    Gone,
    Known,
    Progress,
    Reading,
    Revision,
    SaveRefused,
    Update,
)

__all__ = ["ExportWiki"]

_TIMESTAMP = "%Y-%m-%dT%H:%M:%SZ"


class ExportWiki:
    is_live = False
    account = "Gardener"
    requests = 0
    protected_namespaces: frozenset[int] = frozenset()

    def __init__(
        self,
        path: Path,
        output: Path | None = None,
        *,
        more: Sequence[Path] = (),
        semantic_namespaces: Iterable[str] = (),
        harmless_functions: frozenset[str] = frozenset(),
        library: Library | None = None,
        data_prefix: str = "",
    ) -> None:
        """Reads `path` and `more` as one wiki, and raises InputError unless each is a complete export."""
        if output:
            for each in (path, *more):
                check_output(each, output)
        self.path, self.output = path, output
        self._spool = Spool(path, *more, keep_markup=bool(output))
        try:
            semantic = namespaces.semantic(self._spool.site, semantic_namespaces)
            site = with_data_prefix(self._spool.site, data_prefix)
        except InputError:
            self.close()
            raise
        site = replace(site, semantic_namespaces=semantic, harmless_functions=harmless_functions)
        self.site = with_library(site, library or Library(), self._spool.mentions_any)
        self._spool.info.site = self.site
        self.problems: list[Problem] = []
        self._saved: set[Page] = set()
        self._cached_reader: Reader | None = None

    def restricted_namespaces(self) -> frozenset[int]:
        """An export does not tell."""
        return frozenset()

    def sync(self, known: Known, *, full: bool, may_purge: bool, progress: Progress) -> Iterator[Update]:
        stamps, shortfalls, reader = dict(known.stamps()), Shortfalls(), self._reader()
        pages, done = list(self._spool.heads), 0
        yield from (Gone(page) for page in sorted(stamps) if page not in self._spool.heads)
        # A page that computes annotations goes to the end of the list, so that its queries find the others in `known`.
        total = len(pages)
        for position, page in enumerate(pages):
            stamp = Stamp.read(stamps[page]) if page in stamps and not full else None
            if not stamp or not reader.is_current(page, stamp):
                if not (update := reader.read_alone(page) if position < total else reader.read(page, known)):
                    pages.append(page)
                    continue
                stamp = Stamp.read(update.stamp) if isinstance(update, Reading) else None
                yield update
            if stamp:
                shortfalls.note(self.site.title(page), stamp)
            done += 1
            progress("Reading pages", done, total)
        self.problems = [*self._without_text(), *self._spool.problems, *shortfalls.problems()]
        known.cursor = "export"

    def reread(self, pages: Iterable[Page], known: Known) -> Iterator[Update]:
        return (self._reader().read(page, known) for page in pages)

    def documents(self, pages: Iterable[Page]) -> Iterator[Document]:
        return (document for page in pages if (document := self._spool.document(page)))

    def all_documents(self, progress: Progress) -> Iterator[Document]:
        pages = list(self._spool.heads)
        for done, page in enumerate(pages, 1):
            yield from self.documents([page])
            progress("Reading pages", done, len(pages))

    def history(self, page: Page) -> Iterator[Document]:
        return self._spool.history(page)

    def groups(self, users: Iterable[str]) -> Mapping[str, frozenset[str]]:
        """An export does not tell."""
        return dict.fromkeys(users, frozenset())

    def identify(self, names: Iterable[str], known: Known) -> Mapping[str, Predefined]:
        """An export does not tell which properties its extensions define."""
        return {}

    def save(self, old: Document, text: str, summary: str) -> Revision:
        present = self._spool.document(old.page)
        if not present or (present.revision, present.text) != (old.revision, old.text):
            raise EditConflict("the page has changed since it was read")
        if present.content_model != "wikitext":
            raise SaveRefused("the page is not wikitext")
        return self._add(old.page, text, summary, present.revision.timestamp)

    def create(self, page: Page, text: str, summary: str) -> Revision:
        if page in self._spool.heads:
            raise SaveRefused("the page exists")
        return self._add(page, text, summary, "")

    def write_output(self) -> None:
        """Writes all pages and revisions as they were, with a new revision for each save."""
        if not self.output:
            raise InputError("An export is never changed. Name a file for the gardened wiki with --output.")
        write_export(self._spool, self._saved, self.output)

    def close(self) -> None:
        self._spool.close()

    def _without_text(self) -> Iterator[Problem]:
        if not self._spool.has_text:
            fault = "This export has no page text, as in a stub dump, so no facts can be read from it."
            yield Problem(str(self.path), f"{fault} Make one with Special:Export or dumpBackup --current.")

    def _reader(self) -> Reader:
        self._cached_reader = self._cached_reader or Reader(self._spool)
        return self._cached_reader

    def _add(self, page: Page, text: str, summary: str, after: str) -> Revision:
        if NOT_IN_XML.search(text):
            raise SaveRefused("the new text holds a control character, which an export cannot carry")
        revision = Revision(self._spool.last_id + 1, _later_than(after), self.account, NOT_IN_XML.sub("?", summary))
        if revision.timestamp < after:
            raise SaveRefused(f'its newest revision has the timestamp "{after}", which no new one can follow')
        was = self._spool.heads.get(page)
        self._spool.add(page, revision, "wikitext", text, is_new=True)
        self._saved.add(page)
        if self._cached_reader and not self._cached_reader.take_in(page, was.redirect if was else None):
            self._cached_reader = None
        return revision


def _later_than(timestamp: str) -> str:
    """On import, the revision with the latest timestamp becomes the page."""
    moment = datetime.now(UTC)
    with suppress(ValueError, OverflowError):
        previous = datetime.fromisoformat(timestamp).replace(tzinfo=UTC)
        moment = max(moment, previous + timedelta(seconds=1))
    return moment.strftime(_TIMESTAMP)
