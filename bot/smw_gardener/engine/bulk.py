"""The bulk of a large first pass, in DuckDB.

It runs the plain rules only: those that neither negate nor make new values. Its rows go into the store with their
rules and ranks, just as SQLite would have left them, and the other rules then come in as if newly added. Whenever the
work does not suit DuckDB it stops, and SQLite takes up all rules from what is there. It does so
at the first sign of a runaway too, so that one set of limits judges both.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence

import duckdb

from smw_gardener.engine import duck
from smw_gardener.engine.bulk_tables import BulkTables
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.fixpoint import Fixpoint
from smw_gardener.engine.join import Join, Seed, calls_python, is_calculation
from smw_gardener.engine.limits import CROWDING, Scale
from smw_gardener.engine.meter import Meter
from smw_gardener.engine.sizes import Part, Size
from smw_gardener.engine.sources import Sources
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Pattern, Table
from smw_gardener.model.functions import TooLarge
from smw_gardener.model.rules import Atom, Compare, Var, variables

_ROWS_PER_ROUND = 20_000  # SQLite derives about as many while DuckDB starts a round's statements
_FREE_ROUNDS = 30
_PATIENCE = 3.0  # seconds for one statement, and as much again for each 300,000 rows
_MATCHES = Scale(1_000_000, 10, 10**10)  # of one statement, by the number of given rows
_CANDIDATES = Scale(300_000, 2, 10**10)  # the same, where Python has to test them
_CROWDED = 100_000  # facts of one property, from which too many for each page are a sign of a runaway


class _Unsuited(Exception):
    pass


def load(store: Store, sources: Sources, clauses: Sequence[Clause], fixpoint: Fixpoint, meter: Meter) -> set[Clause]:
    """Fills the empty relations from the sources. Returns the clauses from which nothing more follows."""
    store.db.execute("SAVEPOINT bulk")
    try:
        with duck.opened() as db:
            tables = BulkTables(db, store.tables.by_number.values())
            rounds = _Rounds(store, tables, clauses, meter)
            closed = rounds.run(tables.read(sources.texts()))
            tables.copy_to(store.db)
    except (duckdb.Error, OSError):  # such as too little memory, or no place for temporary files
        store.db.execute("ROLLBACK TO bulk")
        store.forget()
        sources.apply(fixpoint)
        closed, sizes = set(), {}
    else:
        sources.mark_applied()
        fixpoint.rank, sizes = rounds.rank, rounds.sizes
        fixpoint.populated.update(rounds.populated)
    store.db.execute("RELEASE bulk")
    meter.growth.add_counted(sizes, look_ahead=not closed)
    return closed


def _is_plain(clause: Clause) -> bool:
    """A calculation may be what joins two atoms, which without it would be multiplied out."""
    tests = [condition for condition in clause.rule.body if isinstance(condition, Compare)]
    is_bound = set(variables(*clause.positive)).issuperset(variables(clause.rule.head, *tests))
    return is_bound and not clause.negative and not any(map(is_calculation, tests))


def _weight(counts: Mapping[Table, int]) -> int:
    return sum(table.weight * count for table, count in counts.items())


class _Rounds:
    def __init__(self, store: Store, tables: BulkTables, clauses: Sequence[Clause], meter: Meter) -> None:
        self._store, self._tables, self._db, self._meter = store, tables, tables.duck, meter
        self._clauses = list(filter(_is_plain, clauses))
        self.populated = {pattern: False for clause in clauses for pattern in clause.reads}
        self.sizes: dict[Part, Size] = {}
        self.rank = self._derived = self._given = self._rows = 0
        self._found: Counter[Table] = Counter()

    def run(self, given: int) -> set[Clause]:
        self._rows = self._given = given
        self._note(self._tables.matches(self.populated, ""))
        try:
            self._round((clause, None) for clause in self._clauses)
            while woken := self._advance():
                if self.rank > _FREE_ROUNDS + self._rows // _ROWS_PER_ROUND:
                    raise _Unsuited
                places = (
                    (clause, *place)
                    for clause in self._clauses
                    for place in zip(clause.positive, clause.reads, strict=True)
                )
                self._round((clause, atom) for clause, atom, pattern in places if pattern in woken)
        except (_Unsuited, TooLarge, TimeoutError):
            return set()
        return set(self._clauses)

    def _note(self, patterns: set[Pattern]) -> set[Pattern]:
        self.populated.update(dict.fromkeys(patterns, True))
        return patterns

    def _round(self, work: Iterable[tuple[Clause, Atom | None]]) -> None:
        self._db.fetch("SET disabled_optimizers = 'join_order, build_side_probe_side'")
        for clause, atom in work:
            if all(self.populated[pattern] for pattern in clause.reads):
                self._derive(clause, atom)

    def _advance(self) -> set[Pattern]:
        """Adds the round's new rows, and returns the patterns that they match."""
        self._db.fetch("RESET disabled_optimizers")
        self.rank += 1
        added = {table: self._tables.advance(table, self.rank) for table in +self._found}
        self._found.clear()
        self._derived += _weight(added)
        self._rows += sum(added.values())
        woken = self._note(self._tables.matches((p for p in self.populated if added.get(p.table)), "delta_"))
        grown = [part for table in added for part in self._count_delta(table)]
        if self._meter.allowance.limits_crowding and any(map(self._is_crowded, grown)):
            raise _Unsuited
        return woken

    def _count_delta(self, table: Table) -> list[Part]:
        """Adds the last round's rows to `sizes`, and returns the parts that have grown."""
        key = self._meter.growth.sizes.key_sql(table)
        counts = self._db.fetch(f"SELECT {key} AS key, count(*) FROM delta_{table.name} GROUP BY key")
        for key, count in counts:
            facts, pages = self.sizes.get(Part(table, key), (0, 0))
            self.sizes[Part(table, key)] = Size(facts + count * table.weight, pages)
        return [Part(table, key) for key, _ in counts]

    def _is_crowded(self, part: Part) -> bool:
        facts, pages = self.sizes[part]
        if facts <= max(_CROWDED, CROWDING.per_row * pages) or not self._meter.growth.sizes.can_crowd(part):
            return False
        counts = ", ".join(f"count(DISTINCT {column})" for column in part.columns)
        pages = max(self._db.fetch(f"SELECT 0, {counts} FROM {part.table.name} WHERE {part.test}")[0])
        self.sizes[part] = Size(facts, pages)
        return bool(facts > CROWDING.per_row * pages)

    def _derive(self, clause: Clause, atom: Atom | None) -> None:
        """Puts in `next` the heads of all instances, or of those in which `atom` is a row of the last round."""
        rule, table = clause.rule, clause.head.table
        tests = [c for c in rule.body if isinstance(c, Compare) and calls_python(c)]
        seed = Seed(atom, f"delta_{self._store.table(atom).name}", is_large=True) if atom else None
        join = _HashJoin(
            self._store, rule.head, rule.body, [c for c in rule.body if c != atom and c not in tests], seed
        )
        columns = [f"{join.term(arg)} AS c{i}" for i, arg in enumerate(rule.head.args)]
        columns += [f"{join.term(variable)} AS t{i}" for i, variable in enumerate(variables(*tests))]
        room = (self._meter.allowance.limit("max_facts") - self._derived - _weight(self._found)) // table.weight
        if self._meter.allowance.limits_crowding:
            room = min(room, (_CANDIDATES if tests else _MATCHES).scaled(self._given))
        rows = f"(SELECT {', '.join(columns)} {join.sql(*clause.restriction(join))} LIMIT {room + 1})"
        if tests:
            if not self._count(f"CREATE OR REPLACE TABLE candidates AS {rows}", room):
                return
            rows = self._tested(tests)
        count = self._count(f"INSERT INTO next_{table.name} SELECT {table.columns}, {clause.number} FROM {rows}", room)
        self._found[table] += count

    def _tested(self, tests: list[Compare]) -> str:
        """The candidates that pass. Python sees each combination of values once."""
        names, rows = variables(*tests), "candidates"
        for number, test in enumerate(tests):
            columns = [f"t{names.index(variable)}" for variable in variables(test)] or ["c0"]
            if self._tables.failures(f"failed{number}", columns, self._store.evaluator.tester(test)):
                rows += f" ANTI JOIN failed{number} USING ({', '.join(columns)})"
        return rows

    def _count(self, statement: str, room: int) -> int:
        count = self._db.change(statement, _PATIENCE * (1 + self._rows / 300_000))
        if count > room:
            raise _Unsuited
        return count


class _HashJoin(Join):
    """The same order of atoms, with no indexes. DuckDB hashes the right side of a join, so the smaller goes there."""

    _KNOWN = ""

    def _add(self, atom: Atom, alias: str, table: str = "") -> None:
        super()._add(atom, alias, table)
        if len(self._tables) == 2:
            sides = self._tables if atom in self._guards else reversed(self._tables)
            self._tables = [f"({' CROSS JOIN '.join(sides)})"]

    def _stored(self, atom: Atom, alias: str, known: Collection[Var]) -> str:
        return f"{self._store.table(atom).name} AS {alias}"

    def _ticks(self, column: str) -> list[str]:
        return []
