"""A session with a wiki's API: login and its renewal, bounded retries, and continuation."""

import json
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import UTC, datetime
from functools import partial
from http import HTTPStatus
from typing import Any, TypeAlias, TypeVar
from urllib.parse import urljoin

import requests

from smw_gardener.model.errors import InputError, WikiError
from smw_gardener.wiki.live import address, failures, versions
from smw_gardener.wiki.live.transport import Login, NoReply, NoReplyInTime, Transport

Json: TypeAlias = dict[str, Any]
T = TypeVar("T")
Item = TypeVar("Item")

FIRST_WAIT = 1.0
_LONGEST_WAIT = 120.0
_RATE_PERIOD = 60  # of the limits that MediaWiki comes with
_LOGGED_OUT = ("assertuserfailed", "assertnameduserfailed", "badtoken", "notloggedin", "readapidenied")
_GATEWAY_TIMEOUTS = (504, 524)  # the second is Cloudflare's
_WIKI_TIMEOUTS = ("RequestTimeoutException", "DBQueryTimeoutError")
_ANSWERS_UNDER_QUERY = ("ask", "smwbrowse")
_NOT_THE_API = "its reply was cut short, or was not the API's"


class ApiError(WikiError):
    """The API understood the request, and refused it."""

    def __init__(self, url: str, error: Json) -> None:
        info = error.get("info") or " ".join(map(str, error.get("query", ())))  # the second is how `ask` refuses
        self.code = str(error.get("code"))
        self.info = " ".join(str(info).split())[:400]
        self.is_partial_block = bool(error.get("blockinfo", {}).get("blockpartial"))
        super().__init__(f"{url} refused a request: {self.info} ({self.code})")


class Hiccup(Exception):
    """A failure that may pass. If `unsure`, the wiki may have acted on the request."""

    def __init__(self, reason: str, response: requests.Response | None = None, *, unsure: bool = True) -> None:
        super().__init__(reason)
        retry_after = "" if response is None else response.headers.get("Retry-After", "")
        self.wait = float(retry_after) if retry_after.isdecimal() else None
        self.unsure = unsure


class _TookTooLong(Hiccup):
    """A gateway, PHP or the database ended the request at its time limit."""


def seconds(timestamp: str) -> int:
    return int(datetime.fromisoformat(timestamp).timestamp())


