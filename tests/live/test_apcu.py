"""With APCu as the main cache, jobs on the command line leave the web server's cache stale."""

import pytest

from gardening import NEAR, Bot, changes, problems


@pytest.fixture
def wiki(new_wiki):
    return new_wiki(apcu=True)


def give_type(wiki, name, kind):
    """Someone uses the property before the jobs have run, so that the web server caches its old type."""
    wiki.put(f"Property:{name}", f"[[Has type::{kind}]]" if kind else "It has no type.")
    wiki.ask(f"[[{name}::+]]")
    wiki.run_jobs()


@pytest.mark.parametrize("jobs_come_first", [True, False])
def test_the_first_steps_of_the_manual(wiki, tmp_path, jobs_come_first):
    bot = Bot(tmp_path, wiki)
    assert bot("init", wiki.url, "--install").code == 0
    if jobs_come_first:
        wiki.run_jobs()
    wiki.fill(NEAR)
    dry = bot.json("run", "--dry-run")
    if jobs_come_first:
        assert (changes(dry).get("Pond"), dry["problems"]) == (["+Near::Mill"], [])
    else:
        assert "Property:Has characteristic: It could not be read: the web server's cache" in problems(dry)
    report = bot.json("run")
    assert (changes(report)["Pond"], report["problems"]) == (["+Near::Mill"], [])
    assert wiki.ask("[[Near::Mill]]") == {"Pond"}


@pytest.mark.parametrize(("old", "new"), [(None, "Number"), ("Text", "Number"), ("Number", None), ("Date", "Text")])
def test_a_property_that_changes_its_type_loses_no_value(wiki, tmp_path, old, new):
    if old:
        give_type(wiki, "Size", old)
        wiki.clear_cache()
    wiki.fill({"Before": "[[Category:Box]] [[Size::1999]]", "Empty": "[[Category:Box]]"})
    bot = Bot(tmp_path, wiki, report_page="")
    bot.rules("Unsized(x) :- Box(x), not Size(x, _).")
    assert changes(bot.json("run")) == {"Empty": ["+Category:Unsized"]}

    give_type(wiki, "Size", new)
    wiki.put("After", "[[Category:Box]] [[Size::2001]]")
    dry = bot.json("run", "--dry-run")
    assert (changes(dry), "purge this page" in problems(dry)) == ({}, True)

    report = bot.json("run")
    assert (changes(report), report["problems"]) == ({}, [])
    assert wiki.ask("[[Size::+]]") == {"Before", "After"}
    assert {each["title"] for each in bot.json("ask", "[[Size::+]]")["results"]} == {"Before", "After"}


def test_what_cannot_be_purged_counts_as_not_read_until_it_is(wiki, tmp_path):
    wiki.fill({"Crate": "[[Category:Box]] [[Size::7]]", "Empty": "[[Category:Box]]"})
    give_type(wiki, "Size", "Number")
    wiki.configure("$wgAPIModules['purge'] = 'ApiDisabled';")
    bot = Bot(tmp_path, wiki, report_page="")
    bot.rules("Unsized(x) :- Box(x), not Size(x, _).")
    for _ in range(2):
        report = bot("run", "--json").json
        assert changes(report) == {}
        assert "Property:Size: It could not be read: the web server's cache" in problems(report)

    wiki.clear_cache()
    report = bot.json("run")
    assert (changes(report), report["problems"]) == ({"Empty": ["+Category:Unsized"]}, [])


def test_a_lock_that_the_cache_has_kept_is_lifted(wiki, tmp_path):
    wiki.put("Property:Size", "[[Has type::Number]] [[Near::Pond]]")
    wiki.query(titles="Property:Size", prop="info", intestactions="edit")
    wiki.run_jobs()
    bot = Bot(tmp_path, wiki, report_page="")
    bot.rules("Close(x, y) :- Near(x, y).")
    assert [(edit["title"], edit["status"]) for edit in bot.json("run")["edits"]] == [("Property:Size", "saved")]


def test_a_cache_that_jobs_can_reach_stays_fresh(wiki, tmp_path):
    wiki.configure("$smwgMainCacheType = CACHE_DB;")
    wiki.put("Crate", "[[Size::7]]")
    give_type(wiki, "Size", "Number")
    assert Bot(tmp_path, wiki).json("run", "--dry-run")["problems"] == []
    assert wiki.browse("Crate")["Size"] == ["7"]
