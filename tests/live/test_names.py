"""The wiki is the authority on names: of namespaces, titles, subobjects and properties."""

import pytest

from gardening import Bot, changes, problems, reasons
from live.mirror import Mirror, connect
from smw_gardener.model.values import Page

COPY = "Copy(x, y) :- Flag(x, y)."


def settles(bot):
    """Runs the bot, and checks that it then has nothing more to do. Returns the first report."""
    first, second = bot.json("run"), bot.json("run")
    assert (second["edits"], second["problems"]) == ([], []), problems(second)
    return first


@pytest.fixture
def german(new_wiki):
    """A wiki whose API gives the pages of the editor and of the bot a feminine prefix."""
    wiki = new_wiki(language="de", settings="$wgDefaultUserOptions['gender'] = 'female'; $wgMetaNamespace = 'Hafen';")
    assert wiki.query(titles="User:Editor")["pages"][0]["title"] == "Benutzerin:Editor"
    return wiki


def test_pages_under_a_gendered_prefix_are_followed(german):
    german.fill({"Mill": "[[Near::Pond]]", "User:Editor": "[[Near::Mill]]"})
    mirror = Mirror(connect(german)).sync()
    assert mirror.facts("User:Editor") == {"Near::Mill"}
    assert mirror.sync().updated == []

    german.put("Editor", "#REDIRECT [[User:Editor]]")
    german.move("User:Editor", "User:Editor/Old")
    german.run_jobs()
    mirror.sync()
    assert mirror["Editor"].redirect == Page(2, "Editor")
    assert mirror["User:Editor"].redirect == Page(2, "Editor/Old")
    assert mirror.facts("User:Editor/Old") == {"Near::Mill"}

    german.put("Pond", "{{User:Editor/Old}}")
    assert mirror.sync()["Pond"].templates == (Page(2, "Editor/Old"),)
    german.delete("User:Editor/Old")
    assert "User:Editor/Old" not in mirror.sync()
    assert not [page for page in mirror.readings if page.name.startswith("Benutzer")]


def test_the_config_and_the_stop_page_take_any_name_of_a_namespace(german, tmp_path):
    german.fill(dict.fromkeys(["User:Editor", "Project:Plan", "Help:Plan", "Mill"], "[[Flag::Pole]]"))
    bot = Bot(tmp_path, german, scope={"namespaces": ["Benutzerin", "Project", "0"], "except_titles": ["Hafen:P*"]})
    bot.rules(COPY)
    german.put("User:Gardener/Stop", "Halt.")
    stopped = bot("run")
    assert (stopped.code != 0, "Halt." in stopped.err, german.edit_count()) == (True, True, 0)

    bot.configure(stop_page="Benutzerin:Gardener/Halt")
    assert changes(settles(bot)).keys() == {"Benutzer:Editor", "Mill"}
    bot.configure(stop_page="Special:Stop")
    german.put("Pond", "[[Flag::Pole]]")
    assert "stop_page" in bot("run").err


def test_namespaces_with_other_numbers_and_cases(new_wiki, tmp_path):
    numbers = {"PROPERTY": 108, "CONCEPT": 122, "SCHEMA": 118}
    settings = "".join(f"define('SMW_NS_{n}', {i}); define('SMW_NS_{n}_TALK', {i + 1});" for n, i in numbers.items())
    settings += """
        $wgExtraNamespaces += [ 102 => 'Part', 103 => 'Part_talk' ];
        $smwgNamespacesWithSemanticLinks[102] = true;
        $wgCapitalLinkOverrides[102] = false;
    """
    wiki = new_wiki(settings=settings)
    wiki.fill(
        {
            "Property:Near": "[[Has characteristic::Symmetric]]",
            "Concept:Close": "{{#concept:[[Near::+]]}}",
            "Part:bolt": "[[Near::Mill]]",
            "Part:nut": "Round.",
            "Mill": "[[Near::Part:nut]]",
        }
    )
    assert Page(108, "Close") in Mirror(connect(wiki)).sync().readings
    assert changes(settles(Bot(tmp_path, wiki, scope={"namespaces": ["102"]}))) == {"Part:nut": ["+Near::Mill"]}


