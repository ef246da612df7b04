"""Writes the wiki's names and values into rules, and makes sure that they are read back as the same."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from smw_gardener.model.errors import InputError, Origin
from smw_gardener.model.literals import show
from smw_gardener.model.rules import Atom, Call, Compare, Condition, Expr, Program, Var, atoms
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page, Record, Value
from smw_gardener.suggest.suggestions import Keys
from smw_gardener.syntax.compiler.entries import compile_entry
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entry import Entry, Kind

_PLAIN = re.compile(r"[^\W_][\w ,'()/&-]*")
_SIMPLE_NAME = re.compile(r"[^\W\d_][^\W_]*(?: [^\W_]+)*")
_NEEDS_NO_NOWIKI = re.compile(r"(?:[\w ,.()?+:-]|\[\[[\w ,.()?+:-]*\]\])*")


def is_plain(*texts: str) -> bool:
    """Tells whether the names and values mean just themselves in a query."""
    return all(_PLAIN.fullmatch(text) for text in texts)


def lp_name(name: str) -> str:
    is_simple = _SIMPLE_NAME.fullmatch(name) and name[0].isupper() and name.lower() != "not"
    return name.replace(" ", "_") if is_simple else _quoted(name, "'")


def lp_value(context: Context, predicate: Page, value: Value) -> str:
    name = lp_name(context.schema.property_name(predicate))
    return f"value({name}, {_quoted(typed(context, predicate, value), chr(34))})"


def typed(context: Context, predicate: Page, value: Value) -> str:
    """Spells a value as a person would type it for the property."""
    with suppress(BadValue):
        return context.schema.format(predicate, value)
    return show(context.site, value)


def category_queries(category: Page) -> list[str]:
    """Lists ways to ask for the members. In the second, no character of the name can mean anything to a query."""
    spelled_out = re.sub(r"[^\w ]", lambda mark: f"&#{ord(mark[0])};", category.name)
    return [f"[[Category:{name}]]" for name in dict.fromkeys((category.name, spelled_out))]


def first_faithful(context: Context, kind: Kind, choices: Iterable[Keys], terms: Iterable[Value]) -> Keys | None:
    """Picks the first way to write a rule that compiles with no complaint, and then names all these terms."""
    wanted = set(terms)
    for keys in choices:
        with suppress(InputError):
            program = compile_entry(Entry(kind, keys, Origin("suggest")), context)
            if not (program.problems or program.obstacles) and wanted <= set(_constants(program)):
                return keys
    return None


def template_call(kind: Kind, keys: Keys) -> str:
    """Writes the keys as {{Gardener rule}} or {{Gardener constraint}}. Gives "" if a value cannot stand there."""
    lines = []
    for key, value in keys.items():
        items = [value] if isinstance(value, str) else value
        text = value if isinstance(value, str) else "; ".join(value)
        if re.search(r"</?nowiki|&#?\w+;|gardener:", text, re.I):
            return ""
        if not isinstance(value, str) and any(re.search(r"[;\n]|^\*", item) for item in items):
            return ""
        lines.append(f"|{key}={text if _NEEDS_NO_NOWIKI.fullmatch(text) else f'<nowiki>{text}</nowiki>'}")
    return "\n".join([f"{{{{Gardener {kind}", *lines, "}}"])


def annotation(context: Context, term: str, *values: str) -> str:
    """Writes an annotation of the bot's vocabulary, by the wiki's name for it. Gives "" if a value is not plain."""
    if not is_plain(*(value.replace(":", "", 1) for value in values)):
        return ""
    return f"[[{context.vocabulary.properties[term].name}::{';'.join(values)}]]"


def one_line(text: str) -> str:
    """Gives a name the form that it has once a rule file has been read."""
    return " ".join(text.split())


def _quoted(text: str, mark: str) -> str:
    return mark + text.replace("\\", "\\\\").replace(mark, f"\\{mark}") + mark


def _constants(program: Program) -> Iterator[Value]:
    for rule in program.rules:
        parts: list[Condition] = [rule.head, *atoms(rule.body), *rule.body]
        for part in parts:
            if isinstance(part, Atom | Compare):
                for side in part.args if isinstance(part, Atom) else (part.left, part.right):
                    yield from _values_in(side)


def _values_in(expression: Expr | None) -> Iterator[Value]:
    if isinstance(expression, Call | Record):
        for part in expression.args if isinstance(expression, Call) else expression.fields:
            yield from _values_in(part)
    if expression and not isinstance(expression, Call | Var):
        yield expression
