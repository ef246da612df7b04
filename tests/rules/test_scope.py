"""Where a rule applies, and the notices for names that the wiki does not have."""

import pytest

from smw_gardener.model.errors import InputError

PARTS = {
    "Property:Part of": "[[Has characteristic::Transitive]] [[Has characteristic::Functional]]",
    "Category:Pump": "[[Category:Machine]]",
    "Category:Old": "[[Category:Archived]]",
    "P1": "[[Category:Pump]] [[Part of::Engine]] {{#subobject:lid|Part of=Engine}}",
    "P2": "[[Category:Old]] [[Part of::Engine]] {{#subobject:lid|Part of=Engine}}",
    "Engine": "[[Part of::Ship]]",
}
UNCLES = {"Al": "[[Brother of::Cy]]", "Bo": "[[Brother of::Cy]]", "Cy": "[[Father of::Di]]"}
UNCLE = {"name": "uncle", "rule": "Uncle_of(x, z) :- Brother_of(x, y), Father_of(y, z)."}


@pytest.mark.parametrize("query", ["[[Category:Machine]]", "NOT [[Category:Archived]]"])
def test_built_in_rules_are_limited_to_the_pages_of_a_query(wiki, query):
    wiki.edit(PARTS).run(scope={"rules": {"Transitive": query}})
    assert (wiki.facts, list(wiki.warnings)) == ({"P1": ["#lid: Part of::Ship", "Part of::Ship"]}, ["P1"])
    wiki.run(scope={"rules": {"functional": query}})
    assert (list(wiki.facts), list(wiki.warnings)) == (["P1", "P2"], ["P1"])


def test_a_scope_for_an_unknown_rule_is_refused(wiki):
    with pytest.raises(InputError, match=r'no rule or constraint is named "transitiv"\. Did you mean "transitive"'):
        wiki.edit(PARTS).run(scope={"rules": {"transitiv": "[[Category:Pump]]"}})


def test_a_scope_may_name_a_wiki_rule_that_is_broken(wiki):
    wiki.edit({"Rules": "{{Gardener rule|name=uncle|rule=oops}}"}, by="Admin")
    assert list(wiki.run(scope={"rules": {"uncle": "[[Category:Man]]"}}).warnings) == ["Rules"]


def test_where_looks_at_the_subject_of_the_conclusion(wiki):
    rule = {"name": "child", "rule": "Child_of(y, x) :- Father_of(x, y).", "where": "[[Category:Minor]]"}
    wiki.edit({"Cy": "[[Father of::Di]] [[Father of::Ed]]", "Di": "[[Category:Minor]]", "Ed": "Grown up."})
    assert wiki.run({"rules": [rule]}).facts == {"Di": ["Child of::Cy"]}
    assert wiki.edit({"Di": "Grown up."}).run({"rules": [rule]}).facts == {}


def test_pages_opt_in_directly_or_through_a_template(wiki):
    rules = {"rules": [UNCLE | {"opt-in": True}]}
    assert wiki.edit(UNCLES).run(rules).facts == {}
    wiki.edit({"Al": "[[Brother of::Cy]] {{Gardener apply|Uncle}}", "Bo": "[[Brother of::Cy]] {{Family}}"})
    assert list(wiki.edit({"Template:Family": "."}).run(rules).facts) == ["Al"]
    assert list(wiki.edit({"Template:Family": "{{Gardener apply|uncel|uncle}}"}).run(rules).facts) == ["Al", "Bo"]
    assert wiki.problems == ['Template:Family: no rule is named "uncel". Did you mean "uncle"?']


def test_the_config_makes_a_built_in_rule_opt_in(wiki):
    wiki.edit(
        PARTS
        | {"Template:Rule:Entailment": "{{Gardener apply|transitive}}", "P3": "[[Part of::Engine]] {{Rule:Entailment}}"}
    )
    assert wiki.run(opt_in=["transitive"]).facts == {"P3": ["Part of::Ship"]}


def test_an_opt_in_rule_in_a_template_applies_to_the_pages_that_include_it(wiki):
    wiki.edit({"Template:Uncle": "{{Gardener rule|name=uncle|opt in=yes|rule=" + UNCLE["rule"] + "}}"}, by="Admin")
    assert wiki.edit(UNCLES | {"Bo": "[[Brother of::Cy]] {{Uncle}}"}).run().facts == {"Bo": ["Uncle of::Di"]}


def test_an_unknown_name_gets_a_notice_with_the_nearest(wiki):
    rules = [
        {
            "name": "typo",
            "rule": "Uncle_of(x, z) :- Brohter_of(x, y), Father_of(y, z), not Father_of(x), not Zebra(x).",
        },
        {"name": "concluded", "rule": "Uncle(x) :- Uncle_of(x, y). -Aunt(x) :- Uncle(x), not -Uncle(x)."},
        {"name": "query", "if": "[[Category:Uncel]]", "then": "[[Category:Aunt]]"},
    ]
    assert [problem.partition(": ")[2] for problem in wiki.edit(UNCLES).run({"rules": rules}).problems] == [
        'rule "typo": the wiki has no Property:Brohter of. Did you mean "Brother of"?',
        'rule "typo": the wiki has no Category:Father of. There is Property:Father of.',
        'rule "typo": the wiki has no Category:Zebra.',
        'rule "query": the wiki has no Category:Uncel. Did you mean "Uncle"?',
    ]
