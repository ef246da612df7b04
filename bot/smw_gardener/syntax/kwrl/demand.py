"""Which annotations a program asks something of. Only the pages that have one need their history read."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, cast

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.rules import Program, Row, Var, atoms
from smw_gardener.model.values import CATEGORY, Page, Record, Text, Value
from smw_gardener.syntax.kwrl.relations import Claim

_ASKED = "kwrl asked"


class Question(NamedTuple):
    """A rule's request for the rows of `relation` about annotations like this. None is any value."""

    relation: str
    item: Value | None = None
    predicate: Value | None = None
    subject: Value | None = None
    value: Value | None = None

    @classmethod
    def on(cls, relation: str, topic: Value | None) -> "Question":
        is_tag = isinstance(topic, Page) and topic.namespace == CATEGORY
        return cls(relation, predicate=IN_CATEGORY, value=topic) if is_tag else cls(relation, predicate=topic)

    @property
    def topic(self) -> Value | None:
        return self.value if self.predicate == IN_CATEGORY else self.predicate

    @property
    def row(self) -> Row:
        """The row in which a program carries the question."""
        return Row(_ASKED, (Text(self.relation), Record(self[1:])))


def questions(program: Program, relation: str) -> list[Question]:
    """Lists what the program's rules ask of that relation."""
    found = (atom for rule in program.rules for atom in atoms(rule.body) if atom.relation == relation)
    shapes = ([None if isinstance(arg, Var) else arg for arg in atom.args[1:5]] for atom in found)
    return list(dict.fromkeys(Question(relation, *shape) for shape in shapes))


def carried(program: Program) -> Iterator[Question]:
    """Yields the questions that the program carries as rows."""
    for relation, shape in (row.values for row in program.rows if row.relation == _ASKED):
        yield Question(cast("Text", relation).text, *cast("Record", shape).fields)


class Demand:
    """Indexes questions, to tell quickly what is asked about an annotation."""

    def __init__(self, asked: Iterable[Question] = ()) -> None:
        self.questions = sorted(set(asked), key=repr)
        self.relations = {question.relation for question in self.questions}
        self._by_topic: dict[Value | None, list[Question]] = {}
        for question in self.questions:
            self._by_topic.setdefault(question.topic, []).append(question)

    def of(self, claim: Claim) -> set[str]:
        """Returns the relations in which the annotation is asked for."""
        return {
            question.relation
            for topic in (claim.topic, None)
            for question in self._by_topic.get(topic, ())
            if all(wanted in (None, part) for wanted, part in zip(question[1:], claim, strict=True))
        }
