"""Keeps the maybe rows in step with the true ones, by delete-and-rederive.

After each `spread`, the true rows and the maybe rows together are closed under the rules that have been let in, where
a negation fails only on a true row. Each derived maybe row watches the rows of one derivation, and goes when one of
them changes.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from smw_gardener.engine.bodies import Bindings, Body, Goal
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.instances import Budget, Instance, Search
from smw_gardener.engine.journal import Journal, RowsByTable
from smw_gardener.engine.maybe_rows import Columns, Ids, MaybeRow, MaybeRows, Watched, known_columns
from smw_gardener.engine.meter import Meter
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Table
from smw_gardener.model.rules import Aggregate, variables

_FEW_CHANGES = 1_000  # of true rows: up to here, following each is never worse than spreading all doubt anew
_SPECULATIVE_ROUNDS = 12  # in which one rule may compute values from unknown ones, before it gives any value
_MATCHES_PER_STEP = 20  # that SQLite tries while Python takes one step


@dataclass
class Changes:
    """The rows that came or went, whether or not they are back."""

    true_added: RowsByTable = field(default_factory=lambda: defaultdict(set))
    true_removed: RowsByTable = field(default_factory=lambda: defaultdict(set))
    maybe_added: set[MaybeRow] = field(default_factory=set)
    maybe_removed: set[MaybeRow] = field(default_factory=set)
    is_sweeping: bool = False
    """Whether too many true rows changed to list them. All doubt is then spread anew from the given rows."""

    def include(self, other: "Changes") -> None:
        for mine, theirs in ((self.true_added, other.true_added), (self.true_removed, other.true_removed)):
            for table, rows in theirs.items():
                mine[table] |= rows
        self.maybe_added |= other.maybe_added
        self.maybe_removed |= other.maybe_removed
        self.is_sweeping |= other.is_sweeping

    def rows(self) -> Iterator[Watched]:
        for by_table in (self.true_added, self.true_removed):
            yield from (Watched(table, terms) for table, rows in by_table.items() for terms in rows)
        yield from (Watched(row.table, row.terms) for row in self.maybe_added | self.maybe_removed)


def body_of(clause: Clause) -> Body:
    return clause.store.cached((Body, clause), partial(Body, clause.store, clause.rule.head, clause.rule.body))


class Doubt:
    """The doubt of one update."""

    def __init__(self, store: Store, clauses: Sequence[Clause], journal: Journal, meter: Meter) -> None:
        self._store, self._journal, self._meter = store, journal, meter
        self.rows = MaybeRows(store)
        self.changes = Changes()
        """All since the update began."""
        self.circular: set[Clause] = set()
        """The rules whose negation is on a circle. An instance of theirs may be undecided with no premise in doubt."""
        self._clauses = {body_of(clause): clause for clause in clauses}
        self._active: list[Body] = []
        self._was_there: dict[MaybeRow, bool] = {}
        self._search = Search(store, self.rows, self._is_known, Budget(meter.allows_speculation, self._charge))
        self._watched_columns = _watched_columns(self._clauses)
        self._has_true_rows: dict[tuple[Table, Ids], bool] = {}
        self._recent = Changes()
        self._new_rows: list[MaybeRow] = []
        self._computing: set[Body] = set()
        self._computing_rounds: Counter[Body] = Counter()

    def spread(
        self, clauses: Iterable[Clause], new: Collection[Clause] = (), region: Sequence[Watched] = ()
    ) -> Changes:
        """Lets these rules in too, and returns what has changed since the last call.

        `new` are the rules that have never run. The circular rules derive all rows of `region` again.
        """
        self._search.forget()
        self._has_true_rows.clear()
        recent = self._recent = self._take_changes()
        self.changes.include(recent)
        arrivals = [body_of(clause) for clause in clauses]
        self._catch_up(self._active, recent, region)
        self._catch_up(arrivals, self.changes, region)
        for body in self._live(body for body in arrivals if self._clauses[body] in new):
            self._add_all(self._search.doubtful(body, {}))
        self._active += arrivals
        while self._new_rows:
            rows, self._new_rows = self._new_rows, []
            self._search.next_round()
            self._follow_maybe_rows(self._active, rows)
            self._count_round()
        self.changes.include(recent)
        return recent

    def differences(self) -> list[MaybeRow]:
        """The rows that are there now and were not when the update began, or the other way round."""
        return [row for row, was_there in self._was_there.items() if was_there != (row in self.rows)]

    def _take_changes(self) -> Changes:
        """Reads what the true rows and the given maybe rows did, and removes the maybe rows that rested on them."""
        changes = Changes()
        for table, ids in self._journal.maybe_rows("gone"):
            self._remove(self.rows.decoded(table, ids), changes)
        for table, ids in self._journal.maybe_rows("fresh"):
            self._was_there.setdefault(row := self.rows.decoded(table, ids), False)
            changes.maybe_added.add(row)
        true_rows = self._journal.true_rows(most=max(_FEW_CHANGES, 2 * len(self.rows)))
        if true_rows is None or any(self.rows.reserved_table in by_table for by_table in true_rows):
            derived = self.rows.remove_derived()
            for row in derived:
                self._was_there.setdefault(row, True)
            return Changes(
                maybe_added=set(self.rows), maybe_removed={*changes.maybe_removed, *derived}, is_sweeping=True
            )
        changes.true_added, changes.true_removed = true_rows
        for by_table in true_rows:
            for watched in self._watching(by_table):
                for row in self.rows.resting_on(watched):
                    self._remove(row, changes)
        return changes

    def _watching(self, by_table: RowsByTable) -> Iterator[Watched]:
        """Each form in which a derivation may have looked at one of these rows."""
        for table, rows in by_table.items():
            for columns in {tuple(range(table.arity)), *self._watched_columns.get(table, ())}:
                patterns = {tuple(term if i in columns else None for i, term in enumerate(row)) for row in rows}
                yield from (Watched(table, pattern) for pattern in patterns)

    def _remove(self, first: MaybeRow, changes: Changes) -> None:
        """Removes the row, and all that rest on it."""
        pending = [first]
        while pending:
            if (row := pending.pop()) not in changes.maybe_removed:
                changes.maybe_removed.add(row)
                self._was_there.setdefault(row, True)
                self.rows.remove(row)
                pending += self.rows.resting_on(row)

    def _catch_up(self, bodies: Sequence[Body], changes: Changes, region: Sequence[Watched]) -> None:
        """Derives what these changes have made possible, or have left possible."""
        bodies = self._live(bodies)
        self._follow_maybe_rows(bodies, [row for row in changes.maybe_added if row in self.rows])
        lost: dict[Table, set[Ids]] = defaultdict(set)
        for row in changes.maybe_removed:
            if row not in self.rows:
                lost[row.table].add(row.terms)
        for table, rows in changes.true_removed.items():
            lost[table].update(rows)
        for body in bodies:
            heads = lost.get(body.head.table, set())
            if self._clauses[body] in self.circular:
                for bindings in _bindings(
                    body.head, [*(r.terms for r in region if r.table == body.head.table), *heads]
                ):
                    self._add_all(self._search.every(body, bindings))
            elif not changes.is_sweeping:
                for bindings in _bindings(body.head, heads):
                    self._add_all(self._search.doubtful(body, bindings))
            for bindings in self._opened(body, changes):
                self._add_all(self._search.doubtful(body, bindings))

    def _opened(self, body: Body, changes: Changes) -> Iterator[Bindings]:
        """The bindings under which a changed true row may let an instance hold."""
        for goal in body.goals:
            yield from _bindings(goal, changes.true_added.get(goal.table, ()))
        for test in body.tests_on_rows:
            rows = set(changes.true_removed.get(test.goal.table, ()))
            if isinstance(test.condition, Aggregate):
                rows.update(changes.true_added.get(test.goal.table, ()))
            yield from (group for row in rows if (group := test.group(row, {})) is not None)

    def _follow_maybe_rows(self, bodies: Sequence[Body], rows: Sequence[MaybeRow]) -> None:
        by_table: dict[Table, list[MaybeRow]] = defaultdict(list)
        for row in sorted(rows, key=lambda row: len(known_columns(row.terms))):  # a wide row spares narrow ones
            by_table[row.table].append(row)
        for body in self._live(bodies):
            for goal in body.goals:
                for row in by_table.get(goal.table, ()):
                    self._add_all(self._search.using(body, goal, row))
            for test in body.tests_on_rows:
                for row in by_table.get(test.goal.table, ()):
                    if (group := test.group(row.terms, {})) is not None:
                        self._add_all(self._search.every(body, group))

    def _live(self, bodies: Iterable[Body]) -> list[Body]:
        """A rule whose vocabulary nobody uses costs a look-up, and no search."""
        return [body for body in bodies if all(map(self._may_match, body.goals))]

    def _may_match(self, goal: Goal) -> bool:
        key = (goal.table, goal.constants)
        if key not in self._has_true_rows:
            index = self._store.tables.indexed_by(goal.table, known_columns(goal.constants), may_scan=True)
            self._has_true_rows[key] = self._store.has_match(
                self._store.pattern(goal.atom), f"{goal.table.name} {index}"
            )
        return self._has_true_rows[key] or any(self.rows.matching(*key))

    def _is_known(self, instance: Instance) -> bool:
        """A row that is held back is kept even where a wildcard covers it, since people are told of it."""
        table, head = instance.body.head.table, instance.head
        if instance.is_speculative:
            return self.rows.covers(table, head) or self._search.is_true(table, head)
        if None in head:
            return False
        return MaybeRow(table, head, self.rows.held_back) in self.rows or self._search.is_true(table, head)

    def _add_all(self, instances: Iterable[Instance]) -> None:
        for instance in instances:
            body, clause = instance.body, self._clauses[instance.body]
            if instance.is_speculative and self._computing_rounds[body] > _SPECULATIVE_ROUNDS:
                looked_up = {variable.name for variable in variables(*clause.positive)}
                instance.bindings = {name: term for name, term in instance.bindings.items() if name in looked_up}
                if self._is_known(instance):
                    continue
            origin = self.rows.speculative if instance.is_speculative else self.rows.held_back
            row = MaybeRow(body.head.table, instance.head, origin)
            itself = [] if None in row.terms else [Watched(row.table, row.terms)]  # it goes once it is true
            self.rows.add(row, clause.number, [*instance.rests_on, *itself])
            self._was_there.setdefault(row, False)
            self._recent.maybe_added.add(row)
            self._new_rows.append(row)
            if clause.computes:
                self._computing.add(body)

    def _count_round(self) -> None:
        for body in self._computing:
            self._computing_rounds[body] += 1
            self._meter.check_rounds(self._clauses[body], self._computing_rounds[body])
        self._computing.clear()

    def _charge(self, body: Body, steps: int) -> None:
        self._meter.charge(self._clauses[body], steps * _MATCHES_PER_STEP)


def _bindings(goal: Goal, rows: Iterable[Ids]) -> Iterator[Bindings]:
    return (bindings for terms in rows if (bindings := goal.unified(terms, {})) is not None)


def _watched_columns(bodies: Iterable[Body]) -> dict[Table, set[Columns]]:
    """By which columns the negations and aggregates look rows up."""
    found: dict[Table, set[Columns]] = defaultdict(set)
    for body in bodies:
        for test in body.tests_on_rows:
            found[test.goal.table].add(known_columns(test.goal.pattern(dict.fromkeys(test.shared, 0))))
    return found
