"""Gardens for commands to work in."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.reasoning import rulebook
from smw_gardener.garden.state.database import copied_state, is_damage
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.model.wording import suggestion
from smw_gardener.wiki.protocol import Progress, no_progress


@contextmanager
def viewed(settings: Settings, progress: Progress = no_progress, *, full: bool = False) -> Iterator[Garden]:
    """The wiki as it is now, read and reasoned over in a copy of the state. For commands that save nothing."""
    rulebook.check_files(settings.rules)
    with closing(connect(settings)) as wiki, ExitStack() as stack:

        def refreshed(is_stored: bool) -> Garden:
            state = stack.enter_context(copied_state(settings.state_folder if is_stored else None))
            garden = Garden(settings, wiki, state, progress)
            garden.refresh(full=full)
            state.seed()
            return garden

        try:
            garden = refreshed(True)
        except Exception as error:
            if not is_damage(error):
                raise
            garden = refreshed(False)
            garden.news.append(Problem(str(settings.state_folder), "The state is damaged. The next run replaces it."))
        yield garden


def named_page(garden: Garden, title: str) -> Page:
    """The existing page or subobject that a user means, through any redirects. Raises InputError."""
    try:
        page = garden.context.page(title)
    except BadValue as error:
        raise InputError(f"{error}. Give the title as the wiki shows it.") from None
    if not garden.pages.reading(page.base) and not any(garden.wiki.documents([page.base])):
        hint = suggestion(title, map(garden.site.title, garden.pages.all())) or " Check its spelling and namespace."
        raise InputError(f'The wiki has no page "{garden.site.title(page.base)}".{hint}')
    return page
