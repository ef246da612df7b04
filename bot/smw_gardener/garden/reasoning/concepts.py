"""The wiki's concepts. Anyone can edit them, so a bad one is a problem to report, and never stops a pass."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from smw_gardener.engine.refusals import Refused
from smw_gardener.garden.state.pages import Pages
from smw_gardener.model.errors import Origin, Problem, RuleError
from smw_gardener.model.facts import IN_CATEGORY, Fact
from smw_gardener.model.rules import Program, Row, Rule, atoms
from smw_gardener.model.values import CONCEPT, Page
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.ask.concept import compile_concept, parse_concept, self_denying
from smw_gardener.syntax.ask.relations import CONCEPT_IN, CONCEPT_MEMBER
from smw_gardener.syntax.ask.tree import Node
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context

T = TypeVar("T")


def concept_row(fact: Fact) -> Row | None:
    """What stands in for the fact, if it puts a concept in a category: that is about its members, not its page."""
    is_about_members = fact.predicate == IN_CATEGORY and fact.subject.namespace == CONCEPT
    return Row(CONCEPT_IN, (fact.subject, fact.value)) if is_about_members and not fact.subject.subobject else None


@dataclass(frozen=True)
class _Definition:
    query: str
    origin: Origin
    is_in_category: bool


class Concepts:
    """Only those concepts are computed that are in a category, or that a rule or query reads."""

    def __init__(self, pages: Pages, context: Context) -> None:
        self._pages, self._context = pages, context
        self._definitions = dict(self._read())
        self.trees: dict[Page, Node] = {}
        """The definitions that can be read."""
        self._left_out: dict[Page, str] = {}
        self._compiled: dict[Page, Program] = {}
        self._used: list[Page] = []
        for page, definition in self._definitions.items():
            try:
                self.trees[page] = parse_concept(Builder(context, "", definition.origin), definition.query)
            except RuleError as error:
                self._left_out[page] = f"{error.fault} {error.remedy}"
        for page in self_denying(self.trees):
            del self.trees[page]
            self._left_out[page] = "it depends on its own absence. Take the NOT out of the cycle of concepts."

    @property
    def any_in_category(self) -> bool:
        return any(definition.is_in_category for definition in self._definitions.values())

    def added_to(self, program: Program) -> Program:
        """The program, with the concepts that it needs."""
        result = Program()
        result.extend(program)
        wanted = [page for page, definition in self._definitions.items() if definition.is_in_category]
        wanted += self._read_by(program.rules, result.problems)
        self._used = []
        for page in wanted:
            if page not in self._used and (compiled := self._program(page)):
                self._used.append(page)
                result.extend(compiled)
                wanted += self._read_by(compiled.rules, result.problems)
        for page, cause in self._left_out.items():
            origin = self._definitions[page].origin
            result.problems.append(Problem(origin.source, f"The concept is left out: {cause}", origin.line))
        return result

    def reason(self, attempt: Callable[[], T]) -> T:
        """Runs `attempt`, which gives the engine a program from `added_to`, without concepts that make it refuse."""
        while True:
            try:
                return attempt()
            except Refused as refusal:
                if not self._used:
                    raise
                named = [page for page in self._used if self._is_named(page, refusal)]
                culprit = named[0] if named else self._culprit(self._used, attempt)
                self._left_out[culprit] = f"{self._cause(culprit, refusal)} {refusal.remedy}"

    def why_missing(self, page: Page) -> str:
        """Why the concept has no definition in force, or "" if it has one."""
        title = self._context.site.title
        if page in self._left_out:
            return f"{title(page)} is left out: {self._left_out[page]}"
        if page in self._definitions:
            return ""
        if (reading := self._pages.reading(page)) and reading.gap:
            return f"The definition of {title(page)} could not be read: {reading.gap.rstrip('.')}."
        hint = suggestion(title(page), map(title, self._definitions)) or " Define it there with {{#concept: …}}."
        return f"{title(page)} is not defined.{hint}"

    def _read(self) -> Iterator[tuple[Page, _Definition]]:
        """As in SMW, the first `#concept` of a page counts."""
        for reading in self._pages.readings(CONCEPT):
            call = next((directive for directive in reading.directives if directive.name == "#concept"), None)
            if call and not reading.redirect:
                origin = Origin(self._context.site.title(reading.page), call.line)
                is_in_category = any(map(concept_row, reading.facts))
                yield reading.page, _Definition(call.arguments.get("1", ""), origin, is_in_category)

    def _program(self, page: Page) -> Program | None:
        if page in self._left_out or page not in self._definitions:
            return None
        if page not in self._compiled:
            definition = self._definitions[page]
            try:
                self._compiled[page] = compile_concept(page, definition.query, definition.origin, self._context)
            except RuleError as error:
                self._left_out[page] = f"{error.fault} {error.remedy}"
        return self._compiled.get(page)

    def _read_by(self, rules: list[Rule], problems: list[Problem]) -> list[Page]:
        read = {a.args[0]: rule for rule in rules for a in atoms(rule.body) if a.relation == CONCEPT_MEMBER}
        for page, rule in read.items():
            if isinstance(page, Page) and page not in self._definitions:
                problems.append(Problem(rule.origin.source, self.why_missing(page), rule.origin.line))
        pages = [page for page in read if isinstance(page, Page)]
        return pages if len(pages) == len(read) else list(self._definitions)

    def _is_named(self, page: Page, refusal: Refused) -> bool:
        return any(rule.origin == self._definitions[page].origin for rule in refusal.rules)

    def _cause(self, page: Page, refusal: Refused) -> str:
        is_own = refusal.origin == self._definitions[page].origin
        return refusal.fault if is_own else f'with it, the rule "{refusal.name}" is refused, as {refusal.fault}'

    def _culprit(self, suspects: list[Page], attempt: Callable[[], object]) -> Page:
        """The concept with which the refusal starts, found by halving. Raises Refused if none is to blame."""
        before, accepted, refused = self._left_out, -1, len(suspects)
        while refused - accepted > 1:
            count = 0 if accepted < 0 else (accepted + refused) // 2
            self._left_out = before | dict.fromkeys(suspects[count:], "")
            try:
                attempt()
                accepted = count
            except Refused:
                if not count:
                    raise
                refused = count
            finally:
                self._left_out = before
        return suspects[accepted]
