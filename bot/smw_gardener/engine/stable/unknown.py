"""The doubt that no stable model settles: it comes from unread text, a suspended rule or a limit.

The engine keeps all maybe rows together. This follows the rules once more, from those causes alone.
"""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from smw_gardener.engine.bodies import Goal
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.doubt import body_of
from smw_gardener.engine.instances import Budget, Instance, Search
from smw_gardener.engine.maybe_rows import Ids, MaybeRow, MaybeRows, known_columns
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Table
from smw_gardener.model.errors import Cause
from smw_gardener.model.rules import VIOLATION, Atom, Rule, Var, atoms, variables


class _Use(NamedTuple):
    """An instance of a rule that looks at some row."""

    clause: Clause
    instance: Instance
    is_negated: bool


class _Stopped(NamedTuple):
    """A rule that cannot run. Only the properties and categories that it names are certain."""

    rule: Rule
    head: Goal
    reads: list[Goal]
    cause: Cause


class Unknown:
    """`rows` have the cause of each as their origin. `is_constraint` tells the rules that rule models out."""

    def __init__(
        self, store: Store, maybe: MaybeRows, clauses: Sequence[Clause], circular: Collection[Clause],
        is_constraint: Callable[[Rule], bool], max_steps: int,
    ) -> None:  # fmt: skip
        self._store, self._maybe, self._clauses, self._circular = store, maybe, clauses, circular
        self._is_constraint = is_constraint
        self.rows = maybe.scratch()
        budget = Budget(lambda steps: steps < max_steps, lambda _body, _steps: None)
        self._spreading = Search(store, maybe, self._is_known, budget)
        self._probing = Search(store, maybe, self._is_decided, budget)
        self._stopped: list[_Stopped] = []
        self._harmless: set[tuple[MaybeRow, bool]] = set()
        self._spread(row for row in maybe if maybe.is_given(row))

    def cause(self, rows: Iterable[MaybeRow]) -> Cause | None:
        """Gives the cause of one of these, which are among `rows`. None if there are none."""
        return min((Cause.from_value(self._store.terms.value(row.origin)) for row in rows), default=None)

    def note_suspended(self, rule: Rule, cause: Cause) -> None:
        """Notes what a rule reads that cannot run. What it may conclude is unknown already."""
        reads = [self._loosely(atom) for atom in atoms(rule.body)]
        self._stopped.append(_Stopped(rule, self._loosely(rule.head), reads, cause))

    def give_up(self, clause: Clause, cause: Cause) -> None:
        """Makes all unknown that the rule may conclude."""
        self.note_suspended(clause.rule, cause)
        head = body_of(clause).head
        self._spread([MaybeRow(head.table, head.constants, self._store.terms.id(cause.as_value()))])

    def threat_to(self, start: MaybeRow) -> Cause | None:
        """Finds something unknown that may rule out models, depending on whether this row is in them.

        Only a constraint or a circle of negation can rule a model out. So this looks for a way from the row to one of
        these, through unknown rows. A way that reaches a suspended rule after a negation may be a circle too.
        """
        first = (start._replace(origin=self._maybe.held_back), False)
        seen, queue = {first}, deque([first])
        while queue:
            row, is_past_negation = queue.popleft()
            heads: list[tuple[Table, Ids, bool]] = []
            self._probing.next_round()
            for clause, instance, is_negated in self._uses(self._probing, row):
                closes_circle = is_negated and clause in self._circular and row != first[0]
                if closes_circle or self._is_constraint(clause.rule):
                    return self.cause(self.rows.overlapping(instance.body.head.table, instance.head))
                heads.append((instance.body.head.table, self._head(clause, instance), is_negated))
            for stopped in self._stopped:
                if any(goal.table == row.table and goal.unified(row.terms, {}) is not None for goal in stopped.reads):
                    if is_past_negation or self._is_constraint(stopped.rule):
                        return stopped.cause
                    negates = len(stopped.reads) > sum(isinstance(part, Atom) for part in stopped.rule.body)
                    heads.append((stopped.head.table, stopped.head.constants, negates))
            for table, terms, is_negated in heads:
                step = (MaybeRow(table, terms, self._maybe.held_back), is_past_negation or is_negated)
                if step not in seen and step not in self._harmless:
                    seen.add(step)
                    queue.append(step)
        self._harmless |= seen
        return None

    def _spread(self, causes: Iterable[MaybeRow]) -> None:
        pending = deque(sorted(causes, key=lambda row: len(known_columns(row.terms))))  # a wide row spares narrow ones
        for row in pending:
            self.rows.note(row)
        while pending:
            row = pending.popleft()
            for clause, instance, _ in self._uses(self._spreading, row):
                found = MaybeRow(instance.body.head.table, self._head(clause, instance), row.origin)
                if not self.rows.covers(found.table, found.terms):
                    self.rows.note(found)
                    pending.append(found)

    def _uses(self, search: Search, row: MaybeRow) -> Iterator[_Use]:
        for clause in self._clauses:
            body = body_of(clause)
            for goal in (goal for goal in body.goals if goal.table == row.table):
                yield from (_Use(clause, instance, False) for instance in search.using(body, goal, row))
            for test in (test for test in body.tests_on_rows if test.goal.table == row.table):
                if (group := test.group(row.terms, {})) is not None:
                    yield from (_Use(clause, instance, True) for instance in search.every(body, group))

    def _head(self, clause: Clause, instance: Instance) -> Ids:
        """A computed value that the engine does not list becomes a wildcard, so that counting up comes to an end."""
        head, maybe = instance.body.head, self._maybe
        origins = (maybe.held_back, maybe.speculative)
        if not clause.computes or any(MaybeRow(head.table, instance.head, origin) in maybe for origin in origins):
            return instance.head
        looked_up = {variable.name for variable in variables(*clause.positive)}
        return head.pattern({name: term for name, term in instance.bindings.items() if name in looked_up})

    def _is_known(self, instance: Instance) -> bool:
        """A violation that is true for one reason may still rule out models for another."""
        head = instance.body.head
        is_true = head.atom.relation != VIOLATION and self._spreading.is_true(head.table, instance.head)
        return is_true or self.rows.covers(head.table, instance.head)

    def _is_decided(self, instance: Instance) -> bool:
        """Whether nothing unknown bears on the head."""
        head = instance.body.head
        is_true = head.atom.relation != VIOLATION and self._probing.is_true(head.table, instance.head)
        return is_true or not any(self.rows.overlapping(head.table, instance.head))

    def _loosely(self, atom: Atom) -> Goal:
        args = (arg if i in atom.key_positions else Var(f"_{i}") for i, arg in enumerate(atom.args))
        return Goal(self._store, Atom(atom.relation, tuple(args)))
