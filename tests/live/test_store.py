"""Nothing that SMW's store holds is lost on the way: not to the export's settings, its faults, or our ignorance."""

import json

import pytest

from live.mirror import Mirror, block, connect, read
from servers import Reply
from smw_gardener.model.facts import prop

VOCABULARIES = {
    "MediaWiki:Smw import tw": "http://vocab.example/tw#|[http://vocab.example Tw]\n height|Type:Number\n"
    " built|Type:Date\n motto|Type:Monolingual text\n Tower|Category",
    "MediaWiki:Smw import w": "http://www.w3.org/2002/07/owl#|[http://w.example OWL]\n Class|Category\n"
    " equivalentProperty|Type:Page",
}
EXTENSION = """$wgHooks['SMW::Property::initProperties'][] = function ( $registry ) {
    $registry->registerProperty( '__parent', '_wpg', 'Has parent page', true, true );
    $registry->registerProperty( '___DUE', '_dat', 'Due', true, true );
    $registry->registerProperty( '___PART', '_wpg', 'Has hidden part', true, false );
};"""
UNIQUENESS = "$smwgDVFeatures = SMW_DV_PROV_REDI | SMW_DV_MLTV_LCODE | SMW_DV_PVUC;"
PAGES = {
    "Property:Alike": "[[Imported from::w:equivalentProperty]]",
    "Property:Stature": "[[Imported from::tw:height]] [[Property description::A note.@en]] [[Alike::Property:Built]]",
    "Property:Built": "[[Imported from::tw:built]]",
    "Property:Motto": "[[Imported from::tw:motto]]",
    "Property:Höhe/Тест": "[[Has type::Text]] [[Has uniqueness constraint::true]]",
    "Property:Keyword": "[[Has type::Page]]",
    "Property:Nah": "[[Alike::Property:Fern]]",
    "Category:Tower": "[[Imported from::tw:Tower]] [[Category:Gebäude]]",
    "Category:Kind": "[[Imported from::w:Class]]",
    "Spire": "[[Category:Tower]] [[Category:Kind]] [[Stature::30]] [[Built::1901]] [[Motto::Up@en]]",
    "Čapek (100%)": "[[Höhe/Тест::x]] [[Keyword::Rome]] [[Has parent page::Book]] [[Due::2020]]"
    "[[Category:Gebäude]] {{#subobject:a-b|Stature=1}} [[Content type::Film]]",
    "A=B": "[[Text::{{PAGENAME}}]]",
    "O'Brien": "{{DEFAULTSORT:{{PAGENAME}}}} {{#set:Monolingual text=@en}}",
    "Bad query": "{{#ask:[[Near::<q>[[Far::+]]</q>]] [[Unclosed}} {{#ask:[[Stature::<5]] [[Text::a&b]]}} [[A[::b]]",
    "Escaped": "{{#subobject:a%2Db|Stature=2}}",
}
EXPECTED = {
    "Property:Stature": {
        "Imported from::tw:height", "Has type::Number", "Property description::A note.@en", "Alike::Property:Built",
    },
    "Property:Nah": {"Alike::Property:Fern"},
    "Property:Höhe/Тест": {"Has type::Text", "Has uniqueness constraint::true"},
    "Category:Tower": {"Imported from::tw:Tower", "Category:Gebäude"},
    "Spire": {"Category:Tower", "Category:Kind", "Stature::30", "Built::1901", "Motto::Up@en"},
    "Čapek (100%)": {
        "Höhe/Тест::x", "Keyword::Rome", "Has parent page::Book", "Due::2020", "Category:Gebäude",
        "Has subobject::Čapek (100%)#a-b", "#a-b: Stature::1", "Content type::Film",
    },
    "A=B": {"Text::A&#61;B"},
    "Escaped": {"Has subobject::Escaped#a%2Db", "#a%2Db: Stature::2"},
}  # fmt: skip
EXPORT_SETTINGS = [
    "",
    "$smwgExportBCAuxiliaryUse = true;",
    "$smwgExportBCNonCanonicalFormUse = true;",
    "$smwgExportResourcesAsIri = false;",
    "$smwgNamespace = 'http://vocab.example/';",
    "$smwgExportBCAuxiliaryUse = $smwgExportBCNonCanonicalFormUse = false; $smwgNamespace = 'urn:x-wiki:id#';",
]
TOWNS = {f"Town {number}": f"[[Near::River {number}]]" for number in range(12)}


