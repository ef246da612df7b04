"""RDF/XML output is well-formed, and holds every triple that it does not report as left out."""

import json
import random
import re
from xml.etree import ElementTree

import pyoxigraph
import pytest

from gardening import ExportBot
from rdf.graphs import command, saved

PIECES = [
    *"a <>&\"'\t\n\r\x00\x01\x0b\x1b\x7f\x85\u2028\ufffd\ufffe\uffff\U0001f600", "]]>", "<!--", "&amp;", "<b>", "\r\n",
]  # fmt: skip
NOT_IN_XML = re.compile("[\x00\x01\x0b\x1b\ufffe\uffff]")


def values(path):
    """Reads the text of each property by the name of its subject, with an XML parser."""
    return {node.items()[0][1]: node[0].text or "" for node in ElementTree.parse(path).getroot()}


def test_any_literal_is_written_exactly_or_reported(tmp_path):
    rng, texts, lines = random.Random(17), {}, []
    for number in range(600):
        text = texts[f"http://example.org/s{number}"] = "".join(rng.choices(PIECES, k=rng.randint(0, 4)))
        mark = rng.choice(["", "@en-GB", "^^rdf:XMLLiteral", "^^xsd:int", "^^<http://example.org/t?a&b='c'>"])
        lines.append(f":s{number} :p {json.dumps(text, ensure_ascii=False)}{mark} .")
    target = tmp_path / "out.rdf"
    result = command("reason", saved(tmp_path, "\n".join(lines)), "--profile", "none", "--output", target, "--json")
    kept = {subject: text for subject, text in texts.items() if not NOT_IN_XML.search(text)}
    assert values(target) == kept
    assert 200 < len(kept) < 500
    assert f"It lacks {600 - len(kept)} triples" in result.document["problems"][-1]["message"]


def test_any_text_of_a_wiki_leaves_its_export_well_formed(tmp_path):
    rng = random.Random(17)
    pieces = [piece for piece in PIECES if not NOT_IN_XML.search(piece)] + ["&#1;", "&#xFFFE;", "&#13;"]
    pages = {f"P{n}": "{{#set:Note=" + "".join(rng.choices(pieces, k=4)) + "}} [[Size m²::1]]" for n in range(60)}
    pages |= {"Property:Note": "[[Has type::Text]]", "Box": "[[Category:2²]] [[Note::plain]]"}
    rules = saved(tmp_path, r'{ ?x property:Note "plain" } => { ?x property:Motto "a\u0001"@en , "b"@en } .', ".skwrl")
    result = ExportBot(tmp_path, pages).json("export", "--output", tmp_path / "wiki.rdf", "--rules", rules)
    for part, name in (("asserted", "wiki.rdf"), ("inferred", "wiki.inferred.rdf")):
        assert sum(map(len, ElementTree.parse(tmp_path / name).getroot())) == result["stats"][part] > 0
    assert any("U+0001" in problem["message"] for problem in result["problems"])


def test_the_file_reads_back_as_the_same_graph(tmp_path):
    text = """@prefix xml: <http://example.org/x#> . @prefix é: <http://example.org/é/> .
        :a a <http://example.org/1> ; <http://example.org/a%20b> [ xml:p "x"@de , 1.5 ] ; é:ü <urn:a?b&c> ."""
    source, target = saved(tmp_path, text), tmp_path / "out.rdf"
    assert command("reason", source, "--profile", "none", "--output", target, "--json").document["problems"] == []
    ElementTree.parse(target)
    graphs = [pyoxigraph.Dataset(pyoxigraph.parse(path=path)) for path in (source, target)]
    for graph in graphs:
        graph.canonicalize(pyoxigraph.CanonicalizationAlgorithm.UNSTABLE)
    assert graphs[0] == graphs[1]


@pytest.mark.parametrize(
    "name", ["<http://example.org/1>", "<http://example.org/>", "rdf:li", "<http://example.org/€>"]
)
def test_a_property_that_is_no_xml_name_is_reported(tmp_path, name):
    source, target = saved(tmp_path, f':a {name} "x" . :b :p "y" .'), tmp_path / "out.rdf"
    result = command("reason", source, "--profile", "none", "--output", target)
    assert values(target) == {"http://example.org/b": "y"}
    assert "cannot be the name of an XML element" in " ".join(result.stdout.split())
