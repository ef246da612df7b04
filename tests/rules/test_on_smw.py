"""The templates, trust and the cookbook on a real Semantic MediaWiki."""

import html
import re

import pytest
import yaml

from gardening import Bot
from rules.manual import RECIPES, TYPES, blocks, table
from smw_gardener.garden import installed, passes
from smw_gardener.garden.config.settings import Settings
from smw_gardener.model.site import Site
from smw_gardener.syntax.context import Context

UNOWNED = "{{Gardener rule|name=unowned|if=[[Category:Task]] NOT [[Owner::+]]|then=[[Category:Unowned]]}}"


@pytest.fixture
def garden(tmp_path, monkeypatch):
    def run(wiki, state="state"):
        for name, value in wiki.env.items():
            monkeypatch.setenv(name, value)
        wiki.run_jobs()
        settings = Settings(wiki=wiki.api_url, state=tmp_path / state, edit_delay=0, today="2024-06-15", report_page="")
        return passes.run(settings)

    return run


def install(wiki, wanted):
    pages = {Site().title(page): text for page, text in installed.pages(Context.plain()).items()}
    wiki.fill({title: text for title, text in pages.items() if re.match(wanted, title)})


def shown(wiki, title):
    parsed = wiki.api("parse", page=title, prop="text|categories")["parse"]
    return html.unescape(re.sub("<[^>]*>", " ", parsed["text"])).replace("\xa0", " "), parsed["categories"]


def test_the_cookbook_is_shown_as_typed_annotates_nothing_and_works(smw, garden):
    install(smw, "Template:")
    recipes = [RECIPES[i] for i in (3, 5, 8, 9)]  # those whose pages have different titles
    text = "".join(blocks(recipe, "wikitext")[0] for recipe in recipes) + UNOWNED
    rows = [row for recipe in recipes for row in table(recipe, "Page", "Says", "Gets")]
    smw.fill(TYPES | {title: says for title, says, _ in rows})
    smw.put("Rules", text, by="Admin")
    words, categories = shown(smw, "Rules")
    values = re.findall(r"\n\|\w+=(?:<nowiki>)?(.*?)(?:</nowiki>)?(?=\n[|}])", text, re.S)
    assert len(values) > 10
    assert [value for value in values if value not in words] == []
    assert (categories, "one_of" in words, "{{" in words) == ([], False, False)
    assert [name for name in smw.browse("Rules") if not name.startswith("_")] == []

    result = garden(smw)
    got = {edit.title: str(edit.added[0].line) for edit in result.edits if edit.added}
    assert got | {v.title: v.message for v in result.violations} == {title: gets for title, _, gets in rows if gets}


def test_trust_and_the_last_good_version_come_from_groups_protection_and_history(smw, garden):
    smw.fill({"T1": "[[Category:Task]]", "Rules": "None yet."})
    smw.protect("Rules", "autoconfirmed")
    smw.put("Rules", f"Tasks: {UNOWNED}")
    assert [violation.constraint for violation in garden(smw).violations] == ["Rule not in force"]
    smw.protect("Rules", "all")  # semi-protection earns no trust, but keeps the bot's note off the page
    garden(smw)
    assert "Rules count once the page is protected" in shown(smw, "Rules")[0]
    assert smw.ask("[[Category:Unowned]]") == set()

    smw.put("Rules", "Approved. " + smw.text("Rules"), by="Admin")
    assert (garden(smw).violations, smw.ask("[[Category:Unowned]]")) == ([], {"T1"})

    smw.put("Rules", UNOWNED.replace("|then", "|than"), by="Admin")
    assert [edit.title for edit in garden(smw).edits] == ["Rules"]
    assert 'Did you mean "then"' in shown(smw, "Rules")[0]
    assert (garden(smw, "new state").edits, smw.ask("[[Category:Unowned]]")) == ([], {"T1"})

    smw.put("Rules", UNOWNED.replace("Unowned", "Free"))
    smw.protect("Rules")
    assert (garden(smw).violations, smw.ask("[[Category:Free]]")) == ([], {"T1"})


def test_a_german_wiki_has_the_vocabulary_the_library_and_the_page_local_templates(new_wiki, garden):
    wiki = new_wiki(language="de")
    install(wiki, "Template:|Property:(Expects|Has m)")
    wiki.fill(
        {
            "Property:Höhe": "[[Datentyp::Zahl]] [[Expects maximum::2,5]] [[Has max cardinality::1]]",
            "Property:Kürzel": r"[[Datentyp::Text]] {{#set:Expects pattern=\w{2}\d}}",
            "Template:Person": "{{LP Rule|body=1::Kategorie:Person; 1:not:Linkshänder|head=Rechtshänder}}",
            "Anna": "[[Kategorie:Person]] [[Höhe::1,75]] [[Kürzel::Äö1]] {{Person}}",
            "Riese": "[[Höhe::2,75]] [[Kürzel::R1]]",
            "Zwerg": "[[Höhe::0,25]]",
            "Nebel": "[[Kategorie:Person]] [[Höhe::hoch]]",
        }
    )
    check = "{{Gardener constraint|name=Größe|if=[[Kategorie:Person]]|property=Attribut:Höhe|min_count=1}}"
    wiki.put("Regeln", check + "{{Gardener constraint|name=klein|property=Höhe|min=0,5}}", by="Admin")
    result = garden(wiki)
    assert [(violation.title, violation.message) for violation in result.violations] == [
        ("Nebel", 'The wiki rejected "hoch" as the value of Höhe on Nebel. Correct that value.'),
        ("Riese", "Riese has 2,75 as a value of Höhe, which is above the maximum: 2,5."),
        ("Riese", r"Riese has R1 as a value of Kürzel, which does not match the pattern \w{2}\d"),
        ("Zwerg", "Zwerg has 0,25 as a value of Höhe, which is below the minimum: 0,5."),
    ]
    assert wiki.ask("[[Kategorie:Rechtshänder]]") == {"Anna"}


def test_a_default_does_not_take_its_own_line_for_a_stated_value(smw, tmp_path):
    rule = {"name": "inherit", "if": "[[Part of.Owner::?owner]]", "default": "[[Owner::?owner]]"}
    (tmp_path / "rules.yaml").write_text(yaml.safe_dump({"rules": [rule]}))
    smw.fill({"Ship": "[[Owner::Ann]]", "Deck": "[[Part of::Ship]]"})
    bot = Bot(tmp_path, smw)

    def edited(*options):
        smw.run_jobs()
        return [edit["title"] for edit in bot.json("run", "--rules", "rules.yaml", *options)["edits"]]

    assert (edited(), edited("--full")) == (["Deck"], [])
    assert sorted(smw.ask("[[Owner::Ann]]")) == ["Deck", "Ship"]
    smw.put("Deck", "[[Owner::Ben]] " + smw.text("Deck"))
    assert edited() == ["Deck"]
    assert sorted(smw.ask("[[Owner::Ann]]")) == ["Ship"]
