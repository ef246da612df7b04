import sqlite3

import pytest

from engine.checks import closure
from reasoning import facts, program, rows
from smw_gardener.engine.engine import Engine
from smw_gardener.engine.limits import Limits
from smw_gardener.engine.refusals import Refused, topic_name
from smw_gardener.model.errors import Origin, RuleError
from smw_gardener.model.facts import IN_CATEGORY, prop
from smw_gardener.model.rules import Call, Compare, Function, Not, Program, Rule, Var, fact_atom
from smw_gardener.syntax.compiler.rule_file import builtin_program, compile_yaml
from smw_gardener.syntax.context import Context

X, Y = Var("x"), Var("y")
LAZY = "Lazy(x) :- Person(x), not Busy(x)."


def with_builtins(text):
    result = builtin_program(Context.plain())
    result.extend(program(text))
    return result


def engine_with(given, limits=None):
    engine = Engine.in_memory(limits)
    engine.state("given", rows(given))
    return engine


@pytest.mark.parametrize(
    "body",
    [
        [fact_atom(X, prop("Q"), X)],
        [fact_atom(X, prop("Q"), X), Not(fact_atom(X, prop("R"), Y))],
        [fact_atom(X, prop("Q"), X), Compare(Y, ">", X)],
    ],
)
def test_an_unsafe_rule_is_refused_with_its_name_and_line(body):
    rule = Rule(fact_atom(X, prop("P"), Y), tuple(body), "loose", Origin("rules.yaml", 12))
    with pytest.raises(RuleError, match="Add a condition that mentions y") as caught:
        Engine.in_memory().update(Program([rule]))
    assert str(caught.value).startswith('rules.yaml:12: rule "loose": y is')


def test_a_cycle_through_a_count_is_named_with_all_its_rules():
    text = """
    rules:
      - {name: lazy, rule: "Lazy(x) :- Person(x), count{y : Busy(y)} < 2."}
      - {name: rested, rule: "Rested(x) :- Lazy(x)."}
      - {name: busy, rule: "Busy(x) :- Person(x), not Rested(x)."}
    """
    with pytest.raises(Refused) as caught:
        Engine.in_memory().update(compile_yaml(text, "rules.yaml", Context.plain()))
    assert {rule.name for rule in caught.value.rules} == {"lazy", "rested", "busy"}
    for word in ("cycle", "Category:Lazy", "Category:Rested", "Category:Busy", "rules.yaml:3", "rules.yaml:5"):
        assert word in str(caught.value)


def test_a_rule_may_not_count_its_own_conclusions():
    with pytest.raises(Refused, match="count, sum, min or max runs through a cycle: Property:Size depends on"):
        Engine.in_memory().update(program("Size(x, n) :- Box(x), n = count{y : Size(x, y)}."))


@pytest.mark.parametrize(
    ("rule", "schema", "name"),
    [
        (LAZY, "Subcategory_of(Lazy, Idle). Subcategory_of(Idle, Busy).", "Category:Busy"),
        (LAZY, "Equivalent_to([[Category:Busy]], [[Category:Lazy]]).", "Category:Lazy"),
        ("P(x, x) :- Person(x), not Q(x, _).", "Subproperty_of(P, Q).", "Property:Q"),
        ("P(x, x) :- Person(x), not Q(x, _).", "Inverse_of([[Property:Q]], [[Property:P]]).", "Property:P"),
        ("P(x, x) :- Person(x), not Busy(x).", "Has_range([[Property:P]], [[Category:Busy]]).", "Property:P"),
        ("Lazy(x) :- Person(x), count{y : Busy(y)} < 1.", "Subcategory_of(Lazy, Busy).", "Category:Busy"),
    ],
)
def test_a_cycle_that_the_wiki_closes_is_in_doubt_for_as_long_as_it_is_there(rule, schema, name):
    engine, rules = engine_with("Person(Ann)."), with_builtins(rule)
    engine.update(rules)
    before = closure(engine)
    (conclusion,) = rows(facts(engine, given=False).pop())
    engine.state("schema", rows(schema))
    for _ in range(2):
        engine.update(rules)
        assert not engine.find(conclusion)
        assert name in map(topic_name, engine.doubts.why(conclusion).cycle.topics)
    engine.state("schema", [])
    assert not engine.update(rules).from_scratch
    assert closure(engine) == before
    assert not engine.doubts


