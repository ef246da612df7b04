import os
import pty
import subprocess
from contextlib import suppress

from gardening import COMMAND, NEAR, ExportBot

HOSTILE = "[bold]x[/bold] \x9b31m :smile:"


def test_a_dry_run_shows_diffs_and_findings_as_text(tmp_path):
    bot = ExportBot(tmp_path, NEAR | {"Pond": HOSTILE, "Weir": "[[Near::Nowhere]]"})
    bot.rules(constraints=[":- Near(x, Pond)."])
    out = bot("run", "--dry-run").out
    assert " [bold]x[/bold] \\u009b31m :smile:\n" in out
    assert "\n+{{#set:Near=Mill}}\n" in out
    assert "Nowhere: Near::Weir (the page does not exist)" in out
    assert out.endswith("Dry run: 2 pages would change (1 fact added, 0 removed); 1 violation; 1 unwritten.\n")


def test_a_terminal_gets_colours(tmp_path):
    ExportBot(tmp_path, NEAR)("check")
    ours, theirs = pty.openpty()
    env = {name: value for name, value in os.environ.items() if name != "NO_COLOR"} | {"TERM": "xterm"}
    with subprocess.Popen([*COMMAND, "run", "--dry-run"], cwd=tmp_path, stdout=theirs, stderr=theirs, env=env):
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while chunk := os.read(ours, 4096):
                shown += chunk
    os.close(ours)
    assert b"\x1b[32m+{{#set:Near=Mill}}" in shown


def test_check_exits_with_1_for_violations_and_run_with_0(tmp_path):
    bot = ExportBot(tmp_path, NEAR)
    assert bot("check") == (0, "No violations.\n", "")
    bot.rules(constraints=[":- Near(x, Pond)."])
    assert [violation["title"] for violation in bot.json("check", code=1)["violations"]] == ["Mill"]
    assert bot("check", "Pond").code == 0
    assert bot("run", "--quiet") == (0, "", "")


def test_explain_suggests_a_name_and_keeps_to_its_page(tmp_path):
    done = ExportBot(tmp_path, NEAR | {"Weir": "{{Missing}}"})("explain", "Pond", "Naer::Mill")
    assert 'The wiki has no Property:Naer. Did you mean "Near"?' in done.err
    assert ("1 other problem" in done.err, "Missing" in done.err) == (True, False)
