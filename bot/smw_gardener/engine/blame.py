"""Which rule is to blame for a runaway, and for which property or category.

The rule that happens to cross a limit may only copy what another has multiplied, as "symmetric" does with the rows
of "transitive".
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.derivations import Derivation, derivations
from smw_gardener.engine.guards import filled
from smw_gardener.engine.join import Join, guards, key_variables, naming
from smw_gardener.engine.sizes import Part
from smw_gardener.engine.store import Store
from smw_gardener.engine.unfolding import Unfolding
from smw_gardener.model.doubt import MAYBE
from smw_gardener.model.rules import Atom, Row, Rule, Term, Var, atoms, variables
from smw_gardener.model.values import Value

_SAMPLE = 25
_MAX_COPIES = 20  # that are followed back from one row
_LEAST_SHARE = 0.2  # of a sample, for one property to be blamed and not the rule as a whole


class Culprit(NamedTuple):
    rule: Rule
    """As it is in the program."""
    bindings: Mapping[Var, Value]


def among(rule: Rule, sample: Sequence[Mapping[Var, Term]]) -> Culprit:
    """The rule, for the property or category that most of these instances have."""
    for variable in (key for atom in (rule.head, *atoms(rule.body)) for key in key_variables(atom)):
        values = Counter(instance.get(variable, variable) for instance in sample)
        for value, count in values.most_common(1):
            if not isinstance(value, Var) and count >= _LEAST_SHARE * len(sample):
                return Culprit(rule, {variable: value})
    return Culprit(rule, {})


def of_heads(rule: Rule, heads: Sequence[Sequence[Term]]) -> Culprit:
    pairs = [zip(rule.head.args, head, strict=True) for head in heads]
    return among(rule, [{arg: term for arg, term in pair if isinstance(arg, Var)} for pair in pairs])


def of_rows(clause: Clause, table_name: str) -> Culprit:
    """The rule, for the property or category of most of its rows in that scratch table."""
    store, columns = clause.store, clause.head.table.columns
    rows = store.fetch(f"SELECT {columns} FROM {table_name} WHERE rule = {clause.number} ORDER BY random() LIMIT 100")
    return of_heads(clause.rule, [[store.terms.value(term) for term in row] for row in rows])


def of_loop(loop: Unfolding) -> Culprit:
    """The first of its rules that multiplies. Of the clauses of one written rule, the outermost knows the property."""
    outer = loop.used[0][0].rule
    clause, head = next((used for used in loop.used if _copied(used[0].rule) is None), loop.used[0])
    if (clause.rule.name, clause.rule.origin) == (outer.name, outer.origin) and key_variables(outer.head):
        clause, head = loop.used[0]
    store, keys = clause.store, key_variables(head)
    schema = naming(set(keys), loop.body)
    if schema:
        join = Join(store, None, schema, schema)
        for terms in store.fetch(f"SELECT {', '.join(join.columns.values())} {join.sql()} LIMIT 1"):
            head = filled(head, dict(zip(join.columns, map(store.terms.value, terms), strict=True)))
    return of_heads(clause.rule, [head.args])


def of_part(store: Store, clauses: Sequence[Clause], part: Part) -> Culprit:
    """The rule that most of the part's rows go back to."""
    table, relation = part.table, store.tables.relation(part.table)
    derived = f"SELECT {table.columns}, rule FROM {table.name} WHERE {part.test} AND given = 0"
    rules = {clause.number: clause.rule for clause in clauses}
    instances: dict[Rule, list[Mapping[Var, Value]]] = {}
    for *terms, number in store.fetch(f"{derived} ORDER BY random() LIMIT {_SAMPLE}"):
        row = Row(relation, tuple(map(store.terms.value, terms)))
        origin = None if relation.startswith(MAYBE) else _origin(store, clauses, row)  # a maybe row has no proof
        rule, bindings = (origin.rule, origin.bindings) if origin else (rules[number], {})
        instances.setdefault(rule, []).append(bindings)
    rule = max(instances, key=lambda rule: (_copied(rule) is None, len(instances[rule])))
    return among(rule, instances[rule])


def _origin(store: Store, clauses: Sequence[Clause], row: Row) -> Derivation | None:
    """The nearest step of the row's proof that multiplies, or else the last step."""
    last = step = next(derivations(store, clauses, row, recorded=True, limit=1), None)
    for _ in range(_MAX_COPIES):
        if step is None:
            break
        if (place := _copied(step.rule)) is None:
            return step
        step = next(derivations(store, clauses, step.premises[place], recorded=True, limit=1), None)
    return last


def _copied(rule: Rule) -> int | None:
    """The place of an atom whose row decides the head, but for the property or category. None if there is none."""
    positive = [condition for condition in rule.body if isinstance(condition, Atom)]
    schema = guards(rule.head, rule.body)
    wanted = set(variables(rule.head)) - set(variables(*schema))
    return next((i for i, atom in enumerate(positive) if atom not in schema and wanted <= set(atom.args)), None)
