"""LP notation as a syntax tree."""

import json
import re
from functools import cache, lru_cache
from typing import Any

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from smw_gardener.syntax.builder import Builder, digest

MAX_LENGTH = 50_000
MAX_DEPTH = 100

# Atoms and function calls look alike, so both are a `call` here. Bao et al. end rules with a semicolon, which is
# taken only where it cannot be Prolog's "or".
_GRAMMAR = r"""
start: statement (_END statement)* _END?
statement: conditions [_IF conditions] | _IF conditions -> denial
conditions: condition ("," condition)*
?condition: _NOT condition -> negation
          | sum COMPARATOR sum -> comparison
          | sum
?sum: product | sum (PLUS | MINUS) product -> operation
?product: unary | product TIMES unary -> operation
?unary: primary | MINUS unary -> minus
?primary: name "(" [arguments] ")" -> call
        | "?" NAME "(" arguments ")" -> generic
        | "@" NAME ["[" sum "]"] "(" arguments ")" -> helper
        | NAME "{" arguments ":" conditions "}" -> aggregate
        | "(" conditions ")" -> group
        | name | STRING | NUMBER
?name: NAME | PREFIXED | QUOTED | LINK
arguments: sum ("," sum)*

_IF.3: ":-" | "←" | ":−" | ":–"
_END: "." | /;(?=\s*\Z|[^.;]*:-)/
_NOT.2: /(not|NOT)\b(?!:)|Not(?=\s|\([^()]*\()/
COMPARATOR: /<=|>=|=<|!=|==|<>|[=<>≤≥≠]/
PLUS: "+"
MINUS: /[-−¬]/
TIMES: /[*×%]|\/(?!\/)/
PREFIXED.2: /(?![a-z_])[^\W\d]\w*:\w+/
NAME: /[^\W\d]\w*/
QUOTED: /'(\\.|[^'\\\n])*'|‘[^’\n]*’/
STRING: /"(\\.|[^"\\\n])*"|[“„][^”“\n]*[”“]/
LINK: /\[\[[^\[\]\n]+\]\]/
NUMBER: /[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%ignore /\s+/
%ignore /(#|\/\/)[^\n]*/
"""

_VERSION = digest(_GRAMMAR)
_FORM = "A rule looks like Uncle_of(x, z) :- Brother_of(x, y), Father_of(y, z)."


_REMEDIES = {
    (";", "or", "|", "∨"): 'For "or", write one rule for each alternative, each ending in a full stop.',
    ("and", "&", "∧"): 'For "and", put a comma between the conditions.',
    ("!", "\\", "~"): 'For "not", write the word, as in not Child(x).',
    ('"', "'", "“", "”", "‘", "’"): "Close the quotes on the same line, with the kind that opened them.",
    ("[", "]"): "A page is written [[New York]]. A query such as [[Category:City]] goes under the key if.",
}


@lru_cache(maxsize=1_000)
def _tree(text: str) -> Tree[Token]:
    """Parses with a cache, because rules are compiled again in every pass and seldom change."""
    return _parser().parse(text)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", propagate_positions=True)


def _remedy(text: str, position: int, found: str) -> str:
    for words, remedy in _REMEDIES.items():
        if found.lower() in words:
            return remedy
    if re.search(r"\)\s*\n\s*$", text[:position]):
        return "End the line before with a comma, or with a full stop if the rule ends there."
    return f"Put commas between conditions, _ for a space in a name, and other names in 'quotes'. {_FORM}"


def parse(builder: Builder) -> list[Tree[Token]]:
    """Parses the builder's text into statements. Raises RuleError."""
    memory, key = builder.context.trees, f"{_VERSION} {builder.text}"
    known = memory and memory.get(key)
    tree = _loaded(known) if known else _checked_tree(builder)
    if memory:
        memory.keep(key, known or json.dumps(_as_lists(tree)), is_builtin=builder.context.is_builtin)
    return [child for child in tree.children if isinstance(child, Tree)]


def _checked_tree(builder: Builder) -> Tree[Token]:
    text = builder.text
    if len(text) > MAX_LENGTH:
        raise builder.error(f"it is longer than {MAX_LENGTH:,} characters.", "Split it into several rules.", 0)
    try:
        tree = _tree(text)
    except UnexpectedInput as error:
        if isinstance(error, UnexpectedToken) and error.token.type == "$END":
            raise builder.error("it ends too early.", f"Close its brackets. {_FORM}", len(text)) from None
        position = error.pos_in_stream or 0
        found = error.token.value if isinstance(error, UnexpectedToken) else text[position]
        raise builder.error(f'"{found}" is not expected here.', _remedy(text, position, found), position) from None
    level: list[Tree[Token]] = [tree]
    for _ in range(MAX_DEPTH):
        level = [child for node in level for child in node.children if isinstance(child, Tree)]
    if level:
        raise builder.error(f"it is nested more than {MAX_DEPTH} deep.", "Split it into several rules.", 0)
    return tree


def _as_lists(node: Tree[Token] | Token | None) -> object:
    """Gives the kind, the position, and the text or the children. The translation needs no more."""
    if isinstance(node, Tree):
        return [node.data, getattr(node.meta, "start_pos", None), list(map(_as_lists, node.children))]
    return None if node is None else [node.type, node.start_pos, node.value]


def _from_lists(lists: Any) -> Any:
    if lists is None:
        return None
    kind, position, content = lists
    if isinstance(content, str):
        return Token(kind, content, position)
    tree: Tree[Token] = Tree(kind, list(map(_from_lists, content)))
    tree.meta.start_pos = position
    return tree


@lru_cache(maxsize=1_000)
def _loaded(text: str) -> Tree[Token]:
    tree: Tree[Token] = _from_lists(json.loads(text))
    return tree
