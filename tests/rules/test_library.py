"""The constraint library, as keys of an entry and as vocabulary."""

import pytest

from rules.gardens import DATE, NUMBER, TEXT
from smw_gardener.model.errors import RuleError
from smw_gardener.syntax.compiler.library import check_keys, vocabulary_entries

TYPES = {
    "Property:Age": NUMBER,
    "Property:Limit": NUMBER,
    "Property:Born": DATE,
    "Property:Died": DATE,
    "Property:Code": TEXT,
    "Property:Mail": "[[Has type::Email]]",
    "Property:Length": "[[Has type::Quantity]] [[Corresponds to::1 m]] [[Corresponds to::100 cm]]",
    "Property:Expects pattern": TEXT,
}
OTHERS = {
    "Ann": "[[Category:Person]] [[Age::30]] [[Spouse::Good]] [[Child::Good]]",
    "Rock": "A rock.",
    "User:Bo": "Hi.",
}

# The keys, the same on the property's page, a page that keeps the constraint, one that breaks it, and its warning.
CHECKS = [
    ({"property": "Owner", "one_of": ["Ann", "Rock"]}, "", "[[Owner::ann]]", "[[Owner::Bo]]",
     "Bad has Bo as a value of Owner, which takes only these: Ann, Rock."),
    ({"property": "Age", "none_of": "0; 999"}, "[[Forbids value::999]]", "[[Age::9]]", "[[Age::999.0]]",
     "Bad has 999 as a value of Age, which is not allowed."),
    ({"property": "Code", "pattern": r"\w\d{2}"}, r"{{#set:Expects pattern=\w\d{2} }}", "[[Code::Ä12]]",
     "[[Code::A123]]", r"Bad has A123 as a value of Code, which does not match the pattern \w\d{2}"),
    ({"property": "Mail", "pattern": r"[a-z]+@example\.org"}, "", "[[Mail::a@example.org]]", "[[Mail::a@example.com]]",
     r"Bad has mailto:a@example.com as a value of Mail, which does not match the pattern [a-z]+@example\.org"),
    ({"property": "Age", "min": 0}, "[[Expects minimum::0]]", "[[Age::0]]", "[[Age::-1]]",
     "Bad has -1 as a value of Age, which is below the minimum: 0."),
    ({"property": "Length", "max": "150 cm"}, "[[Expects maximum::150 cm]]", "[[Length::1.5 m]]", "[[Length::2 m]]",
     "Bad has 2 m as a value of Length, which is above the maximum: 150 cm."),
    ({"property": "Born", "max": "Today"}, "[[Expects maximum::Today]]", "[[Born::15 June 2024 18:00]]",
     "[[Born::2025]]", "Bad has 2025 as a value of Born, which is above the maximum: Today."),
    ({"property": "Born", "at_most": "Died"}, "", "[[Born::May 1900]] [[Died::1900]]", "[[Born::1901]] [[Died::1900]]",
     "Bad has Born 1901, which must not be above its Died, 1900."),
    ({"property": "Age", "at_least": "Limit"}, "", "[[Age::2]] [[Limit::2]]", "[[Age::1]] [[Limit::2]]",
     "Bad has Age 1, which must not be below its Limit, 2."),
    ({"property": "Age", "less_than": "Limit"}, "", "[[Age::1]] [[Limit::2]]", "[[Age::2]] [[Limit::2]]",
     "Bad has Age 2, which must be below its Limit, 2."),
    ({"property": "Age", "more_than": "Limit"}, "", "[[Age::3]] [[Limit::2]]", "[[Age::1]] [[Limit::2]]",
     "Bad has Age 1, which must be above its Limit, 2."),
    ({"property": "Owner", "equal_to": "Payer"}, "", "[[Owner::Ann]] [[Payer::Ann]]", "[[Owner::Ann]] [[Payer::Bo]]",
     "Bad has Owner Ann, which must be the same as its Payer, Bo."),
    ({"property": "Owner", "different_from": "Payer"}, "", "[[Owner::Ann]] [[Payer::Bo]]",
     "[[Owner::Bo]] [[Payer::Bo]]", "Bad has Bo as a value of both Owner and Payer, which must differ."),
    ({"property": "Owner", "min_count": 2}, "[[Has min cardinality::2]]", "[[Owner::A]] [[Owner::B]]", "[[Owner::A]]",
     "Owner needs at least 2 values, but Bad has 1: A."),
    ({"property": "Owner", "min_count": 1, "if": "[[Category:Car]]"}, "", "[[Category:Car]] [[Owner::A]]",
     "[[Category:Car]]", "Bad needs a value for Owner (at least 1)."),
    ({"property": "Owner", "max_count": 1}, "", "[[Owner::A]]", "[[Owner::A]] [[Owner::B]]",
     "Owner takes at most 1, but Bad has 2: A, B."),
    ({"property": "Owner", "value_exists": True}, "[[Has characteristic::existing values]]", "[[Owner::Ann#x]]",
     "[[Owner::Bo]]", "Bad has Bo as a value of Owner, but there is no such page. Create it, or correct the value."),
    ({"property": "Owner", "value_namespace": ["user", "Help"]}, "", "[[Owner::User:Bo]]", "[[Owner::Ann]]",
     "Bad has Ann as a value of Owner, which takes pages only in these namespaces: User, Help."),
    ({"property": "Owner", "value_category": "Person"}, "[[Expects value in::Category:Person]]", "[[Owner::Ann]]",
     "[[Owner::Rock]]", "Bad has Rock as a value of Owner, but Rock is not in Category:Person."),
    ({"property": "Died", "requires": "Born"}, "[[Requires property::Born]]", "[[Died::1990]] [[Born::1900]]",
     "[[Died::1990]]", "Bad has Died 1990, so it needs a value for Born too."),
    ({"property": "Died", "conflicts_with": "Age"}, "[[Conflicts with property::Property:Age]]", "[[Died::1990]]",
     "[[Died::1990]] [[Age::3]]", "Bad has both Died 1990 and Age 3, which exclude each other."),
    ({"property": "Owner", "value_requires": "Age"}, "[[Value requires property::Age]]", "[[Owner::Ann]]",
     "[[Owner::Rock]]", "Bad has Rock as a value of Owner, so Rock needs a value for Age."),
    ({"property": "Owner", "value_conflicts_with": "Age"}, "[[Value conflicts with property::Age]]", "[[Owner::Rock]]",
     "[[Owner::Ann]]", "Bad has Ann as a value of Owner, so Ann must not have Age 30."),
    ({"property": "Spouse", "symmetric": "yes"}, "[[Expects inverse::Spouse]]", "[[Spouse::Ann]]", "[[Spouse::Ann]]",
     "Bad has Ann as a value of Spouse, so Ann must have Bad as a value of Spouse"),
    ({"property": "Parent", "inverse": "Child"}, "[[Expects inverse::Child]]", "[[Parent::Ann]]", "[[Parent::Ann]]",
     "Bad has Ann as a value of Parent, so Ann must have Bad as a value of Child."),
]  # fmt: skip


