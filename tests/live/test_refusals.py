"""What a wiki or its web server refuses costs one page, and no more."""

import pytest

from gardening import Bot, changes, problems, reasons
from live.mirror import Mirror, connect
from smw_gardener.wiki.live import rate_limits

NEAR = {
    "Property:Near": "[[Has characteristic::Symmetric]]",
    "Hub": "[[Near::Annals]] [[Near::Brook]]",
    "Annals": "Old.",
    "Brook": "Short.",
}
RUSSIAN = "Длинный текст страницы, ещё и ещё.\n"
SIZE_LIMIT = "if ( ( $_SERVER['CONTENT_LENGTH'] ?? 0 ) > 30000 ) { http_response_code( 413 ); exit( 'Too large' ); }"
# As Translate keeps everyone from a translation.
TRANSLATION = """$wgHooks['getUserPermissionsErrorsExpensive'][] = function ( $title, $user, $action, &$result ) {
    if ( $action !== 'edit' || $title->getText() !== 'Annals' ) { return true; }
    $result = [ 'tpt-target-page' ]; return false; };"""
SECOND_SLOT = """$wgHooks['MediaWikiServices'][] = function ( $s ) { $s->addServiceManipulator( 'SlotRoleRegistry',
    function ( $r ) { $r->defineRoleWithModel( 'header', 'wikitext' ); } ); };"""


@pytest.fixture
def wiki(mediawiki):
    mediawiki.import_pages(NEAR)
    return mediawiki


def statuses(report):
    return {edit["title"]: edit["status"] for edit in report["edits"]}


def sends_annals(request):
    return request.params.get("title") == "Annals" and "text" in request.params


@pytest.mark.parametrize(
    ("fault", "more"),
    [(413, ""), (403, ""), (500, ""), ("html", ""), ("hang up", ""), (403, "[[Brook|]]"), (500, "[[Brook|]]")],
)
def test_a_request_that_the_web_server_refuses_fails_its_page(wiki, proxy_to, tmp_path, fault, more):
    """With `more`, the text is first sent for a trial of what saving would make of it."""
    wiki.put("Annals", f"Older. <nowiki>{more}</nowiki>")
    proxy = proxy_to(wiki)
    if fault == "hang up":
        proxy.intercept(lambda forward: None, sends_annals, times=None)
    else:
        proxy.fail(fault, sends_annals, times=None)
    bot = Bot(tmp_path, wiki, retries=1)
    bot.configure(wiki=proxy.api_url)
    report = bot.json("run", code=3)
    assert statuses(report) == {"Annals": "failed", "Brook": "saved"}
    assert problems(report).startswith("Annals: Not saved: ")
    proxy.reset()
    assert statuses(bot.json("run")) == {"Annals": "saved"}


def test_a_wiki_that_fails_on_every_save_is_given_up(wiki, proxy_to, tmp_path):
    wiki.import_pages({f"Ford {number}": "[[Near::Ford 0]] [[Near::Hub]]" for number in range(1, 3)} | {"Ford 0": "."})
    wiki.import_pages({"Mill": "[[Near::Ford 1]]"})
    proxy = proxy_to(wiki)
    proxy.fail(500, "edit", times=None)
    bot = Bot(tmp_path, wiki, retries=0)
    bot.configure(wiki=proxy.api_url)
    assert bot.json("run", code=3)["error"].startswith("Gave up")
    assert proxy.count("edit") == 4


def test_a_long_text_is_sent_at_its_own_size(wiki, tmp_path):
    fits, too_long = (RUSSIAN * 400).strip(), (RUSSIAN * 600).strip()
    wiki.put("Annals", too_long)
    wiki.put("Brook", fits)
    wiki.configure(SIZE_LIMIT)
    report = Bot(tmp_path, wiki).json("run", code=3)
    assert statuses(report) == {"Annals": "failed", "Brook": "saved"}
    assert "HTTP 413" in problems(report)
    assert wiki.text("Brook").startswith(f"{fits}\n<noinclude>")


def test_a_page_that_is_too_large_to_expand_does_not_end_the_reading(wiki, tmp_path):
    wiki.put("Annals", RUSSIAN * 600 + "{{#invoke:Annals|show}}")
    wiki.configure(SIZE_LIMIT)
    report = Bot(tmp_path, wiki).json("run")
    assert (statuses(report), "Annals" in problems(report)) == ({"Brook": "saved"}, True)


def test_a_translation_is_unwritten_until_the_wiki_allows_the_edit(wiki, tmp_path):
    wiki.configure(TRANSLATION)
    bot = Bot(tmp_path, wiki, max_edits=1)
    assert statuses(bot.json("run", "--dry-run")) == {"Brook": "planned"}
    assert statuses(bot.json("run")) == {"Brook": "saved"}
    report = bot.json("run")
    assert (report["edits"], report["problems"], bot("status").code) == ([], [], 0)
    assert "does not let the bot edit" in reasons(report)["Annals"]
    assert report["stats"]["requests"] <= 5
    wiki.configure("unset( $wgHooks['getUserPermissionsErrorsExpensive'] );")
    assert statuses(bot.json("run", "--full")) == {"Annals": "saved"}


