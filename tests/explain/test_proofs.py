"""`explain` for facts that hold, in each notation."""

import random

import pytest

from explain.explaining import bot_with, leaves, nodes, rules_of
from export.exports import write
from smw_gardener.answers.explaining import Explainer
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.opening import viewed
from smw_gardener.model.errors import InputError
from smw_gardener.report.proof_json import ProofJson

NUMBER = "[[Has type::Number]]"
PARTS = {
    "Property:Part of": "[[Has characteristic::Transitive]]",
    "Valve": "[[Part of::Pump]]",
    "Pump": "[[Part of::Engine]]",
    "Engine": "[[Part of::Ship]]",
    "Ship": "A ship.",
}


def test_a_proof_in_sentences_with_its_pages(tmp_path):
    done = bot_with(tmp_path, PARTS)("explain", "valve", "[[part_of::engine]]")
    assert done.code == 0
    assert done.out.splitlines()[:5] == [
        "Valve is part of Engine  (inferred)",
        'because Part of is transitive  [rule "transitive", built in]',
        '├─ Part of has characteristic "Transitive"  (stated on Property:Part of)',
        "├─ Valve is part of Pump  (stated on Valve)",
        "└─ Pump is part of Engine  (stated on Pump)",
    ]
    assert "Pump  https://example.org/wiki/Pump" in done.out


def test_bracketings_of_one_chain_are_one_proof_and_another_path_is_another(tmp_path):
    bot = bot_with(tmp_path, PARTS)
    assert rules_of(bot.json("explain", "Valve", "Part of::Ship")) == ["transitive"]
    bot.edit({"Valve": "[[Part of::Pump]] [[Part of::Deck]]", "Deck": "[[Part of::Ship]]"})
    first, second = (found := bot.json("explain", "Valve", "Part of::Ship"))["proofs"]
    assert [p["fact"] for p in first["premises"][1:]] == ["Part of::Deck", "Part of::Ship"]
    assert "inferred" in [p["status"] for p in second["premises"]]
    assert [page["title"] for page in found["origin"]] == ["Deck", "Engine", "Pump", "Valve", "Property:Part of"]
    assert len(found["rests_on"]) == 6 and found["is_complete"]


def test_several_rules_and_a_retraction(tmp_path):
    rules = [
        {"name": "long", "rule": "Adult(x) :- Voter(x)."},
        {"name": "short", "rule": "Adult(x) :- Driver(x), not Learner(x)."},
        {"name": "votes", "rule": "Voter(x) :- Votes_in(x, y)."},
        {"name": "circle", "rule": "Adult(x) :- Grown(x). Grown(x) :- Adult(x)."},
    ]
    bot = bot_with(tmp_path, {"Ann": "[[Votes in::Bonn]] [[Category:Driver]]"}, rules)
    bot.json("run")
    found = bot.json("explain", "Ann", "Category:Adult")
    assert rules_of(found) == ["short", "long"] and found["written"]
    assert leaves(found) == {"Ann: Category:Driver", "Ann: Votes in::Bonn"}
    assert leaves(found, "absent") == {"Ann: Category:Learner"}
    bot.edit({"Ann": "[[Votes in::Bonn]]"})
    assert leaves(bot.json("explain", "Ann", "Category:Adult")) == {"Ann: Votes in::Bonn"}


def test_an_asserted_fact_may_follow_as_well(tmp_path):
    bot = bot_with(tmp_path, PARTS | {"Valve": "[[Part of::Pump]] [[Part of::Engine]]"})
    assert [
        (n["status"], rules_of(n)) for n in (bot.json("explain", "Valve", f"Part of::{x}") for x in ("Pump", "Engine"))
    ] == [
        ("asserted", []),
        ("asserted", ["transitive"]),
    ]


