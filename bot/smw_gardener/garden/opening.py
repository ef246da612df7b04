"""Opens a wiki with its state, and starts afresh when the state is damaged."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from typing import TypeVar

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.reasoning import rulebook
from smw_gardener.garden.state.database import (
    State,
    borrowed_state,
    copied_state,
    discard,
    is_damage,
    stored_note,
    stored_state,
)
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


def viewed(
    settings: Settings, progress: Progress = no_progress, *, full: bool = False
) -> AbstractContextManager[Garden]:
    """Reads the wiki and reasons over it in a copy of the state, for long work that saves nothing."""
    return _thrown_away(settings, progress, full=full, is_question=False)


def consulted(settings: Settings, progress: Progress = no_progress) -> AbstractContextManager[Garden]:
    """Like `viewed`, for a question. It neither copies the state nor parses a known export, unless it must."""
    return _thrown_away(settings, progress, full=False, is_question=True)


@contextmanager
def _thrown_away(settings: Settings, progress: Progress, *, full: bool, is_question: bool) -> Iterator[Garden]:
    rulebook.check_files(settings.rules)
    folder = settings.state_folder
    cursor = stored_note(folder, "cursor") if is_question and not settings.is_live else None
    with closing(connect(settings, cursor=cursor or "")) as wiki, ExitStack() as stack:

        def up_to_date(state: State, problems: Sequence[Problem] = ()) -> Garden:
            garden = Garden.open(settings, wiki, state, progress, problems)
            garden.reader.sync(full=full)
            garden.reasoner.reason()
            if is_question and state.may_seed:
                garden.reasoner.prepare_for_questions()
            state.seed()
            return garden

        try:
            garden = up_to_date(stack.enter_context(borrowed_state(folder) if is_question else copied_state(folder)))
        except Exception as error:
            if not is_damage(error):
                raise
            problem = Problem(str(folder), "The state is damaged. The next run replaces it.")
            garden = up_to_date(stack.enter_context(copied_state(None)), [problem])
        yield garden
