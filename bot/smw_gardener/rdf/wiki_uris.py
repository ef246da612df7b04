"""The URIs that SMW's own export gives to pages, and the pages that URIs stand for."""

import re
from collections.abc import Mapping
from contextlib import suppress
from urllib.parse import quote, unquote

from smw_gardener.model.rdf_names import PREFIXES, SWIVT
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import CATEGORY, PROPERTY, Page

UNKNOWN_BASE = "http://wiki.invalid/Special:URIResolver/"
_CANONICAL = {CATEGORY: "Category", PROPERTY: "Property"}
_ESCAPES = {ord(c): f"-{ord(c):02X}" for c in "-*,;<>()[]{}\\$^:\"#&'+!"} | {ord(" "): "_", ord("%"): "-"}
# A wiki with $smwgExportResourcesAsIri off escapes UTF-8 too. Any other hyphen is taken as one, as in Covid-19.
_ESCAPE = re.compile("-(?:2[1-9A-DF]|3[A-F]|5[B-E]|60|7[BD])|-[C-F][0-9A-F](?:-[89AB][0-9A-F])+")
_NOT_IN_IRIS = re.compile(r'[\x00-\x20"<>\\^`{|}\x7f-\x9f\ue000-\uf8ff\ufdd0-\ufdef\ufff0-\uffff]|%(?![0-9A-Fa-f]{2})')


def default_base(site: Site) -> str:
    is_known = site.article_url.startswith(("http://", "https://"))
    return site.article_url.replace("$1", "Special:URIResolver/") if is_known else UNKNOWN_BASE


def as_iri(text: str) -> str:
    """Escapes the characters that no IRI may hold. SMW leaves them, and strict parsers then refuse its export."""
    return _NOT_IN_IRIS.sub(lambda found: quote(found[0]), text)


class WikiUris:
    """Converts between pages and URIs.

    `imported` gives the IRIs of categories and properties that have `Imported from`.
    """

    def __init__(self, schema: Schema, base: str, imported: Mapping[Page, str], prefixes: Mapping[str, str]) -> None:
        self.schema, self.base, self.imported = schema, base, imported
        own = {"wiki": base, "category": f"{base}Category-3A", "property": f"{base}Property-3A", "swivt": SWIVT}
        self.prefixes = {**prefixes, **PREFIXES, **own}
        self._place = re.sub("^https?:", "", base)

    def iri(self, page: Page) -> str:
        if page in self.imported:
            return self.imported[page]
        prefix = _CANONICAL.get(page.namespace) or self.schema.site.namespace_name(page.namespace)
        name = (f"{prefix}:{page.name}" if prefix else page.name).translate(_ESCAPES)
        if page.namespace in _CANONICAL:
            name = name.replace("/", "-2F")
        return as_iri(self.base + name + (f"#{page.subobject}".translate(_ESCAPES) if page.subobject else ""))

    def page(self, iri: str) -> Page | None:
        """Finds the page that has this as its own URI, whether or not it exists."""
        place = re.sub("^https?:", "", iri)
        if place.startswith(self._place):
            name = _ESCAPE.sub(lambda found: found[0].replace("-", "%"), place.removeprefix(self._place))
            with suppress(BadValue):
                page = self.schema.site.page(unquote(name))
                is_property = page.namespace == PROPERTY and not page.subobject
                return self.schema.property(page.name) if is_property else page
        return None
