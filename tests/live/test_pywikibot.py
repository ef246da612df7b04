"""An admin's pywikibot set-up counts, and a script's own pywikibot comes to no harm.

pywikibot reads its set-up once, on import, so each case is a process of its own with a real user-config.py.
"""

import hashlib
import hmac
import json
import re
import shutil
import ssl
import subprocess
import sys
import textwrap
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlencode

import pytest
from oauthlib.oauth1.rfc5849 import signature

import smw_gardener
from live.mirror import connect
from servers import BOT, BOT_PASSWORD, Reply
from smw_gardener.wiki.live import failures
from smw_gardener.wiki.live.transport import library, throttle

# Each script has these names. It can count the waits instead of waiting: `time.sleep = waits.append`.
PRELUDE = """
import os, sys, time
from smw_gardener.model.errors import GardenerError
from smw_gardener.model.values import Page
from smw_gardener.wiki.live import LiveWiki
url = sys.argv[1]
login = {login!r}
waits = []
def create(live, title):
    return live.create(Page(0, title), "Text", "Test").editor
"""
SAVE = "print(create(LiveWiki(url), 'A'))"
SAVE_WITH_LOGIN = "print(create(LiveWiki(url, **login), 'A'))"
BOT_PASSWORD_LINE = f"('Gardener', BotPassword('bot', {BOT_PASSWORD[1]!r}))"
OAUTH_KEYS = ("c" * 32, "s3cret-consumer", "a" * 32, "s3cret-access")


class Admin:
    """A home folder, in which scripts run."""

    def __init__(self, folder):
        self.folder = folder
        self.env = {"HOME": str(folder), "PYTHONPATH": str(Path(smw_gardener.__file__).parents[1])}
        self.stderr = ""

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(textwrap.dedent(text) + "\n")
        path.chmod(0o600)

    def set_up(self, url, *settings, passwords=BOT_PASSWORD_LINE):
        """A family for the wiki, an account, and a password file."""
        lines = [f"family_files['mine'] = {url!r}"] if url else []
        lines += ["family = mylang = 'mine'", "usernames['mine']['mine'] = 'gardener'", "put_throttle = 0"]
        if passwords:
            self.write("passwords.py", passwords)
            lines.append("password_file = 'passwords.py'")
        self.write("user-config.py", "\n".join([*lines, *settings]))

    def run(self, script, url, *, is_silent=True, leaves_files=False):
        """What the script prints, or the type and message of the error that ends it."""
        prelude = PRELUDE.format(login={"user": BOT_PASSWORD[0], "password": BOT_PASSWORD[1]})
        body = textwrap.indent(textwrap.dedent(script), "    ")
        code = f"{prelude}try:\n{body}\nexcept GardenerError as error:\n    print(type(error).__name__, error)"
        before = sorted(self.folder.rglob("*"))
        options = {"cwd": self.folder, "env": self.env, "stdin": subprocess.DEVNULL, "text": True}
        done = subprocess.run([sys.executable, "-c", code, url], capture_output=True, **options)
        self.stderr = done.stderr
        assert done.returncode == 0, done.stderr
        assert "s3cret" not in done.stdout + done.stderr
        if is_silent:
            assert done.stderr == ""
        if not leaves_files:
            assert sorted(self.folder.rglob("*")) == before
        return done.stdout.strip()


@pytest.fixture
def admin(tmp_path):
    (tmp_path / "home").mkdir()
    return Admin(tmp_path / "home")


@pytest.fixture
def headers_at(tmp_path):
    """Makes a wiki record the headers of its requests. Returns a function that lists them."""

    def record(wiki):
        log = tmp_path / "headers.jsonl"
        line = "json_encode( array_change_key_case( getallheaders() ) ) . PHP_EOL"
        wiki.configure(f"if ( PHP_SAPI !== 'cli' ) file_put_contents( '{log}', {line}, FILE_APPEND );")
        return lambda: [json.loads(line) for line in log.read_text().splitlines()]

    return record


