"""Concepts as views: each is a relation that queries, rules and other concepts can read."""

import re
from collections.abc import Mapping

from smw_gardener.model.errors import Origin
from smw_gardener.model.rules import Atom, Not, Program, Var, member_atom
from smw_gardener.model.values import Page
from smw_gardener.syntax.ask.describe import QueryDescriber
from smw_gardener.syntax.ask.parser import parse
from smw_gardener.syntax.ask.relations import CONCEPT_DEFINED, CONCEPT_DOUBTFUL, CONCEPT_IN, CONCEPT_MEMBER
from smw_gardener.syntax.ask.translate import Translator
from smw_gardener.syntax.ask.tree import Negation, Node, concepts_in, walk
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context

_X, _CATEGORY = Var("page"), Var("category")
_MAX_REASON = 200


def parse_concept(builder: Builder, query: str) -> Node:
    """Parses a concept's query. It means what it means to SMW, so it has no variables."""
    if re.search(r"[\x00-\x08\x7f]", query):  # how a reading marks what it could not expand
        raise builder.error("it uses a template or tag that could not be expanded.", "Write the value out.")
    return parse(builder, query.replace("&lt;", "<").replace("&gt;", ">"), has_variables=False)


def compile_concept(page: Page, query: str, origin: Origin, context: Context) -> Program:
    """Compiles a concept to a relation of its members. Raises RuleError.

    The caller gives the categories of the concept's page as rows of CONCEPT_IN.
    """
    builder = Builder(context, context.site.title(page), origin, query)
    node, words = parse_concept(builder, query), QueryDescriber(context.site, ())
    body = Translator(builder, "concept").query(node, _X)
    builder.add(Atom(CONCEPT_DEFINED, (page,)), [])
    for used in concepts_in(node):
        builder.add(Atom(CONCEPT_DOUBTFUL, (page,)), [Not(Atom(CONCEPT_DEFINED, (used,)))])
        builder.add(Atom(CONCEPT_DOUBTFUL, (page,)), [Atom(CONCEPT_DOUBTFUL, (used,))])
    reason = f"{{page}} {words.phrase(node)}"
    builder.reason = reason if len(reason) <= _MAX_REASON else ""
    builder.add(member := Atom(CONCEPT_MEMBER, (page, _X)), body)
    builder.reason = f"{words.name(page)} is in {{category}}"
    builder.add(member_atom(_X, _CATEGORY), [Atom(CONCEPT_IN, (page, _CATEGORY)), member])
    return builder.program


def self_denying(definitions: Mapping[Page, Node]) -> list[Page]:
    """Finds the concepts that negate a concept that leads back to them."""
    uses = {page: concepts_in(node) for page, node in definitions.items()}
    found = []
    for page, node in definitions.items():
        reached = [used for part in walk(node) if isinstance(part, Negation) for used in concepts_in(part)]
        seen = set(reached)
        for concept in reached:
            reached += (new := set(uses.get(concept, ())) - seen)
            seen |= new
        if page in seen:
            found.append(page)
    return found
