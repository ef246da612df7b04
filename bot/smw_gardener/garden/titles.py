"""From the titles that a user types to pages."""

from collections.abc import Callable, Iterable

from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.model.errors import InputError
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.model.wording import suggestion
from smw_gardener.wiki.protocol import Wiki


def named_page(title: str, snapshot: Snapshot, wiki: Wiki) -> Page:
    """Finds the existing page or subobject that a user means, through any redirects. Raises InputError."""
    page = parsed_title(title, snapshot.context.page)
    if not snapshot.pages.reading(page.base) and not any(wiki.documents([page.base])):
        raise no_such_page(wiki.site.title(page.base), map(wiki.site.title, snapshot.pages.all()))
    return page


def parsed_title(title: str, parse: Callable[[str], Page]) -> Page:
    try:
        return parse(title)
    except BadValue as error:
        raise InputError(f"{error}. Give the title as the wiki shows it.") from None


def no_such_page(title: str, existing: Iterable[str] = ()) -> InputError:
    hint = suggestion(title, existing) or " Check its spelling and namespace."
    return InputError(f'The wiki has no page "{title}".{hint}')
