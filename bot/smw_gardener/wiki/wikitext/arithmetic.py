"""The expressions of `#expr` and `#ifexpr`."""

import math
import operator
import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal

_TOKEN = re.compile(r"[0-9.]+|[a-z]+|<=|>=|<>|!=|\S")
_MAX_TOKENS = 300


def _round(number: float, places: float) -> float:
    return float(Decimal(repr(number)).quantize(Decimal(1).scaleb(-int(places)), ROUND_HALF_UP))


# Each operator comes with how tightly it binds.
_UNARY: dict[str, tuple[int, Callable[[float], float]]] = {
    "-": (10, operator.neg), "+": (10, operator.pos), "not": (9, operator.not_), "abs": (9, abs),
    "trunc": (9, math.trunc), "floor": (9, math.floor), "ceil": (9, math.ceil), "sqrt": (9, math.sqrt),
    "exp": (9, math.exp), "ln": (9, math.log), "sin": (9, math.sin), "cos": (9, math.cos), "tan": (9, math.tan),
    "asin": (9, math.asin), "acos": (9, math.acos), "atan": (9, math.atan),
}  # fmt: skip
_BINARY: dict[str, tuple[int, Callable[[float, float], float]]] = {
    "e": (10, lambda a, b: a * math.pow(10, b)), "^": (8, math.pow), "*": (7, operator.mul),
    "/": (7, operator.truediv), "div": (7, operator.truediv), "mod": (7, lambda a, b: math.fmod(int(a), int(b))),
    "fmod": (7, math.fmod), "+": (6, operator.add), "-": (6, operator.sub), "round": (5, _round),
    "=": (4, operator.eq), "<": (4, operator.lt), ">": (4, operator.gt), "<=": (4, operator.le),
    ">=": (4, operator.ge), "<>": (4, operator.ne), "!=": (4, operator.ne),
    "and": (3, lambda a, b: bool(a and b)), "or": (2, lambda a, b: bool(a or b)),
}  # fmt: skip
_CONSTANTS = {"e": math.e, "pi": math.pi}


def evaluate(expression: str) -> str | None:
    """The result as MediaWiki prints it, or None if the expression is faulty."""
    for written, meant in (("&lt;", "<"), ("&gt;", ">"), ("&minus;", "-"), ("−", "-")):
        expression = expression.replace(written, meant)
    tokens = _TOKEN.findall(expression.lower())[::-1]
    if not tokens:
        return ""
    try:
        result = _operand(tokens, 0) if len(tokens) <= _MAX_TOKENS else math.nan
    except (ArithmeticError, ValueError, IndexError):
        return None
    if tokens or not math.isfinite(result):
        return None
    digits, _, exponent = f"{result:.14G}".partition("E")
    return f"{digits if '.' in digits else digits + '.0'}E{int(exponent):+}" if exponent else digits


def _operand(tokens: list[str], binding: int) -> float:
    """Takes from the end of `tokens` all that binds more tightly than `binding`."""
    token = tokens.pop()
    if token == "(":
        value = _operand(tokens, 0)
        if tokens.pop() != ")":
            raise ValueError
    elif token in _UNARY:
        tightness, function = _UNARY[token]
        value = float(function(_operand(tokens, tightness)))
    else:
        value = _CONSTANTS[token] if token in _CONSTANTS else float(token)
    while tokens and tokens[-1] in _BINARY and _BINARY[tokens[-1]][0] > binding:
        tightness, combine = _BINARY[tokens.pop()]
        value = float(combine(value, _operand(tokens, tightness)))
    return value
