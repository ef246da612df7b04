"""`ask`, `explain` and `check` work in the kept state, leave it as it was, and are in no pass's way."""

import os
import signal
import sqlite3
import subprocess
import sys
from contextlib import chdir, closing

import pytest

from export.exports import revision_xml, write
from gardening import NEAR, Bot, ExportBot, changes, problems
from smw_gardener import load_settings
from smw_gardener.answers import queries
from smw_gardener.garden.opening import consulted
from smw_gardener.garden.state import database
from smw_gardener.wiki.export.spool import Spool

QUESTIONS = [("ask", "[[Near::Mill]]"), ("explain", "Pond"), ("explain", "Pond", "Near::Sea"), ("check",)]
STUCK_QUESTION = """
import sys
from smw_gardener import load_settings
from smw_gardener.garden.opening import consulted
with consulted(load_settings()) as garden:
    db = garden.tables.state.db
    db.execute("PRAGMA cache_size = 5")  # so that what it changes reaches the disk
    db.execute("CREATE TABLE filler AS SELECT randomblob(1000000)")
    print(db.execute("PRAGMA database_list").fetchone()[2], flush=True)
    sys.stdin.readline()
    print(db.execute("SELECT count(*) FROM pages").fetchone()[0])
"""


@pytest.fixture
def bot(tmp_path):
    bot = ExportBot(tmp_path, NEAR)
    bot("run")
    bot.edit({"Weir": "[[Near::Mill]]"})
    return bot


@pytest.fixture
def work(monkeypatch):
    """Notes each copy of a database, each parsing of an export, and each hundred steps of SQLite."""
    done, connect, parse = [], sqlite3.connect, Spool.__init__

    class Watched(sqlite3.Connection):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            self.set_progress_handler(lambda: done.append("steps"), 100)

        def backup(self, target):
            done.append("copy")
            super().backup(target)

    def parsing(spool, path, **options):
        if path.name == "wiki.xml":
            done.append("parse")
        parse(spool, path, **options)

    monkeypatch.setattr(sqlite3, "connect", lambda *given, **options: connect(*given, factory=Watched, **options))
    monkeypatch.setattr(Spool, "__init__", parsing)
    return done


def content(bot):
    with closing(sqlite3.connect(bot.folder / "state" / "state.sqlite")) as db:
        assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        return list(db.iterdump())


def near_mill(bot, *options):
    return [row["title"] for row in bot.json("ask", "[[Near::Mill]]", *options)["results"]]


def stuck_question(bot):
    write(bot.folder / "wiki.xml", bot.pages)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    process = subprocess.Popen([sys.executable, "-c", STUCK_QUESTION], cwd=bot.folder, **pipes)
    assert process.stdout.readline().strip().endswith("state.sqlite")
    return process


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_question_copies_nothing_and_changes_nothing(bot, work, question):
    before = content(bot)
    assert bot(*question).code == 0
    assert "copy" not in work and content(bot) == before
    assert changes(bot.json("run")) == {"Mill": ["+Near::Weir"]}


def test_a_question_that_fails_changes_nothing(bot):
    before = content(bot)
    bot.rules("Size(x, n) :- n = count(y: Size(x, y)), Near(x, _).")
    assert bot("check").code == 2 and content(bot) == before


def test_a_question_that_is_killed_changes_nothing(bot):
    before = content(bot)
    with stuck_question(bot) as process:
        assert (bot.folder / "state" / "state.sqlite-wal").stat().st_size > 500_000
        process.send_signal(signal.SIGKILL)
    assert content(bot) == before
    assert changes(bot.json("run")) == {"Mill": ["+Near::Weir"]}


def test_nothing_is_committed_after_sqlite_has_ended_the_transaction(bot):
    before = content(bot)
    with chdir(bot.folder), consulted(load_settings()) as garden:
        garden.tables.state.db.rollback()
        with pytest.raises(sqlite3.OperationalError):
            queries.ask(garden.reasoner, "[[Near::Mill]]")
    assert content(bot) == before


def test_a_question_beside_a_pass_takes_a_copy(bot, work):
    with database.locked(bot.folder / "state"):
        assert near_mill(bot) == ["Pond", "Weir"]
    assert work.count("copy") == 1


