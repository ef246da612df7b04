"""A query in words, for default messages and reasons. They may hold `{variable}` placeholders."""

from collections.abc import Collection

from smw_gardener.model.rules import Call, Expr, Var
from smw_gardener.model.site import Site
from smw_gardener.model.values import MAIN, Date, Number, Value
from smw_gardener.model.wording import counted, label
from smw_gardener.syntax.ask import tree
from smw_gardener.syntax.ask.tree import (
    ANYTHING,
    Aggregation,
    Comparison,
    Conjunction,
    Disjunction,
    Has,
    Negation,
    Node,
    Step,
)
from smw_gardener.syntax.builder import TODAY_VAR

_MAX_LISTED = 8
_COMPARISONS = {"=": "", "!=": "not ", "<": "less than ", "<=": "at most ", ">": "more than ", ">=": "at least "}
_OF_DATES = _COMPARISONS | {"<": "before ", "<=": "no later than ", ">": "after ", ">=": "no earlier than "}
_OF_TITLES = _COMPARISONS | {"<": "sorted before ", "<=": "sorted up to ", ">": "sorted after ", ">=": "sorted from "}
_AGGREGATES = {"count": "number", "sum": "sum", "min": "least", "max": "greatest"}
_NO_PLACEHOLDERS = str.maketrans("{}", "()")


class QueryDescriber:
    """Puts queries into English. `known` are the variables that have a value where the text is shown."""

    def __init__(self, site: Site, known: Collection[Var]) -> None:
        self._site, self._known = site, known

    def name(self, value: Value) -> str:
        return label(self._site, value).translate(_NO_PLACEHOLDERS)

    def phrase(self, node: Node, *, after_must: bool = False) -> str:
        """Words a node, as in "is in Category:City and has no value for Mayor".

        After "must", the verbs are "be" and "have".
        """
        be, have = ("be", "have") if after_must else ("is", "has")
        match node:
            case Disjunction(parts) if all(isinstance(part, Comparison) for part in parts):
                return f"{be} {_listed([self.phrase(part).removeprefix('is ') for part in parts], 'or')}"
            case Conjunction(parts) | Disjunction(parts) if parts:
                phrases = [self._grouped(part, after_must) for part in parts]
                return _listed(phrases, "and" if isinstance(node, Conjunction) else "or")
            case Negation(Has(step, value)):
                return self._has(step, value, be, have, holds=False)
            case Negation(tree.InCategory(page) | tree.InConcept(page)):
                return f"{'not be' if after_must else 'is not'} in {self.name(page)}"
            case Negation(part):
                return f"{'not' if after_must else 'does not'} {self._grouped(part, True)}"
            case Has(step, value):
                return self._has(step, value, be, have, holds=True)
            case Aggregation(aggregator, path, result):
                values = "values" if all(part.value == ANYTHING for part in path) else "matching values"
                what = f"{_AGGREGATES[aggregator]} of the {values}"
                steps = ".".join(tree.direction(part.step) + self.name(part.step.predicate) for part in path)
                return f"{have} a {what} for {steps}{self._that(result)}"
        return f"{be} {self._predicative(node)}"

    def _grouped(self, node: Node, after_must: bool) -> str:
        text = self.phrase(node, after_must=after_must)
        return f"({text})" if isinstance(node, Conjunction | Disjunction) and len(node.parts) > 1 else text

    def _has(self, step: Step, value: Node, be: str, have: str, *, holds: bool) -> str:
        name = self.name(step.predicate)
        is_plain = isinstance(value, Comparison) and value.operator == "=" and not self._is_open(value)
        if tree.is_inverse(step):
            if is_plain and isinstance(value, Comparison):
                verb = be if holds else "is not" if be == "is" else "not be"
                return f"{verb} a value of {name} on {self._expression(value.operand)}"
            return f"{be} a value of {name} on {'a' if holds else 'no'} page{self._that(value)}"
        if is_plain and isinstance(value, Comparison):
            verb = have if holds else "does not have" if have == "has" else "not have"
            return f"{verb} the value {self._expression(value.operand)} for {name}"
        return f"{have} {'a' if holds else 'no'} value for {name}{self._that(value)}"

    def _that(self, node: Node) -> str:
        return "" if node == ANYTHING or self._is_open(node) else f" that {self.phrase(node)}"

    def _is_open(self, node: Node) -> bool:
        """Whether the node is a variable that takes any value."""
        operand = node.operand if isinstance(node, Comparison) and node.operator == "=" else None
        return isinstance(operand, Var) and operand != TODAY_VAR and operand not in self._known

    def _predicative(self, node: Node) -> str:
        match node:
            case tree.InCategory(page) | tree.InConcept(page):
                return f"in {self.name(page)}"
            case tree.Below(page):
                return f"{self.name(page)} or a subcategory of it"
            case tree.InNamespace(number):
                return f"in the {'main' if number == MAIN else self._site.namespace_name(number)} namespace"
            case tree.Like(pattern, matches, view):
                text = pattern.translate(_NO_PLACEHOLDERS)
                like = f'named like "{text}"' if view == "title" else f'like "{text}"'
                return like if matches else f"not {like}"
            case Comparison(operator, operand, view):
                words = _OF_TITLES if view == "title" else _OF_DATES if _is_date(operand) else _COMPARISONS
                return words[operator] + self._expression(operand)
        return "anything"

    def _expression(self, operand: Expr) -> str:
        match operand:
            case Call(function, (date, Number(span))) if function.name == "add_months":
                length = counted(int(abs(span)), "month") if span % 12 else counted(int(abs(span)) // 12, "year")
                return f"{self._expression(date)} {'-' if span < 0 else '+'} {length}"
            case Call(function, (date, Number() as days)) if _is_date(date):
                unit = "day" if days.value == 1 else "days"
                return f"{self._expression(date)} {function.name} {self.name(days)} {unit}"
        if isinstance(operand, Call):
            sides = (f"({self._expression(a)})" if isinstance(a, Call) else self._expression(a) for a in operand.args)
            return f" {operand.function.name} ".join(sides)
        if isinstance(operand, Var):
            if operand == TODAY_VAR:
                return "today"
            return f"{{{operand.name}}}" if operand in self._known else f"?{operand.name}"
        return self.name(operand)


def _is_date(operand: Expr) -> bool:
    if isinstance(operand, Call):
        return len([arg for arg in operand.args if _is_date(arg)]) == 1
    return isinstance(operand, Date) or operand == TODAY_VAR


def _listed(phrases: list[str], conjunction: str) -> str:
    *first, last = phrases if len(phrases) <= _MAX_LISTED else [*phrases[: _MAX_LISTED - 1], "so on"]
    return f"{', '.join(first)} {conjunction} {last}" if first else last
