"""What a real SMW cannot be asked about: gaps, directives, other extensions' functions, and limits."""

from random import Random

import pytest

from export.exports import said
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import Site
from smw_gardener.model.values import TEMPLATE, Page
from smw_gardener.wiki.wikitext import read_expanded, read_page

SITE = Site()
SCHEMA = Schema(SITE, (), Redirects({}))
TEMPLATES = {
    "Near": "[[Near::{{{1}}}]]",
    "List": "{{#arraymap:{{{1|}}}|;|@@|{{Near|@@}}|,}}",
    "Rules": "Docs.\n{{LP Rule|body=1::Person; 1:not:{{{1}}}|head=RightHanded}}",
    "Row": "* [[{{{1}}}]] {{#if:{{{Size|}}}|{{#set:Size={{{Size}}}}}}}",
    "Twice": "{{{1}}}{{{1}}}",
}


def source(page):
    return TEMPLATES.get(page.name) if page.namespace == TEMPLATE else None


def read(text, title="Mill"):
    return read_page(SITE.page(title), text, SCHEMA, source)


@pytest.mark.parametrize(
    ("text", "facts"),
    [
        ("{{#arraymap:a, b,,c|,|x|[[Near::x]]}}", "A B C"),
        ("{{List|a;b; c}}", "A B C"),
        ("{{#arraymap:a\nb|\\n|x|{{#set:Near={{uc:x}}}}}}", "A B"),
        ("{{#arraymaptemplate:a/b|Near|/}}", "A B"),
        ("{{#vardefine:v|a}} [[Near::{{#var:v}}]] [[Near::{{#var:w|b}}]]", "A B"),
    ],
)
def test_page_forms_and_variables(text, facts):
    found = read(text)
    assert (said(SITE, found.facts), found.gap) == ({f"Near::{name}" for name in facts.split()}, "")


@pytest.mark.parametrize(
    "text",
    [
        "{{PAGENAME}} {{DEFAULTSORT:Mill}} {{DISPLAYTITLE:Mill}}",
        "{{#time:Y}} {{CURRENTYEAR}} {{int:x}} {{fullurl:A}}",
        "{{#ask:[[Near::B]] [[Category:C]]|?Near|default=None}} {{#show:A|?Near}} {{#formlink:form=A}}",
        "{{#ask:[[Near::B]]|format=plainlist|template=Twice}}",
        "<ref name=a>{{#time:Y}}</ref> {{#tag:ref|{{CURRENTDAY}}}} {{#tag:pre|{{#time:Y}}}}",
        "{{#if:{{#show:A|?Near}}|It is [[near]].|It is not.}} {{#expr:{{CURRENTYEAR}}-1900}}",
        "{{#if:|{{#invoke:Box|show}}}} <!-- {{#invoke:Box|show}} --> [[Near::A|{{#time:Y}}]]",
        "{{nobots}} {{bots|deny=all}} {{Near|A|unused={{#invoke:Box|show}}}}",
    ],
)
def test_what_only_displays_leaves_no_gap(text):
    found = read(f"{text} [[Near::A]]")
    assert (said(SITE, found.facts), found.gap, found.unevaluated, found.missing) == ({"Near::A"}, "", (), ())


@pytest.mark.parametrize(
    ("text", "function"),
    [
        ("{{#invoke:Box|show}}", "#invoke"),
        ("{{#unheard_of:x}}", "#unheard_of"),
        ("[[Near::{{#show:B|?Near}}]]", "#show"),
        ("{{Near|{{lc:{{CURRENTYEAR}}}}}}", "CURRENTYEAR"),
        ("[[Category:Built in {{#time:Y|last year}}]]", "#time"),
        ("{{#set:{{#show:B|?Name}}=C}}", "#show"),
        ("{{#if:{{#ask:[[Near::B]]}}|[[Category:Busy]]}}", "#ask"),
        ("{{#ifeq:{{CURRENTYEAR}}|2020|{{#set:Near=B}}}}", "CURRENTYEAR"),
        ("{{#switch:{{CURRENTDAY}}|1=<ref>[[Near::B]]</ref>}}", "CURRENTDAY"),
        ("{{#ask:[[Near::B]]|default=[[Category:Lonely]]}}", "#ask"),
        ("{{#ask:[[Near::B]]|template=Near|import-annotation=true}}", "#ask"),
        ("{{#ask:[[Near::B]]|format=plainlist|named args=yes|template=Row}}", "#ask"),
        ("{{#set:Near=A|template=Near}}", "#set"),
        ("{{List|{{#show:B|?Near}}}}", "#show"),
        ("{{ {{#show:B|?Kind}} }}", "#show"),
        ("{{#set_recurring_event:Of|property=Date|start=2020-01-31|unit=month|week number=5}}", "#set_recurring_event"),
    ],
)
def test_what_may_hide_annotations_leaves_a_gap_and_no_guess(text, function):
    found = read(f"{text} [[Near::A]]")
    assert (said(SITE, found.facts), found.unevaluated) == ({"Near::A"}, (function,))
    assert function in found.gap


def test_a_missing_template_leaves_no_gap_and_no_guess():
    found = read("{{Lost|[[Near::A]]}} [[Near::{{lc:{{Lost}}}}]]")
    assert (found.facts, found.gap, found.missing) == ((), "", (Page(TEMPLATE, "Lost"),))


