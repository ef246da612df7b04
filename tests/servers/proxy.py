"""A loopback proxy in front of a test wiki. It counts requests, and gives the faults that a healthy server won't."""

import json
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from email import message_from_bytes
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit


@dataclass
class Request:
    path: str
    params: dict[str, str]

    @property
    def action(self):
        """The API's action, or "export" for Special:ExportRDF."""
        return "export" if "ExportRDF" in self.params.get("title", "") else self.params.get("action", "")


@dataclass
class Reply:
    status: int
    body: bytes
    headers: list[tuple[str, str]] = field(default_factory=list)


def api_error(code, **more):
    body = json.dumps({"error": {"code": code, "info": code, **more}}).encode()
    return Reply(200, body, [("Content-Type", "application/json"), ("Retry-After", "0")])


_HTML = [("Content-Type", "text/html"), ("Retry-After", "0")]


@dataclass
class _Rule:
    when: Callable
    times: float
    answer: Callable


class Proxy:
    """`when` is an action such as "edit" or "export", or a predicate on a Request. `times=None` means always."""

    def __init__(self, api_url):
        target = urlsplit(api_url)
        self.requests = []
        self._target, self._rules, self._closing = target.netloc, [], threading.Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.proxy = self
        self.api_url = f"http://127.0.0.1:{self._server.server_port}{target.path}"
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()

    def count(self, when=None):
        return sum(map(_predicate(when), self.requests))

    def reset(self):
        """Forgets the requests so far, and all faults."""
        self.requests.clear()
        self._rules.clear()

    def fail(self, fault, when=None, times=1):
        """`fault` is an HTTP status, a Reply, or the name of one of these."""
        named = {
            "maxlag": lambda forward: api_error("maxlag", lag=1, host="db"),
            "html": lambda forward: Reply(200, b"<!DOCTYPE html><html><body>Please wait</body></html>", _HTML),
            "empty": lambda forward: Reply(200, b"", _HTML),
            "short": lambda forward: _halved(forward()),
            "timeout": lambda forward: self._hang(),
            "lost": _lost,  # the wiki acts on the request, but its reply never arrives
        }
        reply = Reply(fault, b"<html>Trouble</html>", _HTML) if isinstance(fault, int) else fault
        self.intercept(named[fault] if isinstance(fault, str) else lambda forward: reply, when, times)

    def before(self, callback, when=None, times=1):
        """Calls back just before the request reaches the wiki."""
        self.intercept(lambda forward: (callback(), forward())[1], when, times)

    def intercept(self, answer, when=None, times=1):
        """`answer(forward)` returns the Reply, or None to hang up. `forward()` gets the wiki's own."""
        self._rules.append(_Rule(_predicate(when), float("inf") if times is None else times, answer))

    def close(self):
        self._closing.set()
        self._server.shutdown()
        self._server.server_close()

    def _hang(self):
        self._closing.wait()

    def _answer(self, request, forward):
        self.requests.append(request)
        for rule in self._rules:
            if rule.times > 0 and rule.when(request):
                rule.times -= 1
                return rule.answer(forward)
        return forward()


def _predicate(when):
    return when if callable(when) else lambda request: when in (None, request.action)


def _halved(reply):
    return Reply(reply.status, reply.body[: len(reply.body) // 2], reply.headers)


def _lost(forward):
    forward()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        address = urlsplit(self.path)
        request = Request(address.path, dict(parse_qsl(address.query, keep_blank_values=True)) | self._form(body))
        if reply := self.server.proxy._answer(request, lambda: self._forward(body)):
            with suppress(ConnectionError):  # the client may have been killed
                self.send_response(reply.status)
                for name, value in [*reply.headers, ("Content-Length", len(reply.body))]:
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(reply.body)

    do_POST = do_GET

    def _form(self, body):
        kind = self.headers.get("Content-Type", "")
        if not kind.startswith("multipart/"):
            return dict(parse_qsl(body.decode(), keep_blank_values=True))
        parts = message_from_bytes(f"Content-Type: {kind}\r\n\r\n".encode() + body).get_payload()
        return {p.get_param("name", header="content-disposition"): p.get_payload(decode=True).decode() for p in parts}

    def _forward(self, body):
        connection = HTTPConnection(self.server.proxy._target, timeout=300)
        headers = {name: value for name, value in self.headers.items() if name.lower() != "accept-encoding"}
        try:
            connection.request(self.command, self.path, body, headers)
            response = connection.getresponse()
            own = ("content-length", "transfer-encoding", "connection", "date", "server")
            kept = [(name, value) for name, value in response.getheaders() if name.lower() not in own]
            return Reply(response.status, response.read(), kept)
        finally:
            connection.close()

    def log_message(self, *arguments):
        """Keeps the tests' output clean."""
