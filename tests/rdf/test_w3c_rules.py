"""One example for each rule of the W3C's tables, which must follow by the rule of that name."""

import pytest

from rdf.graphs import broken_rules, closure, entails, saved
from smw_gardener.model.rules import FACT, Row
from smw_gardener.rdf.findings import findings, proof
from smw_gardener.rdf.graph import Graph

ONE, NONE = '"1"^^xsd:nonNegativeInteger', '"0"^^xsd:nonNegativeInteger'
ON_P = "owl:onProperty :p"
SUB = ":r rdfs:subClassOf :s"
OWL = {
    "eq-ref": (":a :p :b", ":p owl:sameAs :p"),
    "eq-sym": (":a owl:sameAs :b", ":b owl:sameAs :a"),
    "eq-trans": (":a owl:sameAs :b . :b owl:sameAs :c", ":a owl:sameAs :c"),
    "eq-rep-s": (":a owl:sameAs :b ; :p :c", ":b :p :c"),
    "eq-rep-p": (":p owl:sameAs :q . :a :p :b", ":a :q :b"),
    "eq-rep-o": (":b owl:sameAs :c . :a :p :b", ":a :p :c"),
    "prp-ap": ("", "owl:deprecated a owl:AnnotationProperty"),
    "prp-dom": (":p rdfs:domain :C . :a :p :b", ":a a :C"),
    "prp-rng": (":p rdfs:range :C . :a :p :b", ":b a :C"),
    "prp-fp": (":p a owl:FunctionalProperty . :a :p :b , :c", ":b owl:sameAs :c"),
    "prp-ifp": (":p a owl:InverseFunctionalProperty . :a :p 1 . :b :p 1.0", ":a owl:sameAs :b"),
    "prp-symp": (":p a owl:SymmetricProperty . :a :p :b", ":b :p :a"),
    "prp-trp": (":p a owl:TransitiveProperty . :a :p :b . :b :p :c", ":a :p :c"),
    "prp-spo1": (":p rdfs:subPropertyOf :q . :a :p :b", ":a :q :b"),
    "prp-spo2": (":r owl:propertyChainAxiom (:p :q :p) . :a :p :b . :b :q :c . :c :p :d", ":a :r :d"),
    "prp-eqp1": (":p owl:equivalentProperty :q . :a :p :b", ":a :q :b"),
    "prp-eqp2": (":p owl:equivalentProperty :q . :a :q :b", ":a :p :b"),
    "prp-inv1": (":p owl:inverseOf :q . :a :p :b", ":b :q :a"),
    "prp-inv2": (":p owl:inverseOf :q . :a :q :b", ":b :p :a"),
    "prp-key": (":C owl:hasKey (:p :q) . :a a :C ; :p 1 , 2 ; :q 3 . :b a :C ; :p 2 ; :q 3", ":a owl:sameAs :b"),
    "cls-thing": ("", "owl:Thing a owl:Class"),
    "cls-nothing1": ("", "owl:Nothing a owl:Class"),
    "cls-int1": (":C owl:intersectionOf (:A :B :D) . :a a :A , :B , :D", ":a a :C"),
    "cls-int2": (":C owl:intersectionOf (:A :B) . :a a :C", ":a a :B"),
    "cls-uni": (":C owl:unionOf (:A :B) . :a a :B", ":a a :C"),
    "cls-svf1": (f":r {ON_P} ; owl:someValuesFrom :C . :a :p :b . :b a :C", ":a a :r"),
    "cls-svf2": (f":r {ON_P} ; owl:someValuesFrom owl:Thing . :a :p :b", ":a a :r"),
    "cls-avf": (f":r {ON_P} ; owl:allValuesFrom :C . :a a :r ; :p :b", ":b a :C"),
    "cls-hv1": (f":r {ON_P} ; owl:hasValue :b . :a a :r", ":a :p :b"),
    "cls-hv2": (f':r {ON_P} ; owl:hasValue 7 . :a :p "07"^^xsd:byte', ":a a :r"),
    "cls-maxc2": (f":r {ON_P} ; owl:maxCardinality {ONE} . :a a :r ; :p :b , :c", ":b owl:sameAs :c"),
    "cls-maxqc3": (
        f":r {ON_P} ; owl:maxQualifiedCardinality {ONE} ; owl:onClass :C . :a a :r ; :p :b , :c . :b a :C . :c a :C",
        ":b owl:sameAs :c",
    ),
    "cls-maxqc4": (
        f":r {ON_P} ; owl:maxQualifiedCardinality {ONE} ; owl:onClass owl:Thing . :a a :r ; :p :b , :c",
        ":b owl:sameAs :c",
    ),
    "cls-oo": (":C owl:oneOf (:a :b)", ":b a :C"),
    "cax-sco": (":A rdfs:subClassOf :B . :a a :A", ":a a :B"),
    "cax-eqc1": (":A owl:equivalentClass :B . :a a :A", ":a a :B"),
    "cax-eqc2": (":A owl:equivalentClass :B . :a a :B", ":a a :A"),
    "dt-type1": ("", "xsd:NMTOKEN a rdfs:Datatype"),
    "scm-cls": (":C a owl:Class", "owl:Nothing rdfs:subClassOf :C"),
    "scm-sco": (":r rdfs:subClassOf :B . :B rdfs:subClassOf :s", SUB),
    "scm-eqc1": (":s owl:equivalentClass :r", SUB),
    "scm-eqc2": (":A rdfs:subClassOf :B . :B rdfs:subClassOf :A", ":A owl:equivalentClass :B"),
    "scm-op": (":p a owl:ObjectProperty", ":p owl:equivalentProperty :p"),
    "scm-dp": (":p a owl:DatatypeProperty", ":p rdfs:subPropertyOf :p"),
    "scm-spo": (":p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :r", ":p rdfs:subPropertyOf :r"),
    "scm-eqp1": (":p owl:equivalentProperty :q", ":q rdfs:subPropertyOf :p"),
    "scm-eqp2": (":p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :p", ":p owl:equivalentProperty :q"),
    "scm-dom1": (":p rdfs:domain :A . :A rdfs:subClassOf :B", ":p rdfs:domain :B"),
    "scm-dom2": (":q rdfs:domain :A . :p rdfs:subPropertyOf :q", ":p rdfs:domain :A"),
    "scm-rng1": (":p rdfs:range :A . :A rdfs:subClassOf :B", ":p rdfs:range :B"),
    "scm-rng2": (":q rdfs:range :A . :p rdfs:subPropertyOf :q", ":p rdfs:range :A"),
    "scm-hv": (f":r {ON_P} ; owl:hasValue :a . :s owl:onProperty :q ; owl:hasValue :a . :p rdfs:subPropertyOf :q", SUB),
    "scm-svf1": (f":r {ON_P} ; owl:someValuesFrom :A . :s {ON_P} ; owl:someValuesFrom :B . :A rdfs:subClassOf :B", SUB),
    "scm-svf2": (
        f":r {ON_P} ; owl:someValuesFrom :A . :s owl:onProperty :q ; owl:someValuesFrom :A . :p rdfs:subPropertyOf :q",
        SUB,
    ),
    "scm-avf1": (f":r {ON_P} ; owl:allValuesFrom :A . :s {ON_P} ; owl:allValuesFrom :B . :A rdfs:subClassOf :B", SUB),
    "scm-avf2": (
        f":s {ON_P} ; owl:allValuesFrom :A . :r owl:onProperty :q ; owl:allValuesFrom :A . :p rdfs:subPropertyOf :q",
        SUB,
    ),
    "scm-int": (":r owl:intersectionOf (:A :s)", SUB),
    "scm-uni": (":s owl:unionOf (:A :r)", SUB),
}
RDFS = {
    "rdfD2": (":a :p :b", ":p a rdf:Property"),
    "rdfs1": ("", "xsd:integer a rdfs:Datatype"),
    "rdfs2": OWL["prp-dom"],
    "rdfs3": OWL["prp-rng"],
    "rdfs4a": (":a :p :b", ":a a rdfs:Resource"),
    "rdfs4b": (":a :p :b", ":b a rdfs:Resource"),
    "rdfs5": OWL["scm-spo"],
    "rdfs6": (":a :p :b", ":p rdfs:subPropertyOf :p"),
    "rdfs7": OWL["prp-spo1"],
    "rdfs8": (":a a :C", ":C rdfs:subClassOf rdfs:Resource"),
    "rdfs9": OWL["cax-sco"],
    "rdfs10": (":a a :C", ":C rdfs:subClassOf :C"),
    "rdfs11": OWL["scm-sco"],
    "rdfs12": (":a rdf:_12 :b", "rdf:_12 rdfs:subPropertyOf rdfs:member"),
    "rdfs13": (":T a rdfs:Datatype", ":T rdfs:subClassOf rdfs:Literal"),
}
DENIED = "[] owl:sourceIndividual :a ; owl:assertionProperty :p ;"
CLASHES = {
    "eq-diff1": ":a owl:differentFrom :a",
    "eq-diff2": "[] a owl:AllDifferent ; owl:members (:a :b :c) . :a owl:sameAs :c",
    "eq-diff3": "[] a owl:AllDifferent ; owl:distinctMembers (:a :b :a)",
    "prp-irp": ":p a owl:IrreflexiveProperty . :a :p :a",
    "prp-asyp": ":p a owl:AsymmetricProperty . :a :p :b . :b :p :a",
    "prp-pdw": ":p owl:propertyDisjointWith :q . :a :p :b ; :q :b",
    "prp-adp": "[] a owl:AllDisjointProperties ; owl:members (:p :r :q) . :a :p :b ; :q :b",
    "prp-npa1": f"{DENIED} owl:targetIndividual :b . :a :p :b",
    "prp-npa2": f"{DENIED} owl:targetValue 1 . :a :p 1.0",
    "cls-nothing2": ":a a owl:Nothing",
    "cls-com": ":A owl:complementOf :B . :a a :A , :B",
    "cls-maxc1": f":r {ON_P} ; owl:maxCardinality {NONE} . :a a :r ; :p :b",
    "cls-maxqc1": f":r {ON_P} ; owl:maxQualifiedCardinality {NONE} ; owl:onClass :C . :a a :r ; :p :b . :b a :C",
    "cls-maxqc2": f":r {ON_P} ; owl:maxQualifiedCardinality {NONE} ; owl:onClass owl:Thing . :a a :r ; :p :b",
    "cax-dw": ":A owl:disjointWith :B . :a a :A , :B",
    "cax-adc": "[] a owl:AllDisjointClasses ; owl:members (:A :C :B) . :a a :A , :B",
    "dt-not-type": ":p rdfs:range xsd:byte . :a :p 128",
}


