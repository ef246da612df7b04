"""Runaways are refused after little work, with the rule and the property that are to blame."""

from dataclasses import replace

import pytest

from benchmarks import runaways
from benchmarks.runaways import SHAPES, SYMMETRIC, TRANSITIVE, chain, numbered, rows, star, tree
from reasoning import facts, program
from smw_gardener.engine import growth, join_size, limits
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.engine import Engine
from smw_gardener.engine.limits import Limits, Scale
from smw_gardener.engine.refusals import RanAway
from smw_gardener.engine.transitivity import linearised
from smw_gardener.model.facts import prop
from smw_gardener.model.rules import VIOLATION, Compare, Program, Var

CLOSURE = "Next(x, z) :- Next(x, y), Next(y, z)."
COPY = "Subproperty_of([[Property:Next]], [[Property:Near]])."
NEXT = {Var("p"): prop("Next")}


def engine_with(triples, limits=None):
    engine = Engine.in_memory(limits)
    engine.state("given", rows(triples))
    return engine


def refusal_of(engine, rules):
    with pytest.raises(RanAway) as caught:
        engine.update(rules)
    return caught.value


def count_steps(engine):
    """Returns a list that grows by one for each 100,000 instructions that SQLite runs."""
    steps = []
    engine.store.db.set_progress_handler(lambda: steps.append(1), 100_000)
    return steps


@pytest.fixture
def small_wiki(monkeypatch):
    """Lets a property have 500 facts, and 5 for each page."""
    for module in (growth, limits):
        monkeypatch.setattr(module, "CROWDING", Scale(500, 5, 10**6))


@pytest.mark.parametrize(
    ("shape", "name", "bindings", "limit"),
    [
        ("symmetric and transitive, 3,000", "transitive", NEXT, "max_facts"),
        ("transitive, 2,000", "transitive", NEXT, "max_facts"),
        ("transitive with an inverse", "transitive", NEXT, "max_facts"),
        ("acyclic", "Acyclic", NEXT, "max_facts"),
        ("property chain", "property chain", {Var("p"): prop("Far")}, "max_facts"),
        ("own recursion", "own", {}, "max_facts"),
        ("two rules in turn", "own", {}, "max_facts"),
        ("four-way join", "own", {}, "max_matches"),
        ("counting without end", "own", {}, "max_rounds"),
        ("cross product in a constraint", "own", {}, "max_computations"),
    ],
)
def test_a_runaway_is_refused_long_before_it_meets_the_limit(shape, name, bindings, limit):
    shape = SHAPES[shape]
    engine, rules = engine_with(shape.facts(shape.pages)), runaways.program(shape.rules)
    steps = count_steps(engine)
    refusal = refusal_of(engine, rules)
    assert (refusal.rule.name, refusal.bindings, refusal.limit) == (name, bindings, limit)
    assert refusal.rule in rules.rules
    assert f"({limit})" in str(refusal)
    assert len(steps) < 600  # a million derived facts take well over 1,000


@pytest.mark.parametrize(
    ("shape", "name", "bindings"),
    [
        ("transitive in doubt", "transitive", {Var("p"): prop("Far")}),
        ("cross product in doubt", "own", {}),
    ],
)
def test_a_runaway_among_rows_in_doubt_is_refused_long_before_it_meets_the_limit(shape, name, bindings):
    engine, run = engine_with(SHAPES[shape].facts(1000)), []
    engine.store.db.set_trace_callback(run.append)
    refusal = refusal_of(engine, runaways.program(SHAPES[shape].rules))
    assert (refusal.rule.name, refusal.bindings, refusal.limit) == (name, bindings, "max_matches")
    assert sum(statement.startswith("INSERT INTO r") for statement in run) < 20_000


