"""The bot's section of a report page, and how it is told from what people have written there.

Each of the bot's lines ends in a checksum. So a line that someone has added or changed within the section is known for
a person's, with no state and no history, and is moved to just below the section.
"""

import zlib
from collections.abc import Iterable

from smw_gardener.model.site import BadValue

BEGIN = "<!-- gardener-report:begin. A bot keeps this section; write above or below it. -->"
END = "<!-- gardener-report:end -->"
_MARK = len("<!--000000-->")


def section(lines: Iterable[str]) -> str:
    return "\n".join([BEGIN, *map(_signed, lines), END])


def with_section(text: str, lines: Iterable[str]) -> str:
    """Puts these lines in the page's section. A page that has no section is left as it is. Raises BadValue."""
    before, begin, rest = text.partition(BEGIN)
    inner, end, after = rest.partition(END)
    marks = text.count("<!-- gardener-report:")
    if not marks:
        return text
    if not (begin and end) or marks != 2:
        raise BadValue("a marker of the bot's section is missing, changed or doubled; restore it from the history")
    kept = "\n".join(line for line in inner.split("\n") if line != _signed(line[:-_MARK])).strip("\n")
    if not kept.strip():
        return before + section(lines) + after
    if after[:1] not in ("", "\n"):
        kept += "\n"
    return f"{before}{section(lines)}\n{kept}{after}"


def _signed(line: str) -> str:
    return f"{line}<!--{zlib.crc32(line.encode(errors='replace')) & 0xFFFFFF:06x}-->"
