"""Opens a wiki with its state, and starts afresh when the state is damaged."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from typing import TypeVar

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.reasoning import rulebook
from smw_gardener.garden.state.database import State, copied_state, discard, is_damage, stored_state
from smw_gardener.garden.state.kept_edits import end_dry_runs
from smw_gardener.garden.state.upkeep import tidy_if_due
from smw_gardener.model.errors import Problem
from smw_gardener.wiki.protocol import Progress, Wiki, no_progress

T = TypeVar("T")


def in_stored_state(settings: Settings, wiki: Wiki, progress: Progress, work: Callable[[Garden], T]) -> T:
    """Does the work in the state itself, or in a new one if that is damaged. The caller holds the lock."""
    folder = settings.state_folder

    def work_in_state(problems: Sequence[Problem] = ()) -> T:
        with stored_state(folder) as state:
            end_dry_runs(state)
            result = work(Garden.open(settings, wiki, state, progress, problems))
            if folder and not state.has_failed:
                tidy_if_due(state)
            return result

    try:
        return work_in_state()
    except Exception as error:
        if not (folder and is_damage(error)):
            raise
        discard(folder)
    return work_in_state([Problem(str(folder), "The state was damaged, and has been made anew.")])


@contextmanager
def viewed(settings: Settings, progress: Progress = no_progress, *, full: bool = False) -> Iterator[Garden]:
    """Reads the wiki and reasons over it in a copy of the state, for the commands that save nothing."""
    rulebook.check_files(settings.rules)
    folder = settings.state_folder
    with closing(connect(settings)) as wiki, ExitStack() as stack:

        def up_to_date(state: State, problems: Sequence[Problem] = ()) -> Garden:
            garden = Garden.open(settings, wiki, state, progress, problems)
            garden.reader.sync(full=full)
            garden.reasoner.reason()
            state.seed()
            return garden

        try:
            garden = up_to_date(stack.enter_context(copied_state(folder)))
        except Exception as error:
            if not is_damage(error):
                raise
            problem = Problem(str(folder), "The state is damaged. The next run replaces it.")
            garden = up_to_date(stack.enter_context(copied_state(None)), [problem])
        yield garden
