"""Brings the stored closure up to date with the sources and the rules, or leaves it as it was."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from smw_gardener.engine import strata
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.fixpoint import Fixpoint, Limits, Runaway
from smw_gardener.engine.refusals import refusal
from smw_gardener.engine.sources import Sources
from smw_gardener.engine.store import Store
from smw_gardener.model.rules import Rule


class _OrderWasWrong(Exception):
    """Facts derived at a later level changed which rules depend on which."""


class Update:
    def __init__(self, store: Store, sources: Sources, rules: Sequence[Rule], limits: Limits) -> None:
        self._store, self._sources, self._limits = store, sources, limits
        self._rules: dict[str, Rule] = {}
        for rule in rules:
            self._rules.setdefault(_digest(rule), rule)
        self._learned: list[tuple[Rule, Rule, list[strata.Topic]]] = []
        store.db.execute("CREATE TABLE IF NOT EXISTS rules (id INTEGER PRIMARY KEY AUTOINCREMENT, digest, level INT)")
        store.db.execute("CREATE TABLE IF NOT EXISTS clock (rank INT)")
        self.from_scratch = not store.db.execute("SELECT 1 FROM clock").fetchone()

    def run(self) -> list[Clause]:
        while True:
            try:
                with self._savepoint():
                    return self._attempt()
            except _OrderWasWrong:
                pass
            except (Runaway, strata.Unstratified) as cause:
                # Stale rows can feign a cycle or a runaway, so it takes a fresh start to refuse a program.
                if self.from_scratch or (isinstance(cause, Runaway) and cause.is_final):
                    raise refusal(cause) from None
            self.from_scratch = True

    @contextmanager
    def _savepoint(self) -> Iterator[None]:
        db = self._store.db
        db.execute("SAVEPOINT reasoning")
        try:
            yield
        except BaseException:
            if db.in_transaction:  # SQLite ends it by itself when the disk is full
                db.execute("ROLLBACK TO reasoning")
                db.execute("RELEASE reasoning")
            self._store.forget()
            raise
        db.execute("RELEASE reasoning")

    def _attempt(self) -> list[Clause]:
        db = self._store.db
        self._store.tables.clear_scratch()
        if self.from_scratch:
            db.execute("DELETE FROM rules")
        stored = {digest: (number, level) for number, digest, level in db.execute("SELECT * FROM rules")}
        clauses, levels, new = self._clauses(stored)
        rank = db.execute("SELECT coalesce(max(rank), 0) + 1 FROM clock").fetchone()[0]
        fixpoint = Fixpoint(self._store, clauses, self._limits, rank, tracks=not self.from_scratch)
        self._sources.apply(fixpoint)
        self._retire(fixpoint, [number for digest, (number, _) in stored.items() if digest not in self._rules])

        fixpoint.run_level([clause for clause in clauses if not clause.negative], new)
        if any(clause.negative for clause in clauses):
            self._run_higher_levels(fixpoint, clauses, levels, new)
        db.execute("DELETE FROM clock")
        db.execute("INSERT INTO clock VALUES (?)", (fixpoint.rank,))
        return clauses

    def _clauses(self, stored: dict[str, tuple[int, int]]) -> tuple[list[Clause], dict[Clause, int], set[Clause]]:
        clauses, levels, new = [], {}, set()
        for digest, rule in self._rules.items():
            number, level = stored.get(digest, (0, 0))
            number = number or self._store.db.execute("INSERT INTO rules VALUES (NULL, ?, 0)", (digest,)).lastrowid or 0
            clauses.append(clause := Clause(self._store, rule, number))
            if clause.negative:
                levels[clause] = level
            if digest not in stored:
                new.add(clause)
        return clauses, levels, new

    def _retire(self, fixpoint: Fixpoint, numbers: list[int]) -> None:
        """Drops what rules that no longer exist have derived."""
        listed = ", ".join(map(str, numbers))
        self._store.db.execute(f"DELETE FROM rules WHERE id IN ({listed})")
        for table in self._store.tables.by_number.values():
            if self.from_scratch:
                self._store.db.execute(f"DELETE FROM {table.name} WHERE given = 0")
            elif numbers:
                fixpoint.doom(table, f"rule IN ({listed})")

    def _run_higher_levels(
        self, fixpoint: Fixpoint, clauses: list[Clause], levels: dict[Clause, int], new: set[Clause]
    ) -> None:
        guards = {guard for clause in clauses for guard in strata.all_guards(clause.rule)}
        if new or any(map(fixpoint.touches, guards)):
            levels = strata.levels(self._needs(clauses))
            numbered = [(level, clause.number) for clause, level in levels.items()]
            self._store.db.executemany("UPDATE rules SET level = ? WHERE id = ?", numbered)
        for level in sorted(set(levels.values())):
            fixpoint.run_level([clause for clause in clauses if levels.get(clause) == level], new)
        if any(map(fixpoint.touches, guards)):
            needs = self._needs(clauses)
            if any(levels[clause] <= levels[other] for clause in needs for other in needs[clause]):
                if self.from_scratch:
                    self._learned = [(c.rule, o.rule, chain) for c in needs for o, chain in needs[c].items()]
                raise _OrderWasWrong

    def _needs(self, clauses: list[Clause]) -> strata.Needs:
        needs = strata.needs(clauses, self._store)
        by_rule = {id(clause.rule): clause for clause in clauses}
        for rule, other, chain in self._learned:
            needs[by_rule[id(rule)]].setdefault(by_rule[id(other)], chain)
        return needs


def _digest(rule: Rule) -> str:
    """Of the logic alone: renaming or moving a rule changes nothing."""
    return hashlib.blake2b(repr((rule.head, rule.body)).encode(errors="replace"), digest_size=16).hexdigest()
