"""A running MediaWiki, with or without SMW, behind the Wiki protocol.

transport, api, address          requests: pywikibot, login and retries, finding the API
siteinfo, pages, saving          MediaWiki: names, page text, edits
store, turtle, browse, facts     SMW: what its store holds, as facts
reader, from_store, from_text    one batch of pages to Readings (with context, drafts and templates)
asserted, doubts                 the store without the bot's own output
sync, changes, causes, cursor    which pages to read
"""

from smw_gardener.wiki.live.wiki import LiveWiki

__all__ = ["LiveWiki"]
