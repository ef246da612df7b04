"""What the heads of exports tell about their wiki, and which page each title names."""

import re
from collections.abc import Iterable
from dataclasses import replace
from xml.etree.ElementTree import Element, SubElement

from smw_gardener.model.errors import InputError
from smw_gardener.model.languages import language
from smw_gardener.model.site import CANONICAL_NAMESPACES, BadValue, Namespace, Site, single_spaced
from smw_gardener.model.values import CONCEPT, MAIN, PROPERTY, Page
from smw_gardener.wiki.export import namespaces

_KEEPING_CASE = Site(namespaces=(Namespace(MAIN, "", (), first_letter=False),))


class SiteInfo:
    """The root and the `<siteinfo>` of one or more exports, joined. Titles may add to what they list."""

    def __init__(self, heads: Iterable[tuple[str, Element, Element | None]]) -> None:
        """Takes the name of each export, its root, and its `<siteinfo>` if it has one."""
        self.root = Element("mediawiki")
        self.element: Element | None = None
        self._first = ""
        for name, root, siteinfo in heads:
            if self.element is None:
                self._first, self.root, self.element = name, root, siteinfo
            elif siteinfo is not None:
                self._join(name, self.element, siteinfo)
        self.site = read_site(self.root, Element("siteinfo") if self.element is None else self.element)

    def page(self, title: str, number: int | None) -> Page:
        """The page with this `<title>` and `<ns>`. Old exports have no `<ns>`. Raises BadValue."""
        prefix, colon, name = single_spaced(title).strip().partition(":")
        if not number:
            number = self.site.namespace_number(prefix) if colon else MAIN
            if not number:
                number, name = MAIN, title
        else:
            number = self.site.from_wiki_number(number)
            if colon:
                self._learn(number, prefix.strip())
            else:
                name = title
        return self._checked(number, single_spaced(name).strip(), title)

    def _checked(self, number: int, name: str, title: str) -> Page:
        """Checks and normalises a name. A prefix in it is part of it, since the namespace is known already."""
        try:
            page = _KEEPING_CASE.page(f"User:{name}")
        except BadValue:
            raise BadValue(f'"{title}" is not a valid page title') from None
        # Versions of MediaWiki disagree about letters with no plain capital, such as ß. The export's spelling stands.
        has_capital = page.name[0].upper().lower() == page.name[0]
        if has_capital and self.site.is_capitalised(number):
            return Page(number, self.site.capitalised(page.name))
        return Page(number, page.name)

    def _learn(self, number: int, prefix: str) -> None:
        """A prefix that the head does not list is one more name of the namespace, such as its feminine form."""
        if self.site.namespace_number(prefix) is not None:
            return
        spaces = {space.number: space for space in self.site.namespaces}
        if number in spaces:
            spaces[number] = replace(spaces[number], aliases=(*spaces[number].aliases, prefix))
        else:
            spaces[number] = Namespace(number, prefix, (), spaces[MAIN].first_letter)
        self.site = replace(self.site, namespaces=tuple(spaces.values()))

    def _join(self, name: str, joined: Element, siteinfo: Element) -> None:
        known = _names(joined)
        for number, space in _listed(siteinfo).items():
            if number not in known:
                listing = joined.find("namespaces")
                (SubElement(joined, "namespaces") if listing is None else listing).append(space)
            elif number >= namespaces.FIRST_CUSTOM and known[number] != (other := (space.text or "").strip()):
                fault = f'namespace {number} is "{known[number]}" in the one and "{other}" in the other'
                raise InputError(f"{self._first} and {name} are not of one wiki: {fault}. Name the files of one wiki.")


def read_site(root: Element, siteinfo: Element) -> Site:
    code = root.get("xml:lang", "en").lower()
    name, base = (siteinfo.findtext(tag, "").strip() for tag in ("sitename", "base"))
    case, words = siteinfo.findtext("case", "first-letter").strip(), language(code)
    renumbered = namespaces.renumbering(_names(siteinfo), words)
    spaces = {MAIN: Namespace(MAIN, "", (), case == "first-letter")}
    for on_wiki, space in _listed(siteinfo).items():
        number = renumbered.get(on_wiki, on_wiki)
        label = (space.text or "").strip() or CANONICAL_NAMESPACES.get(number, f"Namespace {number}")
        spaces[number] = Namespace(number, label, (), space.get("case", case) == "first-letter")
    for number, names in ((PROPERTY, words.property_namespaces), (CONCEPT, words.concept_namespaces)):
        own = spaces.get(number, Namespace(number, names[0], (), spaces[MAIN].first_letter))
        spaces[number] = replace(own, aliases=names)
    article_url = re.sub(r"(?<=title=)[^&]*$|(?<=/)[^/?]*$", "$1", base, count=1) if base.count("/") > 2 else ""
    return Site(
        name=name or "Wiki",
        identity=siteinfo.findtext("dbname", "").strip() or article_url or name,
        article_url=article_url if "$1" in article_url else "",
        language=code,
        namespaces=tuple(spaces.values()),
        renumbered=tuple(renumbered.items()),
    )


def _listed(siteinfo: Element) -> dict[int, Element]:
    spaces = siteinfo.iterfind("namespaces/namespace")
    return {int(key): space for space in spaces if re.fullmatch(r"-?[0-9]{1,9}", key := space.get("key", ""))}


def _names(siteinfo: Element) -> dict[int, str]:
    return {number: (space.text or "").strip() for number, space in _listed(siteinfo).items()}
