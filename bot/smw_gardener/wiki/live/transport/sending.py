"""Sends one request, and returns its reply or says why none came."""

import ssl
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from urllib.parse import urljoin

import requests
from urllib3.exceptions import InsecureRequestWarning, ReadTimeoutError

from smw_gardener.model.errors import InputError
from smw_gardener.wiki.live import address, failures
from smw_gardener.wiki.live.transport.library import LOCK, load_pywikibot
from smw_gardener.wiki.live.transport.setup import Login, Setup
from smw_gardener.wiki.live.transport.throttle import new_throttle

_WRITES = ("edit", "purge")
_MAX_REDIRECTS = 5
_LONG_VALUE = 2_000  # characters
_OAUTH_PARTS = 4  # in an entry of `authenticate`. A name and a password are two.


class NoReply(Exception):
    """No complete HTTP reply came. The message never holds an address or a parameter."""


class NoReplyInTime(NoReply):
    """The server took the request, and then kept silent for too long."""


class Transport:
    """The connection to one wiki, with cookies of its own. `sent` counts its requests."""

    def __init__(self, url: str, timeout: float, http_login: tuple[str, str] | None, *, has_login: bool) -> None:
        """`has_login` says that the caller has a name and password, which then count before those of a set-up."""
        self._pywikibot = load_pywikibot(needs_setup=not has_login)
        self._setup = Setup(self._pywikibot)
        self._session = _new_session(like=self._pywikibot.comms.http.session)
        self._timeout = timeout
        self._http_login = http_login
        self._has_login = has_login
        self.sent = 0
        self._use_site(url)
        self._throttle: Callable[..., None] | None = None

    def attach(self, api_url: str) -> None:
        """Says where the API was found. Until then, only `fetch` can be used."""
        self._use_site(api_url)
        self._throttle = new_throttle(self._pywikibot, self._site, has_setup=self._setup.has_file)

    @property
    def uses_oauth(self) -> bool:
        return len(self._credentials(self._url) or ()) == _OAUTH_PARTS

    def configured_login(self) -> Login | None:
        """The login that the set-up has for this wiki. Where it has no password, its saved session is taken up."""
        login = self._setup.login(self._site)
        if login is None:
            for cookie in self._setup.saved_cookies(self._site):
                self._session.cookies.set_cookie(cookie)
        return login

    def fetch(self, url: str, form: Mapping[str, str] | None = None) -> requests.Response:
        """A POST of the form, or a GET. Only a GET follows redirects, and only to where a password would be safe."""
        response = self._send(url, form)
        for _ in range(_MAX_REDIRECTS):
            if form or not response.is_redirect:
                break
            target = urljoin(response.url, response.headers["Location"])
            if not address.is_same_server(response.url, target):
                break
            response = self._send(target, None)
        return response

    def call(self, parameters: Mapping[str, Any]) -> requests.Response:
        """One request to the API. A value may be a list, or True for a flag. False and None are left out."""
        config = self._pywikibot.config
        if parameters["action"] == "edit" and config.simulate:
            raise InputError('pywikibot is set to "simulate", so nothing was saved. Turn that off, or make a dry run.')
        is_write = parameters["action"] in _WRITES
        maxlag = config.write_maxlag if is_write else config.read_maxlag
        if "meta" in parameters or not maxlag:  # like pywikibot, ask for tokens and site information at any lag
            maxlag = None
        return self._send(self._url, _form({"format": "json", "maxlag": maxlag, **parameters}), is_write=is_write)

    def forget_session(self) -> None:
        self._session.cookies.clear()

    def close(self) -> None:
        self._session.close()

    def _use_site(self, url: str) -> None:
        self._url = url
        self._site = self._setup.site(url)
        self._user_agent = self._setup.user_agent(self._site)
        self._certificate_check = self._setup.certificate_check(url)

    def _credentials(self, url: str) -> tuple[str, ...] | None:
        """What goes into the Authorization header: a name and password for the web server, or OAuth's keys."""
        if self._http_login:
            return self._http_login
        entry = self._pywikibot.comms.http.get_authentication(url)
        if not entry or (len(entry) == _OAUTH_PARTS and self._has_login):
            return None
        return tuple(entry)

    def _send(self, url: str, form: Mapping[str, str] | None, *, is_write: bool = False) -> requests.Response:
        if self._throttle:
            self._throttle(write=is_write)
        self.sent += 1
        http = self._pywikibot.comms.http
        with _lending(self._session, self._timeout, to=http), self._without_certificate_warning():
            outcome = http.fetch(
                url,
                "POST" if form else "GET",
                headers={"user-agent": self._user_agent},
                **_body(form),
                auth=self._credentials(url),
                verify=self._certificate_check,
                allow_redirects=False,  # following one could hand a password to whatever host it names
                default_error_handling=False,  # return the error, instead of logging it and raising a vaguer one
                stream=True,  # do not guess the charset, which can print the whole reply
            )
        if isinstance(outcome, requests.Response):
            return outcome
        raise _failure(url.partition("?")[0], outcome) from None

    @contextmanager
    def _without_certificate_warning(self) -> Iterator[None]:
        """An admin who turned the check off in a family file need not hear of it at every request."""
        if self._certificate_check:
            yield
        else:
            with warnings.catch_warnings(action="ignore", category=InsecureRequestWarning):
                yield


