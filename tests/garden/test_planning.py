"""What is written, and what is not and why."""

import pytest

from gardening import BLOCK, NEAR, ExportBot, changes, problems, reasons


def test_smw_looks_ten_steps_up_so_every_eleventh_category_is_written(tmp_path):
    chain = {f"Category:C{i}": f"[[Category:C{i + 1}]]" for i in range(25)}
    bot = ExportBot(tmp_path, chain | {"Leaf": "[[Category:C0]]"})
    assert changes(bot.json("run")) == {"Leaf": ["+Category:C11", "+Category:C22"]}
    bot.edit({"Category:C3": "[[Category:C4]] [[Category:C20]]"})  # a short cut, which leaves the closure as it is
    assert changes(bot.json("run")) == {"Leaf": ["-Category:C22"]}


def test_of_a_cycle_of_categories_the_one_that_the_rule_names_is_written(tmp_path):
    bot = ExportBot(tmp_path, {"Category:A": "[[Category:Z]]", "Category:Z": "[[Category:A]]", "X": "[[Category:K]]"})
    bot.rules("Z(x) :- K(x).")
    assert changes(bot.json("run"))["X"] == ["+Category:Z"]


@pytest.mark.parametrize(
    ("rule", "reason"),
    [
        ("Has_characteristic(x, Transitive) :- K(x).", "vocabulary"),
        ('Display_title_of(x, "Other") :- K(x).', "special properties"),
        ("Size(x, 3) :- K(x).", "needs the type Number"),
        ('Colour(x, "mauve") :- K(x).', "not among the values"),
        ("Subcategory_of(x, L) :- K(x).", "only a category"),
        ("Subproperty_of(x, Colour) :- K(x).", "only a property"),
        ("L([[Category:K]]) :- K(x).", "would be a subclass"),
        ("L([[Talk:X]]) :- K(x).", "no annotations in the page's namespace"),
        ("L([[MediaWiki:Sidebar]]) :- K(x).", "namespace"),
        ("L([[X#History]]) :- K(x).", "no such subobject"),
        ("L(Nobody) :- K(x).", "does not exist"),
        ("L(s) :- Has_subobject(x, s).", "subobject that has no name"),
        ("Part(x, s) :- Has_subobject(x, s).", "subobject with no name"),
        ("Pages_with_constraint_violations(x) :- K(x).", "for its warnings"),
    ],
)
def test_what_has_no_place_is_listed_in_every_pass(tmp_path, rule, reason):
    pages = {"X": "[[Category:K]] {{#subobject:|A=B}}", "Category:K": "K.", "Talk:X": "Hm.", "MediaWiki:Sidebar": "* a"}
    bot = ExportBot(tmp_path, pages | {"Property:Colour": "[[Has type::Text]] [[Allows value::red]]"})
    bot.rules(rule)
    for _ in range(2):
        report = bot.json("run")
        assert report["edits"] == []
        assert reason in " ".join(reasons(report).values())
    bot.rules()
    assert bot.json("run")["unwritten"] == []


def test_a_named_subobject_gets_its_facts_in_its_pages_block(tmp_path):
    bot = ExportBot(tmp_path, {"Soup": "{{#subobject:salt|Ingredient=Salt}}"})
    bot.rules("Spice(s) :- Ingredient(s, Salt).", constraints=[":- Spice(s), not Amount(s, _)."])
    report = bot.json("run")
    assert changes(report) == {"Soup": ["+#salt: Category:Spice"]}
    assert [(v["title"], "Soup#salt" in v["message"]) for v in report["violations"]] == [("Soup", True)]
    bot.edit({"Soup": "Bland."})
    bot("run")
    assert bot.pages["Soup"] == "Bland."


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("{{nobots}}", "opts out"),
        ("{{ Template:Nobots }}", "opts out"),
        ("{{bots|deny=all}}", "opts out"),
        ("{{bots|deny=Other, Gardener}}", "opts out"),
        ("{{bots|allow=none}}", "opts out"),
        ("{{bots|allow=Other}}", "opts out"),
        ("{{bots|allow=Gardener}}", ""),
        ("{{bots|deny=Other}}", ""),
        ("{{bots}}", ""),
        ("<nowiki>{{nobots}}</nowiki> <!-- {{nobots}} -->", ""),
        ("Water. <!-- unclosed", "unclosed <!--"),
        ("Water. <!-- gardener:end --></noinclude>", "marker"),
    ],
)
def test_pages_that_are_left_alone(tmp_path, text, reason):
    report = ExportBot(tmp_path, NEAR | {"Pond": text}).json("run")
    assert list(changes(report)) == ([] if reason else ["Pond"])
    assert reason in reasons(report).get("Pond", "")


