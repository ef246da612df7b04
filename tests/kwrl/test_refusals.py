"""Each refusal names its line, its cause and a remedy, and no text gives any other failure."""

import random
import re
from contextlib import suppress
from dataclasses import replace

import pytest

from kwrl.test_language import QUERIES
from smw_gardener.model.errors import Origin, RuleError
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.kwrl.program import compile_kwrl

CONTEXT = replace(Context.plain(), spaces=("S",))
REFUSED = {
    "tag:+'a' -> (tag:+'b', ci:?x)": "?x is in the head, but not in the positive part",
    "tag:+'a' and not stag:'p'(?x) -> stag:'q'(?x)": "?x is in the head",
    "stag:'p'(?x) or tag:+'a' -> stag:'q'(?x)": 'on each side of an "or"',
    "(tag:+'a', ci:?x) and not tag:+'b' -> tag:+'c'": "names no content item",
    "not (?x 'p' ?y) -> (?x 'q' ?y)": "?y is in the head",
    "(tag:+'a', ci:?x) -> tag:+'b'": "names no content item",
    "(?x 'p' ?y) -> (ci:?x)": "has no metadata",
    "(tag:+'a', ks:'S') -> tag:+'b'": "names no knowledge space",
    "stag:?x -> tag:-?x": "bound to a structured tag, and cannot be an atomic tag",
    "?x -> stag:'p'(?x)": "bound to metadata",
    "tag:?x -> ?x": "not bound to metadata",
    "stag:?x and tag:?x -> tag:+'b'": "Use two variables",
    "tag:+'a' -> stag:-'p'('x')": "structured tag cannot be negative",
    "(?x 'p' ?y) -> (?x ?y ?x)": "may be a literal and so no predicate",
    "tag:+'a' -> tag:+'b' or tag:+'c'": 'disjunction "or"',
    "tag:+'a' -> not tag:+'b'": 'negation "not"',
    "stag:'p'(?n) -> tag:+'b' WHERE ?n > 1": "cannot hold WHERE",
    "tag:+'a' -> (tag:+'b', author:('Bob'))": "author is a system attribute",
    "tag:+'a' -> (tag:+'b', date:'2009-01-01')": "date is a system attribute",
    "tag:+'a' -> (tag:+'b', origin:())": "origin is a system attribute",
    "tag:+'a' -> (tag:+'b', marker:'user')": "marker is a system attribute",
    "tag:+'a' -> EXISTS (tag:+'b', marker:'user')": "cannot be queried",
    "tag:+'a' WHERE ?n > 1 -> tag:+'b'": "?n is in WHERE, but not",
    "tag:+'a' WHERE ?n = 1 -> tag:+'b'": "?n is in WHERE, but not",
    "tag:+'a' and not (stag:'p'(?n)) WHERE ?n > 1 -> tag:+'b'": "move WHERE inside",
    "tag:?x WHERE ?x = '/(/' -> tag:+'b'": "pattern cannot be used",
    "tag:?x WHERE ?x = '/a)|(b/' -> tag:+'b'": "pattern cannot be used",
    "tag:?x WHERE ?x < '/a/' -> tag:+'b'": "Use = or <>",
    "tag:?x WHERE lenght(?x) = 1 -> tag:+'b'": 'Did you mean "length"',
    "tag:?x WHERE ?x -> tag:+'b'": "not compared with anything",
    "date:?d WHERE ?d < 'soon' -> tag:+'b'": '"soon" is not a date',
    "date:'2009' -> tag:+'b'": "is not one day",
    "agreements:('Bob':2) -> tag:+'b'": "from -1 to 1",
    "(tag:+'a', autor:('Bob')) -> tag:+'b'": 'Did you mean "author"',
    "(tag:+'a', ks:'T') -> (tag:+'b', ks:'S')": 'no knowledge space "T"',
    "import 'more.kwrl'": "add it with --rules",
    "output 'S' output 'S'": "has one output",
    "tag:+'a' -> tag:+'b' import 'S'": "Move it to the top",
    "tag:+'a|b' -> tag:+'b'": "not a valid page title",
    "tag:+'a -> tag:+b": "quote is not closed",
    "(tag:+'a' -> tag:+'b'": 'Close the "(" of line 3',
    "tag:+'a' tag:+'b'": '"->" is expected',
    "(?x 'p') -> tag:+'b'": "three parts",
    "tag:+'a' ->": "the text ends",
    "(:today :is ?d) -> inconsistency()": "no page is known",
    "tag:+'a' -> inconsistency(severity:'grave')": "is not a severity",
    "(" * 5000: "nests more than 40 deep",
    "not " * 5000: "nests more than 40 deep",
    "tag:?x WHERE " + "1 + " * 5000: "more than 200 values",
    "tag:a and " * 5000: "more than 200 attributes",
    " and ".join(["(tag:+a or tag:+b)"] * 40) + " -> tag:c": "more than 1,000 ways",
    " and ".join(f"tag:t{i}" for i in range(40)) + " -> tag:c": "more than 1,000 ways",
    " and ".join(f"tag:+t{i}" for i in range(70)) + " -> tag:c": "more than 60 conditions",
}


def compiled(text):
    return compile_kwrl(text, Origin("rules.kwrl", 1), CONTEXT)


@pytest.mark.parametrize("rule", REFUSED, ids=lambda rule: rule[:60])
def test_a_refusal_names_the_line_and_the_cause(rule):
    with pytest.raises(RuleError) as refusal:
        compiled(f"# A comment.\n\n{rule}")
    assert str(refusal.value).startswith("rules.kwrl:3: ")
    assert REFUSED[rule] in str(refusal.value)
    assert refusal.value.remedy


def test_a_cycle_of_negation_is_reported_with_its_names(wiki):
    rules = "tag:+'a' and not tag:+'b' -> tag:+'c'\ntag:+'c' -> tag:+'b'"
    garden = wiki(rules, {"A": "[[Category:A]]"})
    assert garden.run().facts == {}
    assert "Category:B and Category:C depend on each other's absence" in garden.problems


def test_garbled_rules_compile_or_are_refused():
    rules = [*(f"{query} -> tag:+'b'" for query in QUERIES), *(rule for rule in REFUSED if len(rule) < 200)]
    rules += ["(?MD, author:(?a), agreements:(?a:?v), origin:?o, date:?d, ks:?k) -> (triple: ?a ?o ?v, ci:?k)"]
    rules += ["(?d :is :day), (:today :is ?t) WHERE ?t < ?d < ?t + 3 -> EXISTS not (stag:?p(?d, 'x'), agreements:())"]
    pieces = [re.findall(r"'[^']*'|\??\w+:?|->|\S", rule) for rule in rules]
    pool, chance, accepted = (
        [*(p for rule in pieces for p in rule), "''", "1e999", "’", "\0", "[empty]"],
        random.Random(7),
        0,
    )
    for _ in range(4000):
        words = list(chance.choice(pieces))
        for _ in range(chance.randint(1, 2)):
            place = chance.randrange(len(words))
            alike = [word for word in pool if (word[0] in "?'") == (words[place][0] in "?'")]
            words[place : place + (chance.random() < 0.8)] = [chance.choice(alike)]
        with suppress(RuleError):
            accepted += bool(compiled(" ".join(words)).rules)
    assert accepted > 200
