"""The mark in the summary of an edit that takes back the bot's own, although nobody else has changed anything.

The mark is on the wiki, so that a new state knows of the loop too. It names the rules that were in force.
"""

import re

from smw_gardener.wiki.protocol import SUMMARY_MARK, Revision

_MARK = re.compile(rf"\[self-revert ([0-9a-f]+)\] {re.escape(SUMMARY_MARK)}$")
_MAX_SUMMARY = 500


def with_mark(summary: str, rules: str) -> str:
    """Adds the mark to a summary of the bot's. `rules` is a digest of the rules, in hexadecimal."""
    ending = f" [self-revert {rules}] {SUMMARY_MARK}"
    text, room = summary.removesuffix(SUMMARY_MARK).rstrip(), _MAX_SUMMARY - len(ending)
    if len(text) > room:
        text = text[: room - 1] + "…"
    return text + ending


def marked_rules(revision: Revision, account: str) -> str:
    """Gives the digest of the rules in the revision's mark, or "" if it is no self-revert of the bot's."""
    found = _MARK.search(revision.summary) if revision.is_by_bot(account) else None
    return found[1] if found else ""
