"""A running MediaWiki, with or without SMW, behind the Wiki protocol.

transport/                       single requests, through pywikibot
api, address, replies, failures  finding the API, login and retries, and why a request failed
siteinfo, pages, saving          MediaWiki: names, page text, edits
store/                           SMW: what its store holds, as facts
reading/                         one batch of pages to Readings
sync, changes, cursor            which pages to read
"""

from smw_gardener.wiki.live.wiki import LiveWiki

__all__ = ["LiveWiki"]
