"""Reads the Turtle of Special:ExportRDF. A page that the export does not give faithfully is left out."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any
from urllib.parse import unquote

import pyoxigraph as rdf

from smw_gardener.model.facts import (
    HAS_FIELDS,
    HAS_TYPE,
    IN_CATEGORY,
    MODIFICATION_DATE,
    SUBCATEGORY_OF,
    SUBPROPERTY_OF,
    Fact,
    prop,
)
from smw_gardener.model.literals import rounded
from smw_gardener.model.property_types import IMPORTED_FROM, SORT_KEY
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CONCEPT, PROPERTY, Boolean, Date, Number, Page, Text, Url, Value
from smw_gardener.wiki.live.store.browse import field_list
from smw_gardener.wiki.live.store.stored import CHANGE_PROPAGATION, Stored, declared_type, subobject_name

_RDF, _RDFS = "http://www.w3.org/1999/02/22-rdf-syntax-ns#", "http://www.w3.org/2000/01/rdf-schema#"
_OWL, _SKOS = "http://www.w3.org/2002/07/owl#", "http://www.w3.org/2004/02/skos/core#"
_SWIVT, _XSD = "http://semantic-mediawiki.org/swivt/1.0#", "http://www.w3.org/2001/XMLSchema#"
_PREDICATES = {
    f"{_RDF}type": IN_CATEGORY,
    f"{_RDFS}subClassOf": SUBCATEGORY_OF,
    f"{_RDFS}subPropertyOf": SUBPROPERTY_OF,
    f"{_SWIVT}wikiPageSortKey": SORT_KEY,
    f"{_SWIVT}type": HAS_TYPE,
    f"{_SWIVT}specialImportedFrom": IMPORTED_FROM,
    f"{_SWIVT}wikiPageModificationDate": MODIFICATION_DATE,
} | {f"{_OWL}{name}": prop("Equivalent URI") for name in ("sameAs", "equivalentClass", "equivalentProperty")}
_DECORATION = {f"{_RDFS}label", f"{_RDFS}isDefinedBy"}
_DECORATION |= {f"{_SKOS}{name}" for name in ("scopeNote", "prefLabel", "exactMatch", "relatedMatch")}
_KINDS = {f"{_OWL}{kind}Property" for kind in ("Object", "Datatype", "Annotation", "Functional")}
_KINDS |= {f"{_SWIVT}Subject", f"{_OWL}Class"}
_ADDRESSES = ("URL", "Annotation URI", "Email", "Telephone number")
_DATE = re.compile(r"(\d{4,})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d):(\d\d):(\d\d))?)?)?Z?")
_FIRST_GREGORIAN_YEAR = 1583
_HEADING = re.compile(r"^\[\s+rdf:type\s+owl:Ontology[^\]]*\](?: *\.)?", re.M)  # SMW leaves out its full stop
_ESCAPE = re.compile("-([0-9A-F]{2})?")
_NEVER_ESCAPED = re.compile("-(?!2[1-9A-DF]|3[ABCE]|5[B-E]|7[BD])[0-9A-F]{2}")


class _Lossy(Exception):
    """The export does not tell exactly what the store holds."""


def is_export(text: str) -> bool:
    return text.lstrip().startswith("@prefix")


def is_whole(text: str) -> bool:
    return text.rstrip().rpartition("\n")[2].startswith("# Created by Semantic MediaWiki")


def read_export(text: str, pages: Iterable[Page], schema: Schema, imports: Iterable[Fact]) -> dict[Page, Stored]:
    """Raises SyntaxError if the export is broken. `imports` are the wiki's `Imported from` facts."""
    parser = rdf.parse(_HEADING.sub("", text, count=1), rdf.RdfFormat.TURTLE, lenient=True)
    triples: dict[Any, list[tuple[str, Any]]] = defaultdict(list)
    for quad in parser:
        triples[quad.subject].append((quad.predicate.value, quad.object))
    names = _Names(parser.prefixes, schema, imports)
    wanted = {page for page in pages if page.namespace != CONCEPT}  # a concept's query is mixed in with its facts
    found: dict[Page, Stored] = {}
    for node, statements in triples.items():
        subject = names.subject(node.value)
        if subject is None or subject.base not in wanted:
            continue
        if not any(predicate == f"{_SWIVT}wikiNamespace" for predicate, _ in statements):
            continue  # only declared, as a class or property that another page uses
        try:
            names.read(subject, statements, found.setdefault(subject.base, Stored(subject.base)))
        except (_Lossy, BadValue):
            wanted.discard(subject.base)
    return {page: stored for page, stored in found.items() if page in wanted}


