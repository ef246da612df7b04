"""All that a pass has to report beside its edits."""

from collections.abc import Iterator

from smw_gardener.garden.garden import Garden
from smw_gardener.garden.planning.caution import Caution
from smw_gardener.garden.planning.violations import Violations
from smw_gardener.garden.reasoning import premises
from smw_gardener.garden.result import Result
from smw_gardener.model.errors import Problem
from smw_gardener.model.values import CATEGORY, PROPERTY


def add_findings(garden: Garden, result: Result, caution: Caution) -> None:
    unsure = set(map(garden.site.title, caution.outdated))
    result.violations = [violation for violation in Violations(garden).all() if violation.title not in unsure]
    result.unwritten = sorted(garden.remarks.unwritten())
    problems = [*result.problems, *reading_problems(garden), *caution.problems(), *garden.remarks.problems()]
    result.problems = list(dict.fromkeys(problems))


def reading_problems(garden: Garden) -> Iterator[Problem]:
    """What is wrong with the wiki's pages or with the rules."""
    yield from (*garden.news, *garden.wiki.problems, *garden.program.problems)
    for loop in garden.context.schema.redirects.loops:
        titles = [garden.site.title(page) for page in (*loop, loop[0])]
        yield Problem(titles[0], f"Redirects run in a loop: {' → '.join(titles)}. Point one of them at a real page.")
    ignored: list[Problem] = []
    for page in garden.pages.using(garden.context.vocabulary.properties.values()):
        if page.namespace in (CATEGORY, PROPERTY) and (reading := garden.pages.reading(page)):
            premises.asserted(reading, garden.context, ignored)
    yield from sorted(ignored, key=lambda problem: (problem.source, problem.message))
