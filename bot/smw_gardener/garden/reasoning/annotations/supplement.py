"""Supplies the authors and dates of annotations from page histories, as far as some rule asks for them."""

from collections.abc import Iterator
from typing import cast

from smw_gardener.engine.engine import Engine
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.guards.opt_out import NOBOTS
from smw_gardener.garden.guards.scope import Scope
from smw_gardener.garden.reasoning.annotations.attribution import UNTRACED, Attribution
from smw_gardener.garden.reasoning.annotations.related import RelatedTerms
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.reasoning.supplements import Supplement
from smw_gardener.model.errors import Problem
from smw_gardener.model.rules import Program, Row
from smw_gardener.model.site import Site
from smw_gardener.model.values import TEMPLATE, Page
from smw_gardener.model.wording import counted
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.kwrl.demand import Demand, carried
from smw_gardener.syntax.kwrl.relations import CLOSED, DATE
from smw_gardener.wiki.protocol import Reading, Wiki

_NAME = "annotations"
_OPT_OUTS = {NOBOTS, Page(TEMPLATE, "Bots")}


def supplement(program: Program, snapshot: Snapshot, settings: Settings, wiki: Wiki, engine: Engine) -> Supplement:
    demand = Demand(carried(program))
    if not demand.questions:
        return Supplement(_NAME)
    attribution = Attribution(snapshot, wiki, demand, settings.today)
    scope = Scope(settings.scope, snapshot.context, snapshot.names, engine.rows)
    data_scope = Scope(settings.data_pages.scope, snapshot.context, snapshot.names, engine.rows)

    def gets_block(reading: Reading) -> bool:
        """Only a block enters the page's history, which dates a derived annotation."""
        has_data_page = settings.write_to == "data_pages" and reading.page in data_scope
        return not has_data_page and _is_writable(reading, scope, snapshot.site)

    def rows(reading: Reading) -> Iterator[Row]:
        if not reading.redirect and not reading.withheld:
            yield from attribution.rows(reading)
            if DATE in demand.relations and not gets_block(reading):
                yield Row(CLOSED, (reading.page,))

    dated = [question.topic for question in demand.questions if question.relation == DATE]
    implying = sorted(map(repr, RelatedTerms(snapshot).links(dated)))
    where = (settings.scope, settings.write_to, settings.data_pages.scope)
    return Supplement(_NAME, digest(demand.questions, implying, where, settings.today), rows)


def problems(program: Program, engine: Engine, site: Site) -> list[Problem]:
    """Reports the pages whose history tells too little. The engine must have been updated with the program."""
    if not Demand(carried(program)).questions:
        return []
    pages = [cast("Page", held.values[0]) for held in engine.rows(UNTRACED, None)]
    if not pages:
        return []
    message = (
        f"On {counted(len(pages), 'page')} such as this, the history does not tell who added an annotation that a "
        "rule asks about, so it has no author and no date. It may come from Lua, or a revision may be hidden. "
        "Writing it in the page's text gives it both."
    )
    return [Problem(min(map(site.title, pages)), message)]


def _is_writable(reading: Reading, scope: Scope, site: Site) -> bool:
    if reading.page.namespace not in site.semantic_namespaces or reading.protected:
        return False
    return _OPT_OUTS.isdisjoint(reading.templates) and reading.page in scope
