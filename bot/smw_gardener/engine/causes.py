"""What is in doubt after an update, and why."""

from collections import deque
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from smw_gardener.engine.circles import Circle
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.doubt import body_of
from smw_gardener.engine.instances import Instance, Search
from smw_gardener.engine.maybe_rows import MaybeRow, MaybeRows, Watched, overlap
from smw_gardener.engine.store import Store
from smw_gardener.engine.strata import Topic
from smw_gardener.engine.terms import Memo
from smw_gardener.model.doubt import ANY, Cause
from smw_gardener.model.rules import Aggregate, Row, Rule
from smw_gardener.model.values import Value

MAX_CAUSES = 10
"""How many causes of one row are named."""
_MAX_INSTANCES = 50  # of one rule, that are followed for one row
_MAX_ROWS_PAST_A_CIRCLE = 50  # that are looked at for a cause beyond it


class Cycle(NamedTuple):
    """Rules whose conclusions depend on their own absence, and what they conclude on the way."""

    rules: tuple[Rule, ...]
    topics: tuple[Topic, ...]


class Dependence(NamedTuple):
    """The rule may give a row, depending on `premise`, which is in doubt and may hold wildcards."""

    rule: Rule
    premise: Row
    use: str
    """How the rule uses the premise: "needs", "negates" or "counts"."""


@dataclass
class Why:
    """The nearest causes of a doubt, or else its cycle, with a shortest way there."""

    path: list[Dependence] = field(default_factory=list)
    causes: list[Cause] = field(default_factory=list)
    cycle: Cycle | None = None


class Undecided(NamedTuple):
    """The rows in doubt and the rules, for the search for stable models."""

    store: Store
    rows: MaybeRows
    clauses: Sequence[Clause]
    circular: Collection[Clause]
    """Those whose negation is on a circle."""


class _Step(NamedTuple):
    premise: Watched
    use: str
    clause: Clause


