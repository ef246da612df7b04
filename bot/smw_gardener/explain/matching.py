"""Following a rule's conditions one at a time, to find the one at which it fails."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from smw_gardener.engine.engine import Engine
from smw_gardener.engine.evaluator import evaluate, is_true
from smw_gardener.explain.parts import Bindings
from smw_gardener.model.functions import TooLarge, summarise
from smw_gardener.model.rules import Aggregate, Atom, Call, Compare, Condition, Expr, Not, Row, Rule, Var, variables
from smw_gardener.model.safety import assignment, shared_variables
from smw_gardener.model.values import Value


@dataclass(frozen=True)
class Miss:
    """Under `bindings`, the conditions in `met` hold and `failed` does not. No other bindings get further."""

    bindings: Bindings
    met: tuple[Condition, ...]
    failed: Condition
    others: int
    is_cut: bool


def filled(atom: Atom, bindings: Bindings) -> Atom:
    return Atom(atom.relation, tuple(bindings.get(arg, arg) if isinstance(arg, Var) else arg for arg in atom.args))


def filled_expression(expr: Expr, bindings: Bindings) -> Expr:
    if isinstance(expr, Call):
        return Call(expr.function, tuple(filled_expression(arg, bindings) for arg in expr.args))
    return bindings.get(expr, expr) if isinstance(expr, Var) else expr


def ground(atom: Atom, bindings: Bindings) -> Row:
    return Row(atom.relation, tuple([bindings[arg] if isinstance(arg, Var) else arg for arg in atom.args]))


def unified(atom: Atom, pattern: Atom) -> dict[Var, Value] | None:
    """What the pattern's values make of the atom's variables, or None if the two do not fit."""
    if (atom.relation, len(atom.args)) != (pattern.relation, len(pattern.args)):
        return None
    bindings: dict[Var, Value] = {}
    for arg, value in zip(atom.args, pattern.args, strict=True):
        if not isinstance(value, Var) and (bindings.setdefault(arg, value) if isinstance(arg, Var) else arg) != value:
            return None
    return bindings


def matches(engine: Engine, atom: Atom) -> Iterator[Row]:
    pattern = [None if isinstance(arg, Var) else arg for arg in atom.args]
    rows = (Row(atom.relation, held.values) for held in engine.rows(atom.relation, *pattern))
    return (row for row in rows if unified(atom, Atom(*row)) is not None)


def key_variables(atom: Atom) -> set[Var]:
    return set(variables(*(atom.args[i] for i in atom.key_positions)))


def guards(rule: Rule) -> list[Atom]:
    """The conditions that say which properties and categories a generic rule is for: `Inverse_of(p, q)`."""
    body = [condition for condition in rule.body if isinstance(condition, Atom)]
    keys = {variable for atom in (rule.head, *body) for variable in key_variables(atom)}
    return [atom for atom in body if not key_variables(atom) and keys.intersection(variables(atom))]


def first_miss(engine: Engine, rule: Rule, start: Bindings, width: int, last: Atom | None = None) -> Miss | None:
    """None if all conditions hold. At most `width` matches are followed at a time. `last` must bind nothing."""
    found, met, is_cut = [start], list[Condition](), False
    waiting, first = list(dict.fromkeys(rule.body)), guards(rule)
    while waiting:
        bound = set(found[0])
        condition = min(waiting, key=lambda one: (one == last, _turn(one, bound, rule.body, first)))
        waiting.remove(condition)
        further = list(islice((new for old in found for new in _extended(engine, condition, old)), width + 1))
        if not further:
            return Miss(min(found, key=repr), tuple(met), condition, len(found) - 1, is_cut)
        found, is_cut = further[:width], is_cut or len(further) > width
        met.append(condition)
    return None


def _turn(condition: Condition, bound: set[Var], body: Sequence[Condition], first: list[Atom]) -> int:
    """Conditions go in the author's order, as far as each has the values that it needs. Guards go ahead."""
    if isinstance(condition, Atom):
        own = set(variables(condition))
        if condition in first:
            return 0 if own & bound else 4
        return 2 if not own or (own - key_variables(condition)) & bound else 3 if own & bound else 5
    if isinstance(condition, Compare):
        return 1 if bound.issuperset(variables(condition)) or assignment(condition, bound) else 6
    return 2 if bound.issuperset(shared_variables(condition, body)) else 6


def _extended(engine: Engine, condition: Condition, bindings: Bindings) -> Iterator[Bindings]:
    if isinstance(condition, Atom):
        atom = filled(condition, bindings)
        yield from ({**bindings, **(unified(atom, Atom(*row)) or {})} for row in matches(engine, atom))
    elif isinstance(condition, Not):
        if not any(matches(engine, filled(condition.atom, bindings))):
            yield bindings
    elif isinstance(condition, Aggregate):
        result = aggregated(engine, condition, bindings)
        if result is not None and bindings.get(condition.result, result) == result:
            yield {**bindings, condition.result: result}
    else:
        yield from _compared(condition, bindings)


def _compared(compare: Compare, bindings: Bindings) -> list[Bindings]:
    try:
        if assigned := assignment(compare, set(bindings)):
            value = evaluate(assigned[1], bindings)
            return [] if value is None else [{**bindings, assigned[0]: value}]
        return [bindings] if is_true(compare, bindings) else []
    except TooLarge:
        return []


def aggregated(engine: Engine, aggregate: Aggregate, bindings: Bindings) -> Value | None:
    column = aggregate.atom.args.index(aggregate.value)
    rows = matches(engine, filled(aggregate.atom, bindings))
    try:
        return summarise(aggregate.aggregator, [row.values[column] for row in rows])
    except TooLarge:
        return None
