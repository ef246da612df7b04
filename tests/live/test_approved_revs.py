"""The command on a real SMW with the extension Approved Revs. Admin may approve; Editor and the bot may not."""

import pytest

from gardening import BLOCK, Bot, changes, problems, reasons

PAGES = {
    "Property:Part of": "[[Has characteristic::Transitive]]",
    "Pump": "[[Part of::Ship]]",
    "Valve": "[[Part of::Pump]]",
    "Seal": "[[Part of::Valve]]",
}
MAY_APPROVE = (
    "$wgGroupPermissions['bot']['approverevisions'] = $wgGrantPermissions['basic']['approverevisions'] = true;"
)


@pytest.fixture
def wiki(new_wiki):
    wiki = new_wiki(extensions=("ApprovedRevs",), settings="$wgLocaltimezone = 'Asia/Tokyo';")
    wiki.fill(PAGES)
    return wiki


@pytest.fixture
def bot(wiki, tmp_path):
    return Bot(tmp_path, wiki)


def edit(wiki, title, text, by="Editor"):
    block = BLOCK.search(wiki.text(title))
    return wiki.put(title, text + (block[0] if block else ""), by=by)


def settled(bot, wiki):
    """What a pass changes. After it, neither this state nor a new one may find more."""
    wiki.run_jobs()
    report = bot.json("run")
    wiki.run_jobs()
    fresh = bot.folder / f"fresh {len(list(bot.folder.iterdir()))}"
    for later in (bot.json("run"), bot.json("run", "--dry-run", "--state", fresh)):
        assert (later["edits"], later["problems"], later["unwritten"]) == ([], [], report["unwritten"])
    return report


def test_facts_wait_for_approval_and_the_bot_says_so_once(wiki, bot):
    wiki.approve("Valve")
    wiki.approve("Seal")
    report = settled(bot, wiki)
    assert problems(report).count("waits for approval") == 1
    assert reasons(report) == dict.fromkeys(["Seal", "Valve"], "it is on the page, but waits for approval")
    assert (wiki.ask("[[Part of::Ship]]"), bot("status").code) == ({"Pump"}, 0)
    wiki.approve("Valve")
    assert list(reasons(settled(bot, wiki))) == ["Seal"]
    assert wiki.ask("[[Part of::Ship]]") == {"Pump", "Valve"}

    edit(wiki, "Pump", "A pump.")
    report = settled(bot, wiki)
    assert changes(report) == {"Seal": ["-Part of::Ship"], "Valve": ["-Part of::Ship"]}
    assert (reasons(report)["Valve"], problems(report)) == ("its removal waits for approval", "")


def test_a_draft_counts_only_while_it_is_approved(wiki, bot):
    wiki.approve("Valve")
    first = wiki.revisions("Valve")[0]["revid"]
    bot.json("run")
    edit(wiki, "Valve", "{| é & <b>\n* [[Part of::Ship]] &#91;")
    assert changes(settled(bot, wiki)) == {}
    wiki.approve("Valve")
    assert changes(settled(bot, wiki)) == {"Seal": ["-Part of::Pump"], "Valve": ["-Part of::Ship"]}
    wiki.approve("Valve", first)
    assert changes(settled(bot, wiki)) == {"Seal": ["+Part of::Pump"], "Valve": ["+Part of::Ship"]}
    wiki.api("approve", revid=first, unapprove=1)
    assert changes(settled(bot, wiki)) == {"Seal": ["-Part of::Pump"], "Valve": ["-Part of::Ship"]}


def test_a_draft_in_smws_store_is_no_premise_and_the_bot_puts_none_there(wiki, bot):
    wiki.put("Valve", "[[Part of::Pump]] [[Colour::Red]]")
    wiki.approve("Valve")
    first = wiki.revisions("Valve")[0]["revid"]
    wiki.put("Valve", "[[Part of::Hull]]")
    wiki.approve("Valve")
    wiki.put("Valve", "[[Part of::Spam]]")
    wiki.approve("Valve", first)  # SMW goes on holding Hull
    assert changes(bot.json("run", "Seal")) == {"Seal": ["+Part of::Pump", "+Part of::Ship"]}
    assert wiki.ask("[[Part of::Spam]]") == set()
    wiki.api("purge", titles="Valve", forcelinkupdate=1)  # and now Spam
    assert changes(bot.json("run", "--full")) == {"Valve": ["+Part of::Ship"]}


def test_the_bots_line_that_smw_keeps_after_an_approval_is_no_premise(wiki, bot):
    bot.json("run")
    wiki.approve("Valve")
    edit(wiki, "Pump", "A pump.")
    bot.json("run")
    wiki.approve("Valve")
    assert "Valve" in wiki.ask("[[Part of::Ship]]")
    assert bot.json("run", "--state", "new")["edits"] == []
    assert wiki.ask("[[Part of::Ship]]") == set()


def test_an_approvers_edit_is_approved_with_no_entry_in_the_log(wiki, bot):
    wiki.approve("Valve")
    bot.json("run")
    edit(wiki, "Valve", "[[Part of::Pump]] [[Part of::Hull]]", by="Admin")
    assert changes(settled(bot, wiki)) == {"Seal": ["+Part of::Hull"]}
    edit(wiki, "Valve", "[[Part of::Ship]]")
    report = settled(bot, wiki)
    assert (report["edits"], report["unwritten"]) == ([], [])


def test_a_draft_of_a_template_starts_no_loop(wiki, bot):
    wiki.fill({"Template:Part": "[[Part of::Pump]]", "Valve": "{{Part}}"})
    wiki.approve("Template:Part")
    bot.json("run")
    wiki.put("Template:Part", "[[Part of::Pump]] [[Part of::Ship]]")
    reports = [settled(bot, wiki)]
    wiki.approve("Template:Part")
    reports.append(settled(bot, wiki))
    # Before version 2, the extension lets a template's draft count at once.
    assert [changes(report) for report in reports if report["edits"]] == [{"Valve": ["-Part of::Ship"]}]


@pytest.mark.parametrize("by", ["its right", "the page"])
def test_the_bot_approves_nothing_even_if_it_may(wiki, bot, by):
    if by == "its right":
        wiki.configure(MAY_APPROVE)
    else:
        wiki.put("Valve", "[[Part of::Pump]] {{#approvable_by:groups=bot}}")
    wiki.approve("Valve")
    edit(wiki, "Valve", "[[Part of::Pump]] [[Part of::Spam]]")
    report = settled(bot, wiki)
    assert list(changes(report)) == ["Seal"]
    assert "would count as an approval" in reasons(report)["Valve"]
    assert wiki.ask("[[Part of::Spam]]") == set()
    if by == "its right":
        wiki.configure("$wgGroupPermissions['bot']['approverevisions'] = false;")
        assert list(changes(bot.json("run", "--full"))) == ["Valve"]


def test_a_wiki_that_hides_unapproved_pages(wiki, bot):
    wiki.approve("Pump")
    wiki.approve("Valve")
    wiki.configure(f"$egApprovedRevsBlankIfUnapproved = true; {MAY_APPROVE}")
    assert bot.json("run")["edits"] == []
    wiki.configure("$wgGroupPermissions['bot']['approverevisions'] = false;")
    for _ in range(3):
        bot.json("run", "--full")
        wiki.run_jobs()
    assert [len(wiki.revisions(title)) for title in ("Valve", "Seal")] == [2, 2]
