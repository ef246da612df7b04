"""The manual and the example files say what the bot does."""

import pytest

from rules.manual import RECIPES, ROOT, TYPES, blocks, page, table
from smw_gardener.model.functions import FUNCTIONS
from smw_gardener.syntax.compiler.entries import keys_of
from smw_gardener.syntax.compiler.rule_file import compile_yaml
from smw_gardener.syntax.vocabulary import CHARACTERISTICS, TERMS
from smw_gardener.syntax.yaml_entries import builtin_entries
from syntax.typed import CONTEXT, inferred

MANUAL = page("rules") + page("constraints")


def lp(text):
    return compile_yaml(f"rules:\n  - rule: |\n      {text}", "the manual", CONTEXT)


def test_the_cookbook_has_ten_recipes():
    assert len(RECIPES) == 10


@pytest.mark.parametrize("recipe", RECIPES, ids=lambda recipe: recipe.partition("\n")[0])
def test_a_recipe_gives_what_its_table_says(wiki, recipe):
    rows = table(recipe, "Page", "Says", "Gets")
    wiki.edit(TYPES | {title: text for title, text, _ in rows})
    wiki.edit({"Rules": blocks(recipe, "wikitext")[0]}, by="Admin").run()
    assert wiki.facts | wiki.warnings == {title: [gets] for title, _, gets in rows if gets}
    assert wiki.problems == []


def test_the_example_of_a_default_gives_what_its_table_says(wiki):
    section = page("rules").partition("\n## Defaults")[2]
    rows = table(section, "Page", "Says", "Gets")
    wiki.edit({title: text for title, text, _ in rows}).run(blocks(section, "yaml")[0])
    assert (wiki.facts, wiki.problems) == ({title: [gets] for title, _, gets in rows if gets}, [])


def test_the_seven_entailment_rules_are_the_built_in_ones():
    built_in = [entry.name for name in ("entailment", "strong") for entry in builtin_entries(name)]
    assert [row[-1] for row in table(MANUAL, "Rule", "If", "Then", "Rule's name")] == built_in


def test_subcategory_of_is_reflexive(wiki):
    statements = "Any(Zoo, c) :- Subcategory_of(c, Animal). Below(Zoo, c) :- Any(Zoo, c), c != Category:Animal."
    wiki.edit({"Category:Cat": "[[Category:Animal]]", "Zoo": "A zoo."}).run({"rules": [{"rule": statements}]})
    assert wiki.facts == {"Zoo": ["Any::Category:Animal", "Any::Category:Cat", "Below::Category:Cat"]}


def test_every_key_term_and_function_is_in_the_manual():
    words = [f"`{key}`" for key in {*keys_of("rule"), *keys_of("constraint")}] + [f"{name}(" for name in FUNCTIONS]
    assert [word for word in [*words, *TERMS, *CHARACTERISTICS] if word not in MANUAL] == []


def test_the_rule_files_and_statements_compile():
    programs = [compile_yaml(text, "the manual", CONTEXT) for text in blocks(MANUAL, "yaml")]
    programs += [lp(text) for text, _ in table(MANUAL, "Write", "Meaning")]
    assert len(programs) > 10
    assert all(program.rules for program in programs)


@pytest.mark.parametrize(("call", "result"), table(MANUAL, "Call", "Gives"))
def test_a_function_gives_what_the_manual_says(call, result):
    assert inferred(lp(f"Right(Manual) :- {call} = {result}."), "") == {"Right(Manual)"}


def test_the_examples_of_rules_on_the_wiki_work(wiki):
    wide, local, applied = blocks(page("wiki-rules"), "wikitext")
    kit = "[[Category:Kit]]" + "".join(f"[[Part::P{i}]]" for i in range(10))
    wiki.edit({"Rules": wide}, by="Admin").edit({"Template:Local": local, "Big kit": kit, "Other kit": kit})
    wiki.edit({"Al": "[[Category:Person]] [[Has author::Al]] [[Status::Open]] {{Local}}", "T1": "[[Category:Task]]"})
    wiki.edit({"T2": f"[[Category:Task]] {applied}"}).run(opt_in=["unowned"])
    assert wiki.facts == {
        "Al": ["Category:Document", "Category:RightHanded", "Needs::Owner"],
        "T2": ["Category:Unowned task"],
    }
    assert (list(wiki.warnings), wiki.warnings["Al"]) == (["Al", "Other kit"], ["This adult has no SSN."])


def test_the_example_files_work(wiki):
    text = {path.stem: path.read_text(encoding="utf-8") for path in (ROOT / "config" / "rules").glob("*.yaml")}
    wiki.edit(TYPES | {"Shed": "[[Category:Project]]", "Sand": "[[Category:Task]] [[Part of::Shed]] [[Due::2020]]"})
    wiki.edit({"Paint": "[[Category:Task]] [[Owner::Ann]] [[Status::Done]] [[Depends on::Sand]]"}).run(text["tasks"])
    assert wiki.facts == {"Shed": ["Open tasks::1"], "Sand": ["Category:Overdue task", "Category:Unowned task"]}
    assert list(wiki.warnings) == ["Paint", "Sand"]
    wiki.edit({"Ann": "[[Parent::Cy]] [[Born::1900]]", "Cy": "[[Born::1950]] [[Died::1940]]"}).run(text["family"])
    assert (wiki.facts, list(wiki.warnings)) == ({"Ann": ["Ancestor::Cy"]}, ["Ann", "Cy"])
