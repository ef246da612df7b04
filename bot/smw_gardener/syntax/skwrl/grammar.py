"""sKWRL as a syntax tree. A rule has its triples in braces as in N3, or in round brackets as in KiWi's reasoner."""

import re
from dataclasses import dataclass
from functools import cache

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from smw_gardener.model.errors import Origin, RuleError

MAX_LENGTH = 5_000_000
MAX_DEPTH = 60

_GRAMMAR = r"""
start: (prefix | base | rule | kiwi_rule)*
prefix: _PREFIX _name IRI _END?
    | _PREFIX_AND_COLON _name IRI _END?
base: _BASE IRI _END?
_name: PREFIXED | NAME

rule: [PREFIXED | NAME] formula _IMPLIES (formula | FALSE) [STRING] "."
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

kiwi_rule: [PREFIXED | NAME] patterns _IMPLIES (patterns | FALSE) [STRING] _END?
patterns: _patterns
_patterns: _group ("," _group)*
_group: pattern | "(" _patterns ")"
pattern: "(" _kiwi_term (_kiwi_term | A) _kiwi_term ")"
_kiwi_term: KIWI_VARIABLE | IRI | KIWI_IRI | LINK | NUMBER | BOOLEAN | kiwi_literal
kiwi_literal: KIWI_STRING [LANGUAGE] ["^^" (IRI | KIWI_IRI)]

question: _asked _asked? _asked? "."?
_asked: VARIABLE | BLANK | IRI | PREFIXED | A | LINK | NUMBER | BOOLEAN | literal

KIWI_VARIABLE: /[?$]\w[\w'-]*/
KIWI_IRI.2: /(\w[\w'+.-]*)?:(\\[^\w\s]|[^\s()<>"\\])*/
KIWI_STRING: /"[^"\n]*"|'[^'\n]*'/
NAME: /\w[\w'-]*\s*:/
_END: /[.;]/
// One of the programs that come with Apache Marmotta writes "@prefix: skos: <…>".
_PREFIX_AND_COLON.4: /@prefix:(?=\s+\w)/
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
%ignore /\/\*[\s\S]*?\*\//
"""

_FORM = "A rule looks like uncle: { ?x ex:brotherOf ?y . ?y ex:fatherOf ?z } => { ?x ex:uncleOf ?z } ."
_KIWI_FORM = "A rule looks like uncle: ($x ex:brotherOf $y), ($y ex:fatherOf $z) -> ($x ex:uncleOf $z)"
_NOT_IN_SKWRL = {
    r"/\*": ("this comment has no end.", "Close it with */."),
    r"not\b": ("sKWRL has no negation.", "Write this rule in LP notation or in KWRL."),
    r"uri\s*\(": ("sKWRL cannot put an address together.", "Use a variable that only the conclusion has."),
}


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
    return Lark(_GRAMMAR, parser="lalr", start=["start", "question"], propagate_positions=True)


def parse(source: Source) -> list[Tree[Token]]:
    """Parses a text into its declarations and rules. Raises RuleError."""
    text = source.text
    if len(text) > MAX_LENGTH:
        raise RuleError(source.origin(0), "", f"it is longer than {MAX_LENGTH:,} characters.", "Split it.")
    try:
        tree = _parser().parse(text, "start")
    except UnexpectedInput as error:
        raise _syntax_error(source, error) from None
    level: list[Tree[Token]] = [tree]
    for _ in range(MAX_DEPTH):
        level = [child for node in level for child in node.children if isinstance(child, Tree)]
    if level:
        raise source.error(start(level[0]), "its brackets are nested too deep.", "Use variables for the inner ones.")
    return [child for child in tree.children if isinstance(child, Tree)]


def parse_question(text: str) -> list[Tree[Token] | Token]:
    """Parses the one to three terms of a triple that is asked about. Raises UnexpectedInput."""
    return _parser().parse(text, "question").children


def _syntax_error(source: Source, error: UnexpectedInput) -> RuleError:
    text = source.text
    is_cut_off = isinstance(error, UnexpectedToken) and error.token.type == "$END"
    position = len(text.rstrip()) if is_cut_off else error.pos_in_stream or 0
    for pattern, (fault, remedy) in _NOT_IN_SKWRL.items():
        if re.match(pattern, text[position:]):
            return source.error(position, fault, remedy)
    if _is_in_kiwi_form(text, position):
        ending = f"Close its brackets, and give it a conclusion. {_KIWI_FORM}"
        remedy = f"Put three terms in each pair of brackets, and a comma between the pairs. {_KIWI_FORM}"
    else:
        ending = f"Close its braces, and end it with a full stop. {_FORM}"
        remedy = f"Put a full stop between triples and after each rule. {_FORM}"
    if is_cut_off:
        return source.error(position, "the last rule ends too early.", ending)
    if source.name.lower().endswith(".kwrl"):
        remedy += "\nThe file starts as sKWRL, so all of it is read as that. KWRL needs its own file."
    found = (text[position : position + 40].split() or [""])[0]
    return source.error(position, f'"{found}" is not expected here.', remedy)


def _is_in_kiwi_form(text: str, position: int) -> bool:
    """Whether the rule at that place has round brackets, as far as the text before it shows."""
    before = text[:position]
    return before.count("{") == before.count("}") and before.rfind("(") > before.rfind("}")


def start(node: Tree[Token] | Token) -> int:
    return (node.start_pos or 0) if isinstance(node, Token) else getattr(node.meta, "start_pos", 0)
