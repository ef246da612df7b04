"""Every page is a content item, and a body that only negates is tried on each."""

import pytest

PAGES = {
    "Parser": "[[Category:Bug]] [[Owner::Ann]] {{#subobject:part|Owner=Bob}}",
    "Lexer": "[[Owner::Nobody]]",
    "Ann": "A person.",
    "Annie": "#REDIRECT [[Ann]]",
    "Template:Box": "A box.",
}
ITEM = "'rdf:type' 'kiwi:ContentItem'"


@pytest.mark.parametrize(
    ("rule", "titles"),
    [
        (f"(?x {ITEM}) -> (tag:+'hit', ci:?x)", ["Ann", "Lexer", "Parser"]),
        ("(?x rdf:type kiwi:ContentItem) and not (?x 'owner' ?o) -> (tag:+'hit', ci:?x)", ["Ann"]),
        (f"stag:'owner'(?o) and not (?o {ITEM}) -> tag:+'hit'", ["Lexer"]),
        (f"tag:+'bug' and ('Annie' {ITEM}) and not ('Nobody' {ITEM}) -> tag:+'hit'", ["Parser"]),
        ("(?x 'rdf:type' 'ContentItem') -> (tag:+'hit', ci:?x)", []),
        (f"tag:+'bug' -> (?CI {ITEM})", []),
        ("not tag:+'bug' -> tag:+'hit'", ["Ann", "Lexer"]),
        ("not (tag:+'bug', ci:?x) -> (tag:+'hit', ci:?x)", ["Ann", "Lexer"]),
        ("not (?x 'owner' ?o) -> (?x 'rdf:type' 'Hit')", ["Ann"]),
        ("not tag:+'bug' and not stag:'owner'(?o) -> tag:+'hit'", ["Ann"]),
        ("not (tag:+'bug' or stag:'owner'(?o)) or tag:+'bug' -> tag:+'hit'", ["Ann", "Parser"]),
        ("not (tag:+'bug') WHERE ?CI <> 'Ann' -> tag:+'hit'", ["Lexer"]),
        ("(:today :is ?d) and not tag:+'bug' -> tag:+'hit'", ["Ann", "Lexer"]),
        ("not tag:+'bug' -> (tag:+'hit', ci:'Ann')", []),
        ("not tag:+'crash' -> (tag:+'hit', ci:'Ann')", ["Ann"]),
    ],
)
def test_the_pages_that_a_rule_finds(wiki, rule, titles):
    w = wiki(rule, PAGES).run()
    assert w.facts == {title: ["Category:Hit"] for title in titles}
    assert w.report["unwritten"] == []


def test_the_results_follow_the_pages(wiki):
    w = wiki("not tag:+'bug' -> tag:+'ok'", PAGES).run()
    w.edit({"New": "Text.", "Lexer": "[[Category:Bug]]", "Parser": "Mended.", "Ann": None, "Annie": None})
    assert sorted(w.settle().facts) == ["New", "Parser"]


def test_only_the_imported_spaces_are_tried(wiki):
    w = wiki("import 'Owned' not tag:+'bug' -> tag:+'ok'", PAGES, spaces={"Owned": {"query": "[[Owner::+]]"}})
    assert sorted(w.run().facts) == ["Lexer"]


def test_constraints_warn_on_each_page(wiki):
    rules = f"not tag:+'bug' -> EXISTS stag:'owner'(?o)\nstag:'owner'(?o) -> EXISTS (?o {ITEM})"
    assert wiki(rules, PAGES).run().warnings == [
        ("Ann", 'Ann is not in Category:Bug, but Ann has no value for "Owner".'),
        ("Lexer", 'Lexer has "Owner" Nobody, but there is no page Nobody.'),
    ]


def test_a_page_that_may_hide_the_tag_is_left_in_doubt(wiki):
    w = wiki("not tag:+'bug' -> tag:+'ok'", {"Ann": "A person.", "Lua": "{{#invoke:Box|main}}"}).run()
    assert sorted(w.facts) == ["Ann"]
    assert [item["title"] for item in w.report["in_doubt"]] == ["Lua"]
