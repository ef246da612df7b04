"""Finds the faults in a wiki's redirects, categories and properties that no constraint warns of."""

from collections.abc import Iterator

from smw_gardener.garden.reasoning import premises
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.reasoning.subproperties import Subproperties
from smw_gardener.garden.reasoning.suspension.declarations import Declarations
from smw_gardener.model.errors import Problem
from smw_gardener.model.values import CATEGORY, PROPERTY, Page


def schema_problems(snapshot: Snapshot) -> list[Problem]:
    of_types = [*Subproperties(snapshot).problems(Declarations(snapshot).described), *_unit_clashes(snapshot)]
    return [*_redirect_loops(snapshot), *of_types, *_ignored_vocabulary(snapshot)]


def _redirect_loops(snapshot: Snapshot) -> Iterator[Problem]:
    for loop in snapshot.context.schema.redirects.loops:
        if any(page in snapshot.pages.withheld for page in loop):
            continue
        titles = [snapshot.site.title(page) for page in (*loop, loop[0])]
        yield Problem(titles[0], f"Redirects run in a loop: {' → '.join(titles)}. Point one of them at a real page.")


def _unit_clashes(snapshot: Snapshot) -> Iterator[Problem]:
    """Finds the properties that are equivalent to one with another main unit, as nothing converts them."""
    type_of, title = snapshot.context.schema.type_of, snapshot.site.title
    equivalent = snapshot.context.vocabulary.properties["Equivalent to"]
    for page in sorted(name for name in snapshot.names if name.namespace == PROPERTY and type_of(name).unit):
        for _, link, other in snapshot.asserted(page):
            if link == equivalent and isinstance(other, Page) and type_of(other).unit not in ("", type_of(page).unit):
                fault = f"Its main unit is {type_of(page).unit}, and that of {title(other)} is {type_of(other).unit}"
                message = f"{fault}, so equal amounts count as different. Give both the same main unit."
                yield Problem(title(page), message)


def _ignored_vocabulary(snapshot: Snapshot) -> list[Problem]:
    ignored: list[Problem] = []
    for page in snapshot.pages.using(snapshot.context.vocabulary.properties.values()):
        if page.namespace in (CATEGORY, PROPERTY) and (reading := snapshot.pages.reading(page)):
            premises.asserted(reading, snapshot.context, ignored)
    return sorted(ignored, key=lambda problem: (problem.source, problem.message))
