"""What stops a rule that runs away."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.join import MATCHES_PER_TICK
from smw_gardener.engine.store import Store
from smw_gardener.model.functions import TooLarge
from smw_gardener.model.rules import Rule, Var
from smw_gardener.model.values import Value

_FREE_ROUNDS = 8  # before it is worth finding out whether a rule feeds itself
_TICKS_PER_COUNT = 512
_EXCESSES = {
    "max_computations": "computes more than {} values",
    "max_facts": "takes the derived facts beyond {}",
    "max_matches": "tries more than {} combinations of facts",
}


@dataclass(frozen=True)
class Limits:
    """Each holds for one update. One that is None follows the number of given rows: see SCALED."""

    max_rounds: int = 1_000
    """How often one rule may compute new values from its own results."""
    max_computations: int | None = None
    """How many new values one rule may make. A long one counts for more, as does each calculation in a recursion."""
    max_facts: int | None = None
    """How many rows may be derived. A wide one counts once for every three values."""
    max_matches: int | None = None
    """How many combinations of rows one rule may try. They are counted by sampling, so this is not exact."""


class Scale(NamedTuple):
    least: int
    per_row: int
    most: int

    def scaled(self, rows: int) -> int:
        return min(self.least + self.per_row * rows, self.most)


SCALED = {
    "max_computations": Scale(200_000, 200, 5_000_000),
    "max_facts": Scale(1_000_000, 1_000, 30_000_000),
    "max_matches": Scale(20_000_000, 10_000, 200_000_000),
}
"""So that a small wiki hears of a runaway in seconds, and a large one has room."""

_SPECULATION = Scale(50_000, 3, 1_000_000)


class Runaway(Exception):
    def __init__(self, rule: Rule, what: str, key: str = "", bindings: Mapping[Var, Value] | None = None) -> None:
        self.rule, self.what, self.bindings = rule, what, bindings or {}
        self.key = key
        """The name of the limit that it met, if that can be raised."""

    @property
    def is_final(self) -> bool:
        """Whether a second try from scratch would cost too much to be worth it."""
        return self.key in ("max_facts", "max_matches")


class Meter:
    """Runs the statements of one update, and raises Runaway when a rule is past a limit."""

    def __init__(
        self, store: Store, limits: Limits, count_given: Callable[[], int], feeds_itself: Callable[[Clause], bool]
    ) -> None:
        self._store, self._limits, self._feeds_itself = store, limits, feeds_itself
        self._count_given = cache(count_given)
        self.derived = 0
        self._rounds: Counter[Clause] = Counter()
        self._computations: Counter[Clause] = Counter()
        self._ticks: Counter[Clause] = Counter()
        self._inventive: set[Clause] = set()
        self._recursive: set[Clause] = set()

    def limit(self, key: str) -> int:
        return getattr(self._limits, key) or SCALED[key].scaled(self._count_given())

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
        self._computations[clause] += self._work(clause)
        self._check(clause, "max_computations", self._computations[clause])
        if count and derives:
            self.derived += count * clause.head.table.weight
            self._check(clause, "max_facts", self.derived)
            if evaluator.novelties > novelties and clause.computes:
                self._inventive.add(clause)
        return count

    def charge(self, clause: Clause, matches: int) -> None:
        """Counts work that was done for the rule outside SQLite."""
        self._ticks[clause] += matches // MATCHES_PER_TICK
        self._check(clause, "max_matches", self._ticks[clause] * MATCHES_PER_TICK)

    def allows_speculation(self, steps: int) -> bool:
        """Whether a rule may take more steps to find out exactly what unknown text bears on."""
        return steps <= _SPECULATION.least or steps <= _SPECULATION.scaled(self._count_given())

    def check_rounds(self, clause: Clause, rounds: int) -> None:
        """For a rule that has computed values in that many rounds."""
        most = self._limits.max_rounds
        if rounds == most + 1 and self._feeds_itself(clause):
            raise Runaway(clause.rule, f"still computes new values after {most:,} rounds", "max_rounds")

    def end_round(self) -> None:
        for clause in sorted(self._inventive, key=lambda clause: clause.number):
            self._rounds[clause] = rounds = self._rounds[clause] + 1
            is_due = rounds >= _FREE_ROUNDS and rounds.bit_count() == 1
            if is_due and clause not in self._recursive and self._feeds_itself(clause):
                self._recursive.add(clause)
            self.check_rounds(clause, rounds)
        self._inventive.clear()

    def _work(self, clause: Clause) -> int:
        """A reading of what counts against `max_computations`. Only the difference between two has a meaning."""
        return self._store.terms.weight + (self._store.evaluator.calls if clause in self._recursive else 0)

    def _tick(self, clause: Clause, derives: bool) -> None:
        self._ticks[clause] += 1
        self._check(clause, "max_matches", self._ticks[clause] * MATCHES_PER_TICK)
        self._check(clause, "max_computations", self._computations[clause] + self._work(clause))
        if derives and self._ticks[clause] % _TICKS_PER_COUNT == 0:
            found = self._store.tables.scratch(clause.head.table, "next")
            (count,) = self._store.db.execute(f"SELECT count(*) FROM {found}").fetchone()
            self._check(clause, "max_facts", count * clause.head.table.weight)

    def _check(self, clause: Clause, key: str, amount: int) -> None:
        """A small update never has the given rows counted."""
        if amount > (getattr(self._limits, key) or SCALED[key].least) and amount > (most := self.limit(key)):
            raise Runaway(clause.rule, _EXCESSES[key].format(f"{most:,}"), key)
