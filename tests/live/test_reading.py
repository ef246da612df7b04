"""What pages assert on a real SMW, by both routes to its store."""

import pytest

from live.mirror import Mirror, block, connect, read
from servers import BOT
from smw_gardener.model.values import Page
from smw_gardener.wiki import block_markup
from smw_gardener.wiki.block import Block, Notice

LUA = {
    "Module:Facts": "return {near = function(frame) return '[[Near::' .. frame.args[1] .. ']]' end,"
    " set = function(frame) return frame:callParserFunction('#set', 'Near=' .. frame.args[1]) end}",
}


def test_templates_subobjects_and_types(smw):
    smw.fill(
        {
            "Property:Size": "[[Has type::Number]]",
            "Property:Area": "[[Has type::Quantity]] [[Corresponds to::1 km²]] [[Corresponds to::100 ha]]",
            "Template:City": "<includeonly>{{#set:Size={{{1}}}|Area={{{2}}}}}[[Category:City]]</includeonly>",
            "Category:City": "[[Category:Place]]",
            "Rome": "{{City|12|250 ha}}{{#subobject:old town|Size=3}} [[Size::many]] [[File:Missing.png]]",
            "Roma": "#REDIRECT [[Rome]]",
            "Talk:Rome": "[[Category:City]]",
        }
    )
    mirror = read(smw)
    assert mirror.facts("Rome") == {
        "Size::12", "Area::2.5 km²", "Category:City", "Has subobject::Rome#old town", "#old town: Size::3",
    }  # fmt: skip
    assert [(each.predicate.name, each.text) for each in mirror["Rome"].rejected] == [("Size", "many")]
    assert mirror["Rome"].templates == (Page(10, "City"),)
    assert mirror.facts("Category:City") == {"Category:Place"}
    assert mirror["Roma"].redirect == Page(0, "Rome")
    assert (mirror.facts("Talk:Rome"), mirror.unread) == (set(), {})
    assert mirror.live.uri_base().endswith("Special:URIResolver/")


def test_a_misspelt_type_is_read_as_it_was_typed(smw):
    smw.fill({"Property:Size": "[[Has type::Numbr]]"})
    assert [(each.predicate.name, each.text) for each in read(smw)["Property:Size"].rejected] == [("Has type", "Numbr")]


def test_the_block_is_not_asserted_unless_the_page_says_the_same(smw):
    lines = block("Near::Rome", "Near::Pisa", "Category:Town", "#gate: Near::Rome", "#wall: Near::Rome")
    smw.fill(
        {
            "Template:Near": "{{#set:Near={{{1}}}}}",
            "Roma": "#REDIRECT [[Rome]]",
            "Rome": "A city.",
            "Silent": "Nothing." + lines,
            "Inline": "[[Near::Rome]] [[Category:Town]]" + lines,
            "By template": "{{Near|pisa}} {{#subobject:gate|Near=Rome}}" + lines,
            "By redirect": "{{Near|Roma}}" + lines,
            "Names a redirect": "Nothing." + block("Near::Roma"),
            "Twice": "Nothing." + lines + block("Near::Bari"),
        }
    )
    mirror = read(smw)
    assert mirror.facts("Silent") == mirror.facts("Names a redirect") == mirror.facts("Twice") == set()
    assert mirror.facts("Inline") == {"Near::Rome", "Category:Town"}
    assert mirror.facts("By template") == {"Near::Pisa", "#gate: Near::Rome", "Has subobject::By template#gate"}
    assert mirror.facts("By redirect") == {"Near::Rome"}
    assert not any(reading.doubtful or reading.unstored or reading.gap for reading in mirror.readings.values())


def test_warnings_are_no_facts(smw):
    site = connect(smw).site
    warning = Block(notices=frozenset({Notice("error", "has a mayor", "No mayor.")}))
    smw.fill(
        {title: "Text.\n" + block_markup.render(warning, site.page(title), site, {}) for title in ("A", "Category:B")}
    )
    mirror = read(smw)
    assert (mirror.facts("A"), mirror.facts("Category:B"), mirror["A"].block) == (set(), set(), warning)