def constraint(**keys):
    return {"constraints": [{"name": "check", **keys}]}


def test_every_check_has_a_case():
    assert {key for keys, *_ in CHECKS for key in keys} >= set(check_keys())
    said = " ".join(vocabulary for _, vocabulary, *_ in CHECKS).lower()
    assert [entry.name for entry in vocabulary_entries() if entry.name.lower() not in said] == []


@pytest.mark.parametrize(("keys", "vocabulary", "good", "bad", "message"), CHECKS, ids=[list(c[0])[1] for c in CHECKS])
def test_a_check_marks_only_the_page_that_breaks_it(wiki, keys, vocabulary, good, bad, message):
    wiki.edit(TYPES | OTHERS | {"Good": good, "Bad": bad}).run(constraint(**keys))
    assert (list(wiki.warnings), wiki.facts) == (["Bad"], {})
    assert [found.startswith(message) for found in wiki.warnings["Bad"]] == [True], wiki.warnings
    if vocabulary:
        title = f"Property:{keys['property']}"
        wiki.edit({title: f"{TYPES.get(title, '')} {vocabulary}"}).run()
        assert list(wiki.warnings) == ["Bad"]
        assert wiki.warnings["Bad"][0].startswith(message)


def test_a_check_has_a_severity_exceptions_and_its_own_message(wiki):
    keys = {
        "property": "Age",
        "Min": 0,
        "max": 130,
        "severity": "Error",
        "except": ["methuselah"],
        "message": "{x}: {value}?",
    }
    wiki.edit(TYPES | {"Methuselah": "[[Age::969]] {{#subobject:|Age=970}}", "Al": "[[Age::131]]", "Bo": "[[Age::-1]]"})
    assert wiki.run(constraint(**keys)).warnings == {"Al": ["Al: 131?"], "Bo": ["Bo: -1?"]}
    assert {violation.severity for violation in wiki.result.violations} == {"error"}


