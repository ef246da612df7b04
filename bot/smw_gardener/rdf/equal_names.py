"""Which names stand for one thing, and which of them represents the others."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import permutations
from typing import TypeAlias

from smw_gardener.model.values import Literal, Value

FEW = 8
"""So many equal names all replace each other. That costs little, and gives the shortest proofs."""

Replacement: TypeAlias = tuple[Value, Value]
"""The triples of the first name are to be copied to the second."""


@dataclass(eq=False)
class _Group:
    representative: Value
    names: list[Value]


class EqualNames:
    """Sorts names into groups, and tells which replacements bring each group's triples to its representative.

    Literals, and the names in `needed`, get all those triples too, since rules can tell them from their equals.
    Any other name in a group of more than FEW is an *alias*: it has the same triples as its representative.
    """

    def __init__(self, needed: Iterable[Value], needs_all: bool) -> None:
        self._needed, self._needs_all = set(needed), needs_all
        self._groups: dict[Value, _Group] = {}
        self._told: set[Replacement] = set()

    def merge(self, pairs: Iterable[tuple[Value, Value]]) -> list[Replacement]:
        """Takes in that these names are equal, and returns the replacements that this adds."""
        links: list[Replacement] = []
        for pair in pairs:
            lesser, greater = sorted(map(self._group, reversed(pair)), key=self._fitness)
            if lesser is not greater and not all(isinstance(name, Literal) for name in pair):
                links.append((lesser.representative, greater.representative))
                greater.names += lesser.names
                self._groups.update(dict.fromkeys(lesser.names, greater))
        grown = dict.fromkeys(self._groups[name] for name, _ in links)
        return self._new([*links, *(pair for group in grown for pair in self._copies(group))])

    def need(self, representatives: Iterable[Value]) -> list[Replacement]:
        """Leaves these without aliases, and returns the replacements that this adds."""
        groups = [self._groups[name] for name in representatives]
        self._needed.update(name for group in groups for name in group.names)
        return self._new(pair for group in groups for pair in self._copies(group))

    def aliases(self) -> dict[Value, list[Value]]:
        """Lists them for each representative that has any."""
        large = dict.fromkeys(group for group in self._groups.values() if len(group.names) > FEW)
        found = {
            group.representative: [n for n in group.names if n != group.representative and not self._is_needed(n)]
            for group in large
        }
        return {name: aliases for name, aliases in found.items() if aliases}

    def among_many(self, name: Value) -> list[Value]:
        """Returns all names of its group if those are more than FEW, and otherwise none."""
        group = self._groups.get(name)
        return group.names if group and len(group.names) > FEW else []

    def _group(self, name: Value) -> _Group:
        if name not in self._groups:
            self._groups[name] = _Group(name, [name])
        return self._groups[name]

    def _is_needed(self, name: Value) -> bool:
        return self._needs_all or isinstance(name, Literal) or name in self._needed

    def _fitness(self, group: _Group) -> tuple[bool, bool, int]:
        """Rules must not be able to tell a representative from its aliases. The larger group has more to copy."""
        name = group.representative
        return not isinstance(name, Literal), not self._is_needed(name), len(group.names)

    def _copies(self, group: _Group) -> Iterator[Replacement]:
        if len(group.names) <= FEW:
            return permutations(group.names, 2)
        return ((group.representative, name) for name in group.names if self._is_needed(name))

    def _new(self, replacements: Iterable[Replacement]) -> list[Replacement]:
        new = [pair for pair in dict.fromkeys(replacements) if pair not in self._told]
        self._told.update(new)
        return new
