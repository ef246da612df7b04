"""A session with a wiki's API: login and its renewal, bounded retries, and continuation."""

import time
from collections.abc import Callable, Iterator, Mapping
from datetime import UTC, datetime
from typing import Any, TypeAlias, TypeVar

import requests

from smw_gardener.model.errors import WikiError
from smw_gardener.wiki.live import address
from smw_gardener.wiki.live.transport import NoReply, Transport

Json: TypeAlias = dict[str, Any]
T = TypeVar("T")

FIRST_WAIT = 1.0
_LONGEST_WAIT = 120.0
_RATE_PERIOD = 60  # of the limits that MediaWiki comes with
_LOGGED_OUT = ("assertuserfailed", "assertnameduserfailed", "badtoken", "notloggedin", "readapidenied")
_BUSY = {"maxlag": "its database lags", "ratelimited": "it limits the bot's rate", "readonly": "it is read-only"}
_LOGIN_HINT = "Set SMW_GARDENER_USER and SMW_GARDENER_PASSWORD"


class ApiError(WikiError):
    """The API understood the request, and refused it."""

    def __init__(self, url: str, error: Json) -> None:
        self.code, self.info = str(error.get("code")), " ".join(str(error.get("info", "")).split())[:400]
        self.is_partial_block = bool(error.get("blockinfo", {}).get("blockpartial"))
        super().__init__(f"{url} refused a request: {self.info} ({self.code})")


class Hiccup(Exception):
    """A failure that may pass. If `unsure`, the wiki may have acted on the request."""

    def __init__(self, reason: str, response: requests.Response | None = None, *, unsure: bool = True) -> None:
        super().__init__(reason)
        wait = "" if response is None else response.headers.get("Retry-After", "")
        self.wait, self.unsure = float(wait) if wait.isdecimal() else None, unsure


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
                raise WikiError(f"{self.url} needs a login. {_LOGIN_HINT}.") from None
        self._log_in("")
        return self._send(action, parameters)

    def fetch_once(self, url: str, form: Mapping[str, str] | None = None) -> requests.Response:
        """A request beside the API."""
        return _checked(self.transport.fetch(url, form))

    def retrying(self, attempt: Callable[[], T]) -> T:
        failures = 0
        while True:
            try:
                return attempt()
            except (Hiccup, NoReply) as failure:
                failures += 1
                if failures > self._retries or (isinstance(failure, NoReply) and failure.is_lasting):
                    remedy = "Check that the wiki works, and run again."
                    raise WikiError(f"Gave up on {self.url} at try {failures}: {failure}. {remedy}") from None
                asked = failure.wait if isinstance(failure, Hiccup) else None
                time.sleep(min(_LONGEST_WAIT, FIRST_WAIT * 2 ** (failures - 1) if asked is None else asked))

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
        if error := reply.get("error"):
            code = str(error.get("code"))
            if code in _BUSY:
                reason = " ".join([_BUSY[code], *([f"({why})"] if (why := error.get("readonlyreason")) else [])])
                hiccup = Hiccup(reason, response, unsure=False)
                if code == "ratelimited" and hiccup.wait is None:
                    hiccup.wait = FIRST_WAIT * _RATE_PERIOD / 2
                raise hiccup
            if code.startswith("internal_api_error_DB"):
                raise Hiccup("its database failed", response)
            raise ApiError(self.url, error)
        if _checked(response).status_code != requests.codes.ok:
            raise WikiError(f"{self.url} answered with HTTP {response.status_code}. Check the web server's rules.")
        if ("query" if action == "smwbrowse" else action) not in reply:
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
            raise WikiError(f"The web server of {self.url} wants a login. Give it as https://name:password@host/.")
        raise WikiError(f"Found no MediaWiki API at {self.url}. Give the address of api.php from Special:Version.")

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
            return self._send("login", {"lgname": self._user, "lgpassword": self._password, "lgtoken": fresh})

        had_account, self.has_account, self._token = self.has_account, False, ""
        try:
            result = self.retrying(attempt)["login"]
        finally:
            self.has_account = had_account
        if result.get("result") != "Success":
            reason = " ".join(str(result.get("reason", result.get("result"))).replace(self._password, "…").split())
            raise WikiError(
                f'Could not log in to {self.url} as "{self._user}": {reason} '
                f"{_LOGIN_HINT}, best to a bot password from Special:BotPasswords."
            )
        self.has_account = True

    def keep_token(self, token: str) -> None:
        """Takes an edit token that came with another reply."""
        self._token = token


def _checked(response: requests.Response) -> requests.Response:
    if response.status_code in (408, 429) or response.status_code >= 500:
        raise Hiccup(f"it answered with HTTP {response.status_code}", response, unsure=response.status_code >= 500)
    return response
