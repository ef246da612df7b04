"""Edits that replace exactly one revision with exactly one text, once."""

import re
import time
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import islice

from smw_gardener.model.errors import WikiError
from smw_gardener.model.values import BLANKS, Page
from smw_gardener.wiki.live import failures, permissions
from smw_gardener.wiki.live.api import Api, ApiError, Hiccup, Json, seconds
from smw_gardener.wiki.live.pages import Pages
from smw_gardener.wiki.live.siteinfo import SiteInfo
from smw_gardener.wiki.live.transport import NoReply
from smw_gardener.wiki.protocol import Document, EditConflict, Revision, SaveRefused

UNLOCK = (
    "Purge the page, which queues SMW's lost job again, and run runJobs.php. "
    "If the lock stays, set $smwgChangePropagationProtection = false; in LocalSettings.php."
)
"""The remedy for a lock of SMW's that has outlasted its jobs."""

_CONFLICTS = ("editconflict", "missingtitle", "pagedeleted", "nosuchrevid", "articleexists")
_MAX_BREAKDOWNS = 3
"""After so many saves in a row have broken down, the fault is taken for the wiki's and not the pages'."""
_ALTERED = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class _Locked(SaveRefused):
    """SMW takes no edit of a property or category while it passes a change on to the pages that use it."""


