"""Notices for LP conditions that are well-formed, but can hardly mean what their author wants."""

from collections.abc import Sequence

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.property_types import COORDINATES
from smw_gardener.model.rules import FACT, Atom, Call, Compare, Condition, Expr, Var, atoms, variables
from smw_gardener.model.values import Boolean, Coordinates, Date, Number, Page, Quantity, Text
from smw_gardener.model.wording import label
from smw_gardener.syntax.builder import TODAY_VAR, Builder

_KINDS: dict[type, str] = {
    Page: "a page", Text: "a text", Number: "a number", Quantity: "a quantity", Date: "a date", Boolean: "a boolean",
    Coordinates: "a pair of coordinates",
}  # fmt: skip
_TYPES = {kind.__name__: kind for kind in _KINDS} | {"Temperature": Quantity, "Code": Text, "Keyword": Text}
_TYPES[COORDINATES] = Coordinates


def review(builder: Builder, body: Sequence[Condition]) -> None:
    if not builder.context.is_builtin and not _has_capitals_for_variables(builder, body):
        _review_types(builder, body)


def _has_capitals_for_variables(builder: Builder, body: Sequence[Condition]) -> bool:
    """Warns an author who writes variables as in Prolog, where X is one."""
    subjects = [atom.args[1] for atom in atoms(body) if atom.relation == FACT]
    letters = [page.name for page in subjects if isinstance(page, Page) and len(page.name) == 1]
    if letters and not variables(*body):
        builder.notice(f"{letters[0]} is read as the page {letters[0]}. A variable starts in lower case.")
        return True
    return False


def _review_types(builder: Builder, body: Sequence[Condition]) -> None:
    context = builder.context
    sources = {
        atom.args[2]: atom.args[0]
        for atom in body
        if isinstance(atom, Atom) and atom.relation == FACT and atom.args[0] != IN_CATEGORY
    }

    def kind(term: Expr) -> tuple[type | None, str]:
        if term == TODAY_VAR:
            return Date, "today"
        if isinstance(term, Call):
            return None, ""
        if not isinstance(term, Var):
            return type(term), label(context.site, term)
        if isinstance(source := sources.get(term), Page) and source not in context.vocabulary:
            if context.suspends and not context.has_fixed_type(source):
                return None, ""  # the rule is suspended, and the property's page is named
            return _TYPES.get(context.schema.type_of(source).name), f"the value of {label(context.site, source)}"
        return None, ""

    for compare in (condition for condition in body if isinstance(condition, Compare)):
        (left, one), (right, other) = kind(compare.left), kind(compare.right)
        if left in _KINDS and right in _KINDS and left and right and left != right:
            remedy = 'Use value(Property, "text") for a value of its type, or give the property another type.'
            fault = f"{one} is {_KINDS[left]} and {other} is {_KINDS[right]}, so they are never equal, less or greater."
            builder.notice(f"{fault} {remedy}")
