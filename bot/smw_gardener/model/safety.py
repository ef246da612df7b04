"""Which variables of a rule get a value, and the refusal of a rule in which one does not."""

import re
from collections.abc import Sequence

from smw_gardener.model.errors import Origin, RuleError
from smw_gardener.model.rules import FACT, Aggregate, Atom, Compare, Condition, Expr, Not, Rule, Var, variables

MAX_ATOMS = 60  # SQLite joins at most 64 tables, and maintenance adds up to two
MAX_CONDITIONS = 400  # SQLite nests an expression at most 1,000 deep
MAX_VALUES = 100  # and gives a function at most 127 arguments


def assignment(compare: Compare, bound: set[Var]) -> tuple[Var, Expr] | None:
    """The variable that the comparison gives a value to, with the expression for it."""
    if compare.operator == "=":
        for target, source in ((compare.left, compare.right), (compare.right, compare.left)):
            if isinstance(target, Var) and target not in bound and bound.issuperset(variables(source)):
                return target, source
    return None


def shared_variables(condition: Not | Aggregate, body: Sequence[Condition]) -> list[Var]:
    """The variables of the condition's atom that the rest of the body gives a value to. The others are its own."""
    outside = set(variables(*(other for other in body if isinstance(other, Atom | Compare))))
    outside |= {other.result for other in body if isinstance(other, Aggregate) and other is not condition}
    return [variable for variable in variables(condition.atom) if variable in outside]


def bound_variables(body: Sequence[Condition]) -> set[Var]:
    bound = set(variables(*(condition for condition in body if isinstance(condition, Atom))))
    size = -1
    while size < len(bound):
        size = len(bound)
        for condition in body:
            if isinstance(condition, Compare) and (assigned := assignment(condition, bound)):
                bound.add(assigned[0])
            elif isinstance(condition, Aggregate) and bound.issuperset(shared_variables(condition, body)):
                bound.add(condition.result)
    return bound


def check_safe(rule: Rule, start: int = 0) -> None:
    """Raises RuleError unless every variable that needs a value gets one. The clause is at `start` in its text."""
    if excess := _excess(rule):
        remedy = "Move some of them into a rule of their own."
        raise RuleError(rule.origin, rule.name, f"it has more than {excess}.", remedy)
    bound = bound_variables(rule.body)
    assigned = {side for c in rule.body if isinstance(c, Compare) and c.operator == "=" for side in (c.left, c.right)}
    needed = [(v, "is compared or computed with") for v in variables(*(c for c in rule.body if isinstance(c, Compare)))]
    needed += [(variable, "is in the conclusion") for variable in variables(rule.head)]
    # A variable that is only waiting for another one is not the cause.
    for variable, role in sorted(needed, key=lambda need: (need[0].name.startswith("_"), need[0] in assigned)):
        if variable not in bound:
            raise _unbound(rule, variable, role, start)


def place_of(origin: Origin, text: str, column: int | None) -> Origin:
    """The line of that offset, in a text that starts at `origin`."""
    return (
        Origin(origin.source, origin.line + text.rstrip().count("\n", 0, column)) if origin.line and column else origin
    )


def _excess(rule: Rule) -> str:
    if sum(isinstance(condition, Atom) for condition in rule.body) > MAX_ATOMS:
        return f"{MAX_ATOMS} conditions"
    if len(rule.body) > MAX_CONDITIONS:
        return f"{MAX_CONDITIONS} comparisons and negations"
    if any(len(p.args if isinstance(p, Atom) else variables(p)) > MAX_VALUES for p in (rule.head, *rule.body)):
        return f"{MAX_VALUES} values in one condition"
    return ""


def _unbound(rule: Rule, variable: Var, role: str, start: int) -> RuleError:
    name = "_" if variable.name.startswith("_") else variable.name
    mention = re.compile(rf"(?<![\w\"'\[]){re.escape(name)}(?![\w(])")
    place = mention.search(rule.text, start)
    remedy = f"Add a condition that mentions {name}."
    for condition in (c for c in rule.body if isinstance(c, Not | Aggregate)):
        # A helper relation hides the variables that are its own.
        is_hidden = condition.atom.relation != FACT and place and mention.search(rule.text, place.end())
        if is_hidden or variable in variables(condition.atom):
            where = 'under "not"' if isinstance(condition, Not) else f"inside {condition.aggregator}{{…}}"
            remedy = f"Add a condition that mentions {name}, other than {where}."
    column = place.start() if place else None
    fault = f"{name} {role} but no condition gives it a value."
    return RuleError(place_of(rule.origin, rule.text, column), rule.name, fault, remedy, rule.text, column)
