"""Takes one page from an export without parsing the others."""

import mmap
import tempfile
from contextlib import closing, suppress
from pathlib import Path

from smw_gardener.model.errors import InputError
from smw_gardener.model.values import Page
from smw_gardener.wiki.export.spool import Spool
from smw_gardener.wiki.protocol import Document

_ESCAPES = str.maketrans({"&": "&amp;", '"': "&quot;"})
_MAX_BYTES = 10_000_000


def search(path: Path, page: Page, title: str) -> Document | None:
    """Finds the page only in a file that is written as MediaWiki writes it, and not packed.

    The file may hold the page a second time, so the caller must check that this is the revision that it wants.
    """
    with suppress(OSError, ValueError, InputError), tempfile.TemporaryDirectory() as folder:
        if excerpt := _excerpt(path, title):
            (small := Path(folder, "excerpt.xml")).write_bytes(excerpt)
            with closing(Spool(small)) as spool:
                return spool.document(page)
    return None


def _excerpt(path: Path, title: str) -> bytes:
    """Gives an export with the file's head and the first page of that title, or nothing."""
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        if (found := data.find(f"<title>{title.translate(_ESCAPES)}</title>".encode())) < 0:
            return b""
        first, start, end = data.find(b"<page>"), data.rfind(b"<page>", 0, found), data.find(b"</page>", found)
        if min(start, end) < 0 or first + end - start > _MAX_BYTES:
            return b""
        return data[:first] + data[start:end] + b"</page></mediawiki>"
