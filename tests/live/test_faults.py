"""Finding the wiki, logging in, and what goes wrong on the way."""

import logging

import pytest

from gardening import NEAR, Bot
from live.mirror import Mirror, block, connect, read
from servers import BOT, BOT_PASSWORD, Reply
from servers.proxy import api_error
from smw_gardener.model.errors import InputError, WikiError
from smw_gardener.model.values import Page
from smw_gardener.wiki.live import LiveWiki, failures, versions
from smw_gardener.wiki.live.api import Api

FAULTS = ["maxlag", 429, 500, 503, "html", "empty", "short", "lost", api_error("internal_api_error_DBQueryError")]
PAGES = {"Template:Near": "{{#set:Near={{{1}}}}}", "A": "{{Near|B}}" + block("Near::C"), "R": "#REDIRECT [[A]]"}


def test_any_address_of_the_wiki_will_do(mediawiki):
    base = mediawiki.url
    for url in (base, f"{base}/", f"{base}/index.php/Main_Page", f"{base}/index.php?title=X", f"{base}/api.php"):
        assert connect(mediawiki, url).api_url == mediawiki.api_url
    live = connect(mediawiki, base.replace("127.0.0.1", "localhost"))
    assert (live.account, live.site.identity) == ("Gardener", connect(mediawiki).site.identity)
    assert ("bot" in live.rights, live.generator[:10], live.read_only) == (True, "MediaWiki ", "")


def test_a_short_article_address(mediawiki, proxy_to):
    proxy = proxy_to(mediawiki)
    page = b'<link rel="EditURI" type="application/rsd+xml" href="//inner.invalid/api.php?action=rsd">'
    proxy.fail(Reply(200, page), lambda request: request.path == "/wiki/Rome")
    assert connect(mediawiki, proxy.api_url.replace("api.php", "wiki/Rome")).api_url == proxy.api_url


@pytest.mark.parametrize("url", ["", "wiki.example", "ftp://127.0.0.1/", "http://", "http://me:se/cret@127.0.0.1/"])
def test_a_bad_address_is_refused_without_being_shown(url):
    with pytest.raises(InputError, match="not a valid URL") as caught:
        LiveWiki(url)
    assert "cret" not in str(caught.value)


def test_a_server_that_is_no_wiki_or_is_down(mediawiki, proxy_to):
    proxy = proxy_to(mediawiki)
    proxy.fail(404, times=None)
    with pytest.raises(failures.NoApi, match="no MediaWiki API"):
        connect(mediawiki, proxy.api_url)
    proxy.reset()
    proxy.intercept(lambda forward: None, times=None)
    with pytest.raises(failures.Unreachable, match="connection failed"):
        connect(mediawiki, proxy.api_url)


def test_a_redirect_to_another_host_is_not_followed(mediawiki, proxy_to):
    proxy, other = proxy_to(mediawiki), proxy_to(mediawiki)
    elsewhere = other.api_url.replace("127.0.0.1", "localhost")
    proxy.fail(Reply(301, b"", [("Location", elsewhere)]), times=None)
    with pytest.raises(InputError, match=f"redirects to {elsewhere}. If that is your wiki"):
        connect(mediawiki, proxy.api_url)
    assert other.requests == []


def test_a_login_is_never_redirected(mediawiki, proxy_to):
    proxy, other = proxy_to(mediawiki), proxy_to(mediawiki)
    proxy.fail(Reply(307, b"", [("Location", other.api_url)]), "login")
    with pytest.raises(failures.HttpRefusal, match="HTTP 307"):
        connect(mediawiki, proxy.api_url)
    assert other.requests == []


def test_an_api_that_has_moved_on_its_host_is_followed(mediawiki, proxy_to):
    proxy = proxy_to(mediawiki)
    moved = Reply(301, b"", [("Location", "/api.php?action=query&meta=tokens&type=login&format=json")])
    proxy.fail(moved, lambda request: request.path == "/old/api.php")
    assert connect(mediawiki, proxy.api_url.replace("api.php", "old/api.php")).api_url == proxy.api_url


