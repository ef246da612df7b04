"""What rules mean, apart from authors, dates and agreements."""

import re

import pytest

from kwrl.histories import typed

PAGES = typed(Size="Number", Note="Text", Due="Date", Job=["Who", "Size"], Done="Boolean", Triple_value="Text") | {
    "Property:Length": "[[Has type::Quantity]] [[Corresponds to::1 km]] [[Corresponds to::1000 m]]",
    "A": "[[Category:Bug]] [[Size::2]] [[Note::Bob's /x/]] [[Due::2020-05-01]] [[Job::Ann;3]] [[Length::500 m]]",
    "B": "[[Category:Not Bug]] [[Size::7]] [[Owner::Ann]] [[Done::yes]] [[Wants::Bug]] [[Length::3 km]]",
    "C": "[[Category:Crash]] [[Owner::Annie]] {{#subobject:s|@category=Bug|Size=1}}",
    "Category:Crash": "[[Category:Bug]]",
    "Annie": "#REDIRECT [[Ann]]",
    "Ann": "[[Category:Person]]",
}
QUERIES = {
    "tag:+'bug'": "AC",
    "tag:'bug'": "ABC",
    "TAG: - bug": "B",
    "tag:-?t": "B",
    "tag:+'Category:Crash'": "C",
    "stag:'owner'('kiwici:annie')": "BC",
    "stag:'size'(2)": "A",
    "stag:?p(7)": "B",
    "stag:'job'('Ann', ?n)": "A",
    "stag:'job'(?who, '4')": "",
    "stag:'job'('Ann;3')": "A",
    "(stag:'wants'(?t), ci:'B') and tag:+?t": "AC",
    "tag:+'bug', stag:'size'(?n)": "A",
    "(tag:+'bug', (ci:?CI, ci:'C'))": "C",
    "stag:'size'(?n) WHERE 1 < ?n * 2 - 2 <= 12 and not ?n % 2 = 0": "B",
    "stag:'size'(?n) WHERE not (?n > 5 or -?n = -3)": "A",
    "stag:'size'(?n) WHERE (?n + 1) / 2 = 4 or round(?n / 3) = 1 and tag:+'crash'": "",
    "(stag:'size'(?n)) or (stag:'job'(?w, ?n)) WHERE ?n > 2": "AB",
    "(stag:'size'(?n)) WHERE ?n > 2 or (stag:'due'(?d)) WHERE year(?d) = 2020": "AB",
    "stag:'due'(?d) WHERE ?d > today + 30 and ?d - '2020-04-30' = 1": "A",
    "stag:'length'(?l) WHERE ?l < '600 m'": "A",
    "stag:'length'(?l) WHERE ?l > 2": "B",
    "stag:'done'(?d) WHERE ?d = true": "B",
    "stag:'owner'(?o) WHERE ?o = [[Annie]]": "BC",
    "stag:'note'(?t) WHERE ?t = '/^bob's/i'": "A",
    "stag:'note'(?t) WHERE ?t <> '/^bob/'": "A",
    """stag:'note'(?t) WHERE ?t = "/x/" """: "",
    "stag:'note'(?t) WHERE contains(?t, 's /x')": "A",
    "stag:'note'(?t) WHERE contains(?t, 'ob') = true": "A",
    "stag:'note'(?t) WHERE ?t contains 'bob'": "",
    "stag:'note'(?t) WHERE length(?t) > 1 and lower(?t) CONTAINS 'bob'": "A",
    "stag:'owner'(?o) WHERE not contains(?o, 'x') and matches(?o, 'A.*')": "BC",
    "stag:'owner'(?o) WHERE concat('to ', ?o) = 'to Ann'": "BC",
    "stag:'job'(?j) WHERE ?j contains 'kiwici:ann' and contains(?j, '3')": "A",
    "stag:'due'(?d) WHERE before(?d, '2021-01-01')": "A",
    "tag:'bug' and not (stag:'size'(?n) WHERE ?n > 5)": "AC",
    "tag:'bug' and not (stag:'size'(?n) or tag:-'bug')": "C",
    "tag:'bug' and not not stag:'owner'(?o)": "BC",
    "tag:'bug' and not (stag:'owner'(?o) and not (tag:+'person', ci:?o))": "ABC",
    "stag:'size'(?n) and not (stag:'size'(?m), ci:?other WHERE ?m > ?n)": "B",
    "(?CI 'rdf:type' ?c) and (?c 'rdfs:subClassOf' 'Bug') WHERE ?c = 'Crash'": "C",
    "(stag:?x, ci:'B') and stag:?x WHERE ?CI <> 'B'": "C",
}


