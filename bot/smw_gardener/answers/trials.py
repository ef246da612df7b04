"""Trying out changes to the wiki's facts, in a throw-away state."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from smw_gardener.engine.engine import Engine
from smw_gardener.explain.matching import ground
from smw_gardener.explain.repairs import Change, Trial
from smw_gardener.garden.reasoning import premises
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.state.database import State
from smw_gardener.model.codec import encode
from smw_gardener.model.errors import RuleError
from smw_gardener.model.rules import FACT, STATED, VIOLATION, Row
from smw_gardener.model.values import Page, Text


@contextmanager
def trials(closure: Closure, engine: Engine, state: State, violation: Row) -> Iterator[Trial]:
    """Gives a test of whether some changes clear the violation. Afterwards the engine holds the closure again.

    A violation that only comes back in other words, with one value less say, is not gone.
    """
    assert not state.is_kept
    constraints = closure.program.constraints
    stated = premises.stated_predicates(closure.program, closure.pages, closure.context)
    name = next(constraint.name for constraint in constraints if Text(constraint.key) == violation.values[1])
    keys = {Text(constraint.key) for constraint in constraints if constraint.name == name}
    in_force: list[Change] = []

    def violations() -> set[Row]:
        rows = engine.rows(VIOLATION, violation.values[0], None, None)
        return {Row(VIOLATION, held.values) for held in rows if held.values[1] in keys}

    def rows_of(changes: Sequence[Change], action: str) -> set[Row]:
        rows = {ground(change.atom, {}) for change in changes if change.action == action}
        return rows | {Row(STATED, row.values) for row in rows if row.relation == FACT and row.values[0] in stated}

    def apply(changes: Sequence[Change]) -> None:
        subjects = [change.atom.args[1] for change in (*in_force, *changes)]
        in_force[:], gone = changes, rows_of(changes, "remove")
        for page in {subject.base for subject in subjects if isinstance(subject, Page)}:
            rows = premises.page_rows(closure.pages.reading(page), closure.context, stated)
            engine.state(encode(page), (row for row in rows if row not in gone))
        engine.state("trial", rows_of(changes, "add"))
        engine.update(closure.program)

    def trial(changes: Sequence[Change]) -> bool:
        try:
            apply(changes)
        except RuleError:
            return False
        return violations() <= others

    others = violations() - {violation}
    with state.transaction():
        yield trial
        if in_force:
            apply([])
