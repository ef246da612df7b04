"""What the wiki lets visitors read: people who are not logged in."""

from collections.abc import Iterable, Sequence
from functools import partial
from http import HTTPStatus

from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki.live import replies
from smw_gardener.wiki.live.api import Api, ApiError, Hiccup, Json
from smw_gardener.wiki.live.pages import batches, listed_page
from smw_gardener.wiki.protocol import ReadersUnknown

_TRIAL_NAME = "Gardener trial"
_TITLES_AT_ONCE = 50  # the limit for a visitor


def restricted_namespaces(api: Api, site: Site) -> frozenset[int] | None:
    """Finds the namespaces that visitors are refused, or None if they are refused all. Raises ReadersUnknown.

    No setting of the wiki tells this, so it tries one title in each namespace. The page need not exist.
    """
    trials = [Page(space.number, _TRIAL_NAME) for space in site.namespaces if space.number >= 0]
    refused = refused_pages(api, site, trials)
    if len(refused) == len(trials):
        return None
    return frozenset(page.namespace for page in refused)


def refused_pages(api: Api, site: Site, pages: Iterable[Page]) -> set[Page]:
    """Finds those of the pages that the wiki does not say a visitor may read. Raises ReadersUnknown."""
    refused: set[Page] = set()
    for batch in batches(pages, _TITLES_AT_ONCE):
        entries = api.retrying(partial(_ask, api, list(map(site.title, batch))))
        allowed = {listed_page(entry, site) for entry in entries if entry.get("actions", {}).get("read")}
        refused.update(page for page in batch if page not in allowed)
    return refused


def _ask(api: Api, titles: Sequence[str]) -> list[Json]:
    """Asks what a visitor may do with each title. A private wiki tells nothing.

    With origin=*, MediaWiki sets aside whatever login a request has, so this holds for OAuth and single sign-on too.
    """
    query = {"action": "query", "formatversion": 2, "meta": "userinfo", "prop": "info", "intestactions": "read"}
    response = api.transport.call({**query, "titles": titles, "origin": "*"})
    reply = replies.json_of(response)
    if error := replies.error_in(reply):
        failure = replies.api_failure(api.url, error, response)
        if not isinstance(failure, ApiError):
            raise failure
        if failure.code == "readapidenied":
            return []
        raise ReadersUnknown(f"{api.url} does not tell what visitors may read: {failure.info} ({failure.code}).")
    replies.check_not_busy(response)
    if response.status_code != HTTPStatus.OK:
        raise ReadersUnknown(f"{api.url} answered with HTTP {response.status_code} when asked what visitors may read.")
    match reply:
        case {"query": {"userinfo": {"anon": True}, "pages": list(entries)}}:
            return entries
        case {"query": {"userinfo": _}}:
            raise ReadersUnknown(f"{api.url} keeps the bot logged in when it asks what visitors may read.")
    raise Hiccup("its reply was cut short, or was not the API's", response)
