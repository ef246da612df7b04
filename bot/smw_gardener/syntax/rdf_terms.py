"""What a notation for RDF needs to turn its terms into values. A graph and a wiki each answer in their own way."""

from collections.abc import Mapping
from typing import Protocol

from smw_gardener.model.rules import Function
from smw_gardener.model.values import Page, Value


class RdfTerms(Protocol):
    """Turns RDF terms into values. A term that has no meaning here raises BadValue."""

    @property
    def prefixes(self) -> Mapping[str, str]:
        """The prefixes that need no declaration."""

    @property
    def functions(self) -> Mapping[str, Function]:
        """The tests on datatypes that the built-in rules call, and `comparable`: a literal as the engine orders it."""

    @property
    def new_resource(self) -> Function:
        """The function that makes a resource from a name, as Text, and the values that it is made for."""

    def resource(self, iri: str, predicate: Value | None = None) -> Value:
        """Resolves an IRI. `predicate` is the property that it is a value of, if that is known."""

    def literal(self, lexical: str, datatype: str, predicate: Value | None = None) -> Value: ...

    def page(self, page: Page) -> Value: ...
