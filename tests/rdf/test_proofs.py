"""Proofs of triples, from `explain` and `entails`."""

import random

import pytest

from gardening import ExportBot
from rdf.graphs import closure, command, entails, saved
from smw_gardener.model.rdf_names import RDF

STREET = """:street rdfs:domain :User ; rdfs:subPropertyOf :address .
    :address rdfs:domain :Entity . :User rdfs:subClassOf :Entity ."""


def steps(node):
    return {proof["rule"]: [premise["fact"] for premise in proof["premises"]] for proof in node["proofs"]}


def explained(*words):
    return command("explain", *words, "--json").document


@pytest.mark.parametrize(
    "question",
    [
        ":street rdfs:domain :Entity",
        "(:street rdfs:domain :Entity)",
        "<http://example.org/street> rdfs:domain http://example.org/Entity .",
    ],
)
def test_each_way_to_a_triple_of_an_ontology_is_shown(tmp_path, question):
    node = explained(saved(tmp_path, STREET), question)
    assert (node["status"], node["text"]) == ("inferred", ":street has the domain :Entity")
    assert steps(node) == {
        "scm-dom1": [":street rdfs:domain :User", ":User rdfs:subClassOf :Entity"],
        "scm-dom2": [":address rdfs:domain :Entity", ":street rdfs:subPropertyOf :address"],
    }


def test_a_proof_names_the_files_of_its_triples_and_rules(tmp_path):
    data, ontology = saved(tmp_path, ":a :age 30 ."), saved(tmp_path, ":Adult rdfs:subClassOf :Voter .")
    rules = saved(tmp_path, "adult: { ?x :age ?n . ?n >= 18 } => { ?x a :Adult } .", ".skwrl")
    words = data, ":a a :Voter", "--rules", ontology, "--rules", rules, "--profile", "rdfs"
    stated = {node["fact"]: node["file"] for node in explained(*words)["rests_on"]}
    assert stated[":Adult rdfs:subClassOf :Voter"] == str(ontology)
    assert stated[':a :age "30"^^xsd:integer'] == str(data)
    text = command("explain", *words).stdout
    assert f"{rules}:6" in text and "rdfs9" in text and "at least" in text


def test_the_stated_triples_of_any_proof_entail_its_triple(tmp_path):
    rng, proved = random.Random(17), 0
    forms = ["{c} rdfs:subClassOf {d}", "{p} rdfs:domain {c}", "{p} owl:inverseOf {q}", "{x} {p} {y}", "{x} a {c}"]
    for _ in range(4):
        lines = []
        for _ in range(12):
            (c, d), (p, q), (x, y) = (rng.sample([f":{kind}{n}" for n in range(3)], 2) for kind in "Cpx")
            lines.append(rng.choice(forms).format(c=c, d=d, p=p, q=q, x=x, y=y) + " .")
        first = explained(saved(tmp_path, " ".join(lines)), ":x0")
        for node in (node for node in (first, *first["more"]) if node["status"] == "inferred"):
            proved += 1
            assert entails(tmp_path, " ".join(f"{leaf['fact']} ." for leaf in node["rests_on"]), f"{node['fact']} .")
    assert proved >= 8


def test_a_triple_that_does_not_follow_gets_the_condition_that_fails(tmp_path):
    node = explained(saved(tmp_path, STREET), ":bob a :User")
    assert node["status"] == "absent"
    assert {failure["rule"]: failure["fails"] for failure in node["why_not"]}["prp-dom"] == [
        "there is no triple :bob :street …"
    ]
    assert [problem["message"] for problem in node["problems"]] == ["It never names :bob."]


def test_the_default_namespace_of_rdf_xml_has_the_empty_prefix(tmp_path):
    text = f'<rdf:RDF xmlns:rdf="{RDF}" xmlns="http://example.org/"><User rdf:about="http://example.org/a"/></rdf:RDF>'
    assert explained(saved(tmp_path, text, ".owl", ""), ":a a :User")["status"] == "asserted"


def test_a_blank_node_is_asked_about_by_its_name_in_the_closure(tmp_path):
    text = STREET + '[] :street "Main" . [] :address "Side" .'
    blank = next(line.split()[0] for line in closure(tmp_path, text).stated() if "Side" in line)
    assert explained(saved(tmp_path, text), f"{blank} a :Entity")["status"] == "inferred"
    assert explained(saved(tmp_path, text), f"{blank} a :User")["status"] == "absent"