def test_without_a_set_up_nothing_is_left_about_and_nothing_waits(mediawiki, admin):
    script = """
        time.sleep = waits.append
        live = LiveWiki(url, **login, edit_delay=0)
        print(create(live, 'A'), create(live, 'B'), sum(waits), repr(LiveWiki(url).account))
    """
    assert admin.run(script, mediawiki.api_url) == "Gardener Gardener 0.0 ''"


# The login


@pytest.mark.parametrize("line", [repr(BOT), BOT_PASSWORD_LINE])
def test_a_password_file_gives_the_login(mediawiki, admin, line):
    admin.set_up(mediawiki.api_url, "log = ['*']", "debug_log = ['']", passwords=line)
    assert admin.run(SAVE, mediawiki.api_url) == "Gardener"


def test_a_set_up_is_found_in_the_home_folder_and_by_its_variable(mediawiki, admin):
    for folder, variables in ((".pywikibot", {}), ("elsewhere", {"PYWIKIBOT_DIR": "elsewhere"})):
        admin.write(f"{folder}/user-config.py", "usernames['*']['*'] = 'Gardener'\npassword_file = 'passwords.py'")
        admin.write(f"{folder}/passwords.py", BOT_PASSWORD_LINE)
        admin.env.update(variables)
        assert admin.run("print(LiveWiki(url).account)", mediawiki.api_url) == "Gardener"
        shutil.rmtree(admin.folder / folder)


def test_the_password_for_one_wiki_goes_to_no_other(mediawiki, proxy_to, admin):
    other = proxy_to(mediawiki)
    admin.set_up(mediawiki.api_url)
    assert admin.run("print(repr(LiveWiki(url).account))", other.api_url) == "''"
    assert other.count("login") == 0


def test_a_missing_password_is_not_asked_for(mediawiki, admin):
    admin.set_up(mediawiki.api_url, passwords="('a', 'b', 'c', 'Gardener', 's3cret')")
    assert "Saving needs a login" in admin.run(SAVE, mediawiki.api_url)


@pytest.mark.parametrize("line", ["('Gardener', 's3cret'", "('Gardener', BotPassword('s3cret'))"])
def test_a_faulty_password_file_is_named_but_not_quoted(mediawiki, admin, line):
    admin.set_up(mediawiki.api_url, passwords=line)
    assert admin.run(SAVE, mediawiki.api_url).startswith("InputError pywikibot's password file passwords.py")


def test_a_session_that_pywikibot_saved_is_taken_up(mediawiki, admin):
    admin.set_up(mediawiki.api_url)
    admin.run("import pywikibot; pywikibot.Site().login()", mediawiki.api_url, is_silent=False, leaves_files=True)
    admin.set_up(mediawiki.api_url, passwords=None)
    assert admin.run(SAVE, mediawiki.api_url) == "Gardener"


def test_a_broken_set_up_stops_the_bot_only_if_the_login_depends_on_it(mediawiki, admin):
    admin.write("user-config.py", "authenticate['host'] = ('name', 's3cret'")
    assert "user-config.py cannot be run (SyntaxError). Mend it" in admin.run(SAVE, mediawiki.api_url)
    assert admin.run(SAVE_WITH_LOGIN, mediawiki.api_url, is_silent=False) == "Gardener"
    assert "user-config.py cannot be run (SyntaxError). It is left out" in admin.stderr


def test_a_set_up_that_others_can_write_is_not_run(mediawiki, admin):
    admin.set_up(mediawiki.api_url)
    (admin.folder / "user-config.py").chmod(0o666)
    assert admin.run("print(repr(LiveWiki(url).account))", mediawiki.api_url, is_silent=False) == "''"
    assert "writeable by others" in admin.stderr


def test_a_lost_reply_does_not_repeat_a_save(mediawiki, proxy_to, admin):
    proxy = proxy_to(mediawiki)
    proxy.fail("lost", "edit")
    admin.set_up(proxy.api_url, "max_retries = 15", "retry_wait = 0")
    assert admin.run(SAVE, proxy.api_url) == "Gardener"
    assert proxy.count("edit") == 1


def test_a_set_up_that_simulates_saves_nothing(mediawiki, admin):
    admin.set_up(mediawiki.api_url, "simulate = True")
    assert 'set to "simulate"' in admin.run(SAVE, mediawiki.api_url)
    assert mediawiki.text("A") is None


