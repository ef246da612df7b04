"""The constants, variables and arithmetic of LP notation."""

import inspect
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeAlias

from lark import Token

from smw_gardener.model.functions import ARITHMETIC, FUNCTIONS
from smw_gardener.model.literals import parse_date, rounded
from smw_gardener.model.patterns import matcher
from smw_gardener.model.rules import Call, Expr, Function, Var
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Boolean, Date, Number, Page, Quantity, Text, Value
from smw_gardener.model.wording import counted, suggestion
from smw_gardener.syntax.ask.functions import QUERY_FUNCTIONS
from smw_gardener.syntax.builder import TODAY_VAR, Builder, digest
from smw_gardener.syntax.context import Context

Node: TypeAlias = Any  # a lark Tree or Token

_FUNCTIONS = FUNCTIONS | QUERY_FUNCTIONS
_SYMBOLS = {"−": "-", "×": "*"}
_KEYWORDS: dict[str, Expr] = {"true": Boolean(True), "false": Boolean(False), "today": TODAY_VAR}


def position(node: Node) -> int | None:
    return node.start_pos if isinstance(node, Token) else getattr(node.meta, "start_pos", None)


def name_of(token: Token) -> str:
    """Returns a name or string without its quotes or brackets."""
    if token.type == "LINK":
        return token[2:-2].partition("|")[0]
    if token.type in ("QUOTED", "STRING"):
        return re.sub(r"\\([\\\"'])", r"\1", token[1:-1])
    return str(token)


@contextmanager
def naming(builder: Builder, node: Node) -> Iterator[None]:
    """Turns a BadValue into a RuleError that points at the node."""
    try:
        yield
    except BadValue as error:
        raise builder.error(f"{str(error).rstrip('.')}.", "Correct the name or value.", position(node)) from None


def expression(builder: Builder, node: Node) -> Expr:
    """Translates a constant, a variable or a calculation."""
    if isinstance(node, Token):
        with naming(builder, node):
            return _term(builder, node)
    if node.data == "operation":
        left, symbol, right = node.children
        function = ARITHMETIC.get(_SYMBOLS.get(symbol, symbol), ARITHMETIC["-"])
        return Call(function, (expression(builder, left), expression(builder, right)))
    if node.data == "minus":
        operand = expression(builder, node.children[1])
        return Number(-operand.value) if isinstance(operand, Number) else Call(ARITHMETIC["*"], (operand, Number(-1)))
    if node.data == "group" and len(node.children[0].children) == 1:
        return expression(builder, node.children[0].children[0])
    if node.data == "call":
        with naming(builder, node):
            return _call(builder, node)
    remedy = "Make it a condition of its own. An aggregate stands alone after =, as in n = count{y : P(x, y)}."
    raise builder.error("a value is expected here.", remedy, position(node))


def _term(builder: Builder, token: Token) -> Expr:
    if token.type == "STRING":
        return Text(name_of(token))
    if token.type == "NUMBER":
        if not math.isfinite(float(token)):
            raise BadValue(f"{token} is too large a number")
        return Number(rounded(float(token)))
    if token.type == "NAME" and (token[0].islower() or token[0] == "_"):
        if token == "_":
            return Var(f"_blank{token.start_pos}")
        return builder.constants.get(token) or _KEYWORDS.get(token) or Var(re.sub("^_", "_u", token))
    return builder.context.page(name_of(token))


def _call(builder: Builder, node: Node) -> Expr:
    name, args = str(node.children[0]), node.children[1].children if node.children[1] else []
    kinds = [getattr(arg, "type", "") for arg in args]
    if name == "today" and not args:
        return TODAY_VAR
    if name == "date":
        if kinds != ["STRING"]:
            raise builder.error("date takes one text.", 'Write it as date("2020-01-31").', position(node))
        return parse_date(name_of(args[0]), builder.context.site.language)
    if name == "value" and not builder.context.is_builtin:
        if len(kinds) != 2 or not kinds[0] or kinds[1] != "STRING":
            remedy = 'Write it as value(Area, "609 sq mi").'
            raise builder.error("value takes a property and a text.", remedy, position(node))
        predicate, text = builder.context.predicate(name_of(args[0])), name_of(args[1])
        return builder.constant(text, lambda: builder.context.parsed(predicate, text))
    if name == "matches" and kinds[1:] == ["STRING"]:
        with naming(builder, args[1]):
            matcher(name_of(args[1]))
    function = _FUNCTIONS.get(name) or _builtin_function(builder.context, name)
    if not function:
        names = sorted([*_FUNCTIONS, "date", "value"])
        remedy = f"Read a property in a condition of its own, as in Width(x, w). The functions: {', '.join(names)}."
        raise builder.error(f"{name} is not a function.{suggestion(name, names)}", remedy, position(node))
    try:
        inspect.signature(function.apply).bind(*args)
    except TypeError:
        fault = f"{name} does not take {counted(len(args), 'value')}."
        raise builder.error(fault, "See the table of functions in docs/rules.md.", position(node)) from None
    return Call(function, tuple(expression(builder, arg) for arg in args))


def _builtin_function(context: Context, name: str) -> Function | None:
    """Finds one of the functions that depend on the wiki. Only built-in rules call them."""

    def value(predicate: Value, text: Value) -> Value | None:
        with suppress(BadValue):
            if isinstance(predicate, Page) and isinstance(text, Text):
                return context.schema.parse(predicate, text.text, check_allowed=False)
        return None

    def limit(predicate: Value, text: Value, today: Value) -> Value | None:
        is_today = isinstance(text, Text) and text.text.lower() == "today"
        if is_today and isinstance(predicate, Page) and context.schema.type_of(predicate).name == "Date":
            return today
        return found if isinstance(found := value(predicate, text), Number | Quantity | Date) else None

    def is_vocabulary(predicate: Value) -> Value:
        """Counts the predicates of an ontology's axioms in too, which are not pages."""
        return Boolean(not isinstance(predicate, Page) or predicate in context.vocabulary)

    functions = (
        Function(f"is_vocabulary {digest(context.vocabulary.properties)}", is_vocabulary),
        Function(f"value {context.schema.digest}", value),
        Function(f"limit {context.schema.digest}", limit),
    )
    return next((f for f in functions if context.is_builtin and f.name.startswith(f"{name} ")), None)
