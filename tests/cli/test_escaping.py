"""No value can drive a terminal, or turn a line around."""

import csv
import io
import os
import pty
import re
from contextlib import suppress
from pathlib import Path

import pytest
from pyoxigraph import RdfFormat, parse

import smw_gardener
from gardening import ExportBot

VALUE = "a\x9b31m\u202eb\u2066c\u061cd\u200fe"
SHOWN = r"a\u009b31m\u202eb\u2066c\u061cd\u200fe"
UNSAFE = re.compile("[\x9b\u202e\u2066\u061c\u200f]")
QUERY = "[[Words::+]] |?Words"


@pytest.fixture
def bot(tmp_path):
    bot = ExportBot(tmp_path, {"Property:Words": "[[Has type::Code]]", "Club": "[[Category:Club]]"})
    bot.rules(f'Words(x, "{VALUE}") :- Club(x).')
    return bot


@pytest.mark.parametrize(
    "words",
    [
        ("run", "--dry-run"),
        ("run",),
        ("run", "--json"),
        ("explain", "Club"),
        ("ask", QUERY),
        ("ask", QUERY, "--format", "csv"),
        ("ask", QUERY, "--json"),
    ],
)
def test_every_command_spells_them_out(bot, words):
    done = bot(*words)
    assert SHOWN in done.out + done.err
    assert not UNSAFE.search(done.out + done.err)


def test_json_still_reads_back_as_the_value(bot):
    assert bot.json("ask", QUERY)["results"][0]["printouts"] == {"Words": [VALUE]}


def test_a_heading_in_csv_is_escaped_and_other_scripts_are_not(bot):
    hebrew = "שלום, Zoë"
    bot.rules(f'Words(x, "{hebrew}") :- Club(x).')
    out = bot("ask", "[[Words::+]] |?Words=a\x1b[2J\rb", "--format", "csv").out
    assert list(csv.reader(io.StringIO(out))) == [["Page", r"a\u001b[2J\u000db"], ["Club", hebrew]]


def test_rdf_at_a_terminal_is_escaped_and_still_the_same_rdf(bot):
    bot("check")
    ours, theirs = pty.openpty()
    shown = b""
    with bot.start("export", stdout=theirs):
        os.close(theirs)
        with suppress(OSError):
            while chunk := os.read(ours, 65536):
                shown += chunk
    os.close(ours)
    assert not UNSAFE.search(shown.decode())
    assert VALUE in {quad.object.value for quad in parse(shown, RdfFormat.TRIG)}


def test_only_the_modules_that_escape_write_to_the_terminal():
    package = Path(smw_gardener.__file__).parent
    writes = re.compile(r"(?<![\w.])print\(|\b(?:out|aside|console)\.print\(|typer\.s?echo|sys\.std(?:out|err)\b")
    writers = {str(path.relative_to(package)) for path in package.rglob("*.py") if writes.search(path.read_text())}
    assert writers == {"cli/main.py", "report/terminal.py", "report/as_json.py", "report/results.py"}