def test_a_pattern_cannot_run_away(wiki):
    wiki.edit(TYPES | {"Long": f"[[Code::{'a' * 5000}!]]", "Short": "[[Code::aaa]]"})
    assert list(wiki.run(constraint(property="Code", pattern="(a+)+(a|aa)*")).warnings) == ["Long"]


@pytest.mark.parametrize(
    "rules",
    [
        constraint(rule=":- Person(x), not Age(x, a).", message="{x} has no age."),
        constraint(**{"if": "[[Category:Person]]", "property": "Age", "min_count": 1}),
        constraint(property="Code", requires="Age"),
        None,
    ],
    ids=["LP", "min_count", "requires", "vocabulary"],
)
def test_a_rejected_value_is_not_called_missing(wiki, rules):
    person = "[[Category:Person]] [[Code::x]]"
    wiki.edit(TYPES | {"Property:Real age": f"{NUMBER} [[Subproperty of::Age]]", "Di": f"{person} [[Real age::young]]"})
    wiki.edit({"Al": f"{person} [[Age::old]]", "Bo": person, "Cy": f"{person} [[Age::old]] [[Age::3]]"})
    wiki.edit({} if rules else {"Category:Person": "[[Requires property::Age]]"}).run(rules)
    assert wiki.warnings.keys() == {"Al", "Bo", "Di"}
    assert wiki.warnings["Al"] == ['The wiki rejected "old" as the value of Age on Al. Correct that value.']
    assert 'rejected "young"' in wiki.warnings["Di"][0]
    assert "rejected" not in "".join(wiki.warnings["Bo"])


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"min": 1}, "needs a property"),
        ({"property": "Age"}, "no check"),
        ({"property": "Age", "min": "few"}, '"few"'),
        ({"property": "Age", "at_most": 5}, "use min or max"),
        ({"property": "Owner", "value_exists": "maybe"}, "yes or no"),
        ({"property": "Owner", "min_count": 1}, "which pages"),
        ({"property": "Owner", "max_count": -1}, "whole number"),
        ({"property": "Owner", "value_namespace": "Nowhere"}, 'no namespace "Nowhere"'),
        ({"property": "Code", "pattern": "a)|(b"}, "unopened group"),
        ({"property": "Code", "pattern": r"(a)\1"}, "backreferences"),
        ({"property": "Code", "pattern": "(a{1000}){1000}"}, "size limit"),
        ({"property": "Age", "max": 1, "message": "{valeu}"}, 'Did you mean "value"'),
        ({"property": "Age", "max": 1, "require": "[[Age::+]]"}, "both require and property"),
    ],
)
def test_a_faulty_check_is_refused(wiki, keys, words):
    with pytest.raises(RuleError, match=r'rules.yaml:\d+: rule "check"') as refusal:
        wiki.edit(TYPES).run(constraint(**keys))
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("keys", "page", "words"),
    [
        ({"property": "Owner", "min": 1}, "Property:Owner", "checks numbers"),
        ({"property": "Age", "at_most": "Born"}, "Property:Born", "type Number"),
        ({"property": "Age", "value_exists": True}, "Property:Age", "checks pages"),
    ],
)
def test_a_check_that_does_not_fit_the_type_is_suspended(wiki, keys, page, words):
    problems = wiki.edit(TYPES).run(constraint(**keys)).problems
    assert any(problem.startswith(f'{page}: The constraint "check"') and words in problem for problem in problems)


def test_faulty_vocabulary_is_reported_and_checks_nothing(wiki):
    wiki.edit({"Property:Age": f"{NUMBER} [[Expects minimum::none]]", "Property:Code": "[[Expects pattern::x.*]]"})
    wiki.edit({"Al": "[[Age::3]] [[Code::y]]"}).run()
    assert list(wiki.warnings) == ["Property:Age"]
    assert '"None" cannot be a limit of Age' in wiki.warnings["Property:Age"][0]
    assert [problem for problem in wiki.problems if "needs the type Text" in problem]
