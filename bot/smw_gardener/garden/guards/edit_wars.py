"""Keeps the bot from making a change that people have reverted again and again."""

from collections.abc import Callable
from functools import partial
from itertools import islice, pairwise
from typing import NamedTuple

from smw_gardener.garden.outputs import Outputs
from smw_gardener.garden.reading.revisions import is_by_bot, peoples_text
from smw_gardener.garden.refusals import EditWar
from smw_gardener.model.values import Page
from smw_gardener.wiki.content import Content, Line
from smw_gardener.wiki.protocol import Document, Wiki

_REVISIONS_SEARCHED = 50


class _Change(NamedTuple):
    is_added: bool
    item: Line | str
    """A line, or the name of a constraint that is warned of."""


class EditWars:
    """`is_contested` tells whether a person has changed the bot's text on a page. Only then is its history fetched."""

    def __init__(self, wiki: Wiki, outputs: Outputs, max_reverts: int, is_contested: Callable[[Page], bool]) -> None:
        self._wiki, self._outputs = wiki, outputs
        self._max_reverts, self._is_contested = max_reverts, is_contested
        self._undone: dict[tuple[Page, int], list[set[_Change]]] = {}

    def refusal(self, document: Document, old: Content, new: Content) -> EditWar | None:
        """Counts the times that a person undid, right after the bot, something that this edit would do again."""
        if not self._is_contested(document.page):
            return None
        key = (document.page, document.revision.id)
        if key not in self._undone:
            self._undone[key] = self._undone_by_people(document.page)
        changes = _changes(old, new)
        reverts = [undone for undone in self._undone[key] if undone & changes]
        return EditWar(len(reverts)) if len(reverts) >= self._max_reverts else None

    def _undone_by_people(self, page: Page) -> list[set[_Change]]:
        """Lists, for each person's edit that follows one of the bot's, the changes that would restore the bot's."""
        history = islice(self._wiki.history(page), _REVISIONS_SEARCHED)
        parse = partial(self._outputs.parse, page)
        return [
            _changes(parse(later.text), parse(earlier.text))
            for later, earlier in pairwise(history)
            if is_by_bot(earlier.revision, self._wiki) and not is_by_bot(later.revision, self._wiki)
            if not self._is_lost_in_passing(earlier, later)
        ]

    def _is_lost_in_passing(self, earlier: Document, later: Document) -> bool:
        """Tells whether the whole block went in an edit with another purpose, as when a form's box is cleared."""
        if self._outputs.of(later.page).is_own or self._outputs.parse(later.page, later.text):
            return False
        before, after = (peoples_text(each.text, self._wiki.site).split() for each in (earlier, later))
        return before != after


def _changes(old: Content, new: Content) -> set[_Change]:
    before, after = _items(old), _items(new)
    return {_Change(item in after, item) for item in before ^ after}


def _items(content: Content) -> set[Line | str]:
    return {*content.lines, *(notice.constraint for notice in content.notices)}
