"""What a caller's `inspect` function may look at when a pass has ended."""

from collections.abc import Callable, Set
from dataclasses import dataclass
from typing import TypeAlias

from smw_gardener.engine.engine import Engine
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.result import Result
from smw_gardener.garden.state.agenda import Agenda
from smw_gardener.garden.state.database import State
from smw_gardener.garden.state.pages import Pages
from smw_gardener.garden.state.remarks import Remarks
from smw_gardener.model.facts import Fact
from smw_gardener.model.rules import Program
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.syntax.context import Context
from smw_gardener.wiki.protocol import Progress, Wiki


@dataclass(frozen=True)
class Inspection:
    """The closure, with the wiki and the state still open. Programs rely on these names, so none may go."""

    closure: Closure
    settings: Settings
    wiki: Wiki
    progress: Progress
    site: Site
    context: Context
    program: Program
    names: Set[Page]
    asserted: Callable[[Page], list[Fact]]
    subjects_on: Callable[[Page], list[Page]]
    engine: Engine
    state: State
    pages: Pages
    agenda: Agenda
    remarks: Remarks

    @classmethod
    def of(cls, garden: Garden) -> "Inspection":
        closure, tables = garden.reasoner.closure(), garden.tables
        return cls(
            closure=closure,
            settings=garden.settings,
            wiki=garden.wiki,
            progress=garden.progress,
            site=closure.site,
            context=closure.context,
            program=closure.program,
            names=closure.names,
            asserted=closure.asserted,
            subjects_on=closure.subjects_on,
            engine=garden.reasoner.engine,
            state=tables.state,
            pages=tables.pages,
            agenda=tables.agenda,
            remarks=tables.remarks,
        )


Inspect: TypeAlias = Callable[[Inspection, Result], None]
"""Called with the result of a pass, to make a report with proofs for instance."""
