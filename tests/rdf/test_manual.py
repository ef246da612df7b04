"""The examples of docs/owl.md."""

import re
import shlex
from pathlib import Path

import yaml

from gardening import ExportBot
from rdf.graphs import added, command, saved

MANUAL = (Path(__file__).parents[2] / "docs" / "owl.md").read_text(encoding="utf-8")
EXAMPLES = dict(re.findall(r"```(\w+)\n(.*?)```", MANUAL, re.S))


def test_the_ontology_with_its_config(tmp_path):
    ann = "[[Has parent::Eve]] [[Category:Student]] [[Category:Employee]] [[Category:Child]]"
    bot = ExportBot(tmp_path, {"Ann": ann, "Eve": "[[Has brother::Tom]]"}, **yaml.safe_load(EXAMPLES["yaml"]))
    result = bot.json("run", "--rules", saved(tmp_path, EXAMPLES["turtle"], header=""))
    assert added(result) == {"Ann": {"Has uncle::Tom", "Category:Tutor"}}
    assert [violation["constraint"] for violation in result["violations"]] == ["cax-dw"]


def test_the_finding_of_reason(tmp_path):
    source = saved(tmp_path, EXAMPLES["turtle"] + "ex:ann a ex:Student , ex:Employee , ex:Child .", header="")
    result = command("reason", source, "--output", tmp_path / "closure.nt")
    assert result.stdout.startswith(EXAMPLES["text"])
    assert "(ex:Student and ex:Employee)" in result.stdout


def test_the_skwrl_rules_in_a_file_and_on_a_rule_page(tmp_path):
    pages = {
        "Property:Age": "[[Has type::Number]]",
        "Ann": "[[Age::30]] [[Visited::Rome]] [[Visited::Oslo]] [[Reports to::Ann]]",
        "Rome": "[[In::Italy]]",
    }
    rule_page = {"Rules": "{{Gardener rule|name=trips|skwrl=<nowiki>" + EXAMPLES["skwrl"] + "</nowiki>}}"}
    in_file = ExportBot(tmp_path, pages).json("run", "--rules", saved(tmp_path, EXAMPLES["skwrl"], ".skwrl", ""))
    on_page = ExportBot(tmp_path, pages | rule_page, wiki_rules="all").json("run")
    assert added(in_file) == added(on_page)
    assert {"Category:Adult"} < added(in_file)["Ann"]
    assert ["To::Rome" in fact for fact in added(in_file)["Ann"] if "To::" in fact] == [True]
    assert [violation["message"] for violation in in_file["violations"]] == ["Ann cannot be their own boss."]


def test_the_program_in_kiwis_form(tmp_path):
    rules = saved(tmp_path, EXAMPLES["kiwi"], ".kwrl", "")
    result = command("reason", saved(tmp_path, ":a :parent :a ; :brother :b ."), "--profile", "none", "--rules", rules)
    assert (result.exit_code, "own-parent" in result.stderr, result.stdout.count("ncle>")) == (1, True, 2)


def test_the_proofs_of_a_triple(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("people.ttl").write_text(EXAMPLES["ttl"], encoding="utf-8")
    typed, _, shown = EXAMPLES["console"].partition("\n")
    assert command(*shlex.split(typed)[2:]).stdout.strip() == shown.strip()
