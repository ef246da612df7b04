"""What could be changed to clear a violation: take out a fact that it rests on, or add one that it misses."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Literal, TypeAlias

from smw_gardener.explain.parts import Absent, Check, Node, Part, Unmet, reachable
from smw_gardener.explain.prover import Prover
from smw_gardener.model.rules import FACT, Atom, Row, Var
from smw_gardener.model.values import CATEGORY, PROPERTY, Page

MAX_TRIED = 12
_MAX_NODES = 2_000  # of a proof, in which changes are looked for


@dataclass(frozen=True)
class Change:
    """To correct a value is to make another one fit, where the present one fails a comparison."""

    action: Literal["remove", "correct", "add"]
    atom: Atom


@dataclass(frozen=True)
class Repair:
    changes: tuple[Change, ...]
    """All of them are needed."""
    is_tried: bool = False
    """Whether it was tried, and cleared the violation."""


Trial: TypeAlias = Callable[[Sequence[Change]], bool]
"""Whether the violation is gone with these changes."""


def repairs(prover: Prover, root: Node, trial: Trial | None = None) -> list[Repair]:
    """With a trial, a change that is found not to be enough is left out, or joined with others until it is."""
    changes = _changes(prover, root, is_thorough=bool(trial))
    open_to_trial = [change for change in changes if trial and _can_be_tried(change, root)][:MAX_TRIED]
    untried = [Repair((change,)) for change in changes if change not in open_to_trial]
    if not (trial and open_to_trial):
        return untried
    found = [Repair((change,), True) for change in open_to_trial if trial([change])]
    needed = [change for change in open_to_trial if change.action == "remove"]
    if not found and len(needed) > 1 and trial(needed):
        for change in needed[::-1]:
            rest = [other for other in needed if other != change]
            needed = rest if len(rest) > 1 and trial(rest) else needed
        found = [Repair(tuple(needed), True)]
    return sorted([*found, *untried], key=lambda repair: changes.index(repair.changes[0]))


def _changes(prover: Prover, root: Node, is_thorough: bool) -> list[Change]:
    """Those on the violation's own page first, and those of the schema last."""
    nodes = list(islice(reachable([root]), _MAX_NODES if is_thorough else _MAX_NODES // 20))
    given = [node.row for node in nodes if node.is_given and node.row.relation == FACT]
    if is_thorough:  # a fact that is stated may follow as well, and then its grounds have to go too
        also = reachable(prover.thorough(row) for row in given[:MAX_TRIED])
        given += (node.row for node in also if node.is_given)
    remarks = (part for node in nodes for proof in node.proofs for part in proof.step.parts)
    changes = [*_from_absences(prover, remarks), *(Change("remove", Atom(*row)) for row in given)]
    subject = root.row.values[0]
    return sorted(dict.fromkeys(changes), key=lambda change: (_is_schema(change, root), change.atom.args[1] != subject))


def _from_absences(prover: Prover, parts: Iterable[Part]) -> Iterator[Change]:
    def given(rows: Iterable[Part]) -> list[Atom]:
        nodes = reachable(prover.quick(row) for row in rows if isinstance(row, Row))
        return [Atom(*node.row) for node in islice(nodes, _MAX_NODES // 20) if node.is_given]

    for part in parts:
        if isinstance(part, Absent) and part.atom.relation == FACT and not isinstance(part.atom.args[0], Var):
            yield Change("add", part.atom)
        elif isinstance(part, Unmet):
            yield from _from_absences(prover, part.stops)
            yield from (Change("remove", atom) for atom in given(part.stops))
            if any(isinstance(stop, Check) for stop in part.stops):
                yield from (Change("correct", atom) for atom in given([p for p in part.met if isinstance(p, Row)][-1:]))


def _is_schema(change: Change, root: Node) -> bool:
    def is_term(value: object) -> bool:
        return isinstance(value, Page) and value.namespace in (CATEGORY, PROPERTY)

    return is_term(change.atom.args[1]) and not is_term(root.row.values[0])


def _can_be_tried(change: Change, root: Node) -> bool:
    """A change to the schema can undo half the closure, and so can one to a proof that was too large to search."""
    is_ground = not any(isinstance(arg, Var) for arg in change.atom.args)
    return is_ground and change.action != "correct" and not root.is_cut and not _is_schema(change, root)