class Doubts:
    """The maybe rows as an update has left them. In a pattern, None is any value; in an answer, ANY is."""

    def __init__(
        self, store: Store, rows: MaybeRows, clauses: Sequence[Clause], circles: Sequence[Circle],
        changed: Sequence[MaybeRow],
    ) -> None:  # fmt: skip
        self._store, self._rows, self._clauses, self._changed = store, rows, clauses, changed
        cycles = [Cycle(tuple(circle.rules), tuple(circle.topics)) for circle in circles]
        self._cycles = {c: cycle for circle, cycle in zip(circles, cycles, strict=True) for c in circle.clauses}
        self._search = Search(store, rows, lambda _: False)
        self._steps, self._given = Memo(self._find_steps), Memo(self._find_given)

    def __bool__(self) -> bool:
        return len(self._rows) > 0

    @property
    def undecided(self) -> Undecided:
        return Undecided(self._store, self._rows, self._clauses, self._cycles.keys())

    def may_hold(self, row: Row) -> bool:
        """Whether a maybe row stands for it. A true row may be among these."""
        return any(self._rows.matching(*self._watched(row.relation, row.values)))

    def rows(self, relation: str, *pattern: Value | None) -> list[Row]:
        """All that stand for some row of the pattern."""
        return list(dict.fromkeys(map(self._row, self._rows.matching(*self._watched(relation, pattern)))))

    def held_back(self, relation: str, *pattern: Value | None) -> list[Row]:
        """Those that follow from what is known, but for a negation, a count or a premise that is in doubt."""
        rows = self._rows.matching(*self._watched(relation, pattern))
        return [self._row(row) for row in rows if row.origin == self._rows.held_back]

    def changed(self, relation: str, arity: int, column: int) -> set[Value]:
        """The values in one column of the maybe rows that the update added or removed."""
        table = self._store.tables.get(relation, arity)
        return {self._value(row.terms[column]) for row in self._changed if row.table == table}

    def has_new_causes(self) -> bool:
        """Whether the update added or removed a row that a source states."""
        return any(map(self._rows.is_given, self._changed))

    def why(self, row: Row) -> Why:
        """The rules are run backwards, so that the answer does not depend on how the doubt came to be stored.

        A wildcard can stand for more than any rule gives. For such a row, the stored derivations are followed too.
        """
        start = self._watched(row.relation, row.values)
        found = self._nearest_cause(start, self._steps.__getitem__)
        if found.causes or found.cycle:
            return found
        return self._nearest_cause(start, lambda watched: [*self._steps[watched], *self._stored_steps(watched)])

    def _nearest_cause(self, start: Watched, steps_from: Callable[[Watched], list[_Step]]) -> Why:
        came_from: dict[Watched, tuple[Watched, _Step] | None] = {start: None}
        queue, on_cycle, patience = deque([start]), Why(), _MAX_ROWS_PAST_A_CIRCLE
        while queue and patience:
            watched = queue.popleft()
            if causes := self._given[watched]:
                return Why(self._path(watched, came_from), causes)
            for step in steps_from(watched):
                if not on_cycle.cycle and step.use != "needs" and step.clause in self._cycles:
                    path = [*self._path(watched, came_from), self._dependence(step)]
                    on_cycle = Why(path, cycle=self._cycles[step.clause])
                if step.premise not in came_from:
                    came_from[step.premise] = watched, step
                    queue.append(step.premise)
            if on_cycle.cycle:
                patience -= 1
        return on_cycle

    def _path(self, end: Watched, came_from: dict[Watched, tuple[Watched, _Step] | None]) -> list[Dependence]:
        path = []
        while link := came_from[end]:
            end, step = link
            path.append(self._dependence(step))
        return path[::-1]

    def _find_given(self, watched: Watched) -> list[Cause]:
        origins = {row.origin for row in self._rows.matching(*watched) if self._rows.is_given(row)}
        return sorted(Cause.from_value(self._store.terms.value(origin)) for origin in origins)[:MAX_CAUSES]

    def _find_steps(self, watched: Watched) -> list[_Step]:
        steps: dict[_Step, None] = {}
        self._search.next_round()
        for clause in self._clauses:
            body = body_of(clause)
            if body.head.table != watched.table or (bindings := body.head.unified(watched.terms, {})) is None:
                continue
            found = islice(self._search.doubtful(body, bindings), _MAX_INSTANCES)
            of_rule = {step for instance in found for step in self._doubtful_parts(clause, instance)}
            steps |= dict.fromkeys(sorted(of_rule, key=lambda step: repr(self._row(step.premise))))
        return list(steps)

    def _stored_steps(self, watched: Watched) -> Iterator[_Step]:
        by_number = {clause.number: clause for clause in self._clauses}
        for row in islice(self._rows.matching(*watched), _MAX_INSTANCES):
            number, premises = self._rows.derivation(row)
            yield from (_Step(Watched(one.table, one.terms), "needs", by_number[number]) for one in premises)

    def _doubtful_parts(self, clause: Clause, instance: Instance) -> Iterator[_Step]:
        for goal in instance.body.goals:
            pattern = goal.pattern(instance.bindings)
            used = (row for row in instance.rests_on if isinstance(row, MaybeRow) and row.table == goal.table)
            is_used = any(overlap(row.terms, pattern) is not None for row in used)
            if is_used and not self._search.is_true(goal.table, pattern):
                yield _Step(Watched(goal.table, pattern), "needs", clause)
        for test in instance.body.tests_on_rows:
            pattern = test.goal.pattern(instance.bindings)
            if any(self._rows.overlapping(test.goal.table, pattern)):
                use = "counts" if isinstance(test.condition, Aggregate) else "negates"
                yield _Step(Watched(test.goal.table, pattern), use, clause)

    def _dependence(self, step: _Step) -> Dependence:
        return Dependence(step.clause.rule, self._row(step.premise), step.use)

    def _watched(self, relation: str, values: Sequence[Value | None]) -> Watched:
        terms = tuple(None if value is None or value == ANY else self._store.terms.id(value) for value in values)
        return Watched(self._store.tables.get(relation, len(values)), terms)

    def _row(self, row: MaybeRow | Watched) -> Row:
        return Row(self._store.tables.relation(row.table), tuple(map(self._value, row.terms)))

    def _value(self, term: int | None) -> Value:
        return ANY if term is None else self._store.terms.value(term)