# OAuth


def oauth_set_up(admin, url, keys):
    admin.set_up(url, f"authenticate[{url.split('/')[2]!r}] = {keys!r}", passwords=None)


def test_oauth_on_a_private_wiki_with_the_extension(new_wiki, admin):
    settings = "$wgOAuthSecretKey = 'key'; $wgMWOAuthSessionCacheType = CACHE_DB;"
    wiki = new_wiki(smw=False, private=True, extensions=("OAuth",), settings=settings)
    [(user,)] = wiki.sql("SELECT user_id FROM user WHERE user_name = 'Gardener'")
    grants, since = '["basic","highvolume","editpage","createeditmovepage"]', "20200101000000"
    consumer = {"id": 1, "consumer_key": OAUTH_KEYS[0], "secret_key": OAUTH_KEYS[1], "user_id": user, "name": "Bot"}
    consumer |= {"owner_only": 1, "stage": 1, "stage_timestamp": since, "registration": since, "wiki": "*"}
    consumer |= {"grants": grants, "restrictions": '{"IPAddresses":["0.0.0.0/0"]}', "oauth2_allowed_grants": "[]"}
    consumer |= dict.fromkeys(["version", "callback_url", "description", "email", "rsa_key"], "")
    access = {"consumer_id": 1, "access_token": OAUTH_KEYS[2], "access_secret": OAUTH_KEYS[3], "user_id": user}
    access |= {"wiki": "*", "grants": grants, "accepted": since}
    for table, prefix, row in (("registered", "oarc", consumer), ("accepted", "oaac", access)):
        columns, marks = ",".join(f"{prefix}_{name}" for name in row), ",".join("?" * len(row))
        wiki.sql(f"INSERT INTO oauth_{table}_consumer ({columns}) VALUES ({marks})", *row.values())
    secrets = [hmac.new(b"key", stored.encode(), hashlib.sha1).hexdigest() for stored in OAUTH_KEYS[1::2]]

    oauth_set_up(admin, wiki.api_url, (OAUTH_KEYS[0], secrets[0], OAUTH_KEYS[2], secrets[1]))
    script = r"""
        live = LiveWiki(url)
        create(live, 'Ä & B')
        [old] = live.documents([Page(0, 'Ä & B')])
        print(live.save(old, 'a+b = ü%20\n~*[[c|d]]', 'Test').editor)
    """
    assert admin.run(script, wiki.api_url) == "Gardener"
    assert wiki.text("Ä & B") == "a+b = ü%20\n~*[[c|d]]"

    oauth_set_up(admin, wiki.api_url, OAUTH_KEYS)
    assert re.match("OAuthRefused .*Invalid signature", admin.run(SAVE, wiki.api_url))


def test_oauth_signs_each_request_and_a_wiki_that_ignores_it_is_reported(mediawiki, proxy_to, headers_at, admin):
    proxy, headers = proxy_to(mediawiki), headers_at(mediawiki)
    oauth_set_up(admin, proxy.api_url, OAUTH_KEYS)
    assert re.match("OAuthRefused .*needs the extension OAuth", admin.run(SAVE, proxy.api_url))
    assert len(proxy.requests) == 2
    for method, request, sent in zip(("GET", "POST"), proxy.requests, headers(), strict=True):
        authorization = {"Authorization": sent["authorization"]}
        params = signature.collect_parameters(urlencode(request.params), headers=authorization)
        signed = dict(signature.collect_parameters(headers=authorization, exclude_oauth_signature=False))
        seen = SimpleNamespace(http_method=method, uri=proxy.api_url, params=params)
        seen.signature = signed["oauth_signature"]
        assert (signed["oauth_consumer_key"], signed["oauth_token"]) == OAUTH_KEYS[::2]
        assert signature.verify_hmac_sha1(seen, *OAUTH_KEYS[1::2])


def test_a_given_login_counts_before_oauth(mediawiki, headers_at, admin):
    headers = headers_at(mediawiki)
    oauth_set_up(admin, mediawiki.api_url, OAUTH_KEYS)
    assert admin.run(SAVE_WITH_LOGIN, mediawiki.api_url) == "Gardener"
    assert not any("authorization" in sent for sent in headers())


