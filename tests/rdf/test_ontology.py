"""Ontologies and sKWRL as rules for a wiki export."""

import re

import pytest

from rdf.graphs import HEADER, WIKI_HEADER, added, command, saved, wiki_export

IMPORT = {
    "MediaWiki:Smw import ex": "http://example.org/|[http://example.org/ Example]\n age|Type:Number\n Person|Category"
}


@pytest.fixture
def run(tmp_path):
    def dry_run(pages, ontology="", *options, skwrl="", yaml="", config=""):
        texts = {".ttl": ontology, ".skwrl": skwrl, ".yaml": yaml}
        headers = {".ttl": HEADER + WIKI_HEADER, ".skwrl": HEADER, ".yaml": ""}
        rules = [f"--rules={saved(tmp_path, text, end, headers[end])}" for end, text in texts.items() if text]
        settings = ["--config", saved(tmp_path, config, ".yaml", "")] if config else []
        result = command(
            "run", "--dry-run", "--json", "--wiki", wiki_export(tmp_path, pages), *rules, *settings, *options
        )
        return result.document or result.stderr

    return dry_run


def warned(result):
    return {(v["title"], v["constraint"]): v["message"] for v in result["violations"]}


def test_terms_meet_in_three_ways(run):
    pages = IMPORT | {"Category:Human": "[[Imported from::ex:Person]]", "Ann": "[[Teaches::Logic]]", "Logic": ""}
    ontology = ":teaches rdfs:domain :Person ; rdfs:range category:Course ; owl:inverseOf property:Taught_by ."
    result = run(
        pages, ontology, config="prefixes: {e: 'http://example.org/'}\nterms: {'e:teaches': 'Property:Teaches'}"
    )
    assert added(result) == {"Ann": {"Category:Human"}, "Logic": {"Category:Course", "Taught by::Ann"}}
    assert not result["unwritten"] + result["problems"]


def test_both_hierarchies_work_together_and_foreign_terms_stay_out(run):
    pages = {"Ann": "[[Category:Postdoc]]", "Category:Postdoc": "[[Category:Staff]]", "Category:Staff": "", "Lab": ""}
    ontology = """
        category:Staff a owl:Class ; rdfs:label "staff" ; rdfs:subClassOf :Worker .
        :Worker a owl:Class ; rdfs:subClassOf [ owl:onProperty property:Works_at ; owl:hasValue wiki:Lab ] ,
                                              [ owl:onProperty property:Knows ; owl:hasValue :boss ] .
        property:Works_at a owl:ObjectProperty ; rdfs:subPropertyOf :related ; rdfs:range :Place ."""
    result = run(pages, ontology, config="terms: {'rdfs:label': 'Property:Label'}")
    assert added(result) == {"Ann": {"Works at::Lab"}}
    assert not result["unwritten"] + result["violations"]


def test_equivalence_writes_no_loop_of_categories(run):
    pages = {"Ann": "[[Category:Human]]", "Category:Human": "", "Category:Person": ""}
    assert added(run(pages, "category:Human owl:equivalentClass category:Person .")) == {"Ann": {"Category:Person"}}


def test_literals_are_the_wikis_values(run):
    pages = {
        "Property:Wheels": "[[Has type::Number]]",
        "Property:Length": "[[Has type::Quantity]] [[Corresponds to::1 m]]",
        "Property:Since": "[[Has type::Date]]",
        "Property:Site": "[[Has type::URL]]",
        "Tandem": "[[Wheels::2]]",
        "Wreck": "[[Wheels::1.5]]",
    }
    ontology = """
        property:Wheels rdfs:range xsd:nonNegativeInteger .
        [ owl:onProperty property:Wheels ; owl:someValuesFrom xsd:decimal ] rdfs:subClassOf category:Vehicle .
        [ owl:onProperty property:Wheels ; owl:hasValue "02"^^xsd:byte ] rdfs:subClassOf
            [ owl:onProperty property:Length ; owl:hasValue 2.5 ] .
        wiki:Tandem property:Since "1898-05"^^xsd:gYearMonth ; property:Site <http://example.org/t> ."""
    result = run(pages, ontology)
    assert added(result) == {
        "Tandem": {"Category:Vehicle", "Length::2.5 m", "Since::1898-05", "Site::http://example.org/t"},
        "Wreck": {"Category:Vehicle"},
    }
    assert set(warned(result)) == {("Wreck", "dt-not-type")}