def test_a_stale_block_that_may_not_be_touched_is_reported(tmp_path):
    bot = ExportBot(tmp_path, NEAR)
    bot("run")
    bot.edit({"Pond": "{{nobots}}", "Mill": "A mill."})
    for _ in range(2):
        report = bot.json("run")
        assert report["edits"] == []
        assert "Pond: Its block is out of date, but the page opts out" in problems(report)
    assert bot.json("status", code=1)["stale"] == 1
    assert "Pond: Its block stays" in problems(bot.json("undo", code=3))


def test_a_page_shows_few_warnings_of_one_constraint_and_the_report_all(tmp_path):
    bot = ExportBot(tmp_path, {"X": " ".join(f"[[P::V{i}]]" for i in range(9))})
    bot.rules(constraints=[":- P(x, y)."])
    assert len(bot.json("run")["violations"]) == 9
    assert bot.pages["X"].count("Warning:") == 6


def test_the_wording_of_a_reason_causes_no_save_but_switching_reasons_off_does(tmp_path):
    bot = ExportBot(tmp_path, {"X": "[[Category:K]]"})
    bot.rules("L(x) :- K(x).")
    bot("run")
    bot.rules("M(x) :- N(x).", "L(y) :- K(y).")
    assert bot.json("run")["edits"] == []
    bot.configure(show_reasons=False)
    assert changes(bot.json("run")) == {"X": []}
    assert "gardener-reason" not in bot.pages["X"]


def test_named_pages_are_saved_and_the_others_are_not_forgotten(tmp_path):
    bot = ExportBot(tmp_path, NEAR | {"Weir": "[[Near::Mill]]", "Lake": "#REDIRECT [[Pond]]"})
    assert changes(bot.json("run", "lake")) == {"Pond": ["+Near::Mill"]}
    assert changes(bot.json("run")) == {"Mill": ["+Near::Weir"]}
    done = bot("run", "Pnod")
    assert (done.code, 'no page "Pnod". Did you mean "Pond"?' in done.err) == (2, True)


@pytest.mark.parametrize(
    ("scope", "written"),
    [
        ({"namespaces": "Help"}, ["Help:Pond"]),
        ({"namespaces": ["main", "12"], "except_titles": ["pond*"]}, ["Weir", "Help:Pond"]),
        ({"categories": ["Water"]}, ["Pond", "Pond/Shore"]),
        ({"except_categories": ["Category:Still water"]}, ["Pond/Shore", "Weir", "Help:Pond"]),
        ({"titles": ["Pond/*", "help:pond"]}, ["Pond/Shore", "Help:Pond"]),
        ({"except_namespaces": ["Help"], "rules": {"symmetric": "[[Category:Water]]"}}, ["Pond", "Pond/Shore"]),
    ],
)
def test_scope(tmp_path, scope, written):
    places = {"Pond": "[[Category:Still water]]", "Pond/Shore": "[[Category:Water]]", "Weir": "W.", "Help:Pond": "H."}
    mill = {"Mill": " ".join(f"[[Near::{title}]]" for title in places), "Category:Still water": "[[Category:Water]]"}
    bot = ExportBot(tmp_path, NEAR | places | mill, scope=scope)
    assert list(changes(bot.json("run"))) == written
    bot.configure(scope={})
    assert set(changes(bot.json("run"))) == set(places) - set(written)


def test_the_vocabulary_can_be_renamed_and_a_bad_value_is_reported(tmp_path):
    pages = NEAR | {"Property:Near": "[[Art::Symmetric]] [[Art::Transitve]]"}
    bot = ExportBot(tmp_path, pages)
    assert bot.json("run")["edits"] == []
    bot.configure(vocabulary={"has characteristic": "Art"})
    report = bot.json("run")
    assert changes(report) == {"Pond": ["+Near::Mill"]}
    assert 'Property:Near: Art is ignored: "Transitve" is not a characteristic. Did you mean "Transitive"?' in problems(
        report
    )


def test_undo_needs_no_state_and_no_rules(tmp_path):
    bot = ExportBot(tmp_path, NEAR | {"Weir": "[[Near::Mill]]"})
    before = dict(bot.pages)
    bot("run")
    bot.configure(rules=["gone.yaml"], state="other")
    assert changes(bot.json("undo", "Pond")) == {"Pond": ["-Near::Mill"]}
    assert BLOCK.search(bot.pages["Mill"])
    bot("undo")
    assert bot.pages == before
    assert not (tmp_path / "other").exists()


def test_a_category_in_the_scope_that_the_wiki_lacks_is_reported(tmp_path):
    bot = ExportBot(tmp_path, NEAR | {"Fix": "[[Category:Job]]"}, scope={"except_categories": ["Jobs"]})
    assert 'The wiki has no Category:Jobs. Did you mean "Job"?' in problems(bot.json("run", "--dry-run"))
