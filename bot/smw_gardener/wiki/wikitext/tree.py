"""Wikitext as MediaWiki's preprocessor sees it: text, calls in double braces, and parameters in triple ones.

mwparserfromhell matches the braces. It takes `{{#ask: [[A::b]] }}` for plain text, since no template has such a
name, so it is shown only the braces, with a number for each text between them. Many pages then look the same to it.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any, NamedTuple, TypeAlias

import mwparserfromhell
from mwparserfromhell.nodes import Argument, Template

from smw_gardener.wiki.tags import VERBATIM_TAGS, WIKITEXT_TAGS
from smw_gardener.wiki.wikitext import markers

MAX_BRACES = 80
"""How many braces may be open at once."""
TAG = "#\x0f"
"""The function that one of WIKITEXT_TAGS becomes a call of. Its arguments are the name and the quoted content."""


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

_INCLUSION_TAGS = ("noinclude", "includeonly", "onlyinclude")
# What is dropped still parts the characters around it, and keeps the count of lines, until the braces are matched.
_DROPPED, _DROPPED_LINE = "\x05", "\x06"
_REST_OF_LINE = re.compile(r"[ \t]*\n")
_BRACES = re.compile(r"(\{\{+|\}\}+)")
_BRACKETS = re.compile(r"(\{\{+|\}\}+|\[\[|\]\])")
_NUMBERS = re.compile("([0-9]+)")
_DIVIDERS = re.compile(r"(\[\[|\]\]|[|=]|\n==[^\n|]*==)")


class _Irregular(Exception):
    """Braces or brackets are left open. mwparserfromhell then pairs the others in another way than MediaWiki."""


def parse(text: str, more_tags: frozenset[str] = frozenset(), *, included: bool = False) -> Nodes:
    """The page as it is viewed, or as it is included. `more_tags` are read like VERBATIM_TAGS."""
    return parse_braces(_without_tags(markers.cleaned(text), _opener(more_tags), included))


def parse_braces(text: str) -> Nodes:
    """For text whose tags and comments have been dealt with."""
    if "{{" not in text:
        return (_visible(text),)
    try:
        return _Builder(text, strict=True).tree()
    except _Irregular:
        return _Builder(_regular(text), strict=False).tree()


@lru_cache(maxsize=1024)
def parse_template(text: str, more_tags: frozenset[str]) -> Nodes:
    return parse(text, more_tags, included=True)


def unparsed(nodes: Nodes) -> str:
    """The text that these nodes were parsed from."""
    pieces = []
    for node in nodes:
        if isinstance(node, str):
            pieces.append(node)
        elif isinstance(node, Call):
            pieces += ["{{", "|".join(map(unparsed, [node.head, *(part.whole for part in node.parts)])), "}}"]
        else:
            default = "" if node.default is None else "|" + unparsed(node.default)
            pieces += ["{{{", unparsed(node.name), default, "}}}"]
    return "".join(pieces)


@cache
def _opener(more_tags: frozenset[str]) -> re.Pattern[str]:
    """Finds the start of a comment, or a tag that the preprocessor knows."""
    names = "|".join(map(re.escape, [*WIKITEXT_TAGS, *VERBATIM_TAGS, *_INCLUSION_TAGS, *filter(None, more_tags)]))
    return re.compile(rf"<(?:!--|(/?)({names})(?:\s[^<>]*|/)?>)", re.I)


def _without_tags(text: str, opener: re.Pattern[str], included: bool) -> str:
    if included and "<onlyinclude>" in text and "</onlyinclude>" in text:
        before, *sections = text.split("<onlyinclude>")
        pairs = (section.partition("</onlyinclude>") for section in sections)
        text = _dropped(before) + "".join(inside + _dropped(outside) for inside, _, outside in pairs)
    skipped = "noinclude" if included else "includeonly"
    pieces, position, never_closed = [], 0, set()
    while tag := opener.search(text, position):
        pieces.append(text[position : tag.start()])
        name, position = (tag[2] or "").lower(), tag.end()
        is_empty = tag[0].endswith("/>")
        if not name or (name == skipped and not tag[1] and not is_empty):
            closer = _closer(name).search(text, position)
            position = closer.end() if closer else len(text)
            if not name and pieces[-1].rstrip(" \t").endswith("\n") and (rest := _REST_OF_LINE.match(text, position)):
                pieces[-1], position = pieces[-1].rstrip(" \t"), rest.end()  # a comment takes its line with it
            pieces.append(_dropped(text[tag.start() : position]))
        elif name in _INCLUSION_TAGS and not (name == skipped and tag[1]):
            pieces.append(_DROPPED)
        elif is_empty:
            pieces.append(markers.quoted(""))
        elif not tag[1] and name not in never_closed and (closer := _closer(name).search(text, position)):
            content = markers.quoted(text[position : closer.start()])
            pieces.append(f"{_DROPPED}{{{{{TAG}:{name}|{content}}}}}{_DROPPED}" if name in WIKITEXT_TAGS else content)
            position = closer.end()
        else:
            if not tag[1]:
                never_closed.add(name)
            pieces.append(tag[0])
    return "".join([*pieces, text[position:]])


@cache
def _closer(name: str) -> re.Pattern[str]:
    return re.compile(rf"</{re.escape(name)}\s*>" if name else "-->", re.I)


def _dropped(text: str) -> str:
    return _DROPPED + _DROPPED_LINE * text.count("\n")


def _lines(text: str) -> int:
    return text.count("\n") + text.count(_DROPPED_LINE) + text.count(markers.QUOTED_NEWLINE)


def _visible(text: str) -> str:
    return text.replace(_DROPPED, "").replace(_DROPPED_LINE, "")


def _finished(nodes: list[Node]) -> Nodes:
    """Joins neighbouring texts."""
    if len(nodes) == 1 and isinstance(nodes[0], str):
        return (text,) if (text := _visible(nodes[0])) else ()
    joined: list[Node] = []
    run: list[str] = []
    for node in nodes:
        if isinstance(node, str):
            run.append(node)
        else:
            joined += [_visible("".join(run)), node]
            run = []
    return tuple(node for node in (*joined, _visible("".join(run))) if node)


def _regular(text: str) -> str:
    """Parts each pair of braces from the next, and the braces that MediaWiki takes for text from one another."""
    pieces = _BRACKETS.split(text)
    lone = [len(piece) for piece in pieces]
    paired: list[list[str]] = [[] for _ in pieces]
    opened: list[int] = []
    for index in range(1, len(pieces), 2):
        if pieces[index][0] in "[{":
            opened.append(index)
        elif pieces[index] == "]]" and opened and pieces[opened[-1]] == "[[":
            opened.pop()
        while pieces[index][0] == "}" and lone[index] > 1 and opened and pieces[last := opened[-1]] != "[[":
            count = min(lone[last], lone[index], 3)
            for side in (last, index):
                lone[side] -= count
                paired[side].append(pieces[side][0] * count)
            if lone[last] < 2:
                opened.pop()
    for index in range(1, len(pieces), 2):
        if (brace := pieces[index][0]) in "{}":
            runs = [*paired[index], *brace * lone[index]]
            pieces[index] = _DROPPED.join(reversed(runs) if brace == "{" else runs)
    return "".join(pieces)


class _Shape(NamedTuple):
    """A pair of double or triple braces. Inside are further pairs, lone braces, and the numbers of texts."""

    is_call: bool
    inside: "tuple[_Shape | str | int, ...]"


@lru_cache(maxsize=4096)
def _shapes(runs: tuple[str, ...]) -> tuple[_Shape | str | int, ...]:
    """What these runs of braces enclose. Text 0 stands before the first."""

    def converted(code: Any) -> Iterator[_Shape | str | int]:
        for node in code.nodes:
            if isinstance(node, Template | Argument):
                yield _Shape(isinstance(node, Template), tuple(converted(node.name)))
            else:
                yield from (int(piece) if piece.isdigit() else piece for piece in _NUMBERS.split(str(node)) if piece)

    return tuple(converted(mwparserfromhell.parse("".join(f"{run}{index}" for index, run in enumerate(runs, 1)))))


def _stretches(runs: list[str], strict: bool) -> Iterator[tuple[int, int]]:
    """Divides the runs of braces wherever none is open."""
    start = depth = 0
    for end, run in enumerate(runs, 1):
        depth = max(0, depth + (len(run) if run[0] == "{" else -len(run)))
        if depth > MAX_BRACES:
            raise _Irregular if strict else Unreadable(f"more than {MAX_BRACES} braces are open at once")
        if not depth or end == len(runs):
            yield start, end
            start = end


class _Builder:
    """Puts the texts back between the braces, in their order, so that lines can be counted."""

    def __init__(self, text: str, *, strict: bool) -> None:
        pieces = _BRACES.split(text)
        self.texts, self.runs, self.strict = pieces[::2], pieces[1::2], strict
        self.line = 1

    def tree(self) -> Nodes:
        nodes = [self._node(0, 0)]
        for start, end in _stretches(self.runs, self.strict):
            nodes += [self._node(shape, start) for shape in _shapes(tuple(self.runs[start:end]))]
        return _finished(nodes)

    def _node(self, shape: _Shape | str | int, start: int) -> Node:
        if isinstance(shape, int):
            self.line += _lines(self.texts[start + shape])
            return self.texts[start + shape]
        if isinstance(shape, str):
            if self.strict:
                raise _Irregular
            return shape
        line = self.line
        head, *parts = _parts([self._node(inner, start) for inner in shape.inside], self.strict)
        if shape.is_call:
            return Call(head.whole, tuple(parts), line)
        return Parameter(head.whole, parts[0].whole if parts else None)


def _parts(inside: list[Node], strict: bool) -> list[Part]:
    """Divides at the pipes and equals signs that are in no link or heading."""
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
                if piece == "[[":
                    links += 1
                elif piece == "]]" and links:
                    links -= 1
                value.append(piece)
    if links and strict:
        raise _Irregular
    return [*parts, Part(name, _finished(value))]
