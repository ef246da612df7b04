"""SMW's query language, with negation: as a query, as the `if` of a rule or constraint, and as a concept."""

from smw_gardener.model.rules import Condition, Var
from smw_gardener.syntax.ask import tree
from smw_gardener.syntax.ask.concept import compile_concept
from smw_gardener.syntax.ask.conclusions import compile_if_then
from smw_gardener.syntax.ask.parser import parse
from smw_gardener.syntax.ask.premise import PAGE_VAR
from smw_gardener.syntax.ask.requirements import compile_if_require
from smw_gardener.syntax.ask.translate import Translator
from smw_gardener.syntax.builder import Builder

__all__ = ["compile_concept", "compile_if_require", "compile_if_then", "query_conditions"]


def query_conditions(builder: Builder, query: str, subject: Var) -> list[Condition]:
    """Conditions that bind `subject` to the query's results. Helpers go into the builder. Raises RuleError."""
    node = parse(builder, query)
    if subject != PAGE_VAR and PAGE_VAR in tree.variables_in(node):
        node = tree.all_of([tree.Compared("=", PAGE_VAR), node])
    return Translator(builder, "rule").query(node, subject)
