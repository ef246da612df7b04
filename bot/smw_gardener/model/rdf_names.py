"""The W3C's namespaces, and the three RDF properties that are the wiki's own."""

from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
SWIVT = "http://semantic-mediawiki.org/swivt/1.0#"
PREFIXES = {"rdf": RDF, "rdfs": RDFS, "owl": OWL, "xsd": XSD}

STRING = f"{XSD}string"
PLAIN_LITERAL = f"{RDF}PlainLiteral"
"""The datatype of a text in a language, which is kept as `text@language`."""

CORE = {f"{RDF}type": IN_CATEGORY, f"{RDFS}subClassOf": SUBCATEGORY_OF, f"{RDFS}subPropertyOf": SUBPROPERTY_OF}
"""They stand for these IRIs in graphs too, since the engine tells classes apart only under IN_CATEGORY."""


def short_iri(iri: str) -> str:
    """A term of the W3C as people know it, such as xsd:integer. Any other IRI stays as it is."""
    namespace, mark, name = iri.partition("#")
    return next((f"{prefix}:{name}" for prefix, known in PREFIXES.items() if known == namespace + mark), iri)
