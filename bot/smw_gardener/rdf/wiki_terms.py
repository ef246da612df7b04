"""Maps the terms of ontologies and sKWRL rules to those of a wiki."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from smw_gardener.model.errors import Problem
from smw_gardener.model.literals import rounded
from smw_gardener.model.rdf_names import OWL, RDF, RDFS, XSD
from smw_gardener.model.rules import Function
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import (
    CATEGORY,
    PROPERTY,
    Date,
    Iri,
    Literal,
    Number,
    Page,
    Quantity,
    Record,
    Text,
    Url,
    Value,
)
from smw_gardener.rdf import datatypes
from smw_gardener.rdf.literals import literal_of, typed
from smw_gardener.rdf.terms import PAIR, GraphTerms, iri_of, resource, tests
from smw_gardener.rdf.wiki_uris import WikiUris
from smw_gardener.syntax.skwrl.new_resources import new_name

_ANNOTATIONS = {RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy", "member")} | {f"{RDF}value"}
_ANNOTATIONS |= {OWL + name for name in ("deprecated", "versionInfo", "priorVersion", "incompatibleWith")}
_ADDRESSES = ("URL", "Annotation URI", "Email", "Telephone number")


def is_logical(iri: str) -> bool:
    """Whether the W3C's rules give it its meaning. No page can stand for such a term."""
    return iri.startswith((OWL, RDF, RDFS, XSD)) and iri not in _ANNOTATIONS


@dataclass
class TermMapping:
    """Tells which page each IRI stands for. `pages` holds what the config and `Imported from` map."""

    uris: WikiUris
    pages: Mapping[str, Page]
    problems: list[Problem] = field(default_factory=list)


def _is_in(value: Value, datatype: Value) -> bool:
    """Whether a wiki's value is in the datatype.

    A wiki has one type for all numbers and one for all dates, so these are in every datatype that they fit.
    """
    name, literal = iri_of(datatype), literal_of(value)
    if isinstance(value, Number | Quantity) and name in datatypes.NUMERIC:
        is_whole = value.value == int(value.value)
        fits = is_whole and datatypes.contains(name, Literal(str(int(value.value)), datatypes.INTEGER))
        return fits or name in (datatypes.DECIMAL, f"{XSD}float", f"{XSD}double")
    if isinstance(value, Date) and name in (*datatypes.MOMENTS, f"{XSD}dateTimeStamp"):
        return True
    return name == f"{XSD}anyURI" if isinstance(value, Url) else bool(literal and datatypes.contains(name, literal))


def _is_outside(value: Value, datatype: Value) -> bool:
    """Whether a wiki's value is known not to be in the datatype.

    Pages, URLs and records are no literals, and nothing is known of other datatypes.
    """
    return literal_of(value) is not None and not isinstance(value, Literal) and not _is_in(value, datatype)


def _new_subobject(label: Any, *values: Value) -> Value:
    """Makes a new resource, as a subobject of the first page among the values.

    Without such a page it has no place on the wiki, and only other rules see it.
    """
    name = new_name(label, values)
    holder = next((value for value in values if isinstance(value, Page)), None)
    return Page(holder.namespace, holder.name, name) if holder else Iri(f"urn:skwrl:{name}")


class WikiTerms:
    """The `RdfTerms` of rules that run on a wiki.

    `load_mapping` may ask the wiki, so it is called only when a term is used.
    """

    new_resource = Function("wiki new", _new_subobject)
    functions: Mapping[str, Function] = tests(
        wiki_is_in=_is_in,
        wiki_is_outside=_is_outside,
        on_wiki=lambda value: not isinstance(value, Iri),
        is_page=lambda value: isinstance(value, Page),
        several=lambda values: isinstance(values, Record) and len(values.fields) > 1,
    ) | {
        "pair": PAIR,
        "comparable": Function("wiki comparable", lambda v: Number(v.value) if isinstance(v, Quantity) else v),
    }

    def __init__(self, load_mapping: Callable[[], TermMapping]) -> None:
        self._load_mapping = load_mapping

    @cached_property
    def mapping(self) -> TermMapping:
        return self._load_mapping()

    @property
    def prefixes(self) -> Mapping[str, str]:
        return self.mapping.uris.prefixes

    def resource(self, iri: str, predicate: Value | None = None) -> Value:
        if is_logical(iri) or iri.startswith("_:"):
            return resource(iri)
        if isinstance(predicate, Page) and self.mapping.uris.schema.type_of(predicate).name in _ADDRESSES:
            return Url(iri)
        page = self.mapping.pages.get(iri) or self.mapping.uris.page(iri)
        return self.page(page) if page else Iri(iri)

    def literal(self, lexical: str, datatype: str, predicate: Value | None = None) -> Value:
        GraphTerms().literal(lexical, datatype)
        value, schema = typed(Literal(lexical, datatype)), self.mapping.uris.schema
        kind = schema.type_of(predicate) if isinstance(predicate, Page) else None
        if isinstance(value, Number) and abs(value.value) < 1e300:
            amount = rounded(value.value)
            return Quantity(amount, kind.unit) if kind and kind.unit else Number(amount)
        if isinstance(value, Text) and isinstance(predicate, Page) and kind and kind.declared:
            with suppress(BadValue):
                return schema.redirects.value(schema.parse(predicate, value.text, check_allowed=False))
        return value

    def page(self, page: Page) -> Value:
        schema = self.mapping.uris.schema
        if page.subobject or page.namespace not in (CATEGORY, PROPERTY):
            return schema.redirects.resolve(page)
        return schema.redirects.term(schema.property(page.name) if page.namespace == PROPERTY else page)
