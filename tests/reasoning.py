"""Running LP text on the engine, with no wiki."""

from smw_gardener.engine.engine import Engine
from smw_gardener.model.errors import Origin
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.literals import show
from smw_gardener.model.rules import FACT, Row
from smw_gardener.model.site import Site
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.lp import compile_lp


def program(text, context=None):
    builder = Builder(context or Context.plain(), "test", Origin("test.yaml", 1), text)
    if text.strip():
        compile_lp(builder)
    return builder.program


def rows(text):
    """Ground LP facts, such as `Part_of(Valve, Pump).`"""
    return [Row(rule.head.relation, rule.head.args) for rule in program(text).rules]


def facts(engine, given=True):
    """Each as LP text with no spaces: `Part_of(Valve,Pump)`."""
    found = set()
    for held in engine.rows(FACT, None, None, None):
        predicate, subject, value = held.values
        name, args = (value, [subject]) if predicate == IN_CATEGORY else (predicate, [subject, value])
        if given or not held.given:
            found.add(f"{name.name.replace(' ', '_')}({','.join(show(Site(), arg) for arg in args)})")
    return found


def inferred(rules, given, limits=None):
    engine = Engine.in_memory(limits)
    engine.state("given", rows(given))
    engine.update(program(rules))
    return facts(engine, given=False)