@pytest.mark.parametrize("language", ["en", "tr"])
def test_a_title_gets_the_first_letter_that_the_wiki_gives_it(new_wiki, language):
    wiki = new_wiki(language=language, settings="$wgOverrideUcfirstCharacters = [ 'é' => 'é' ];")
    names = ["ßeta", "ǆep", "თბილისი", "izmir", "ılık", "été", "über", "ﬁn"]
    given = {each["from"]: each["to"] for each in wiki.query(titles="|".join(names))["normalized"]}
    site = connect(wiki).site
    assert [site.page(name).name for name in names] == [given.get(name, name) for name in names]


def test_no_name_of_a_subobject_keeps_the_bot_editing(smw, tmp_path):
    names = [
        "two  gaps",
        "end_",
        "_mine",
        "a__b",
        "50%25",
        "a&amp;b",
        "a#b",
        "v1234.5",
        "Case",
        "case",
        "a\u00a0b",
        "0",
    ]
    smw.fill({"Box": "".join(f"{{{{#subobject:{name}|Flag=Pole}}}}" for name in names), "Pole": "Tall."})
    smw.put("Property:Flag", "What it flies from.")
    bot = Bot(tmp_path, smw)
    bot.rules(COPY, "Holds(x, s) :- Has_subobject(x, s).", "Flown_on(y, s) :- Flag(s, y).")
    report = settles(bot)
    assert len(smw.revisions("Box")) == 2
    assert [smw.browse(f"Box#{name}").get("Copy") for name in names] == [["Pole#0##"]] * len(names)
    subobjects = set(smw.browse("Box")["_SOBJ"])
    assert set(smw.browse("Box")["Holds"]) == subobjects

    # From another page, no value can point at a name that MediaWiki would tidy.
    tidied = {f"Box#0##{name}" for name in ("two__gaps", "end_", "a__b", "a\u00a0b")}
    assert set(smw.browse("Pole")["Flown_on"]) == subobjects - tidied
    assert len(report["unwritten"]) == len(tidied)
    assert "in place of" in reasons(report)["Pole"]

    smw.put("Box", "Empty." + smw.text("Box")[smw.text("Box").index("\n<noinclude>") :])
    settles(bot)
    assert (smw.text("Box"), smw.text("Pole")) == ("Empty.", "Tall.")


def test_the_wiki_decides_which_characters_a_property_may_have(smw, tmp_path):
    smw.fill({"Mill": "[[Flag::Pole]] [[Done?::Yes]] [[A=b::C]]"})
    bot = Bot(tmp_path, smw)
    (tmp_path / "rules.yaml").write_text(
        'rules: [{name: share, if: "[[Done?::Yes]] [[A=b::C]]", then: "[[Share (%)::All]] [[C=d::E]]"}]'
    )
    bot.configure(rules=["rules.yaml"])
    assert 'because of its "?"' in bot("run").err

    smw.configure("$smwgPropertyInvalidCharacterList = [ '[', ']', '|' ];")
    smw.put("Mill", smw.text("Mill") + " Again.")
    settles(bot)
    stored = smw.browse("Mill")
    assert (stored["Share_(%)"], stored["C=d"]) == (["All#0##"], ["E#0##"])


def test_numbers_and_truth_values_follow_the_wikis_own_messages(smw, tmp_path):
    messages = {"Smw decseparator": ",", "Smw kiloseparator": "'", "Smw true words": "aye"}
    smw.fill({f"MediaWiki:{name}": text for name, text in messages.items()})
    smw.fill({"Property:Twice": "[[Has type::Number]]", "Mill": "[[Number::1'000,25]] [[Boolean::aye]]"})
    bot = Bot(tmp_path, smw)
    bot.rules("Twice(x, n * 2) :- Number(x, n), Boolean(x, true).")
    assert changes(settles(bot)) == {"Mill": ["+Twice::2000,5"]}
    assert smw.browse("Mill")["Twice"] == ["2000.5"]


def test_a_request_for_text_that_times_out_is_halved(mediawiki, proxy_to):
    texts = {f"Mill {n}": f"Text {n}." for n in range(8)}
    mediawiki.import_pages(texts)
    proxy = proxy_to(mediawiki)
    live = connect(mediawiki, proxy.api_url)
    proxy.reset()
    proxy.fail(504, lambda request: request.params.get("titles", "").count("Mill") > 2, times=None)
    assert {document.page.name: document.text for document in live.documents(map(live.site.page, texts))} == texts
    assert [request.params["titles"].count("Mill") for request in proxy.requests] == [8, 4, 2, 2, 2, 2]
