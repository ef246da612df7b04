"""Comparisons and calculations in words."""

import re
from collections.abc import Callable
from typing import cast

from smw_gardener.engine.evaluator import evaluate
from smw_gardener.explain.parts import Check
from smw_gardener.explain.sentences import Sentence, joined, said
from smw_gardener.model.functions import ARITHMETIC, TRUE, TooLarge, sort_key
from smw_gardener.model.rules import Call, Compare, Expr, Operator, Term, variables
from smw_gardener.model.values import Boolean, Date, Number, Record, Value

_RELATIONS = {"=": "", "!=": "", "<": "less than ", "<=": "at most ", ">": "more than ", ">=": "at least "}
_OF_DATES = {"<": "before ", "<=": "on or before ", ">": "after ", ">=": "on or after "}
_SIGNS = {"*": "×", "-": "−", "%": "modulo"}
_TESTS = {
    "like": (" matches ", " does not match "),
    "matches": (" matches ", " does not match "),
    "contains": (" contains ", " does not contain "),
    "before": (" is below ", " is not below "),
}
_PARTS = ("year", "month", "day", "length", "namespace", "language", "latitude", "longitude")
# These only change the form of a value, so their result stands for them. So does any with a space in its name.
_SILENT = {"title", "keyword", "text", "amount", "quantity", "page", "record", "field", "with_field"}


def compared(check: Check, name: Callable[[Term | None], Sentence], listed: Callable[[Term], Sentence]) -> Sentence:
    """What is the case, so also for a comparison that fails. Nothing for one that holds and tells nothing."""
    left, operator, right = check.compare.left, check.compare.operator, check.compare.right
    if isinstance(right, Call) and not isinstance(left, Call) and operator == "=":
        left, right = right, left
    if isinstance(left, Call) and (inner := left.function.name.partition(" ")[2]) in _RELATIONS and not variables(left):
        is_true = _value(left) == TRUE  # a comparison in the form of a function, as "holds <" is
        return compared(Check(Compare(left.args[0], cast("Operator", inner), left.args[1]), is_true), name, listed)
    values, is_met = (_value(left), _value(right)), check.holds == (operator != "!=")

    def spelled(expr: Expr, is_inner: bool = False) -> Sentence:
        if not isinstance(expr, Call) or (_is_silent(expr) and _value(expr) is not None):
            return name(_value(expr))
        function, args = expr.function.name, [spelled(arg, True) for arg in expr.args]
        if function in ARITHMETIC:
            calculation = said(args[0], f" {_SIGNS.get(function, function)} ", args[1])
            return said("(", calculation, ")") if is_inner else calculation
        if len(args) == 1 and function in _PARTS:
            return said(f"the {function} of ", args[0])
        return said(f"{_function_name(expr)}(", joined(args, last=", "), ")")

    if isinstance(left, Call) and operator in ("=", "!="):
        args = [_value(arg) for arg in left.args]
        if isinstance(values[0], Boolean) and (test := _TESTS.get(left.function.name)):
            is_false = values[0] != TRUE
            if isinstance(args[0], Record):
                return said(name(args[1]), " is none of " if is_false else " is one of ", listed(args[0]))
            verb = test[1] if is_false else test[0]
            if isinstance(args[0], Date):
                verb = verb.replace("below", "before")
            return said(name(args[0]), verb, name(args[1]))
        if left.function.name == "within" and isinstance(values[0], Boolean):
            verb = " is within " if values[0] == TRUE else " is not within "
            return said(name(args[0]), verb, name(args[2]), " m of ", name(args[1]))
        if left.function.name == "-" and right == Number(0) and all(isinstance(arg, Date) for arg in args):
            return said(name(args[0]), " is " if is_met else " is not ", name(args[1]))
        if (
            check.holds
            and operator == "="
            and (" " in left.function.name or _is_silent(left) or any(isinstance(arg, Record) for arg in args))
        ):
            return ()
    if undefined := [side for side, value in zip((left, right), values, strict=True) if value is None]:
        return said(spelled(next((side for side in undefined if isinstance(side, Call)), left)), " is not defined")
    if isinstance(left, Call) and not _is_silent(left) and operator == "=":
        return said(spelled(left), " is ", name(values[0]), () if is_met else said(", not ", spelled(right)))

    def with_result(expr: Expr) -> Sentence:
        is_worked_out = isinstance(expr, Call) and not _is_silent(expr)
        return said(spelled(expr), said(" (", name(_value(expr)), ")") if is_worked_out else ())

    relation = (_OF_DATES if isinstance(values[0], Date) else _RELATIONS).get(operator, "")
    kinds = {sort_key(value)[0] for value in values if value is not None}
    mismatch = ", as they are of different types" if len(kinds) > 1 and not is_met else ""
    return said(with_result(left), " is " if is_met else " is not ", relation, with_result(right), mismatch)


def _value(expr: Expr) -> Value | None:
    try:
        return None if variables(expr) else evaluate(expr, {})
    except TooLarge:
        return None


def _is_silent(call: Call) -> bool:
    name = call.function.name
    return name in _SILENT or (" " in name and _value(call) != Boolean(False))


def _function_name(call: Call) -> str:
    """Without the notation in front of it, or the digest behind it."""
    return re.sub(r"^(rdf|wiki|kwrl) | \S*\d\S*$", "", call.function.name)
