"""Holds the size of the closure against `max_facts`."""

from collections import Counter
from collections.abc import Callable, Sequence

from smw_gardener.engine import blame, recursion
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.limits import CROWDING, Allowance, Runaway
from smw_gardener.engine.sizes import Part, Size, Sizes
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Table

_FACTS_PER_CHECK = 10_000
_FIRST_LOOK = 20_000  # facts that an update adds to a part, before it is worth asking where that will end
_SPARSE = 6  # facts for each page, up to which it is not


class Growth:
    """Counts the rows that one update adds, and raises Runaway when the closure is too large or sure to become so."""

    def __init__(
        self, store: Store, allowance: Allowance, sizes: Sizes, clauses: Sequence[Clause],
        running: Callable[[], Sequence[Clause]],
    ) -> None:  # fmt: skip
        self._store, self._allowance, self.sizes = store, allowance, sizes
        self._clauses, self._running = clauses, running
        self._added: Counter[Part] = Counter()
        self._unchecked: Counter[Part] = Counter()
        self._next_look: dict[Part, int] = {}
        self._pages_in_round: Counter[Part] = Counter()

    def add_delta(self, table: Table) -> None:
        self._unchecked.update(self.sizes.parts_in(table, self._store.tables.scratch(table, "delta")))

    def add_counted(self, sizes: dict[Part, Size], look_ahead: bool) -> None:
        """For rows that came into empty tables in bulk."""
        for part, size in sizes.items():
            self.sizes.set(part, size)
            if look_ahead:
                self._added[part] = size.facts
        self.check()

    def end_round(self) -> None:
        if self._unchecked.total() >= _FACTS_PER_CHECK:
            self.check()

    def check(self) -> None:
        self.sizes.add(self._unchecked)
        self._added.update(self._unchecked)
        self._unchecked.clear()
        for part, added in self._added.items():
            if added >= self._next_look.get(part, _FIRST_LOOK) and self.sizes.can_crowd(part):
                self._next_look[part] = 2 * added
                self._look_ahead(part)
        if self._allowance.limits_crowding:
            for part, size in self.sizes.above(CROWDING.least):
                if size.facts > CROWDING.scaled(size.pages) and self.sizes.can_crowd(part):
                    self._check_part(part)
        self._check_total()

    def check_unfinished(self, clause: Clause) -> None:
        """For a long statement of that rule, whose rows are still in `next`."""
        table = clause.head.table
        found = self._store.tables.scratch(table, "next")
        facts = table.weight * self._store.db.execute(f"SELECT count(*) FROM {found}").fetchone()[0]
        if self._allowance.is_exceeded("max_facts", facts):
            raise Runaway.beyond(blame.of_rows(clause, found), "max_facts", self._allowance.limit("max_facts"))
        if not self._allowance.limits_crowding or facts <= CROWDING.least:
            return
        for part, count in self.sizes.parts_in(table, f"{found} WHERE rule = {clause.number}").items():
            if count > CROWDING.scaled(self._pages_in_round[part]) and self.sizes.can_crowd(part):
                pages = max(self._count_pages(part, name, count) for name in (found, table.name))
                self._pages_in_round[part] = pages
                if count > CROWDING.scaled(pages):
                    raise Runaway.beyond(blame.of_rows(clause, found), "max_facts", CROWDING.scaled(pages))

    def _count_pages(self, part: Part, table_name: str, facts: int) -> int:
        return self.sizes.count_pages(part, table_name, enough=(facts - CROWDING.least) // CROWDING.per_row + 1)

    def _look_ahead(self, part: Part) -> None:
        facts = self.sizes.count_facts(part)
        pages = self.sizes.count_pages(part, part.table.name, enough=facts // _SPARSE)
        most = self._allowance.facts_of_part(pages)
        if pages >= facts // _SPARSE or pages * pages <= most:
            return
        if loop := recursion.closure_beyond(self._store, self._running(), part, most):
            raise Runaway.beyond(blame.of_loop(loop), "max_facts", most)

    def _check_part(self, part: Part) -> None:
        facts = self.sizes.count_facts(part)
        pages = self._count_pages(part, part.table.name, facts)
        self.sizes.set(part, Size(facts, pages))
        if facts > CROWDING.scaled(pages):
            raise Runaway.beyond(blame.of_part(self._store, self._clauses, part), "max_facts", CROWDING.scaled(pages))

    def _check_total(self) -> None:
        """Counts again only when the numbers at hand are beyond the limit."""
        if self.sizes.total() <= self._allowance.limit("max_facts", self.sizes.given):
            return
        most = self._allowance.limit("max_facts")
        if self.sizes.total() > most:
            self.sizes.count_all()
        self.sizes.given = self._allowance.count_given()
        if self.sizes.total() > most:
            parts = [part for part, _ in self.sizes.above(0)]
            largest = min(parts, key=self.sizes.is_steps)
            raise Runaway.beyond(blame.of_part(self._store, self._clauses, largest), "max_facts", most)
