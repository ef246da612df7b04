"""The order in which rules with negation or aggregates may run.

A rule without them only ever derives what is true, so it may run at any time: it has level 0. A rule with them must
wait until nothing more can follow about what it negates or counts, so it comes after every such rule that feeds that.
Rules that would each have to wait for the other form a circle (see `circles.py`).

Generic rules like `?d(x) :- ?c(x), Subcategory_of(c, d)` would make every category depend on every other. Where that
seems to close a cycle, their guards are looked up, so that only the wiki's real subcategories count.
"""

from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple, TypeAlias, TypeVar

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.guards import Guards, all_guards, filled, passes_tests
from smw_gardener.engine.terms import Memo
from smw_gardener.model.rules import Aggregate, Atom, Rule, Var, atoms
from smw_gardener.model.values import Value

T = TypeVar("T")

Needs: TypeAlias = dict[Clause, set[Clause]]
"""For each rule, those that must come first."""


class Order(NamedTuple):
    levels: dict[Clause, int]
    """From 1 up."""
    circles: list[frozenset[Clause]]
    """The rules that need each other, or themselves. Those of one circle share a level."""


class Topic(NamedTuple):
    """The rows of a relation with these key arguments (see `Atom.key_positions`). None is any."""

    relation: str
    predicate: Value | None = None
    category: Value | None = None

    @classmethod
    def of(cls, atom: Atom) -> "Topic":
        keys = (atom.args[i] for i in atom.key_positions)
        return cls(atom.relation, *(None if isinstance(key, Var) else key for key in keys))


class Chain(NamedTuple):
    """The rule derives rows on the topic, and those feed `rest`."""

    topic: Topic
    rule: Rule
    rest: "Chain | None"

    def links(self) -> list["Chain"]:
        """From the far end to this one."""
        links = [self]
        while rest := links[-1].rest:
            links.append(rest)
        return links[::-1]


class CountsItself(Exception):
    """The first of `rules` aggregates something that it feeds, through `topics` and the other rules."""

    def __init__(self, rules: list[Rule], topics: list[Topic]) -> None:
        self.rules, self.topics = rules, topics


class Dependencies:
    """What can follow from what. With `guards`, as far as the present schema allows."""

    def __init__(self, clauses: Sequence[Clause], guards: Guards | None) -> None:
        self._guards = guards
        self._sources: dict[Topic, list[tuple[Clause, set[Topic]]]] = {}
        self._is_used = Memo(self._is_applied)
        self._by_head: dict[str, dict[Value | None, dict[Value | None, list[Clause]]]] = {}
        for clause in clauses:
            head = Topic.of(clause.rule.head)
            categories = self._by_head.setdefault(head.relation, {}).setdefault(head.predicate, {})
            categories.setdefault(head.category, []).append(clause)

    def feeding(self, start: Iterable[Topic]) -> tuple[dict[Clause, Chain], set[Topic]]:
        """The rules with negation or aggregates that feed these topics, each with a chain to it; and all topics met."""
        came_from: dict[Topic, Chain | None] = dict.fromkeys(start)
        queue = deque(came_from)
        found: dict[Clause, Chain] = {}
        while queue:
            topic = queue.popleft()
            for clause, premises in self.sources_of(topic):
                chain = Chain(topic, clause.rule, came_from[topic])
                if clause.negative:
                    found.setdefault(clause, chain)
                for premise in sorted((premise for premise in premises if premise not in came_from), key=repr):
                    came_from[premise] = chain
                    queue.append(premise)
        return found, set(came_from)

    def is_recursive(self, clause: Clause) -> bool:
        """Whether what the rule derives can come back to it."""
        topics = self.feeding(map(Topic.of, clause.positive))[1]
        return any(source is clause for topic in topics for source, _ in self.sources_of(topic))

    def sources_of(self, topic: Topic) -> list[tuple[Clause, set[Topic]]]:
        """The rules that derive rows on the topic, each with what it then reads."""
        if topic not in self._sources:
            predicates = _fitting(self._by_head.get(topic.relation, {}), topic.predicate)
            groups = (group for categories in predicates for group in _fitting(categories, topic.category))
            clauses = [clause for group in groups for clause in group if self._is_used[clause]]
            self._sources[topic] = [
                (clause, premises) for clause in clauses if (premises := self._premises(clause, topic)) is not None
            ]
        return self._sources[topic]

    def _is_applied(self, clause: Clause) -> bool:
        return not self._guards or self._guards.hold(clause)

    def _premises(self, clause: Clause, topic: Topic) -> set[Topic] | None:
        """What the rule reads when it derives something on the topic, or None if it never does."""
        rule, bindings = clause.rule, dict[Var, Value]()
        for position, wanted in ((0, topic.predicate), (2, topic.category)):
            if wanted is not None:
                arg = rule.head.args[position]
                if (bindings.setdefault(arg, wanted) if isinstance(arg, Var) else arg) != wanted:
                    return None
        if not (instances := self._instances(clause, bindings)):
            return None
        return {Topic.of(filled(atom, instance)) for instance in instances for atom in atoms(rule.body)}

    def _instances(self, clause: Clause, bindings: dict[Var, Value]) -> list[dict[Var, Value]]:
        if self._guards:
            return self._guards.instances(clause, bindings)
        return [bindings] if passes_tests(clause.rule, bindings) else []