def test_a_protected_namespace_fails_no_pass_even_for_the_reports(wiki, tmp_path):
    bot = Bot(tmp_path, wiki)
    assert bot("init", wiki.api_url, "--install").code == 0
    wiki.import_pages({"Project:Map": "A map.", "Mill": "[[Near::Project:Map]]"})
    wiki.configure("$wgNamespaceProtection[NS_PROJECT] = [ 'editinterface' ];")
    report = bot.json("run")
    assert statuses(report) == {"Annals": "saved", "Brook": "saved"}
    assert "protectednamespace" in reasons(report)["TestWiki:Map"]
    assert "This report is out of date" in problems(report)


def test_a_partial_block_is_unwritten_and_a_whole_one_is_a_failure(wiki, tmp_path):
    wiki.api("block", user="Gardener", partial=1, allowusertalk=1, pagerestrictions="Annals")
    report = Bot(tmp_path, wiki).json("run")
    assert (statuses(report), list(reasons(report))) == ({"Brook": "saved"}, ["Annals"])
    wiki.api("block", user="Gardener", reblock=1)
    report = Bot(tmp_path, wiki).json("run", "--full", code=3)
    assert (report["unwritten"], "may not edit" in report["error"]) == ([], True)


def test_a_page_with_a_second_slot_is_gardened_and_keeps_it(wiki, tmp_path):
    wiki.configure(SECOND_SLOT)
    wiki.maintain("edit", "--slot", "header", "-u", "Admin", "Brook", stdin="A header.")
    assert changes(Bot(tmp_path, wiki).json("run"))["Brook"] == ["+Near::Hub"]
    (page,) = wiki.query(titles="Brook", prop="revisions", rvprop="content", rvslots="*")["pages"]
    slots = page["revisions"][0]["slots"]
    assert (slots["header"]["content"], "Near=Hub" in slots["main"]["content"]) == ("A header.", True)


def allow_two_purges(wiki, seconds):
    """With another period, the wiki counts afresh."""
    limit = f"[ '&can-bypass' => false, 'user' => [ 2, {seconds} ] ]"
    wiki.configure(f"$wgRateLimits['purge'] = $wgRateLimits['linkpurge'] = {limit}; $wgMainCacheType = CACHE_DB;")
    wiki.clear_cache()  # logins that were in APCu are gone


def purged_titles(proxy):
    return [title for each in proxy.requests if each.action == "purge" for title in each.params["titles"].split("|")]


def test_purges_keep_to_the_rate_limit_and_go_on_in_the_next_pass(smw, proxy_to):
    smw.fill({"Template:Town": "{{#set:Near=Hub}}"} | {f"Town {number}": "{{Town}}" for number in range(5)})
    allow_two_purges(smw, 3600)
    proxy = proxy_to(smw)
    mirror = Mirror(connect(smw, proxy.api_url)).sync()
    smw.put("Template:Town", "{{#set:Near=Brook}}")
    smw.lose_jobs()  # so that only purges bring the store up to date

    mirror.sync(may_purge=True).sync(may_purge=True)
    assert purged_titles(proxy) == ["Town 0", "Town 1"]
    mirror.live = connect(smw, proxy.api_url)  # another process, which learns from the wiki that the limit is used up
    mirror.sync(may_purge=True).sync(may_purge=True)
    assert proxy.count("purge") == 2

    for seconds in (7200, 14400):
        allow_two_purges(smw, seconds)
        mirror.live = connect(smw, proxy.api_url)
        mirror.sync(may_purge=True)
    assert {fact for number in range(5) for fact in mirror.facts(f"Town {number}")} == {"Near::Brook"}


def test_an_allowance_comes_back_with_time(monkeypatch):
    allowance, now = rate_limits.Allowance(), [100.0]
    monkeypatch.setattr(rate_limits.time, "monotonic", lambda: now[0])
    allowance.limit = rate_limits.Limit(hits=30, seconds=60)
    allowance.use(25)
    assert allowance.left() == 5
    allowance.use_up()
    assert allowance.left() == 0
    now[0] += 61
    assert allowance.left() == 30


def test_a_lock_is_called_stale_only_once_the_job_queue_is_empty(smw, tmp_path):
    smw.fill({"Property:Size": "[[Has type::Text]]", "Pond": "[[Size::1]]"})
    smw.put("Property:Size", "[[Has type::Number]] [[Near::Pond]]")
    bot = Bot(tmp_path, smw)
    bot.rules("Close(x, y) :- Near(x, y).")
    assert "until the job queue has run" in problems(bot.json("run", code=3))
    smw.lose_jobs()
    smw.count_jobs_afresh()
    assert "lock on 1 page is stale" in bot("doctor").out
    report = bot("run", "--json").json
    if report["error"]:  # SMW 7 finds out by itself that the lock is stale
        assert "Property:Size: Not saved: SMW's lock on it is stale" in problems(report)
        smw.run_jobs()  # the rest of the remedy, since the bot has purged the page
        smw.clear_cache()  # the job cannot lift a lock that is in APCu
        report = bot.json("run")
    assert statuses(report) == {"Property:Size": "saved"}
