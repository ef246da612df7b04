"""Facts in a form that is the same whichever route they came by."""

import html
from collections.abc import Hashable
from typing import NamedTuple

from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, Fact
from smw_gardener.model.literals import rounded, show
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import Monolingual, Number, Page, Quantity, Record, Text, Value
from smw_gardener.model.wording import label


class Statement(NamedTuple):
    subject: Page
    predicate: Page
    value: Hashable


def statement(fact: Fact, schema: Schema) -> Statement:
    subject, predicate, value = schema.redirects.fact(fact)
    return Statement(plain_page(subject), predicate, _plain_value(value))


def plain_page(page: Page) -> Page:
    """A query gives the name of a subobject as part of a title: with entities decoded, and single spaces."""
    words = html.unescape(page.subobject).replace("_", " ").split()
    return Page(page.namespace, page.name, " ".join(words))


def described(fact: Fact, schema: Schema) -> str:
    """Such as "Impeller: Part of::Pump"."""
    site = schema.site
    if fact.predicate in (IN_CATEGORY, SUBCATEGORY_OF):
        return f"{site.title(fact.subject)}: {show(site, fact.value)}"
    return f"{site.title(fact.subject)}: {schema.property_name(fact.predicate)}::{label(site, fact.value)}"


def _plain_value(value: Value) -> Hashable:
    match value:
        case Page():
            return plain_page(value)
        case Number(number) | Quantity(number):
            return rounded(float(number))
        case Monolingual(text, language):
            return frozenset({Text(text), Text(language)})
        case Record(fields):
            return frozenset(_plain_value(field) for field in fields if field and not _is_compound(field))
    return value


def _is_compound(field: Value) -> bool:
    """A query gives a record within a record only by the name of its subobject, so such a field is not compared."""
    return isinstance(field, Record | Monolingual) or (isinstance(field, Page) and field.is_anonymous)
