"""Estimates how many combinations of rows a rule's body has, without going through them.

It takes the atoms in the order of the join. At each it counts the matches of a random sample of the combinations so
far, and draws the next sample from those matches. The counts, scaled up, add up to the estimate.
"""

from collections.abc import Sequence
from typing import NamedTuple

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.join import Join
from smw_gardener.model.rules import Atom, Var

_SAMPLE = 200
_TRIES = 3  # a sample that meets one rare, much-linked page estimates far too much; three in a row hardly do


class Estimate(NamedTuple):
    matches: float
    sample: Sequence[dict[Var, int]]
    """Some combinations, each as often as it has matches at the atom where the join is widest."""


class _Stage(NamedTuple):
    """The join up to an atom that brings new variables."""

    known: dict[Var, str]
    """The SQL of the variables that have values before the atom."""
    before: str
    after: str
    column: str
    """One of the atom's new variables."""


class _StagedJoin(Join):
    def __init__(self, clause: Clause) -> None:
        self.stages: list[_Stage] = []
        super().__init__(clause.store, clause.rule.head, clause.rule.body, clause.rule.body, once=True)

    def _add(self, atom: Atom, alias: str, table: str = "") -> None:
        known, before, free = dict(self.columns), self.sql(), self._free(atom)
        super()._add(atom, alias, table)
        if free:
            self.stages.append(_Stage(known, before, self.sql(), f"{alias}.c{free[-1]}"))

    def _ticks(self, column: str) -> list[str]:
        return []


def estimate(clause: Clause, enough: float) -> Estimate:
    """For the rows that are stored now. It stops counting beyond `enough`, and is careful to say so only if true."""
    stages = _StagedJoin(clause).stages
    for _ in range(_TRIES):
        found = _one_try(clause, stages, enough)
        if found.matches <= enough:
            break
    return found


def _one_try(clause: Clause, stages: list[_Stage], enough: float) -> Estimate:
    fetch = clause.store.fetch
    sample: list[tuple[int, ...]] = [()]
    stands_for = 1.0
    matches = widest = 0.0
    shown: list[dict[Var, int]] = []
    for place, stage in enumerate(stages):
        # Variables that have values before the first atom have only one, so they need no sample.
        known = stage.known if place else {}
        same = "".join(f" AND {column} = ?" for column in known.values())
        counts = [fetch(f"SELECT count(*) {stage.after}{same}", row)[0][0] for row in sample]
        if not (count := sum(counts)):
            break
        matches += count * stands_for
        if count * stands_for > widest:
            widest, shown = count * stands_for, []
            for row, share in zip(sample, counts, strict=True):
                shown += [dict(zip(known, row, strict=True))] * round(_SAMPLE * share / count)
        if matches > enough or stage is stages[-1]:
            break
        step, following = max(count // _SAMPLE, 1), stages[place + 1]
        tables, tests = following.before.split(" WHERE ", 1)
        is_drawn = f"(random() / 2 + {stage.column}) % {step} = 0"
        select = f"SELECT {', '.join(following.known.values())} {tables} WHERE {is_drawn} AND {tests}{same}"
        sample = [drawn for row in sample for drawn in fetch(select, row)]
        stands_for *= step
    return Estimate(matches, shown)
