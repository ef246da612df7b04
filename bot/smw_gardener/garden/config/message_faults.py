"""Finds the faults in messages that an admin or a translator wrote, before any reaches the wiki."""

import re
from collections.abc import Iterator

from fluent.syntax import ast, parse
from fluent.syntax.visitor import Visitor

from smw_gardener.model.messages.fallbacks import ENGLISH
from smw_gardener.model.messages.sources import Source, shipped
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import MAIN
from smw_gardener.model.wording import suggestion

_TITLES = ("tracking-", "term-")
"""How the names of the messages start that are titles of pages."""
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f]")


def faults(source: Source) -> Iterator[tuple[int, str]]:
    """Yields each fault in whole sentences, with its line."""
    seen = set()
    for entry in parse(source.text).body:
        line = source.text.count("\n", 0, entry.span.start if entry.span else 0) + 1
        if isinstance(entry, ast.Junk):
            name, why = (entry.content or "").partition("=")[0].strip()[:60], entry.annotations[0].message
            yield line, f'"{name}" is not in Fluent\'s syntax: {why}. Write a parameter as {{ $page }}.'
        elif isinstance(entry, ast.Term):
            yield line, f'"-{entry.id.name}" is a term, which the bot does not read. Write its words out.'
        elif isinstance(entry, ast.Message):
            if entry.id.name in seen:
                yield line, f'"{entry.id.name}" is there twice. Take one out.'
            seen.add(entry.id.name)
            yield from ((line, fault) for fault in _faults_of(entry, source))


def unknown_message(name: str) -> str:
    hint = suggestion(name, shipped()[ENGLISH].entries) or " The bot's file en.ftl lists them."
    return f'there is no message "{name}".{hint}'


def _faults_of(message: ast.Message, source: Source) -> Iterator[str]:
    name, original, used = message.id.name, shipped()[ENGLISH], _References()
    if name not in original.entries:
        yield unknown_message(name)
        return
    used.visit(message)
    known = sorted(original.parameters(name))
    choice = f"It has {', '.join(f'{{ ${each} }}' for each in known)}." if known else "It has none."
    if message.attributes or not message.value:
        yield f'"{name}" has a line that starts with a full stop, which Fluent takes for an attribute. Join the lines.'
    elif used.others:
        yield f'in "{name}", {{ {used.others[0]} }} is no parameter, as those start with $. {choice}'
    elif unknown := sorted(used.parameters.difference(known)):
        yield f'"{name}" has no parameter ${unknown[0]}. {choice}'
    elif _CONTROL.search(source.entries[name]) or any(map(_CONTROL.search, used.literals)):
        yield f'"{name}" holds a control character. Take it out.'
    elif name.startswith(_TITLES) and not _is_bare_title(source.pieces(name)[0]):
        yield f'"{name}" must be the title of a page, without a namespace.'


def _is_bare_title(text: str) -> bool:
    try:
        page = Site().page(text)
    except BadValue:
        return False
    return page.namespace == MAIN and not re.search("::|[#&%]", text)


class _References(Visitor):
    """Collects what stands between braces in a message."""

    def __init__(self) -> None:
        self.parameters: set[str] = set()
        self.others: list[str] = []
        self.literals: list[str] = []

    def visit(self, node: object) -> None:
        if isinstance(node, ast.VariableReference):
            self.parameters.add(node.id.name)
        elif isinstance(node, ast.MessageReference | ast.TermReference | ast.FunctionReference):
            self.others.append(node.id.name)
        elif isinstance(node, ast.StringLiteral):
            self.literals.append(node.parse()["value"])
        super().visit(node)
