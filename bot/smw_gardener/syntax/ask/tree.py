"""A query as a tree. Each node describes one thing: a page, or a value of a property."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from smw_gardener.model.rules import Aggregator, Call, Expr, Operator, Var, variables
from smw_gardener.model.values import Date, Page, Value
from smw_gardener.syntax.builder import TODAY_VAR


@dataclass(frozen=True)
class Conjunction:
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class Disjunction:
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class Negation:
    """Negation as failure."""

    part: "Node"


@dataclass(frozen=True)
class InCategory:
    category: Page
    depth: int | None = None
    """How many steps of subcategories count. None is all."""


@dataclass(frozen=True)
class Below:
    """The category itself or one of its subcategories, used as a value."""

    category: Page
    depth: int | None = None


@dataclass(frozen=True)
class InConcept:
    concept: Page


@dataclass(frozen=True)
class InNamespace:
    number: int
    is_inside: bool = True


@dataclass(frozen=True)
class Link:
    """From a page to its values of a property; or, if inverse, to the pages that have it as a value."""

    predicate: Page
    inverse: bool = False
    depth: int | None = None


@dataclass(frozen=True)
class Field:
    """From a record or a monolingual text to one of its parts, which has the type of `predicate`."""

    predicate: Page
    index: int | Literal["text", "language"]


Step: TypeAlias = Link | Field


@dataclass(frozen=True)
class Has:
    step: Step
    value: "Node"


View: TypeAlias = Literal["value", "title", "keyword"]
"""What is compared: the value itself, a page's sort key (its title, by default), or a keyword's normal form."""


@dataclass(frozen=True)
class Comparison:
    operator: Operator
    operand: Expr
    view: View = "value"


@dataclass(frozen=True)
class Like:
    """`*` stands for any text, and `?` for any character."""

    pattern: str
    matches: bool = True
    view: View = "value"


@dataclass(frozen=True)
class Within:
    """A place near `centre`, as in Maps' `51.5, -0.1 (5 km)`."""

    centre: Expr
    metres: float
    is_inside: bool = True
    distance: str = field(default="", compare=False)
    """As it was typed."""


@dataclass(frozen=True)
class Aggregation:
    """The count, sum, minimum or maximum of the values at the end of a path fits `result`."""

    aggregator: Aggregator
    path: tuple[Has, ...]
    result: "Node"
    unit: str = field(default="", compare=False)


Node: TypeAlias = (
    Conjunction
    | Disjunction
    | Negation
    | InCategory
    | Below
    | InConcept
    | InNamespace
    | Has
    | Comparison
    | Like
    | Within
    | Aggregation
)

ANYTHING, NOTHING = Conjunction(()), Disjunction(())
OPPOSITES: dict[Operator, Operator] = {"=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def all_of(parts: Iterable[Node]) -> Node:
    flat = tuple(dict.fromkeys(each for part in parts for each in conjuncts(part)))
    return flat[0] if len(flat) == 1 else Conjunction(flat)


def either_of(parts: Iterable[Node]) -> Node:
    flat = tuple(dict.fromkeys(each for part in parts for each in disjuncts(part)))
    return flat[0] if len(flat) == 1 else Disjunction(flat)


def conjuncts(node: Node) -> tuple[Node, ...]:
    return node.parts if isinstance(node, Conjunction) else (node,)


def disjuncts(node: Node) -> tuple[Node, ...]:
    return node.parts if isinstance(node, Disjunction) else (node,)


def is_inverse(step: Step) -> bool:
    return isinstance(step, Link) and step.inverse


def direction(step: Step) -> str:
    """Returns what a query writes before the name of the step's property."""
    return "-" if is_inverse(step) else ""


def chained(steps: Iterable[Step], value: Node) -> Node:
    for step in reversed(list(steps)):
        value = Has(step, value)
    return value


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Conjunction(parts) | Disjunction(parts):
            return parts
        case Negation(part) | Has(_, part):
            return (part,)
        case Aggregation(_, path, result):
            return (*path, result)
    return ()


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node):
        yield from walk(child)


def concepts_in(node: Node) -> list[Page]:
    return list(dict.fromkeys(part.concept for part in walk(node) if isinstance(part, InConcept)))


def variables_in(node: Node) -> list[Var]:
    operands = [part.operand for part in walk(node) if isinstance(part, Comparison)]
    operands += [part.centre for part in walk(node) if isinstance(part, Within)]
    return [variable for variable in variables(*operands) if variable != TODAY_VAR]


def variables_given(node: Node) -> set[Var]:
    """Collects the variables that have a value whenever the node holds."""
    match node:
        case Comparison("=", Var() as variable) if variable != TODAY_VAR:
            return {variable}
        case Conjunction(parts):
            return set().union(*map(variables_given, parts))
        case Disjunction(parts) if parts:
            return set.intersection(*map(variables_given, parts))
        case Has(_, part) | Aggregation(_, _, part):
            return variables_given(part)
    return set()


def constants_of(node: Node) -> list[Value]:
    """Returns the values that the node lists, if that is all it does.

    Dates are left out, since two of them can be equal without being the same.
    """
    found: list[Value] = []
    for part in disjuncts(node):
        match part:
            case Comparison("=", operand, "value") if not isinstance(operand, Var | Call | Date):
                found.append(operand)
            case _:
                return []
    return found


def picks_pages(node: Node) -> bool:
    """Whether the node names its pages, so that finding them takes no look at all pages of the wiki."""
    match node:
        case Conjunction(parts):
            return any(map(picks_pages, parts))
        case Disjunction(parts):
            return all(map(picks_pages, parts))
        case Comparison(operator, operand):
            return operator == "=" and isinstance(operand, Page)
        case Has(step):
            return isinstance(step, Link)
    return isinstance(node, InCategory | Below | InConcept)