def _new_session(like: requests.Session) -> requests.Session:
    """A session with what a script has set on pywikibot's, except its cookies and its adapters, which may retry."""
    session = requests.Session()
    session.proxies = dict(like.proxies)
    session.headers.update(like.headers)
    session.auth = like.auth
    session.cert = like.cert
    session.trust_env = like.trust_env
    return session


class _LentSession:
    """Stands in for pywikibot's one global session during a request. Other threads still reach that one."""

    def __init__(self, ours: requests.Session, timeout: float, theirs: requests.Session) -> None:
        self._ours = ours
        self._timeout = timeout
        self._theirs = theirs
        self._thread = threading.current_thread()

    def request(self, method: str, url: str, **options: Any) -> requests.Response:
        if threading.current_thread() is not self._thread:
            return self._theirs.request(method, url, **options)
        options.update(timeout=self._timeout, stream=False)
        return self._ours.request(method, url, **options)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._theirs, name)


@contextmanager
def _lending(session: requests.Session, timeout: float, to: Any) -> Iterator[None]:
    """Assigning to `http.session` is pywikibot's documented way to send with another session."""
    with LOCK:
        theirs = to.session
        to.session = _LentSession(session, timeout, theirs)
        try:
            yield
        finally:
            to.session = theirs


def _form(parameters: Mapping[str, Any]) -> dict[str, str]:
    form = {}
    for name, value in parameters.items():
        if value is None or value is False:
            continue
        if value is True:
            form[name] = ""
        elif isinstance(value, Iterable) and not isinstance(value, str):
            form[name] = "|".join(map(str, value))
        else:
            form[name] = str(value)
    return form


def _body(form: Mapping[str, str] | None) -> dict[str, Any]:
    """Chooses how a form is sent. URL-encoding triples the size of most scripts, so a long text goes as multipart."""
    if form and any(len(value) > _LONG_VALUE for value in form.values()):
        return {"files": {name: (None, value) for name, value in form.items()}}
    return {"data": form}


def _failure(url: str, error: Exception) -> Exception:
    """Translates an error of `requests`, whose own message can quote a password. Any other error is a bug."""
    for cause in _causes(error):
        if isinstance(cause, ssl.SSLCertVerificationError):
            return failures.UntrustedCertificate(url, cause.verify_message)
        if isinstance(cause, ReadTimeoutError):
            return NoReplyInTime("it did not answer in time")
    if isinstance(error, ValueError):
        fault = f"No request to {url} can be made ({type(error).__name__})."
        return failures.ConnectionFailure(fault, "Check the proxy's address, the web server's login and extra_headers.")
    if isinstance(error, requests.exceptions.ProxyError):
        return NoReply("the connection through the proxy failed")
    if isinstance(error, requests.exceptions.SSLError):
        return NoReply("the TLS connection failed")
    if isinstance(error, requests.RequestException):
        return NoReply("the connection failed")
    if isinstance(error, OSError):
        return failures.ConnectionFailure(f"{error}.", "Check REQUESTS_CA_BUNDLE and the family file.")
    return error


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or error.__context__