def test_the_room_for_rows_in_doubt_follows_their_pages_and_can_be_raised(monkeypatch):
    monkeypatch.setattr(limits, "_MATCHES_IN_DOUBT", Scale(20_000, 0, 20_000))
    monkeypatch.setattr(limits, "_MATCHES_PER_PAGE", 500)
    undecided = "Open(x) :- Size(x, _), not Shut(x). Shut(x) :- Size(x, _), not Open(x)."
    engine_with(numbered(1500)).update(program(undecided))
    crossed = program(f"{undecided} Knows(x, y) :- Open(x), Open(y).")
    assert refusal_of(engine_with(numbered(60)), crossed).rule == crossed.rules[-1]
    engine_with(numbered(60), Limits(max_matches=10**6)).update(crossed)


def test_a_constraint_with_many_violations_within_the_limit_is_no_runaway():
    engine = engine_with(numbered(220), Limits(max_computations=27_000))
    engine.update(runaways.program(SHAPES["cross product in a constraint"].rules))
    assert len(list(engine.rows(VIOLATION, None, None, None))) == 220 * 219 // 2


@pytest.mark.usefixtures("in_bulk")
def test_a_match_that_takes_a_calculation_counts_for_more_unless_the_limit_is_set(monkeypatch):
    monkeypatch.setitem(limits.SCALED, "max_matches", limits.Scale(100_000, 0, 100_000))
    summing = runaways.program(SHAPES["three-way join in a constraint"].rules)
    assert "max_matches" in str(refusal_of(engine_with(numbered(35)), summing))
    engine_with(numbered(35), Limits(max_matches=100_000)).update(summing)


def test_a_constraint_may_have_as_many_violations_as_a_property_has_facts(monkeypatch):
    monkeypatch.setattr(limits, "CROWDING", limits.Scale(10_000, 0, 10_000))
    crossing = runaways.program(SHAPES["cross product in a constraint"].rules)
    assert "max_facts" in str(refusal_of(engine_with(numbered(500)), crossing))


def test_duckdb_hands_a_runaway_over_to_be_judged():
    engine = engine_with(chain(2000))
    steps = count_steps(engine)
    assert refusal_of(engine, runaways.program(TRANSITIVE)).bindings == NEXT
    assert len(steps) < 600


def test_a_kept_state_is_not_worked_out_anew_to_refuse_a_runaway():
    engine = engine_with(numbered(10))
    rules = runaways.program(f"{TRANSITIVE} Last(x) :- Size(x, _), not Next(x, _).")
    engine.update(rules)
    engine.state("chain", rows(chain(2000)))
    run = []
    engine.store.db.set_trace_callback(run.append)
    assert refusal_of(engine, rules).bindings == NEXT
    assert run.count("SAVEPOINT reasoning") == 1


@pytest.mark.usefixtures("small_wiki", "either_way")
@pytest.mark.parametrize("copying", [SYMMETRIC, COPY, SYMMETRIC + COPY])
def test_the_rule_that_multiplies_is_blamed_and_not_one_that_copies(copying):
    refusal = refusal_of(engine_with(chain(45)), runaways.program(TRANSITIVE + copying))
    assert (refusal.rule.name, refusal.bindings) == ("transitive", NEXT)
    assert "it runs away for Property:Next" in str(refusal)


def test_a_copy_that_crosses_the_limit_for_all_facts_is_not_blamed():
    refusal = refusal_of(engine_with(chain(45), Limits(max_facts=1500)), runaways.program(TRANSITIVE + COPY))
    assert (refusal.rule.name, refusal.bindings) == ("transitive", NEXT)


@pytest.mark.parametrize(
    "rule",
    [
        "?p(a, d) :- Wild(p), ?p(a, h), ?p(b, h), ?p(c, h), ?p(d, h).",
        '?p(x, m) :- Wild(p), ?p(x, y), m = concat(y, y), y != "".',
    ],
)
def test_a_generic_rule_is_blamed_for_the_one_property(rule):
    rules = program(f"Wild([[Property:Size]]). Wild([[Property:Next]]). {rule}")
    rules.rules[-1] = replace(rules.rules[-1], name="wild")
    refusal = refusal_of(engine_with([("A", "Year", "1"), *star(100)]), rules)
    assert (refusal.rule.name, refusal.bindings) == ("wild", NEXT)


