"""What a notation for RDF needs to turn its terms into values. A graph and a wiki each answer in their own way."""

from collections.abc import Mapping
from typing import Protocol

from smw_gardener.model.rules import Function
from smw_gardener.model.values import Page, Value


class RdfTerms(Protocol):
    """A term that has no meaning here raises BadValue."""

    @property
    def prefixes(self) -> Mapping[str, str]:
        """Those that need no declaration."""

    @property
    def functions(self) -> Mapping[str, Function]:
        """The tests on datatypes that the built-in rules call, and `comparable`: a literal as the engine orders it."""

    @property
    def new_resource(self) -> Function:
        """Takes a name as Text, and then the values that the resource is made for."""

    def resource(self, iri: str, predicate: Value | None = None) -> Value:
        """`predicate` is the one that it is a value of, if that is known."""

    def literal(self, lexical: str, datatype: str, predicate: Value | None = None) -> Value: ...

    def page(self, page: Page) -> Value: ...
