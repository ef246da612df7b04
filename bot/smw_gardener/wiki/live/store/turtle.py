"""Reads the Turtle of Special:ExportRDF.

The export is meant for other uses: it renames, adds and alters things, and how depends on the wiki's settings. So a
page is read only if each triple about it is accounted for. Any other page is left out, for `smwbrowse` to read.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, TypeAlias
from urllib.parse import unquote

import pyoxigraph as rdf

from smw_gardener.model.facts import HAS_FIELDS, HAS_TYPE, MODIFICATION_DATE, Fact, prop
from smw_gardener.model.literals import rounded
from smw_gardener.model.property_types import IMPORTED_FROM, SORT_KEY, TYPE_NAMES
from smw_gardener.model.rdf_names import CORE, OWL, RDF, RDFS, SKOS, SWIVT, XSD
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import (
    CATEGORY,
    CONCEPT,
    MAIN,
    PROPERTY,
    Boolean,
    Date,
    Number,
    Page,
    Text,
    Url,
    Value,
    stored_subobject_name,
)
from smw_gardener.wiki.live.store.browse import field_list
from smw_gardener.wiki.live.store.properties import Catalogue
from smw_gardener.wiki.live.store.stored import (
    CHANGE_PROPAGATION,
    CREATION_DATE,
    Stored,
    declared_type,
)

Description: TypeAlias = dict[str, list[Any]]
"""The objects of one subject, by the IRI of the predicate."""

_TYPE, _NAMESPACE, _MASTER = f"{RDF}type", f"{SWIVT}wikiNamespace", f"{SWIVT}masterPage"
_EQUIVALENT_URI = prop("Equivalent URI")
# The properties that the export gives under a standard name.
_RENAMED = CORE | {
    f"{SWIVT}wikiPageSortKey": SORT_KEY,
    f"{SWIVT}type": HAS_TYPE,
    f"{SWIVT}specialImportedFrom": IMPORTED_FROM,
    f"{SWIVT}wikiPageModificationDate": MODIFICATION_DATE,
    f"{SWIVT}wikiPageCreationDate": CREATION_DATE,
    f"{OWL}sameAs": _EQUIVALENT_URI,
    f"{OWL}equivalentClass": _EQUIVALENT_URI,
    f"{OWL}equivalentProperty": _EQUIVALENT_URI,
}
# What the export adds of its own, once for each subject.
_ADDED = {
    f"{RDFS}label", f"{RDFS}isDefinedBy", _NAMESPACE, _MASTER,
    f"{SWIVT}page", f"{SWIVT}file", f"{SWIVT}sort", f"{SWIVT}wikiPageContentLanguage",
}  # fmt: skip
# What it adds for each value of a type.
_ADDED_FOR_TYPE = {
    f"{SKOS}scopeNote": "Monolingual text",
    f"{SKOS}prefLabel": "Monolingual text",
    f"{SKOS}exactMatch": "External identifier",
}
_RESERVED = {*_RENAMED, *_ADDED, *_ADDED_FOR_TYPE}
# A wiki may import these names for properties of its own. Its imports are not known until all its properties are.
_OFTEN_IMPORTED = {iri for iri in _RENAMED if iri.startswith((OWL, RDFS))}
_KINDS = {f"{OWL}{kind}" for kind in ("Class", "ObjectProperty", "DatatypeProperty", "AnnotationProperty")}
_KINDS.add(f"{SWIVT}Subject")
_HELPER = "-23aux"
_ADDRESSES = ("URL", "Annotation URI", "Email", "Telephone number")
# Keywords come in lower case, and coordinates not at all.
_FAITHFUL_TYPES = set(TYPE_NAMES.values()) - {"Keyword", "Geographic coordinates"}

_DATE = re.compile(r"(\d{4,})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d):(\d\d):(\d\d))?)?)?Z?")
_FIRST_GREGORIAN_YEAR = 1583
_HEADING = re.compile(r"^\[\s+rdf:type\s+owl:Ontology[^\]]*\](?: *\.)?", re.M)  # SMW leaves out its full stop
_DECLARATION = re.compile(r"^<[^\n]*> rdf:type owl:\w+ \.$", re.M)  # of each class and property that was used
_UNESCAPED_BACKSLASH = re.compile(r"(?<!\\)(?:\\\\)*\\[uU]")
_ESCAPE = re.compile("-([0-9A-F]{2})?")
_NEVER_ESCAPED = re.compile("-(?!2[1-9A-DF]|3[ABCE]|5[B-E]|7[BD])[0-9A-F]{2}")


class _Lossy(Exception):
    """The export does not tell exactly what the store holds."""


class Export:
    """One reply. Raises SyntaxError if it is broken."""

    def __init__(self, text: str) -> None:
        if ("\\u" in text or "\\U" in text) and _UNESCAPED_BACKSLASH.search(text):
            raise SyntaxError("an address has a backslash, which the parser would take for an escape")
        parser = rdf.parse(_DECLARATION.sub("", _HEADING.sub("", text, count=1)), rdf.RdfFormat.TURTLE, lenient=True)
        self._subjects: dict[Any, Description] = defaultdict(lambda: defaultdict(list))
        for quad in parser:
            self._subjects[quad.subject][quad.predicate.value].append(quad.object)
        self._prefixes: dict[str, str] = parser.prefixes
        if not {"wiki", "property", "category"} <= self._prefixes.keys():
            raise SyntaxError("the export does not name the wiki")

    def property_names(self, schema: Schema) -> set[str]:
        """The names of the properties that it uses, or has as values."""
        iris = set()
        for description in self._subjects.values():
            for predicate, nodes in description.items():
                iris.add(predicate)
                if predicate not in _ADDED:
                    iris.update(node.value for node in nodes if isinstance(node, rdf.NamedNode))
        titles, names = _Titles(self._prefixes, schema), set()
        for iri in iris:
            with suppress(_Lossy):
                if titles.is_property(iri):
                    names.add(titles.page(iri).name)
        return names

    def read(
        self, pages: Iterable[Page], schema: Schema, imports: Iterable[Fact], catalogue: Catalogue
    ) -> dict[Page, Stored]:
        """Those of the pages that it gives faithfully. `imports` are the wiki's `Imported from` facts."""
        reader = _Reader(self._prefixes, schema, imports, catalogue)
        wanted = {page for page in pages if page.namespace != CONCEPT}  # a concept's query is mixed in with its facts
        found: dict[Page, Stored] = {}
        current: Page | None = None
        # Each page is followed by its subobjects, and by whatever extensions add about it.
        for node, description in self._subjects.items():
            starts_page = _NAMESPACE in description and _MASTER not in description
            if starts_page:
                current = None
            try:
                subject = reader.page(node.value)
                if starts_page and not subject.subobject and subject in wanted:
                    current = subject
                    found[subject] = Stored(subject)
                if subject.base != current:
                    wanted.discard(subject.base)
                    raise _Lossy
                reader.read(subject.subobject, description, found[subject.base])
            except _Lossy:
                if current:
                    wanted.discard(current)
        return {page: stored for page, stored in found.items() if page in wanted and not stored.missing_subobjects()}


