"""Rewriting to a representative gives what the equality rules give when they run as they are written."""

import copy
import random

import pytest

from rdf.graphs import closure, command, saved
from rdf.test_against_owlrl import AXIOMS, Names
from smw_gardener.engine.engine import Engine
from smw_gardener.explain.matching import ground
from smw_gardener.explain.parts import reachable
from smw_gardener.model.rules import FACT, Row
from smw_gardener.rdf import equal_names
from smw_gardener.rdf.findings import findings

EQUALITIES = [
    *["{a} owl:sameAs {a}"] * 4,
    "{p} owl:sameAs {p}",
    "{C} owl:sameAs {C}",
    "{p} a owl:FunctionalProperty",
    "{p} a owl:InverseFunctionalProperty",
]
ODDITIES = [
    "{a} owl:sameAs 1",
    "{a} owl:sameAs 2",
    "{a} {p} 1 , 'one'",
    "{p} rdfs:range {C} . {C} owl:sameAs xsd:string , {C} . {a} {p} 3",
    "{p} owl:sameAs owl:sameAs",
    ":is owl:sameAs rdf:type , :isa . {a} :isa {C}",  # a functional rdf:type would make the whole vocabulary equal
    "{p} owl:sameAs rdfs:subClassOf",
    "{p} rdfs:subPropertyOf owl:sameAs",
    "{C} owl:sameAs owl:Nothing",
    "{C} owl:sameAs owl:Thing",
    "{a} owl:sameAs {p}",
    "[] a owl:AllDifferent ; owl:members {things}",
    "[] a owl:AllDisjointClasses ; owl:members {classes}",
    "[] a owl:AllDisjointProperties ; owl:members {properties}",
    "[] a owl:AllDifferent ; owl:members :cell . :cell rdf:first {a} ; rdf:rest () ; owl:sameAs :cell2 , :cell3",
]
RULES = [
    "",
    "",
    "{ :a1 :p1 ?x } => { ?x :seen :a2 } .",
    "{ ?x :p1 ?y . ?y a :C1 } => { ?x owl:sameAs ?y } .",
    "{ ?x :p0 ?y . ?x != ?y } => { ?x :apart ?y } .",
    "{ ?x a :C0 } => { ?x :has ?new } .",
    'r: { ?x :p2 ?y . ?y a ?c } => inconsistency "{y} is a {c}" . r: { :a0 :p3 ?y } => inconsistency .',
]


def random_graph(rng):
    names = Names(rng)
    templates = [*rng.choices(AXIOMS, k=4), *rng.choices(EQUALITIES, k=6), *rng.choices(ODDITIES, k=rng.randrange(3))]
    templates += [*["{a} a {C}"] * 3, *["{a} {p} {a}"] * 4]
    return "".join(f"{line} .\n" for line in [*[template.format_map(names) for template in templates], *names.more])


def by_plain_rules(rewritten):
    plain = copy.copy(rewritten)
    plain.engine = Engine.in_memory()
    plain.engine.state("graph", [Row(FACT, (p, s, o)) for s, p, o in plain.graph])
    plain.engine.update(plain.program)
    return plain


def check_proof(root, plain):
    """Each step is an instance of a written rule on rows that hold, and the leaves are asserted."""
    for node in reachable([root]):
        assert plain.engine.find(node.row).given == node.is_given
        assert node.is_given or node.proofs
        for proof in node.proofs:
            assert ground(proof.step.rule.head, proof.step.instances[0].bindings) == node.row
            for instance in proof.step.instances:
                assert instance.rule in plain.program.rules
                assert all(map(plain.engine.find, instance.premises))


@pytest.mark.parametrize("seed", range(25))
def test_triples_inconsistencies_and_proofs_are_those_of_the_plain_rules(tmp_path, monkeypatch, seed):
    rng = random.Random(seed)
    monkeypatch.setattr(equal_names, "FEW", rng.choice([1, 1, 2, 3]))
    ours = closure(tmp_path, random_graph(rng), rules=rng.choice(RULES))
    plain = by_plain_rules(ours)
    assert sorted(ours.inferred()) == sorted(plain.inferred())
    found = findings(ours)
    assert found == findings(plain)
    held = sorted(plain.engine.rows(FACT, None, None, None), key=repr)
    assert sorted(ours.engine.rows(FACT, None, None, None), key=repr) == held
    rows = [Row(FACT, one.values) for one in rng.sample(held, 20)]
    for row in rows:
        pattern = [rng.choice([value, None]) for value in row.values]
        assert set(ours.engine.rows(FACT, *pattern)) == set(plain.engine.rows(FACT, *pattern))
    for row in (*rows, *(finding.row for finding in rng.sample(found, min(len(found), 10)))):
        check_proof(ours.prover.quick(row), plain)


def chain(length):
    return "".join(f":n{i} owl:sameAs :n{i + 1} .\n" for i in range(length))


def test_the_engine_holds_a_few_rows_for_each_name_of_a_chain(tmp_path):
    result = closure(tmp_path, chain(300) + ":n300 :p :x .")
    assert sum("example.org" in line for line in result.inferred()) == 301 * 300 - 300 + 300
    assert len(list(Engine.dump(result.engine, FACT, 3, str))) < 10 * 300


def test_equalities_that_follow_from_each_other_are_all_found(tmp_path):
    links = "".join(f":n{i} :next :n{i + 1} .\n" for i in range(40))
    result = closure(tmp_path, f":next a owl:FunctionalProperty . :n0 owl:sameAs :n1 . {links}")
    assert sum("#sameAs" in line for line in result.inferred()) == 41 * 40 - 1


def test_entails_and_explain_speak_of_aliases(tmp_path):
    premise = saved(tmp_path, chain(30) + ":n30 :p :x ; a :A . :A rdfs:subClassOf :B .")
    assert command("entails", premise, saved(tmp_path, ":n7 a :B ; owl:sameAs :n20 . [] :p :x .")).exit_code == 0
    missing = command("entails", premise, saved(tmp_path, ":n7 :p :y ."))
    assert missing.exit_code == 1
    assert "owl " not in missing.output
    explained = command("explain", premise, ":n7 a :B")
    assert explained.exit_code == 0
    assert ":n6 is the same as :n7  (stated" in explained.output


def test_each_alias_has_its_inconsistency(tmp_path):
    graph = saved(tmp_path, chain(20) + ":n0 a :A . :n20 a :B . :A owl:disjointWith :B .")
    violations = command("reason", graph, "--json").document["violations"]
    assert {violation["title"] for violation in violations} == {f":n{i}" for i in range(21)}
    for violation in violations:
        assert f"{violation['title']} rdf:type :B" in [p["fact"] for p in violation["proofs"][0]["premises"]]


@pytest.mark.parametrize(
    ("more", "option", "words"),
    [("", "--max-facts", "the same as 100 others"), (":n0 owl:differentFrom :n9 .", "--max-computations", "eq-diff1")],
)
def test_the_limits_count_what_aliases_add(tmp_path, more, option, words):
    output = tmp_path / "closure.nt"
    result = command("reason", saved(tmp_path, chain(100) + more), option, 5000, "--output", output)
    assert result.exit_code == 2
    assert words in result.output
    assert not output.exists()
