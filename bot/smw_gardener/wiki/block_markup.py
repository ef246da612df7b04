"""Writes what the bot says about a page as wikitext, in the present format.

Each line stands by itself, so that one that is lost in a form's text box leaves no broken markup. Only the looks come
from the bot's templates. The annotations do not, so no edit to a template can take them out of SMW's store.
"""

import re
from collections.abc import Mapping
from typing import get_args

from smw_gardener.model.marks import VIOLATION_PROPERTY, tracking_category
from smw_gardener.model.rules import Severity
from smw_gardener.model.site import Site
from smw_gardener.model.values import TEMPLATE, Page
from smw_gardener.wiki import escape
from smw_gardener.wiki.block_bounds import END, HIDDEN, LAST, begin_marker
from smw_gardener.wiki.content import Content, Line, Notice, ordered
from smw_gardener.wiki.line_text import annotation

SEVERITIES: tuple[str, ...] = get_args(Severity)
TEMPLATES = tuple(Page(TEMPLATE, f"Gardener {name}") for name in (*SEVERITIES, "reasons"))
"""Those that give warnings and reasons their looks."""


def render(content: Content, page: Page, site: Site, reasons: Mapping[Line, str], *, with_calls: bool = False) -> str:
    """Writes a whole block, or "" if it has nothing to say."""
    if not (content.lines or content.notices):
        return ""
    begin = begin_marker(site.messages.code, escape.prose(site.messages.text("block-advice")))
    # On a line of its own, the end marker would add space before any text that follows.
    return begin + inside(content, page, site, reasons, with_calls=with_calls) + END


def inside(content: Content, page: Page, site: Site, reasons: Mapping[Line, str], *, with_calls: bool) -> str:
    """`reasons` holds wikitext on one line. `with_calls` is for a wiki that has the TEMPLATES."""
    lines = ordered(content.lines)
    rows = [HIDDEN, *map(annotation, lines)]
    if content.notices:
        flags = sorted({flag(notice.constraint) for notice in content.notices})
        rows += [annotation(Line("", VIOLATION_PROPERTY, name)) for name in flags]
        rows.append(f"[[{site.title(tracking_category(site, page))}]]")
    if links := [i for i, row in enumerate(rows) if row.startswith("[[")]:
        rows[links[-1]] = LAST + rows[links[-1]]
    rows.append("</div>")
    for notice in sorted(content.notices, key=lambda notice: (SEVERITIES.index(notice.severity), notice)):
        rows.append(_called(notice) if with_calls else _plain(notice, site))
    if content.shows_reasons:
        items = "".join(f"<li>{reasons[line]}</li>" for line in lines if line in reasons)
        rows.append(f"{{{{Gardener reasons|{items}}}}}" if with_calls else _plain_reasons(items, site))
    return "\n".join(rows)


def flag(constraint: str) -> str:
    """Turns a constraint's name into a valid title, for wikis where the property has no type yet."""
    return " ".join(re.sub(r"[^\w ,()-]|_", " ", constraint).split())[:60].strip() or "Constraint"


def label(name: str, site: Site) -> str:
    """Gives the heading of a warning of that severity, or with "inferred" that of the reasons."""
    return escape.prose(site.messages.text(f"label-{name}"))


def _called(notice: Notice) -> str:
    return f"{{{{Gardener {notice.severity}|{escape.attribute(notice.constraint)}|{notice.markup}}}}}"


def _plain(notice: Notice, site: Site) -> str:
    opening = f'<div class="gardener-{notice.severity}" title="{escape.attribute(notice.constraint)}">'
    return f"{opening}<b>{label(notice.severity, site)}:</b> {notice.markup}</div>"


def _plain_reasons(items: str, site: Site) -> str:
    opening = f'<div class="gardener-reasons mw-collapsible mw-collapsed">{label("inferred", site)}'
    return f'{opening}<ul class="mw-collapsible-content">{items}</ul></div>'
