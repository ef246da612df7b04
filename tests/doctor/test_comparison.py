"""`doctor` raises no alarm on a sound wiki, and one where the store, the reading or the state is wrong."""

import json

import pytest

from gardening import NEAR, Bot
from live import values
from live.mirror import Mirror, connect
from servers import Reply
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.wiki import line_text
from smw_gardener.wiki.live import ask

TOWNS = {
    "Property:Size": "[[Has type::Number]]",
    "Template:Town": "{{#set:Size={{{1}}}}}[[Category:Town]]",
    "Ely": "{{Town|20}} [[Near::Soham]]",
    "Soham": "{{Town|12}}",
}


def alarms(report, *outcomes):
    """Each finding that is a mismatch, or has one of these outcomes, as one text."""
    found = [finding for finding in report["findings"] if finding["outcome"] in (outcomes or ("mismatch",))]
    assert all(finding["remedy"] for finding in found)
    return [" ".join([finding["message"], *finding["examples"]]) for finding in found]


def counts(report):
    return {each["name"]: (each["read"], each["answered"]) for each in report["properties"]}


def misreading(proxy, change):
    """Makes the bot read page by page, and lets `change` alter the entries of each reply, by property."""

    def answer(forward):
        reply = forward()
        data = json.loads(reply.body)
        if "data" in data["query"]:
            entries = {entry["property"]: entry for entry in data["query"]["data"]}
            change(entries)
            data["query"]["data"] = list(entries.values())
        return Reply(reply.status, json.dumps(data).encode(), reply.headers)

    proxy.fail("html", "export", times=None)
    proxy.intercept(answer, "smwbrowse", times=None)


def test_a_gardened_wiki_raises_no_alarm_and_is_left_alone(smw, proxy_to, tmp_path):
    smw.fill(
        TOWNS
        | NEAR
        | {
            "Property:Length": "[[Has type::Quantity]] [[Corresponds to::1 km]] [[Corresponds to::1000 m]]"
            "[[Display units::m]]",
            "Property:Place": "[[Has type::Geographic coordinates]]",
            "Property:Beside": "[[Subproperty of::Near]]",
            "Property:Close": "#REDIRECT [[Property:Near]]",
            "Category:Town": "[[Category:Settlement]] [[Requires property::Property:Mayor]]",
            "Concept:Towns": "{{#concept:[[Category:Town]]}}",
            "Old Ely": "#REDIRECT [[Ely]]",
            "Lode": "[[Close::Old Ely]] [[Beside::Mill]] [[Length::2500 m]] [[Place::52.4, 0.26]] [[Size::lots]]"
            "{{#subobject:weir|Near=Pond|@category=Weir}} {{#subobject:|Size=3}} {{#ask:[[Size::>1]]}}"
            "[[File:Missing.png]] {{DEFAULTSORT:Z}}",
        }
    )
    proxy, bot = proxy_to(smw), Bot(tmp_path, smw)
    bot.configure(wiki=proxy.api_url)
    assert bot.json("run")["stats"]["saved"] > 3
    smw.run_jobs()
    state = {path: path.read_bytes() for path in (tmp_path / "state").iterdir()}
    proxy.reset()

    report = bot.json("doctor")
    assert (report["ok"], alarms(report, "mismatch", "warning", "error")) == (True, [])
    assert (counts(report)["Near"], counts(report)["Size"]) == ((4, 4), (3, 3))
    assert proxy.count("edit") + proxy.count("purge") == 0
    assert {path: path.read_bytes() for path in (tmp_path / "state").iterdir()} == state

    (tmp_path / "visitor").mkdir()
    done = Bot(tmp_path / "visitor")("doctor", "--wiki", smw.url)
    assert (done.code, "Not logged in" in done.out, "no mismatch, 1 warning" in done.out) == (0, True, True)


def test_odd_values_of_every_type_raise_no_alarm(new_wiki, tmp_path):
    wiki = new_wiki(language="de")
    wiki.fill(values.PROPERTIES)
    mirror = Mirror(connect(wiki)).sync()
    written = values.writable(Schema(mirror.live.site, mirror.property_facts(), Redirects({})), 80, seed=4)
    wiki.import_pages({fact.subject.name: line_text.annotation(line) for fact, line in written})
    wiki.run_jobs()
    report = Bot(tmp_path, wiki)("doctor", "--json").json
    assert alarms(report, "mismatch", "error") == []
    assert [each["outcome"] for each in report["findings"] if each["check"] == "page text"] == ["ok"]
    assert sum(counts(report).get(name, (0, 0))[1] for name in values.MAKERS) == len(written)


