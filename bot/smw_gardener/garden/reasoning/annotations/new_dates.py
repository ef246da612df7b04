"""A derived annotation that is not on its page yet is of today, since this pass writes it.

One that the bot cannot write has no date: nothing would tell tomorrow's pass that it is not new.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from smw_gardener.garden.lines import line_for
from smw_gardener.model.errors import Origin
from smw_gardener.model.facts import Fact
from smw_gardener.model.messages.phrases import phrase
from smw_gardener.model.rules import PAGE, TODAY, Atom, Compare, Condition, Function, Not, Rule, Var, fact_atom
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Boolean, Value
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.kwrl.demand import Question
from smw_gardener.syntax.kwrl.functions import is_true
from smw_gardener.syntax.kwrl.relations import CLOSED, DATE, SHOWN, TRIPLE, Shape
from smw_gardener.syntax.yaml_entries import BUILTIN


def new_date_rules(asked: Iterable[Question], context: Context) -> Iterator[Rule]:
    def is_writable(subject: Any, predicate: Any, value: Value) -> Value:
        with suppress(BadValue):
            return Boolean(bool(line_for(Fact(subject, predicate, value), context)))
        return Boolean(False)

    writable, today = Function(f"kwrl writable {context.schema.digest}", is_writable), Var("today")
    for question in asked:
        parts = zip(Shape._fields, question[1:], strict=True)
        shape = Shape(*(Var(name) if part is None else part for name, part in parts))
        own = [fact_atom(shape.item, shape.predicate, shape.value), Compare(shape.subject, "=", shape.item)]
        for topic, when in shape.topics():
            start = (topic, *shape)
            is_new: list[Condition] = [*when, Not(Atom(SHOWN, start)), Atom(TODAY, (today,))]
            is_new += [Atom(PAGE, (shape.item,)), Not(Atom(CLOSED, (shape.item,)))]
            for found in ([*own, is_true(writable, shape.item, shape.predicate, shape.value)], [Atom(TRIPLE, start)]):
                head, origin = Atom(DATE, (*start, today)), Origin(f"{BUILTIN}KWRL")
                yield Rule(head, (*found, *is_new), "new annotation", origin, reason=phrase("reason-new"))
