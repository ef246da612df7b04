"""What is in doubt is shown apart from what holds, with its causes."""

import re
import shlex
from pathlib import Path

import pytest

from gardening import ExportBot, changes, problems
from smw_gardener.garden.planning import report_text

LUA = "{{#invoke:Part|show}}"
PAGES = {
    "Property:Part of": "[[Has characteristic::Transitive]]",
    "Valve": "[[Part of::Pump]]",
    "Pump": "[[Part of::Ship]] [[Category:Task]]",
    "Sweep": "[[Category:Task]] [[Due::Monday]]",
}


@pytest.fixture
def bot(tmp_path):
    """Pump has been gardened, and has then gone behind a call."""
    bot = ExportBot(tmp_path, PAGES)
    due = {"name": "due", "if": "[[Category:Task]]", "require": "[[Due::+]]", "message": "{page} needs a date."}
    (tmp_path / "rules.yaml").write_text(f"constraints: [{due}]")
    bot.configure(rules=["rules.yaml"])
    bot("run")
    bot.edit({"Pump": f"[[Category:Task]] {LUA}"})
    return bot


def test_a_run_lists_what_it_leaves_and_ranks_the_causes(bot):
    bot.edit({"Paint": "[[Category:Task]] [[Due::{{#day:}}]]"})
    report = bot.json("run")
    assert (report["edits"], report["violations"]) == ([], [])
    assert [(i["title"], i["fact"], i["message"], i["is_on_page"], i["causes"]) for i in report["in_doubt"]] == [
        ("Paint", None, "Paint needs a date.", False, ["Paint"]),
        ("Pump", None, "Pump needs a date.", True, ["Pump"]),
        ("Valve", "Part of::Ship", None, True, ["Pump"]),
    ]
    assert [(cause["source"], cause["holds_back"]) for cause in report["causes"]] == [("Pump", 2), ("Paint", 1)]
    out = bot("run").out
    assert (
        out.index("Because of Pump (2)") < out.index("Valve: Part of::Ship (stays on") < out.index("Because of Paint")
    )
    assert "3 in doubt" in out


def test_check_does_not_say_that_there_are_no_violations(bot):
    done = bot("check")
    assert done.code == 0
    assert done.out.endswith("No violation is certain. 1 possible violation in doubt.\n")
    assert bot("check", "Sweep").out.endswith("No violations.\n")


def test_explain_follows_the_rules_down_to_the_page(bot):
    out = bot("explain", "Valve", "Part of::Ship").out
    assert 'in doubt, because\n  rule "transitive" needs that Pump is part of Ship' in out
    assert "Pump: It was not read in full" in out
    assert "It is written on the page, and stays there." in out
    node = bot.json("explain", "Valve", "Part of::Boat")
    assert (node["status"], node["written"], node["causes"][0]["source"]) == ("in_doubt", False, "Pump")
    assert bot.json("explain", "Sweep", "Part of::Ship")["status"] == "absent"
    assert bot.json("explain", "Pump", "due")["status"] == "in_doubt"
    page = bot.json("explain", "Valve")
    assert (page["facts"], [node["fact"] for node in page["in_doubt"]]) == ([], ["Part of::Ship"])


def test_ask_keeps_possible_results_and_values_apart(bot):
    answer = bot.json("ask", "[[Part of::Ship]]")
    assert (answer["results"], [item["title"] for item in answer["in_doubt"]]) == ([], ["Pump", "Valve"])
    done = bot("ask", "[[Valve||Sweep]] |?Part of")
    assert "May have more values: Part of of Valve\n" in done.err
    assert done.err.endswith("2 results. 1 in doubt.\n")
    certain = bot.json("ask", "[[Sweep]] |?Due")
    assert (certain["in_doubt"], certain["problems"]) == ([], [])


def test_ask_gives_no_count_where_any_page_may_be_a_result(tmp_path):
    bot = ExportBot(tmp_path, {"Property:Size": "[[Has type::Numbr]]", "Hull": "[[Size::20]]", "Mast": "[[Size::30]]"})
    (tmp_path / "rules.yaml").write_text('rules: [{if: "[[Size::>10]]", then: "[[Category:Large]]"}]')
    bot.configure(rules=["rules.yaml"])
    done = bot("ask", "[[Category:Large]]")
    assert done.err.endswith("No results. It is in doubt how many more there are.\n")
    assert ("is suspended" in done.err, "1 result in doubt" in done.err) == (True, False)


