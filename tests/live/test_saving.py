"""A save replaces exactly one revision with exactly one text, once."""

import pytest

from live.mirror import connect
from smw_gardener.model.errors import WikiError
from smw_gardener.model.values import Page
from smw_gardener.wiki.protocol import EditConflict, SaveRefused

PAGE = Page(0, "Page")
TEXT = "One.\n\nTwo.\n\nThree."


@pytest.fixture
def wiki(mediawiki):
    mediawiki.import_pages({"Page": TEXT})
    return mediawiki


def document(live, page=PAGE):
    return next(live.documents([page]))


def test_a_save_is_a_bot_edit_of_exactly_that_text(wiki):
    live, text = connect(wiki), TEXT + "\n  Four | é 😀 &amp; + %41\n\n\nFive"
    revision = live.save(document(live), text, "Why")
    assert (wiki.text("Page"), revision) == (text, document(live).revision)
    change = wiki.query(list="recentchanges", rcprop="flags|user|comment")["recentchanges"][0]
    assert (change["bot"], change["user"], change["comment"]) == (True, "Gardener", "Why")
    assert [each.text for each in live.history(PAGE)][:2] == [text, TEXT]


def test_a_page_can_be_emptied_and_made(wiki):
    live = connect(wiki)
    live.save(document(live), "", "Why")
    live.create(Page(0, "New"), "A\nB", "Why")
    assert (wiki.text("Page"), wiki.text("New")) == ("", "A\nB")
    with pytest.raises(SaveRefused):
        live.create(Page(0, "New"), "Other", "Why")


@pytest.mark.parametrize("by", ["Editor", "Gardener"])
def test_an_edit_that_mediawiki_could_merge_is_a_conflict_too(wiki, by):
    live = connect(wiki)
    old = document(live)
    wiki.put("Page", "Zero." + TEXT, by=by)
    with pytest.raises(EditConflict):
        live.save(old, TEXT + "\nFour.", "Why")
    assert wiki.text("Page") == "Zero." + TEXT


@pytest.mark.parametrize("change", [lambda wiki: wiki.delete("Page"), lambda wiki: wiki.move("Page", "Other")])
def test_a_page_that_went_away_is_not_made_again(wiki, change):
    live = connect(wiki)
    old = document(live)
    change(wiki)
    with pytest.raises(EditConflict):
        live.save(old, TEXT + "\nFour.", "Why")
    assert wiki.edit_count() == 0


def test_text_that_saving_would_alter_is_refused(wiki):
    altered = ["Signed ~~~~", "{{subst:PAGENAME}}", "[[Help:Pipe (trick)|]]", "Cafe\u0301 ~~~"]
    kept = ["<nowiki>~~~~</nowiki>", "{{subst:Missing}}"]
    wiki.import_pages({f"Page {number}": text for number, text in enumerate(altered + kept)})
    live = connect(wiki)
    for number, text in enumerate(altered + kept):
        old = document(live, Page(0, f"Page {number}"))
        if text in kept:
            live.save(old, old.text + "\nMore", "Why")
        else:
            with pytest.raises(SaveRefused, match="by hand"):
                live.save(old, old.text + "\nMore", "Why")
    assert wiki.edit_count() == len(kept)


def test_a_save_whose_reply_is_lost_is_made_once(wiki, proxy_to):
    proxy = proxy_to(wiki)
    live = connect(wiki, proxy.api_url)
    proxy.fail("lost", "edit")
    revision = live.save(document(live), "New", "Why")
    assert (revision.id, proxy.count("edit")) == (wiki.revisions("Page")[0]["revid"], 1)


def test_a_lost_save_that_a_person_has_reverted_is_not_made_again(wiki, proxy_to):
    proxy = proxy_to(wiki)
    live = connect(wiki, proxy.api_url)
    proxy.intercept(lambda forward: (forward(), wiki.put("Page", TEXT), None)[2], "edit")
    live.save(document(live), "New", "Why")
    assert (wiki.text("Page"), wiki.edit_count()) == (TEXT, 1)


def test_protection_refuses_one_page(wiki):
    live = connect(wiki)
    wiki.protect("Page", "autoconfirmed")
    assert (document(live).protected, document(live).semi_protected) == (False, True)
    wiki.protect("Page")
    assert document(live).protected
    with pytest.raises(SaveRefused, match="protected"):
        live.save(document(live), "New", "Why")


def test_an_abuse_filter_refuses_one_page(new_wiki):
    wiki = new_wiki(smw=False, extensions=("AbuseFilter",))
    wiki.import_pages({"Page": "Old spam.\n\nMore."})
    wiki.add_abuse_filter('added_lines contains "spam"')
    live = connect(wiki)
    old = document(live)
    with pytest.raises(SaveRefused, match="abusefilter"):
        live.save(old, old.text + "\nNew spam.", "Why")
    live.save(old, old.text + "\nHam.", "The filter sees only the added line")
    assert wiki.edit_count() == 1


def test_a_captcha_refuses_one_page(new_wiki):
    wiki = new_wiki(smw=False, extensions=("ConfirmEdit",))
    wiki.import_pages({"Page": TEXT})
    wiki.configure("$wgCaptchaTriggers['edit'] = true; $wgRevokePermissions['bot']['skipcaptcha'] = true;")
    live = connect(wiki)
    with pytest.raises(SaveRefused, match="captcha"):
        live.save(document(live), "New", "Why")


def test_a_read_only_wiki_stops_all_saving(wiki):
    live = connect(wiki)
    wiki.configure("$wgReadOnly = 'Back at noon';")
    with pytest.raises(WikiError, match=r"read-only.*Back at noon"):
        live.save(document(live), "New", "Why")


def test_a_block_stops_all_saving_and_a_partial_one_a_page(wiki):
    live = connect(wiki)
    wiki.api("block", user="Gardener", partial=1, allowusertalk=1, pagerestrictions="Page")
    with pytest.raises(SaveRefused):
        live.save(document(live), "New", "Why")
    wiki.api("block", user="Gardener", reblock=1)
    with pytest.raises(WikiError, match="blocked"):
        live.save(document(live), "New", "Why")


def test_nothing_is_saved_without_a_login(wiki):
    live = connect(wiki, user=None, password=None)
    with pytest.raises(WikiError, match="SMW_GARDENER_USER"):
        live.save(document(live), "New", "Why")
    assert (live.account, wiki.text("Page")) == ("", TEXT)


def test_an_expired_login_is_renewed(wiki):
    live = connect(wiki)
    old = document(live)
    wiki.expire_logins()
    live.save(old, "New", "Why")
    assert wiki.revisions("Page")[0]["user"] == "Gardener"


def test_groups(wiki):
    groups = connect(wiki).groups(["Admin", "Editor", "127.0.0.1", "other>Someone", ""])
    assert {user: "sysop" in found for user, found in groups.items()} == {
        "Admin": True, "Editor": False, "127.0.0.1": False, "other>Someone": False, "": False,
    }  # fmt: skip
