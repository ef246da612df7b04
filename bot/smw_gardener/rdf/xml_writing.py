"""Writes RDF/XML, and leaves out the triples that it cannot hold.

pyoxigraph's writer is not used: it copies control characters into the file, and makes empty element names from IRIs
such as http://example.org/1. XML parsers refuse both.
"""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import IO
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from pyoxigraph import BlankNode, Literal, Quad

from smw_gardener.model.rdf_names import RDF, STRING

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SYNTAX = ("RDF", "Description", "ID", "about", "parseType", "resource", "nodeID", "datatype", "li")
_RESERVED = {RDF + name for name in (*_SYNTAX, "aboutEach", "aboutEachPrefix", "bagID")}
_OF_XML = ("http://www.w3.org/2000/xmlns/", "http://www.w3.org/XML/1998/namespace")


def write_rdf_xml(out: IO[bytes], quads: Iterable[Quad], prefixes: Mapping[str, str]) -> list[str]:
    """Returns the triples that were left out, each with the reason."""
    writer, left_out = _Writer(prefixes), []
    out.write(writer.start().encode())
    for quad in quads:
        if reason := _obstacle(quad):
            left_out.append(f"{quad.subject} {quad.predicate} {str(quad.object)[:200]} ({reason})")
        else:
            out.write(writer.triple(quad).encode())
    out.write(writer.end().encode())
    return left_out


def _obstacle(quad: Quad) -> str:
    """Tells why RDF/XML cannot hold the triple, or returns ""."""
    texts = [str(quad.subject), quad.predicate.value, str(quad.object)]
    if isinstance(quad.object, Literal):
        texts.append(quad.object.value)
    if found := _NOT_IN_XML.search("".join(texts)):
        return f"XML has no character U+{ord(found[0]):04X}"
    namespace, name = _split(quad.predicate.value)
    if not name or namespace in _OF_XML or quad.predicate.value in _RESERVED:
        return "its property cannot be the name of an XML element"
    return ""


class _Writer:
    """Gives the text of a document piece by piece. Triples that follow each other share the element of a subject."""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        usable = {iri: name for name, iri in reversed(list(prefixes.items())) if _can_declare(name, iri)}
        self._prefixes = usable | {RDF: "rdf"}
        self._blanks: dict[BlankNode, int] = {}
        self._subject: object = None

    def start(self) -> str:
        declared = "".join(f"\n\txmlns:{name}={quoteattr(iri)}" for iri, name in reversed(self._prefixes.items()))
        return f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF{declared}>\n'

    def triple(self, quad: Quad) -> str:
        opening = ""
        if quad.subject != self._subject:
            opening = f"{self._close_subject()}\t<rdf:Description {self._resource(quad.subject, 'about')}>\n"
            self._subject = quad.subject
        namespace, name = _split(quad.predicate.value)
        tag = f"{self._prefixes[namespace]}:{name}" if namespace in self._prefixes else name
        start = tag if namespace in self._prefixes else f"{tag} xmlns={quoteattr(namespace)}"
        if not isinstance(value := quad.object, Literal):
            return f"{opening}\t\t<{start} {self._resource(value, 'resource')}/>\n"
        if value.language:
            start += f" xml:lang={quoteattr(value.language)}"
        elif value.datatype.value != STRING:
            start += f" rdf:datatype={quoteattr(value.datatype.value)}"
        text = escape(value.value, {"\r": "&#13;"})  # a parser would make a line feed of a bare one
        return f"{opening}\t\t<{start}>{text}</{tag}>\n"

    def end(self) -> str:
        return f"{self._close_subject()}</rdf:RDF>\n"

    def _close_subject(self) -> str:
        return "" if self._subject is None else "\t</rdf:Description>\n"

    def _resource(self, term: object, attribute: str) -> str:
        if isinstance(term, BlankNode):
            return f'rdf:nodeID="b{self._blanks.setdefault(term, len(self._blanks))}"'
        return f"rdf:{attribute}={quoteattr(str(term)[1:-1])}"


def _can_declare(prefix: str, iri: str) -> bool:
    is_taken = prefix == "rdf" or prefix.lower().startswith("xml") or iri in _OF_XML
    return _is_name(prefix) and not is_taken and not _NOT_IN_XML.search(iri)


@cache
def _split(iri: str) -> tuple[str, str]:
    """Splits an IRI into a namespace, and the longest XML name that it ends with. That may be empty."""
    start = len(iri)
    while start and _is_name(f"a{iri[start - 1]}"):
        start -= 1
    while start < len(iri) and not _is_name(iri[start]):
        start += 1
    return iri[:start], iri[start:]


@cache
def _is_name(text: str) -> bool:
    """Whether it is an XML name with no colon. Expat is asked, since it allows fewer letters than the standard does."""
    if not re.fullmatch(r"[^\s:<>/&]+", text):
        return False
    try:
        expat.ParserCreate().Parse(f"<{text}/>", True)
    except expat.ExpatError:
        return False
    return True
