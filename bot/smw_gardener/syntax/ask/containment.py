"""Whether all pages that one query describes must fit another, whatever the wiki's other pages say.

The search is sound but not complete: False only means that it found no proof.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

from smw_gardener.model.values import Page
from smw_gardener.syntax.ask import tree
from smw_gardener.syntax.ask.ranges import exclude_each_other, imply
from smw_gardener.syntax.ask.relations import HIERARCHIES
from smw_gardener.syntax.ask.tree import (
    NOTHING,
    Aggregation,
    Below,
    Conjunction,
    Disjunction,
    Has,
    InCategory,
    InConcept,
    Link,
    Negation,
    Node,
    all_of,
)

MAX_STEPS = 20_000
_MAX_DEPTH = 120


@dataclass(frozen=True)
class Definitions:
    """What the pages of concepts, categories and properties say."""

    concepts: Mapping[Page, Node]
    wider: Callable[[Page], Iterable[Page]]
    """The categories that hold all members of a category or concept, or the properties that hold all its values."""
    parents: Callable[[Page], Iterable[Page]]
    """The part of `wider` that is due to subcategories."""
    links: Callable[[Link], Iterable[Link]]
    """The other links that hold wherever one does."""
    domains: Callable[[Link], Iterable[Page]]
    """The categories of every page at which the link starts."""


class _OutOfSteps(Exception):
    pass


def is_within(inner: Node, outer: Node, definitions: Definitions) -> bool:
    """Whether every page that fits `inner` must fit `outer`."""
    if tree.variables_in(inner) or tree.variables_in(outer):
        return False
    try:
        return _Prover(definitions).proves([inner], outer, is_value=False)
    except _OutOfSteps:
        return False


class _Prover:
    """Searches for a proof that one description follows from others.

    `is_value` is set below a property, where the thing described need not be an existing page.
    """

    def __init__(self, definitions: Definitions) -> None:
        self._definitions, self._steps = definitions, 0
        self._open: set[object] = set()

    def proves(self, given: Iterable[Node], goal: Node, *, is_value: bool) -> bool:
        known = self._consequences(given)
        self._steps += 1 + len(known) // 10
        if self._steps > MAX_STEPS:
            raise _OutOfSteps
        task = (frozenset(known), goal, is_value)
        if task in self._open or len(self._open) > _MAX_DEPTH:
            return False
        self._open.add(task)
        try:
            return self._directly(known, goal, is_value) or self._by_cases(known, goal, is_value)
        finally:
            self._open.discard(task)

    def _consequences(self, given: Iterable[Node]) -> list[Node]:
        known = list(dict.fromkeys(part for node in given for part in tree.conjuncts(node)))
        for node in known:
            more: list[Node] = []
            match node:
                case InCategory(page):
                    more = [InCategory(category) for category in (page, *self._definitions.wider(page))]
                case InConcept(page):
                    more = [InCategory(category) for category in self._definitions.wider(page)]
                case Below(page):
                    more = [Below(category) for category in (page, *self._definitions.parents(page))]
                case Has(Link() as link, value) if link.predicate not in HIERARCHIES:
                    link = replace(link, depth=None)
                    more = [Has(other, value) for other in (link, *self._definitions.links(link))]
                    more += map(InCategory, self._definitions.domains(link))
                case Negation(Disjunction(parts)):
                    more = list(map(Negation, parts))
                case Negation(Negation(part)):
                    more = list(tree.conjuncts(part))
            known += [part for part in dict.fromkeys(more) if part not in known]
        return known

    def _directly(self, known: list[Node], goal: Node, is_value: bool) -> bool:
        if goal in known or exclude_each_other(known) or imply(known, goal):
            return True
        match goal:
            case Conjunction(parts):
                return all(self.proves(known, part, is_value=is_value) for part in parts)
            case Disjunction(parts) if parts:
                return any(self._directly(known, part, is_value) for part in parts)
            case Disjunction():
                return self._is_absurd(known, is_value)
            case Negation(part):
                return not self._doubts(part) and self.proves([*known, part], NOTHING, is_value=is_value)
            case InConcept(page):
                return _Unfolded(page) in known or self._meets(known, page, is_value)
            case InCategory(category, None):
                concepts = (page for page in self._definitions.concepts if category in self._definitions.wider(page))
                return any(self._meets(known, page, is_value) for page in concepts)
            case Has(step, wanted):
                values = (node.value for node in known if isinstance(node, Has) and node.step == step)
                return any(self.proves([value, *self._range(step)], wanted, is_value=True) for value in values)
            case Aggregation(aggregator, path, wanted):
                alike = (
                    n for n in known if isinstance(n, Aggregation) and (n.aggregator, n.path) == (aggregator, path)
                )
                results = [node.result for node in alike]
                return bool(results) and self.proves(results, wanted, is_value=True)
        return False

    def _meets(self, known: list[Node], concept: Page, is_value: bool) -> bool:
        """Whether what is known fits the concept's definition.

        A definition that does not pick its pages only looks at those that exist.
        """
        definition = self._definitions.concepts.get(concept)
        if definition is None or (is_value and not tree.picks_pages(definition)):
            return False
        return self.proves(known, definition, is_value=is_value)

    def _is_absurd(self, known: list[Node], is_value: bool) -> bool:
        for node in known:
            if isinstance(node, Negation) and self.proves(
                [n for n in known if n != node], node.part, is_value=is_value
            ):
                return True
            if isinstance(node, Has) and self.proves([node.value], NOTHING, is_value=True):
                return True
        return False

    def _by_cases(self, known: list[Node], goal: Node, is_value: bool) -> bool:
        """Opens one concept or alternative. Opening loses nothing, so the first will do."""
        for node in sorted(known, key=lambda node: not isinstance(node, InConcept)):
            others = [other for other in known if other != node]
            if isinstance(node, InConcept) and node.concept in self._definitions.concepts:
                if _Unfolded(node.concept) in known:
                    continue
                definition, marker = self._definitions.concepts[node.concept], _Unfolded(node.concept)
                # Induction: a cyclic concept holds only what a finite number of rounds puts in it.
                assumed = _substituted(definition, node, all_of([marker, goal]))
                if assumed != definition and self.proves([marker, assumed], goal, is_value=True):
                    return True
                return self.proves([*others, marker, definition], goal, is_value=is_value)
            if isinstance(node, Disjunction):
                return all(self.proves([*others, part], goal, is_value=is_value) for part in node.parts)
        for node in known:
            if isinstance(node, Has) and isinstance(node.value, Disjunction):
                others = [other for other in known if not (isinstance(other, Has) and other.value == node.value)]
                others += [
                    tree.either_of(Has(other.step, part) for part in node.value.parts)
                    for other in known
                    if isinstance(other, Has) and other.value == node.value
                ]
                return self.proves(others, goal, is_value=is_value)
        return goal != NOTHING and self._is_absurd(known, is_value)

    def _range(self, step: tree.Step) -> list[Node]:
        if not isinstance(step, Link) or step.predicate in HIERARCHIES:
            return []
        return list(map(InCategory, self._definitions.domains(Link(step.predicate, not step.inverse))))

    def _doubts(self, node: Node) -> bool:
        """Whether the node rests on a concept with no definition. No page counts as outside such a concept."""
        reached = tree.concepts_in(node)
        for concept in reached:
            if concept not in self._definitions.concepts:
                return True
            reached += [c for c in tree.concepts_in(self._definitions.concepts[concept]) if c not in reached]
        return False


@dataclass(frozen=True)
class _Unfolded(InConcept):
    """Membership in a concept whose definition has been taken into account."""


def _substituted(node: Node, old: Node, new: Node) -> Node:
    """Outside negations and aggregates."""
    match node:
        case Conjunction(parts):
            return all_of(_substituted(part, old, new) for part in parts)
        case Disjunction(parts):
            return tree.either_of(_substituted(part, old, new) for part in parts)
        case Has(step, value):
            return Has(step, _substituted(value, old, new))
    return new if node == old else node
