"""Checks the bulk export against `smwbrowse`, on a sample of the pages."""

import random
from collections.abc import Mapping
from dataclasses import dataclass

from smw_gardener.model.facts import Fact
from smw_gardener.model.literals import show
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import Page
from smw_gardener.wiki.live.store.stored import Stored

_THOROUGH = 60
"""Until this many pages have been checked, each batch gives a large share."""
_LARGE_SHARE, _SMALL_SHARE = 20, 2


@dataclass(frozen=True)
class Comparison:
    """Where the two routes differ about a page. The facts are as stored, so a record is still a subobject."""

    page: Page
    only_bulk: list[Fact]
    only_browse: list[Fact]
    not_understood: list[str]
    """What `smwbrowse` gave and the bot cannot read, while the export gave no sign of it."""

    @property
    def differs(self) -> bool:
        return bool(self.only_bulk or self.only_browse or self.not_understood)

    def describe(self, schema: Schema) -> str:
        """The first difference, as a clause whose subject is the export."""
        for verb, facts in (("lacks", self.only_browse), ("adds", self.only_bulk)):
            for _, predicate, value in facts:
                return f'{verb} "{schema.property_name(predicate)}::{show(schema.site, value)[:80]}"'
        return f"does not show that {self.not_understood[0]}"


def compare(bulk: Stored, browsed: Stored) -> Comparison:
    exported, exact = _facts(bulk), _facts(browsed)
    only_bulk = [fact for fact in exported if fact not in exact]
    only_browse = [fact for fact in exact if fact not in exported]
    return Comparison(bulk.page, only_bulk, only_browse, list(browsed.not_understood.values()))


def _facts(stored: Stored) -> dict[Fact, None]:
    """In the order of the reply."""
    facts = []
    for subobject, statements in stored.subjects.items():
        subject = stored.page._replace(subobject=subobject)
        for predicate, values in statements.items():
            facts += [Fact(subject, predicate, value) for value in values]
    return dict.fromkeys([*facts, *stored.unusual_sort_keys()])


class Sample:
    """Chooses the pages to check in one full read: first those that show something new, then others by chance."""

    def __init__(self) -> None:
        self._seen: set[object] = set()
        self._size = 0

    def choose(self, batch: Mapping[Page, Stored]) -> list[Page]:
        share = _LARGE_SHARE if self._size < _THOROUGH else _SMALL_SHARE
        novel: list[Page] = []
        others: list[Page] = []
        for page in random.sample(list(batch), len(batch)):
            traits = _traits(batch[page])
            if len(novel) < share and not traits <= self._seen:
                self._seen |= traits
                novel.append(page)
            elif batch[page].subjects:
                others.append(page)
        chosen = [*novel, *others][:share]
        self._size += len(chosen)
        return sorted(chosen)


def _traits(stored: Stored) -> set[object]:
    """A fault of the export most likely goes with a namespace, a property or a kind of value."""
    return {stored.page.namespace, *((predicate, type(value)) for predicate, value in stored.all_values())}
