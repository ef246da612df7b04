"""Software that is too old to be safe on is refused before anything is read or saved."""

import json

import pytest

from gardening import NEAR, Bot
from servers import Reply


def claiming(proxy, generator=None, smw=None):
    """Makes the wiki behind the proxy name other versions than it has."""

    def answer(forward):
        reply = forward()
        data = json.loads(reply.body)
        if generator:
            data["query"]["general"]["generator"] = generator
        if smw:
            data["query"]["extensions"].append({"name": "SemanticMediaWiki", "version": smw})
        return Reply(reply.status, json.dumps(data).encode(), reply.headers)

    proxy.intercept(answer, lambda request: "extensions" in request.params.get("siprop", ""), times=None)


@pytest.mark.parametrize(
    ("versions", "words"),
    [
        ({"generator": "MediaWiki 1.31.16"}, "runs MediaWiki 1.31.16, and the bot needs 1.35 or newer"),
        ({"generator": "MediaWiki 1.34.0-wmf.3"}, "runs MediaWiki 1.34.0-wmf.3"),
        ({"smw": "2.5.8"}, "runs Semantic MediaWiki 2.5.8, and the bot needs 3.0 or newer"),
    ],
)
def test_an_old_version_is_refused_by_name(mediawiki, proxy_to, tmp_path, versions, words):
    mediawiki.fill(NEAR)
    proxy, bot = proxy_to(mediawiki), Bot(tmp_path, mediawiki)
    bot.configure(wiki=proxy.api_url)
    claiming(proxy, **versions)
    for command in (["run"], ["undo"], ["init", proxy.api_url, "--install"]):
        done = bot(*command)
        assert (done.code, words in done.out + done.err) == (3, True)
    assert mediawiki.edit_count() == 0


@pytest.mark.parametrize("generator", ["MediaWiki 1.35.0", "MediaWiki 1.100.2", "MediaWiki 2.0", "MediaWiki"])
def test_other_versions_are_let_through(mediawiki, proxy_to, tmp_path, generator):
    proxy = proxy_to(mediawiki)
    claiming(proxy, generator)
    assert Bot(tmp_path)("check", "--wiki", proxy.api_url).code == 0
