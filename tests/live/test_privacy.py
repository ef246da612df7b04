"""What visitors may not read, and what was suppressed, reaches no public page, summary or report."""

import json

import pytest

from gardening import Bot, changes, problems
from servers import Reply
from servers.proxy import api_error

REFUSE_VISITORS = """$wgHooks['getUserPermissionsErrors'][] = function ( $title, $user, $action, &$result ) {
    if ( $user->isRegistered() || !( %s ) ) { return true; }
    $result = 'badaccess-group0';
    return false;
};"""
HELP_IS_RESTRICTED = REFUSE_VISITORS % "$title->getNamespace() === NS_HELP"
CLINIC = {
    "Property:Treats": "[[Inverse of::Property:Patient of]]",
    "Clinic": "A clinic.",
    "Rex": "[[Patient of::Clinic]]",
}
SECRET = {"Help:Case 17": "[[Patient of::Clinic]]"}
REPORTS = ("Project:Gardener/Violations", "Project:Gardener/Problems")
IDLE_BUDGET = 8


@pytest.fixture(params=[True, False], ids=["SMW", "no SMW"])
def wiki(request, new_wiki):
    return new_wiki(smw=request.param)


def blocks(bot):
    edits = bot.json("undo", "--dry-run")["edits"]
    return {edit["title"]: sorted(edit["removed"]) for edit in edits if ":Gardener/" not in edit["title"]}


def shown(wiki, title):
    """The page's text and its last summary."""
    return f"{wiki.text(title)} {wiki.revisions(title)[0]['comment']}"


def is_settled(bot):
    """Whether neither the same state nor a new one finds more to do."""
    return bot.json("run")["edits"] == bot.json("run", "--dry-run", "--state", "new", "--full")["edits"] == []


def is_visitors(request):
    return "origin" in request.params


def test_a_restricted_namespace_reaches_no_public_page_summary_or_report(wiki, tmp_path):
    wiki.configure(HELP_IS_RESTRICTED)
    bot = Bot(tmp_path, wiki)
    assert bot("init", wiki.api_url, "--install").code == 0
    wiki.fill(CLINIC | {"Help:Secret case": "[[Patient of::Clinic]] [[Patient of::Secret ward]] [[Category:Ill]]"})
    rules = "{{Gardener rule|name=Secret|if=[[Patient of::+]]|then=[[Category:Secret]]}} {{Gardener rule|name=Secret2}}"
    wiki.put("Help:Secret rules", rules, by="Admin")
    wiki.fill(
        {"Help:Secret loop": "#REDIRECT [[Help:Secret pool]]", "Help:Secret pool": "#REDIRECT [[Help:Secret loop]]"}
    )
    wiki.fill({"Help:Secret block": "Half a block.\n<noinclude><!-- gardener:begin -->{{#set:Treats=Rex}}"})
    bot.rules("Busy(y) :- Patient_of(x, y), Ill(x).", constraints=[":- Patient_of(x, y), not Age(x, z)."])

    report = bot.json("run")
    assert blocks(bot) | {"Help:Secret block": []} == {"Clinic": ["Treats::Rex"], "Rex": [], "Help:Secret block": []}
    assert "[[:Rex]]" in wiki.text(REPORTS[0])
    for title in ("Clinic", "Rex", *REPORTS):
        assert "Secret" not in shown(wiki, title)
    assert "Namespace Help: Visitors may not read it, so the rules see nothing of its 5 pages." in problems(report)
    assert "Help:Secret block: Its block is out of date" in problems(report)
    assert is_settled(bot)


def test_a_restriction_that_comes_and_goes_with_no_edit(wiki, tmp_path):
    wiki.fill(CLINIC | SECRET)
    bot = Bot(tmp_path, wiki)
    assert changes(bot.json("run")) == {"Clinic": ["+Treats::Help:Case 17", "+Treats::Rex"]}
    wiki.configure(
        "$restricted = true; " + REFUSE_VISITORS % "$GLOBALS['restricted'] && $title->inNamespace( NS_HELP )"
    )
    assert changes(bot.json("run")) == {"Clinic": ["-Treats::Help:Case 17"]}
    assert "Case 17" not in shown(wiki, "Clinic")
    wiki.configure("$restricted = false;")
    assert changes(bot.json("run")) == {"Clinic": ["+Treats::Help:Case 17"]}


