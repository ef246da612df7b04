"""The properties that the bot never writes, whatever follows from the rules."""

from smw_gardener.garden.refusals import SpecialProperty, VocabularyTerm
from smw_gardener.model.facts import SUBPROPERTY_OF
from smw_gardener.model.values import Page
from smw_gardener.syntax.context import Context


def refusal_for_property(predicate: Page, context: Context) -> VocabularyTerm | SpecialProperty | None:
    """Refuses the properties that would change the rules themselves, or how SMW stores values."""
    if predicate in context.vocabulary:
        return VocabularyTerm()
    if predicate != SUBPROPERTY_OF and context.schema.is_special(predicate):
        return SpecialProperty()
    return None
