"""How one wiki spells its titles."""

import html
import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import quote, unquote

from smw_gardener.model.values import CATEGORY, CONCEPT, FILE, HELP, MAIN, PROJECT, PROPERTY, USER, Page

CANONICAL_NAMESPACES = {
    -2: "Media", -1: "Special", 0: "", 1: "Talk", 2: "User", 3: "User talk", 4: "Project", 5: "Project talk",
    6: "File", 7: "File talk", 8: "MediaWiki", 9: "MediaWiki talk", 10: "Template", 11: "Template talk",
    12: "Help", 13: "Help talk", 14: "Category", 15: "Category talk",
    102: "Property", 103: "Property talk", 108: "Concept", 109: "Concept talk",
}  # fmt: skip
DEFAULT_SEMANTIC_NAMESPACES = frozenset({MAIN, USER, PROJECT, FILE, HELP, CATEGORY, PROPERTY, CONCEPT})

_SPACES = re.compile("[ _\u00a0\u1680\u180e\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+")
_DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e]")
_ENTITY = re.compile(r"&#?\w+;")
_ILLEGAL = re.compile(r"[<>\[\]|{}\x00-\x1f\x7f\ufffd]|%[0-9A-Fa-f]{2}|&\w+;|~~~|^:|(?:^|/)\.\.?(?:/|$)")


class BadValue(ValueError):
    """Text that is no value of the wanted type, or a value that cannot be written. The message says why."""


@dataclass(frozen=True)
class Namespace:
    number: int
    name: str
    aliases: tuple[str, ...] = ()
    first_letter: bool = True


@dataclass(frozen=True)
class Predefined:
    """A property that SMW or an extension defines, as a live wiki describes it."""

    name: str
    """The name that its facts go by."""
    type: str = ""
    """SMW's English name of the type. Empty for SMW's own properties, whose types are the same everywhere."""
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Site:
    name: str = "Wiki"
    identity: str = ""
    """The same for every address or export of one wiki, and different between wikis."""
    article_url: str = ""
    """The address of a page, with $1 for its title."""
    language: str = "en"
    namespaces: tuple[Namespace, ...] = ()
    """The wiki's own namespaces. The canonical ones are always known too."""
    semantic_namespaces: frozenset[int] = DEFAULT_SEMANTIC_NAMESPACES
    """Where SMW stores annotations."""
    interwiki: frozenset[str] = frozenset()
    smw_version: str | None = None
    """Set when facts come from the store of a live SMW."""
    database: str = ""
    """The kind that a live wiki runs on, such as "mysql". It decides whether `~` in a query ignores case."""
    predefined: tuple[Predefined, ...] = ()
    """Learnt from a live SMW while its pages are read."""
    default_type: str = "Page"
    """The type of a property that declares none."""

    def page(self, text: str, namespace: int = MAIN) -> Page:
        """The page that a link with this text leads to. `namespace` applies when the text names none."""
        title, _, subobject = _decoded(text).partition("#")
        title = _SPACES.sub(" ", _DIRECTION_MARKS.sub("", title)).strip()
        if title.startswith(":"):
            title, namespace = title[1:].lstrip(), MAIN
        prefix, colon, rest = title.partition(":")
        if colon and (number := self.namespace_number(prefix)):
            title, namespace = rest.lstrip(), number
        if not title or _ILLEGAL.search(title) or len(title.encode(errors="replace")) > 255:
            raise BadValue(f'"{text.strip()}" is not a valid page title')
        if self._by_number.get(namespace, self._by_number[MAIN]).first_letter and len(title[0].upper()) == 1:
            title = title[0].upper() + title[1:]
        subobject = subobject.strip()
        return Page(namespace, title, subobject if subobject.startswith("_") else _SPACES.sub(" ", subobject))

    def page_in(self, namespace: int, text: str) -> Page:
        """The page of that namespace, whether or not the text has the prefix."""
        page = self.page(text.strip().lstrip(":"), namespace)
        if page.namespace == namespace:
            return page
        return self.page(f"{self.namespace_name(namespace)}:{text.strip().lstrip(':')}")

    def title(self, page: Page) -> str:
        prefix = self.namespace_name(page.namespace)
        title = f"{prefix}:{page.name}" if prefix else page.name
        return f"{title}#{page.subobject}" if page.subobject else title

    def url(self, page: Page) -> str:
        """Where a browser finds the page, or "" if the wiki has no known web address."""
        if not self.article_url.startswith(("http://", "https://")):
            return ""
        return self.article_url.replace("$1", quote(self.title(page.base).replace(" ", "_"), safe=":/"))

    def namespace_name(self, number: int) -> str:
        known = self._by_number.get(number)
        return known.name if known else f"Namespace {number}"

    def namespace_number(self, name: str) -> int | None:
        return self._by_name.get(_SPACES.sub(" ", name).strip().lower())

    @cached_property
    def _by_number(self) -> dict[int, Namespace]:
        own = {space.number: space for space in self.namespaces}
        first_letter = own[MAIN].first_letter if MAIN in own else True
        return {n: Namespace(n, name, (), first_letter) for n, name in CANONICAL_NAMESPACES.items()} | own

    @cached_property
    def _by_name(self) -> dict[str, int]:
        names = {"image": FILE} | {name.lower(): number for number, name in CANONICAL_NAMESPACES.items()}
        return names | {name.lower(): s.number for s in self.namespaces for name in (*s.aliases, s.name)}


def _decoded(text: str) -> str:
    if "%" in text:
        text = unquote(text)
    if "&" in text:
        text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    return unicodedata.normalize("NFC", text)