def test_the_config_can_allow_a_restricted_namespace(mediawiki, tmp_path):
    mediawiki.configure(HELP_IS_RESTRICTED)
    mediawiki.fill(CLINIC | SECRET)
    bot = Bot(tmp_path, mediawiki)
    for premises, is_used, is_reported in [
        ({}, False, True),
        ({"allow_restricted": ["Help"]}, True, False),
        ({"allow_restricted": "all"}, True, False),
        ({"allow_restricted": "all", "except_namespaces": ["Help"]}, False, False),
        ({"allow_restricted": ["User"]}, False, True),
        ({"except_namespaces": [12]}, False, False),
    ]:
        bot.configure(premises=premises)
        report = bot.json("run", "--max-reverts", 9)
        assert ("Case 17" in shown(mediawiki, "Clinic"), bool(report["problems"])) == (is_used, is_reported), premises


@pytest.mark.parametrize(
    "settings", ["$wgGroupPermissions['*']['read'] = false;", REFUSE_VISITORS % "$action === 'read'"]
)
def test_on_a_private_wiki_every_page_is_a_premise(mediawiki, tmp_path, settings):
    mediawiki.fill(CLINIC | SECRET)
    mediawiki.configure(settings)
    report = Bot(tmp_path, mediawiki).json("run")
    assert (changes(report), report["problems"]) == ({"Clinic": ["+Treats::Help:Case 17", "+Treats::Rex"]}, [])


def test_a_public_page_cannot_draw_on_a_namespace_that_may_not_be_included(mediawiki, tmp_path):
    mediawiki.configure(HELP_IS_RESTRICTED + "$wgNonincludableNamespaces[] = NS_HELP;")
    mediawiki.fill(CLINIC | SECRET | {"Sandbox": "{{Help:Case 17}} {{!}}"})
    assert changes(Bot(tmp_path, mediawiki).json("run")) == {"Clinic": ["+Treats::Rex"]}


@pytest.mark.parametrize(
    "fault", [403, api_error("hookaborted"), Reply(200, json.dumps({"query": {"userinfo": {"id": 1}}}).encode())]
)
def test_a_wiki_that_does_not_tell_what_visitors_read_gets_no_edit(mediawiki, proxy_to, tmp_path, fault):
    mediawiki.fill(CLINIC)
    proxy, bot = proxy_to(mediawiki), Bot(tmp_path, mediawiki)
    bot.configure(wiki=proxy.api_url)
    proxy.fail(fault, is_visitors, times=None)
    done = bot("run")
    assert (done.code, "allow_restricted: all" in done.err, mediawiki.edit_count()) == (3, True, 0)
    bot.configure(premises={"allow_restricted": "all"})
    assert changes(bot.json("run")) == {"Clinic": ["+Treats::Rex"]}


@pytest.mark.parametrize("where", ["the same state", "a new state"])
def test_a_suppressed_page_leaves_lines_and_warnings_and_is_in_no_summary(wiki, tmp_path, where):
    wiki.fill(
        CLINIC | {"Fido": "[[Patient of::Clinic]]", "Ward": "A ward.", "Rex": "[[Patient of::Clinic]] [[In::Ward]]"}
    )
    bot = Bot(tmp_path, wiki)
    bot.rules("Houses(y, x) :- In(x, y).", constraints=[":- Houses(x, y), not Insured(y)."])
    bot.json("run")
    assert "Rex" in wiki.text("Clinic")
    assert "[[:Rex]]" in wiki.text("Ward").partition("gardener-reasons")[0]
    wiki.suppress("Rex")
    report = bot.json("run", "--state", "state" if where == "the same state" else "other")
    assert changes(report) == {"Clinic": ["-Treats::Rex"], "Ward": ["-Houses::Rex"]}
    assert "Rex" not in shown(wiki, "Clinic") + shown(wiki, "Ward")
    assert wiki.revisions("Ward")[0]["comment"] == "Removed 1 fact; cleared 1 warning (smw-gardener)"


