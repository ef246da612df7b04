import random
from itertools import product

import pytest

from rdf.graphs import command, entails, saved, wiki_export
from smw_gardener.model.errors import InputError
from smw_gardener.rdf import matching


def test_blank_nodes_agree_with_trying_every_assignment(tmp_path):
    rng, verdicts = random.Random(6), []
    names, blanks = [":a", ":b", ":c"], ["_:w", "_:x", "_:y", "_:z"]

    def triples(terms, size):
        return [(rng.choice(terms), rng.choice([":p", ":q"]), rng.choice(terms)) for _ in range(size)]

    for _ in range(150):
        premise, goal = triples(names, 7), triples([*blanks, *blanks, *names], 5)
        assignments = (dict(zip(blanks, values, strict=True)) for values in product(names, repeat=4))
        verdicts.append(any(all(tuple(a.get(t, t) for t in triple) in premise for triple in goal) for a in assignments))
        texts = (" ".join(f"{s} {p} {o} ." for s, p, o in graph) for graph in (premise, goal))
        assert entails(tmp_path, *texts, "none") == verdicts[-1]
    assert 20 < sum(verdicts) < 130


def test_a_graph_with_a_long_list_entails_itself(tmp_path):
    text = f":a :p ({' '.join(map(str, range(1500)))}) ."
    assert entails(tmp_path, text, text, "none")


def test_a_hopeless_search_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(matching, "MAX_RETRIES", 200)

    def clique(prefix, size):
        return " ".join(f"{prefix}{i} :p {prefix}{j} ." for i in range(size) for j in range(size) if i != j)

    with pytest.raises(InputError, match="not settled"):
        entails(tmp_path, clique(":n", 8), clique("_:n", 9), "none")


def test_the_first_triple_that_does_not_follow_is_named(tmp_path):
    premise = saved(tmp_path, ":A rdfs:subClassOf :B . :a a :A ; :p 1 .")
    assert command("entails", premise, saved(tmp_path, "[] a :B ; :p [] .")).exit_code == 0
    result = command("entails", premise, saved(tmp_path, ":a a :B , :C , :D ."), "--json")
    assert (result.exit_code, result.document["missing"]["fact"]) == (1, ":a rdf:type :C")
    assert command("entails", premise, saved(tmp_path, ":a a :B ."), "--profile", "none").exit_code == 1


def test_an_inconsistent_premise_is_reported_and_does_not_entail_everything(tmp_path):
    result = command("entails", saved(tmp_path, ":a owl:differentFrom :a ."), saved(tmp_path, ":x :y :z ."))
    assert (result.exit_code, "eq-diff1" in result.stdout) == (1, True)


WIKI = {
    "Paper": "[[Has topic::Category:Semantic wiki]] [[Category:Article]] [[Pages::12]] [[Cites::Old name]]"
    "{{#subobject:|Role=Author|Who=Ann}}",
    "Book": "[[Cites::Thesis]] [[Note::in print]]",
    "Old name": "#REDIRECT [[Book]]",
    "Older name": "#REDIRECT [[Book]]",
    "Category:Semantic wiki": "[[Category:Wiki]]",
    "Category:Article": "[[Category:Text]]",
    "Category:Text": "[[Category:Work]]",
    "Property:Cites": "[[Subproperty of::Mentions]] [[Has characteristic::Transitive]]",
    "Property:Mentions": "[[Subproperty of::Related]]",
    "Property:Pages": "[[Has type::Number]]",
    "Property:Note": "[[Has type::Text]]",
}


def missing(folder, pages, *options):
    result = command("entails", wiki_export(folder, WIKI), wiki_export(folder, pages), "--json", *options)
    assert result.exit_code == (0 if result.document["entailed"] else 1)
    return result.document["missing"] and tuple(result.document["missing"].values())


@pytest.mark.parametrize(
    "pages",
    [
        WIKI,
        {"Paper": "[[Category:Work]] [[Related::Book]]", "Category:Article": "[[Category:Work]]"},
        {"Property:Cites": "[[Subproperty of::Related]] [[Subproperty of::Cites]]"},
        {"Category:Text": "[[Category:Text]]", "Category:New": "[[Category:New]]"},
        {"Older name": "[[Cites::Thesis]]", "Book": "#REDIRECT [[Old name]]"},
        {"Paper": "[[Pages::12]] {{#subobject:|Who=Ann}}", "Book": "[[Note::in print]]"},
    ],
)
def test_what_a_wiki_entails(tmp_path, pages):
    assert missing(tmp_path, pages) is None


@pytest.mark.parametrize(
    ("pages", "first"),
    [
        ({"Paper": "[[Category:Work]] [[Pages::13]]", "Book": "[[Category:Work]]"}, ("Paper", "Pages::13")),
        ({"Category:Work": "[[Category:Text]]"}, ("Category:Work", "Category:Text")),
        ({"Paper": "#REDIRECT [[Book]]"}, ("Paper", "#REDIRECT [[Book]]")),
        ({"Paper": "{{#subobject:|Who=Bob}}"}, ("Paper", "Who::Bob")),
    ],
)
def test_what_a_wiki_does_not_entail(tmp_path, pages, first):
    assert missing(tmp_path, pages) == first


def test_strong_entailment_lifts_categories_used_as_values(tmp_path):
    pages = {"Paper": "[[Has topic::Category:Wiki]]"}
    assert missing(tmp_path, pages) == ("Paper", "Has topic::Category:Wiki")
    assert missing(tmp_path, pages, "--entailment", "strong") is None


def test_the_vocabulary_counts_only_on_request(tmp_path):
    assert missing(tmp_path, {"Paper": "[[Cites::Thesis]]"})
    assert missing(tmp_path, {"Paper": "[[Cites::Thesis]]"}, "--vocabulary") is None


def test_a_wiki_and_a_graph_are_not_compared(tmp_path):
    result = command("entails", wiki_export(tmp_path, WIKI), saved(tmp_path, ""))
    assert (result.exit_code, "turns a wiki into RDF" in result.stderr) == (2, True)


def test_a_conclusion_that_cannot_be_read_in_full_gets_no_answer(tmp_path):
    (other := tmp_path / "other").mkdir()
    result = command("entails", wiki_export(tmp_path, WIKI), wiki_export(other, {"Paper": "[[P::{{#invoke:a|b}}]]"}))
    assert (result.exit_code, "Paper cannot be read in full" in result.stderr) == (2, True)
