"""After any change, going on from the cursor gives what a first read gives."""

import time

import pytest

from live.mirror import Mirror, block, connect, read
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.values import Number
from smw_gardener.wiki.live.cursor import Cursor, Wait

PAGES = {
    "Property:Size": "A size.",
    "Template:Player": "{{#set:Member of=Reds}}{{Badge}}",
    "Ann": "{{Player}} [[Size::12]] [[Lives in::D1]] [[Knows::Bob]]" + block("Near::D1"),
    "Bob": "[[Name::{{PAGENAME}}]]",
    "D1": "#REDIRECT [[Old Town]]",
    "Old Town": "The centre.",
}
ANN = {"Member of::Reds", "Size::12", "Lives in::Old Town", "Knows::Bob"}


CHANGES = [
    ("an edit", lambda wiki: wiki.put("Bob", "[[Name::{{PAGENAME}}]] [[Knows::Ann]]")),
    ("a creation", lambda wiki: wiki.put("Cy", "[[Knows::Ann]]")),
    ("a deletion", lambda wiki: wiki.delete("Cy")),
    ("an undeletion", lambda wiki: wiki.undelete("Cy")),
    ("a move", lambda wiki: wiki.move("Bob", "Rob")),
    ("a move back", lambda wiki: wiki.move("Rob", "Bob")),
    ("a move without a redirect", lambda wiki: wiki.move("Bob", "Robert", redirect=False)),
    ("an import", lambda wiki: wiki.import_pages({"Di": "[[Knows::Ann]]"})),
    ("a cascading protection", lambda wiki: wiki.protect("Ann", cascade=True)),
    ("a lifted protection", lambda wiki: wiki.protect("Ann", "all")),
    ("a template edit", lambda wiki: wiki.put("Template:Player", "{{#set:Member of=Blues}}{{Badge}}")),
    ("a new inner template", lambda wiki: wiki.put("Template:Badge", "[[Category:Player]]")),
    ("a deleted template", lambda wiki: wiki.delete("Template:Badge")),
    ("a retargeted redirect", lambda wiki: wiki.put("D1", "#REDIRECT [[Harbour]]")),
    ("a deleted redirect", lambda wiki: wiki.delete("D1")),
    ("a new type", lambda wiki: wiki.put("Property:Size", "[[Has type::Number]]")),
    ("an allowed value", lambda wiki: wiki.put("Property:Size", "[[Has type::Number]] [[Allows value::1]]")),
    ("a deleted property", lambda wiki: wiki.delete("Property:Size")),
]
# Before version 7, SMW forgets a page that is moved over a redirect. With APCu, it keeps a property's old type.
MAY_NEED_A_PURGE = ("a move back", "a new type", "a deleted property")


def canonical(mirror):
    """A page that names a new redirect need not be read again, since redirects are followed later anyway."""
    follow = Redirects(mirror.redirects()).fact
    return {title: (*rest[:2], set(map(follow, rest[2])), *rest[3:]) for title, rest in mirror.summary().items()}


@pytest.mark.parametrize("has_smw", [True, False])
def test_each_change_is_followed(new_wiki, has_smw):
    wiki = new_wiki(smw=has_smw)
    wiki.count_jobs_afresh()
    wiki.fill(PAGES)
    mirror = read(wiki)
    for name, change in CHANGES:
        before = canonical(mirror)
        wiki.clear_cache()  # with APCu, SMW's lock on a property outlasts its job
        change(wiki)
        mirror.sync()  # before the jobs have run
        assert not any(fact.startswith("Near") for fact in mirror.facts("Ann")), name
        wiki.run_jobs()
        if mirror.sync().unread:
            assert name in MAY_NEED_A_PURGE
            assert not mirror.sync(may_purge=True).unread, name
        assert before != canonical(mirror) == canonical(Mirror(mirror.live).sync()), name


def test_a_module_edit_is_watched_until_its_jobs_have_run(new_wiki):
    wiki = new_wiki(extensions=("Scribunto",))
    module = "return {{team = function() return '[[Member of::{}]]' end}}".format
    wiki.fill({"Module:Team": module("Reds"), "Ann": "{{#invoke:Team|team}}"})
    mirror = read(wiki)
    wiki.put("Module:Team", module("Blues"))
    wiki.count_jobs_afresh()
    for _ in range(3):
        assert mirror.sync().facts("Ann") == {"Member of::Reds"}
    wiki.run_jobs()
    assert mirror.sync().facts("Ann") == {"Member of::Blues"}
    assert mirror.sync().updated == []


def test_a_first_read_watches_a_template_whose_jobs_are_still_to_run(smw):
    smw.fill(PAGES)
    time.sleep(1)  # revisions are dated to the second
    smw.put("Template:Player", "{{#set:Member of=Blues}}")
    mirror = read(smw)
    smw.run_jobs()
    assert "Member of::Blues" in mirror.sync().facts("Ann")


@pytest.mark.parametrize("is_first", [False, True])
def test_values_that_vanish_during_a_change_of_type_are_not_lost(smw, is_first):
    smw.fill(PAGES)
    mirror = Mirror(connect(smw)) if is_first else read(smw)
    time.sleep(is_first)
    smw.put("Property:Size", "[[Has type::Number]]")
    smw.maintain("runJobs", "--type", "smw.changePropagationDispatch", "--maxjobs", "1")
    assert smw.browse("Ann")["Size"] == []
    assert list(mirror.sync().unread) == ["Ann"]
    assert is_first or mirror.facts("Ann") == ANN
    assert not mirror.sync(may_purge=True).unread
    assert Number(12) in {fact.value for fact in mirror["Ann"].facts}


