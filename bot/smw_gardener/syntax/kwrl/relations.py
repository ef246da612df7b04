"""The relations through which KWRL rules meet what is known about annotations."""

from collections.abc import Iterator
from typing import NamedTuple

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.rules import Atom, Compare, Condition, Row, Term, Var
from smw_gardener.model.values import Page, Value

# Each row of these starts with (topic, content item, predicate, subject, value). The topic is the category of a tag,
# and else the predicate: by it the engine tells that a rule does not negate its own conclusion.
TRIPLE = "kwrl triple[]"  # the content item states this triple about another page
AUTHOR = "kwrl author[]"  # (…, user)
DATE = "kwrl date[]"  # (…, day)
ORIGIN = "kwrl origin[]"  # (…, page or user). For an asserted annotation: its own page and author
VOTE = "kwrl vote[]"  # (…, user, Number)
ASSERTED = "kwrl asserted[]"  # a person stated it
SHOWN = "kwrl shown[]"  # the page says so already, perhaps in its block

CLOSED = "kwrl closed"  # (page): the bot will not write on it
SPACE = "kwrl space[]"  # (space, page)
SIGNED = "kwrl signed"  # (Text(a rule file), user): the author of its rules
RULE = "kwrl rule"  # (Text(a rule file or page), Text(a rule as it was written))


class Claim(NamedTuple):
    """An annotation. `item` differs from `subject` when one page states a triple about another."""

    item: Page
    predicate: Page
    subject: Page
    value: Value

    @property
    def topic(self) -> Value:
        return self.value if self.predicate == IN_CATEGORY else self.predicate

    def row(self, relation: str, *more: Value) -> Row:
        return Row(relation, (self.topic, *self, *more))


class Shape(NamedTuple):
    """The annotations that a part of a rule is about."""

    item: Term
    predicate: Term
    subject: Term
    value: Term

    def atom(self, relation: str, unknown_topic: Var, *more: Term) -> Atom:
        if isinstance(self.predicate, Var):
            return Atom(relation, (unknown_topic, *self, *more))
        return Atom(relation, (self.value if self.predicate == IN_CATEGORY else self.predicate, *self, *more))

    def topics(self) -> Iterator[tuple[Term, list[Condition]]]:
        """Yields each term that may be the topic, with the condition on which it is."""
        if isinstance(self.predicate, Var):
            yield self.predicate, [Compare(self.predicate, "!=", IN_CATEGORY)]
            yield self.value, [Compare(self.predicate, "=", IN_CATEGORY)]
        else:
            yield self.value if self.predicate == IN_CATEGORY else self.predicate, []
