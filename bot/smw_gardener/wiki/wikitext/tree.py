"""Wikitext as MediaWiki's preprocessor sees it: text, calls in double braces, and parameters in triple ones.

mwparserfromhell matches the braces. It takes `{{#ask: [[A::b]] }}` for plain text, since no template has such a
name, so all other markup is masked while it runs.
"""

import re
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import mwparserfromhell
from mwparserfromhell.nodes import Argument, Template

from smw_gardener.wiki.wikitext import markers

MAX_BRACES = 80
"""How many braces may be open at once."""


class Unreadable(Exception):
    """The page cannot be expanded. The message says why."""


class Part(NamedTuple):
    """What stands between two pipes of a call. `name` is None if there is no equals sign."""

    name: "Nodes | None"
    value: "Nodes"

    @property
    def whole(self) -> "Nodes":
        return self.value if self.name is None else (*self.name, "=", *self.value)


class Call(NamedTuple):
    head: "Nodes"
    parts: tuple[Part, ...]
    line: int


class Parameter(NamedTuple):
    name: "Nodes"
    default: "Nodes | None"


Node: TypeAlias = str | Call | Parameter
Nodes: TypeAlias = tuple[Node, ...]

_VERBATIM = "nowiki|pre|syntaxhighlight|source|math|chem|ce|templatedata|score|timeline|graph|hiero|html"
_OPENER = re.compile(rf"<!--|<(/?)({_VERBATIM}|noinclude|includeonly|onlyinclude)(?:\s[^<>]*|/)?>", re.I)
# What is dropped still parts the characters around it, and keeps the count of lines, until the braces are matched.
_DROPPED, _DROPPED_LINE = "\x05", "\x06"
_WITHOUT_DROPPED = {ord(_DROPPED): None, ord(_DROPPED_LINE): None}
_MASK = {ord(char): 0x100000 + ord(char) for char in "[]<>\n'&=:;*#-"}
_UNMASK = {0x100000 + code: code for code in range(128)}
_LONE_BRACE = re.compile(r"(?<!\{)\{(?!\{)|(?<!\})\}(?!\})")
_BRACES = re.compile(r"\{\{+|\}\}+")
_DIVIDERS = re.compile(r"(\[\[|\]\]|[|=])")


def parse(text: str, *, included: bool = False) -> Nodes:
    """The page as it is viewed, or as it is included."""
    return parse_braces(_without_tags(markers.cleaned(text), included))


def parse_braces(text: str) -> Nodes:
    """For text whose tags and comments have been dealt with."""
    start, end = text.find("{{"), text.rfind("}}") + 2
    if not 0 <= start < end:
        return (_visible(text),)
    _check_nesting(text)
    masked = _LONE_BRACE.sub(lambda brace: chr(0x100000 + ord(brace[0])), text[start:end]).translate(_MASK)
    builder = _Builder(1 + _lines(text[:start]))
    nodes = builder.nodes(mwparserfromhell.parse(masked))
    return _finished([text[:start], *nodes, text[end:]])


@lru_cache(maxsize=1024)
def parse_template(text: str) -> Nodes:
    return parse(text, included=True)


def _without_tags(text: str, included: bool) -> str:
    if included and "<onlyinclude>" in text and "</onlyinclude>" in text:
        before, *sections = text.split("<onlyinclude>")
        pairs = (section.partition("</onlyinclude>") for section in sections)
        text = _dropped(before) + "".join(inside + _dropped(outside) for inside, _, outside in pairs)
    skipped = "noinclude" if included else "includeonly"
    pieces, position, never_closed = [], 0, set()
    while tag := _OPENER.search(text, position):
        pieces.append(text[position : tag.start()])
        name, position = (tag[2] or "").lower(), tag.end()
        is_empty = tag[0].endswith("/>")
        if not name or (name == skipped and not tag[1] and not is_empty):
            closer = _closer(name).search(text, position)
            position = closer.end() if closer else len(text)
            pieces.append(_dropped(text[tag.start() : position]))
        elif "include" in name:
            pieces.append(_DROPPED)
        elif is_empty:
            pieces.append(markers.quoted(""))
        elif not tag[1] and name not in never_closed and (closer := _closer(name).search(text, position)):
            pieces.append(markers.quoted(text[position : closer.start()]))
            position = closer.end()
        else:
            never_closed.update([] if tag[1] else [name])
            pieces.append(tag[0])
    return "".join([*pieces, text[position:]])


def _closer(name: str) -> re.Pattern[str]:
    return re.compile(rf"</{name}\s*>" if name else "-->", re.I)


def _dropped(text: str) -> str:
    return _DROPPED + _DROPPED_LINE * text.count("\n")


def _lines(text: str) -> int:
    return text.count("\n") + text.count(_DROPPED_LINE) + text.count(markers.QUOTED_NEWLINE)


def _visible(text: str) -> str:
    return text.translate(_WITHOUT_DROPPED) if _DROPPED in text else text


def _finished(nodes: list[Node]) -> Nodes:
    """Joins neighbouring texts."""
    joined: list[Node] = []
    run: list[str] = []
    for node in nodes:
        if isinstance(node, str):
            run.append(node)
        else:
            joined += [_visible("".join(run)), node]
            run = []
    return tuple(node for node in (*joined, _visible("".join(run))) if node)


def _check_nesting(text: str) -> None:
    depth = 0
    for run in _BRACES.findall(text):
        depth = max(0, depth + (len(run) if run[0] == "{" else -len(run)))
        if depth > MAX_BRACES:
            raise Unreadable(f"more than {MAX_BRACES} braces are open at once")


class _Builder:
    """Turns mwparserfromhell's nodes into ours, in the order of the text."""

    def __init__(self, line: int) -> None:
        self.line = line

    def nodes(self, code: Any) -> list[Node]:
        return [self._node(node) for node in code.nodes]

    def _node(self, node: Any) -> Node:
        line = self.line
        if isinstance(node, Template):
            inside = self.nodes(node.name)
            for parameter in node.params:
                inside += ["|", *self.nodes(parameter.value)]
            head, *parts = _parts(inside, line)
            return Call(head.whole, tuple(parts), line)
        if isinstance(node, Argument):
            inside = self.nodes(node.name) + (["|", *self.nodes(node.default)] if node.default is not None else [])
            head, *parts = _parts(inside, line)
            return Parameter(head.whole, parts[0].whole if parts else None)
        text = str(node).translate(_UNMASK)
        self.line += _lines(text)
        return text


def _parts(inside: list[Node], line: int) -> list[Part]:
    """Divides at the pipes and equals signs that are in no link."""
    parts: list[Part] = []
    name: Nodes | None = None
    value: list[Node] = []
    links = 0
    for node in inside:
        for piece in _DIVIDERS.split(node) if isinstance(node, str) else (node,):
            if piece == "|" and not links:
                parts.append(Part(name, _finished(value)))
                name, value = None, []
            elif piece == "=" and not links and name is None:
                name, value = _finished(value), []
            else:
                links = links + 1 if piece == "[[" else max(0, links - (piece == "]]"))
                value.append(piece)
    if links:
        raise Unreadable(f"a [[ is not closed inside the {{{{…}}}} that starts on line {line}")
    return [*parts, Part(name, _finished(value))]
