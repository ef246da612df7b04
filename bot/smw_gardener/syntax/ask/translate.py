"""A query's tree to conditions of the rule model, after Table 3 of Bao, Ding and Hendler.

Conjunctions and subqueries become one flat body, so that the engine can start from its most selective condition. Only
alternatives, negations, aggregates and overlong bodies become helper relations.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, TypeAlias

from smw_gardener.model.facts import SUBCATEGORY_OF
from smw_gardener.model.functions import ARITHMETIC, FUNCTIONS
from smw_gardener.model.rules import Aggregate, Atom, Call, Compare, Condition, Expr, Not, Term, Var, variables
from smw_gardener.model.safety import bound_variables
from smw_gardener.model.values import Boolean, Date, Number, Page, Text
from smw_gardener.syntax.ask import tree
from smw_gardener.syntax.ask.functions import QUERY_FUNCTIONS
from smw_gardener.syntax.ask.relations import (
    CONCEPT_MEMBER,
    SORTED_AS,
    BaseRelations,
    namespace_of,
)
from smw_gardener.syntax.ask.tree import (
    Aggregation,
    Comparison,
    Conjunction,
    Disjunction,
    Field,
    Has,
    Negation,
    Node,
    View,
)
from smw_gardener.syntax.builder import TODAY_VAR, Builder

Purpose: TypeAlias = Literal["rule", "concept", "listing"]
Body: TypeAlias = list[Condition]

_MAX_BODY = 20  # conditions; with its guards and the rest of a rule, a body stays within what SQLite can join


class Translator:
    """Translates query trees to conditions.

    `outer` always holds conditions that are sure to stand beside the result, and may give its variables
    values.
    """

    def __init__(self, builder: Builder, purpose: Purpose, *, lists_concepts: bool = False) -> None:
        self._builder, self._purpose = builder, purpose
        self.relations = BaseRelations(builder, purpose == "listing", lists_concepts)

    def query(self, node: Node, x: Var, outer: Sequence[Condition] = ()) -> Body:
        """Makes the conditions that hold for just those `x` that the node describes."""
        body: Body = []
        waiting: list[tuple[Node, Var]] = []
        self._flatten(node, x, body, waiting)
        return self._finish(node, x, body, waiting, outer)

    def negation(self, node: Node, x: Var, outer: Sequence[Condition]) -> Body:
        """Makes the conditions that `x` does not fit the node."""
        if opposite := _opposite(node):
            return self.query(opposite, x, outer)
        inner = self.query(node, x, outer)
        only = inner[0] if len(inner) == 1 else None
        negated = only if isinstance(only, Atom) else self._helper(self._shared(inner, outer), [inner], outer)
        return [Not(negated)]

    def relation(self, node: Node, x: Var, kept: list[Var], outer: Sequence[Condition]) -> Atom:
        """Translates the query to one atom, whose last arguments are `kept`.

        The others are variables of `outer`.
        """
        inner = self.query(node, x, outer)
        return self._helper([*self._shared(inner, outer), *kept], [inner], outer)

    def step(self, x: Term, step: tree.Step, y: Term) -> Condition:
        if not isinstance(step, Field):
            return self.relations.link(x, step, y)
        if isinstance(step.index, int):
            return Compare(y, "=", Call(FUNCTIONS["field"], (x, Number(step.index))))
        return Compare(y, "=", Call((FUNCTIONS | QUERY_FUNCTIONS)[step.index], (x,)))

    def _flatten(self, node: Node, x: Var, body: Body, waiting: list[tuple[Node, Var]]) -> None:
        """Adds what can be said at once. What needs to know the rest of the body goes to `waiting`."""
        match node:
            case Conjunction(parts):
                parts = tuple(sorted(parts, key=_selectivity))
                for i, part in enumerate(parts):
                    if len(body) + len(waiting) >= _MAX_BODY:
                        waiting.append((tree.all_of(parts[i:]), x))
                        break
                    self._flatten(part, x, body, waiting)
            case Disjunction() if constants := tree.constants_of(node):
                body.append(self.relations.one_of(constants, x))
            case Has(step, Comparison("=", Var() as y)) if y != TODAY_VAR:
                body.append(self.step(x, step, y))
            case Has(step, value) if (constants := tree.constants_of(value)) and len(constants) == 1:
                body.append(self.step(x, step, constants[0]))
            case Has(step, value) if len(body) + len(waiting) < _MAX_BODY:
                y = self._builder.fresh()
                body.append(self.step(x, step, y))
                self._flatten(value, y, body, waiting)
            case Disjunction() | Negation() | Aggregation() | Has():
                waiting.append((node, x))
            case _:
                body += self._simple(node, x)

    def _simple(self, node: Node, x: Var) -> Body:
        match node:
            case tree.InCategory():
                return self.relations.member(x, node)
            case tree.Below(category, depth):
                return [self.relations.below(category, depth, SUBCATEGORY_OF, x)]
            case tree.InConcept(concept):
                return [Atom(CONCEPT_MEMBER, (concept, x))]
            case tree.InNamespace(number, is_inside):
                return [Compare(namespace_of(x), "=" if is_inside else "!=", Number(number))]
            case tree.Like(pattern, matches, view):
                viewed, body = self._viewed(x, view)
                args: list[Expr] = [viewed, Text(pattern)]
                # SMW leaves patterns to its database, and only SQLite ignores case.
                if self._builder.context.site.database not in ("", "sqlite"):
                    args.append(Boolean(True))
                like = Call(QUERY_FUNCTIONS["like"], tuple(args))
                return [*body, Compare(like, "=", Boolean(matches))]
            case tree.Within(centre, metres, is_inside):
                return [Compare(Call(QUERY_FUNCTIONS["within"], (x, centre, Number(metres))), "=", Boolean(is_inside))]
            case Comparison("=" | "!=" as operator, operand) if isinstance(operand, Date) or operand == TODAY_VAR:
                # As in SMW, 1970 and 1 January 1970 are the same moment.
                return [Compare(Call(ARITHMETIC["-"], (x, operand)), operator, Number(0))]
        assert isinstance(node, Comparison)
        viewed, body = self._viewed(x, node.view)
        return [*body, Compare(viewed, node.operator, node.operand)]

    def _viewed(self, x: Var, view: View) -> tuple[Expr, Body]:
        """Returns the expression for that view of `x`, and the conditions that it needs."""
        if view != "title":
            return x if view == "value" else Call(QUERY_FUNCTIONS[view], (x,)), []
        keys, key = self._builder.fresh(), self._builder.fresh()
        return Call(QUERY_FUNCTIONS[view], (x, keys)), [Aggregate(keys, "list", key, Atom(SORTED_AS, (x, key)))]

    def _finish(
        self, node: Node, x: Var, body: Body, waiting: list[tuple[Node, Var]], outer: Sequence[Condition]
    ) -> Body:
        while waiting:
            known = _bound([*outer, *body])
            part, term = min(waiting, key=lambda item: _compile_order(item, waiting, known))
            waiting.remove((part, term))
            if x not in known and not (isinstance(part, Disjunction) or tree.picks_pages(part)):
                body += self._domain(node, x)
            body += self._enclosed(part, term, [*outer, *body])
        if x not in _bound([*outer, *body]):
            body += self._domain(node, x)
        return body

    def _domain(self, node: Node, x: Var) -> Body:
        """Binds `x` where no condition does. A rule, or a query that only excludes, is about existing pages."""
        searches = any(isinstance(part, tree.InNamespace | tree.Like | Comparison) for part in tree.conjuncts(node))
        return self.relations.things(x) if searches and self._purpose != "rule" else self.relations.pages(x)

    def _enclosed(self, node: Node, x: Var, outer: Body) -> Body:
        if isinstance(node, Negation):
            return self.negation(node.part, x, outer)
        if isinstance(node, Aggregation):
            return self._aggregation(node, x, outer)
        bodies = [self.query(part, x, outer) for part in _alternatives(node)]
        given = tree.variables_given(node) | _bound(outer)
        return [self._helper([x, *(v for v in tree.variables_in(node) if v in given and v != x)], bodies, outer)]

    def _aggregation(self, node: Aggregation, x: Var, outer: Body) -> Body:
        inner: Body = []
        waiting: list[tuple[Node, Var]] = []
        path = [x]
        for part in node.path:
            path.append(self._builder.fresh())
            inner.append(self.step(path[-2], part.step, path[-1]))
            self._flatten(part.value, path[-1], inner, waiting)
        inner = self._finish(tree.ANYTHING, x, inner, waiting, outer) if waiting else inner
        counted = path[:0:-1] if node.aggregator == "sum" else path[-1:]  # two parts of equal weight both count
        is_plain = len(inner) == 1 and isinstance(inner[0], Atom)
        rows = inner[0] if is_plain else self._helper([*self._shared(inner, outer), *counted], [inner], outer)
        assert isinstance(rows, Atom)
        total = self._builder.fresh()
        body: Body = [Aggregate(total, node.aggregator, path[-1], rows)]
        if node.unit:  # the sum of no quantities is a plain 0
            amount, total = Call(FUNCTIONS["amount"], (total,)), self._builder.fresh()
            body.append(Compare(total, "=", Call(FUNCTIONS["quantity"], (amount, Text(node.unit)))))
        return [*body, *self.query(node.result, total, [*outer, *body])]

    def _shared(self, inner: Body, outer: Sequence[Condition]) -> list[Var]:
        outside = _bound(outer) - {TODAY_VAR}
        return [variable for variable in variables(*inner) if variable in outside]

    def _helper(self, args: list[Var], bodies: list[Body], outer: Sequence[Condition]) -> Atom:
        leads = self._filters(args, outer)
        return self._builder.helper(args, *(_guarded([*leads, *body], args, outer) for body in bodies))

    def _filters(self, args: list[Var], outer: Sequence[Condition]) -> Body:
        """Spares a helper the pages that the rest of the body rules out anyway.

        Outside a listing only a title may do that: the helper would else depend on more, and might close a cycle.
        """
        for condition in outer:
            match condition:
                case Compare(Var() as x, "=", Page()) if x in args:
                    return [condition]
                case Atom() if self._purpose == "listing" and args and variables(condition) == args[:1]:
                    return [condition]
        return []


def _alternatives(node: Node) -> list[Node]:
    """Splits a disjunction. Plain values stay together, since one relation can hold them all."""
    if not isinstance(node, Disjunction):
        return [node]
    plain = [part for part in node.parts if tree.constants_of(part)]
    others = [part for part in node.parts if not tree.constants_of(part)]
    return [tree.either_of(plain), *others] if plain else others


def _bound(body: Sequence[Condition]) -> set[Var]:
    return bound_variables([*body, Atom("today", (TODAY_VAR,))])


def _guarded(body: Body, args: list[Var], outer: Sequence[Condition]) -> Body:
    """Adds enough of `outer` to the body to give values to the variables that it only tests."""
    missing = (set(args) | set(variables(*body)) & _bound(outer)) - _bound(body)
    if not missing:
        return body
    for condition in outer:
        if not isinstance(condition, Not | Aggregate) and missing <= _bound([condition, *body]):
            return [condition, *body]
    return [*(condition for condition in outer if not isinstance(condition, Not)), *body]


def _compile_order(item: tuple[Node, Var], waiting: list[tuple[Node, Var]], known: set[Var]) -> tuple[bool, bool, bool]:
    """Sorts the parts that are waiting.

    A part comes after those that give values to its variables. Alternatives that name their pages come
    first.
    """
    node, x = item
    needed = set(tree.variables_in(node)) - tree.variables_given(node) - known
    waits = bool(needed) and any(needed & tree.variables_given(other) for other, _ in waiting)
    scans_all_pages = x not in known and not tree.picks_pages(node)
    only_tests = not isinstance(node, Disjunction | Has | Conjunction)
    return waits, scans_all_pages, only_tests


def _selectivity(node: Node) -> int:
    """Ranks a node by how many pages may fit it, fewest first.

    Among conditions that look alike to it, the engine starts with the first.
    """
    match node:
        case Comparison("=", Page()):
            return 0
        case Has(_, value) if tree.constants_of(value):
            return 1
    return 2 if isinstance(node, tree.InCategory | tree.InConcept) else 3


def _opposite(node: Node) -> Node | None:
    """Inverts a test of a page's title, so that it needs no negation. Returns None for other nodes."""
    match node:
        case tree.Like(view="title"):
            return replace(node, matches=not node.matches)
        case Comparison(operator, operand, view) if view == "title" or isinstance(operand, Page):
            return replace(node, operator=tree.OPPOSITES[operator])
        case tree.InNamespace():
            return replace(node, is_inside=not node.is_inside)
        case Conjunction(parts) | Disjunction(parts) if parts and not tree.constants_of(node):
            opposites = [opposite for part in parts if (opposite := _opposite(part))]
            if len(opposites) == len(parts):
                return (tree.either_of if isinstance(node, Conjunction) else tree.all_of)(opposites)
    return None
