"""The rules of a program, numbered as the store knows them and ready to run."""

import hashlib
from collections.abc import Sequence
from functools import cached_property

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.guards import all_guards
from smw_gardener.engine.heads import Heads
from smw_gardener.engine.readers import Readers
from smw_gardener.engine.refusals import check_size
from smw_gardener.engine.store import Store
from smw_gardener.engine.strata import Order
from smw_gardener.engine.tables import Pattern
from smw_gardener.engine.transitivity import linearised
from smw_gardener.model.rules import Atom, Rule
from smw_gardener.model.safety import check_safe


class Rulebook:
    """Making one registers its rules in the store. It serves later updates too, for as long as the rules stay."""

    def __init__(self, store: Store, rules: Sequence[Rule]) -> None:
        self._store, self.rules = store, list(rules)
        stored = {digest: (number, level) for number, digest, level in store.db.execute("SELECT * FROM rules")}
        self.written: list[Clause] = []
        """One for each distinct rule. They serve proofs and the analysis of negation."""
        self.running: list[Clause] = []
        """Those that derive the rows."""
        self.levels: dict[Clause, int] = {}
        """Of the clauses with negation or aggregates. The others have level 0."""
        self.new: set[Clause] = set()
        """Those that have not run yet."""
        distinct, heads = _distinct(rules), Heads(store)
        for digest, rule in distinct.items():
            number, level = stored.pop(digest, (0, 0))
            if is_new := not number:
                check_safe(rule)
                check_size(rule)
                number = store.db.execute("INSERT INTO rules VALUES (NULL, ?, 0)", (digest,)).lastrowid
            self.written.append(clause := Clause(store, rule, number))
            self.running += (parts := linearised(clause))
            self.new.update(parts if is_new else ())
            if clause.negative:
                self.levels[clause] = level or 1
        self.readers = Readers(store, self.running)
        self.retired: dict[Pattern, list[int]] = {}
        """The numbers of rules that are gone while their rows are still there, by where those rows can be."""
        for digest, (number, _) in stored.items():
            store.db.execute("DELETE FROM rules WHERE id = ?", (number,))
            for pattern in heads.places(digest, number):
                self.retired.setdefault(pattern, []).append(number)
        heads.replace(distinct)
        self.circles = self._stored_circles()
        """The groups of rules that negate or aggregate what they feed."""

    @cached_property
    def guard_atoms(self) -> set[Atom]:
        return {guard for clause in self.written for guard in all_guards(clause.rule)}

    @cached_property
    def guards(self) -> set[Pattern]:
        """The rows that decide what depends on what."""
        return set(map(self._store.pattern, self.guard_atoms))

    def level(self, number: int) -> list[Clause]:
        return [clause for clause in self.running if self.levels.get(clause, 0) == number]

    def set_order(self, order: Order) -> None:
        """For the rules that it names. The others keep their places."""
        db = self._store.db
        self.levels.update(order.levels)
        db.executemany("UPDATE rules SET level = ? WHERE id = ?", [(n, c.number) for c, n in order.levels.items()])
        self.circles = [circle for circle in self.circles if circle.isdisjoint(order.levels)] + order.circles
        db.execute("DELETE FROM circles")
        numbered = [(clause.number, number) for number, circle in enumerate(self.circles) for clause in circle]
        db.executemany("INSERT INTO circles VALUES (?, ?)", numbered)

    def is_ordered(self, clause: Clause, needed: Clause) -> bool:
        """Whether the rule can do with when `needed` runs."""
        return self.levels[clause] > self.levels[needed] or any({clause, needed} <= circle for circle in self.circles)

    def additions_feed_old_rules(self) -> bool:
        heads = {clause.head.table for clause in self.new}
        old = (clause for clause in self.running if clause not in self.new)
        return any(pattern.table in heads for clause in old for pattern in (*clause.reads, *clause.inspects))

    def mark_applied(self) -> None:
        self.new, self.retired = set(), {}

    def _stored_circles(self) -> list[frozenset[Clause]]:
        self._store.db.execute("DELETE FROM circles WHERE rule NOT IN (SELECT id FROM rules)")
        numbers = dict(self._store.db.execute("SELECT rule, circle FROM circles").fetchall())
        members = [clause for clause in self.written if clause.number in numbers]
        return [frozenset(c for c in members if numbers[c.number] == number) for number in set(numbers.values())]


def _distinct(rules: Sequence[Rule]) -> dict[str, Rule]:
    """By a digest of the logic alone: renaming or moving a rule changes nothing."""
    found: dict[str, Rule] = {}
    for rule in rules:
        logic = repr((rule.head, rule.body)).encode(errors="backslashreplace")
        found.setdefault(hashlib.blake2b(logic, digest_size=16).hexdigest(), rule)
    return found
