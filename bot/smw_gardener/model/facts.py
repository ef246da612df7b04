"""Facts, and the properties that have a meaning of their own."""

from typing import NamedTuple

from smw_gardener.model.values import CATEGORY, PROPERTY, Page, Value


class Fact(NamedTuple):
    subject: Page
    predicate: Page
    value: Value


def prop(name: str) -> Page:
    """Makes a property from its normalised name. SMW's own properties go by their English names on every wiki."""
    return Page(PROPERTY, name)


IN_CATEGORY = prop("_INST")
SUBCATEGORY_OF = prop("Subcategory of")
SUBPROPERTY_OF = prop("Subproperty of")
HAS_SUBOBJECT = prop("Has subobject")
HAS_TYPE = prop("Has type")  # the value is the type's English name, as Text
HAS_FIELDS = prop("Has fields")  # the value is a Record of properties
MODIFICATION_DATE = prop("Modification date")


def in_category(subject: Page, category: Page) -> Fact:
    """Makes the fact that `[[Category:…]]` states: a superclass on a category page, and a class elsewhere."""
    is_class = subject.namespace == CATEGORY and not subject.subobject
    return Fact(subject, SUBCATEGORY_OF if is_class else IN_CATEGORY, category)
