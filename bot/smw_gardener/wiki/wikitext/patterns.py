"""Regular expressions as PHP writes them, such as `/a+/i`. None means that the result is not known."""

import re

import regex

from smw_gardener.wiki.wikitext.tree import Unreadable

_WRITTEN = re.compile(r"([/|%])(.*)\1([imsSuUx]*)")
_FLAGS = {"i": regex.IGNORECASE, "m": regex.MULTILINE, "s": regex.DOTALL, "x": regex.VERBOSE}
_SECONDS = 1


def is_pattern(text: str) -> bool:
    return bool(_WRITTEN.fullmatch(text))


def matches(pattern: str, text: str) -> bool | None:
    found = _spans(pattern, text)
    return None if found is None else bool(found)


def split(pattern: str, text: str) -> list[str] | None:
    """The pieces between the matches. As in PHP, groups are not among them."""
    if (spans := _spans(pattern, text)) is None:
        return None
    starts = [0, *(end for _, end in spans)]
    ends = [*(start for start, _ in spans), len(text)]
    return [text[start:end] for start, end in zip(starts, ends, strict=True)]


def _spans(pattern: str, text: str) -> list[tuple[int, int]] | None:
    written = _WRITTEN.fullmatch(pattern)
    # Without the flag u, PHP matches bytes.
    if not written or "U" in written[3] or not ("u" in written[3] or pattern.isascii()):
        return None
    flags = regex.UNICODE if "u" in written[3] else regex.ASCII
    for letter in written[3]:
        flags |= _FLAGS.get(letter, 0)
    if re.search(r"\{[0-9,]*[0-9]{3}", written[2]):  # large repeat counts take long to compile
        return None
    try:
        return [found.span() for found in regex.finditer(written[2], text, flags, timeout=_SECONDS)]
    except (regex.error, ValueError, RecursionError):
        return None
    except TimeoutError:
        raise Unreadable("a regular expression in it takes too long") from None
