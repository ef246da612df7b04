"""Rules on the wiki: trust, faults, last good versions, and the page-local templates of Bao et al."""

import pytest

from rules.gardens import NUMBER
from smw_gardener.garden import passes
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.reasoning.wiki_rules import selection as wiki_rules
from smw_gardener.model.errors import RuleError

TASKS = {"T1": "[[Category:Task]]", "T2": "[[Category:Task]] [[Owner::Al]]"}
UNOWNED = "{{Gardener rule|name=unowned|if=[[Category:Task]] NOT [[Owner::+]]|then=[[Category:Unowned]]}}"
FOUND = {"T1": ["Category:Unowned"]}


def rule(text, name="r"):
    return f"{{{{Gardener rule|name={name}|rule=<nowiki>{text}</nowiki>}}}}"


def test_rules_and_constraints_take_the_keys_of_files_and_annotate_nothing(wiki):
    needs = "{{Gardener constraint\n|name=owned\n|if=[[Category:Task]]\n|require=[[Owner::+]]\n|except=[[T3]]; T4\n}}"
    few = "{{Gardener constraint|property=Owner|one of=\n* Bo\n* Cy|severity=error|message=}}"
    wiki.edit(TASKS | {"T3": "[[Category:Task]] [[Owner::Bo]]"}).edit(
        {"Rules": UNOWNED + needs + few}, by="Admin"
    ).run()
    assert (wiki.facts, list(wiki.warnings), wiki.problems) == (FOUND, ["T1", "T2"], [])


def test_a_rule_counts_from_a_trusted_user_on_a_protected_page_or_by_the_setting(wiki):
    assert (wiki.edit(TASKS | {"Rules": UNOWNED}).run().facts, wiki.warnings) == ({}, {})
    assert "not in force" in wiki.problems[0]
    assert wiki.run(wiki_rules="all").facts == FOUND
    assert wiki.run(trusted_users=["editor"]).facts == FOUND
    wiki.protected.add("Rules")
    assert (wiki.run().facts, wiki.problems) == (FOUND, [])
    assert (wiki.run(wiki_rules="off").facts, wiki.problems) == ({}, [])


def test_the_last_trusted_version_outlasts_edits_by_others(wiki):
    wiki.edit(TASKS).edit({"Rules": UNOWNED + " [[Near::T1]]", "Property:Near": "[[Has domain::Place]]"}, by="Admin")
    assert wiki.run().facts == FOUND | {"Rules": ["Category:Place"]}
    assert (wiki.edit({"Rules": f"Some words. {UNOWNED}"}).run().facts, wiki.problems) == (FOUND, [])
    wiki.edit({"Rules": UNOWNED.replace("Unowned", "Spam")}, summary="Inferred (smw-gardener)")
    assert wiki.run().facts == FOUND
    assert "The last change to the rules on this page is not in force" in wiki.problems[0]


def test_the_bots_own_save_does_not_vouch_for_a_rule(wiki):
    wiki.edit(TASKS | {"Rules": UNOWNED + " [[Near::T1]]", "Property:Near": "[[Has domain::Place]]"})
    assert wiki.run(trusted_users=["Gardener"]).facts == {"Rules": ["Category:Place"]}


def test_trust_does_not_pass_through_templates(wiki):
    wiki.edit(TASKS | {"Template:Open": UNOWNED, "Template:Word": "Spam", "Talk:T1": "."})
    trusted = {
        "Includes": "{{Open}}",
        "Fills in": "{{Gardener rule|if=[[Category:Task]]|then=[[Category:{{Word}}]]}}",
        "Template:Takes": "<includeonly>{{Gardener rule|if=[[Category:Task]]|then=[[Category:{{{1}}}]]}}</includeonly>",
        "Talk:T1": UNOWNED,
    }
    wiki.edit(trusted, by="Admin").edit({"Caller": "{{Takes|Spam}}"}).run()
    assert (wiki.facts, list(wiki.warnings)) == ({}, ["Fills in", "Template:Takes"])
    assert "comes from a template or a parameter" in wiki.warnings["Template:Takes"][0]
    assert wiki.edit({"Template:Open": f"<includeonly>{UNOWNED}</includeonly>"}, by="Admin").run().facts == FOUND