class _Names:
    def __init__(self, prefixes: dict[str, str], schema: Schema, imports: Iterable[Fact]) -> None:
        if "wiki" not in prefixes:
            raise SyntaxError("the export does not name the wiki")
        self._base, self._schema = prefixes["wiki"], schema
        self._pages: dict[str, Page] = {}
        self._imported: dict[str, list[Page]] = defaultdict(list)
        for subject, _, name in imports:
            prefix, _, local = name.text.partition(":") if isinstance(name, Text) else ("", "", "")
            if prefix in prefixes:
                self._imported[prefixes[prefix] + local].append(subject)
        self._predicates: dict[str, Page | None] = {}

    def subject(self, iri: str) -> Page | None:
        try:
            return self._page(iri)
        except (_Lossy, BadValue):
            return None

    def read(self, subject: Page, statements: list[tuple[str, Any]], stored: Stored) -> None:
        for iri, node in statements:
            if iri not in self._predicates:
                self._predicates[iri] = self._predicate(iri)
            predicate = self._predicates[iri]
            if predicate is not None and not (predicate is IN_CATEGORY and node.value in _KINDS):
                stored.add(subject.subobject, predicate, self._value(predicate, node))

    def _predicate(self, iri: str) -> Page | None:
        """None for what the export adds of its own."""
        if owners := self._imported.get(iri):
            if len(owners) > 1 or iri in _PREDICATES or iri in _DECORATION:
                raise _Lossy
            # SMW exports each monolingual text twice under an imported name.
            if self._schema.type_of(owners[0]).name == "Monolingual text":
                raise _Lossy
            return owners[0]
        if iri in _PREDICATES:
            return _PREDICATES[iri]
        if iri == f"{_SWIVT}redirectsTo":
            raise _Lossy
        if iri in _DECORATION or iri.startswith(_SWIVT):
            return None
        page = self._page(iri)
        if page == CHANGE_PROPAGATION:
            raise _Lossy
        if page.subobject and self._schema.type_of(page.base).name == "Geographic coordinates":
            raise _Lossy  # they have a helper value, but no value
        return None if page.subobject else page

    def _page(self, iri: str) -> Page:
        if iri not in self._pages:
            if len(owners := self._imported.get(iri, [])) == 1:
                return owners[0]
            if not iri.startswith(self._base):
                raise _Lossy
            title, _, subobject = iri.removeprefix(self._base).partition("-23")
            if _NEVER_ESCAPED.search(subobject):  # SMW writes % as -, and a subobject's name may hold %41
                raise _Lossy
            page = self._schema.site.page(_unescaped(title))
            if page.namespace == PROPERTY:
                page = self._schema.property(page.name)
            self._pages[iri] = Page(page.namespace, page.name, subobject_name(_unescaped(subobject)))
        return self._pages[iri]

    def _value(self, predicate: Page, node: Any) -> Value:
        text: str = node.value
        if predicate == HAS_TYPE:
            return declared_type(text)
        if isinstance(node, rdf.NamedNode):
            if self._schema.type_of(predicate).name not in _ADDRESSES:
                return self._page(text)
            if "%22" in text:  # it may stand for a quotation mark
                raise _Lossy
            return Url(text)
        if not isinstance(node, rdf.Literal) or node.language:
            raise _Lossy
        match node.datatype.value.removeprefix(_XSD):
            case "string" if predicate == HAS_FIELDS:
                return field_list(text)
            case "string" if predicate == IMPORTED_FROM:
                return Text(text.partition("|")[0])
            case "string" if self._schema.type_of(predicate).name != "Keyword":  # those come in lower case
                return Text(text)
            case "double":
                return Number(rounded(float(text)))
            case "boolean":
                return Boolean(text == "true")
            case "gYear" | "gYearMonth" | "date" | "dateTime":
                return _date(text)
        raise _Lossy


def _unescaped(name: str) -> str:
    return unquote(_ESCAPE.sub(lambda escape: f"%{escape[1] or 25}", name)) if "-" in name else name


def _date(text: str) -> Date:
    """The export turns Julian dates into Gregorian ones, so an early date may not be as it was written."""
    if not (parts := _DATE.fullmatch(text)) or int(parts[1]) < _FIRST_GREGORIAN_YEAR:
        raise _Lossy
    year, month, day, hour, minute, second = (int(part or 0) for part in parts.groups())
    return Date(year, month, day, hour * 3600 + minute * 60 + second if parts[4] else None)
