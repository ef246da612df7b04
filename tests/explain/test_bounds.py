"""Proofs stay small on long chains and dense closures, and say where they are cut."""

from explain.explaining import bot_with, nodes
from reasoning import program, rows
from smw_gardener.engine.engine import Engine
from smw_gardener.explain import prover
from smw_gardener.explain.parts import reachable
from smw_gardener.report import proof_json

CHAIN = {f"N{i}": f"[[Next::N{i + 1}]]" for i in range(1000)} | {"N1000": "[[Category:Done]]"}


def test_a_chain_of_a_thousand_steps(tmp_path):
    bot = bot_with(tmp_path, CHAIN, [{"name": "back", "rule": "Done(x) :- Next(x, y), Done(y)."}])
    found = bot.json("explain", "N0", "Category:Done")
    assert len(found["rests_on"]) == len(found["origin"]) == 1001
    assert [node["title"] for node in nodes(found) if node.get("cut") == "deep"] == [f"N{proof_json.MAX_DEPTH}"]
    text = bot("explain", "N0").out
    assert "cut here" in text and len(text.splitlines()) < 100


def test_a_helper_a_thousand_steps_deep_is_one_step():
    engine = Engine.in_memory()
    engine.state("people", rows(" ".join(f"Next(N{i}, N{i + 1})." for i in range(1000)) + " Last(N1000). First(N0)."))
    engine.update(program("@far(x) :- Last(x). @far(x) :- Next(x, y), @far(y). Done(x) :- First(x), @far(x)."))
    (proof,) = prover.Prover(engine).thorough(rows("Done(N0).")[0]).proofs
    assert len(proof.premises) == 1002 and all(premise.is_given for premise in proof.premises)


def test_alternatives_that_are_left_out_are_owned_up_to():
    for count, is_cut in ((3, False), (30, True)):
        engine = Engine.in_memory()
        engine.state("people", rows(" ".join(f"Port(Bonn, P{i})." for i in range(count))))
        engine.update(program("@any(x) :- Port(x, y). Hub(x) :- @any(x)."))
        root = prover.Prover(engine).thorough(rows("Hub(Bonn).")[0])
        assert root.is_cut == is_cut == (len(root.proofs) < count)


def test_a_page_with_more_proofs_than_there_is_time_for(tmp_path, monkeypatch):
    monkeypatch.setattr("smw_gardener.answers.explaining._MAX_WORK", 100)
    pages = {f"N{i}": f"[[Part of::N{i + 1}]]" for i in range(30)}
    bot = bot_with(tmp_path, pages | {"Property:Part of": "[[Has characteristic::Transitive]]"})
    facts = bot.json("explain", "N0")["facts"]
    assert len(facts) == 29 and facts[0]["is_complete"] and not facts[-1]["is_complete"]
    assert all(node["proofs"] or node["status"] == "asserted" or node["cut"] for fact in facts for node in nodes(fact))


def test_a_dense_closure():
    engine = Engine.in_memory()
    engine.state("people", rows(" ".join(f"Near(N{i}, N{(i + step) % 70})." for i in range(70) for step in (1, 2))))
    engine.update(program("Near(x, z) :- Near(x, y), Near(y, z). Near(y, x) :- Near(x, y)."))
    search = prover.Prover(engine)
    root = search.thorough(rows("Near(N0, N35).")[0])
    assert root.is_cut and search.work < 2 * prover.MAX_ROWS
    assert len(list(reachable([root]))) < 1000


def test_a_proof_that_doubles_at_each_step(tmp_path):
    rules = [
        {"name": "both", "rule": "Left(x) :- Next(x, y), Left(y), Right(y). Right(x) :- Next(x, y), Left(y), Right(y)."}
    ]
    pages = {f"N{i}": f"[[Next::N{i + 1}]]" for i in range(40)} | {"N40": "[[Category:Left]] [[Category:Right]]"}
    bot = bot_with(tmp_path, pages, rules)
    found = nodes(bot.json("explain", "N0", "Category:Left"))
    assert len(found) < proof_json.MAX_REPEATED + 500 and "repeated" in [node.get("cut") for node in found]
    assert len(bot("explain", "N0", "Category:Left").out.splitlines()) < 250
