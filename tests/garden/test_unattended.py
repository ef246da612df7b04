"""The command as a process that nobody watches, on a real MediaWiki."""

import itertools
import re
import signal
import time

import pytest

from gardening import BLOCK, NEAR, Bot

_PATIENCE = 120


def wait_until(condition):
    deadline = time.monotonic() + _PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_watch_follows_changes_outlasts_faults_and_stops_on_sigterm(mediawiki, proxy_to, tmp_path):
    mediawiki.fill(NEAR)
    proxy, bot = proxy_to(mediawiki), Bot(tmp_path, mediawiki, retries=0)
    bot.configure(wiki=proxy.api_url)
    assert "no pass has ended yet" in bot("status").out
    with (tmp_path / "log").open("w") as log, bot.start("watch", "--interval", "0.2", stderr=log) as daemon:
        try:
            wait_until(lambda: BLOCK.search(mediawiki.text("Pond")) and bot("status").code == 0)
            assert [result["title"] for result in bot.json("ask", "[[Near::Mill]]")["results"]] == ["Pond"]

            proxy.fail(503, times=None)
            wait_until(lambda: bot("status").code == 1)
            mediawiki.put("Mill", "A mill.")
            proxy.reset()
            wait_until(lambda: mediawiki.text("Pond") == "Water.")

            bot.rules("Wet(x) :- Oops(")
            wait_until(lambda: "rules.yaml" in bot("status").out)
            bot.rules("Wet(Pond).")
            wait_until(lambda: "Category:Wet" in mediawiki.text("Pond"))
        finally:
            daemon.send_signal(signal.SIGTERM)
    lines = (tmp_path / "log").read_text().splitlines()
    assert daemon.returncode == 0
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT[\d:]{8}Z INFO Stopped\.", lines[-1])
    assert any("Trying again in 0.4 s" in line for line in lines)
    assert not re.search(f"\x1b|Traceback|{mediawiki.password}", "".join(lines))
    assert mediawiki.edit_count() == 3


def test_watch_refuses_to_start_with_a_bad_rule(mediawiki, tmp_path):
    bot = Bot(tmp_path, mediawiki)
    bot.rules("Wet(x) :- Oops(")
    assert bot("watch").code == 2


def test_status_fails_when_the_last_good_pass_is_old(mediawiki, tmp_path):
    bot = Bot(tmp_path, mediawiki)
    bot("run")
    assert bot.json("status")["ok"]
    assert "no pass has succeeded for" in bot.json("status", "--max-lag", "0.000001", code=1)["faults"][0]


@pytest.mark.parametrize("is_served", [False, True])
def test_kill_9_at_each_request_loses_nothing_and_repeats_no_save(mediawiki, proxy_to, tmp_path, is_served):
    """Each pass gets one request further than the last, and goes on from the state that the last one left."""
    mediawiki.fill(NEAR | {"Barn": "A barn.", "Weir": "A weir."})
    proxy, bot = proxy_to(mediawiki), Bot(tmp_path, mediawiki)
    bot.configure(wiki=proxy.api_url)
    bot("run")
    mediawiki.put("Mill", "[[Near::Barn]] [[Near::Weir]]")
    for limit in itertools.count(4):
        proxy.reset()
        with bot.start("run") as process:

            def kill(forward, process=process):
                if is_served:
                    forward()
                process.kill()

            proxy.intercept(kill, lambda _, limit=limit: len(proxy.requests) >= limit)
            process.communicate()
        if process.returncode == 0:
            break
        assert process.returncode == -signal.SIGKILL
    assert limit > 6
    assert [bool(BLOCK.search(mediawiki.text(title))) for title in ("Pond", "Barn", "Weir")] == [False, True, True]
    assert mediawiki.edit_count() == 4
