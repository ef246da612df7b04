"""The arguments of one call of a parser function."""

from collections.abc import Callable
from dataclasses import dataclass

from smw_gardener.model.values import BLANKS
from smw_gardener.wiki.wikitext import markers
from smw_gardener.wiki.wikitext.expander import Expander, Frame
from smw_gardener.wiki.wikitext.tree import Call, Nodes, parse_braces, unparsed

_TEMPLATE_OPTIONS = ("template", "introtemplate", "outrotemplate")


@dataclass
class Invocation:
    """One call of a function. Argument 0 is what follows the colon; the others are expanded when asked for."""

    expander: Expander
    name: str
    first: str
    call: Call
    frame: Frame

    def __getitem__(self, index: int) -> str:
        if not index:
            return self.first
        return self.text(self.call.parts[index - 1].whole) if self.has(index) else ""

    @property
    def label(self) -> str:
        """How a problem names this call."""
        return f"{self.name} in {self.expander.site.title(self.frame.page)}" if self.frame.caller else self.name

    def has(self, index: int) -> bool:
        return index <= len(self.call.parts)

    def text(self, nodes: Nodes) -> str:
        return self.expander.trimmed(nodes, self.frame)

    def all(self) -> list[str]:
        return [self.first, *(self.text(part.whole) for part in self.call.parts)]

    def undecided(self, *conditions: str, start: int = 1) -> str:
        """For a condition that cannot be told: looks at what each branch might have said."""
        function = markers.first_unknown(*conditions) or self.label
        with self.expander.guarded_by(function):
            return self.expander.one_of(function, *(self.text(part.whole) for part in self.call.parts[start - 1 :]))

    def repeated(self, function: str, body: Callable[[], str]) -> str:
        """The result of a loop that runs an unknown number of times."""
        expander, results = self.expander, []
        with expander.guarded_by(function):
            while True:  # each round may make more variables unknown
                before = (dict(expander.variables), dict(expander.arrays), expander.undefined)
                results.append(body())
                if (expander.variables, expander.arrays, expander.undefined) == before:
                    return expander.one_of(function, *results)

    def unexpanded(self, index: int) -> str:
        """An argument after the first, as it is written."""
        return unparsed(self.call.parts[index - 1].whole).strip(BLANKS)

    def fill_in(self, index: int, variable: str, item: str) -> str:
        """Puts the item in place of the variable in the text of an argument, and only then expands that."""
        formula = self.unexpanded(index)
        self.expander.spend(len(formula) + len(item) * formula.count(variable))
        return self.text(parse_braces(formula.replace(variable, item) if variable else formula))

    def through_templates(self, arguments: list[str]) -> list[str]:
        """What the templates that format the function's results might print. Their #set and categories count."""
        pairs = (argument.partition("=") for argument in arguments)
        names = [name.strip() for key, _, name in pairs if key.strip() in _TEMPLATE_OPTIONS and name.strip()]
        bare, any_value = Call((), (), self.call.line), markers.unknown(self.label)
        with self.expander.guarded_by(self.label):
            return [self.expander.include(name, bare, self.frame, any_value) for name in names]
