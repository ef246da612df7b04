"""What SMW's store holds about one page, in one shape whichever way it was read."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

from smw_gardener.model.facts import HAS_SUBOBJECT, MODIFICATION_DATE, Fact, prop
from smw_gardener.model.property_types import SORT_KEY, TYPE_NAMES
from smw_gardener.model.values import Date, Page, Text, Value

Statements: TypeAlias = dict[Page, list[Value]]
"""Values by property. A record is still the subobject that holds it, and a quantity a bare number."""

CHANGE_PROPAGATION = prop("Change propagation")
ERROR_TEXT = prop("Processing error message")
CREATION_DATE = prop("Creation date")
_EPOCH = Date(1970, 1, 1).instant


@dataclass
class Stored:
    page: Page
    subjects: dict[str, Statements] = field(default_factory=dict)
    """By the name of the subobject; "" is the page itself."""
    sort_keys: dict[str, Value] = field(default_factory=dict)
    """SMW gives these even for a page that it knows nothing of."""
    concept: str = ""
    """The query that defines a concept."""
    is_postponed: bool = False
    """Whether this is a property's new data, which SMW holds back until the job queue has run."""
    is_misfiled: bool = False
    """Whether a property's values were stored under another type than it has now, so that SMW does not find them."""
    not_understood: dict[Page | None, str] = field(default_factory=dict)
    """The properties that have further values, each with what could not be read. None stands for any property."""

    def add(self, subobject: str, predicate: Page, value: Value) -> None:
        if predicate is SORT_KEY:
            self.sort_keys[subobject] = value
        else:
            self.subjects.setdefault(subobject, {}).setdefault(predicate, []).append(value)

    def values(self, predicate: Page, subobject: str = "") -> list[Value]:
        return self.subjects.get(subobject, {}).get(predicate, [])

    def all_values(self) -> Iterator[tuple[Page, Value]]:
        """Each property and value, of the page and of its subobjects."""
        for statements in self.subjects.values():
            for predicate, values in statements.items():
                for value in values:
                    yield predicate, value

    def missing_subobjects(self) -> set[str]:
        """The page's internal subobjects that a value names, but whose data did not come along.

        SMW leaves them out where the property has the type Page, as with the Exif data that an extension stores.
        """
        pages = (value for _, value in self.all_values() if isinstance(value, Page))
        named = {page.subobject for page in pages if page.subobject.startswith("_") and page.base == self.page}
        return named - self.subjects.keys() - self.sort_keys.keys()

    def unusual_sort_keys(self) -> Iterator[Fact]:
        """The sort keys of the page and of its subobjects, where they are not simply the name."""
        subobjects = [value.subobject for value in self.values(HAS_SUBOBJECT) if isinstance(value, Page)]
        for subobject in dict.fromkeys(["", *subobjects]):
            usual = f"{self.page.name}#{subobject.replace('_', ' ')}" if subobject else self.page.name
            key = self.sort_keys.get(subobject)
            if self.subjects and key and key != Text(usual):
                yield Fact(self.page._replace(subobject=subobject), SORT_KEY, key)

    @property
    def modified(self) -> int | None:
        """The time of the revision that the data comes from. A wiki can turn this off."""
        dates = [value.instant - _EPOCH for value in self.values(MODIFICATION_DATE) if isinstance(value, Date)]
        return max(dates, default=None)


def declared_type(iri: str) -> Text:
    key = iri.rpartition("#")[2]
    return Text(TYPE_NAMES.get(key, key))
