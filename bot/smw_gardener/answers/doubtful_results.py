"""The part of a query's answer that is in doubt."""

from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass

from smw_gardener.answers.stable_answers import StableAnswer
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.model.doubt import ANY, Cause, is_unknown_subobject
from smw_gardener.model.rules import Atom, Row
from smw_gardener.model.values import Page

ANY_PAGE = "any page"


@dataclass(frozen=True, order=True)
class DoubtfulResult:
    """A page that may be a result, or a result that may have further values in one column."""

    title: str
    """ANY_PAGE if unread text or a suspended rule could make a result of a page that nothing names."""
    printout: str
    """The column's label, or nothing if it is in doubt whether the page is a result at all."""
    causes: tuple[Cause, ...]


def is_open_ended(in_doubt: Iterable[DoubtfulResult]) -> bool:
    """Whether any page may be a result, so that what is in doubt cannot be counted."""
    return any(item.title == ANY_PAGE for item in in_doubt)


def doubtful_pages(closure: Closure | StableAnswer, answer: Atom, results: Set[Page]) -> list[DoubtfulResult]:
    """Lists the pages that are not among the results, and may belong there."""
    rows = {row.values[0]: row for row in closure.maybe_rows(answer.relation, None)}
    found = []
    for page, row in rows.items():
        if page == ANY:
            found.append(DoubtfulResult(ANY_PAGE, "", closure.causes(row)))
        elif not isinstance(page, Page) or page in results:
            continue
        elif not is_unknown_subobject(page):
            found.append(DoubtfulResult(closure.site.title(page), "", closure.causes(row)))
        elif page.base not in rows or page.base in results:
            found.append(DoubtfulResult(f"{closure.site.title(page.base)}#…", "", closure.causes(row)))
    return sorted(found)


def doubtful_columns(
    closure: Closure | StableAnswer, lookups: Mapping[str, Atom], results: list[Page]
) -> Iterator[DoubtfulResult]:
    """Finds the results that may have more values than are shown. `lookups` has each column's relation, by label."""
    for page in results if closure.has_doubt else ():
        for label, lookup in lookups.items():
            rows = (Row(row.relation, (page, row.values[1])) for row in closure.maybe_rows(lookup.relation, page, None))
            if row := next(filter(closure.is_in_doubt, rows), None):
                yield DoubtfulResult(closure.site.title(page), label, closure.causes(row))
