"""Data pages on a real SMW, whose jobs run only when a test says so."""

import pytest

from gardening import BLOCK, Bot, changes, problems, reasons
from smw_gardener.garden.installed.output_pages import output_pages
from smw_gardener.wiki.live import LiveWiki

DATA = "TestWiki:Gardener/Data/0/"
PARTS = {
    "Property:Part of": "[[Has characteristic::Transitive]]",
    "Template:Part": "<includeonly>{{#set:Part of={{{1}}}}}{{Gardener data}}</includeonly>",
    "Valve": "{{Part|Pump}}",
    "Pump": "{{Part|Ship}}",
}
NO_PURGES = "$wgGroupPermissions['bot']['noratelimit'] = false; $wgRateLimits['purge']['user'] = [ 0, 60 ];"


def installed(wiki, folder, prefix="", **config):
    """Makes only those pages of `init --install` that the output needs, which is quicker."""
    site = LiveWiki(wiki.api_url, data_prefix=prefix).site
    wiki.fill({site.title(page): text for page, text in output_pages(site).items()})
    return Bot(folder, wiki, write_to="data_pages", data_pages={"prefix": prefix}, **config)


@pytest.fixture
def wiki(new_wiki):
    return new_wiki(extensions=["ParserFunctions"])


@pytest.fixture
def bot(wiki, tmp_path):
    bot = installed(wiki, tmp_path)
    wiki.fill(PARTS)
    return bot


def assert_settled(bot):
    assert bot.json("run")["edits"] == bot.json("run", "--dry-run", "--state", "new", "--full")["edits"] == []


def shown(wiki, title):
    return wiki.api("parse", page=title, prop="text")["parse"]["text"]


def test_facts_arrive_on_the_page_alone_in_the_same_pass_and_it_is_never_edited(wiki, bot):
    odd = 'Ann\'s & Bob="1e3"'
    wiki.fill({odd: "{{Part|Pump}} {{#subobject:lid|Part of=Pump}}", "Index": f"{{{{:{DATA}Valve}}}}"})
    bot.rules("Inner(x) :- Part_of(x, Ship).", constraints=[":- Part_of(x, Pump), not Serial(x, _)."])
    assert {edit["about"] for edit in bot.json("run", "--dry-run")["edits"]} == {odd, "Valve", "Pump"}
    assert set(changes(bot.json("run"))) == {DATA + title for title in (odd, "Valve", "Pump")}
    for _ in range(2):
        assert sorted(wiki.ask("[[Part of::Ship]]")) == [odd, f"{odd}#lid", "Pump", "Valve"]
        assert sorted(wiki.ask("[[Category:Inner]]")) == [odd, f"{odd}#lid", "Pump", "Valve"]
        assert sorted(wiki.ask("[[Gardener violation::+]]")) == [odd, "Valve"]
        wiki.run_jobs()
    assert "Serial" in shown(wiki, "Valve")
    assert [len(wiki.revisions(title)) for title in (odd, "Valve", "Pump")] == [1, 1, 1]
    assert bot.json("explain", "Valve", "Part of::Ship")["written"]
    assert [f["outcome"] for f in bot.json("doctor")["findings"] if f["check"] == "data pages"] == ["warning"]
    assert bot("status").code == 0
    assert_settled(bot)

    bot.json("undo")
    wiki.run_jobs()
    assert (sorted(wiki.ask("[[Part of::Ship]]")), sorted(wiki.ask("[[Gardener data revision::+]]"))) == (["Pump"], [])


def test_a_line_that_is_still_in_a_late_store_is_no_premise(wiki, bot):
    bot.rules("Afloat(x) :- Part_of(x, Ship).")
    bot.json("run")
    wiki.run_jobs()
    wiki.configure(NO_PURGES)
    wiki.count_jobs_afresh()
    wiki.put("Pump", "{{Part|Dock}}")
    assert changes(bot.json("run"))[f"{DATA}Valve"] == ["+Part of::Dock", "-Part of::Ship", "-Category:Afloat"]
    assert sorted(wiki.ask("[[Part of::Ship]]")) == ["Valve"]
    assert_settled(bot)
    assert "job queue" in reasons(bot.json("run"))["Valve"]
    assert bot.json("ask", "[[Part of::Ship]]", "--state", "newer")["results"] == []
    wiki.run_jobs()
    assert (sorted(wiki.ask("[[Part of::Ship]]")), bot.json("run")["unwritten"]) == ([], [])


