"""The conditions and arithmetic of the ParserFunctions extension."""

import html
import re

from smw_gardener.model.site import BadValue
from smw_gardener.wiki.wikitext import arithmetic, magic_words, markers
from smw_gardener.wiki.wikitext.invocation import Invocation
from smw_gardener.wiki.wikitext.tree import Part

_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


def _if(call: Invocation) -> str:
    return call.undecided(call[0]) if markers.first_unknown(call[0]) else call[1 if call[0] else 2]


def _ifeq(call: Invocation) -> str:
    other = call[1]
    if markers.first_unknown(call[0], other):
        return call.undecided(call[0], other, start=2)
    return call[2 if _same(call[0], other) else 3]


def _iferror(call: Invocation) -> str:
    if markers.first_unknown(call[0]):
        return call.undecided(call[0]) + call.expander.one_of(markers.first_unknown(call[0]), call[0])
    if re.search(r'<(?:strong|span|p|div)\s[^<>]*class="[^"<>]*\berror\b', call[0]):
        return call[1]
    return call[2] if call.has(2) else call[0]


def _ifexpr(call: Invocation) -> str:
    result = arithmetic.evaluate(call[0])
    return call.undecided(call[0]) if result is None else call[1 if result and float(result) else 2]


def _ifexist(call: Invocation) -> str:
    if markers.first_unknown(call[0]):
        return call.undecided(call[0])
    try:
        page = call.expander.site.page(call[0]).base
    except BadValue:
        return call[2]
    if page.namespace < 0:
        return call.undecided()
    call.expander.consulted.add(page)
    exists = page in call.expander.withheld or call.expander.source(page) is not None
    return call[1 if exists else 2]


def _switch(call: Invocation) -> str:
    default: Part | None = None
    matched = default_follows = False
    last = None
    for index, part in enumerate(call.call.parts):
        if matched and part.name is not None:
            return call.text(part.value)
        case = call.text(part.value if part.name is None else part.name)
        if function := markers.first_unknown(call[0], case):
            return _any_case(call, function, [*call.call.parts[index:], *([default] if default else [])])
        if _same(call[0], case):
            matched = True
        if magic_words.in_english(case.lower(), call.expander.site) == "#default":
            default_follows = True
        last = case if part.name is None else None
        if part.name is not None and matched:
            return call.text(part.value)
        if part.name is not None and default_follows:
            default, default_follows = part, False
    return last if last is not None else call.text(default.value) if default else ""


def _any_case(call: Invocation, function: str, cases: list[Part]) -> str:
    """The result of a `#switch` that may end at any of these cases."""
    with call.expander.guarded_by(function):
        for case in cases:
            call.text(case.name or ())
        return call.expander.one_of(function, *(call.text(case.value) for case in cases))


def _same(left: str, right: str) -> bool:
    left, right = (html.unescape(text) if "&" in text else text for text in (left, right))
    return left == right or bool(_NUMBER.fullmatch(left) and _NUMBER.fullmatch(right) and float(left) == float(right))


def _expr(call: Invocation) -> str:
    result = arithmetic.evaluate(call[0])
    return call.undecided(call[0]) if result is None else result


FUNCTIONS = {
    "#if": _if, "#ifeq": _ifeq, "#iferror": _iferror, "#ifexpr": _ifexpr, "#ifexist": _ifexist, "#switch": _switch,
    "#expr": _expr,
}  # fmt: skip
