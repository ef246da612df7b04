"""The helper rules and rows that a program needs for what it asks of annotations."""

from collections.abc import Callable, Mapping
from typing import cast

from smw_gardener.garden.config.settings import Space
from smw_gardener.garden.reasoning.annotations.attribution import user_page
from smw_gardener.garden.reasoning.annotations.new_dates import new_date_rules
from smw_gardener.garden.reasoning.annotations.related import RelatedTerms
from smw_gardener.garden.reasoning.annotations.votes import votes
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.state.database import State
from smw_gardener.model.rules import Program, Rule, atoms
from smw_gardener.model.values import Page, Text
from smw_gardener.syntax.kwrl import statements
from smw_gardener.syntax.kwrl.demand import Demand, carried, questions
from smw_gardener.syntax.kwrl.functions import WikiFunctions
from smw_gardener.syntax.kwrl.names import Names
from smw_gardener.syntax.kwrl.provenance import author_rules, origin_rules
from smw_gardener.syntax.kwrl.relations import ASSERTED, AUTHOR, DATE, ORIGIN, SIGNED, SPACE, TRIPLE, VOTE
from smw_gardener.syntax.kwrl.spaces import space_rules
from smw_gardener.wiki.protocol import Wiki

BOT = "Gardener"
"""The author of the rules that name no other, whichever account the bot uses."""


def asks_for_dates(program: Program) -> bool:
    return DATE in Demand(carried(program)).relations


class AnnotationRules:
    """`author_of` names who wrote a rule on the wiki, and gives None for any other rule."""

    def __init__(
        self,
        snapshot: Snapshot,
        spaces: Mapping[str, Space],
        wiki: Wiki,
        state: State,
        author_of: Callable[[Rule], str | None],
    ) -> None:
        self._snapshot, self._spaces, self._wiki, self._state = snapshot, spaces, wiki, state
        self._author_of = author_of

    def added_to(self, program: Program) -> Program:
        """Gives the program with what it needs. Nothing is read or fetched for what no rule asks."""
        context = self._snapshot.context
        used = {atom.relation for rule in program.rules for atom in atoms(rule.body)}
        result = Program()
        result.extend(program)
        if used & {AUTHOR, ORIGIN, DATE, ASSERTED}:
            asked = {relation: questions(program, relation) for relation in (AUTHOR, ORIGIN, DATE, ASSERTED)}
            result.rows += [question.row for relation in (AUTHOR, DATE, ASSERTED) for question in asked[relation]]
            result.extend(author_rules(program, asked[AUTHOR], self._authors(program)))
            result.extend(origin_rules(program, asked[ORIGIN], RelatedTerms(self._snapshot).sources))
            result.rules += new_date_rules(asked[DATE], context)
        if used & {TRIPLE, statements.BY_HAND}:
            result.rules += statements.reading_rules(WikiFunctions(Names(context)))
        if VOTE in used:
            result.extend(votes(self._snapshot, self._wiki, self._state))
        if SPACE in used:
            queries = {name: space.query for name, space in self._spaces.items()}
            parents = {name: space.within for name, space in self._spaces.items()}
            result.extend(space_rules(queries, parents, context))
        return result

    def _authors(self, program: Program) -> Callable[[Rule], Page | None]:
        signed = {row.values[0]: cast("Page", row.values[1]) for row in program.rows if row.relation == SIGNED}

        def author(rule: Rule) -> Page | None:
            if signer := signed.get(Text(rule.origin.source)):
                return signer
            name = self._author_of(rule)
            return user_page(BOT if name is None else name, self._snapshot.site)

        return author
