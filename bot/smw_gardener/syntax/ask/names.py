"""Parses the names in a query: categories, and chains of properties."""

from smw_gardener.model.languages import language
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.syntax.ask.tree import Link, Step, is_inverse
from smw_gardener.syntax.ask.values import fields_of
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Misfit


def value_type(step: Step) -> Page | None:
    """Returns the property whose type the step's values have, or None if they are pages in any case."""
    return None if is_inverse(step) else step.predicate


def _in_english(name: str) -> str:
    """Translates one of SMW's own properties that is named in another language, as in `A le type@fr`."""
    label, at, code = name.rpartition("@")
    return language(code).properties.get(label, name) if at else name


class NameParser:
    """Resolves categories and properties. A bad name raises BadValue.

    In a rule, the use of a classical negation makes it a violation to hold both it and its positive.
    """

    def __init__(self, builder: Builder, is_rule: bool = False) -> None:
        self._builder, self._context, self._is_rule = builder, builder.context, is_rule

    def category(self, text: str) -> Page:
        return self._signed(text, self._context.category(text.removeprefix("¬")).base)

    def steps(self, text: str, holder: Page | None = None) -> list[Step]:
        """Parses a chain such as `Located in.-Capital`.

        It starts at a page, or at a value of the record property `holder`.
        """
        steps: list[Step] = []
        for name in text.split("."):
            if steps:
                self.check_can_go_on(holder)
            if not name.strip():
                raise BadValue("the name of a property is missing")
            steps.append(self._step(name.strip(), holder))
            holder = value_type(steps[-1])
        return steps

    def check_can_go_on(self, predicate: Page | None) -> None:
        """Obstructs the rule unless a chain or a subquery can say more about the property's values."""
        if predicate and not fields_of(self._context, predicate):
            self._check_takes_pages(predicate, "no chain or subquery can follow it")

    def _step(self, name: str, holder: Page | None) -> Step:
        bare = name.removeprefix("-").strip()
        predicate = self._signed(bare, self._context.predicate(_in_english(bare.removeprefix("¬"))))
        if holder and (fields := fields_of(self._context, holder)):
            for field in fields:
                if field.predicate == predicate and bare == name:
                    return field
            listed = ", ".join(field.predicate.name for field in fields)
            fault = f'{self._context.site.title(holder)} has no field "{name}"; its fields are {listed}'
            self._builder.obstruct(Misfit(holder, fault))
        if bare != name:
            self._check_takes_pages(predicate, "it has no inverse")
        return Link(predicate, inverse=bare != name)

    def _check_takes_pages(self, predicate: Page, consequence: str) -> None:
        if (kind := self._context.schema.type_of(predicate).name) != "Page":
            fault = f"{self._context.site.title(predicate)} has the type {kind}, not Page, so {consequence}"
            self._builder.obstruct(Misfit(predicate, fault))

    def _signed(self, text: str, term: Page) -> Page:
        """Resolves a classical negation. `¬Hobby` is another spelling of `Not Hobby`."""
        redirects = self._context.schema.redirects
        positive = term if text.startswith("¬") else None
        if not positive and term.name.startswith("Not "):
            named = self._context.site.page(f"{self._context.site.namespace_name(term.namespace)}:{term.name[4:]}")
            positive = named if named.name == term.name[4:] and redirects.term(named) == named else None
        if not positive:
            return term
        if self._is_rule:
            return self._builder.opposite(positive)
        return redirects.term(Page(positive.namespace, f"Not {positive.name}"))
