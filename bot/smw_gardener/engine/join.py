"""A rule's body as the FROM and WHERE of one SQL query.

The join order is chosen here and fixed with CROSS JOIN: SQLite keeps no statistics on the small, ever-changing tables
of a round, and guesses badly without them.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from smw_gardener.engine.store import Store
from smw_gardener.model.rules import Aggregate, Atom, Call, Compare, Condition, Not, Term, Var, variables
from smw_gardener.model.safety import assignment, shared_variables


@dataclass(frozen=True)
class Seed:
    """Rows that drive a join: those of a scratch table or subquery that match `atom`."""

    atom: Atom
    table: str
    is_large: bool = False


def guards(head: Atom | None, body: Sequence[Condition]) -> list[Atom]:
    """The atoms that say which predicates a generic rule applies to, such as `Inverse_of(p, q)`. They are small."""
    others = [head] if head else []
    others += [c if isinstance(c, Atom) else c.atom for c in body if not isinstance(c, Compare)]
    keys = {variable for atom in others for variable in key_variables(atom)}
    return [a for a in body if isinstance(a, Atom) and not key_variables(a) and keys.intersection(variables(a))]


def key_variables(atom: Atom) -> list[Var]:
    return variables(*(atom.args[i] for i in atom.key_positions))


class Join:
    """`columns` holds the SQL for each variable, and `aliases` the table alias of each positive atom.

    `body` decides which variables are local to a negation or aggregate; `conditions` are the ones to evaluate.
    A comparison that needs the result of one that was left out is left out too.
    """

    def __init__(
        self, store: Store, head: Atom | None, body: Sequence[Condition], conditions: Sequence[Condition],
        seed: Seed | None = None,
    ) -> None:  # fmt: skip
        self._store, self._body = store, body
        self._guards = guards(head, body)
        self.columns: dict[Var, str] = {}
        self.aliases: dict[Atom, str] = {}
        self._tables: list[str] = []
        self._tests: list[str] = []
        self._atoms = list(dict.fromkeys(c for c in conditions if isinstance(c, Atom)))
        self._waiting = [c for c in conditions if not isinstance(c, Atom)]
        if seed:
            if seed.is_large and isinstance(seed.atom.args[0], Var) and seed.atom.key_positions:
                self._lead_with_guard(seed.atom.args[0])
            self._add(seed.atom, seed.table, "seed")
        self._settle()
        while self._atoms:
            self._look_up(min(self._atoms, key=self._cost))
            self._settle()

    def term(self, term: Term) -> str:
        return self.columns[term] if isinstance(term, Var) else str(self._store.terms.id(term))

    def sql(self, *more_tests: str) -> str:
        tables = "FROM " + " CROSS JOIN ".join(self._tables) if self._tables else ""
        return f"{tables} WHERE {' AND '.join([*self._tests, *more_tests]) or '1'}"

    def _lead_with_guard(self, predicate: Var) -> None:
        """Reads only the seed rows whose predicate the rule applies to."""
        for guard in self._guards:
            if guard in self._atoms and predicate in guard.args:
                self._look_up(guard)
                return

    def _cost(self, atom: Atom) -> tuple[int, int]:
        free = [i for i, arg in enumerate(atom.args) if isinstance(arg, Var) and arg not in self.columns]
        joined = [i for i, arg in enumerate(atom.args) if i not in free and isinstance(arg, Var)]
        knows_predicate = not set(free) & set(atom.key_positions[:1])
        if not free:
            kind = 0
        elif atom in self._guards:
            kind = 1 if joined else 4
        elif set(joined) - set(atom.key_positions):
            kind = 2 if knows_predicate else 3
        else:
            kind = 5 if knows_predicate else 6
        return kind, len(free)

    def _look_up(self, atom: Atom) -> None:
        self._atoms.remove(atom)
        self.aliases[atom] = f"t{len(self._tables)}"
        self._add(atom, self._indexed(atom, self.columns), self.aliases[atom])

    def _indexed(self, atom: Atom, columns: dict[Var, str]) -> str:
        table = self._store.table(atom)
        self._store.tables.index(table, {i for i, a in enumerate(atom.args) if not isinstance(a, Var) or a in columns})
        return table.name

    def _add(self, atom: Atom, table: str, alias: str) -> None:
        self._tables.append(f"{table} AS {alias}")
        self._tests += self._match(atom, alias, self.columns)

    def _match(self, atom: Atom, alias: str, columns: dict[Var, str]) -> list[str]:
        """The tests that make a row match the atom. Its new variables are added to `columns`."""
        tests = []
        for i, arg in enumerate(atom.args):
            if not isinstance(arg, Var):
                tests.append(f"{alias}.c{i} = {self.term(arg)}")
            elif arg in columns:
                # The unary plus keeps SQLite from turning the test around and scanning for it.
                tests.append(f"{alias}.c{i} = +{columns[arg]}")
            else:
                columns[arg] = f"{alias}.c{i}"
        return tests

    def _settle(self) -> None:
        """Places every waiting condition whose variables have values by now."""
        count = -1
        while count != len(self._waiting):
            count = len(self._waiting)
            self._waiting = [condition for condition in self._waiting if not self._place(condition)]

    def _place(self, condition: Not | Compare | Aggregate) -> bool:
        if isinstance(condition, Compare):
            return self._place_comparison(condition)
        shared = shared_variables(condition, self._body)
        if any(variable not in self.columns for variable in shared):
            return False
        inner = {variable: self.columns[variable] for variable in shared}
        alias = f"n{len(self._tests)}"
        table = self._indexed(condition.atom, inner)
        rows = f"FROM {table} AS {alias} WHERE {' AND '.join(self._match(condition.atom, alias, inner)) or '1'}"
        if isinstance(condition, Not):
            self._tests.append(f"NOT EXISTS (SELECT 1 {rows})")
        else:
            values = f"(SELECT group_concat({alias}.c{condition.atom.args.index(condition.value)}) {rows})"
            self._bind(condition.result, f"summarise('{condition.aggregator}', {values})")
        return True

    def _place_comparison(self, compare: Compare) -> bool:
        evaluator = self._store.evaluator
        if assigned := assignment(compare, set(self.columns)):
            target, source = assigned
            self._bind(target, evaluator.sql(source, self.columns) if isinstance(source, Call) else self.term(source))
        elif any(variable not in self.columns for variable in variables(compare)):
            return False
        elif compare.operator not in ("=", "!=") or isinstance(compare.left, Call) or isinstance(compare.right, Call):
            self._tests.append(evaluator.sql(compare, self.columns))
        else:
            self._tests.append(f"+{self.term(compare.left)} {compare.operator} +{self.term(compare.right)}")
        return True

    def _bind(self, variable: Var, sql: str) -> None:
        if variable in self.columns:
            self._tests.append(f"+{self.columns[variable]} = {sql}")
        else:
            self.columns[variable] = sql
            self._tests.append(f"{sql} IS NOT NULL")
