"""From any address of a wiki to that of its API."""

import html
import re
from collections.abc import Callable, Iterator
from urllib.parse import SplitResult, unquote, urlsplit

import requests

from smw_gardener.model.errors import InputError

_SERVICE_LINK = re.compile(r'<link\b[^>]*href="([^"?]*/api\.php)\?action=rsd"')


def split_login(url: str) -> tuple[str, tuple[str, str] | None]:
    """The address without a name and password, and those, which are for the web server."""
    try:
        parts = urlsplit(url.strip())
        is_valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_valid = False
    # An unescaped / or # in a password ends the host early, and leaves the password in what is shown.
    if not is_valid or ("@" not in parts.netloc and parts.netloc.endswith(":")):
        raise InputError("The wiki's address is not a valid URL. Give one like https://example.org/w/api.php.")
    login = (unquote(parts.username), unquote(parts.password or "")) if parts.username else None
    return parts._replace(netloc=parts.netloc.rpartition("@")[2], fragment="").geturl(), login


def candidates(url: str, get: Callable[[str], requests.Response]) -> Iterator[str]:
    """Where the API may be, the likeliest first. All are on the host that the user named."""
    parts = urlsplit(url)
    if script := re.match(r"(.*?)/(?:api|index)\.php(?:/|$)", parts.path):
        yield _at(parts, f"{script[1]}/api.php")
        return
    folder = parts.path.rstrip("/")
    if not folder:
        yield _at(parts, "/api.php")
    if link := _SERVICE_LINK.search(get(url).text):
        yield _at(parts, urlsplit(html.unescape(link[1])).path)
    for guess in (folder, f"{folder}/w", "/w", folder.rpartition("/")[0], ""):
        yield _at(parts, f"{guess}/api.php")


def is_same_server(url: str, other: str) -> bool:
    """Whether the other address is as safe a place for the password: the same host, and no step down to HTTP."""
    old, new = urlsplit(url), urlsplit(other)
    hosts = {(parts.hostname or "").removeprefix("www.") for parts in (old, new)}
    return len(hosts) == 1 and new.scheme in (old.scheme, "https")


def bare(url: str) -> str:
    """The address without a login or a query."""
    parts = urlsplit(url)
    return _at(parts, parts.path)


def _at(parts: SplitResult, path: str) -> str:
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{path}"
