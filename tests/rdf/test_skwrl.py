import random
from contextlib import suppress

import pytest

from rdf.graphs import HEADER, closure, entails
from smw_gardener.model.errors import RuleError
from smw_gardener.rdf.findings import findings
from smw_gardener.rdf.terms import GraphTerms
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.skwrl import compile_skwrl

VISITS = "visit: { ?p :visited ?c } => { ?v a :Visit ; :by ?p ; :to ?c } ."


def compiled(text):
    return compile_skwrl(HEADER + text, "rules.skwrl", Context.plain(), terms=GraphTerms())


@pytest.mark.parametrize(
    ("rules", "premise", "conclusion", "not_concluded"),
    [
        (
            "{ ?x :b ?y . ?y :f ?z } => { ?x :u ?z . ?z :n ?x } .",
            ":a :b :c . :c :f :d .",
            ":a :u :d . :d :n :a",
            ":a :u :c",
        ),
        ("{ ?p a :Mutual . ?x ?p ?y } => { ?y ?p ?x } .", ":k a :Mutual . :a :k :b ; :l :b .", ":b :k :a", ":b :l :a"),
        (
            "{ ?x :in [ a :City ] } => { ?x a :Urban } .",
            ":a :in :c . :c a :City . :b :in :d .",
            ":a a :Urban",
            ":b a :Urban",
        ),
        ("{ ?x :age ?n . ?n >= 18 } => { ?x a :Adult } .", ":a :age 100.0 . :b :age 9 .", ":a a :Adult", ":b a :Adult"),
        (
            "{ $1 :p $2 , $3 . $2 != $3 } -> { $1 a :Many } .",
            ":a :p 1 , 2 . :b :p 1 , 1.0 .",
            ":a a :Many",
            ":b a :Many",
        ),
        ("{ ?x :n “é”@FR } ⇒ { ?x :ok true } .", ':a :n "é"@fr . :b :n "é" .', ":a :ok true", ":b :ok true"),
        ("BASE <http://example.org/>\n{ } => { <a> <p> 'x\\n' } . # a fact", "", ':a :p "x\\n"', ':a :p "x"'),
        (
            '{ ?x :born ?d . ?d < "2000"^^xsd:gYear } => { ?x a :Old } .',
            ':a :born "1999-12-31"^^xsd:date . :b :born "2000-01-02"^^xsd:date .',
            ":a a :Old",
            ":b a :Old",
        ),
    ],
)
def test_rules(tmp_path, rules, premise, conclusion, not_concluded):
    assert entails(tmp_path, premise, f"{conclusion} .", "none", rules)
    assert not entails(tmp_path, premise, f"{not_concluded} .", "none", rules)


def test_rules_and_the_profile_feed_each_other(tmp_path):
    premise = ":A rdfs:subClassOf :B . :C rdfs:subClassOf :D . :a a :A ; :p 3 ."
    assert entails(tmp_path, premise, ":a a :D .", rules="{ ?x a :B ; :p [ a xsd:byte ] } => { ?x a :C } .")


def test_an_inconsistency_is_a_finding(tmp_path):
    rules = 'own-boss: { ?x :boss ?x } => inconsistency "{?x} reports to itself." .\n{ ?x :boss :b } => false .'
    unnamed, named = findings(closure(tmp_path, ":a :boss :a , :b .", "none", rules))
    assert (named.rule, named.subject, named.message) == ("own-boss", ":a", ":a reports to itself.")
    assert unnamed.message.endswith('.skwrl:7": x = :a.')


def made(folder, data, rules):
    return {line.split()[0] for line in closure(folder, data, "none", rules).inferred()}


def test_each_binding_makes_one_resource_with_a_stable_name(tmp_path):
    names = made(tmp_path, ":a :visited :x , :y . :b :visited :x .", VISITS)
    assert len(names) == 3
    assert all(name.startswith("<urn:skwrl:v-1-") for name in names)
    reworded = "# moved\n" + VISITS.replace(" ?c } =>", "\n  ?c}=>").replace(":to", ":at")
    assert made(tmp_path, ":b :visited :x .", reworded) < names
    assert not made(tmp_path, ":b :visited :x .", VISITS.replace("visit:", "trip:")) & names


def test_a_bracket_in_the_conditions_is_no_binding(tmp_path):
    assert len(made(tmp_path, ":a :visited :x , :y .", "{ ?p :visited [] } => { [ :passportOf ?p ] } .")) == 1


def test_resources_without_end_are_refused_or_stopped(tmp_path):
    with pytest.raises(RuleError, match="without end"):
        compiled("{ ?x a :Person } => { ?x :mother [ a :Person ] } .")
    rules = "mother: { ?x a :Person } => { ?x :mother ?m } ."
    assert entails(tmp_path, ":a a :Person .", ":a :mother [] .", rules=rules)
    with pytest.raises(RuleError, match=r'"mother".*more than 8 generations'):
        closure(tmp_path, ":a a :Person . :mother rdfs:range :Person .", rules=rules)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("{ ?x rdfss:label ?y } => { ?x :p ?y } .", 'rules.skwrl:6: .*"rdfss:" is not declared. Did you mean "rdfs"'),
        ("{ ?x :p ?y\n ?y :p ?z } => { ?x :p ?z } .", r'rules.skwrl:7: "\?y" is not expected'),
        ("{ ?x :p ?y } => { ?x :q ?y }", "ends too early"),
        ("r: { ?x :p ?y . ?z > 1 } => { ?x :q ?y } .", 'rule "r": z is compared'),
        ("{ ?x :p ?y } => { ?y > 1 } .", "a conclusion is one triple or more"),
        ("{ ?x <p> ?y } => false .", "relative IRI"),
        ('{ ?x :p "x"^^xsd:int } => false .', '"x" is no value of xsd:int'),
        ("{ ?x :p [[Berlin]] } => false .", "is a wiki page"),
        ("{ ?x :p ?y . is_value(?y) } => false .", "no functions"),
        ('{ ?x :p ?y } => false "{z}" .', "which has no value"),
        ("{ ?x :p " + "[ :p " * 3000 + "?y" + " ]" * 3000 + " } => false .", "nested too deep"),
        ("{ " + " . ".join(f"?x :p{i} ?y" for i in range(61)) + " } => false .", "more than 60"),
    ],
    ids=lambda text: text[:30],
)
def test_faults_are_named(text, words):
    with pytest.raises(RuleError, match=words):
        compiled(text)


def test_any_text_compiles_or_is_refused():
    rng, good = random.Random(6), 0
    sample = 'r: { ?x :p ?y , [ a :C ] ; :q "a" @en . ?y < 3 } => { ?x :r ?n , "1" ^^ xsd:int } "why {x}" .'
    sample += ' @prefix e: <urn:e:> . @base <http://e/> . { ?x e:p <y> } => inconsistency "{x}" .'
    spare = [
        *sample.split(),
        "[]",
        "_:b",
        "[[A]]",
        "@h(",
        "all(",
        "f(",
        ")",
        "|",
        "=",
        '"\\ud800"',
        "<//[>",
        "?_",
        "?_1",
    ]
    for _ in range(1500):
        words = sample.split()
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(words))
            words[at : at + rng.randint(0, 1)] = rng.choices(spare, k=rng.randint(0, 1))
        with suppress(RuleError):
            good += bool(compiled(" ".join(words)).rules)
    assert good > 50
