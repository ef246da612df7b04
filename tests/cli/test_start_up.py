"""A run from cron loads only what it needs."""

import os
import subprocess
import sys

from export.exports import write
from gardening import NEAR, Bot, ExportBot, changes
from smw_gardener.model.messages import sources
from smw_gardener.syntax.lp import grammar

LISTING = """
import atexit, sys
atexit.register(lambda: print(*sys.modules))
from smw_gardener.cli.main import main
main()
"""
SLOW = {"fluent", "babel", "duckdb", "clingo", "numpy", "jinja2", "rich.progress", "smw_gardener.cli.commands.init"}


def modules_of_a_run(bot):
    words = [sys.executable, "-c", LISTING, "run", "--quiet"]
    done = subprocess.run(words, cwd=bot.folder, env=os.environ | bot.env, capture_output=True, text=True, check=True)
    return set(done.stdout.split())


def test_an_idle_run_imports_nothing_slow(tmp_path):
    write(tmp_path / "wiki.xml", NEAR | {"Pond": "[[Near::Mill]]"})
    bot = Bot(tmp_path)
    bot.configure(wiki="wiki.xml", output="out.xml", state="state")
    modules = modules_of_a_run(bot)
    assert "smw_gardener.garden.passes" in modules and not modules & SLOW


def test_a_live_run_imports_nothing_for_exports(tmp_path, smw):
    modules = modules_of_a_run(Bot(tmp_path, smw))
    assert "pywikibot" in modules and not modules & {*SLOW, "smw_gardener.wiki.export"}


def test_a_kept_state_spares_parsing_the_rules_that_it_knows(tmp_path, monkeypatch):
    bot, parsed, parse = ExportBot(tmp_path, NEAR), [], grammar._tree
    known, new = "Wet(x) :- Near(x, Pond), not Dry(x), n = count{y: Near(x, y)}, n > 0.", "Damp(x) :- Wet(x)."
    bot.rules(known)
    monkeypatch.setattr("smw_gardener.syntax.compiler.rule_file._last", [])  # as in a new process
    bot("run")
    monkeypatch.setattr(grammar, "_tree", lambda text: parsed.append(text) or parse(text))
    monkeypatch.setattr("smw_gardener.syntax.compiler.rule_file._last", [])
    assert bot.json("run", "--state", "other")["edits"] == [] and len(parsed) > 20
    parsed.clear()
    monkeypatch.setattr("smw_gardener.syntax.compiler.rule_file._last", [])
    bot.rules(known, new)
    assert changes(bot.json("run")) == {"Mill": ["+Category:Damp"]} and parsed == [new]
    bot.rules(new)
    bot("run")
    bot.rules(known, new)
    bot("run")
    assert parsed == [new, known]


def test_a_plain_message_reads_as_fluent_reads_it():
    entries = [(source, *entry) for source in sources.shipped().values() for entry in source.entries.items()]
    plain = [(source, name, text) for source, name, text in entries if sources._PLAIN.fullmatch(text)]
    assert len(plain) > len(entries) / 2
    for source, name, text in plain:
        bundle = sources._bundle(source.code, text)
        said, faults = bundle.format_pattern(bundle.get_message(name).value, {})
        assert not faults and source.pieces(name) == tuple(said.split(sources._GAP))
