"""All that KWRL adds to a pass. Nothing is read or fetched for it while no rule asks."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, cast

from smw_gardener.garden.guards.opt_out import NOBOTS
from smw_gardener.garden.reasoning.annotations.attribution import UNTRACED, Attribution, user_page
from smw_gardener.garden.reasoning.annotations.new_dates import new_date_rules
from smw_gardener.garden.reasoning.annotations.related import Related
from smw_gardener.garden.reasoning.annotations.votes import votes
from smw_gardener.model.errors import Origin, Problem
from smw_gardener.model.rules import Program, Row, Rule, atoms
from smw_gardener.model.values import TEMPLATE, Page, Text
from smw_gardener.model.wording import counted
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.files import read_text
from smw_gardener.syntax.kwrl import statements
from smw_gardener.syntax.kwrl.demand import Demand, carried, questions
from smw_gardener.syntax.kwrl.functions import WikiFunctions
from smw_gardener.syntax.kwrl.names import Names
from smw_gardener.syntax.kwrl.provenance import author_rules, origin_rules
from smw_gardener.syntax.kwrl.relations import ASSERTED, AUTHOR, CLOSED, DATE, ORIGIN, SIGNED, SPACE, TRIPLE, VOTE
from smw_gardener.syntax.kwrl.spaces import space_rules
from smw_gardener.wiki.protocol import Reading

if TYPE_CHECKING:
    from smw_gardener.garden.garden import Garden

BOT = "Gardener"
"""The author of the rules that name no other, whichever account the bot uses."""

_OPT_OUTS = {NOBOTS, Page(TEMPLATE, "Bots")}


def compile_files(paths: list[Path], garden: "Garden") -> Program:
    from smw_gardener.syntax.kwrl.program import compile_kwrl  # few wikis use it, and every run would pay for it

    program = Program()
    for path in paths:
        program.extend(compile_kwrl(read_text(path), Origin(str(path), 1), garden.context))
    return program


class Annotations:
    """The `Supplement` that reads authors and dates from histories."""

    name = "annotations"

    def __init__(self, garden: "Garden") -> None:
        self._garden = garden
        self._demand = Demand()
        self._attribution: Attribution | None = None
        self._is_in_scope: Callable[[Page], bool] = bool

    def added_to(self, program: Program, author_of: Callable[[Rule], str | None]) -> Program:
        """With the rules and rows for what it asks of annotations. `author_of` knows the rules on the wiki."""
        garden, context = self._garden, self._garden.context
        used = {atom.relation for rule in program.rules for atom in atoms(rule.body)}
        result = Program()
        result.extend(program)
        if used & {AUTHOR, ORIGIN, DATE, ASSERTED}:
            asked = {relation: questions(program, relation) for relation in (AUTHOR, ORIGIN, DATE, ASSERTED)}
            result.rows += [question.row for relation in (AUTHOR, DATE, ASSERTED) for question in asked[relation]]
            result.extend(author_rules(program, asked[AUTHOR], self._authors(program, author_of)))
            result.extend(origin_rules(program, asked[ORIGIN], Related(garden).sources))
            result.rules += new_date_rules(asked[DATE], context)
        if used & {TRIPLE, statements.BY_HAND}:
            result.rules += statements.reading_rules(WikiFunctions(Names(context)))
        if VOTE in used:
            result.extend(votes(garden))
        if SPACE in used:
            spaces = garden.settings.spaces.items()
            result.extend(space_rules({n: s.query for n, s in spaces}, {n: s.within for n, s in spaces}, context))
        return result

    def demand(self, program: Program) -> str:
        from smw_gardener.garden.guards.scope import scope_test  # it needs the whole Garden

        garden, self._demand = self._garden, Demand(carried(program))
        if not self._demand.questions:
            return ""
        self._attribution, self._is_in_scope = Attribution(garden, self._demand), scope_test(garden)
        dated = [question.topic for question in self._demand.questions if question.relation == DATE]
        implying = sorted(map(repr, Related(garden).links(dated)))
        return digest(self._demand.questions, implying, garden.settings.scope, garden.settings.today)

    @property
    def reads_blocks(self) -> bool:
        """Whether the bot's own saves change its rows."""
        return DATE in self._demand.relations

    def rows(self, reading: Reading) -> Iterator[Row]:
        if self._attribution and not reading.redirect:
            yield from self._attribution.rows(reading)
            if self.reads_blocks and self._is_closed(reading):
                yield Row(CLOSED, (reading.page,))

    def problems(self) -> list[Problem]:
        """After the engine's update."""
        garden = self._garden
        pages = [held.values[0] for held in garden.engine.rows(UNTRACED, None)] if self._demand.questions else []
        if not pages:
            return []
        message = (
            f"On {counted(len(pages), 'page')} such as this, the history does not tell who added an annotation that a "
            "rule asks about, so it has no author and no date. It may come from Lua, or a revision may be hidden. "
            "Writing it in the page's text gives it both."
        )
        return [Problem(min(garden.site.title(cast("Page", page)) for page in pages), message)]

    def _is_closed(self, reading: Reading) -> bool:
        is_semantic = reading.page.namespace in self._garden.site.semantic_namespaces
        is_open = is_semantic and not reading.protected and _OPT_OUTS.isdisjoint(reading.templates)
        return not (is_open and self._is_in_scope(reading.page))

    def _authors(self, program: Program, on_wiki: Callable[[Rule], str | None]) -> Callable[[Rule], Page | None]:
        signed = {row.values[0]: cast("Page", row.values[1]) for row in program.rows if row.relation == SIGNED}

        def author(rule: Rule) -> Page | None:
            name = on_wiki(rule)
            return signed.get(Text(rule.origin.source)) or user_page(BOT if name is None else name, self._garden.site)

        return author