@pytest.mark.parametrize("text", ["[[Part of::Moon]]", "#REDIRECT [[Crate]]", "{{nobots}} {old} [[Part of::Moon]]", ""])
def test_a_persons_edit_to_a_data_page_is_no_premise_and_is_put_right(wiki, bot, text):
    wiki.fill({"Seal": "{{Part|Valve}}", "Crate": "[[Part of::Moon]]"})
    bot.json("run")
    own = wiki.text(f"{DATA}Valve")
    wiki.put(f"{DATA}Valve", text.replace("{old}", own))
    wiki.run_jobs()
    assert set(changes(bot.json("run"))) == {f"{DATA}Valve"}
    assert wiki.text(f"{DATA}Valve") == own
    wiki.run_jobs()
    assert sorted(wiki.ask("[[Part of::Moon]]")) == ["Crate"]
    assert_settled(bot)


def test_doctor_does_not_blame_the_bot_for_a_fact_that_a_person_put_on_a_data_page(wiki, bot):
    bot.json("run")
    wiki.put(f"{DATA}Valve", "<noinclude>[[Part of::Moon]]</noinclude>")
    wiki.run_jobs()
    assert "the bot missed" not in bot("doctor").out


def test_moves_and_deletions_leave_no_line_behind(wiki, bot):
    wiki.fill({"Seal": "{{Part|Pump}}"})
    bot.json("run")
    wiki.move("Valve", "Tap")
    wiki.delete("Seal")
    wiki.run_jobs()
    bot.json("run")
    assert [wiki.text(DATA + title) for title in ("Valve", "Seal")] == ["", ""]
    wiki.delete(f"{DATA}Tap")
    assert changes(bot.json("run")) == {f"{DATA}Tap": ["+Part of::Ship"]}
    wiki.run_jobs()
    assert sorted(wiki.ask("[[Part of::Ship]]")) == ["Pump", "Tap"]
    assert_settled(bot)


@pytest.mark.parametrize("may_purge", [True, False])
def test_switching_there_and_back_loses_no_fact(wiki, bot, proxy_to, may_purge):
    if not may_purge:
        wiki.configure(NO_PURGES)
        wiki.count_jobs_afresh()
    proxy, seen = proxy_to(wiki), []
    bot.configure(write_to="block", wiki=proxy.api_url)
    bot.json("run")

    def look(forward):
        reply = forward()
        seen.append("Valve" in wiki.ask("[[Part of::Ship]]"))
        return reply

    proxy.intercept(look, lambda request: request.action == "edit", times=None)
    for way, has_block in (("data_pages", False), ("block", True)):
        bot.configure(write_to=way)
        for _ in range(2):
            bot.json("run")
            wiki.run_jobs()
        assert (bool(BLOCK.search(wiki.text("Valve"))), bool(wiki.text(f"{DATA}Valve"))) == (has_block, not has_block)
    assert (seen, sorted(wiki.ask("[[Part of::Ship]]"))) == ([True] * 4, ["Pump", "Valve"])


def test_the_call_reaches_pages_when_it_is_put_into_their_template(wiki, bot):
    wiki.fill({"Template:Part": "{{#set:Part of={{{1}}}}}"})
    report = bot.json("run")
    assert (report["edits"], reasons(report)) == ([], {"Valve": "the page does not call {{Gardener data}}"})
    assert "Putting it into Template:Part would cover 1 of them" in problems(report)
    wiki.put("Template:Part", PARTS["Template:Part"])
    report = bot.json("run")
    wiki.run_jobs()
    assert (sorted(wiki.ask("[[Part of::Ship]]")), problems(report)) == (["Pump", "Valve"], "")
    assert_settled(bot)


