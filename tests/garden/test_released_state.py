"""A state and a gardened wiki that version 0.1.0 wrote open with no edit and no loss."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from gardening import Bot, changes, reasons
from smw_gardener.garden.state.database import stored_state
from smw_gardener.garden.state.upkeep import tidy

RELEASED = Path(__file__).parent / "released"


@pytest.fixture
def bot(tmp_path):
    shutil.copytree(RELEASED, tmp_path, dirs_exist_ok=True)
    (tmp_path / "state").mkdir()
    with closing(sqlite3.connect(tmp_path / "state" / "state.sqlite")) as db:
        db.executescript((RELEASED / "state.sql").read_text(encoding="utf-8"))
    bot = Bot(tmp_path)
    bot.configure(wiki="wiki.xml", rules=["rules.yaml"], state="state", output="out.xml", reconcile_every=0)
    return bot


def time_of_last_full_read(bot):
    with closing(sqlite3.connect(bot.folder / "state" / "state.sqlite")) as db:
        return db.execute("SELECT json FROM notes WHERE name = 'reconciled'").fetchall()


def test_it_is_kept_and_causes_no_edit(bot):
    before = time_of_last_full_read(bot)
    report = bot.json("run")
    assert (report["edits"], report["problems"]) == ([], [])
    assert [violation["title"] for violation in report["violations"]] == ["Barn"]
    assert reasons(report) == {"Nowhere": "the page does not exist"}
    assert time_of_last_full_read(bot) == before != []


def test_it_can_be_tidied(bot):
    bot("run")
    with stored_state(bot.folder / "state") as state:
        tidy(state)
    report = bot.json("run")
    assert (report["edits"], [violation["title"] for violation in report["violations"]]) == ([], ["Barn"])


def test_what_it_inferred_can_be_explained(bot):
    proof = bot.json("explain", "Pond", "Near::Barn")
    assert (proof["status"], proof["written"]) == ("inferred", True)


def test_what_it_inferred_is_retracted_when_the_reason_goes(bot):
    wiki = bot.folder / "wiki.xml"
    text = wiki.read_text(encoding="utf-8").replace("[[Near::Pond]] ", "").replace("Height=4", "Height=6")
    wiki.write_text(text, encoding="utf-8")
    assert changes(bot.json("run")) == {"Mill": ["-#wheel: Category:Low"], "Pond": ["-Near::Mill"]}
