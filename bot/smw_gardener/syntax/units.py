"""Converts quantities, for rules that compare or copy the values of properties with different main units."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from smw_gardener.model.functions import ARITHMETIC, FUNCTIONS
from smw_gardener.model.literals import rounded
from smw_gardener.model.property_types import PropertyType
from smw_gardener.model.rules import FACT, Atom, Call, Compare, Condition, Expr, Not, Var, variables
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import Number, Page, Quantity, Text


def in_one_unit(head: Atom, body: Sequence[Condition], schema: Schema, fresh: Callable[[], Var]) -> list[Condition]:
    """Rewrites the body so that values that meet have one unit: that of the conclusion, if they reach it."""
    parts = [head, *(c.atom if isinstance(c, Not) else c for c in body if isinstance(c, Atom | Not))]
    kinds = [(part.args[2], kind) for part in parts if (kind := _kind(part, schema))]
    if len({kind.unit for _, kind in kinds}) < 2:
        return list(body)

    def aim(group: set[Var]) -> tuple[PropertyType | None, dict[str, float]]:
        """Picks the type whose unit the group's values take, with the factor for each other unit."""
        if _are_bare(group, body):
            return None, {}
        met = [kind for value, kind in kinds if value in group]
        for target in met:
            if factors := {kind.unit: factor for kind in met if (factor := kind.factor_to(target))}:
                return target, factors
        return None, {}

    result: list[Condition] = []
    for condition in body:
        atom = condition.atom if isinstance(condition, Not) else condition
        if isinstance(condition, Compare):
            target, factors = aim(_linked(variables(condition), body))
            left, right = (_constants(side, target, factors) for side in (condition.left, condition.right))
            result.append(replace(condition, left=left, right=right))
        elif isinstance(atom, Atom) and (kind := _kind(atom, schema)):
            target, factors = aim(_linked(variables(atom.args[2]), body))
            if not target or kind.unit not in factors:
                result.append(condition)
                continue
            value, own, factor = atom.args[2], fresh(), Number(factors[kind.unit])
            atom = Atom(FACT, (*atom.args[:2], own))
            if isinstance(condition, Not):
                result += [Compare(own, "=", _converted(value, "/", factor, kind.unit)), Not(atom)]
            else:
                result += [atom, Compare(value, "=", _converted(own, "*", factor, target.unit))]
        else:
            result.append(condition)
    return result


def _kind(atom: Atom, schema: Schema) -> PropertyType | None:
    """Returns the type of the atom's property, if its value is a variable that stands for a quantity."""
    if atom.relation != FACT or not isinstance(atom.args[0], Page) or not isinstance(atom.args[2], Var):
        return None
    return kind if (kind := schema.type_of(atom.args[0])).unit else None


def _linked(start: list[Var], body: Sequence[Condition]) -> set[Var]:
    """Collects the variables that comparisons and calculations tie to these."""
    group, size = set(start), -1
    while size < len(group):
        size = len(group)
        for names in (variables(condition) for condition in body if isinstance(condition, Compare)):
            group.update(names if group.intersection(names) else ())
    return group


def _are_bare(group: set[Var], body: Sequence[Condition]) -> bool:
    """Whether the author takes a value without its unit, and so counts on its being the property's own."""
    sides = [side for c in body if isinstance(c, Compare) and group & set(variables(c)) for side in (c.left, c.right)]
    for side in sides:
        if isinstance(side, Call):
            if side.function.name in ("amount", "quantity"):
                return True
            sides += side.args
    return False


def _converted(value: Expr, operator: str, factor: Number, unit: str) -> Call:
    amount = Call(ARITHMETIC[operator], (Call(FUNCTIONS["amount"], (value,)), factor))
    return Call(FUNCTIONS["quantity"], (amount, Text(unit)))


def _constants(expr: Expr, target: PropertyType | None, factors: dict[str, float]) -> Expr:
    if isinstance(expr, Call):
        return Call(expr.function, tuple(_constants(arg, target, factors) for arg in expr.args))
    if target and isinstance(expr, Quantity) and expr.unit in factors:
        return Quantity(rounded(expr.value * factors[expr.unit]), target.unit)
    return expr