def test_queries(wiki):
    rules = "\n".join(f"{query} -> (stag:'hit {number}'(?CI), ci:'Hits')" for number, query in enumerate(QUERIES))
    hits = [fact.split("::") for fact in wiki(rules, PAGES | {"Hits": ""}).run().facts["Hits"]]
    found = {query: "".join(page for hit, page in hits if hit == f"Hit {n}") for n, query in enumerate(QUERIES)}
    assert found == QUERIES


@pytest.mark.parametrize(
    ("rule", "facts"),
    [
        ("tag:+'person' -> tag:-'robot' and tag:'human'", {"Ann": ["Category:Human", "Category:Not Robot"]}),
        ("(tag:?t, ci:'B') -> (tag:?t, ci:'Ann')", {"Ann": ["Category:Not Bug"]}),
        ("(tag:-?t, ci:'B') -> (tag:+?t, ci:'Ann')", {"Ann": ["Category:Bug"]}),
        ("stag:'wants'(?t) -> (tag:-?t, ci:'Ann')", {"Ann": ["Category:Not Bug"]}),
        ("(?x 'wants' ?t) -> ('Ann' 'rdf:type' ?t)", {"Ann": ["Category:Bug"]}),
        ("stag:?p('Bug') -> (tag:+?p, ci:'Ann')", {"Ann": ["Category:Wants"]}),
        ("(ci:'C') -> (ci:'Ann')", {"Ann": ["Category:Crash", "Owner::Ann"]}),
        ("(stag:?x, ci:'C') -> (stag:?x, ci:'Ann')", {"Ann": ["Owner::Ann"]}),
        ("('B' ?p 7) -> ('Ann' ?p 8)", {"Ann": ["Size::8"]}),
    ],
)
def test_constructions(wiki, rule, facts):
    assert wiki(rule, PAGES).run().facts == facts


def test_an_equation_gives_a_value_to_the_head(wiki):
    w = wiki("(stag:'job'(?w, ?n), ci:'A') WHERE ?m = ?n * 1.5 -> (stag:'job'('B', ?m), ci:?w)", PAGES).run()
    assert w.facts == {"Ann": ["Job::B;4.5"]}


@pytest.mark.parametrize("head", ["tag:-'bug'", "tag:-?t"])
def test_a_tag_beside_its_opposite_is_a_violation(wiki, head):
    w = wiki(f"stag:'size'(2) and ('B' 'wants' ?t) -> {head}", PAGES).run()
    assert w.warnings == [("A", "A is in both Category:Bug and Category:Not Bug.")]


def statement(subject, predicate, value, key="object"):
    return f"{{{{#subobject:|Triple subject={subject}|Triple predicate={predicate}|Triple {key}={value}}}}}"


def test_a_triple_about_another_page_is_a_subobject_and_asserts_nothing(wiki):
    rules = """(?x 'size' ?n), (tag:+'bug', ci:?x) -> (triple: ?x 'size' ?n, ci:'Ann')
        and (triple: ?x rdf:type 'old', ci:'Ann')
    (triple: ?x 'size' ?n, ci:?who) WHERE ?x <> ?who -> (stag:'rated by'(?who), ci:?x)
    (?x 'size' 9) or (tag:+'old', ci:?x) -> (tag:+'wrong', ci:?x)"""
    w = wiki(rules, PAGES | {"D": statement("B", "Property:Size", 9, "value")}).settle()
    lines = sorted(re.sub(r"^#Triple \w+: ", "", line) for line in w.facts["Ann"])
    assert lines == [
        "Triple object::Category:Old",
        "Triple predicate::Property:Rdf:type",
        "Triple predicate::Property:Size",
        "Triple subject::A",
        "Triple subject::A",
        "Triple value::2",
    ]
    assert w.facts | {"Ann": []} == {"Ann": [], "A": ["Rated by::Ann"], "B": ["Rated by::D"]}
    w.edit({"Ann": statement("A", "Size", 2) + statement("A", "rdf:type", "Old"), "D": None}).settle()
    assert w.facts == {"A": ["Rated by::Ann"]}


