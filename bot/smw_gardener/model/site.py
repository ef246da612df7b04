"""How one wiki spells its titles."""

import re
import unicodedata
from dataclasses import dataclass, field
from functools import cached_property
from html.entities import html5
from typing import Protocol
from urllib.parse import quote, unquote

from smw_gardener.model import languages
from smw_gardener.model.messages.catalogue import Catalogue
from smw_gardener.model.messages.library import Library
from smw_gardener.model.values import (
    BLANKS,
    CATEGORY,
    CONCEPT,
    FILE,
    HELP,
    MAIN,
    PROJECT,
    PROPERTY,
    USER,
    Page,
    stored_subobject_name,
    subobject_name,
    typed_subobject_name,
)

CANONICAL_NAMESPACES = {
    -2: "Media", -1: "Special", 0: "", 1: "Talk", 2: "User", 3: "User talk", 4: "Project", 5: "Project talk",
    6: "File", 7: "File talk", 8: "MediaWiki", 9: "MediaWiki talk", 10: "Template", 11: "Template talk",
    12: "Help", 13: "Help talk", 14: "Category", 15: "Category talk",
    102: "Property", 103: "Property talk", 108: "Concept", 109: "Concept talk",
}  # fmt: skip
DEFAULT_SEMANTIC_NAMESPACES = frozenset({MAIN, USER, PROJECT, FILE, HELP, CATEGORY, PROPERTY, CONCEPT})
DEFAULT_DATA_PREFIX = Page(PROJECT, "Gardener/Data/")
MAX_TITLE_BYTES = 255

_SPACES = re.compile("[ _\u00a0\u1680\u180e\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+")
_DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e]")
ENTITY = re.compile(r"&(?:(?P<name>[A-Za-z0-9]+)|#(?P<decimal>[0-9]{1,9})|#[xX](?P<hex>[0-9A-Fa-f]{1,8}));")
_BEFORE_SUBOBJECT = re.compile(r"(?:&#[xX]?[0-9A-Fa-f]+;|[^#])*")
_ILLEGAL = re.compile(r"[<>\[\]|{}\x00-\x1f\x7f\ufffd]|%[0-9A-Fa-f]{2}|&\w+;|~~~|^:|(?:^|/)\.\.?(?:/|$)")
_NO_CHARACTER = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_MAX_KNOWN_TITLES = 50_000
_DOTTED_I_LANGUAGES = ("tr", "az", "gag", "kiu", "lzz")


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


