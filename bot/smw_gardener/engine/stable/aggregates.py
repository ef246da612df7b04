"""An aggregate over rows that may or may not hold, as plain rules.

The open rows are taken or left one after the other. After each there is one atom for each result so far, so a count of
n rows needs n²/2 atoms, and not one for each of its 2ⁿ cases.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from smw_gardener.engine.stable.ground import GroundProgram, GroundRule
from smw_gardener.model.functions import TooLarge, summarise
from smw_gardener.model.rules import Aggregator, Rule
from smw_gardener.model.values import Number, Record, Value


class _Total(NamedTuple):
    result: Value | None
    is_empty: bool


class Tally:
    """`sure` are the values of the true rows, and `open` has the atom and the value of each other row."""

    def __init__(self, aggregator: Aggregator, sure: Sequence[Value], open: Sequence[tuple[int, Value]]) -> None:
        self._aggregator, self._open = aggregator, open
        self._start = _Total(self._summarised(sure), not sure)

    def results(self, charge: Callable[[int], None]) -> list[Value]:
        """Lists all that it can give. `charge` is told how many atoms each row needs, and may raise."""
        totals = {self._start: None}
        for _, value in self._open:
            totals |= dict.fromkeys([self._with(total, value) for total in totals])
            charge(len(totals))
        return list(dict.fromkeys(total.result for total in totals if total.result is not None))

    def add_to(self, program: GroundProgram, source: Rule) -> dict[Value, int]:
        """Adds its rules, and returns for each result the atom that holds when the aggregate gives it."""
        atoms = {self._start: program.new_atom()}
        program.rules.append(GroundRule(atoms[self._start], (), (), source))
        for row, value in self._open:
            taken = {total: self._with(total, value) for total in atoms}
            following = {total: program.new_atom() for total in dict.fromkeys([*atoms, *taken.values()])}
            for total, atom in atoms.items():
                program.rules.append(GroundRule(following[total], (atom,), (row,), source))
                program.rules.append(GroundRule(following[taken[total]], (atom, row), (), source))
            atoms = following
        by_result = {total.result: program.new_atom() for total in atoms if total.result is not None}
        for total, atom in atoms.items():
            if total.result is not None:
                program.rules.append(GroundRule(by_result[total.result], (atom,), (), source))
        return by_result

    def _with(self, total: _Total, value: Value) -> _Total:
        if total.is_empty:
            return _Total(self._summarised([value]), False)
        if total.result is None:  # values that cannot be added up or compared stay so
            return total
        match self._aggregator, total.result:
            case "count", Number(count):
                return _Total(Number(count + 1), False)
            case "list", Record(fields):
                return _Total(self._summarised([*filter(None, fields), value]), False)
        return _Total(self._summarised([total.result, value]), False)

    def _summarised(self, values: Sequence[Value]) -> Value | None:
        try:
            return summarise(self._aggregator, values)
        except TooLarge:
            return None