def test_an_import_by_script_is_found_and_healed(smw, tmp_path):
    smw.fill(PAGES)
    mirror = read(smw)
    pages = {"Di": "[[Knows::Ann]]", "Bob": "[[Knows::Di]]"}
    smw.configure("if ( PHP_SAPI === 'cli' ) $smwgNamespacesWithSemanticLinks[NS_MAIN] = false;")
    path = tmp_path / "pages.xml"
    path.write_text(smw.export_of(pages, "2099-01-01T00:00:00Z").replace("2099", "2001", 1))
    smw.maintain("importDump", "--no-updates", path)
    assert set(mirror.sync().unread) == set(mirror.sync().unread) == {"Di", "Bob"}
    assert mirror.facts("Bob") == {"Name::Bob"}
    assert not mirror.sync(may_purge=True).unread
    assert (mirror.facts("Di"), mirror.facts("Bob")) == ({"Knows::Ann"}, {"Knows::Di"})


def test_a_store_that_has_lost_facts_is_no_retraction(smw):
    smw.fill(PAGES)
    mirror = read(smw)
    smw.sql("DELETE FROM smw_di_wikipage")
    smw.sql("UPDATE smw_object_ids SET smw_proptable_hash = NULL")
    assert set(mirror.sync(full=True).unread) >= {"Ann", "Bob"}
    assert mirror.facts("Ann") == ANN
    assert not mirror.sync(may_purge=True).unread
    assert mirror.facts("Ann") == ANN


def test_changes_older_than_recent_changes_are_found(smw):
    smw.fill(PAGES)
    mirror = read(smw)
    smw.put("Bob", "[[Knows::Ann]]")
    smw.delete("Old Town")
    smw.sql("DELETE FROM recentchanges")
    assert mirror.sync().facts("Bob") == {"Knows::Ann"}
    assert "Old Town" not in mirror


def test_a_wiki_that_is_put_back_from_a_backup_leaves_no_ghosts(mediawiki):
    mediawiki.fill({"Ann": "[[Knows::Bob]]"})
    mirror = read(mediawiki)
    for later in ({}, {"Di": "[[Knows::Ann]]"}):
        with mediawiki.undone_afterwards():
            mediawiki.fill({"Ann": "[[Knows::Cy]]", "Cy": "Text."})
            mirror.sync()
        mediawiki.fill(later)
        assert (mirror.sync().facts("Ann"), "Cy" in mirror) == ({"Knows::Bob"}, False)


def test_deleting_the_newest_revision_costs_no_full_read(mediawiki):
    mediawiki.put("Ann", "Text.")
    mirror = read(mediawiki)
    mediawiki.delete("Ann")
    assert (mirror.sync().updated, mirror.sync().updated) == (["Ann"], [])


def test_a_full_read_finds_what_left_no_trace(mediawiki):
    mediawiki.fill(PAGES)
    mirror = read(mediawiki)
    mediawiki.sql("DELETE FROM page WHERE page_title = 'Bob'")
    assert "Bob" in mirror.sync()
    assert "Bob" not in mirror.sync(full=True)


def test_many_revisions_that_only_their_numbers_show(mediawiki, tmp_path):
    mirror = Mirror(connect(mediawiki, user=None, password=None)).sync()
    path = tmp_path / "pages.xml"
    path.write_text(mediawiki.export_of({f"Page {number}": "[[Near::Rome]]" for number in range(130)}))
    mediawiki.maintain("importDump", "--no-updates", path)
    assert len(mirror.sync().updated) == 130
    assert mirror.sync().updated == []


def test_a_protection_that_expires(mediawiki):
    mediawiki.fill({"Ann": "Text."})
    mediawiki.api("protect", title="Ann", protections="edit=sysop", expiry="1 hour")
    mirror = read(mediawiki)
    assert mirror["Ann"].protected
    mediawiki.sql("DELETE FROM page_restrictions")
    cursor = Cursor.read(mirror.cursor)
    cursor.expiries = {page: moment - 3700 for page, moment in cursor.expiries.items()}
    mirror.cursor = str(cursor)
    assert not mirror.sync()["Ann"].protected


def test_the_bots_own_save_is_read_once_and_hides_no_other_edit(smw):
    smw.fill(PAGES)
    mirror = read(smw)
    old = next(mirror.live.documents([mirror["Template:Player"].page]))
    mirror.live.save(old, old.text + block("Category:Used"), "Why")
    assert mirror.reread("Template:Player").sync().updated == []
    smw.put("Template:Player", "{{#set:Member of=Blues}}")
    smw.run_jobs()
    assert "Member of::Blues" in mirror.reread("Template:Player").sync().facts("Ann")


@pytest.mark.parametrize("cursor", ["export", "[]", '{"version": 1}', '{"version": 0}'])
def test_a_strange_cursor_means_a_first_read(cursor):
    assert Cursor.read(cursor) == Cursor()


def test_looks_get_rarer_and_end_on_a_wiki_whose_queue_never_empties():
    wait, looks = Wait(0).after_look(0, 5, ""), []
    for now in range(60, 30 * 86400, 60):
        if wait and wait.is_due(now, 5, is_cheap=False):
            wait = wait.after_look(now, 5, "")
            looks.append(now)
    assert wait is None
    assert looks[:4] == [120, 240, 480, 960]
    assert len(looks) < 20


def test_one_sight_of_an_empty_queue_does_not_end_a_wait():
    wait = Wait(1000).after_look(1000, 0, "")
    assert [wait.is_due(now, 0, is_cheap=True) for now in (1060, 1120)] == [False, True]
    assert wait.after_look(1120, 3, "")
    assert wait.after_look(1120, 0, "") is None
