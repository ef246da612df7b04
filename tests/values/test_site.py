"""Titles, namespaces and the names of subobjects and properties, with no wiki to ask."""

import pytest

from smw_gardener.model.facts import prop
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue, Namespace, Site
from smw_gardener.model.values import Page

GERMAN = Site(
    language="de",
    namespaces=(Namespace(2, "Benutzer"), Namespace(4, "Hafen", ("WP",)), Namespace(3000, "Teil", (), False)),
    renumbered=((102, 302), (302, 102)),
    interwiki=frozenset({"wikipedia", "hier"}),
    local_interwiki=frozenset({"hier"}),
)


@pytest.mark.parametrize(
    ("names", "number"),
    [
        (["Main", "(main)", "", "0"], 0),
        (["Benutzer", "benutzerin:", "User", "2"], 2),
        (["Hafen", "wp", "Project"], 4),
        (["Property", "302"], 102),
        (["Nowhere"], None),
    ],
)
def test_a_namespace_has_many_names(names, number):
    assert {GERMAN.find_namespace(name) for name in names} == {number}


@pytest.mark.parametrize(
    ("language", "text", "name"),
    [("en", "ßeta", "Sseta"), ("en", "ǆep", "ǅep"), ("ka", "თბილისი", "თბილისი"), ("tr", "izmir", "İzmir")],
)
def test_the_first_letter_is_mediawikis(language, text, name):
    assert Site(language=language).page(text).name == name


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("Teil:bolzen", Page(3000, "bolzen")),
        ("hier:Benutzerin:anna", Page(2, "Anna")),
        ("WIKIPEDIA: iPod", Page(0, "Wikipedia:iPod")),
        ("Box#two  gaps_", Page(0, "Box", "two gaps")),
        ("Box# a b", Page(0, "Box", "_a_b")),
        ("Box#%41&amp;", Page(0, "Box", "%41&")),
    ],
)
def test_a_page_value_is_tidied_as_smw_does(text, page):
    assert GERMAN.page_value(text) == page


@pytest.mark.parametrize("name", ["two  gaps", "end ", "_mine_too", "%41", "a&amp;b", "a#b", "no\u00a0break"])
def test_the_title_of_a_subobject_leads_back_to_it(name):
    page = Page(0, "Bob's box", name)
    assert GERMAN.page(GERMAN.title(page)) == page
    assert not page.is_anonymous


@pytest.mark.parametrize("title", ["Special:Stop", "Media:Stop.png", "wikipedia:Stop"])
def test_a_setting_cannot_name_a_page_that_nobody_could_edit(title):
    with pytest.raises(BadValue, match=title):
        GERMAN.editable_page(title)


@pytest.mark.parametrize("name", ["Property:Size", "Two  gaps", "No\u00a0break", "A&amp;B", "Mail@home", "A=b"])
def test_a_property_is_named_so_that_smw_reads_it_back(name):
    schema = Schema(Site(), (), Redirects({}))
    assert schema.annotated_property(schema.format_property(prop(name))) == prop(name)


@pytest.mark.parametrize("name", ["Done?", "A.b", "-Part of", "String"])
def test_a_property_that_no_annotation_sets_is_refused(name):
    with pytest.raises(BadValue):
        Schema(Site(), (), Redirects({})).format_property(prop(name))


def test_keyword_is_an_ordinary_name_in_every_language():
    assert Schema(GERMAN, (), Redirects({})).format_property(prop("Keyword")) == "Keyword"
