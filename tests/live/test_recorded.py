"""The reader on replies recorded from a real SMW, so that it is tested where there is none.

To record them again: SMW_GARDENER_TEST_RECORD=1, with SMW_GARDENER_TEST_MEDIAWIKI set.
"""

import json
import os
import re
from contextlib import closing
from pathlib import Path

from live.mirror import Mirror, block
from live.values import PROPERTIES
from servers import Proxy, Reply
from smw_gardener.wiki.live import LiveWiki

RECORDING = Path(__file__).with_name("recorded_smw.json")
PAGES = {title: PROPERTIES[title] for title in PROPERTIES if title[9:] not in ("Program", "Heat", "Mail", "Phone")} | {
    "Template:Town": "{{#set:Count={{{1}}}|Near={{{2}}}}}[[Category:Town]]",
    "Category:Town": "[[Category:Place]]",
    "Roma": "#REDIRECT [[Rome]]",
    "Rome": "[[When::753 BC]] [[Tag::Old Town]] {{#set:Words=a &#123; b}}",
    "São Paulo (A-Z)": "{{Town|1,200.5|Roma}} [[Length::2500 m]] [[When::March 1901]] [[Holds::yes]] [[Count::lots]]"
    '[[Link::https://example.org/a?b=c]] [[Title::Cidade@pt]] [[Study::Rome;"x";2008]] {{#subobject:old part|Count=3}}'
    + block("Near::Rome", "Near::Pisa", "Category:Big", "Count::many", "#new part: Count::4"),
}
EXPECTED = {
    "Category:Town": {"Category:Place"},
    "Property:Study": {"Has type::Record", "Has fields::Property:Near;Property:Words;Property:Count"},
    "Rome": {"When::753 BC", "Tag::Old Town", "Words::a &#123; b"},
    "São Paulo (A-Z)": {
        "Count::1200.5", "Near::Rome", "Category:Town", "Length::2.5 km", "When::1901-03", "Holds::true",
        "Link::https://example.org/a?b=c", "Title::Cidade@pt", 'Study::Rome;"x";2008',
        "Has subobject::São Paulo (A-Z)#old part", "#old part: Count::3",
    },
}  # fmt: skip
TELLING = ("action", "meta", "list", "prop", "apnamespace", "titles", "revids", "pages", "params", "query")


def key(request):
    told = " ".join(f"{name}={request.params[name]}" for name in TELLING if name in request.params)
    return re.sub(r', "time": [\d.]+', "", told)


def check_both_routes(proxy, answer):
    for is_bulk in (True, False):
        proxy.reset()
        proxy.fail("html", "export", times=0 if is_bulk else None)
        proxy.intercept(answer, times=None)
        mirror = Mirror(LiveWiki(proxy.api_url, retries=0)).sync()
        assert {title: mirror.facts(title) for title in EXPECTED} == EXPECTED
        town = mirror["São Paulo (A-Z)"]
        assert ([each.text for each in town.rejected], town.unstored, town.doubtful) == (["lots"], ("Count::many",), ())
        assert (mirror["Roma"].redirect, mirror.unread) == (mirror["Rome"].page, {})
        compared = {each.page.name: each.differs for each in mirror.live.compare_routes([town.page], mirror)}
        assert (compared, mirror.live.problems) == ({"São Paulo (A-Z)": False} if is_bulk else {}, [])


def test_on_a_real_smw(smw, proxy_to):
    smw.configure("$wgGroupPermissions['sysop']['smw-schemaedit'] = true;")
    for namespace in (0, 8, 14, 102, 112):  # the pages that a new wiki comes with
        for page in smw.query(list="allpages", apnamespace=namespace, aplimit="max")["allpages"]:
            smw.delete(page["title"])
    smw.fill_soundly(PAGES)
    proxy, replies = proxy_to(smw), {}

    def record(forward):
        reply = forward()
        replies[key(proxy.requests[-1])] = reply.body.decode().replace(smw.url, "http://wiki.example")
        return reply

    check_both_routes(proxy, record)
    if os.environ.get("SMW_GARDENER_TEST_RECORD"):
        RECORDING.write_text(json.dumps(replies, indent=0, ensure_ascii=False) + "\n", encoding="utf-8")


def test_on_the_recording():
    replies, proxy = json.loads(RECORDING.read_text(encoding="utf-8")), Proxy("/api.php")
    with closing(proxy):
        check_both_routes(proxy, lambda forward: Reply(200, replies[key(proxy.requests[-1])].encode()))
