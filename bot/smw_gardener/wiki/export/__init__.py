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
from smw_gardener.version import __version__
from smw_gardener.wiki.export import excerpt, namespaces
from smw_gardener.wiki.export.markup import NOT_IN_XML
from smw_gardener.wiki.export.output import check_output, write_export
from smw_gardener.wiki.export.reader import VERSION, Reader, Stamp
from smw_gardener.wiki.export.recap import NO_RECAP, Recap, fingerprint_of, is_settings_page, last_changes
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
_MAX_SEARCHES = 20
"""For single pages. Parsing all is quicker than many more."""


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
        cursor: str = "",
    ) -> None:
        """Reads `path` and `more` as one wiki, and raises InputError unless each is a complete export.

        If `cursor` is that of a state which has read these very files, they are parsed only if that must be.
        """
        self.path, self.output, self._paths = path, output, (path, *more)
        if output:
            for each in self._paths:
                check_output(each, output)
        library, semantic_namespaces = library or Library(), tuple(semantic_namespaces)
        languages = (library, [file.text for file in library.files])
        how = (__version__, VERSION, semantic_namespaces, sorted(harmless_functions), languages, data_prefix)
        self._setting, self._last_changes = ascii(how), last_changes(self._paths)
        self._fingerprint = fingerprint_of(self._paths, self._setting)
        self._recap = recap = Recap.of(cursor, self._fingerprint, self._paths)
        self._parsed = None if recap else self._parse()
        self._plain_site = recap.site if recap else self._spool.site
        try:
            semantic = namespaces.semantic(self._plain_site, semantic_namespaces)
            site = with_data_prefix(self._plain_site, data_prefix)
        except InputError:
            self.close()
            raise
        site = replace(site, semantic_namespaces=semantic, harmless_functions=harmless_functions)
        if recap:
            self.site = with_library(site, library, lambda _: recap.has_english_tracking)
        else:
            self.site = self._spool.info.site = with_library(site, library, self._spool.mentions_any)
        self.problems: list[Problem] = []
        self._saved: set[Page] = set()
        self._current: Known | None = None
        """The readings that the recap is of."""
        self._searches = 0
        self._cached_reader: Reader | None = None

    def restricted_namespaces(self) -> frozenset[int]:
        """An export does not tell."""
        return frozenset()

    def sync(self, known: Known, *, full: bool, may_purge: bool, progress: Progress) -> Iterator[Update]:
        if self._recap and known.cursor == str(self._recap) and not (full or self._saved):
            self.problems, self._current = list(self._recap.problems), known
            return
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
        self.problems = [*self._problems_of_files(), *shortfalls.problems()]
        known.cursor = self._cursor([] if self._saved else [self._fingerprint], self.problems)

    def reread(self, pages: Iterable[Page], known: Known) -> Iterator[Update]:
        known.cursor = NO_RECAP
        return (self._reader().read(page, known) for page in pages)

    def documents(self, pages: Iterable[Page]) -> Iterator[Document]:
        return (document for page in pages if (document := self._document(page)))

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

    def cursor_for_output(self, known: Known) -> str:
        """Gives a cursor that holds for the written output too, if that would give the very readings that are known."""
        if not self.output or any(self._problems_of_files()):
            return known.cursor
        stamps, shortfalls, reader = known.stamps(), Shortfalls(), self._reader()
        if stamps.keys() != self._spool.heads.keys():
            return known.cursor
        for page in self._spool.heads:
            if not (stamp := Stamp.read(stamps[page])) or not reader.is_current(page, stamp):
                return known.cursor
            shortfalls.note(self.site.title(page), stamp)
        fingerprints = [fingerprint_of([self.output], self._setting), *([] if self._saved else [self._fingerprint])]
        return self._cursor(fingerprints, list(shortfalls.problems()))

    def close(self) -> None:
        if self._parsed:
            self._parsed.close()

    @property
    def _spool(self) -> Spool:
        if not self._parsed:
            self._parsed = self._parse()
            self._parsed.info.site = self.site
            if not self._fingerprint:
                raise InputError(f"{self.path} changed while it was read. Run the command again.")
        return self._parsed

    def _parse(self) -> Spool:
        spool = Spool(*self._paths, keep_markup=bool(self.output))
        if last_changes(self._paths) != self._last_changes:
            self._fingerprint = ""
        return spool

    def _document(self, page: Page) -> Document | None:
        """Puts off parsing the files for as long as a state that has read them can vouch for a shorter way."""
        if self._recap and self._current and not self._parsed:
            if is_settings_page(page):
                return next((document for document in self._recap.settings_pages if document.page == page), None)
            if not (reading := self._current.reading(page)):
                return None
            self._searches += 1
            for path in self._paths if self._searches <= _MAX_SEARCHES else ():
                found = excerpt.search(path, page, self.site.title(page))
                if found and found.revision == reading.revision:
                    return found
        return self._spool.document(page)

    def _cursor(self, fingerprints: list[str], problems: list[Problem]) -> str:
        if not any(fingerprints):
            return NO_RECAP
        names = list(map(str, self._paths)) if any(self._problems_of_files()) else []
        documents = list(self.documents(filter(is_settings_page, self._spool.heads)))
        return str(Recap(fingerprints, names, self._plain_site, self.site.has_english_tracking, problems, documents))

    def _problems_of_files(self) -> Iterator[Problem]:
        if not self._spool.has_text:
            fault = "This export has no page text, as in a stub dump, so no facts can be read from it."
            yield Problem(str(self.path), f"{fault} Make one with Special:Export or dumpBackup --current.")
        yield from self._spool.problems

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
