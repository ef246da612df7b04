"""What one rule is compiled with, and what its variables stand for at one place in it."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from smw_gardener.model.errors import RuleError
from smw_gardener.model.rules import Atom, Compare, Condition, Expr, Term, Var
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page, Value
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.kwrl.functions import WikiFunctions
from smw_gardener.syntax.kwrl.names import Names
from smw_gardener.syntax.kwrl.relations import SPACE
from smw_gardener.syntax.kwrl.spaces import DEFAULT_SPACE, space_named
from smw_gardener.syntax.kwrl.tokens import Source
from smw_gardener.syntax.kwrl.tree import Annotation, Inconsistency, Pattern, Word, WrittenRule, nodes, roles

LABEL_ROLES = ("tag", "predicate")
METADATA_ROLES = ("metadata", "structured")


@dataclass(frozen=True)
class ProgramContext:
    """What the rules of one program share."""

    source: Source
    names: Names
    functions: WikiFunctions
    imports: tuple[Word, ...]
    output: Word | None

    @contextmanager
    def reading(self, word: Word, remedy: str = "Correct the name or value.") -> Iterator[None]:
        try:
            yield
        except BadValue as error:
            fault = str(error) if str(error).endswith((".", "?")) else f"{error}."
            raise self.source.error(word.at, fault, remedy) from None

    def space(self, word: Word) -> Page:
        remedy = 'Define it under "spaces" in the config, with a query for its pages.'
        if word.text.lower().endswith(".kwrl"):
            remedy = "import names a knowledge space. To use another file of rules, add it with --rules."
        with self.reading(word, remedy):
            return space_named(word.text, self.names.context.spaces)


class VariableUsage:
    """Counts how a whole rule uses its variables."""

    def __init__(self, rule: WrittenRule) -> None:
        parts = [rule.body] if isinstance(rule.head, Inconsistency) else [rule.body, rule.head]
        queries = [node for part in parts for node in nodes(part)]
        used = [pair for node in queries for pair in roles(node)]
        if isinstance(rule.head, Inconsistency):
            used += [(word, "value") for _, word in rule.head.details]
            self._messages = " ".join(word.text for _, word in rule.head.details)
        else:
            self._messages = ""
        self._counts = Counter(word.text for word, _ in used if word.is_variable)
        self.compared = {word.text for word, role in used if word.is_variable and role == "operand"}
        self._beyond_spaces = {word.text for word, role in used if word.is_variable and role != "space"}
        self._places: dict[str, set[tuple[str, str]]] = {}
        for pattern in (node for node in queries if isinstance(node, Pattern)):
            place = pattern.items[0] if isinstance(pattern, Annotation) else pattern.triple.subject
            for space in pattern.spaces:
                self._places.setdefault(space.text, set()).add((place.kind, place.text))

    def show(self, message: str) -> None:
        """Counts the variables that a message names as used."""
        self._messages += f" {message}"

    def is_singleton(self, word: Word) -> bool:
        """Whether the variable occurs only once, and so stands for any value or for none."""
        return word.is_variable and self._counts[word.text] == 1 and not self._is_shown(word)

    def is_singleton_space(self, word: Word) -> bool:
        """Whether the variable only names the space of one page.

        It then asks nothing, since every page is in some space.
        """
        is_local = word.text not in self._beyond_spaces and len(self._places[word.text]) == 1
        return word.is_variable and is_local and not self._is_shown(word)

    def _is_shown(self, word: Word) -> bool:
        return f"{{{word.text}}}" in self._messages


@dataclass
class Scope:
    """What the variables of a rule stand for in one branch of it."""

    program: ProgramContext
    builder: Builder
    usage: VariableUsage
    roles: dict[str, set[str]] = field(default_factory=dict)
    """For each variable that has a value here, the parts that it plays in the patterns."""
    binders: dict[str, Word] = field(default_factory=dict)
    """For a variable that only stands for labels: where it gets its value. Elsewhere its value names a label."""
    properties: dict[str, Page] = field(default_factory=dict)
    """For a variable, the property or field that it is a value of."""
    signed: dict[str, Var] = field(default_factory=dict)
    """For a variable that a tag without polarity binds: the category that was found."""

    def with_patterns(self, patterns: Iterable[Pattern]) -> "Scope":
        """Returns a scope in which the variables of these patterns have values too."""
        used = [(word, role) for pattern in patterns for word, role in roles(pattern) if word.is_variable]
        scope = replace(self, binders=dict(self.binders), properties=dict(self.properties), signed=dict(self.signed))
        scope.roles = {name: set(parts) for name, parts in self.roles.items()}
        for word, role in sorted(used, key=lambda pair: pair[1] in LABEL_ROLES):
            if word.text not in scope.roles and role in LABEL_ROLES:
                scope.binders[word.text] = word
            parts = scope.roles.setdefault(word.text, set())
            if parts and (role in METADATA_ROLES) != bool(parts.intersection(METADATA_ROLES)):
                fault = f"?{word.text} stands for all of the metadata in one place, and for a single value in another."
                raise self.error(word, fault, "Use two variables.")
            parts.add(role)
        return scope

    def error(self, word: Word, fault: str, remedy: str) -> RuleError:
        return self.program.source.error(word.at, fault, remedy)

    def value(self, predicate: Page, word: Word) -> Value:
        """Reads a constant as a value of the property."""
        with self.program.reading(word):
            return self.builder.constant(word.text, lambda: self.program.names.value(predicate, word))

    def term(self, word: Word, meaning: Callable[[str], Value]) -> Term:
        if word.is_variable:
            return word.var
        with self.program.reading(word):
            return meaning(word.text)

    def computed(self, expression: Expr, conditions: list[Condition]) -> Var:
        """Adds a condition that computes the expression, and returns the variable for its value."""
        conditions.append(Compare(variable := self.builder.fresh(), "=", expression))
        return variable

    def label(self, word: Word, role: str, conditions: list[Condition]) -> Term:
        """Resolves the word to the category or property that it names."""
        names, functions = self.program.names, self.program.functions
        if not word.is_variable or self.binders.get(word.text) == word or self.roles.get(word.text) == {role}:
            return self.term(word, names.category if role == "tag" else names.predicate)
        return self.computed(
            functions.call(functions.category if role == "tag" else functions.predicate, word.var), conditions
        )

    def in_spaces(self, page: Term, spaces: Iterable[Word]) -> list[Condition]:
        conditions: list[Condition] = []
        for word in spaces:
            if not word.is_variable:
                conditions.append(Atom(SPACE, (self.program.space(word), page)))
            elif not self.usage.is_singleton_space(word):
                has_spaces = self.builder.context.spaces
                conditions.append(
                    Atom(SPACE, (word.var, page)) if has_spaces else Compare(word.var, "=", DEFAULT_SPACE)
                )
        return conditions


def parts_of(word: Word) -> tuple[Var, Var, Var]:
    """Returns the variables for the predicate, subject and value of the metadata that the word stands for."""
    return Var(f"_{word.text} predicate"), Var(f"_{word.text} subject"), Var(f"_{word.text} value")