def is_browse(request):
    return request.params.get("browse") == "subject"


def exported(request):
    return request.params["pages"].split("\n") if request.action == "export" else []


def edited(change):
    """Answers with the wiki's reply after a change to its text."""
    return lambda forward: Reply(200, change(forward().body.decode()).encode())


def town_facts(mirror):
    return [mirror.facts(title) for title in TOWNS]


@pytest.fixture
def towns(smw, proxy_to):
    smw.import_pages(TOWNS)
    smw.run_jobs()
    proxy = proxy_to(smw)
    return smw, proxy, Mirror(connect(smw, proxy.api_url)), [{text[2:-2]} for text in TOWNS.values()]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_both_routes_give_the_same_whatever_the_exports_settings(new_wiki, language):
    wiki = new_wiki(language=language, settings=EXTENSION + UNIQUENESS)
    wiki.fill(VOCABULARIES)
    wiki.fill(PAGES)
    by_page = Mirror(connect(wiki, bulk=False)).sync()
    assert not by_page.unread
    if language == "en":
        assert {title: by_page.facts(title) for title in EXPECTED} == EXPECTED
    for settings in EXPORT_SETTINGS:  # each is added to those before it
        wiki.configure(settings)
        mirror = read(wiki)
        assert (mirror.summary(), mirror.live.problems) == (by_page.summary(), []), settings
        compared = {each.page.name: each.differs for each in mirror.live.compare_routes(mirror.readings, mirror)}
        assert {"Spire", "Čapek (100%)", "Tower", "Höhe/Тест"} <= compared.keys(), settings
        assert not any(compared.values()), settings


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("property:Near", "swivt:somethingNew"),
        lambda text: text.replace("property:Near", "<http://vocab.example/near>"),
        lambda text: text.replace("property:Near", "rdfs:label"),
        lambda text: text.replace("property:Near  wiki:River_3", "property:Near  []"),
        lambda text: text.replace("wiki:River_3", '"3"^^xsd:duration'),
        lambda text: text.replace("wiki:Town_3\n", "<http://vocab.example/town>\n"),
        lambda text: text.replace("property:Near  wiki:River_3 ;", 'swivt:sort "" . wiki:Aside property:Near "x" ;'),
    ],
    ids=["new term", "foreign property", "second label", "blank node", "datatype", "foreign page", "further subject"],
)
def test_what_the_bulk_reader_does_not_understand_goes_to_smwbrowse(towns, change):
    _, proxy, mirror, facts = towns
    mirror.sync()
    proxy.intercept(edited(change), "export", times=None)
    assert town_facts(mirror.reread(*TOWNS)) == facts  # which takes no sample
    assert mirror.sync(full=True).live.problems == []


def test_an_export_that_loses_facts_is_found_out_and_no_longer_used(towns, monkeypatch):
    monkeypatch.setattr("smw_gardener.wiki.live.store.sample._LARGE_SHARE", 1)
    wiki, proxy, mirror, facts = towns
    wiki.fill({"Property:Near": "[[Has characteristic::Symmetric]]", "Category:Town": "[[Near::Sea]]"})

    def lose(text):
        if "wiki:Town_" not in text and "Has_characteristic" in text:  # on a page that no sample will show
            monkeypatch.setattr("smw_gardener.wiki.live.store.sample._LARGE_SHARE", 0)
            return text.replace("property:Has_characteristic", "swivt:sort")
        monkeypatch.setattr("smw_gardener.wiki.live.store.sample._LARGE_SHARE", 1)
        return text.replace("property:Near", "swivt:sort")

    proxy.intercept(edited(lose), "export", times=None)
    assert town_facts(mirror.sync()) == facts
    assert mirror.facts("Property:Near") == {"Has characteristic::Symmetric"}
    (problem,) = mirror.live.problems
    assert (problem.source, 'it lacks "Near::Sea"' in problem.message) == ("Category:Town", True)

    proxy.reset()
    mirror.live = connect(wiki, proxy.api_url)  # as after a restart
    assert (town_facts(mirror.sync(full=True)), mirror.live.problems) == (facts, [problem])
    assert not proxy.count("export")


def test_an_edit_between_the_two_routes_is_no_mismatch(towns):
    wiki, proxy, mirror, _ = towns
    proxy.before(lambda: wiki.put("Town 3", "[[Near::Sea]]"), lambda r: is_browse(r) and "Town 3" in r.params["params"])
    mirror.sync().sync()
    assert (mirror.facts("Town 3"), mirror.live.problems) == ({"Near::Sea"}, [])


