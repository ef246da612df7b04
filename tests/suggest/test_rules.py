"""Which rules are suggested, and with which grade."""

import random
from collections import defaultdict

import numpy as np
import pytest

from smw_gardener.suggest import pairs
from suggest.wikis import bot_on, by_name, effect, firms, promised


def pages_of(facts):
    pages = defaultdict(str)
    for title, name, value in facts:
        pages[title] += f"[[Category:{value}]]" if name == "Category" else f"[[{name}::{value}]]"
        if name != "Category":
            pages[value] += " "
    return pages


def mostly(facts):
    return [fact for number, fact in enumerate(facts) if number % 15]


N = range(60)
CASES = {
    "symmetric": [*((f"A{n}", "Near", f"B{n}") for n in N), *mostly((f"B{n}", "Near", f"A{n}") for n in N)],
    "inverse": [*((f"A{n}", "Owns", f"B{n}") for n in N), *mostly((f"B{n}", "Owner", f"A{n}") for n in N)],
    "subproperty": [
        *((f"A{n}", name, f"{end}{n}") for n in N for name, end in (("Mother", "B"), ("Parent", "C"))),
        *mostly((f"A{n}", "Parent", f"B{n}") for n in N),
    ],
    "transitive": [
        *((f"{a}{n}", "Part of", f"{b}{n}") for n in N for a, b in ("AB", "BC")),
        *mostly((f"A{n}", "Part of", f"C{n}") for n in N),
    ],
    "join": [
        *((f"A{n}", "Likes", f"{end}{n}") for n in N for end in "BCD"),
        *((f"A{n}", "Knows", f"{end}{n}") for n in N for end in "BEF"),
        *mostly((f"A{n}", "Friend", f"B{n}") for n in N),
    ],
    "domain": [*((f"A{n}", "Owns", f"B{n}") for n in N), *mostly((f"A{n}", "Category", "Owner") for n in N),
               *((f"C{n}", "Category", "Other") for n in N)],
    "range": [*((f"A{n}", "Owns", f"B{n}") for n in N), *mostly((f"B{n}", "Category", "Thing") for n in N)],
    "value": [*((f"A{n}", "Kind", f"K{n % 2}") for n in N), *((f"B{n}", "Desk", f"E{n}") for n in N),
              *mostly((f"A{n}", "Desk", f"D{n % 2}") for n in N)],
}  # fmt: skip


@pytest.mark.parametrize("kind", CASES)
def test_each_kind_is_found_and_does_what_it_says(tmp_path, kind):
    bot = bot_on(tmp_path, pages_of(CASES[kind]))
    sure = [rule for rule in bot.json("suggest", "--output", "new.yaml")["rules"] if rule["grade"] == "sure"]
    assert {rule["kind"] for rule in sure if rule["adds"]} == {kind}
    assert sum(rule["adds"] for rule in sure) == 4
    assert effect(bot, "--rules", "new.yaml") == promised(sure)


def test_nobody_becomes_their_own_sibling(tmp_path):
    children = [(f"Child {n}-{i}", "Mother", f"Mother {n}") for n in range(20) for i in range(3)]
    siblings = [(a, "Sibling", b) for a, _, m in children for b, _, other in children if m == other and a != b]
    bot = bot_on(tmp_path, pages_of([*children, *mostly(siblings)]))
    bot("suggest", "--output", "new.yaml")
    assert effect(bot, "--rules", "new.yaml")[0] == {(a, f"Sibling::{b}") for a, _, b in siblings[::15]}


def test_a_rule_that_pages_contradict_is_not_sure(tmp_path):
    facts = [(f"A{n}", "Born in", f"T{n}") for n in N] + [(f"A{n}", "Lives in", f"T{n + (n < 5)}") for n in N]
    assert all(rule["grade"] != "sure" for rule in bot_on(tmp_path, pages_of(facts)).json("suggest")["rules"])


def test_a_domain_is_not_sure_if_pages_of_another_category_have_the_property(tmp_path):
    facts = [(f"A{n}", "Address", f"B{n}") for n in N] + [(f"C{n}", "Category", "Town") for n in N]
    facts += [(f"A{n}", "Category", "Person" if n > 3 else "Firm") for n in N]
    assert all(not rule["adds"] for rule in bot_on(tmp_path, pages_of(facts)).json("suggest")["rules"])


@pytest.mark.parametrize("seed", range(3))
def test_noise_gives_nothing(tmp_path, seed):
    rng = random.Random(seed)
    facts = [(f"P{rng.randrange(120)}", f"Link {rng.randrange(8)}", f"P{rng.randrange(120)}") for _ in range(700)]
    facts += [(f"P{number}", "Category", f"C{rng.randrange(3)}") for number in range(120)]
    assert by_name(bot_on(tmp_path, pages_of(facts)).json("suggest")) == {}


def test_the_silence_of_a_page_in_doubt_does_not_count(tmp_path):
    pages = firms()
    for title in ("Firm 11", "Firm 20"):
        pages[title] += "{{#invoke:Box|show}}"
    said = bot_on(tmp_path, pages).json("suggest")
    found = by_name(said)
    assert (found["Partner is symmetric"]["confidence"], found["Firm: needs Code"]["breaks"]) == (1, [])
    assert said["stats"]["pages_in_doubt"] == 2


def test_a_withheld_page_is_no_evidence_either_way(tmp_path):
    pages = firms()
    pages["Firm 11"] += "[[Sector::Shiping]] [[Staff::secret]]\n* [[Category:Town]]"
    said = bot_on(tmp_path, pages, premises={"except_titles": ["Firm 11"]}).json("suggest")
    assert by_name(said)["Partner is symmetric"]["confidence"] == 1
    assert said["findings"] == []


def test_what_the_bot_wrote_is_no_evidence(tmp_path):
    bot = bot_on(tmp_path, pages_of((f"A{n}", "Owns", f"B{n}") for n in N))
    bot.rules("Owner(y, x) :- Owns(x, y).")
    assert bot.json("run")["stats"]["saved"] == 60
    assert by_name(bot.json("suggest")) == {}
    bot.configure(rules=[])
    assert by_name(bot.json("suggest")) == {}


@pytest.mark.parametrize("seed", range(20))
def test_the_product_is_that_of_sets(seed):
    rng = random.Random(seed)
    left, right = ({(rng.randrange(9), rng.randrange(9)) for _ in range(rng.randrange(30))} for _ in range(2))

    def packed(found):
        return np.array(sorted(x << 32 | y for x, y in found), np.int64)

    expected = packed({(x, z) for x, y in left for other, z in right if y == other})
    assert pairs.product(packed(left), packed(right)).tolist() == expected.tolist()


def test_a_range_does_not_swallow_a_wrong_value(tmp_path):
    pages = firms() | {"Firm 99": "[[Seat::Land 1]]"}
    found = by_name(bot_on(tmp_path, pages).json("suggest"))
    assert [name for name, each in found.items() if each.get("adds") and each["kind"] == "range"] == []
