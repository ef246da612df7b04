"""Datatypes under --profile rdfs."""

import random
import struct
from fractions import Fraction

import pytest

from rdf.graphs import broken_rules, command, entails, saved
from smw_gardener.model.rdf_names import XSD
from smw_gardener.model.values import Literal
from smw_gardener.rdf.datatypes import rdf11_value_of


def same(folder, one, other, profile="rdfs"):
    return entails(folder, f":a :p {one} .", f":a :p {other} .", profile)


@pytest.mark.parametrize(
    "literal",
    [
        '" 7"^^xsd:int', r'"7\n"^^xsd:decimal', '"1e3 "^^xsd:double', '" true"^^xsd:boolean', '"2020 "^^xsd:gYear',
        '"QUJD  REVG"^^xsd:base64Binary', '"seven"^^xsd:integer', '"300"^^xsd:byte', '"<b>"^^rdf:XMLLiteral',
        r'"a\u0000"', r'"a\uFFFE"@en', '"Infinity"^^xsd:float',
    ],
)  # fmt: skip
def test_an_ill_typed_literal_is_an_inconsistency(tmp_path, literal):
    assert broken_rules(tmp_path, f":a :p {literal} .", "rdfs") == {"ill-typed"}


def test_well_typed_and_unknown_literals_are_none(tmp_path):
    literals = '" a ", " a "@en, "QUJD REVG"^^xsd:base64Binary, "1e999"^^xsd:float, ":%"^^xsd:anyURI, " 7"^^:inch'
    assert not broken_rules(tmp_path, f":a :p {literals} .", "rdfs")


def test_white_space_counts_in_rdfs_and_not_in_owl(tmp_path):
    assert not same(tmp_path, '"7"^^xsd:int', '" 7 "^^xsd:int')
    assert same(tmp_path, '"7"^^xsd:int', '" 7 "^^xsd:int', "owl2rl")
    rules = "{ ?x :p ?n . ?n > 1 } => { ?x a :Big } ."
    assert not entails(tmp_path, ':a :p " 7"^^xsd:int .', ":a a :Big .", "rdfs", rules)


@pytest.mark.parametrize(
    ("one", "other", "name", "expected"),
    [
        ("1e39", "INF", "float", True),
        ("-2e500", "-3e999999999999999999999", "double", True),
        ("1e500", "-1e500", "double", False),
        ("1e39", "INF", "double", False),
        ("1e-60", "0", "float", True),
        ("-1e-500", "-0", "double", True),
        ("-1e-500", "0", "double", False),
    ],
)
def test_a_float_out_of_range_is_infinite_or_zero(tmp_path, one, other, name, expected):
    assert same(tmp_path, f'"{one}"^^xsd:{name}', f'"{other}"^^xsd:{name}') == expected


def test_a_float_is_the_nearest_one_also_right_beside_the_middle():
    rng = random.Random(17)
    for _ in range(300):
        bits = rng.randrange(1, 0x7F7FFFFF)
        low, high = (struct.unpack("<f", struct.pack("<I", n))[0] for n in (bits, bits + 1))
        middle = int((Fraction(low) + Fraction(high)) / 2 * 10**200)
        for digits, nearest in ((middle - 1, low), (middle, high if bits % 2 else low), (middle + 1, high)):
            assert float(rdf11_value_of(Literal(f"{digits}e-200", f"{XSD}float")).lexical) == nearest


def test_reason_shows_the_triple_with_the_literal(tmp_path):
    source = saved(tmp_path, ':a :p "x"^^xsd:int .')
    result = command("reason", source, "--profile", "rdfs", "--json")
    [violation] = result.document["violations"]
    assert (result.exit_code, violation["proofs"][0]["premises"][0]["fact"]) == (1, ':a :p "x"^^xsd:int')
    assert command("reason", source, "--json").exit_code == 0


@pytest.mark.parametrize(("names", "code"), [("none", 0), ("xsd:double, xsd:date", 0), (f"xsd:date,{XSD}integer", 1)])
def test_only_a_recognised_datatype_has_ill_typed_literals(tmp_path, names, code):
    source = saved(tmp_path, ':a :p "x"^^xsd:integer , "y" . :p rdfs:range xsd:boolean .')
    assert command("reason", source, "--profile", "rdfs", "--datatypes", names, "--json").exit_code == code


@pytest.mark.parametrize(("names", "code"), [("none", 1), ("xsd:byte", 0)])
def test_only_a_recognised_datatype_has_values(tmp_path, names, code):
    files = (saved(tmp_path, f':a :p "{text}"^^xsd:byte .') for text in ("01", "1"))
    assert command("entails", *files, "--profile", "rdfs", "--datatypes", names).exit_code == code


@pytest.mark.parametrize(
    ("options", "words"),
    [(["--datatypes", "none"], "goes with"), (["--profile", "rdfs", "--datatypes", "xsd:intger"], "xsd:integer")],
)
def test_a_bad_list_of_datatypes_is_refused(tmp_path, options, words):
    result = command("reason", saved(tmp_path, ""), *options)
    assert (result.exit_code, words in result.stderr) == (2, True)
