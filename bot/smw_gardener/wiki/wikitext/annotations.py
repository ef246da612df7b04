"""From annotations, in the text or in a call, to the facts that SMW stores for them."""

import hashlib
import html
import json
import re
from collections.abc import Iterator
from contextlib import suppress

from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, Fact, in_category
from smw_gardener.model.literals.texts import decoded
from smw_gardener.model.property_types import SORT_KEY, may_annotate
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, Page, Text
from smw_gardener.wiki.protocol import Rejected
from smw_gardener.wiki.wikitext import markers, recurring

_LINK = re.compile(r"\[\[([^\[\]|:]*):([^\[\]|]*)(?:\|(?:[^\[\]]|\](?!\])|\[(?!\[))*+)?\]\]")
_BRACKETED = re.compile(r"\[\[(?!:)([^\]]*+)(\]\])?")
_BLANKS = " \t\r\n"
_TAG = re.compile(r"<[^<>]*>")


class Annotations:
    """Collects what one page says."""

    def __init__(self, page: Page, schema: Schema) -> None:
        self.page, self.schema, self.site = page, schema, schema.site
        self.facts: dict[Fact, None] = {}
        self.rejected: dict[Rejected, None] = {}
        self.unevaluated: dict[str, None] = {}
        """The functions that may hide annotations."""
        self.doubt = ""
        """If set, why SMW may have stored a value that is not among the facts."""
        self._keys: dict[Page, str] = {}
        self._display_titles: dict[Page, str] = {}

    def sort(self, subject: Page, key: str, *, is_title: bool) -> None:
        """A display title serves as the sort key of what has no other."""
        key = "" if markers.first_unknown(key) or markers.MISSING in key else decoded(markers.without_quoted(key))
        (self._display_titles if is_title else self._keys)[subject] = _TAG.sub("", key) if is_title else key

    def sort_keys(self) -> list[Fact]:
        keys = {subject: key.replace("_", " ") for subject, key in (self._display_titles | self._keys).items()}
        return [Fact(page, SORT_KEY, Text(key)) for page, key in keys.items() if key not in ("", page.name)]

    def depends_on(self, function: str) -> None:
        self.unevaluated[function] = None

    def could_be_in(self, text: str) -> bool:
        """Whether the text holds an annotation or a category, or may be part of one."""
        if markers.first_annotating(text) or "::" in text or ":=" in text:
            return True
        return any(self.site.namespace_number(link[1]) == CATEGORY for link in _LINK.finditer(text))

    def read_text(self, text: str) -> None:
        """Takes in the inline annotations and the categories of expanded text."""
        if function := markers.first_annotating(text):
            self.depends_on(function)
        if "::" in text or ":=" in text:
            enabled = True
            for names, value in _inline(text):
                if names == "SMW":
                    enabled = {"on": True, "off": False}.get(value, enabled)
                elif enabled and not value.startswith("@@@"):
                    for name in re.split(":[=:]", names):
                        self.add(self.page, name, value)
        for prefix, name in _LINK.findall(text):
            is_annotation = "::" in f":{name}" or ":=" in f":{name}"
            if self.site.namespace_number(prefix) == CATEGORY and not is_annotation:
                self._add_category(self.page, f"{prefix}:{name}")

    def set(self, arguments: list[str]) -> None:
        for name, values in self._assignments(arguments)[1].items():
            for value in values if name != "template" else ():
                self.add(self.page, name, value)

    def subobject(self, arguments: list[str]) -> None:
        self._add_subobject(*self._assignments(arguments))

    def recurring(self, arguments: list[str]) -> int:
        """Makes a subobject for each date, and returns how many. The name that stands first links each to the page."""
        linking, given = self._assignments(arguments)
        if not (self._is_known(*arguments) and "start" in given and "property" in given):
            return 0
        try:
            dates = recurring.dates(given, self.schema.language)
        except (ValueError, OverflowError):
            self.depends_on("#set_recurring_event")
            return 0
        for date in dates:
            said = {name: [*values] for name, values in given.items() if name not in recurring.SETTINGS}
            said.setdefault(given["property"][-1], []).append(date)
            if linking not in ("", "-"):
                said.setdefault(linking.replace(" ", "_"), []).append(self.site.title(self.page))
            self._add_subobject("", said)
        return len(dates)

    def _add_subobject(self, name: str, assignments: dict[str, list[str]]) -> None:
        if "." in name[:5] or not self._is_known(name):
            return
        for linking in assignments.pop("@linkWith", [])[-1:]:
            assignments.setdefault(linking, []).append(self.site.title(self.page))
        if name in ("", "-"):
            subject = Page(self.page.namespace, self.page.name, _content_name(assignments))
        else:
            subject = Page(self.page.namespace, self.page.name, self.site.page(f"Page#{name}").subobject)
        before = len(self.facts) + len(self.rejected)
        for key, values in assignments.items():
            for value in values:
                if key in ("@sortkey", "Display title of"):
                    self.sort(subject, value, is_title=key != "@sortkey")
                if key == "@category":
                    self._add_category(subject, value)
                elif key != "@sortkey":
                    self.add(subject, key, value)
        if len(self.facts) + len(self.rejected) > before or "@sortkey" in assignments:
            self.facts[Fact(self.page, HAS_SUBOBJECT, subject)] = None

    def declare(self, name: str, value: str) -> None:
        """For a property of pages, each link in the value counts."""
        links = re.findall(r"\[\[([^\[\]]*)\]\]", value)
        takes_pages = (predicate := self._property(name)) and self.schema.type_of(predicate).name == "Page"
        for each in links if links and takes_pages else [value]:
            self.add(self.page, name, each)

    def add(self, subject: Page, name: str, text: str) -> None:
        text = text.strip(_BLANKS)
        if not text or not self._is_known(name, text) or not (predicate := self._property(name)):
            return
        if not may_annotate(subject, predicate):
            return
        text = markers.as_stored(text) if markers.QUOTE in text else text
        is_local = text.startswith("#") and self.schema.type_of(predicate).name == "Page"
        try:
            value = self.schema.parse(predicate, self.site.title(self.page) + text if is_local else text)
        except BadValue:
            if doubt := self.schema.doubt(predicate):
                self.doubt = doubt
            else:
                self.rejected[Rejected(subject, predicate, text)] = None
        else:
            self.facts[Fact(subject, predicate, value)] = None

    def _property(self, name: str) -> Page | None:
        if "<" in name or "&" in name:
            name = _TAG.sub("", html.unescape(name))
        with suppress(BadValue):
            predicate = self.schema.property(name)
            # In an annotation, "Property:" is part of the name.
            return self.site.page(f"Property:{name.strip()}") if ":" in name else predicate
        return None

    def _add_category(self, subject: Page, name: str) -> None:
        if self._is_known(name) and markers.QUOTE not in name:
            with suppress(BadValue):
                category = self.schema.parse(IN_CATEGORY, name)
                if isinstance(category, Page):
                    self.facts[in_category(subject, category.base)] = None

    def _is_known(self, *texts: str) -> bool:
        if function := markers.first_unknown(text := "".join(texts)):
            self.depends_on(function)
        return not function and markers.MISSING not in text

    def _assignments(self, arguments: list[str]) -> tuple[str, dict[str, list[str]]]:
        """The name that stands first, if any, and the values of each property."""
        first, name, found = "", None, dict[str, list[str]]()
        pending = [argument.strip(_BLANKS) for argument in reversed(arguments)]
        while pending:
            key, equals, value = pending.pop().partition("=")
            separator, joined = "", False
            while pending and (option := pending[-1].partition("="))[0].endswith(("+sep", "+pipe", "+display")):
                separator = option[2] or "," if option[0].endswith("+sep") else separator
                joined |= option[0] == "+pipe"
                pending.pop()
            if equals:
                name = key
            elif name is None:
                first = key
                self._is_known(key)
                continue
            else:
                value = key
            if not self._is_known(separator):
                continue
            values = found.setdefault(name, [])
            values += [each.strip(_BLANKS) for each in (value.split(separator) if separator else [value]) if each]
            values[:] = ["|".join(values)] if joined else values
        for document in found.pop("@json", [])[:1]:
            found |= _from_json(document) if self._is_known(document) else {}
        return first, {name: values for name, values in found.items() if values}


