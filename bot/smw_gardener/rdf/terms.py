"""The terms of a graph: their values in the engine, and their text in N-Triples."""

import hashlib
import json
import re
from collections.abc import Callable, Mapping
from typing import Any

import pyoxigraph

from smw_gardener.model.codec import encode
from smw_gardener.model.rdf_names import CORE, PLAIN_LITERAL, PREFIXES, RDF, STRING
from smw_gardener.model.rules import Function
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Boolean, Iri, Literal, Page, Text, Value
from smw_gardener.rdf import datatypes
from smw_gardener.rdf.datatype_map import OWL2, DatatypeMap
from smw_gardener.rdf.literals import typed
from smw_gardener.syntax.skwrl.new_resources import new_name

_CORE_IRIS: dict[Value, str] = {page: iri for iri, page in CORE.items()}


def resource(iri: str) -> Value:
    return CORE.get(iri) or Iri(iri)


def is_blank(value: Value) -> bool:
    return isinstance(value, Iri) and value.iri.startswith("_:")


def iri_of(value: Value) -> str:
    """Returns the IRI of a resource, or "" for a literal."""
    return value.iri if isinstance(value, Iri) else _CORE_IRIS.get(value, "")


def parsed(text: str, known: DatatypeMap = OWL2) -> Value:
    """Parses a term of N-Triples. A literal becomes its canonical form."""
    if text[0] != '"':
        return resource(text[1:-1] if text[0] == "<" else text)
    literal = as_written(text)
    return literal if literal.datatype == STRING else known.value_of(literal) or literal


def as_written(text: str) -> Literal:
    """Parses a literal of N-Triples, and keeps its spelling."""
    lexical, _, mark = text[1:].rpartition('"')
    if "\\" in lexical:
        lexical = json.loads(f'"{lexical}"', strict=False)
    return Literal(lexical + mark, PLAIN_LITERAL) if mark.startswith("@") else Literal(lexical, mark[3:-1] or STRING)


def written(value: Value) -> str:
    """Writes a value as a term of N-Triples."""
    if not isinstance(value, Literal):
        return iri_of(value) if is_blank(value) else f"<{iri_of(value)}>"
    text, _, language = value.lexical.rpartition("@")
    if value.datatype == PLAIN_LITERAL and language and datatypes.value_of(value):
        return f"{pyoxigraph.Literal(text)}@{language}"
    quoted = str(pyoxigraph.Literal(value.lexical))
    return quoted if value.datatype == STRING else f"{quoted}^^<{value.datatype}>"


def shortened(text: str, prefixes: Mapping[str, str]) -> str:
    """Abbreviates a term of N-Triples with prefixes, for people to read."""
    if text[0] == '"':
        lexical, quote, mark = text.rpartition('"')
        return lexical + quote + (f"^^{shortened(mark[2:], prefixes)}" if mark.startswith("^^") else mark)
    for prefix, namespace in prefixes.items():
        if text.startswith(namespace, 1) and re.fullmatch(r"[\w-]+", local := text[1 + len(namespace) : -1]):
            return f"{prefix}:{local}"
    return text


def checked(iri: str) -> str:
    """Returns the IRI if it is valid. Raises BadValue."""
    try:
        return pyoxigraph.NamedNode(iri).value
    except ValueError as error:
        raise BadValue(f"<{iri}> is not a valid IRI: {error}") from None


def tests(**named: Callable[..., object]) -> dict[str, Function]:
    """Wraps tests as functions that rules can call.

    Each must take any values, since the engine may try it before the rule's other conditions.
    """

    def function(name: str, test: Callable[..., object]) -> Function:
        return Function(f"rdf {name}", lambda *values: Boolean(bool(test(*values))))

    return {name: function(name, test) for name, test in named.items()}


def _fingerprint(*values: Value) -> Text:
    return Text(hashlib.blake2b(json.dumps([*map(encode, values)]).encode(), digest_size=16).hexdigest())


PAIR = Function("rdf pair", _fingerprint)


def _functions(known: DatatypeMap) -> dict[str, Function]:
    """Makes the functions that rules on a graph call."""

    def is_value(term: Value) -> bool:
        return isinstance(term, Literal) and known.value_of(term) is not None

    def is_in(term: Any, datatype: Value) -> bool:
        if iri_of(datatype) == datatypes.ANY_LITERAL:
            return isinstance(term, Literal) and not known.is_ill_typed(term)
        return is_value(term) and datatypes.contains(iri_of(datatype), term)

    def is_outside(term: Any, datatype: Value) -> bool:
        """Whether a literal is known not to be in the datatype. Nothing is known if its own datatype is not."""
        return isinstance(term, Literal) and term.datatype in known.recognised and not is_in(term, datatype)

    return tests(
        is_value=is_value,
        is_in=is_in,
        is_outside=is_outside,
        may_replace=lambda one, other: not (isinstance(one, Literal) and isinstance(other, Literal)),
        is_position=lambda term: re.fullmatch(f"{RDF}_[1-9][0-9]*", iri_of(term)),
    ) | {
        "pair": PAIR,
        "comparable": Function("rdf comparable", lambda term: typed(term) if is_value(term) else term),
    }


class GraphTerms:
    """The `RdfTerms` of rules that run on a graph."""

    prefixes = PREFIXES
    new_resource = Function("rdf new", lambda label, *values: Iri(f"urn:skwrl:{new_name(label, values)}"))
    functions: Mapping[str, Function] = _functions(OWL2)

    def __init__(self, known: DatatypeMap = OWL2) -> None:
        self._known = known
        if known != OWL2:
            self.functions = _functions(known)
        self.spellings: dict[Value, str] = {}
        """How the rules wrote each value."""

    def resource(self, iri: str, predicate: Value | None = None) -> Value:
        return resource(checked(iri))

    def literal(self, lexical: str, datatype: str, predicate: Value | None = None) -> Value:
        literal = Literal(lexical, checked(datatype))
        if self._known.is_ill_typed(literal):
            raise BadValue(f'"{lexical}" is no value of {shortened(f"<{datatype}>", PREFIXES)}')
        value = self._known.value_of(literal) or literal
        self.spellings.setdefault(value, written(literal))
        return value

    def page(self, page: Page) -> Value:
        raise BadValue(f"[[{page.name}]] is a wiki page, and these rules run on RDF files, where things have IRIs")
