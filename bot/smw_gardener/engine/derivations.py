"""The last step of a proof, found by running a rule backwards over the closure."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.join import Join, Seed
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Pattern, Table
from smw_gardener.model.rules import Atom, Row, Rule, Var
from smw_gardener.model.values import Value


@dataclass(frozen=True)
class Derivation:
    """An instance of a rule. Variables that are local to a negation or an aggregate have no binding."""

    rule: Rule
    bindings: Mapping[Var, Value]

    @property
    def premises(self) -> list[Row]:
        """The rows that the positive atoms matched."""
        return [
            Row(atom.relation, tuple(self.bindings[arg] if isinstance(arg, Var) else arg for arg in atom.args))
            for atom in self.rule.body
            if isinstance(atom, Atom)
        ]


def derivations(store: Store, clauses: Sequence[Clause], row: Row, recorded: bool, limit: int) -> Iterator[Derivation]:
    table = store.tables.get(row.relation, len(row.values))
    ids = [store.terms.id(value) for value in row.values]
    where = " AND ".join(f"c{i} = ?" for i in range(table.arity))
    stored = store.execute(f"SELECT rule, rank FROM {table.name} WHERE {where}", ids).fetchone()
    rule_number, rank = stored or (0, 0)
    for clause in clauses:
        if clause.number == rule_number if recorded else _may_derive(clause.head, table, ids):
            key = (clause, recorded, store.has_doubt)
            sql, names = store.cached(key, partial(_backwards, store, clause.rule, recorded))
            for _, *found in store.fetch(sql, [*ids, rank if recorded else limit]):
                yield Derivation(clause.rule, dict(zip(names, map(store.terms.value, found), strict=True)))


def _may_derive(head: Pattern, table: Table, ids: list[int]) -> bool:
    return head.table == table and head.terms == tuple(ids[i] for i in head.columns)


def _backwards(store: Store, rule: Rule, recorded: bool) -> tuple[str, list[Var]]:
    """Its parameters are the row, and then the row's rank (if `recorded`) or a limit."""
    arity = len(rule.head.args)
    join = Join(store, rule.head, rule.body, rule.body, Seed.of_parameters(rule.head))
    last = f"?{arity + 1}"
    earlier = [f"{alias}.rank < {last}" for alias in join.aliases.values()] if recorded else []
    select = f"SELECT {', '.join([last, *join.columns.values()])} {join.sql(*earlier)}"
    return f"{select} LIMIT {1 if recorded else last}", list(join.columns)
