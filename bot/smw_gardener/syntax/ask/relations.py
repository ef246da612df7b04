"""The relations that queries read: the pages of the wiki, the steps of its hierarchies, and its concepts."""

from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.functions import FUNCTIONS, TRUE
from smw_gardener.model.rules import (
    FIELD,
    MENTIONED,
    NAMED,
    PAGE,
    STATED,
    Atom,
    Call,
    Compare,
    Condition,
    Function,
    Not,
    Row,
    Term,
    Var,
    fact_atom,
    member_atom,
)
from smw_gardener.model.values import Boolean, Number, Page, Value
from smw_gardener.syntax.ask.tree import InCategory, Link
from smw_gardener.syntax.builder import Builder, digest

CONCEPT_MEMBER = "@concept[]"  # (concept, page); LP notation reads it as @concept['Concept:Name'](x)
CONCEPT_IN = "concept in"  # (concept, category): the concept's page names the category
WRITTEN = "@written[]"  # as STATED, but only the rows that the +depth of one listing needs; its caller gives them
SORTED_AS = "@sort_key"  # (page, Text): the key that it sets with DEFAULTSORT, DISPLAYTITLE or @sortkey

HIERARCHIES = (SUBCATEGORY_OF, SUBPROPERTY_OF)
MAX_STEPS = 50
"""A greater +depth is as good as none."""

_X, _Y, _BETWEEN, _P = Var("_x"), Var("_y"), Var("_between"), Var("_p")


def namespace_of(term: Term) -> Call:
    return Call(FUNCTIONS["namespace"], (term,))