def test_with_no_triple_the_inconsistencies_are_explained(tmp_path):
    source = saved(tmp_path, STREET + ':a :street "Main" ; a :Stone . :Stone owl:disjointWith :Entity .')
    [violation] = explained(source)["violations"]
    assert (violation["constraint"], len(violation["proofs"][0]["premises"][2]["proofs"]) > 1) == ("cax-dw", True)
    assert "no inconsistency" in command("explain", saved(tmp_path, STREET)).stdout


@pytest.mark.parametrize(
    ("words", "fault"),
    [
        ([":a :b :c :d"], "is not a triple"),
        ([""], "is not a triple"),
        (["xe:a"], '"xe:" is not declared'),
        ([':a :p "x"^^xsd:int'], "is no value of"),
        ([":a", "--today", "2020-01-01"], "--today is for a wiki"),
        ([":a", "--profile", "rdfs", "--wiki", "wiki.xml"], "Take one out"),
    ],
)
def test_a_bad_question_is_refused(tmp_path, words, fault):
    result = command("explain", saved(tmp_path, STREET), *words)
    assert (result.exit_code, fault in result.stderr) == (2, True)


def test_entails_proves_each_triple_with_what_its_blank_nodes_stand_for(tmp_path):
    files = saved(tmp_path, STREET + ':ann :street "Main" .'), saved(tmp_path, '[] :street "Main" ; a :User .')
    inferred, stated = command("entails", *files, "--json").document["triples"]
    assert steps(inferred) == {"prp-dom": [":street rdfs:domain :User", ':ann :street "Main"']}
    assert (inferred["fact"], stated["status"]) == (":ann rdf:type :User", "asserted")
    assert ":ann is a :User  (inferred)\nbecause :street has the domain :User" in command("entails", *files).stdout


def test_entails_tells_why_a_triple_does_not_follow(tmp_path):
    result = command("entails", saved(tmp_path, STREET), saved(tmp_path, "[] a :User ."))
    assert (result.exit_code, 'not by rule "prp-dom"' in result.stdout) == (1, True)


def test_entails_counts_the_triples_that_it_does_not_prove(tmp_path):
    source = saved(tmp_path, " ".join(f":a :p {n} ." for n in range(230)))
    assert command("entails", source, source, "--json").document["unexplained"] == 30
    assert "and 210 more triples" in command("entails", source, source).stdout


@pytest.fixture
def wiki(tmp_path):
    pages = {"Ann": "[[Street::Main]]", "Category:User": "[[Category:Legal person]]", "Notes.ttl": "[[Street::Side]]"}
    terms = {"ex:street": "Property:Street", "ex:User": "Category:User"}
    bot = ExportBot(tmp_path, pages, prefixes={"ex": "http://example.org/"}, terms=terms)
    ontology = saved(tmp_path, STREET)
    return lambda *words: bot.json("explain", *words, "--rules", ontology)


@pytest.mark.parametrize(
    "words",
    [
        ["ex:street rdfs:domain ex:Entity"],
        ["ex:street", "rdfs:domain ex:Entity"],
        ["Property:Street", "rdfs:domain <http://example.org/Entity>"],
    ],
)
def test_an_ontologys_own_triple_is_proved_on_a_wiki(wiki, words):
    node = wiki(*words)
    assert (set(steps(node)), node["unwritten"]) == ({"scm-dom1", "scm-dom2"}, None)


def test_a_triple_may_rest_on_both_the_wiki_and_the_ontology(wiki):
    node = wiki("Property:Street", "rdfs:domain Category:Legal person")
    assert ([page["title"] for page in node["origin"]], list(steps(node))) == (["Category:User"], ["scm-dom1"])


def test_a_page_is_in_a_class_that_no_category_stands_for(wiki):
    node = wiki("Ann", "a ex:Entity")
    assert (node["status"], node["unwritten"]) == ("inferred", None)
    assert wiki("Ann", "a ex:Stone")["status"] == "absent"
    assert wiki("ex:address")["fact"].startswith("rdfs:domain")


def test_a_page_that_is_named_like_a_file_stays_a_page(wiki):
    assert wiki("Notes.ttl", "category:User")["status"] == "inferred"
