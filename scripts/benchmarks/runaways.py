"""Rules that must be refused soon, and large ones that must not be."""

import time
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from benchmarks.workload import Triple
from smw_gardener.engine.engine import Engine
from smw_gardener.engine.refusals import RanAway
from smw_gardener.engine.update import BULK_ROWS
from smw_gardener.garden.reasoning.unknowns import reserved_rows
from smw_gardener.model.doubt import ANY, Cause, maybe
from smw_gardener.model.errors import Origin
from smw_gardener.model.facts import prop
from smw_gardener.model.rules import FACT, Program, Row
from smw_gardener.model.values import Number, Page, Value
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.compiler.rule_file import builtin_program
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.lp import compile_lp

STARTS = ("small wiki", "large wiki", "kept state")
"""A first pass in SQLite, a first pass in DuckDB, and an update of the large wiki."""

TRANSITIVE = 'Has_characteristic([[Property:Next]], "Transitive").'
SYMMETRIC = 'Has_characteristic([[Property:Next]], "Symmetric").'


class Shape(NamedTuple):
    rules: str
    """They come on top of the built-in ones."""
    facts: Callable[[int], Iterable[Triple]]
    pages: int
    runs_away: bool = True
    unread_pages: int = 0
    """So many of the pages may state anything."""


def chain(pages: int) -> Iterator[Triple]:
    return ((f"P{i}", "Next", f"P{i + 1}") for i in range(pages - 1))


def tree(pages: int) -> Iterator[Triple]:
    return ((f"P{i}", "Next", f"P{(i - 1) // 2}") for i in range(1, pages))


def star(pages: int) -> Iterator[Triple]:
    return ((f"P{i}", "Next", "P0") for i in range(1, pages))


def numbered(pages: int) -> Iterator[Triple]:
    return ((f"P{i}", "Size", str(i)) for i in range(pages))


_CHAIN_OF = "Has_property_chain([[Property:Far]], record([[Property:Far]], [[Property:{}]])). Far(x, y) :- Next(x, y)."
_UNDECIDED = "Open(x) :- {0}(x, _), not Shut(x). Shut(x) :- {0}(x, _), not Open(x)."
_FAR_IN_DOUBT = (
    f'{_UNDECIDED.format("Next")} Far(x, y) :- Next(x, y), Open(x). Has_characteristic([[Property:Far]], "Transitive").'
)
SHAPES = {
    "symmetric and transitive, 2,000": Shape(TRANSITIVE + SYMMETRIC, chain, 2000),
    "symmetric and transitive, 3,000": Shape(TRANSITIVE + SYMMETRIC, chain, 3000),
    "symmetric and transitive, 10,000": Shape(TRANSITIVE + SYMMETRIC, chain, 10_000),
    "symmetric and transitive, a star": Shape(TRANSITIVE + SYMMETRIC, star, 3000),
    "transitive, 2,000": Shape(TRANSITIVE, chain, 2000),
    "transitive, 10,000": Shape(TRANSITIVE, chain, 10_000),
    "transitive with an inverse": Shape(TRANSITIVE + "Inverse_of([[Property:Next]], [[Property:Back]]).", chain, 3000),
    "acyclic": Shape('Has_characteristic([[Property:Next]], "Acyclic").', chain, 3000),
    "property chain": Shape(_CHAIN_OF.format("Next"), chain, 3000),
    "property chain of itself": Shape(_CHAIN_OF.format("Far"), chain, 3000),
    "own recursion": Shape("Far(x, y) :- Next(x, y). Far(x, z) :- Next(x, y), Far(y, z).", chain, 3000),
    "two rules in turn": Shape(
        "Far(x, y) :- Next(x, y). Back(y, x) :- Far(x, y). Far(x, z) :- Back(y, x), Next(y, z).", chain, 3000
    ),
    "four-way join": Shape("Odd(a, d) :- Next(a, h), Next(b, h), Next(c, h), Next(d, h), a != b, c != d.", star, 600),
    "cross product": Shape("Knows(x, y) :- Size(x, _), Size(y, _).", numbered, 3000),
    "cross product with a test": Shape("Odd(x, y) :- Size(x, m), Size(y, n), m + n < 0.", numbered, 20_000),
    "counting without end": Shape("Size(x, m) :- Size(x, n), m = n + 1.", numbered, 3000),
    "cross product in a constraint": Shape(":- Size(x, m), Size(y, n), m < n.", numbered, 3000),
    "three-way join in a constraint": Shape(":- Size(x, l), Size(y, m), Size(z, n), l + m + n < 0.", numbered, 600),
    "cross product with negation": Shape("Odd(x, y) :- Size(x, _), Size(y, _), not Next(x, y).", numbered, 3000),
    "branching without end": Shape("Size(x, m) :- Size(x, n), Size(y, k), m = n + k.", numbered, 600),
    "text without end": Shape(
        'Name(x, "a") :- Size(x, _). Name(x, t) :- Name(x, s), t = concat(s, "a").', numbered, 3000
    ),
    "transitive in doubt": Shape(_FAR_IN_DOUBT, chain, 3000),
    "cross product in doubt": Shape(_UNDECIDED.format("Size") + "Knows(x, y) :- Open(x), Open(y).", numbered, 3000),
    "counting in doubt": Shape(
        _UNDECIDED.format("Size") + "Age(x, n) :- Size(x, n), Open(x). Age(x, m) :- Age(x, n), m = n + 1.",
        numbered,
        3000,
    ),
    "a tree of 1,000 in doubt": Shape(_FAR_IN_DOUBT, tree, 1000, runs_away=False),
    "a clique with unread pages": Shape(TRANSITIVE + SYMMETRIC, chain, 300, runs_away=False, unread_pages=30),
    "a tree of 100,000": Shape(TRANSITIVE, tree, 100_000, runs_away=False),
    "a clique of 300": Shape(TRANSITIVE + SYMMETRIC, chain, 300, runs_away=False),
}


def program(rules: str) -> Program:
    builder = Builder(Context.plain(), "own", Origin("rules.yaml", 1), rules)
    for denial in compile_lp(builder):
        builder.violation(denial.subject, denial.body, "{x} is at odds with {y}.")
    result = builtin_program(Context.plain())
    result.extend(builder.program)
    return result


def rows(triples: Iterable[Triple]) -> Iterator[Row]:
    def value(name: str) -> Value:
        return Number(int(name)) if name.isdigit() else Page(0, name)

    return (Row(FACT, (prop(name), value(subject), value(other))) for subject, name, other in triples)


def given_rows(shape: Shape) -> Iterator[Row]:
    yield from rows(shape.facts(shape.pages))
    if shape.unread_pages:
        yield from reserved_rows(Context.plain())
    for page in (Page(0, f"P{i}") for i in range(shape.unread_pages)):
        yield maybe(Row(FACT, (ANY, page, ANY)), Cause(page.name, "It calls a module."))


def time_shape(name: str, start: str) -> tuple[float, str]:
    """The processor time of the update, and the name of the rule that it refused, if any."""
    shape, engine = SHAPES[name], Engine.in_memory()
    rules = program(shape.rules)
    if start != "small wiki":
        engine.state("others", rows((f"Q{i}", "Year", "2000") for i in range(BULK_ROWS)))
    if start == "kept state":
        engine.update(rules)
    engine.state("shape", given_rows(shape))
    before, refused = time.process_time(), ""
    try:
        engine.update(rules)
    except RanAway as refusal:
        refused = refusal.rule.name
    return time.process_time() - before, refused
