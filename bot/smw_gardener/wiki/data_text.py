"""The wikitext of a data page, and of the template that brings it into the page that it is about.

A data page gives nothing unless it is called with its own page's name, as only the template does. So it states nothing
about itself, or about a page that merely includes it.
"""

import re
import zlib
from collections.abc import Mapping
from dataclasses import replace

from smw_gardener.model.data_pages import DATA_REVISION, key_of
from smw_gardener.model.site import CANONICAL_NAMESPACES, Site
from smw_gardener.model.values import Page
from smw_gardener.wiki import block_markup, block_text, escape
from smw_gardener.wiki.block_bounds import FORMAT, HIDDEN
from smw_gardener.wiki.content import Content, Line
from smw_gardener.wiki.protocol import Document, Reading

_END = "<span class=gardener-end></span>"
_IF_CALLED_FOR = "{{#ifeq:{{{1|}}}|"
_MARKER = re.compile(r"<!-- gardener:data v(?P<format>[0-9]{1,9}) (?P<language>[a-z0-9-]+) (?P<checksum>\w{8}) -->")
_BODY = re.compile(
    rf"<noinclude>[^<]*</noinclude>{re.escape(_IF_CALLED_FOR)}(?P<key>[^|]*)\|(?P<inside>.*)\n{_END}\}}\}}",
    re.S,
)
_EXPANDED = re.compile(rf"{HIDDEN}.*?{_END}|\{{\{{#set:{DATA_REVISION.name}=[0-9]*\}}\}}", re.S)
_OWN_KEY = "{{NAMESPACENUMBER}}/{{PAGENAME}}"


def render(content: Content, subject: Page, site: Site, reasons: Mapping[Line, str], *, with_calls: bool) -> str:
    """Gives the whole text of the subject's data page, which is empty if there is nothing to say."""
    if not (content.lines or content.notices):
        return ""
    notice = site.messages.markup("data-page-notice", escape.prose, page=escape.link(site.title(subject)))
    inside = block_markup.inside(content, subject, site, reasons, with_calls=with_calls)
    body = f"<noinclude>{notice}</noinclude>{_IF_CALLED_FOR}{_key(subject, site)}|{inside}\n{_END}}}}}"
    return f"<!-- gardener:data v{FORMAT} {site.messages.code} {_checksum(body)} -->{body}"


def parse(text: str, subject: Page, site: Site) -> Content:
    """Reads the subject's data page. Any text that the bot did not write for that page is untidy."""
    if not text:
        return Content()
    marker = _MARKER.match(text)
    body = _BODY.match(text, marker.end()) if marker else None
    if not (marker and body) or body["key"] != _key(subject, site):
        return Content(untidy=True)
    content = block_text.read_bare(body["inside"], marker["language"], site)
    return content if marker["checksum"] == _checksum(text[marker.end() :]) else replace(content, untidy=True)


def reading(document: Document, subject: Page, site: Site, stamp: str) -> Reading:
    """Reads a data page. Whatever stands there, it is no premise: no fact, rule or redirect."""
    block = parse(document.text, subject, site)
    return Reading(document.page, stamp, document.revision, block=block, withheld=True)


def is_newer(text: str) -> bool:
    """Tells whether a later version of the bot wrote the text."""
    marker = _MARKER.match(text)
    return bool(marker and int(marker["format"]) > FORMAT)


def without_data(expanded_text: str) -> str:
    """Takes what a data page gave out of a text that the wiki has expanded."""
    return _EXPANDED.sub("", expanded_text)


def template_code(site: Site) -> str:
    """Gives the working part of Template:Gardener data.

    With PAGESIZE, unlike #ifexist, the wiki notes that a page waits for its data page, and parses it again once there
    is one. The revision tells the bot which of its own lines are in SMW's store, however late that is.
    """
    title = _title_code(site)
    note = f"{{{{#set:{DATA_REVISION.name}={{{{REVISIONID:{title}}}}}}}}}"
    return f"{{{{#ifeq:{{{{PAGESIZE:{title}|R}}}}|0||{note}{{{{:{title}|1={_OWN_KEY}}}}}}}}}"


def is_working_template(text: str, site: Site) -> bool:
    """Tells whether a text of the template brings in the data pages under the config's prefix."""
    return template_code(site) in text


def _title_code(site: Site) -> str:
    """The canonical name of a namespace stays good when the wiki is renamed."""
    prefix = site.data_prefix
    namespace = CANONICAL_NAMESPACES.get(prefix.namespace, site.namespace_name(prefix.namespace))
    return f"{namespace}:{prefix.name}{_OWN_KEY}".removeprefix(":")


def _key(subject: Page, site: Site) -> str:
    return escape.prose(key_of(subject, site))


def _checksum(text: str) -> str:
    return f"{zlib.crc32(text.encode(errors='replace')):08x}"
