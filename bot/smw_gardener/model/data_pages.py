"""The titles of data pages: pages of the bot's own, each of which holds what the bot says about one other page."""

import re
from dataclasses import replace

from smw_gardener.model.errors import InputError
from smw_gardener.model.facts import prop
from smw_gardener.model.site import MAX_TITLE_BYTES, BadValue, Site
from smw_gardener.model.values import INTERFACE, TEMPLATE, Page

DATA_TEMPLATE = Page(TEMPLATE, "Gardener data")
"""A page that calls it shows its data page."""
DATA_REVISION = prop("Gardener data revision")
"""That template notes in it which revision of the data page is in SMW's store."""

_KEY = re.compile(r"(0|[1-9][0-9]{0,8})/(.+)")
_SAMPLE_KEY = "0/A"
_MODULE = 828


def with_data_prefix(site: Site, prefix: str) -> Site:
    """Tells the site how the titles of data pages start, unless `prefix` is empty. Raises InputError."""
    try:
        return replace(site, data_prefix=_parsed_prefix(prefix, site)) if prefix else site
    except BadValue:
        fault = f'In the config, data_pages: the bot cannot keep pages under "{prefix}".'
        raise InputError(f'{fault} Give a prefix such as "Project:Gardener/Data/".') from None


def _parsed_prefix(text: str, site: Site) -> Page:
    """The name is empty for a whole namespace. Raises BadValue."""
    typed = text.strip()
    if not typed or "#" in typed or "=" in typed:
        raise BadValue(f'"{text}" is not the start of a title')
    sample = site.editable_page(typed + _SAMPLE_KEY if typed.endswith((":", "/")) else f"{typed}/{_SAMPLE_KEY}")
    if sample.namespace in (INTERFACE, _MODULE):
        raise BadValue(f'"{text}" is in a namespace whose pages the bot does not write')
    return Page(sample.namespace, sample.name.removesuffix(_SAMPLE_KEY))


def key_of(subject: Page, site: Site) -> str:
    """Names the page by its namespace's number, which no language or gender changes."""
    return f"{site.to_wiki_number(subject.namespace)}/{subject.name}"


def data_page(subject: Page, site: Site) -> Page:
    return Page(site.data_prefix.namespace, site.data_prefix.name + key_of(subject, site))


def can_exist(page: Page) -> bool:
    """With the prefix, a long title becomes too long."""
    return len(page.name.encode()) <= MAX_TITLE_BYTES


def subject_of(page: Page, site: Site) -> Page | None:
    """Names the page that a data page is about, or gives None for any other page."""
    prefix = site.data_prefix
    if page.namespace != prefix.namespace or not page.name.startswith(prefix.name):
        return None
    key = _KEY.fullmatch(page.name.removeprefix(prefix.name))
    if not key:
        return None
    subject = Page(site.from_wiki_number(int(key[1])), key[2])
    return subject if site.has_namespace(subject.namespace) and not subject_of(subject, site) else None
