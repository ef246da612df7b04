"""A session with a wiki's API: login and its renewal, bounded retries, and continuation."""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import UTC, datetime
from functools import partial
from typing import Any, TypeAlias, TypeVar

import requests

from smw_gardener.model.errors import WikiError
from smw_gardener.wiki.live import address, failures
from smw_gardener.wiki.live.transport import NoReply, NoReplyInTime, Transport

Json: TypeAlias = dict[str, Any]
T = TypeVar("T")
Item = TypeVar("Item")

FIRST_WAIT = 1.0
_LONGEST_WAIT = 120.0
_RATE_PERIOD = 60  # of the limits that MediaWiki comes with
_LOGGED_OUT = ("assertuserfailed", "assertnameduserfailed", "badtoken", "notloggedin", "readapidenied")
_BUSY = {"maxlag": "its database lags", "ratelimited": "it limits the bot's rate", "readonly": "it is read-only"}
_GATEWAY_TIMEOUTS = (504, 524)  # the second is Cloudflare's
_WIKI_TIMEOUTS = ("RequestTimeoutException", "DBQueryTimeoutError")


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
        wait = "" if response is None else response.headers.get("Retry-After", "")
        self.wait, self.unsure = float(wait) if wait.isdecimal() else None, unsure


class _TookTooLong(Hiccup):
    """A gateway, PHP or the database ended the request at its time limit."""


def seconds(timestamp: str) -> int:
    return int(datetime.fromisoformat(timestamp).timestamp())


def timestamp(moment: float) -> str:
    return datetime.fromtimestamp(moment, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


class Api:
    def __init__(self, url: str, user: str, password: str, timeout: float, retries: int) -> None:
        self.url, http_login = address.split_login(url)
        self.transport = Transport(timeout, http_login, use_setup=not user)
        self.batch_size = 50
        self.has_account = False
        self._retries = retries
        self._retries_timeouts = True
        self._token = ""
        self._clock = time.time() - time.monotonic()
        login_token = self._find()
        self.transport.attach(self.url)
        self._user, self._password = (user, password) if user else self.transport.configured_login(self.url)
        if self._user:
            self._log_in(login_token)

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
        try:
            return self._send(action, parameters)
        except ApiError as error:
            if error.code not in _LOGGED_OUT:
                raise
            if not self._user:
                raise failures.LoginNeeded(self.url) from None
        self._log_in("")
        return self._send(action, parameters)

    def fetch_once(self, url: str, form: Mapping[str, str] | None = None) -> requests.Response:
        """A request beside the API."""
        return _checked(self.transport.fetch(url, form))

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
        if self.has_account:
            sent["assert"] = "user"
        if action == "edit":
            self._token = self._token or self.call("query", meta="tokens")["query"]["tokens"]["csrftoken"]
            sent["token"] = self._token
        response, reply = self.transport.call(sent)
        if not isinstance(reply, dict) or not isinstance(reply.get("error", {}), dict):
            reply = {}
        if reply.get("errors"):  # as errorformat=plaintext gives them
            first = reply["errors"][0]
            reply["error"] = {"code": first["code"], "info": first["text"], **first.get("data", {})}
        if error := reply.get("error"):
            code = str(error.get("code"))
            if code in _BUSY:
                reason = " ".join([_BUSY[code], *([f"({why})"] if (why := error.get("readonlyreason")) else [])])
                hiccup = Hiccup(reason, response, unsure=False)
                if code == "ratelimited" and hiccup.wait is None:
                    hiccup.wait = FIRST_WAIT * _RATE_PERIOD / 2
                raise hiccup
            if code.endswith(_WIKI_TIMEOUTS):
                raise _TookTooLong("it reached its own time limit", response)
            if code.startswith("internal_api_error_DB"):
                raise Hiccup("its database failed", response)
            raise ApiError(self.url, error)
        if _checked(response).status_code == requests.codes.unauthorized:
            raise failures.HttpLoginNeeded(self.url)
        if response.status_code != requests.codes.ok:
            raise failures.HttpRefusal(self.url, response.status_code)
        if ("query" if action in ("smwbrowse", "ask") else action) not in reply:
            raise Hiccup("its reply was cut short, or was not the API's", response)
        if "curtimestamp" in reply:
            self._clock = seconds(reply["curtimestamp"]) - time.monotonic()
        return reply

    def _find(self) -> str:
        """Sets `url`. Returns a login token, the one thing that even a private wiki gives to anyone."""
        tried: dict[str, int] = {}
        for url in address.candidates(self.url, lambda page: self.retrying(lambda: self.fetch_once(page))):
            if url not in tried:
                response, token = self.retrying(lambda: self._probe(url))  # noqa: B023
                if token:
                    self.url = address.after_redirect(url, response.url)
                    return token
                tried[url] = response.status_code
        if requests.codes.unauthorized in tried.values():
            raise failures.HttpLoginNeeded(self.url)
        raise failures.NoApi(self.url)

    def _probe(self, url: str) -> tuple[requests.Response, str]:
        response = self.fetch_once(f"{url}?action=query&meta=tokens&type=login&format=json")
        try:
            return response, response.json()["query"]["tokens"]["logintoken"]
        except (ValueError, LookupError, TypeError):
            if response.ok and (url == self.url or response.text.startswith("{")):
                raise Hiccup("its reply was cut short, or was not the API's", response) from None
            return response, ""

    def _log_in(self, token: str) -> None:
        if not self._password:
            raise WikiError(f'There is no password for "{self._user}". Set SMW_GARDENER_PASSWORD.')

        def attempt() -> Json:
            nonlocal token
            fresh, token = token, ""  # a token is good for one try
            if not fresh:
                self.transport.forget_session()
                fresh = self._probe(self.url)[1]
            login = {"lgname": self._user, "lgpassword": self._password, "lgtoken": fresh}
            return self._send("login", {**login, "errorformat": "plaintext"})  # which gives the reason a code

        had_account, self.has_account, self._token = self.has_account, False, ""
        try:
            result = self.retrying(attempt)["login"]
        except ApiError as error:
            if error.code == "writeapidenied":
                raise failures.LoginNeedsWriteApi(self.url, self._user) from None
            result = {"reason": {"code": error.code, "text": error.info}}
        finally:
            self.has_account = had_account
        if result.get("result") != "Success":
            reason = result.get("reason") or {"code": result.get("result"), "text": f"{result.get('result')}."}
            text = " ".join(reason["text"].replace(self._password, "…").split())
            kind = failures.WrongPassword if reason["code"] == "wrongpassword" else failures.LoginRefused
            raise kind(self.url, self._user, reason["code"], text)
        self.has_account = True

    def keep_token(self, token: str) -> None:
        """Takes an edit token that came with another reply."""
        self._token = token


def _wait_after(failure: Hiccup | NoReply, tries: int) -> float:
    if isinstance(failure, Hiccup) and failure.wait is not None:
        return min(_LONGEST_WAIT, failure.wait)
    return min(_LONGEST_WAIT, FIRST_WAIT * 2.0 ** (tries - 1))


def _checked(response: requests.Response) -> requests.Response:
    if response.status_code in _GATEWAY_TIMEOUTS:
        raise _TookTooLong(f"it answered with HTTP {response.status_code}", response)
    if response.status_code in (408, 429) or response.status_code >= 500:
        raise Hiccup(f"it answered with HTTP {response.status_code}", response, unsure=response.status_code >= 500)
    return response
