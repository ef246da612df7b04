"""The properties that SMW and its extensions define are facts, and the bot's saves change none of them."""

import shutil

from gardening import Bot, changes, problems
from live.mirror import block, connect, read

OWN = "$smwgPageSpecialProperties = [ '_MDAT', '_CDAT', '_LEDT', '_NEWP', '_ATTCH_LINK' ];"
EXTRA = "$sespgEnabledPropertyList = [ '_REVID', '_PAGELGTH', '_NREV', '_EUSER', '_CUSER' ];"
EXTENSION = """$wgHooks['SMW::Property::initProperties'][] = function ( $registry ) {
    $registry->registerProperty( '___DUE', '_dat', 'Due', true, true );
    $registry->registerPropertyAlias( '___DUE', 'Deadline' );
    $registry->registerPropertyAlias( '___DUE', 'Frist' );
    $registry->registerProperty( '___STAMP', '_num', 'Stamp', true, false );
};"""
STAMP = """$wgHooks['SMW::Store::BeforeDataUpdateComplete'][] = function ( $store, $data ) {
    $revision = $data->getSubject()->getTitle()->getLatestRevID( 1 );
    $data->addPropertyObjectValue( new SMW\\DIProperty( '___STAMP' ), new SMWDINumber( $revision ) );
};"""
BOXES = ("Chest", "Crate", "Tin")


def wiki_with(new_wiki, **options):
    wiki = new_wiki(**options)
    wiki.maintain("update", "--quick")  # these properties have tables of their own
    return wiki


def save_as_bot(wiki, title, text):
    live = connect(wiki)
    (document,) = live.documents([live.site.page(title)])
    live.save(document, text, "Inferred (smw-gardener)")


def test_the_bots_saves_change_none_of_them(new_wiki):
    wiki = wiki_with(new_wiki, settings=OWN + EXTRA, extensions=("SemanticExtraSpecialProperties",))
    text = "[[File:Lid.png]] {{#ask:[[Near::+]]}}"
    wiki.fill(dict.fromkeys(BOXES, text))
    wiki.put("Tin", text + " Rusty.", by="Admin")
    mirror = read(wiki)
    before = {title: mirror.facts(title) for title in BOXES}
    assert before["Chest"] >= {
        "Last editor is::User:Editor", "Is a new page::true",
        f"Page length::{len(text)}", "Number of revisions::1", "Page author::User:Editor", "Page creator::User:Editor",
        f"Revision ID::{wiki.revisions('Chest')[0]['revid']}",
    }  # fmt: skip
    assert [fact for fact in before["Chest"] if fact.startswith("Attachment link::")]
    assert before["Tin"] >= {"Last editor is::User:Admin", "Is a new page::false", "Number of revisions::2"}

    for lines in (["Near::Rome"], ["Near::Rome", "Picture::File:Hinge.png"]):
        for title in BOXES:
            save_as_bot(wiki, title, (text + " Rusty." if title == "Tin" else text) + block(*lines))
        mirror.reread(*BOXES)
        assert {title: mirror.facts(title) for title in BOXES} == before
    assert wiki.browse("Chest")["_LEDT"] == ["Gardener#2##"]
    anew = read(wiki)
    assert {title: anew.facts(title) for title in BOXES} == before

    wiki.put("Chest", "Oak. " + wiki.text("Chest"), by="Admin")
    assert mirror.sync().facts("Chest") >= {
        "Last editor is::User:Admin", "Is a new page::false", "Number of revisions::2",
        f"Page length::{len(text) + 5}", "Page author::User:Admin", "Page author::User:Editor",
    }  # fmt: skip
    assert not [fact for fact in mirror.facts("Chest") if "Gardener" in fact]


def test_rules_may_call_them_by_any_name_that_the_wiki_knows(new_wiki, tmp_path):
    wiki = wiki_with(new_wiki, language="de", settings=OWN + EXTENSION)
    wiki.fill({"Chest": "[[Kategorie:Box]] [[Due::2020]]", "Crate": "[[Kategorie:Box]]"})
    bot = Bot(tmp_path, wiki)
    bot.rules(
        'Dated(x) :- Box(x), Erstellt(x, d), d > date("2001-01-01").',
        "Fresh(x) :- Box(x), Ist_eine_neue_Seite(x, true).",
        "Maker(x, u) :- Box(x), Letzter_Bearbeiter_ist(x, u).",
        "Open(x) :- Box(x), not Deadline(x, _).",
    )
    report = bot.json("run")
    common = ["+Kategorie:Dated", "+Kategorie:Fresh", "+Maker::Benutzer:Editor"]
    assert {title: sorted(facts) for title, facts in changes(report).items()} == {
        "Chest": common,
        "Crate": sorted([*common, "+Kategorie:Open"]),
    }
    assert not problems(report)
    wiki.run_jobs()
    assert changes(bot.json("run")) == {}
    assert bot.json("run")["stats"]["requests"] <= 8
    shutil.rmtree(tmp_path / "state")
    assert changes(bot.json("run")) == {}


def test_an_unknown_property_that_each_save_changes_causes_no_further_save(new_wiki, tmp_path):
    wiki = new_wiki(settings=EXTENSION + STAMP)
    wiki.fill({"Property:Copy": "[[Has type::Number]]", "Chest": "[[Category:Box]]"})
    bot = Bot(tmp_path, wiki)
    bot.rules("Copy(x, n) :- Box(x), Stamp(x, n).")
    for _ in range(2):
        bot.json("run")
    assert wiki.edit_count() == 1


def test_the_default_type_comes_from_the_wiki(new_wiki):
    wiki = new_wiki(settings="$smwgPDefaultType = '_txt';")
    wiki.fill({"Chest": "[[Colour::red]]"})
    mirror = read(wiki)
    assert (mirror.live.site.default_type, mirror.facts("Chest")) == ("Text", {"Colour::red"})
