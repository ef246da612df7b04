"""Concepts as predicates of LP notation, as in `Fans(x) :- ComedyFan(x)`."""

from smw_gardener.model.errors import Origin
from smw_gardener.model.rules import Atom, Term, Var, member_atom
from smw_gardener.model.values import CATEGORY, CONCEPT, Page
from smw_gardener.syntax.ask.relations import CONCEPT_MEMBER
from smw_gardener.syntax.builder import Builder, digest
from smw_gardener.syntax.describe import IN_CONCEPT
from smw_gardener.syntax.yaml_entries import BUILTIN

_X = Var("_x")


def prefix_of(builder: Builder, name: str) -> int | None:
    """Gives the namespace that the name starts with, if it does."""
    prefix, colon, _ = name.partition(":")
    return builder.context.site.namespace_number(prefix) if colon else None


def concept_condition(builder: Builder, name: str, subject: Term) -> Atom | None:
    """Makes the condition that the subject is in the concept of that name, or None if the name means a category."""
    context, namespace = builder.context, prefix_of(builder, name)
    if namespace == CONCEPT:
        return _in_concept(builder, context.page(name), None, subject)
    if namespace == CATEGORY or context.is_builtin or not context.concepts:
        return None
    concept, category = context.site.page_in(CONCEPT, name), context.category(name)
    if concept not in context.concepts:
        return None
    if category in context.categories:
        one, other = map(context.site.title, (category, concept))
        builder.notice(f"{name} is read as {one}, but there is {other} too. Write the name with its prefix.")
        return None
    return _in_concept(builder, context.schema.redirects.term(concept), category, subject)


def _in_concept(builder: Builder, concept: Page, category: Page | None, subject: Term) -> Atom:
    """Rules may conclude the `category` of the same name. That is the same predicate, so its members count too."""
    relation = f"{IN_CONCEPT} {digest(concept, category)}"
    builder.add(Atom(relation, (concept, _X)), [Atom(CONCEPT_MEMBER, (concept, _X))])
    if category:
        # This counts as built in, so that nobody is told that the wiki lacks the category.
        builtin = Builder(builder.context, builder.name, Origin(f"{BUILTIN}concepts"), builder.text)
        builtin.add(Atom(relation, (concept, _X)), [member_atom(_X, category)])
        builder.program.extend(builtin.program)
    return Atom(relation, (concept, subject))
