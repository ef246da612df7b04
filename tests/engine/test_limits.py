import subprocess
import sys
from pathlib import Path

import pytest

from reasoning import facts, inferred, program, rows
from smw_gardener.engine.engine import Engine
from smw_gardener.engine.limits import SCALED, Limits, Scale
from smw_gardener.engine.refusals import Refused

SMALL = Limits(max_rounds=50, max_computations=20_000, max_facts=50_000, max_matches=2_000_000)
CROWD = ". ".join(f"Size(P{i}, {i})" for i in range(400))
RUNAWAYS = [
    ("N(x, m) :- N(x, n), m = n + 1.", "N(A, 0)", "50 rounds .max_rounds"),
    ("N(x, m) :- M(x, n), m = n + 1. M(x, n) :- N(x, n).", "N(A, 0)", "max_rounds"),
    ("N(x, k) :- N(x, m), N(x, n), k = m + n.", "N(A, 1)", "20,000 values .max_computations"),
    ('N(x, concat(t, "a")) :- N(x, t). N(x, concat(t, "b")) :- N(x, t).', 'N(A, "")', "max_computations"),
    ("N(x, concat(x, y, z)) :- Size(x, _), Size(y, _), Size(z, _).", CROWD, "max_computations"),
    ("N(x, m) :- N(x, n), m = n * n.", "N(A, 2)", "a number beyond 1e300"),
    ("N(x, concat(t, t)) :- N(x, t).", 'N(A, "a")', "a text of more than 100,000 characters"),
    ("N(x, record(r)) :- N(x, r).", "N(A, 1)", "nested more than 8 deep"),
    ("N(x, record(r, r, r, r, r, r, r, r, r, r)) :- N(x, r).", 'N(A, "text")', "more than 1,000,000 characters"),
    ("Knows(x, y) :- Size(x, _), Size(y, _).", CROWD, "beyond 50,000 .max_facts"),
    ("@all(w, x, y, z) :- Size(w, _), Size(x, _), Size(y, _), Size(z, _).", CROWD, "max_(facts|matches)"),
    ("Odd(w) :- Size(w, _), Size(x, _), Size(y, _), Size(z, _), x != y, y != z.", CROWD, "max_matches"),
]


@pytest.mark.parametrize(("rules", "given", "limit"), RUNAWAYS, ids=[rules for rules, *_ in RUNAWAYS])
@pytest.mark.usefixtures("either_way")
def test_a_runaway_rule_is_named_with_the_limit_that_it_met(rules, given, limit):
    with pytest.raises(Refused, match=f'test.yaml:1: rule "test": it runs away: .*{limit}'):
        inferred(rules, given, SMALL)


@pytest.mark.skipif(sys.platform != "linux", reason="caps the address space")
def test_the_default_limits_are_met_under_a_cap_on_memory():
    script = """if True:
        import resource, sys
        resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))
        from reasoning import inferred
        from smw_gardener.engine.refusals import Refused
        for rules, given in zip(sys.argv[1::2], sys.argv[2::2]):
            try:
                inferred(rules, given)
            except Refused:
                print("refused")
    """
    args = [text for i in (0, 1, 4, 5, 6, 7, 8, 10) for text in RUNAWAYS[i][:2]]
    done = subprocess.run([sys.executable, "-c", script, *args], cwd=Path(__file__).parents[1], capture_output=True)
    assert done.stdout.split() == [b"refused"] * 8, done.stderr


def test_the_default_limits_follow_the_size_of_the_wiki(monkeypatch):
    monkeypatch.setitem(SCALED, "max_facts", Scale(least=100, per_row=20, most=700))
    rule = "Knows(x, y) :- Size(x, _), Size(y, _)."
    sizes = CROWD.split(". ")
    assert len(inferred(rule, ". ".join(sizes[:24]))) == 576
    with pytest.raises(Refused, match="beyond 600 "):
        inferred(rule, ". ".join(sizes[:25]))
    with pytest.raises(Refused, match="beyond 700 "):
        inferred(rule, ". ".join(sizes[:40]))
    assert len(inferred(rule, ". ".join(sizes[:40]), Limits(max_facts=1600))) == 1600


def test_a_round_asks_only_the_rules_that_it_wakes():
    def statements(length):
        engine, run = Engine.in_memory(), []
        engine.state("given", rows("C0(A)"))
        engine.store.db.set_trace_callback(run.append)
        engine.update(program(" ".join(f"C{i + 1}(x) :- C{i}(x)." for i in range(length))))
        assert len(facts(engine)) == length + 1
        return len(run)

    assert statements(200) < 2.2 * statements(100)


def test_a_bounded_recursion_is_no_runaway():
    assert len(inferred("N(x, m) :- N(x, n), n < 45, m = n + 1.", "N(A, 0)", SMALL)) == 45


def test_nothing_is_computed_for_a_match_that_a_test_turns_down():
    assert inferred("Square(x, m) :- m = n * n, N(x, n), Small(x), n < 10.", "N(A, 1e200). N(A, 3). Small(A)") == {
        "Square(A,9)"
    }


def test_a_rule_that_only_follows_a_long_recursion_is_no_runaway():
    chain = ". ".join(f"Next(P{i}, P{i + 1})" for i in range(120))
    rules = 'Seen(y) :- Seen(x), Next(x, y). Label(x, concat(x, "!")) :- Seen(x).'
    assert len(inferred(rules, f"Seen(P0). {chain}", SMALL)) == 241


@pytest.mark.usefixtures("either_way")
def test_a_long_chain_takes_no_more_matches_than_it_has_pairs():
    chain = ". ".join(f"Next(P{i}, P{i + 1})" for i in range(80))
    found = inferred("Next(x, z) :- Next(x, y), Next(y, z).", chain, Limits(max_matches=40_000))
    assert len(found) == 79 * 80 // 2


def test_the_largest_rules_that_are_allowed_run():
    path = ", ".join(f"Next(x{i}, x{i + 1})" for i in range(60))
    assert inferred(f"Far(x0, x60) :- {path}.", "Next(A, A)") == {"Far(A,A)"}
    sums = ", ".join(f"n{i + 2} = n{i + 1} + n{i}" for i in range(50))
    assert inferred(f"Sum(x, n51) :- A(x, n0), B(x, n1), {sums}.", "A(X, 0). B(X, 1)") == {"Sum(X,20365011074)"}


@pytest.mark.parametrize(
    "body",
    [
        ", ".join(f"n{i + 2} = n{i + 1} + n{i}" for i in range(200)),
        ", ".join(f"@wide{i}({', '.join('x' * 90)})" for i in range(12)),
    ],
    ids=["calculations", "arguments"],
)
def test_a_rule_that_is_too_large_for_sql_is_refused(body):
    with pytest.raises(Refused, match="too large"):
        inferred(f"Big(x) :- A(x, n0), B(x, n1), {body}.", "A(X, 0). B(X, 0)")
