"""The pages that facts and rules name, whether or not they exist. A rule such as `Other(x) :- x != John` needs them."""

from collections.abc import Iterable, Iterator

from smw_gardener.garden.reasoning.supplements import Supplement
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.rules import FACT, MENTIONED, Compare, Program, Row, atoms
from smw_gardener.model.values import Page, Record
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.yaml_entries import BUILTIN
from smw_gardener.wiki.protocol import Reading

_CLASSIFYING = (IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF)
"""Their values stand for a category or a property, and not for its page."""


def asks_for_mentions(program: Program) -> bool:
    return any(atom.relation == MENTIONED for rule in program.rules for atom in atoms(rule.body))


def supplement(program: Program, context: Context) -> Supplement:
    """Supplies what each page's facts name."""
    return Supplement("mentions", "all" if asks_for_mentions(program) else "", lambda page: on_page(page, context))


def on_page(reading: Reading, context: Context) -> Iterator[Row]:
    facts = () if reading.redirect or reading.withheld else map(context.schema.redirects.fact, reading.facts)
    return _rows(fact.value for fact in facts if fact.predicate not in _CLASSIFYING)


def in_rules(program: Program) -> list[Row]:
    """Lists the pages that the conclusions of people's rules may name."""
    named: list[object] = []
    for rule in program.rules if asks_for_mentions(program) else ():
        if rule.head.relation == FACT and not rule.origin.source.startswith(BUILTIN):
            predicate, subject, value = rule.head.args
            named += [subject] if predicate in _CLASSIFYING else [subject, value]
            equations = (part for part in rule.body if isinstance(part, Compare) and part.operator == "=")
            named += (side for equation in equations for side in (equation.left, equation.right))
    return list(dict.fromkeys(_rows(named)))


def _rows(values: Iterable[object]) -> Iterator[Row]:
    for value in values:
        if isinstance(value, Page):
            yield Row(MENTIONED, (value,))
        elif isinstance(value, Record):
            yield from _rows(value.fields)
