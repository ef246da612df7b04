"""Negation through cycles, by the well-founded semantics.

The rules of a cycle share a level. There, all rows on the cycle that a change may bear on are first put in doubt, so
that no row stays true merely because it keeps its opposite false. Then the two closures take turns: the maybe rows
shrink to what can still follow, and the true rows grow by the negations that this decides. What is left in doubt when
neither changes is undefined. This is the alternating fixpoint, run on the changed part alone.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from smw_gardener.engine.bodies import Body
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.doubt import Changes, body_of
from smw_gardener.engine.maybe_rows import Ids, Watched, overlap
from smw_gardener.engine.store import Store
from smw_gardener.engine.strata import Dependencies, Topic
from smw_gardener.engine.tables import Table
from smw_gardener.model.rules import Rule

_FEW_PATTERNS = 200
_PATTERNS_PER_CHANGE = 4
"""With more patterns than these two allow, the whole cycle is decided anew."""


class Link(NamedTuple):
    """A step of a cycle: the rule derives rows on the topic from rows on `premises`."""

    topic: Topic
    clause: Clause
    premises: set[Topic]


class Circle:
    """Rules that negate what they feed, with the links through which they do."""

    def __init__(self, store: Store, clauses: Collection[Clause], dependencies: Dependencies) -> None:
        self._store, self.clauses = store, clauses
        self._links = _links(clauses, dependencies)

    @property
    def topics(self) -> list[Topic]:
        return sorted({link.topic for link in self._links}, key=repr)

    @property
    def rules(self) -> list[Rule]:
        """Those that negate come first."""
        return list(dict.fromkeys([*(c.rule for c in self.clauses), *(link.clause.rule for link in self._links)]))

    def region(self, changes: Changes, new: Collection[Clause]) -> set[Watched]:
        """Patterns for all rows on the cycle that these changes and new rules may bear on."""
        heads = [self._pattern(link.topic, link.clause.head.table) for link in self._links]
        if changes.is_sweeping or any(link.clause in new for link in self._links):
            return set(heads)
        changed = set(changes.rows())
        region = {narrowed for row in changed for narrowed in _within(row, heads)}
        pending = [*changed, *region]
        most = _FEW_PATTERNS + _PATTERNS_PER_CHANGE * len(changed)
        while pending:
            found = []
            for pattern in self._fed_by(pending):
                if pattern not in region:
                    region.add(pattern)
                    found.append(pattern)
                if len(region) > most:  # rules that swap columns can make every combination of the changed terms
                    return set(heads)
            pending = found
        return region

    def _fed_by(self, rows: Iterable[Watched]) -> Iterator[Watched]:
        """The heads of the links that read these rows, whatever their other conditions say."""
        by_table: dict[Table, list[Ids]] = defaultdict(list)
        for row in rows:
            by_table[row.table].append(row.terms)
        for link in self._links:
            body = body_of(link.clause)
            head = self._pattern(link.topic, body.head.table)
            for terms in self._heads(link, body, by_table):
                yield from _within(Watched(head.table, terms), [head])

    def _heads(self, link: Link, body: Body, by_table: dict[Table, list[Ids]]) -> Iterator[Ids]:
        goals = [(goal, goal.unified) for goal in body.goals] + [(t.goal, t.group) for t in body.tests_on_rows]
        for goal, bind in goals:
            topics = (topic for topic in link.premises if topic.relation == goal.atom.relation)
            read = [self._pattern(topic, goal.table) for topic in topics]
            for terms in by_table.get(goal.table, ()):
                for row in _within(Watched(goal.table, terms), read):
                    if (bindings := bind(row.terms, {})) is not None:
                        yield body.head.pattern(bindings)

    def _pattern(self, topic: Topic, table: Table) -> Watched:
        keys = {0: topic.predicate, 2: topic.category}
        values = (keys.get(column) for column in range(table.arity))
        return Watched(table, tuple(None if value is None else self._store.terms.id(value) for value in values))


def _within(row: Watched, patterns: Sequence[Watched]) -> Iterator[Watched]:
    for pattern in patterns:
        if pattern.table == row.table and (terms := overlap(row.terms, pattern.terms)) is not None:
            yield Watched(row.table, terms)


def _links(clauses: Collection[Clause], dependencies: Dependencies) -> list[Link]:
    """Of all that feeds the negations, the steps that the negating rules feed in turn."""
    negated = [Topic.of(condition.atom) for clause in clauses for condition in clause.negative]
    topics = sorted(dependencies.feeding(negated)[1], key=repr)
    others = [Link(topic, *source) for topic in topics for source in dependencies.sources_of(topic)]
    links: list[Link] = []
    fed: set[Topic] = set()
    while found := [link for link in others if link.clause in clauses or not fed.isdisjoint(link.premises)]:
        links += found
        fed.update(link.topic for link in found)
        others = [link for link in others if link not in found]
    return links
