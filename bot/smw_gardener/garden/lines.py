"""From a fact to the line that states it, if any line can."""

from smw_gardener.garden.guards.reserved import refusal_for_property
from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF, Fact, in_category
from smw_gardener.model.literals import show
from smw_gardener.model.marks import marks
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, PROPERTY, Iri, Page, Record, Value
from smw_gardener.syntax.context import Context
from smw_gardener.wiki.content import Line
from smw_gardener.wiki.line_text import annotation


def is_worth_saying(predicate: Value, subject: Value, value: Value) -> bool:
    """Tells whether a fact is in the wiki's terms, and does not go without saying."""
    if not isinstance(predicate, Page) or predicate.namespace != PROPERTY or isinstance(value, Iri):
        return False
    return predicate != HAS_SUBOBJECT and not (subject == value and predicate in (SUBCATEGORY_OF, SUBPROPERTY_OF))


def typed(fact: Fact, context: Context) -> str:
    """Spells the fact as one would type it, without brackets."""
    value = show(context.site, fact.value)
    is_link = fact.predicate in (IN_CATEGORY, SUBCATEGORY_OF) and _is_term(fact.value, CATEGORY)
    return value if is_link else f"{context.schema.property_name(fact.predicate)}::{value}"


def line_for(fact: Fact, context: Context) -> Line:
    """Makes the line that states the fact. Raises BadValue, with the reason, unless SMW would store exactly that."""
    subject, predicate, value = fact
    if subject.is_anonymous:
        raise BadValue("nothing can be added to a subobject that has no name")
    if not marks(context.site).isdisjoint((predicate, value)):
        raise BadValue("the bot keeps this name for its warnings")
    if predicate in (IN_CATEGORY, SUBCATEGORY_OF):
        _check_category(fact)
        line = Line(subject.subobject, "", show(context.site, value))
    else:
        _check_property(fact, context)
        schema = context.schema
        line = Line(subject.subobject, schema.format_property(predicate), schema.format(predicate, value, subject))
    annotation(line)
    return line


def fact_of(line: Line, page: Page, context: Context) -> Fact:
    """Gives the fact that a line about the page states. Raises BadValue if it states none on the wiki as it is."""
    subject = page._replace(subobject=line.subobject)
    if not line.property:
        return in_category(subject, context.category(line.value))
    predicate = context.predicate(line.property)
    return Fact(subject, predicate, context.parsed(predicate, line.value))


def _check_category(fact: Fact) -> None:
    if not _is_term(fact.value, CATEGORY):
        raise BadValue("its value is not a category")
    is_class = _is_term(fact.subject, CATEGORY)
    if is_class and fact.predicate == IN_CATEGORY:
        raise BadValue("a category page in a category would be a subclass of it, not a member")
    if not is_class and fact.predicate == SUBCATEGORY_OF:
        raise BadValue("only a category can be a subcategory")


def _check_property(fact: Fact, context: Context) -> None:
    if refusal := refusal_for_property(fact.predicate, context):  # or else the gate would refuse the whole edit
        raise BadValue(str(refusal))
    links_properties = _is_term(fact.subject, PROPERTY) and _is_term(fact.value, PROPERTY)
    if fact.predicate == SUBPROPERTY_OF and not links_properties:
        raise BadValue("only a property can be a subproperty, and only of a property")
    if not context.site.smw_version and _has_anonymous(fact.value):
        raise BadValue("its value is a subobject with no name, and only a live SMW tells what it is called there")


def _is_term(value: Value, namespace: int) -> bool:
    return isinstance(value, Page) and value.namespace == namespace and not value.subobject


def _has_anonymous(value: Value | None) -> bool:
    if isinstance(value, Record):
        return any(map(_has_anonymous, value.fields))
    return isinstance(value, Page) and value.is_anonymous
