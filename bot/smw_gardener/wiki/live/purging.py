"""Has the wiki parse and store pages again, within the account's rate limit."""

from collections.abc import Iterator, Sequence

from smw_gardener.wiki.live.api import Api, ApiError, Hiccup, Json
from smw_gardener.wiki.live.transport import NoReply

_AT_ONCE = 25


def purge(api: Api, titles: Sequence[str]) -> Iterator[Json]:
    """Yields the API's entry for each page that was purged. It never waits: at the limit or a fault, it stops."""
    while batch := titles[: min(_AT_ONCE, api.purges.left())]:
        titles = titles[len(batch) :]
        try:
            reply = api.call_once("purge", {"titles": batch, "forcelinkupdate": True, "errorformat": "plaintext"})
        except (ApiError, Hiccup, NoReply):
            return
        api.purges.use(len(batch))
        if any(warning["code"] == "ratelimited" for warning in reply.get("warnings", ())):
            api.purges.use_up()
        yield from (entry for entry in reply["purge"] if entry.get("purged") and entry.get("linkupdate"))
