"""What proofs are made of. A `Row` among the parts is always a fact: helper relations have given way to theirs."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from smw_gardener.engine.derivations import Derivation
from smw_gardener.model.rules import Aggregate, Atom, Compare, Row, Rule, Var
from smw_gardener.model.values import Value

Bindings: TypeAlias = Mapping[Var, Value]


@dataclass(frozen=True, slots=True)
class Absent:
    """No row matches the atom. A variable that is left in it means "for any value"."""

    atom: Atom


@dataclass(frozen=True, slots=True)
class Check:
    """A comparison, with its values filled in."""

    compare: Compare
    holds: bool = True


@dataclass(frozen=True, slots=True)
class Tally:
    """An aggregate, with the values of its group filled in. The facts that it ran over stand beside it."""

    aggregate: Aggregate
    result: Value | None
    is_cut: bool = False
    """Whether it ran over more facts than stand beside it."""


@dataclass(frozen=True, slots=True)
class Aside:
    """A row that is no fact and may still mean something to a reader: that a page exists, or today's date."""

    row: Row


@dataclass(frozen=True, slots=True)
class Unmet:
    """Conditions that do not all hold: how far the best match gets, and what stops it there."""

    met: tuple["Part", ...]
    stops: tuple["Part", ...]
    """What is absent, or a comparison that fails. Where a negation fails, what is there."""
    others: int = 0
    """How many other matches stop at the same condition."""
    is_cut: bool = False
    """Whether there were too many matches to follow all."""


Remark: TypeAlias = Absent | Check | Tally | Aside | Unmet
Part: TypeAlias = Row | Remark


@dataclass(frozen=True, slots=True)
class Step:
    """One use of a rule as its author wrote it. `instances` has its clause first, and then those of its helpers."""

    instances: tuple[Derivation, ...] = field(compare=False)
    parts: tuple[Part, ...]

    @property
    def rule(self) -> Rule:
        return self.instances[0].rule

    @property
    def rows(self) -> list[Row]:
        return [part for part in self.parts if isinstance(part, Row)]


@dataclass(eq=False, slots=True)
class Node:
    """A fact or a violation that holds. Nodes share their premises, and none is among its own."""

    row: Row
    is_given: bool
    proofs: list["Proof"] = field(default_factory=list)
    """The shortest first."""
    is_cut: bool = False
    """Whether it may have proofs that were not looked for, or were left out."""


@dataclass(frozen=True, slots=True)
class Proof:
    step: Step
    parts: tuple[Node | Remark, ...]

    @property
    def premises(self) -> list[Node]:
        return [part for part in self.parts if isinstance(part, Node)]


def rule_key(rule: Rule) -> tuple[str, str]:
    """The same for all clauses of one rule."""
    return rule.name, rule.origin.source


def reachable(roots: Iterable[Node], *, first_only: bool = False) -> Iterator[Node]:
    """These nodes and all below them, each once, in reading order."""
    pending, seen = list(roots)[::-1], set[Node]()
    while pending:
        if (node := pending.pop()) not in seen:
            seen.add(node)
            yield node
            proofs = node.proofs[:1] if first_only else node.proofs
            pending += reversed([premise for proof in proofs for premise in proof.premises])