def test_a_broken_rule_is_reported_while_its_last_good_version_and_the_others_go_on(wiki):
    other = rule("Work(x) :- Task(x).", "other")
    wiki.edit(TASKS).edit({"Rules": rule("Owned(x) :- Owner(x, y).") + other}, by="Admin")
    facts = wiki.run().facts
    for broken in ("Owned(x) :- Owner(x y).", "Owned(z) :- Owner(x, y)."):
        assert wiki.edit({"Rules": other + rule(broken)}, by="Admin").run().facts == facts
    assert wiki.warnings == {
        "Rules": [
            'The rule "r" cannot be used, so its last good version stays in force: z is in the conclusion but no '
            'condition gives it a value. (At "z) :- Owner(x, y).") Add a condition that mentions z.'
        ]
    }
    assert wiki.problems == [f"Rules: {wiki.warnings['Rules'][0]}"]
    wiki.edit({"Rules": rule("Taken(x) :- Owner(x, y).")}, by="Admin").run()
    assert (wiki.facts, wiki.warnings) == ({"T2": ["Category:Taken"]}, {})


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("rule=A(x) :- Task(x)|Rule=B(x) :- Task(x)", "given twice"),
        ("Rule=B(x) :- Task(x)", 'does not show the key "Rule"'),
        ("if=[[Category:Task]] | [[Owner::+]]|then=[[Category:A]]", "has no key"),
        ("rule=A(x) :- Task(x), 1 > count{y : Owner(x, y)}", "before the }} that end the template"),
    ],
)
def test_a_call_that_shows_something_else_than_it_says_is_refused(wiki, call, words):
    wiki.edit(TASKS).edit({"Rules": "{{Gardener rule|" + call + "}}"}, by="Admin").run()
    assert (wiki.facts, words in wiki.warnings["Rules"][0]) == ({}, True)


def test_a_deleted_or_untrusted_rule_is_not_taken_for_a_last_good_version(wiki):
    wiki.edit(TASKS).edit({"Rules": rule("Old(x) :- Task(x).")}, by="Admin").edit({"Rules": "None."}, by="Admin")
    wiki.edit({"Rules": rule("Spam(x) :- Task(x).")}).edit({"Rules": rule("New(x) :- Task(x")}, by="Admin")
    assert wiki.run().facts == {}
    assert wiki.warnings["Rules"][0].startswith('The rule "r" is not in force')


def test_of_two_rules_in_a_circle_of_negation_neither_changes_a_line(wiki):
    wiki.edit(TASKS).edit({"Z": rule("Day(x) :- Task(x), not Night(x).", "day")}, by="Admin")
    wiki.edit({"A": rule("Night(x) :- Owner(x, y).", "night")}, by="Admin")
    facts = wiki.run().facts
    assert wiki.edit({"A": rule("Night(x) :- Day(x).", "night")}, by="Admin").run().facts == facts


def test_a_page_local_rule_that_closes_a_circle_costs_only_its_page(wiki):
    rules = {"rules": [{"name": "day", "rule": "Day(x) :- Task(x), not Night(x)."}]}
    wiki.edit(TASKS | {"Category:Dusk": "[[Category:Night]]", "Good": "[[Owner::Al]] {{Domain|Owner|Thing}}"}).run(
        rules
    )
    wiki.edit({"Trap": "[[Category:Task]] {{LP Rule|body=1::Day|head=Dusk}}", "T3": "[[Category:Task]]"}).run(rules)
    assert wiki.facts == {"Good": ["Category:Thing"]} | {title: ["Category:Day"] for title in ("T1", "T2", "T3")}


def test_a_runaway_rule_gets_a_warning_in_this_pass_and_the_next(wiki):
    wiki.edit(TASKS | {"Property:N": NUMBER, "Counter": "[[N::1]]"})
    wiki.edit({"Rules": rule("N(x, m) :- N(x, n), m = n + 1.") + UNOWNED}, by="Admin").run(max_rounds=20)
    assert (wiki.facts, "runs away" in wiki.warnings["Rules"][0]) == (FOUND, True)
    settings = Settings(wiki=str(wiki.folder / "wiki.xml"), state=wiki.folder / "state", trusted_users=["Admin"])
    assert [violation.title for violation in passes.check(settings).violations] == ["Rules"]


def test_a_count_of_its_own_conclusions_in_a_file_is_refused(wiki):
    counting = {"name": "odd", "rule": "A(x, n) :- B(x), n = count{y : A(x, y)}."}
    with pytest.raises(RuleError, match='rule "odd"'):
        wiki.edit({"Rules": UNOWNED}, by="Admin").run({"rules": [counting]})


