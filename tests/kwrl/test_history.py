"""Authors, dates, origins and agreements, on exports with their histories."""

import random

import pytest

from kwrl.histories import typed, vote
from kwrl.test_language import statement

APPROVED = "[[Category:Approved]]"
BY_BOSS = "(tag:+'approved', author:('Boss')) -> tag:+'go'"
WHO = "(tag:+'approved', author:(?a)) -> stag:'by'(?a)  (tag:+'approved', date:?d) -> stag:'on'(?d)"
GO = ["Category:Go"]


def test_the_author_is_who_added_it_and_not_who_edited_last(wiki):
    w = wiki(WHO, typed(On="Date") | {"A": "Draft."}).edit({"A": f"Draft. {APPROVED}"}, by="Boss", on="2020-02-02")
    expected = {"A": ["By::User:Boss", "On::2020-02-02"]}
    assert w.settle(on="2020-02-03").facts == expected
    assert w.edit({"A": "[[category:approved|sorted]] Final."}, by="Typist").settle().facts == expected
    w.edit({"A": "Withdrawn."}, by="Boss").edit({"A": f"Draft. {APPROVED}"}, by="Restorer", on="2020-03-03")
    assert w.settle().facts == {"A": ["By::User:Restorer", "On::2020-03-03"]}


def test_through_a_template_it_is_the_edit_that_made_the_page_say_it(wiki):
    pages = {"Template:Stamp": "[[Category:{{{1}}}]]", "Template:Note": "Nota bene.", "A": "{{Stamp|Draft}}"}
    w = wiki(WHO, typed(On="Date") | pages).edit(
        {"A": "{{Stamp|Approved}}", "B": "{{Note}}"}, by="Boss", on="2020-02-02"
    )
    changes = {"Template:Note": f"<includeonly>{APPROVED}</includeonly>", "Template:Stamp": "Is [[Category:{{{1}}}]]"}
    w.run().edit(changes, by="Designer", on="2020-03-03")
    assert w.settle().facts == {"A": ["By::User:Boss", "On::2020-02-02"], "B": ["By::User:Designer", "On::2020-03-03"]}


def test_a_redirected_user_page_does_not_lend_a_name(wiki):
    w = wiki(BY_BOSS, {"User:Editor": "#REDIRECT [[User:Boss]]", "User:Boss": "#REDIRECT [[Chief]]", "A": APPROVED})
    assert w.edit({"B": APPROVED}, by="Boss").run().facts == {"B": GO}
    assert w.kwrl(WHO.partition("  ")[0]).run().facts["B"] == ["By::Chief"]


def test_behind_a_hidden_revision_nobody_is_the_author(wiki):
    w = wiki(BY_BOSS, {"A": "Draft."}).edit({"A": APPROVED}).edit({"A": f"{APPROVED} Typo."}, by="Boss")
    w.history["A"][1] = w.history["A"][1]._replace(text=None)
    assert w.run().facts == {}
    assert "A: On 1 page such as this, the history does not tell" in w.problems


def test_the_bot_is_not_the_author_of_what_an_export_first_shows_in_its_edit(wiki):
    w = wiki("tag:+'approved' -> tag:+'go'", {"A": APPROVED}).run()
    del w.history["A"][0]
    assert w.kwrl(WHO.partition("  ")[0]).run().facts == {}


def test_a_derived_annotation_has_the_author_of_its_rule(wiki, tmp_path):
    rule = "{{Gardener rule|name=sign|kwrl=tag:+'%s' -> tag:+'approved'}}"
    (tmp_path / "signed.kwrl").write_text("author 'kiwiusr:Alice' tag:+'b' -> tag:+'approved'")
    (tmp_path / "lp.yaml").write_text("rules: [{rule: 'Approved(x) :- C(x).'}]")
    config = {"rules": ["rules.kwrl", "signed.kwrl", "lp.yaml"], "trusted_users": ["Boss", "Deputy"]}
    pages = {title: f"[[Category:{title}]]" for title in "ABC"} | {"D": f"[[Category:B]] {APPROVED}"}
    w = wiki(WHO.partition("  ")[0], pages)
    w.configure(**config)
    w.edit({"Rules": rule % "x"}, by="Deputy").edit({"Rules": rule % "a"}, by="Boss")
    w.edit({"Rules": f"Ours: {rule % 'a'}"}, by="Deputy").settle()
    authors = {title: [fact for fact in facts if fact.startswith("By")] for title, facts in w.facts.items()}
    assert authors == {
        "A": ["By::User:Boss"],
        "B": ["By::User:Alice"],
        "C": ["By::User:Gardener"],
        "D": ["By::User:Editor"],
    }


