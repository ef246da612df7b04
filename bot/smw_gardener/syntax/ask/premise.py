"""What `if`/`then` rules and `if`/`require` constraints share: the `if`."""

from smw_gardener.model.rules import Condition, Var
from smw_gardener.model.safety import bound_variables
from smw_gardener.model.wording import PLACEHOLDER, suggestion
from smw_gardener.syntax.ask import tree
from smw_gardener.syntax.ask.describe import QueryDescriber
from smw_gardener.syntax.ask.parser import parse
from smw_gardener.syntax.ask.translate import Translator
from smw_gardener.syntax.ask.tree import Node
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entry import Entry

PAGE_VAR = Var("page")
"""The page that a rule is about: `?page` in its queries, and `{page}` or `{x}` in its words."""

_EXAMPLES = {
    "if": "[[Category:Task]]",
    "then": "[[Category:Unowned task]]",
    "default": "[[Status::Open]]",
    "require": "[[Owner::+]]",
}


def query_conditions(builder: Builder, query: str, subject: Var) -> list[Condition]:
    """Compiles a query to conditions that bind `subject` to its results. Raises RuleError.

    Helper relations go into the builder.
    """
    node = parse(builder, query)
    if subject != PAGE_VAR and PAGE_VAR in tree.variables_in(node):
        node = tree.all_of([tree.Comparison("=", PAGE_VAR), node])
    return Translator(builder, "rule").query(node, subject)


class Premise:
    """The compiled `if` of a rule or constraint.

    `body` holds for the pages that the `if` selects. `other` is the key that says what follows for them.
    """

    def __init__(self, entry: Entry, context: Context, other: str) -> None:
        for key in ("if", other):
            if not entry.text(key).strip():
                raise entry.error(key, f'it has no "{key}".', f'Add one, such as {key}: "{_EXAMPLES[key]}".')
        self._entry = entry
        text = f"if: {entry.text('if').strip()}\n{other}: {entry.text(other).strip()}"
        self.builder = Builder(context, entry.name, entry.origin_of("if"), text)
        self.translator = Translator(self.builder, "rule")
        self.node = self.parsed("if")
        self.body = self.translator.query(self.node, PAGE_VAR)
        self.known = {variable for variable in bound_variables(self.body) if not variable.name.startswith("_")}
        self.words = QueryDescriber(context.site, self.known)

    def reader(self, key: str) -> Builder:
        """Makes a builder whose errors name the line of that key."""
        reader = Builder(self.builder.context, self._entry.name, self._entry.origin_of(key), self.builder.text)
        reader.program = self.builder.program
        return reader

    def parsed(self, key: str) -> Node:
        return parse(self.reader(key), self._entry.text(key), is_rule=True)

    def sentence(self, key: str, *more: str) -> str:
        """Reads the author's message or reason. It may name the variables of the `if`, and those in `more`."""
        text = self._entry.text(key).strip()
        names = sorted({*(variable.name for variable in self.known), *more})
        text = text if "x" in names else text.replace("{x}", "{page}")
        for name in PLACEHOLDER.findall(text):
            if name not in names:
                fault = f"its {key} names {{{name}}}, which has no value.{suggestion(name, names)}"
                remedy = f"Use one of {', '.join(f'{{{n}}}' for n in names)}, or add [[Property::?{name}]] to the if."
                raise self._entry.error(key, fault, remedy)
        return text
