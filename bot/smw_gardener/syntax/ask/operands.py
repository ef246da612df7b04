"""Values that a query computes: `?name`, `today`, and arithmetic on them, as in `?width * ?height` or `today - 30`."""

import re

from smw_gardener.model.functions import ARITHMETIC
from smw_gardener.model.literals.numbers import parse_number
from smw_gardener.model.rules import Call, Expr, Var
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Number, Page
from smw_gardener.syntax.ask.functions import QUERY_FUNCTIONS
from smw_gardener.syntax.builder import TODAY_VAR
from smw_gardener.syntax.context import Context, Misfit

VARIABLE = re.compile(r"\?([^\W\d_]\w*)")
_MAX_TOKENS = 100
_TOKEN = re.compile(rf"{VARIABLE.pattern}|(?i:today)\b|[0-9]+(?:[.,][0-9]+)*(?:\s*(?:day|week|month|year)s?\b)?|\S")
_MONTHS = re.compile(r"([0-9]{1,6})\s*(month|year)s?")
_FROM_TODAY = re.compile(r"today\s*[-+−]\s*[0-9?(]")
_SYMBOLS = {"−": "-", "×": "*"}


def computed(context: Context, predicate: Page | None, text: str, *, has_variables: bool) -> Expr | None:
    """Parses a variable or a calculation. Returns None if the text is a plain value.

    `today` counts for dates and numbers only, since a page may have that name.
    """
    kind = context.schema.type_of(predicate).name if predicate else "Page"
    tokens = [token[0] for token in _TOKEN.finditer(text)]
    is_variable = [has_variables and bool(VARIABLE.fullmatch(token)) for token in tokens]
    is_today = [kind in ("Date", "Number") and token.lower() == "today" for token in tokens]
    may_misfit = context.suspends and kind not in ("Date", "Number") and _FROM_TODAY.match(text)
    if predicate and may_misfit and not context.has_fixed_type(predicate):
        raise Misfit(predicate, f'"{text}" is a date, and the property has the type {kind}')
    if not any(is_variable + is_today):
        return None
    pairs = zip(tokens, is_variable, is_today, strict=True)
    others = [token for token, variable, today in pairs if not (variable or today)]
    if not (is_variable[0] or is_today[0]) and not all(token[0] in "0123456789+-−*×/%()" for token in others):
        return None
    if len(tokens) > _MAX_TOKENS:
        raise BadValue(f"a calculation has at most {_MAX_TOKENS} parts")
    return _Calculation(context, text, tokens).whole()


class _Calculation:
    """Parses arithmetic by recursive descent."""

    def __init__(self, context: Context, text: str, tokens: list[str]) -> None:
        self._language, self._text = context.schema.language, text
        self._tokens = ["", *(_SYMBOLS.get(token, token) for token in reversed(tokens))]

    def whole(self) -> Expr:
        return self._closed("")

    def _closed(self, end: str) -> Expr:
        result = self._sum()
        if self._tokens.pop() != end:
            raise self._bad()
        return result

    def _sum(self) -> Expr:
        result = self._product()
        while self._tokens[-1] in ("+", "-"):
            sign = self._tokens.pop()
            if span := _MONTHS.fullmatch(self._tokens[-1]):
                self._tokens.pop()
                months = int(sign + span[1]) * (12 if span[2] == "year" else 1)
                result = Call(QUERY_FUNCTIONS["add_months"], (result, Number(months)))
            else:
                result = Call(ARITHMETIC[sign], (result, self._product()))
        return result

    def _product(self) -> Expr:
        result = self._primary()
        while self._tokens[-1] in ("*", "/", "%"):
            result = Call(ARITHMETIC[self._tokens.pop()], (result, self._primary()))
        return result

    def _primary(self) -> Expr:
        token = self._tokens.pop()
        if token == "(":
            return self._closed(")")
        if token == "-":
            return Call(ARITHMETIC["*"], (self._primary(), Number(-1)))
        if token.lower() == "today":
            return TODAY_VAR
        if name := VARIABLE.fullmatch(token):
            return Var(name[1])
        if digits := re.fullmatch(r"([0-9][0-9.,]*)\s*(?:days?|weeks?)?", token):
            return Number(parse_number(digits[1], self._language) * (7 if "week" in token else 1))
        raise self._bad()

    def _bad(self) -> BadValue:
        return BadValue(f'"{self._text}" is not a calculation; write one like ?width * ?height, or today - 30 days')
