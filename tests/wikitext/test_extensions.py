"""The functions of other extensions: those that are evaluated give what the real ones give."""

from dataclasses import replace

import pytest

from export.exports import said
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.passes import dry_run
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import Site
from smw_gardener.model.values import TEMPLATE, Page
from smw_gardener.wiki.wikitext import read_page
from wikitext.test_gaps import QUERY, open_properties

SITE = Site(article_url="https://example.org/w/index.php/$1")
TEMPLATES = {
    "Each": "{{#forargs:{{{prefix|}}}|k|v|({{#var:k}}:{{#var:v}})}}",
    "Numbered": "{{#fornumargs:k|v|({{#var:k}}:{{#var:v}})}}",
    "Near": "[[Near::{{{1|}}}]]",
}
ARRAYS = "{{#arraydefine:a|b, a,,c ,a}}{{#arraydefine:b|c;d|;}}"
COUNT = "{{#vardefine:i|0}}"
STEP = "{{#vardefineecho:i|{{#expr:{{#var:i}}+1}}}}"
RESULTS = {
    "{{#arrayprint:a}}": "b, a, , c, a",
    "{{#arrayprint:a|-|@|(@)}} {{#arrayprint:b||@|{{uc:@}}}}{{#arrayprint:none}}": "(b)-(a)-()-(c)-(a) CD",
    "{{#arraydefine:c|x=y}}{{#arrayprint:c||@|{{Numbered|@}}}}": "(1:x=y)",
    "{{#arraysize:a}} {{#arraysize:none}}/{{#arraydefine:c|}}{{#arraysize:c}}": "5 /0",
    "{{#arraydefine:c||,|singleempty}}{{#arraysize:c}} {{#arraydefine:c|a,b|}}{{#arraysize:c}}": "1 1",
    "{{#arraydefine:c|b,a,b,,B,10,9|,|unique, sort=asc, print=list}}": "10, 9, B, a, b",
    "{{#arraydefine:c|a1b22c|/([0-9])+/|print=list}}": "a, b, c",
    "{{#arrayindex:a|0}}{{#arrayindex:a|-2}}{{#arrayindex:a|2|e}}{{#arrayindex:a|9|f}}{{#arrayindex:a|x|g}}": "bcefg",
    "{{#arraysearch:a|a}} {{#arraysearch:a|a|2}} {{#arraysearch:a|/C/i|0|y|n}} {{#arraysearch:a|z|0|y|n}}": "1 4 y n",
    "{{#arraysearch:a}} {{#arraysearch:a|a|-1}} {{#arraysearch:a|b|-9}} {{#arraysearch:a|a|9||n}}": "2 4 0 n",
    "{{#arraysearcharray:c|a|/[ab]/|1}}{{#arrayprint:c}}": "a, a",
    "{{#arraysearcharray:c|a|/[ab]/|0|2}}{{#arrayprint:c}}": "b, a",
    "{{#arrayslice:c|a|1|-1}}{{#arrayprint:c}}/{{#arrayslice:c|a|-2}}{{#arrayprint:c}}": "a, , c/c, a",
    "{{#arrayslice:c|a|x}}{{#arraysize:c}} {{#arrayslice:c|a|0|0}}{{#arraysize:c}}": "0 0",
    "{{#arrayunique:a}}{{#arraysort:a|desc}}{{#arrayprint:a}}": "c, b, a",
    "{{#arraysort:b|reverse}}{{#arraysort:b}}{{#arrayprint:b}}": "d, c",
    "{{#arraymerge:c|b|none|b}}{{#arrayprint:c}}/{{#arrayunion:c|a|b}}{{#arrayprint:c}}": "c, d, c, d/b, a, , c, d",
    "{{#arraydiff:c|a|b}}{{#arrayprint:c}}/{{#arrayintersect:c|a|b}}{{#arrayprint:c}}": "b, a, , a/c",
    "{{#arrayreset:a}}{{#arraysize:a}}/{{#arraysize:b}}/{{#arrayreset:}}{{#arraysize:b}}/": "/2//",
    "{{#loop:i|2|3|({{#var:i}})}} {{#loop:i|1|-2|({{#var:i}})}}{{#loop:i|1|0|x}}": "(2)(3)(4) (1)(0)",
    COUNT + "{{#while:|{{#ifexpr:{{#var:i}}<3|y}}|" + STEP + "}}": "123",
    COUNT + "{{#dowhile:||" + STEP + "}} {{#while:|0|" + STEP + "}}{{#while:||x}}": "1 2",
    "{{Each|x=1| b |2=c}} {{Each|prefix=n|n1=a|m=b|n2=c}}": "(1:b)(x:1)(2:c) (1:a)(2:c)",
    "{{Numbered|3=c|a|x=y|-1=z}}{{#forargs:|k|v|x}}": "(-1:z)(1:a)(3:c)",
    "{{#vardefine:v|}}{{#varexists:v}} {{#varexists:w|y|n}}": "1 n",
    "{{SUBJECTPAGENAME:Talk:A b}} {{TALKPAGENAMEE:Help:A b}} {{TALKSPACE}}": "A b Help_talk:A_b Talk",
    "{{CONTENTLANGUAGE}}/{{NAMESPACE:Mill}}/{{NAMESPACEE:User talk:A}}": "en//User_talk",
}
ADDRESSES = "{{SERVER}} {{SERVERNAME}} {{SCRIPTPATH}} {{ARTICLEPATH}} {{localurl:help:a é}} {{fullurl:A|b=c}}"


def read(text, site=SITE):
    def source(page):
        return TEMPLATES.get(page.name) if page.namespace == TEMPLATE else None

    return read_page(Page(0, "Mill"), text, Schema(site, (), Redirects({})), source)


