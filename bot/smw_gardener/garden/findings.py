"""All that a pass has to report beside its edits."""

from collections.abc import Iterator

from smw_gardener.garden.garden import Garden
from smw_gardener.garden.planning.partial_read import PartialRead
from smw_gardener.garden.planning.violations import Violations
from smw_gardener.garden.reasoning import premises
from smw_gardener.garden.result import Result
from smw_gardener.model.errors import Problem
from smw_gardener.model.facts import SUBPROPERTY_OF
from smw_gardener.model.values import CATEGORY, PROPERTY, Page


def add_findings(garden: Garden, result: Result, caution: PartialRead) -> None:
    unsure = set(map(garden.site.title, caution.outdated))
    result.violations = [violation for violation in Violations(garden).all() if violation.title not in unsure]
    result.unwritten = sorted(garden.remarks.unwritten())
    stale = list(garden.remarks.problems())
    problems = [*result.problems, *reading_problems(garden), *caution.problems(), *stale]
    result.stats["stale"] = len(stale)
    result.problems = list(dict.fromkeys(problems))


def reading_problems(garden: Garden) -> Iterator[Problem]:
    """What is wrong with the wiki's pages or with the rules."""
    yield from (*garden.news, *garden.wiki.problems, *garden.program.problems)
    for loop in garden.context.schema.redirects.loops:
        titles = [garden.site.title(page) for page in (*loop, loop[0])]
        yield Problem(titles[0], f"Redirects run in a loop: {' → '.join(titles)}. Point one of them at a real page.")
    yield from _unit_clashes(garden)
    ignored: list[Problem] = []
    for page in garden.pages.using(garden.context.vocabulary.properties.values()):
        if page.namespace in (CATEGORY, PROPERTY) and (reading := garden.pages.reading(page)):
            premises.asserted(reading, garden.context, ignored)
    yield from sorted(ignored, key=lambda problem: (problem.source, problem.message))


def _unit_clashes(garden: Garden) -> Iterator[Problem]:
    """A property passes its values on to another as they are."""
    type_of, title = garden.context.schema.type_of, garden.site.title
    links = (SUBPROPERTY_OF, garden.context.vocabulary.properties["Equivalent to"])
    for page in sorted(name for name in garden.names if name.namespace == PROPERTY and type_of(name).unit):
        for _, link, other in garden.asserted(page):
            if link in links and isinstance(other, Page) and type_of(other).unit not in ("", type_of(page).unit):
                fault = f"Its main unit is {type_of(page).unit}, and that of {title(other)} is {type_of(other).unit}"
                yield Problem(
                    title(page), f"{fault}, so equal amounts count as different. Give both the same main unit."
                )
