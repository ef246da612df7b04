"""Reads single revisions, for the rules that look at a page's history."""

from smw_gardener.model.site import Site
from smw_gardener.wiki import block_text
from smw_gardener.wiki.content import Content
from smw_gardener.wiki.protocol import Revision, Wiki


def peoples_text(text: str, site: Site) -> str:
    """Gives the text without what the bot wrote into it."""
    return block_text.split(text, site).human_text


def bots_content(text: str, site: Site) -> Content:
    """Gives what the bot says in the text."""
    return block_text.split(text, site).block


def is_by_bot(revision: Revision, wiki: Wiki) -> bool:
    """Tells whether the bot made the edit. An export does not tell the bot's account."""
    return revision.is_by_bot(wiki.account if wiki.is_live else "")
