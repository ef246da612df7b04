"""The wiki's concepts. Anyone can edit them, so a bad one only puts its own members in doubt."""

from collections.abc import Iterator
from dataclasses import dataclass

from smw_gardener.garden.state.pages import Pages
from smw_gardener.model.doubt import ANY, Cause, maybe
from smw_gardener.model.errors import Origin, Problem, RuleError
from smw_gardener.model.facts import IN_CATEGORY, Fact
from smw_gardener.model.rules import Program, Row, Rule, atoms
from smw_gardener.model.values import CONCEPT, Page
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.ask.concept import category_rule, compile_concept, parse_concept
from smw_gardener.syntax.ask.relations import CONCEPT_IN, CONCEPT_MEMBER
from smw_gardener.syntax.ask.tree import Node
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context


def concept_row(fact: Fact) -> Row | None:
    """What stands in for the fact, if it puts a concept in a category: that is about its members, not its page."""
    is_about_members = fact.predicate == IN_CATEGORY and fact.subject.namespace == CONCEPT
    return Row(CONCEPT_IN, (fact.subject, fact.value)) if is_about_members and not fact.subject.subobject else None


@dataclass(frozen=True)
class _Definition:
    query: str
    origin: Origin


class Concepts:
    """Only those concepts are computed that are in a category, or that a rule or query reads."""

    def __init__(self, pages: Pages, context: Context) -> None:
        self._pages, self._context = pages, context
        self._in_categories: list[Page] = []
        self._definitions = dict(self._read())
        self.trees: dict[Page, Node] = {}
        """The definitions that can be read."""
        self._left_out: dict[Page, str] = {}
        self._compiled: dict[Page, Program] = {}
        self._unread = pages.unread()
        for page, definition in self._definitions.items():
            try:
                self.trees[page] = parse_concept(Builder(context, "", definition.origin), definition.query)
            except RuleError as error:
                self._left_out[page] = f"{error.fault} {error.remedy}"

    @property
    def any_in_category(self) -> bool:
        return bool(self._in_categories)

    def added_to(self, program: Program) -> Program:
        """The program, with the concepts that it needs. Any page may be in one that has no definition in force."""
        result = Program()
        result.extend(program)
        for page in self._in_categories:
            result.extend(category_rule(page, Origin(self._context.site.title(page)), self._context))
        wanted, used = self._read_by(result.rules), set[Page]()
        for page in wanted:
            if page not in used:
                used.add(page)
                compiled = self._program(page) or self._in_doubt(page)
                result.extend(compiled)
                wanted += self._read_by(compiled.rules)
        for page in (page for page in self._left_out if page not in used):
            origin = self._definitions[page].origin
            message = f"The concept is left out: {self._left_out[page]}"
            result.problems.append(Problem(origin.source, message, origin.line))
        return result

    @property
    def clauses(self) -> list[Rule]:
        """Those of the concepts that have been needed."""
        return [rule for compiled in self._compiled.values() for rule in compiled.rules]

    def why_missing(self, page: Page) -> str:
        """Why the concept has no definition in force, or "" if it has one."""
        title = self._context.site.title
        if page in self._left_out:
            return f"{title(page)} is left out: {self._left_out[page]}"
        if page in self._unread:
            return f"{title(page)} could not be read: {self._unread[page].rstrip('.')}."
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
            if (call or reading.gap) and any(map(concept_row, reading.facts)) and not reading.redirect:
                self._in_categories.append(reading.page)
            if call and not reading.redirect:
                origin = Origin(self._context.site.title(reading.page), call.line)
                yield reading.page, _Definition(call.arguments.get("1", ""), origin)

    def _program(self, page: Page) -> Program | None:
        if self.why_missing(page):
            return None
        if page not in self._compiled:
            definition = self._definitions[page]
            try:
                self._compiled[page] = compile_concept(page, definition.query, definition.origin, self._context)
            except RuleError as error:
                self._left_out[page] = f"{error.fault} {error.remedy}"
        return self._compiled.get(page)

    def _in_doubt(self, page: Page) -> Program:
        cause = Cause(self._context.site.title(page), f"{self.why_missing(page)} Its members are in doubt.")
        return Program(rows=[maybe(Row(CONCEPT_MEMBER, (page, ANY)), cause)], suspended=[cause])

    def _read_by(self, rules: list[Rule]) -> list[Page]:
        read = dict.fromkeys(a.args[0] for rule in rules for a in atoms(rule.body) if a.relation == CONCEPT_MEMBER)
        pages = [page for page in read if isinstance(page, Page)]
        return pages if len(pages) == len(read) else [*pages, *self._definitions]
