"""A state that lives long does not grow without bound."""

import random
import sqlite3
from contextlib import closing
from itertools import pairwise

import pytest

from garden.test_incremental import CONSTRAINTS, RULES, THINGS, page_edit
from gardening import NEAR, Bot, ExportBot, changes
from smw_gardener.garden.state import upkeep
from smw_gardener.garden.state.database import stored_state


def counts(bot):
    """The rows of each table. The engine's relations count as one, since their numbers differ from state to state."""
    with closing(sqlite3.connect(bot.folder / "state" / "state.sqlite")) as db:
        names = [name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        rows = {name: db.execute(f"SELECT count(*) FROM {name}").fetchone()[0] for name in names}
        found = {name: count for name, count in rows.items() if not name[1:].isdigit()}
        found["rows"] = sum(rows.values()) - sum(found.values())
        found["bytes of notes"] = db.execute("SELECT sum(length(json)) FROM notes").fetchone()[0]
        return found | {name: db.execute(f"PRAGMA {name}").fetchone()[0] for name in ("page_count", "freelist_count")}


def tidy(bot):
    with stored_state(bot.folder / "state") as state:
        upkeep.tidy(state)


def churn(bot, rng, step):
    """Replaces pages, values, subobjects, categories and rules by as many others."""

    def text():
        return rng.randbytes(100).hex()

    bot.edit({title: None for title in bot.pages if f" {step - 1:03}" in title})
    now = f"{step:03}"
    for number in range(10):
        subobject = f"{{{{#subobject:|Note={text()}|Near=Mill}}}}"
        bot.edit({f"Item {now} {number}": f"[[Note::{text()}]] [[Near::Pond]] [[Category:Kind {now}]] {subobject}"})
    bot.edit({f"Category:Kind {now}": "[[Category:Thing]]"})
    bot.edit({f"Rule {now}": f"{{{{Gardener rule|name=on the wiki|rule=Listed_{now}(x) :- Thing(x).}}}}"})
    bot.rules(
        f"Seen_{now}(s) :- Note(s, _).",
        f"Lone(x) :- Thing(x), count{{y : Near(x, y), Seen_{now}(y)}} < 1.",
        f"Above_{now}(x, z) :- Above_{now}(x, y), Above_{now}(y, z).",
        constraints=[f":- Seen_{now}(x), not Owner(x, _)."],
    )


@pytest.mark.parametrize("command", [["run"], ["run", "--dry-run"]], ids=" ".join)
def test_a_wiki_of_steady_size_has_a_state_of_steady_size(tmp_path, command):
    rng, sizes = random.Random(1), []
    bot = ExportBot(tmp_path, NEAR | {"Property:Note": "[[Has type::Text]]"}, wiki_rules="all")
    for step in range(16):
        churn(bot, rng, step)
        assert bot.json(*command)["edits"]
        sizes.append(counts(bot))
        if step == 2:
            tidy(bot)
            early = counts(bot)
    assert max(size["page_count"] for size in sizes) <= upkeep.GROWTH * max(sizes[0]["page_count"], early["page_count"])
    assert any(later["terms"] < earlier["terms"] for earlier, later in pairwise(sizes[3:]))
    tidy(bot)
    late = counts(bot)
    for name in ("page_count", "bytes of notes"):
        assert late.pop(name) <= 1.05 * early.pop(name)
    assert late == early


def test_the_room_of_deleted_pages_goes_back_to_the_disk(tmp_path):
    rng = random.Random(1)
    notes = {f"Item {number}": f"[[Note::{rng.randbytes(4000).hex()}]]" for number in range(60)}
    bot = ExportBot(tmp_path, NEAR | notes | {"Property:Note": "[[Has type::Text]]"})
    bot("run")
    before = counts(bot)
    bot.edit(dict.fromkeys(notes))
    bot("run")
    after = counts(bot)
    assert (after["page_count"] < before["page_count"] / 3, after["freelist_count"]) == (True, 0)


def test_what_a_live_wiki_has_deleted_is_forgotten(mediawiki, tmp_path):
    mediawiki.fill({"Lamp": "[[Category:Light]]", "Torch": "[[Category:Light]]"})
    bot = Bot(tmp_path, mediawiki)
    bot.rules("Bright(x) :- Light(x).")
    bot("run")
    assert counts(bot)["own_edits"] == 2
    mediawiki.delete("Torch")
    bot("run")
    tidy(bot)
    assert counts(bot)["own_edits"] == 1
    assert changes(bot.json("run")) == {}


@pytest.mark.parametrize("seed", range(2))
def test_tidying_changes_no_result(seed, tmp_path):
    rng = random.Random(seed)
    bots = []
    for name in ("tidy", "untidy"):
        (tmp_path / name).mkdir()
        bots.append(ExportBot(tmp_path / name, {"Property:Size": "[[Has type::Number]]"}, show_reasons=False))
    for step in range(10):
        edits = [page_edit(rng) for _ in range(3 if step else 25)]
        if rng.random() < 0.5:
            edits.append({rng.choice(THINGS): "[[Category:K]] {{#subobject:part|P=A}} {{#invoke:Box|main}}"})
        rules, constraints, reports = rng.sample(RULES, 8), rng.sample(CONSTRAINTS, 2), []
        for bot in bots:
            for edit in edits:
                bot.edit(edit)
            if step % 3 == 0:
                bot.rules(*rules, constraints=constraints)
            report = bot.json("run")
            reports.append([bot.pages, *(report[key] for key in ("violations", "unwritten", "in_doubt", "problems"))])
        assert reports[0] == reports[1], f"step {step}"
        tidy(bots[0])