def _inline(text: str) -> Iterator[tuple[str, str]]:
    """The property and value of each `[[…::…]]`, as SMW finds them in its default, strict mode."""
    for inside, closed in _BRACKETED.findall(text):
        if not closed or ":" not in inside:
            continue
        cut = max(inside.rfind("::"), inside.rfind(":="))
        names, value = inside[:cut], inside[cut + 2 :]
        if cut < 1 or "|" in names or "[" in value:
            continue
        value = value.partition("|")[0]
        if names.endswith(":") and inside[cut + 1] == "=":
            names, value = f"{names}:={value}".split("::", 1)
        elif ":" in names:
            names, value = f"{names}::{value}".split("::", 1)
        yield names, value


def _from_json(document: str) -> dict[str, list[str]]:
    with suppress(ValueError, RecursionError):
        if isinstance(found := json.loads(document, parse_int=str, parse_float=str), dict):
            lists = {name: values if isinstance(values, list) else [values] for name, values in found.items()}
            return {name: [value for value in values if isinstance(value, str)] for name, values in lists.items()}
    return {}


def _content_name(assignments: dict[str, list[str]]) -> str:
    """The name of an anonymous subobject: a hash of what it says, in whatever order."""
    content = {name[:1].upper() + name[1:]: sorted(values) for name, values in assignments.items()}
    serialised = json.dumps(content, sort_keys=True, separators=(",", ":")).replace("/", "\\/")
    return "_" + hashlib.md5(serialised.encode(), usedforsecurity=False).hexdigest()
