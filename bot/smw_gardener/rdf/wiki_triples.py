"""A wiki's facts as triples: pages are individuals, categories classes, and properties OWL properties."""

import hashlib
from collections.abc import Iterator

from smw_gardener.model.codec import encode
from smw_gardener.model.facts import (
    HAS_FIELDS,
    HAS_SUBOBJECT,
    HAS_TYPE,
    IN_CATEGORY,
    MODIFICATION_DATE,
    SUBCATEGORY_OF,
    SUBPROPERTY_OF,
    Fact,
    prop,
)
from smw_gardener.model.property_types import IMPORTED_FROM, TYPE_NAMES
from smw_gardener.model.rdf_names import CORE, OWL, RDF, RDFS, STRING, SWIVT, XSD
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, CONCEPT, PROPERTY, Iri, Literal, Page, Record, Text, Url, Value
from smw_gardener.rdf.literals import literal_of
from smw_gardener.rdf.terms import checked, written
from smw_gardener.rdf.wiki_uris import WikiUris, as_iri

Statement = tuple[str, str, str]
"""Subject, predicate and object, as N-Triples writes them."""

A = f"<{RDF}type>"
_EQUIVALENT_URI = prop("Equivalent URI")
_EQUALITIES = {CATEGORY: "equivalentClass", CONCEPT: "equivalentClass", PROPERTY: "equivalentProperty"}
_TYPE_KEYS = {name: key for key, name in reversed(TYPE_NAMES.items())}
_OWN_NAMES = {page: iri for iri, page in CORE.items()} | {
    HAS_TYPE: f"{SWIVT}type",
    IMPORTED_FROM: f"{SWIVT}specialImportedFrom",
    MODIFICATION_DATE: f"{SWIVT}wikiPageModificationDate",
    prop("Creation date"): f"{SWIVT}wikiPageCreationDate",
    prop("Last editor is"): f"{SWIVT}wikiPageLastEditor",
    prop("Is a new page"): f"{SWIVT}wikiPageIsNew",
}
_WITH_MEANING = {*CORE.values(), _EQUIVALENT_URI}
"""The special properties that become terms of RDFS and OWL."""
_ANNOTATION_PROPERTY = f"<{OWL}AnnotationProperty>"
_OBJECT_TYPES = ("Page", "Record", "Reference", "URL", "Email", "Telephone number")


class WikiTriples:
    """Writes facts and pages as SMW's export does.

    Another RDF form of facts overrides `fact`, and can use `term` for its names.
    """

    def __init__(self, uris: WikiUris) -> None:
        self.uris, self.schema = uris, uris.schema
        self._names: dict[Page, str] = {}

    def term(self, value: Value) -> str:
        if isinstance(value, Page):
            if value not in self._names:
                self._names[value] = f"<{self.uris.iri(value)}>"
            return self._names[value]
        if isinstance(value, Url):
            try:
                return f"<{checked(as_iri(value.url))}>"
            except BadValue:
                return written(Literal(value.url, f"{XSD}anyURI"))
        return written(literal_of(value) or value)

    def fact(self, fact: Fact) -> Iterator[Statement]:
        subject, predicate, value = fact
        if predicate == SUBPROPERTY_OF and isinstance(value, Page) and not self.schema.hold_same_kind(subject, value):
            return iter(())  # a reasoner would pass the values on as they are, whatever their type or unit
        return self._statements(self.term(fact.subject), fact.subject, fact.predicate, fact.value)

    def description(self, page: Page) -> Iterator[Statement]:
        """Yields what SMW says of every page or subobject."""
        name, site = self.term(page), self.schema.site
        yield self.declaration(page)
        yield name, f"<{SWIVT}wikiNamespace>", written(Literal(str(page.namespace), f"{XSD}integer"))
        if page.subobject:
            yield name, f"<{SWIVT}masterPage>", self.term(page.base)
            return
        text = page.name if page.namespace in _EQUALITIES else site.title(page)
        yield name, f"<{RDFS}label>", written(Literal(text, STRING))

    def declaration(self, page: Page) -> Statement:
        if page.subobject or page.namespace not in _EQUALITIES:
            return self.term(page), A, f"<{SWIVT}Subject>"
        if page.namespace != PROPERTY:
            return self.term(page), A, f"<{OWL}Class>"
        name = self.schema.type_of(page).name
        # What SMW's own properties say is about the wiki, and means nothing in OWL. A subobject is a real part.
        if name == "Annotation URI" or (self.schema.is_special(page) and page != HAS_SUBOBJECT):
            verb = self.term(page) if page in _WITH_MEANING else self._verb(page)
            return verb, A, _ANNOTATION_PROPERTY
        return self.term(page), A, f"<{OWL}{'Object' if name in _OBJECT_TYPES else 'Datatype'}Property>"

    def bookkeeping(self) -> list[Statement]:
        """Declares the properties that `description` and `redirect` use."""
        return [
            (f"<{SWIVT}{name}>", A, _ANNOTATION_PROPERTY) for name in ("masterPage", "redirectsTo", "wikiNamespace")
        ]

    def redirect(self, page: Page, target: Page) -> Iterator[Statement]:
        kind = _EQUALITIES.get(page.namespace, "sameAs") if page.namespace == target.namespace else "sameAs"
        yield self.term(page), f"<{SWIVT}redirectsTo>", self.term(target)
        yield self.term(page), f"<{OWL}{kind}>", self.term(target)

    def vocabulary(self, fact: Fact) -> Iterator[Page]:
        """Yields the classes and properties that the fact's triples use, which OWL wants declared."""
        if fact.predicate in (IN_CATEGORY, SUBCATEGORY_OF) and isinstance(fact.value, Page):
            yield fact.value
        elif fact.predicate not in _WITH_MEANING:
            yield from (fact.predicate, *self.schema.type_of(fact.predicate).fields)

    def _verb(self, predicate: Page) -> str:
        return f"<{_OWN_NAMES[predicate]}>" if predicate in _OWN_NAMES else self.term(predicate)

    def _statements(self, name: str, subject: Page, predicate: Page, value: Value) -> Iterator[Statement]:
        verb = self._verb(predicate)
        if predicate == _EQUIVALENT_URI:
            verb = f"<{OWL}{_EQUALITIES.get(subject.namespace, 'sameAs')}>"
        elif predicate == HAS_TYPE and isinstance(value, Text):
            value = Iri(as_iri(SWIVT + _TYPE_KEYS.get(value.text, "_rec" if ";" in value.text else value.text)))
        elif predicate == IMPORTED_FROM and isinstance(value, Text) and subject in self.uris.imported:
            value = Text(f"{value.text}|{self.uris.prefixes.get(value.text.partition(':')[0].strip(), '')}")
        elif predicate == HAS_FIELDS and isinstance(value, Record):
            value = Text(";".join(field.name.replace(" ", "_") for field in value.fields if isinstance(field, Page)))
        if not isinstance(value, Record):
            yield name, verb, self.term(value)
            return
        # SMW names a record after the very text that was typed, which an inferred one does not have.
        node = "_:r" + hashlib.blake2b(f"{name} {encode(value)}".encode(), digest_size=12).hexdigest()
        yield name, verb, node
        fields = self.schema.type_of(predicate).fields
        for position, part in enumerate(value.fields):
            if part and len(fields) == len(value.fields):
                yield from self._statements(node, subject, fields[position], part)
            elif part and not isinstance(part, Record):
                yield node, f"<{RDF}_{position + 1}>", self.term(part)
