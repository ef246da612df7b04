"""Which pages the config lets the bot write to."""

import re
from collections.abc import Callable, Iterator, Set
from typing import TypeAlias

from smw_gardener.engine.engine import Held
from smw_gardener.garden.config import names, settings
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, in_category
from smw_gardener.model.rules import FACT, Row
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, Page
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.context import Context

_Test: TypeAlias = Callable[[Page], bool]


class Scope:
    """Holds the pages that pass every list that the config gives. Raises InputError for a bad list.

    `terms` are the wiki's categories and properties. `rows` looks up the closure, as membership may be inferred. A page
    that may be in a barred category, for all that is known, is barred.
    """

    def __init__(
        self,
        config: settings.PageLists,
        context: Context,
        terms: Set[Page],
        rows: Callable[..., Iterator[Held]],
        is_in_doubt: Callable[[Row], bool] = lambda _: False,
    ) -> None:
        self._context, self._site, self._terms, self._rows = context, context.site, terms, rows
        self.problems: list[Problem] = []
        self._required = self._tests(config.namespaces, config.categories, config.titles)
        self._barred = self._tests(config.except_namespaces, config.except_categories, config.except_titles)
        if barred := [self._context.category(name) for name in config.except_categories]:
            self._barred.append(lambda page: any(is_in_doubt(Row.of(in_category(page, one))) for one in barred))

    def __contains__(self, page: object) -> bool:
        if not isinstance(page, Page):
            return False
        return all(test(page) for test in self._required) and not any(test(page) for test in self._barred)

    def _tests(self, namespaces: tuple[str, ...], categories: tuple[str, ...], titles: tuple[str, ...]) -> list[_Test]:
        tests: list[_Test] = []
        if namespaces:
            numbers = {names.namespace_number(name, self._site, "scope") for name in namespaces}
            tests.append(lambda page: page.namespace in numbers)
        if categories:
            classes = [self._category(name) for name in categories]
            tests.append(lambda page: any(self._is_in(page, category) for category in classes))
        if titles:
            pattern = re.compile("|".join(names.title_regex(title, self._site, "scope") for title in titles))
            tests.append(lambda page: bool(pattern.match(self._site.title(page))))
        return tests

    def _is_in(self, page: Page, category: Page) -> bool:
        return any(any(self._rows(FACT, link, page, category)) for link in (IN_CATEGORY, SUBCATEGORY_OF))

    def _category(self, name: str) -> Page:
        try:
            category = self._context.category(name)
        except BadValue as error:
            raise InputError(f"In the config, scope: {error}. Give the name of a category.") from None
        if category not in self._terms and not any(self._rows(FACT, IN_CATEGORY, None, category)):
            hint = suggestion(category.name, sorted(term.name for term in self._terms if term.namespace == CATEGORY))
            message = f"The wiki has no {self._site.title(category)}.{hint}"
            self.problems.append(Problem("In the config, scope", message))
        return category