def test_a_fact_that_lua_also_states_survives_its_line(new_wiki, tmp_path):
    wiki = new_wiki(extensions=["ParserFunctions", "Scribunto"])
    bot = installed(wiki, tmp_path)
    module = "return { f = function(frame) return frame:callParserFunction('#set', 'Part of=Ship') end }"
    wiki.fill(PARTS | {"Module:Ship": module})
    bot.rules("Ashore(x) :- Part_of(x, Pump), not Part_of(x, Ship).")
    bot.json("run")
    wiki.put("Valve", "{{Part|Pump}} {{#invoke:Ship|f}}")
    wiki.put("Pump", "{{Part|Dock}}")
    report = bot.json("run")
    assert "+Category:Ashore" not in changes(report)[f"{DATA}Valve"]
    wiki.run_jobs()
    assert sorted(wiki.ask("[[Part of::Ship]]")) == ["Valve"]
    assert_settled(bot)


def test_a_protected_namespace_of_their_own_serves_a_protected_page(wiki, tmp_path):
    wiki.configure(
        "$wgExtraNamespaces += [ 3100 => 'Data', 3101 => 'Data_talk' ];"
        "$wgNamespaceProtection[3100] = [ 'editdata' ]; $wgGrantPermissions['editpage']['editdata'] = true;"
    )
    bot = installed(wiki, tmp_path, prefix="Data:")
    wiki.fill(PARTS)
    wiki.protect("Valve")
    wiki.protect("Template:Gardener data")
    assert "may not create pages under Data:" in str(bot.json("doctor", code=3)["findings"])
    wiki.configure("$wgGroupPermissions['bot']['editdata'] = true;")
    assert [f["outcome"] for f in bot.json("doctor")["findings"] if f["check"] == "data pages"] == ["ok"]
    assert changes(bot.json("run")) == {"Data:0/Valve": ["+Part of::Ship"]}
    assert sorted(wiki.ask("[[Part of::Ship]]")) == ["Pump", "Valve"]
    assert bot.json("ask", "[[Part of::Ship]]", "--config", "gardener.yaml")["total"] == 2


def test_an_approved_page_needs_no_new_approval(new_wiki, tmp_path):
    wiki = new_wiki(extensions=["ParserFunctions", "ApprovedRevs"])
    bot = installed(wiki, tmp_path)
    wiki.fill(PARTS)
    wiki.api("approve", revid=wiki.revisions("Valve")[0]["revid"])
    wiki.run_jobs()
    report = bot.json("run")
    wiki.run_jobs()
    assert (sorted(wiki.ask("[[Part of::Ship]]")), report["unwritten"]) == (["Pump", "Valve"], [])
    assert_settled(bot)


def test_without_smw_the_expanded_data_page_is_no_premise(new_wiki, tmp_path):
    wiki = new_wiki(smw=False, extensions=["ParserFunctions"])
    bot = installed(wiki, tmp_path)
    wiki.fill(PARTS)
    assert changes(bot.json("run")) == {f"{DATA}Valve": ["+Part of::Ship"]}
    assert_settled(bot)
    wiki.put("Pump", "A pump.")
    assert changes(bot.json("run", "--state", "newer")) == {f"{DATA}Valve": ["-Part of::Ship"]}


def test_a_rule_about_all_pages_leaves_the_data_pages_out(wiki, tmp_path):
    (tmp_path / "rules.kwrl").write_text("not tag:+'bug' -> tag:+'ok'\nnot stag:'owner'(?o) -> inconsistency()")
    bot = installed(wiki, tmp_path, rules=["rules.kwrl"])
    wiki.fill({"Valve": "{{Gardener data}}"})
    assert "Valve" in {edit["about"] for edit in bot.json("run")["edits"]}
    wiki.run_jobs()
    result = bot.json("run")
    assert [entry for entry in result["violations"] + result["unwritten"] if entry["title"].startswith(DATA)] == []
    assert_settled(bot)
