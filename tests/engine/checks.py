"""What must hold of any closure, checked with no SQL."""

from smw_gardener.engine.transitivity import STEPS
from smw_gardener.model.doubt import MAYBE
from smw_gardener.model.functions import holds, summarise
from smw_gardener.model.rules import Aggregate, Atom, Call, Compare, Not, Row, Var, variables
from smw_gardener.model.safety import assignment, shared_variables


def closure(engine):
    """Each row with whether it is given, but for the engine's own steps of a transitivity."""
    return {
        Row(name, held.values): held.given
        for name, arity in _relations(engine)
        for held in engine.rows(name, *[None] * arity)
    }


def doubtful(engine, held_back=False):
    """The maybe rows, or only those that are held back."""
    if not engine.doubts:
        return set()
    find = engine.doubts.held_back if held_back else engine.doubts.rows
    return {row for name, arity in _relations(engine) for row in find(name, *[None] * arity)}


def _relations(engine):
    return [key for key in engine.store.tables.by_relation if not key[0].startswith((STEPS, MAYBE))]


def alternating_fixpoint(rules, given, maybe_given=()):
    """The rows that are true by the well-founded semantics, and those that are not false."""
    true = set()
    while True:
        possible = _consequences(rules, [*given, *maybe_given], true)
        if (more := _consequences(rules, given, possible)) == true:
            return true, possible
        true = more


def assert_well_founded(engine):
    """Each derived row has a recorded derivation, and following these never leads back to it."""
    rows = closure(engine)
    founded = {row for row, given in rows.items() if given}

    def check(row, path):
        assert row not in path
        if row not in founded:
            (derivation,) = engine.derivations(row, recorded=True)
            for premise in derivation.premises:
                check(premise, (*path, row))
            founded.add(row)

    for row in rows:
        check(row, ())


def assert_stable_model(engine, rules):
    """The closure is just what follows from its given rows, when negations and aggregates look at the closure."""
    rows = closure(engine)
    assert _consequences(rules, [row for row, given in rows.items() if given], rows) == set(rows)


def _consequences(rules, given, model):
    """What follows from the given rows, when negations and aggregates look at the model."""
    found, size, model = set(given), -1, _indexed(model)
    while size < len(found):
        size, known = len(found), _indexed(found)
        for rule in rules:
            for bound in _solutions(list(rule.body), rule.body, {}, known, model):
                found.add(Row(rule.head.relation, tuple(_value(arg, bound) for arg in rule.head.args)))
    return found


def _indexed(rows):
    index = {}
    for row in rows:
        for first in (None, row.values[0]):
            index.setdefault((row.relation, len(row.values), first), []).append(row.values)
    return index


def _matches(atom, bound, index):
    first = atom.args[0]
    for values in index.get((atom.relation, len(atom.args), bound.get(first) if isinstance(first, Var) else first), ()):
        more = dict(bound)
        pairs = zip(atom.args, values, strict=True)
        if all((more.setdefault(arg, value) if isinstance(arg, Var) else arg) == value for arg, value in pairs):
            yield more


def _value(expr, bound):
    if isinstance(expr, Call):
        args = [_value(arg, bound) for arg in expr.args]
        return None if None in args else expr.function.apply(*args)
    return bound[expr] if isinstance(expr, Var) else expr


def _is_ready(condition, body, bound):
    if isinstance(condition, Compare):
        return assignment(condition, set(bound)) or bound.keys() >= set(variables(condition))
    return isinstance(condition, Atom) or bound.keys() >= set(shared_variables(condition, body))


def _solutions(todo, body, bound, known, model):
    if not todo:
        yield bound
        return
    condition = next(condition for condition in todo if _is_ready(condition, body, bound))
    for more in _extensions(condition, bound, known, model):
        yield from _solutions([other for other in todo if other is not condition], body, more, known, model)


def _extensions(condition, bound, known, model):
    if isinstance(condition, Atom):
        return _matches(condition, bound, known)
    if isinstance(condition, Not):
        return [] if list(_matches(condition.atom, bound, model)) else [bound]
    if isinstance(condition, Aggregate):
        values = [more[condition.value] for more in _matches(condition.atom, bound, model)]
        target, value = condition.result, summarise(condition.aggregator, values)
    elif assigned := assignment(condition, set(bound)):
        target, value = assigned[0], _value(assigned[1], bound)
    else:
        left, right = _value(condition.left, bound), _value(condition.right, bound)
        return [bound] if None not in (left, right) and holds(left, condition.operator, right) else []
    return [{**bound, target: value}] if value is not None and bound.get(target, value) == value else []