def test_a_derived_annotation_keeps_the_day_on_which_it_was_first_derived(wiki):
    rules = """tag:+'bug' -> tag:+'review'
    (tag:+'review', date:?d) -> (stag:'since'(?d), ci:'Log')
    (tag:+'review', date:?d WHERE today - ?d > 30) -> tag:+'late'"""
    w = wiki(rules, typed(Since="Date") | {"A": "[[Category:Bug]]", "Log": "", "Category:Late": "[[Category:Review]]"})
    assert w.settle(on="2020-02-02").facts == {"A": ["Category:Review"], "Log": ["Since::2020-02-02"]}
    assert [len(w.history[title]) for title in ("A", "Log")] == [2, 2]
    assert w.edit({"A": "[[Category:Bug]] Still."}).settle(on="2020-02-20").report["edits"] == []
    for day in ("2020-04-04", "2020-04-05"):
        assert w.settle(on=day).facts == {"A": ["Category:Late"], "Log": ["Since::2020-02-02"]}
    assert w.edit({"A": "Mended."}).settle().facts == {}
    assert w.edit({"A": "[[Category:Bug]]"}).settle(on="2020-06-06").facts["Log"] == ["Since::2020-06-06"]


def test_what_cannot_be_written_has_no_date_and_causes_no_daily_save(wiki):
    rules = """stag:'link'(?p) -> (tag:+'seen', ci:?p) and (stag:'count'(?p), ci:'A')
    (tag:+'seen', date:?d) or (stag:'count'(?n), date:?d) -> (stag:'since'(?d), ci:'A')"""
    pages = typed(Since="Date", Count="Number") | {"A": "[[Link::Missing]] [[Link::Shy]]", "Shy": "{{nobots}}"}
    w = wiki(rules, pages).settle()
    assert (w.facts, w.settle(on="2020-01-02").report["edits"]) == ({}, [])


def test_origins_run_through_rules_and_the_schema(wiki):
    rules = """(?x 'part of' 'Car') and (tag:+'fault', ci:?x) -> (tag:+'recall', ci:'Car')
    (tag:+'recall', origin:(?o)) -> (stag:'because'(?o), ci:'Log')
    (tag:+'recall', origin:()) -> tag:+'by hand'"""
    schema = {"Property:Part of": "[[Has characteristic::Transitive]]", "Category:Crack": "[[Category:Fault]]"}
    w = wiki(rules, schema | {"Car": "", "Log": "", "Van": "[[Category:Recall]]", "Seat": "[[Part of::Car]]"})
    w.edit({"Wheel": "[[Part of::Car]]"}, by="Ann").edit({"Rim": "[[Part of::Wheel]]"}, by="Bob")
    w.edit({"Rim": "[[Part of::Wheel]] [[Category:Crack]]"}, by="Cy").settle()
    assert w.facts["Log"] == [f"Because::{page}" for page in ("Rim", "User:Ann", "User:Bob", "User:Cy", "Wheel")]
    assert (w.facts["Car"], w.facts["Van"]) == (["Category:Recall"], ["Category:By hand"])
    assert "Log" not in w.edit({"Wheel": ""}).settle().facts


def test_a_rule_may_negate_the_attributes_of_another_tag(wiki):
    rules = """tag:+'signed' -> tag:+'approved'
    tag:+'task' and not (tag:+'approved', author:('Boss')) -> tag:+'open'
    tag:+'task' and not (tag:+'approved', origin:('User:Boss')) -> tag:+'unsigned'
    tag:+'task' and not (tag:+'approved', date:?d WHERE ?d < today) -> tag:+'fresh'
    (tag:+'open', author:(?a), date:?d, origin:(?o)) -> tag:+'listed'"""
    w = wiki(rules).edit(
        {"A": f"[[Category:Task]] {APPROVED}", "B": "[[Category:Task]] [[Category:Signed]]"}, by="Boss"
    )
    assert w.settle(on="2020-01-02").facts == {
        "A": ["Category:Unsigned"],
        "B": ["Category:Approved", "Category:Fresh", "Category:Listed", "Category:Open"],
    }


def test_a_stated_triple_has_an_author_and_agreements(wiki):
    rule = "(triple: ?x 'rating' ?r, author:('Boss'), agreements:('Bob':1)) -> (?x 'rating' ?r)"
    w = wiki(rule, {"A": "", "Review": statement("A", "Rating", "Poor")})
    w.edit({"Review": statement("A", "Rating", "Poor") + statement("A", "Rating", "Good")}, by="Boss")
    w.edit({"User:Bob": "".join(vote("Review|about=A", f"Rating::{r}", 1) for r in ("Good", "Poor"))}, by="Bob")
    assert w.run().facts == {"A": ["Rating::Good"]}


