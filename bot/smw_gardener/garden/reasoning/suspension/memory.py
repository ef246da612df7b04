"""Remembers which rules the engine has refused, since a refusal can take seconds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from smw_gardener.garden.state.agenda import Agenda
from smw_gardener.garden.state.database import State
from smw_gardener.garden.state.pages import Pages
from smw_gardener.garden.state.reading_codec import page_of
from smw_gardener.model.codec import decode, encode
from smw_gardener.model.rules import Obstacle, RuleKey, Var
from smw_gardener.model.values import CATEGORY, PROPERTY, Page
from smw_gardener.syntax.builder import digest

_NOTE = "refused rules"


@dataclass(frozen=True)
class _Entry:
    obstacle: Obstacle
    terms: list[Page] | None
    """The properties and categories whose facts bear on it. None for all."""
    users: str
    """A digest of the pages that use those."""


class RefusalMemory:
    """The obstacles that the engine has met, and that no edit since can have removed.

    `occasion` gives a digest of all that they depend on beside the facts: the rules, the limits and the day.
    Make it before the engine is fed, while the agenda still tells which pages have changed.
    """

    def __init__(self, pages: Pages, state: State, occasion: Callable[[], str]) -> None:
        self._pages, self._state, self._occasion = pages, state, occasion
        self._entries: list[_Entry] = []
        if (note := state.note(_NOTE)) and note["occasion"] == occasion():
            changed = set(Agenda(state.db).pages("state"))
            self._entries = [entry for entry in map(_loaded, note["entries"]) if not self._is_outdated(entry, changed)]

    @property
    def obstacles(self) -> list[Obstacle]:
        return [entry.obstacle for entry in self._entries]

    def add(self, obstacle: Obstacle, terms: list[Page] | None) -> None:
        """Keeps the obstacle until a page changes that uses one of the terms, or with None any page."""
        self._entries.append(_Entry(obstacle, terms, digest(self._users(terms or []))))

    def save(self) -> None:
        entries = list(map(_dumped, self._entries))
        self._state.set_note(_NOTE, {"occasion": self._occasion(), "entries": entries} if entries else None)

    def _is_outdated(self, entry: _Entry, changed: set[Page]) -> bool:
        if not changed:
            return False
        if entry.terms is None or any(page.namespace in (CATEGORY, PROPERTY) for page in changed):
            return True
        users = self._users(entry.terms)
        return not changed.isdisjoint(users) or digest(users) != entry.users

    def _users(self, terms: Sequence[Page]) -> list[Page]:
        return sorted(self._pages.using(terms))


def _dumped(entry: _Entry) -> dict[str, Any]:
    obstacle = entry.obstacle
    return {
        "rule": obstacle.rule,
        "page": obstacle.page and encode(obstacle.page),
        "fault": obstacle.fault,
        "remedy": obstacle.remedy,
        "bindings": [[variable.name, encode(value)] for variable, value in obstacle.bindings],
        "terms": entry.terms and list(map(encode, entry.terms)),
        "users": entry.users,
    }


def _loaded(kept: dict[str, Any]) -> _Entry:
    bindings = tuple((Var(name), decode(value)) for name, value in kept["bindings"])
    page = kept["page"] and page_of(kept["page"])
    obstacle = Obstacle(RuleKey(*kept["rule"]), page, kept["fault"], kept["remedy"], bindings)
    return _Entry(obstacle, kept["terms"] and list(map(page_of, kept["terms"])), kept["users"])
