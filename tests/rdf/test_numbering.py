"""The quick way to read N-Triples gives what the parser gives for the whole file."""

import pytest

from rdf.graphs import command
from smw_gardener.model.errors import InputError
from smw_gardener.rdf.graph import Graph

START = "<http://e.org/s> <http://e.org/p> _:b .\n"
LINES = [
    '_:b <a:p> "two  words . and more" .',
    '<a:s> <a:p> "\\u00e9"@EN .\n<a:s> <a:p> "e\u0301"@en .',
    '<a:s> <a:p> "x"^^<http://www.w3.org/2001/XMLSchema#string> .\n<a:s> <a:p> "x" .',
    '<a:s> <a:p> "<<" .',
    "<a:\\u0073> <a:p> <a:s> .",
    "<a:s> <a:p> _:b  .",
    "<a:s>  <a:p> <a:o> .",
    "<a:s>\t<a:p> <a:o> .",
    "<a:s> a <a:o> .",
    "<s> <p> <o> .",
    "<a:s> <a:p> 1 .",
    '<a:s> <a:p> "a" , "b" .',
    '<a:s> <a:p> "a" . <a:t> <a:p> "b" .',
    '<a:s> <a:p> "a" . # note .',
    "# <a:p> <a:o> .",
    '<a:s> <a:p> """one .\n<a:t> <a:p> two""" .',
    '"s" <a:p> <a:o> .',
    "<a:s> _:p <a:o> .",
    '<a:s> "p" <a:o> .',
    "<a:s>.# <a:p> <a:o> .",
    "<a:s> <a:p> .",
    "<a:s> <a:p> <a:o o> .",
    "<a:s> <a:p> <<( <a:s> <a:p> <a:o> )>> .",
]


def read(path, text):
    path.write_text(text, encoding="utf-8")
    try:
        graph = Graph([path])
    except InputError as error:
        return str(error)
    return graph.texts, graph.numbers


@pytest.mark.parametrize("line", LINES)
def test_a_file_reads_as_it_does_with_a_comment_at_its_end(tmp_path, line):
    path, text = tmp_path / "file.nt", f"{START}{line}\n{START}"
    assert read(path, text) == read(path, f"{text}# Only the parser can read this file\n")


def test_a_triple_that_is_stated_twice_is_written_once(tmp_path):
    one, other = '<a:s> <a:p> "1"^^<a:type> .\n', "<a:s> <a:p> <a:o> .\n"
    (path := tmp_path / "file.nt").write_text(one + other + one)
    assert command("reason", path, "--profile", "none").stdout == one + other
    assert command("reason", path, "--json").document["stats"]["asserted"] == 2
