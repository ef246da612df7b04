import pytest

from ask.asking import added, dry_run, messages
from smw_gardener.model.errors import RuleError

SHIP = {
    "Property:Load": "[[Has type::Quantity]] [[Corresponds to::1 kg]]",
    "Ship": "[[Category:Vessel]] [[Has part::Engine]] [[Has part::Spare]] [[Has part::Flag]]",
    "Raft": "[[Category:Vessel]]",
    "Engine": "[[Category:Machine]] [[Weight::50 kg]] [[Due::2030-07-01]]",
    "Spare": "[[Category:Machine]] [[Weight::50 kg]] [[Due::2030-05-01]]",
    "Flag": "[[Weight::500 g]]",
}


def rule(condition, conclusion, **keys):
    return {"rules": [{"name": "test", "if": condition, "then": conclusion, **keys}]}


def constraint(condition, requirement, **keys):
    return {"constraints": [{"name": "test", "if": condition, "require": requirement, **keys}]}


@pytest.mark.parametrize(
    ("condition", "conclusion", "expected"),
    [
        ("[[Category:Vessel]] [[Has part::!+]]", "[[Category:Bare]] [[Age::3]]", {"Raft": ["Age::3", "Category:Bare"]}),
        ("[[Has part.Due::?d]]", "[[Due::?d - 1 week]]", {"Ship": ["Due::2030-04-24", "Due::2030-06-24"]}),
        ("[[Spare]] [[Due::?d]]", "[[Founded::?d - 1 day - 2 months + 2 years]]", {"Spare": ["Founded::2032-02-28"]}),
        ("[[Due::<<today - 30 days]]", "[[Category:Late]]", {"Spare": ["Category:Late"]}),
        ("[[Has part::<q>[[?p]] [[Category:!Machine]]</q>]]", "[[-Flown by::?p]]", {"Flag": ["Flown by::Ship"]}),
        ("[[Category:Vessel]] [[count(Has part)::?n]]", "[[Age::?n]]", {"Ship": ["Age::3"], "Raft": ["Age::0"]}),
        (
            "[[Category:Vessel]] [[sum(Has part.Weight)::?w]]",
            "[[Load::?w]]",
            {"Ship": ["Load::100.5 kg"], "Raft": ["Load::0 kg"]},
        ),
        ("[[min(Has part::<q>[[Category:Machine]]</q>.Due)::?d]]", "[[Census::?d;2]]",
         {"Ship": ["Census::2030-05-01;2"]}),
        ("[[Weight::?w]] NOT [[-Has part.Has part.Weight::<<?w]]", "[[Category:Light]]", {"Flag": ["Category:Light"]}),
        ("[[Ship]] <q>[[Has part.Due::?d]] OR [[Due::?d]]</q> NOT [[Has part.Due::>>?d]]", "[[Founded::?d]]",
         {"Ship": ["Founded::2030-07-01"]}),
    ],
)  # fmt: skip
def test_conclusions(tmp_path, condition, conclusion, expected):
    assert added(dry_run(tmp_path, SHIP, rule(condition, conclusion))) == expected


def test_the_reason_is_the_condition_in_words_unless_one_is_given(tmp_path):
    pages = {"Graz": "[[Located in::Styria]]", "Styria": "[[Country::Austria]]"}
    reasons = [
        dry_run(tmp_path, pages, rule("[[Located in.Country::?c]]", "[[Country::?c]]", **keys)).edits[0].added[0].reason
        for keys in ({}, {"reason": "{x} lies in {c}"})
    ]
    assert reasons == ["Graz has a value for Located in that has the value Austria for Country", "Graz lies in Austria"]


def test_excluding_titles_is_no_negation_that_could_close_a_cycle(tmp_path):
    pages = SHIP | {"Category:Boat": "[[Category:Vessel]]"}
    result = dry_run(tmp_path, pages, rule("[[Category:Vessel]] NOT [[~Sh*]] NOT [[Help:+]]", "[[Category:Boat]]"))
    assert added(result) == {"Raft": ["Category:Boat"]}


