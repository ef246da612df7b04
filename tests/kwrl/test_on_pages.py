"""KWRL in {{Gardener rule}} and {{Gardener constraint}}."""

import pytest

PAGES = {"A": "[[Category:Bug]]", "B": "[[Category:Bug]]"}
RULE = "{{Gardener rule|name=review|kwrl=tag:+'bug' -> %s}}"


@pytest.fixture
def garden(wiki):
    return wiki("", PAGES, trusted_users=["Boss"])


def test_only_a_trusted_version_is_in_force_and_a_broken_one_leaves_the_last_good(garden):
    reviewed = {title: ["Category:Review"] for title in PAGES}
    assert garden.edit({"Rules": RULE % "tag:+'spam'"}).run().facts == {}
    assert garden.edit({"Rules": RULE % "tag:+'review'"}, by="Boss").run().facts == reviewed
    assert garden.edit({"Rules": RULE % "tag:+'spam'"}).run().facts == reviewed
    assert garden.edit({"Rules": RULE % "ci:'A'"}, by="Boss").run().facts.keys() == reviewed.keys()
    assert "has no metadata" in garden.problems


def test_a_constraint_takes_its_words_from_its_keys(garden):
    keys = "name=owned|message={CI} needs an owner.|severity=error|except=B"
    garden.edit({"Rules": f"{{{{Gardener constraint|{keys}|kwrl=tag:+'bug' -> EXISTS stag:'owner'(?o)}}}}"}, by="Boss")
    assert garden.run().report["violations"] == [
        {"title": "A", "constraint": "owned", "severity": "error", "message": "A needs an owner."}
    ]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("rule|kwrl=author 'Chief' tag:+'bug' -> tag:+'review'", "only a .kwrl file can name the author"),
        ("rule|kwrl=import 'rules.kwrl' tag:+'bug' -> tag:+'review'", "no knowledge space"),
        ("constraint|kwrl=tag:+'bug' -> tag:+'review'", "a constraint constructs nothing"),
        ("rule|kwrl=tag:+'bug' and not tag:+'review' -> tag:+'review'", "negates its own conclusion"),
    ],
)
def test_a_rule_that_cannot_be_used_stops_no_pass(garden, call, words):
    assert garden.edit({"Rules": f"{{{{Gardener {call}}}}}"}, by="Boss").run().facts == {}
    assert words in garden.problems
