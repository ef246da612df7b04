"""Tells from the shape of wikitext, without expanding it, that a page's queries only display.

Most queries do, and expanding a page takes as long as asking SMW's store about it.
"""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from itertools import count

from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import TEMPLATE, Page
from smw_gardener.wiki.wikitext import redirect_target
from smw_gardener.wiki.wikitext.tree import Call, Nodes, Unreadable, parse, parse_template, unparsed

_QUERY = re.compile(r"#(?:ask|show)\s*:", re.I)
_MAY_ANNOTATE = re.compile(r"\[\[(?!:)[^\[\]|]*:|\{\{\s*#(?:set|subobject|declare|invoke|vardefine|arraydefine)", re.I)
_CONDITIONS = {"#if": 0, "#ifexpr": 0, "#ifexist": 0, "#switch": 0, "#ifeq": 1, "#arraymap": 0}
"""For each, how many arguments after the first belong to the condition. The others are its branches."""
_KEEPING = (
    "#set",
    "#subobject",
    "#var",
    "#array",
    "#loop",
    "#while",
    "#dowhile",
    "#forargs",
    "#fornumargs",
    "#iferror",
)
"""How the names of the functions start that annotate with their arguments, or keep them for later."""
_TAKING_ARGUMENTS = ("#declare", "#forargs", "#fornumargs")
_A_QUERY, _ANY_ARGUMENT = "|query", "|any"
"""No parameter has such a name."""
_PRINTED = ("default", "intro", "outro")
_TEMPLATES = ("template", "introtemplate", "outrotemplate")


class Screen:
    """Remembers what it has found out about templates, so it serves only while those stay the same."""

    def __init__(self, site: Site, source: Callable[[Page], str | None]) -> None:
        self._site, self._source = site, source
        self._verdicts: dict[tuple[Page | None, bool], set[str]] = {}
        self._template = cache(self._find_template)
        self._annotating: dict[Page, bool] = {}
        self._has_query: dict[Page, bool] = {}

    def may_compute(self, text: str, templates: Iterable[Page]) -> bool:
        """`templates` are all that the page includes."""
        if not (_QUERY.search(text) or any(map(self._holds_query, templates))):
            return False
        try:
            return _A_QUERY in self._sources(parse(text, self._site.harmless_functions), is_used=False)
        except (Unreadable, RecursionError):
            return False

    def _holds_query(self, template: Page) -> bool:
        if template not in self._has_query:
            self._has_query[template] = bool(_QUERY.search(self._source(template) or ""))
        return self._has_query[template]

    def _sources(self, nodes: Nodes, *, is_used: bool) -> set[str]:
        """The parameters, and `_A_QUERY`, whose text may reach an annotation. With `is_used`, that of the nodes may."""
        found, open_links = set[str](), 0
        for node in nodes:
            if isinstance(node, str):
                open_links = max(0, open_links + node.count("[[") - node.count("]]"))
            elif isinstance(node, Call):
                found |= self._sources_of_call(node, is_used=is_used or open_links > 0)
            elif is_used or open_links:
                found |= {_argument_name(node.name), *self._sources(node.default or (), is_used=True)}
            else:
                found |= self._sources(node.default or (), is_used=False)
        return found

    def _sources_of_call(self, call: Call, *, is_used: bool) -> set[str]:
        head = unparsed(call.head).strip().removeprefix("safesubst:")
        name, texts = head.partition(":")[0].strip().lower(), [call.head, *(part.whole for part in call.parts)]
        found, used = set[str](), [is_used or name.startswith(_KEEPING)] * len(texts)
        if name in _CONDITIONS:
            end = _CONDITIONS[name] + 1
            used = [is_used or any(map(self._may_annotate, texts[end:]))] * end + [is_used] * len(texts)
        elif name in ("#ask", "#show"):
            if is_used or self._prints_annotations(call):
                return {_A_QUERY}
        elif name == "#arraymaptemplate" or "{{" in name:  # it may call any template
            return {_A_QUERY}
        elif name in _TAKING_ARGUMENTS:
            found.add(_ANY_ARGUMENT)
        elif self._template(head)[1]:
            inner = self._sources_of_template(head, is_used)
            found, positions = inner & {_A_QUERY}, map(str, count(1))
            names = [next(positions) if part.name is None else _argument_name(part.name) for part in call.parts]
            used = [is_used, *(each in inner or _ANY_ARGUMENT in (each, *inner) for each in names)]
        return found.union(*(self._sources(text, is_used=flag) for text, flag in zip(texts, used, strict=False)))

    def _sources_of_template(self, name: str, is_used: bool) -> set[str]:
        page, nodes = self._template(name)
        if (page, is_used) not in self._verdicts:
            self._verdicts[page, is_used] = {_ANY_ARGUMENT}  # for a template that includes itself
            self._verdicts[page, is_used] = self._sources(nodes, is_used=is_used)
        return self._verdicts[page, is_used]

    def _prints_annotations(self, query: Call) -> bool:
        for part in query.parts:
            key, value = unparsed(part.name or ()).strip().lower(), unparsed(part.value).strip()
            if key == "import-annotation" or (key in _PRINTED and self._may_annotate(part.value)):
                return True
            if key in _TEMPLATES and ("{{" in value or self._template_may_annotate(value)):
                return True
        return False

    def _may_annotate(self, nodes: Nodes) -> bool:
        """Conditions of queries look like annotations, and are left out. So is what a caller passes in."""
        if _MAY_ANNOTATE.search("".join(n if isinstance(n, str) else "x" for n in nodes)):
            return True
        return any(self._call_may_annotate(node) for node in nodes if isinstance(node, Call))

    def _call_may_annotate(self, call: Call) -> bool:
        head = unparsed(call.head).strip()
        if _QUERY.match(head):
            return self._prints_annotations(call)
        if _MAY_ANNOTATE.match("{{" + head) or self._template_may_annotate(head):
            return True
        return any(map(self._may_annotate, [call.head, *(part.whole for part in call.parts)]))

    def _template_may_annotate(self, name: str) -> bool:
        page, nodes = self._template(name)
        if page and page not in self._annotating:
            self._annotating[page] = True  # for a template that includes itself
            self._annotating[page] = self._may_annotate(nodes)
        return bool(page and self._annotating[page])

    def _find_template(self, name: str) -> tuple[Page | None, Nodes]:
        if name.startswith("#"):
            return None, ()
        with suppress(BadValue):
            page = self._site.page(name, TEMPLATE).base
            for _ in range(2):
                page = redirect_target(self._source(page) or "", self._site) or page
            return page, parse_template(self._source(page) or "", self._site.harmless_functions)
        return None, ()


def _argument_name(nodes: Nodes) -> str:
    name = unparsed(nodes).strip()
    return _ANY_ARGUMENT if "{{" in name else name
