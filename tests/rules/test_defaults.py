"""Rules with `default` in place of `then`."""

import pytest

from gardening import ExportBot
from rules.gardens import NUMBER
from smw_gardener.model.errors import RuleError

TASK = "[[Category:Task]]"
OPEN = {"name": "open", "if": TASK, "default": "[[Status::Open]]"}
CLOSED = {"name": "closed", "if": "[[Closed by::+]]", "then": "[[Status::Closed]]"}


def rules(*entries):
    return {"rules": list(entries)}


def default(condition, conclusion, name="test"):
    return {"name": name, "if": condition, "default": conclusion}


def test_a_default_gives_way_to_a_stated_or_inferred_value_and_comes_back(wiki):
    wiki.edit({"Paint": TASK, "Sweep": f"{TASK} [[Status::Waiting]]", "Sand": f"{TASK} [[Status::Open]]"})
    assert wiki.run(rules(OPEN, CLOSED)).facts == {"Paint": ["Status::Open"]}
    wiki.edit({"Paint": f"{TASK} [[Closed by::Ann]]", "Sweep": TASK})
    assert wiki.run(rules(OPEN, CLOSED)).facts == {"Paint": ["Status::Closed"], "Sweep": ["Status::Open"]}
    wiki.edit({"Paint": TASK, "Sweep": "No task."})
    assert wiki.run(rules(OPEN, CLOSED)).facts == {"Paint": ["Status::Open"]}


def test_a_default_on_the_wiki(wiki):
    wiki.edit({"Rules": "{{Gardener rule|name=open|if=[[Category:Task]]|default=[[Status::Open]]}}"}, by="Admin")
    wiki.edit({"Paint": TASK, "Sweep": f"{TASK} [[Status::Waiting]]"}).run()
    assert (wiki.facts, wiki.problems) == ({"Paint": ["Status::Open"]}, [])


def test_a_value_of_a_subproperty_overrides_it(wiki):
    wiki.edit({"Property:Phase": "[[Subproperty of::Status]]", "Paint": f"{TASK} [[Phase::Drying]]", "Sand": TASK})
    assert wiki.run(rules(OPEN)).facts == {"Sand": ["Status::Open"]}


def test_each_property_gives_way_by_itself(wiki):
    wiki.edit({"Paint": TASK, "Sweep": f"{TASK} [[Owner::Ben]]"})
    assert wiki.run(rules(default(TASK, "[[Status::Open]] [[Owner::Ann]]"))).facts == {
        "Paint": ["Owner::Ann", "Status::Open"],
        "Sweep": ["Status::Open"],
    }


def test_the_values_of_one_property_go_together(wiki):
    wiki.edit({"Paint": TASK, "Sweep": f"{TASK} [[Owner::Ben]]", "Sand": f"{TASK} [[Room::Hall]]"})
    hall = {"name": "hall", "if": "[[Room::Hall]]", "then": "[[Owner::Cy]]"}
    wiki.run(rules(default(TASK, "[[Owner::Ann]] [[Owner::Ben]]"), hall))
    assert (wiki.facts, wiki.problems) == ({"Paint": ["Owner::Ann", "Owner::Ben"], "Sand": ["Owner::Cy"]}, [])


def test_a_value_is_handed_down_until_a_page_has_its_own(wiki):
    wiki.edit({"Ship": "[[Owner::Ann]] [[Owner::Ben]]", "Deck": "[[Part of::Ship]]", "Rail": "[[Part of::Deck]]"})
    wiki.edit({"Engine": "[[Part of::Ship]] [[Owner::Cy]]", "Pump": "[[Part of::Engine]]"})
    inherited, both = rules(default("[[Part of.Owner::?owner]]", "[[Owner::?owner]]")), ["Owner::Ann", "Owner::Ben"]
    assert (wiki.run(inherited).facts, wiki.problems) == ({"Deck": both, "Rail": both, "Pump": ["Owner::Cy"]}, [])
    wiki.edit({"Deck": "[[Part of::Ship]] [[Owner::Ben]]", "Engine": "[[Part of::Ship]]"})
    assert wiki.run(inherited).facts == {"Rail": ["Owner::Ben"], "Engine": both, "Pump": both}


def test_a_computed_value_follows_what_it_is_computed_from(wiki):
    wiki.edit({"Property:Cost": NUMBER, "Property:Price": NUMBER, "Nut": "[[Cost::2]]"})
    wiki.edit({"Bolt": "[[Cost::2]] [[Price::3]]"})
    price = rules(default("[[Cost::?cost]]", "[[Price::?cost * 2]]"))
    assert wiki.run(price).facts == {"Nut": ["Price::4"]}
    assert wiki.edit({"Nut": "[[Cost::5]]"}).run(price).facts == {"Nut": ["Price::10"]}


