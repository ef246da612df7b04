"""Tells sKWRL from KWRL. KiWi's reasoner and the thesis on KWRL both end the names of their files with .kwrl."""

import re
from pathlib import Path

from smw_gardener.model.errors import RuleError
from smw_gardener.syntax.files import read_text

_SKWRL_START = re.compile(
    r"""
    (?: \s | \#[^\n]* | /\*.*?\*/ )*+
    (?: /\*                                                   # a comment that is not closed
      | (?i: @prefix | @base | prefix \s+ \S*: \s* < )
      | (?: \w[\w'.-]* \s* : \s* )?                           # the rule's name
        (?: \{
          | \( [(\s]*+ (?: [^\s()'"‘“]+ \s+ ){0,2} (?: \$\w | <?\w+:// )  # a triple with a $variable or an address
        )
    )
    """,
    re.X | re.S,
)
_SKWRL_WORD = re.compile(r"\$\w|@prefix|/\*|\{")


def is_skwrl(text: str) -> bool:
    """Whether the first statement is one of sKWRL. No KWRL program can start in such a way."""
    return bool(_SKWRL_START.match(text))


def notation_of(path: Path) -> str:
    """Returns the ending that stands for the file's notation: its own, or .skwrl for a .kwrl file that holds sKWRL.

    Raises InputError if a .kwrl file cannot be read.
    """
    ending = path.suffix.lower()
    return ".skwrl" if ending == ".kwrl" and is_skwrl(read_text(path)) else ending


def with_hint_at_skwrl(error: RuleError) -> RuleError:
    """Adds to an error in a KWRL file that the text at fault is sKWRL, if it looks so."""
    if _SKWRL_WORD.match(error.text_at_caret):
        hint = "The file starts as KWRL, where a variable is ?x and a comment starts with #. sKWRL needs its own file."
        error.args = (f"{error}\n{hint}",)
    return error
