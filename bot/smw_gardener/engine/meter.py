"""Measures the work of each rule in an update, and stops a rule that runs away."""

from collections import Counter
from collections.abc import Sequence

from smw_gardener.engine import blame, head_count, join_size, recursion, strata
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.doubt_meter import DoubtMeter, Trial
from smw_gardener.engine.growth import Growth
from smw_gardener.engine.guards import Guards
from smw_gardener.engine.join import MATCHES_PER_TICK
from smw_gardener.engine.limits import Allowance, CostlierThanAnew, Runaway
from smw_gardener.engine.sizes import Sizes
from smw_gardener.engine.store import Store
from smw_gardener.model.functions import TooLarge

_FREE_ROUNDS = 8  # before it is worth finding out whether a rule feeds itself
_FREE_COMPUTATIONS = 30_000  # of a rule that does, before it is worth finding out whether that ends
_ROUNDS_AHEAD = 10  # times `max_rounds`, since one row's way can be longer than the shortest
_TICKS_PER_COUNT = 256
_ESTIMATES_AT = {128 << shift for shift in range(0, 40, 3)}  # ticks of one rule
_HEAD_COUNTS_AT = {32 << shift for shift in range(0, 40, 2)}
_MATCHES_PER_CALL = 9  # that SQLite tries while Python makes one calculation
_MARGIN = 1.5  # by which an estimate must be beyond the limit


