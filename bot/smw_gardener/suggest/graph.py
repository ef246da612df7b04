"""Facts as a sparse matrix for each property."""

from collections.abc import Mapping

from smw_gardener.suggest import pairs
from smw_gardener.suggest.pairs import NONE, Numbers, Pairs


class Graph:
    """Pages, properties and values are numbers here. `Evidence.terms` tells what each stands for."""

    def __init__(self, by_property: Mapping[int, Pairs]) -> None:
        self.by_property = by_property
        self._backwards: dict[int, Pairs] = {}

    def of(self, predicate: int, is_backwards: bool = False) -> Pairs:
        """Gives the pairs of subject and value, or of value and subject."""
        if not is_backwards:
            return self.by_property.get(predicate, NONE)
        if predicate not in self._backwards:
            self._backwards[predicate] = pairs.transposed(self.of(predicate))
        return self._backwards[predicate]

    def having(self, predicate: int, value: int | None = None, is_backwards: bool = False) -> Numbers:
        """Finds the subjects that have this value, or any."""
        if value is None:
            return pairs.distinct(pairs.subjects(self.of(predicate, is_backwards)))
        by_value = self.of(predicate, not is_backwards)
        start, end = by_value.searchsorted([value << 32, (value + 1) << 32])
        return pairs.values(by_value[start:end])

    def plus(self, more: Mapping[int, Pairs]) -> "Graph":
        grown = Graph({**self.by_property, **{p: pairs.union(self.of(p), added) for p, added in more.items()}})
        grown._backwards = {p: kept for p, kept in self._backwards.items() if p not in more}
        return grown
