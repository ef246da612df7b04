"""sKWRL as a syntax tree."""

from dataclasses import dataclass
from functools import cache

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from smw_gardener.model.errors import Origin, RuleError

MAX_LENGTH = 5_000_000
MAX_DEPTH = 60

_GRAMMAR = r"""
start: (prefix | base | rule)*
prefix: _PREFIX PREFIXED IRI "."?
base: _BASE IRI "."?
rule: [PREFIXED] formula _IMPLIES (formula | FALSE) [STRING] "."
formula: "{" (_item ("." _item)* "."?)? "}"
_item: triples | comparison | aggregate | helper | call
triples: _term properties | bracket
properties: property (";" property?)*
property: (_term | A) _term ("," _term)*
bracket: "[" properties? "]"
comparison: _term COMPARATOR (_term | call)
aggregate: _term COMPARATOR _FUNCTION_ALL _term "|" helper ")"
helper: HELPER _term ("," _term)* ")"
call: FUNCTION _term ("," _term)* ")"
_term: VARIABLE | BLANK | IRI | PREFIXED | LINK | NUMBER | BOOLEAN | literal | bracket
literal: STRING [LANGUAGE | "^^" (IRI | PREFIXED)]

_PREFIX.3: /@prefix\b|prefix(?=\s)/i
_BASE.3: /@base\b|base(?=[\s<])/i
_IMPLIES.3: "=>" | "->" | "⇒" | "→"
FALSE.3: /(inconsistency|false)\b/i
_FUNCTION_ALL.3: "all("
FUNCTION.2: /[a-z_]+\(/
HELPER.2: /@[a-z-]+(\[\])?\(/
PREFIXED.2: /([^\W\d_]([\w.-]*[\w-])?)?:(([\w:%]|\\[^\w\s])(([\w.:%-]|\\[^\w\s])*([\w:%-]|\\[^\w\s]))?)?/
IRI.2: /<(?!=)[^<>"{}|^`\s]*>/
LINK.2: /\[\[[^\[\]\n]+\]\]/
A: /a\b/
BOOLEAN: /(true|false)\b/
VARIABLE: /[?$]\w+/
BLANK: /_:\w[\w-]*/
COMPARATOR: /<=|>=|!=|[=<>≤≥≠]/
LANGUAGE: /@[a-zA-Z]+(-[a-zA-Z0-9]+)*/
NUMBER: /[+-]?([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?/
STRING: /"{3}(\\.|[^\\])*?"{3}|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'|[“„][^”“\n]*[”“]|‘[^’\n]*’/
%ignore /\s+/
%ignore /#[^\n]*/
"""

_FORM = "A rule looks like uncle: { ?x ex:brotherOf ?y . ?y ex:fatherOf ?z } => { ?x ex:uncleOf ?z } ."


@dataclass(frozen=True)
class Source:
    """A text, and where it starts."""

    text: str
    name: str
    line: int = 1

    def origin(self, position: int) -> Origin:
        return Origin(self.name, self.line + self.text.count("\n", 0, position))

    def error(self, position: int, fault: str, remedy: str, rule: str = "") -> RuleError:
        return RuleError(self.origin(position), rule, fault, remedy, self.text, position)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", propagate_positions=True)


def parse(source: Source) -> list[Tree[Token]]:
    """Parses a text into its declarations and rules. Raises RuleError."""
    text = source.text
    if len(text) > MAX_LENGTH:
        raise RuleError(source.origin(0), "", f"it is longer than {MAX_LENGTH:,} characters.", "Split it.")
    try:
        tree = _parser().parse(text)
    except UnexpectedInput as error:
        if isinstance(error, UnexpectedToken) and error.token.type == "$END":
            remedy = f"Close its braces, and end it with a full stop. {_FORM}"
            raise source.error(len(text.rstrip()), "the last rule ends too early.", remedy) from None
        position = error.pos_in_stream or 0
        found = (text[position : position + 40].split() or [""])[0]
        remedy = f"Put a full stop between triples and after each rule. {_FORM}"
        raise source.error(position, f'"{found}" is not expected here.', remedy) from None
    level: list[Tree[Token]] = [tree]
    for _ in range(MAX_DEPTH):
        level = [child for node in level for child in node.children if isinstance(child, Tree)]
    if level:
        raise source.error(start(level[0]), "its brackets are nested too deep.", "Use variables for the inner ones.")
    return [child for child in tree.children if isinstance(child, Tree)]


def start(node: Tree[Token] | Token) -> int:
    return (node.start_pos or 0) if isinstance(node, Token) else getattr(node.meta, "start_pos", 0)
