"""A program in LP notation, for people to read. What a query compiles to can be used as a rule again."""

import re
from collections.abc import Iterator
from itertools import count

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.functions import ARITHMETIC
from smw_gardener.model.literals import show
from smw_gardener.model.rules import (
    FACT,
    TODAY,
    Aggregate,
    Atom,
    Call,
    Compare,
    Condition,
    Expr,
    Not,
    Program,
    Rule,
    Term,
    Var,
    variables,
)
from smw_gardener.model.site import Site
from smw_gardener.model.values import (
    Boolean,
    Coordinates,
    Date,
    Monolingual,
    Number,
    Page,
    Quantity,
    Record,
    Text,
    Url,
    Value,
)
from smw_gardener.syntax.builder import TODAY_VAR

_KEYWORDS = ("true", "false", "today", "not")


def lp_text(program: Program, site: Site) -> str:
    """Prints a program in LP notation. The last rule comes first, as it is the one that the others serve."""
    printer = _Printer(site)
    lines = [printer.rule(rule) for rule in reversed(list(dict.fromkeys(program.rules)))]
    lines += [printer.rule(Rule(Atom(row.relation, row.values), ())) for row in dict.fromkeys(program.rows)]
    return "\n".join(lines)


class _Printer:
    def __init__(self, site: Site) -> None:
        self._site = site
        self._helpers: dict[str, str] = {}
        self._names: dict[Var, str] = {}

    def rule(self, rule: Rule) -> str:
        body = [condition for condition in rule.body if condition != Atom(TODAY, (TODAY_VAR,))]
        found = variables(rule.head, *body)
        own = {v: v.name for v in found if v.name[0].islower() and v.name not in _KEYWORDS} | {TODAY_VAR: "today"}
        spare = (name for name in _letters() if name not in own.values())
        self._names = {variable: own.get(variable) or next(spare) for variable in found}
        head = self._atom(rule.head)
        return f"{head} :- {', '.join(map(self._condition, body))}." if body else f"{head}."

    def _condition(self, condition: Condition) -> str:
        match condition:
            case Not(atom):
                return f"not {self._atom(atom)}"
            case Compare(left, operator, right):
                return f"{self._expression(left)} {operator} {self._expression(right)}"
            case Aggregate(result, aggregator, value, atom):
                return f"{self._names[result]} = {aggregator}{{{self._names[value]} : {self._atom(atom)}}}"
        return self._atom(condition)

    def _atom(self, atom: Atom) -> str:
        args = atom.args
        if atom.relation == FACT:
            name, args = (args[2], args[1:2]) if args[0] == IN_CATEGORY else (args[0], args[1:])
            return f"{self._predicate(name)}({', '.join(map(self._expression, args))})"
        relation = atom.relation.removesuffix("[]").lstrip("@")
        if re.search(r" [0-9a-f]{16}$", relation):
            relation = self._helpers.setdefault(relation, f"{relation[:-17]}{len(self._helpers) + 1}")
        key, args = (f"[{self._expression(args[0])}]", args[1:]) if atom.key_positions else ("", args)
        return f"@{relation.replace(' ', '_')}{key}({', '.join(map(self._expression, args)) or 'true'})"

    def _predicate(self, term: Term) -> str:
        return _name(term.name) if isinstance(term, Page) else f"?{self._expression(term)}"

    def _expression(self, expression: Expr) -> str:
        if isinstance(expression, Var):
            return self._names[expression]
        if not isinstance(expression, Call):
            return self._value(expression)
        name, args = expression.function.name, [self._expression(arg) for arg in expression.args]
        return f"({args[0]} {name} {args[1]})" if name in ARITHMETIC else f"{name}({', '.join(args)})"

    def _value(self, value: Value) -> str:
        match value:
            case Page():
                return _name(self._site.title(value))
            case Number() | Boolean():
                return show(Site(), value)
            case Quantity(amount, unit):
                return f"quantity({show(Site(), Number(amount))}, {_quoted(unit)})"
            case Date():
                return f"date({_quoted(show(self._site, value))})"
            case Url() | Monolingual():
                kind = "URL" if isinstance(value, Url) else "Monolingual_text"
                return f"value({kind}, {_quoted(show(self._site, value))})"
            case Coordinates(latitude, longitude):
                return f"coordinates({self._value(Number(latitude))}, {self._value(Number(longitude))})"
            case Record(fields):
                return f"record({', '.join(self._value(field) if field else '_' for field in fields)})"
        return _quoted(value.text if isinstance(value, Text) else show(self._site, value))


def _letters() -> Iterator[str]:
    yield from "xyzuvw"
    yield from (f"v{number}" for number in count(1))


def _name(text: str) -> str:
    is_plain = re.fullmatch(r"[^\W\d_][^\W_]*(?: [^\W_]+)*", text) and text[0].isupper() and text.lower() != "not"
    return text.replace(" ", "_") if is_plain else _quoted(text, "'")


def _quoted(text: str, mark: str = '"') -> str:
    return mark + text.replace("\\", "\\\\").replace(mark, f"\\{mark}") + mark