def test_a_suppressed_page_leaves_the_reasons_of_a_line_that_still_follows(wiki, tmp_path):
    wiki.fill({"Clinic": "A clinic.", "Rex": "[[Patient of::Clinic]]"})
    bot = Bot(tmp_path, wiki)
    bot.rules("Busy(y) :- Patient_of(x, y).")
    bot.json("run")
    wiki.fill({"Fido": "[[Patient of::Clinic]]"})
    assert (bot.json("run")["edits"], "Rex" in wiki.text("Clinic")) == ([], True)
    wiki.suppress("Rex")
    assert changes(bot.json("run")) == {"Clinic": []}
    assert ("Rex" in shown(wiki, "Clinic"), "Fido" in wiki.text("Clinic")) == (False, True)
    assert is_settled(bot)


def test_a_suppression_is_not_hidden_by_other_changes(mediawiki, tmp_path):
    mediawiki.fill(CLINIC | {"Fido": "[[Patient of::Clinic]]", "Tom": "[[Patient of::Clinic]]", "Old": "Old."})
    bot = Bot(tmp_path, mediawiki)
    bot.json("run")
    mediawiki.suppress("Rex")
    mediawiki.put("New", "The count of pages is as it was.")
    mediawiki.move("Old", "Older", redirect=False)
    assert changes(bot.json("run")) == {"Clinic": ["-Treats::Rex"]}
    mediawiki.delete("Tom")
    assert [edit["summary"] for edit in bot.json("run")["edits"]] == ["Removed Treats: Tom (smw-gardener)"]


def test_the_summary_stays_discreet_when_the_line_can_go_only_later(mediawiki, tmp_path):
    mediawiki.fill(CLINIC)
    bot = Bot(tmp_path, mediawiki)
    bot.json("run")
    mediawiki.protect("Clinic")
    mediawiki.suppress("Rex")
    for _ in range(2):
        assert "Clinic: Its block is out of date" in problems(bot.json("run"))
    mediawiki.protect("Clinic", "all")
    assert [edit["summary"] for edit in bot.json("run")["edits"]] == ["Removed 1 fact (smw-gardener)"]


def test_noticing_a_suppression_fits_the_idle_budget(wiki, tmp_path):
    wiki.fill(CLINIC | {"Older": "[[Knows::Rex]]"})
    bot = Bot(tmp_path, wiki)
    bot.json("run")
    wiki.fill({"Newest": "[[Knows::Rex]]"})
    bot.json("run")
    for title, left in (("Newest", ["Older"]), ("Older", [])):
        wiki.suppress(title)
        assert bot.json("run")["stats"]["requests"] <= IDLE_BUDGET
        assert bot.json("run")["stats"]["requests"] == 5
        assert [each["title"] for each in bot.json("ask", "[[Knows::Rex]]")["results"]] == left


def test_doctor_tells_what_could_become_public(wiki, tmp_path):
    wiki.configure(REFUSE_VISITORS % "$title->inNamespace( NS_HELP ) || $title->getText() === 'Rex'")
    wiki.fill(CLINIC | SECRET)
    bot = Bot(tmp_path, wiki)

    def warnings():
        found = [each for each in bot.json("doctor")["findings"] if each["check"] == "privacy"]
        return [f"{each['message']} {each['examples']}" for each in found if each["outcome"] == "warning"]

    namespace, page = warnings()
    assert "namespace Help, so the rules see nothing of it" in namespace
    assert ("1 page in namespaces that are open" in page, "['Rex']" in page) == (True, True)
    bot.configure(premises={"allow_restricted": ["Help"], "except_titles": ["Rex"]})
    (allowed,) = warnings()
    assert "namespace Help, but the bot may write its facts on public pages" in allowed
    bot.configure(premises={"except_namespaces": ["Help"], "except_titles": ["Rex"]})
    assert warnings() == []