def test_equal_pages_are_reported_and_never_merged(run):
    pages = {
        "Ann": "[[Mother::Eve]] [[Mother::Eva]] [[Badge::B1]] [[Category:Staff]] [[Room::R1]]",
        "Bob": "[[Mother::Eve]] [[Mother::Evie]] [[Badge::B1]] [[Category:Staff]] [[Room::R1]] [[Room::R2]]",
        "Eve": "[[Lives in::Rome]]",
        "Eva": "",
        "Evie": "#REDIRECT [[Eve]]",
    }
    ontology = """
        property:Mother a owl:FunctionalProperty . property:Badge a owl:InverseFunctionalProperty .
        category:Staff owl:hasKey (property:Room property:Mother) ;
            rdfs:subClassOf [ owl:onProperty property:Room ; owl:maxCardinality 1 ] .
        wiki:Eve owl:sameAs :eve . :eve owl:sameAs wiki:Eva ."""
    result = run(pages, ontology)
    assert set(warned(result)) == {
        ("Ann", "prp-fp"), ("Ann", "prp-ifp"), ("Bob", "prp-ifp"), ("Ann", "prp-key"), ("Bob", "prp-key"),
        ("Bob", "cls-maxc2"), ("Eve", "same-as"), ("Eva", "same-as"),
    }  # fmt: skip
    assert warned(result)["Ann", "prp-fp"].endswith("the same thing: Eva, Eve.")
    assert added(result) == {}


def test_a_contradiction_does_not_spread(run):
    ontology = """
        category:Ghost a owl:Class ; rdfs:subClassOf owl:Nothing . category:City a owl:Class .
        category:Ghost owl:disjointWith [ owl:onProperty property:Owns ; owl:someValuesFrom category:City ] ."""
    result = run({"Ann": "[[Category:Ghost]] [[Owns::Rome]]", "Rome": "[[Category:City]]"}, ontology)
    assert added(result) == {}
    assert set(warned(result)) == {("Ann", "cls-nothing2"), ("Ann", "cax-dw")}
    assert "Category:Ghost and (Owns some Category:City)" in warned(result)["Ann", "cax-dw"]


def test_strong_entailment_does_not_lift_axioms(run):
    pages = {"Category:Cat": "[[Category:Animal]]", "Category:Dog": "[[Category:Animal]]", "Rex": "[[Category:Dog]]"}
    result = run(pages, "category:Dog owl:disjointWith category:Cat .", "--entailment", "strong")
    assert not result["violations"]


ONTOLOGY = """
    category:Task a owl:Class . category:Unowned a owl:Class ; rdfs:subClassOf :Open .
    property:Owner a owl:FunctionalProperty ; rdfs:range category:Person ; owl:inverseOf property:Owns .
    property:Owner owl:propertyChainAxiom (property:Part_of property:Owner) .
    property:Part_of a owl:TransitiveProperty . category:Person owl:hasKey (property:Badge) .
    [ owl:intersectionOf (:Open category:Urgent) ] rdfs:subClassOf category:Alarm .
    [ owl:unionOf (category:Bug category:Chore) ] rdfs:subClassOf category:Task .
    category:Alarm owl:equivalentClass [ owl:onProperty property:Flag ; owl:hasValue wiki:Red ] ."""
UNOWNED = "rules:\n- name: unowned\n  rule: Unowned(x) :- Task(x), not Owner(x, y).\n"


def test_rules_with_negation_run_beside_an_ontology(run):
    pages = {"A": "[[Category:Bug]] [[Category:Urgent]]", "B": "[[Category:Bug]] [[Part of::C]]", "C": "[[Owner::Ann]]"}
    assert added(run(pages, ONTOLOGY, yaml=UNOWNED)) == {
        "A": {"Category:Task", "Category:Unowned", "Category:Alarm", "Flag::Red"},
        "B": {"Category:Task", "Owner::Ann"},
    }