def test_what_lua_may_assert_is_doubtful(new_wiki):
    wiki = new_wiki(extensions=("Scribunto",))
    text = "{{#invoke:Facts|near|Rome}} {{#invoke:Facts|set|Pisa}} {{#invoke:Facts|set|Sea}}"
    lines = ["Near::Rome", "Near::Pisa", "Near::Bari", "Category:Town"]
    wiki.fill(LUA | {"Ostia": text + block(*lines)})
    mirror = read(wiki)
    for _ in range(2):
        assert mirror.facts("Ostia") == {"Near::Rome", "Near::Sea"}
        assert set(map(mirror.typed, mirror["Ostia"].doubtful)) == {"Near::Pisa", "Near::Bari"}
        wiki.put("Ostia", text + block(*lines, "Near::Naples"))  # the store did not have this one before
        mirror.sync()
    assert (mirror["Ostia"].templates, mirror["Ostia"].gap) == ((Page(828, "Facts"),), "")


def test_a_line_that_smw_refuses_is_unstored_and_not_the_pages_fault(smw):
    smw.fill(
        {
            "Property:Colour": "[[Has type::Text]] [[Allows value::red]]",
            "Property:Size": "[[Has type::Number]]",
            "Car": "[[Colour::pink]]" + block("Colour::blue", "Colour::red", "Size::large"),
        }
    )
    mirror = read(smw)
    assert (mirror.facts("Car"), mirror["Car"].unstored) == (set(), ("Colour::blue", "Size::large"))
    assert [each.text for each in mirror["Car"].rejected] == ["pink"]


def test_directives_and_protection(smw):
    smw.fill(
        {
            "Template:Shared": "{{Domain|Mayor|City}}",
            "Rules": "{{Shared}}",
            "Concept:Past": "{{#concept:[[Year::{{#expr:{{CURRENTYEAR}} * 0}}]]}}",
            "Concept:Big": "{{#concept:[[Category:City]]}}",
        }
    )
    smw.protect("Rules", cascade=True)
    mirror = read(smw)
    assert [(each.name, each.written_on) for each in mirror["Rules"].directives] == [("Domain", Page(10, "Shared"))]
    assert [each.arguments for each in mirror["Concept:Big"].directives] == [{"1": "[[Category:City]]"}]
    assert [each.arguments for each in mirror["Concept:Past"].directives] == [{"1": "[[Year::0]]"}]
    assert [mirror[title].protected for title in ("Rules", "Template:Shared", "Concept:Big")] == [True, True, False]


def test_imported_vocabularies_need_no_request_a_page(smw, proxy_to):
    vocabulary = "http://xmlns.com/foaf/0.1/|[http://foaf.example FOAF]\n nick|Type:Text\n Person|Category"
    smw.fill({"MediaWiki:Smw import foaf": vocabulary})
    smw.fill({"Property:Name": "[[Imported from::foaf:nick]]", "Category:Person": "[[Imported from::foaf:Person]]"})
    smw.fill({f"Person {number}": "[[Name::Ann]] [[Category:Person]]" for number in range(3)})
    proxy = proxy_to(smw)
    mirror = Mirror(connect(smw, proxy.api_url)).sync()
    assert mirror.facts("Person 1") == {"Name::Ann", "Category:Person"}
    proxy.reset()
    assert mirror.reread("Person 1").facts("Person 1") == {"Name::Ann", "Category:Person"}
    assert not proxy.count("smwbrowse")


