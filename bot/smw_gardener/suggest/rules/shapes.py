"""The forms that a suggested rule can have, and what each concludes from a graph."""

from typing import Literal, NamedTuple, TypeAlias

from smw_gardener.suggest import pairs
from smw_gardener.suggest.graph import Graph
from smw_gardener.suggest.odds import lower_bound
from smw_gardener.suggest.pairs import Pairs

Form: TypeAlias = Literal["copy", "trait", "chain", "join"]


class Step(NamedTuple):
    """A condition: a property, followed from subject to value or backwards, perhaps to one value only."""

    predicate: int
    is_backwards: bool = False
    value: int | None = None

    def pairs_in(self, graph: Graph) -> Pairs:
        return graph.of(self.predicate, self.is_backwards)


class Shape(NamedTuple):
    """A rule that concludes head(x, y).

    copy: the step leads from x to y.
    chain: the first step leads from x to some page, and the second from there to y.
    join: both steps lead from x to y.
    trait: the step leads anywhere from x, and y is the fixed `value`.
    """

    form: Form
    head: int
    body: tuple[Step, ...]
    value: int | None = None
    is_irreflexive: bool = False
    """Whether x and y must differ, as with "the brother of my brother"."""

    def conclusions(self, graph: Graph, most: int, fresh: Graph | None = None) -> Pairs:
        """Applies the rule once, or only where it uses a `fresh` fact. Raises TooMany past `most` paths of a chain."""
        first, last = self.body[0], self.body[-1]
        if self.value is not None:
            return pairs.paired((fresh or graph).having(first.predicate, first.value, first.is_backwards), self.value)
        if self.form == "copy":
            return first.pairs_in(fresh or graph)
        parts = []
        for one, other in ((fresh, graph), (graph, fresh)) if fresh else ((graph, graph),):
            if first.predicate in one.by_property and last.predicate in other.by_property:
                left, right = first.pairs_in(one), last.pairs_in(other)
                parts.append(pairs.product(left, right, most) if self.form == "chain" else pairs.common(left, right))
        found = parts[0] if len(parts) == 1 else pairs.union(*parts)
        return found[pairs.subjects(found) != pairs.values(found)] if self.is_irreflexive else found


class Candidate(NamedTuple):
    """A rule that the stated facts bear out often enough to be judged."""

    shape: Shape
    hits: Pairs
    """Its conclusions that people have stated."""
    misses: Pairs
    """Its conclusions that are surely not on the wiki."""
    in_doubt: Pairs
    """Its conclusions about pages that were not read in full."""
    chance: float
    """How often a guess would hit."""

    @property
    def trials(self) -> int:
        return len(self.hits) + len(self.misses)

    @property
    def additions(self) -> Pairs:
        return pairs.union(self.misses, self.in_doubt)

    @property
    def bound(self) -> float:
        return lower_bound(len(self.hits), self.trials)