class BaseRelations:
    """Makes the conditions for pages, categories and links, and the helper relations that these need.

    A listing is a query that nothing else depends on, so it may read all facts and negate what it likes. A
    rule that did so would seem to depend on its own conclusion.
    """

    def __init__(self, builder: Builder, is_listing: bool, lists_concepts: bool) -> None:
        """With `lists_concepts`, the page of a concept counts among the members of its category, as it does in SMW."""
        self._builder, self._is_listing, self._lists_concepts = builder, is_listing, lists_concepts
        self._stated = WRITTEN if is_listing else STATED

    def one_of(self, values: list[Value], term: Term) -> Atom:
        """Makes the condition that the term is one of the values."""
        relation = f"one of {digest(values)}"
        self._builder.program.rows += [Row(relation, (value,)) for value in values]
        return Atom(relation, (term,))

    def pages(self, x: Var) -> list[Condition]:
        """Binds `x` to the existing pages in the namespaces where SMW stores annotations."""
        semantic = [Number(number) for number in sorted(self._builder.context.site.semantic_namespaces)]
        space = self._builder.fresh()
        return [Atom(PAGE, (x,)), Compare(space, "=", namespace_of(x)), self.one_of(list(semantic), space)]

    def named_pages(self, x: Var) -> Atom:
        """Binds `x` to the existing pages, and to the pages and subobjects that facts and rules name."""
        return Atom(self._builder.helper([_X], self.pages(_X), [Atom(MENTIONED, (_X,))]).relation, (x,))

    def things(self, x: Var) -> list[Condition]:
        """Binds `x` to all that SMW searches by title.

        That includes subobjects and, for a listing, pages that are only named as a value.
        """
        bodies: list[list[Condition]] = [self.pages(_X), [Atom(NAMED, (_X,))], [fact_atom(_Y, HAS_SUBOBJECT, _X)]]
        if self._is_listing:
            index = Var("_index")
            in_field = Compare(_X, "=", Call(FUNCTIONS["field"], (_Y, index)))
            bodies += [[fact_atom(_Y, _P, _X)], [Atom(FIELD, (_P, index)), fact_atom(_BETWEEN, _P, _Y), in_field]]
        return [Atom(self._builder.helper([_X], *bodies).relation, (x,)), Compare(namespace_of(x), ">=", Number(0))]

    def member(self, x: Term, node: InCategory) -> list[Condition]:
        """Makes the conditions that `x` is in the category, within the node's depth of subcategories."""
        if node.depth is None or node.depth > MAX_STEPS:
            if not self._lists_concepts:
                return [member_atom(x, node.category)]
            concepts: list[Condition] = [Atom(CONCEPT_IN, (_X, _Y)), fact_atom(_Y, SUBCATEGORY_OF, node.category)]
            return [Atom(self._builder.helper([_X], [member_atom(_X, node.category)], concepts).relation, (x,))]
        near = self.below(node.category, node.depth, SUBCATEGORY_OF, _Y)
        bodies: list[list[Condition]] = [[near, Atom(self._stated, (IN_CATEGORY, _X, _Y))]]
        if self._is_listing:
            lower = [near, self._step(SUBCATEGORY_OF, _BETWEEN, _Y), member_atom(_X, _BETWEEN)]
            bodies += [[near, member_atom(_X, _Y), Not(self._builder.helper([_X, _Y], lower))]]
        if self._lists_concepts:
            bodies += [[near, Atom(CONCEPT_IN, (_X, _Y))]]
        return [Atom(self._builder.helper([_X], *bodies).relation, (x,))]

    def link(self, x: Term, link: Link, y: Term) -> Atom:
        """Makes the condition that the link leads from `x` to `y`, within its depth of subproperties."""
        x, y = (y, x) if link.inverse else (x, y)
        if link.predicate in HIERARCHIES:
            return self._step(link.predicate, x, y)
        if link.depth is None or link.depth > MAX_STEPS:
            return fact_atom(x, link.predicate, y)
        near = self.below(link.predicate, link.depth, SUBPROPERTY_OF, _P)
        bodies: list[list[Condition]] = [[Atom(self._stated, (link.predicate, _X, _Y))]]
        passed = self._passed_on(link.predicate)
        if link.depth:
            bodies += [[near, Atom(self._stated, (_P, _X, _Y)), passed]]
        if self._is_listing:
            lower = [near, self._step(SUBPROPERTY_OF, _BETWEEN, _P), fact_atom(_X, _BETWEEN, _Y)]
            bodies += [[near, fact_atom(_X, _P, _Y), passed, Not(self._builder.helper([_P, _X, _Y], lower))]]
        return Atom(self._builder.helper([_X, _Y], *bodies).relation, (x, y))

    def below(self, top: Page, depth: int | None, hierarchy: Page, term: Term) -> Atom:
        """Makes the condition that the term is `top`, or at most `depth` steps below it."""
        if depth is None or depth > MAX_STEPS:
            return fact_atom(term, hierarchy, top)
        near = self.one_of([top], _X)
        for _ in range(depth):
            near = self._builder.helper([_X], [near], [Atom(near.relation, (_Y,)), self._step(hierarchy, _X, _Y)])
        return Atom(near.relation, (term,))

    def _passed_on(self, upper: Page) -> Condition:
        """Leaves out the values of a subproperty of another type. Only a listing may look at what was passed on."""
        if self._is_listing:
            return fact_atom(_X, upper, _Y)
        schema = self._builder.context.schema

        def same_kind(lower: Value) -> Value:
            return Boolean(isinstance(lower, Page) and schema.hold_same_kind(lower, upper))

        return Compare(Call(Function(f"same_type {digest(upper, schema.digest)}", same_kind), (_P,)), "=", TRUE)

    def _step(self, hierarchy: Page, lower: Term, upper: Term) -> Atom:
        """Makes the condition for one step of a hierarchy, as SMW sees it.

        That is what a page states and, for a listing, what an ontology or a rule adds.
        """
        if not self._is_listing:
            return Atom(STATED, (hierarchy, lower, upper))

        def strictly(one: Var, other: Var) -> list[Condition]:
            return [fact_atom(one, hierarchy, other), Compare(one, "!=", other)]

        indirect = self._builder.helper([_X, _Y], [*strictly(_X, _BETWEEN), *strictly(_BETWEEN, _Y)])
        bodies: list[list[Condition]] = [[Atom(STATED, (hierarchy, _X, _Y))], [*strictly(_X, _Y), Not(indirect)]]
        return Atom(self._builder.helper([_X, _Y], *bodies).relation, (lower, upper))
