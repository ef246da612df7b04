"""From annotations, in the text or in a call, to the facts that SMW stores for them, and the gaps among these."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import chain

from smw_gardener.model.facts import HAS_SUBOBJECT, HAS_TYPE, IN_CATEGORY, Fact, in_category
from smw_gardener.model.literals.texts import decoded
from smw_gardener.model.property_types import DISPLAY_TITLE, SORT_KEY, may_annotate
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import BLANKS, Page, Text, subobject_name
from smw_gardener.wiki.protocol import Gap, Rejected
from smw_gardener.wiki.wikitext import assignments, inline, markers, recurring
from smw_gardener.wiki.wikitext.assignments import Assignments

_LONGEST_NAME = 80
_TAG = re.compile(r"<[^<>]*>")
_EMPHASIS = re.compile("'{5}|'{2,3}")
_DISPLAY_SETTING = "the effect of its DISPLAYTITLE depends on the wiki's settings"


def cause_of(function: str) -> str:
    """The cause of a gap that a function leaves."""
    return f"its annotations depend on {function}, which is not evaluated"


class Annotations:
    """Collects what one page surely says, and the gaps for all that it may say besides."""

    def __init__(self, page: Page, schema: Schema) -> None:
        self.page, self.schema, self.site = page, schema, schema.site
        self.facts: dict[Fact, None] = {}
        self.rejected: dict[Rejected, None] = {}
        self.gaps: dict[Gap, None] = {}
        self.unevaluated: dict[str, None] = {}
        """The functions that may hide annotations."""
        self.refused_names: dict[str, None] = {}
        """The names in annotations that SMW does not take for a property's."""
        self.other_types: list[str] = []
        """The values of `Has type` that name no built-in type."""
        self.guarded_categories: dict[Page | None, None] = {}
        """The categories in text that may not count. None stands for one whose name is not known."""
        self.guard = ""
        """While text is read that may not count: the function on which that depends."""
        self._keys: dict[Page, str] = {}
        self._display_titles: dict[Page, str] = {}
        self._has_display_title = self._shows_another_title = False

    @contextmanager
    def guarded_by(self, function: str) -> Iterator[None]:
        """Within this, statements leave gaps in place of facts. An empty name changes nothing."""
        outer = self.guard
        self.guard = function or outer
        try:
            yield
        finally:
            self.guard = outer

    def depends_on(self, function: str, predicate: Page | None = None) -> None:
        """Notes that the function may hide values of that property, or of any."""
        self.gaps[Gap(cause_of(function), predicate)] = None
        if predicate != SORT_KEY:
            self.unevaluated[function] = None

    def sort(self, subject: Page, key: str, *, is_title: bool) -> None:
        """Sets a sort key. A display title serves as the sort key of what has no other."""
        if function := self.guard or markers.first_unknown(key):
            self.depends_on(function, SORT_KEY)
            key = ""
        key = "" if markers.MISSING in key else markers.without_quoted(key)
        if is_title:
            self._display_titles[subject] = _TAG.sub("", decoded(key))
        else:
            self._keys[subject] = decoded(key) if subject.subobject else key  # DEFAULTSORT keeps its entities

    def display_as(self, title: str) -> None:
        """Takes in `DISPLAYTITLE`. By default, MediaWiki ignores one that is not the page's title in another style."""
        self._has_display_title = True
        title = _EMPHASIS.sub("", title)
        if self.guard or markers.first_unknown(title) or self._is_own_title(title):
            self.sort(self.page, title, is_title=True)
        elif title:
            self._shows_another_title = True

    def gaps_of_settings(self) -> Iterator[Gap]:
        """What the page states on some wikis and not on others."""
        if self._has_display_title:
            yield Gap(_DISPLAY_SETTING, DISPLAY_TITLE)
        if self._shows_another_title and self.page not in self._keys:
            yield Gap(_DISPLAY_SETTING, SORT_KEY)

    def sort_keys(self) -> list[Fact]:
        """A later sort key replaces an earlier one, so none is sure where unknown text may set one."""
        if any(gap.predicate in (None, SORT_KEY) for gap in self.gaps):
            return []
        titles = dict(self._display_titles)
        if self._shows_another_title:
            titles.pop(self.page, None)
        keys = {subject: key.replace("_", " ") for subject, key in (titles | self._keys).items()}
        if self._keys.get(self.page):
            keys = dict(self._inherited_keys(keys[self.page])) | keys
        return [Fact(page, SORT_KEY, Text(key)) for page, key in keys.items() if key not in ("", page.name)]

    def _inherited_keys(self, page_key: str) -> Iterator[tuple[Page, str]]:
        """A subobject sorts by its page's key and its own name. Only SMW knows the name of one that has none."""
        for _, predicate, part in self.facts:
            if predicate == HAS_SUBOBJECT and isinstance(part, Page) and not part.is_anonymous:
                name = part.subobject.replace("_", " ")
                key = f"{page_key}#{name}".strip(BLANKS)
                if key != f"{part.name}#{name}":
                    yield part, key

    def read_text(self, text: str) -> None:
        """Takes in the inline annotations and the categories of expanded text."""
        unknown = inline.unknown_statements(text)
        for name, function in unknown.items():
            if name == markers.ANYTHING:
                self.depends_on(function)
            elif name == markers.CATEGORIES:
                self._add_category(self.page, markers.unknown(function))
            elif name.startswith(markers.CATEGORY_NAMED):
                with self.guarded_by(function):
                    self._add_category(self.page, name.removeprefix(markers.CATEGORY_NAMED))
            elif name not in (markers.SWITCH, markers.FRAGMENT):
                self.add(self.page, name, markers.unknown(function))
        is_enabled, switched_by = True, unknown.get(markers.SWITCH, "")
        for names, value in inline.annotations(text):
            if names == ["SMW"]:
                is_enabled = {"on": True, "off": False}.get(value, is_enabled)
                switched_by = switched_by or markers.first_unknown(value)
            elif (is_enabled or switched_by) and not value.startswith("@@@"):
                with self.guarded_by(switched_by):
                    for name in names:
                        self.add(self.page, name, value)
        for title in inline.categories(text, self.site):
            self._add_category(self.page, title)

    def set(self, arguments: list[str]) -> None:
        first, given = assignments.read(arguments)
        if function := markers.first_unknown(first):
            self.depends_on(function)
        given.pop("template", None)
        for name, values in given.items():
            for value in values:
                self.add(self.page, name, value)

    def subobject(self, arguments: list[str]) -> None:
        self._add_subobject(*assignments.read(arguments))

    def recurring(self, arguments: list[str]) -> int:
        """Makes a subobject for each date, and returns how many. The name that stands first links each to the page."""
        linking, given = assignments.read(arguments)
        if function := markers.first_unknown(*given):
            self.depends_on(function)
        if any(markers.MISSING in argument for argument in arguments) or not {"start", "property"} <= given.keys():
            return 0
        try:
            function = markers.first_unknown(*arguments)
            dates = [markers.unknown(function)] if function else recurring.dates(given, self.schema.language)
        except (ValueError, OverflowError):
            dates = [markers.unknown("#set_recurring_event")]
        for date in dates:
            said = {name: [*values] for name, values in given.items() if name not in recurring.SETTINGS}
            said.setdefault(given["property"][-1], []).append(date)
            if linking not in ("", "-"):
                said.setdefault(linking.replace(" ", "_"), []).append(self.site.title(self.page))
            self._add_subobject("", said)
        return len(dates)

    def declare(self, name: str, value: str) -> None:
        """For a property of pages, each link in the value counts."""
        links = re.findall(r"\[\[([^\[\]]*)\]\]", value)
        takes_pages = (predicate := self._property(name)) and self.schema.type_of(predicate).name == "Page"
        if markers.first_unknown(value) or not (links and takes_pages):
            self.add(self.page, name, value)
        for link in links if takes_pages else ():
            self.add(self.page, name, link)

    def add(self, subject: Page, name: str, text: str) -> None:
        """Takes in one annotation."""
        text = text.strip(BLANKS)
        if not text or markers.MISSING in name or markers.MISSING in text:
            return
        if function := markers.first_unknown(name):
            self.depends_on(function)
            return
        predicate = self._property(name)
        if not predicate:
            if name.strip() and not self.guard:
                self.refused_names[markers.without_quoted(name).strip()[:_LONGEST_NAME]] = None
            return
        if not may_annotate(subject, predicate):
            return
        if function := self.guard or markers.first_unknown(text):
            self.depends_on(function, predicate)
        elif reason := self.schema.why_unknown(predicate):
            self.gaps[Gap(reason, predicate)] = None
        else:
            self._add_value(subject, predicate, text)

    def _add_value(self, subject: Page, predicate: Page, text: str) -> None:
        text = markers.as_stored(text) if markers.QUOTE in text else text
        try:
            value = self.schema.parse(predicate, text, page=self.page)
        except BadValue:
            if (subject, predicate) == (self.page, HAS_TYPE):
                self.other_types.append(text)
            if doubt := self.schema.doubt(predicate):
                self.gaps[Gap(doubt, predicate)] = None
            else:
                self.rejected[Rejected(subject, predicate, text)] = None
        else:
            self.facts[Fact(subject, predicate, value)] = None

    def _add_subobject(self, name: str, given: Assignments) -> None:
        if markers.MISSING in name or "." in name[:5]:
            return
        for linking in given.pop("@linkWith", [])[-1:]:
            given.setdefault(linking, []).append(self.site.title(self.page))
        unknown_content = markers.first_unknown(*given, *chain.from_iterable(given.values()))
        if name in ("", "-"):
            unknown_name, name = unknown_content, assignments.content_name(given)
        elif unknown_name := markers.first_unknown(name):
            name = "unknown"
        subject = Page(self.page.namespace, self.page.name, subobject_name(name))
        with self.guarded_by(unknown_name):
            has_content = self._fill(subject, given)
            if has_content and not self.guard:
                self.facts[Fact(self.page, HAS_SUBOBJECT, subject)] = None
            elif function := self.guard or unknown_content:
                self.depends_on(function, HAS_SUBOBJECT)
            elif any(map(self.schema.why_unknown, filter(None, map(self._property, given)))):
                self.facts[Fact(self.page, HAS_SUBOBJECT, subject)] = None  # it holds the value, or an error about it

    def _fill(self, subject: Page, given: Assignments) -> bool:
        """Adds the values of a subobject, and tells whether it got any. SMW keeps no empty subobject."""
        before = len(self.facts) + len(self.rejected)
        for key, values in given.items():
            for value in values:
                if key in ("@sortkey", "Display title of"):
                    self.sort(subject, value, is_title=key != "@sortkey")
                if key == "@category":
                    self._add_category(subject, value)
                elif key != "@sortkey":
                    self.add(subject, key, value)
        has_sort_key = any(not markers.first_unknown(value) for value in given.get("@sortkey", ()))
        return has_sort_key or len(self.facts) + len(self.rejected) > before

    def _is_own_title(self, text: str) -> bool:
        with suppress(BadValue):
            return self.site.page(_TAG.sub("", markers.without_quoted(text))) == self.page
        return False

    def _property(self, name: str) -> Page | None:
        with suppress(BadValue):
            return self.schema.annotated_property(name)
        return None

    def _add_category(self, subject: Page, name: str) -> None:
        if markers.MISSING in name or markers.QUOTE in name:
            return
        if function := self.guard or markers.first_unknown(name):
            self.depends_on(function, in_category(subject, subject).predicate)
        if markers.first_unknown(name):
            self.guarded_categories[None] = None
            return
        with suppress(BadValue):
            category = self.schema.parse(IN_CATEGORY, name)
            if isinstance(category, Page) and self.guard:
                self.guarded_categories[category.base] = None
            elif isinstance(category, Page):
                self.facts[in_category(subject, category.base)] = None
