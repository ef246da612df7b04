"""Brings the stored closure up to date with the sources and the rules, or leaves it as it was."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial

from smw_gardener.engine import strata
from smw_gardener.engine.fixpoint import Fixpoint
from smw_gardener.engine.guards import Guards, filled
from smw_gardener.engine.levels import Levels
from smw_gardener.engine.limits import Allowance, CostlierThanAnew, Limits, Runaway
from smw_gardener.engine.meter import Meter
from smw_gardener.engine.refusals import refusal
from smw_gardener.engine.rulebook import Rulebook
from smw_gardener.engine.sources import Sources
from smw_gardener.engine.store import Store
from smw_gardener.model.rules import Row, Rule, atoms

BULK_ROWS = 30_000
"""Given rows, from which DuckDB saves more in a first pass than it costs to start."""


class _OrderWasWrong(Exception):
    """What a later level derived or deleted changed which rules depend on which."""


class _MayBeStale(Exception):
    """A rule ran away on rows that a later level may yet delete."""


class Update:
    def __init__(
        self, store: Store, sources: Sources, rules: Sequence[Rule], limits: Limits, is_trial: bool = False
    ) -> None:
        self._store, self._sources, self._rules, self._limits = store, sources, list(rules), limits
        self._is_trial = is_trial
        self._learned: list[tuple[int, int]] = []
        self.from_scratch = not store.db.execute("SELECT 1 FROM clock").fetchone()

    def run(self) -> tuple[Rulebook, Levels]:
        while True:
            try:
                with self._savepoint():
                    return self._attempt()
            except (_OrderWasWrong, _MayBeStale, CostlierThanAnew):
                pass
            except Runaway as cause:
                if self._is_trial:
                    raise
                raise refusal(cause) from None
            except strata.CountsItself as cause:
                if self.from_scratch:  # stale rows can feign a cycle
                    raise refusal(cause) from None
            self.from_scratch = True

    @contextmanager
    def _savepoint(self) -> Iterator[None]:
        db = self._store.db
        had_doubt = self._store.has_doubt
        db.execute("SAVEPOINT reasoning")
        try:
            yield
        except BaseException:
            if db.in_transaction:  # SQLite ends it by itself when the disk is full
                db.execute("ROLLBACK TO reasoning")
                db.execute("RELEASE reasoning")
            self._store.forget()
            self._store.has_doubt = had_doubt
            raise
        db.execute("RELEASE reasoning")

    def _attempt(self) -> tuple[Rulebook, Levels]:
        db = self._store.db
        self._store.tables.clear_scratch()
        book = self._rulebook()
        allowance, trial = Allowance(self._limits, self._sources.size), None if self._is_trial else _try_apart
        meter = Meter(self._store, allowance, book.written, self.from_scratch, trial)
        rank = db.execute("SELECT coalesce(max(rank), 0) FROM clock").fetchone()[0]
        fixpoint = Fixpoint(self._store, book.readers, meter, rank, tracks=not self.from_scratch)
        if self.from_scratch and meter.allowance.count_given() >= BULK_ROWS:
            from smw_gardener.engine import bulk  # loading DuckDB takes longer than a small update

            book.new -= bulk.load(self._store, self._sources, book.running, fixpoint, meter)
        else:
            self._sources.apply(fixpoint)
        for pattern, numbers in book.retired.items():
            fixpoint.doom(pattern, numbers)

        levels = Levels(self._store, book, fixpoint, meter)
        try:
            levels.run_lowest()
            if book.levels:
                self._run_higher_levels(fixpoint, book, levels)
        except Runaway as runaway:
            if not self.from_scratch and self._may_be_stale(runaway, fixpoint, book):
                raise _MayBeStale from None
            raise
        meter.growth.check()
        db.execute("DELETE FROM clock")
        db.execute("INSERT INTO clock VALUES (?)", (fixpoint.rank,))
        book.mark_applied()
        return book, levels

    def _may_be_stale(self, runaway: Runaway, fixpoint: Fixpoint, book: Rulebook) -> bool:
        """Whether the rule reads what a rule with negation derived in an earlier update, and has yet to look over."""
        topics = [strata.Topic.of(filled(atom, runaway.bindings)) for atom in atoms(runaway.rule.body)]
        feeding = strata.Dependencies(book.written, Guards(self._store)).feeding(topics)[0]
        return any(clause not in book.new and not fixpoint.has_let_in(clause) for clause in feeding)

    def _rulebook(self) -> Rulebook:
        store, compile_rules = self._store, partial(Rulebook, self._store, self._rules)
        if self.from_scratch:
            for table in ("rules", "circles", "watches"):
                store.db.execute(f"DELETE FROM {table}")
            store.tables.empty()
            store.drop_cached()
        if store.cached(Rulebook, compile_rules).rules != self._rules:
            store.drop_cached()
        return store.cached(Rulebook, compile_rules)

    def _run_higher_levels(self, fixpoint: Fixpoint, book: Rulebook, levels: Levels) -> None:
        has_new_guards = any(map(fixpoint.touches, book.guards)) or levels.doubt_touches_guards()
        if has_new_guards or (book.new and book.additions_feed_old_rules()) or (book.retired and book.circles):
            book.set_order(strata.order(self._needs(book, levels)))
            strata.check_aggregates(book.written, book.circles)
        elif added := [clause for clause in book.running if clause in book.new]:
            top = max(book.levels.values())  # as for a query: the new rules go on top of the others
            order = strata.order(strata.needs(added, levels.guards))
            book.set_order(order._replace(levels={clause: top + level for clause, level in order.levels.items()}))
            strata.check_aggregates(book.written, order.circles)
        fixpoint.watched = book.guards
        levels.run_higher()
        if "gone" in fixpoint.noticed:  # it may have carried rows, for a while, to a negation of an earlier level
            raise _OrderWasWrong
        if fixpoint.noticed:
            self._check_order(book, levels)

    def _check_order(self, book: Rulebook, levels: Levels) -> None:
        """For the rare program in which the guards themselves rest on a negation or an aggregate."""
        needs = self._needs(book, levels)
        if not all(book.is_ordered(clause, other) for clause in needs for other in needs[clause]):
            if self.from_scratch:
                place = book.written.index
                self._learned = [(place(clause), place(other)) for clause in needs for other in needs[clause]]
            raise _OrderWasWrong

    def _needs(self, book: Rulebook, levels: Levels) -> strata.Needs:
        needs = strata.needs(book.written, levels.guards)
        for clause, other in self._learned:
            needs[book.written[clause]].add(book.written[other])
        return needs


def _try_apart(rule: Rule, rows: list[Row], limits: Limits) -> None:
    """Runs one rule on these rows in a store of its own, to see whether it raises Runaway."""
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as db:
        store = Store(db)
        sources = Sources(store)
        sources.replace("trial", rows)
        Update(store, sources, [rule], limits, is_trial=True).run()
