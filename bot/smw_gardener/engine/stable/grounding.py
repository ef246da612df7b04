"""Finds the instances of the rules that the well-founded semantics leaves open.

An instance is open if a negation or an aggregate in it waits for a row in doubt, or if it needs an *open row*: the head
of such an instance. Its true premises are left out, so the result is as small as the undecided part of the wiki.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple, TypeAlias

from smw_gardener.engine.bodies import Bindings, Body, Goal, Test, TestOnRows
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.evaluator import evaluate, is_true
from smw_gardener.engine.instances import Search
from smw_gardener.engine.maybe_rows import Ids, MaybeRow, MaybeRows
from smw_gardener.engine.stable.aggregates import Tally
from smw_gardener.engine.stable.ground import Graph, GroundProgram, GroundRule
from smw_gardener.engine.stable.unknown import Unknown
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Table
from smw_gardener.model.errors import Cause
from smw_gardener.model.functions import TooLarge
from smw_gardener.model.rules import VIOLATION, Aggregate, Compare, Condition, Row, Rule, Var, variables
from smw_gardener.model.values import Value

_STEPS_PER_TOTAL = 10
"""One atom of an aggregate takes about as long to make and to solve as this many steps of a join."""

_Start: TypeAlias = tuple[Bindings, Goal | None, MaybeRow | None]
"""Where a search begins: with these values, and perhaps with an open row as one premise."""


class _Partial(NamedTuple):
    """An instance of a rule. It is complete once no goal and no test is left."""

    bindings: Bindings
    goals: tuple[Goal, ...]
    tests: tuple[Test | TestOnRows, ...]
    premises: tuple[int, ...]


class _OverLimit(Exception):
    """One rule has taken more steps than it may."""


class Grounder:
    """Those of `clauses` whose head is a violation become constraints. Each may take `max_steps`."""

    def __init__(
        self, store: Store, maybe: MaybeRows, clauses: Sequence[Clause], unknown: Unknown, max_steps: int
    ) -> None:
        self._store, self._maybe, self._unknown, self._max_steps = store, maybe, unknown, max_steps
        self._bodies = {clause: Body(store, clause.rule.head, _conditions(clause.rule)) for clause in clauses}
        self._true = Search(store, maybe, lambda _: False)
        self._program, self._open = GroundProgram(), maybe.scratch()
        self.atoms: dict[MaybeRow, int] = {}
        """The number of each open row."""
        self._new: list[MaybeRow] = []
        self._instances: dict[Clause, dict[frozenset[tuple[str, int]], _Partial]] = defaultdict(dict)
        self._steps: Counter[Clause] = Counter()
        self._results: dict[tuple[TestOnRows, Ids, int], list[Value]] = {}
        self._totals: dict[tuple[TestOnRows, Ids], dict[Value, int]] = {}
        self.limits_met: list[Cause] = []

    def program(self) -> GroundProgram:
        self._find_instances()
        program, unknown = self._program, self._unknown
        for row, atom in self.atoms.items():
            if cause := unknown.cause(unknown.rows.matching(row.table, row.terms)):
                program.unknown[atom] = cause
        for clause, instances in self._instances.items():
            for instance in instances.values():
                self._add_rule(clause, instance)
        program.unknown = Graph(program.rules).downstream(program.unknown)
        undecidable = program.forbidden & program.unknown.keys()
        program.forbidden -= undecidable
        kept = (rule for rule in program.rules if rule.head not in undecidable)
        program.rules = [rule for rule in kept if not any(atom in program.unknown for atom in rule.negative)]
        return program

    def _find_instances(self) -> None:
        """The rules with aggregates wait until the others have found all their rows, which is less work."""
        counting = [c for c in self._bodies if any(isinstance(part, Aggregate) for part in c.rule.body)]
        plain = [clause for clause in self._bodies if clause not in counting]
        waiting = [row for row in self._maybe if not self._unknown.rows.covers(row.table, row.terms)]
        self._search(plain, waiting, are_open=False)
        uncounted: list[MaybeRow] = []
        while waiting or uncounted or self._new:
            while self._new:
                rows, self._new = self._new, []
                for row in rows:
                    self._open.note(row)
                self._search(plain, rows, are_open=True)
                uncounted += rows
            self._search(counting, waiting, are_open=False)
            self._search(counting, uncounted, are_open=True)
            waiting, uncounted = [], []

    def _search(self, clauses: Iterable[Clause], rows: Sequence[MaybeRow], *, are_open: bool) -> None:
        """Finds the instances that wait for these maybe rows, or that need or count these open rows."""
        by_table: dict[Table, list[MaybeRow]] = defaultdict(list)
        for row in rows:
            by_table[row.table].append(row)
        for clause in (clause for clause in clauses if self._steps[clause] <= self._max_steps):
            body = self._bodies[clause]
            try:
                for bindings, goal, premise in _starts(body, by_table, are_open):
                    goals = tuple(other for other in body.goals if other is not goal)
                    tests = tuple(test for test in body.tests if isinstance(test, Test | TestOnRows))
                    self._complete(clause, _Partial(bindings, goals, tests, (self.atoms[premise],) if premise else ()))
            except _OverLimit:
                self._give_up(clause)

    def _complete(self, clause: Clause, start: _Partial) -> None:
        pending = [start]
        while pending:
            self._charge(clause, 1)
            instance = pending.pop()
            if test := next((test for test in instance.tests if test.is_ready(instance.bindings)), None):
                others = tuple(other for other in instance.tests if other is not test)
                passing = self._passing(clause, test, instance.bindings)
                pending += [instance._replace(bindings=bindings, tests=others) for bindings in passing]
            elif instance.goals:
                pending += self._with_next_goal(instance)
            else:
                self._keep(clause, instance)

    def _with_next_goal(self, instance: _Partial) -> Iterator[_Partial]:
        goal = min(instance.goals, key=lambda goal: goal.cost(instance.bindings))
        others = tuple(other for other in instance.goals if other is not goal)
        for bindings in self._true_matches(goal, instance.bindings):
            yield _Partial(bindings, others, instance.tests, instance.premises)
        for atom, bindings in self._open_matches(goal, instance.bindings):
            yield _Partial(bindings, others, instance.tests, (*instance.premises, atom))

    def _passing(self, clause: Clause, test: Test | TestOnRows, bindings: Bindings) -> list[Bindings]:
        """Gives the bindings with which the test may hold."""
        if isinstance(test, Test):
            return self._compared(test, bindings)
        if not isinstance(aggregate := test.condition, Aggregate):
            return [bindings] if next(self._true_matches(test.goal, bindings), None) is None else []
        pattern, name = test.goal.pattern(bindings), aggregate.result.name
        key = (test, pattern, sum(1 for _ in self._open.overlapping(test.goal.table, pattern)))
        if key not in self._results:
            charge = partial(self._charge, clause, weight=_STEPS_PER_TOTAL)
            self._results[key] = self._tally(test, aggregate, bindings).results(charge)
        terms = map(self._store.terms.id, self._results[key])
        return [{**bindings, name: term} for term in terms if bindings.get(name, term) == term]

    def _compared(self, test: Test, bindings: Bindings) -> list[Bindings]:
        terms = self._store.terms
        values = {Var(name): terms.value(bindings[name]) for name in test.names if name in bindings}
        try:
            if not (assigned := test.assignment(bindings)):
                return [bindings] if is_true(test.condition, values) else []
            value = evaluate(assigned[1], values)
        except TooLarge:
            raise _OverLimit from None
        return [] if value is None else [{**bindings, assigned[0].name: terms.id(value)}]

    def _keep(self, clause: Clause, instance: _Partial) -> None:
        body, bindings = self._bodies[clause], instance.bindings
        patterns = ((test.goal.table, test.goal.pattern(bindings)) for test in body.tests_on_rows)
        if not (instance.premises or any(any(self._maybe.overlapping(*pattern)) for pattern in patterns)):
            return
        if clause.rule.head.relation != VIOLATION:
            row = self._head(clause, bindings)
            if self._true.is_true(row.table, row.terms):
                return
            if row not in self.atoms:
                self.atoms[row] = atom = self._program.new_atom()
                values = (self._store.terms.value(term) for term in row.terms if term is not None)
                self._program.rows[atom] = Row(clause.rule.head.relation, tuple(values))
                self._new.append(row)
        self._instances[clause].setdefault(frozenset(bindings.items()), instance)

    def _add_rule(self, clause: Clause, instance: _Partial) -> None:
        """Leaves out an instance that negates or counts something unknown."""
        program, bindings, tests = self._program, instance.bindings, self._bodies[clause].tests_on_rows
        for test in tests:
            unknown = self._unknown.rows.overlapping(test.goal.table, test.goal.pattern(bindings))
            if cause := self._unknown.cause(islice(unknown, 1)):
                if clause.rule.head.relation != VIOLATION:
                    program.unknown.setdefault(self.atoms[self._head(clause, bindings)], cause)
                return
        positive, negative = list(instance.premises), list[int]()
        for test in tests:
            if isinstance(aggregate := test.condition, Aggregate):
                if (key := (test, test.goal.pattern(bindings))) not in self._totals:
                    self._totals[key] = self._tally(test, aggregate, bindings).add_to(program, clause.rule)
                positive.append(self._totals[key][self._store.terms.value(bindings[aggregate.result.name])])
            else:
                negative += (atom for atom, _ in self._open_matches(test.goal, bindings))
        if clause.rule.head.relation == VIOLATION:
            program.forbidden.add(head := program.new_atom())
        else:
            head = self.atoms[self._head(clause, bindings)]
        program.rules.append(GroundRule(head, tuple(positive), tuple(negative), clause.rule))

    def _head(self, clause: Clause, bindings: Bindings) -> MaybeRow:
        head = self._bodies[clause].head
        return MaybeRow(head.table, head.pattern(bindings), self._maybe.held_back)

    def _tally(self, test: TestOnRows, aggregate: Aggregate, bindings: Bindings) -> Tally:
        value, name = self._store.terms.value, aggregate.value.name
        sure = [value(match[name]) for match in self._true_matches(test.goal, bindings)]
        unsure = [(atom, value(match[name])) for atom, match in self._open_matches(test.goal, bindings)]
        return Tally(aggregate.aggregator, sure, unsure)

    def _true_matches(self, goal: Goal, bindings: Bindings) -> Iterator[Bindings]:
        matches = (goal.unified(terms, bindings) for terms in self._true.true_rows(goal.table, goal.pattern(bindings)))
        return (match for match in matches if match is not None)

    def _open_matches(self, goal: Goal, bindings: Bindings) -> Iterator[tuple[int, Bindings]]:
        for row in self._open.overlapping(goal.table, goal.pattern(bindings)):
            if (match := goal.unified(row.terms, bindings)) is not None:
                yield self.atoms[row], match

    def _charge(self, clause: Clause, steps: int, weight: int = 1) -> None:
        self._steps[clause] += steps * weight
        if self._steps[clause] > self._max_steps:
            raise _OverLimit

    def _give_up(self, clause: Clause) -> None:
        rule = clause.rule
        name = f'the rule "{rule.name}"' if rule.name else "the query"
        fault = f"The limit max_instances ({self._max_steps:,}) cut the search for the open cases of {name}."
        cause = Cause(rule.origin.source, f"{fault} Raise it, or settle some of the facts that it reads.")
        self._steps[clause] = self._max_steps + 1
        self._instances.pop(clause, None)
        self._unknown.give_up(clause, cause)
        self.limits_met.append(cause)


def _starts(body: Body, rows: dict[Table, list[MaybeRow]], are_open: bool) -> Iterator[_Start]:
    for goal in body.goals if are_open else ():
        for row in rows.get(goal.table, ()):
            if (bindings := goal.unified(row.terms, {})) is not None:
                yield bindings, goal, row
    for test in body.tests_on_rows:
        if not are_open or isinstance(test.condition, Aggregate):
            groups = (test.group(row.terms, {}) for row in rows.get(test.goal.table, ()))
            distinct = {tuple(group.items()): group for group in groups if group is not None}
            yield from ((group, None, None) for group in distinct.values())


def _conditions(rule: Rule) -> Sequence[Condition]:
    """Leaves out what only the wording of a warning needs. A list of n open values would have 2ⁿ cases."""
    if rule.head.relation != VIOLATION:
        return rule.body
    body = [part for part in rule.body if not (isinstance(part, Compare) and part.left == rule.head.args[2])]

    def is_only_listed(part: Condition) -> bool:
        is_list = isinstance(part, Aggregate) and part.aggregator == "list"
        return is_list and variables(part)[0] not in variables(*(other for other in body if other is not part))

    return [part for part in body if not is_only_listed(part)]
