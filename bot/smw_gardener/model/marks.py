"""The names under which the wiki finds the pages that show a warning."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from smw_gardener.model.data_pages import DATA_REVISION
from smw_gardener.model.facts import prop
from smw_gardener.model.messages.catalogue import english
from smw_gardener.model.messages.library import Library
from smw_gardener.model.site import Site, single_spaced
from smw_gardener.model.values import CATEGORY, Page

VIOLATION_PROPERTY = "Gardener violation"
_PROPERTIES = (prop(VIOLATION_PROPERTY), DATA_REVISION)

# A category in a category passes its members on, so category pages must not share the other pages' tracking category.
TRACKING_MESSAGES = ("tracking-pages", "tracking-categories")


def tracking_category(site: Site, page: Page) -> Page:
    """Names the category that the page joins while it shows a warning."""
    return tracking_categories(site)[1 if page.namespace == CATEGORY else 0]


def tracking_categories(site: Site) -> list[Page]:
    """Names those that the bot writes on this wiki: the one for pages, and the one for categories."""
    overridden = site.library.overridden
    catalogues = {
        name: english() if site.has_english_tracking and name not in overridden else site.messages
        for name in TRACKING_MESSAGES
    }
    return [site.page_in(CATEGORY, catalogue.text(name)) for name, catalogue in catalogues.items()]


def with_library(site: Site, library: Library, has_any: Callable[[list[Page]], bool]) -> Site:
    """Gives the site its languages. `has_any` asks the wiki whether one of some categories has a page or a member.

    Only the wiki is asked, so a new state decides as the old one did.
    """
    site = replace(site, library=library)
    in_english = [Page(CATEGORY, english().text(name)) for name in TRACKING_MESSAGES]
    return replace(site, has_english_tracking=tracking_categories(site) != in_english and has_any(in_english))


def is_tracking_category(site: Site, category: Page) -> bool:
    """Whether it is one of the bot's, in any language that is shipped or configured."""
    return category.namespace == CATEGORY and category in marks(site)


def is_mark(site: Site, page: Page) -> bool:
    """Whether it is one of `marks`. Only for a category does that take the catalogues, which are slow to load."""
    return page in _PROPERTIES or is_tracking_category(site, page)


def marks(site: Site) -> frozenset[Page]:
    """The property and all tracking categories. They are the bot's own output, so rules neither read nor write them."""
    return _marks(site.library)


@lru_cache(maxsize=8)
def _marks(library: Library) -> frozenset[Page]:
    names = [single_spaced(text) for name in TRACKING_MESSAGES for text in library.translations(name)]
    names += [name[:1].title() + name[1:] for name in names]
    return frozenset({*_PROPERTIES, *(Page(CATEGORY, name) for name in names)})