def test_explain_names_the_w3c_rules_and_the_ontology(tmp_path):
    wiki = wiki_export(tmp_path, {"A": "[[Category:Bug]]", "B": "[[Part of::C]]", "C": "[[Owner::Ann]]"})
    options = ("--wiki", wiki, "--rules", saved(tmp_path, ONTOLOGY, header=HEADER + WIKI_HEADER), "--json")
    [proof] = command("explain", "B", "Owner::Ann", *options).document["proofs"]
    sources = {
        node["fact"] if node["status"] == "asserted" else node["proofs"][0]["rule"] for node in proof["premises"]
    }
    assert (proof["rule"], sources) == ("prp-spo2", {"Part of::C", "Owner::Ann", "ontology"})
    assert "cax-sco" in {
        proof["rule"] for proof in command("explain", "A", "Category:Task", *options).document["proofs"]
    }
    assert command("explain", "A", "Category:Alarm", *options).document["status"] == "absent"


def test_a_class_tree_is_written_one_link_a_page(run):
    pages = {f"Category:{name}": "" for name in "ABC"}
    ontology = " ".join(f"category:{a} rdfs:subClassOf category:{b} ." for a, b in ("AB", "BC", "CD", "DE"))
    result = run(pages, ontology)
    assert added(result) == {f"Category:{a}": {f"Category:{b}"} for a, b in ("AB", "BC", "CD")}
    assert [entry["title"] for entry in result["unwritten"]] == ["Category:D"]


def test_a_circle_through_an_ontology_is_settled_by_the_facts(run):
    looped = ONTOLOGY + "property:Flag rdfs:subPropertyOf property:Owner ."
    assert added(run({"A": "[[Category:Bug]]"}, looped, yaml=UNOWNED)) == {"A": {"Category:Task", "Category:Unowned"}}


@pytest.mark.parametrize(
    ("ontology", "words"),
    [
        (":A rdfs:subClassOf :B .", "None of the ontology's terms"),
        (
            "category:A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 1 ] .",
            "no rules for owl:minCardinality",
        ),
        ("category:A a owl:Class . <> owl:imports :other .", "is not followed"),
    ],
)
def test_what_has_no_effect_is_reported(run, ontology, words):
    [problem] = run({"Ann": "[[Category:A]]"}, ontology)["problems"]
    assert words in problem["message"]


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        ("'foo:A': 'Category:A'", "no known prefix"),
        ("'http://example.org/A': A", 'Write "Category:A"'),
        ("'owl:Thing': 'Category:A'", "belongs to OWL"),
        ("'http://example.org/A': 'Category:[A]'", "not a valid page title"),
    ],
)
def test_a_bad_mapping_is_refused(run, terms, words):
    assert words in run({"Ann": ""}, ":A a owl:Class .", config=f"terms: {{{terms}}}")


def test_skwrl_on_a_wiki(run):
    pages = {"Property:Age": "[[Has type::Number]]", "Ann": "[[Age::30]] [[Lives in::New York]]", "Bob": "[[Age::-1]]"}
    rules = """
        { ?x property:Age ?n ; property:Lives_in [[new York]] . ?n >= 18 } => { ?x a category:Voter } .
        age: { ?x property:Age ?n . ?n < 0 } => inconsistency "{x} is {n} years old." .
        stray: { ?x :unknown ?y } => { ?x a category:Voter } ."""
    result = run(pages, skwrl=rules)
    assert added(result) == {"Ann": {"Category:Voter"}}
    assert warned(result) == {("Bob", "age"): "Bob is -1 years old."}
    assert any("<http://example.org/unknown> is no term" in problem["message"] for problem in result["problems"])


def test_new_resources_become_subobjects_that_stay_and_go(tmp_path):
    text = "{ ?x property:Visited ?y } => { ?x property:Trip ?_trip . ?_trip a category:Trip ; property:To ?y } ."
    rules, first, second = saved(tmp_path, text, ".skwrl"), tmp_path / "first.xml", tmp_path / "second.xml"

    def run(source, output):
        return command("run", "--json", "--wiki", source, "--output", output, "--rules", rules).document

    run(wiki_export(tmp_path, {"Ann": "[[Visited::Rome]] [[Visited::Oslo]]"}), first)
    assert len(set(re.findall(r"#subobject:v-trip-1-\w+", first.read_text()))) == 2
    assert str(tmp_path) not in first.read_text()
    assert run(first, second)["edits"] == []
    first.write_text(first.read_text().replace("[[Visited::Oslo]]", ""))
    [edit] = run(first, second)["edits"]
    assert (edit["added"], len(edit["removed"])) == ([], 3)
