"""What stops a rule that runs away."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.join import MATCHES_PER_TICK
from smw_gardener.engine.store import Store
from smw_gardener.model.functions import TooLarge
from smw_gardener.model.rules import Rule

_FREE_ROUNDS = 8  # before it is worth finding out whether a rule feeds itself
_TICKS_PER_COUNT = 512


@dataclass(frozen=True)
class Limits:
    """Each holds for one update."""

    max_rounds: int = 1_000
    """How often one rule may compute new values from its own results."""
    max_computations: int = 5_000_000
    """How many new values one rule may make. A long one counts for more, as does each calculation in a recursion."""
    max_facts: int = 30_000_000
    """How many rows may be derived."""
    max_matches: int = 200_000_000
    """How many combinations of rows one rule may try. They are counted by sampling, so this is not exact."""


class Runaway(Exception):
    def __init__(self, rule: Rule, what: str, is_final: bool = False) -> None:
        self.rule, self.what = rule, what
        self.is_final = is_final
        """Whether a second try from scratch would cost too much to be worth it."""


class Meter:
    """Runs the statements of one update, and raises Runaway when a rule is past a limit."""

    def __init__(self, store: Store, limits: Limits, feeds_itself: Callable[[Clause], bool]) -> None:
        self._store, self.limits, self._feeds_itself = store, limits, feeds_itself
        self.derived = 0
        self._rounds: Counter[Clause] = Counter()
        self._computations: Counter[Clause] = Counter()
        self._ticks: Counter[Clause] = Counter()
        self._inventive: set[Clause] = set()
        self._recursive: set[Clause] = set()

    def run(self, clause: Clause, statement: str, derives: bool) -> int:
        """Returns the number of rows that it added to `next`."""
        evaluator = self._store.evaluator
        novelties, idle = evaluator.novelties, evaluator.on_tick
        self._computations[clause] -= self._work(clause)
        evaluator.on_tick = lambda: self._tick(clause, derives)
        try:
            count = self._store.execute(statement).rowcount
        except TooLarge as error:
            raise Runaway(clause.rule, f"computes {error}") from None
        finally:
            evaluator.on_tick = idle
        self._check_computations(clause)
        self._computations[clause] += self._work(clause)
        if count and derives:
            self.derived += count
            self._check_facts(clause, self.derived)
            if evaluator.novelties > novelties and clause.computes:
                self._inventive.add(clause)
        return count

    def end_round(self) -> None:
        most = self.limits.max_rounds
        for clause in sorted(self._inventive, key=lambda clause: clause.number):
            self._rounds[clause] = rounds = self._rounds[clause] + 1
            is_due = rounds == most + 1 or (rounds >= _FREE_ROUNDS and rounds.bit_count() == 1)
            if is_due and clause not in self._recursive and self._feeds_itself(clause):
                self._recursive.add(clause)
            if rounds > most and clause in self._recursive:
                raise Runaway(clause.rule, f"still computes new values after {most:,} rounds (max_rounds)")
        self._inventive.clear()

    def _work(self, clause: Clause) -> int:
        """A reading of what counts against `max_computations`. Only the difference between two has a meaning."""
        return self._store.terms.weight + (self._store.evaluator.calls if clause in self._recursive else 0)

    def _tick(self, clause: Clause, derives: bool) -> None:
        self._ticks[clause] += 1
        if self._ticks[clause] * MATCHES_PER_TICK > self.limits.max_matches:
            what = f"tries more than {self.limits.max_matches:,} combinations of facts (max_matches)"
            raise Runaway(clause.rule, what, is_final=True)
        self._check_computations(clause)
        if derives and self._ticks[clause] % _TICKS_PER_COUNT == 0:
            found = self._store.tables.scratch(clause.head.table, "next")
            self._check_facts(clause, self._store.db.execute(f"SELECT count(*) FROM {found}").fetchone()[0])

    def _check_computations(self, clause: Clause) -> None:
        if self._computations[clause] + self._work(clause) > self.limits.max_computations:
            raise Runaway(clause.rule, f"computes more than {self.limits.max_computations:,} values (max_computations)")

    def _check_facts(self, clause: Clause, count: int) -> None:
        if count > self.limits.max_facts:
            what = f"takes the derived facts beyond {self.limits.max_facts:,} (max_facts)"
            raise Runaway(clause.rule, what, is_final=True)
