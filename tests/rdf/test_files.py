"""RDF files as people save them, and the reason command."""

import gzip
import random
import socket
import unicodedata
from contextlib import suppress

import pytest

from rdf.graphs import HEADER, command, saved
from smw_gardener.model.errors import InputError
from smw_gardener.rdf.graph import Graph

TURTLE = HEADER + ':café a :Place ; :name """a "b"\nc""" .\n'
ROOT = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://example.org/">{}</rdf:RDF>'
XML = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE rdf:RDF[ <!ENTITY host 'http://example.org'> <!ENTITY e "&host;/"> <!ENTITY b '"b"'> ]>
""" + ROOT.format('<e:Place rdf:about="&e;café"><!-- &e; --><e:name>a &b;\nc</e:name></e:Place>')


def read(folder, data, name="file.owl"):
    (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return set(Graph([folder / name]))


@pytest.mark.parametrize("text", [TURTLE, XML])
@pytest.mark.parametrize(
    "save",
    [
        str.encode,
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.replace("\n", "\r\n"),
        lambda text: unicodedata.normalize("NFD", text),
        lambda text: "\n\n" + text,
        lambda text: gzip.compress(text.encode()),
    ],
)
def test_variants_read_alike(tmp_path, text, save):
    assert read(tmp_path, save(text)) == read(tmp_path, TURTLE, "clean.ttl")


def test_xml_may_declare_another_encoding(tmp_path):
    assert read(tmp_path, XML.replace("UTF-8", "ISO-8859-1").encode("latin-1")) == read(tmp_path, TURTLE)


LAUGHS = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (TURTLE.encode("cp1252"), "file.owl:6: .*Save it as UTF-8"),
        (HEADER + ":a :p “b” .", "(?s)file.owl:6: .*straight quotes"),
        (XML[:-30], "cut off"),
        (f'<!DOCTYPE r [<!ENTITY e0 "ha">{LAUGHS}]>' + ROOT.format("&e9;"), "stands for more than"),
        (f'<!DOCTYPE r [<!ENTITY e "{"a" * 9000}">]>' + ROOT.format("&e;" * 9000), "times larger"),
        ('<!DOCTYPE r [<!ENTITY e SYSTEM "other.xml">]>' + ROOT.format("&e;"), "never opened"),
        ('<!DOCTYPE r [<!ENTITY a "&a;">]>' + ROOT.format("&a;"), "before that is declared"),
        ('<Ontology xmlns="http://www.w3.org/2002/07/owl#"/>', "OWL/XML"),
        ("Prefix(:=<http://example.org/>)\nOntology()", "syntax other than RDF"),
        (HEADER + ":a :p " + "<<( :a :p " * 50_000, "RDF 1.2"),
        (gzip.compress(TURTLE.encode())[:-9], "cannot read it"),
    ],
    ids=lambda value: "" if len(value) > 40 else None,
)
def test_a_refusal_names_the_cause(tmp_path, data, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, data)


def test_damaged_files_are_read_or_refused(tmp_path):
    rng, read_ones = random.Random(6), 0
    for _ in range(1500):
        data = bytearray(rng.choice([TURTLE, XML]).encode())
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data))
            data[at : at + rng.randint(0, 3)] = rng.choice(
                [b"", b"<", b"&", b'"', b"\\", b" ", b"\xff", b"\0", b"#", b"a"]
            )
        with suppress(InputError):
            read_ones += bool(read(tmp_path, bytes(data)))
    assert 50 < read_ones < 1400


def test_no_url_is_opened(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/other"
        ontology = saved(tmp_path, f"<> a owl:Ontology ; owl:imports <{url}> .")
        with_dtd = saved(tmp_path, f'<!DOCTYPE r SYSTEM "{url}">' + ROOT.format(""), ".rdf", "")
        result = command("reason", ontology, with_dtd, "--json")
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert result.exit_code == 0
    assert f"<{url}> is not followed" in result.document["problems"][-1]["message"]


@pytest.mark.parametrize("suffix", [".nt", ".ttl", ".rdf"])
def test_the_closure_can_be_read_again(tmp_path, suffix):
    source = saved(tmp_path, ':p rdfs:range :C ; owl:inverseOf :q . :a :p [] , "x\\"\\n"@en , 1 .')
    output = tmp_path / f"out{suffix}"
    first = command("reason", source, "--output", output, "--json").document["stats"]
    again = command("reason", output, "--json").document["stats"]
    assert again == {"asserted": first["asserted"] + first["inferred"], "inferred": 0}


def test_files_share_no_blank_nodes(tmp_path):
    files = [saved(tmp_path, f"_:x :p :{name} .") for name in "ab"]
    lines = command("reason", *files, "--profile", "none").stdout.splitlines()
    assert len({line.split()[0] for line in lines}) == len(lines) == 2


def test_an_inconsistent_graph_gets_its_closure_and_a_proof(tmp_path):
    source = saved(tmp_path, ":A owl:disjointWith :B . :p rdfs:domain :B . :a a :A ; :p :b .")
    result = command("reason", source, "--output", tmp_path / "out.nt", "--json")
    [violation] = result.document["violations"]
    inferred = violation["proofs"][0]["premises"][2]
    assert (result.exit_code, violation["constraint"], inferred["fact"]) == (1, "cax-dw", ":a rdf:type :B")
    assert inferred["proofs"][0]["rule"] == "prp-dom"
    assert {node["fact"] for node in inferred["proofs"][0]["premises"]} == {":p rdfs:domain :B", ":a :p :b"}
    assert "<http://example.org/B> ." in (tmp_path / "out.nt").read_text()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--profile", "dl"], "owl2rl, rdfs or none"),
        (["--output", "out.txt"], "tells no RDF syntax"),
        (["--rules", "rules.yaml"], "sKWRL"),
        (["--rules", "missing.skwrl"], "cannot read"),
        (["--max-facts", "3"], "max_facts"),
    ],
)
def test_bad_arguments(tmp_path, options, words):
    result = command("reason", saved(tmp_path, ":a :p :b ."), *options)
    assert (result.exit_code, words in result.stderr) == (2, True)


def test_an_empty_file_is_pointed_out(tmp_path):
    empty, full = saved(tmp_path, ""), saved(tmp_path, ":a :p :b .")
    for words in (("reason", full, empty), ("entails", full, empty)):
        [problem] = command(*words, "--json").document["problems"]
        assert (problem["source"], "no triples" in problem["message"]) == (str(empty), True)


def test_an_input_is_never_overwritten(tmp_path):
    source = saved(tmp_path, ":a :p :b .")
    assert command("reason", source, "--output", source).exit_code == 2
    assert source.read_text().endswith(":a :p :b .")