def test_a_rule_may_negate_one_stated_triple_and_construct_another(wiki):
    rule = "triple: ?x 'likes' ?y and not triple: ?x 'hates' ?y -> triple: ?x 'trusts' ?y"
    pages = {"D": statement("A", "Likes", "B") + statement("B", "Likes", "A") + statement("B", "Hates", "A")}
    facts = wiki(rule, pages | {"E": "[[Likes::A]]"}).run().facts
    assert (len(facts["D"]), facts["E"]) == (3, ["Trusts::A"])


def test_warnings_say_what_is_missing_or_clashes(wiki):
    rules = """tag:+'bug' -> EXISTS stag:'owner'(?o)
    stag:'size'(?n) -> EXISTS (tag:+'bug' or stag:'due'(?d))
    stag:'owner'(?o) -> EXISTS not (tag:+'person', ci:?o) or tag:-'bug'
    rule 'sizes' (?x 'size' ?n), (?x 'job' ?j) -> inconsistency(job:?j, id:r1, ?n)
    stag:'wants'(?t) and stag:'owner'(?o) -> inconsistency(ci:?o, message:'{CI} wants {t}.', severity='suggestion')"""
    w = wiki(rules, PAGES).run()
    assert w.facts == {}
    assert w.warnings == [
        ("A", 'Inconsistency (job: Ann, 3, id: r1, 2): A has "Size" 2 and A has "Job" Ann, 3.'),
        ("A", 'A is in Category:Bug, but A has no value for "Owner".'),
        ("Ann", "B wants Bug."),
        ("B", 'B has "Size" 7, but B is not in Category:Bug and B has no value for "Due".'),
        ("C", 'C has "Owner" Ann, but Ann is in Category:Person and C is not in Category:Not Bug.'),
    ]
    assert [(v["constraint"], v["severity"]) for v in w.report["violations"]][:2] == [
        ("sizes", "error"),
        ("tag:+'bug' -> EXISTS stag:'owner'(?o)", "warning"),
    ]


def test_a_warning_does_not_change_with_the_day(wiki):
    w = wiki("(:today :is ?now), tag:+'crash' -> EXISTS (stag:'due'(?d) WHERE ?d > ?now)", PAGES).run()
    assert len(w.warnings) == 1
    assert w.run(on="2020-01-02").report["edits"] == []


def test_a_page_without_any_annotation(wiki):
    w = wiki("stag:'link'(?p) -> EXISTS (?any, ci:?p)", {"A": "[[Link::B]]", "B": "[[Link::C]]", "C": "Text."}).run()
    assert [title for title, _ in w.warnings] == ["B"]


def test_prefixes_come_from_the_config(wiki):
    prefixes = {"doc": "Help", "kiwici": "Project", "foaf": "http://xmlns.com/foaf/0.1/"}
    pages = {"Help:A": "[[Friend::Project:B]]", "Property:Friend": "[[Imported from::foaf:knows]]"}
    pages["MediaWiki:Smw import foaf"] = "http://xmlns.com/foaf/0.1/|FOAF\n knows|Type:Page"
    w = wiki("('doc:a' 'foaf:knows' 'kiwici:b') -> (tag:+'kiwi:social', ci:'doc:a')", pages, prefixes=prefixes)
    assert w.run().facts == {"Help:A": ["Category:Social"]}
    w.configure(prefixes={"doc": "Nowhere"})
    assert 'maps the prefix "doc" to "Nowhere"' in w.refusal()


def test_a_missing_type_is_pointed_out(wiki):
    w = wiki("stag:'vote'(?n) WHERE ?n > 3 -> stag:'pair'(?n, ?n)", {"A": "[[Vote::5]]"}).run()
    assert "Property:Vote has no type" in w.problems
    assert "Property:Pair is not a record" in w.problems


def test_a_regular_expression_cannot_run_away(wiki):
    pages = typed(Note="Text") | {"A": f"[[Note::{'a' * 5000}!]]", "B": "[[Note::aaa]]"}
    assert list(wiki("stag:'note'(?t) WHERE ?t = '/^(a+)+$/' -> tag:+'hit'", pages).run().facts) == ["B"]
