"""The closure of random ontologies without datatypes, compared with that of the owlrl package."""

import random

import owlrl
import pytest
import rdflib
from rdflib import OWL, RDFS

from rdf.graphs import HEADER, closure
from smw_gardener.rdf.findings import findings

REFLEXIVE = {OWL.sameAs, OWL.equivalentClass, OWL.equivalentProperty, RDFS.subClassOf, RDFS.subPropertyOf}
AXIOMS = [
    "{C} rdfs:subClassOf {C}",
    "{C} owl:equivalentClass {C}",
    "{C} owl:disjointWith {C}",
    "{C} owl:complementOf {C}",
    "{C} a owl:Class",
    "{C} owl:intersectionOf {classes}",
    "{C} owl:unionOf {classes}",
    "{C} owl:oneOf {things}",
    "{C} owl:hasKey {properties}",
    "{R} owl:onProperty {p} ; owl:someValuesFrom {C}",
    "{R} owl:onProperty {p} ; owl:someValuesFrom owl:Thing",
    "{R} owl:onProperty {p} ; owl:allValuesFrom {C}",
    "{R} owl:onProperty {p} ; owl:hasValue {a}",
    '{R} owl:onProperty {p} ; owl:maxCardinality "1"^^xsd:nonNegativeInteger',
    '{R} owl:onProperty {p} ; owl:onClass {C} ; owl:maxQualifiedCardinality "1"^^xsd:nonNegativeInteger',
    "{p} rdfs:subPropertyOf {p}",
    "{p} owl:equivalentProperty {p}",
    "{p} owl:inverseOf {p}",
    "{p} owl:propertyDisjointWith {p}",
    "{p} owl:propertyChainAxiom {properties}",
    "{p} rdfs:domain {C}",
    "{p} rdfs:range {C}",
    *(f"{{p}} a owl:{kind}Property" for kind in ("Object", "Transitive", "Symmetric", "Asymmetric", "Irreflexive")),
    *(f"{{p}} a owl:{kind}Property" for kind in ("Functional", "InverseFunctional")),
    "{a} owl:sameAs {a}",
    "{a} owl:differentFrom {a}",
]


class Names(dict):
    """Gives a random name for each placeholder. Lists have IRIs, so that both closures can be compared as sets."""

    def __init__(self, rng):
        self.rng, self.more, self.classes = rng, [], [f":C{i}" for i in range(5)]

    def __missing__(self, kind):
        if kind == "C":
            return self.rng.choice(self.classes)
        if kind == "R":
            self.classes.append(f":R{len(self.classes)}")
            self.more.append(
                f"{self['C']} {self.rng.choice(['rdfs:subClassOf', 'owl:equivalentClass'])} {self.classes[-1]}"
            )
            return self.classes[-1]
        if kind in ("a", "p"):
            return f":{kind}{self.rng.randrange(6 if kind == 'a' else 4)}"
        rest = "rdf:nil"
        for _ in range(self.rng.randint(2, 3)):
            item = self[{"classes": "C", "things": "a", "properties": "p"}[kind]]
            self.more.append(f":list{len(self.more)} rdf:first {item} ; rdf:rest {rest}")
            rest = self.more[-1].split()[0]
        return rest


def random_ontology(seed):
    names = Names(rng := random.Random(seed))
    templates = [*rng.choices(AXIOMS, k=8), *["{a} a {C}"] * 5, *["{a} {p} {a}"] * 8]
    return "".join(f"{line} .\n" for line in [*[template.format_map(names) for template in templates], *names.more])


def about_our_names(graph):
    """owlrl does not close a cycle of subclasses to `C rdfs:subClassOf C`, as scm-sco does, so such are left out."""
    ours = (triple for triple in graph if any(term.startswith("http://example.org/") for term in triple))
    plain = (triple for triple in ours if all(isinstance(term, rdflib.URIRef) for term in triple))
    return {(s, p, o) for s, p, o in plain if s != o or p not in REFLEXIVE}


@pytest.mark.parametrize("seed", range(25))
def test_the_closure_and_the_verdict_are_owlrls(tmp_path, seed):
    text = random_ontology(seed)
    theirs = rdflib.Graph().parse(data=HEADER + text, format="turtle")
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(theirs)
    result = closure(tmp_path, text)
    ours = rdflib.Graph().parse(data="".join([*result.stated(), *result.inferred()]), format="nt")
    assert about_our_names(ours) == about_our_names(theirs)
    assert bool(findings(result)) == any(predicate.endswith("#error") for predicate in theirs.predicates())
