"""Wires the steps of a pass to one wiki and its state. The steps themselves know nothing of this module."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.guards.edit_wars import EditWars
from smw_gardener.garden.guards.guards import Guards
from smw_gardener.garden.guards.scope import Scope
from smw_gardener.garden.outputs import output_for
from smw_gardener.garden.outputs.protocol import Output
from smw_gardener.garden.planning.doubt_problems import doubt_problems
from smw_gardener.garden.planning.doubts import DoubtFinder
from smw_gardener.garden.planning.loops import LoopGuard
from smw_gardener.garden.planning.planner import Planner
from smw_gardener.garden.planning.restraints import RestrainedDrafter
from smw_gardener.garden.reading.reader import Reader
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.reasoning.problems import schema_problems
from smw_gardener.garden.reasoning.reasoner import Reasoner
from smw_gardener.garden.result import InDoubt
from smw_gardener.garden.state.database import State
from smw_gardener.garden.state.tables import Tables
from smw_gardener.model.errors import Problem
from smw_gardener.wiki.content import Content
from smw_gardener.wiki.protocol import Progress, Wiki, no_progress


@dataclass(frozen=True)
class Garden:
    """A wiki that has been opened for one pass or one question."""

    settings: Settings
    wiki: Wiki
    tables: Tables
    reader: Reader
    reasoner: Reasoner
    output: Output
    edit_wars: EditWars
    progress: Progress
    state_problems: tuple[Problem, ...]

    @classmethod
    def open(
        cls,
        settings: Settings,
        wiki: Wiki,
        state: State,
        progress: Progress = no_progress,
        state_problems: Sequence[Problem] = (),
    ) -> "Garden":
        """Reads no page yet. Raises InputError if the state is another wiki's."""
        with state.transaction():
            tables = Tables.open(state, wiki)
            reasoner = Reasoner(settings, wiki, tables, progress)
        reader, output = Reader(wiki, tables, progress, settings.premises), output_for(wiki.site)
        edit_wars = EditWars(wiki, output, settings.max_reverts, lambda page: tables.agenda.has("contest", page))
        return cls(settings, wiki, tables, reader, reasoner, output, edit_wars, progress, tuple(state_problems))

    def with_rule_files(self, files: tuple[Path, ...]) -> "Garden":
        """Goes on with other rule files, on what has been read so far. The new garden replaces this one."""
        self.reasoner.use_rule_files(files)
        return replace(self, settings=self.settings.but(rules=files))

    def scope(self, closure: Closure) -> Scope:
        return Scope(self.settings.scope, closure.context, closure.names, closure.rows, closure.is_in_doubt)

    def guards(self, closure: Closure) -> Guards:
        return Guards(closure.context, self.output, self.wiki.account, self.scope(closure), self.edit_wars)

    def loop_guard(self, closure: Closure) -> LoopGuard:
        return LoopGuard(closure, self.wiki, self.output, self.tables.own_edits)

    def planner(self, closure: Closure, loops: LoopGuard | None = None) -> Planner:
        drafter = RestrainedDrafter(closure, self.output, self.settings, loops or self.loop_guard(closure))
        return Planner(drafter, self.guards(closure), self.output, self.wiki, self.progress)

    def in_doubt(self, closure: Closure) -> list[InDoubt]:
        """Lists all that is in doubt: as it was stored for the pages that are planned, and afresh for the others."""
        if not closure.has_doubt:
            return []
        unplanned = set(map(self.output.subject, self.tables.agenda.pages("plan")))
        items, finder = list(self.tables.doubts.items(but_for=unplanned)), DoubtFinder(closure)
        for page in unplanned:
            holder = closure.pages.reading(self.output.holder(page))
            items += finder.listed(finder.on(page, self.output.written(holder) if holder else Content()))
        return sorted(items)

    def doubt_problems(self, closure: Closure, in_doubt: Sequence[InDoubt]) -> list[Problem]:
        return doubt_problems(closure, in_doubt, "all" if self.wiki.is_live else "minor")

    def problems(self, closure: Closure) -> list[Problem]:
        """Lists what reading and reasoning found wrong with the state, the pages and the rules."""
        of_reading = [*self.state_problems, *self.reader.problems, *self.wiki.problems]
        return [*of_reading, *closure.program.problems, *schema_problems(closure)]