def test_a_query_that_finds_nothing_is_no_fault(mediawiki):
    api = Api(mediawiki.api_url, "", "", timeout=60, retries=0)
    assert list(api.query(generator="allpages", gapprefix="Nothing")) == [{}]


def test_a_mediawiki_without_login_tokens_is_refused_by_name(mediawiki, proxy_to):
    proxy = proxy_to(mediawiki)
    proxy.fail(Reply(200, b'{"warnings": {"tokens": {"*": "Unrecognized value"}}, "query": {"tokens": []}}'))
    proxy.fail(Reply(200, b'{"query": {"general": {"generator": "MediaWiki 1.25.6"}}}'))
    with pytest.raises(versions.TooOld, match=r"MediaWiki 1\.25\.6"):
        connect(mediawiki, proxy.api_url)


@pytest.mark.parametrize("private", [False, True])
def test_an_idle_run_makes_few_requests_on_a_host_without_a_dot(new_wiki, proxy_to, tmp_path, private):
    wiki = new_wiki(smw=False, private=private)
    wiki.fill(NEAR)
    proxy, bot = proxy_to(wiki), Bot(tmp_path, wiki)
    bot.configure(wiki=proxy.api_url.replace("127.0.0.1", "localhost"))
    bot.json("run")
    bot.json("run")
    proxy.reset()
    assert bot.json("run")["stats"]["requests"] == len(proxy.requests) <= 8
    assert proxy.count("login") == 1


def test_a_private_wiki_asks_for_a_login(new_wiki):
    with pytest.raises(failures.LoginNeeded, match="needs a login"):
        connect(new_wiki(smw=False, private=True), user=None, password=None)


def test_a_refused_login_tells_its_cause(mediawiki, proxy_to):
    mediawiki.configure("$wgLanguageCode = 'de';")
    for user in (BOT[0], BOT_PASSWORD[0], "Nobody"):
        with pytest.raises(failures.WrongPassword, match="Special:BotPasswords"):
            connect(mediawiki, user=user, password="a" * 32)
    proxy = proxy_to(mediawiki)
    proxy.fail(401, times=None)
    with pytest.raises(failures.HttpLoginNeeded, match="name:password@host"):
        connect(mediawiki, proxy.api_url)


def test_a_login_that_is_refused_for_lack_of_writeapi(mediawiki):
    if "writeapi" not in connect(mediawiki).rights:
        pytest.skip("this MediaWiki no longer has the right writeapi")
    mediawiki.configure("$wgGroupPermissions['*']['writeapi'] = false;")
    with pytest.raises(failures.LoginNeedsWriteApi, match="LocalSettings"):
        connect(mediawiki)


@pytest.mark.parametrize("fault", ["timeout", 504, api_error("internal_api_error_DBQueryTimeoutError")])
def test_a_request_that_times_out_is_halved_and_not_repeated(mediawiki, proxy_to, fault):
    proxy = proxy_to(mediawiki)
    api = Api(proxy.api_url, "", "", timeout=3 if fault == "timeout" else 60, retries=2)
    proxy.reset()
    proxy.fail(fault, lambda request: request.params["titles"].count("|") >= 3, times=None)
    replies = api.halving(list("ABCDE"), lambda titles: api.call("query", titles=titles))
    assert sorted(page["title"] for reply in replies for page in reply["query"]["pages"]) == list("ABCDE")
    assert [request.params["titles"] for request in proxy.requests] == ["A|B|C|D|E", "A|B|C", "D|E"]


def test_a_single_item_that_times_out_is_retried_and_then_given_up(mediawiki, proxy_to):
    proxy = proxy_to(mediawiki)
    api = Api(proxy.api_url, "", "", timeout=60, retries=1)
    proxy.reset()
    proxy.fail(504, times=None)
    with pytest.raises(failures.TimedOut, match='Raise "timeout"'):
        list(api.halving(["A", "B"], lambda titles: api.call("query", titles=titles)))
    assert [request.params["titles"] for request in proxy.requests] == ["A|B", "A", "A"]


