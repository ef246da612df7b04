"""What text that cannot be evaluated may say: facts hold under every reading of it, and gaps cover the rest."""

from dataclasses import replace
from random import Random

import pytest

from export.exports import said
from smw_gardener.garden.state import reading_codec
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, prop
from smw_gardener.model.values import TEMPLATE, Page
from smw_gardener.wiki.protocol import Gap, Reading
from smw_gardener.wiki.wikitext import read_page
from wikitext.test_reading import SCHEMA, SITE, read

QUERY = "{{#show:B|?Day}}"


def open_properties(found):
    return {gap.predicate.name if gap.predicate else "anything" for gap in found.gaps}


@pytest.mark.parametrize(
    ("text", "facts", "gaps"),
    [
        ("[[Near::?]] [[Far::B]]", ["Far::B"], ["Near"]),
        ("[[Category:Built in ?]]", [], ["_INST"]),
        ("[[?:Old]]", [], ["_INST"]),
        ("{{#set:Near=?|Far=B}}", ["Far::B"], ["Near"]),
        ("{{#set:Near=A;?|+sep=;}}", ["Near::A"], ["Near"]),
        ("{{#set:Near=A;B|+sep=?}}", [], ["Near"]),
        ("{{#set:Near=A|?|B}}", ["Near::A"], ["anything"]),
        ("[[?::A]]", [], ["anything"]),
        ("{{#subobject:x|Near=?|Far=B}}", ["#x Far::B", "Has subobject::Mill#x"], ["Near"]),
        ("{{#subobject:x|Near=?}}", [], ["Near", "Has subobject"]),
        ("{{#subobject:|Near=?|Far=B}}", [], ["Near", "Far", "Has subobject"]),
        ("{{#subobject:?|Far=B|@category=C}}", [], ["Far", "_INST", "Has subobject"]),
        ("{{#if:?|[[Near::A]]|{{#set:Far=B}} [[Category:C]]}}", [], ["Near", "Far", "_INST"]),
        ("{{#switch:?|a=[[Near::A]]|b=:: indented}}", [], ["Near"]),
        ("[[{{#if:?|Near::A|B}}]]", [], ["anything"]),
        ("{{#if:?|[[SMW::off]]}} [[Near::A]] {{#set:Far=B}}", ["Far::B"], ["Near"]),
        ("{{#arraymap:a,?|,|@|[[Near::@]]}}", ["Near::A"], ["Near"]),
        ("{{#arraymap:?|,|@|[[@::A]]}}", [], ["anything"]),
        ("{{#vardefine:v|A}} {{#if:?|{{#vardefine:v|B}}}} [[Near::{{#var:v}}]]", [], ["Near"]),
        ("{{#vardefine:?|B}} [[Near::{{#var:v|A}}]]", [], ["Near"]),
        ("{{#vardefine:v|A}} {{#invoke:M|f}} [[Near::{{#var:v}}]]", [], ["anything"]),
        ("{{DEFAULTSORT:a}} {{#if:?|{{DEFAULTSORT:b}}}}", [], ["_SKEY"]),
        ("{{#ask:[[Near::A]]|template=Row}}", [], ["Size"]),
        ("{{#set_recurring_event:Of|property=Date|start=?|Near=A}}", [], ["Of", "Date", "Near", "Has subobject"]),
    ],
)
def test_a_gap_is_no_wider_than_its_cause(text, facts, gaps):
    found = read(text.replace("?", QUERY))
    assert (said(SITE, found.facts), open_properties(found)) == (set(facts), set(gaps))


def test_the_unknown_category_of_a_category_is_a_superclass():
    text = f"[[Category:{QUERY}]]"
    assert [gap.predicate for gap in read(text).gaps] == [IN_CATEGORY]
    assert [gap.predicate for gap in read(text, "Category:Mills").gaps] == [SUBCATEGORY_OF]


def test_a_template_whose_text_is_withheld_decides_no_condition():
    text = "{{#if:{{Secret}}|[[Near::A]]}} {{#ifexist:Template:Secret|[[Far::B]]}}"
    found = read_page(Page(0, "Mill"), text, SCHEMA, lambda _: None, {Page(TEMPLATE, "Secret")})
    assert said(SITE, found.facts) == {"Far::B"}
    assert found.gaps[0] == Gap("the export leaves out the text of Template:Secret")