class _Titles:
    """Turns the wiki's own IRIs back into titles."""

    def __init__(self, prefixes: dict[str, str], schema: Schema) -> None:
        self._base, self._site = prefixes["wiki"], schema.site
        self._properties, self._categories = prefixes["property"], prefixes["category"]

    def is_property(self, iri: str) -> bool:
        return iri.startswith((self._properties, f"{self._base}Property-3A"))

    def page(self, iri: str) -> Page:
        for namespace, prefix in ((PROPERTY, self._properties), (CATEGORY, self._categories), (None, self._base)):
            if iri.startswith(prefix):
                escaped, _, subobject = iri.removeprefix(prefix).partition("-23")
                if _NEVER_ESCAPED.search(subobject):  # SMW writes % as -, and a subobject's name may hold %41
                    raise _Lossy
                page = self._page(namespace, _unescaped(escaped))
                return Page(page.namespace, page.name, stored_subobject_name(_unescaped(subobject)))
        raise _Lossy

    def _page(self, namespace: int | None, key: str) -> Page:
        if key.startswith(("_", ":")):  # a predefined property with no name, or a namespace that no longer exists
            raise _Lossy
        name = key.replace("_", " ")
        if namespace is not None:
            return Page(namespace, name)
        prefix, colon, rest = name.partition(":")
        if colon and (number := self._site.namespace_number(prefix)):
            return Page(number, rest)
        if not name or (colon and self._site.is_interwiki(prefix)):
            raise _Lossy
        return Page(MAIN, name)


