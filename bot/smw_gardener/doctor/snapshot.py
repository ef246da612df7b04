"""What the bot's next pass would work with: a copy of its state, brought up to date with the wiki."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from smw_gardener.doctor.findings import Finding, examples
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.state.database import State, copied_state, is_damage
from smw_gardener.garden.state.tables import Tables
from smw_gardener.garden.state.withheld import Withheld
from smw_gardener.model.errors import Problem
from smw_gardener.model.property_types import SORT_KEY
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import PROPERTY, Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki.protocol import Progress, Update, Wiki

_GAP_REMEDY = (
    "Mend the causes named here, or run the bot on a live wiki with SMW. "
    "Until then, what depends on these pages is in doubt."
)


class Snapshot:
    def __init__(self, wiki: Wiki, state: State, progress: Progress, withheld: Withheld) -> None:
        self._wiki, self._state = wiki, state
        with state.transaction():
            self.pages = Tables.open(state, wiki).pages
            withholds_others = self.pages.withhold(withheld)
        self.is_from_state = bool(self.pages.cursor) and not withholds_others
        """Whether earlier passes read some of it."""
        self._store(wiki.sync(self.pages, full=not self.is_from_state, may_purge=False, progress=progress))
        self.schema = Schema(wiki.site, self.pages.property_facts(), Redirects(dict(self.pages.redirects())))

    def read_again(self, pages: Iterable[Page]) -> None:
        self._store(self._wiki.reread(sorted(pages), self.pages))

    def findings(self) -> Iterator[Finding]:
        """How much was read, and what the bot itself knows that it could not read."""
        title = self.schema.site.title
        readings = list(self.pages.readings())
        facts = [fact for reading in readings for fact in reading.facts if fact.predicate != SORT_KEY]
        yield Finding("reading", "ok", f"Read {counted(len(facts), 'fact')} on {counted(len(readings), 'page')}.")
        yield from map(_of_problem, self._wiki.problems)
        for reason, pages in _by_reason(self.pages.unread()).items():
            fault, _, remedy = reason.partition("; ")
            message = f"{counted(len(pages), 'page')} could not be read: {fault}."
            remedy = remedy[:1].upper() + remedy[1:] + "." if remedy else "Look at these pages, and run again."
            yield Finding("reading", "mismatch", message, remedy, examples(map(title, pages)))
        if gaps := self.pages.gaps():
            message = f"{counted(len(gaps), 'page')} may state more than the bot could read."
            shown = examples(f"{title(page)}: {reason}" for page, reason in gaps.items())
            yield Finding("reading", "warning", message, _GAP_REMEDY, shown)
        if lost := [f"{title(reading.page)}: {line}" for reading in readings for line in reading.unstored]:
            message = f"SMW did not store {counted(len(lost), 'line')} of the bot's blocks."
            remedy = "Look for a warning of SMW on the page, and at the property's type and allowed values."
            yield Finding("reading", "warning", message, remedy, examples(lost))

    def unused_properties(self) -> list[Page]:
        """The properties that have a page, but of which no value was read."""
        described = [each.page for each in self.pages.readings(PROPERTY) if not (each.redirect or each.withheld)]
        used = {
            self.schema.redirects.term(fact.predicate) for reading in self.pages.readings() for fact in reading.facts
        }
        used.update(field for page in described for field in self.schema.type_of(page).fields)
        return [page for page in described if page not in used and not self.schema.is_special(page)]

    def _store(self, updates: Iterable[Update]) -> None:
        with self._state.transaction():
            for update in updates:
                self.pages.store(update)


@contextmanager
def taken(settings: Settings, wiki: Wiki, progress: Progress, withheld: Withheld) -> Iterator[Snapshot]:
    """The stored state is left as it is. A damaged one is passed over, as the next run would replace it."""
    with ExitStack() as stack:

        def take(folder: Path | None) -> Snapshot:
            return Snapshot(wiki, stack.enter_context(copied_state(folder)), progress, withheld)

        try:
            snapshot = take(settings.state_folder)
        except Exception as error:
            if not is_damage(error):
                raise
            snapshot = take(None)
        yield snapshot


def _of_problem(problem: Problem) -> Finding:
    """A problem's last sentence is its remedy."""
    fault, _, remedy = problem.message.rpartition(". ")
    if not fault:
        return Finding("reading", "warning", f"{problem.source}: {problem.message}", "Mend that, and run again.")
    return Finding("reading", "warning", f"{problem.source}: {fault}.", remedy)


def _by_reason(reasons: dict[Page, str]) -> dict[str, list[Page]]:
    pages = defaultdict(list)
    for page, reason in reasons.items():
        pages[reason].append(page)
    return pages
