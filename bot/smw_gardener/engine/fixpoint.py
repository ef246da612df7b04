"""One update of the closure: delete-and-rederive, level by level, with semi-naive rounds.

A first pass is the same thing with every rule new. Rules of a higher level derive nothing until their turn, so
their rows may be stale until then; nothing that runs earlier negates those rows, and whatever is built on them falls
with them.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.meter import Meter
from smw_gardener.engine.readers import Readers
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Pattern, Scratch, Table
from smw_gardener.model.rules import Not, Var

_LARGE = 500  # rows of a delta, from which it pays to read a rule's guard first
_BOTH: tuple[Scratch, ...] = ("fresh", "gone")


class Groups(NamedTuple):
    """The instances of a rule in which these variables have one of these rows of values."""

    clause: Clause
    variables: tuple[Var, ...]
    values: Collection[tuple[int, ...]]


class Fixpoint:
    def __init__(self, store: Store, readers: Readers, meter: Meter, rank: int, tracks: bool) -> None:
        self._store, self._readers, self._meter = store, readers, meter
        self.rank = rank
        self.tracks = tracks
        """Whether there is an earlier closure, whose changes are tracked."""
        self.records_additions = tracks
        """Whether added rows are recorded in `fresh`. Only doubt has a use for them in a first pass."""
        self.sizes: dict[Scratch, Counter[Table]] = {kind: Counter() for kind in ("delta", "next", "fresh", "gone")}
        self.populated: dict[Pattern, bool] = {}
        """False only if no stored row matches."""
        self.watched: Collection[Pattern] = ()
        self.noticed: set[Scratch] = set()
        """Has `fresh` or `gone` once a row that is `watched` has been added or deleted."""
        self._active: set[Clause] = set()
        self._in_delta: set[Pattern] = set()
        self._matches: dict[tuple[Pattern, Scratch], bool] = {}

    def run_level(
        self, clauses: Sequence[Clause], new: Collection[Clause], blocked: Sequence[Groups] = (),
        freed: Sequence[Groups] = (),
    ) -> None:  # fmt: skip
        """Brings these rules in, beside those of earlier levels. Rows already in `next` are to be deleted.

        The negations and aggregates of `blocked` look at rows that have come into doubt, and those of `freed` at rows
        that have left it.
        """
        old = [clause for clause in clauses if clause not in new]
        for clause in old:
            for place, kind in self._changed_negatives(clause, "fresh"):
                self._suspect(clause, clause.suspect_after(place, kind))
        for groups in self._listed(blocked):
            self._suspect(groups.clause, groups.clause.suspect_within(groups.variables))
        has_deleted = self._delete()
        earlier = [clause for clause in self._readers.clauses if clause in self._active] if has_deleted else []
        self._active.update(clauses)
        for clause in earlier + old:
            if self._has(clause.head, "gone") and self._can_fire(clause):
                self._derive(clause, clause.derive_again())
        for clause in clauses:
            if clause in new and self._can_fire(clause):
                self._derive(clause, clause.derive_all())
            elif clause not in new:
                self._catch_up(clause)
        self.derive_more(freed)

    def derive_more(self, freed: Sequence[Groups]) -> bool:
        """Adds what these instances give, and all that follows. Returns whether any row was new."""
        for groups in self._listed(freed):
            self._derive(groups.clause, groups.clause.derive_within(groups.variables))
        rank = self.rank
        self._insert()
        return self.rank > rank

    def doom(self, pattern: Pattern, rules: Collection[int]) -> None:
        """Marks the rows of the pattern that these rules derived, for deletion in the next level."""
        table, index = pattern.table, self._store.tables.indexed_as_is(pattern.table, pattern.columns)
        where = f"{pattern.test} AND rule IN ({', '.join(map(str, rules))})"
        select = f"SELECT {table.columns}, rule, rank FROM {table.name} {index} WHERE {where}"
        inserted = self._store.db.execute(f"INSERT OR IGNORE INTO {self._store.tables.scratch(table, 'next')} {select}")
        self.sizes["next"][table] += inserted.rowcount

    def has_let_in(self, clause: Clause) -> bool:
        return clause in self._active

    def touches(self, pattern: Pattern) -> bool:
        return not self.tracks or self._has(pattern, "fresh") or self._has(pattern, "gone")

    def _listed(self, all_groups: Sequence[Groups]) -> Iterator[Groups]:
        """Each that can hold, with its values in the table `groups`."""
        for groups in all_groups:
            if not self._can_fire(groups.clause):
                continue
            if arity := len(groups.variables):
                table = self._store.tables.groups(arity)
                self._store.db.execute(f"DELETE FROM {table}")
                self._store.db.executemany(f"INSERT INTO {table} VALUES ({'?, ' * arity}0, 0)", groups.values)
            yield groups

    def _catch_up(self, clause: Clause) -> None:
        for place, pattern in enumerate(clause.reads):
            if self._has(pattern, "fresh") and self._can_fire(clause):
                self._derive(clause, clause.derive_from(place, "fresh", self.sizes["fresh"][pattern.table] > _LARGE))
        for place, kind in self._changed_negatives(clause, "gone"):
            self._derive(clause, clause.derive_after(place, kind))

    def _changed_negatives(self, clause: Clause, upsets_negation: Scratch) -> Iterator[tuple[int, Scratch]]:
        """Both kinds of change upset an aggregate."""
        for place, condition in enumerate(clause.negative):
            for kind in (upsets_negation,) if isinstance(condition, Not) else _BOTH:
                if self._has(clause.inspects[place], kind) and self._can_fire(clause):
                    yield place, kind

    def _delete(self) -> bool:
        """Deletes the rows in `next`, and all whose recorded derivation may rest on them."""
        db, scratch = self._store.db, self._store.tables.scratch
        affected: set[Table] = set()
        while tables := self._advance("gone"):
            for table in tables:
                db.execute(f"REPLACE INTO {scratch(table, 'gone')} SELECT * FROM {scratch(table, 'delta')}")
                self.sizes["gone"][table] += self.sizes["delta"][table]
            affected.update(tables)
            for clause, place in self._woken():
                self._suspect(clause, clause.suspect_from(place))
        for table in affected:
            # Rows that an earlier level deleted and derived again have a new rank.
            doomed = (
                f"SELECT {', '.join(f'g.c{i}' for i in range(table.arity))} FROM {scratch(table, 'gone')} AS g "
                f"CROSS JOIN {table.name} AS t WHERE {table.same('t', 'g')} AND t.rank = g.rank"
            )
            for name in (scratch(table, "fresh"), table.name):
                db.execute(f"DELETE FROM {name} WHERE ({table.columns}) IN ({doomed})")
        self._matches.clear()
        return bool(affected)

    def _insert(self) -> None:
        """Adds the rows in `next`, and all that follows from them."""
        db, scratch = self._store.db, self._store.tables.scratch
        while tables := self._advance("fresh"):
            self.rank += 1
            for table in tables:
                rows = f"({table.columns}, rule, rank) SELECT {table.columns}, rule, ? FROM {scratch(table, 'delta')}"
                db.execute(f"INSERT INTO {table.name} {rows}", (self.rank,))
                self._meter.growth.add_delta(table)
                if self.records_additions:
                    db.execute(f"REPLACE INTO {scratch(table, 'fresh')} {rows}", (self.rank,))
                    self.sizes["fresh"][table] += self.sizes["delta"][table]
            self._meter.end_round()
            for clause, place in self._woken():
                if clause in self._active:
                    is_large = self.sizes["delta"][clause.reads[place].table] > _LARGE
                    self._derive(clause, clause.derive_from(place, "delta", is_large))

    def _advance(self, fate: Scratch) -> list[Table]:
        """Makes `next` the new `delta`, and returns the tables that have rows in it."""
        db, scratch = self._store.db, self._store.tables.scratch
        for table in self.sizes["delta"]:
            db.execute(f"DELETE FROM {scratch(table, 'delta')}")
        self.sizes["delta"], self.sizes["next"] = +self.sizes["next"], Counter()
        for table in self.sizes["delta"]:
            db.execute(f"INSERT INTO {scratch(table, 'delta')} SELECT * FROM {scratch(table, 'next')}")
            db.execute(f"DELETE FROM {scratch(table, 'next')}")
        self._matches.clear()
        self._in_delta = {found for table in self.sizes["delta"] for found in self._readers.patterns_in_delta(table)}
        self.populated.update(dict.fromkeys(self._in_delta, True))
        if not self._in_delta.isdisjoint(self.watched):
            self.noticed.add(fate)
        return list(self.sizes["delta"])

    def _woken(self) -> Iterator[tuple[Clause, int]]:
        """Each rule that reads a row of `delta`, with the place where it does."""
        return ((clause, place) for clause, place in self._readers.of(self._in_delta) if self._can_fire(clause))

    def _has(self, pattern: Pattern, kind: Scratch) -> bool:
        if not self.sizes[kind].get(pattern.table):
            return False
        if (pattern, kind) not in self._matches:
            scratch = self._store.tables.scratch(pattern.table, kind)
            self._matches[pattern, kind] = self._store.has_match(pattern, scratch)
        return self._matches[pattern, kind]

    def _can_fire(self, clause: Clause) -> bool:
        """A rule whose vocabulary nobody uses costs a look-up, and no statement."""
        for pattern in clause.reads:
            if pattern not in self.populated:
                index = self._store.tables.indexed_by(pattern.table, pattern.columns, may_scan=not self.tracks)
                self.populated[pattern] = self._store.has_match(pattern, f"{pattern.table.name} {index}")
            if not self.populated[pattern]:
                return False
        return True

    def _derive(self, clause: Clause, statement: str) -> None:
        self.sizes["next"][clause.head.table] += self._meter.run(clause, statement, derives=True)

    def _suspect(self, clause: Clause, statement: str) -> None:
        self.sizes["next"][clause.head.table] += self._meter.run(clause, statement, derives=False)
