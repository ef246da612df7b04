"""An RDF file as a list of its terms, and its triples as positions in that list."""

import io
import re
from array import array
from collections import defaultdict
from collections.abc import Iterable
from itertools import chain, count, repeat
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import RdfFormat, parse, serialize

from smw_gardener.rdf.reading import read_rdf, utf8_content

_PLAIN_START = re.compile(rb"(<[^<>\s]*>|_:\S+) <")
_END = " .\n"
_BEFORE_OBJECT = "<a:s> <a:p> "


class NumberedFile(NamedTuple):
    terms: list[str]
    """In N-Triples, in the order in which they first occur. One may stand here more than once."""
    numbers: "array[int]"
    """Subject, predicate and object of one triple after another."""
    prefixes: dict[str, str]


def read_numbered(path: Path, base: str) -> NumberedFile:
    """Reads an RDF file. Raises InputError."""
    data = utf8_content(path)
    if plain := _read_plain(data):
        return plain
    lines, prefixes = read_rdf(path, base, data)
    return _numbered(lines)._replace(prefixes=prefixes)


def _numbered(lines: Iterable[str]) -> NumberedFile:
    numbers = defaultdict[str, int](count().__next__)
    terms = chain.from_iterable(map(str.split, lines, repeat(" "), repeat(2)))
    triples = array("I", map(numbers.__getitem__, terms))
    return NumberedFile(list(numbers), triples, {})


def _read_plain(data: bytes) -> NumberedFile | None:
    """Reads N-Triples that have one space between terms, as large dumps do. Returns None for anything else.

    This is the quick way, since the parser sees each term only once.
    """
    size = data.count(b"\n")
    if not _PLAIN_START.match(data) or not data.endswith(b"\n") or data.count(_END.encode()) != size:
        return None
    pieces, numbers, _ = _numbered(io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="\n"))
    terms = [piece.removesuffix(_END) for piece in pieces]
    if len(numbers) != 3 * size or any("<<" in term for term in terms):
        return None
    try:
        respelled = _respelled(list(dict.fromkeys(terms)))
    except (SyntaxError, ValueError):
        return None
    subjects, predicates = ({terms[number][0] for number in set(numbers[start::3])} for start in (0, 1))
    if '"' in subjects or predicates != {"<"} or any(term[0] != '"' for term in respelled):
        return None
    return NumberedFile([respelled.get(term, term) for term in terms], numbers, {})


def _respelled(terms: list[str]) -> dict[str, str]:
    """Finds the terms that the parser spells in another way. Raises SyntaxError or ValueError if one is no term."""
    parser = parse(_BEFORE_OBJECT + (_END + _BEFORE_OBJECT).join(terms) + _END, RdfFormat.N_TRIPLES)
    text = (serialize(parser, format=RdfFormat.N_TRIPLES) or b"").decode()
    spellings = text.removeprefix(_BEFORE_OBJECT).removesuffix(_END).split(_END + _BEFORE_OBJECT)
    return {term: spelling for term, spelling in zip(terms, spellings, strict=True) if term != spelling}