def test_a_quantity_does_not_override_itself_in_another_unit(wiki):
    wiki.edit({"Property:Net": "[[Has type::Quantity]] [[Corresponds to::1 g]] [[Corresponds to::0.001 kg]]"})
    wiki.edit({"Property:Gross": "[[Has type::Quantity]] [[Corresponds to::1 kg]]", "Nut": "[[Net::500 g]]"})
    wiki.run(rules(default("[[Net::?weight]]", "[[Gross::?weight]]")))
    assert (wiki.facts, wiki.problems) == ({"Nut": ["Gross::0.5 kg"]}, [])


def test_an_inverse_gives_way_on_the_page_that_gets_the_value(wiki):
    wiki.edit({"Ann": "[[Wrote::Atlas]] [[Wrote::Primer]]", "Atlas": "A book.", "Primer": "[[Contact::Ben]]"})
    assert wiki.run(rules(default("[[Wrote::?book]]", "[[-Contact::?book]]"))).facts == {"Atlas": ["Contact::Ann"]}


def test_a_category_gives_way_to_its_opposite_and_to_disjoint_categories(wiki):
    bird, fliers = "[[Category:Bird]]", rules(default("[[Category:Bird]]", "[[Category:Flier]]"))
    wiki.edit({"Robin": f"{bird} [[Category:Singer]]"}).run(fliers)
    assert (wiki.facts, wiki.problems) == ({"Robin": ["Category:Flier"]}, [])
    wiki.edit({"Category:Penguin": "[[Disjoint with::Category:Flier]]", "Pingu": f"{bird} [[Category:Penguin]]"})
    wiki.edit({"Category:Flier": "[[Disjoint with::Category:Runner]]", "Emu": f"{bird} [[Category:Runner]]"})
    wiki.edit({"Kiwi": f"{bird} [[Category:Not Flier]]"}).run(fliers)
    assert (wiki.facts, wiki.warnings, wiki.problems) == ({"Robin": ["Category:Flier"]}, {}, [])


def test_two_defaults_that_compete_are_in_doubt_on_that_page_alone(wiki):
    wiki.edit({"Paint": TASK, "Plan": f"{TASK} [[Category:Idea]]", "Sand": f"{TASK} [[Category:Chore]]"})
    others = default("[[Category:Idea]]", "[[Status::Draft]]"), default("[[Category:Chore]]", "[[Status::Open]]", "too")
    assert wiki.run(rules(OPEN, *others)).facts == {"Paint": ["Status::Open"], "Sand": ["Status::Open"]}
    assert "Status" in " ".join(wiki.problems)
    wiki.edit({"Plan": f"{TASK} [[Category:Idea]] [[Status::Waiting]]"}).run(rules(OPEN, *others))
    assert wiki.problems == []


def test_a_default_is_not_added_where_unread_text_may_state_a_value(tmp_path):
    pages = {"Paint": TASK + " {{#set:Status={{#show:Board|?Status}}}}", "Sand": TASK}
    (tmp_path / "rules.yaml").write_text(str(rules(OPEN)))
    bot = ExportBot(tmp_path, pages, rules=["rules.yaml"])
    assert [edit["title"] for edit in bot.json("run")["edits"]] == ["Sand"]


def test_its_reason_and_its_proof(tmp_path):
    (tmp_path / "rules.yaml").write_text(str(rules(OPEN, default(TASK, "[[Category:Small]]"))))
    bot = ExportBot(tmp_path, {"Paint": TASK, "Sweep": f"{TASK} [[Status::Waiting]]"}, rules=["rules.yaml"])
    assert "(Paint is in Category:Task, and this is the default)" in bot("run", "--dry-run").out
    assert "Paint has no other value for Status" in bot("explain", "Paint", "Status::Open").out
    assert "Paint is in no category that excludes Category:Small" in bot("explain", "Paint", "Category:Small").out
    assert "Sweep has Status: Waiting" in bot("explain", "Sweep", "Status::Open").out


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        (OPEN | {"then": "[[Category:Chore]]"}, "it has both then and default"),
        ({"default": "[[Status::Open]]"}, "it does not say which pages it is about"),
        (default(TASK, "[[Status::+]]"), 'a "default" needs a value'),
        (default(TASK, "Open"), 'A "default" lists annotations'),
        (default("[[Kind::?kind]]", "[[Category:?kind]]"), "a default must name its category"),
    ],
)
def test_a_faulty_default_is_refused(wiki, entry, fault):
    with pytest.raises(RuleError, match=fault):
        wiki.edit({"Paint": TASK}).run(rules(entry))


def test_a_rule_that_negates_its_own_conclusion_gets_a_hint_and_the_rest_goes_on(wiki):
    wiki.edit({"Paint": TASK, "Sand": f"{TASK} [[Closed by::Ann]]"})
    wiki.run(rules({"name": "open", "if": f"{TASK} NOT [[Status::+]]", "then": "[[Status::Open]]"}, CLOSED))
    assert wiki.facts == {"Sand": ["Status::Closed"]}
    assert 'default: "[[Status::Open]]"' in " ".join(wiki.problems)