def test_a_rule_that_negates_its_own_conclusion_leaves_it_in_doubt(tmp_path):
    result = dry_run(tmp_path, SHIP, rule("[[Category:Vessel]] [[Category:!Boat]]", "[[Category:Boat]]"))
    assert (added(result), {item.fact for item in result.in_doubt}) == ({}, {"Category:Boat"})


def test_a_classical_negation_clashes_with_its_positive(tmp_path):
    result = dry_run(tmp_path, SHIP, rule("[[Has part::+]]", "[[Category:¬Vessel]]"))
    assert messages(result) == ["Ship is in both Category:Vessel and Category:Not Vessel."]


@pytest.mark.parametrize(
    ("conclusion", "words"),
    {
        "[[Age::?m]]": r"\?m gets no value",
        "[[Age::>3]]": 'use "require"',
        "[[Age::]]": "empty",
        "[[Age::1||2]]": "one value",
        "NOT Age": "an annotation is expected",
        "[[Near.Age::1]]": "chain cannot be concluded",
        "[[Bern]]": "neither a category nor",
        "[[Age::?n +]]": "not a calculation",
    }.items(),
)
def test_a_bad_conclusion_is_refused_with_its_line(tmp_path, conclusion, words):
    text = f'rules:\n  - name: test\n    if: "[[Age::?n]] NOT [[Population::?m]]"\n    then: "{conclusion}"\n'
    with pytest.raises(RuleError, match=rf"(?s)rules.yaml:4: .*{words}"):
        dry_run(tmp_path, {}, text)


CITIES = {
    "Bern": "[[Category:City]] [[Population::134000]] [[Mayor::Ann]]",
    "Graz": "[[Category:City]] [[Mayor::Ben]]",
    "Troy": "[[Category:City]] [[Population::0]]",
    "Oslo": "[[Category:City]] [[Population::many]] [[Mayor::Ann]]",
    "Ann": "[[Age::50]]",
    "Ben": "[[Age::young]]",
}


def test_a_default_message_says_what_is_there_instead(tmp_path):
    demand = "is in Category:City, so it must have a value for Population that is at least 1"
    assert messages(dry_run(tmp_path, CITIES, constraint("[[Category:City]]", "[[Population::>1]] [[Mayor::+]]"))) == [
        f"Graz {demand}, but it has none.",
        f'Oslo {demand}. The wiki rejected "many" as the value of Population on Oslo.',
        "Troy is in Category:City, so it must have a value for Mayor.",
        f"Troy {demand}, but it has 0.",
    ]


@pytest.mark.parametrize(
    ("requirement", "ending"),
    {
        "[[Mayor.Age::+]]": 'The wiki rejected "young" as the value of Age on Ben.',
        "[[Mayor::!+]]": "must have no value for Mayor, but it has Ben.",
        "[[Due::<today - 18 years]]": "that is no later than today - 18 years, but it has none.",
        "NOT [[Mayor::Ben]]": "must not have the value Ben for Mayor.",
        "[[count(Mayor)::2]]": "must have a number of the values for Mayor that is 2, but it is 1.",
        "[[Category:Capital]] OR [[Motto::{a}]]": "must be in Category:Capital or have the value (a) for Motto.",
    }.items(),
)
def test_messages_of_other_requirements(tmp_path, requirement, ending):
    (message,) = messages(dry_run(tmp_path, CITIES, constraint("[[Graz]]", requirement)))
    assert message.endswith(ending)


def test_an_own_message_with_variables_severity_and_exceptions(tmp_path):
    keys = {"message": "{m} does not live in {page}.", "severity": "error", "except": ["Graz"]}
    pages = CITIES | {"Ann": "[[Lives in::Bern]]"}
    (violation,) = dry_run(tmp_path, pages, constraint("[[Mayor::?m]]", "[[-Lives in::?m]]", **keys)).violations
    assert (violation.title, violation.severity, violation.message) == ("Oslo", "error", "Ann does not live in Oslo.")


def test_a_message_may_name_only_what_the_condition_gives(tmp_path):
    with pytest.raises(RuleError, match=r"names \{mayor\}"):
        dry_run(tmp_path, CITIES, constraint("[[Category:City]]", "[[Mayor::?mayor]]", message="{mayor}"))
