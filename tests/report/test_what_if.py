"""A dry run with an extra rule file."""

import pytest

from explain.explaining import bot_with
from gardening import NEAR, changes

EXTRA = """\
rules:
  - name: owned
    rule: Owner(x, Miller) :- Near(x, Pond).
constraints:
  - name: dry
    rule: ":- Near(x, Mill)."
    message: "{x} is too near."
"""
UNOWNED = {"name": "unowned", "rule": "Unowned(x) :- Near(x, y), not Owner(x, _)."}


@pytest.fixture
def bot(tmp_path):
    (tmp_path / "extra.yaml").write_text(EXTRA)
    return bot_with(tmp_path, NEAR, [UNOWNED])


def state(bot):
    return {path.name: path.read_bytes() for path in (bot.folder / "state").iterdir()}


@pytest.mark.parametrize("words", [("--dry-run", "--rules"), ("--what-if",)])
def test_it_leaves_the_state_and_the_wiki_as_they_were(bot, words):
    bot.json("run")
    before = state(bot), dict(bot.pages)
    assert changes(bot.json("run", *words, "extra.yaml", "--report", "r.html")) == {
        "Mill": ["+Owner::Miller", "-Category:Unowned"],
        "Pond": [],
    }
    assert (state(bot), bot.pages) == before
    assert bot.json("run")["edits"] == []


@pytest.mark.parametrize("is_gardened", [True, False])
def test_its_own_effect_is_told_apart_from_edits_that_are_due_anyway(bot, is_gardened):
    if is_gardened:
        bot.json("run")
    bot.edit({"Barn": "[[Near::Yard]]", "Yard": "Mud."})
    report = bot.json("run", "--dry-run", "--rules", "extra.yaml")
    assert {"Barn", "Yard"} < changes(report).keys()
    effect = report["what_if"]
    assert effect["added"] == [{"title": "Mill", "fact": "Owner::Miller"}]
    assert effect["removed"] == [{"title": "Mill", "fact": "Category:Unowned"}]
    assert ([v["message"] for v in effect["raised"]], effect["cleared"]) == (["Pond is too near."], [])
    text = bot("run", "--dry-run", "--rules", "extra.yaml").out
    assert "What if: extra.yaml would add 1 fact, remove 1 fact and raise 1 violation, on 2 pages." in text


def test_a_file_of_the_config_is_no_extra(bot):
    assert "what_if" not in bot.json("run", "--dry-run", "--rules", "rules.yaml")


def test_a_config_that_needs_the_file_still_gets_its_dry_run(bot):
    bot.configure(scope={"rules": {"owned": "[[Mill]]"}})
    assert "+Owner::Miller" in changes(bot.json("run", "--dry-run", "--rules", "extra.yaml"))["Mill"]


def test_a_broken_file_is_refused(bot):
    (bot.folder / "extra.yaml").write_text("rules:\n- name: odd\n  rule: A(x) :- B(y).\n")
    done = bot("run", "--what-if", "extra.yaml")
    assert done.code == 2 and "extra.yaml:3" in done.err
