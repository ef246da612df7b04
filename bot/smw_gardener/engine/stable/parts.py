"""Splits a ground program into parts whose models do not depend on each other.

Only circles of negation and constraints decide which models there are. With all that they rest on, they make up the
*core*, and each connected piece of the core is a part. Every other atom merely follows once the core is chosen. So a
count over the facts of many parts does not tie them together.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from smw_gardener.engine.stable.ground import Graph, GroundProgram, GroundRule


@dataclass(eq=False)
class Part:
    core: list[int] = field(default_factory=list)
    following: list[int] = field(default_factory=list)
    """The other atoms that depend on this part, and on no other."""
    deciding: list[GroundRule] = field(default_factory=list)
    """Its constraints, and its negations that are on a circle."""


class Parts:
    def __init__(self, program: GroundProgram, graph: Graph) -> None:
        self._graph, self._size = graph, program.size
        circle = components(program.size, _edges(program.rules), "strong")
        deciding = [
            rule
            for rule in program.rules
            if rule.head in program.forbidden or any(circle[atom] == circle[rule.head] for atom in rule.negative)
        ]
        core = sorted(graph.upstream(rule.head for rule in deciding))
        piece = components(program.size, _edges(rule for atom in core for rule in graph.rules_for[atom]), "weak")
        parts: dict[int, Part] = defaultdict(Part)
        self.of_core = {atom: parts[piece[atom]] for atom in core}
        self.all = list(parts.values())
        for atom, part in self.of_core.items():
            part.core.append(atom)
        for rule in deciding:
            self.of_core[rule.head].deciding.append(rule)
        owners = self._owners()
        for atom, owner in owners.items():
            if owner and atom not in self.of_core:
                owner.following.append(atom)
        self.across = [atom for atom in range(program.size) if not owners.get(atom)]
        """The atoms that depend on several parts, or on none."""

    def below(self, atoms: Iterable[int]) -> tuple[list[int], list[Part]]:
        """Finds the parts that these atoms depend on, and the atoms outside the core that are on the way there."""
        found = sorted(self._graph.upstream(atoms, stops_at=self.of_core.__contains__))
        parts = dict.fromkeys(self.of_core[atom] for atom in found if atom in self.of_core)
        return [atom for atom in found if atom not in self.of_core], list(parts)

    def independent(self, rules: Sequence[GroundRule]) -> list[list[GroundRule]]:
        """Groups the rules so that no two groups have an atom in common."""
        piece = components(self._size, _edges(rules), "weak")
        groups = defaultdict(list)
        for rule in rules:
            groups[piece[rule.head]].append(rule)
        return list(groups.values())

    def _owners(self) -> dict[int, Part | None]:
        """Gives each atom the part that it depends on, or None if there are several."""
        owners: dict[int, Part | None] = dict(self.of_core)
        pending = list(owners)
        while pending:
            owner = owners[atom := pending.pop()]
            for reader in self._graph.readers[atom]:
                if reader not in owners or owners[reader] not in (owner, None):
                    owners[reader] = None if reader in owners else owner
                    pending.append(reader)
        return owners


def components(size: int, edges: Sequence[tuple[int, int]], connection: Literal["strong", "weak"]) -> list[int]:
    """Gives each atom the number of its component."""
    if not edges:
        return list(range(size))
    matrix = coo_array(([True] * len(edges), tuple(zip(*edges, strict=True))), shape=(size, size))
    return list(connected_components(matrix, connection=connection)[1].tolist())


def _edges(rules: Iterable[GroundRule]) -> list[tuple[int, int]]:
    return [(premise, rule.head) for rule in rules for premise in rule.premises]
