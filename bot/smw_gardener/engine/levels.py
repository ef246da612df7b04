"""Runs the rules of an update level by level: at each, the true rows first and then the maybe rows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from smw_gardener.engine.circles import Circle
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.doubt import Doubt, body_of
from smw_gardener.engine.fixpoint import Fixpoint, Groups
from smw_gardener.engine.guards import Guards, all_guards
from smw_gardener.engine.journal import Journal
from smw_gardener.engine.maybe_rows import MaybeRow, Watched, known_columns, stored_tables
from smw_gardener.engine.meter import Meter
from smw_gardener.engine.rulebook import Rulebook
from smw_gardener.engine.store import Store
from smw_gardener.engine.strata import Dependencies, Topic
from smw_gardener.engine.tables import Pattern
from smw_gardener.model.rules import Var


class Levels:
    """`doubt` stays None, and costs nothing, while no source states a maybe row and no negation is on a circle."""

    def __init__(self, store: Store, book: Rulebook, fixpoint: Fixpoint, meter: Meter) -> None:
        self._store, self._book, self._fixpoint, self._meter = store, book, fixpoint, meter
        new_numbers = {clause.number for clause in book.new}
        self._new = {clause for clause in book.written if clause.number in new_numbers}
        self.doubt: Doubt | None = None
        self.circles: list[Circle] = []
        store.has_doubt = False

    @property
    def guards(self) -> Guards:
        return Guards(self._store, self.doubt.rows if self.doubt else None)

    def run_lowest(self) -> None:
        """The rules that neither negate nor aggregate."""
        self._fixpoint.run_level(self._book.level(0), self._book.new)
        if self._has_maybe_rows():
            self._start_doubt()

    def run_higher(self) -> None:
        book = self._book
        if book.circles and not self.doubt:
            self._start_doubt()
        for level in sorted(set(book.levels.values())):
            if self.doubt:
                self._run_with_doubt(self.doubt, book.level(level))
            else:
                self._fixpoint.run_level(book.level(level), book.new)

    def doubt_touches_guards(self) -> bool:
        return bool(self.doubt and any(map(self._is_guard, self.doubt.differences())))

    def _has_maybe_rows(self) -> bool:
        """Or had any, before this update."""
        return any(
            self._fixpoint.sizes["gone"][stored] or self._store.db.execute(f"SELECT 1 FROM {stored.name}").fetchone()
            for stored in stored_tables(self._store).values()
        )

    def _start_doubt(self) -> None:
        self._store.has_doubt = True
        self.doubt = Doubt(self._store, self._book.written, Journal(self._store, self._fixpoint), self._meter)
        self._fixpoint.records_additions = True
        self.doubt.spread([clause for clause in self._book.written if not clause.negative], self._new)

    def _run_with_doubt(self, doubt: Doubt, clauses: list[Clause]) -> None:
        """For a level with circles, this is the alternation that `circles.py` describes."""
        region = self._region(doubt, clauses)
        changed = doubt.changes.maybe_added | doubt.changes.maybe_removed
        old = [clause for clause in clauses if clause not in self._book.new]
        blocked = _groups(old, [*region, *(row for row in changed if row in doubt.rows)])
        freed = _groups(old, [row for row in changed if row not in doubt.rows])
        with doubt.rows.assuming(region):
            self._fixpoint.run_level(clauses, self._book.new, list(blocked), list(freed))
        decided = [*region, *self._spread(doubt, clauses, region)]
        while region and decided and self._fixpoint.derive_more(list(_groups(clauses, decided))):
            decided = [*self._spread(doubt, [], [])]

    def _spread(self, doubt: Doubt, clauses: list[Clause], region: list[Watched]) -> list[Watched]:
        """Returns the rows that are in doubt no longer."""
        changes = doubt.spread(clauses, self._new, region)
        removed = [row for row in changes.maybe_removed if row not in doubt.rows]
        if any(map(self._is_guard, changes.maybe_added)):
            self._fixpoint.noticed.add("fresh")
        if self._fixpoint.tracks and any(map(self._is_guard, removed)):
            self._fixpoint.noticed.add("gone")
        return [Watched(row.table, row.terms) for row in removed]

    def _region(self, doubt: Doubt, clauses: list[Clause]) -> list[Watched]:
        """What must be decided anew on the circles of this level."""
        region: set[Watched] = set()
        if groups := [group for group in self._book.circles if not group.isdisjoint(clauses)]:
            rough, exact = (Dependencies(self._book.written, guards) for guards in (None, self.guards))
            for group in groups:
                # A circle that decides the guards of a generic rule may come to run through that rule.
                members = sorted(group, key=lambda clause: clause.number)
                circle = Circle(self._store, members, rough)
                guards = (Topic.of(guard) for rule in circle.rules for guard in all_guards(rule))
                if group.isdisjoint(exact.feeding(guards)[0]):
                    circle = Circle(self._store, members, exact)
                self.circles.append(circle)
                doubt.circular |= group
                region |= circle.region(doubt.changes, self._new)
        return list(region)

    def _is_guard(self, row: MaybeRow) -> bool:
        return any(self._stands_for(row, guard) for guard in self._book.guards if guard.table == row.table)

    def _stands_for(self, row: MaybeRow, guard: Pattern) -> bool:
        constants = dict(zip(guard.columns, guard.terms, strict=True))
        if not self.doubt or any(row.terms[column] not in (None, term) for column, term in constants.items()):
            return False
        pattern = tuple(map(constants.get, range(guard.table.arity)))
        return self.doubt.rows.admits(row.table, known_columns(row.terms), pattern)


def _groups(clauses: Sequence[Clause], rows: Iterable[MaybeRow | Watched]) -> Iterator[Groups]:
    """The instances whose negations or aggregates look at these rows."""
    by_table = defaultdict(list)
    for row in rows:
        by_table[row.table].append(row.terms)
    for clause in clauses:
        by_names: dict[tuple[str, ...], set[tuple[int, ...]]] = defaultdict(set)
        for test in body_of(clause).tests_on_rows:
            for terms in by_table.get(test.goal.table, ()):
                if (group := test.group(terms, {})) is not None:
                    by_names[tuple(group)].add(tuple(group.values()))
        for names, values in ({(): by_names[()]} if () in by_names else by_names).items():
            yield Groups(clause, tuple(map(Var, names)), values)
