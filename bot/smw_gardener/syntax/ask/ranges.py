"""What follows from comparisons of one value with constants: an age under 3 is an age under 18."""

from itertools import combinations

from smw_gardener.model.functions import holds, sort_key
from smw_gardener.model.rules import Call, Operator, Var
from smw_gardener.model.values import Date, Page, Text, Value
from smw_gardener.syntax.ask.functions import fits
from smw_gardener.syntax.ask.tree import OPPOSITES, Comparison, InNamespace, Like, Node

# For `x first a` to give `x second b`, a must stand in this relation to b.
_IMPLIES: dict[tuple[Operator, Operator], Operator] = {
    ("<", "<"): "<=", ("<", "<="): "<=", ("<=", "<="): "<=", ("<=", "<"): "<", ("<", "!="): "<=", ("<=", "!="): "<",
    (">", ">"): ">=", (">", ">="): ">=", (">=", ">="): ">=", (">=", ">"): ">", (">", "!="): ">=", (">=", "!="): ">",
}  # fmt: skip


def imply(known: list[Node], goal: Node) -> bool:
    """Whether one of the known tests implies the goal."""
    return any(_implies(node, goal) for given in known for node in (given, *_of_page(given)))


def exclude_each_other(known: list[Node]) -> bool:
    """Whether no value can pass all of the known tests."""
    tests = [
        node for given in known for node in (given, *_of_page(given)) if isinstance(node, Comparison | InNamespace)
    ]
    for one, other in combinations(tests, 2):
        if isinstance(one, InNamespace) and isinstance(other, InNamespace) and one.number != other.number:
            return True
        for first, second in ((one, other), (other, one)):
            if isinstance(second, Comparison) and _implies(first, _denied(second)):
                return True
    return False


def _denied(node: Comparison) -> Comparison:
    return Comparison(OPPOSITES[node.operator], node.operand, node.view)


def _of_page(node: Node) -> list[Node]:
    match node:
        case Comparison("=", Page() as page, "value"):
            return [InNamespace(page.namespace)]
    return []


def _implies(given: Node, goal: Node) -> bool:
    match given, goal:
        case Comparison(first, a, view), Comparison(second, b, other_view) if view == other_view:
            if isinstance(a, Var | Call) or isinstance(b, Var | Call):
                return a == b and (first == second or (first, second) in (("<", "<="), (">", ">=")))
            relation = second if first == "=" else _IMPLIES.get((first, second))
            return relation is not None and _holds(a, relation, b)
        case Comparison("=", Text(text), view), Like(pattern, matches, other_view) if view == other_view:
            return all(fits(text, pattern, match_case=case) == matches for case in (True, False))
        case Like(narrow, True, view), Like(wide, True, other_view) if view == other_view:
            return _covers(wide, narrow)
        case Like(wide, False, view), Like(narrow, False, other_view) if view == other_view:
            return _covers(wide, narrow)
    return given == goal


def _holds(a: Value, relation: Operator, b: Value) -> bool:
    """Compares two constants. Dates are compared by their first moment, as in queries."""
    if isinstance(a, Date) and isinstance(b, Date) and relation in ("=", "!="):
        return (a.instant == b.instant) == (relation == "=")
    return sort_key(a)[0] == sort_key(b)[0] and holds(a, relation, b)


def _covers(wide: str, narrow: str) -> bool:
    """Whether every text that fits the pattern `narrow` fits `wide`.

    Read as plain text, the wildcards of `narrow` can be matched by stars alone.
    """
    return wide == narrow or ("?" not in wide and fits(narrow, wide))
