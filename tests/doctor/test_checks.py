"""What `doctor` says of the connection, the account, the server and an export."""

import pytest

from gardening import NEAR, Bot, ExportBot
from servers import BOT


def findings(report, check):
    """The outcome of each finding of a check, with its words."""
    return [
        (finding["outcome"], " ".join([finding["message"], *finding["examples"], finding["remedy"]]))
        for finding in report["findings"]
        if finding["check"] == check
    ]


def has(report, check, outcome, *words):
    return any(outcome == found and all(word in text for word in words) for found, text in findings(report, check))


def test_a_refused_login_is_a_finding(mediawiki, tmp_path):
    bot = Bot(tmp_path, mediawiki)
    bot.env["SMW_GARDENER_PASSWORD"] = "not the password"
    report = bot.json("doctor", code=3)
    assert has(report, "connection", "error", "Could not log in", "Special:BotPasswords")
    assert (report["ok"], "not the password" in str(report)) == (False, False)


def test_a_wiki_that_fails_midway_keeps_the_earlier_findings(mediawiki, proxy_to, tmp_path):
    proxy, bot = proxy_to(mediawiki), Bot(tmp_path, mediawiki, retries=0)
    bot.configure(wiki=proxy.api_url)
    proxy.fail(503, lambda request: request.params.get("list") == "allpages", times=None)
    report = bot.json("doctor", code=3)
    assert has(report, "login", "ok")
    assert has(report, "connection", "error", "HTTP 503")


def test_no_wiki_is_bad_input(tmp_path):
    done = Bot(tmp_path)("doctor")
    assert (done.code, "No wiki is named" in done.err) == (2, True)


def test_rights(mediawiki, tmp_path):
    mediawiki.fill({"Help:Mill": "[[Near::Pond]]", "Pond": "[[Near::Brook]]"})
    mediawiki.configure("$wgNamespaceProtection[NS_HELP] = ['protect'];")
    bot = Bot(tmp_path, mediawiki)
    report = bot.json("doctor")
    assert has(report, "rights", "warning", "Help:Mill", "$wgNamespaceProtection")
    assert not has(report, "rights", "warning", "Pond")
    mediawiki.api("block", user=BOT[0], expiry="infinite")
    assert has(bot.json("doctor", code=3), "rights", "error", "blocked", "Special:Unblock")


def test_the_rate_limit_is_held_against_the_delay(mediawiki, tmp_path):
    mediawiki.configure(
        "$wgRateLimits = ['edit' => ['user' => [5, 60], 'bot' => [10, 60]], 'purge' => ['user' => [3, 9]]];"
    )
    bot = Bot(tmp_path, mediawiki, edit_delay=1)
    report = bot.json("doctor")
    assert has(report, "rate limits", "warning", "10 edits in 60 seconds", "Set edit_delay to 6 or more")
    assert has(report, "rate limits", "ok", "purge 3 pages in 9 seconds")
    bot.configure(edit_delay=6)
    assert not has(bot.json("doctor"), "rate limits", "warning")


def test_jobs_and_a_stale_cache(new_wiki, tmp_path):
    wiki = new_wiki(apcu=True)
    wiki.put("Property:Size", "[[Has type::Number]]")
    bot = Bot(tmp_path, wiki)
    assert has(bot.json("doctor"), "job queue", "warning", "Property:Size", "runJobs.php")
    wiki.put("Ely", "[[Size::20]]")
    wiki.run_jobs()
    assert has(bot.json("doctor", code=1), "caches", "mismatch", "Property:Size", "Purge")
    assert "Purged the pages" in bot("init", wiki.url, "--install").out
    assert wiki.browse("Ely")["Size"] == ["20"]
    assert "has the present type" in bot("init", wiki.url).out


@pytest.mark.parametrize(
    ("name", "right", "outcome", "words"),
    [
        ("Moderation", "", "error", "skip-moderation"),
        ("Moderation", "skip-moderation", "ok", "has the right"),
        ("Moderation", "rollback", "ok", "has the right"),
        ("Flagged Revisions", "", "warning", "autoreview"),
        ("FlaggedRevs", "autoreview", "ok", "has the right"),
        ("FlaggedRevs", "autoreview", "warning", "infers from edits that await review"),
        ("Approved Revs", "approverevisions", "warning", "nobody has reviewed"),
        ("Semantic ACL", "", "warning", "hide pages"),
        ("Translate", "", "warning", "except_titles"),
    ],
)
def test_extensions_are_known_by_name(mediawiki, tmp_path, name, right, outcome, words):
    mediawiki.configure(f"$wgExtensionCredits['other'][] = ['name' => '{name}'];")
    if right:
        mediawiki.configure(f"$wgGroupPermissions['bot']['{right}'] = $wgGrantPermissions['basic']['{right}'] = true;")
    assert has(Bot(tmp_path, mediawiki)("doctor", "--json").json, "extensions", outcome, name, words)


def test_installed_extensions(new_wiki, tmp_path):
    wiki = new_wiki(smw=False, extensions=("AbuseFilter", "ConfirmEdit"))
    bot = Bot(tmp_path, wiki)
    assert [outcome for outcome, _ in findings(bot.json("doctor"), "extensions")] == ["warning", "ok"]
    wiki.configure("$wgRevokePermissions['bot']['skipcaptcha'] = true;")
    assert has(bot.json("doctor"), "extensions", "warning", "captcha")


def test_an_export(tmp_path):
    pages = NEAR | {"Property:Size": "[[Has type::Number]]", "Ely": "{{#invoke:Town|facts}}"}
    bot = ExportBot(tmp_path, pages)
    report = bot.json("doctor")
    assert has(report, "reading", "ok", "3 facts on 5 pages")
    assert has(report, "reading", "warning", "may state more", "Ely")
    assert has(report, "reading", "warning", "read no value", "Property:Size")
    assert has(report, "answers", "warning", "no store")
    assert bot.pages == pages


def test_a_refused_name_has_its_whole_remedy(tmp_path):
    report = ExportBot(tmp_path, {"Dam": "[[Dam.Height::3]]"}).json("doctor")
    (finding,) = [finding for finding in report["findings"] if "SMW refuses" in finding["message"]]
    assert finding["remedy"].startswith("Choose a name")
