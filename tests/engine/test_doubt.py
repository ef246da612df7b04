"""Doubt that starts at wildcards covers every reading of the unknown text, and reaches no further than it must."""

import random
import sqlite3
from itertools import product

import pytest

from engine.checks import closure, doubtful
from engine.random_wikis import CATEGORIES, PAGES, PROPERTIES, builtin, random_fact, random_rules, random_schema
from reasoning import facts, program, rows
from smw_gardener.engine import limits
from smw_gardener.engine.engine import Engine
from smw_gardener.engine.maybe_rows import MaybeRows
from smw_gardener.engine.refusals import Refused
from smw_gardener.model.doubt import ANY, RESERVED, Cause, maybe
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF, prop
from smw_gardener.model.rules import FACT, NAMED, Program, Row
from smw_gardener.model.values import MAIN, Page
from smw_gardener.syntax.context import Context

LUA = Cause("Depot", "It calls a module.")
SCHEMA = [*Context.plain().vocabulary.properties.values(), SUBCATEGORY_OF, SUBPROPERTY_OF]
WIKI = [*(Row(RESERVED, (name,)) for name in SCHEMA), *(Row(NAMED, (name,)) for name in (*PROPERTIES, *CATEGORIES))]
ALL_FACTS = [Row(FACT, values) for values in product(PROPERTIES, PAGES, PAGES)]
ALL_FACTS += [Row(FACT, values) for values in product([IN_CATEGORY], PAGES, CATEGORIES)]


def unknown(subject, predicate=ANY):
    return maybe(Row(FACT, (predicate, subject, ANY)), LUA)


def hidden(rng, stated):
    """Some of the rows give way to a wildcard that stands for them."""
    found = []
    for row in stated:
        predicate, subject, _ = row.values
        if rng.random() < 0.85:
            found.append(row)
        else:
            found.append(unknown(subject, predicate if predicate in SCHEMA or rng.random() < 0.7 else ANY))
    return found


def reasoned(rules, sources):
    engine = Engine.in_memory()
    engine.state("all", [*WIKI, *(row for stated in sources.values() for row in stated)])
    engine.update(Program(rules))
    return engine


def is_possible(engine, row):
    return bool(engine.find(row) or (engine.doubts and engine.doubts.may_hold(row)))


def wander(seed, steps, is_exact=True):
    """Returns how many facts were left in doubt, and how many were known to be false."""
    rng, in_doubt, false = random.Random(seed), 0, 0
    truth = {f"page {i}": [random_fact(rng) for _ in range(3)] for i in range(5)}
    truth |= {f"schema {i}": [random_schema(rng)] for i in range(4)}
    read = {name: hidden(rng, stated) if name.startswith("page") else stated for name, stated in truth.items()}
    own = [random_rules(rng) for _ in range(3)]
    db = sqlite3.connect(":memory:", isolation_level=None)
    engine = Engine(db)
    engine.state("wiki", WIKI)
    for step in range(steps):
        for name, stated in read.items():
            engine.state(name, stated)
        rules = [*builtin(), *(rule for rules in own for rule in rules)]
        try:
            real = reasoned(rules, truth)
        except Refused:
            own = [random_rules(rng) for _ in range(3)]
            continue
        engine.update(Program(rules))
        known = {row for row in closure(engine) if row.relation == FACT or not is_counted_as_known(row)}
        assert known <= set(closure(real)), (seed, step)
        assert all(is_possible(engine, row) for row in closure(real)), (seed, step)
        possible = [row for row in ALL_FACTS if is_possible(engine, row)]
        if is_exact:
            fresh = reasoned(rules, read)
            assert closure(engine) == closure(fresh), (seed, step)
            assert possible == [row for row in ALL_FACTS if is_possible(fresh, row)], (seed, step)
            assert doubtful(engine, held_back=True) == doubtful(fresh, held_back=True), (seed, step)
        for row in (row for row in possible if not engine.find(row)):
            why = engine.doubts.why(row)
            assert why.causes or why.cycle or not is_exact, (seed, step, row)
            in_doubt += 1
        false += len(ALL_FACTS) - len(possible)

        if rng.random() < 0.25:
            own[rng.randrange(len(own))] = random_rules(rng)
        for name in rng.sample(sorted(truth), rng.randint(1, 2)):
            make = random_fact if name.startswith("page") else random_schema
            truth[name] = [row for row in truth[name] if rng.random() < 0.5] + [
                make(rng) for _ in range(rng.randrange(3))
            ]
            read[name] = hidden(rng, truth[name])
        if rng.random() < 0.2:
            engine = Engine(db)
    return in_doubt, false


def is_counted_as_known(row):
    """The check of unique values counts only the pages that are known to share one."""
    return "shared" in row.relation


