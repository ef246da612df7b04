"""Writes results into a block at the end of the page that they are about."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache, partial

from smw_gardener.garden.refusals import ChangesPeoplesText, DamagedMarkers, Refusal, UnclosedMarkup
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki import block_markup, block_text
from smw_gardener.wiki.block_bounds import END, HIDDEN
from smw_gardener.wiki.content import Content, Line
from smw_gardener.wiki.protocol import Document, Reading

_FRAME = re.compile(r"<noinclude><!-- gardener:begin|<!-- gardener:data |</div>$|(?:</ul></div>)?<!-- gardener:end")
_DATA_END = "<span class=gardener-end></span>}}"
_REASON = re.compile(r'<(?:li|div) class="gardener-reason|\{\{Gardener reasons\|')
_STYLING = re.compile(r' (?:style|title)="[^"]*"| style=display:none|(?<=gardener:begin) [^>]*(?= -->)')


class BlockOutput:
    """The `Output` in which each page holds its own results."""

    name = "block"
    is_own = False
    inclusions = 1

    def __init__(self, site: Site, has_templates: Callable[[], bool]) -> None:
        self._site, self._has_templates = site, has_templates
        # The planner and several guards each take the old and the new text of one edit apart.
        self._split = lru_cache(maxsize=4)(partial(block_text.split, site=site))

    def holder(self, subject: Page) -> Page:
        return subject

    def subject(self, page: Page) -> Page:
        return page

    def delivered(self, subject: Reading) -> Content:
        return subject.block if subject.approved_block is None else subject.approved_block

    def parse(self, holder: Page, text: str) -> Content:
        return self._split(text).block

    def render(self, old: Document, content: Content, reasons: Mapping[Line, str]) -> str:
        markup = block_markup.render(content, old.page, self._site, reasons, with_calls=self._has_templates())
        return self._split(old.text).with_block(markup)

    def refusal(self, old_text: str, new_text: str) -> Refusal | None:
        old = self._split(old_text)
        if old.damage:
            return DamagedMarkers(old.damage)
        if old.swallows and not old.spans:
            return UnclosedMarkup(old.swallows, self.name)
        new = self._split(new_text)
        if new.damage or new.human_text != old.human_text:
            return ChangesPeoplesText(self.name)
        return None


def is_frame(line: str) -> bool:
    """Tells whether a line of wikitext only opens or closes a part of the block."""
    return bool(_FRAME.match(line))


def abridged(line: str) -> str | None:
    """Shortens a line for a diff, by the block's styling. Gives None for reasons, and for a data page's end."""
    if line.startswith("<!-- gardener:data ") and line.endswith(HIDDEN):
        return "<!-- gardener:data --><div class=gardener>"
    if line.startswith(_DATA_END):
        return line.removeprefix(_DATA_END) or None
    if _REASON.match(line):
        return END if line.endswith(END) else None
    if is_frame(line) or line.startswith('<div class="gardener-'):
        return _STYLING.sub("", line).replace("</ul></div>", "")
    return line.removeprefix("<!--last-->")
