"""Values as people type them. `Schema` picks the form that a property's type calls for."""

from smw_gardener.model.literals.coordinates import show_coordinates
from smw_gardener.model.literals.dates import parse_date, show_date
from smw_gardener.model.literals.numbers import rounded, show_number
from smw_gardener.model.literals.texts import join_fields
from smw_gardener.model.rdf_names import short_iri
from smw_gardener.model.site import Site
from smw_gardener.model.values import (
    Boolean,
    Coordinates,
    Date,
    Iri,
    Literal,
    Monolingual,
    Number,
    Page,
    Quantity,
    Record,
    Text,
    Url,
    Value,
)

__all__ = ["parse_date", "rounded", "show", "show_number"]


def show(site: Site, value: Value) -> str:
    """Shows a value to people, in the form that they would type."""
    match value:
        case Page():
            return site.title(value)
        case Text(text) | Url(text) | Literal(text):
            return text
        case Iri(iri):
            return short_iri(iri)
        case Number(number):
            return show_number(number, site.words)
        case Quantity(number, unit):
            return f"{show_number(number, site.words)} {unit}".rstrip()
        case Date():
            return show_date(value)
        case Boolean(truth):
            return "true" if truth else "false"
        case Monolingual(text, code):
            return f"{text}@{code}" if code else text
        case Coordinates():
            return show_coordinates(value)
        case Record(fields):
            return join_fields([show(site, field) if field else "" for field in fields])