def test_passes_and_questions_go_on_beside_a_question_that_does_not_end(bot):
    with stuck_question(bot) as process:
        assert near_mill(bot) == ["Pond", "Weir"]
        result = bot.json("run")
        assert changes(result) == {"Mill": ["+Near::Weir"]} and result["stats"]["pages_read"] < 4
        after = content(bot)
        assert process.communicate("\n")[0] == "4\n" and process.returncode == 0
    assert content(bot) == after and not any("filler" in line for line in after)


def test_a_dry_run_keeps_its_plan_beside_a_question_that_does_not_end(tmp_path):
    bot = ExportBot(tmp_path, NEAR)
    bot("check")
    bot.edit({"Weir": "[[Near::Mill]]"})
    with stuck_question(bot) as process:
        assert bot.json("run", "--dry-run")["stats"]["pages_read"] == 1
        process.communicate("\n")
    assert bot.json("run", "--dry-run")["stats"]["pages_read"] == 0


def test_a_folder_that_is_read_only_is_copied_from(bot, work, monkeypatch):
    monkeypatch.setattr(os, "access", lambda path, mode: mode != os.W_OK)  # as root may write anywhere
    assert near_mill(bot) == ["Pond", "Weir"] and work.count("copy") == 1


@pytest.mark.parametrize("first", [("check",), ("run", "--dry-run"), ("run",)])
def test_an_export_that_the_state_has_read_is_not_parsed(tmp_path, work, first):
    lists = {"Property:Kind": "[[Allows value list::Kinds]]", "MediaWiki:Smw allows list Kinds": "* Big"}
    write(tmp_path / "wiki.xml", NEAR | lists | {"Weir": "{{Lost}} [[Kind::Big]] [[Kind::Odd]]"}, language="de")
    bot = Bot(tmp_path)
    bot.configure(wiki="wiki.xml", output="out.xml", state="state")
    bot(*first)
    if first == ("run",):
        (tmp_path / "out.xml").replace(tmp_path / "wiki.xml")
    for number, question in enumerate(QUESTIONS):
        anew = bot(*question, "--state", f"new-{number}")
        work.clear()
        assert bot(*question) == anew and not {"parse", "copy"} & set(work)
    assert "Lost" in problems(bot("check", "--json").json)


def test_another_file_or_setting_is_read_anew(tmp_path):
    path, bot = write(tmp_path / "wiki.xml", NEAR | {"Store:Hut": "[[Near::Mill]]"}), Bot(tmp_path)
    bot.configure(wiki="wiki.xml", state="state")
    assert near_mill(bot) == ["Store:Hut", "Pond"]
    bot.configure(semantic_namespaces=["Main"])
    assert near_mill(bot) == ["Pond"]
    bot.configure(semantic_namespaces=[])
    before = path.stat()
    path.write_text(path.read_text().replace("Near::Pond", "Near::Pool"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert near_mill(bot) == ["Store:Hut", "Pool"]


def test_explain_gets_the_newest_text_of_a_page_that_an_export_holds_twice(tmp_path):
    newer = f"<page><title>Pond</title>{revision_xml('Water.', 2, '2021-01-01T00:00:00Z')}</page>"
    write(tmp_path / "wiki.xml", NEAR | {"Pond": "{{nobots}}"}, raw=newer)
    bot = Bot(tmp_path)
    bot.configure(wiki="wiki.xml", state="state")
    first = bot("explain", "Pond")
    assert "Mill" in first.out and bot("explain", "Pond") == first


def test_the_input_of_a_pass_that_saved_is_read_anew(tmp_path):
    write(tmp_path / "wiki.xml", NEAR)
    bot = Bot(tmp_path)
    bot.configure(wiki="wiki.xml", output="out.xml", state="state")
    bot("run")
    assert bot.json("check")["stats"]["pages_read"] == 1


@pytest.mark.parametrize("first", ["check", "run"])
def test_the_work_of_a_question_does_not_grow_with_the_wiki(tmp_path, work, first):
    steps = []
    for size in (20, 600):
        (folder := tmp_path / str(size)).mkdir()
        others = {f"Town {i}": f"[[Category:Town]] [[Near::Town {i ^ 1}]] [[In::Land {i}]]" for i in range(size)}
        write(folder / "wiki.xml", NEAR | others | {"Pond": "[[Near::Mill]]"})
        bot = Bot(folder)
        bot.configure(wiki="wiki.xml", output="out.xml", state="state")
        bot(first)
        work.clear()
        assert [bot(*question).code for question in QUESTIONS] == [0] * len(QUESTIONS)
        steps.append(len(work))
    assert steps[1] <= steps[0] + 10
