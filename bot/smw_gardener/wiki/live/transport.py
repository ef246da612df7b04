"""The one module that knows pywikibot. It sends single requests; `api` decides what to do when one fails.

Left alone, pywikibot prompts, prints, keeps files, and sends a failed save again without looking whether it landed.
"""

import io
import json
import logging
import os
import ssl
import sys
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stderr, suppress
from functools import cache
from http.cookiejar import LWPCookieJar
from pathlib import Path
from typing import Any, NoReturn
from urllib.parse import urlsplit

import requests
from urllib3.exceptions import ReadTimeoutError

from smw_gardener import __version__
from smw_gardener.model.errors import InputError
from smw_gardener.wiki.live.failures import UntrustedCertificate

_LOCK = threading.RLock()  # pywikibot's session and time-out are global


class NoReply(Exception):
    """No complete HTTP reply came. The message never holds an address or a parameter."""


class NoReplyInTime(NoReply):
    """The server took the request, and then kept silent for too long."""


def _no_reply(url: str, error: Exception | None) -> Exception:
    """Translates an error of `requests`, whose own message can quote a proxy's password."""
    for cause in _causes(error):
        if isinstance(cause, ssl.SSLCertVerificationError):
            return UntrustedCertificate(url, cause.verify_message)
        if isinstance(cause, ReadTimeoutError):
            return NoReplyInTime("it did not answer in time")
    return NoReply("the connection failed")


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or error.__context__


class _Session(requests.Session):
    """Remembers how the last request ended, since pywikibot's exceptions do not tell."""

    outcome: requests.Response | Exception | None = None
    sent = 0

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        self.sent += 1
        # Following a redirect would hand a password to whatever host it names.
        options["allow_redirects"] = options.get("allow_redirects", True) and request.method == "GET"
        try:
            self.outcome = response = super().send(request, **options)
        except Exception as error:
            self.outcome = error
            raise
        return response


class Transport:
    def __init__(self, timeout: float, http_login: tuple[str, str] | None, use_setup: bool) -> None:
        self._pywikibot = _load(use_setup)
        self._timeout = timeout
        self._session = _Session()
        self._session.auth = http_login
        self._site: Any = None

    @property
    def sent(self) -> int:
        return self._session.sent

    def attach(self, api_url: str) -> None:
        self._site = _site_class()("gardener", self._pywikibot.family.AutoFamily("gardener", api_url))

    def fetch(self, url: str, form: Mapping[str, str] | None = None) -> requests.Response:
        """A plain GET, or a POST of the form."""
        with self._turn():
            self._pywikibot.comms.http.fetch(url, "POST" if form else "GET", data=form, default_error_handling=False)
        return self._response(url.partition("?")[0])

    def call(self, parameters: Mapping[str, Any]) -> tuple[requests.Response, Any]:
        """One API request: the reply, and its JSON or None."""
        request = self._pywikibot.data.api.Request
        with self._turn():
            request(self._site, use_get=False, throttle=False, parameters=dict(parameters)).submit()
        response = self._response(self._site.base_url(self._site.apipath()))
        try:
            return response, json.loads(response.content)  # pywikibot reads Latin-1 where a proxy drops the charset
        except ValueError:
            return response, None

    def configured_login(self, api_url: str) -> tuple[str, str]:
        """The name and password that a pywikibot set-up has for this wiki. Its saved session is taken up too."""
        config = self._pywikibot.config
        for site in self._configured_sites(api_url):
            names = config.usernames.get(site.family.name) or config.usernames.get("*", {})
            if not (user := names.get(site.code) or names.get("*")):
                continue
            try:
                manager = self._pywikibot.login.LoginManager(site=site, user=user)
            except (OSError, ValueError) as error:
                raise InputError(f"pywikibot's password file cannot be used: {error}.") from None
            if manager.password:
                return manager.login_name, manager.password
            jar = LWPCookieJar(Path(config.base_dir, f"pywikibot-{self._pywikibot.tools.as_filename(user)}.lwp"))
            with suppress(OSError):
                jar.load(ignore_discard=True)
            for cookie in jar:
                self._session.cookies.set_cookie(cookie)
        return "", ""

    def _configured_sites(self, api_url: str) -> Iterator[Any]:
        config, address = self._pywikibot.config, urlsplit(api_url)
        for name in dict.fromkeys([*(name for name, users in config.usernames.items() if users), config.family]):
            try:
                family = self._pywikibot.family.Family.load(name)
            except self._pywikibot.exceptions.Error:
                continue
            for code in family.langs:
                if (family.hostname(code), family.apipath(code)) == (address.netloc, address.path):
                    yield _site_class()(code, family)
        yield self._site

    def forget_session(self) -> None:
        self._session.cookies.clear()

    def close(self) -> None:
        self._session.close()

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """Any failure inside is left for `_response` to explain: pywikibot's messages can quote the password."""
        with _LOCK:
            self._pywikibot.comms.http.session = self._session
            self._pywikibot.config.socket_timeout = self._timeout
            self._session.outcome = None
            with suppress(Exception):
                yield

    def _response(self, url: str) -> requests.Response:
        if not isinstance(outcome := self._session.outcome, requests.Response):
            raise _no_reply(url, outcome)
        return outcome


