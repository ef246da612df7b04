"""Tells the engine what is not known: rows that may hold, and why nobody can be sure.

A row is true, false or in doubt. Doubt enters as *maybe rows*, in which ANY stands for every value. The engine
spreads it to whatever depends on them.
"""

from typing import Literal, TypeAlias

from smw_gardener.model.errors import Cause as Cause
from smw_gardener.model.rules import Atom, Row, Var
from smw_gardener.model.values import Iri, Page, Value

ANY = Iri("gardener:any")
"""In a maybe row: every value. As the property of a fact: every property that is not RESERVED."""

RESERVED = "reserved"
"""The relation (page) of the properties and categories that ANY does not stand for: they make up the schema."""

MAYBE = "maybe "
"""How the name of a relation of maybe rows starts. It has one more column than its relation, for the cause."""

Quantifier: TypeAlias = Literal["some", "every"]
"""In how many stable models a row in doubt must hold, to count."""

_UNKNOWN_NAME = "_unknown"


def maybe(row: Row, cause: Cause) -> Row:
    """What to state to the engine to say that the row may hold."""
    return Row(MAYBE + row.relation, (*row.values, cause.as_value()))


def any_instance(atom: Atom) -> Row:
    """The row that stands for all instances of the atom."""
    return Row(atom.relation, tuple(ANY if isinstance(arg, Var) else arg for arg in atom.args))


def unknown_subobject(page: Page) -> Page:
    """One name for all the subobjects that unread text may add to the page, and that nothing else mentions."""
    return Page(page.namespace, page.name, _UNKNOWN_NAME)


def is_unknown_subobject(value: Value) -> bool:
    return isinstance(value, Page) and value.subobject == _UNKNOWN_NAME