@pytest.mark.parametrize("fault", [504, "short"])
def test_an_export_that_times_out_is_halved(towns, fault):
    _, proxy, mirror, facts = towns
    mirror.sync()
    proxy.reset()
    proxy.fail(fault, lambda request: len(exported(request)) > 4, times=None)
    assert town_facts(mirror.reread(*TOWNS)) == facts
    assert [len(exported(each)) for each in proxy.requests if each.action == "export"] == [12, 6, 3, 3, 3, 3]
    assert not proxy.count(is_browse)


def test_an_export_that_always_times_out_is_given_up(towns):
    _, proxy, mirror, facts = towns
    mirror.sync()
    proxy.reset()
    proxy.fail(504, "export", times=None)
    assert town_facts(mirror.reread(*TOWNS)) == facts
    assert proxy.count("export") <= 6


def test_what_smwbrowse_gives_and_the_bot_cannot_read_is_reported(smw, proxy_to):
    smw.fill({"Odd value": "[[Near::Rome]] [[Far::Oslo]]", "Odd key": "[[Near::Rome]] [[Aloof::Oslo]]"})
    smw.fill({"No value": "[[Lost::Oslo]]"})
    proxy = proxy_to(smw)

    def spoil(text):
        reply = json.loads(text)
        for entry in reply["query"]["data"]:
            if entry["property"] == "Far":
                entry["dataitem"][0]["type"] = 99
            if entry["property"] == "Lost":
                entry["dataitem"] = []
            if entry["property"] == "Aloof":
                entry["property"] = "__unheard_of"
        return json.dumps(reply)

    proxy.intercept(edited(spoil), is_browse, times=None)
    mirror = Mirror(connect(smw, proxy.api_url, bulk=False)).sync()
    assert mirror.facts("Odd value") == mirror.facts("Odd key") == {"Near::Rome"}
    assert [gap.predicate for gap in mirror["Odd value"].gaps] == [prop("Far")]
    assert [(gap.predicate, '"__unheard_of"' in gap.cause) for gap in mirror["Odd key"].gaps] == [(None, True)]
    assert set(mirror.unread) == {"No value"}


def test_a_subobject_that_an_extension_hangs_on_a_page_property_is_read(new_wiki):
    wiki = new_wiki(
        settings=EXTENSION
        + """$wgHooks['SMW::Store::BeforeDataUpdateComplete'][] = function ( $store, $data ) {
            $part = new SMW\\Subobject( $data->getSubject()->getTitle() );
            $part->setEmptyContainerForId( '_PART' );
            $part->addDataValue( SMW\\DataValueFactory::getInstance()->newDataValueByText( 'Due', '2021' ) );
            $data->addPropertyObjectValue( new SMW\\DIProperty( '___PART' ), $part->getContainer() );
        };"""
    )
    wiki.fill({"Photo": "A picture."})
    assert read(wiki).facts("Photo") == {"Has hidden part::Photo#_PART", "#_PART: Due::2021"}


def test_queries_and_errors_are_facts_unless_the_block_caused_them(smw):
    smw.fill(
        {
            "Property:Size": "[[Has type::Number]]",
            "Property:Weight": "[[Has type::Number]]",
            "List": "{{#ask:[[Size::3]]|format=ul}} [[Size::many]]" + block("Weight::heavy"),
        }
    )
    facts = {fact.rpartition(": ")[2] for fact in read(smw).all_facts("List")}
    assert {"Query format::ul", "Query string::[[Size::3]]", "Has improper value for::Property:Size"} <= facts
    assert not [fact for fact in facts if "Weight" in fact or "heavy" in fact]


def test_pages_that_are_not_wikitext_or_in_a_talk_namespace_have_facts(new_wiki):
    wiki = new_wiki(settings="$smwgNamespacesWithSemanticLinks[NS_TALK] = true; $smwgPageSpecialProperties = [];")
    wiki.maintain("update", "--quick")
    wiki.fill(dict.fromkeys(("Talk:A", "Talk:B", "Talk:C", "Talk:D"), "Hello.") | {"Talk:E": "[[Near::Rome]]"})
    mirror = Mirror(connect(wiki, bulk=False)).sync()
    assert mirror.facts("Talk:E") == {"Near::Rome"}
    schema = mirror["smw/schema:Group:Schema properties"]
    assert prop("Schema type") in {fact.predicate for fact in schema.facts}
