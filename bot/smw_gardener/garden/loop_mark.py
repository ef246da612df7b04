"""The mark in the summary of an edit that takes back the bot's own, although nobody else has changed anything.

The mark is on the wiki, so that a new state knows of the loop too. It names the rules that were in force. It is known
by its shape, since its word is in the wiki's language.
"""

import re

from smw_gardener.model.messages.catalogue import Catalogue
from smw_gardener.wiki.protocol import SUMMARY_MARK, Revision

_MARK = re.compile(rf"\[(?:self-revert|[^\[\]]+(?= [0-9a-f]{{8}})) ([0-9a-f]+)\] {re.escape(SUMMARY_MARK)}$")
_MAX_SUMMARY = 500


def with_mark(summary: str, rules: str, messages: Catalogue) -> str:
    """Adds the mark to a summary of the bot's. `rules` is a digest of the rules, in hexadecimal."""
    word = " ".join(re.sub(r"[\[\]{}*]", " ", messages.text("summary-self-revert")).split())[:60] or "self-revert"
    ending = f" [{word} {rules}] {SUMMARY_MARK}"
    text, room = summary.removesuffix(SUMMARY_MARK).rstrip(), _MAX_SUMMARY - len(ending)
    if len(text) > room:
        text = text[: room - 1] + "…"
    return text + ending


def marked_rules(revision: Revision, account: str) -> str:
    """Gives the digest of the rules in the revision's mark, or "" if it is no self-revert of the bot's."""
    found = _MARK.search(revision.summary) if revision.is_by_bot(account) else None
    return found[1] if found else ""
