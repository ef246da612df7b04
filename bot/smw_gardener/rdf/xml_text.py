"""RDF/XML made safe for the parser: checked to be whole, and with the entities of its DOCTYPE filled in."""

import re
from collections import Counter
from xml.parsers import expat

from smw_gardener.model.errors import InputError

MAX_ENTITY = 10_000
"""Bytes that one entity may stand for."""
MAX_GROWTH = 20
"""How many times larger its entities may make a file."""

_PREDEFINED = {b"amp", b"lt", b"gt", b"quot", b"apos"}
_REFERENCE = re.compile(rb"&([^\s&;#<>]+);")
_REFERENCE_OR_VERBATIM = re.compile(rb"<!\[CDATA\[.*?\]\]>|<!--.*?-->|&([^\s&;#<>]+);", re.S)


def plain_xml(data: bytes, source: str) -> bytes:
    """Returns the root element of UTF-8 `data`, with its entities filled in. Raises InputError.

    Nothing outside the file is ever read.
    """
    document = _Document(data, source)
    body = data[document.start :]
    if not document.entities:
        return body
    return _REFERENCE_OR_VERBATIM.sub(lambda found: document.entities.get(found[1], found[0]), body)


class _Document:
    def __init__(self, data: bytes, source: str) -> None:
        self._data, self._source = data, source
        self.entities: dict[bytes, bytes] = {}
        self.start = self._size = 0
        self._uses: Counter[bytes] = Counter()
        self._parser = expat.ParserCreate("utf-8")
        self._parser.EntityDeclHandler = self._declare
        self._parser.StartElementHandler = self._root
        try:
            self._parser.Parse(data, True)
        except expat.ExpatError as error:
            fault = expat.ErrorString(error.code)
            fault = "it is cut off" if fault.startswith(("no element", "unclosed")) else fault
            raise InputError(f"{source}:{error.lineno}: this is not well-formed XML: {fault}. Mend the file.") from None

    def _declare(self, name: str, is_parameter: bool, text: str | None, *_: object) -> None:
        if is_parameter or text is None:
            raise self._refusal(f'the entity "{name}" is not plain text, and other files are never opened')
        value = text.encode()
        inner = [reference for reference in _REFERENCE.findall(value) if reference not in _PREDEFINED]
        if unknown := [reference for reference in inner if reference not in self.entities]:
            raise self._refusal(f'the entity "{name}" uses "{unknown[0].decode()}" before that is declared')
        size = len(value) + sum(len(self.entities[reference]) for reference in inner)
        if size > MAX_ENTITY:
            raise self._refusal(f'the entity "{name}" stands for more than {MAX_ENTITY:,} characters')
        self._uses = self._uses or Counter(_REFERENCE.findall(self._data))
        self._size += size * self._uses[name.encode()]
        if self._size > 1_000_000 + MAX_GROWTH * len(self._data):
            raise self._refusal(f"its entities would make it more than {MAX_GROWTH} times larger")
        if b"<" not in value:
            value = value.replace(b'"', b"&quot;").replace(b"'", b"&apos;")
        self.entities[name.encode()] = _REFERENCE.sub(lambda found: self.entities.get(found[1], found[0]), value)

    def _root(self, tag: str, _: object) -> None:
        self.start, self._parser.StartElementHandler = self._parser.CurrentByteIndex, None
        if tag == "Ontology":
            raise InputError(f"{self._source}: this is OWL/XML. Save the ontology as RDF/XML or Turtle.")
        if tag in ("html", "mediawiki"):
            what = "a web page" if tag == "html" else "a MediaWiki export"
            raise InputError(f"{self._source}: this is {what}, not RDF. Give a file in Turtle, N-Triples or RDF/XML.")

    def _refusal(self, fault: str) -> InputError:
        return InputError(f"{self._source}:{self._parser.CurrentLineNumber}: {fault}. Write its text out in place.")
