"""Tells a page that the bot may never edit from one that it cannot edit just now."""

from collections.abc import Iterable

from smw_gardener.model.wording import shortened
from smw_gardener.wiki.live.api import Json

ASK_PERMISSION = {"intestactions": "edit", "intestactionsdetail": "full"}
"""Makes `prop=info` list the errors that an edit of each page would meet."""

_OF_THE_ACCOUNT = ("blocked", "autoblocked", "globalblocking", "writeapidenied", "noapiwrite", "confirmemail", "assert")
_PASSING = ("ratelimited", "readonly")
_MAX_TEXT = 200


def bars_account(code: str, *, is_partial_block: bool) -> bool:
    """Tells whether an error keeps the account from all pages."""
    return code.startswith(_OF_THE_ACCOUNT) and not is_partial_block


def is_smw_lock(code: str) -> bool:
    """SMW takes no edit of a property or category while it passes a change on to the pages that use it."""
    return "change-propagation" in code


def denial_in(errors: Iterable[Json]) -> str:
    """Gives the wiki's words for why the account may not edit this very page, or "".

    What passes, or keeps the account from all pages, does not count: that must make the save fail, so that it is seen.
    """
    for error in errors:
        code = str(error.get("code"))
        is_partial_block = bool(error.get("data", {}).get("blockinfo", {}).get("blockpartial"))
        if code not in _PASSING and not is_smw_lock(code) and not bars_account(code, is_partial_block=is_partial_block):
            words = " ".join(str(error.get("text", "")).split())
            return f"{shortened(words, _MAX_TEXT).rstrip('.')} [{code}]".strip()
    return ""