class Authority(Protocol):
    """Asks a live wiki about the settings that it does not publish. Each question is asked once."""

    def capital(self, letter: str) -> str:
        """What the letter becomes at the start of a title."""

    def accepts(self, name: str, text: str) -> bool:
        """Whether SMW takes the annotation `[[name::text]]` without an error."""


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
    harmless_functions: frozenset[str] = frozenset()
    """The parser functions and tags that the config says state nothing, in lower case and without "#"."""
    renumbered: tuple[tuple[int, int], ...] = ()
    """Pairs of the wiki's number for a namespace and the number used here, where the two differ.

    A wiki can give SMW's namespaces any numbers. Here they always have their usual ones.
    """
    local_interwiki: frozenset[str] = frozenset()
    """The interwiki prefixes that lead back to this wiki."""
    capital_links: bool | None = None
    """$wgCapitalLinks, if known. SMW follows it for the names of properties, whatever their namespace does."""
    formats: languages.Formats | None = None
    """How a live SMW says that numbers and truth values are written."""
    max_page_bytes: int | None = None
    """The size above which a live wiki refuses to save a page."""
    data_prefix: Page = DEFAULT_DATA_PREFIX
    """How the titles of the bot's data pages start."""
    library: Library = field(default=Library(), repr=False)
    """The languages that the bot can write, and the one that the config asks for."""
    has_english_tracking: bool = field(default=False, compare=False, repr=False)
    """Whether a wiki that is written in another language has the bot's English tracking categories already."""
    authority: Authority | None = field(default=None, compare=False, repr=False)

    @cached_property
    def words(self) -> languages.Language:
        """How the wiki spells numbers, dates, truth values and SMW's own names."""
        return languages.language(self.language, self.formats)

    @cached_property
    def messages(self) -> Catalogue:
        """What the bot writes on this wiki, in the configured language."""
        return self.library.written(self.language)

    def messages_in(self, code: str | None) -> Catalogue:
        """Gives the catalogue of any language, and for None the configured one."""
        return self.messages if code in (None, self.messages.code) else self.library.of(code or "")

    def page(self, text: str, namespace: int = MAIN) -> Page:
        """Finds the page or subobject that a person names. `namespace` applies when the text names none.

        The title is read as in a link. The name of a subobject is taken as it stands in #subobject.
        """
        before = _BEFORE_SUBOBJECT.match(text)
        end = before.end() if before else 0
        title, _, escaped_name = decode_entities(unquote(text[:end])).partition("#")
        page = self._page(title, namespace, text)
        return Page(page.namespace, page.name, subobject_name(escaped_name + text[end + 1 :]))

    def page_value(self, text: str) -> Page:
        """Finds the page or subobject that SMW stores for this value of a property.

        SMW does not decode percent escapes here, and it tidies a subobject's name as MediaWiki tidies a title.
        """
        if "#" not in text and "&" not in text:
            return self._page(text, MAIN, text)
        title, _, fragment = decode_entities(text).partition("#")
        # With a line break in the text, MediaWiki would overlook the prefix of a namespace.
        if "\ufffd" in fragment or ("\n" in fragment and ":" in title):
            raise BadValue(f'"{text}" is not a valid page title')
        is_bare_fragment = bool(fragment.strip()) and not title and not text.startswith("#")
        page = Page(MAIN, "") if is_bare_fragment else self._page(title, MAIN, text)  # SMW stores even that
        return Page(page.namespace, page.name, stored_subobject_name(single_spaced(fragment).rstrip(" ")))

    def page_in(self, namespace: int, text: str) -> Page:
        """Finds the page of that namespace, whether or not the text has the prefix."""
        page = self.page(text.strip().lstrip(":"), namespace)
        if page.namespace == namespace:
            return page
        return self.page(f"{self.namespace_name(namespace)}:{text.strip().lstrip(':')}")

    def editable_page(self, text: str) -> Page:
        """Finds the page that a setting names. Raises BadValue unless this wiki could hold such a page."""
        page = self.page(text).base
        if page.namespace < 0:
            raise BadValue(f'"{text}" is not a page that can be edited')
        prefix, colon, _ = page.name.partition(":")
        if page.namespace == MAIN and colon and self.is_interwiki(prefix):
            raise BadValue(f'"{text}" leads to another wiki, because "{prefix}" is an interwiki prefix')
        return page

    def title(self, page: Page) -> str:
        prefix = self.namespace_name(page.namespace)
        title = f"{prefix}:{page.name}" if prefix else page.name
        return f"{title}#{typed_subobject_name(page.subobject)}" if page.subobject else title

    def url(self, page: Page) -> str:
        """Where a browser finds the page, or "" if the wiki has no known web address."""
        if not self.article_url.startswith(("http://", "https://")):
            return ""
        return self.article_url.replace("$1", quote(self.title(page.base).replace(" ", "_"), safe=":/"))

    def capitalised(self, name: str) -> str:
        """Gives a name the first letter that MediaWiki gives a title."""
        letter, rest = name[:1], name[1:]
        if letter.upper() == letter == letter.title():
            return name
        # Beyond ASCII it depends on the versions of MediaWiki and PHP, and on $wgOverrideUcfirstCharacters.
        may_differ = not letter.isascii() or (letter == "i" and not self.words.has_words)
        if may_differ and self.authority:
            return self.authority.capital(letter) + rest
        if letter == "i" and self.language in _DOTTED_I_LANGUAGES:
            return "İ" + rest
        return letter.title() + rest

    def is_capitalised(self, namespace: int) -> bool:
        return self._by_number.get(namespace, self._by_number[MAIN]).first_letter

    def is_interwiki(self, prefix: str) -> bool:
        return prefix.strip().lower().replace(" ", "_") in self.interwiki

    def accepts(self, name: str, text: str) -> bool:
        """Whether a live SMW takes an annotation that its default settings refuse."""
        return bool(self.authority and self.smw_version and self.authority.accepts(name, text))

    def refuses(self, name: str, text: str) -> bool:
        """Whether a live SMW refuses an annotation that needs an extension."""
        return bool(self.authority and self.smw_version and not self.authority.accepts(name, text))

    def find_namespace(self, text: str) -> int | None:
        """Finds the namespace that a setting or a rule names: by any name, by the wiki's number, or as "Main"."""
        name = text.strip(": ")
        if re.fullmatch(r"[0-9]{1,9}", name):
            return self.from_wiki_number(int(name))
        number = self.namespace_number(name)
        if number is None and name.strip("() ").lower() in ("", "main"):
            return MAIN
        return number

    def has_namespace(self, number: int) -> bool:
        return number in self._by_number

    def namespace_name(self, number: int) -> str:
        known = self._by_number.get(number)
        return known.name if known else f"Namespace {number}"

    def namespace_number(self, name: str) -> int | None:
        """The namespace that a title with this prefix is in, if there is one."""
        return self._by_name.get(single_spaced(name).strip().lower())

    def from_wiki_number(self, number: int) -> int:
        """The number used here for the namespace that has this number on the wiki."""
        return next((here for on_wiki, here in self.renumbered if on_wiki == number), number)

    def to_wiki_number(self, number: int) -> int:
        return next((on_wiki for on_wiki, here in self.renumbered if here == number), number)

    def _page(self, title: str, namespace: int, typed: str) -> Page:
        key = (title, namespace)
        if key not in self._known_titles:
            if len(self._known_titles) >= _MAX_KNOWN_TITLES:
                self._known_titles.clear()
            self._known_titles[key] = self._normalised(title, namespace, typed)
        return self._known_titles[key]

    @cached_property
    def _known_titles(self) -> dict[tuple[str, int], Page]:
        return {}

    def _normalised(self, title: str, namespace: int, typed: str) -> Page:
        title = single_spaced(title).strip(BLANKS)
        if title.startswith(":"):
            title, namespace = title[1:].lstrip(" "), MAIN
        prefix, colon, rest = title.partition(":")
        while colon and prefix.strip().lower() in self.local_interwiki and not self.namespace_number(prefix):
            title = rest.lstrip(" ")
            prefix, colon, rest = title.partition(":")
        if colon and (number := self.namespace_number(prefix)):
            title, namespace = rest.lstrip(" "), number
        elif colon and namespace == MAIN and self.is_interwiki(prefix):
            # A page of another wiki counts as a page of the main namespace. Only its prefix has one spelling.
            title = f"{prefix.strip().lower()}:{rest.lstrip(' ').removeprefix(':').lstrip(' ')}"
        if not title or _ILLEGAL.search(title) or len(title.encode(errors="replace")) > MAX_TITLE_BYTES:
            raise BadValue(f'"{typed.strip()}" is not a valid page title')
        return Page(namespace, self.capitalised(title) if self.is_capitalised(namespace) else title)

    @cached_property
    def _by_number(self) -> dict[int, Namespace]:
        own = {space.number: space for space in self.namespaces}
        first_letter = own[MAIN].first_letter if MAIN in own else True
        return {n: Namespace(n, name, (), first_letter) for n, name in CANONICAL_NAMESPACES.items()} | own

    @cached_property
    def _by_name(self) -> dict[str, int]:
        """An export lists no aliases, so those that come with the wiki's language are always known."""
        names = {"Image": FILE, "Image talk": FILE + 1, **self.words.namespace_aliases}
        names.update({name: number for number, name in CANONICAL_NAMESPACES.items()})
        names.update({alias: space.number for space in self.namespaces for alias in space.aliases})
        names.update({space.name: space.number for space in self.namespaces})
        return {single_spaced(name).lower(): number for name, number in names.items()}


def single_spaced(text: str) -> str:
    """Turns each run of underscores and spaces into one space, and drops direction marks, as in a title."""
    return _SPACES.sub(" ", _DIRECTION_MARKS.sub("", text))


def decode_entities(text: str) -> str:
    """Decodes HTML entities as MediaWiki does in a title."""
    if "&" in text:
        text = ENTITY.sub(_character, text)
    return unicodedata.normalize("NFC", text)


def _character(entity: re.Match[str]) -> str:
    if entity["name"]:
        return html5.get(f"{entity['name']};", entity[0])
    code = int(entity["decimal"]) if entity["decimal"] else int(entity["hex"], 16)
    if code > 0x10FFFF or _NO_CHARACTER.match(chr(code)):
        return "\ufffd"
    return chr(code)
