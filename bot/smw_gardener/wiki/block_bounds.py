"""Where on a page the bot's block stands, also when someone has copied it or damaged its markers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from smw_gardener.wiki.tags import VERBATIM_TAGS

FORMAT = 2
END = "<!-- gardener:end --></noinclude>"
HIDDEN = "<div class=gardener style=display:none>"
"""Opens the part with the annotations, whose lines would otherwise show as empty ones."""
LAST = "<!--last-->"

# Format 1 has the first of each pair. A tool that tidies HTML may put quotes into the second.
_HIDDEN_START = r'div class=(?:"gardener-facts"|"?gardener"? style)'
_ANY_HIDDEN = r'<div class=(?:"gardener-facts"|"?gardener"?) style="?display:none"?>'
_SEVERITIES = "error|warning|suggestion"

_VERBATIM = "|".join(VERBATIM_TAGS)
_LANDMARK = re.compile(
    r"<(?:(?P<begin>noinclude><!-- gardener:begin"
    r"(?: v(?P<format>[0-9]{1,9})(?: (?P<language>[a-z0-9-]+)\.)?)?[^>]*-->)"
    rf"|(?P<end>{END[1:]})"
    rf"|(?P<hidden>{_HIDDEN_START})"
    r"|(?P<stray>!--\s*gardener:(?:begin|end)[^>]*-->)"
    rf"|(?P<hides>!--|(?P<tag>includeonly|{_VERBATIM})(?:\s[^<>]*)?(?<!/)>))",
    re.I,
)
_ARGUMENTS = r"(?:[^{}]++|\{\{!\}\}|(?!\{\{|\}\}).)*"
PIECE = re.compile(
    rf"\{{\{{#(?P<function>set|subobject):(?P<arguments>{_ARGUMENTS})\}}\}}"
    rf"|(?:{LAST})?\[\[(?P<link>[^\[\]\n]+)\]\]|{LAST}"
    rf'|<div class="gardener-(?P<severity>{_SEVERITIES})" title="(?P<constraint>[^"\n]*)"[^>\n]*>'
    r"<b>[^<\n]+</b> (?P<markup>[^\n]*?)</div>"
    rf"|\{{\{{Gardener (?P<call>{_SEVERITIES})\|(?P<name>[^|{{}}\n]*)\|(?P<message>[^{{}}\n]*)\}}\}}"
    r'|(?P<list>\{\{Gardener reasons\|[^{}\n]*\}\}|<div class="gardener-reasons[^\n]*?</ul></div>)'
    r'|(?P<reasons><div class="gardener-reasons[^\n]{0,300}?<ul[^>\n]*>)'
    rf'|<li class="gardener-reason">[^\n]*?</li>|(?P<hidden>{_ANY_HIDDEN})|(?P<closer></ul></div>|</div>)',
    re.S,
)
_OPENING = re.compile(rf"(?:<noinclude>)?(?:<!--\s*gardener:begin[^>]*-->\s*)?(?P<hidden>{_ANY_HIDDEN})", re.I)
_CLOSING = re.compile(r"(?P<marker>\s*<!--\s*gardener:end[^>]*-->)?(?P<tag>\s*</noinclude>)?", re.I)
_UNFINISHED = re.compile(rf'\s*(?:<(?:div|li) class="gardener-(?!facts)|\{{\{{Gardener (?:{_SEVERITIES}|reasons)\b)')
_COMMENT_END = re.compile("-->")
_SPACE = re.compile(r"\s*")

_NO_MARKER = "a marker of its block is missing or changed; delete the rest of the block, or mend it"


class Copy(NamedTuple):
    """Where one copy of the block stands, with its markers and without them."""

    start: int
    inner_start: int
    inner_end: int
    end: int


@dataclass
class Bounds:
    copies: list[Copy] = field(default_factory=list)
    has_bad_marker: bool = False
    """Whether some marker is missing or changed."""
    damage: str = ""
    """If set, why the block cannot be told from people's text."""
    swallows: str = ""
    """If set, the unclosed markup that would hide a new block."""
    format: int = 1
    language: str = "en"


def begin_marker(language: str, advice: str) -> str:
    """`advice` tells editors what follows, and is escaped."""
    return f"<noinclude><!-- gardener:begin v{FORMAT} {language}. {advice} -->"


