"""`(?d :is :day)` between two dates: the days of the calendar, which no page has to list."""

from collections.abc import Sequence

from smw_gardener.model.errors import Origin
from smw_gardener.model.functions import ARITHMETIC
from smw_gardener.model.rules import Atom, Call, Compare, Condition, Function, Not, Var, variables
from smw_gardener.model.safety import bound_variables
from smw_gardener.model.values import Date, Number, Value
from smw_gardener.syntax.builder import Builder, digest
from smw_gardener.syntax.kwrl.tree import Comparison, Operand, Word, words_in
from smw_gardener.syntax.yaml_entries import BUILTIN

MAX_DAYS = 4_000
"""A longer span has no days, so that a slip in a year cannot flood the wiki."""

_FLIPPED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}


def bounds(day: Word, comparisons: Sequence[Comparison]) -> tuple[Operand, Operand] | None:
    """What the comparisons put before the variable, and after it."""
    found: dict[str, Operand] = {}
    for test in (test for test in comparisons if not test.is_negated and test.operator in _FLIPPED):
        for side, operator, other in (
            (test.left, test.operator, test.right),
            (test.right, _FLIPPED[test.operator], test.left),
        ):
            is_own = isinstance(side, Word) and side.is_variable and side.text == day.text
            if is_own and not any(word.is_variable and word.text == day.text for word in words_in(other)):
                for direction in "<>" if operator == "=" else operator[0]:
                    found.setdefault(direction, other)
    return (found[">"], found["<"]) if day.is_variable and len(found) == 2 else None


def listed(builder: Builder, conditions: Sequence[Condition]) -> list[Condition]:
    """The pages that say that they are days. The rule is built in, so that a wiki with none is not told of a slip."""
    own = Builder(builder.context, builder.name, Origin(f"{BUILTIN}KWRL"), builder.text)
    found = own.helper(variables(*conditions), conditions)
    builder.program.extend(own.program)
    return [found]


def each_day(builder: Builder, day: Var, first: Var, last: Var, body: Sequence[Condition]) -> Atom:
    """Holds for every day from `first` to `last`, for the values that the body gives these two.

    Each round doubles the days that are known, so a long span takes few rounds.
    """
    bound = bound_variables(body)
    known = [c for c in body if not isinstance(c, Not) and bound.issuperset(variables(c))]
    relation = f"kwrl days {digest(first, last, known)}"
    start, step, double, later = (builder.fresh() for _ in range(4))
    opening = Compare(start, "=", Call(_START, (first, last)))
    builder.add(Atom(relation, (first, last, start, Number(1))), [*known, opening])
    earlier: list[Condition] = [
        Atom(relation, (first, last, start, step)),
        Compare(double, "=", Call(ARITHMETIC["+"], (step, step))),
    ]
    beyond = Compare(later, "=", Call(ARITHMETIC["+"], (start, step)))
    is_unfinished = Compare(step, "<=", Call(_LENGTH, (first, last)))
    builder.add(Atom(relation, (first, last, start, double)), [*earlier, is_unfinished])
    builder.add(Atom(relation, (first, last, later, double)), [*earlier, beyond, Compare(later, "<=", last)])
    return Atom(relation, (first, last, day, builder.fresh()))


def _length(first: Value, last: Value) -> Value | None:
    if not (isinstance(first, Date) and isinstance(last, Date) and first.day and last.day):
        return None
    return Number(days) if 0 <= (days := last.day_number - first.day_number) < MAX_DAYS else None


def _start(first: Value, last: Value) -> Value | None:
    return Date.from_day_number(first.day_number) if isinstance(first, Date) and _length(first, last) else None


_LENGTH = Function("kwrl length of span", _length)
_START = Function("kwrl start of span", _start)
