"""Which constraints are suggested, and that each warns just the pages that it names."""

import re

import pytest
import yaml

from export.exports import write
from gardening import Bot
from smw_gardener.model.patterns import matcher
from smw_gardener.suggest.constraints.patterns import common_pattern
from suggest.wikis import bot_on, by_name, firms

FORM = """<includeonly>{{{for template|Pump}}}{{{field|maker|mandatory}}}{{{field|state|values=new, worn}}}
{{{end template}}}{{{for template|Note|multiple}}}
{{{field|text|property=Note|mandatory}}}{{{end template}}}</includeonly>"""
PUMPS = {
    "Category:Pump": "{{#default_form:Pump}}",
    "Form:Pump": FORM,
    "Template:Pump": "[[Maker::{{{maker|}}}]]{{#set:Kind=x|State={{{state|}}}}}[[Category:Pump]]",
    "Property:State": "[[Has type::Text]]",
    "P1": "{{Pump|maker=Acme|state=new}} [[Note::Loud]]",
    "P2": "{{Pump|maker=Acme|state=broken}} [[Note::Old]]",
    "P3": "{{Pump|state=worn}}",
}


def test_each_kind_names_the_pages_that_it_then_warns(tmp_path):
    pages = {title: f"{text} [[Contact::User:U{len(text)}]]" for title, text in firms().items()}
    for number, (name, value) in enumerate(
        [("Seat", "Land 1"), ("Sector", "Shiping"), ("Code", "none"), ("Staff", 9_000_000), ("Closed", 1880),
         ("Contact", "Nobody"), ("Code", "TX-1007"), ("Staff", "7]] [[Staff::8")], 30
    ):  # fmt: skip
        pages[f"Firm {number}"] = re.sub(rf"{name}::[^\]]*", f"{name}::{value}", pages[f"Firm {number}"])
    bot = bot_on(tmp_path, pages)
    said = bot.json("suggest")
    broken = [each for each in said["constraints"] if each["breaks"]]
    assert {each["kind"]: each["breaks"] for each in broken if each["category"] == "Category:Firm"} == {
        "required": ["Firm 20"],
        "value category": ["Firm 30"],
        "closed list": ["Firm 31"],
        "pattern": ["Firm 32"],
        "range": ["Firm 33"],
        "order": ["Firm 34"],
        "value namespace": ["Firm 35"],
        "unique": ["Firm 1", "Firm 36"],
        "single": ["Firm 37"],
    }
    rules = [rule["keys"] for rule in said["rules"] if rule["grade"] == "sure"]
    constraints = [each["keys"] for each in said["constraints"]]
    (tmp_path / "all.yaml").write_text(yaml.safe_dump({"rules": rules, "constraints": constraints}))
    warned = {(v["constraint"], v["title"]) for v in bot.json("check", "--rules", "all.yaml", code=1)["violations"]}
    assert warned == {(each["name"], title) for each in broken for title in each["breaks"]}
    assert bot.json("suggest", "--rules", "all.yaml")["constraints"] == []


def test_a_form_speaks_for_a_constraint_where_the_pages_are_too_few(tmp_path):
    path = write(tmp_path / "wiki.xml", PUMPS)
    text = path.read_text().replace("</namespaces>", '<namespace key="106">Form</namespace></namespaces>')
    path.write_text(re.sub(r"(<title>Form:Pump</title>\s*<ns>)0", r"\g<1>106", text))
    found = by_name(Bot(tmp_path).json("suggest", "--wiki", path))
    assert {name: each["breaks"] for name, each in found.items()} == {
        "Pump: needs Maker": ["P3"],
        "Pump: State from a list": ["P2"],
    }


def test_on_a_live_wiki_with_forms_and_no_login(new_wiki, tmp_path):
    wiki = new_wiki(extensions=("PageForms",))
    pairs = {f"A{n}": f"[[Near::B{n}]]" for n in range(12)} | {f"B{n}": f"[[Near::A{n}]]" for n in range(1, 12)}
    wiki.fill(PUMPS | pairs | {"B0": "Water.", "Portal": "* [[Category:Other]]"})
    found = by_name(Bot(tmp_path).json("suggest", "--wiki", wiki.api_url))
    assert found["Near is symmetric"]["facts"] == [{"title": "B0", "fact": "Near::A0"}]
    assert found["Pump: needs Maker"]["breaks"] == ["P3"]
    assert "category links on Portal" in found
    assert wiki.text("B0") == "Water."


@pytest.mark.parametrize("form", ["TX-{:04}", "{}.a", "({})+[x]", "é\\{}$", "A {} ^|"])
def test_a_pattern_matches_the_codes_that_it_came_from(form):
    codes = [form.format(number) for number in range(0, 300, 7)]
    fits = matcher(common_pattern(codes))
    assert all(map(fits, codes)) and not fits("ask the office")
