"""The config keeps namespaces and titles from being premises."""

import pytest

from gardening import NEAR, ExportBot, changes, reasons


def test_namespaces_and_titles_are_no_premises(tmp_path):
    pages = NEAR | {"Help:Map": "[[Near::Pond]]", "Draft one": "[[Near::Pond]]"}
    bot = ExportBot(tmp_path, pages)
    bot.json("run")
    assert bot.blocks() == {"Pond": ["Near::Draft one", "Near::Help:Map", "Near::Mill"]}
    bot.configure(premises={"except_namespaces": ["help"], "except_titles": ["draft_*"]})
    assert [edit["summary"] for edit in bot.json("run")["edits"]] == ["Removed 2 facts (smw-gardener)"]
    assert bot.blocks() == {"Pond": ["Near::Mill"]}
    bot.configure(premises={"except_titles": ["Draft*"]})
    assert changes(bot.json("run")) == {"Pond": ["+Near::Help:Map"]}


def test_a_withheld_page_gets_only_what_its_own_facts_cannot_make_false(tmp_path):
    pages = {"Plan": "[[Has task::Help:Paint]]", "Help:Paint": "[[Owner::Ann]]"}
    bot = ExportBot(tmp_path, pages, premises={"except_namespaces": "Help"})
    bot.rules(
        "Task_of(y, x) :- Has_task(x, y).",
        "Status(y, Unowned) :- Has_task(x, y), not Owner(y, z).",
        constraints=[":- Task_of(x, y), not Owner(x, z)."],
    )
    report = bot.json("run")
    assert (changes(report), report["violations"]) == ({"Help:Paint": ["+Task of::Plan"]}, [])
    assert "could make this false" in reasons(report)["Help:Paint"]


def test_a_withheld_page_gives_no_rule_no_date_and_no_doubt(tmp_path):
    rule = "{{Gardener rule|name=all|if=[[Near::+]]|then=[[Category:Ruled]]}}"
    pages = NEAR | {"Help:Rules": rule, "Rules": "{{Help:Rules}}", "Help:Lua": "{{#invoke:Any|thing}}"}
    bot = ExportBot(tmp_path, pages, wiki_rules="all")
    bot.rules("Dated(Pond, x) :- Modification_date(x, y).")
    before = bot.json("run", "--dry-run")
    assert {"+Category:Ruled", "+Dated::Help:Lua"} <= set(changes(before)["Pond"])
    bot.configure(premises={"except_namespaces": "Help"})
    after = changes(bot.json("run"))
    assert [line for lines in after.values() for line in lines if "Ruled" in line or "Help:" in line] == []
    bot.edit({"Mill": "Gone."})
    assert "-Near::Mill" in changes(bot.json("run"))["Pond"]


def test_a_withheld_property_keeps_its_type_and_loses_its_vocabulary(tmp_path):
    pages = NEAR | {"Property:Age": "[[Has type::Number]]", "Ann": "[[Age::40]]"}
    bot = ExportBot(tmp_path, pages, premises={"except_namespaces": "Property"})
    bot.rules("Old(x) :- Age(x, y), y > 35.")
    assert changes(bot.json("run")) == {"Ann": ["+Category:Old"]}


def test_a_line_that_names_a_withheld_page_goes_even_if_it_is_in_doubt(tmp_path):
    bot = ExportBot(tmp_path, NEAR | {"Help:Map": "[[Near::Pond]]"})
    bot.json("run")
    bot.edit({"Pond": "{{#invoke:Any|thing}}", "Mill": "No longer near."})
    bot.configure(premises={"except_namespaces": "Help"})
    assert changes(bot.json("run")) == {"Pond": ["-Near::Help:Map"]}


def test_a_reason_that_names_a_withheld_page_is_written_anew_once(tmp_path):
    bot = ExportBot(tmp_path, {"Help:Map": "[[Shows::Pond]]", "Pond": "Water."})
    bot.rules("Shown(y) :- Shows(x, y).")
    bot.json("run")
    bot.edit({"Photo": "[[Shows::Pond]]"})
    assert (bot.json("run")["edits"], "Help:Map" in bot.pages["Pond"]) == ([], True)
    bot.configure(premises={"except_namespaces": "Help"})
    assert changes(bot.json("run")) == {"Pond": []}
    assert "Help:Map" not in bot.pages["Pond"]
    assert bot.json("run", "--state", "new")["edits"] == []


@pytest.mark.parametrize(
    ("premises", "words"),
    [
        ({"except_namespaces": ["Hlep"]}, 'premises: the wiki has no namespace "Hlep"'),
        ({"allow_restricted": ["Nowhere"]}, 'premises: the wiki has no namespace "Nowhere"'),
        ({"except_titles": ["a|b"]}, "Give a title"),
        ({"except_title": ["A"]}, "except_titles"),
    ],
)
def test_a_mistake_is_refused(tmp_path, premises, words):
    done = ExportBot(tmp_path, NEAR, premises=premises)("run")
    assert (done.code, words in done.err) == (2, True), done.err
