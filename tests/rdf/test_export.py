import pytest
from pyoxigraph import RdfFormat, parse

from rdf.graphs import BASE, HEADER, WIKI_HEADER, command, saved, wiki_export
from smw_gardener.model.values import CATEGORY, HELP, MAIN, PROPERTY, Page
from smw_gardener.rdf.wiki_uris import WikiUris
from smw_gardener.syntax.context import Context

PAGES = {
    "MediaWiki:Smw import ex": "http://example.org/|Example\n born|Type:Date",
    "Property:Born": "[[Imported from::ex:born]]",
    "Property:Part of": "[[Has characteristic::Transitive]]",
    "Property:Degree": "[[Has type::Record]] [[Has fields::School;Born]]",
    "Category:Pump": "[[Category:Machine]]",
    "Valve": "[[Part of::Old pump]] [[Born::March 1901]] [[Degree::RPI;2008]] {{#subobject:seal|Part of=Valve}}",
    "Pump": "[[Part of::Ship]] [[Category:Pump]]",
    "Old pump": "#REDIRECT [[Pump]]",
}
ASSERTED = """
    wiki:Valve property:Part_of wiki:Pump ; :born "1901-03"^^xsd:gYearMonth ; rdfs:label "Valve" ;
        property:Degree [ property:School wiki:RPI ; :born "2008"^^xsd:gYear ] .
    wiki:Valve-23seal property:Part_of wiki:Valve .
    wiki:Old_pump owl:sameAs wiki:Pump . wiki:Pump a category:Pump .
    category:Pump a owl:Class ; rdfs:subClassOf category:Machine .
    :born a owl:DatatypeProperty . property:Part_of a owl:ObjectProperty ."""
INFERRED = """
    wiki:Valve property:Part_of wiki:Ship . wiki:Pump a category:Machine .
    wiki:Valve-23seal property:Part_of wiki:Pump , wiki:Ship ."""


def triples(path):
    return {quad.triple for quad in parse(path=path)}


def test_asserted_and_inferred_go_to_two_files_and_the_block_changes_nothing(tmp_path):
    source, gardened = wiki_export(tmp_path, PAGES), tmp_path / "gardened.xml"
    assert command("run", "--wiki", source, "--output", gardened).exit_code == 0
    for wiki in (source, gardened):
        assert command("export", "--wiki", wiki, "--output", tmp_path / "wiki.ttl").exit_code == 0
        expected = saved(tmp_path, ASSERTED, header=HEADER + WIKI_HEADER)
        assert command("entails", tmp_path / "wiki.ttl", expected, "--profile", "none").exit_code == 0
        assert triples(tmp_path / "wiki.inferred.ttl") == triples(saved(tmp_path, INFERRED, header=WIKI_HEADER))
        assert not triples(tmp_path / "wiki.inferred.ttl") & triples(tmp_path / "wiki.ttl")


def test_a_dataset_has_two_graphs(tmp_path):
    source = wiki_export(tmp_path, PAGES)
    quads = list(parse(command("export", "--wiki", source).stdout, RdfFormat.TRIG))
    stats = command("export", "--wiki", source, "--output", tmp_path / "wiki.nq", "--json").document["stats"]
    for part, size in stats.items():
        assert sum(quad.graph_name.value == f"{BASE}Special-3AGardener/{part}" for quad in quads) == size > 0
    only = command("export", "--wiki", source, "--only", "inferred").stdout
    assert len(list(parse(only, RdfFormat.TURTLE))) == stats["inferred"] + 2  # and a class and a property declared


def test_the_base_can_be_set(tmp_path):
    config = saved(tmp_path, "uri_base: https://id.example/", ".yaml", "")
    text = command("export", "--wiki", wiki_export(tmp_path, PAGES), "--config", config).stdout
    assert "<https://id.example/>" in text
    assert BASE not in text


@pytest.mark.parametrize(
    ("page", "name"),
    [
        (Page(MAIN, "Jean-Luc (café) 1/2"), "Jean-2DLuc_-28café-29_1/2"),
        (Page(MAIN, "A-2D", "b c"), "A-2D2D-23b_c"),
        (Page(CATEGORY, "A/b"), "Category-3AA-2Fb"),
        (Page(PROPERTY, "Size: m²"), "Property-3ASize-3A_m²"),
        (Page(HELP, "`x"), "Help-3A%60x"),
    ],
)
def test_uris_lead_back_to_their_pages(page, name):
    uris = WikiUris(Context.plain().schema, BASE, {}, {})
    assert (uris.iri(page), uris.page(BASE + name)) == (BASE + name, page)


def test_uris_as_other_wikis_and_people_write_them():
    uris = WikiUris(Context.plain().schema, BASE, {}, {})
    assert uris.page(BASE.replace("https", "http") + "Caf-C3-A9") == Page(MAIN, "Café")
    assert uris.page(f"{BASE}Covid-19") == Page(MAIN, "Covid-19")
    assert uris.page("http://example.org/Covid") is None


def test_special_properties_are_annotation_properties(tmp_path):
    pages = PAGES | {
        "Property:Area": "[[Has type::Quantity]] [[Corresponds to::1 km²]] [[Subproperty of::Part of]]",
        "Property:Place": "[[Has type::Geographic coordinates]] [[Equivalent URI::http://example.org/place]]",
        "Mill": "[[Place::51°30′N, 0°6′W]]",
    }
    text = command("export", "--wiki", wiki_export(tmp_path, pages), "--only", "asserted").stdout
    found = [[term.value.rpartition("/")[2] for term in quad.triple] for quad in parse(text, RdfFormat.TURTLE)]
    kinds = {(name, kind) for name, _, kind in found if kind.startswith("owl#") and kind.endswith("Property")}
    assert {name for name, kind in kinds if kind == "owl#AnnotationProperty"} == {
        "1.0#type", "1.0#specialImportedFrom", "1.0#masterPage", "1.0#redirectsTo", "1.0#wikiNamespace",
        "Property-3ACorresponds_to", "Property-3AHas_fields",
    }  # fmt: skip
    assert len(dict(kinds)) == len(kinds)  # OWL DL allows a property only one kind
    assert ("Property-3AHas_subobject", "owl#ObjectProperty") in kinds
    assert ["Mill", "Property-3APlace", "51.5,-0.1"] in found
    assert "subPropertyOf" not in text  # it would link a datatype property to an object property
