"""The examples of the thesis that defines KWRL, as its author meant them."""

import pytest

from kwrl.histories import typed, vote

SPACES = {"kiwi:ProjectSpace": {"query": "[[Category:Project]]"}, "UserSpace": {"query": "[[User:+]]"}}
PROJECT = "[[Category:Project]]"
WEEK = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
SICKNESS = """
(stag:'isSick'(?p, ?f, ?t), ci:'kiwici:personnelpage',...),
(?d :is :day) WHERE ?f <= ?d <= ?t
-> (stag:'isSick'(?p, ?d), ci:'kiwici:adminpage',...)

(stag:'isSick' (?p, ?d),...) -> (stag:'absent'(?p, ?d),...)

(stag:'conference' (?c, ?d), ci:'kiwici:planpage',...),
(?c :is :remote), (?p :attends ?c) ->
(stag:'absent' (?p, ?d), ci:'kiwici:adminpage',...)
"""
RECORDS = typed(IsSick=["Who", "From", "To"], Absent=["Who", "From"], Conference=["What", "From"])


def test_the_event_reminder_follows_the_date(wiki):
    rule = """(:today :is ?x), (stag:'eventOn'(?y), ci:'kiwici:planpage',...)
    WHERE ?y = ?x+5 ->
    (tag:+'upcomingEvent', ci:'kiwici:planpage',...)"""
    w = wiki(rule, typed(EventOn="Date") | {"Planpage": "[[EventOn::2020-03-10 09:00]]"})
    assert w.run(on="2020-03-04").facts == {}
    assert w.run(on="2020-03-05").facts == {"Planpage": ["Category:UpcomingEvent"]}
    assert w.run(on="2020-03-06").facts == {}


def test_calling_in_sick_with_days_of_the_week(wiki):
    pages = {
        "Personnelpage": "[[IsSick::Bob;monday;friday]]",
        "Adminpage": "",
        "Planpage": "[[Conference::KC09;Saturday]]",
    }
    pages |= dict.fromkeys(WEEK, "[[Is::Day]]") | {"KC09": "[[Is::Remote]]", "Anna": "[[Attends::KC09]]"}
    w = wiki(SICKNESS, RECORDS | pages).run()
    sick = [f"{name}::Bob;{day}" for name in ("IsSick", "Absent") for day in WEEK[:5]]
    assert w.facts == {"Adminpage": sorted([*sick, "Absent::Anna;Saturday"])}
    assert w.edit({"Personnelpage": "All are well."}).run().facts == {"Adminpage": ["Absent::Anna;Saturday"]}


def test_calling_in_sick_with_dates(wiki):
    notes = "[[IsSick::Bob;2020-02-27;2020-03-02]] [[IsSick::Al;2020-02-27;2200-03-02]]"
    notes += "[[IsSick::Jo;2020-05-05;2020-05-05]]"
    w = wiki(SICKNESS, RECORDS | typed(From="Date", To="Date") | {"Personnelpage": notes, "Adminpage": ""}).run()
    days = ["Bob;2020-02-27", "Bob;2020-02-28", "Bob;2020-02-29", "Bob;2020-03-01", "Bob;2020-03-02", "Jo;2020-05-05"]
    assert w.facts == {"Adminpage": [f"{name}::{day}" for name in ("Absent", "IsSick") for day in days]}


def test_the_new_project(wiki):
    rules = """
    (tag:+'euproject', ci:?p,...) -> (tag:+'interesting', ci:?p,...)

    (tag:+'trustworthy', ci:?p,...), (tag:+'bigfunds', ci:?p,...)
    -> (tag:+'interesting', ci:?p,...)

    (tag:+'interesting', ci:?p,...), (?x :inChargeOf 'kiwici:projects')
    -> (stag:'review'(?x), ci:?p,...)"""
    pages = {"Anna": "[[InChargeOf::Projects]]", "A": "[[Category:Euproject]]", "C": "[[Category:Bigfunds]]"}
    w = wiki(rules, pages | {"B": "[[Category:Trustworthy]] [[Category:Bigfunds]]"}).run()
    assert w.facts == {title: ["Category:Interesting", "Review::Anna"] for title in "AB"}


@pytest.mark.parametrize(
    "rule",
    [
        "tag:+'bug' -> tag:+'review'",
        """(tag:+'bug', ci:?CI, author:?AU423, date:?DA735,
        agreement:?AG981, origin:?OR119, ks:?KS) ->
        (tag:+'review', ci:?CI, author: [constructed],
        date: [constructed] , agreement: [empty],

        origin: [constructed], ks:?KS)""",
    ],
)
def test_rule_1_tags_the_same_page(wiki, rule):
    assert wiki(rule, {"Parser": "[[Category:Bug]]", "Lexer": ""}).run().facts == {"Parser": ["Category:Review"]}


