"""Finds the instances of a rule that may hold: each premise is true or in doubt, and nothing negated is true.

A wildcard leaves its variable without a value, so a later condition may still give it one. A test that never gets its
values may succeed, and a variable that never gets one is a wildcard in the head.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from smw_gardener.engine.bodies import Bindings, Body, Goal, OpenProperty, Test, TestOnRows, Waiting
from smw_gardener.engine.evaluator import evaluate, is_true
from smw_gardener.engine.maybe_rows import Ids, MaybeRow, MaybeRows, Watched, known_columns
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Table
from smw_gardener.engine.terms import Memo
from smw_gardener.model.doubt import is_unknown_subobject
from smw_gardener.model.functions import TooLarge, summarise
from smw_gardener.model.rules import Aggregate, Var

_STEPS_PER_CHARGE = 1024


@dataclass(slots=True)
class Instance:
    """An instance of a rule. It is complete once no goal is left."""

    body: Body
    bindings: Bindings
    goals: tuple[Goal, ...]
    waiting: tuple[Waiting, ...]
    rests_on: tuple[MaybeRow | Watched, ...] = ()
    is_speculative: bool = False

    @classmethod
    def start(cls, body: Body, bindings: Bindings) -> "Instance":
        return cls(body, bindings, body.goals, body.tests)

    @property
    def head(self) -> Ids:
        return self.body.head.pattern(self.bindings)


class Budget(NamedTuple):
    speculation: Callable[[int], bool]
    """Whether a rule may go on in full, after this many speculative steps."""
    charge: Callable[[Body, int], None]
    """Told of the other steps. It may raise."""


class Search:
    """The true rows must stay as they are until `forget`. It skips the instances whose head `is_known` already."""

    def __init__(
        self, store: Store, rows: MaybeRows, is_known: Callable[[Instance], bool], budget: Budget | None = None
    ) -> None:
        self._store, self._rows, self._is_known, self._budget = store, rows, is_known, budget
        self._true_rows = Memo(self._read_true_rows, size=100_000)
        self._tried: set[Hashable] = set()
        self._steps: Counter[tuple[Body, bool]] = Counter()

    def forget(self) -> None:
        self._true_rows.clear()
        self._tried.clear()

    def next_round(self) -> None:
        """Must be called before a search that should see the maybe rows that earlier ones have added."""
        self._tried.clear()

    def is_true(self, table: Table, terms: Ids) -> bool:
        return None not in terms and bool(self._true_rows[table, terms])

    def true_rows(self, table: Table, pattern: Ids) -> list[tuple[int, ...]]:
        return self._true_rows[table, pattern]

    def every(self, body: Body, bindings: Bindings) -> Iterator[Instance]:
        return self._solve(Instance.start(body, bindings))

    def doubtful(self, body: Body, bindings: Bindings) -> Iterator[Instance]:
        """Those in which some condition is in doubt."""
        start = Instance.start(body, bindings)
        for goal in body.goals:
            for instance in self._with_maybe_rows(start, goal):
                yield from self._solve(instance)
        for test in body.tests_on_rows:
            for row in list(self._rows.overlapping(test.goal.table, test.goal.pattern(bindings))):
                if (group := test.group(row.terms, bindings)) is not None:
                    yield from self.every(body, group)

    def using(self, body: Body, goal: Goal, row: MaybeRow) -> Iterator[Instance]:
        """Those in which the row is that premise."""
        if instance := self._with_maybe_row(Instance.start(body, {}), goal, row):
            yield from self._solve(instance)

    def _solve(self, instance: Instance) -> Iterator[Instance]:
        if self._is_known(instance):
            return
        for tested in self._tested(self._within_budget(instance)):
            if not tested.goals:
                if not self._is_known(tested):
                    yield tested
            elif self._is_new(tested, tested.goals):
                yield from self._solve_next_goal(tested)

    def _solve_next_goal(self, instance: Instance) -> Iterator[Instance]:
        goal = min(instance.goals, key=lambda goal: goal.cost(instance.bindings))
        for extensions in (self._with_true_rows, self._with_maybe_rows):
            for extended in extensions(instance, goal):
                has_found = False
                for complete in self._solve(extended):
                    has_found = True
                    yield complete
                if has_found and self._is_known(instance):
                    return

    def _with_true_rows(self, instance: Instance, goal: Goal) -> Iterator[Instance]:
        others = tuple(other for other in instance.goals if other is not goal)
        for terms in self._true_rows[goal.table, goal.pattern(instance.bindings)]:
            if (bindings := goal.unified(terms, instance.bindings)) is not None:
                rests_on = (*instance.rests_on, Watched(goal.table, terms))
                yield Instance(instance.body, bindings, others, instance.waiting, rests_on, instance.is_speculative)

    def _with_maybe_rows(self, instance: Instance, goal: Goal) -> Iterator[Instance]:
        pattern = goal.pattern(instance.bindings)
        others = tuple(other for other in instance.goals if other is not goal)
        for shape in self._rows.shapes(goal.table):
            if not (rows := shape.overlapping(pattern)) or not self._rows.admits(goal.table, shape.columns, pattern):
                continue
            # Many pages with unknown text may each match any value, so they are gone through once for all values.
            looked_up = tuple(pattern[i] for i in shape.columns)
            if not self._is_new(instance, others, goal, shape.columns, looked_up):
                continue
            # If the head is fixed, and in doubt already, a further row with a wildcard can only tell that again.
            may_repeat = len(shape.columns) < goal.table.arity and None not in instance.head
            for row in list(rows):
                if may_repeat and self._is_known(replace(instance, is_speculative=True)):
                    break
                if extended := self._with_maybe_row(instance, goal, row):
                    yield extended

    def _with_maybe_row(self, instance: Instance, goal: Goal, row: MaybeRow) -> Instance | None:
        bindings = goal.unified(row.terms, instance.bindings)
        if bindings is None or not self._rows.admits(goal.table, known_columns(row.terms), goal.pattern(bindings)):
            return None
        waiting, predicate = instance.waiting, goal.args[0]
        if goal.table in self._rows.fact_tables and isinstance(predicate, str) and predicate not in bindings:
            waiting = tuple(dict.fromkeys((*waiting, OpenProperty(predicate))))
        others = tuple(other for other in instance.goals if other is not goal)
        is_speculative = instance.is_speculative or self._rows.is_speculative(row)
        return Instance(instance.body, bindings, others, waiting, (*instance.rests_on, row), is_speculative)

    def _is_new(self, instance: Instance, goals: tuple[Goal, ...], *more: Hashable) -> bool:
        """Whether the search has not been here before, leaving aside the variables that no longer matter."""
        needed = instance.body.needed(goals, instance.waiting)
        values = tuple(map(instance.bindings.get, needed))
        key = (instance.body, goals, instance.waiting, values, instance.is_speculative, more)
        if key in self._tried:
            return False
        self._tried.add(key)
        return True

    def _within_budget(self, instance: Instance) -> Instance:
        """Past its budget, speculation only finds out which predicates a rule concludes. That doubts more, not less."""
        if not self._budget:
            return instance
        body = instance.body
        self._steps[body, instance.is_speculative] += 1
        steps = self._steps[body, instance.is_speculative]
        if not instance.is_speculative:
            if steps % _STEPS_PER_CHARGE == 0:
                self._budget.charge(body, _STEPS_PER_CHARGE)
            return instance
        if self._budget.speculation(steps):
            return instance
        bindings = {name: term for name, term in instance.bindings.items() if name in body.naming}
        goals = tuple(goal for goal in instance.goals if goal in body.guards)
        return replace(instance, bindings=bindings, goals=goals, waiting=())

    def _tested(self, instance: Instance) -> Iterator[Instance]:
        """What is left of the instance after each test that has its values. An aggregate in doubt makes it two."""
        test = next((test for test in instance.waiting if test.is_ready(instance.bindings)), None)
        if test is None:
            yield instance
            return
        waiting = tuple(other for other in instance.waiting if other is not test)
        rest = Instance(
            instance.body, instance.bindings, instance.goals, waiting, instance.rests_on, instance.is_speculative
        )
        for passed in self._passing(rest, test):
            yield from self._tested(passed)

    def _passing(self, instance: Instance, test: Waiting) -> Iterator[Instance]:
        if isinstance(test, OpenProperty):
            if self._rows.is_open_property(instance.bindings[test.name]):
                yield instance
        elif isinstance(test, Test):
            yield from self._compared(instance, test)
        elif isinstance(test.condition, Aggregate):
            yield from self._aggregated(instance, test, test.condition)
        elif not self._looked_at(instance, test):
            instance.rests_on += (Watched(test.goal.table, test.goal.pattern(instance.bindings)),)
            yield instance

    def _looked_at(self, instance: Instance, test: TestOnRows) -> list[Bindings]:
        """The true rows that a negation or an aggregate runs over."""
        rows = self._true_rows[test.goal.table, test.goal.pattern(instance.bindings)]
        matches = (test.goal.unified(terms, instance.bindings) for terms in rows)
        return [bindings for bindings in matches if bindings is not None]

    def _aggregated(self, instance: Instance, test: TestOnRows, aggregate: Aggregate) -> Iterator[Instance]:
        """Once with the result over the true rows, and if more rows may hold, once with any result."""
        terms, pattern = self._store.terms, test.goal.pattern(instance.bindings)
        values = [terms.value(bindings[aggregate.value.name]) for bindings in self._looked_at(instance, test)]
        try:
            result = summarise(aggregate.aggregator, values)
        except TooLarge:
            result = None
        if result is not None and (bindings := _bound(instance.bindings, aggregate.result.name, terms.id(result))):
            rests_on = (*instance.rests_on, Watched(test.goal.table, pattern))
            yield replace(instance, bindings=bindings, rests_on=rests_on)
        if doubtful := next(self._rows.overlapping(test.goal.table, pattern), None):
            yield replace(instance, rests_on=(*instance.rests_on, doubtful), is_speculative=True)

    def _compared(self, instance: Instance, test: Test) -> Iterator[Instance]:
        terms, compare = self._store.terms, test.condition
        values = {Var(name): terms.value(instance.bindings[name]) for name in test.names if name in instance.bindings}
        if any(is_unknown_subobject(values[Var(name)]) for name in test.read_closely if name in instance.bindings):
            yield replace(instance, is_speculative=True)
            return
        try:
            if not (assigned := test.assignment(instance.bindings)):
                if is_true(compare, values):
                    yield instance
            elif (value := evaluate(assigned[1], values)) is not None:
                yield replace(instance, bindings={**instance.bindings, assigned[0].name: terms.id(value)})
        except TooLarge:
            yield replace(instance, is_speculative=True)

    def _read_true_rows(self, wanted: tuple[Table, Ids]) -> list[tuple[int, ...]]:
        table, pattern = wanted
        columns = known_columns(pattern)

        def select() -> str:
            where = " AND ".join(f"c{i} = ?" for i in columns) or "true"
            index = self._store.tables.indexed_by(table, columns)
            return f"SELECT {table.columns} FROM {table.name} {index} WHERE {where}"

        sql = self._store.cached((Search, table, columns), select)
        return self._store.db.execute(sql, [pattern[i] for i in columns]).fetchall()


def _bound(bindings: Bindings, name: str, term: int) -> Bindings | None:
    """With the variable bound to the term, or None if it has another."""
    return {**bindings, name: term} if bindings.get(name, term) == term else None
