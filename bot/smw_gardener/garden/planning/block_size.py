"""Keeps what the bot says about a page within a size, so that people always have room on it."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import get_args

from smw_gardener.garden.outputs.protocol import Output
from smw_gardener.model.rules import Severity
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki.content import Content, Line, Notice, ordered
from smw_gardener.wiki.protocol import Document

_PARTS_OF_A_PAGE = 4
"""A block takes at most one such part of what the wiki allows a page."""
_USUAL_REASON = 120
"""The bytes that a reason takes, beside the fact that it repeats."""


def block_limit(configured: int, output: Output, site: Site) -> int:
    """Tells how many bytes a block may have on this wiki."""
    if site.max_page_bytes is None:
        return configured
    return min(configured, site.max_page_bytes // (_PARTS_OF_A_PAGE * output.inclusions))


def limit_on_page(limit: int, document: Document, output: Output, site: Site) -> int:
    """Lowers the limit for a page that is nearly full, so that half of the free room stays free.

    It goes down by halves, or else each small edit of the page would move a fact in or out.
    """
    if site.max_page_bytes is None or _bytes(document.text) + 2 * limit <= site.max_page_bytes:
        return limit
    free = site.max_page_bytes - _bytes(output.render(document, Content(), {}))
    while limit and 2 * limit > free:
        limit //= 2
    return limit


@dataclass(frozen=True)
class Room:
    """The room for the bot's text on one page. Its methods raise BadValue for a line that the output cannot hold."""

    output: Output
    holder: Page
    limit: int

    def fit(self, wanted: Content, fixed: Content) -> Content:
        """Leaves out the reasons, then facts, and last warnings, until the rest fits. What is `fixed` always stays.

        The result depends on nothing but the arguments. A reason's wording depends on which proof was found first, so
        its size is estimated here, and `reasons_that_fit` has the last word.
        """
        size = self._size(wanted, {})
        if wanted.shows_reasons:
            size += sum(_USUAL_REASON + _bytes(str(line)) for line in wanted.lines)
        if size <= self.limit:
            return wanted
        # One that would not even fit alone must not keep out those after it.
        notices = sorted(wanted.notices - fixed.notices, key=_gravest_first)
        notices = [notice for notice in notices if self._holds(Content(notices=frozenset([notice])))]
        lines = [line for line in _in_turns(wanted.lines) if line not in fixed.lines]
        lines = [line for line in lines if self._holds(Content(frozenset([line])))]

        def first(count: int) -> Content:
            return Content(
                fixed.lines.union(lines[: max(0, count - len(notices))]), fixed.notices.union(notices[:count])
            )

        counts = range(1, len(notices) + len(lines) + 1)
        return first(bisect_right(counts, self.limit, key=lambda count: self._size(first(count), {})))

    def render(self, document: Document, content: Content, reasons: Mapping[Line, str]) -> str:
        """Gives the page's new text, with the reasons that there is room for."""
        text = self.output.render(document, content, reasons)
        if _bytes(text) < self.limit:  # so is the bot's part of it
            return text
        return self.output.render(document, content, self.reasons_that_fit(content, reasons))

    def reasons_that_fit(self, content: Content, reasons: Mapping[Line, str]) -> Mapping[Line, str]:
        """Leaves out the last reasons, where they have turned out longer than there is room for."""
        if not content.shows_reasons or self._size(content, reasons) <= self.limit:
            return reasons
        items = [(line, reasons[line]) for line in ordered(reasons)]
        counts = range(1, len(items) + 1)
        fitting = bisect_right(counts, self.limit, key=lambda count: self._size(content, dict(items[:count])))
        return dict(items[:fitting])

    def _holds(self, content: Content) -> bool:
        return self._size(content, {}) <= self.limit

    def _size(self, content: Content, reasons: Mapping[Line, str]) -> int:
        if not content:
            return 0
        return _bytes(self.output.render(Document(self.holder, ""), content, reasons))


def _in_turns(lines: Iterable[Line]) -> list[Line]:
    """Orders lines so that the properties take turns. One with thousands of values then crowds out no other."""
    seen, turns = Counter[str](), dict[Line, int]()
    for line in ordered(lines):
        turns[line] = seen[line.property]
        seen[line.property] += 1
    return sorted(turns, key=turns.__getitem__)


def _gravest_first(notice: Notice) -> tuple[int, Notice]:
    return get_args(Severity).index(notice.severity), notice


def _bytes(text: str) -> int:
    return len(text.encode(errors="replace"))
