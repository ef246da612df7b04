"""Text files as people save them. The config and all rule files are decoded here."""

import codecs
import re
import unicodedata
from pathlib import Path

from smw_gardener.model.errors import InputError

MAX_BYTES = 10_000_000
# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path, max_bytes: int = MAX_BYTES) -> str:
    """Reads a text file, with composed accents and plain newlines. Raises InputError."""
    try:
        with path.open("rb") as file:
            data = file.read(max_bytes + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror}. Check the path.") from None
    if len(data) > max_bytes:
        raise InputError(f"{path}: it is larger than {max_bytes // 1_000_000} MB. Split it into several files.")
    return decoded(data, str(path))


def decoded(data: bytes, source: str) -> str:
    """Decodes UTF-8, UTF-16 or UTF-32. Raises InputError."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        fault = f"the byte 0x{data[error.start]:02X} is not {encoding.upper()}, so the file has another encoding"
        raise InputError(f"{source}:{line}: {fault}. Save it as UTF-8.") from None
    return unicodedata.normalize("NFC", re.sub(r"\r\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a\x00")))


def _unmarked(data: bytes) -> str:
    """Tells the encoding of a file that has no byte order mark.

    Every format here starts with an ASCII character, so a zero byte beside it gives UTF-16 away.
    """
    if len(data) < 2 or data[:2].count(0) != 1:
        return "utf-8"
    return "utf-16-le" if data[0] else "utf-16-be"
