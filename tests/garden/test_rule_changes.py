"""The next dry run after a change plans only what the change touches, and reports what a first one would."""

import os
import random
import shutil
import sqlite3
from contextlib import closing

import pytest
import yaml

from garden.test_incremental import CONSTRAINTS, RULES, SETTINGS, THINGS, page_edit
from gardening import ExportBot, changes
from smw_gardener.garden.planning.planner import Planner
from smw_gardener.wiki import block_markup

RING = {f"P{i}": f"[[Near::P{(i + 1) % 12}]] [[Category:Place]]" for i in range(12)}
WIKI = RING | {
    "Property:Near": "[[Has characteristic::Symmetric]]",
    "Mill": "[[Owner::Ann]] [[Category:House]]",
    "Barn": "[[Category:House]]",
}
UNOWNED = ":- Place(x), not Owner(x, _)."


@pytest.fixture
def planned(monkeypatch):
    """The names of the pages that are planned, pass by pass."""
    passes, plan = [], Planner.plan

    def noting(planner, pages, **options):
        passes.append({page.name for page in pages})
        return plan(planner, pages, **options)

    monkeypatch.setattr(Planner, "plan", noting)
    return passes


def dry_run(bot):
    report = bot.json("run", "--dry-run")
    del report["stats"]
    return report


def beside(bot, with_state):
    """A second bot with the same wiki and rules. It has no state, or the same but for the kept edits."""
    folder = bot.folder / "beside"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for name in ("gardener.yaml", "rules.yaml"):
        shutil.copy(bot.folder / name, folder)
    if with_state and (bot.folder / "state").exists():
        shutil.copytree(bot.folder / "state", folder / "state")
        with closing(sqlite3.connect(folder / "state" / "state.sqlite")) as db, db:
            if db.execute("SELECT 1 FROM sqlite_master WHERE name = 'kept_edits'").fetchone():
                db.execute("DELETE FROM kept_edits")
    return ExportBot(folder, bot.pages)


@pytest.fixture(params=["blocks written", "none written"])
def bot(request, tmp_path):
    bot = ExportBot(tmp_path, WIKI, wiki_rules="all")
    bot.rules("Owned(x) :- Owner(x, _).", constraints=[UNOWNED])
    if request.param == "blocks written":
        bot("run")
    bot("run" if request.param == "blocks written" else "check")
    bot("run", "--dry-run")
    return bot


@pytest.mark.parametrize(
    ("rules", "constraints", "touched"),
    [
        (["Owned(x) :- Owner(x, _)."], [], set()),
        (["Owned(x) :- Owner(x, _).", "Built(x) :- House(x)."], [], {"Mill", "Barn"}),
        (["Owned(x) :- Owner(x, _).", "Free(x) :- House(x), not Owned(x)."], [], {"Barn"}),
        (["Owned(x) :- Owner(_, x)."], [], {"Mill", "Ann"}),
        ([], [], {"Mill"}),
        (["Owned(x) :- Owner(x, _)."], [":- House(x), not Owned(x)."], {"Barn"}),
    ],
)
def test_only_what_a_rule_touches_is_planned(bot, planned, rules, constraints, touched):
    bot.rules(*rules, constraints=[UNOWNED, *constraints])
    assert dry_run(bot) == dry_run(beside(bot, with_state=False))
    assert planned[0] == touched


def test_only_what_a_rule_on_the_wiki_touches_is_planned(bot, planned):
    bot.edit({"Rules": "{{Gardener rule|name=free|rule=Free(x) :- House(x), not Owned(x).}}"})
    assert changes(dry_run(bot))["Barn"] == ["+Category:Free"]
    assert planned == [{"Rules", "Barn"}]


def test_each_dry_run_goes_on_from_the_last_until_a_pass_saves(tmp_path, planned):
    bot = ExportBot(tmp_path, WIKI)
    bot("run", "--dry-run")
    bot.rules("Visited(x) :- Place(x).")
    first, second = dry_run(bot), dry_run(bot)
    assert (first, planned[1:]) == (second, [set(RING), set()])
    assert changes(bot.json("run")) == changes(first)
    bot.rules()
    before = (tmp_path / "state" / "state.sqlite").read_bytes()
    assert changes(dry_run(bot))["P0"] == ["-Category:Visited"]
    assert (tmp_path / "state" / "state.sqlite").read_bytes() == before


