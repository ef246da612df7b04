"""A program without variables, whose atoms are numbers."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from smw_gardener.model.errors import Cause
from smw_gardener.model.rules import Row, Rule


class GroundRule(NamedTuple):
    """The head holds if all of `positive` do, and none of `negative`. `source` is the rule that it comes from."""

    head: int
    positive: tuple[int, ...]
    negative: tuple[int, ...]
    source: Rule

    @property
    def premises(self) -> tuple[int, ...]:
        return self.positive + self.negative


@dataclass
class GroundProgram:
    """Its atoms are 0 to `size` - 1. Those without a row are the steps of an aggregate, or are `forbidden`."""

    size: int = 0
    rows: dict[int, Row] = field(default_factory=dict)
    rules: list[GroundRule] = field(default_factory=list)
    forbidden: set[int] = field(default_factory=set)
    """One for each instance of a constraint. No model has them."""
    unknown: dict[int, Cause] = field(default_factory=dict)
    """The atoms that depend on something unknown. Their rules only tell when they surely hold."""

    def new_atom(self) -> int:
        self.size += 1
        return self.size - 1


class Graph:
    """Which atoms depend on which."""

    def __init__(self, rules: Iterable[GroundRule]) -> None:
        self.rules_for: dict[int, list[GroundRule]] = defaultdict(list)
        self.readers: dict[int, list[int]] = defaultdict(list)
        for rule in rules:
            self.rules_for[rule.head].append(rule)
            for premise in rule.premises:
                self.readers[premise].append(rule.head)

    def upstream(self, atoms: Iterable[int], stops_at: Callable[[int], bool] = lambda _: False) -> set[int]:
        """Gives these atoms, and all that they depend on."""
        found = set(atoms)
        pending = list(found)
        while pending:
            if not stops_at(atom := pending.pop()):
                new = {premise for rule in self.rules_for[atom] for premise in rule.premises} - found
                found |= new
                pending += new
        return found

    def downstream(self, causes: Mapping[int, Cause]) -> dict[int, Cause]:
        """Passes each atom's cause on to all that depend on it."""
        found, pending = dict(causes), list(causes)
        for atom in pending:
            for reader in self.readers[atom]:
                if reader not in found:
                    found[reader] = found[atom]
                    pending.append(reader)
        return found
