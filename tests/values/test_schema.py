"""Values are written in a form that reads back, or refused with the cause."""

from random import Random

import pytest

from smw_gardener.model.facts import prop
from smw_gardener.model.languages.words import WORDS
from smw_gardener.model.literals import parse_date, rounded
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import Boolean, Date, Monolingual, Number, Page, Quantity, Record, Text, Url
from smw_gardener.wiki.wikitext import read_page

DECLARED = {
    "Area": "[[Has type::Quantity]] [[Corresponds to::1 km²]] [[Corresponds to::100 ha]]",
    "Study": "[[Has type::Record]] [[Has fields::School;Number;Text]]",
    "Colour": "[[Has type::Text]] [[Allows value::red]]",
    "Legacy": "[[Has type::Type:Number]]",
    "Pair": "[[Has type::Page;Number]]",
    "Circle": "[[Has type::Record]] [[Has fields::Circle]]",
}
TYPES = [name.partition("/")[0] for name in WORDS["en"].types.split("|")]


def schema_of(language="en", declared=DECLARED):
    site = Site(language=language)
    plain = Schema(site, (), Redirects({}))
    facts = [f for name, text in declared.items() for f in read_page(prop(name), text, plain, lambda _: None).facts]
    return Schema(site, facts, Redirects({}))


def random_values(random):
    number = rounded(
        random.choice([random.randint(-999, 10**9), random.uniform(-9, 9) * 10 ** random.randint(-20, 20)])
    )
    day = Date.from_day_number(random.randint(1_000_000, 2_600_000), random.choice([None, random.randrange(86400)]))
    text = "".join(random.choices(["a", "é", "&", "amp;", "&lt;", "&#123;", "@", "<", '"'], k=4))
    yield from (("Number", Number(number)), ("Area", Quantity(number, "km²")), ("Boolean", Boolean(number > 0)))
    yield from (("Date", day), ("Date", parse_date(f"May {random.randint(1, 2100)}")), ("Text", Text(text)))
    yield "Monolingual text", Monolingual(text, "en-GB")
    yield "Study", Record((random.choice([Page(0, "RPI"), None]), Number(number), random.choice([Text("a;b"), None])))


@pytest.mark.parametrize("language", WORDS)
def test_what_is_written_reads_back(language):
    schema = schema_of(language)
    for random in map(Random, range(100)):
        for name, value in random_values(random):
            assert schema.parse(prop(name), schema.format(prop(name), value)) == value


@pytest.mark.parametrize(
    ("language", "name", "value", "text"),
    [
        ("en", "Number", Number(1234.5), "1234.5"),
        ("de", "Number", Number(1234.5), "1234,5"),
        ("de", "Boolean", Boolean(True), "wahr"),
        ("de", "Date", Date(1901, 3), "1901-03"),
        ("en", "Area", Quantity(2.5, "km²"), "2.5 km²"),
        ("en", "Email", Url("mailto:a@example.org"), "a@example.org"),
        ("en", "Study", Record((Page(0, "RPI"), Number(2008), None)), "RPI;2008"),
        ("en", "Text", Text("&lt; & <"), "&amp;lt; & <"),
        ("eo", "Number", Number(1.5), "15e-1"),
        ("en", "Date", Date(12, 3, 5, julian=True), "5 March 12"),
        ("ja", "Date", Date(12, 3, 5, julian=True), "12 March 5th AD"),
        ("en", "Date", Date(250000), "250000 AD"),
        ("en", "URL", Url("https://a.example/100%"), "https://a.example/100%"),
        ("en", "URL", Url("https://a.example/x%2Fy"), "https://a.example/x%252Fy"),
        ("en", "Email", Url("mailto:jörg@example.org"), "j%C3%B6rg@example.org"),
        ("en", "Untyped", Page(0, "Carton", "50%25"), "Carton#50%25"),
        ("en", "Untyped", Page(0, "Carton", "a&amp;b"), "Carton#a&#38;amp;b"),
        ("en", "Untyped", Page(0, "Half\u200cspace"), "Half&#8204;space"),
        ("en", "Text", Text("a&shy;b"), "a&amp;shy;b"),
        ("en", "Date", Date(1371, 10, 1, 43200, julian=True), "1371-10-01T12:00:00 JL"),
        ("en", "Legacy", Number(5), "5"),
        ("en", "Pair", Record((Page(0, "RPI"), Number(2008))), "RPI;2008"),
    ],
)
def test_the_written_form(language, name, value, text):
    assert schema_of(language).format(prop(name), value) == text


