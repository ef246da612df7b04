"""A block stays within its limit, whatever follows."""

import pytest

from gardening import BLOCK, Bot, ExportBot, changes

LIMIT = 1000
CLUB = {"Property:Member of": "[[Inverse of::Property:Has member]]", "Club": "A club."}


def members(numbers):
    return {f"Member {number:03}": "[[Member of::Club]]" for number in numbers}


def size(text):
    return len(BLOCK.search(text)[0].encode())


def facts(bot):
    return bot.blocks()["Club"]


def assert_settled(bot):
    assert bot.json("run")["edits"] == bot.json("run", "--dry-run", "--state", "new")["edits"] == []


@pytest.fixture
def full(tmp_path):
    bot = ExportBot(tmp_path, CLUB | members(range(10, 70)), max_block_bytes=LIMIT)
    bot.json("run")
    return bot


def test_reasons_go_first_and_come_back(tmp_path):
    bot = ExportBot(tmp_path, CLUB | members(range(2)), max_block_bytes=LIMIT)
    bot.json("run")
    small = bot.pages["Club"]
    assert small.count("<li>") == 2
    bot.edit(members(range(15)))
    assert bot.json("run")["unwritten"] == []
    assert (len(facts(bot)), "gardener-reason" in bot.pages["Club"]) == (15, False)
    assert_settled(bot)
    bot.edit(dict.fromkeys(members(range(2, 15))))
    bot.json("run")
    assert bot.pages["Club"] == small


def test_reasons_that_turn_out_long_are_cut(tmp_path):
    bot = ExportBot(tmp_path, {"Club": "[[Category:Club]]"}, max_block_bytes=LIMIT, rules=["rules.yaml"])
    (tmp_path / "rules.yaml").write_text(
        f"rules: [{{reason: {'long ' * 80}, if: '[[Category:Club]]', then: '[[Category:A]] [[Category:B]]'}}]"
    )
    bot.json("run")
    assert (facts(bot), bot.pages["Club"].count("<li>")) == (["Category:A", "Category:B"], 1)
    assert size(bot.pages["Club"]) <= LIMIT
    assert_settled(bot)


def test_what_does_not_fit_is_listed_in_one_line(full):
    kept = len(facts(full))
    assert LIMIT - 40 < size(full.pages["Club"]) <= LIMIT
    assert facts(full) == [f"Has member::Member {number:03}" for number in range(10, 10 + kept)]
    assert full.json("run")["unwritten"] == [
        {
            "title": "Club",
            "fact": f"Has member::Member {10 + kept:03} and {59 - kept} more facts",
            "reason": "the block may have no more than 1,000 bytes on this page",
        }
    ]
    assert full("status").code == 0
    assert_settled(full)


def test_the_same_facts_stay_in_whatever_order_they_came(full):
    full.edit(members([99]))
    assert full.json("run")["edits"] == []
    full.edit(members([1]))
    full.json("run")
    grown = full.pages["Club"]
    full.pages["Club"] = CLUB["Club"]
    full.json("run", "--state", "other")
    assert ("Member 001" in grown, full.pages["Club"]) == (True, grown)


def test_a_retraction_makes_room_for_the_next_fact(full):
    following = f"Member {10 + len(facts(full)):03}"
    full.edit({"Member 010": "Has left."})
    assert changes(full.json("run")) == {"Club": [f"+Has member::{following}", "-Has member::Member 010"]}


def test_a_crowded_property_leaves_room_for_other_facts_and_for_warnings(full):
    full.rules("Busy(x) :- Has_member(x, y).", constraints=[":- Busy(x), not Chair(x, y)."])
    full.json("run")
    assert ("Category:Busy" in facts(full), "gardener-warning" in full.pages["Club"]) == (True, True)
    assert size(full.pages["Club"]) <= LIMIT


def test_a_huge_value_keeps_out_only_itself(tmp_path):
    pages = {"Property:Motto": "[[Has type::Text]]", "Property:Words": "[[Has type::Text]]"}
    pages["Club"] = f"[[Words::{'a' * 5000}]] [[Words::b]]"
    bot = ExportBot(tmp_path, pages, max_block_bytes=LIMIT)
    bot.rules("Motto(x, y) :- Words(x, y).")
    (entry,) = bot.json("run")["unwritten"]
    assert (facts(bot), len(entry["fact"]) < 200) == (["Motto::b"], True)


def test_lines_in_doubt_stay_beyond_the_limit_and_a_retraction_still_fits(tmp_path):
    bot = ExportBot(tmp_path, CLUB | members(range(40)))
    bot.json("run")
    before = facts(bot)
    bot.configure(max_block_bytes=LIMIT)
    bot.edit(dict.fromkeys(members(range(1, 40)), "{{#invoke:Member|show}}") | {"Member 000": "Has left."})
    bot.edit(members([50]))
    report = bot.json("run")
    assert facts(bot) == before[1:]
    assert [entry["fact"] for entry in report["unwritten"]] == ["Has member::Member 050"]
    assert_settled(bot)


def test_a_new_limit_takes_effect_at_once(full):
    full.configure(max_block_bytes=100_000)
    assert (full.json("run")["unwritten"], len(facts(full))) == ([], 60)
    full.configure(max_block_bytes=LIMIT)
    full.json("run")
    assert size(full.pages["Club"]) <= LIMIT


def test_a_block_that_is_only_too_large_is_not_out_of_date(tmp_path):
    bot = ExportBot(tmp_path, CLUB | members(range(40)))
    bot.json("run")
    bot.configure(max_block_bytes=LIMIT, scope={"except_titles": ["Club"]})
    report = bot.json("run")
    assert (report["edits"], report["unwritten"], report["problems"]) == ([], [], [])


def test_the_wikis_own_limit_leaves_people_room(new_wiki, tmp_path):
    wiki = new_wiki(smw=False, settings="$wgMaxArticleSize = 4;")
    wiki.import_pages(CLUB | members(range(40)))
    bot = Bot(tmp_path, wiki)
    bot.json("run")
    assert 900 < size(wiki.text("Club")) <= 1024

    # People fill the page to the brim. The retraction is still saved, and the block gives way.
    wiki.put("Club", wiki.text("Club").rjust(4096, "x"))
    wiki.put("Member 000", "Has left.")
    (entry,) = bot.json("run")["unwritten"]
    assert "Member 000" not in wiki.text("Club")
    assert (size(wiki.text("Club")) <= 256, "256 bytes" in entry["reason"]) == (True, True)
    assert_settled(bot)
