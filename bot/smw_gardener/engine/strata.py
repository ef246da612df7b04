"""The order in which rules with negation or aggregates may run.

A rule without them only ever derives what is true, so it may run at any time: it has level 0. A rule with them must
wait until nothing more can follow about what it negates or counts, so it comes after every such rule that feeds that.

Generic rules like `?d(x) :- ?c(x), Subcategory_of(c, d)` would make every category depend on every other. Where that
seems to close a cycle, their guards are looked up, so that only the wiki's real subcategories count.
"""

from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import NamedTuple, TypeAlias, TypeVar

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.evaluator import is_true
from smw_gardener.engine.join import Join, Seed, guards, key_variables, naming
from smw_gardener.engine.store import Store
from smw_gardener.engine.terms import Memo
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.rules import FACT, Atom, Compare, Condition, Not, Rule, Var, atoms, variables
from smw_gardener.model.values import Value

T = TypeVar("T")

Needs: TypeAlias = dict[Clause, dict[Clause, "Chain"]]
"""For each rule, those that must come first, each with the chain through which it is needed."""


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


class Unstratified(Exception):
    """The first of `rules` negates or counts something that it feeds, through `topics` and the other rules."""

    def __init__(self, rules: list[Rule], topics: list[Topic]) -> None:
        self.rules, self.topics = rules, topics


class Dependencies:
    """What can follow from what. With `store`, as far as the present guards allow."""

    def __init__(self, clauses: Sequence[Clause], store: Store | None) -> None:
        self._store = store
        self._sources: dict[Topic, list[tuple[Clause, set[Topic]]]] = {}
        self._is_used = Memo(self._has_guard_rows)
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
            for clause, premises in self._sources_of(topic):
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
        return any(source is clause for topic in topics for source, _ in self._sources_of(topic))

    def _sources_of(self, topic: Topic) -> list[tuple[Clause, set[Topic]]]:
        if topic not in self._sources:
            predicates = _fitting(self._by_head.get(topic.relation, {}), topic.predicate)
            groups = (group for categories in predicates for group in _fitting(categories, topic.category))
            clauses = [clause for group in groups for clause in group if self._is_used[clause]]
            self._sources[topic] = [
                (clause, premises) for clause in clauses if (premises := self._premises(clause, topic)) is not None
            ]
        return self._sources[topic]

    def _has_guard_rows(self, clause: Clause) -> bool:
        return not self._store or bool(self._store.fetch(_guard_query(self._store, clause, ())[0] + " LIMIT 1"))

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
        return {Topic.of(_filled(atom, instance)) for instance in instances for atom in atoms(rule.body)}

    def _instances(self, clause: Clause, bindings: dict[Var, Value]) -> list[dict[Var, Value]]:
        """The ways in which the rule's guards and tests allow these bindings to be extended."""
        if not (store := self._store):
            return [bindings] if _is_possible(clause.rule, bindings) else []
        sql, names = _guard_query(store, clause, tuple(bindings))
        found = store.fetch(sql, [*map(store.terms.id, bindings.values())])
        return [dict(zip(names, map(store.terms.value, ids), strict=True)) for _, *ids in found]


def _fitting(by_key: Mapping[Value | None, T], key: Value | None) -> list[T]:
    """None is any, on either side."""
    return [by_key[other] for other in (by_key if key is None else (key, None)) if other in by_key]


def _guard_query(store: Store, clause: Clause, bound: tuple[Var, ...]) -> tuple[str, list[Var]]:
    return store.cached((_guard_query, clause, bound), partial(_build_guard_query, store, clause.rule, bound))


def _build_guard_query(store: Store, rule: Rule, bound: tuple[Var, ...]) -> tuple[str, list[Var]]:
    lookups = all_guards(rule)
    known = {*bound, *variables(*lookups)}
    tests = [c for c in rule.body if isinstance(c, Compare) and known.issuperset(variables(c))]
    conditions: list[Condition] = [*lookups, *tests]
    join = Join(store, None, conditions, conditions, Seed.of_parameters(Atom("bindings", bound)))
    return f"SELECT DISTINCT {', '.join(['1', *join.columns.values()])} {join.sql()}", list(join.columns)


def all_guards(rule: Rule) -> list[Atom]:
    """With those that pick the category, when a variable predicate may stand for membership."""
    facts = [atom for atom in (rule.head, *atoms(rule.body)) if atom.relation == FACT]
    membership: dict[Var, Value] = {a.args[0]: IN_CATEGORY for a in facts if isinstance(a.args[0], Var)}
    found = guards(rule.head, rule.body)
    if membership and not found and _is_possible(rule, membership):
        keys = {variable for atom in facts for variable in key_variables(_filled(atom, membership))}
        found = naming(keys, rule.body)
    return found


def needs(clauses: Sequence[Clause], store: Store) -> Needs:
    rough, exact = (cache(Dependencies(clauses, guards_in).feeding) for guards_in in (None, store))
    result: Needs = {}
    for clause in clauses:
        if topics := tuple(Topic.of(condition.atom) for condition in clause.negative):
            found = rough(topics)[0]
            result[clause] = dict(exact(topics)[0] if clause in found else found)
    return result


def feeds_itself(clauses: Sequence[Clause], store: Store, clause: Clause) -> bool:
    return Dependencies(clauses, None).is_recursive(clause) and Dependencies(clauses, store).is_recursive(clause)


def levels(graph: Needs) -> dict[Clause, int]:
    """From 1 up. Raises Unstratified."""
    try:
        order = list(TopologicalSorter(graph).static_order())
    except CycleError as error:
        raise _cycle(graph, error.args[1][::-1]) from None
    result: dict[Clause, int] = {}
    for clause in order:
        result[clause] = 1 + max((result[other] for other in graph[clause]), default=0)
    return result


def _cycle(graph: Needs, path: list[Clause]) -> Unstratified:
    chain = [link for clause, other in pairwise(path) for link in graph[clause][other].links()]
    rules = sorted((c.rule for c in path[1:]), key=lambda rule: not any(isinstance(c, Not) for c in rule.body))
    return Unstratified(list(dict.fromkeys([*rules, *(link.rule for link in chain)])), [link.topic for link in chain])


def _filled(atom: Atom, bindings: Mapping[Var, Value]) -> Atom:
    return Atom(atom.relation, tuple(bindings.get(arg, arg) if isinstance(arg, Var) else arg for arg in atom.args))


def _is_possible(rule: Rule, bindings: Mapping[Var, Value]) -> bool:
    comparisons = (condition for condition in rule.body if isinstance(condition, Compare))
    return all(is_true(c, bindings) for c in comparisons if all(variable in bindings for variable in variables(c)))
