"""Decides which pages are no premises: those that the config excepts, and those that visitors may not read."""

from collections.abc import Iterator
from dataclasses import dataclass

from smw_gardener.garden.config import names
from smw_gardener.garden.config.settings import Premises
from smw_gardener.garden.state.pages import Pages
from smw_gardener.garden.state.withheld import Withheld
from smw_gardener.model.errors import Problem
from smw_gardener.model.site import Site
from smw_gardener.model.wording import counted
from smw_gardener.wiki.protocol import ReadersUnknown, Wiki

_KEY = "premises"

HOW_TO_DECIDE = (
    'In the config, name it under "premises": in "except_namespaces" to keep it so, '
    'or in "allow_restricted" if everyone may learn what it states.'
)


@dataclass(frozen=True)
class Withholding:
    withheld: Withheld
    unasked: frozenset[int]
    """The namespaces that are withheld though the config says nothing of them."""

    def problems(self, pages: Pages, site: Site) -> Iterator[Problem]:
        """Tells the admin of what is left out unasked. These are for the terminal, and not for the report pages."""
        for namespace in sorted(self.unasked):
            if count := pages.count(namespace):
                fault = f"Visitors may not read it, so the rules see nothing of its {counted(count, 'page')}."
                yield Problem(f"Namespace {namespace_label(namespace, site)}", f"{fault} {HOW_TO_DECIDE}")


def decide(config: Premises, wiki: Wiki) -> Withholding:
    """Asks the wiki what visitors are refused. Raises InputError for a bad name, and ReadersUnknown."""
    restricted = frozenset() if config.allows_all_restricted else _restricted_namespaces(wiki)
    site = wiki.site
    excepted = {names.namespace_number(name, site, _KEY) for name in config.except_namespaces}
    if not config.allows_all_restricted:
        restricted -= {names.namespace_number(name, site, _KEY) for name in config.allow_restricted}
    titles = [names.title_regex(pattern, site, _KEY) for pattern in config.except_titles]
    return Withholding(Withheld(site, excepted | restricted, titles), restricted - excepted)


def namespace_label(namespace: int, site: Site) -> str:
    return site.namespace_name(namespace) or "Main"


def _restricted_namespaces(wiki: Wiki) -> frozenset[int]:
    try:
        return wiki.restricted_namespaces()
    except ReadersUnknown as error:
        remedy = (
            'So the bot cannot tell what it would make public. In the config, under "premises", set '
            '"allow_restricted: all", and name any namespace that is not public in "except_namespaces".'
        )
        raise ReadersUnknown(f"{error} {remedy}") from None
