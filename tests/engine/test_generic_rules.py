"""The built-in rules, whose predicates are variables, under random changes of facts, schema and rules."""

import random
import sqlite3
from collections import Counter

import pytest

from engine.checks import assert_stable_model, assert_well_founded, closure, doubtful
from engine.random_wikis import CATEGORIES, PROPERTIES, builtin, random_fact, random_rules, random_schema
from smw_gardener.engine.engine import Engine
from smw_gardener.engine.refusals import Refused
from smw_gardener.model.rules import FACT, NAMED, VIOLATION, Program, Row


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
            assert doubtful(engine, held_back=True) == doubtful(fresh, held_back=True)
            if not engine.doubts:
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