@cache
def _site_class() -> Any:
    def give_up(*arguments: object, **options: object) -> NoReturn:
        raise InterruptedError

    members = {
        "login": lambda self, **options: None,
        "logged_in": lambda self: False,
        "userinfo": {"name": ""},  # the server checks, through assert=user
        "has_extension": lambda self, name: False,
        "throttle": type("NoThrottle", (), {"lag": give_up})(),  # the real one keeps a file
        "tokens": property(give_up),
        "ratelimit": give_up,
        "_relogin": give_up,
    }
    site = type("Site", (sys.modules["pywikibot"].site.APISite,), members)

    def make(code: str, family: Any) -> Any:
        made = site(code, family)
        made._loginstatus = sys.modules["pywikibot"].login.LoginStatus.IN_PROGRESS  # so that it never logs in itself
        return made

    return make


def _load(use_setup: bool) -> Any:
    """Imports pywikibot, which runs user-config.py on import and otherwise makes a folder in the user's home."""
    with _LOCK:
        for name in ("pywiki", "pywiki.bot"):
            logging.getLogger(name).disabled = True
        if "pywikibot" not in sys.modules:
            setup = _setup_folder() if use_setup else None
            with tempfile.TemporaryDirectory() as empty:
                Path(empty, "user-config.py").touch(0o600)
                _import_from(setup or Path(empty))
        import pywikibot.comms.http
        import pywikibot.data.api
        import pywikibot.login

        pywikibot.logging._init_routines.clear()  # they would take over the terminal, the warnings and a log file
        pywikibot.config.max_retries = 0
        pywikibot.config.simulate = False
        pywikibot.config.user_agent_format = f"smw-gardener/{__version__} {{pwb}} {{http_backend}}"
        return pywikibot


def _setup_folder() -> Path | None:
    places = [os.environ.get("PYWIKIBOT_DIR", "."), ".", os.environ.get("PYWIKIBOT_DIR_PWB", "."), "~/.pywikibot"]
    for place in places:
        with suppress(OSError, RuntimeError):
            if (Path(place).expanduser() / "user-config.py").is_file():
                return Path(place).expanduser().resolve()
    return None


def _import_from(folder: Path) -> None:
    before, arguments = os.environ.get("PYWIKIBOT_DIR"), sys.argv
    os.environ["PYWIKIBOT_DIR"], sys.argv = str(folder), sys.argv[:1]
    try:
        with redirect_stderr(io.StringIO()):
            import pywikibot  # noqa: F401
    except Exception as error:
        fault = f"{folder / 'user-config.py'} cannot be run ({type(error).__name__})"
        raise InputError(f"{fault}. Mend it, or set SMW_GARDENER_USER and SMW_GARDENER_PASSWORD.") from None
    finally:
        sys.argv = arguments
        del os.environ["PYWIKIBOT_DIR"]
        if before is not None:
            os.environ["PYWIKIBOT_DIR"] = before