def test_redirects_and_subcategories(tmp_path):
    pages = {"Category:Dog": "[[Category:Pet]]", "Category:Pet": "[[Category:Animal]]", "Rex": "[[Category:Hound]]"}
    pages |= {"Category:Hound": "#REDIRECT [[:Category:Dog]]", "Rexy": "#REDIRECT [[Rex]]"}
    found = bot_with(tmp_path, pages).json("explain", "Rexy", "Category:Animal")
    assert leaves(found) == {"Rex: Category:Dog"} and len(found["proofs"]) == 1
    assert ["Category:Hound"] in [node.get("redirects") for node in nodes(found)]
    assert found["unwritten"].startswith("SMW answers it by itself, from Category:Dog")


def test_queries_and_concepts_show_no_plumbing(tmp_path):
    pages = {
        "Property:Population": NUMBER,
        "Concept:Big": "{{#concept: [[Category:City]] [[Population::>1000]] }}",
        "Bonn": "[[Category:City]] [[Population::3000]] [[Port::Rhine]] [[Airport::CGN]] [[Located in::Land]]",
        "Land": "[[Population::500]]",
    }
    query = "[[Concept:Big]] <q>[[Port::+]] OR [[Airport::+]]</q> NOT [[Located in.Population::>9000]]"
    bot = bot_with(tmp_path, pages, [{"name": "hub", "if": query, "then": "[[Category:Hub]]"}])
    found, text = bot.json("explain", "Bonn", "Category:Hub"), bot("explain", "Bonn").out
    assert leaves(found) == {f"Bonn: {f}" for f in ("Category:City", "Population::3000", "Port::Rhine", "Airport::CGN")}
    assert "Concept:Big" in [page["title"] for page in found["origin"]]
    for sentence in ("Bonn is in Concept:Big", "3000 is at least 1000", "but 500 is not at least 9000"):
        assert sentence in text
    assert "helper" not in text + str(found)


def test_a_property_chain_and_arithmetic(tmp_path):
    pages = {"Property:Uncle of": "[[Has property chain::Brother of;Father of]]", "Al": "[[Father of::Cy]]"}
    pages |= {
        "Bo": "[[Brother of::Al]] [[Width::3]] [[Height::4]]",
        "Property:Width": NUMBER,
        "Property:Height": NUMBER,
    }
    bot = bot_with(tmp_path, pages, [{"name": "area", "rule": "Area(x, a) :- Width(x, w), Height(x, h), a = w * h."}])
    assert leaves(bot.json("explain", "Bo", "Uncle of::Cy")) == {"Bo: Brother of::Al", "Al: Father of::Cy"}
    area = bot.json("explain", "Bo", "Area::12")
    assert area["proofs"][0]["conditions"] == ["3 × 4 is 12"] and area["unwritten"]


def test_a_count_rests_on_what_it_counts(tmp_path):
    pages = {"Property:Size": NUMBER, "Club": "[[Category:Club]]", "Al": "[[In::Club]]", "Bo": "[[In::Club]]"}
    bot = bot_with(tmp_path, pages, [{"name": "size", "rule": "Size(c, n) :- Club(c), n = count{x : In(x, c)}."}])
    found = bot.json("explain", "Club", "Size::+")
    assert leaves(found) == {"Club: Category:Club", "Al: In::Club", "Bo: In::Club"}
    assert found["proofs"][0]["conditions"] == ["the number of pages with In: Club is 2"]


def test_skwrl_and_an_ontology(tmp_path):
    skwrl = "near: { ?x property:Touches ?y } => { ?x property:Near ?y } ."
    turtle = "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n<http://x.example/near> a owl:SymmetricProperty ."
    bot = bot_with(tmp_path, {"Mill": "[[Touches::Pond]]", "Pond": "Water."}, skwrl=skwrl, ttl=turtle)
    bot.configure(terms={"http://x.example/near": "Property:Near"})
    found = bot.json("explain", "Pond", "Near::Mill")
    assert rules_of(found) == ["prp-symp"] and leaves(found) == {"Mill: Touches::Pond"}
    assert "stated in rules.ttl" in bot("explain", "Pond").out


