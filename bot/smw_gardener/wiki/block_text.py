"""Reads the block of any format from a page, and puts a new one in its place.

Every byte outside the block stays as it is. So does prose that someone typed into the block: it is kept there, counts
as part of the page, and is left behind when the block goes. Bare annotations in the block are the bot's, but for
category links after the one that is marked as its last: that is where HotCat and VisualEditor put a person's new one.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from smw_gardener.model.marks import VIOLATION_PROPERTY, is_tracking_category
from smw_gardener.model.site import Site
from smw_gardener.model.values import BLANKS, CATEGORY, Page
from smw_gardener.wiki import escape
from smw_gardener.wiki.block import Block
from smw_gardener.wiki.block_bounds import END, FORMAT, HIDDEN, LAST, PIECE, find_bounds, landmarks
from smw_gardener.wiki.block_markup import flag
from smw_gardener.wiki.content import Content, Line, Notice, Style
from smw_gardener.wiki.line_text import read_call, read_link

_REASON = '<li class="gardener-reason">'
_PIECE_STARTS = ("{{#s", "{{Gardener ", LAST, "[[", HIDDEN, '<div class="gardener-', '<li class="gardener-')
_TAG_OR_LINE_END = re.compile("[<\n]")
_NOTHING_MORE = re.compile(r"[ \t\r]*$", re.M)


@dataclass
class Layout:
    """One page's text, taken apart."""

    text: str
    block: Block = field(default_factory=Block)
    spans: list[tuple[int, int, list[str]]] = field(default_factory=list)
    """Start and end of each copy of the block, with the prose in it."""
    damage: str = ""
    """If set, why the block cannot be told from people's text. The page must then be left alone."""
    swallows: str = ""
    """If set, the unclosed markup that would hide a new block."""

    @property
    def human_text(self) -> str:
        """The page without the block."""
        return self.with_block("")

    def with_block(self, markup: str) -> str:
        """Puts this block where the first one stood, or else at the end, and returns the page."""
        if not self.spans:
            return f"{self.text}\n{markup}" if markup else self.text
        parts, position = [], 0
        for start, end, prose in self.spans:
            before, kept = self.text[position:start], "\n".join(prose)
            if markup:
                parts += [before, _with_prose(markup, kept)]
            elif kept:
                parts += [before, kept]
            else:
                parts.append(_without_newline(before, self.text[end : end + 1]))
            position, markup = end, ""
        return "".join([*parts, self.text[position:]])


def _with_prose(markup: str, prose: str) -> str:
    """Puts people's text at the end of a block, behind the mark after which category links are theirs."""
    if not prose:
        return markup
    needs_mark = "[[" in prose and f"\n{LAST}" not in markup
    return f"{markup.removesuffix(END)}{LAST if needs_mark else ''}\n{prose}\n{END}"


def _without_newline(before: str, following: str) -> str:
    """Removes the newline that came with a block, unless that would join two of people's lines."""
    return before.removesuffix("\n") if following in ("", "\n") else before


def split(text: str, site: Site) -> Layout:
    """Takes a page apart into the bot's block and people's text."""
    bounds, contents = find_bounds(text), _Contents(site)
    layout = Layout(text, damage=bounds.damage, swallows=bounds.swallows)
    for start, inner_start, inner_end, end in bounds.copies:
        prose = contents.read(text[inner_start:inner_end])
        layout.spans.append((start, end, prose))
        if any(closed is None for _, closed in landmarks("\n".join(prose))):
            layout.damage = "a comment or tag is left open inside its block; close it, or delete the block"
    if layout.spans or layout.damage:
        is_untidy = len(layout.spans) > 1 or bounds.has_bad_marker or bool(layout.damage)
        layout.block = contents.content(bounds.format, bounds.language, is_untidy=is_untidy)
    return layout


def read_bare(markup: str, language: str, site: Site) -> Content:
    """Reads the inside of a block that stands somewhere else. Any text but the bot's lines makes it untidy."""
    contents = _Contents(site)
    prose = contents.read(markup)
    return contents.content(FORMAT, language, is_untidy=bool(prose))


