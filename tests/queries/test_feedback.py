"""On a live SMW, a template that annotates with a query's answer can make a premise of the bot's own output."""

import pytest

from gardening import BLOCK, Bot, problems
from queries.family import GET_VALUE, UNCLE
from smw_gardener.garden.installed.output_pages import output_pages
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki.live import wiki as live
from smw_gardener.wiki.live.reading import from_store
from smw_gardener.wiki.queries.screening import Screen
from smw_gardener.wiki.queries.tracing import lookups

SITE = Site()
TEMPLATES = {
    "Template:GetValue": GET_VALUE,
    "Template:Value": "#REDIRECT [[Template:GetValue]]",
    "Template:Uncle": UNCLE,
    "Template:Row": "* [[{{{1}}}]]",
    "Template:Mark": "{{#set:Knows={{{1}}}}}",
    "Template:Box": "[[Owner::{{{owner|}}}]] {{#if:{{{owner|}}}|{{#ask:[[Owner::{{{owner}}}]]|format=table}}}}",
}
SOURCE = {SITE.page(title): text for title, text in TEMPLATES.items()}


def traced(text):
    found = lookups(Page(0, "Dan"), text, Schema(SITE, (), Redirects({})), SOURCE.get)
    return sorted({lookup.term.name + (f" of {lookup.of.name}" if lookup.of else "") for lookup in found})


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("{{Uncle}}", ["Brother of of Dan", "Father of"]),
        ("[[Knows::{{Value|Bob|Likes}}]] {{#show:Bob|?Hates}}", ["Likes of Bob"]),
        ("{{#set:Knows={{#show:Bob|?-Likes.Owner}}}}", ["Likes", "Owner"]),
        ("{{#ask:[[Category:A||B]] [[Near::<q>[[Concept:C]]</q>]]|template=Mark|sort=Size}}", [*"ABC", "Near", "Size"]),
        ("{{#if:{{#ask:[[A::+]]}}{{#ask:[[B::+]]|format=table}}|[[Category:X]]}}", ["A", "B"]),
        ("{{#if:{{#ask:[[A::+]]}}|{{#if:{{#ask:[[B::+]]}}||{{#set:Size={{#show:C|?C}}}}}}}}", ["A", "B", "C of C"]),
        ("{{#vardefine:v|{{#show:Bob|?Category}}}} [[Knows::{{#var:v}}]]", ["_INST of Bob"]),
        ("[[Size::{{#expr:{{#ask:[[A::+]]|format=count}} + {{#ask:[[B::+]]|format=count}}}}]]", ["A", "B"]),
        ("{{#ask:[[A::+]]|default=[[Category:Lonely]]}}", ["A"]),
        ("{{Box|owner={{#show:Bob|?Likes}}}}", ["Likes of Bob"]),
        ("{{#if:{{#ask:[[A::+]]}}|{{Mark|B}}}}", ["A"]),
        ("{{#switch:{{lc:{{#show:Bob|?A}}}}|a=[[Category:A]]}}", ["A of Bob"]),
        ("{{#arraymap:{{#ask:[[A::+]]}}|,|@|{{Mark|@}}}}", ["A"]),
    ],
)
def test_what_annotations_take_from_queries(text, terms):
    assert traced(text) == terms
    assert Screen(SITE, SOURCE.get).may_compute(text, SOURCE)


@pytest.mark.parametrize(
    "text",
    [
        "[[Near::A]] {{#ask:[[Near::{{PAGENAME}}]]|?Size|default=None}} {{#show:Bob|?Likes}} [[Category:A]]",
        "{{Box|owner=Bob|footer={{#ask:[[Near::A]]}}}} {{GetValue|Bob|Likes}}",
        "{{#info:{{#ask:[[Near::A]]}}}} {{#arraymap:{{#ask:[[A::+]]}}|,|@|* [[@]]}}",
        "{{#ask:[[Near::A]]|format=template|template=Row}}",
        "{{#if:{{#ask:[[Near::A]]}}|== Near ==\n{{#ask:[[Near::A]]|format=ul}}}}",
    ],
)
def test_a_page_whose_queries_only_display_is_not_even_expanded(text):
    assert (Screen(SITE, SOURCE.get).may_compute(text, SOURCE), traced(text)) == (False, [])


@pytest.mark.parametrize("write_to", ["block", "data_pages"])
def test_a_fact_that_keeps_itself_alive_is_reported_until_the_template_is_mended(smw, tmp_path, write_to):
    pages = {
        "Template:GetValue": GET_VALUE,
        "Template:Copy": "{{#set:Knows={{GetValue|{{PAGENAME}}|Meets}}}}",
        "Template:Fair": "{{#set:Admires={{GetValue|{{PAGENAME}}|Likes}}{{#show:Bob|?Meets}}}}",
        "Ann": "[[Knows::Bob]] {{Gardener data}}",
        "Bob": "{{#ask:[[Meets::+]]}} {{Fair}}",
    }
    installed = {SITE.title(page): text for page, text in output_pages(SITE).items()}
    smw.fill({"Template:Gardener data": installed["Template:Gardener data"]} | pages)
    bot = Bot(tmp_path, smw, write_to=write_to)
    bot.rules("Meets(x, y) :- Knows(x, y).")
    assert "own output" not in problems(bot.json("run"))
    smw.run_jobs()
    assert smw.ask("[[Meets::Bob]]") == {"Ann"}

    smw.put("Ann", smw.text("Ann").replace("[[Knows::Bob]]", "{{Copy}}"))
    for report in (bot.json("run"), bot.json("run"), bot.json("check")):
        [line] = [line for line in problems(report).splitlines() if "own output" in line]
        assert line.startswith(
            "Template:Copy: It computes annotations of 1 page (Ann) from a query in Template:GetValue that reads the "
            "bot's own output, such as Meets::Bob on Ann."
        )
    assert smw.ask("[[Meets::Bob]]") == {"Ann"}

    smw.put("Template:Copy", "Replaced by a rule.")
    smw.run_jobs()
    assert "own output" not in problems(bot.json("run"))
    smw.run_jobs()
    assert smw.ask("[[Meets::Bob]]") == set()


def test_output_that_a_query_sees_through_a_hierarchy_a_concept_or_a_warning(smw, tmp_path, monkeypatch):
    def counting(conditions):
        return f"{{{{#set:Total={{{{#ask:{conditions}|format=count}}}}}}}}"

    smw.fill({
        "Property:Meets": "[[Subproperty of::Sees]]",
        "Category:Host": "[[Category:Person]]",
        "Concept:Social": "{{#concept:[[Meets::+]]}}",
        "Ann": "[[Knows::Bob]]",
        "By property": counting("[[Sees::+]]"),
        "By category": counting("[[Category:Person]]"),
        "By concept": counting("[[Concept:Social]]"),
        "By warning": counting("[[Gardener violation::+]]"),
        "Harmless": counting("[[Knows::+]]"),
    })  # fmt: skip
    bot = Bot(tmp_path, smw)
    bot.rules("Meets(x, y) :- Knows(x, y).", "Host(x) :- Knows(x, _).", constraints=[":- Knows(x, _)."])
    with monkeypatch.context() as earlier_release:
        earlier_release.setattr(from_store, "lookups", lambda *_: ())
        earlier_release.setattr(live, "_READING_VERSION", 1)
        assert "own output" not in problems(bot.json("run"))
    assert BLOCK.search(smw.text("Ann"))
    report = bot.json("run")
    sources = {problem["source"] for problem in report["problems"] if "own output" in problem["message"]}
    assert (sources, report["edits"]) == ({"By property", "By category", "By concept", "By warning"}, [])