def find_bounds(text: str) -> Bounds:
    """Finds each copy of the block. One that is quoted in a tag such as <nowiki> is people's text."""
    bounds, marks, cause = Bounds(), [], ""
    for mark, end in landmarks(text):
        if not mark["hides"]:
            marks.append(mark)
        elif not end:
            bounds.swallows = mark[0]
        elif not mark["tag"] and "<!-- gardener:begin" in text[mark.end() : end]:
            cause = "an unclosed <!-- above its block swallows the start of the block; close it"
        if mark["format"]:
            bounds.format, bounds.language = int(mark["format"]), mark["language"] or "en"
        if bounds.format > FORMAT:
            bounds.damage = "its block was written by a newer smw-gardener; upgrade this one"
    position = 0
    for i, mark in enumerate(marks):
        if mark.start() < position:
            continue
        following = marks[i + 1 : i + 4]
        if not (copy := _intact(mark, following)):
            bounds.has_bad_marker = True
            if cause or not (copy := _remnant(text, mark, position)):
                bounds.damage = bounds.damage or cause or _NO_MARKER
                copy = _broken(text, mark, following)
        if copy:
            bounds.copies.append(copy)
            position = copy.end
    return bounds


def landmarks(text: str) -> Iterator[tuple[re.Match[str], int | None]]:
    """Finds markers, comments and tags, with where they end. One that runs to the end of the page has None."""
    position, never_closed = 0, set()
    while mark := _LANDMARK.search(text, position):
        position, tag = mark.end(), (mark["tag"] or "").lower()
        if not mark["hides"]:
            yield mark, position
        elif tag in never_closed:
            continue
        elif closer := (re.compile(rf"</{tag}\s*>", re.I) if tag else _COMMENT_END).search(text, position):
            position = closer.end()
            yield mark, position
        elif tag in ("", "includeonly"):
            yield mark, None
            return
        else:  # such a tag is plain text
            never_closed.add(tag)


def _intact(begin: re.Match[str], following: list[re.Match[str]]) -> Copy | None:
    end = next((mark for mark in following if not mark["hidden"]), None)
    return Copy(begin.start(), begin.end(), end.start(), end.end()) if begin["begin"] and end and end["end"] else None


def _remnant(text: str, mark: re.Match[str], floor: int) -> Copy | None:
    """Finds a block whose markers are not whole, but which holds only the bot's own lines, with all its tags closed."""
    start = mark.start()
    if text.endswith("<noinclude>", floor, start):
        start -= len("<noinclude>")
    if not (opening := _OPENING.match(text, start)):
        return None
    end, due = opening.end(), "</div>"  # `due` is the end tag that must come next
    while (blank := _SPACE.match(text, end)) and (piece := PIECE.match(text, blank.end())):
        is_annotation = bool(piece["function"] or piece["link"] or piece[0] == LAST)
        is_in_hidden_part = due == "</div>"
        is_in_place = piece["closer"] == due if piece["closer"] else is_annotation == is_in_hidden_part
        if piece["hidden"] or not is_in_place:
            break
        end = piece.end()
        if piece["reasons"]:
            due = "</ul></div>"
        elif piece["closer"]:
            due = ""
    closing = _CLOSING.match(text, end)
    if due or not closing or _UNFINISHED.match(text, end):
        return None
    is_ours = closing["marker"] or opening[0].startswith("<noinclude>")
    return Copy(start, opening.start("hidden"), end, closing.end() if is_ours else end)


def _broken(text: str, mark: re.Match[str], following: list[re.Match[str]]) -> Copy | None:
    """Finds as much of a damaged block as is surely the bot's, so that it is not read as what the page asserts."""
    if _closes(mark):
        return None
    inner = mark.start() if mark["hidden"] else mark.end()
    if not mark["hidden"] and following and following[0]["hidden"]:
        following = following[1:]  # that is this block's own hidden part
    after = following[0] if following else None
    if after and _closes(after):
        return Copy(mark.start(), inner, after.start(), after.end())
    end = max(text.find("\n</div>", mark.end(), after.start() if after else len(text)), mark.end())
    return Copy(mark.start(), inner, end, end)


def _closes(mark: re.Match[str]) -> bool:
    return "gardener:end" in mark[0].lower()
