"""The pages whose statements are no premises. The state does not store what they say, so no later step can leak it."""

import re
from collections.abc import Iterable
from dataclasses import replace

from smw_gardener.model.property_types import DECLARING, IMPORTED_FROM
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki.protocol import Reading

_NEEDED_FOR_READING = DECLARING | {IMPORTED_FROM}


class Withheld:
    """Holds the pages of some namespaces, and those whose titles match a pattern, whether or not they exist."""

    def __init__(self, site: Site, namespaces: Iterable[int] = (), title_regexes: Iterable[str] = ()) -> None:
        self._site = site
        self.namespaces = sorted(namespaces)
        self.title_regexes = sorted(title_regexes)
        self._titles = re.compile("|".join(self.title_regexes)) if self.title_regexes else None

    def __bool__(self) -> bool:
        return bool(self.namespaces or self.title_regexes)

    def __contains__(self, page: object) -> bool:
        if not isinstance(page, Page):
            return False
        if page.namespace in self.namespaces:
            return True
        return bool(self._titles and self._titles.match(self._site.title(page.base)))

    def left_of(self, reading: Reading) -> Reading:
        """Gives what may be stored of a reading.

        A withheld page keeps its redirect and a property its type, since SMW stores other pages' values by those. Any
        other page loses only the rules that it includes from a withheld one.
        """
        if reading.page in self:
            facts = tuple(fact for fact in reading.facts if fact.predicate in _NEEDED_FOR_READING)
            return replace(
                reading,
                withheld=True,
                facts=facts,
                doubtful=(),
                rejected=(),
                directives=(),
                gap="",
                gaps=(),
                lookups=(),
            )
        directives = tuple(call for call in reading.directives if call.written_on not in self)
        return reading if directives == reading.directives else replace(reading, directives=directives)