@pytest.mark.parametrize(
    ("language", "name", "value", "words"),
    [
        ("en", "Untyped", Number(5), "has no type"),
        ("en", "Date", Text("soon"), "has the type Date"),
        ("en", "Area", Quantity(5, "kg"), "main unit"),
        ("en", "Colour", Text("blue"), "allows"),
        ("en", "Text", Text(" padded"), "in place of"),
        ("en", "Number", Number(0.1234567890123456), "in place of"),
        ("en", "Study", Record((Page(0, "RPI"),)), "3 fields"),
        ("en", "Untyped", Page(0, "Carton", "two  gaps"), "in place of"),
        ("en", "Study", Record((None, None, Text("a-3B"))), "in place of"),
        ("en", "URL", Url("urn:?a"), "nothing stands before"),
        ("en", "Text", Text("half\u200cspace"), "in place of"),
        ("en", "URL", Url("doi:10.1000/1"), "not a URL"),
    ],
)
def test_values_that_cannot_be_written(language, name, value, words):
    with pytest.raises(BadValue, match=words):
        schema_of(language).format(prop(name), value)


def test_a_field_may_have_a_name_that_no_annotation_could():
    schema = schema_of(declared={"Role": "[[Has type::Record]] [[Has fields::Role.Name;Done?]]"})
    assert schema.type_of(prop("Role")).fields == (prop("Role.Name"), prop("Done?"))


def test_german_names_of_types_and_special_properties():
    schema = schema_of("de", {"Höhe": "[[Datentyp::Maß]] [[Entspricht::1 km]] [[Entspricht::1.000 m]]"})
    assert schema.parse(schema.property("Attribut:Höhe"), "1.500,5 m") == Quantity(1.5005, "km")
    assert schema.property("Unterattribut von") == prop("Subproperty of")
    assert schema.property_name(prop("Subproperty of")) == "Unterattribut von"


def test_in_an_unknown_language_a_doubtful_value_is_a_gap_and_not_rejected():
    found = read_page(Page(0, "Mill"), "[[Number::1,5]] [[Number::7]]", schema_of("eo"), lambda _: None)
    assert ([fact.value for fact in found.facts], found.rejected) == ([Number(7)], ())
    assert '"eo"' in found.gap


def test_only_annotations_have_their_unknown_words_skipped():
    assert schema_of().parse(prop("Date"), "about 1900") == Date(1900)
    with pytest.raises(BadValue, match="not a date"):
        parse_date("Sept 3, 2020")


def test_any_text_gives_a_value_or_a_message():
    soup = (
        "0 1 12 31 2020 99999999999999999999 1e308 - + . , : ; / 10:20 24:00 T Z BC JD MJD OS pm May th EST "
        "Europe/Paris a/b km² °F @ en http: mailto: % %C3 # & &#0; \\ ? _ ５ ² ٣ \x00 �"
    )
    words = soup.split(" ")
    schema, read = schema_of(), 0
    for random in map(Random, range(1500)):
        text = "".join(random.choices([*words, " ", " ", " "], k=random.randint(1, 6)))
        for name in (*TYPES, *DECLARED, "Has type", "Has fields"):
            try:
                read += bool(schema.parse(prop(name), text))
            except BadValue as error:
                assert str(error)
    assert read > 5000