def test_a_vote_counts_only_while_its_user_put_it_there(wiki):
    rules = """(tag:+'approved', agreements:('kiwiusr:Bob':?v) WHERE ?v >= 0.5) -> tag:+'go'
    (tag:+'approved', agreements:()) -> tag:+'unheard'"""
    yes, unheard = vote("A", "Category:Approved", 0.8), {"A": ["Category:Unheard"]}
    w = wiki(rules, {"A": APPROVED, "User:Bob": yes})
    assert w.settle().facts == unheard
    assert "User:Bob: A vote does not count: the page's history does not show that Bob put it there." in w.problems
    assert w.edit({"User:Bob": f"Hello. {yes}"}, by="Bob").run().facts == unheard
    assert w.edit({"User:Bob": ""}).edit({"User:Bob": yes}, by="Bob").run().facts == {"A": GO}
    assert w.edit({"User:Bob": f"{yes} Welcome!"}).settle().facts == {"A": GO}
    no = vote("[[A]]", "[[:Category:Approved]]", -1)
    assert w.edit({"User:Bob": no + yes}, by="Bob").run().facts == {}
    assert w.edit({"User:Bob": no.replace("-1", "1")}).settle().facts == unheard


@pytest.mark.parametrize(
    ("pages", "cause"),
    [
        (
            {
                "User:Bob": "{{Mine}}",
                "Template:Mine": f"<includeonly>{vote('A', 'Category:Approved', 1)}</includeonly>",
            },
            "not come through a template",
        ),
        ({"User:Bob/Votes": vote("A", "Category:Approved", 1)}, "own user page"),
        ({"A": APPROVED + vote("A", "Category:Approved", 1)}, "own user page"),
        ({"User:Bob": vote("A", "Category:Approved", 2)}, "from -1 to 1"),
        ({"User:Bob": vote("A", "Category:Approved", "nan")}, "is not a number"),
        ({"User:Bob": vote("A", "Approved", 1)}, "is no annotation"),
        ({"User:Bob": vote("A", "Category:Approved", "")}, '"value" is missing'),
        ({"User:Bob": vote("A|vaule=1", "Category:Approved", 1)}, 'Did you mean "value"?'),
    ],
)
def test_a_vote_that_does_not_count_is_reported(wiki, pages, cause):
    w = wiki("(tag:+'approved', agreements:(?u:?v)) -> tag:+'go'", {"A": APPROVED}).edit(pages, by="Bob").run()
    assert w.facts == {}
    assert cause in w.problems


def test_clashing_opinions(wiki):
    rule = "agreements:(?a:1, ?b:-1) -> inconsistency(for:?a, against:?b)"
    w = wiki(rule, {"A": "[[Owner::Ann]] [[Owner::Cy]]"}).edit({"User:Ann": vote("A", "Owner::Ann", 1)}, by="Ann")
    assert w.edit({"User:Bob": vote("A", "Owner::Cy", -1)}, by="Bob").run().warnings == []
    [(title, message)] = w.edit({"User:Bob": "{{Gardener vote|A|Owner::Ann|-1}}"}, by="Bob").run().warnings
    assert (title, message.partition("):")[0]) == ("A", "Inconsistency (for: User:Ann, against: User:Bob")


def test_after_random_edits_each_tag_has_the_author_and_day_of_its_latest_addition(wiki):
    rule = "(tag:+'a', author:?who, date:?day) or (tag:+'b', author:?who, date:?day) -> stag:'log'(?who, ?day)"
    w, chance, added = wiki(rule, typed(Log=["Who", "On"], On="Date")), random.Random(3), {"P": {}, "Q": {}}
    for step in range(1, 25):
        title, user, day = chance.choice("PQ"), chance.choice(["Ann", "Bob", "Cy"]), f"2020-03-{step:02}"
        tags = [tag for tag in "AB" if chance.random() < 0.7]
        added[title] = {tag: added[title].get(tag, f"Log::User:{user};{day}") for tag in tags}
        w.edit({title: f"{step} " + "".join(f"[[Category:{tag}]]" for tag in tags)}, by=user, on=day)
        if step % 3 == 0:
            assert w.run().facts == {title: sorted(set(logs.values())) for title, logs in added.items() if logs}
    w.settle()
