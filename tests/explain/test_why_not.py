"""`explain` for what does not hold, and for what would clear a violation."""

from explain.explaining import bot_with

MAYORS = {"Property:Mayor": "[[Has characteristic::Functional]]"}


def stops(found):
    return {failure["rule"]: failure["fails"] for failure in found["why_not"]}


def tried(found):
    """The repairs that were tried, as sets of changes."""
    repairs = (repair["changes"] for repair in found["repairs"] if repair["is_tried"])
    return [{f"{c['action']} {c['title']}: {c['fact']}" for c in changes} for changes in repairs]


def test_each_rule_names_the_condition_at_which_it_fails(tmp_path):
    rules = [
        {"name": "age", "rule": "Adult(x) :- Age(x, n), n >= 18."},
        {"name": "driver", "rule": "Adult(x) :- Driver(x), not Learner(x)."},
        {"name": "voter", "if": "[[Category:Voter]]", "then": "[[Category:Adult]]"},
        {"name": "votes", "rule": "Voter(x) :- Votes_in(x, y)."},
        {"name": "elsewhere", "rule": "Old(x) :- Age(x, n), n > 80."},
    ]
    pages = {"Property:Age": "[[Has type::Number]]", "Ann": "[[Age::17]] [[Category:Driver]] [[Category:Learner]]"}
    bot = bot_with(tmp_path, pages, rules)
    found = bot.json("explain", "Ann", "Category:Adult")
    assert (found["status"], found["proofs"]) == ("absent", [])
    assert stops(found) == {
        "age": ["17 is not at least 18"],
        "driver": ["Ann is in Category:Learner"],
        "voter": ["Ann is not in Category:Voter"],
    }
    assert stops(found["why_not"][-1]["missing"][0]) == {"votes": ["Ann has no value for Votes in"]}
    assert "fails: Ann is in Category:Learner, which the rule excludes" in bot("explain", "Ann", "Category:Adult").out


def test_a_general_rule_shows_only_where_it_nearly_applies(tmp_path):
    bot = bot_with(tmp_path, {"Valve": "[[Part of::Pump]]", "Pump": "[[Part of::Ship]]"})
    found = bot.json("explain", "Valve", "Part of::Ship")
    assert stops(found) == {"transitive": ['Part of does not have characteristic "Transitive"']}
    assert found["why_not"][0]["holds"] == ["Valve is part of Pump", "Pump is part of Ship"]
    assert "symmetric" in found["unrelated"] and found["instead"] == ["Part of::Pump"]


def test_a_computed_value_that_differs(tmp_path):
    pages = {f"Property:{name}": "[[Has type::Number]]" for name in ("Side", "Area")} | {"Yard": "[[Side::3]]"}
    bot = bot_with(tmp_path, pages, [{"name": "area", "rule": "Area(x, a) :- Side(x, s), a = s * s."}])
    assert stops(bot.json("explain", "Yard", "Area::10")) == {"area": ["3 × 3 is 9, not 10"]}


def test_a_constraint_that_is_not_broken(tmp_path):
    constraint = {"name": "ssn", "rule": ":- Person(x), not SSN(x, y).", "except": ["Bo"]}
    bot = bot_with(tmp_path, {"Al": "[[Category:Person]] [[SSN::1]]", "Bo": "[[Category:Person]]"}, [], [constraint])
    assert stops(bot.json("explain", "Al", "SSN")) == {"ssn": ["Al has SSN: 1"]}
    assert stops(bot.json("explain", "Bo", "ssn")) == {"ssn": ["Bo is among the rule's exceptions"]}


def test_either_of_two_values_can_go(tmp_path):
    found = bot_with(tmp_path, MAYORS | {"Aach": "[[Mayor::Al]] [[Mayor::Bo]]"}).json("explain", "Aach", "Functional")
    assert tried(found) == [{"remove Aach: Mayor::Al"}, {"remove Aach: Mayor::Bo"}]
    assert found["repairs"][-1]["text"] == "remove Has characteristic::Functional from Property:Mayor"


def test_of_three_values_two_must_go(tmp_path):
    bot = bot_with(tmp_path, MAYORS | {"Aach": "[[Mayor::Al]] [[Mayor::Bo]] [[Mayor::Cy]]"})
    assert tried(bot.json("explain", "Aach", "Functional")) == [{"remove Aach: Mayor::Al", "remove Aach: Mayor::Bo"}]


def test_a_fact_that_would_still_follow_is_no_repair(tmp_path):
    pages = {"Category:Cat": "[[Disjoint with::Category:Dog]]", "Property:Barks": "[[Has domain::Category:Dog]]"}
    bot = bot_with(tmp_path, pages | {"Tom": "[[Category:Cat]] [[Category:Dog]] [[Barks::Loud]]"})
    assert tried(bot.json("explain", "Tom")["violations"][0]) == [{"remove Tom: Category:Cat"}]


def test_what_is_missing_can_be_added_and_what_is_wrong_corrected(tmp_path):
    pages = {"Property:Capital": "[[Expects value in::Category:City]]", "Property:Area": "[[Has type::Number]]"}
    pages |= {"Land": "[[Capital::Aach]] [[Area::0]]", "Aach": "A place."}
    bot = bot_with(tmp_path, pages, [], [{"name": "area", "if": "[[Capital::+]]", "require": "[[Area::>1]]"}])
    found = {node["constraint"]: node for node in bot.json("explain", "Land")["violations"]}
    assert tried(found["Expects value in"]) == [{"remove Land: Capital::Aach"}, {"add Aach: Category:City"}]
    assert "correct Area::0 on Land" in [repair["text"] for repair in found["area"]["repairs"]]