@pytest.mark.parametrize(
    "rule",
    [
        "tag:+'bug' -> ci:'kiwici:TheMilleniumProject'",
        "(tag:+'bug', ci:?CI, author:?AU238, ..., ks:?KS) -> (?MD, ci:'kiwici:TheMilleniumProject', ..., ks:?KS)",
    ],
)
def test_rule_2_has_no_metadata_to_construct(wiki, rule):
    refusal = wiki(f"\n{rule}", {"Parser": "[[Category:Bug]]"}).refusal()
    assert "rules.kwrl:2" in refusal
    assert "the head has no metadata" in refusal


def test_rule_2_with_its_tag_spelled_out_ends(wiki):
    rule = "(tag:+'bug') -> (tag:+'bug', ci:'kiwici:TheMilleniumProject')"
    w = wiki(rule, {"Parser": "[[Category:Bug]]", "TheMilleniumProject": ""}).run()
    assert w.facts == {"TheMilleniumProject": ["Category:Bug"]}
    assert w.edit({"Parser": "Mended."}).run().facts == {}


@pytest.mark.parametrize("body", ["(tag:+'bug' or tag:+'error')", "((tag:+'bug', ci:?CI) or (tag:+'error', ci:?CI))"])
def test_rule_3_passes_the_shared_page_on(wiki, body):
    rule = f"{body} ->\n(stag:+'check' (?CI), ci:'kiwici:ProgrammerPage')"
    w = wiki(rule, {"A": "[[Category:Bug]]", "B": "[[Category:Error]]", "C": "", "ProgrammerPage": ""}).run()
    assert w.facts == {"ProgrammerPage": ["Check::A", "Check::B"]}


@pytest.mark.parametrize(
    ("body", "related"),
    [
        ("(tag:+'foo',ci:?x) and (tag:+'bar',ci:?y)", "AB"),
        ("(tag:+'foo', ci:?x, author:?AU582, ..., ks:?KS)\nand (tag:+'bar', ci:?y, author:?AU372, ..., ks:?KS)", "AB"),
        ("(tag:+'foo',ci:?x) and (tag:+'bar',ci:?y) WHERE ?x <> ?y", "B"),
    ],
)
def test_rule_4_relates_two_pages(wiki, body, related):
    w = wiki(f"{body} -> (?x 'kiwi:relatedTo' ?y)", {"A": "[[Category:Foo]] [[Category:Bar]]", "B": "[[Category:Bar]]"})
    assert w.run().facts == {"A": [f"RelatedTo::{title}" for title in related]}


@pytest.mark.parametrize("keyword", ["", "CONSTRUCT"])
def test_a_head_with_agreements_constructs_but_casts_no_vote(wiki, keyword):
    rules = f"""(triple: ?x 'kiwi:hasBudget' 'kiwi:big', ci:?x, ks:'kiwi:ProjectSpace')
    -> {keyword} (tag:+'approved', ci:?x, agreements:('kiwiusr:bob':'1'),
    ks:'kiwi:ProjectSpace')
    (tag:+'approved', agreements:('kiwiusr:bob':1)) -> tag:+'backed'"""
    w = wiki(rules, {"A": f"{PROJECT} [[HasBudget::big]]", "B": "[[HasBudget::big]]"}, spaces=SPACES).run()
    assert w.facts == {"A": ["Category:Approved"]}
    assert "agreements in its head is ignored" in w.problems


def test_a_project_that_the_manager_approved(wiki):
    rule = """((tag:+'approved', ci:?x, author:('kiwiusr:manager')) and
    (?x 'rdf:type' 'kiwi:Project')) -> (stag:'review'('bob'),ci:?x)"""
    w = wiki(rule, {"B": f"{PROJECT} [[Category:Approved]]"})
    w.edit({"A": f"{PROJECT} [[Category:Approved]]", "C": "[[Category:Approved]]"}, by="Manager")
    assert w.run().facts == {"A": ["Review::Bob"]}


def test_the_program(wiki):
    program = """import 'kiwi:ProjectSpace'
    output 'kiwi:ProjectSpace'

    (tag:+'review', ci:?x, author:('kiwiusr:manager')) and
    (tag:-'bug', ci:?x, author:('kiwiusr:programmer'))
    -> (tag:+'approved', ci:?x) and (?x 'rdf:type' 'kiwi:urgent')"""
    pages = {"A": f"{PROJECT} [[Category:Review]]", "B": "[[Category:Review]]", "C": f"{PROJECT} [[Category:Review]]"}
    w = wiki(program, spaces=SPACES).edit(pages, by="Manager")
    w.edit({title: f"{pages[title]} [[Category:Not Bug]]" for title in "AB"}, by="Programmer")
    w.edit({"C": f"{pages['C']} [[Category:Not Bug]]"}, by="Manager")
    assert w.run().facts == {"A": ["Category:Approved", "Category:Urgent"]}


