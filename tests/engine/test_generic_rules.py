"""The built-in rules, whose predicates are variables, under random changes of facts, schema and rules."""

import random
import sqlite3
from collections import Counter
from functools import cache

import pytest

from engine.checks import assert_stable_model, assert_well_founded, closure
from reasoning import program
from smw_gardener.engine.engine import Engine
from smw_gardener.engine.refusals import Refused
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF, prop
from smw_gardener.model.rules import FACT, NAMED, VIOLATION, Program, Row
from smw_gardener.model.values import CATEGORY, MAIN, Number, Page, Record, Text
from smw_gardener.syntax.compiler.rule_file import builtin_program
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.vocabulary import CHARACTERISTICS

PAGES = [Page(MAIN, name) for name in "ABCDE"]
PROPERTIES = [prop(name) for name in "PQRST"]
CATEGORIES = [Page(CATEGORY, name) for name in "FGHIJK"]
RULES = [
    "{c}(x) :- {d}(x), not {e}(x).",
    "{c}(x) :- {p}(x, y), not {q}(y, _).",
    "{p}(x, y) :- {q}(x, y), not {c}(y).",
    "{p}(x, n) :- {c}(x), n = count{{y : {q}(x, y)}}.",
    "{p}(x, z) :- {q}(x, y), {r}(y, z).",
    "{p}(x, z) :- {p}(x, y), {p}(y, z).",
    "{p}(x, z) :- {p}(y, z), {p}(x, y), x != z.",
    "{p}(x, z) :- {p}(x, y), {p}(y, z), {c}(y).",
    "{p}(x, z) :- {p}(x, y), {p}(y, z), {c}(A).",
    "Subcategory_of([[Category:{c}]], [[Category:{d}]]) :- {p}(A, _), not {e}(B).",
    "Subproperty_of([[Property:{p}]], [[Property:{q}]]) :- {c}(A).",
    'Has_characteristic([[Property:{p}]], "Transitive") :- {c}(x), not {d}(x).',
    "@seen(x) :- {c}(x), not {p}(x, _).",
]


@cache
def builtin():
    return builtin_program(Context.plain(strong=True)).rules


def random_rules(rng):
    names = [page.name for page in (*rng.choices(CATEGORIES, k=3), *rng.choices(PROPERTIES, k=3))]
    return program(rng.choice(RULES).format(**dict(zip("cdepqr", names, strict=True)))).rules


def random_fact(rng):
    if rng.random() < 0.35:
        return Row(FACT, (IN_CATEGORY, rng.choice(PAGES), rng.choice(CATEGORIES)))
    return Row(FACT, (rng.choice(PROPERTIES), rng.choice(PAGES), rng.choice([*PAGES * 3, Number(1), CATEGORIES[0]])))


def random_schema(rng):
    (p, q, r), (c, d) = rng.choices(PROPERTIES, k=3), rng.choices(CATEGORIES, k=2)
    statements = [
        *[(SUBCATEGORY_OF, c, d)] * 4,
        *[(SUBPROPERTY_OF, p, q)] * 2,
        *[(prop("Has characteristic"), p, Text("Transitive"))] * 2,
        *[(prop("Has characteristic"), p, Text(rng.choice(CHARACTERISTICS)))] * 4,
        (prop("Inverse of"), p, q),
        (prop("Has property chain"), p, Record((q, r))),
        (prop(rng.choice(["Has domain", "Has range"])), p, c),
        (prop(rng.choice(["Expects subject in", "Expects value in"])), p, c),
        (prop("Equivalent to"), *rng.choice([(p, q), (c, d)])),
        (prop("Disjoint with"), *rng.choice([(p, q), (c, d)])),
        (prop("Has max cardinality"), p, Number(1)),
        (prop("Requires property"), c, p),
    ]
    return Row(FACT, rng.choice(statements))


def outcome_of(engine, rules):
    try:
        return engine.update(Program(rules))
    except Refused:
        return None


def wander(seed, steps):
    """Changes a small wiki at random, and counts how the updates went."""
    rng, seen = random.Random(seed), Counter()
    sources = {f"page {i}": [random_fact(rng) for _ in range(3)] for i in range(5)}
    sources |= {f"schema {i}": [random_schema(rng) for _ in range(2)] for i in range(4)}
    sources["names"] = [Row(NAMED, (page,)) for page in (*PROPERTIES, *CATEGORIES)]
    own = [random_rules(rng) for _ in range(3)]
    db = sqlite3.connect(":memory:", isolation_level=None)
    engine = Engine(db)
    for name, stated in sources.items():
        engine.state(name, stated)
    for _ in range(steps):
        rules, before = [*builtin(), *(rule for rules in own for rule in rules)], closure(engine)
        fresh = Engine.in_memory()
        fresh.state("all", [row for stated in sources.values() for row in stated])
        outcome, expected = outcome_of(engine, rules), outcome_of(fresh, rules)
        after = closure(engine)
        if outcome:
            assert_stable_model(engine, rules)
            assert_well_founded(engine)
        if outcome and not outcome.from_scratch:
            changed = {row for row, _ in after.items() ^ before.items()}
            assert {row.values[1] for row in changed if row.relation == FACT} <= engine.touched(FACT, 3, 1)
            assert {row.values[0] for row in changed if row.relation == VIOLATION} <= engine.touched(VIOLATION, 3, 0)
        assert bool(outcome) == bool(expected)
        assert after == (closure(fresh) if outcome else before)
        seen["refused" if not outcome else "from scratch" if outcome.from_scratch else "incremental"] += 1
        if not outcome or rng.random() < 0.25:
            own[rng.randrange(len(own))] = random_rules(rng) if outcome else []
        for name in rng.sample(sorted(sources.keys() - {"names"}), rng.randint(1, 2)):
            make = random_fact if name.startswith("page") else random_schema
            sources[name] = [row for row in sources[name] if rng.random() < 0.5] + [
                make(rng) for _ in range(rng.randrange(3))
            ]
            engine.state(name, sources[name])
        if rng.random() < 0.2:
            engine = Engine(db)  # as in the next run from cron
    return seen


def test_each_update_gives_what_a_fresh_start_gives():
    seen = sum((wander(seed, 10) for seed in range(6)), Counter())
    assert seen["incremental"] > 30
    assert seen["refused"]


@pytest.mark.usefixtures("in_bulk")
def test_and_also_when_duckdb_made_the_start():
    assert sum((wander(seed, 3) for seed in range(10, 12)), Counter())["incremental"] > 1
