"""A session with a wiki's API: login and its renewal, bounded retries, and continuation."""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import UTC, datetime
from functools import partial
from http import HTTPStatus
from typing import Any, TypeVar
from urllib.parse import urljoin

import requests

from smw_gardener.model.errors import InputError, WikiError
from smw_gardener.wiki.live import address, failures, replies, versions
from smw_gardener.wiki.live.rate_limits import USUAL_PERIOD, Allowance
from smw_gardener.wiki.live.replies import ApiError, Hiccup, Json
from smw_gardener.wiki.live.transport import Login, NoReply, NoReplyInTime, Transport

__all__ = ["Api", "ApiError", "Hiccup", "Json", "seconds", "timestamp"]

T = TypeVar("T")
Item = TypeVar("Item")

FIRST_WAIT = 1.0
_LONGEST_WAIT = 120.0
_LOGGED_OUT = ("assertuserfailed", "assertnameduserfailed", "badtoken", "notloggedin", "readapidenied")
_ANSWERS_UNDER_QUERY = ("ask", "smwbrowse")
_NOT_THE_API = "its reply was cut short, or was not the API's"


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
        self.purges = Allowance()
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
        replies.check_not_busy(response)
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
                timed_out = isinstance(failure, NoReplyInTime | replies.TookTooLong)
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
        reply = replies.json_of(response)
        if error := replies.error_in(reply):
            raise replies.api_failure(self.url, error, response)
        replies.check_not_busy(response)
        if "text" in parameters and (refusal := replies.text_refusal(self.url, response.status_code)):
            raise refusal
        if response.status_code != HTTPStatus.OK:
            raise replies.http_refusal(self.url, response.status_code)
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
                raise replies.http_refusal(self.url, response.status_code)
            if response.is_redirect:
                target = address.bare(urljoin(response.url, response.headers["Location"]))
                raise InputError(f"{url} redirects to {target}. If that is your wiki, give that address.")
        raise failures.NoApi(self.url)

    def _ask_for_login_token(self, url: str) -> tuple[requests.Response, str]:
        """The token is "" if there is no API at this address."""
        response = self.fetch_once(f"{url}?action=query&meta=tokens&type=login&format=json")
        reply = replies.json_of(response)
        match reply:
            case {"query": {"tokens": {"logintoken": str(token)}}}:
                return response, token
            case {"error": {"code": str(), "info": str()} as error}:
                raise replies.api_failure(url, error, response)
            case {"warnings": _}:  # as from a MediaWiki that is too old to know this request
                self._refuse_old_mediawiki(url)
        if response.status_code == HTTPStatus.OK and (url == self.url or response.text.startswith("{")):
            raise Hiccup(_NOT_THE_API, response)
        return response, ""

    def _refuse_old_mediawiki(self, url: str) -> None:
        match replies.json_of(self.fetch_once(f"{url}?action=query&meta=siteinfo&format=json")):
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
            raise replies.login_refusal(self.url, login, error.code, error.info) from None
        match result:
            case {"result": "Success"}:
                self.has_account = True
            case {"reason": {"code": code, "text": text}}:
                raise replies.login_refusal(self.url, login, code, text)
            case _:
                code = str(result.get("result"))
                raise replies.login_refusal(self.url, login, code, str(result.get("reason", f"{code}.")))


def _wait_after(failure: Hiccup | NoReply, tries: int) -> float:
    if isinstance(failure, Hiccup) and failure.wait is not None:
        return min(_LONGEST_WAIT, failure.wait)
    if isinstance(failure, replies.RateLimited):
        return FIRST_WAIT * USUAL_PERIOD / 2
    return min(_LONGEST_WAIT, FIRST_WAIT * 2.0 ** (tries - 1))
