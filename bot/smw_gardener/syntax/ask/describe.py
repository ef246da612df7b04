"""A query in words, for default messages and reasons. They may hold `{variable}` placeholders."""

from collections.abc import Collection

from smw_gardener.model.messages.catalogue import Form
from smw_gardener.model.messages.phrases import joined, listed, phrase
from smw_gardener.model.rules import Call, Expr, Var
from smw_gardener.model.site import Site
from smw_gardener.model.values import MAIN, Date, Number, Value
from smw_gardener.model.wording import label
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

IS, MUST, THAT = Form("is"), Form("must"), Form("that")
"""Where a clause stands: after its subject, after "must", or in a relative clause."""

_COMPARISONS = {"!=": "value-not", "<": "value-less", "<=": "value-at-most", ">": "value-more", ">=": "value-at-least"}
_OF_DATES = _COMPARISONS | {"<": "date-before", "<=": "date-until", ">": "date-after", ">=": "date-from"}
_OF_TITLES = _COMPARISONS | {"<": "title-before", "<=": "title-until", ">": "title-after", ">=": "title-from"}
_AGGREGATES = {"count": "total-count", "sum": "total-sum", "min": "total-min", "max": "total-max"}
_NO_PLACEHOLDERS = str.maketrans("{}", "()")


class QueryDescriber:
    """Puts queries into words. `known` are the variables that have a value where the text is shown."""

    def __init__(self, site: Site, known: Collection[Var]) -> None:
        self._site, self._known = site, known

    def name(self, value: Value) -> str:
        return label(self._site, value).translate(_NO_PLACEHOLDERS)

    def clause(self, node: Node, form: Form = IS) -> str:
        """Words a node, as in "is in Category:City and has no value for Mayor"."""
        match node:
            case Disjunction(parts) if all(isinstance(part, Comparison) for part in parts):
                return phrase("query-is", form=form, what=_listed("list-or", list(map(self._predicative, parts))))
            case Conjunction(parts) | Disjunction(parts) if parts:
                clauses = [self._grouped(part, form) for part in parts]
                return _listed("list-and" if isinstance(node, Conjunction) else "list-or", clauses)
            case Negation(Has(step, value)):
                return self._has(step, value, form, holds=False)
            case Negation(tree.InCategory(page) | tree.InConcept(page)):
                return phrase("query-not-in", form=form, group=self.name(page))
            case Negation(part):
                return phrase("query-not", form=form, demand=self._grouped(part, MUST))
            case Has(step, value):
                return self._has(step, value, form, holds=True)
            case tree.InCategory(page) | tree.InConcept(page):
                return phrase("query-in", form=form, group=self.name(page))
            case tree.InNamespace(number):
                name = phrase("word-main") if number == MAIN else self._site.namespace_name(number)
                return phrase("query-in-namespace", form=form, namespace=name)
            case Aggregation(aggregator, path, result):
                is_all = all(part.value == ANYTHING for part in path)
                total = phrase(_AGGREGATES[aggregator], values=phrase("total-of-all" if is_all else "total-of-some"))
                steps = ".".join(tree.direction(part.step) + self.name(part.step.predicate) for part in path)
                has = phrase("query-has-total", form=form, total=total, property=steps)
                return self._narrowed("query-total-that", has, result)
        return phrase("query-is", form=form, what=self._predicative(node))

    def reason(self, node: Node) -> str:
        """Says that the page meets the node."""
        return phrase("query-reason", page="{page}", condition=self.clause(node))

    def _grouped(self, node: Node, form: Form) -> str:
        text = self.clause(node, form)
        return _bracketed(text) if isinstance(node, Conjunction | Disjunction) and len(node.parts) > 1 else text

    def _has(self, step: Step, value: Node, form: Form, *, holds: bool) -> str:
        name, is_inverse = self.name(step.predicate), tree.is_inverse(step)
        if isinstance(value, Comparison) and value.operator == "=" and not self._is_open(value):
            shown = self._expression(value.operand)
            if is_inverse:
                return phrase("query-named-by" if holds else "query-not-named-by", form=form, property=name, page=shown)
            return phrase("query-has" if holds else "query-lacks", form=form, property=name, value=shown)
        if is_inverse:
            named = phrase("query-named" if holds else "query-not-named", form=form, property=name)
            return self._narrowed("query-page-that", named, value)
        has = phrase("query-has-any" if holds else "query-lacks-any", form=form, property=name)
        return self._narrowed("query-value-that", has, value)

    def _narrowed(self, message: str, clause: str, node: Node) -> str:
        if node == ANYTHING or self._is_open(node):
            return clause
        return phrase(message, clause=clause, condition=self.clause(node, THAT))

    def _is_open(self, node: Node) -> bool:
        """Whether the node is a variable that takes any value."""
        operand = node.operand if isinstance(node, Comparison) and node.operator == "=" else None
        return isinstance(operand, Var) and operand != TODAY_VAR and operand not in self._known

    def _predicative(self, node: Node) -> str:
        match node:
            case tree.Below(page):
                return phrase("value-below", category=self.name(page))
            case tree.Like(pattern, matches, view):
                messages = ("title-like", "title-unlike") if view == "title" else ("value-like", "value-unlike")
                return phrase(messages[0] if matches else messages[1], pattern=pattern.translate(_NO_PLACEHOLDERS))
            case tree.Within(centre, _, is_inside, distance):
                message = "value-within" if is_inside else "value-beyond"
                return phrase(message, distance=distance, place=self._expression(centre))
            case Comparison("=", operand):
                return self._expression(operand)
            case Comparison(operator, operand, view):
                words = _OF_TITLES if view == "title" else _OF_DATES if _is_date(operand) else _COMPARISONS
                return phrase(words[operator], value=self._expression(operand))
        return phrase("word-anything")

    def _expression(self, operand: Expr) -> str:
        match operand:
            case Call(function, (date, Number(span))) if function.name == "add_months":
                months = int(abs(span))
                length = phrase("span-months", count=months) if span % 12 else phrase("span-years", count=months // 12)
                return joined(" - " if span < 0 else " + ", [self._expression(date), length])
            case Call(function, (date, Number() as days)) if _is_date(date):
                length = phrase("span-days", count=days.value, days=self.name(days))
                return joined(f" {function.name} ", [self._expression(date), length])
        if isinstance(operand, Call):
            sides = (
                _bracketed(self._expression(a)) if isinstance(a, Call) else self._expression(a) for a in operand.args
            )
            return joined(f" {operand.function.name} ", sides)
        if isinstance(operand, Var):
            if operand == TODAY_VAR:
                return phrase("word-today")
            return f"{{{operand.name}}}" if operand in self._known else f"?{operand.name}"
        return self.name(operand)


def _is_date(operand: Expr) -> bool:
    if isinstance(operand, Call):
        return len([arg for arg in operand.args if _is_date(arg)]) == 1
    return isinstance(operand, Date) or operand == TODAY_VAR


def _bracketed(text: str) -> str:
    return joined("", ["(", text, ")"])


def _listed(message: str, parts: list[str]) -> str:
    return listed(message, parts if len(parts) <= _MAX_LISTED else [*parts[: _MAX_LISTED - 1], phrase("word-so-on")])