def test_namespaces_with_annotations_are_learnt(new_wiki):
    wiki = new_wiki(
        settings="$wgExtraNamespaces[3000] = 'Lab'; $wgExtraNamespaces[3002] = 'Note';"
        "$smwgNamespacesWithSemanticLinks[3000] = true; $smwgNamespacesWithSemanticLinks[NS_HELP] = false;"
    )
    wiki.fill(dict.fromkeys(("Lab:A", "Note:A", "Help:A"), "[[Near::Rome]]"))
    mirror = read(wiki, may_purge=True)
    assert [mirror.facts(title) for title in ("Lab:A", "Note:A", "Help:A")] == [{"Near::Rome"}, set(), set()]
    assert mirror.live.site.semantic_namespaces & {3000, 3002, 12, 0} == {3000, 0}
    assert not mirror.unread


def test_a_wiki_that_stores_no_modification_dates(new_wiki):
    wiki = new_wiki(settings="$smwgPageSpecialProperties = [];")
    wiki.maintain("update", "--quick")
    wiki.fill({"A": "[[Near::Rome]]" + block("Near::Pisa"), "B": "Nothing."})
    mirror = read(wiki)
    assert (mirror.facts("A"), mirror.facts("B"), mirror.unread) == ({"Near::Rome"}, set(), {})


def test_smw_namespaces_under_other_numbers(new_wiki):
    names = ("PROPERTY", "PROPERTY_TALK", "CONCEPT", "CONCEPT_TALK")
    defines = "".join(f"define( 'SMW_NS_{n}', {i} );" for n, i in zip(names, (132, 133, 138, 139), strict=True))
    wiki = new_wiki(settings=defines + "$wgExtraNamespaces[102] = 'Lab';")
    wiki.fill({"Property:Built": "[[Has type::Date]]", "Lab:A": "Text.", "Rome": "[[Built::753 BC]] [[See::Lab:A]]"})
    mirror = read(wiki)
    assert mirror.facts("Rome") == {"Built::753 BC", "See::Lab:A"}
    assert (mirror["Property:Built"].page, mirror["Lab:A"].page) == (Page(102, "Built"), Page(132, "A"))


@pytest.mark.parametrize("is_plain", [True, False])
def test_a_private_wiki(new_wiki, proxy_to, is_plain):
    wiki = new_wiki(private=True)
    wiki.fill({"A": "[[Near::Rome]]" + block("Near::Pisa")})
    proxy = proxy_to(wiki)
    login = dict(zip(("user", "password"), BOT, strict=True)) if is_plain else {}
    mirror = Mirror(connect(wiki, proxy.api_url, **login)).sync()
    assert mirror.facts("A") == {"Near::Rome"}
    proxy.reset()
    assert mirror.reread("A").facts("A") == {"Near::Rome"}
    assert bool(proxy.count("smwbrowse")) != is_plain


def test_without_smw_the_wiki_expands_templates(new_wiki):
    wiki = new_wiki(smw=False, extensions=("Scribunto",))
    wiki.fill(
        LUA
        | {
            "Property:Motto": "[[Has type::Text]]",
            "Property:Year": "[[Has type::Number]]",
            "Template:Town": "{{#set:Year={{#time:Y|{{{1}}}}}}}{{#invoke:Facts|near|Rome}}[[Category:Town]]",
            "Template:Motto": "{{#set:Motto=one{{!}}two}}",
            "Ostia": "{{Town|1990-05-01}} {{Domain|Near|Town}}" + block("Near::Pisa"),
            "Bari": "{{Motto}}",
            "Pisa": "[[Year::soon]] [[Near::Bari]]",
        }
    )
    mirror = read(wiki)
    assert mirror.live.site.smw_version is None
    assert mirror.facts("Ostia") == {"Year::1990", "Near::Rome", "Category:Town"}
    assert [each.name for each in mirror["Ostia"].directives] == ["Domain"]
    assert mirror.facts("Bari") == {"Motto::one|two"}
    assert (mirror.facts("Pisa"), [each.text for each in mirror["Pisa"].rejected]) == ({"Near::Bari"}, ["soon"])
    assert not any(reading.gap for reading in mirror.readings.values())
