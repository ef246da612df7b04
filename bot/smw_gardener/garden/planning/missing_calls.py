"""Advises on where to put {{Gardener data}}, for the pages that lack it."""

from collections import Counter
from collections.abc import Collection, Iterator

import mwparserfromhell

from smw_gardener.garden.state.pages import Pages
from smw_gardener.model.errors import Problem
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import TEMPLATE, Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki.protocol import Wiki

_SAMPLE = 50  # pages, which a wiki gives in one reply


def call_problems(lacking: Collection[Page], pages: Pages, wiki: Wiki) -> Iterator[Problem]:
    """Names the template into which to put the call, so that most of the pages that lack it get it, and only once."""
    if not lacking:
        return
    site, readings = wiki.site, filter(None, map(pages.reading, lacking))
    uses = Counter(template for reading in readings for template in reading.templates if _may_hold_call(template))
    fault = f"The data pages of {counted(len(lacking), 'page')} are not written, for want of {{{{Gardener data}}}}."
    candidates = {template for template in uses if pages.exists(template)}
    if not candidates:
        yield Problem(
            site.title(min(lacking)), f"{fault} They use no template, so put it on each, or give them blocks."
        )
        return
    candidates = (candidates & _main_templates(lacking, pages, wiki)) or candidates
    most = max(uses[template] for template in candidates)
    # Of those that cover as many, the one with the fewest other users is least likely to be a mere helper.
    tied = [template for template in candidates if uses[template] == most]
    best = min(tied, key=lambda template: (len(list(pages.including(template))), template))
    yield Problem(site.title(best), f"{fault} Putting it into {site.title(best)} would cover {most:,} of them.")


def _may_hold_call(page: Page) -> bool:
    return page.namespace == TEMPLATE and not page.name.startswith("Gardener ")


def _main_templates(lacking: Collection[Page], pages: Pages, wiki: Wiki) -> set[Page]:
    """Finds, by a sample, the templates that most of their users call themselves and once.

    A helper or a row may be on more pages than any of these, but would show each warning many times, in a table's cell.
    """
    using, calling_once = Counter[Page](), Counter[Page]()
    for document in wiki.documents(sorted(lacking)[:: len(lacking) // _SAMPLE + 1]):
        if reading := pages.reading(document.page):
            using.update(reading.templates)
            calls = Counter(_target(template, pages) for template in _outermost_calls(document.text, wiki.site))
            calling_once.update(template for template, count in calls.items() if count == 1)
    return {template for template, count in calling_once.items() if 2 * count > using[template]}


def _outermost_calls(text: str, site: Site) -> Iterator[Page]:
    for call in mwparserfromhell.parse(text, skip_style_tags=True).ifilter_templates(recursive=False):
        try:
            yield site.page(call.name.strip_code().strip(), TEMPLATE)
        except BadValue:
            continue


def _target(template: Page, pages: Pages) -> Page:
    reading = pages.reading(template)
    return reading.redirect if reading and reading.redirect else template
