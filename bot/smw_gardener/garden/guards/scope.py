"""Which pages the config lets the bot write to."""

import re
from collections.abc import Callable
from fnmatch import translate

from smw_gardener.garden.garden import Garden
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, Fact
from smw_gardener.model.rules import FACT, Row
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import CATEGORY, MAIN, Page
from smw_gardener.model.wording import suggestion

_Test = Callable[[Page], bool]


def scope_test(garden: Garden) -> Callable[[Page], bool]:
    """A page is in scope if it passes every list that is given. Membership of a category may be inferred."""
    scope, site = garden.settings.scope, garden.site

    def matcher(namespaces: tuple[str, ...], categories: tuple[str, ...], titles: tuple[str, ...]) -> list[_Test]:
        numbers = {_namespace(name, site) for name in namespaces}
        classes = [_category(name, garden) for name in categories]
        pattern = re.compile("|".join(translate(_spelled(title, site).replace("[", "[[]")) for title in titles))
        tests: list[tuple[object, _Test]] = [
            (numbers, lambda page: page.namespace in numbers),
            (classes, lambda page: any(_is_in(page, category, garden) for category in classes)),
            (titles, lambda page: bool(pattern.match(site.title(page)))),
        ]
        return [test for given, test in tests if given]

    required = matcher(scope.namespaces, scope.categories, scope.titles)
    barred = matcher(scope.except_namespaces, scope.except_categories, scope.except_titles)
    return lambda page: all(test(page) for test in required) and not any(test(page) for test in barred)


def _is_in(page: Page, category: Page, garden: Garden) -> bool:
    return any(garden.engine.find(Row.of(Fact(page, link, category))) for link in (IN_CATEGORY, SUBCATEGORY_OF))


def _namespace(name: str, site: Site) -> int:
    if re.fullmatch(r"[0-9]{1,9}", name):
        return int(name)
    number = MAIN if name.lower().strip("()") in ("", "main") else site.namespace_number(name.removesuffix(":"))
    if number is None:
        hint = suggestion(name, ["Main", *(space.name for space in site.namespaces)]) or " Give its name or number."
        raise InputError(f'In the config, scope: the wiki has no namespace "{name}".{hint}')
    return number


def _category(name: str, garden: Garden) -> Page:
    try:
        category = garden.context.category(name)
    except BadValue as error:
        raise InputError(f"In the config, scope: {error}. Give the name of a category.") from None
    if category not in garden.names and not any(garden.engine.rows(FACT, IN_CATEGORY, None, category)):
        hint = suggestion(category.name, sorted(known.name for known in garden.names if known.namespace == CATEGORY))
        garden.news.append(Problem("In the config, scope", f"The wiki has no {garden.site.title(category)}.{hint}"))
    return category


def _spelled(pattern: str, site: Site) -> str:
    """A title with * and ?, spelled as the wiki spells titles."""
    try:
        return site.title(site.page(pattern))
    except BadValue as error:
        raise InputError(f"In the config, scope: {error}. Give a title, with * for any text.") from None
