import sqlite3

import pytest

from engine.checks import assert_well_founded
from reasoning import facts, inferred, program, rows
from smw_gardener.engine import terms
from smw_gardener.engine.engine import Engine
from smw_gardener.model.facts import prop
from smw_gardener.model.rules import FACT, TODAY, Row
from smw_gardener.model.values import MAIN, Date, Number, Page, Record

TRANSITIVE = "P(x, z) :- P(x, y), P(y, z)."


def after_each(rules, *steps):
    """What is inferred after each step, which replaces what the one source states."""
    engine, found = Engine.in_memory(), []
    for step in steps:
        engine.state("page", rows(step))
        assert engine.update(program(rules)).from_scratch == (not found)
        assert_well_founded(engine)
        found.append(" ".join(sorted(facts(engine, given=False))))
    return found


@pytest.mark.usefixtures("either_way")
@pytest.mark.parametrize(
    ("rules", "steps", "expected"),
    [
        ("P(y, x) :- P(x, y).", ["P(A, B)", ""], ["P(B,A)", ""]),
        ("P(y, x) :- P(x, y).", ["P(A, B). P(B, A)", "P(A, B)", ""], ["", "P(B,A)", ""]),
        ("P(y, x) :- P(x, y).", ["P(A, B)", "P(A, B). P(B, A)", "P(B, A)", ""], ["P(B,A)", "", "P(A,B)", ""]),
        ("F(x) :- G(x). G(x) :- F(x). F(x) :- H(x).", ["H(A)", ""], ["F(A) G(A)", ""]),
        ("F(y) :- F(x), P(x, y).", ["F(A). P(A, B). P(B, A)", "P(A, B). P(B, A)"], ["F(B)", ""]),
        (f"{TRANSITIVE} P(y, x) :- P(x, y).", ["P(A, B)", ""], ["P(A,A) P(B,A) P(B,B)", ""]),
        ("F(x) :- G(x), not H(x). F(x) :- I(x). I(x) :- F(x).", ["G(A)", "G(A). H(A)"], ["F(A) I(A)", ""]),
    ],
)
def test_no_fact_survives_on_a_cycle_of_its_own_support(rules, steps, expected):
    assert after_each(rules, *steps) == expected


def test_a_path_that_somebody_states_becomes_a_step():
    steps = ["P(A, B). P(B, C)", "P(A, B). P(B, C). P(A, C)", "P(A, C). P(C, D)", "P(C, D)"]
    assert after_each(TRANSITIVE, *steps) == ["P(A,C)", "", "P(A,D)", ""]


def test_a_row_stays_until_its_last_source_drops_it():
    engine, rules = Engine.in_memory(), program("G(x) :- F(x).")
    for source, stated, expected in [("a", "F(A)", 2), ("b", "F(A). F(A)", 2), ("a", "", 2), ("b", "", 0)]:
        engine.state(source, rows(stated))
        engine.update(rules)
        assert len(facts(engine)) == expected


def test_aggregates_follow_each_change():
    rules = """
        Count(x, n) :- Box(x), n = count{y : Has(x, y)}.
        Sum(x, n) :- Box(x), n = sum{w : Has(x, y), Weight(y, w)}.
        Min(x, n) :- Box(x), n = min{w : Has(x, y), Weight(y, w)}.
        Max(x, n) :- Box(x), n = max{w : Has(x, y), Weight(y, w)}.
    """
    box = "Box(B). Weight(X, 2). Weight(Y, 2). Weight(Z, 0.5)"
    steps = [
        box,
        f"{box}. Has(B, X). Has(B, Y)",
        f"{box}. Has(B, X). Has(B, Z)",
        f'{box}. Has(B, X). Weight(X, "?")',
        "",
    ]
    assert after_each(rules, *steps) == [
        "Count(B,0) Sum(B,0)",
        "Count(B,2) Max(B,2) Min(B,2) Sum(B,4)",
        "Count(B,2) Max(B,2) Min(B,0.5) Sum(B,2.5)",
        "Count(B,1)",
        "",
    ]


def test_a_list_is_in_order_whatever_order_its_values_came_in():
    engine = Engine.in_memory()
    engine.state("given", rows("Box(B). Has(B, 10). Has(B, 9)"))
    engine.update(program("All(x, v) :- Box(x), v = list{y : Has(x, y)}."))
    assert [held.values[2] for held in engine.rows(FACT, prop("All"), None, None)] == [Record((Number(9), Number(10)))]


def test_a_count_may_be_what_joins_two_conditions():
    rules = "Full(x) :- Box(x), n = count{y : Has(x, y)}, Room(x, n)."
    assert inferred(rules, "Box(A). Box(B). Has(A, X). Room(A, 1). Room(B, 1)") == {"Full(A)"}