@pytest.mark.parametrize("text", ["[[Near::A]] {{#invoke:Box|show}}", "{{a|" * 50 + "}}" * 50])
def test_namespaces_without_annotations_have_no_facts_and_no_gap(text):
    for title in ("Talk:Mill", "Template:Mill"):
        assert (read(text, title).facts, read(text, title).gap) == ((), "")


def test_directives_annotate_nothing():
    found = read(
        "{{#concept:[[Near::A]] [[Category:B]]|Doc}}\n<!--\n--><ref>\n</ref>"
        "{{Domain|has author|Document}} {{Rules|Left}}\n"
        "{{Gardener rule|if=[[Category:Task]]|then=<nowiki>[[Near::A||B]]</nowiki>}}"
    )
    assert (found.facts, found.missing, found.gap) == ((), (), "")
    assert [(d.name, d.arguments, d.written_on.name, d.line) for d in found.directives] == [
        ("#concept", {"1": "[[Near::A]] [[Category:B]]", "2": "Doc"}, "Mill", 1),
        ("Domain", {"1": "has author", "2": "Document"}, "Mill", 4),
        ("LP Rule", {"body": "1::Person; 1:not:Left", "head": "RightHanded"}, "Rules", 2),
        ("Gardener rule", {"if": "[[Category:Task]]", "then": "[[Near::A||B]]"}, "Mill", 5),
    ]


def test_a_value_that_smw_refuses_is_rejected():
    found = read("[[Date::soon]] [[Number::5<ref>A book</ref>]]")
    assert ([each.predicate.name for each in found.rejected], found.facts, found.gap) == (["Date", "Number"], (), "")


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("{{DEFAULTSORT:a}} {{DEFAULTSORT:old_mill}} {{DISPLAYTITLE:b}}", "_SKEY::old mill"),
        ("{{DISPLAYTITLE:<i>m</i>''ill''}}", "_SKEY::mill"),
        ("{{#subobject:wheel|@sortkey=a|@sortkey=b}}", "#wheel _SKEY::b"),
    ],
)
def test_sort_keys(text, key):
    assert {fact for fact in said(SITE, read(text).facts) if "_SKEY" in fact} == {key}


def test_a_display_title_that_is_another_title_is_no_sure_sort_key():
    found = read("{{DISPLAYTITLE:mill}} {{DISPLAYTITLE:The Mill}}")
    assert (found.facts, found.gap) == ((), "")
    assert {gap.predicate.name for gap in found.gaps_of_settings} == {"_SKEY", "Display title of"}


def test_expanded_text_keeps_smws_functions():
    found = read_expanded(Page(0, "Mill"), "{{#set:Near=A}} [[Category:B]] [[:Template:Lost]]", SCHEMA)
    assert said(SITE, found.facts) == {"Near::A", "Category:B"}


def test_nesting_is_read_up_to_its_limit():
    assert said(SITE, read("{{#if:x|" * 40 + "[[Near::A]]" + "}}" * 40).facts) == {"Near::A"}
    assert "braces" in read("{{#if:x|" * 41 + "[[Near::A]]" + "}}" * 41).gap


@pytest.mark.parametrize(
    "text",
    [
        "{{Twice|" * 35 + "x" + "}}" * 35,
        "{{#arraymap:" + "a," * 20_000 + "|,|x|{{#arraymap:" + "a," * 20_000 + "|,|y|y}}}}",
        "{{#set_recurring_event:Of|property=Date|start=2020-01-01|limit=500|Text=%s}}" % ("x" * 5000) * 100,
    ],
    ids=["doubling", "loops", "events"],
)
def test_runaway_expansion_is_stopped(text):
    assert "more than can be read" in read(text).gap


@pytest.mark.parametrize("piece", ["[[", "[[a:", "[[a::", "[[a:b|", "<nowiki>", "<ref ", "}}", "{{a|[[}}", "\n=="])
def test_long_runs_of_unclosed_markup(piece):
    assert said(SITE, read("[[Near::A]] {{Twice|" + piece * 20_000 + "}}").facts) <= {"Near::A"}


def test_any_text_is_read_without_an_exception():
    soup = (
        "{{ {{ }} }} }} {{{ }}} { } [[ ]] | | | = :: := : Near Date Category a 1 -1 0 1e999 <!-- --> <nowiki> "
        "</nowiki> <ref> </ref> <noinclude> <includeonly> <onlyinclude> {{#set: {{#subobject: {{#if: {{#switch: "
        "{{#expr: {{#time: {{#ifexpr: {{#ifexist: {{#arraymap: {{#explode: {{#sub: {{#replace: {{#titleparts: "
        "{{padleft: {{formatnum: {{#tag: {{#declare: {{#concept: {{#var: {{#vardefine: {{ns: {{PAGENAME: {{Near| "
        "{{List| {{Domain| {{#ask: {{#set_recurring_event:|property=Date|limit=2|start= 2020-02-29 +sep @json= "
        "@category= # & %41 \x01 \x7f ^ ( ) é"
    )
    words = soup.split(" ")
    facts = 0
    for random in map(Random, range(6000)):
        text = "".join(random.choices([*words, " ", "\n"], k=random.randint(1, 14)))
        found = read(random.choice(["%s", "%s}}", "{{#set:Text=%s}}", "{{#subobject:%s|Near=A}}"]) % text)
        facts += len(found.facts)
        assert not set("".join(said(SITE, found.facts))) & set("\x01\x02\x03\x04\x05\x06\x0e\x0f"), text
    assert facts > 500