class Meter:
    """Runs the statements of one update. Raises Runaway when a rule is past a limit, or is sure to get there.

    `clauses` are the rules as they are written.
    """

    def __init__(
        self, store: Store, allowance: Allowance, clauses: Sequence[Clause], is_fresh: bool, trial: Trial | None
    ) -> None:
        self._store, self.allowance, self._clauses, self._is_fresh = store, allowance, clauses, is_fresh
        self._written = {clause.number: clause for clause in clauses}
        self.growth = Growth(store, allowance, Sizes(store, is_fresh), clauses, self._running)
        self._doubt = DoubtMeter(store, allowance, trial)
        self._has_run: set[Clause] = set()
        self._rounds: Counter[Clause] = Counter()
        self._computations: Counter[Clause] = Counter()
        self._ticks: Counter[Clause] = Counter()
        self._calls: Counter[Clause] = Counter()
        self._inventive: set[Clause] = set()
        self._recursive: set[Clause] = set()
        self._followed: set[Clause] = set()

    def run(self, clause: Clause, statement: str, derives: bool) -> int:
        """Returns the number of rows that it added to `next`."""
        evaluator = self._store.evaluator
        novelties, idle = evaluator.novelties, evaluator.on_tick
        self._has_run.add(clause)
        self._computations[clause] -= self._work(clause)
        self._calls[clause] -= evaluator.calls + evaluator.tests
        evaluator.on_tick = lambda: self._tick(clause, derives)
        try:
            count = self._store.execute(statement).rowcount
        except TooLarge as error:
            raise Runaway(self._culprit(clause), f"computes {error}") from None
        finally:
            evaluator.on_tick = idle
            self._calls[clause] += evaluator.calls + evaluator.tests
        self._computations[clause] += self._work(clause)
        self._check_computations(clause, self._computations[clause])
        if count and derives and evaluator.novelties > novelties and clause.computes:
            self._inventive.add(clause)
        return count

    def charge(self, clause: Clause, matches: int) -> None:
        """Counts work that was done for the rule among the rows in doubt."""
        self._doubt.charge(clause, matches)

    def allows_speculation(self, steps: int) -> bool:
        """Whether a rule may take more steps to find out exactly what unknown text bears on."""
        return self.allowance.allows_speculation(steps)

    def check_rounds(self, clause: Clause, rounds: int) -> None:
        """For a rule that has computed values in that many rounds."""
        if rounds == self.allowance.max_rounds + 1 and self._feeds_itself(clause):
            raise self._endless(self._culprit(clause))

    def end_round(self) -> None:
        for clause in sorted(self._inventive, key=lambda clause: clause.number):
            self._rounds[clause] = rounds = self._rounds[clause] + 1
            is_due = rounds >= _FREE_ROUNDS and rounds.bit_count() == 1
            if is_due and clause not in self._recursive and self._feeds_itself(clause):
                self._recursive.add(clause)
            self.check_rounds(clause, rounds)
            is_costly = self._computations[clause] > _FREE_COMPUTATIONS
            if is_costly and clause in self._recursive and clause not in self._followed:
                self._followed.add(clause)
                self._follow(clause)
        self._inventive.clear()
        self.growth.end_round()

    def _running(self) -> list[Clause]:
        """The rules that may derive by now, and whose vocabulary is in use."""
        guards = Guards(self._store)
        return [c for c in self._clauses if (c in self._has_run or not c.negative) and guards.hold(c)]

    def _feeds_itself(self, clause: Clause) -> bool:
        return strata.feeds_itself(self._clauses, Guards(self._store), clause)

    def _culprit(self, clause: Clause) -> blame.Culprit:
        """The rule, for the property on which it has just been working."""
        written = self._written[clause.number]
        return blame.of_rows(written, self._store.tables.scratch(written.head.table, "delta"))

    def _endless(self, culprit: blame.Culprit) -> Runaway:
        return Runaway(culprit, f"still computes new values after {self.allowance.max_rounds:,} rounds", "max_rounds")

    def _follow(self, clause: Clause) -> None:
        terms = self._store.terms
        before = terms.weight - self._computations[clause]
        try:
            row = recursion.never_ends(
                self._running(),
                clause,
                _ROUNDS_AHEAD * self.allowance.max_rounds,
                lambda: self._check_computations(clause, terms.weight - before),
            )
        except TooLarge as error:
            raise Runaway(self._culprit(clause), f"computes {error}") from None
        if row:
            raise self._endless(blame.of_heads(clause.rule, [[terms.value(term) for term in row]]))

    def _work(self, clause: Clause) -> int:
        """A reading of what counts against `max_computations`. Only the difference between two has a meaning."""
        return self._store.terms.weight + (self._store.evaluator.calls if clause in self._recursive else 0)

    def _tick(self, clause: Clause, derives: bool) -> None:
        self._ticks[clause] = ticks = self._ticks[clause] + 1
        if self.allowance.is_exceeded("max_matches", ticks * MATCHES_PER_TICK * self._cost(clause)):
            self._stop_join(clause, derives)
        self._check_computations(clause, self._computations[clause] + self._work(clause))
        if derives and ticks in _ESTIMATES_AT:
            most = self.allowance.limit("max_matches") / self._cost(clause)
            estimate = join_size.estimate(clause, _MARGIN * most)
            if estimate.matches > _MARGIN * most:
                raise self._too_many_matches(clause, estimate)
        written = self._written[clause.number]
        if derives and ticks in _HEAD_COUNTS_AT and clause is written:
            self._check_heads(clause)
        if derives and ticks % _TICKS_PER_COUNT == 0 and clause.head == written.head:  # steps are only copies
            self.growth.check_unfinished(written)

    def _cost(self, clause: Clause) -> float:
        """Tells for how many one of the running rule's matches counts. A limit that the admin sets counts each once."""
        if self.allowance.limits.max_matches:
            return 1
        evaluator = self._store.evaluator
        calls = self._calls[clause] + evaluator.calls + evaluator.tests
        return 1 + _MATCHES_PER_CALL * min(1, calls / (self._ticks[clause] * MATCHES_PER_TICK))

    def _check_heads(self, clause: Clause) -> None:
        """A constraint makes a record for each violation, which is slow, so its rows are not waited for."""
        if not clause.computes or not (heads := head_count.Heads.of(clause)) or not heads.are_dense():
            return
        facts = min(self.allowance.limit("max_facts"), self.allowance.facts_of_part(len(heads.pages())))
        most = {"max_facts": facts // clause.head.table.weight}
        if heads.has_own_records:
            most["max_computations"] = self.allowance.limit("max_computations")
        key = min(most, key=most.__getitem__)
        if heads.are_more_than(most[key]):
            culprit = blame.of_rows(clause, self._store.tables.scratch(clause.head.table, "next"))
            raise Runaway.beyond(culprit, key, facts if key == "max_facts" else most[key])

    def _stop_join(self, clause: Clause, derives: bool) -> None:
        """Deleting and deriving again can take more than a fresh start, which is not the rule's fault."""
        if not derives:  # an estimate would count the rows that are about to go
            raise CostlierThanAnew
        most = self.allowance.limit("max_matches") / self._cost(clause)
        estimate = join_size.estimate(clause, most)
        if self._is_fresh or estimate.matches > most:
            raise self._too_many_matches(clause, estimate)
        raise CostlierThanAnew

    def _too_many_matches(self, clause: Clause, estimate: join_size.Estimate) -> Runaway:
        value = self._store.terms.value
        sample = [{variable: value(term) for variable, term in instance.items()} for instance in estimate.sample]
        culprit = blame.among(self._written[clause.number].rule, sample)
        return Runaway.beyond(culprit, "max_matches", self.allowance.limit("max_matches"))

    def _check_computations(self, clause: Clause, amount: int) -> None:
        if self.allowance.is_exceeded("max_computations", amount):
            raise Runaway.beyond(self._culprit(clause), "max_computations", self.allowance.limit("max_computations"))
