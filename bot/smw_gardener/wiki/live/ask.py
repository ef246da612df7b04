"""Gets all results of a query from SMW's `action=ask`, also where SMW stops paging."""

import re
from collections.abc import Iterable

from smw_gardener.model.errors import WikiError
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki.live.api import Api, Json
from smw_gardener.wiki.live.pages import batches, page_of

_RESULTS_AT_ONCE = 500
_PRINTOUTS_AT_ONCE = 250
_PLAIN_START = re.compile(r"\w[\w ,.()'/-]*")


class TooManyResults(WikiError):
    """A query has more results than SMW gives, and they could not be divided."""


def results(api: Api, condition: str, printout: str = "") -> list[Json]:
    """Every result, as SMW serialises it. It also has the "values" of `printout`, and their "type".

    Where paging ends too early, the query is divided by sort key, and a result may then come twice.
    Raises ApiError if SMW refuses the query.
    """
    column = f"|?{printout}=values" if printout else ""
    found: list[Json] = []
    ranges = [("", "")]
    cuts: set[str] = set()
    while ranges:
        lower, upper = ranges.pop()
        part, is_complete = _paged(api, condition + _range(lower, upper) + column)
        if is_complete:
            found += part
            continue
        cut = _sort_key(part[len(part) * 3 // 4]) if part else ""
        if not cut or cut in cuts:
            raise TooManyResults(f"SMW gives only {len(part):,} results of {condition}. Raise $smwgQUpperbound.")
        cuts.add(cut)
        ranges += [(cut, upper), (lower, cut)]
    return found


def has_results(api: Api, condition: str) -> bool:
    return bool(api.call("ask", query=f"{condition}|limit=1")["query"]["results"])


def page_of_result(result: Json, site: Site) -> Page:
    """The page or subobject that a result or a value names. SMW gives a subobject's underscores as spaces."""
    title, _, subobject = result["fulltext"].partition("#")
    return page_of(title, site, result["namespace"])._replace(subobject=subobject)


def types_in_use(api: Api, names: Iterable[str]) -> dict[str, str]:
    """The key of the type by which the web server treats each property, such as "_num", by the property's key."""
    types = {}
    for batch in batches(names, _PRINTOUTS_AT_ONCE):
        query = "|".join(["[[Main Page]]", "limit=0", *(f"?{name}" for name in batch)])
        for column in api.call("ask", query=query)["query"]["printrequests"]:
            if column["key"] and not column["redi"]:
                types[column["key"]] = column["typeid"]
    return types


def _range(lower: str, upper: str) -> str:
    """The condition that a result's sort key lies between two bounds, of which either may be empty."""
    at_least = f"[[≥{lower}]]" if lower else ""
    below = f"[[<<{upper}]]" if upper else ""
    return at_least + below


def _paged(api: Api, query: str) -> tuple[list[Json], bool]:
    """The results that paging reaches, and whether those are all."""
    found: list[Json] = []
    titles: set[str] = set()
    offset = 0
    while True:
        reply = api.call("ask", query=f"{query}|limit={_RESULTS_AT_ONCE}|offset={offset}", api_version=3)
        answer = reply["query"]
        # Past $smwgQUpperbound, SMW starts again at the first result. Past $smwgQMaxLimit, it gives none.
        if answer["meta"]["offset"] != offset or (offset and not answer["meta"]["count"]):
            return found, False
        part = [result for entry in answer["results"] for result in entry.values()]
        # Results with equal sort keys can change places between two requests. If one comes twice, another is lost.
        if not titles.isdisjoint(result["fulltext"] for result in part):
            return found, False
        titles.update(result["fulltext"] for result in part)
        kind = answer["printrequests"][-1]["typeid"]
        found += [result | {"values": dict(result["printouts"]).get("values", []), "type": kind} for result in part]
        if "query-continue-offset" not in reply:
            return found, True
        offset = reply["query-continue-offset"]


def _sort_key(result: Json) -> str:
    """A guess at what SMW sorts a result by. A wrong guess only divides a range less evenly."""
    name = result["fulltext"].partition(":")[2] if result["namespace"] else result["fulltext"]
    start = _PLAIN_START.search(result["displaytitle"] or name)
    return start[0].strip() if start else ""