def test_what_depends_on_today_follows_the_date():
    engine = Engine.in_memory()
    rules = program(
        "Late(x) :- Due(x, d), d < today. Open(x) :- Due(x, _), not Late(x). Left(x, d - today) :- Due(x, d)."
    )
    engine.state("task", rows('Due(A, date("2030-05-02"))'))
    for day, expected in [
        (1, "Left(A,1) Open(A)"),
        (2, "Left(A,0) Open(A)"),
        (3, "Late(A) Left(A,-1)"),
        (1, "Left(A,1) Open(A)"),
    ]:
        engine.state("calendar", [Row(TODAY, (Date(2030, 5, day),))])
        engine.update(rules)
        assert facts(engine, given=False) == set(expected.split())


def test_an_update_touches_only_what_the_change_reaches(tmp_path):
    def opened():
        return Engine(sqlite3.connect(tmp_path / "state.db", isolation_level=None))

    rules = f"{TRANSITIVE} Top(y) :- P(_, y), not P(y, _)."
    engine = opened()
    engine.state("one", rows("P(A, B). P(B, C)"))
    engine.state("other", rows("P(X, Y). P(Y, Z)"))
    engine.update(program(rules))
    engine = opened()
    engine.state("one", rows("P(A, B)"))
    engine.update(program(rules))
    assert engine.touched(FACT, 3, 1) == {Page(MAIN, name) for name in "ABC"}
    engine.update(program(f"{rules} @query(x) :- P(x, _), not Top(x)."))
    assert not engine.touched(FACT, 3, 1)
    assert {held.values[0].name for held in engine.rows("@query", None)} == set("AXY")
    engine.update(program(TRANSITIVE))
    assert facts(engine, given=False) == {"P(X,Z)"}
    assert not list(engine.rows("@query", None))


@pytest.mark.parametrize(
    "rule",
    ["Q(x, y) :- R(x, y).", "Top(y) :- R(_, y), not R(y, _).", "R(x, z) :- R(x, y), R(y, z).", "Top(x) :- K(x)."],
)
def test_the_work_for_a_rule_that_comes_or_goes_does_not_grow_with_other_facts(rule):
    def steps_of_sqlite(size):
        engine, steps = Engine.in_memory(), []
        others = ". ".join(f"P(A{i}, B{i}). L(A{i})" for i in range(size))
        engine.state("all", rows(f"R(A, B). R(B, C). K(A). {others}"))
        engine.update(program("S(y, x) :- P(x, y)."))
        engine.prepare()
        engine.store.db.set_progress_handler(lambda: steps.append(1), 10)
        for rules in (rule, ""):
            engine.update(program(f"S(y, x) :- P(x, y). {rules}"))
            assert engine.touched(FACT, 3, 1)
        return len(steps)

    assert steps_of_sqlite(1000) < 1.1 * steps_of_sqlite(10)


@pytest.mark.parametrize("few_terms", [0, 1000])
def test_bulk_loading_gives_a_value_the_number_that_it_has(few_terms, monkeypatch):
    monkeypatch.setattr(terms, "_FEW_TERMS", few_terms)
    engine = Engine.in_memory()
    engine.state("stated", [Row("link", (Page(MAIN, "A"), Page(MAIN, "B")))])
    engine.load("link", 2, [("one", ["ab", "bc"]), ("two", ["Bc", "Cd"])], lambda key: Page(MAIN, key.upper()))
    engine.update(program(""))
    assert sorted(engine.dump("link", 2, lambda page: page.name)) == [("A", "B"), ("B", "C"), ("C", "D")]
    assert engine.find(Row("link", (Page(MAIN, "C"), Page(MAIN, "D"))))


def test_a_rule_goes_from_a_closure_that_does_not_know_its_head():
    """As one does that an earlier version has stored."""
    engine = Engine.in_memory()
    engine.state("all", rows("P(A, B). P(B, C)"))
    engine.update(program(TRANSITIVE))
    engine.store.db.execute("DROP TABLE heads")
    engine.update(program(""))
    assert not facts(engine, given=False)


@pytest.mark.usefixtures("either_way")
def test_bulk_loading_is_stating_and_dumping_is_reading():
    engine = Engine.in_memory()
    sources = [("one", ["PAB", "PAB", "PBC"]), ("other", ["PAB"]), ("empty", [])]
    engine.load(FACT, 3, sources, lambda key: prop(key) if key == "P" else Page(MAIN, key))
    engine.update(program(TRANSITIVE))
    for given, expected in [(None, "PAB PAC PBC"), (True, "PAB PBC"), (False, "PAC")]:
        assert sorted(map("".join, engine.dump(FACT, 3, lambda page: page.name, given))) == expected.split()
    engine.state("one", [])
    engine.update(program(TRANSITIVE))
    assert facts(engine) == {"P(A,B)"}
