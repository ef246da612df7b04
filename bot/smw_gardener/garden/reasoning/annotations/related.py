"""The categories and properties from which the wiki's schema may make another one follow."""

from collections.abc import Iterable
from functools import cached_property
from itertools import chain

from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.model.facts import SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.values import CATEGORY, PROPERTY, Page, Record, Value


class RelatedTerms:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot

    def sources(self, topics: Iterable[Value | None]) -> set[Page]:
        """Finds the terms from which these may follow. It may name too many, but never too few."""
        return {source for _, source in self.links(topics)}

    def links(self, topics: Iterable[Value | None]) -> set[tuple[Value | None, Page]]:
        """Finds the steps to these topics, or with None to any: each a term, and one that it may follow from."""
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
        snapshot = self._snapshot
        found: dict[Value | None, set[Page]] = {}
        readings = (reading for namespace in (CATEGORY, PROPERTY) for reading in snapshot.pages.readings(namespace))
        for subject, predicate, value in chain.from_iterable(map(snapshot.asserted_in, readings)):
            if predicate in (SUBCATEGORY_OF, SUBPROPERTY_OF):
                found.setdefault(value, set()).add(subject)
            elif predicate in snapshot.context.vocabulary:
                found.setdefault(subject, set()).add(subject)
                for other in value.fields if isinstance(value, Record) else (value,):
                    if isinstance(other, Page) and other.namespace in (CATEGORY, PROPERTY):
                        found[subject].add(other)
                        found.setdefault(other, set()).add(subject)
        return found
