"""What the extension Approved Revs has approved. Readers see that revision of a page, so its facts count.

The API does not name the approved revision, and the log lacks the approvals that an approver's own edit makes. So it is
asked for through the parser.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta, timezone, tzinfo
from functools import cached_property, partial
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from smw_gardener.model.values import Page
from smw_gardener.wiki.live.api import Api, Json, timestamp
from smw_gardener.wiki.live.pages import Pages, batches, listed_page
from smw_gardener.wiki.live.siteinfo import SiteInfo
from smw_gardener.wiki.protocol import Document

EXTENSION = "ApprovedRevs"
RIGHT = "approverevisions"

_USERS, _GROUPS = "approvedrevs-approver-users", "approvedrevs-approver-groups"
_TRANSCLUDES_APPROVED_SINCE = 2
_CHARACTERS_AT_ONCE = 200_000  # escaped, they must stay below the wiki's limit on what a page includes
_SECONDS_TO_LOG = 2


class Approvals:
    """On a wiki without the extension, it makes no request and finds nothing."""

    def __init__(self, api: Api, info: SiteInfo) -> None:
        self._api, self._info, self._site = api, info, info.site
        self.is_installed = EXTENSION in info.extensions
        major = re.match(r"\d+", info.extensions.get(EXTENSION, ""))
        self.transcludes_approved = bool(major and int(major[0]) >= _TRANSCLUDES_APPROVED_SINCE)
        """Whether a page that includes a template gets its approved revision. Version 1.4 to 1.9 give the latest."""

    def texts(self, documents: Iterable[Document]) -> dict[Page, str]:
        """Finds the approved text of each page that has one. If no edit waits, that is exactly the latest text."""
        if not self.is_installed:
            return {}
        latest = {each.page: each for each in documents if each.content_model == "wikitext" and not each.is_redirect}
        times = self._approval_times(list(latest))
        texts = dict(self._transcluded([latest[page] for page in times])) if self.transcludes_approved else {}
        for page in times.keys() - texts.keys():
            texts[page] = self._logged_text(latest[page], times[page])
        return texts | {page: latest[page].text for page in texts if texts[page].strip() == latest[page].text.strip()}

    def safe_to_purge(self, pages: Iterable[Page], source: Pages) -> list[Page]:
        """Leaves out the pages on which an edit waits. A purge would put its facts into SMW's store."""
        wanted = sorted(pages)
        documents = [fetched.document for fetched in source.fetch(wanted).values()] if self.is_installed else []
        texts = self.texts(documents)
        waiting = {each.page for each in documents if texts.get(each.page, each.text) != each.text}
        return [page for page in wanted if page not in waiting]

    def approved_by_saving(self, pages: Sequence[Page]) -> set[Page]:
        """Finds the pages on which a save by the bot would count as an approval, of all earlier edits too."""
        if not (self.is_installed and self._info.account and pages):
            return set()
        allowed = list(pages) if RIGHT in self._info.rights else list(self._naming_the_bot(pages))
        approved = self._approval_times(allowed)
        return {page for page in allowed if page in approved or self._is_shown_blank(page)}

    def _approval_times(self, pages: Sequence[Page]) -> dict[Page, str]:
        """Gives the time on the wiki's own clock for each page that has an approved revision."""
        found: dict[Page, str] = {}
        for batch in batches(pages, self._api.batch_size):
            times = self._expanded("APPROVALTIMESTAMP:", batch)
            found |= {page: time for page, time in zip(batch, times, strict=False) if re.fullmatch(r"\d{14}", time)}
        return found

    def _transcluded(self, documents: list[Document]) -> Iterator[tuple[Page, str]]:
        """Has the wiki include each page as plain text. A page for which it only gives a link is left out."""
        for part in _in_parts(documents):
            pages = [document.page for document in part]
            for page, escaped in zip(pages, self._expanded("msgnw::", pages), strict=False):
                if "[[" not in escaped:
                    yield page, re.sub(r"&#(\d{1,3});", lambda entity: chr(int(entity[1])), escaped)

    def _expanded(self, prefix: str, pages: Sequence[Page]) -> list[str]:
        """Expands one call for each page. No title and no result has a pipe."""
        calls = "|".join("{{" + prefix + self._site.title(page) + "}}" for page in pages)
        text: str = self._api.call("expandtemplates", text=calls, prop="wikitext")["expandtemplates"]["wikitext"]
        return text.split("|")

    def _logged_text(self, latest: Document, local_time: str) -> str:
        """Finds the revision that the log names at that time, or else the one that an approver saved then."""
        moment = datetime.strptime(local_time, "%Y%m%d%H%M%S").replace(tzinfo=self._zone).timestamp()
        title, content = self._site.title(latest.page), {"prop": "revisions", "rvprop": "content", "rvslots": "main"}
        reply = self._api.call(
            "query", titles=title, rvstart=timestamp(moment), rvlimit=1, **content,
            list="logevents", leaction="approval/approve", lelimit="max", leprop="ids|title|timestamp|details",
            lestart=timestamp(moment + _SECONDS_TO_LOG), leend=timestamp(moment),
        )["query"]  # fmt: skip
        for event in reply["logevents"]:  # a move changes the page's title, but not its number
            link = re.search(r"oldid=(\d+)", str(event.get("params")))
            if link and event.get("logpage") == reply["pages"][0].get("pageid"):
                reply = self._api.call("query", revids=link[1], **content)["query"]
                break
        return next(_texts(reply), latest.text)

    @cached_property
    def _zone(self) -> tzinfo:
        general = self._api.call("query", meta="siteinfo")["query"]["general"]
        try:
            return ZoneInfo(general["timezone"])
        except (ZoneInfoNotFoundError, ValueError):
            return timezone(timedelta(minutes=general["timeoffset"]))

    def _naming_the_bot(self, pages: Sequence[Page]) -> Iterator[Page]:
        """Finds the pages whose {{#approvable_by:}} names the bot's account, or one of its groups."""
        titles = list(map(self._site.title, pages))
        reply = self._api.call(
            "query", titles=titles, prop="pageprops", ppprop=[_USERS, _GROUPS], meta="userinfo", uiprop="groups"
        )["query"]
        names = set(map(_plain, [self._info.account, *reply["userinfo"]["groups"]]))
        for entry in reply["pages"]:
            approvers = ",".join(entry.get("pageprops", {}).values()).split(",")
            if not names.isdisjoint(map(_plain, approvers)):
                yield listed_page(entry, self._site)

    def _is_shown_blank(self, page: Page) -> bool:
        """With $egApprovedRevsBlankIfUnapproved, an approver's save also approves a page for the first time."""
        form = {"title": self._site.title(page), "action": "render"}
        response = self._api.retrying(partial(self._api.fetch_once, self._info.script_url, form))
        return not response.ok or "mw-parser-output" not in response.text


def _in_parts(documents: list[Document]) -> Iterator[list[Document]]:
    part: list[Document] = []
    size = 0
    for document in documents:
        if part and size + len(document.text) > _CHARACTERS_AT_ONCE:
            yield part
            part, size = [], 0
        part.append(document)
        size += len(document.text)
    if part:
        yield part


def _texts(reply: Json) -> Iterator[str]:
    for entry in reply.get("pages", ()):
        slots = (revision["slots"]["main"] for revision in entry.get("revisions", ()))
        yield from (slot["content"] for slot in slots if "content" in slot)


def _plain(name: str) -> str:
    return name.replace("_", " ").strip().lower()
