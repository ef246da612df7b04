"""From what pages say to the rows that the engine starts from."""

from collections.abc import Iterator, Set
from datetime import date
from itertools import chain

from smw_gardener.garden.reasoning.concepts import concept_row
from smw_gardener.garden.reasoning.wiki_rules import calls
from smw_gardener.garden.state.pages import Pages
from smw_gardener.model.errors import Problem
from smw_gardener.model.facts import MODIFICATION_DATE, SUBPROPERTY_OF, Fact
from smw_gardener.model.property_types import SORT_KEY
from smw_gardener.model.rules import FACT, FIELD, NAMED, PAGE, REJECTED, STATED, TODAY, Program, Row, Var, atoms
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, PROPERTY, Date, Number, Page, Text
from smw_gardener.model.wording import as_sentence, label
from smw_gardener.syntax.ask.relations import SORTED_AS
from smw_gardener.syntax.context import Context
from smw_gardener.wiki.protocol import Reading


def asserted(reading: Reading, context: Context, problems: list[Problem] | None = None) -> list[Fact]:
    """Lists the page's facts as rules see them: with redirects resolved, and the vocabulary's values in one form."""
    if reading.withheld:
        return []
    facts = []
    for original in reading.facts:
        fact = context.schema.redirects.fact(original)
        if fact.predicate in context.vocabulary and fact.subject.namespace in (CATEGORY, PROPERTY):
            try:
                # "Near" means Property:Near here, wherever an article of that name may redirect to.
                value = context.vocabulary.normalised(fact.subject.namespace, fact.predicate, original.value)
                fact = fact._replace(value=context.schema.redirects.value(value))
            except BadValue as error:
                message = as_sentence(f"{label(context.site, fact.predicate)} is ignored: {error}")
                if problems is not None:
                    problems.append(Problem(context.site.title(reading.page), message))
                continue
        # The bot's own saves change the modification date, so a supplement gives it as it would be without them.
        if fact.predicate not in (MODIFICATION_DATE, SORT_KEY):
            facts.append(fact)
    return facts


def page_rows(reading: Reading | None, context: Context, stated: Set[Page]) -> Iterator[Row]:
    """Yields the page's premises. For the `stated` predicates, rules tell people's facts from inferred ones."""
    if not reading or reading.redirect or reading.withheld:
        return
    yield Row(PAGE, (reading.page,))
    yield from calls.page_rows(reading, context.site)
    for fact in asserted(reading, context):
        yield (row := concept_row(fact) or Row.of(fact))
        if fact.predicate in stated and row.relation == FACT:
            yield Row(STATED, row.values)
    yield from (Row(SORTED_AS, (fact.subject, fact.value)) for fact in reading.facts if fact.predicate == SORT_KEY)
    for rejected in reading.rejected:
        yield Row(REJECTED, (context.schema.redirects.term(rejected.predicate), rejected.subject, Text(rejected.text)))


def wiki_rows(names: Set[Page], today: date, context: Context) -> Iterator[Row]:
    """Yields the rows that belong to no one page. `names` are the wiki's categories and properties."""
    yield Row(TODAY, (Date(today.year, today.month, today.day),))
    for name in names:
        yield Row(NAMED, (name,))
        if name.namespace == PROPERTY:
            yield from (Row(FIELD, (name, Number(i))) for i in range(len(context.schema.type_of(name).fields)))


def stated_predicates(program: Program, pages: Pages, context: Context) -> set[Page]:
    """Finds the predicates whose asserted facts a rule asks for. An open one means all that the schema describes."""
    asked = {atom.args[0] for rule in program.rules for atom in atoms(rule.body) if atom.relation == STATED}
    if any(isinstance(predicate, Var) for predicate in asked):
        facts = (fact for reading in pages.readings(PROPERTY) for fact in asserted(reading, context))
        described = (fact for fact in facts if fact.predicate in context.vocabulary or fact.predicate == SUBPROPERTY_OF)
        asked.update(chain.from_iterable((fact.subject, fact.value) for fact in described))
    return {predicate for predicate in asked if isinstance(predicate, Page) and predicate.namespace != CATEGORY}