def test_kwrl(tmp_path):
    kwrl = "((tag:+'bug' or tag:+'error') and not tag:+'closed') -> tag:+'review'"
    bot = bot_with(tmp_path, {"Parser": "[[Category:Bug]] [[Category:Error]]"}, kwrl=kwrl)
    found = bot.json("explain", "Parser", "Category:Review")
    assert leaves(found) == {"Parser: Category:Bug", "Parser: Category:Error"}
    assert leaves(found, "absent") == {"Parser: Category:Closed"}


def test_kwrl_with_an_author_and_a_date(tmp_path):
    kwrl = "(tag:+'approved', author:('Editor'), date:?d WHERE ?d < today) -> tag:+'go'"
    found = bot_with(tmp_path, {"Plan": "[[Category:Approved]]"}, kwrl=kwrl).json("explain", "Plan", "Category:Go")
    conditions = found["proofs"][0]["conditions"]
    assert "User:Editor added that Plan is in Category:Approved" in conditions
    assert any(text.startswith("2020-01-01 is before ") for text in conditions) and "kwrl" not in str(conditions)


def test_a_whole_page_with_its_subobjects_and_warnings(tmp_path):
    pages = PARTS | {"Pump": "[[Part of::Engine]] {{#subobject:seal|Part of=Engine}}"}
    bot = bot_with(tmp_path, pages, constraints=[{"name": "afloat", "rule": ":- Part_of(x, Ship), x = Pump."}])
    found = bot.json("explain", "Pump")
    assert [(n["title"], n["fact"]) for n in found["facts"]] == [
        ("Pump", "Part of::Ship"),
        ("Pump#seal", "Part of::Ship"),
    ]
    assert [n["constraint"] for n in found["violations"]] == ["afloat"]
    assert bot.json("explain", "Pump", "#seal: Part of::Ship")["title"] == "Pump#seal"
    assert "Nothing is inferred about Ship" in bot("explain", "Ship").out


@pytest.mark.parametrize(
    ("text", "reason"),
    [(None, "does not exist"), ("{{nobots}}", "opts out"), ("<!-- open", "unclosed"), ("Water.", "no run")],
)
def test_why_a_fact_that_holds_is_not_written(tmp_path, text, reason):
    bot = bot_with(tmp_path, {"Property:Near": "[[Has characteristic::Symmetric]]", "Mill": "[[Near::Pond]]"})
    bot.edit({"Pond": text})
    found = bot.json("explain", "Pond", "Near::Mill")
    assert reason in found["unwritten"] and not found["written"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["Valv"], 'Did you mean "Valve"'),
        (["A|B"], "not a valid page title"),
        (["Valve", "Functionl"], 'Did you mean "Functional"'),
        (["Valve", "Part of::A|B"], "is not a fact"),
        (["Valve", "::"], "is not a fact"),
        (["Valve", ""], "Write it as"),
        (["Valve", "Category:"], "is not a fact"),
    ],
)
def test_bad_arguments(tmp_path, words, message):
    done = bot_with(tmp_path, PARTS)("explain", *words)
    assert done.code == 2 and message in done.err


def test_any_text_is_explained_or_refused(tmp_path):
    pages = PARTS | {"Property:Size": NUMBER, "Property:Born": "[[Has type::Date]]"}
    pieces = ["Part of", "Size", "Born", "Has type", "Has characteristic", "Subcategory of", "Category", "Functional"]
    pieces += ["::", "::", "::", ":", ": ", "#", "+", "-", "[[", "]]", "|", ";", "Ship", "1e999", "12", " ", "\0", "é"]
    rng, answered = random.Random(3), 0
    with viewed(Settings(wiki=str(write(tmp_path / "wiki.xml", pages)))) as garden:
        explainer = Explainer(garden)
        for _ in range(1500):
            text = "".join(rng.choices(pieces, k=rng.randint(1, 4)))
            try:
                answered += bool(ProofJson(explainer).fact(explainer.one(explainer.subject("Valve"), text)))
            except InputError as error:
                assert str(error).endswith((".", "?"))
    assert answered > 30
