"""RDF files as N-Triples. The syntax, the encoding and compression are told from the content, not from the name."""

import bz2
import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import Quad, RdfFormat, Triple, parse, serialize

from smw_gardener.model.errors import InputError
from smw_gardener.rdf.xml_text import plain_xml
from smw_gardener.syntax.files import decoded

MAX_BYTES = 1_000_000_000
SUFFIXES = (".ttl", ".nt", ".owl", ".rdf", ".rdfs", ".xml", ".n3", ".trig", ".nq")

_XML = re.compile(rb"\s*<(\?xml|!--|!DOCTYPE|[\w.-]+(:[\w.-]+)?\s|html>)", re.I)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']((?:iso-|windows-|latin|cp)[\w-]+)""", re.I)
_NAMESPACE = re.compile(rb"""xmlns:([\w.-]+)\s*=\s*["']([^"'<>]+)""")
_DEFAULT_NAMESPACE = re.compile(rb"""\sxmlns\s*=\s*["']([a-zA-Z]+:[^"'<>\s]+)""")
_IRI_WITH_GRAVE = re.compile(rb'(?:<|rdf:(?:about|resource)=")https?://[^\s<>"`]*+`[^\s<>"]*')
_OTHER_SYNTAX = re.compile(rb"\s*+(#.*+\s*+)*+((Prefix|Ontology)\s*[(:]|\{|\[\s*\{)")
# Triple terms nest, and deep ones overflow the parser's stack, so they must be found before it runs.
_TRIPLE_TERM = re.compile(
    rb"""(<<|\{\|)|<[^<>\s]*>|#[^\n]*|\\.|"{3}(?:\\.|[^\\])*?"{3}|'{3}(?:\\.|[^\\])*?'{3}|"(?:\\.|[^"\\\n])*+"?|"""
    rb"""'(?:\\.|[^'\\\n])*+'?""",
    re.S,
)


class RdfFile(NamedTuple):
    lines: list[str]
    """Each is `subject predicate object`, with single spaces between the three."""
    prefixes: dict[str, str]


def read_rdf(path: Path, base: str, data: bytes | None = None) -> RdfFile:
    """Reads an RDF file, whose `utf8_content` the caller may have already, as `data`. Raises InputError.

    The triples of all graphs of a dataset are taken together. No URL is ever opened.
    """
    data, prefixes = utf8_content(path) if data is None else data, {}
    if _XML.match(data):
        data, syntax = plain_xml(data.lstrip(), str(path)), RdfFormat.RDF_XML
        prefixes = {name.decode(): iri.decode() for name, iri in _NAMESPACE.findall(data[: data.find(b">")])}
    else:
        syntax = RdfFormat.N_QUADS if ".nq" in map(str.lower, path.suffixes) else RdfFormat.TRIG
        _check_no_triple_terms(data, path)
    if b"Created by Semantic MediaWiki" in data[-300:]:
        data = _mended(data)
    parser = parse(data, syntax, base_iri=base)
    may_have_graphs = syntax == RdfFormat.N_QUADS or (syntax == RdfFormat.TRIG and b"{" in data)
    triples: Iterable[Triple] | Iterable[Quad] = (quad.triple for quad in parser) if may_have_graphs else parser
    try:
        text = (serialize(triples, format=RdfFormat.N_TRIPLES) or b"").decode()
    except SyntaxError as error:
        raise _syntax_error(error, path, data, syntax) from None
    return RdfFile(text.split(" .\n")[:-1], prefixes or parser.prefixes)


def default_namespace(path: Path) -> str:
    """Returns the first default namespace (xmlns="…") near the start of an RDF/XML file, if it has one."""
    start = content(path, 100_000).removeprefix(codecs.BOM_UTF8)
    found = _DEFAULT_NAMESPACE.search(start) if _XML.match(start) else None
    return found[1].decode(errors="replace") if found else ""


def content(path: Path, size: int = MAX_BYTES + 1) -> bytes:
    """Reads the first bytes of a file, and unpacks gzip and bzip2."""
    try:
        with path.open("rb") as file:
            magic = file.peek(3)[:3]
            opener = gzip.open if magic.startswith(b"\x1f\x8b") else bz2.open if magic == b"BZh" else None
            stream, data = opener(file) if opener else file, io.BytesIO()
            while data.tell() < size and (chunk := stream.read(min(size, 1 << 20))):
                data.write(chunk)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(
            f"{path}: cannot read it: {getattr(error, 'strerror', '') or error}. Check the file."
        ) from None
    if data.tell() > MAX_BYTES:
        raise InputError(f"{path}: it is larger than {MAX_BYTES // 10**6:,} MB. Split it into several files.")
    return data.getvalue()


def utf8_content(path: Path) -> bytes:
    """Reads a file as UTF-8, with one way to end a line and one to write an accented letter."""
    data = content(path)
    if data.isascii() and b"\r" not in data and b"\0" not in data[:2] and data[-1:] not in (b"\0", b"\x1a"):
        return data
    if declared := _DECLARED.match(data):
        try:
            data = data.decode(declared[1].decode()).encode()
        except (UnicodeError, LookupError):
            raise InputError(f"{path}: it is not in the encoding that it names. Save it as UTF-8.") from None
    return decoded(data, str(path)).encode()


def _mended(data: bytes) -> bytes:
    """Mends two faults of SMW's export.

    It leaves ` in IRIs, where that is not allowed, and omits a full stop when it exports several pages as
    Turtle.
    """
    data = re.sub(rb"(<http://semantic-mediawiki.org/swivt/1.0> \])(?!\s*\.)", rb"\1 .", data, count=1)
    return _IRI_WITH_GRAVE.sub(lambda found: found[0].replace(b"`", b"%60"), data) if b"`" in data else data


def _check_no_triple_terms(data: bytes, path: Path) -> None:
    for found in _TRIPLE_TERM.finditer(data) if b"<<" in data or b"{|" in data else ():
        if found[1]:
            line = data.count(b"\n", 0, found.start()) + 1
            raise InputError(f"{path}:{line}: statements about triples (RDF 1.2) are not supported. Take them out.")


def _syntax_error(error: SyntaxError, path: Path, data: bytes, syntax: RdfFormat) -> InputError:
    if syntax == RdfFormat.RDF_XML:
        return InputError(f"{path}: this is not valid RDF/XML: {error.msg}. Mend the file.")
    if _OTHER_SYNTAX.match(data[:10_000]):
        return InputError(f"{path}: this is JSON-LD, or OWL in a syntax other than RDF. Save it as Turtle or RDF/XML.")
    number = error.lineno or 1
    line = b"".join(data.split(b"\n", number)[number - 1 : number]).decode(errors="replace").strip()
    fault = re.sub(r"^Parser error [^:]*: ", "", error.msg)[:300]
    remedy = "Use straight quotes." if re.search("[“”„‘’]", fault) else "Mend that line."
    remedy = "Use ordinary spaces." if "\xa0" in line or "\\u{a0}" in fault else remedy
    return InputError(f"{path}:{number}: this is not valid Turtle or N-Triples: {fault}.\n    {line[:200]}\n{remedy}")
