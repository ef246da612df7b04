"""Compiles the conclusions of a `default`: each holds unless something overrides it.

    Status(x, Open) :- body, not overridden(Status, x).
    overridden(Status, x) :- Status(x, other), other != Open.

The negation runs through a cycle, which the engine decides by the well-founded semantics. So two defaults that would
override each other are both in doubt.
"""

from collections.abc import Sequence
from typing import NamedTuple, cast

from smw_gardener.model.errors import Origin
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.rules import STATED, Atom, Compare, Condition, Not, Var, fact_atom, member_atom
from smw_gardener.model.values import Page
from smw_gardener.syntax.builder import Builder, digest
from smw_gardener.syntax.units import in_one_unit
from smw_gardener.syntax.yaml_entries import BUILTIN

OVERRIDDEN = "overridden"
"""Starts the name of a relation of (property, page): the page has a value other than one rule's default."""
EXCLUDED = "excluded"
"""Starts the name of a relation of (category, page): the page is in a category that excludes this one."""

_PAGE, _OTHER = Var("_page"), Var("_other")


class Conclusion(NamedTuple):
    """One annotation of a `then` or a `default`, with all the conditions on which it follows."""

    head: Atom
    body: list[Condition]


def exceptions(builder: Builder, conclusions: Sequence[Conclusion]) -> list[Not]:
    """Makes for each conclusion the condition that nothing overrides it."""
    found = []
    for head, _ in conclusions:
        predicate, subject, value = head.args
        assert isinstance(predicate, Page)
        if predicate == IN_CATEGORY:
            category = cast("Page", value)
            found.append(Not(Atom(_excluded(builder, category), (category, subject))))
        else:
            together = [other for other in conclusions if other.head.args[0] == predicate]
            found.append(Not(Atom(_overridden(builder, predicate, together), (predicate, subject))))
    builder.program.rules[:] = dict.fromkeys(builder.program.rules)
    return found


def _overridden(builder: Builder, predicate: Page, conclusions: Sequence[Conclusion]) -> str:
    """Defines the relation of the pages that have another value of the property, and returns its name."""
    values = {head.args[2] for head, _ in conclusions}
    has_value = fact_atom(_PAGE, predicate, _OTHER)
    if len(values) == 1 and not isinstance(only := values.pop(), Var):
        return _define(builder, OVERRIDDEN, predicate, [[has_value, Compare(_OTHER, "!=", only)]])

    # The values that one rule gives a page do not override each other. But a person who states one has chosen.
    offered = f"offered {digest(conclusions)}"
    for head, body in conclusions:
        converted = in_one_unit(head, body, builder.context.schema, builder.fresh)
        builder.add(Atom(offered, head.args[1:]), converted)
    has_other: list[Condition] = [has_value, Not(Atom(offered, (_PAGE, _OTHER)))]
    has_stated: list[Condition] = [Atom(STATED, (predicate, _PAGE, _OTHER))]
    return _define(builder, OVERRIDDEN, predicate, [has_stated, has_other])


def _excluded(builder: Builder, category: Page) -> str:
    """Defines the relation of the pages in the opposite category or in a disjoint one, and returns its name."""
    context = builder.context
    is_negative = category.name.startswith("Not ")
    opposite = context.category(category.name.removeprefix("Not ") if is_negative else f"Not {category.name}")
    disjoint = context.vocabulary.properties["Disjoint with"]
    bodies: list[list[Condition]] = [
        [member_atom(_PAGE, opposite)],
        [fact_atom(category, disjoint, _OTHER), member_atom(_PAGE, _OTHER)],
        [fact_atom(_OTHER, disjoint, category), member_atom(_PAGE, _OTHER)],
    ]
    # These count as built in, so that a wiki without such categories is not told that it lacks them.
    builtin = Builder(context, builder.name, Origin(f"{BUILTIN}defaults"), builder.text)
    relation = _define(builtin, EXCLUDED, category, bodies)
    builder.program.extend(builtin.program)
    return relation


def _define(builder: Builder, kind: str, term: Page, bodies: Sequence[Sequence[Condition]]) -> str:
    relation = f"{kind} {digest(term, bodies)}"
    for body in bodies:
        builder.add(Atom(relation, (term, _PAGE)), body)
    return relation
