"""The categories and properties from which the wiki's schema may make another one follow."""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING

from smw_gardener.garden.reasoning import premises
from smw_gardener.model.facts import SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.values import CATEGORY, PROPERTY, Page, Record, Value

if TYPE_CHECKING:
    from smw_gardener.garden.garden import Garden


class Related:
    """Good until the garden reasons again."""

    def __init__(self, garden: "Garden") -> None:
        self._garden = garden

    def sources(self, topics: Iterable[Value | None]) -> set[Page]:
        """It may name too many, but never too few."""
        return {source for _, source in self.links(topics)}

    def links(self, topics: Iterable[Value | None]) -> set[tuple[Value | None, Page]]:
        """The steps that lead to these topics, or with None to any: each a term, and one that it may follow from."""
        terms = list(topics)
        terms, found = [*self._sources] if None in terms else terms, set()
        for term in terms:
            for source in self._sources.get(term, ()):
                if (term, source) not in found:
                    found.add((term, source))
                    terms.append(source)
        return found

    @cached_property
    def _sources(self) -> dict[Value | None, set[Page]]:
        garden = self._garden
        found: dict[Value | None, set[Page]] = {}
        readings = (reading for namespace in (CATEGORY, PROPERTY) for reading in garden.pages.readings(namespace))
        for subject, predicate, value in (
            f for reading in readings for f in premises.asserted(reading, garden.context)
        ):
            if predicate in (SUBCATEGORY_OF, SUBPROPERTY_OF):
                found.setdefault(value, set()).add(subject)
            elif predicate in garden.context.vocabulary:
                found.setdefault(subject, set()).add(subject)
                for other in value.fields if isinstance(value, Record) else (value,):
                    if isinstance(other, Page) and other.namespace in (CATEGORY, PROPERTY):
                        found[subject].add(other)
                        found.setdefault(other, set()).add(subject)
        return found
