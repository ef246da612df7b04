"""Concepts as views: each is a relation that queries, rules and other concepts can read."""

import re

from smw_gardener.model.errors import Origin
from smw_gardener.model.messages.phrases import phrase
from smw_gardener.model.rules import Atom, Program, Var, member_atom
from smw_gardener.model.values import Page
from smw_gardener.syntax.ask.describe import QueryDescriber
from smw_gardener.syntax.ask.parser import parse
from smw_gardener.syntax.ask.relations import CONCEPT_IN, CONCEPT_MEMBER
from smw_gardener.syntax.ask.translate import Translator
from smw_gardener.syntax.ask.tree import Node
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
    """Compiles a concept to a relation of its members. Raises RuleError."""
    builder = Builder(context, context.site.title(page), origin, query)
    node = parse_concept(builder, query)
    body = Translator(builder, "concept").query(node, _X)
    reason = QueryDescriber(context.site, ()).reason(node)
    builder.reason = reason if len(reason) <= _MAX_REASON else ""
    builder.add(Atom(CONCEPT_MEMBER, (page, _X)), body)
    return builder.program


def category_rule(page: Page, origin: Origin, context: Context) -> Program:
    """Puts the members of a concept in the categories of its page, which the caller gives as rows of CONCEPT_IN."""
    reason = phrase("fact-in", page=QueryDescriber(context.site, ()).name(page), category="{category}")
    builder = Builder(context, context.site.title(page), origin, reason=reason)
    builder.add(member_atom(_X, _CATEGORY), [Atom(CONCEPT_IN, (page, _CATEGORY)), Atom(CONCEPT_MEMBER, (page, _X))])
    return builder.program
