"""The examples of docs/kwrl.md do what it says."""

import pytest
import yaml

from kwrl.histories import typed
from rules.manual import blocks, page, table

MANUAL = page("kwrl")
CONFIG = yaml.safe_load(blocks(MANUAL, "yaml")[0])
FIRST, PROGRAM = blocks(MANUAL, "kwrl")
VOTE, STATEMENT = blocks(MANUAL, "wikitext")


def test_the_first_rules_and_the_vote(wiki):
    w = wiki(FIRST).edit({"Parser": "[[Category:Approved]] [[Category:Flagged]]"}, by="Admin", on="2019-12-31")
    w.edit({"User:Bob": VOTE, "Lexer": "[[Category:Bug]]"}, by="Bob").run()
    assert w.facts == {"Parser": ["Category:Old flag", "Category:Ready", "Disputed by::User:Bob"]}
    assert [title for title, _ in w.warnings] == ["Lexer"]


def test_the_program(wiki):
    pages = {"Ann": "[[Category:Manager]] [[Category:Work]] [[Category:Big]]", "Bob": "[[Category:Manager]]"}
    w = wiki(PROGRAM, pages | {"Plan": "[[Category:Project]] [[Category:Big]]"}, **CONFIG)
    assert w.run().facts == {"Plan": ["Review::Ann"]}


def test_every_query_finds_something(wiki):
    queries = [query for query, _ in table(MANUAL, "Query", "Finds")]
    rules = [
        f"rule '{query_number}' {query} -> inconsistency(ci:'Parser')" for query_number, query in enumerate(queries)
    ]
    text = (
        "[[Category:Bug]] [[Category:Project]] [[Category:A]] [[Owner::Ann]] [[Job::Ann;3]] [[Size::5]] [[Due::2021]]"
    )
    w = wiki(
        "\n".join([*rules, "tag:+'bug' -> tag:+'seen'"]),
        typed(Size="Number", Due="Date", Job=["Who", "Size"]),
        **CONFIG,
    )
    w.edit({"Parser": text, "Lexer": f"[[Category:Not Bug]] {STATEMENT}"}, by="Bob", on="2020-01-31")
    w.edit({"User:Bob": "{{Gardener vote|Parser|Category:Bug|1}}"}, by="Bob").run()
    assert "Property:Is." not in w.problems
    found = {violation["constraint"] for violation in w.report["violations"]}
    assert (len(queries) > 15, [query for number, query in enumerate(queries) if str(number) not in found]) == (
        True,
        [],
    )


def test_the_conclusions(wiki):
    rules = "\n".join(f"tag:+'bug' -> {head}" for head, _ in table(MANUAL, "After `->`", "Does"))
    w = wiki(rules, {"Parser": "[[Category:Bug]]"}).run()
    assert (w.facts, w.warnings) == ({"Parser": ["Category:A", "Owner::Bob"]}, [("Parser", "Parser clashes.")])


@pytest.mark.parametrize(("rule", "cause"), table(MANUAL, "Refused", "Because"))
def test_a_refusal(wiki, rule, cause):
    assert cause in " ".join(wiki(rule, {"A": ""}, **CONFIG).refusal().split())
