"""Sorts the results of a query, and cuts out those that it shows."""

from collections.abc import Callable
from functools import partial
from itertools import groupby
from typing import TypeAlias

from smw_gardener.model.property_types import SORT_KEY
from smw_gardener.model.values import Boolean, Page, Text
from smw_gardener.wiki.queries.conditions import Step, steps
from smw_gardener.wiki.queries.facts import Facts
from smw_gardener.wiki.queries.matching import amount
from smw_gardener.wiki.queries.request import Request
from smw_gardener.wiki.queries.unsure import Unsure
from smw_gardener.wiki.queries.variants import Variant

Key: TypeAlias = tuple[float, str]

_DEFAULT_LIMIT, _MAX_LIMIT, _MAX_OFFSET = 50, 500, 4_500
_DESCENDING = {"": False, "asc": False, "ascending": False, "desc": True, "descending": True}
_SORTED_BYTES = 32
"""SMW sorts long texts by their start and a hash."""


def sort_steps(request: Request, facts: Facts) -> list[Step | None]:
    """What the query sorts by, where None is the result itself. A result needs a value of each of these properties."""
    paths = [steps(name, facts.schema) if name else None for name in request.listed("sort")]
    if any(path and (len(path) > 1 or path[0].is_inverse) for path in paths):
        raise Unsure("it sorts by a chain of properties or by an inverse one")
    return [path[0] if path else None for path in paths]


def shown(results: list[Page], request: Request, facts: Facts, variant: Variant) -> tuple[list[Page], bool]:
    """The results within the offset and the limit, in order, and whether more follow."""
    start, limit = request.number("offset", 0), request.number("limit", _DEFAULT_LIMIT)
    if start > _MAX_OFFSET or min(limit, len(results) - start) > _MAX_LIMIT:
        raise Unsure("it shows more results than SMW allows by default")
    try:
        ties, doubt = _sorted(results, request, facts), Unsure("its limit falls between results of equal rank")
    except Unsure as error:
        if error.pages and not request.settings.get("sort") and len(results) <= limit and not start:
            return variant.arranged(results), False
        if error.pages:
            raise
        ties, doubt = [results], error
    ordered: list[Page] = []
    for tie in ties:
        if any(len(ordered) < cut < len(ordered) + len(tie) for cut in (start, start + limit)):
            raise doubt
        ordered += variant.arranged(tie)
    return ordered[start : start + limit], len(ordered) > start + limit


def _sorted(results: list[Page], request: Request, facts: Facts) -> list[list[Page]]:
    """Groups of results of equal rank, in order."""
    if len(results) < 2:
        return [results]
    by, orders = sort_steps(request, facts), [order.lower() for order in request.listed("order")]
    if not _DESCENDING.keys() >= set(orders) or len(orders) > len(by):
        raise Unsure("it shows some of its results, in an order that is not known")
    ties = [results]
    for step, order in zip(by, [*orders, *[""] * len(by)], strict=False):
        key = partial(_value_key, facts, step.predicate) if step else partial(_page_key, facts)
        ties = [part for tie in ties for part in _split(tie, key, is_descending=_DESCENDING[order])]
    return ties


def _split(pages: list[Page], key: Callable[[Page], Key], *, is_descending: bool) -> list[list[Page]]:
    return [list(tie) for _, tie in groupby(sorted(pages, key=key, reverse=is_descending), key)]


def _page_key(facts: Facts, page: Page) -> Key:
    if page.is_anonymous and not facts.values(page, SORT_KEY):
        raise Unsure("it shows some of its results, and only SMW knows the order of subobjects that have no name")
    return 0, facts.sort_key(page)


def _value_key(facts: Facts, predicate: Page, page: Page) -> Key:
    match list(facts.values(page, predicate)):
        case [Page() as value]:
            return _page_key(facts, value)
        case [Text(text)] if len(text.encode()) <= _SORTED_BYTES:
            return 0, text
        case [Boolean(truth)]:
            return truth, ""
        case [value] if (number := amount(value)) is not None:
            return number, ""
    raise Unsure("it shows some of its results, sorted by a property with several values or long texts")