def result(text, site=SITE):
    found = read(f"{ARRAYS}{{{{#set:Text={text}}}}}", site)
    assert not found.gaps
    return found.facts[0].value.text


@pytest.mark.parametrize("text", RESULTS)
def test_results(text):
    assert result(text) == RESULTS[text]


def test_the_real_extensions_give_these_results(new_wiki):
    wiki = new_wiki(extensions=("Variables", "Arrays", "Loops"))
    wiki.fill({f"Template:{name}": text for name, text in TEMPLATES.items()})

    def real(text):
        reply = wiki.api("expandtemplates", text=ARRAYS + text, title="Mill", prop="wikitext")
        return reply["expandtemplates"]["wikitext"]

    assert {text: real(text) for text in RESULTS} == RESULTS
    site = Site(article_url=real("{{SERVER}}{{ARTICLEPATH}}"))
    assert result(ADDRESSES, site) == real(ADDRESSES)


def test_addresses_as_far_as_the_site_tells():
    assert result(ADDRESSES).split() == [
        "https://example.org", "example.org", "/w", "/w/index.php/$1", "/w/index.php/Help:A_%C3%A9",
        "https://example.org/w/index.php?title=A&b=c",
    ]  # fmt: skip
    short = Site(article_url="https://example.org/wiki/$1")
    assert result("{{fullurl:A}}", short) == "https://example.org/wiki/A"
    assert open_properties(read("[[URL::{{SERVER}}{{SCRIPTPATH}}]]", short)) == {"URL"}
    assert open_properties(read("[[URL::{{SERVER}}]]", Site())) == {"URL"}


@pytest.mark.parametrize(
    ("text", "facts", "gaps"),
    [
        ("{{#arraydefine:a|?}}{{#arrayprint:a||@|[[Near::@]]}}", "", "Near"),
        ("{{#arraydefine:a|?}}{{#loop:i|0|{{#arraysize:a}}|{{#arrayindex:a|{{#var:i}}}}}}", "", ""),
        ("{{#arraydefine:a|A}}{{#if:?|{{#arrayreset:a}}}}[[Near::{{#arrayindex:a|0}}]]", "", "Near"),
        ("{{#arraydefine:a|A,B|,|sort=random}}{{#arrayprint:a||@|[[Near::@]]}}", "Near::A Near::B", ""),
        ("{{#arraydefine:a|A,B|,|sort=random}}[[Near::{{#arrayindex:a|0}}]]", "", "Near"),
        ("{{#vardefine:p|Near}}{{#while:|?|[[{{#var:p}}::A]]{{#vardefine:p|Far}}}}", "", "anything"),
        ("{{#loop:i|1|99|}}{{#loop:i|1|3|[[Near::{{#var:i}}]]}}", "Near::1", "Near"),
        ("{{#while:|always|x}} [[Near::A]]", "Near::A", ""),
        ("{{#var_final:v}}{{#vardefine:v|[[Near::A]]}}", "", "Near"),
        ("{{#for_external_table:|[[Near::{{{place}}}]]}}", "", "Near"),
        ("{{#cargo_query:tables=A|format=template|template=Near}}", "", "Near"),
        ("{{#info:[[Near::A]]}}", "", "Near"),
        ("{{#drilldowninfo:filters=A (property=A)}} <mermaid>[[Near::A]]</mermaid>", "", ""),
        ("{{#babel:en}}", "", "anything"),
    ],
)
def test_what_is_not_known(text, facts, gaps):
    found = read(text.replace("?", QUERY))
    assert (said(SITE, found.facts), open_properties(found)) == (set(facts.split()), set(gaps.split()))


def test_the_config_names_harmless_functions():
    site = replace(SITE, harmless_functions=frozenset({"chart", "invoke:navbox"}))
    found = read("{{#Chart:[[A::b]]|{{#set:Near=A}}}} {{chart:x}} <chart>[[A::b]]</chart> {{#invoke:Navbox|f}}", site)
    assert (said(site, found.facts), found.gaps, found.missing) == ({"Near::A"}, (), ())
    assert open_properties(read("[[Near::{{#chart:x}}]]", site)) == {"Near"}
    assert open_properties(read("{{#invoke:Infobox|f}}", site)) == {"anything"}


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "{{#if:{{Server}}|{{PAGENAME}}}}"),
        ("de", "{{#wechsle:a|b=c|#standard={{Initial_Gross:{{SEITENNAME}}}}}}"),
        ("fr", "{{#si:a|{{NOMPAGE}}}}"),
        ("ru", "{{#если:a|{{НАЗВАНИЕ_СТРАНИЦЫ}}}}"),
        ("pt-br", "{{#se:a|{{NOMEDAPAGINA}}}}"),
    ],
)
def test_local_names(language, text):
    assert result(text, replace(SITE, language=language)) == "Mill"


def test_what_may_be_a_local_name_in_another_language_is_not_taken_for_nothing():
    czech = replace(SITE, language="cs")
    assert open_properties(read("[[Near::{{NÁZEVSTRANY}}]] [[Far::{{malá:A}}]] [[Size::{{Lost}}]]", czech)) == {
        "Near",
        "Far",
    }


def test_harmless_functions_count_on_a_live_wiki_without_smw(mediawiki, tmp_path):
    mediawiki.fill({"Survey": "[[Category:Task]] {{#housechart:Survey}}"})
    settings = Settings(wiki=mediawiki.api_url, state=tmp_path / "state")
    assert "#housechart" in str(dry_run(settings).problems)
    assert not dry_run(settings.but(harmless_functions=("housechart",))).problems
