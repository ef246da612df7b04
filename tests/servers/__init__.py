"""Real wikis for tests. The fixtures are in conftest.py, and docs/testing.md tells how to choose a MediaWiki."""

from servers.client import ADMIN, BOT, BOT_PASSWORD, EDITOR, WikiClient
from servers.proxy import Proxy, Reply, Request

__all__ = ["ADMIN", "BOT", "BOT_PASSWORD", "EDITOR", "Proxy", "Reply", "Request", "WikiClient"]
