"""A KWRL program as it was written. Each `at` is an offset into its text."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from smw_gardener.model.rules import Var


@dataclass(frozen=True)
class Word:
    """A variable or a constant, with the kind of its token."""

    kind: str
    text: str
    at: int
    is_implied: bool = False
    """Whether it is a shared variable that stands in for an attribute that was left out."""

    @property
    def is_variable(self) -> bool:
        return self.kind == "variable"

    @property
    def var(self) -> Var:
        """Messages can name only variables that start with a letter."""
        return Var(self.text if self.text[0].isalpha() else f"var_{self.text}")


@dataclass(frozen=True)
class Tag:
    sign: str
    label: Word


@dataclass(frozen=True)
class StructuredTag:
    label: Word
    arguments: tuple[Word, ...]


@dataclass(frozen=True)
class Triple:
    subject: Word
    predicate: Word
    value: Word


@dataclass(frozen=True)
class MetadataVariable:
    """A variable for all of the metadata: `?MD`, or `stag:?x`, which takes structured tags only."""

    variable: Word
    is_structured: bool = False


Metadata: TypeAlias = Tag | StructuredTag | Triple | MetadataVariable


@dataclass(frozen=True)
class SystemAttribute:
    """`items` is None for `[constructed]` and `[empty]`. An item of `agreements` has a user and a value."""

    key: str
    items: tuple[tuple[Word, ...], ...] | None
    is_list: bool
    at: int


@dataclass(frozen=True)
class Annotation:
    """A query for annotations, or the construction of one."""

    at: int
    metadata: tuple[Metadata, ...] = ()
    items: tuple[Word, ...] = ()
    spaces: tuple[Word, ...] = ()
    system: tuple[SystemAttribute, ...] = ()


@dataclass(frozen=True)
class PlainTriple:
    at: int
    triple: Triple
    spaces: tuple[Word, ...] = ()


@dataclass(frozen=True)
class Operation:
    """Arithmetic, or the call of a function."""

    at: int
    name: str
    operands: tuple["Operand", ...]


Operand: TypeAlias = Word | Operation


@dataclass(frozen=True)
class Comparison:
    at: int
    left: Operand
    operator: str
    right: Operand
    is_negated: bool = False


@dataclass(frozen=True)
class Junction:
    at: int
    word: str  # and, or
    parts: tuple["Query", ...]


@dataclass(frozen=True)
class Negation:
    at: int
    part: "Query"


Pattern: TypeAlias = Annotation | PlainTriple
Query: TypeAlias = Pattern | Comparison | Junction | Negation


class Inconsistency(NamedTuple):
    details: tuple[tuple[str, Word], ...]


@dataclass(frozen=True)
class WrittenRule:
    at: int
    end: int
    name: str
    body: Query
    head: Query | Inconsistency
    is_constraint: bool


@dataclass
class WrittenProgram:
    imports: list[Word] = field(default_factory=list)
    output: Word | None = None
    author: Word | None = None
    rules: list[WrittenRule] = field(default_factory=list)


def joined(at: int, word: str, parts: list[Query]) -> Query:
    return parts[0] if len(parts) == 1 else Junction(at, word, tuple(parts))


def nodes(query: Query) -> Iterator[Query]:
    yield query
    if isinstance(query, Negation):
        yield from nodes(query.part)
    elif isinstance(query, Junction):
        for part in query.parts:
            yield from nodes(part)


def roles(query: Query) -> Iterator[tuple[Word, str]]:
    """Yields the words of one pattern or comparison, each with the part that it plays there."""
    match query:
        case Annotation():
            for metadata in query.metadata:
                yield from _roles_in(metadata)
            yield from ((item, "item") for item in query.items)
            for attribute in query.system:
                kinds = {"date": ["date"], "agreements": ["user", "number"]}.get(attribute.key, ["user"])
                for item in attribute.items or ():
                    yield from zip(item, kinds[-len(item) :], strict=True)
        case PlainTriple():
            yield from _roles_in(query.triple)
        case Comparison():
            yield from ((word, "operand") for side in (query.left, query.right) for word in words_in(side))
    if isinstance(query, Pattern):
        yield from ((space, "space") for space in query.spaces)


def words_in(operand: Operand) -> list[Word]:
    return [operand] if isinstance(operand, Word) else [word for part in operand.operands for word in words_in(part)]


def _roles_in(metadata: Metadata) -> list[tuple[Word, str]]:
    match metadata:
        case Tag():
            return [(metadata.label, "tag")]
        case StructuredTag():
            return [(metadata.label, "predicate"), *((argument, "value") for argument in metadata.arguments)]
        case Triple():
            return [(metadata.subject, "subject"), (metadata.predicate, "predicate"), (metadata.value, "value")]
        case MetadataVariable():
            return [(metadata.variable, "structured" if metadata.is_structured else "metadata")]
