"""Ontologies and the export on a real Semantic MediaWiki."""

import re

import pytest
import requests

from gardening import Bot
from rdf.graphs import added, saved
from smw_gardener.rdf.graph import Graph
from smw_gardener.rdf.terms import iri_of

VOCABULARY = """http://example.org/|[http://example.org/ Example]
 parent|Type:Page
 brother|Type:Page
 uncle|Type:Page
 name|Type:Text
 Student|Category"""
ONTOLOGY = """
    :uncle owl:propertyChainAxiom (:parent :brother) .
    :Tutor owl:equivalentClass [ owl:intersectionOf (:Student category:Employee) ] .
    :Tutor owl:disjointWith category:Child ."""


@pytest.fixture
def bot(smw, tmp_path):
    smw.put("MediaWiki:Smw import ex", VOCABULARY, by="Admin")
    return Bot(tmp_path, smw, prefixes={"e": "http://example.org/"}, terms={"e:Tutor": "Category:Tutor"}).json


def exported_by_smw(wiki, titles, syntax):
    with requests.Session() as session:
        session.trust_env = False
        form = {"pages": "\n".join(titles), "postform": 1, "syntax": syntax}
        return session.post(f"{wiki.url}/index.php?title=Special:ExportRDF", form, timeout=120).content.decode()


def test_an_ontology_edits_warns_and_retracts(smw, bot, tmp_path):
    imported = {f"Property:Has {name}": f"[[Imported from::ex:{name}]]" for name in ("parent", "brother", "uncle")}
    ann = "[[Has parent::Eve]] [[Category:Student]] [[Category:Employee]] [[Category:Child]]"
    smw.fill(
        imported | {"Category:Student": "[[Imported from::ex:Student]]", "Ann": ann, "Eve": "[[Has brother::Tom]]"}
    )
    base = re.search("@prefix wiki: <(.*)>", exported_by_smw(smw, ["Ann"], "turtle"))[1]  # before SMW 7, with no port
    ontology = saved(tmp_path, f"@prefix category: <{base}Category-3A> .{ONTOLOGY}")
    trips = saved(tmp_path, "{ ?x :uncle ?y } => { ?visit property:Host ?y } .", ".skwrl")
    run = ("run", "--rules", ontology, "--rules", trips)

    result = bot(*run)
    [(title, facts)] = added(result).items()
    assert (title, len(facts), facts > {"Has uncle::Tom", "Category:Tutor"}) == ("Ann", 3, True)
    assert [(v["title"], v["constraint"]) for v in result["violations"]] == [("Ann", "cax-dw")]
    assert "which exclude each other" in smw.text("Ann")
    assert smw.ask("[[Has uncle::Tom]] [[Category:Tutor]]") == {"Ann"}
    assert [name[:12] for name in smw.ask("[[Host::Tom]]")] == ["Ann#visit-1-"]
    assert bot(*run)["edits"] == []

    smw.put("Ann", smw.text("Ann").replace(" [[Category:Employee]]", ""))
    result = bot(*run)
    assert ([edit["removed"] for edit in result["edits"]], result["violations"]) == ([["Category:Tutor"]], [])
    assert smw.ask("[[Has uncle::Tom]]") == {"Ann"}
    smw.put("Eve", "No brother.")
    bot(*run)
    assert smw.text("Ann") == ann.replace(" [[Category:Employee]]", "")
    assert smw.ask("[[Has uncle::+]] OR [[Host::+]] OR [[Category:Tutor]]") == set()


def test_the_export_agrees_with_smws_own(smw, bot, tmp_path):
    types = {"Born": "Date", "Size": "Number", "Open": "Boolean", "Site": "URL"}
    pages = {f"Property:{name}": f"[[Has type::{kind}]]" for name, kind in types.items()} | {
        "Property:Name": "[[Imported from::ex:name]] [[Subproperty of::Text]]",
        "Category:Student": "[[Imported from::ex:Student]] [[Category:A/b]]",
        "Jean-Luc (café) & 'co', 1/2?": '[[Name::a "b"]] [[Born::1 May 1990 10:30]] [[Born::1901]] '
        "[[Born::1 Jan 1500]] [[Size::1.5]] [[Open::yes]] [[Site::http://example.org/a]] [[3 a/b::Help:X+y]] "
        "[[Category:Student]] "
        "[[Category:9 lives]] [[Equivalent URI::http://example.org/jl]] {{#subobject:a b-c|Knows=Old}}",
        "Project:`50% off`": "[[Knows::User:Editor]]",
        "Old": "#REDIRECT [[Help:X+y]]",
    }
    smw.fill(pages)
    bot("export", "--only", "asserted", "--output", "ours.nt")
    ours = set(Graph([tmp_path / "ours.nt"]))
    page_data = ("#page", "#isDefinedBy", "SortKey", "ContentLanguage", "ModificationDate", "-23aux")
    for syntax in ("turtle", "rdf"):
        theirs = set(Graph([saved(tmp_path, exported_by_smw(smw, pages, syntax), ".owl", "")]))
        described = {s for s, p, _ in theirs if iri_of(p).endswith("#wikiNamespace")}
        assert len(described) == len(pages) + 1
        facts = {(s, p, o) for s, p, o in theirs if s in described and not iri_of(p).endswith(page_data)}
        assert {(s, p, o) for s, p, o in ours if s in described and not iri_of(p).endswith(page_data)} == facts
