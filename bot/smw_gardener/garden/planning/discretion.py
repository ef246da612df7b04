"""Keeps withheld pages from getting false lines, and takes the names of concealed pages out of other pages' blocks.

A page is concealed if it is withheld, or if it has vanished, as by a suppressed deletion.
"""

from collections.abc import Iterable
from dataclasses import replace

from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.model.facts import Fact
from smw_gardener.model.rules import Row
from smw_gardener.model.site import BadValue
from smw_gardener.wiki import escape
from smw_gardener.wiki.content import Content


def check_needs_no_absence(fact: Fact, closure: Closure) -> None:
    """Raises BadValue for a fact about a withheld page that the page's own statements could make false."""
    if fact.subject in closure.pages.withheld and closure.may_rest_on_absence(Row.of(fact)):
        raise BadValue("the rules do not see what the page states, and that could make this false")


def without_concealed(wanted: Content, sure: Content, closure: Closure) -> Content:
    """Takes out what is kept only for being in doubt, if it names a concealed page. `sure` is what follows."""
    lines = {line for line in wanted.lines - sure.lines if _concealed(line.value.split(";"), closure)}
    notices = {each for each in wanted.notices - sure.notices if _concealed(escape.linked_titles(each.markup), closure)}
    kept = wanted.lines - lines
    shows_reasons = wanted.shows_reasons and bool(kept)
    return replace(wanted, lines=kept, notices=wanted.notices - notices, shows_reasons=shows_reasons)


def cites_concealed(present: Content, closure: Closure) -> bool:
    """Tells whether the reasons name a concealed page. A line that still follows keeps the reason it came with."""
    return bool(_concealed(present.cited, closure))


def new_reasons_cite_less(present: Content, new_reasons: Iterable[str], closure: Closure) -> bool:
    """Tells whether writing the reasons anew takes a concealed page out. An open page may name it, after all."""
    still_cited = {title for markup in new_reasons for title in escape.linked_titles(markup)}
    return not _concealed(present.cited, closure) <= still_cited


def _concealed(texts: Iterable[str], closure: Closure) -> set[str]:
    """Picks the texts that are titles of concealed pages."""
    titles = set()
    for text in texts:
        try:
            page = closure.site.page(text)
        except BadValue:
            continue
        if closure.pages.is_concealed(page.base):
            titles.add(text)
    return titles
