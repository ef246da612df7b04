"""An export's pages in a temporary database, so that memory does not grow with their texts."""

import hashlib
import re
import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element

from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import INTERFACE, USER, Page
from smw_gardener.wiki.export import source
from smw_gardener.wiki.export.markup import serialised
from smw_gardener.wiki.export.siteinfo import read_site
from smw_gardener.wiki.protocol import Document, Revision
from smw_gardener.wiki.wikitext import redirect_target

# `markup` holds the export in order, a row for each element. `revision` holds what the bot reads of it.
_TABLES = """
    PRAGMA journal_mode = OFF;
    CREATE TABLE markup (xml TEXT, closes_namespace INTEGER, closes_name TEXT);
    CREATE TABLE revision (
        namespace INTEGER, name TEXT, id INTEGER, timestamp TEXT, editor TEXT, summary TEXT, model TEXT, text TEXT,
        is_new INTEGER
    );
    CREATE INDEX of_page ON revision (namespace, name, timestamp);
"""
_COLUMNS = "id, timestamp, editor, summary, model, text"
_EDIT_LEVEL = re.compile(r"(?:^|:)edit=(\w+)|^(\w+)$")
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

    @property
    def protection(self) -> tuple[bool, bool]:
        """Whether the page is protected, and whether it is only semi-protected."""
        return self.edit_level not in ("", "autoconfirmed"), self.edit_level == "autoconfirmed"


class Spool:
    """The whole file has been read, and found sound, once this is made."""

    def __init__(self, path: Path, *, keep_markup: bool = False) -> None:
        """`keep_markup` is needed to write the export again."""
        self.path, self._keeps_markup = path, keep_markup
        self.root = Element("mediawiki")
        self.site = Site()
        self.heads: dict[Page, Head] = {}
        self.problems: list[Problem] = []
        self.last_id = 0
        self._db = sqlite3.connect("", check_same_thread=False)
        try:
            self._db.executescript(_TABLES)
            self._load()
        except BaseException as error:
            self.close()
            if isinstance(error, sqlite3.OperationalError):
                raise InputError(f"{path} does not fit in the temporary folder ({error}). Set TMPDIR.") from None
            raise

    def close(self) -> None:
        self._db.close()

    def document(self, page: Page) -> Document | None:
        """None if there is no such page, or if the export leaves out its text."""
        if not (head := self.heads.get(page)) or not head.has_text:
            return None
        row = self._db.execute(f"SELECT {_COLUMNS} FROM revision WHERE rowid = ?", (head.row,)).fetchone()
        return Document(page, row[5], Revision(*row[:4]), row[4], bool(head.redirect), *head.protection)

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

    def markup(self) -> Iterator[tuple[str, Page | None]]:
        """What the root of the export holds, in pieces. The end tag of a page comes with that page."""
        for xml, namespace, name in self._db.execute("SELECT * FROM markup ORDER BY rowid"):
            yield xml, Page(namespace, name) if name else None

    def add(self, page: Page, revision: Revision, model: str, text: str | None, *, is_new: bool = False) -> None:
        row = (page.namespace, page.name, revision.id, revision.timestamp, revision.editor, revision.summary)
        added = self._db.execute("INSERT INTO revision VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", (*row, model, text, is_new))
        self.last_id = max(self.last_id, revision.id)
        old, order = self.heads.get(page), (revision.timestamp, revision.id)
        if not old or order >= old.order:
            content = f"{row}{model}{text is None}\n{text}"
            digest = hashlib.blake2b(content.encode(), digest_size=10).hexdigest()
            target, level = self._target(text or "", model), old.edit_level if old else ""
            self.heads[page] = Head(added.lastrowid or 0, order, digest, target, text is not None, level)

    def _target(self, text: str, model: str) -> Page | None:
        return redirect_target(text, self.site) if model == "wikitext" else None

    def _load(self) -> None:
        about: dict[str, Element] = {}
        page: Page | None = None
        for parent, element in source.elements(self.path):
            if not parent:
                self.root, self.site = element, read_site(element, Element("siteinfo"))
            elif parent == "page":
                self._keep("    " if about else "  <page>\n    ", element)
                if element.tag == "revision" and "revision" not in about:
                    page = self._page(about)
                if element.tag == "revision" and page:
                    self._add_revision(page, element)
                about[element.tag] = element
            elif element.tag == "page":
                self._keep("  </page>\n" if about else "", closes=page)
                if page:
                    self._finish(page, about)
                elif about and "revision" not in about and (bare := self._page(about)) and bare not in self.heads:
                    self.add(bare, Revision(), "wikitext", None)
                about, page = {}, None
            else:
                self._keep("  ", element)
                self.site = read_site(self.root, element) if element.tag == "siteinfo" else self.site

    def _keep(self, xml: str, element: Element | None = None, closes: Page | None = None) -> None:
        if self._keeps_markup:
            xml += "" if element is None else f"{serialised(element)}\n"
            row = (xml, closes and closes.namespace, closes and closes.name)
            self._db.execute("INSERT INTO markup VALUES (?, ?, ?)", row)

    def _page(self, about: dict[str, Element]) -> Page | None:
        title = (about["title"].text or "").strip() if "title" in about else ""
        try:
            page = self.site.page(title)
        except BadValue as error:
            self.problems.append(Problem(str(self.path), f"{error}, so that page is left as it is."))
            return None
        number = _integer(about["ns"].text) if "ns" in about else 0
        if number and not page.namespace:  # a namespace that the head of the export does not list
            self.problems.append(Problem(title, "Its namespace is not listed in the export, so it is left as it is."))
            return None
        return page.base

    def _add_revision(self, page: Page, element: Element) -> None:
        editor = element.findtext("contributor/username") or element.findtext("contributor/ip") or ""
        timestamp = element.findtext("timestamp", "").strip()
        revision = Revision(_integer(element.findtext("id")), timestamp, editor, element.findtext("comment", ""))
        suffix = page.name[page.name.rfind(".") :] if page.namespace in (USER, INTERFACE) else ""
        model = element.findtext("model", "").strip() or _CODE_MODELS.get(suffix, "wikitext")
        body = element.find("text")
        is_absent = body is None or "deleted" in body.attrib or (not body.text and _integer(body.get("bytes")) > 0)
        self.add(page, revision, model, None if body is None or is_absent else body.text or "")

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


def _integer(text: str | None) -> int:
    return int(text) if text and re.fullmatch(r"\s*-?[0-9]{1,18}\s*", text) else 0
