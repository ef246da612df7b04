"""The SQL statements of one rule."""

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Concatenate, ParamSpec

from smw_gardener.engine.join import Join, Seed
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Scratch
from smw_gardener.model.rules import Aggregate, Atom, Compare, Condition, Not, Rule, Var, variables
from smw_gardener.model.safety import shared_variables

P = ParamSpec("P")


def _built_once(build: Callable[Concatenate["Clause", P], str]) -> Callable[Concatenate["Clause", P], str]:
    @wraps(build)
    def cached(clause: "Clause", /, *args: P.args, **kwargs: P.kwargs) -> str:
        key = (build, clause, clause.store.has_doubt, *args)
        return clause.store.cached(key, lambda: build(clause, *args, **kwargs))

    return cached


class Clause:
    """A rule with its number in the store. Each statement puts the heads that it finds in the table `next`.

    Statements name a condition by its place in `positive` or `negative`.
    """

    def __init__(self, store: Store, rule: Rule, number: int, foreign: Atom | None = None) -> None:
        self.store, self.rule, self.number = store, rule, number
        self._foreign = foreign
        """An atom that matches no row which this rule derived."""
        self.positive = list(dict.fromkeys(c for c in rule.body if isinstance(c, Atom)))
        self.negative = [c for c in rule.body if isinstance(c, Not | Aggregate)]
        self.head = store.pattern(rule.head)
        self.reads = [store.pattern(atom) for atom in self.positive]
        self.inspects = [store.pattern(condition.atom) for condition in self.negative]

    @cached_property
    def computes(self) -> bool:
        """Whether it can put new values in its head, and so go on without end."""
        return not set(variables(*self.positive)).issuperset(variables(self.rule.head))

    def restriction(self, join: Join) -> list[str]:
        """What a derivation must meet beside the rule's conditions."""
        return [f"{join.aliases.get(self._foreign, 'seed')}.rule != {self.number}"] if self._foreign else []

    def derive_all(self) -> str:
        return self._derive(None, list(self.rule.body))

    @_built_once
    def derive_from(self, place: int, kind: Scratch, is_large: bool) -> str:
        """New heads of the instances in which that atom is a row of that scratch table."""
        atom = self.positive[place]
        return self._derive(self._seed(atom, kind, is_large), [c for c in self.rule.body if c != atom])

    @_built_once
    def derive_after(self, place: int, kind: Scratch) -> str:
        """New heads of the instances whose negation or aggregate looks at a row of that scratch table."""
        return self._derive(self._groups(self.negative[place], kind), list(self.rule.body))

    @_built_once
    def derive_again(self) -> str:
        """Deleted rows that still follow."""
        return self._derive(self._seed(self.rule.head, "gone", False), list(self.rule.body))

    @_built_once
    def suspect_from(self, place: int) -> str:
        """Rows whose recorded derivation may use a row of `delta` as that atom."""
        return self._suspect(self._seed(self.positive[place], "delta", False), self.positive[place])

    @_built_once
    def suspect_after(self, place: int, kind: Scratch) -> str:
        """Rows whose recorded derivation has a negation or aggregate that looks at a row of that scratch table."""
        return self._suspect(self._groups(self.negative[place], kind), None)

    @_built_once
    def derive_within(self, group: tuple[Var, ...]) -> str:
        """New heads of the instances in which these variables have the values of a row of the table `groups`."""
        return self._derive(self._listed(group), list(self.rule.body))

    @_built_once
    def suspect_within(self, group: tuple[Var, ...]) -> str:
        """Rows whose recorded derivation may be such an instance."""
        return self._suspect(self._listed(group), None)

    def _listed(self, group: tuple[Var, ...]) -> Seed:
        return Seed(Atom("groups", group), self.store.tables.groups(len(group)) if group else "(SELECT 1)")

    def _seed(self, atom: Atom, kind: Scratch, is_large: bool) -> Seed:
        return Seed(atom, self.store.tables.scratch(self.store.table(atom), kind), is_large)

    def _groups(self, condition: Not | Aggregate, kind: Scratch) -> Seed:
        shared = shared_variables(condition, self.rule.body)
        rows = Join(self.store, None, (), (), self._seed(condition.atom, kind, False))
        columns = ", ".join(f"{rows.columns[variable]} AS c{i}" for i, variable in enumerate(shared))
        return Seed(Atom("groups", tuple(shared)), f"(SELECT DISTINCT {columns or 1} {rows.sql()})")

    def _derive(self, seed: Seed | None, conditions: list[Condition]) -> str:
        join = Join(self.store, self.rule.head, self.rule.body, conditions, seed, once=seed is None)
        head = [join.term(arg) for arg in self.rule.head.args]
        known = " AND ".join(f"known.c{i} = +{column}" for i, column in enumerate(head))
        is_new = f"NOT EXISTS (SELECT 1 FROM {self.head.table.name} AS known WHERE {known})"
        return self._into_next(
            f"SELECT {', '.join(head)}, {self.number}, 0 {join.sql(*self.restriction(join), is_new)}"
        )

    def _suspect(self, seed: Seed, replaced: Atom | None) -> str:
        """Negations and aggregates are left out, as they may have changed since. Suspecting too much does no harm."""
        head, table = self.rule.head, self.head.table
        conditions = [c for c in self.rule.body if isinstance(c, Atom | Compare) and c != replaced]
        join = Join(self.store, head, self.rule.body, [*conditions, head], seed)
        row = join.aliases[head]
        gone = self.store.tables.scratch(table, "gone")
        tests = [
            f"{row}.rule = {self.number}",
            f"{row}.rank > seed.rank" if replaced else "true",
            f"NOT EXISTS (SELECT 1 FROM {gone} AS g WHERE {table.same('g', row)} AND g.rank = {row}.rank)",
        ]
        columns = ", ".join(f"{row}.c{i}" for i in range(table.arity))
        return self._into_next(f"SELECT {columns}, {self.number}, {row}.rank {join.sql(*tests)}")

    def _into_next(self, select: str) -> str:
        return f"INSERT OR IGNORE INTO {self.store.tables.scratch(self.head.table, 'next')} {select}"
