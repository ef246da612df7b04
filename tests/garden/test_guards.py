"""The guards, on a real MediaWiki."""

import pytest

from gardening import NEAR, Bot, changes, problems, reasons

PLACES = ["Barn", "Lock", "Pond", "Weir"]


@pytest.fixture
def wiki(mediawiki):
    mediawiki.fill(NEAR | dict.fromkeys(PLACES, "A place.") | {"Mill": " ".join(f"[[Near::{p}]]" for p in PLACES)})
    return mediawiki


def statuses(report):
    return {edit["title"]: edit["status"] for edit in report["edits"]}


def test_a_pass_with_too_many_edits_saves_none(wiki, tmp_path):
    bot = Bot(tmp_path, wiki)
    assert "--max-edits 4" in problems(bot.json("run", "--dry-run", "--max-edits", 3))
    report = bot.json("run", "--max-edits", 3, code=3)
    assert (statuses(report), wiki.edit_count()) == (dict.fromkeys(PLACES, "planned"), 0)
    assert "--max-edits 4" in report["error"]
    assert statuses(bot.json("run", "--max-edits", 4)) == dict.fromkeys(PLACES, "saved")
    assert (bot("undo", "--max-edits", 3).code, wiki.edit_count()) == (3, 4)


def test_the_stop_page_stops_a_pass_midway(wiki, tmp_path, proxy_to, monkeypatch):
    monkeypatch.setattr("smw_gardener.garden.writing.stop_page._SECONDS_BETWEEN_CHECKS", 0)
    proxy = proxy_to(wiki)
    bot = Bot(tmp_path, wiki)
    bot.configure(wiki=proxy.api_url)
    proxy.before(lambda: wiki.put("User:Gardener/Stop", "It is wrong about barns."), "edit")
    report = bot.json("run", code=3)
    assert list(statuses(report).values()) == ["saved", "planned", "planned", "planned"]
    assert 'Editor stopped the bot on User:Gardener/Stop: "It is wrong about barns."' in report["error"]
    assert bot.json("status", code=1)["pending"] == 3
    wiki.put("User:Gardener/Stop", "")
    assert list(statuses(bot.json("run"))) == PLACES[1:]


def test_pages_that_are_never_edited(wiki, tmp_path):
    wiki.protect("Barn", "autoconfirmed")  # the bot could edit it
    wiki.api("changecontentmodel", title="Lock", model="text", summary="Plain.")
    wiki.put("Weir", "#REDIRECT [[Weir 2]]")
    wiki.put("Weir 2", "#REDIRECT [[Weir]]")
    bot = Bot(tmp_path, wiki)
    report = bot.json("run")
    assert list(changes(report)) == ["Pond"]
    assert reasons(report) == {
        "Barn": "the page is protected",
        "Lock": "the page is not wikitext",
        "Weir": "the page is a redirect",
    }
    wiki.protect("Barn", "all")
    assert list(changes(bot.json("run"))) == ["Barn"]


def test_a_block_that_people_keep_reverting_is_left(wiki, tmp_path):
    bot = Bot(tmp_path, wiki)
    bot("run")
    for _ in range(2):
        wiki.put("Pond", "A place.")
        assert changes(bot.json("run")) == {"Pond": ["+Near::Mill"]}
    wiki.put("Pond", "A place.")
    for words in ([], [], ["--full"], ["--state", "new"]):
        report = bot.json("run", *words)
        assert report["edits"] == []
        assert "keep reverting the bot here (3 times)" in problems(report)
    assert changes(bot.json("run", "Pond", "--max-reverts", 4)) == {"Pond": ["+Near::Mill"]}


def test_moving_or_copying_the_block_is_no_revert(wiki, tmp_path):
    bot = Bot(tmp_path, wiki, max_reverts=1)
    bot("run")
    text, _, block = wiki.text("Pond").partition("\n")
    wiki.put("Pond", f"{block}\n{text}")
    assert bot.json("run")["edits"] == []
    wiki.put("Pond", f"{block}\n{text}\n{block}")
    assert list(changes(bot.json("run"))) == ["Pond"]
    assert wiki.text("Pond") == f"{block}\n{text}"


def test_an_edit_conflict_is_planned_again_and_keeps_the_persons_text(wiki, tmp_path, proxy_to):
    proxy = proxy_to(wiki)
    bot = Bot(tmp_path, wiki)
    bot.configure(wiki=proxy.api_url)
    proxy.before(
        lambda: (wiki.put("Barn", "A red barn."), wiki.put("Lock", "[[Near::Mill]]"), wiki.delete("Weir")), "edit"
    )
    report = bot.json("run")
    assert statuses(report) == {"Barn": "saved", "Pond": "saved"}
    assert wiki.text("Barn").startswith("A red barn.\n<noinclude>")
    assert (wiki.text("Lock"), wiki.text("Weir")) == ("[[Near::Mill]]", None)


def test_a_move_during_a_pass_retracts_nothing_that_is_true(wiki, tmp_path, proxy_to):
    wiki.put("Lock", "[[Near::Barn]]")
    proxy = proxy_to(wiki)
    bot = Bot(tmp_path, wiki)
    bot.configure(wiki=proxy.api_url)
    proxy.before(lambda: wiki.move("Lock", "Sluice"), "edit")
    found = changes(bot.json("run"))
    assert found["Barn"] == ["+Near::Lock", "+Near::Mill", "+Near::Sluice", "-Near::Lock"]
    assert found["Sluice"] == ["+Near::Mill"]


def test_one_page_that_fails_does_not_stop_the_rest(wiki, tmp_path):
    refusal = "$context->getTitle()->getText() !== 'Lock' || defined( 'OPEN' )"
    wiki.configure(f"$wgHooks['EditFilterMergedContent'][] = fn ( $context ) => {refusal};")
    bot = Bot(tmp_path, wiki)
    assert statuses(bot.json("run", code=3)) == dict.fromkeys(PLACES, "saved") | {"Lock": "failed"}
    wiki.configure("define( 'OPEN', true );")
    assert statuses(bot.json("run")) == {"Lock": "saved"}


def test_the_bots_own_save_is_no_modification(wiki, tmp_path):
    wiki.fill({"Property:Edited": "[[Has type::Date]]", "Ruin": "[[Category:K]]"})
    bot = Bot(tmp_path, wiki)
    bot.rules("Edited(x, d) :- K(x), Modification_date(x, d).")
    first = f"Edited::{wiki.revisions('Ruin')[0]['timestamp'][:-1]}"
    assert changes(bot.json("run"))["Ruin"] == [f"+{first}"]
    assert bot.json("run")["edits"] == bot.json("run", "--state", "new")["edits"] == []
    wiki.put("Ruin", wiki.text("Ruin") + "\nRebuilt.")
    second = f"Edited::{wiki.revisions('Ruin')[0]['timestamp'][:-1]}"
    assert changes(bot.json("run")) == {"Ruin": [f"+{second}", f"-{first}"]}
