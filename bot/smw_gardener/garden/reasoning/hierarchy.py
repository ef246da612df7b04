"""What SMW answers by itself, through the subcategories and subproperties that people have stated."""

from collections.abc import Callable

from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF, Fact
from smw_gardener.model.values import CATEGORY, Page

DEPTH = 10  # SMW's default for $smwgQSubcategoryDepth and $smwgQSubpropertyDepth


class Hierarchy:
    def __init__(self, asserted: Callable[[Page], list[Fact]]) -> None:
        self._asserted = asserted
        self._parents: dict[Page, set[Page]] = {}
        self._ancestors: dict[tuple[Page, bool], set[Page]] = {}

    def implied(self, fact: Fact) -> list[Fact]:
        """The other facts for which SMW finds the subject once it holds this one."""
        subject, predicate, value = fact
        if predicate in (IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF) and isinstance(value, Page):
            return [Fact(subject, predicate, above) for above in self._above(value, predicate == IN_CATEGORY)]
        return [Fact(subject, above, value) for above in self._above(predicate, True)]

    def _above(self, term: Page, is_limited: bool) -> set[Page]:
        if (term, is_limited) not in self._ancestors:
            seen, level, depth = {term}, {term}, 0
            while level and not (is_limited and depth == DEPTH):
                level = {parent for child in level for parent in self._parents_of(child)} - seen
                seen |= level
                depth += 1
            self._ancestors[term, is_limited] = seen - {term}
        return self._ancestors[term, is_limited]

    def _parents_of(self, term: Page) -> set[Page]:
        if term not in self._parents:
            link = SUBCATEGORY_OF if term.namespace == CATEGORY else SUBPROPERTY_OF
            values = (fact.value for fact in self._asserted(term) if fact[:2] == (term, link))
            self._parents[term] = {value for value in values if isinstance(value, Page)}
        return self._parents[term]