def test_a_bare_reason_may_hide_anything():
    narrow = Reading(Page(0, "Mill"), "", gaps=(Gap("a query", prop("Near")),))
    assert narrow.gap == "a query"
    assert Gap("too deep") in replace(narrow, gap="too deep").gaps


def test_the_state_keeps_gaps_and_reads_an_old_reason_as_anything():
    page = Page(0, "Mill")
    reading = Reading(page, "stamp", gaps=(Gap("a query", prop("Near")), Gap("Lua")))
    assert reading_codec.load(page, "stamp", reading_codec.dump(reading), None) == reading
    old = '{"revision":[1,"2020-01-01T00:00:00Z","Editor",""],"gap":"Lua"}'
    assert reading_codec.load(page, "stamp", old, None).gaps == (Gap("Lua"),)


VALUES = ("A", "B", "1", "", "A,B", "?", "?", "x?", "{{#var:v}}", "{{#var:w|B}}", "{{lc:?}}", "{{#if:?|A|1}}")
NAMES = ("Near", "Far", "Number", "Size", "Near", "Far", "{{#if:?|Near|Far}}", "{{#var:v|Near}}")
STATEMENTS = (
    "[[NAME::VALUE]]",
    "[[Category:VALUE]]",
    "{{#set:NAME=VALUE|NAME=VALUE}}",
    "{{#set:NAME=VALUE|+sep=,}}",
    "{{#subobject:VALUE|NAME=VALUE|@sortkey=VALUE}}",
    "{{#subobject:|NAME=VALUE|@category=VALUE}}",
    "{{DEFAULTSORT:VALUE}}",
    "{{#vardefine:v|VALUE}}",
    "{{#vardefine:{{#if:VALUE|v|w}}|VALUE}}",
    "{{#if:VALUE|TEXT|TEXT}}",
    "{{#ifeq:VALUE|VALUE|TEXT}}",
    "{{#switch:VALUE|A=TEXT|#default=TEXT|VALUE=TEXT}}",
    "{{#arraymap:VALUE|,|@@|[[NAME::@@]] TEXT}}",
    "{{#arraydefine:a|VALUE}}",
    "{{#arraydefine:b|VALUE}}{{#arraydiff:a|a|b}}",
    "{{#arrayprint:a||%%|[[NAME::%%]]}} [[Far::{{#arrayindex:a|0|VALUE}}]]",
    "{{#loop:v|1|{{#arraysize:a}}|TEXT}}",
    "{{#varexists:w|TEXT|TEXT}}",
    "{{Twice|1=TEXT}}",
    "{{Row|A|Size=VALUE}}",
    "{{#tag:ref|TEXT}}",
    "{{#if:VALUE|[[SMW::off]]}}",
)


def filled(text, word, choose):
    first, *rest = text.split(word)
    return first + "".join(choose() + piece for piece in rest)


def random_text(random, depth=0):
    if depth > 2:
        return ""
    text = " ".join(random.choices(STATEMENTS, k=random.randint(1, 3 - depth)))
    text = filled(text, "NAME", lambda: random.choice(NAMES))
    text = filled(text, "VALUE", lambda: random.choice(VALUES))
    return filled(text, "TEXT", lambda: random_text(random, depth + 1))


def test_facts_hold_and_gaps_cover_the_rest_whatever_the_unknown_text_is():
    narrow = 0
    for random in map(Random, range(300)):
        text = random_text(random)
        found = read(text.replace("?", QUERY))
        sure, predicates = {*found.facts, *found.rejected}, {gap.predicate for gap in found.gaps}
        if predicates and None not in predicates:
            narrow += 1
        for _ in range(4):
            real = read(filled(text, "?", lambda random=random: random.choice(["", "A", "B", "1", "A,B"])))
            stated = {*real.facts, *real.rejected}
            assert sure <= stated, text
            assert None in predicates or {each.predicate for each in stated - sure} <= predicates, text
    assert narrow > 60
