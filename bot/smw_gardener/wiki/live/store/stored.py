"""What SMW's store holds about one page, in one shape whichever way it was read."""

from dataclasses import dataclass, field
from typing import TypeAlias

from smw_gardener.model.facts import MODIFICATION_DATE, prop
from smw_gardener.model.property_types import SORT_KEY
from smw_gardener.model.values import Date, Page, Text, Value

Statements: TypeAlias = dict[Page, list[Value]]
"""Values by property. A record is still the subobject that holds it, and a quantity a bare number."""

CHANGE_PROPAGATION = prop("Change propagation")
TYPE_NAMES = {
    "_wpg": "Page", "_txt": "Text", "_str": "Text", "_cod": "Code", "_boo": "Boolean", "_num": "Number",
    "_geo": "Geographic coordinates", "_tem": "Temperature", "_dat": "Date", "_ema": "Email", "_uri": "URL",
    "_anu": "Annotation URI", "_tel": "Telephone number", "_rec": "Record", "_qty": "Quantity",
    "_mlt_rec": "Monolingual text", "_eid": "External identifier", "_keyw": "Keyword", "_ref_rec": "Reference",
}  # fmt: skip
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

    def add(self, subobject: str, predicate: Page, value: Value) -> None:
        if predicate is SORT_KEY:
            self.sort_keys[subobject] = value
        else:
            self.subjects.setdefault(subobject, {}).setdefault(predicate, []).append(value)

    def values(self, predicate: Page, subobject: str = "") -> list[Value]:
        return self.subjects.get(subobject, {}).get(predicate, [])

    @property
    def modified(self) -> int | None:
        """The time of the revision that the data comes from. A wiki can turn this off."""
        dates = [value.instant - _EPOCH for value in self.values(MODIFICATION_DATE) if isinstance(value, Date)]
        return max(dates, default=None)


def subobject_name(key: str) -> str:
    return key if key.startswith("_") else key.replace("_", " ")


def declared_type(iri: str) -> Text:
    key = iri.rpartition("#")[2]
    return Text(TYPE_NAMES.get(key, key))