@pytest.mark.parametrize("first", range(0, 6, 3))
def test_doubt_covers_the_hidden_facts_and_is_what_a_fresh_start_gives(first):
    in_doubt, false = map(sum, zip(*(wander(seed, 6) for seed in range(first, first + 3)), strict=True))
    assert in_doubt > 50
    assert false > 50


def test_it_still_covers_them_when_speculation_runs_out(monkeypatch):
    monkeypatch.setattr(limits, "_SPECULATION", limits.Scale(3, 0, 3))
    assert all(wander(seed, 4, is_exact=False)[0] for seed in range(20, 22))


def outcome(rules, given, *wildcards):
    engine = reasoned(program(rules).rules, {"page": [*rows(given), *wildcards]})
    return engine, facts(engine, given=False)


def page(name):
    return Page(MAIN, name)


def test_an_unknown_value_is_narrowed_by_the_other_conditions():
    engine, _ = outcome("Supplied(y) :- Stocks(x, y), Part(y).", "Part(Screw). Tool(Saw).", unknown(page("Depot")))
    assert [engine.doubts.may_hold(row) for row in rows("Supplied(Screw). Supplied(Saw).")] == [True, False]


def test_an_unknown_value_of_one_property_leaves_the_others_decided():
    rules = "Unowned(x) :- Task(x), not Owner(x, _). Unseen(x) :- Task(x), not Seen(x, _)."
    engine, inferred = outcome(rules, "Task(A). Task(B).", unknown(page("A"), prop("Seen")))
    assert inferred == {"Unowned(A)", "Unowned(B)", "Unseen(B)"}
    assert doubtful(engine, held_back=True) == set(rows("Unseen(A)."))


def test_a_new_rule_does_not_try_each_unknown_value_for_each_page_in_doubt(monkeypatch):
    look_ups, covers = [], MaybeRows.covers
    monkeypatch.setattr(MaybeRows, "covers", lambda *args: look_ups.append(1) or covers(*args))

    def work(size):
        engine = Engine.in_memory()
        for name in ("P", "Q"):
            engine.state(name, [unknown(Page(MAIN, f"A{number}"), prop(name)) for number in range(size)])
        engine.update(program(""))
        look_ups.clear()
        engine.update(program("K(y) :- P(_, y), not Q(y, _)."))
        assert engine.doubts.may_hold(*rows("K(A1)"))
        return len(look_ups)

    assert work(200) < 5 * work(50)


def test_a_count_that_is_large_enough_already_need_not_wait():
    rules = """
        Busy(x) :- Person(x), count{t : Owner(t, x)} > 1.
        Idle(x) :- Person(x), count{t : Owner(t, x)} < 2.
        Load(x, n) :- Person(x), n = count{t : Owner(t, x)}.
    """
    engine, inferred = outcome(rules, "Person(Ann). Person(Bo). Owner(A, Ann). Owner(B, Ann).", unknown(page("C")))
    assert inferred == {"Busy(Ann)"}
    assert all(map(engine.doubts.may_hold, rows("Busy(Bo). Idle(Bo). Load(Ann, 3).")))


def test_values_that_are_computed_from_unknown_ones_come_to_an_end():
    rules = "Depth(x, m) :- Parent(x, y), Depth(y, n), m = n + 1."
    engine, inferred = outcome(rules, "Depth(Root, 0). Parent(A, Root).", unknown(page("B"), prop("Parent")))
    assert inferred == {"Depth(A,1)"}
    assert [engine.doubts.may_hold(row) for row in rows("Depth(B, 70). Depth(A, 2).")] == [True, False]


def test_the_way_from_a_doubt_to_its_cause_is_told():
    rules = "Out(x) :- Part(x), not Stocks(_, x). Order(x) :- Out(x)."
    engine, _ = outcome(rules, "Part(Screw).", unknown(page("Depot")))
    why = engine.doubts.why(rows("Order(Screw).")[0])
    assert why.causes == [LUA]
    assert [(step.use, step.premise) for step in why.path] == [
        ("needs", rows("Out(Screw).")[0]),
        ("negates", Row(FACT, (prop("Stocks"), ANY, page("Screw")))),
    ]


def test_once_the_doubt_has_gone_no_statement_looks_for_any():
    engine, rules = Engine.in_memory(), program("Unowned(x) :- Task(x), not Owner(x, _).")
    engine.state("page", [*rows("Task(A)."), unknown(page("A"))])
    engine.update(rules)
    engine.state("page", rows("Task(A)."))
    engine.update(rules)
    assert facts(engine, given=False) == {"Unowned(A)"}
    engine.state("page", rows("Task(A). Task(B)."))
    statements = []
    engine.store.db.set_trace_callback(statements.append)
    engine.update(rules)
    assert engine.doubts is None
    assert not [sql for sql in statements if " AS m " in sql or "watches" in sql]
