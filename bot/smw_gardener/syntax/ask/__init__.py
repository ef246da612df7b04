"""SMW's query language, with negation: as a query, as the `if` of a rule or constraint, and as a concept."""

from smw_gardener.model.rules import Condition, Var
from smw_gardener.syntax.ask.concept import compile_concept
from smw_gardener.syntax.ask.conclusions import compile_if_then
from smw_gardener.syntax.ask.parser import parse
from smw_gardener.syntax.ask.requirements import compile_if_require
from smw_gardener.syntax.ask.translate import Translator
from smw_gardener.syntax.builder import Builder

__all__ = ["compile_concept", "compile_if_require", "compile_if_then", "query_conditions"]


def query_conditions(builder: Builder, query: str, subject: Var) -> list[Condition]:
    """Conditions that bind `subject` to the query's results. Helpers go into the builder. Raises RuleError."""
    return Translator(builder, "rule").query(parse(builder, query), subject)