def timestamp(moment: float) -> str:
    return datetime.fromtimestamp(moment, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


class Api:
    def __init__(self, url: str, user: str, password: str, timeout: float, retries: int) -> None:
        """Finds the API and logs in: as the user or, with none, as a pywikibot set-up says, or else not at all."""
        self.url, http_login = address.split_login(url)
        self.transport = Transport(self.url, timeout, http_login, has_login=bool(user))
        self.batch_size = 50
        self.has_account = False
        self._retries = retries
        self._retries_timeouts = True
        self._edit_token = ""
        self._clock = time.time() - time.monotonic()
        self._login = Login(user, password) if user else None

        self.url, login_token = self._find()
        self.transport.attach(self.url)
        if self.transport.uses_oauth:
            self.has_account = True  # every request is signed, so there is no login
        elif not user:
            self._login = self.transport.configured_login()
        if self._login:
            self._log_in(self._login, login_token)

    @property
    def now(self) -> float:
        """The time on the wiki's clock, or up to a second less."""
        return self._clock + time.monotonic()

    def call(self, action: str, **parameters: Any) -> Json:
        return self.retrying(lambda: self.call_once(action, parameters))

    def query(self, **parameters: Any) -> Iterator[Json]:
        """Each part of a continued query."""
        position: Json = {}
        while True:
            reply = self.call("query", **parameters, **position)
            yield reply["query"]
            if "continue" not in reply:
                return
            if reply["continue"] == position:
                raise WikiError(f"{self.url} repeats one part of a long answer. Check the caches in front of it.")
            position = reply["continue"]

    def call_once(self, action: str, parameters: Mapping[str, Any]) -> Json:
        """Sends a request, and sends it again only if the wiki refused it because the login had expired."""
        try:
            return self._send(action, parameters)
        except ApiError as error:
            if error.code not in _LOGGED_OUT:
                raise
            if self._login:
                self._log_in(self._login)
            elif not self.transport.uses_oauth:
                raise failures.LoginNeeded(self.url) from None
            elif error.code == "badtoken":
                self._edit_token = ""
            else:
                reason = "The wiki ignores the signature. It needs the extension OAuth, and the Authorization header."
                raise failures.OAuthRefused(self.url, error.code, reason) from None
        return self._send(action, parameters)

    def fetch_once(self, url: str, form: Mapping[str, str] | None = None) -> requests.Response:
        """A request beside the API."""
        response = self.transport.fetch(url, form)
        _check_not_busy(response)
        return response

    def keep_token(self, token: str) -> None:
        """Takes an edit token that came with another reply."""
        self._edit_token = token

    def retrying(self, attempt: Callable[[], T]) -> T:
        """Repeats an attempt, with growing waits, while it fails in a way that may pass."""
        tries = 0
        while True:
            tries += 1
            try:
                return attempt()
            except (Hiccup, NoReply) as failure:
                timed_out = isinstance(failure, NoReplyInTime | _TookTooLong)
                if timed_out and (tries > self._retries or not self._retries_timeouts):
                    raise failures.TimedOut(self.url, tries, str(failure)) from None
                if tries > self._retries:
                    kind = failures.Unreachable if isinstance(failure, NoReply) else failures.GaveUp
                    raise kind(self.url, tries, str(failure)) from None
                time.sleep(_wait_after(failure, tries))

    def without_retrying_timeouts(self, read: Callable[[], T]) -> T:
        """Runs `read` so that the first request that times out raises `TimedOut`. Other faults are retried."""
        before = self._retries_timeouts
        self._retries_timeouts = False
        try:
            return read()
        finally:
            self._retries_timeouts = before

    def halving(self, items: Sequence[Item], read: Callable[[Sequence[Item]], T]) -> Iterator[T]:
        """Reads the items at once or, after a time-out, in ever smaller parts. Yields the result of each part.

        The parts stay small once they have been halved. A single item is retried as usual, and then raises `TimedOut`.
        """
        size = len(items)
        while items:
            part = items[:size]
            if len(part) == 1:
                result = read(part)
            else:
                try:
                    result = self.without_retrying_timeouts(partial(read, part))
                except failures.TimedOut:
                    size = (len(part) + 1) // 2
                    continue
            yield result
            items = items[len(part) :]

    def _send(self, action: str, parameters: Mapping[str, Any]) -> Json:
        sent = {"action": action, "formatversion": 2, "curtimestamp": True, **parameters}
        if self.has_account and action != "login":
            sent["assert"] = "user"
        if action == "edit":
            if not self._edit_token:
                self._edit_token = self.call("query", meta="tokens")["query"]["tokens"]["csrftoken"]
            sent["token"] = self._edit_token

        response = self.transport.call(sent)
        reply = _json_of(response)
        if error := _error_in(reply):
            raise _api_failure(self.url, error, response)
        _check_not_busy(response)
        if response.status_code != HTTPStatus.OK:
            raise _http_refusal(self.url, response.status_code)
        if action == "query" and ("batchcomplete" in reply or "continue" in reply):
            reply.setdefault("query", {})  # MediaWiki leaves out an empty one
        if ("query" if action in _ANSWERS_UNDER_QUERY else action) not in reply:
            raise Hiccup(_NOT_THE_API, response)
        if "curtimestamp" in reply:
            self._clock = seconds(reply["curtimestamp"]) - time.monotonic()
        return reply

    def _find(self) -> tuple[str, str]:
        """The API's address, and a login token, which is the one thing that even a private wiki gives to anyone."""
        tried: dict[str, requests.Response] = {}
        for url in address.candidates(self.url, lambda page: self.retrying(partial(self.fetch_once, page))):
            if url in tried:
                continue
            response, token = self.retrying(partial(self._ask_for_login_token, url))
            if token:
                return address.bare(response.url), token
            tried[url] = response
        for url, response in tried.items():
            if response.status_code in (HTTPStatus.UNAUTHORIZED, HTTPStatus.PROXY_AUTHENTICATION_REQUIRED):
                raise _http_refusal(self.url, response.status_code)
            if response.is_redirect:
                target = address.bare(urljoin(response.url, response.headers["Location"]))
                raise InputError(f"{url} redirects to {target}. If that is your wiki, give that address.")
        raise failures.NoApi(self.url)

    def _ask_for_login_token(self, url: str) -> tuple[requests.Response, str]:
        """The token is "" if there is no API at this address."""
        response = self.fetch_once(f"{url}?action=query&meta=tokens&type=login&format=json")
        reply = _json_of(response)
        match reply:
            case {"query": {"tokens": {"logintoken": str(token)}}}:
                return response, token
            case {"error": {"code": str(), "info": str()} as error}:
                raise _api_failure(url, error, response)
            case {"warnings": _}:  # as from a MediaWiki that is too old to know this request
                self._refuse_old_mediawiki(url)
        if response.status_code == HTTPStatus.OK and (url == self.url or response.text.startswith("{")):
            raise Hiccup(_NOT_THE_API, response)
        return response, ""

    def _refuse_old_mediawiki(self, url: str) -> None:
        match _json_of(self.fetch_once(f"{url}?action=query&meta=siteinfo&format=json")):
            case {"query": {"general": {"generator": str(generator)}}}:
                versions.MEDIAWIKI.refuse_if_unsafe(versions.mediawiki_version(generator))

    def _log_in(self, login: Login, token: str = "") -> None:
        if not login.password:
            raise WikiError(f'There is no password for "{login.user}". Set SMW_GARDENER_PASSWORD.')
        parameters = {"lgname": login.user, "lgpassword": login.password, "lgdomain": login.ldap_domain}
        parameters["errorformat"] = "plaintext"  # which gives the reason for a refusal a code

        def attempt() -> Json:
            nonlocal token
            if not token:
                self.transport.forget_session()
                _, token = self._ask_for_login_token(self.url)
            parameters["lgtoken"] = token
            token = ""  # it is good for one try
            return self._send("login", parameters)

        self._edit_token = ""
        try:
            result = self.retrying(attempt)["login"]
        except ApiError as error:
            raise _login_refusal(self.url, login, error.code, error.info) from None
        match result:
            case {"result": "Success"}:
                self.has_account = True
            case {"reason": {"code": code, "text": text}}:
                raise _login_refusal(self.url, login, code, text)
            case _:
                code = str(result.get("result"))
                raise _login_refusal(self.url, login, code, str(result.get("reason", f"{code}.")))


def _json_of(response: requests.Response) -> Json:
    """The reply's JSON object, or an empty one. It is UTF-8 even where a proxy has dropped the charset."""
    try:
        reply = json.loads(response.content)
    except ValueError:
        return {}
    return reply if isinstance(reply, dict) else {}


def _error_in(reply: Json) -> Json | None:
    match reply:
        case {"error": dict(error)}:
            return error
        case {"errors": [{"code": code, "text": text} as error, *_]}:  # with errorformat=plaintext
            return {"code": code, "info": text, **error.get("data", {})}
    return None


def _api_failure(url: str, error: Json, response: requests.Response) -> Exception:
    """Sorts the API's errors into those that may pass and those that will not."""
    refusal = ApiError(url, error)
    if refusal.code == "maxlag":
        return Hiccup("its database lags", response, unsure=False)
    if refusal.code == "readonly":
        reason = error.get("readonlyreason") or "no reason is given"
        return Hiccup(f"it is read-only ({reason})", response, unsure=False)
    if refusal.code == "ratelimited":
        hiccup = Hiccup("it limits the bot's rate", response, unsure=False)
        if hiccup.wait is None:
            hiccup.wait = FIRST_WAIT * _RATE_PERIOD / 2
        return hiccup
    if refusal.code.endswith(_WIKI_TIMEOUTS):
        return _TookTooLong("it reached its own time limit", response)
    if refusal.code.startswith("internal_api_error_DB"):
        return Hiccup("its database failed", response)
    if refusal.code.startswith("mwoauth-invalid-authorization"):
        if "Nonce already used" in refusal.info:  # no code tells this from a wrong key. It means that a cache failed.
            return Hiccup("it could not check the OAuth signature", response, unsure=False)
        return failures.OAuthRefused(url, refusal.code, f"{refusal.info.rstrip('.')}.")
    return refusal


def _login_refusal(url: str, login: Login, code: str, reason: str) -> failures.LoginRefused:
    if code == "writeapidenied":
        return failures.LoginNeedsWriteApi(url, login.user)
    reason = " ".join(reason.replace(login.password, "…").split())
    if code == "wrongpassword":
        return failures.WrongPassword(url, login.user, code, reason)
    return failures.LoginRefused(url, login.user, code, reason)


def _http_refusal(url: str, status: int) -> failures.HttpRefusal:
    if status == HTTPStatus.UNAUTHORIZED:
        return failures.HttpLoginNeeded(url)
    if status == HTTPStatus.PROXY_AUTHENTICATION_REQUIRED:
        return failures.ProxyLoginNeeded(url)
    return failures.HttpRefusal(url, status)


def _check_not_busy(response: requests.Response) -> None:
    """Raises a `Hiccup` for an HTTP status that may pass."""
    status = response.status_code
    reason = f"it answered with HTTP {status}"
    if status in _GATEWAY_TIMEOUTS:
        raise _TookTooLong(reason, response)
    if status >= HTTPStatus.INTERNAL_SERVER_ERROR:
        raise Hiccup(reason, response)
    if status in (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS):
        raise Hiccup(reason, response, unsure=False)


def _wait_after(failure: Hiccup | NoReply, tries: int) -> float:
    if isinstance(failure, Hiccup) and failure.wait is not None:
        return min(_LONGEST_WAIT, failure.wait)
    return min(_LONGEST_WAIT, FIRST_WAIT * 2.0 ** (tries - 1))