def test_compound_constructions(wiki):
    rules = """tag:+'go' -> (tag:+'approved', ci:'kiwici:TheMilleniumProject',
    agreements: ('kiwiusr:bob':'1'), ks:'kiwi:ProjectSpace') and
    (triple: 'kiwi:TheMilleniumProject' 'kiwi:hasBudget' 'kiwi:big',
    ci:'kiwici:TheMilleniumProject', agreements: ('kiwiusr:bob':'1'),
    ks:'kiwi:ProjectSpace') and
    ('kiwi:TheMilleniumProject' 'rdf:type' 'kiwi:SoftwareProject',
    ks:'kiwi:ProjectSpace')

    tag:+'go' -> (tag:+'review', ci:'kiwici:TheMilleniumProject') and
    (triple: 'kiwi:TheMilleniumProject' 'rdf:type' 'kiwi:Project',
    ci:'kiwici:TheMilleniumProject')"""
    w = wiki(rules, {"TheMilleniumProject": "[[Category:Go]]"}, spaces=SPACES).run()
    categories = [f"Category:{name}" for name in ("Approved", "Project", "Review", "SoftwareProject")]
    assert w.facts == {"TheMilleniumProject": [*categories, "HasBudget::Big"]}


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("(tag:?x, ci:?p, ks:'kiwi:ProjectSpace')", ["Mswin"]),
        ("(tag:-'approved', ci:?p, author:(?x) WHERE ?x='/kiwiusr:Bo/')", ["Mswin"]),
        ("(tag: +'review', ci:?p, date:?d WHERE ?d<'2009-01-01')", ["Old"]),
        ("(tag: +'review', ci:?p, date:?d WHERE ?d > '01-01-2009')", ["New"]),
        ("(stag:'knows'(?x),ci:'?p') WHERE ?p = '/kiwiusr:.*/'", ["User:Ann", "User:Bob"]),
        ("(stag:'knows'('C++'), ci:?p) and (stag:'knows'('Java'), ci:?p)", ["User:Bob"]),
        ("(stag:'knows'('C++'), ci:?p) or (stag:'knows'('Java'), ci:?p)", ["Old", "User:Ann", "User:Bob"]),
        ("(tag:+'review', ci:?p) and not (stag:'knows'(?z),ci:'kiwiusr:Bob')", []),
        (
            "(tag:+'review', ci:?p) and not ('kiwiusr:bob' 'rdf:type' 'kiwi:manager',ks:'kiwi:UserSpace')",
            ["New", "Old"],
        ),
        ("(?p 'knows' 'Java') and not (tag:?x, ci:?p)", ["User:Bob"]),
    ],
)
def test_the_queries(wiki, query, found):
    w = wiki(f"output 'Default space' {query} -> (stag:'found'(?p), ci:'List')", spaces=SPACES)
    w.edit({"Old": "[[Category:Review]] [[Knows::Java]] [[Category:Not Approved]]", "List": ""}, on="2008-12-31")
    w.edit({"Mswin": f"{PROJECT} [[Category:Not Approved]]"}, by="Bob", on="2009-01-01")
    w.edit({"User:Bob": "[[Knows::Java]] [[Knows::C++]]", "User:Ann": "[[Knows::C++]]"})
    w.edit({"New": "[[Category:Review]]"}, on="2009-01-02")
    assert w.run().facts.get("List", []) == [f"Found::{title}" for title in found]


def test_the_query_with_every_attribute(wiki):
    rules = """(tag:+'os', ci:?p) -> (tag:+'buggy', ci:?p)
    (tag:?x,ci:'kiwici:mswin',author: (?y) ,date:'2009-01-01',
    agreements: ('kiwiusr:bob':'-1') ,origin: ('kiwiusr:anton') ,ks:?z)
    -> ('List' 'found' ?x) and ('List' 'in' ?z)"""
    w = wiki(rules, spaces=SPACES).edit(
        {"Mswin": f"{PROJECT} [[Category:Os]]", "List": ""}, by="Anton", on="2009-01-01"
    )
    w.edit({"User:Bob": vote("Mswin", "Category:Buggy", -1) + vote("Mswin", "Category:Os", -1)}, by="Bob")
    expected = {"Mswin": ["Category:Buggy"], "List": ["Found::Category:Buggy", "In::ProjectSpace"]}
    assert w.settle().facts == expected
    assert w.settle(on="2010-01-01").facts == expected


def test_the_rule_in_the_section_on_rdf(wiki):
    w = wiki("(tag:-'bug') -> (tag:+'approve')", {"A": "[[Category:Not Bug]]"})
    assert w.run().facts == {"A": ["Category:Approve"]}


@pytest.mark.parametrize(
    ("body", "found"),
    [
        ("not (tag:+bug)", ["Lexer", "Notes", "Theproject"]),
        ("not (tag:-bug, ci:'kiwici:theproject') and tag:+bug", []),
        ("not (tag:-bug)", ["Lexer", "Notes", "Parser"]),
        ("not (tag:?x)", ["Lexer", "Notes"]),
        ("not (?x)", ["Notes"]),
    ],
)
def test_the_negations(wiki, body, found):
    pages = {"Parser": "[[Category:Bug]]", "Theproject": "[[Category:Not Bug]]", "Lexer": "[[Owner::Ann]]"}
    w = wiki(f"{body} -> inconsistency()", pages | {"Notes": "Only words."}).run()
    assert [title for title, _ in w.warnings] == found


def test_the_marker_cannot_be_queried(wiki):
    assert "cannot be queried" in wiki("(tag:?x, marker:'derived') -> (tag:?x, ci:'Special page')").refusal()
