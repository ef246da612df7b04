"""The state is a cache: whatever happens to it, the wiki ends up right."""

import resource
import sqlite3
from contextlib import closing

import pytest

from export.exports import write
from gardening import NEAR, ExportBot, changes, problems
from smw_gardener.garden.state.database import locked


@pytest.fixture
def bot(tmp_path):
    bot = ExportBot(tmp_path, NEAR)
    bot("run")
    bot.edit({"Weir": "[[Near::Mill]]"})
    return bot


def sql(bot, statement):
    with closing(sqlite3.connect(bot.folder / "state" / "state.sqlite")) as db, db:
        db.execute(statement)


def files(bot):
    return {path.name: path.read_bytes() for path in (bot.folder / "state").iterdir()}


def test_only_changed_pages_are_read(bot):
    bot("run")
    bot("run")
    assert bot.json("run")["stats"]["pages_read"] == 0
    bot.edit({"Weir": "A weir."})
    assert bot.json("run")["stats"]["pages_read"] == 1
    assert bot.json("run", "--full")["stats"]["pages_read"] == 4


def test_reading_commands_leave_it_as_it_is_and_work_beside_a_pass(bot):
    before = files(bot)
    with locked(bot.folder / "state"):
        assert changes(bot.json("run", "--dry-run")) == {"Mill": ["+Near::Weir"]}
        assert bot("check").code == 0
    assert files(bot) == before
    assert changes(bot.json("run")) == {"Mill": ["+Near::Weir"]}


def test_a_first_dry_run_spares_the_run_its_reading_but_no_edit(tmp_path):
    bot = ExportBot(tmp_path, NEAR, reconcile_every=0)
    bot("run", "--dry-run")
    report = bot.json("run")
    assert (changes(report), report["stats"]["pages_read"]) == ({"Pond": ["+Near::Mill"]}, 0)


@pytest.mark.parametrize("command", ["run", "undo"])
def test_two_writing_passes_never_overlap(bot, command):
    with locked(bot.folder / "state"):
        done = bot(command)
    assert (done.code, "Another pass is running" in done.err) == (3, True)


@pytest.mark.parametrize("damage", ["garbage", "truncated", "holes", "bad record"])
def test_a_damaged_state_is_made_anew(bot, damage):
    path = bot.folder / "state" / "state.sqlite"
    data = path.read_bytes()
    if damage == "bad record":
        sql(bot, "UPDATE pages SET reading = '{\"facts\": 1'")
    else:
        half = len(data) // 2
        path.write_bytes(
            {"garbage": b"x" * 9999, "truncated": data[:half], "holes": data[:8192].ljust(len(data))}[damage]
        )
    for words in (["--dry-run"], []):
        report = bot.json("run", *words)
        assert changes(report) == {"Mill": ["+Near::Weir"]}
        assert "damaged" in problems(report)
    assert bot.json("run")["problems"] == []


def test_a_state_of_a_newer_format_is_refused_and_kept(bot):
    sql(bot, "PRAGMA user_version = 999")
    done = bot("run")
    assert (done.code, "a newer smw-gardener" in done.err) == (2, True)
    assert files(bot)["state.sqlite"]


def test_a_state_knows_its_wiki(bot):
    other = write(bot.folder / "other.xml", {"Pond": "Water."})
    other.write_text(other.read_text().replace("example.org", "example.net").replace("Mills", "Other"))
    done = bot("run", "--wiki", other, "--state", "state", "--output", "out.xml")
    assert done.code == 2
    assert 'belongs to an export of "Mills"' in done.err


def test_a_refused_rule_changes_nothing_and_loses_nothing(bot):
    bot.rules("Near(x, z) :- Near(x, y).")
    assert bot("run").code == 2
    assert "no condition gives it a value" in bot("status").out
    bot.rules()
    assert changes(bot.json("run")) == {"Mill": ["+Near::Weir"]}


def test_a_full_disk_is_a_clear_exit(bot):
    bot.edit({f"Page {i}": f"[[Near::Place {i}]] [[Near::Spot {i}]]" for i in range(2000)})
    write(bot.folder / "wiki.xml", bot.pages)
    process = bot.start("run", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (600_000, 600_000)))
    error = process.communicate()[1]
    assert (process.returncode, "Free some" in error, "Traceback" in error) == (3, True, False), error
    assert changes(bot.json("run")) == {"Mill": ["+Near::Weir"]}
