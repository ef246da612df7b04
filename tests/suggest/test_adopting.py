"""The rule file and the wikitext do what the suggestions say, and what is settled is not offered again."""

import shutil
from pathlib import Path

import pytest

from gardening import Bot
from suggest.wikis import NAMES, bot_on, by_name, effect, firms, promised

ODD = ['{} "x" it\'s', "{}: a\\b", "Ж {} (1)", "{} OR NOT y", "{}; z, &", "{} é 名"]


@pytest.mark.parametrize("form", ["{}", *ODD])
def test_the_rule_file_does_what_it_says_under_any_names(tmp_path, form):
    names = {name: form.format(name) for name in NAMES}
    names["Town"] = f"!{names['Town']}\u2066" if form in ODD else "Town"
    bot = bot_on(tmp_path, firms(**names))
    said = by_name(bot.json("suggest", "--output", "new.yaml"))
    sure = [each for each in said.values() if each.get("grade") == "sure"]
    assert {"symmetric", "chain", "required", "closed list", "value category", "unique"} <= {s["kind"] for s in sure}
    added, warned = effect(bot, "--rules", "new.yaml")
    assert (added, warned) == promised(sure)
    assert (len(added), warned) == (4, {"Firm 20"})
    again = by_name(bot.json("suggest", "--rules", "new.yaml"))
    assert [name for name, each in again.items() if each.get("grade") == "sure"] == []


@pytest.mark.parametrize("form", ["{}", *ODD[:3]])
def test_the_wikitext_does_the_same_and_settles_the_suggestion(tmp_path, form):
    bot = bot_on(tmp_path, firms(**{name: form.format(name) for name in NAMES}), wiki_rules="all")
    sure = [each for each in by_name(bot.json("suggest")).values() if each.get("grade") == "sure"]
    for each in sure:
        bot.pages[each["wikitext_page"]] = bot.pages.get(each["wikitext_page"], "") + each["wikitext"]
    assert effect(bot) == promised(sure)
    assert by_name(bot.json("suggest")).keys().isdisjoint(each["name"] for each in sure)


def test_likely_suggestions_load_once_their_comment_signs_are_gone(tmp_path):
    bot = bot_on(tmp_path, firms())
    said = bot.json("suggest", "--output", "new.yaml")
    path = tmp_path / "new.yaml"
    path.write_text(path.read_text().replace("  # - ", "  - ").replace("  #   ", "    "))
    assert any(each["grade"] == "likely" for each in said["constraints"])
    assert by_name(bot.json("suggest", "--rules", path)).keys().isdisjoint(by_name(said))


def test_what_is_in_force_in_other_words_or_dismissed_is_not_offered(tmp_path):
    bot = bot_on(tmp_path, firms() | {"Firm 6": "[[Sector::Shiping]]"})
    settled = {"Partner is symmetric", "Firm: needs Code", "Country from Seat, then Lies in", "value Sector::Shiping"}
    assert settled <= by_name(bot.json("suggest")).keys()
    bot.rules("Partner(b, a) :- Partner(a, b).", constraints=[":- Firm(f), not Code(f, _)."])
    (tmp_path / "no.yaml").write_text('dismissed: ["Country from Seat, then Lies in", "value Sector::Shiping"]')
    found = by_name(bot.json("suggest", "--rules", "no.yaml"))
    assert found.keys().isdisjoint(settled) and "Firm: needs Seat" in found


def test_nothing_is_saved_and_no_work_is_overwritten(tmp_path):
    bot = bot_on(tmp_path, firms())
    assert [bot("suggest", "--output", "new.yaml").code for _ in range(2)] == [0, 0]
    assert bot.pages == firms()
    assert "in force" in bot("suggest", "--rules", "new.yaml", "--output", "new.yaml").err
    edited = (tmp_path / "new.yaml").read_text() + "# Mine\n"
    (tmp_path / "new.yaml").write_text(edited)
    assert bot("suggest", "--output", "new.yaml").code == 2
    assert (tmp_path / "new.yaml").read_text() == edited


@pytest.mark.parametrize(
    "words",
    ["--output wiki.xml", "--output gardener.yaml", "--output no/new.yaml", "--report x.txt", "--limit -1",
     "--rules bad.yaml", "--wiki missing.xml"],
)  # fmt: skip
def test_bad_input_gets_an_error(tmp_path, words):
    (tmp_path / "bad.yaml").write_text("dismissed:\n  - Firm: needs Code")
    done = bot_on(tmp_path, {"A": "Text."})("suggest", *words.split())
    assert done.code == 2 and done.err


def test_an_empty_wiki_gives_a_rule_file_that_loads(tmp_path):
    bot = bot_on(tmp_path, {"A": "Text."})
    assert "Nothing to suggest" in bot("suggest", "--output", "new.yaml", "--report", "new.html").out
    assert effect(bot, "--rules", "new.yaml") == (set(), set())


def test_the_terminal_gets_the_best_few_and_no_control_characters(tmp_path):
    out = bot_on(tmp_path, firms(Firm="Fi\u2066rm"))("suggest", "--limit", "12").out
    assert "\n 12. " in out and "\n 13. " not in out
    assert "Fi\\u2066rm" in out and "\u2066" not in out


def test_a_pass_with_no_rules_points_to_suggest(tmp_path):
    bot = bot_on(tmp_path, {"Mill": "[[Near::Pond]]", "Pond": "[[Near::Mill]]"})
    assert all("smw-gardener suggest" in bot(command).out for command in ("run", "check"))
    assert bot("run", "--quiet").out == ""
    bot.edit({"Property:Near": "[[Has characteristic::Symmetric]]"})
    assert "suggest" not in bot("run").out


def test_the_demo_and_the_manual_show_the_same(tmp_path):
    root = Path(__file__).parents[2]
    shutil.copy(root / "config" / "demo" / "stores.xml", tmp_path)
    out = Bot(tmp_path)("suggest", "--wiki", "stores.xml").out
    for page in ("README.md", "docs/suggesting.md"):
        shown = (root / page).read_text(encoding="utf-8").partition("```text\n")[2].partition("```")[0]
        assert shown and [line for line in shown.splitlines() if line.lstrip(" .0123456789") not in out] == []
