"""Reads the API's replies, and sorts its failures into those that may pass and those that will not."""

import json
from http import HTTPStatus
from typing import Any, TypeAlias

import requests

from smw_gardener.model.errors import WikiError
from smw_gardener.wiki.live import failures
from smw_gardener.wiki.live.transport import Login

Json: TypeAlias = dict[str, Any]

_GATEWAY_TIMEOUTS = (504, 524)  # the second is Cloudflare's
_WIKI_TIMEOUTS = ("RequestTimeoutException", "DBQueryTimeoutError")
_FIREWALLS = (400, 403, 406, 418, 422, 451)  # what they answer to content that they dislike


class ApiError(WikiError):
    """This request was understood, and refused. Others may still succeed."""

    def __init__(self, url: str, error: Json) -> None:
        info = error.get("info") or " ".join(map(str, error.get("query", ())))  # the second is how `ask` refuses
        self.code = str(error.get("code"))
        self.info = " ".join(str(info).split())[:400]
        self.is_partial_block = bool(error.get("blockinfo", {}).get("blockpartial"))
        super().__init__(f"{url} refused a request: {self.info} ({self.code})")


class TextRefused(ApiError):
    """The web server or a firewall turned a request away for the wikitext in it."""


class Hiccup(Exception):
    """A failure that may pass. If `unsure`, the wiki may have acted on the request."""

    def __init__(self, reason: str, response: requests.Response | None = None, *, unsure: bool = True) -> None:
        super().__init__(reason)
        retry_after = "" if response is None else response.headers.get("Retry-After", "")
        self.wait = float(retry_after) if retry_after.isdecimal() else None
        self.unsure = unsure


class TookTooLong(Hiccup):
    """A gateway, PHP or the database ended the request at its time limit."""


class RateLimited(Hiccup):
    """The account has used up what the wiki allows it in a minute."""


def json_of(response: requests.Response) -> Json:
    """The reply's JSON object, or an empty one. It is UTF-8 even where a proxy has dropped the charset."""
    try:
        reply = json.loads(response.content)
    except ValueError:
        return {}
    return reply if isinstance(reply, dict) else {}


def error_in(reply: Json) -> Json | None:
    match reply:
        case {"error": dict(error)}:
            return error
        case {"errors": [{"code": code, "text": text} as error, *_]}:  # with errorformat=plaintext
            return {"code": code, "info": text, **error.get("data", {})}
    return None


def api_failure(url: str, error: Json, response: requests.Response) -> Exception:
    """The exception for an error that the API reported."""
    refusal = ApiError(url, error)
    if refusal.code == "maxlag":
        return Hiccup("its database lags", response, unsure=False)
    if refusal.code == "readonly":
        reason = error.get("readonlyreason") or "no reason is given"
        return Hiccup(f"it is read-only ({reason})", response, unsure=False)
    if refusal.code == "ratelimited":
        return RateLimited("it limits the bot's rate", response, unsure=False)
    if refusal.code.endswith(_WIKI_TIMEOUTS):
        return TookTooLong("it reached its own time limit", response)
    if refusal.code.startswith("internal_api_error_DB"):
        return Hiccup("its database failed", response)
    if refusal.code.startswith("mwoauth-invalid-authorization"):
        if "Nonce already used" in refusal.info:  # no code tells this from a wrong key. It means that a cache failed.
            return Hiccup("it could not check the OAuth signature", response, unsure=False)
        return failures.OAuthRefused(url, refusal.code, f"{refusal.info.rstrip('.')}.")
    return refusal


def login_refusal(url: str, login: Login, code: str, reason: str) -> failures.LoginRefused:
    """The exception for a refused login. The wiki's reason could quote the password, which is taken out."""
    if code == "writeapidenied":
        return failures.LoginNeedsWriteApi(url, login.user)
    reason = " ".join(reason.replace(login.password, "…").split())
    if code == "wrongpassword":
        return failures.WrongPassword(url, login.user, code, reason)
    return failures.LoginRefused(url, login.user, code, reason)


def http_refusal(url: str, status: int) -> failures.HttpRefusal:
    if status == HTTPStatus.UNAUTHORIZED:
        return failures.HttpLoginNeeded(url)
    if status == HTTPStatus.PROXY_AUTHENTICATION_REQUIRED:
        return failures.ProxyLoginNeeded(url)
    return failures.HttpRefusal(url, status)


def text_refusal(url: str, status: int) -> TextRefused | None:
    """The exception for a status by which the web server refuses the wikitext in a request, and may take other text."""
    if status == HTTPStatus.REQUEST_ENTITY_TOO_LARGE:
        info = "the web server takes no request as large as its text; raise that limit, or split the page"
    elif status in _FIREWALLS:
        info = "the web server or a firewall refuses its text; exempt the bot's requests from that rule"
    else:
        return None
    return TextRefused(url, {"code": f"HTTP {status}", "info": info})


def check_not_busy(response: requests.Response) -> None:
    """Raises a `Hiccup` for an HTTP status that may pass."""
    status = response.status_code
    reason = f"it answered with HTTP {status}"
    if status in _GATEWAY_TIMEOUTS:
        raise TookTooLong(reason, response)
    if status >= HTTPStatus.INTERNAL_SERVER_ERROR:
        raise Hiccup(reason, response)
    if status in (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS):
        raise Hiccup(reason, response, unsure=False)
