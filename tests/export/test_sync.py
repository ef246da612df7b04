"""A later export costs only what changed, and reports the same problems."""

from contextlib import closing

import pytest

from export.exports import Memory, said, write
from smw_gardener.model.site import Site
from smw_gardener.model.values import Number
from smw_gardener.wiki.export import ExportWiki
from smw_gardener.wiki.protocol import Gone

PAGES = {
    "Template:Box": "{{Inner}}",
    "Template:Inner": "<includeonly>[[Near::Pond]]</includeonly>",
    "Template:Lua": "<includeonly>{{#invoke:Box|show}}</includeonly>",
    "Mill": "{{Box}} {{nobots}}",
    "Weir": "[[Height::3]] {{#ifexist:Dam|[[Near::Dam]]}} {{Lost}}",
    "Ford": "{{Lua}} {{Lost}}",
    "Pond": "Water.",
}


@pytest.fixture
def sync(tmp_path):
    memory = Memory()

    def sync(changes):
        pages = {title: text for title, text in (PAGES | changes).items() if text is not None}
        with closing(ExportWiki(write(tmp_path / "wiki.xml", pages))) as wiki:
            return memory.sync(wiki), wiki.problems

    return sync


def test_problems_are_complete_on_every_sync(sync):
    _, problems = sync({})
    assert [(problem.source, problem.message.partition(". ")[0]) for problem in problems] == [
        (
            "Template:Lua",
            "#invoke in Template:Lua is not evaluated in an export, and may hide annotations of 1 page (Ford)",
        ),
        ("Template:Lost", "Template:Lost is not in the export, which affects 2 pages (such as Weir)"),
    ]
    assert sync({}) == ({}, problems)


def test_a_page_past_a_limit_is_a_problem(sync):
    updates, problems = sync({"Moat": "{{a|" * 50 + "}}" * 50})
    assert "braces" in updates["Moat"].gap
    assert any(problem.source == "Moat" and "braces" in problem.message for problem in problems)


def test_only_an_unevaluated_function_leaves_a_gap(sync):
    assert [title for title, reading in sync({})[0].items() if reading.gap] == ["Ford"]


@pytest.mark.parametrize(
    ("changes", "read", "title", "facts"),
    [
        ({"Pond": "[[Near::Mill]]"}, {"Pond"}, "Pond", {"Near::Mill"}),
        ({"Template:Inner": "[[Near::Sea]]"}, {"Template:Inner", "Template:Box", "Mill"}, "Mill", {"Near::Sea"}),
        ({"Template:Lost": "[[A::B]]"}, {"Template:Lost", "Weir", "Ford"}, "Weir", {"Height::3", "A::B"}),
        ({"Dam": ""}, {"Dam", "Weir"}, "Weir", {"Height::3", "Near::Dam"}),
    ],
)
def test_a_change_reads_what_depends_on_it(sync, changes, read, title, facts):
    sync({})
    updates, _ = sync(changes)
    assert set(updates) == read
    assert said(Site(), updates[title].facts) == facts


def test_a_new_type_reads_values_again(sync):
    sync({})
    updates, _ = sync({"Property:Height": "[[Has type::Number]]"})
    assert [fact.value for fact in updates["Weir"].facts] == [Number(3)]


def test_a_deleted_page_is_gone(sync):
    sync({})
    assert [type(update) for update in sync({"Pond": None})[0].values()] == [Gone]


def test_one_problem_for_each_cause(sync):
    templates = {f"Template:Lua {n}": "<includeonly>{{#invoke:Box|show}}</includeonly>" for n in range(8)}
    pages = {f"Dam {n}": f"{{{{Lua {n}}}}} {{{{Lost {n}}}}} [[Dam.Height::3]] [[Safe?::yes]]" for n in range(8)}
    lua, missing, names = (problem.message for problem in sync(templates | pages)[1])
    assert "Template:Lua 3 and 4 more is not evaluated in an export, and may hide annotations of 9 pages" in lua
    assert "harmless_functions" in lua
    assert missing.startswith("Template:Lost, Template:Lost 0")
    assert names.startswith('SMW refuses "Dam.Height" and "Safe?" as the name of a property')
