"""Edits that replace exactly one revision with exactly one text, once."""

import re
import time
import unicodedata
from itertools import islice

from smw_gardener.model.errors import WikiError
from smw_gardener.model.values import BLANKS, Page
from smw_gardener.wiki.live.api import Api, ApiError, Hiccup, Json, seconds
from smw_gardener.wiki.live.pages import Pages
from smw_gardener.wiki.live.siteinfo import SiteInfo
from smw_gardener.wiki.live.transport import NoReply
from smw_gardener.wiki.protocol import Document, EditConflict, Revision, SaveRefused

_CONFLICTS = ("editconflict", "missingtitle", "pagedeleted", "nosuchrevid", "articleexists")
_BARRED = ("blocked", "autoblocked", "globalblocking", "writeapidenied", "noapiwrite", "confirmemail", "assert")
_ALTERED = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class _Locked(SaveRefused):
    """SMW takes no edit of a property or category while it passes a change on to the pages that use it."""


class Saver:
    def __init__(self, api: Api, info: SiteInfo, pages: Pages, delay: float) -> None:
        self._api, self._info, self._pages, self._delay = api, info, pages, delay
        self._next_save = 0.0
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
        if self._may_expand.search(text):
            reply = self._api.call("parse", title=self._info.site.title(page), text=text, onlypst=True)
            if reply["parse"]["text"].rstrip(BLANKS) != text.rstrip(BLANKS):
                raise SaveRefused("saving would expand a ~~~~, subst: or [[link|]] in it; edit it once by hand")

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
            return self._api.retrying(attempt)
        except _Locked:
            self._pages.purge([page])  # with APCu, the lock stays in a cache that the jobs cannot clear
            return self._api.retrying(attempt)
        finally:
            self._next_save = time.monotonic() + self._delay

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
        if error.code.startswith(_BARRED) and not error.is_partial_block:
            return WikiError(f'"{self._info.account}" may not edit {self._api.url}: {error.info} Ask an admin.')
        if "change-propagation" in error.code:
            return _Locked("SMW has locked it until the job queue has run; if it has run, purge the page")
        return SaveRefused(f"{error.info} ({error.code})")