def test_a_new_name_or_reason_rewords_only_the_edits_of_that_rule(tmp_path, planned):
    bot = ExportBot(tmp_path, WIKI, rules=["rules.yaml"])
    for wording in ({"name": "one"}, {"name": "two"}, {"name": "two", "reason": "it has an owner"}):
        (tmp_path / "rules.yaml").write_text(
            yaml.safe_dump({"rules": [{"rule": "Owned(x) :- Owner(x, _)."} | wording]})
        )
        assert dry_run(bot) == dry_run(beside(bot, with_state=False))
    assert planned[2::2] == [{"Mill"}, {"Mill"}]


@pytest.mark.parametrize(
    ("config", "pages"),
    [
        ({"language": "de"}, {}),
        ({"show_reasons": False}, {}),
        ({"write_to": "data_pages"}, {}),
        ({"scope": {"except_titles": ["P1"]}}, {}),
        ({}, {"P1": "Other words. " + RING["P1"]}),
        ({}, {"P1": "{{nobots}} " + RING["P1"]}),
        ({}, {f"Template:{page.name}": "Looks." for page in block_markup.TEMPLATES}),
    ],
    ids=str,
)
def test_a_kept_edit_does_not_outlive_what_it_depends_on(tmp_path, config, pages):
    bot = ExportBot(tmp_path, WIKI)
    bot.rules(constraints=[UNOWNED])
    before = dry_run(bot)
    bot.configure(**config)
    bot.edit(pages)
    assert dry_run(bot) == dry_run(beside(bot, with_state=False)) != before


def findings(report):
    """All but the reasons, since a fact may follow in several ways."""
    return report | {"edits": [(edit["title"], edit["added"], edit["removed"]) for edit in report["edits"]]}


@pytest.mark.parametrize("seed", range(int(os.environ.get("SMW_GARDENER_TEST_SEEDS", 4))))
def test_a_later_dry_run_equals_a_first_one(seed, tmp_path):
    rng = random.Random(seed)
    types = {"Property:Links": "[[Has type::Number]]", "Property:Size": "[[Has type::Number]]"}
    bot = ExportBot(tmp_path, types, wiki_rules="all")
    for _ in range(25):
        bot.edit(page_edit(rng))
    rules, constraints, edits = rng.sample(RULES, 6), rng.sample(CONSTRAINTS, 2), 0
    if seed % 4:
        bot.rules(*rules, constraints=constraints)
        bot("run")
    if seed % 4 > 1:  # the blocks are there, and only dry runs use the state
        shutil.rmtree(tmp_path / "state")
    for step in range(10):
        match rng.choice(["rule", "rule", "constraint", "on the wiki", "page", "doubt", "setting"]):
            case "rule":
                rules[rng.randrange(len(rules))] = rng.choice(RULES)
            case "constraint":
                constraints = rng.sample(CONSTRAINTS, rng.randint(0, 3))
            case "on the wiki":
                bot.edit({"Rules": rng.choice([None, *(f"{{{{Gardener rule|name=w|rule={r} }}}}" for r in RULES)])})
            case "page":
                bot.edit(page_edit(rng))
            case "doubt":
                bot.edit({rng.choice(THINGS): "[[Category:K]] {{#invoke:Box|main}}"})
            case _:
                key = rng.choice(sorted(SETTINGS))
                bot.configure(**{key: rng.choice(SETTINGS[key])})
        bot.rules(*rules, constraints=constraints)
        replanned = dry_run(beside(bot, with_state=True))
        found = dry_run(bot)
        assert found == replanned, f"step {step}"
        assert findings(found) == findings(dry_run(beside(bot, with_state=False))), f"step {step}"
        edits += len(found["edits"])
    assert edits
