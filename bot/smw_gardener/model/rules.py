"""The one rule model that every notation compiles to: Datalog with negation, functions and aggregates."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from smw_gardener.model.errors import Cause, Origin, Problem
from smw_gardener.model.facts import IN_CATEGORY, Fact
from smw_gardener.model.values import Page, Value

# The relations that rules share with the rest of the program. Any other relation is a helper: it is never written.
FACT = "fact"  # (predicate, subject, value)
VIOLATION = "violation"  # (subject, Text(constraint key), Record(values of the constraint's variables))
PAGE = "page"  # (page): it exists and is no redirect
REJECTED = "rejected"  # (predicate, subject, Text(what was typed)): SMW did not store the value
TODAY = "today"  # (date)
NAMED = "named"  # (page): a category or property that has a page or is used
MENTIONED = "mentioned"  # (page): a fact or a rule names it, whether or not it exists
STATED = "stated[]"  # (predicate, subject, value): the facts that people wrote, of the predicates that rules ask for
FIELD = "field"  # (property, Number(index)): the property's values are records with such a field
KEPT_OUT = "kept out"  # (predicate, subject, value, space): it would follow if the page were in that knowledge space
SHARED_RELATIONS = {PAGE: 1, REJECTED: 3, TODAY: 1, NAMED: 1, STATED: 3, FIELD: 2}


class Row(NamedTuple):
    """One tuple of a relation."""

    relation: str
    values: tuple[Value, ...]

    @classmethod
    def of(cls, fact: Fact) -> "Row":
        return cls(FACT, (fact.predicate, fact.subject, fact.value))


@dataclass(frozen=True, slots=True)
class Var:
    """A variable. Names that start with `_` are made up by a notation, and are not shown to users."""

    name: str

    def __hash__(self) -> int:
        return hash(self.name)  # bindings are looked up often, and the generated method builds a tuple each time


Term: TypeAlias = Var | Value


@dataclass(frozen=True, slots=True)
class Function:
    """A pure function on values. It returns None where it is undefined, and the condition then fails.

    Stored states know a function by its name, so whatever it depends on must be in its name or its arguments.
    """

    name: str
    apply: Callable[..., Value | None] = field(compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Call:
    function: Function
    args: tuple["Expr", ...]


Expr: TypeAlias = Term | Call


@dataclass(frozen=True, slots=True)
class Atom:
    relation: str
    args: tuple[Term, ...]

    @property
    def key_positions(self) -> tuple[int, ...]:
        """The arguments that say which predicate the atom is about, for the analysis of negation.

        For a fact they are the property, and the category of a membership. A helper relation whose name ends
        in `[]` is a family of relations, one for each first argument.
        """
        if self.relation == FACT:
            return (0, 2) if self.args[0] == IN_CATEGORY else (0,)
        return (0,) if self.relation.endswith("[]") else ()


@dataclass(frozen=True, slots=True)
class Not:
    """Negation as failure. A variable that no other condition binds means "for no value"."""

    atom: Atom


Operator: TypeAlias = Literal["=", "!=", "<", "<=", ">", ">="]


@dataclass(frozen=True, slots=True)
class Compare:
    """A comparison. `=` gives a lone unbound variable on one side the value of the other side."""

    left: Expr
    operator: Operator
    right: Expr


Aggregator: TypeAlias = Literal["count", "sum", "min", "max", "list"]


@dataclass(frozen=True, slots=True)
class Aggregate:
    """`result` is the aggregate of `value` over the rows of `atom`, grouped by the variables bound elsewhere.

    Over no rows, count and sum give 0, list gives an empty Record, and min and max fail.
    """

    result: Var
    aggregator: Aggregator
    value: Var
    atom: Atom
    of_true_rows: bool = field(default=False, repr=False)
    """Set where the rule's conclusion stays true however many of the rows in doubt hold, so that it need not wait."""


Condition: TypeAlias = Atom | Not | Compare | Aggregate


class RuleKey(NamedTuple):
    """What the clauses of one written rule share."""

    name: str
    source: str
    text: str


@dataclass(frozen=True)
class Rule:
    """One clause. A rule as its author wrote it may become several, which share name, origin and text."""

    head: Atom
    body: tuple[Condition, ...]
    name: str = ""
    origin: Origin = field(default=Origin("rules"))
    text: str = ""
    reason: str = ""
    """Why the head follows, in words, with `{variable}` placeholders: "{p} is transitive"."""

    @property
    def key(self) -> RuleKey:
        return RuleKey(self.name, self.origin.source, self.text)


@dataclass(frozen=True)
class Obstacle:
    """What keeps a rule from running on the wiki as it is now, though it could run on another."""

    rule: RuleKey
    page: Page | None
    """The page to mend, if that is not where the rule is written."""
    fault: str
    """Whole sentences."""
    remedy: str = ""
    """Empty if the type of `page` is at fault."""
    bindings: tuple[tuple[Var, Value], ...] = ()
    """For a rule whose property or category is a variable, the only one for which it cannot run."""


Severity: TypeAlias = Literal["error", "warning", "suggestion"]


@dataclass(frozen=True)
class Constraint:
    """How to word the violations that carry this `key`. `variables` names the fields of their Record."""

    key: str
    name: str
    message: str
    variables: tuple[str, ...]
    severity: Severity = "warning"


@dataclass
class Program:
    rules: list[Rule] = field(default_factory=list)
    constraints: list[Constraint] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    """What holds without any condition, such as the axioms of an ontology."""
    problems: list[Problem] = field(default_factory=list)
    obstacles: list[Obstacle] = field(default_factory=list)
    """What stops some of `rules`. Those must be suspended before the engine gets the program."""
    suspended: list[Cause] = field(default_factory=list)
    """Why rules cannot run on the wiki as it is now. What they may conclude is in `rows`, as maybe rows."""
    stopped: list[tuple[Rule, Cause]] = field(default_factory=list)
    """The clauses of those rules. They do not run, but tell what the rules would read."""

    def extend(self, other: "Program") -> None:
        self.rules += other.rules
        self.constraints += other.constraints
        self.rows += other.rows
        self.problems += other.problems
        self.obstacles += other.obstacles
        self.suspended += other.suspended
        self.stopped += other.stopped


def fact_atom(subject: Term, predicate: Term, value: Term) -> Atom:
    return Atom(FACT, (predicate, subject, value))


def member_atom(subject: Term, category: Term) -> Atom:
    return fact_atom(subject, IN_CATEGORY, category)


def variables(*parts: Expr | Condition) -> list[Var]:
    """The variables of expressions and conditions, each once, in order of appearance."""
    return list(dict.fromkeys(_variables(parts)))


def _variables(parts: Iterable[Expr | Condition]) -> Iterator[Var]:
    for part in parts:
        if isinstance(part, Var):
            yield part
        elif isinstance(part, Atom | Call):
            yield from _variables(part.args)
        elif isinstance(part, Not):
            yield from _variables(part.atom.args)
        elif isinstance(part, Compare):
            yield from _variables((part.left, part.right))
        elif isinstance(part, Aggregate):
            yield from _variables((part.result, part.value, part.atom))


def atoms(body: Iterable[Condition]) -> Iterator[Atom]:
    """Every atom of a body, the negated and aggregated ones too."""
    for condition in body:
        if not isinstance(condition, Compare):
            yield condition if isinstance(condition, Atom) else condition.atom
