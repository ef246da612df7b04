"""Opening and writing exports that are compressed or in a zip archive."""

import bz2
import gzip
import lzma
import sys
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from io import BufferedIOBase, BufferedReader
from pathlib import Path
from typing import IO, TypeAlias, cast

from smw_gardener.model.errors import InputError

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

Stream: TypeAlias = IO[bytes] | BufferedIOBase

DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zstd.ZstdError, zipfile.BadZipFile)
"""What reading a packed file raises if it is cut off or damaged."""

_XML_SUFFIXES = (".xml", ".xml.gz", ".xml.bz2", ".xml.xz", ".xml.zst")
_ZSTD_STARTS = (b"\x28\xb5\x2f\xfd", b"\x50\x2a\x4d\x18")  # pzstd starts with the second
_LARGEST_WINDOW = zstd.DecompressionParameter.window_log_max.bounds()[1]  # archived wikis are packed with --long=31


def members(path: Path) -> list[str]:
    """The names of the exports in a zip archive, or one empty name for any other file."""
    if not path.is_file():
        return [""]
    with path.open("rb") as file:
        if file.read(2) != b"PK":
            return [""]
    with zipfile.ZipFile(path) as archive:
        files = [name for name in archive.namelist() if not name.endswith("/") and not _is_hidden(name)]
    names = files if len(files) == 1 else [name for name in files if name.lower().endswith(_XML_SUFFIXES)]
    if not names:
        raise InputError(f"{path} holds no .xml file. Name an archive that holds the export, or the export itself.")
    return sorted(names)


@contextmanager
def unpacked(path: Path, member: str) -> Iterator[Stream]:
    """The bytes of an export. How it is compressed is told from the content, not from the name."""
    with ExitStack() as stack:
        file = stack.enter_context(path.open("rb"))
        if member:
            archive = stack.enter_context(zipfile.ZipFile(file))
            try:
                file = cast("BufferedReader", stack.enter_context(archive.open(member)))
            except RuntimeError:
                fault = "has a password, or is packed in a way that is not read"
                raise InputError(f"{path} {fault}. Unpack it, and name the XML file.") from None
        stream = _decompressed(file)
        stack.callback(stream.close)
        yield stream


@contextmanager
def packed(file: IO[bytes], name: Path) -> Iterator[Stream]:
    """Compresses what is written to the file, if its name says so."""
    with ExitStack() as stack:
        match name.suffix.lower():
            case ".gz":
                yield stack.enter_context(gzip.GzipFile("", "wb", fileobj=file))
            case ".bz2":
                yield stack.enter_context(bz2.BZ2File(file, "wb"))
            case ".xz":
                yield stack.enter_context(lzma.LZMAFile(file, "wb"))
            case ".zst":
                yield stack.enter_context(zstd.ZstdFile(file, "wb"))
            case ".zip":
                archive = stack.enter_context(zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED))
                member = f"{name.stem.removesuffix('.xml')}.xml"
                yield stack.enter_context(archive.open(member, "w", force_zip64=True))
            case _:
                yield file


def unread_archive(start: bytes) -> str:
    """The kind of archive that starts with these bytes and has to be unpacked by hand, or ""."""
    if start[257:262] == b"ustar":
        return "tar"
    kinds = {b"7z\xbc\xaf": "7z", b"Rar!": "rar", b"PK\x03\x04": "zip"}
    return kinds.get(start[:4], "")


def _decompressed(file: BufferedReader) -> Stream:
    start = file.peek(4)[:4]
    if start.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=file)
    if start.startswith(b"BZh"):
        return bz2.BZ2File(file)
    if start == b"\xfd7zX":
        return lzma.LZMAFile(file)
    if start in _ZSTD_STARTS:
        return zstd.ZstdFile(file, options={zstd.DecompressionParameter.window_log_max: _LARGEST_WINDOW})
    return file


def _is_hidden(name: str) -> bool:
    """Whether it is a file that macOS or another system puts in an archive by itself."""
    return name.startswith("__MACOSX/") or name.rpartition("/")[2].startswith(".")
