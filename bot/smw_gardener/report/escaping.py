"""Makes text safe to print. All that goes to a terminal or into a CSV passes through here."""

import re

_CONTROLS = r"\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029"
_DIRECTION_MARKS = r"\u061c\u200e\u200f\u202a-\u202e\u2066-\u206f"
_UNSAFE = re.compile(f"[{_CONTROLS}{_DIRECTION_MARKS}]")


def printable(text: str) -> str:
    r"""Spells out the characters that could drive a terminal or reorder a line. Tabs and line feeds stay.

    They are spelled as in `\u202e`, which JSON and Turtle read back as the character itself.
    """
    return _UNSAFE.sub(lambda character: f"\\u{ord(character[0]):04x}", text)
