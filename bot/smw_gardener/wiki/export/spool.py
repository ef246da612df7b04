"""The pages of one or more exports in a temporary database, so that memory does not grow with their texts."""

import hashlib
import re
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from xml.etree.ElementTree import Element

from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import INTERFACE, USER, Page
from smw_gardener.wiki.export import source
from smw_gardener.wiki.export.originals import Originals
from smw_gardener.wiki.export.siteinfo import SiteInfo
from smw_gardener.wiki.protocol import Document, Revision
from smw_gardener.wiki.wikitext import redirect_target

_TABLES = """
    PRAGMA journal_mode = OFF;
    CREATE TABLE revision (
        namespace INTEGER, name TEXT, id INTEGER, timestamp TEXT, editor TEXT, summary TEXT, model TEXT, text TEXT,
        is_new INTEGER
    );
    CREATE INDEX of_page ON revision (namespace, name, timestamp);
"""
_COLUMNS = "id, timestamp, editor, summary, model, text"
_EDIT_LEVEL = re.compile(r"(?:^|:)edit=(\w+)|^(\w+)$")
_MODULE = 828
_CODE_MODELS = {".css": "css", ".js": "javascript", ".json": "json"}


@dataclass(slots=True)
class Head:
    """The newest revision of a page."""

    row: int
    order: tuple[str, int]
    digest: str
    redirect: Page | None
    has_text: bool
    edit_level: str = ""
    """The right that editing the page takes, if it is restricted."""
    occurrence: int = 0
    """Which `<page>` of the exports holds it, counted from 1."""

    @property
    def protection(self) -> tuple[bool, bool]:
        """Whether the page is protected, and whether it is only semi-protected."""
        return self.edit_level not in ("", "autoconfirmed"), self.edit_level == "autoconfirmed"