def test_without_the_blamed_property_the_rule_serves_the_others_one_step_at_a_time():
    engine = engine_with([*chain(2000), ("A", "In", "B"), ("B", "In", "C")])
    rules = runaways.program(f'{TRANSITIVE} Has_characteristic([[Property:In]], "Transitive").')
    refusal = refusal_of(engine, rules)
    ((variable, value),) = refusal.bindings.items()
    restricted = replace(refusal.rule, body=(*refusal.rule.body, Compare(variable, "!=", value)))
    engine.update(Program([restricted if rule == refusal.rule else rule for rule in rules.rules], rules.rows))
    assert {fact for fact in facts(engine, given=False) if not fact.startswith("Has_")} == {"In(A,C)"}
    assert len(linearised(Clause(engine.store, restricted, 1))) == 2


@pytest.mark.usefixtures("small_wiki")
@pytest.mark.parametrize("limits", [None, Limits(max_facts=700)])
def test_a_closure_that_grows_edit_by_edit_is_judged_like_a_new_one(limits):
    def is_refused(engine, pages):
        engine.state("given", rows(chain(pages)))
        try:
            engine.update(program(CLOSURE))
        except RanAway:
            return True
        return False

    kept, sizes = Engine.in_memory(limits), [*range(33, 43), 30, 36, 10, 37, 50, 36]
    anew = [is_refused(Engine.in_memory(limits), pages) for pages in sizes]
    assert [is_refused(Engine(kept.store.db, limits), pages) for pages in sizes] == anew
    assert set(anew) == {True, False}


@pytest.mark.usefixtures("small_wiki")
def test_a_state_without_sizes_is_counted_and_the_limit_can_be_raised():
    engine = engine_with(chain(60), Limits(max_facts=5000))
    engine.update(program(CLOSURE))
    engine.store.db.execute("DROP TABLE sizes")
    assert refusal_of(Engine(engine.store.db), program(CLOSURE)).limit == "max_facts"


@pytest.mark.usefixtures("small_wiki")
def test_rows_that_are_about_to_go_are_no_reason_to_refuse():
    rules = program("Open(x) :- Size(x, _), not Shut(Gate, _). Knows(x, y) :- Open(x), Next(y, _).")
    engine = engine_with(numbered(40))
    engine.update(rules)
    engine.state("more", rows([("Gate", "Shut", "1"), *chain(400)]))
    engine.update(rules)
    assert not facts(engine, given=False)


def test_a_deletion_that_costs_more_than_a_fresh_start_is_no_runaway():
    rules = program("Odd(x) :- Next(x, h), Next(y, h).")
    engine = engine_with(star(400))
    engine.update(rules)
    strict = Engine(engine.store.db, Limits(max_matches=20_000))
    strict.state("given", rows(star(3)))
    assert strict.update(rules).from_scratch
    assert facts(strict, given=False) == {"Odd(P1)", "Odd(P2)"}


@pytest.mark.parametrize(
    ("rules", "given", "count"),
    [
        (CLOSURE, tree(5000), 46_823),
        (CLOSURE, chain(400), 399 * 398 // 2),
        ("Next(x, z) :- Next(x, y), Next(y, z), x != z. Next(y, x) :- Next(x, y).", chain(200), 199 * 199),
        ("Size(x, m) :- Size(x, n), n < 300, m = n + 1.", numbered(300), 300 * 301 // 2),
    ],
    ids=["tree", "chain", "clique", "counting"],
)
def test_a_large_closure_just_within_the_limit_is_no_runaway(rules, given, count):
    engine = engine_with(given, Limits(max_facts=round(1.15 * count) if rules == CLOSURE else None))
    engine.update(program(rules))
    assert len(facts(engine, given=False)) == count


def test_the_estimate_of_a_join_is_near_its_size():
    engine = engine_with(star(301))
    engine.update(Program())
    (rule,) = program("Odd(a) :- Next(a, h), Next(b, h), a < b, Next(c, h).").rules
    estimate = join_size.estimate(Clause(engine.store, rule, 1), enough=1e9)
    assert estimate.matches == pytest.approx(300**3 / 2, rel=0.5)
