"""Random programs with any negation, against a plain alternating fixpoint and clingo's stable models."""

import random
import sqlite3

import clingo
import pytest

from engine import random_programs
from engine.checks import alternating_fixpoint, assert_well_founded, closure, doubtful
from reasoning import facts, program, rows
from smw_gardener.engine.engine import Engine
from smw_gardener.engine.pruning import prune
from smw_gardener.model.doubt import Cause, maybe
from smw_gardener.model.rules import FACT

UNREAD = Cause("Page", "It was not read.")


def stable_models(rules, given):
    """What holds in all of them, and what holds in some. None if there is none."""
    consequences = []
    for mode in ("cautious", "brave"):
        control = clingo.Control(["--warn=none", f"--enum-mode={mode}", "0"])
        control.add("\n".join([*rules, *(random_programs.for_clingo(fact) + "." for fact in given)]))
        control.ground()
        with control.solve(yield_=True) as models:
            found = [model.symbols(atoms=True) for model in models]
        if not found:
            return None
        consequences.append({random_programs.for_clingo(str(atom)) for atom in found[-1]})
    return consequences


def wander(seed, steps, with_unread_page):
    """Edits a random program and its facts. Returns after how many steps something was undefined."""
    rng, undefined = random.Random(seed), 0
    rules = [random_programs.rule(rng, is_stratified=False) for _ in range(rng.randint(4, 12))]
    sources = {name: [random_programs.fact(rng) for _ in range(6)] for name in "abcd"}
    unread = []
    db = sqlite3.connect(":memory:", isolation_level=None)
    engine = Engine(db)
    for step in range(steps):
        for name, stated in sources.items():
            engine.state(name, rows(". ".join(stated)))
        engine.state("unread", [maybe(row, UNREAD) for row in rows(". ".join(unread))])
        compiled = program("\n".join(lp for lp, _ in rules))
        assert engine.update(compiled).from_scratch == (step == 0)

        given = {fact for stated in sources.values() for fact in stated}
        true, possible = alternating_fixpoint(compiled.rules, rows(". ".join(given)), rows(". ".join(unread)))
        assert set(closure(engine)) == true, (seed, step)
        assert doubtful(engine) - true == possible - true, (seed, step)
        assert_well_founded(engine)
        for row in possible - true:
            why = engine.doubts.why(row)
            assert why.causes == [UNREAD] or why.cycle, (seed, step, row)
        undefined += bool(possible - true)

        if not unread and (models := stable_models([other for _, other in rules], given)):
            in_all, in_some = models
            assert facts(engine) <= in_all, (seed, step)
            assert set(rows(". ".join(in_some))) <= {row for row in possible if row.relation == FACT}, (seed, step)

        if rng.random() < 0.25:
            rules[rng.randrange(len(rules))] = random_programs.rule(rng, is_stratified=False)
        for name in rng.sample(sorted(sources), rng.randint(0, 2)):
            kept = [fact for fact in sources[name] if rng.random() < 0.7]
            sources[name] = kept + [random_programs.fact(rng) for _ in range(rng.randint(0, 3))]
        if with_unread_page and rng.random() < 0.4:
            unread = [random_programs.fact(rng) for _ in range(rng.randint(0, 3))]
        if rng.random() < 0.2:
            engine = Engine(db)  # as in the next run from cron
        elif step % 3 == seed % 3:
            prune(db)
            engine = Engine(db)
    return undefined


@pytest.mark.parametrize("with_unread_page", [False, True])
@pytest.mark.parametrize("first", range(0, 40, 20))
def test_every_update_gives_the_well_founded_model(first, with_unread_page):
    assert sum(wander(seed, 8, with_unread_page) for seed in range(first, first + 20)) > 10


@pytest.mark.usefixtures("in_bulk")
def test_and_also_when_duckdb_made_the_start():
    assert sum(wander(seed, 3, True) for seed in range(100, 106))


def test_a_row_does_not_stay_true_by_keeping_its_opposite_false():
    rules = program("A(x) :- S(x), not B(x). B(x) :- D(x), not C(x). D(x) :- S(x), not A(x).")
    engine = Engine.in_memory()
    engine.state("page", rows("S(P). C(P)."))
    engine.update(rules)
    assert facts(engine, given=False) == {"A(P)"}
    engine.state("page", rows("S(P)."))
    engine.update(rules)
    assert facts(engine, given=False) == set()
    assert doubtful(engine) == set(rows("A(P). B(P). D(P)."))


def test_a_long_game_is_decided_move_by_move():
    engine = Engine.in_memory()
    engine.state("moves", rows(". ".join(f"Move(P{i}, P{i + 1})" for i in range(60))))
    engine.update(program("Win(x) :- Move(x, y), not Win(y)."))
    assert facts(engine, given=False) == {f"Win(P{i})" for i in range(1, 60, 2)}
    assert not engine.doubts


def test_a_change_to_one_page_decides_only_that_page_anew():
    rules = program("Status(x, Open) :- Task(x), not Status(x, Closed).")
    engine = Engine.in_memory()
    engine.state("tasks", rows("Task(A). Task(B). Task(C)."))
    engine.update(rules)
    engine.state("closing", rows("Status(B, Closed)."))
    engine.update(rules)
    assert facts(engine, given=False) == {"Status(A,Open)", "Status(C,Open)"}
    assert {page.name for page in engine.touched(FACT, 3, 1)} == {"B"}