class Spool:
    """All files have been read, and found sound, once this is made."""

    def __init__(self, path: Path, *more: Path, keep_markup: bool = False) -> None:
        """The files are parts of one wiki. `keep_markup` is needed to write them again."""
        self.info = SiteInfo(())
        self.heads: dict[Page, Head] = {}
        self.problems: list[Problem] = []
        self.last_id = 0
        self.has_text = False
        """Whether any revision has text. A stub dump has none."""
        self._occurrences = 0
        self._db = sqlite3.connect("", check_same_thread=False)
        try:
            self._db.executescript(_TABLES)
            self.originals = Originals(self._db) if keep_markup else None
            self._load([each for file in (path, *more) for each in source.sources(file)])
        except BaseException as error:
            self.close()
            if isinstance(error, sqlite3.OperationalError):
                raise InputError(f"{path} does not fit in the temporary folder ({error}). Set TMPDIR.") from None
            raise

    @property
    def site(self) -> Site:
        return self.info.site

    def close(self) -> None:
        self._db.close()

    def document(self, page: Page) -> Document | None:
        """None if there is no such page, or if the export leaves out its text."""
        if not (head := self.heads.get(page)) or not head.has_text:
            return None
        row = self._db.execute(f"SELECT {_COLUMNS} FROM revision WHERE rowid = ?", (head.row,)).fetchone()
        return Document(page, row[5], Revision(*row[:4]), row[4], bool(head.redirect), *head.protection)

    def mentions_any(self, categories: list[Page]) -> bool:
        """Whether one of the categories has a page, or the present text of some page links to it."""
        if any(category in self.heads for category in categories):
            return True
        present = {head.row for head in self.heads.values()}
        query = "SELECT rowid FROM revision WHERE instr(text, ?)"
        return any(row in present for each in categories for (row,) in self._db.execute(query, (f":{each.name}]]",)))

    def history(self, page: Page, *, only_new: bool = False) -> Iterator[Document]:
        """Newest first. A revision whose text is left out has the content model "hidden"."""
        query = (
            f"SELECT {_COLUMNS} FROM revision WHERE namespace = ? AND name = ? AND is_new >= ? "
            "ORDER BY timestamp DESC, id DESC, rowid DESC"
        )
        for *revision, model, text in self._db.execute(query, (page.namespace, page.name, only_new)):
            model, text = ("hidden", "") if text is None else (model, text)
            is_redirect = bool(self._target(text, model))
            yield Document(page, text, Revision(*revision), model, is_redirect, *self.heads[page].protection)

    def add(self, page: Page, revision: Revision, model: str, text: str | None, *, is_new: bool = False) -> None:
        """Takes in a revision, unless another file has brought it already."""
        if page in self.heads and not is_new and self._is_repeated(page, revision, text):
            return
        row = (page.namespace, page.name, revision.id, revision.timestamp, revision.editor, revision.summary)
        added = self._db.execute("INSERT INTO revision VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", (*row, model, text, is_new))
        self.last_id = max(self.last_id, revision.id)
        self.has_text = self.has_text or bool(text)
        old, order = self.heads.get(page), (revision.timestamp, revision.id)
        if old and order < old.order:
            return
        content = f"{row}{model}{text is None}\n{text}"
        digest = hashlib.blake2b(content.encode(), digest_size=10).hexdigest()
        head = Head(added.lastrowid or 0, order, digest, self._target(text or "", model), text is not None)
        if old and is_new:
            head.edit_level, head.occurrence = old.edit_level, old.occurrence
        else:
            head.occurrence = self._occurrences
        self.heads[page] = head

    def _is_repeated(self, page: Page, revision: Revision, text: str | None) -> bool:
        """A copy that has the text takes the place of one that lacks it."""
        same = "namespace = ? AND name = ? AND timestamp = ? AND id = ?"
        key = (page.namespace, page.name, revision.timestamp, revision.id)
        texts = [row[0] for row in self._db.execute(f"SELECT text FROM revision WHERE {same}", key)]
        if texts and (text is None or text in texts):
            return True
        self._db.execute(f"DELETE FROM revision WHERE {same} AND text IS NULL", key)
        return False

    def _target(self, text: str, model: str) -> Page | None:
        return redirect_target(text, self.site) if model == "wikitext" else None

    def _load(self, sources: list[source.Source]) -> None:
        """Reads the heads of all exports before any page, since each may list namespaces that the others lack."""
        with ExitStack() as stack:
            heads, bodies = [], []
            for each in sources:
                elements = stack.enter_context(closing(source.elements(each)))
                _, root = next(elements)
                second = next(elements, None)
                has_siteinfo = second and second[0] != "page" and second[1].tag == "siteinfo"
                heads.append((str(each), root, second[1] if second and has_siteinfo else None))
                bodies.append(chain([second], elements) if second and not has_siteinfo else elements)
            self.info = SiteInfo(heads)
            listed = self.site
            for each, body in zip(sources, bodies, strict=True):
                self._load_body(str(each), body)
        if self.site is not listed:
            self._find_redirects_again()

    def _load_body(self, file: str, elements: Iterator[tuple[str, Element]]) -> None:
        for parent, element in elements:
            if parent == "page":
                self._load_page(file, chain([element], _until_page_ends(elements)))
            elif element.tag != "page" and self.originals is not None:
                self.originals.keep_other(element)

    def _load_page(self, file: str, elements: Iterator[Element]) -> None:
        self._occurrences += 1
        before: list[Element] = []
        for element in elements:
            before.append(element)
            if element.tag == "revision":
                break
        about = {element.tag: element for element in before}
        page = self._page(file, about)
        slot = self.originals.slot(page) if self.originals is not None else 0
        for element in chain(before, elements):
            about[element.tag] = element
            revision = _revision(element) if element.tag == "revision" else Revision()
            if self.originals is not None:
                self.originals.keep(slot, self._occurrences, element, (revision.timestamp, revision.id))
            if page and element.tag == "revision":
                self.add(page, revision, _content_model(page, element), _text(element))
        if page and page not in self.heads:
            self.add(page, Revision(), "wikitext", None)
        elif page and self.heads[page].occurrence == self._occurrences:
            self._finish(page, about)

    def _page(self, file: str, about: dict[str, Element]) -> Page | None:
        title = (about["title"].text or "").strip() if "title" in about else ""
        try:
            return self.info.page(title, _integer(about["ns"].text) if "ns" in about else None)
        except BadValue as error:
            self.problems.append(Problem(file, f"{error}, so that page is left as it is."))
            return None

    def _finish(self, page: Page, about: dict[str, Element]) -> None:
        head = self.heads[page]
        if "restrictions" in about and (level := _EDIT_LEVEL.search((about["restrictions"].text or "").strip())):
            head.edit_level = level[1] or level[2]
        # The wiki knows words for #REDIRECT that the bot may not.
        title = about["redirect"].get("title") if "redirect" in about else None
        document = self.document(page) if title and not head.redirect else None
        if title and document and document.text.lstrip().startswith("#"):
            try:
                head.redirect = self.site.page(title).base
            except BadValue:
                head.has_text = False

    def _find_redirects_again(self) -> None:
        """A redirect may lead to a namespace that only a later title made known."""
        for page, head in self.heads.items():
            if head.redirect and (document := self.document(page)):
                head.redirect = self._target(document.text, document.content_model) or head.redirect


def _until_page_ends(elements: Iterable[tuple[str, Element]]) -> Iterator[Element]:
    for parent, element in elements:
        if parent != "page":
            return
        yield element


def _revision(element: Element) -> Revision:
    editor = element.findtext("contributor/username") or element.findtext("contributor/ip") or ""
    timestamp = element.findtext("timestamp", "").strip()
    return Revision(_integer(element.findtext("id")), timestamp, editor, element.findtext("comment", ""))


def _content_model(page: Page, revision: Element) -> str:
    """Exports before format 0.8 name none."""
    if model := revision.findtext("model", "").strip():
        return model
    if page.namespace == _MODULE and not page.name.endswith("/doc"):
        return "Scribunto"
    suffix = page.name[page.name.rfind(".") :] if page.namespace in (USER, INTERFACE) else ""
    return _CODE_MODELS.get(suffix, "wikitext")


def _text(revision: Element) -> str | None:
    """None if the export leaves the text out. A stub then gives its length, or only where it is stored."""
    body = revision.find("text")
    if body is None or "deleted" in body.attrib:
        return None
    is_stub = _integer(body.get("bytes")) > 0 if "bytes" in body.attrib else "id" in body.attrib
    return body.text or (None if is_stub else "")


def _integer(text: str | None) -> int:
    return int(text) if text and re.fullmatch(r"\s*-?[0-9]{1,18}\s*", text) else 0
