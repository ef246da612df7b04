"""The authors and dates of one page's annotations, from its history."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date
from typing import TYPE_CHECKING

from smw_gardener.garden.reasoning.annotations.timeline import Timeline
from smw_gardener.garden.reasoning.hierarchy import Hierarchy
from smw_gardener.garden.reasoning.supplements import is_by_bot
from smw_gardener.model.facts import Fact, in_category
from smw_gardener.model.property_types import Source
from smw_gardener.model.rules import Row
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import USER, Date, Page
from smw_gardener.syntax.kwrl import statements
from smw_gardener.syntax.kwrl.demand import Demand
from smw_gardener.syntax.kwrl.functions import WikiFunctions
from smw_gardener.syntax.kwrl.names import Names
from smw_gardener.syntax.kwrl.relations import ASSERTED, AUTHOR, DATE, ORIGIN, SHOWN, Claim
from smw_gardener.wiki import block_text
from smw_gardener.wiki.block import Block
from smw_gardener.wiki.protocol import Reading, Revision
from smw_gardener.wiki.wikitext import read_page

if TYPE_CHECKING:
    from smw_gardener.garden.garden import Garden

UNTRACED = "kwrl untraced"
"""The relation of (page): its history does not tell who added an annotation that a rule asks about."""


class Attribution:
    """Good until the garden reasons again."""

    def __init__(self, garden: "Garden", demand: Demand) -> None:
        self._garden, self._context, self._demand = garden, garden.context, demand
        self._functions = WikiFunctions(Names(garden.context))
        self._hierarchy, self._timeline = Hierarchy(garden.asserted), Timeline(garden.wiki)

    def rows(self, reading: Reading) -> Iterator[Row]:
        facts = list(map(self._context.schema.redirects.fact, reading.facts))
        stated = self._claims(facts)
        yield from self._of_stated(reading, stated)
        if DATE in self._demand.relations:
            yield from self._of_derived(reading, self._shown(reading.page, facts, reading.block) - stated)

    def _of_stated(self, reading: Reading, stated: set[Claim]) -> Iterator[Row]:
        page = reading.page

        def read(text: str, source: Source) -> set[Claim]:
            return self._claims(self._facts(page, block_text.split(text, self._context.site).human_text, source))

        asked = {claim: relations for claim in stated if (relations := self._demand.of(claim))}
        # Only SMW knows what it calls a subobject without a name, so no old text can be compared with one.
        traced = {c for c, relations in asked.items() if relations != {ASSERTED} and not c.item.is_anonymous}
        edits = self._timeline.edits(reading, traced, read)
        for claim in asked:
            yield from (claim.row(ASSERTED), claim.row(SHOWN), claim.row(ORIGIN, page))
        for claim, edit in edits.items():
            yield from _dated(claim, edit)
            if not is_by_bot(edit, self._garden.wiki) and (user := user_page(edit.editor, self._context.site)):
                yield from (claim.row(AUTHOR, user), claim.row(ORIGIN, user))
        if traced - edits.keys():
            yield Row(UNTRACED, (page,))

    def _of_derived(self, reading: Reading, shown: set[Claim]) -> Iterator[Row]:
        """The edit that first put a derived annotation on its page tells when it was first derived."""
        page = reading.page

        def read(text: str, source: Source) -> set[Claim]:
            layout = block_text.split(text, self._context.site)
            return self._shown(page, self._facts(page, layout.human_text, source), layout.block)

        asked = {claim for claim in shown if DATE in self._demand.of(claim)}
        yield from (claim.row(SHOWN) for claim in asked)
        for claim, edit in self._timeline.edits(reading, asked, read).items():
            yield from _dated(claim, edit, self._garden.settings.today or date.max)

    def _facts(self, page: Page, text: str, source: Source) -> list[Fact]:
        schema = self._context.schema
        return list(map(schema.redirects.fact, read_page(page, text, schema, source).facts))

    def _shown(self, page: Page, facts: list[Fact], block: Block) -> set[Claim]:
        """With what SMW answers by itself, for which the bot writes no line."""
        facts = [*facts, *self._in_block(page, block)]
        return self._claims([*facts, *(implied for fact in facts for implied in self._hierarchy.implied(fact))])

    def _in_block(self, page: Page, block: Block) -> Iterator[Fact]:
        context = self._context
        for line in block.lines:
            subject = page._replace(subobject=line.subobject)
            with suppress(BadValue):
                if line.property:
                    predicate = context.predicate(line.property)
                    yield Fact(subject, predicate, context.parsed(predicate, line.value))
                else:
                    yield in_category(subject, context.category(line.value))

    def _claims(self, facts: Iterable[Fact]) -> set[Claim]:
        return set(statements.claims(facts, self._functions))


def user_page(name: str, site: Site) -> Page | None:
    """None for a hidden editor, and for one of another wiki whose edits were imported."""
    with suppress(BadValue):
        return site.page(f"{site.namespace_name(USER)}:{name}")
    return None


def _dated(claim: Claim, edit: Revision, latest: date = date.max) -> Iterator[Row]:
    """Where the config fixes `today`, the bot's saves still have the time of the wiki's clock, which may be later."""
    with suppress(ValueError):
        day = min(date.fromisoformat(edit.timestamp.partition("T")[0]), latest)
        yield claim.row(DATE, Date(day.year, day.month, day.day))
