"""One update of the closure: delete-and-rederive, level by level, with semi-naive rounds.

A first pass is the same thing with every rule new. Rules of a higher level derive nothing until their turn, so
their rows may be stale until then; nothing that runs earlier negates those rows, and whatever is built on them falls
with them.
"""

import shutil
import sqlite3
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Scratch, Table
from smw_gardener.model.functions import TooLarge
from smw_gardener.model.rules import Atom, Not, Rule

_LARGE = 500  # rows of a delta, from which it pays to read a rule's guard first
_FREE_ROUNDS = 3  # rounds in which a rule may compute without limit, as rules that are not recursive need
_BYTES_PER_ROW = 24
_BOTH: tuple[Scratch, ...] = ("fresh", "gone")


@dataclass(frozen=True)
class Limits:
    max_rounds: int = 1_000
    """How often one rule may compute new values from its own results."""
    max_computations: int = 5_000_000
    """How many calculations such a rule may make."""
    max_facts: int = 30_000_000
    """How many rows one update may derive."""


class Runaway(Exception):
    def __init__(self, rule: Rule, what: str, is_final: bool = False) -> None:
        self.rule, self.what = rule, what
        self.is_final = is_final
        """Whether a second try from scratch would cost too much to be worth it."""


class Fixpoint:
    def __init__(self, store: Store, clauses: Sequence[Clause], limits: Limits, rank: int, tracks: bool) -> None:
        self._store, self._clauses, self._limits = store, clauses, limits
        self.rank = rank
        self.tracks = tracks
        """Whether added rows are recorded in `fresh`. A first pass has no use for them."""
        self.sizes: dict[Scratch, Counter[Table]] = {kind: Counter() for kind in ("delta", "next", "fresh", "gone")}
        self._active: set[Clause] = set()
        self._rounds: Counter[Clause] = Counter()
        self._computations: Counter[Clause] = Counter()
        self._derived = 0
        self._populated: dict[Atom, bool] = {}
        self._readers: dict[Table, list[tuple[Clause, Atom]]] = {}
        for clause in clauses:
            for atom in clause.positive:
                self._readers.setdefault(store.table(atom), []).append((clause, atom))
        # One statement can fill the disk before it returns, so scratch space has a ceiling too.
        store.db.execute(f"PRAGMA temp.max_page_count = {10_000 + 3 * limits.max_facts * _BYTES_PER_ROW // 4096}")

    def run_level(self, clauses: Sequence[Clause], new: set[Clause]) -> None:
        """Brings these rules in, beside those of earlier levels. Rows already in `next` are to be deleted."""
        old = [clause for clause in clauses if clause not in new]
        for clause in old:
            for condition in clause.negative:
                for kind in self._changed(condition.atom, *(("fresh",) if isinstance(condition, Not) else _BOTH)):
                    self._run(clause, clause.doubt_after(condition, kind))
        has_deleted = self._delete()
        earlier = [clause for clause in self._clauses if has_deleted and clause in self._active]
        self._active.update(clauses)
        for clause in earlier + old:
            if any(self._changed(clause.rule.head, "gone")) and self._can_fire(clause):
                self._run(clause, clause.derive_again())
        for clause in filter(self._can_fire, clauses):
            for statement in [clause.derive_all()] if clause in new else self._catch_up(clause):
                self._count(clause, self._run(clause, statement))
        self._insert()

    def doom(self, table: Table, condition: str) -> None:
        """Marks rows for deletion in the next level."""
        select = f"SELECT {table.columns}, rule, rank FROM {table.name} WHERE given = 0 AND {condition}"
        inserted = self._store.db.execute(f"INSERT OR IGNORE INTO {self._store.tables.scratch(table, 'next')} {select}")
        self.sizes["next"][table] += inserted.rowcount

    def touches(self, atom: Atom) -> bool:
        return not self.tracks or any(self._changed(atom, *_BOTH))

    def _catch_up(self, clause: Clause) -> Iterator[str]:
        for atom in clause.positive:
            if any(self._changed(atom, "fresh")):
                yield clause.derive_from(atom, "fresh", self.sizes["fresh"][self._store.table(atom)] > _LARGE)
        for condition in clause.negative:
            for kind in self._changed(condition.atom, *(("gone",) if isinstance(condition, Not) else _BOTH)):
                yield clause.derive_after(condition, kind)

    def _delete(self) -> bool:
        """Deletes the rows in `next`, and all whose recorded derivation may rest on them."""
        db, scratch = self._store.db, self._store.tables.scratch
        affected: set[Table] = set()
        while tables := self._advance():
            for table in tables:
                db.execute(f"INSERT OR REPLACE INTO {scratch(table, 'gone')} SELECT * FROM {scratch(table, 'delta')}")
                self.sizes["gone"][table] += self.sizes["delta"][table]
            affected.update(tables)
            for clause, atom in self._woken(tables, None):
                self._run(clause, clause.doubt_from(atom))
        for table in affected:
            # Rows that an earlier level deleted and derived again have a new rank.
            doomed = (
                f"SELECT {', '.join(f'g.c{i}' for i in range(table.arity))} FROM {scratch(table, 'gone')} AS g "
                f"CROSS JOIN {table.name} AS t WHERE {table.same('t', 'g')} AND t.rank = g.rank"
            )
            for name in (scratch(table, "fresh"), table.name):
                db.execute(f"DELETE FROM {name} WHERE ({table.columns}) IN ({doomed})")
        self._populated.clear()
        return bool(affected)

    def _insert(self) -> None:
        """Adds the rows in `next`, and all that follows from them."""
        db, scratch = self._store.db, self._store.tables.scratch
        while tables := self._advance():
            self.rank += 1
            for table in tables:
                rows = f"({table.columns}, rule, rank) SELECT {table.columns}, rule, {self.rank}"
                db.execute(f"INSERT INTO {table.name} {rows} FROM {scratch(table, 'delta')}")
                if self.tracks:
                    db.execute(f"REPLACE INTO {scratch(table, 'fresh')} {rows} FROM {scratch(table, 'delta')}")
                    self.sizes["fresh"][table] += self.sizes["delta"][table]
            self._populated = {atom: True for atom, populated in self._populated.items() if populated}
            productive = set()
            for clause, atom in self._woken(tables, self._active):
                is_large = self.sizes["delta"][self._store.table(atom)] > _LARGE
                if count := self._run(clause, clause.derive_from(atom, "delta", is_large)):
                    productive.add(clause)
                    self._count(clause, count)
            for clause in productive:
                self._rounds[clause] += clause.computes
                if self._rounds[clause] > self._limits.max_rounds:
                    what = f"still computes new values after {self._limits.max_rounds:,} rounds (max_rounds)"
                    raise Runaway(clause.rule, what)

    def _advance(self) -> list[Table]:
        """Makes `next` the new `delta`, and returns the tables that have rows in it."""
        db, scratch = self._store.db, self._store.tables.scratch
        for table in self.sizes["delta"]:
            db.execute(f"DELETE FROM {scratch(table, 'delta')}")
        self.sizes["delta"], self.sizes["next"] = +self.sizes["next"], Counter()
        for table in self.sizes["delta"]:
            db.execute(f"INSERT INTO {scratch(table, 'delta')} SELECT * FROM {scratch(table, 'next')}")
            db.execute(f"DELETE FROM {scratch(table, 'next')}")
        return list(self.sizes["delta"])

    def _woken(self, tables: list[Table], among: set[Clause] | None) -> Iterator[tuple[Clause, Atom]]:
        for table in tables:
            for clause, atom in self._readers.get(table, ()):
                if (among is None or clause in among) and self._can_fire(clause) and any(self._changed(atom, "delta")):
                    yield clause, atom

    def _changed(self, atom: Atom, *kinds: Scratch) -> Iterator[Scratch]:
        table = self._store.table(atom)
        for kind in kinds:
            if self.sizes[kind][table] and self._store.has_match(atom, self._store.tables.scratch(table, kind)):
                yield kind

    def _can_fire(self, clause: Clause) -> bool:
        """A rule whose vocabulary nobody uses costs a look-up, and no statement."""
        for atom in clause.positive:
            if atom not in self._populated:
                self._populated[atom] = self._store.is_populated(atom)
            if not self._populated[atom]:
                return False
        return True

    def _count(self, clause: Clause, rows: int) -> None:
        self._derived += rows
        if self._derived > self._limits.max_facts:
            raise self._too_many(clause)

    def _too_many(self, clause: Clause) -> Runaway:
        return Runaway(clause.rule, f"takes the derived facts beyond {self._limits.max_facts:,} (max_facts)", True)

    def _run(self, clause: Clause, statement: str) -> int:
        evaluator = self._store.evaluator
        if self._rounds[clause] >= _FREE_ROUNDS:
            evaluator.budget = self._limits.max_computations - self._computations[clause]
        try:
            count = self._store.execute(statement).rowcount
        except TooLarge as error:
            raise Runaway(clause.rule, f"computes {error}") from None
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_FULL and self._has_disk_space():
                raise self._too_many(clause) from None
            raise
        finally:
            if evaluator.budget is not None:
                self._computations[clause] = self._limits.max_computations - evaluator.budget
            evaluator.budget = None
        self.sizes["next"][clause.table] += count
        return count

    def _has_disk_space(self) -> bool:
        return shutil.disk_usage(tempfile.gettempdir()).free > 4 * self._limits.max_facts * _BYTES_PER_ROW