# The way to the wiki


def test_http_authentication(mediawiki, admin):
    mediawiki.configure(
        "if ( PHP_SAPI !== 'cli' && ( $_SERVER['PHP_AUTH_PW'] ?? '' ) !== 's3cret-web' ) {"
        " http_response_code( 401 ); exit; }"
    )
    url, host = mediawiki.api_url, mediawiki.api_url.split("/")[2]
    admin.set_up(url, f"authenticate[{host!r}] = ('web', 's3cret-wrong')")
    assert admin.run(SAVE, url).startswith("HttpLoginNeeded")
    assert admin.run("print(LiveWiki(url).account)", url.replace("//", "//web:s3cret-web@")) == "Gardener"
    admin.set_up(url, f"authenticate[{host!r}] = ('web', 's3cret-web')")
    assert admin.run(SAVE, url) == "Gardener"
    assert admin.run("print(LiveWiki(url, **login).account)", url) == "Gardener"


def test_extra_headers_and_the_user_agent(mediawiki, headers_at, admin):
    headers = headers_at(mediawiki)
    admin.set_up(mediawiki.api_url, "extra_headers = {'X-Pass': 'yes'}", "user_agent_description = 'ops desk'")
    assert admin.run(SAVE, mediawiki.api_url) == "Gardener"
    assert {sent["x-pass"] for sent in headers()} == {"yes"}
    assert all(re.match("smw-gardener/.*ops desk.*Pywikibot/", sent["user-agent"]) for sent in headers())


@pytest.mark.parametrize("named_in", ["environment", "user-config.py", "script"])
def test_a_proxy(mediawiki, proxy_to, admin, named_in):
    proxy = proxy_to(mediawiki)
    address = proxy.api_url.removesuffix("/api.php").replace("//", "//me:s3cret@")
    admin.set_up(mediawiki.api_url)
    script = "live = LiveWiki(url, retries=0); print(create(live, 'A'), live.requests)"
    if named_in == "environment":
        admin.env["HTTP_PROXY"] = address
    elif named_in == "user-config.py":
        admin.set_up(mediawiki.api_url, "import os", f"os.environ['HTTP_PROXY'] = {address!r}")
    else:
        script = f"from pywikibot.comms import http; http.session.proxies['http'] = {address!r}; {script}"
    assert admin.run(script, mediawiki.api_url) == f"Gardener {len(proxy.requests)}"
    proxy.fail(407, times=None)
    assert admin.run(script, mediawiki.api_url).startswith("ProxyLoginNeeded")


@pytest.fixture
def private_ca(mediawiki, proxy_to, tmp_path):
    """The wiki's address over HTTPS, and the self-signed certificate that it has there."""
    if not shutil.which("openssl"):
        pytest.skip("needs openssl")
    certificate, key = tmp_path / "certificate.pem", tmp_path / "key.pem"
    command = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=wiki -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*command.split(), "-out", certificate, "-keyout", key], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    proxy = proxy_to(mediawiki)
    proxy._server.socket = context.wrap_socket(proxy._server.socket, server_side=True)
    return proxy.api_url.replace("http:", "https:"), str(certificate)


def test_a_private_ca_is_trusted_once_it_is_named(mediawiki, private_ca, monkeypatch):
    url, certificate = private_ca
    with pytest.raises(failures.UntrustedCertificate, match=r"self.signed.*REQUESTS_CA_BUNDLE"):
        connect(mediawiki, url)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", "no-such-file.pem")
    with pytest.raises(failures.ConnectionFailure, match=r"no-such-file\.pem.*REQUESTS_CA_BUNDLE"):
        connect(mediawiki, url)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", certificate)
    assert connect(mediawiki, url).account == "Gardener"


