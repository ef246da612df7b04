"""An ontology's triples in the terms of a wiki."""

from collections import defaultdict
from collections.abc import Iterator

from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.rdf_names import OWL, RDF, RDFS
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, PROPERTY, Iri, Literal, Page, Value
from smw_gardener.rdf.class_names import class_names
from smw_gardener.rdf.graph import Graph, Triple
from smw_gardener.rdf.terms import as_written, iri_of, shortened
from smw_gardener.rdf.wiki_terms import WikiTerms, is_logical

_OWNERS = {Iri(f"{OWL}hasValue"): Iri(f"{OWL}onProperty"), Iri(f"{OWL}targetValue"): Iri(f"{OWL}assertionProperty")}
_KINDS = {Iri(f"{OWL}Class"): CATEGORY, Iri(f"{RDFS}Class"): CATEGORY, Iri(f"{RDF}Property"): PROPERTY}
_KINDS |= {Iri(f"{OWL}{kind}Property"): PROPERTY for kind in ("Object", "Datatype", "Transitive", "Symmetric")}
_BEYOND_RL = (
    "cardinality", "minCardinality", "qualifiedCardinality", "minQualifiedCardinality", "hasSelf", "ReflexiveProperty",
    "disjointUnionOf", "withRestrictions", "datatypeComplementOf", "onDataRange",
)  # fmt: skip


class Axioms:
    """Maps an ontology's terms to the wiki's pages and values. Raises InputError."""

    def __init__(self, graph: Graph, terms: WikiTerms) -> None:
        self._graph, self._terms = graph, terms
        self._site = terms.mapping.uris.schema.site
        self._values = [terms.resource(iri) if (iri := iri_of(value)) else value for value in graph.values]
        self._merge_equals()
        self._check_kinds()

    def triples(self) -> list[tuple[str, Triple]]:
        """Returns the triples, each with its file. The labels and comments of classes and properties are left out."""
        plain = [(self._values[s], self._values[p], self._values[o]) for s, p, o in self._graph.numbered()]
        owners = {(s, p): o for s, p, o in plain if p in _OWNERS.values()}
        found = []
        for position, ((s, p, o), numbers) in enumerate(zip(plain, self._graph.numbered(), strict=True)):
            is_annotation = _is_term(s) and not is_logical(iri_of(self._graph.values[numbers[1]]))
            if not is_annotation:
                owner = owners.get((s, _OWNERS[p])) if isinstance(p, Iri) and p in _OWNERS else p
                found.append((self._graph.source(position), (s, p, self._object(o, numbers[2], owner))))
        names = class_names([triple for _, triple in found], self._site, self._graph.prefixes)
        return [(source, (names.get(s, s), p, names.get(o, o))) for source, (s, p, o) in found]

    def problems(self) -> Iterator[Problem]:
        yield from self._graph.problems
        source = self._graph.sources[0][0]
        if beyond := [f"owl:{name}" for name in _BEYOND_RL if self._graph.number(OWL + name) is not None]:
            yield Problem(source, f"OWL 2 RL has no rules for {', '.join(beyond)}, so nothing follows from them.")
        core = (IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF)
        if not any(isinstance(value, Page) and value not in core for value in self._values):
            remedy = (
                'Put [[Imported from::…]] on the pages of its classes and properties, list them under "terms" in the '
                f"config, or name them by the wiki's URIs, which start with {self._terms.mapping.uris.base}"
            )
            yield Problem(source, f"None of the ontology's terms is one of the wiki's. {remedy}")

    def _object(self, value: Value, number: int, predicate: Value | None) -> Value:
        if isinstance(value, Literal):
            literal = as_written(self._graph.texts[number])
            try:
                return self._terms.literal(literal.lexical, literal.datatype, predicate)
            except BadValue:
                return value
        return self._terms.resource(value.iri, predicate) if isinstance(value, Iri) else value

    def _merge_equals(self) -> None:
        """Gives one name to what the ontology says is the same, unless that would make one page of two."""
        same_as, neighbours = self._graph.number(f"{OWL}sameAs"), defaultdict(set)
        for s, p, o in self._graph.numbered():
            ends = self._values[s], self._values[o]
            if p == same_as and not any(isinstance(end, Literal) or is_logical(iri_of(end)) for end in ends):
                neighbours[ends[0]].add(ends[1])
                neighbours[ends[1]].add(ends[0])
        renamed: dict[Value, Value] = {}
        for start in sorted(neighbours, key=lambda value: (not isinstance(value, Page), repr(value))):
            group = [] if start in renamed else [start]
            for member in group:
                if member not in renamed and (member == start or not isinstance(member, Page)):
                    renamed[member] = start
                    group += neighbours[member]
        self._values = [renamed.get(value, value) for value in self._values]

    def _check_kinds(self) -> None:
        for s, p, o in self._graph.numbered():
            page, kind = self._values[s], self._values[o]
            if self._values[p] == IN_CATEGORY and isinstance(kind, Iri) and isinstance(page, Page):
                is_in_config = iri_of(self._graph.values[s]) in self._terms.mapping.pages
                if is_in_config and kind in _KINDS and not _is_term(page):
                    term = shortened(self._graph.texts[s], self._graph.prefixes)
                    wanted = self._site.title(Page(_KINDS[kind], page.name))
                    fault = f"{term} is a {'class' if _KINDS[kind] == CATEGORY else 'property'}"
                    raise InputError(f'In the config, terms: {fault}, and "{page.name}" is not. Write "{wanted}".')


def _is_term(value: Value) -> bool:
    return isinstance(value, Page) and value.namespace in (CATEGORY, PROPERTY) and not value.subobject
