"""The authors and dates of one page's annotations, from its history."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date

from smw_gardener.garden.lines import fact_of
from smw_gardener.garden.reading.revisions import bots_content, is_by_bot, peoples_text
from smw_gardener.garden.reasoning.annotations.timeline import Timeline
from smw_gardener.garden.reasoning.hierarchy import Hierarchy
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.model.facts import Fact
from smw_gardener.model.property_types import Source
from smw_gardener.model.rules import Row
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import USER, Date, Page
from smw_gardener.syntax.kwrl import statements
from smw_gardener.syntax.kwrl.demand import Demand
from smw_gardener.syntax.kwrl.functions import WikiFunctions
from smw_gardener.syntax.kwrl.names import Names
from smw_gardener.syntax.kwrl.relations import ASSERTED, AUTHOR, DATE, ORIGIN, SHOWN, Claim
from smw_gardener.wiki.content import Content
from smw_gardener.wiki.protocol import Reading, Revision, Wiki
from smw_gardener.wiki.wikitext import read_page

UNTRACED = "kwrl untraced"
"""The relation of (page): its history does not tell who added an annotation that a rule asks about."""


class Attribution:
    """Gives the rows that `demand` asks for. `today` is the date that the config fixes, if it does."""

    def __init__(self, snapshot: Snapshot, wiki: Wiki, demand: Demand, today: date | None) -> None:
        self._context, self._wiki, self._demand, self._today = snapshot.context, wiki, demand, today
        self._functions = WikiFunctions(Names(snapshot.context))
        self._hierarchy, self._timeline = Hierarchy(snapshot.asserted), Timeline(wiki)

    def rows(self, reading: Reading) -> Iterator[Row]:
        facts = list(map(self._context.schema.redirects.fact, reading.facts))
        stated = self._claims(facts)
        yield from self._of_stated(reading, stated)
        if DATE in self._demand.relations:
            yield from self._of_derived(reading, self._shown(reading.page, facts, reading.block) - stated)

    def _of_stated(self, reading: Reading, stated: set[Claim]) -> Iterator[Row]:
        page = reading.page

        def read(text: str, source: Source) -> set[Claim]:
            return self._claims(self._facts(page, peoples_text(text, self._context.site), source))

        asked = {claim: relations for claim in stated if (relations := self._demand.of(claim))}
        # Only SMW knows what it calls a subobject without a name, so no old text can be compared with one.
        traced = {c for c, relations in asked.items() if relations != {ASSERTED} and not c.item.is_anonymous}
        edits = self._timeline.edits(reading, traced, read)
        for claim in asked:
            yield from (claim.row(ASSERTED), claim.row(SHOWN), claim.row(ORIGIN, page))
        for claim, edit in edits.items():
            yield from _dated(claim, edit)
            if not is_by_bot(edit, self._wiki) and (user := user_page(edit.editor, self._context.site)):
                yield from (claim.row(AUTHOR, user), claim.row(ORIGIN, user))
        if traced - edits.keys():
            yield Row(UNTRACED, (page,))

    def _of_derived(self, reading: Reading, shown: set[Claim]) -> Iterator[Row]:
        """Dates each derived annotation by the edit that first put it on its page."""
        page = reading.page

        def read(text: str, source: Source) -> set[Claim]:
            site = self._context.site
            return self._shown(page, self._facts(page, peoples_text(text, site), source), bots_content(text, site))

        asked = {claim for claim in shown if DATE in self._demand.of(claim)}
        yield from (claim.row(SHOWN) for claim in asked)
        for claim, edit in self._timeline.edits(reading, asked, read).items():
            yield from _dated(claim, edit, self._today or date.max)

    def _facts(self, page: Page, text: str, source: Source) -> list[Fact]:
        schema = self._context.schema
        return list(map(schema.redirects.fact, read_page(page, text, schema, source).facts))

    def _shown(self, page: Page, facts: list[Fact], written: Content) -> set[Claim]:
        """Finds the annotations that the page shows, with what SMW answers by itself."""
        facts = [*facts, *self._written_facts(page, written)]
        return self._claims([*facts, *(implied for fact in facts for implied in self._hierarchy.implied(fact))])

    def _written_facts(self, page: Page, written: Content) -> Iterator[Fact]:
        for line in written.lines:
            with suppress(BadValue):
                yield fact_of(line, page, self._context)

    def _claims(self, facts: Iterable[Fact]) -> set[Claim]:
        return set(statements.claims(facts, self._functions))


def user_page(name: str, site: Site) -> Page | None:
    """Finds the user's page, or None for a hidden editor and for one of another wiki whose edits were imported."""
    with suppress(BadValue):
        return site.page(f"{site.namespace_name(USER)}:{name}")
    return None


def _dated(claim: Claim, edit: Revision, latest: date = date.max) -> Iterator[Row]:
    """Where the config fixes `today`, the bot's saves still have the time of the wiki's clock, which may be later."""
    with suppress(ValueError):
        day = min(date.fromisoformat(edit.timestamp.partition("T")[0]), latest)
        yield claim.row(DATE, Date(day.year, day.month, day.day))