def _fitting(by_key: Mapping[Value | None, T], key: Value | None) -> list[T]:
    """None is any, on either side."""
    return [by_key[other] for other in (by_key if key is None else (key, None)) if other in by_key]


def needs(clauses: Sequence[Clause], guards: Guards) -> Needs:
    rough, exact = (cache(Dependencies(clauses, looked_up).feeding) for looked_up in (None, guards))
    result: Needs = {}
    for clause in clauses:
        if topics := tuple(Topic.of(condition.atom) for condition in clause.negative):
            found = rough(topics)[0]
            result[clause] = set(exact(topics)[0] if clause in found else found)
    return result


def feeds_itself(clauses: Sequence[Clause], guards: Guards, clause: Clause) -> bool:
    return Dependencies(clauses, None).is_recursive(clause) and Dependencies(clauses, guards).is_recursive(clause)


def order(graph: Needs) -> Order:
    group_of = {clause: frozenset([clause]) for clause in graph}
    while True:
        needed: dict[frozenset[Clause], set[frozenset[Clause]]] = {group: set() for group in group_of.values()}
        for clause, others in graph.items():
            needed[group_of[clause]].update(group_of[other] for other in others - group_of[clause])
        try:
            groups = list(TopologicalSorter(needed).static_order())
            break
        except CycleError as error:
            joined = frozenset[Clause]().union(*error.args[1])
            group_of |= dict.fromkeys(joined, joined)
    levels: dict[frozenset[Clause], int] = {}
    for group in groups:
        levels[group] = 1 + max((levels[other] for other in needed[group]), default=0)
    circles = [group for group in groups if any(not group.isdisjoint(graph[clause]) for clause in group)]
    return Order({clause: levels[group] for clause, group in group_of.items()}, circles)


def check_aggregates(clauses: Sequence[Clause], circles: Iterable[frozenset[Clause]]) -> None:
    """Raises CountsItself if a rule aggregates what it feeds on any wiki, whatever its schema."""
    counting = [c for circle in circles for c in circle if any(isinstance(n, Aggregate) for n in c.negative)]
    dependencies = Dependencies([clause for clause in clauses if counting and not all_guards(clause.rule)], None)
    for clause in sorted(counting, key=lambda clause: clause.number):
        counted = [Topic.of(condition.atom) for condition in clause.negative if isinstance(condition, Aggregate)]
        if chain := dependencies.feeding(counted)[0].get(clause):
            rules = dict.fromkeys([clause.rule, *(link.rule for link in chain.links())])
            raise CountsItself(list(rules), [link.topic for link in chain.links()])