class _Reader:
    """Raises _Lossy for whatever it cannot account for."""

    def __init__(self, prefixes: dict[str, str], schema: Schema, imports: Iterable[Fact], catalogue: Catalogue) -> None:
        self._titles, self._schema, self._catalogue = _Titles(prefixes, schema), schema, catalogue
        self._pages: dict[str, Page] = {}
        self._imported: dict[str, list[Page]] = defaultdict(list)
        for subject, _, name in imports:
            prefix, _, term = name.text.partition(":") if isinstance(name, Text) else ("", "", "")
            if prefix in prefixes:
                self._imported[prefixes[prefix] + term].append(subject)

    def page(self, iri: str) -> Page:
        if iri not in self._pages:
            self._pages[iri] = self._page(iri)
        return self._pages[iri]

    def _page(self, iri: str) -> Page:
        if owners := self._imported.get(iri):
            if len(owners) > 1:
                raise _Lossy
            return owners[0]
        page = self._titles.page(iri)
        if page.namespace == PROPERTY:
            return self._catalogue.named(page.name)._replace(subobject=page.subobject)
        return page

    def read(self, subobject: str, description: Description, stored: Stored) -> None:
        if _NAMESPACE not in description or _TYPE not in description:
            raise _Lossy
        values: dict[Page, list[Any]] = defaultdict(list)
        for iri, nodes in description.items():
            if iri in _RESERVED and iri in self._imported:
                raise _Lossy
            if iri in _OFTEN_IMPORTED and stored.page.namespace == PROPERTY:
                raise _Lossy
            if iri in _ADDED:
                if len(nodes) > 1:
                    raise _Lossy
            elif iri == _TYPE:
                values[_RENAMED[iri]] += self._categories(stored.page, nodes)
            elif iri in _RENAMED:
                values[_RENAMED[iri]] += nodes
            elif iri not in _ADDED_FOR_TYPE:
                values[self._property(iri)] += nodes
        for iri, kind in _ADDED_FOR_TYPE.items():
            if added := description.get(iri):
                causes = [nodes for predicate, nodes in values.items() if self._schema.type_of(predicate).name == kind]
                if len(added) > sum(map(len, causes)):
                    raise _Lossy
        for predicate, nodes in values.items():
            for node in self._without_helpers(predicate, nodes):
                stored.add(subobject, predicate, self._value(predicate, node))

    def _categories(self, page: Page, types: list[Any]) -> list[Any]:
        """The first type says what kind of page it is, and a uniqueness constraint adds one to a property."""
        kind, *others = types
        if kind.value not in _KINDS:
            raise _Lossy
        functional = f"{OWL}FunctionalProperty"
        if page.namespace == PROPERTY and functional not in self._imported:
            others = [node for node in others if node.value != functional]
        if any(self.page(node.value).namespace != CATEGORY for node in others):
            raise _Lossy
        return others

    def _property(self, iri: str) -> Page:
        """A helper's IRI stands for its property, since the values of some predefined ones come only under that."""
        plain = iri.removesuffix(_HELPER)
        predicate = self.page(plain)
        if predicate.namespace != PROPERTY or predicate.subobject or predicate == CHANGE_PROPAGATION:
            raise _Lossy
        if plain not in self._imported and not self._catalogue.knows_name(self._titles.page(plain).name):
            raise _Lossy
        if self._schema.type_of(predicate).name not in _FAITHFUL_TYPES:
            raise _Lossy
        return predicate

    def _without_helpers(self, predicate: Page, nodes: list[Any]) -> list[Any]:
        """Beside each date the export has its day number, and beside each monolingual text a tagged string."""
        match self._schema.type_of(predicate).name:
            case "Date":
                kept = [node for node in nodes if _datatype(node) != "double"]
            case "Monolingual text":
                kept = [node for node in nodes if _datatype(node) != f"{RDF}langString"]
            case _:
                return nodes
        if len(nodes) > 2 * len(kept):
            raise _Lossy
        return kept

    def _value(self, predicate: Page, node: Any) -> Value:
        text: str = node.value
        kind = self._schema.type_of(predicate).name
        if predicate == HAS_TYPE:
            return declared_type(text)
        if isinstance(node, rdf.NamedNode):
            if kind not in _ADDRESSES:
                return self.page(text)
            if "%22" in text:  # it may stand for a quotation mark
                raise _Lossy
            return Url(text)
        if kind == "Page" and predicate is not SORT_KEY:  # a type that is not known yet may bring helpers
            raise _Lossy
        match _datatype(node):
            case "string" if predicate == HAS_FIELDS:
                return field_list(text, self._catalogue)
            case "string" if predicate == IMPORTED_FROM:
                return Text(text.partition("|")[0])
            case "string":
                return Text(text)
            case "double":
                return _number(text)
            case "boolean":
                return Boolean(text == "true")
            case "gYear" | "gYearMonth" | "date" | "dateTime":
                return _date(text)
        raise _Lossy


def _datatype(node: Any) -> str:
    """Of a literal, without the prefix if it is one of XML Schema's."""
    return node.datatype.value.removeprefix(XSD) if isinstance(node, rdf.Literal) else ""


def _unescaped(name: str) -> str:
    if "-" not in name:
        return name
    try:
        return unquote(_ESCAPE.sub(lambda escape: f"%{escape[1] or 25}", name), errors="strict")
    except UnicodeDecodeError:
        raise _Lossy from None


def _number(text: str) -> Number:
    try:
        return Number(rounded(float(text)))
    except (ValueError, OverflowError):
        raise _Lossy from None


def _date(text: str) -> Date:
    """The export turns Julian dates into Gregorian ones, so an early date may not be as it was written."""
    if not (parts := _DATE.fullmatch(text)) or int(parts[1]) < _FIRST_GREGORIAN_YEAR:
        raise _Lossy
    year, month, day, hour, minute, second = (int(part or 0) for part in parts.groups())
    return Date(year, month, day, hour * 3600 + minute * 60 + second if parts[4] else None)