def test_no_password_is_shown(mediawiki, proxy_to, caplog, capfd):
    caplog.set_level(logging.DEBUG)
    proxy, shown = proxy_to(mediawiki), []
    for fault in (None, 500, "html", "lost", api_error("internal_api_error_Exception")):
        proxy.reset()
        if fault:
            proxy.fail(fault, "login", times=None)
        with pytest.raises(WikiError) as caught:
            connect(mediawiki, proxy.api_url.replace("//", "//web:s3cret-web@"), password="s3cret-wiki")
        shown.append(str(caught.getrepr(style="native")).rpartition("\n")[2])
    shown += [repr(connect(mediawiki, mediawiki.api_url.replace("//", "//web:s3cret-web@"))), caplog.text]
    assert "Could not log in" in shown[0]
    assert "s3cret" not in "".join([*shown, *capfd.readouterr()])


@pytest.mark.parametrize("has_smw", [True, False])
def test_a_fault_at_every_request_is_retried(new_wiki, proxy_to, has_smw):
    wiki = new_wiki(smw=has_smw)
    wiki.fill(PAGES)
    expected, proxy = read(wiki).summary(), proxy_to(wiki)
    live = connect(wiki, proxy.api_url)
    for fault in FAULTS:
        proxy.reset()
        proxy.fail(fault, lambda request: len(proxy.requests) % 2, times=None)
        mirror = Mirror(live).reread(*PAGES).reread("A")
        assert mirror.summary() == {title: expected[title] for title in PAGES}, fault


@pytest.mark.parametrize("fault", ["maxlag", 429, 502, "html", "short", "timeout"])
def test_a_lasting_fault_ends_the_read_and_loses_no_change(mediawiki, proxy_to, fault):
    proxy = proxy_to(mediawiki)
    mirror = Mirror(connect(mediawiki, proxy.api_url, timeout=1 if fault == "timeout" else 60, retries=1)).sync()
    mediawiki.put("A", "[[Near::B]]")
    proxy.reset()
    proxy.fail(fault, lambda request: "titles" in request.params, times=None)
    with pytest.raises(WikiError, match="Gave up"):
        mirror.sync()
    assert proxy.count(lambda request: "titles" in request.params) == 2
    proxy.reset()
    assert mirror.sync().facts("A") == {"Near::B"}


def test_a_failing_store_is_never_an_empty_page(smw, proxy_to):
    smw.fill(PAGES)
    proxy = proxy_to(smw)
    mirror = Mirror(connect(smw, proxy.api_url)).sync()
    proxy.fail("short", "export", times=None)
    assert mirror.reread("A").facts("A") == {"Near::B"}
    proxy.fail(api_error("internal_api_error_RuntimeException"), "smwbrowse", times=None)
    assert (list(mirror.reread("A").unread), mirror.facts("A")) == (["A"], {"Near::B"})
    proxy.reset()
    assert not mirror.sync().unread


def test_reading_a_private_wiki_renews_the_login(new_wiki):
    wiki = new_wiki(smw=False, private=True)
    live = connect(wiki)
    wiki.expire_logins()
    assert [document.page for document in live.documents([Page(0, "Main Page")])] == [Page(0, "Main Page")]


def test_a_page_that_the_bot_may_not_read_does_not_stop_the_rest(mediawiki):
    mediawiki.fill({"A": "[[Near::B]]", "Secret": "[[Near::B]]"})
    mediawiki.configure(
        "$wgHooks['getUserPermissionsErrors'][] = function ( $title, $user, $action, &$result ) {"
        " return $title->getText() !== 'Secret' || !( $result = 'badaccess-group0' ); };"
    )
    mirror = read(mediawiki)
    assert (mirror.facts("A"), "Secret" in mirror) == ({"Near::B"}, False)
    assert [problem.source for problem in mirror.live.problems] == ["Secret"]
