"""Which predicates a generic rule applies to, as the wiki's schema stands."""

from collections.abc import Mapping
from functools import partial

from smw_gardener.engine.bodies import Body
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.evaluator import is_true
from smw_gardener.engine.instances import Search
from smw_gardener.engine.join import Join, Seed, guards, key_variables, naming
from smw_gardener.engine.maybe_rows import MaybeRows
from smw_gardener.engine.store import Store
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.rules import FACT, Atom, Compare, Condition, Rule, Var, atoms, variables
from smw_gardener.model.values import Value


class Guards:
    """Looks a rule's guards up among the true rows, and among the maybe rows if there are any."""

    def __init__(self, store: Store, maybe_rows: MaybeRows | None = None) -> None:
        self._store = store
        self._search = Search(store, maybe_rows, lambda _: False) if maybe_rows else None

    def hold(self, clause: Clause) -> bool:
        """Whether the rule applies to any predicate."""
        return bool(self._store.fetch(self._query(clause, ())[0] + " LIMIT 1") or self._doubtful(clause, {}))

    def instances(self, clause: Clause, bindings: dict[Var, Value]) -> list[dict[Var, Value]]:
        """The ways in which the guards and their tests extend the bindings. A variable left out may be anything."""
        terms = self._store.terms
        sql, names = self._query(clause, tuple(bindings))
        found = self._store.fetch(sql, [*map(terms.id, bindings.values())])
        true = [dict(zip(names, map(terms.value, ids), strict=True)) for _, *ids in found]
        return true + self._doubtful(clause, bindings)

    def _query(self, clause: Clause, bound: tuple[Var, ...]) -> tuple[str, list[Var]]:
        def build() -> tuple[str, list[Var]]:
            conditions = _conditions(clause.rule, bound)
            join = Join(self._store, None, conditions, conditions, Seed.of_parameters(Atom("bindings", bound)))
            return f"SELECT DISTINCT {', '.join(['1', *join.columns.values()])} {join.sql()}", list(join.columns)

        return self._store.cached((Guards, clause, bound), build)

    def _doubtful(self, clause: Clause, bindings: dict[Var, Value]) -> list[dict[Var, Value]]:
        if not self._search:
            return []
        terms, bound = self._store.terms, tuple(bindings)
        body = self._store.cached((Guards, Body, clause, bound), partial(self._body, clause.rule, bound))
        self._search.next_round()
        found = self._search.doubtful(body, {variable.name: terms.id(value) for variable, value in bindings.items()})
        return [{Var(name): terms.value(term) for name, term in instance.bindings.items()} for instance in found]

    def _body(self, rule: Rule, bound: tuple[Var, ...]) -> Body:
        conditions = _conditions(rule, bound)
        return Body(self._store, rule.head, conditions, wanted=variables(*conditions))


def all_guards(rule: Rule) -> list[Atom]:
    """The rule's guards, with those that pick the category when a variable predicate may stand for membership."""
    facts = [atom for atom in (rule.head, *atoms(rule.body)) if atom.relation == FACT]
    membership: dict[Var, Value] = {a.args[0]: IN_CATEGORY for a in facts if isinstance(a.args[0], Var)}
    found = guards(rule.head, rule.body)
    if membership and not found and passes_tests(rule, membership):
        keys = {variable for atom in facts for variable in key_variables(filled(atom, membership))}
        found = naming(keys, rule.body)
    return found


def filled(atom: Atom, bindings: Mapping[Var, Value]) -> Atom:
    return Atom(atom.relation, tuple(bindings.get(arg, arg) if isinstance(arg, Var) else arg for arg in atom.args))


def passes_tests(rule: Rule, bindings: dict[Var, Value]) -> bool:
    """Whether the comparisons hold that need no other variables than these."""
    comparisons = (condition for condition in rule.body if isinstance(condition, Compare))
    return all(is_true(c, bindings) for c in comparisons if all(variable in bindings for variable in variables(c)))


def _conditions(rule: Rule, bound: tuple[Var, ...]) -> list[Condition]:
    lookups = all_guards(rule)
    known = {*bound, *variables(*lookups)}
    return [*lookups, *(c for c in rule.body if isinstance(c, Compare) and known.issuperset(variables(c)))]
