"""Finds links to a category that lack their colon, and so put the page in that category and show nothing."""

import re
from collections.abc import Iterator, Set
from contextlib import suppress

from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, Page
from smw_gardener.model.wording import counted
from smw_gardener.suggest.suggestions import Finding
from smw_gardener.syntax.context import Context

_UNREAD = re.compile(r"<!--.*?(?:-->|\Z)|<(nowiki|pre|includeonly|syntaxhighlight)\b.*?(?:</\1>|\Z)", re.S | re.I)
_LINK = re.compile(r"\[\[ *([^\[\]|:\n]{1,60}:[^\[\]|\n]{1,255})(?:\|([^\[\]\n]{0,255}))?\]\]")
_HOLE = "\x00"
_LIST_OF_HOLES = re.compile(rf"[*#]+(?:[^{_HOLE}:]*:)?[\W_]*")
"""An item that shows nothing, or only a label, where the links were meant to be."""
_HOLE_IN_A_SENTENCE = re.compile(rf"[^\W\d_] {_HOLE} [^\W\d_]")
_MAX_NAMED = 3


def links_without_colon(context: Context, page: Page, text: str, categories: Set[Page]) -> Iterator[Finding]:
    """`categories` are those that the page itself is known to name. A page gets one finding for all its links."""
    links = list(dict.fromkeys(_meant_to_show(context, text, categories)))
    if links:
        title, first = context.site.title(page), links[0]
        named = ", ".join(links[:_MAX_NAMED]) + (", …" if len(links) > _MAX_NAMED else "")
        said = (
            f"{title} has {counted(len(links), 'category link')} with no colon, in a list or a sentence: {named}. "
            "Such a link shows nothing, and puts the page in that category."
        )
        mended = f"[[:{first[2:].lstrip()}"
        mend = f"Put a colon after the opening brackets, as in {mended}."
        yield Finding("category link", said, [title], first, mended, mend, f"category links on {title}")


def _meant_to_show(context: Context, text: str, categories: Set[Page]) -> Iterator[str]:
    for line in _UNREAD.sub("", text).splitlines():
        links = [link for link in _LINK.finditer(line) if _category(context, link[1]) in categories]
        if not links:
            continue
        shown = line
        for link in links:
            shown = shown.replace(link[0], _HOLE)
        if _LIST_OF_HOLES.fullmatch(shown):
            yield from (link[0] for link in links)
            continue
        for link in links:
            around = f"{line[: link.start()][-2:]}{_HOLE}{line[link.end() :][:2]}"
            # Some editors name the category beside the word that it stands for, as in "a [[Category:City]] city".
            is_beside_its_word = link[1].partition(":")[2].strip().casefold()[:4] in shown.casefold()
            if _HOLE_IN_A_SENTENCE.fullmatch(around) and around[-1].islower() and not is_beside_its_word:
                yield link[0]


def _category(context: Context, title: str) -> Page | None:
    with suppress(BadValue):
        page = context.site.page(title)
        return context.schema.redirects.term(page) if page.namespace == CATEGORY else None
    return None
