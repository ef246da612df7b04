import random

import pytest

from rdf.graphs import broken_rules, closure, entails
from smw_gardener.model.rdf_names import RDF, XSD
from smw_gardener.model.values import Boolean, Date, Literal, Monolingual, Number, Text
from smw_gardener.rdf.datatypes import DATATYPES, is_ill_typed, value_of
from smw_gardener.rdf.literals import literal_of, typed


def literal(text):
    lexical, _, name = text.rpartition("^")
    return Literal(lexical, (RDF if name.endswith("Literal") else XSD) + name)


@pytest.mark.parametrize(
    "spellings",
    [
        ["+042^byte", "42.0^decimal", "42^unsignedLong", " 42\n^integer"],
        ["-0^integer", ".0^decimal", "0^nonPositiveInteger"],
        ["0.1^float", "0.100000001^float", "1E-1^float"],
        ["1^boolean", "true^boolean"],
        ["af^hexBinary", "AF^hexBinary"],
        ["QUJD REVG^base64Binary", "QUJDREVG^base64Binary"],
        ["a^token", "a^string", "a@^PlainLiteral", "a^NCName"],
        ["a@EN^PlainLiteral", "a@en^PlainLiteral"],
        ["1999-12-31T24:00:00+00:00^dateTime", "2000-01-01T00:00:00.00Z^dateTimeStamp"],
        ["<a  y='2' x='1'/>^XMLLiteral", '<a x="1" y="2"></a>^XMLLiteral'],
    ],
)
def test_spellings_of_one_value(spellings):
    [value] = {value_of(literal(text)) for text in spellings}
    assert value_of(value) == value is not None


def test_values_that_look_alike_and_differ():
    texts = ["1^integer", "1^float", "1^double", "1^string", "1^anyURI", "1^boolean", "0^double", "-0^double"]
    texts += ["0.1^decimal", "0.10000000000000000001^decimal", "9" * 5000 + "^integer", "00^hexBinary"]
    texts += [f"2000-01-01T{time}^dateTime" for time in ("01:00:00", "01:00:00Z", "02:00:00+01:00")]
    assert len({value_of(literal(text)) for text in texts} - {None}) == len(texts)


@pytest.mark.parametrize(
    "text",
    [
        "1.0^integer", "128^byte", "-1^unsignedInt", "1e3^decimal", ".^decimal", "1e400^double", "1e-400^double",
        "1e39^float", "inf^double", "True^boolean", "a  b^token", "a\tb^normalizedString", "a:b^NCName", "a b^NMTOKEN",
        "1a^Name", "en_GB^language", "ABC^hexBinary", "QR==^base64Binary", "%zz^anyURI", "1900-02-29T00:00:00^dateTime",
        "2000-01-01T00:00:00^dateTimeStamp", "2000-01-01T24:00:01^dateTime", "<a>^XMLLiteral", "a^PlainLiteral",
    ],
)  # fmt: skip
def test_ill_typed(text):
    assert is_ill_typed(literal(text))


def test_any_text_is_a_value_or_ill_typed():
    rng = random.Random(6)
    parts = [
        "2000",
        "-01",
        "-31",
        "T",
        "24:00:00",
        "12:00:00",
        "Z",
        "+14:00",
        ".",
        "0",
        "-",
        "e",
        "9" * 400,
        "@",
        "<",
        "é",
    ]
    values = 0
    for _ in range(20_000):
        sample = Literal("".join(rng.choices(parts, k=rng.randint(0, 6))), rng.choice(DATATYPES))
        if value := value_of(sample):
            values += 1
            assert value_of(value) == value
            assert literal_of(typed(sample)) or value.datatype.endswith("anyURI")
    assert values > 2000


@pytest.mark.parametrize(
    "value",
    [Text("a"), Number(-1.5), Number(1e20), Boolean(False), Monolingual("a@b", "de"), Date(1901), Date(-44, 3),
     Date(2020, 2, 29), Date(2020, 2, 29, 3661)],
)  # fmt: skip
def test_a_wikis_values_survive_rdf(value):
    assert typed(literal_of(value)) == value


def test_dates_are_gregorian_and_in_utc():
    assert literal_of(Date(1500, 1, 1, julian=True)).lexical == "1500-01-10Z"
    assert typed(literal("2020-01-01T00:30:00+01:00^dateTime")) == Date(2019, 12, 31, 84600)


def test_the_datatype_rules_work_by_value(tmp_path):
    premise = ':a owl:sameAs 3 . :b owl:sameAs "03"^^xsd:byte . :c owl:sameAs 4 .'
    assert entails(tmp_path, premise, ":a owl:sameAs :b ; a xsd:unsignedByte ; owl:differentFrom :c , 5 .")
    assert not entails(tmp_path, premise, ":a a xsd:double .")
    adult = ":r owl:onProperty :p ; owl:someValuesFrom xsd:positiveInteger . :a :p 1.0 . :b :p 0 ."
    assert entails(tmp_path, adult, ":a a :r .")
    assert not entails(tmp_path, adult, ":b a :r .")


def test_nothing_is_claimed_of_an_unknown_datatype(tmp_path):
    assert not broken_rules(tmp_path, ':p a owl:FunctionalProperty ; rdfs:range xsd:int . :a :p "1"^^:m , "100"^^:cm .')


def test_rdfs_finds_a_clash_of_datatypes(tmp_path):
    assert broken_rules(tmp_path, ':p rdfs:range xsd:int . :a :p "one" .', "rdfs") == {"dt-not-type"}


def test_output_keeps_each_subjects_spelling(tmp_path):
    result = closure(tmp_path, ':p rdfs:subPropertyOf :q . :a :p "01"^^xsd:byte . :b :p 1.0 .')
    lines = [line for line in (*result.stated(), *result.inferred()) if '"' in line]
    spelled = sorted((line[20], line[43], line.split('"')[1]) for line in lines)
    assert spelled == [("a", "p", "01"), ("a", "q", "01"), ("b", "p", "1.0"), ("b", "q", "1.0")]