class Saver:
    def __init__(self, api: Api, info: SiteInfo, pages: Pages, delay: float) -> None:
        self._api, self._info, self._pages, self._delay = api, info, pages, delay
        self._next_save = 0.0
        self._breakdowns = 0
        words = [re.escape(word) for word in ("subst:", *info.subst_words)]
        self._may_expand = re.compile("|".join([r"~~~|\|\]\]|\[\[\|", *words]), re.I)

    def save(self, old: Document, text: str, summary: str) -> Revision:
        if old.revision.id in self._pages.unfaithful:
            raise SaveRefused("it holds characters that MediaWiki would change on saving; edit it once by hand")
        self._check(old.page, text)
        # SMW dates its data to the second. Two revisions in one second would hide a store that lags.
        time.sleep(min(1.0, max(0.0, seconds(old.revision.timestamp) + 1 - self._api.now)))
        return self._edit(old.page, old.revision.id, text, summary, {"baserevid": old.revision.id, "nocreate": True})

    def create(self, page: Page, text: str, summary: str) -> Revision:
        self._check(page, text)
        return self._edit(page, 0, text, summary, {"createonly": True})

    def _check(self, page: Page, text: str) -> None:
        """Refuses a text that saving would change. White space at the very end is let through: no save keeps it."""
        if not self._info.account:
            raise WikiError("Saving needs a login. Set SMW_GARDENER_USER and SMW_GARDENER_PASSWORD.")
        if "edit" not in self._info.rights:
            remedy = 'Give it that right, and its bot password the grant "Edit existing pages".'
            raise WikiError(f'"{self._info.account}" may not edit {self._api.url}. {remedy}')
        if _ALTERED.search(text) or not unicodedata.is_normalized("NFC", text):
            raise SaveRefused("it holds characters that MediaWiki would change on saving; edit it once by hand")
        if self._may_expand.search(text) and self._as_saved(page, text).rstrip(BLANKS) != text.rstrip(BLANKS):
            raise SaveRefused("saving would expand a ~~~~, subst: or [[link|]] in it; edit it once by hand")

    def _as_saved(self, page: Page, text: str) -> str:
        try:
            reply = self._api.call("parse", title=self._info.site.title(page), text=text, onlypst=True)
        except ApiError as error:
            raise self._refusal(error) from None
        except failures.GaveUp as failure:
            self._api.call("query", meta="userinfo")  # raises if the wiki is down
            raise self._breakdown(failure) from None
        return str(reply["parse"]["text"])

    def _edit(self, page: Page, base: int, text: str, summary: str, conditions: Json) -> Revision:
        # MediaWiki merges an edit with a newer one whenever their lines differ, and no parameter turns that off.
        # With CR for LF the merge sees one line, and fails. The pre-save transform then puts the LFs back.
        sent = text.replace("\n", "\r") if base else text
        edit = {"title": self._info.site.title(page), "text": sent, "summary": summary, "bot": True, **conditions}
        unsure = False

        def attempt() -> Revision:
            nonlocal unsure
            if unsure and (landed := self._landed(page, base, text)):
                return landed
            try:
                result = self._api.call_once("edit", {**edit, "watchlist": "nochange"})["edit"]
            except (Hiccup, NoReply) as failure:
                if isinstance(failure, NoReply) or failure.unsure:
                    unsure = True
                raise
            except ApiError as error:
                may_have_landed = unsure or error.code.startswith("internal_api_error")
                if may_have_landed and (landed := self._landed(page, base, text)):
                    return landed
                raise self._refusal(error) from None
            return self._outcome(page, base, text, summary, result)

        time.sleep(max(0.0, self._next_save - time.monotonic()))
        try:
            revision = self._despite_cached_lock(page, partial(self._api.retrying, attempt))
        except failures.GaveUp as failure:
            if not unsure:  # the wiki said that it takes no edits just now
                raise
            if not (landed := self._landed(page, base, text)):  # raises if the wiki is down
                raise self._breakdown(failure) from None
            revision = landed
        finally:
            self._next_save = time.monotonic() + self._delay
        self._breakdowns = 0
        return revision

    def _despite_cached_lock(self, page: Page, save: Callable[[], Revision]) -> Revision:
        """Saves, and once more after a purge: with APCu, SMW's lock stays in a cache that the jobs cannot clear."""
        with suppress(_Locked):
            return save()
        was_idle = not self._waiting_jobs()  # asked first, since the purge can queue jobs of its own
        is_purged = bool(self._pages.purge([page]))
        try:
            return save()
        except _Locked:
            if was_idle and is_purged:
                raise SaveRefused(f"SMW's lock on it is stale, as the job queue is empty. {UNLOCK}") from None
            raise

    def _waiting_jobs(self) -> int:
        return int(self._api.call("query", meta="siteinfo", siprop="statistics")["query"]["statistics"]["jobs"])

    def _breakdown(self, failure: failures.GaveUp) -> Exception:
        """Blames the page for a request that always fails on a wiki that answers others.

        A server may hang up on a text that is too large, and PHP may drop it or run out of memory.
        """
        self._breakdowns += 1
        if self._breakdowns > _MAX_BREAKDOWNS:
            self._breakdowns = 0
            return failure
        remedy = "see the web server's log, and its limits on the size and time of a request"
        return SaveRefused(f"the wiki answers other requests, but fails on this page ({failure.reason}); {remedy}")

    def _outcome(self, page: Page, base: int, text: str, summary: str, result: Json) -> Revision:
        if result.get("result") != "Success":
            if "captcha" in result:
                raise SaveRefused('the wiki asks for a captcha; give the bot the right "skipcaptcha"')
            raise SaveRefused(f"the wiki refused the edit ({', '.join(sorted(set(result) - {'result'}))})")
        if "newrevid" in result and result["oldrevid"] == base:
            return Revision(result["newrevid"], result["newtimestamp"], self._info.account, summary)
        latest = next(self._pages.history(page), None)
        if latest and latest.text.rstrip(BLANKS) == text.rstrip(BLANKS):
            return latest.revision
        raise EditConflict("someone edited it meanwhile, and the wiki merged the two edits")

    def _landed(self, page: Page, base: int, text: str) -> Revision | None:
        """Finds the revision that a save made whose reply was lost."""
        for document in islice(self._pages.history(page), 10):
            mine = document.revision.id > base and document.revision.editor == self._info.account
            if mine and document.text == text.rstrip(BLANKS):
                return document.revision
        return None

    def _refusal(self, error: ApiError) -> Exception:
        if error.code in _CONFLICTS:
            return EditConflict("it was edited, moved or deleted after it was read")
        if permissions.bars_account(error.code, is_partial_block=error.is_partial_block):
            return WikiError(f'"{self._info.account}" may not edit {self._api.url}: {error.info} Ask an admin.')
        if permissions.is_smw_lock(error.code):
            return _Locked("SMW has locked it until the job queue has run; run runJobs.php")
        return SaveRefused(f"{error.info} ({error.code})")