@pytest.mark.parametrize("name", [*OWL, *RDFS])
def test_a_rule_derives_under_its_name(tmp_path, name):
    premise, conclusion = (OWL | RDFS)[name]
    goal = Graph([saved(tmp_path, f"{conclusion} .")])
    result = closure(tmp_path, premise and f"{premise} .", "owl2rl" if name in OWL else "rdfs", asked=goal.values)
    [(s, p, o)] = goal
    assert name in {step.rule.name for step in result.engine.derivations(Row(FACT, (p, s, o)))}
    assert not findings(result)


@pytest.mark.parametrize("name", CLASHES)
def test_an_inconsistency_is_named_after_its_rule_and_proved(tmp_path, name):
    result = closure(tmp_path, f"{CLASHES[name]} .")
    assert {finding.rule for finding in findings(result)} == {name}
    assert any(
        step.fact.startswith((":a ", "128 ", '"128"', "_:")) for step in proof(result, findings(result)[0]).premises
    )


@pytest.mark.parametrize(
    ("premise", "conclusion"),
    [
        (":C owl:intersectionOf (:A :B) . :a a :A .", ":a a :C ."),
        (":C owl:hasKey (:p :q) . :a a :C ; :p 1 ; :q 2 . :b a :C ; :p 2 ; :q 1 .", ":a owl:sameAs :b ."),
        (":C owl:hasKey (:p) . :a a :C ; :p 1 . :b :p 1 .", ":a owl:sameAs :b ."),
        (":C owl:unionOf _:l . _:l rdf:first :A ; rdf:rest _:l . :a a :A .", ":a a :C ."),
        (":r owl:propertyChainAxiom (:p :q) . :a :q :b . :b :p :c .", ":a :r :c ."),
    ],
)
def test_what_almost_follows_does_not(tmp_path, premise, conclusion):
    assert not entails(tmp_path, premise, conclusion)