def test_contains_counts_no_page_as_outside_that_may_be_inside(bot):
    answer = bot.json("contains", "[[Due::+]]", "[[Category:Task]]", code=1)
    assert (answer["by_definitions"], answer["outside"]) == ("unknown", [])
    assert (answer["by_members"], "Pump" in answer["may_be_outside"]) == ("in_doubt", True)
    assert "Pump: It was not read in full" in problems(answer)


def test_the_report_does_not_call_the_pages_up_to_date(bot):
    bot("run", "--report", "report.html")
    text = (bot.folder / "report.html").read_text()
    assert "<h1>Nothing to save; 2 in doubt</h1>" in text
    assert "Pump holds back 2." in text


def test_a_circle_is_named_by_what_is_on_it_alone(tmp_path):
    bot = ExportBot(tmp_path, {"D": "[[Move::E]]", "E": "[[Move::D]]", "Sandbox": LUA})
    bot.rules("Win(x) :- Move(x, y), not Win(y).")
    (cause,) = bot.json("explain", "D", "Category:Win")["causes"]
    assert cause["reason"].startswith('Category:Win depends on its own absence, through "rules 0" (rules.yaml:4),')


@pytest.mark.parametrize(
    ("text", "is_decided"),
    [
        ("[[Seen::{{#invoke:Day|now}}]]", True),
        ("{{#set:Seen=on {{#invoke:Day|now}}}}", True),
        ("{{#subobject:visit|Guest=Ann|Seen={{#day:}}}}", True),
        ("{{Visit|day={{#invoke:Day|now}}}}", True),
        ("{{#set:Seen=today|{{#invoke:Day|now}}}}", False),
        ("{{#set:Seen=today}} {{#if:yes|a={{#invoke:Day|now}}}}", False),
        ("[[Seen::today]] {{#invoke:Day|now}} [[Mill]]", False),
        ("[[Seen:: {{#invoke:Day|now}}\n[[Mill]]", False),
    ],
)
def test_an_unknown_call_in_a_value_leaves_only_that_property_open(tmp_path, text, is_decided):
    bot = ExportBot(tmp_path, {"Paint": f"[[Category:Task]] {text}", "Template:Visit": "{{#set:Seen={{{day}}}}}"})
    bot.rules("Unowned(x) :- Task(x), not Owner(x, _).")
    assert changes(bot.json("run")) == ({"Paint": ["+Category:Unowned"]} if is_decided else {})


def test_an_exports_gap_is_one_problem(bot):
    assert problems(bot.json("run")).count("#invoke") == 1


def test_status_tells_of_doubt_and_fails_only_for_a_suspended_rule(bot):
    bot("run")
    done = bot("status")
    assert (done.code, done.out.splitlines()[0].endswith("with 2 in doubt")) == (0, True)
    bot.rules("Large(x) :- Size(x, s), s > 10.")
    bot.edit({"Property:Size": "[[Has type::Numbr]]"})
    assert bot("run").code == 0
    assert bot.json("status", code=1)["faults"] == ["1 rule is suspended"]


def test_the_problems_page_lists_doubt_apart(bot):
    bot.edit(dict.fromkeys(("Project:Gardener/Problems", "Project:Gardener/Violations"), report_text.section([])))
    bot("run")
    causes, items = bot.pages["Project:Gardener/Problems"].split("== Causes of doubt ==")[1].split("== In doubt")
    assert "That leaves 2 facts or warnings in doubt." in causes
    assert "[[:Valve]]" in items
    assert "No violation is certain." in bot.pages["Project:Gardener/Violations"]


def test_the_manuals_example_prints_its_lines(tmp_path):
    bot = ExportBot(tmp_path, {"Paint": f"[[Category:Task]] {LUA}", "Sweep": "[[Category:Task]]"})
    bot.rules("Unowned_task(x) :- Task(x), not Owner(x, _).")
    manual = (Path(__file__).parents[2] / "docs" / "doubt.md").read_text(encoding="utf-8")
    for example in re.search(r"```console\n(.*?)```", manual, re.S)[1].split("$ smw-gardener ")[1:]:
        command, *lines = example.splitlines()
        done = bot(*shlex.split(command))
        assert [line for line in lines if line not in (done.out + done.err).splitlines()] == []
