"""The tables of one wiki's state."""

from dataclasses import dataclass

from smw_gardener.garden.state.agenda import Agenda
from smw_gardener.garden.state.database import State
from smw_gardener.garden.state.doubts import DoubtList
from smw_gardener.garden.state.own_edits import OwnEdits
from smw_gardener.garden.state.pages import Pages
from smw_gardener.garden.state.remarks import Remarks
from smw_gardener.garden.state.subobjects import Subobjects
from smw_gardener.wiki.protocol import Wiki


@dataclass(frozen=True)
class Tables:
    """All of the state but the closure, for which the engine has tables of its own."""

    state: State
    pages: Pages
    agenda: Agenda
    remarks: Remarks
    subobjects: Subobjects
    doubts: DoubtList
    own_edits: OwnEdits

    @classmethod
    def open(cls, state: State, wiki: Wiki) -> "Tables":
        """Creates those that are missing. Raises InputError if the state is another wiki's."""
        site = wiki.site
        kind = "the wiki" if wiki.is_live else "an export of"
        state.claim(f"{kind} {site.identity}", f'{kind} "{site.name}" ({site.identity})')
        agenda, own_edits = Agenda(state.db), OwnEdits(state.db, wiki.account if wiki.is_live else "", site)
        pages = Pages(state, agenda, site, own_edits)
        return cls(state, pages, agenda, Remarks(state.db), Subobjects(state.db), DoubtList(state.db), own_edits)