def test_the_templates_of_the_paper_as_printed(wiki):
    handed = "{{LP Rule\n|body= 1::Person; 1:not:LeftHanded\n|head= RightHanded }}"
    ssn = "{{LP Rule|body=1::Person; 1:not:Child; 2:not:Has_SSN|head=}}"
    wiki.edit(
        {"Template:Rules": handed + ssn, "Template:Person": "<includeonly>[[Category:Person]]</includeonly>{{Rules}}"}
    )
    wiki.edit(
        {"Al": "{{Person}} [[Has SSN::1]]", "Bo": "{{Person}} [[Category:LeftHanded]]", "Cy": "[[Category:Person]]"}
    )
    wiki.edit({"Kid": "{{Person}} [[Category:Child]]", "Memo": "[[Has author::Al]] {{Domain|has author|Document}}"})
    wiki.edit({"Note": "[[Has author::Al]]", "Blank": "{{Domain|has author|Document}}"}).run()
    assert wiki.facts == {
        "Al": ["Category:RightHanded"],
        "Kid": ["Category:RightHanded"],
        "Memo": ["Category:Document"],
    }
    assert wiki.warnings == {
        "Bo": [
            'Bo breaks "LP Rule": it is in Category:Person, '
            'it is not in Category:Child and it has no value for "Has SSN".'
        ]
    }
    assert list(wiki.edit({"Template:Person": "[[Category:Person]]"}).run().facts) == ["Memo"]


def test_a_page_local_rule_takes_values_and_parameters(wiki):
    wiki.edit({"Template:Stage": "{{LP Rule|body=2::Status::{{{1}}}; 2:not:Owner|head=Needs::{{{2}}}}}"})
    wiki.edit({"A": "[[Status::Open]] {{Stage|open|Owner}}", "B": "[[Status::Done]] {{Stage|open|Owner}}"}).run()
    assert (wiki.facts, wiki.warnings) == ({"A": ["Needs::Owner"]}, {})


def test_a_broken_page_local_rule_warns_on_its_template_only(wiki):
    wiki.edit(
        {"Template:T": "{{LP Rule|body=1::Task|head=Work}}", "T1": "[[Category:Task]] {{T}}", "T2": "[[Category:Task]]"}
    )
    wiki.edit({"Template:T": "{{LP Rule|body=1:Task|head=Job}}"}).run()
    assert (wiki.facts, list(wiki.warnings)) == ({"T1": ["Category:Work"]}, ["Template:T"])
    assert '"1:Task" is not a condition' in wiki.warnings["Template:T"][0]


def test_all_pages_that_include_a_rule_share_one_clause(wiki):
    wiki.edit({"Template:T": "{{LP Rule|body=1::Task|head=Work}}"})
    wiki.edit({f"P{i}": "[[Category:Task]] [[Owner::Al]] {{T}} {{Domain|Owner|Thing}}" for i in range(20)}).run()
    assert list(wiki.facts.values()) == [["Category:Thing", "Category:Work"]] * 20
    names = []
    settings = Settings(wiki=str(wiki.folder / "wiki.xml"), state=wiki.folder / "state")
    passes.check(settings, inspect=lambda garden, _: names.extend(rule.name for rule in garden.program.rules))
    assert (names.count("LP Rule for Work"), names.count("Domain of Owner")) == (1, 1)


def test_page_local_rules_beyond_the_limit_are_named(wiki, monkeypatch):
    monkeypatch.setattr(wiki_rules, "MAX_LOCAL_RULES", 2)
    wiki.edit({title: f"[[Owner::Al]] {{{{Domain|Owner|{title}}}}}" for title in "ABC"}).run()
    assert (list(wiki.facts), [problem[:24] for problem in wiki.problems]) == (["A", "B"], ["C: the wiki has more tha"])


@pytest.mark.parametrize(("old", "new"), [("Task]]", "Task]"), ("}}", "}"), ("}}", "")])
def test_a_call_with_a_bracket_missing_keeps_its_last_good_version(wiki, old, new):
    call = "{{Gardener rule|name=todo|if=[[Category:Task]]|then=[[Kind::Todo]]}}"
    quoted = f"<pre>{call[:-1]}</pre> <nowiki>{call[:-1]}</nowiki> <!-- {call[:-1]} -->"
    wiki.edit({"Rules": call, "Help:Rules": quoted, "Fix": "[[Category:Task]]"}, by="Admin").run()
    wiki.edit({"Rules": call.replace(old, new)}, by="Admin").run()
    assert wiki.facts["Fix"] == ["Kind::Todo"]
    assert list(wiki.warnings) == ["Rules"]
    assert "its last good version stays in force: its brackets do not match" in wiki.warnings["Rules"][0]
