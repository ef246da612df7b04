"""Triples that one page states about another. Each is a subobject of the stating page, and asserts nothing."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import product
from typing import Any

from smw_gardener.model.codec import encode
from smw_gardener.model.errors import Origin
from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, Fact, prop
from smw_gardener.model.functions import FUNCTIONS
from smw_gardener.model.literals import show
from smw_gardener.model.messages.phrases import phrase
from smw_gardener.model.rules import STATED, Atom, Call, Compare, Condition, Function, Not, Rule, Var, fact_atom
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import Boolean, Page, Text, Value
from smw_gardener.syntax.builder import Builder, digest
from smw_gardener.syntax.kwrl.functions import IS_PAGE, IS_RESOURCE, TYPE, WikiFunctions, is_true
from smw_gardener.syntax.kwrl.relations import TRIPLE, Claim, Shape
from smw_gardener.syntax.yaml_entries import BUILTIN

SUBJECT, PREDICATE, OBJECT, VALUE = (prop(f"Triple {part}") for part in ("subject", "predicate", "object", "value"))
BY_HAND = "kwrl stated triple"
"""The relation of (content item, predicate, subject, value) for the triples that people stated."""

_FALSE = Boolean(False)
_PREDICATE = Function("kwrl written predicate", lambda predicate: TYPE if predicate == IN_CATEGORY else predicate)


def reading_rules(functions: WikiFunctions) -> list[Rule]:
    """Makes the rules that read stated triples from subobjects.

    They read only what people wrote, so that a rule can negate one triple and construct another.
    """
    shape = Shape(*map(Var, ("page", "predicate", "subject", "value")))
    node, label, typed = Var("_node"), Var("_label"), Var("_typed")
    body: list[Condition] = [
        Atom(STATED, (SUBJECT, node, shape.subject)),
        Atom(STATED, (PREDICATE, node, label)),
        Compare(shape.item, "=", Call(FUNCTIONS["page"], (node,))),
        Compare(shape.predicate, "=", functions.call(functions.predicate, label)),
        Compare(shape.value, "=", functions.call(functions.value, shape.predicate, typed)),
    ]
    stated = Atom(BY_HAND, shape)
    clauses = [(stated, (Atom(STATED, (part, node, typed)), *body)) for part in (OBJECT, VALUE)]
    clauses += [(Atom(TRIPLE, (topic, *shape)), (stated, *when)) for topic, when in shape.topics()]
    origin, reason = Origin(f"{BUILTIN}KWRL"), phrase("reason-stated-triple", page="{page}", subject="{subject}")
    return [Rule(head, body, "stated triple", origin, reason=reason) for head, body in clauses]


def construct(builder: Builder, shape: Shape, body: list[Condition]) -> None:
    """Makes the content item state the triple, unless a person has done so there."""
    for topic, when in shape.topics():
        builder.add(Atom(TRIPLE, (topic, *shape)), [*body, *when])
    node, part = builder.fresh(), builder.fresh()
    body = [*body, Not(Atom(BY_HAND, shape)), Compare(node, "=", Call(_NODE, shape))]
    is_page = Call(IS_RESOURCE, (shape.value,))
    builder.add(fact_atom(shape.item, HAS_SUBOBJECT, node), body)
    builder.add(fact_atom(node, SUBJECT, shape.subject), body)
    builder.add(fact_atom(node, PREDICATE, part), [*body, Compare(part, "=", Call(_PREDICATE, (shape.predicate,)))])
    builder.add(fact_atom(node, OBJECT, shape.value), [*body, is_true(IS_RESOURCE, shape.value)])
    typed = Compare(part, "=", Call(_typed(builder.context.site), (shape.value,)))
    builder.add(fact_atom(node, VALUE, part), [*body, Compare(is_page, "=", _FALSE), typed])


def claims(facts: Iterable[Fact], functions: WikiFunctions) -> Iterator[Claim]:
    """Yields the annotations that these facts make: themselves, and the triples that their subobjects state."""
    parts: dict[Page, dict[Page, list[Value]]] = {}
    for subject, predicate, value in facts:
        yield Claim(subject, predicate, subject, value)
        if predicate in (SUBJECT, PREDICATE, OBJECT, VALUE):
            parts.setdefault(subject, {}).setdefault(OBJECT if predicate == VALUE else predicate, []).append(value)
    for node, said in parts.items():
        for about, label, typed in product(*(said.get(part, ()) for part in (SUBJECT, PREDICATE, OBJECT))):
            with suppress(BadValue):
                if isinstance(about, Page):
                    predicate = functions.predicate(label)
                    yield Claim(node.base, predicate, about, functions.value(predicate, typed))


def _node(item: Any, *triple: Value) -> Value | None:
    name = f"Triple {digest(*map(encode, triple))[:10]}"
    return item._replace(subobject=name) if IS_PAGE.apply(item) != _FALSE else None


def _typed(site: Site) -> Function:
    return Function(f"kwrl typed {site.language}", lambda value: Text(show(site, value)))


_NODE = Function("kwrl statement", _node)
