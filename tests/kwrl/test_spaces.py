import pytest

SPACES = {
    "Work": {"query": "[[Category:Work]]"},
    "Projects": {"query": "[[Category:Project]]", "within": "work"},
    "Secret": {"query": "[[Level::High]]", "within": "kiwi:Projects"},
    "Users": {"query": "[[User:+]]"},
}
TAGS = "[[Category:Foo]]"
PAGES = {"W": f"{TAGS} [[Category:Work]]", "S": f"{TAGS} [[Level::High]]", "User:U": TAGS, "X": TAGS, "Y": TAGS}


@pytest.mark.parametrize(
    ("program", "titles"),
    [
        ("(tag:+'foo', ks:'Work') -> (tag:+'hit', ks:'Work')", ["S", "W"]),
        ("import 'Projects' import 'Users' tag:+'foo' -> tag:+'hit'", ["S", "User:U"]),
        ("import 'Users' (?x 'rdf:type' 'foo') -> (?x 'rdf:type' 'hit')", ["User:U"]),
        ("import 'Users' (tag:+'foo', ks:'Secret') -> tag:+'hit'", ["S"]),
        ("output 'Projects' tag:+'foo' -> tag:+'hit'", ["S"]),
        ("output 'Projects' tag:+'foo' -> (tag:+'hit', ks:'Default space')", ["X", "Y"]),
        ("(tag:+'foo', ks:?k) WHERE ?k = '/^Pro/' -> (tag:+'hit', ks:?k)", ["S"]),
    ],
)
def test_spaces_limit_what_is_read_and_written(wiki, program, titles):
    assert sorted(wiki(program, PAGES, spaces=SPACES).run().facts) == titles


def test_the_annotations_of_a_rule_share_a_space_but_a_negation_looks_everywhere(wiki):
    rules = """(tag:+'foo', ci:?x) and (tag:+'foo', ci:?y) WHERE ?x <> ?y -> (?x 'near' ?y)
    tag:+'work' -> EXISTS (tag:+'foo', ci:'User:U')"""
    w = wiki(rules, PAGES, spaces=SPACES).run()
    assert (w.facts, w.warnings) == ({"S": ["Near::W"], "W": ["Near::S"], "X": ["Near::Y"], "Y": ["Near::X"]}, [])
    assert w.edit({"X": f"{TAGS} [[Category:Project]]"}).settle().facts["X"] == ["Near::S", "Near::W"]


@pytest.mark.parametrize(
    ("spaces", "words"),
    [
        ({"A": {"query": "[[A]]", "within": "B"}, "B": {"query": "[[B]]", "within": "A"}}, "A is within B is within A"),
        ({"A": {"query": "[[A]]", "within": "Nowhere"}}, 'no knowledge space "Nowhere"'),
        ({"A": {"query": "[[A]]"}, "kiwi:a": {"query": "[[B]]"}}, "differ only in prefix or case"),
        ({"A": {"query": "[[A"}}, "In the config, spaces.A"),
    ],
)
def test_a_fault_in_the_config_is_named(wiki, spaces, words):
    assert words in wiki("import 'A' tag:+'foo' -> tag:+'hit'", PAGES, spaces=spaces).refusal()


def unwritten(wiki):
    return [(entry["title"], entry["fact"]) for entry in wiki.report["unwritten"]]


def test_what_the_output_space_keeps_from_a_page_is_listed_until_that_changes(wiki):
    pages = {"P": f"{TAGS} [[Category:Project]]", "X": TAGS, "Y": f"{TAGS} [[Category:Hit]]", "Z": "Text."}
    w = wiki("output 'Projects' tag:+'foo' -> tag:+'hit'", pages, spaces=SPACES).run()
    assert (sorted(w.facts), unwritten(w)) == (["P"], [("X", "Category:Hit")])
    assert "knowledge space Projects" in w.report["unwritten"][0]["reason"]
    w.edit({"X": pages["P"], "P": TAGS}).settle()
    assert (sorted(w.facts), unwritten(w)) == (["X"], [("P", "Category:Hit")])
    assert unwritten(w.kwrl("output 'Projects' tag:+'bar' -> tag:+'hit'").run()) == []


def test_a_page_is_listed_when_another_page_makes_the_rule_fire(wiki):
    w = wiki("(?x 'owns' ?y) -> (?y 'owner' ?x, ks:'Work')", {"X": "", "Y": ""}, spaces=SPACES).run()
    assert unwritten(w.edit({"X": "[[Owns::Y]]"}).run()) == [("Y", "Owner::X")]
    assert unwritten(w.edit({"X": ""}).run()) == []


def test_a_page_outside_the_rules_scope_is_not_listed(wiki):
    scope = {"rules": {"hits": "[[X]]"}}
    w = wiki("output 'Projects' rule 'hits' tag:+'foo' -> tag:+'hit'", PAGES, spaces=SPACES, scope=scope).run()
    assert unwritten(w) == [("X", "Category:Hit")]
