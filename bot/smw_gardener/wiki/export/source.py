"""Reading a MediaWiki XML export as a stream."""

import codecs
import re
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from smw_gardener.model.errors import InputError
from smw_gardener.wiki.export import packing

MAX_CHARACTERS = 64_000_000
"""In one revision or upload. MediaWiki's own limit for a page is 2 MB."""
MAX_ELEMENTS = 20_000
"""In one revision, or in the head of the export."""
MAX_TAG = 1_000_000
"""Characters in one tag or XML comment."""
MAX_NESTING = 20

_CHUNK = 1 << 16
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"), (b"<\0", "utf-16-le"), (b"\0<", "utf-16-be"),
)  # fmt: skip
_REMEDY = "Make a new export with Special:Export or dumpBackup."


class Source(NamedTuple):
    """One export: a file, or a member of a zip archive."""

    path: Path
    member: str = ""

    def __str__(self) -> str:
        return f"{self.path}/{self.member}" if self.member else str(self.path)


def sources(path: Path) -> list[Source]:
    """The exports that a file holds."""
    with _read_errors(Source(path)):
        return [Source(path, member) for member in packing.members(path)]


def elements(source: Source) -> Generator[tuple[str, Element], None, None]:
    """The root (bare), what is in it, and what is in each page, each with the tag of its parent.

    A page comes after its contents, and is empty. Raises InputError, at the latest in place of the last element.
    """
    reader = _Reader(source)
    try:
        with _read_errors(source):
            for chunk in _chunks(source):
                yield from reader.feed(chunk)
            yield from reader.feed("", last=True)
    except expat.ExpatError as error:
        if not reader.started:
            raise InputError(f"{source} is not a MediaWiki XML export. {_REMEDY}") from None
        fault = "is cut off" if reader.at_end else f"is not well-formed XML ({expat.ErrorString(error.code)})"
        raise InputError(f"{source}:{error.lineno}: the export {fault}. {_REMEDY}") from None


@contextmanager
def _read_errors(source: Source) -> Iterator[None]:
    try:
        yield
    except (UnicodeError, LookupError):
        raise InputError(f"{source} is cut off, or is not in the encoding that it names. Save it as UTF-8.") from None
    except (*packing.DAMAGE, NotImplementedError):
        raise InputError(f"{source}: the compressed export is cut off or damaged. {_REMEDY}") from None
    except OSError as error:
        raise InputError(f"{source} cannot be read: {error.strerror or error}. Check the file and its name.") from None


def _chunks(source: Source) -> Iterator[str]:
    """The text. Its encoding is told from the content."""
    with packing.unpacked(*source) as data:
        chunk = data.read(_CHUNK)
        if kind := packing.unread_archive(chunk):
            raise InputError(f"{source} is packed as {kind}. Unpack it, and name the XML file.")
        decoder = codecs.getincrementaldecoder(_encoding(chunk))()
        yield decoder.decode(chunk).lstrip("\ufeff \t\r\n")
        while chunk := data.read(_CHUNK):
            yield decoder.decode(chunk)
        yield decoder.decode(b"", final=True)


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']((?:iso-|windows-|latin|cp)[\w-]+)""", start, re.I)
    return declared[1].decode() if declared else "utf-8"


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.started = self.at_end = False
        self._open: list[str] = []
        self._builder: TreeBuilder | None = None
        self._builder_depth = self._size = self._elements = self._unparsed = 0
        self._ready: list[tuple[str, Element]] = []
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._data
        self._parser.StartDoctypeDeclHandler = self._doctype

    def feed(self, text: str, *, last: bool = False) -> list[tuple[str, Element]]:
        self.at_end = last
        self._size += len(text)
        if self._size > MAX_CHARACTERS:
            raise self._refusal(f"one revision has more than {MAX_CHARACTERS:,} characters")
        position = self._parser.CurrentByteIndex
        self._parser.Parse(text, last)
        self._unparsed = self._unparsed + len(text) if self._parser.CurrentByteIndex == position else 0
        if self._unparsed > MAX_TAG:
            raise self._refusal(f"one tag or comment has more than {MAX_TAG:,} characters")
        ready, self._ready = self._ready, []
        return ready

    def _doctype(self, *_: object) -> None:
        raise self._refusal("a MediaWiki export has no DOCTYPE, and the entities of one are not read")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if not self.started:
            if tag != "mediawiki":
                raise self._refusal(f"this is not a MediaWiki XML export, for it starts with <{tag}>")
            self.started = True
            self._ready.append(("", Element(tag, attributes)))
        elif not self._builder and (tag != "page" or len(self._open) > 1):
            self._builder, self._builder_depth = TreeBuilder(), len(self._open)
        if self._builder:
            self._builder.start(tag, attributes)
        self._open.append(tag)
        self._elements += 1
        if self._elements > MAX_ELEMENTS:
            raise self._refusal(f"one revision has more than {MAX_ELEMENTS:,} elements")
        if len(self._open) > MAX_NESTING:
            raise self._refusal(f"elements nest more than {MAX_NESTING} deep")

    def _data(self, text: str) -> None:
        if self._builder:
            self._builder.data(text)

    def _end(self, tag: str) -> None:
        self._open.pop()
        element = self._builder.end(tag) if self._builder else Element(tag)
        if self._open and (not self._builder or len(self._open) == self._builder_depth):
            self._ready.append((self._open[-1], element))
            self._builder, self._size, self._elements = None, 0, 0

    def _refusal(self, fault: str) -> InputError:
        return InputError(f"{self.source}:{self._parser.CurrentLineNumber}: {fault}. {_REMEDY}")
