"""Which protection earns the rules on a page trust."""

import time
from contextlib import closing

import pytest

from gardening import Bot, changes, problems
from smw_gardener.garden import passes
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect
from smw_gardener.wiki.live.api import seconds

RULE = "{{Gardener rule|name=mine|if=[[Category:Task]]|then=[[Category:Mine]]}}"
TASK = {"Paint": "[[Category:Task]]"}
EXPIRE = "UPDATE page_restrictions SET pr_expiry = '20200101000000'"


def trust_findings(bot):
    found = [each for each in bot.json("doctor")["findings"] if each["check"] == "trust"]
    return "\n".join(f"{each['outcome']}: {each['message']} {each['examples']}" for each in found)


@pytest.mark.parametrize("protected", ["Rules", "Cascading"])
def test_a_protection_that_has_expired_earns_no_trust_and_bars_no_edit(mediawiki, tmp_path, protected):
    mediawiki.fill(TASK | {"Rules": RULE, "Cascading": "{{:Rules}}"})
    mediawiki.protect(protected, cascade=True)
    mediawiki.sql(EXPIRE)
    assert mediawiki.query(titles="Rules", prop="info", inprop="protection")["pages"][0]["protection"]
    bot = Bot(tmp_path, mediawiki)
    assert changes(bot.json("run")) == {"Rules": []}
    assert "not in force" in mediawiki.text("Rules")
    assert "warning: Rules stand on 1 page with no protection" in trust_findings(bot)


def test_a_protection_that_expires_between_passes_with_no_edit(mediawiki, tmp_path):
    mediawiki.fill(TASK | {"Rules": RULE})
    bot = Bot(tmp_path, mediawiki)
    bot.json("run")
    lasting = 4
    while True:  # a busy machine may take longer over the pass than the protection lasts
        reply = mediawiki.api("protect", title="Rules", protections="edit=sysop", expiry=f"{lasting} seconds")
        end = seconds(reply["protect"]["protections"][0]["expiry"])
        bot.json("run")
        if time.time() < end:
            break
        lasting *= 2
    assert "Category:Mine" in mediawiki.text("Paint")
    time.sleep(max(0, end + 1 - time.time()))
    assert changes(bot.json("run"))["Paint"] == ["-Category:Mine"]
    assert bot.json("run")["stats"]["pages_read"] == 0


def test_doctor_warns_of_a_protection_that_will_expire(mediawiki, tmp_path):
    mediawiki.fill({"Rules": RULE})
    mediawiki.api("protect", title="Rules", protections="edit=sysop", expiry="2099-01-01T00:00:00Z")
    found = trust_findings(Bot(tmp_path, mediawiki))
    assert ("will expire" in found, "Rules: 2099-01-01T00:00:00Z" in found) == (True, True)


def test_a_namespaces_protection_counts_unless_every_account_has_its_right(mediawiki, tmp_path):
    mediawiki.fill(TASK | {"Help:Rules": RULE})
    bot = Bot(tmp_path, mediawiki, max_reverts=9)
    for rights, counts in [
        ("[ 'protect' ]", True),
        ("[ 'edit' ]", False),
        ("[ 'edit', 'editinterface' ]", True),
        ("'editsemiprotected'", False),
    ]:
        mediawiki.configure(f"$wgNamespaceProtection[NS_HELP] = {rights};")
        report = bot("run", "--json").json
        assert ("Category:Mine" in mediawiki.text("Paint"), "not in force" in problems(report)) == (counts, not counts)
        assert ("ok: The namespace Help is protected" in trust_findings(bot)) == counts


def test_a_daemon_notices_at_once_that_a_namespace_is_no_longer_protected(mediawiki, tmp_path, monkeypatch):
    mediawiki.fill(TASK | {"Help:Rules": RULE})
    mediawiki.configure("$wgNamespaceProtection[NS_HELP] = [ 'protect' ];")
    for name, value in mediawiki.env.items():
        monkeypatch.setenv(name, value)
    settings = Settings(wiki=mediawiki.api_url, state=tmp_path, edit_delay=0)
    with closing(connect(settings, saving=True)) as connection:
        passes.run(settings, connection=lambda: connection)
        assert "Category:Mine" in mediawiki.text("Paint")
        mediawiki.configure("unset( $wgNamespaceProtection[NS_HELP] );")
        passes.run(settings, connection=lambda: connection)
    assert "Category:Mine" not in mediawiki.text("Paint")