def test_a_family_file_and_its_certificate_setting(private_ca, admin):
    url, certificate = private_ca
    admin.set_up(None)
    for check, outcome in ((True, "UntrustedCertificate"), (False, "Gardener"), (certificate, "Gardener")):
        family = f"""
            from pywikibot import family
            class Family(family.Family):
                name = 'mine'
                langs = {{'mine': {url.split("/")[2]!r}}}
                def scriptpath(self, code): return ''
                def verify_SSL_certificate(self, code): return {check!r}
        """
        admin.write("families/mine_family.py", family)
        assert admin.run("print(LiveWiki(url).account)", url.removesuffix("api.php")).split()[0] == outcome


def test_the_ldap_domain_of_a_family_file(mediawiki, proxy_to, admin):
    proxy = proxy_to(mediawiki)
    admin.set_up(None)
    family = f"""
        from pywikibot import family
        class Family(family.Family):
            name = 'mine'
            langs = {{'mine': {proxy.api_url.split("/")[2]!r}}}
            ldapDomain = 'OFFICE'
            def scriptpath(self, code): return ''
            def protocol(self, code): return 'http'
    """
    admin.write("families/mine_family.py", family)
    assert admin.run(SAVE, proxy.api_url) == "Gardener"
    assert [request.params["lgdomain"] for request in proxy.requests if request.action == "login"] == ["OFFICE"]


def test_a_broken_family_file_for_another_wiki_is_only_reported(mediawiki, admin):
    admin.set_up(mediawiki.api_url)
    admin.write("families/other_family.py", "1 / 0")
    assert admin.run(SAVE, mediawiki.api_url, is_silent=False) == "Gardener"
    assert "other_family.py cannot be run (ZeroDivisionError)" in admin.stderr


# The pace


@pytest.mark.parametrize(
    ("settings", "read", "write"),
    [([], "30", "5"), (["maxlag = 2"], "30", "2"), (["read_maxlag = 9", "write_maxlag = 0"], "9", None)],
)
def test_maxlag_is_sent(mediawiki, proxy_to, admin, settings, read, write):
    proxy = proxy_to(mediawiki)
    admin.set_up(proxy.api_url, *settings)
    admin.run("live = LiveWiki(url); create(live, 'A'); list(live.documents([Page(0, 'A')]))", proxy.api_url)
    assert [request.params.get("maxlag") for request in proxy.requests[-2:]] == [write, read]


def test_a_save_waits_for_a_wiki_that_lags(mediawiki, proxy_to, admin):
    lag = "$wgHooks['ApiMaxLagInfo'][] = function ( &$info ) { $info['lag'] = %d; };"
    mediawiki.configure(lag % 3)
    proxy = proxy_to(mediawiki)
    proxy.before(lambda: mediawiki.configure(lag % 0), lambda request: proxy.count("edit") == 3)
    admin.set_up(proxy.api_url, "write_maxlag = 2")
    script = "time.sleep = waits.append; print(create(LiveWiki(url), 'A'), [wait for wait in waits if wait > 1])"
    assert admin.run(script, proxy.api_url) == "Gardener [5.0, 5.0]"
    assert len(mediawiki.revisions("A")) == 1


# The clocks move only by what is slept, so the result does not depend on the machine's speed.
GAP_BETWEEN_SAVES = """
    start = time.time()
    time.sleep = waits.append
    time.time = time.monotonic = lambda: start + sum(waits)
    live = LiveWiki(url, **login, edit_delay={edit_delay})
    create(live, 'A')
    before = sum(waits)
    create(live, 'B')
    print(round(sum(waits) - before))
"""


@pytest.mark.parametrize(("put_throttle", "edit_delay", "gap"), [(7, 3, "7"), (3, 7, "7")])
def test_the_longer_of_put_throttle_and_edit_delay_counts(mediawiki, admin, put_throttle, edit_delay, gap):
    admin.write("user-config.py", f"put_throttle = {put_throttle}")
    assert admin.run(GAP_BETWEEN_SAVES.format(edit_delay=edit_delay), mediawiki.api_url) == gap


def test_a_script_without_a_set_up_can_choose_a_pace(mediawiki, admin):
    script = "    import pywikibot; pywikibot.config.put_throttle = 4" + GAP_BETWEEN_SAVES.format(edit_delay=0)
    assert admin.run(script, mediawiki.api_url, leaves_files=True) == "4"


