"""Finds and heals properties whose old type is still in the web server's cache.

SMW keeps each property's type in MediaWiki's main cache for a week (SpecificationLookup). A new type takes effect in
a job (ChangePropagationDispatchJob), which clears that entry. But a job on the command line cannot reach APCu, the
cache that the installer picks. The web server then looks for the values in the old type's table and finds none, and
it files the values of pages that are saved meanwhile under the old type. Purging the property's page clears the entry.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from smw_gardener.model.values import PROPERTY, Page
from smw_gardener.wiki.live import ask
from smw_gardener.wiki.live.api import Api, ApiError
from smw_gardener.wiki.live.approvals import Approvals
from smw_gardener.wiki.live.pages import Pages
from smw_gardener.wiki.live.siteinfo import SiteInfo

STALE = (
    "the web server's cache still has its old type, which hides its values; purge this page, "
    "or let a run that saves do so"
)
MISFILED = "SMW stored one of its values under the property's old type; purge this page, or let a run that saves do so"
_UNTYPED = "Gardener probe without a type"


@dataclass
class Healing:
    unreadable: dict[Page, str] = field(default_factory=dict)
    """The pages that cannot be read until they are purged, each with the reason."""
    changed: set[Page] = field(default_factory=set)
    """The pages about which the wiki now says something else than before."""


def postponed(api: Api, info: SiteInfo) -> set[Page]:
    """The properties and categories whose latest edit SMW holds back until its jobs have run."""
    return {ask.page_of_result(result, info.site) for result in ask.results(api, "[[Change propagation::+]]")}


def stale_properties(api: Api, info: SiteInfo) -> list[Page]:
    """The properties that the web server treats by another type than the store has for them."""
    waiting = postponed(api, info)  # to ask for the type of these would put the old one into the cache
    declared: dict[str, set[str]] = {}
    for result in ask.results(api, f"[[{info.site.namespace_name(PROPERTY)}:+]]", "Has type"):
        page = ask.page_of_result(result, info.site)
        if result["exists"] and not page.subobject and page not in waiting:
            declared[page.name] = {iri.rpartition("#")[2] for iri in result["values"]}
    in_use = ask.types_in_use(api, [_UNTYPED, *declared])
    default = in_use.get(_UNTYPED.replace(" ", "_"), "_wpg")
    stale = []
    for name, types in declared.items():
        used = in_use.get(name.replace(" ", "_"))  # SMW's own properties have other keys, and fixed types
        if used and used not in (types or {default}):
            stale.append(Page(PROPERTY, name))
    return stale


def heal(api: Api, info: SiteInfo, pages: Pages, unreadable: Mapping[Page, str], *, may_purge: bool) -> Healing:
    """Purges what is stale, as far as it may. `unreadable` is what the last call left."""
    stale: set[Page] = set()
    try:
        stale = set(stale_properties(api, info))
        healed = {page for page, reason in unreadable.items() if reason == STALE} - stale
        misfiled = {page for page, reason in unreadable.items() if reason == MISFILED}
        if may_purge:
            under_old_type = {page: _users(api, info, page) for page in stale}
            for page in pages.purge(sorted(stale)):
                misfiled |= _holders(under_old_type[page] - _users(api, info, page))
                healed.add(page)
            if healed & stale:  # with several web servers, a purge clears the cache of only one
                healed -= set(stale_properties(api, info))
        changed = healed.union(*(_holders(_users(api, info, page)) for page in healed))
    except (ApiError, ask.TooManyResults):  # a wiki can turn its queries off
        return Healing(dict(unreadable) | dict.fromkeys(stale, STALE))
    restored = pages.purge(Approvals(api, info).safe_to_purge(misfiled, pages)) if may_purge else set()
    left = dict.fromkeys(misfiled - restored, MISFILED) | dict.fromkeys(stale - healed, STALE)
    return Healing(left, changed | restored)


def _users(api: Api, info: SiteInfo, prop: Page) -> set[Page]:
    """The subjects that have a value of the type by which the web server treats the property."""
    return {ask.page_of_result(result, info.site) for result in ask.results(api, f"[[{prop.name}::+]]")}


def _holders(subjects: Iterable[Page]) -> set[Page]:
    return {subject.base for subject in subjects}
