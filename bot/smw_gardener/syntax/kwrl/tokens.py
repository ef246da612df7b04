"""Splits a KWRL text into tokens."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from smw_gardener.model.errors import Origin, RuleError
from smw_gardener.model.safety import place_of

MAX_NESTING = 40
KEYS = ("tag", "stag", "triple", "ci", "ks", "author", "date", "agreements", "origin", "marker")
TERMS = ("variable", "name", "quoted", "text", "number")

_KEY = "|".join([*KEYS, "authors", "agreement"])
_SPELLINGS = {
    "authors": "author", "agreement": "agreements", "<>": "!=", "≠": "!=", "==": "=", "≤": "<=", "≥": ">=",
    "−": "-", "–": "-", "—": "-", "×": "*", "…": "...",
}  # fmt: skip
_WORDS = {"and", "or", "not", "where", "construct", "exists", "inconsistency"}
# The first three are how a scan of the thesis garbles variables and quotes. `scans.py` refuses those that may be slips.
_TOKEN = re.compile(
    r"""
      (?P<scanned_variable> (?:7\??|\?7) (?=[A-Za-z]) \w+ )
    | (?P<scanned_quoted> (?:[*°]|‘’) \w+:\w+ ’ | ’ [\d.-]+ [%"] (?=[),]) )
    | (?P<scanned_key> ci (?=’) )
    | (?P<space> \s+ | \#[^\n]* | [\u200b-\u200f\ufeff] )
    | (?P<arrow> [-–—−]{1,2} [ ]? > | → )
    | (?P<key> (?i:KEY) [ \t]* : )
    | (?P<variable> \? \w+ )
    | (?P<quoted> ['‘’‚] (?: \\. | [^'‘’\n\\] | ['’](?=\w) )*+ ['‘’] | \[\[ [^][\n]+ \]\] )
    | (?P<text> ["“”„] (?: \\. | [^"“”\n\\] )*+ ["“”] )
    | (?P<number> [0-9]+ (?:\.[0-9]+)? (?:[eE][-+]?[0-9]+)? (?!\w) )
    | (?P<name> (?<![\w'’"”]) : [^\W\d]\w* | [^\W\d]\w* (?: : [^\W\d]\w* )? )
    | (?P<placeholder> \[ (?:constructed|empty) \] )
    | (?P<symbol> \.\.\. | <> | <= | >= | != | == | [-+*/%<>=(),:≠≤≥−–—×…] )
    """.replace("KEY", _KEY),
    re.X,
)
_AMOUNT_WITH_UNIT = re.compile(r"[0-9][\w.]*")


class Token(NamedTuple):
    """One token.

    The `kind` of a symbol or a reserved word is that symbol or word. `text` has no quotes, colon or `?`.
    """

    kind: str
    text: str
    at: int
    end: int


class Source:
    """A text that starts at `origin`. `name` is that of the rule being read, if it has one."""

    def __init__(self, text: str, origin: Origin, name: str = "") -> None:
        self.text, self.origin, self.name = text, origin, name

    def place(self, at: int) -> Origin:
        return place_of(self.origin, self.text, at)

    def error(self, at: int, fault: str, remedy: str) -> RuleError:
        return RuleError(self.place(at), self.name, fault, remedy, self.text, at)


class Tokens:
    """The tokens of a text, and the parser's place among them."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.scan_errors: list[Token] = []
        self._all = [*self._split(), Token("end", "", len(source.text), len(source.text))]
        self._next = self._depth = 0

    def peek(self, ahead: int = 0) -> Token:
        return self._all[min(self._next + ahead, len(self._all) - 1)]

    @property
    def last(self) -> Token:
        return self._all[self._next - 1]

    def take(self, *kinds: str) -> Token | None:
        if self.peek().kind not in kinds:
            return None
        self._next += 1
        return self.last

    def expect(self, kinds: tuple[str, ...], what: str, remedy: str) -> Token:
        if token := self.take(*kinds):
            return token
        raise self.unexpected(what, remedy)

    def unexpected(self, what: str, remedy: str) -> RuleError:
        token = self.peek()
        typed = self.source.text[token.at : token.end][:40]
        found = "the text ends" if token.kind == "end" else f"there is {typed}"
        return self.source.error(token.at, f"{what} is expected here, but {found}.", remedy)

    def close(self, opening: Token) -> None:
        line = self.source.place(opening.at).line if self.peek().kind != ")" else None
        self.expect((")",), '")"', f'Close the "(" of line {line}, or add what is missing before this.')

    def is_on_same_line(self) -> bool:
        return "\n" not in self.source.text[self.last.end : self.peek().at]

    @contextmanager
    def nested(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise self.source.error(self.peek().at, f"it nests more than {MAX_NESTING} deep.", "Split the rule.")
        yield
        self._depth -= 1

    def _split(self) -> Iterator[Token]:
        text, at = self.source.text, 0
        while at < len(text):
            if not (found := _TOKEN.match(text, at)):
                raise self._stray(at)
            kind = str(found.lastgroup)
            if kind != "space":
                token = Token(*_meaning(kind, found[0]), at, found.end())
                if kind.startswith("scanned"):
                    self.scan_errors.append(token)
                yield token
            at = found.end()

    def _stray(self, at: int) -> RuleError:
        character = self.source.text[at]
        if character in "'‘’‚\"“”„":
            return self.source.error(at, "this quote is not closed on its line.", "Add the closing quote.")
        if amount := _AMOUNT_WITH_UNIT.match(self.source.text, at):
            remedy = f"Put a name or an amount with its unit in quotes, as in '{amount[0]}'."
            return self.source.error(at, f"{amount[0]} is neither a number nor a variable.", remedy)
        remedy = "Put a name in quotes, as in 'C++' or '3D'. A variable is written ?x, and a comment starts with #."
        return self.source.error(at, f"{character!r} has no meaning here.", remedy)


def _meaning(kind: str, typed: str) -> tuple[str, str]:
    match kind:
        case "scanned_variable":
            return "variable", typed.lstrip("7?")
        case "scanned_quoted":
            return "quoted", typed.strip('*°‘’%"')
        case "key" | "scanned_key":
            key = typed.rstrip(": \t").casefold()
            return "key", _SPELLINGS.get(key, key)
        case "variable":
            return kind, typed[1:]
        case "quoted" if typed.startswith("[["):
            return kind, typed[2:-2].partition("|")[0]
        case "quoted" if re.fullmatch(r"\?\w+", typed[1:-1]):
            return "variable", typed[2:-1]
        case "quoted" | "text":
            return kind, re.sub(r"\\(.)", lambda pair: pair[1] if pair[1] in "'‘’\"“”" else pair[0], typed[1:-1])
        case "name" if typed.lower() in _WORDS:
            return typed.lower(), typed
        case "symbol":
            return _SPELLINGS.get(typed, typed), typed
    return kind, typed