def test_a_hierarchy_that_closes_no_cycle_orders_the_rules():
    engine = engine_with("Person(Ann). Subcategory_of(Working, Busy).")
    engine.update(with_builtins(f"{LAZY} Working(x) :- Person(x), not Retired(x)."))
    assert facts(engine, given=False) == {"Working(Ann)", "Busy(Ann)"}


def test_a_hierarchy_that_rests_on_a_negation_orders_the_rules_too():
    rules = with_builtins(f"{LAZY} Subcategory_of(Person, Busy) :- Day(x), not Holiday(x).")
    engine = engine_with("Person(Ann). Day(Monday).")
    for holidays, expected in [("", "Busy"), ("Holiday(Monday).", "Lazy"), ("", "Busy")]:
        engine.state("holidays", rows(holidays))
        engine.update(rules)
        assert facts(engine) & {"Busy(Ann)", "Lazy(Ann)"} == {f"{expected}(Ann)"}


@pytest.mark.parametrize(
    "rule",
    [
        "Size(x, m) :- Size(x, n), m = n + 1.",
        "Pair(x, r) :- Size(x, _), Size(y, _), Size(z, _), r = concat(x, y, z).",
        "Knows(x, y) :- Size(x, _), Size(y, _).",
        "Odd(x) :- Size(x, _), count{y : Odd(y)} < 1.",
    ],
)
def test_a_refused_update_leaves_the_closure_and_the_callers_transaction(rule):
    db = sqlite3.connect(":memory:", isolation_level=None)
    engine = Engine(db, Limits(max_rounds=20, max_computations=2000, max_facts=800))
    good = "Part_of(x, z) :- Part_of(x, y), Part_of(y, z)."
    engine.state("parts", rows("Part_of(A, B). Part_of(B, C)."))
    engine.update(program(good))
    before = closure(engine)
    db.execute("BEGIN")
    engine.state("parts", rows("Part_of(A, B). Part_of(B, D)."))
    engine.state("sizes", rows(". ".join(f"Size(P{i}, 1)" for i in range(40))))
    with pytest.raises(Refused):
        engine.update(program(f"{good} {rule}"))
    assert db.in_transaction
    assert closure(engine) == before
    assert next(engine.derivations(rows("Part_of(A, C).")[0], recorded=True)).premises
    engine.update(program(good))
    assert facts(engine, given=False) == {"Part_of(A,D)"}


@pytest.mark.usefixtures("either_way")
@pytest.mark.parametrize("is_first", [True, False])
def test_ctrl_c_in_the_middle_of_an_update_leaves_the_closure(is_first):
    def interrupt(_):
        raise KeyboardInterrupt

    test = Compare(Call(Function("interrupt", interrupt), (X,)), "<", X)
    stopped = Rule(fact_atom(X, prop("P"), Y), (fact_atom(X, IN_CATEGORY, Y), test))
    engine, rules = engine_with("Person(Ann)."), program("Mortal(x) :- Person(x).")
    if not is_first:
        engine.update(rules)
    before = closure(engine)
    engine.state("given", rows("Person(Bob)."))
    with pytest.raises(KeyboardInterrupt):
        engine.update(Program([*rules.rules, stopped]))
    assert closure(engine) == before
    engine.update(rules)
    assert facts(engine) == {"Person(Bob)", "Mortal(Bob)"}


def test_ctrl_c_is_not_lost_when_it_comes_just_as_sqlite_calls_python():
    def interrupted(*_):
        raise KeyboardInterrupt

    engine = engine_with("Size(A, 1).")
    engine.store.db.create_function("test", -1, interrupted)
    with pytest.raises(KeyboardInterrupt):
        engine.update(program("Big(x) :- Size(x, n), n > 0."))


def test_a_full_disk_is_no_fault_of_a_rule(tmp_path):
    db = sqlite3.connect(tmp_path / "state.db", isolation_level=None)
    engine, rules = Engine(db), program("Knows(x, y) :- Person(x), Person(y).")
    engine.state("people", rows("Person(Ann)."))
    engine.update(rules)
    before = closure(engine)
    engine.state("more", rows(". ".join(f"Person(P{i})" for i in range(70))))
    db.execute(f"PRAGMA max_page_count = {db.execute('PRAGMA page_count').fetchone()[0] + 3}")
    with pytest.raises(sqlite3.OperationalError, match="full"):
        engine.update(rules)
    assert closure(engine) == before
    db.execute("PRAGMA max_page_count = 10000")
    engine.update(rules)
    assert len(facts(engine, given=False)) == 71 * 71