def test_the_pace_is_shared_with_other_bots_on_the_wiki(mediawiki, admin):
    admin.set_up(mediawiki.api_url, "put_throttle = 4", "log = ['*']")
    other_bot = "abcd 1 99999999999 mine:mine"
    admin.write("throttle.ctrl", other_bot)
    assert admin.run(GAP_BETWEEN_SAVES.format(edit_delay=0), mediawiki.api_url) == "8"
    assert (admin.folder / "throttle.ctrl").read_text().strip() == other_bot


# Scripts that use pywikibot themselves


def test_a_script_keeps_its_pywikibot_as_it_was(mediawiki, admin):
    admin.set_up(
        mediawiki.api_url, "usernames['mine']['mine'] = 'Editor'", passwords="('Editor', 'editor-test-password')"
    )
    script = """
        import copy, logging, warnings, pywikibot
        from pywikibot.comms import http
        site = pywikibot.Site()
        site.login()
        def state():
            config = {name: copy.deepcopy(value) for name, value in vars(pywikibot.config).items()
                      if isinstance(value, (str, int, float, tuple, list, dict)) and not name.startswith('_')}
            log = logging.getLogger('pywiki')
            return (config, http.session, str(http.cookie_jar), http.cookie_jar.filename, dict(os.environ),
                    log.disabled, log.level, list(log.handlers), list(warnings.filters), sys.dont_write_bytecode)
        before = state()
        print(create(LiveWiki(url, **login), 'A'), state() == before)
        page = pywikibot.Page(site, 'B')
        page.text = 'Text'
        page.save('Test')
    """
    assert admin.run(script, mediawiki.api_url, is_silent=False, leaves_files=True) == "Gardener True"
    assert mediawiki.revisions("B")[0]["user"] == "Editor"
    assert "Page [[B]] saved" in admin.stderr


@pytest.mark.parametrize("has_setup", [True, False])
def test_a_script_may_import_pywikibot_after_the_bot_did(mediawiki, admin, has_setup):
    if has_setup:
        admin.set_up(mediawiki.api_url)
    script = """
        LiveWiki(url)
        import pywikibot
        pywikibot.info('Hello')
        print(pywikibot.config.base_dir == os.getcwd(), pywikibot.config.max_retries, 'PYWIKIBOT_DIR' in os.environ)
    """
    assert admin.run(script, mediawiki.api_url, is_silent=False) == "True 15 False"
    assert admin.stderr == "Hello\n"


def test_another_thread_keeps_pywikibots_own_session(mediawiki, proxy_to):
    http = library.load_pywikibot(needs_setup=False).comms.http
    proxy, other, cookies = proxy_to(mediawiki), proxy_to(mediawiki), []
    live = connect(mediawiki, proxy.api_url)
    other.fail(Reply(200, b""))

    def fetch_meanwhile():
        cookies.append(http.fetch(other.api_url, stream=True).request.headers.get("Cookie"))

    proxy.before(fetch_meanwhile)
    live.groups(["Editor"])
    assert cookies == [None]


def test_two_wikis_in_one_process(new_wiki):
    wikis = [new_wiki(smw=False), new_wiki(smw=False, private=True)]
    for wiki in wikis:
        wiki.configure("$wgCookiePrefix = 'same';")
    connections = [connect(wiki) for wiki in wikis]
    for number, live in enumerate(connections):
        before = live.requests
        live.create(live.site.page("A"), f"Wiki {number}", "Test")
        assert live.requests == before + 1
    assert [wiki.text("A") for wiki in wikis] == ["Wiki 0", "Wiki 1"]


# What we rely on beyond pywikibot's documented interface


def test_pywikibot_still_sets_up_its_log_from_the_list_that_we_hold_back(admin):
    script = """
        import pywikibot
        from smw_gardener.wiki.live.transport.library import quietly
        import logging
        log = logging.getLogger('pywiki')
        with quietly():
            pywikibot.log('Not yet')
        print(bool(log.handlers))
        pywikibot.log('Now')
        print(bool(log.handlers), pywikibot.config.put_throttle)
    """
    assert admin.run(script, "", leaves_files=True).split() == ["False", "True", str(throttle.DEFAULT_PUT_THROTTLE)]