def test_lists_have_any_length(tmp_path):
    classes = [f":C{i}" for i in range(120)]
    steps = " ".join(f":n{i} :p :n{i + 1} ." for i in range(70))
    premise = f"""
        :All owl:intersectionOf ({" ".join(classes)}) . :a a {", ".join(classes)} .
        :far owl:propertyChainAxiom ({":p " * 70}) . {steps}"""
    assert entails(tmp_path, premise, ":a a :All . :n0 :far :n70 .")


def test_reasoning_goes_on_and_unequal_values_do_not_replace_each_other(tmp_path):
    premise = ":age a owl:FunctionalProperty ; rdfs:domain :Person . :ann :age 30 , 31 . :bob :age 30 ."
    assert broken_rules(tmp_path, premise) == {"eq-diff1"}
    assert entails(tmp_path, premise, ":ann a :Person .")
    assert not entails(tmp_path, premise, ":bob :age 31 .")


def test_equality_and_datatypes_add_no_rows_where_they_are_not_used(tmp_path):
    data = ":p rdfs:range xsd:integer . " + " ".join(f":a{i} :q {i} ." for i in range(200))
    sizes = [len(list(closure(tmp_path, text).engine.rows(FACT, None, None, None))) for text in ("", data)]
    assert sizes[1] - sizes[0] == 201


def test_statements_about_same_as_see_that_it_is_reflexive(tmp_path):
    assert entails(tmp_path, "owl:sameAs rdfs:subPropertyOf :like . :a :p :b .", ":b :like :b .")