def test_facts_that_the_reader_loses_or_alters(smw, proxy_to, tmp_path):
    smw.fill_soundly(TOWNS)
    proxy, bot = proxy_to(smw), Bot(tmp_path, smw)
    bot.configure(wiki=proxy.api_url)

    def change(entries):
        if entries.pop("Size", None):
            del entries["_INST"]
        if "Near" in entries:
            entries["Near"]["dataitem"][0]["item"] = "Wicken#0##"

    misreading(proxy, change)
    report = bot.json("doctor", code=1)
    found = "\n".join(alarms(report))
    assert "Size: the wiki has 2 facts, and the bot read none. missed Ely: Size::20 missed Soham: Size::12" in found
    assert "missed Ely: Category:Town" in found
    assert "missed Ely: Near::Soham only read Ely: Near::Wicken" in found
    assert (report["ok"], counts(report)["Size"]) == (False, (0, 2))


def test_a_store_that_is_itself_wrong(smw, tmp_path):
    smw.fill_soundly(TOWNS)
    smw.sql("DELETE FROM smw_di_number WHERE o_sortkey = 12")
    smw.sql("UPDATE smw_di_number SET o_serialized = '21', o_sortkey = 21 WHERE o_sortkey = 20")
    smw.clear_cache()
    report = Bot(tmp_path, smw).json("doctor", code=1)
    (lost,), (altered,) = alarms(report), alarms(report, "warning")
    assert lost == "SMW's store lacks 1 fact that the wikitext states. Soham: Size::12"
    assert altered.endswith("not stated Ely: Size::21 not stored Ely: Size::20")


def test_a_store_that_changed_after_the_bot_read_it(smw, tmp_path):
    smw.fill_soundly(TOWNS | {"Census": "{{#set:Size={{#ask:[[Category:Town]]|format=count}}}}"})
    smw.api("purge", titles="Census", forcelinkupdate=1)
    bot = Bot(tmp_path, smw)
    bot.json("run")
    smw.sql("UPDATE smw_di_number SET o_serialized = '3', o_sortkey = 3 WHERE o_sortkey = 2")  # as a rebuild would
    smw.clear_cache()
    assert alarms(bot.json("doctor", code=1)) == [
        "The bot's state is out of date on 1 page: SMW's data changed without an edit. Census"
    ]
    bot.json("run", "--full")
    assert bot.json("doctor")["ok"]


def test_an_edit_during_the_comparison_is_no_mismatch(smw, proxy_to, tmp_path):
    smw.fill_soundly(TOWNS)
    proxy, bot = proxy_to(smw), Bot(tmp_path, smw)
    bot.configure(wiki=proxy.api_url)
    edits = {"Ely": "{{Town|25}}", "Wicken": "{{Town|1}}"}
    proxy.before(lambda: smw.fill(edits), lambda request: "[[Size::+]]" in request.params.get("query", ""))
    report = bot.json("doctor")
    assert (alarms(report, "mismatch", "warning"), counts(report)["Size"]) == ([], (3, 3))


def test_facts_of_a_page_that_is_gone(smw, tmp_path):
    smw.fill_soundly(TOWNS)
    smw.sql("DELETE FROM page WHERE page_title = 'Soham'")
    (found,) = alarms(Bot(tmp_path, smw).json("doctor"), "warning")
    assert found == "SMW holds facts about 1 page that the bot does not see, and leaves out. Soham"


@pytest.mark.parametrize("limit", ["$smwgQUpperbound = 9;", "$smwgQMaxLimit = 10;"])
def test_results_past_the_end_of_paging_are_compared_too(new_wiki, monkeypatch, tmp_path, limit):
    wiki = new_wiki(settings=limit)
    monkeypatch.setattr(ask, "_RESULTS_AT_ONCE", 4)
    wiki.import_pages(
        {f"{prefix}Barn {n}": "[[Near::Ely]] [[Category:Barn]]" for n in range(12) for prefix in ("", "Help:")}
    )
    wiki.run_jobs()
    report = Bot(tmp_path, wiki).json("doctor")
    assert (alarms(report, "mismatch", "warning"), counts(report)["Near"]) == ([], (24, 24))


def test_a_wiki_that_answers_no_queries(new_wiki, tmp_path):
    wiki = new_wiki(settings="$wgHooks['ApiCheckCanExecute'][] = fn ( $module ) => $module->getModuleName() !== 'ask';")
    (found,) = alarms(Bot(tmp_path, wiki).json("doctor", code=3), "error")
    assert "could not be compared" in found
