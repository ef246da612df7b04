"""The members of a category beside the values that they have for one property, and what a check makes of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from smw_gardener.model.facts import IN_CATEGORY, Fact
from smw_gardener.model.values import Page, Value
from smw_gardener.suggest import pairs
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.graph import Graph
from smw_gardener.suggest.pairs import Mask, Numbers, Pairs
from smw_gardener.suggest.present import ConstraintProbe, X
from smw_gardener.suggest.suggestions import Keys


@dataclass(frozen=True)
class Check:
    """A constraint on a group, with the pages that speak for and against it."""

    kind: str
    name: str
    """What follows the category in the constraint's name."""
    text: str
    keys: Keys
    """Beside those for the category and the property."""
    meeting: Numbers
    breaking: Numbers
    chance: float
    """How often a page would meet it by luck."""
    probe: ConstraintProbe
    terms: Sequence[Value] = ()
    """What the keys must be read back as."""
    can_be_sure: bool = True


@dataclass(frozen=True)
class Group:
    evidence: Evidence
    graph: Graph
    """The facts that the constraints would see, inferred ones too."""
    category: int
    predicate: int
    members: Numbers

    @cached_property
    def facts(self) -> Pairs:
        return pairs.of_subjects(self.graph.of(self.predicate), self.members)

    @cached_property
    def stated(self) -> Pairs:
        """The facts that people wrote, on pages that people put in the category."""
        members = self.evidence.stated.having(self.evidence.in_category, self.category)
        return pairs.of_subjects(self.evidence.stated.of(self.predicate), members)

    @cached_property
    def holders(self) -> Numbers:
        return pairs.distinct(pairs.subjects(self.stated))

    @cached_property
    def values(self) -> Numbers:
        """The value of each of `facts`."""
        return pairs.values(self.facts)

    @property
    def type_name(self) -> str:
        return self.evidence.type_of(self.predicate).name

    @property
    def name(self) -> str:
        """That of the property."""
        return self.evidence.context.schema.property_name(self.evidence.page(self.predicate))

    @property
    def place(self) -> str:
        return f"Category:{self.evidence.page(self.category).name}"

    def split(self, is_wrong: Mask, is_unknown: Mask | None = None) -> tuple[Numbers, Numbers]:
        """Gives the pages that meet a check and those that break it, from a verdict on each of `facts`."""
        pages = pairs.subjects(self.facts)
        unknown = np.zeros(len(pages), bool) if is_unknown is None else is_unknown
        return pairs.without(self.holders, pages[is_wrong | unknown]), pairs.distinct(pages[is_wrong & ~unknown])

    def with_values(self, *values: Value, page: Page = X) -> list[Fact]:
        """Makes up a member, for a probe."""
        member = Fact(page, IN_CATEGORY, self.evidence.terms[self.category])
        return [member, *(Fact(page, self.evidence.page(self.predicate), value) for value in values)]

    def probe(self, good: int, bad: Value) -> ConstraintProbe:
        return ConstraintProbe(self.with_values(self.evidence.terms[good]), self.with_values(bad))