class _Contents:
    """Collects what the copies of a block say."""

    def __init__(self, site: Site) -> None:
        self.site = site
        self.lines: set[Line] = set()
        self.notices: set[Notice] = set()
        self.shows_reasons = False
        self.has_calls = False
        self.is_left_open = False
        self.cited: set[str] = set()
        self.tracked = False
        self.flagged: set[str] = set()
        self.is_past_last = False
        self.open: set[str] = set()
        """The end tags that are still due. Any other is a person's."""

    def read(self, inner: str) -> list[str]:
        """Takes in the bot's lines, and returns the others."""
        # A comment or <nowiki> that someone wrapped around lines makes one line of them.
        quoted = {mark.start(): end for mark, end in landmarks(inner) if end and "\n" in inner[mark.start() : end]}
        prose: list[str] = []
        blank_lines: list[str] = []
        position = 0
        self.open.clear()
        self.is_past_last = False
        while position < len(inner):
            start = self._take_leading(inner, position)
            if start > position and inner.startswith("\n", start):  # the usual line, which is all the bot's
                position = start + 1
                continue
            end = _line_end(inner, start, quoted)
            rest = self._take_trailing(inner[start:end])
            if rest.strip(BLANKS):
                prose += [*blank_lines, rest]
                blank_lines = []
            elif prose and rest == inner[position:end]:
                blank_lines.append(rest)
            position = end + 1
        self.is_left_open |= bool(self.open)
        return prose

    def content(self, format_number: int, language: str, *, is_untidy: bool) -> Content:
        lines, notices, cited = frozenset(self.lines), frozenset(self.notices), frozenset(self.cited)
        style = Style(format_number, language, self.has_calls)
        return Content(lines, notices, self.shows_reasons, is_untidy or self._is_altered(), cited, style)

    def _take_leading(self, inner: str, position: int) -> int:
        """Text typed before or after one of the bot's lines does not make that line a person's."""
        while (piece := PIECE.match(inner, _skip_blanks(inner, position))) and self._is_ours(piece):
            self._take(piece)
            position = piece.end()
        return position

    def _take_trailing(self, line: str) -> str:
        for start in (line.rfind(opening) for opening in _PIECE_STARTS):
            piece = PIECE.fullmatch(line, start) if start > 0 else None
            if piece and "::" not in (piece["link"] or "") and self._is_ours(piece):
                self._take(piece)
                return line[:start]
        return line

    def _is_ours(self, piece: re.Match[str]) -> bool:
        if piece["closer"]:
            return piece["closer"] in self.open
        if piece["link"] and "::" in piece["link"]:  # the bot writes none, so one in a sentence is a person's
            return bool(_NOTHING_MORE.match(piece.string, piece.end()))
        return not piece["link"] or (bool(read_link(piece["link"], self.site)) and not self.is_past_last)

    def _is_altered(self) -> bool:
        is_empty = not (self.lines or self.notices)
        flags = {flag(notice.constraint) for notice in self.notices}
        return is_empty or self.is_left_open or self.tracked != bool(self.notices) or self.flagged != flags

    def _take(self, piece: re.Match[str]) -> None:
        if piece["severity"]:
            self.notices.add(Notice(piece["severity"], escape.read_prose(piece["constraint"]), piece["markup"]))
        if piece["call"]:
            self.notices.add(Notice(piece["call"], escape.read_prose(piece["name"]), piece["message"]))
        if piece[0].startswith("{{Gardener "):
            self.has_calls = True
        if piece["reasons"] or piece["list"]:
            self.shows_reasons = True
        if piece["list"] or piece[0].startswith(_REASON):
            self.cited.update(escape.linked_titles(piece[0]))
        if piece[0].startswith(LAST):
            self.is_past_last = True
        self.open.discard(piece["closer"])
        if piece["hidden"] or piece["reasons"]:
            self.open.add("</div>" if piece["hidden"] else "</ul></div>")
        if piece["function"]:
            lines = list(read_call(piece["function"], piece["arguments"], self.site))
        else:
            lines = read_link(piece["link"] or "", self.site)
        for line in lines:
            if line.property == VIOLATION_PROPERTY:
                self.flagged.add(line.value)
            elif not line.property and is_tracking_category(self.site, Page(CATEGORY, line.value.partition(":")[2])):
                self.tracked = True
            else:
                self.lines.add(line)


def _skip_blanks(text: str, position: int) -> int:
    while text[position : position + 1] in (" ", "\t", "\r"):
        position += 1
    return position


def _line_end(text: str, position: int, quoted: Mapping[int, int]) -> int:
    for stop in _TAG_OR_LINE_END.finditer(text, position):
        if stop.start() >= position and stop[0] == "\n":
            return stop.start()
        position = max(position, quoted.get(stop.start(), 0))
    return len(text)
