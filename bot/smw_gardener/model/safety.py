"""Which variables of a rule get a value, and the refusal of a rule in which one does not."""

import re
from collections.abc import Sequence

from smw_gardener.model.errors import RuleError
from smw_gardener.model.rules import Aggregate, Atom, Compare, Condition, Expr, Not, Rule, Var, variables

MAX_ATOMS = 60  # SQLite joins at most 64 tables, and maintenance adds up to two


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


def check_safe(rule: Rule) -> None:
    """Raises RuleError unless every variable that needs a value gets one."""
    if sum(isinstance(condition, Atom) for condition in rule.body) > MAX_ATOMS:
        fault = f"it has more than {MAX_ATOMS} conditions."
        raise RuleError(rule.origin, rule.name, fault, "Move some of them into a rule of their own.")
    bound = bound_variables(rule.body)
    assigned = {side for c in rule.body if isinstance(c, Compare) and c.operator == "=" for side in (c.left, c.right)}
    needed = [(v, "is compared or computed with") for v in variables(*(c for c in rule.body if isinstance(c, Compare)))]
    needed += [(variable, "is in the conclusion") for variable in variables(rule.head)]
    # A variable that is only waiting for another one is not the cause.
    for variable, role in sorted(needed, key=lambda need: (need[0].name.startswith("_"), need[0] in assigned)):
        if variable not in bound:
            raise _unbound(rule, variable, role)


def _unbound(rule: Rule, variable: Var, role: str) -> RuleError:
    name = "_" if variable.name.startswith("_") else variable.name
    is_negated = any(isinstance(c, Not) and variable in variables(c) for c in rule.body)
    remedy = f"Add a condition that mentions {name}" + (', other than under "not".' if is_negated else ".")
    place = re.search(rf"(?<![\w\"'\[]){re.escape(name)}(?![\w(])", rule.text)
    fault = f"{name} {role} but no condition gives it a value."
    return RuleError(rule.origin, rule.name, fault, remedy, rule.text, place.start() if place else None)
