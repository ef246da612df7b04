"""Wires the steps of a pass to one wiki and its state. The steps themselves know nothing of this module."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.guards.edit_wars import EditWars
from smw_gardener.garden.guards.guards import Guards
from smw_gardener.garden.guards.scope import Scope
from smw_gardener.garden.outputs import Outputs
from smw_gardener.garden.planning.doubt_problems import doubt_problems
from smw_gardener.garden.planning.doubts import DoubtFinder
from smw_gardener.garden.planning.loops import LoopGuard
from smw_gardener.garden.planning.placement import Placement
from smw_gardener.garden.planning.planner import Planner
from smw_gardener.garden.planning.restraints import RestrainedDrafter
from smw_gardener.garden.planning.reuse import EditReuse
from smw_gardener.garden.reading.reader import Reader
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.reasoning.feedback import feedback_problems
from smw_gardener.garden.reasoning.problems import schema_problems
from smw_gardener.garden.reasoning.reasoner import Reasoner
from smw_gardener.garden.result import InDoubt
from smw_gardener.garden.state.database import State
from smw_gardener.garden.state.tables import Tables
from smw_gardener.model.errors import Problem
from smw_gardener.model.values import Page
from smw_gardener.wiki.protocol import Progress, Wiki, no_progress


@dataclass(frozen=True)
class Garden:
    """A wiki that has been opened for one pass or one question."""

    settings: Settings
    wiki: Wiki
    tables: Tables
    reader: Reader
    reasoner: Reasoner
    outputs: Outputs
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
        reader, outputs = Reader(wiki, tables, progress, settings.premises), Outputs(wiki.site, tables.pages.exists)
        edit_wars = EditWars(wiki, outputs, settings.max_reverts, lambda page: tables.agenda.has("contest", page))
        return cls(settings, wiki, tables, reader, reasoner, outputs, edit_wars, progress, tuple(state_problems))

    def with_rule_files(self, files: tuple[Path, ...]) -> "Garden":
        """Goes on with other rule files, on what has been read so far. The new garden replaces this one."""
        self.reasoner.use_rule_files(files)
        return replace(self, settings=self.settings.but(rules=files))

    def scope(self, closure: Closure) -> Scope:
        return Scope(self.settings.scope, closure.context, closure.names, closure.rows, closure.is_in_doubt)

    def guards(self, closure: Closure) -> Guards:
        return Guards(closure.context, self.outputs, self.wiki.account, self.scope(closure), self.edit_wars)

    def loop_guard(self, closure: Closure) -> LoopGuard:
        return LoopGuard(closure, self.wiki, self.outputs, self.tables.own_edits)

    def planner(self, closure: Closure, loops: LoopGuard | None = None) -> Planner:
        guards = self.guards(closure)
        placement = Placement(closure, guards, self.wiki, self._with_data_pages(closure))
        drafter = RestrainedDrafter(closure, self.outputs, self.settings, placement, loops or self.loop_guard(closure))
        return Planner(drafter, guards, self.wiki, self.progress)

    def edit_reuse(self, closure: Closure) -> EditReuse:
        return EditReuse(closure, self.tables.state, self.wiki, self.settings, self.outputs)

    def _with_data_pages(self, closure: Closure) -> Container[Page]:
        if self.settings.write_to != "data_pages":
            return ()
        return Scope(self.settings.data_pages.scope, closure.context, closure.names, closure.rows)

    def in_doubt(self, closure: Closure) -> list[InDoubt]:
        """Lists all that is in doubt: as it was stored for the pages that are planned, and afresh for the others."""
        if not closure.has_doubt:
            return []
        unplanned = set(map(self.outputs.subject, self.tables.agenda.pages("plan")))
        items, finder = list(self.tables.doubts.items(but_for=unplanned)), DoubtFinder(closure)
        for page in unplanned:
            items += finder.listed(finder.on(page, self.outputs.written_about(page, closure.pages.reading)))
        return sorted(items)

    def doubt_problems(self, closure: Closure, in_doubt: Sequence[InDoubt]) -> list[Problem]:
        return doubt_problems(closure, in_doubt, "all" if self.wiki.is_live else "minor")

    def problems(self, closure: Closure) -> list[Problem]:
        """Lists what reading and reasoning found wrong with the state, the pages and the rules."""
        of_reading = [*self.state_problems, *self.reader.problems, *self.wiki.problems]
        return [*of_reading, *closure.program.problems, *schema_problems(closure), *feedback_problems(closure)]
