"""What the page of a property declares about its values, and whether lines of the bot's rest on that."""

from collections.abc import Iterator
from functools import cache

from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.model.data_pages import subject_of
from smw_gardener.model.facts import HAS_TYPE
from smw_gardener.model.property_types import TYPE_NAMES
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.model.wording import shortened, suggestion

_MAX_TYPO = 60


class Declarations:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot, self._schema = snapshot, snapshot.context.schema
        self._typo = cache(self._find_typo)
        self._has_lines = cache(lambda predicate: any(True for _ in self.pages_with_lines(predicate)))

    def is_broken(self, predicate: Page) -> bool:
        """Whether its page fails to declare a type, so that the wiki stores other values than editors mean."""
        kind = self._schema.type_of(predicate)
        if kind.name == "Quantity":
            return not kind.unit
        if kind.name in ("Record", "Reference"):
            return not kind.fields
        typo = self._typo(predicate)
        return bool(typo) and not suggestion(typo, [kind.name])

    def takes_pages(self, predicate: Page) -> bool:
        return self._schema.type_of(predicate).name == "Page" and not self.is_broken(predicate)

    def has_lines(self, predicate: Page) -> bool:
        """Whether the bot has written a value of the property on any page."""
        return self._has_lines(predicate)

    def described(self, predicate: Page) -> str:
        """Says in whole sentences what type the property has."""
        kind, title = self._schema.type_of(predicate), self._snapshot.site.title(predicate)
        if typo := self._typo(predicate):
            hint = suggestion(typo, TYPE_NAMES.values())
            return f'{title} has the type "{shortened(typo, _MAX_TYPO)}", which does not exist.{hint}'
        if not kind.declared:
            return f"{title} has no type, so it counts as of the type {kind.name}."
        if self.is_broken(predicate):
            lacking = "Corresponds to" if kind.name == "Quantity" else "Has fields"
            return f'{title} has the type {kind.name}, but no usable "{lacking}".'
        return f"{title} has the type {kind.name}{kind.unit and f', in {kind.unit}'}."

    def suspicion(self, predicate: Page) -> tuple[bool, bool, bool]:
        """Ranks properties whose types do not go together. The highest is the likeliest to need mending."""
        kind = self._schema.type_of(predicate)
        return self.is_broken(predicate), not kind.declared, kind.name in ("Page", "Text")

    def pages_with_lines(self, predicate: Page) -> Iterator[Page]:
        """Yields the pages about which the bot has written a value of the property."""
        pages, names = self._snapshot.pages, [predicate, *self._snapshot.context.redirects_to(predicate)]
        users = {page for name in names for page in pages.mentioning(name)}.intersection(pages.with_content())
        for reading in filter(None, map(pages.reading, users)):
            if any(self._is_named(predicate, line.property) for line in reading.block.lines):
                yield subject_of(reading.page, self._snapshot.site) or reading.page

    def _is_named(self, predicate: Page, name: str) -> bool:
        try:
            return self._snapshot.context.predicate(name) == predicate
        except BadValue:
            return False

    def _find_typo(self, predicate: Page) -> str:
        if self._schema.type_of(predicate).declared or not (reading := self._snapshot.pages.reading(predicate)):
            return ""
        return next((rejected.text for rejected in reading.rejected if rejected.predicate == HAS_TYPE), "")
