"""A rule's body as the FROM and WHERE of one SQL query.

The join order is chosen here and fixed with CROSS JOIN: SQLite keeps no statistics on the small, ever-changing tables
of a round, and guesses badly without them.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import cast

from smw_gardener.engine.store import Store
from smw_gardener.model.doubt import ANY
from smw_gardener.model.rules import FACT, Aggregate, Atom, Call, Compare, Condition, Not, Term, Var, variables
from smw_gardener.model.safety import assignment, shared_variables

MATCHES_PER_TICK = 1024


@dataclass(frozen=True)
class Seed:
    """Rows that drive a join: those of a scratch table or subquery that match `atom`."""

    atom: Atom
    table: str
    is_large: bool = False

    @classmethod
    def of_parameters(cls, atom: Atom) -> "Seed":
        """One row, given when the statement is run."""
        return cls(atom, f"(SELECT {', '.join(f'?{i + 1} AS c{i}' for i in range(len(atom.args))) or 1})")


def guards(head: Atom | None, body: Sequence[Condition]) -> list[Atom]:
    """The atoms that say which predicates a generic rule applies to, such as `Inverse_of(p, q)`. They are small."""
    others = [head] if head else []
    others += [c if isinstance(c, Atom) else c.atom for c in body if not isinstance(c, Compare)]
    keys = {variable for atom in others for variable in key_variables(atom)}
    return naming(keys, body)


def naming(keys: set[Var], body: Sequence[Condition]) -> list[Atom]:
    """The atoms with a fixed predicate that give one of these variables its values."""
    return [a for a in body if keys and isinstance(a, Atom) and not key_variables(a) and not keys.isdisjoint(a.args)]


def key_variables(atom: Atom) -> list[Var]:
    return [arg for i in atom.key_positions if isinstance(arg := atom.args[i], Var)]


def calls_python(compare: Compare) -> bool:
    """Whether it takes the values to decide. Equality takes only their numbers."""
    return compare.operator not in ("=", "!=") or isinstance(compare.left, Call) or isinstance(compare.right, Call)


def is_calculation(compare: Compare) -> bool:
    """Whether it may give a variable a computed value."""
    sides = {type(compare.left), type(compare.right)}
    return compare.operator == "=" and sides == {Var, Call}


def _is_minimum(condition: Condition, variable: Var) -> bool:
    """Whether it only asks that the variable is above something else."""
    if not isinstance(condition, Compare) or condition.operator in ("=", "!="):
        return False
    greater, less = (
        (condition.left, condition.right) if ">" in condition.operator else (condition.right, condition.left)
    )
    return greater == variable and variable not in variables(less)


class Join:
    """`columns` holds the SQL for each variable, and `aliases` the table alias of each positive atom.

    `body` decides which variables are local to a negation or aggregate; `conditions` are the ones to evaluate.
    A comparison that needs the result of one that was left out is left out too.
    A join that runs `once` would rather scan its first atom's predicate than have an index built for it.
    """

    _KNOWN = "+"
    """Goes before a column whose value is known. It keeps SQLite from turning the test around and scanning for it."""

    def __init__(
        self, store: Store, head: Atom | None, body: Sequence[Condition], conditions: Sequence[Condition],
        seed: Seed | None = None, once: bool = False,
    ) -> None:  # fmt: skip
        self._store, self._head, self._body, self._once = store, head, body, once
        self._guards = guards(head, body)
        self.columns: dict[Var, str] = {}
        self.aliases: dict[Atom, str] = {}
        self._tables: list[str] = []
        self._tests: list[str] = []
        self._last_check = ""
        """The alias of the last atom that had no free variable."""
        self._atoms = list(dict.fromkeys(c for c in conditions if isinstance(c, Atom)))
        self._waiting = [c for c in conditions if not isinstance(c, Atom)]
        if seed:
            if seed.is_large and isinstance(seed.atom.args[0], Var) and seed.atom.key_positions:
                self._lead_with_guard(seed.atom.args[0])
            self._add(seed.atom, "seed", seed.table)
        elif once:
            self._lead_with_membership()
        self._settle()
        while self._atoms:
            self._look_up(min(self._atoms, key=self._cost))
            self._settle()

    def term(self, term: Term) -> str:
        return self.columns[term] if isinstance(term, Var) else str(self._store.terms.id(term))

    def sql(self, *more_tests: str) -> str:
        tables = "FROM " + " CROSS JOIN ".join(self._tables) if self._tables else ""
        return f"{tables} WHERE {' AND '.join([*self._tests, *more_tests]) or 'true'}"

    def _lead_with_guard(self, predicate: Var) -> None:
        """Reads only the seed rows whose predicate the rule applies to."""
        for guard in self._guards:
            if guard in self._atoms and predicate in guard.args:
                self._look_up(guard)
                return

    def _lead_with_membership(self) -> None:
        """Reading all memberships saves the index that finds a category's members."""
        for atom in self._atoms:
            if atom.key_positions == (0, 2) and self._store.tables.is_scan_cheaper(self._store.table(atom), {0, 2}):
                self._look_up(atom)
                return

    def _free(self, atom: Atom) -> list[int]:
        return [i for i, arg in enumerate(atom.args) if isinstance(arg, Var) and arg not in self.columns]

    def _cost(self, atom: Atom) -> tuple[int, int]:
        """A guess at how many rows match. A page has few values, while many pages may share one."""
        free = self._free(atom)
        joined = {i for i, arg in enumerate(atom.args) if i not in free and isinstance(arg, Var)}
        knows_predicate = not set(free) & set(atom.key_positions[:1])
        knows_subject = atom.relation == FACT and 1 not in free
        if not free:
            kind = 0
        elif atom in self._guards:
            kind = 1 if knows_subject else 3 if joined else 6
        elif knows_subject or joined - set(atom.key_positions):
            kind = 5 if not knows_predicate else 2 if knows_subject else 4
        else:
            kind = 7 if knows_predicate else 8
        return kind, len(free)

    def _look_up(self, atom: Atom) -> None:
        self._atoms.remove(atom)
        self.aliases[atom] = f"t{len(self.aliases)}"
        self._add(atom, self.aliases[atom])

    def _add(self, atom: Atom, alias: str, table: str = "") -> None:
        self._tables.append(f"{table} AS {alias}" if table else self._stored(atom, alias, self.columns))
        if free := self._free(atom):
            self._tests += self._ticks(f"{alias}.c{free[-1]}")
        elif not table:
            self._last_check = alias
        self._tests += self._match(atom, alias, self.columns)

    def _stored(self, atom: Atom, alias: str, known: Collection[Var]) -> str:
        table = self._store.table(atom)
        bound = [i for i, arg in enumerate(atom.args) if not isinstance(arg, Var) or arg in known]
        scans = self._once and alias == "t0" and bound[:1] == [0]
        return f"{table.name} AS {alias} {self._store.tables.indexed_by(table, bound, may_scan=scans)}"

    def _ticks(self, column: str) -> list[str]:
        """Lets Python count a sample of the matches. The column only ties the test to its table's loop.

        Interrupting SQLite instead would end the caller's whole transaction.
        """
        return [f"((random() + {column}) & {MATCHES_PER_TICK - 1} OR tick() IS NULL)"]

    def _match(self, atom: Atom, alias: str, columns: dict[Var, str]) -> list[str]:
        """The tests that make a row match the atom. Its new variables are added to `columns`."""
        tests = []
        for i, arg in enumerate(atom.args):
            if not isinstance(arg, Var):
                tests.append(f"{alias}.c{i} = {self.term(arg)}")
            elif arg in columns:
                tests.append(f"{alias}.c{i} = {self._KNOWN}{columns[arg]}")
            else:
                columns[arg] = f"{alias}.c{i}"
        return tests

    def _settle(self) -> None:
        """Places the waiting conditions whose variables have values by now.

        Python is asked as late as can be: after the atoms that only need checking. Values are computed last, and one
        at a time, so never for a match that a test would turn down.
        """
        while all(map(self._free, self._atoms)):
            self._waiting = [condition for condition in self._waiting if not self._place_test(condition)]
            ahead = set(variables(*self._atoms))
            if ahead and not any(ahead.intersection(self._targets(condition)) for condition in self._waiting):
                return
            placed = next((condition for condition in self._waiting if self._place_value(condition)), None)
            if placed is None:
                return
            self._waiting.remove(placed)

    def _targets(self, condition: Not | Compare | Aggregate) -> list[Var]:
        if isinstance(condition, Aggregate):
            return [condition.result]
        if isinstance(condition, Not) or condition.operator != "=":
            return []
        return [
            side for side in (condition.left, condition.right) if isinstance(side, Var) and side not in self.columns
        ]

    def _place_test(self, condition: Not | Compare | Aggregate) -> bool:
        if isinstance(condition, Not) and (group := self._group(condition)) is not None:
            self._tests.append(f"NOT EXISTS (SELECT 1 {self._rows(condition.atom, dict(group))})")
            self._wait_for_doubt(condition.atom, group)
        elif not isinstance(condition, Compare) or any(v not in self.columns for v in variables(condition)):
            return False
        elif calls_python(condition):
            test = self._store.evaluator.sql(condition, self.columns)
            # SQLite runs a test as soon as it has the tables that the test names.
            self._tests.append(f"iif({self._last_check}.rank >= 0, {test}, 0)" if self._last_check else test)
        else:
            left, right = (self._KNOWN + self.term(cast("Term", side)) for side in (condition.left, condition.right))
            self._tests.append(f"{left} {condition.operator} {right}")
        return True

    def _place_value(self, condition: Not | Compare | Aggregate) -> bool:
        evaluator = self._store.evaluator
        if isinstance(condition, Aggregate) and (group := self._group(condition)) is not None:
            rows = self._rows(condition.atom, {variable: f"?{i + 1}" for i, variable in enumerate(group)})
            if not self._takes_lower_bound(condition):
                self._wait_for_doubt(condition.atom, group)
            query = f"SELECT n.c{condition.atom.args.index(condition.value)} {rows}"
            self._bind(condition.result, evaluator.summary_sql(condition.aggregator, query, list(group.values())))
        elif isinstance(condition, Compare) and (assigned := assignment(condition, set(self.columns))):
            target, source = assigned
            if isinstance(source, Call):
                self._bind(target, evaluator.sql(source, self.columns))
            else:
                self.columns[target] = self.term(source)
        else:
            return False
        return True

    def _wait_for_doubt(self, atom: Atom, group: dict[Var, str]) -> None:
        """A negation or an aggregate gives no true row while a row that it looks at is in doubt."""
        if not self._store.has_doubt:
            return
        table, wildcard = self._store.tables.maybe(self._store.table(atom)), self._store.terms.id(ANY)
        known = {i: arg for i, arg in enumerate(atom.args) if not isinstance(arg, Var) or arg in group}
        tests = " AND ".join(f"m.c{i} IN (+{self.term(arg)}, {wildcard})" for i, arg in known.items()) or "true"
        index = self._store.tables.indexed_by(table, known)
        self._tests.append(f"NOT EXISTS (SELECT 1 FROM {table.name} AS m {index} WHERE {tests})")

    def _takes_lower_bound(self, aggregate: Aggregate) -> bool:
        """Whether the true rows are enough to go by, as for a count that only has to be large enough."""
        if aggregate.of_true_rows:
            return True
        result = aggregate.result
        if aggregate.aggregator != "count" or not self._head or result in variables(self._head, aggregate.atom):
            return False
        uses = [condition for condition in self._body if condition != aggregate and result in variables(condition)]
        return all(_is_minimum(condition, result) for condition in uses)

    def _group(self, condition: Not | Aggregate) -> dict[Var, str] | None:
        shared = shared_variables(condition, self._body)
        return {v: self.columns[v] for v in shared} if all(v in self.columns for v in shared) else None

    def _rows(self, atom: Atom, group: dict[Var, str]) -> str:
        table = self._stored(atom, "n", group)
        return f"FROM {table} WHERE {' AND '.join(self._match(atom, 'n', group)) or 'true'}"

    def _bind(self, variable: Var, sql: str) -> None:
        if variable in self.columns:
            self._tests.append(f"+{self.columns[variable]} = {sql}")
        else:
            # A table of one row, or none for NULL: the value is computed once, however often it is used.
            alias = f"v{len(self._tables)}"
            self._tables.append(f"json_each({sql}) AS {alias}")
            self.columns[variable] = f"{alias}.atom"
