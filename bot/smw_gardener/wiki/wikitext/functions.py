"""Calls of parser functions and magic words: which are evaluated, and what the others may hide."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import TypeAlias

from smw_gardener.model.site import BadValue
from smw_gardener.model.values import BLANKS
from smw_gardener.wiki.tags import VERBATIM_TAGS, WIKITEXT_TAGS
from smw_gardener.wiki.wikitext import (
    arrays,
    conditions,
    extensions,
    loops,
    magic_words,
    markers,
    page_forms,
    strings,
    tree,
    variables,
)
from smw_gardener.wiki.wikitext.expander import Expander, Frame
from smw_gardener.wiki.wikitext.invocation import Invocation
from smw_gardener.wiki.wikitext.tree import Call

Asker: TypeAlias = Callable[[Invocation, list[str]], str | None]
"""Given a call of `#ask` or `#show` and its arguments, returns what it prints, or None if that is not known."""

_SMW_QUERIES = ("#ask", "#show")
# A query prints these as they are written.
_PRINTED = re.compile(r"(?:default|intro|outro)\s*=")
_TEMPLATE = re.compile(r"template\s*=\s*\S")
_PRINTS_RAW_TEXT = re.compile("-ia|-raw|embedded")


def evaluate(expander: Expander, head: str, call: Call, frame: Frame, asker: Asker | None = None) -> str | None:
    """The result of the function or magic word that the head names, or None if it names a template."""
    word, colon, first = head.partition(":")
    word = magic_words.in_english(word, expander.site)
    if not colon:
        return None if call.parts else _variable(expander, word)
    name = word.lower()
    invocation = Invocation(expander, name, first.strip(BLANKS), call, frame)
    if name in _FUNCTIONS:
        return _FUNCTIONS[name](invocation)
    if word == "DISPLAYTITLE":
        expander.annotations.display_as(invocation.first)
        return ""
    if magic_words.SORTING.fullmatch(word):
        expander.annotations.sort(expander.page, invocation.first, is_title=False)
        return ""
    with suppress(BadValue):
        value = magic_words.about_page(word, expander.site.page(first), expander.site) if word.isupper() else None
        if value is not None:
            return value
    if _is_harmless(invocation):
        invocation.all()  # a call in an argument still counts
        return markers.unknown(invocation.label)
    if asker and name in _SMW_QUERIES:
        arguments = invocation.all()
        text = asker(invocation, arguments)
        return unanswered(invocation, arguments) if text is None else text
    if name.startswith("#") or magic_words.FUNCTIONS.fullmatch(name) or magic_words.VARIABLES.fullmatch(word):
        return _not_evaluated(invocation)
    return None


def is_unknown(function: str) -> bool:
    """Whether nothing is known about the parser function of this name, so that it may state anything."""
    known = (_FUNCTIONS, extensions.QUERIES, extensions.DISPLAYING, extensions.SHOWING, extensions.PURE)
    return function.startswith("#") and not any(function in names for names in known)


def is_query(label: str) -> bool:
    """Whether a call, as `Invocation.label` names it, is one of `#ask` or `#show`."""
    return label.partition(" ")[0] in _SMW_QUERIES


def unanswered(call: Invocation, arguments: list[str]) -> str:
    """What a query may print, whatever its results are."""
    imports = any(argument.startswith("import-annotation") for argument in arguments)
    if imports and (any(map(_PRINTS_RAW_TEXT.search, arguments)) or not any(map(_TEMPLATE.match, arguments))):
        return markers.unknown(call.label, [markers.ANYTHING])
    printed = [argument.partition("=")[2] for argument in arguments if _PRINTED.match(argument)]
    return call.expander.one_of(call.label, *printed, *call.through_templates(arguments))


def _is_harmless(call: Invocation) -> bool:
    """Whether the config lists the function, or the function with this first argument, as in `invoke:Navbox`."""
    name, listed = call.name.removeprefix("#"), call.expander.site.harmless_functions
    return name in listed or f"{name}:{call.first.lower()}" in listed


def _variable(expander: Expander, word: str) -> str | None:
    if word in magic_words.CONSTANTS:
        return magic_words.CONSTANTS[word]
    if not word.isupper():
        return None
    value = magic_words.about_page(word, expander.page, expander.site)
    if value is None:
        value = magic_words.about_site(word, expander.site)
    if value is None and (magic_words.VARIABLES.fullmatch(word) or word.lower() in expander.site.harmless_functions):
        return markers.unknown(word)
    return value


def _not_evaluated(call: Invocation) -> str:
    expander, name, arguments = call.expander, call.name, call.all()
    if name in extensions.DISPLAYING:
        return markers.unknown(call.label)
    if name in extensions.SHOWING:
        return expander.one_of(call.label, *arguments)
    if name in extensions.QUERIES:
        return unanswered(call, arguments)
    if name == "#invoke":
        with suppress(BadValue):
            expander.templates.add(expander.site.page(f"Module:{call.first}"))
    if is_unknown(name):
        return expander.unknown_call(call.label)
    return expander.made_from(call.label, *arguments)


def _string(call: Invocation) -> str:
    arguments, (most, function) = call.all(), strings.FUNCTIONS[call.name]
    if any(markers.MISSING in argument for argument in arguments):
        return markers.MISSING
    unknown, result = markers.first_unknown(*arguments), None
    is_limited = call.name.startswith("#") and call.name != "#len"
    if not unknown and len(arguments) <= most and not (is_limited and max(map(len, arguments)) >= strings.MAX_LENGTH):
        kept = arguments if call.name.startswith(("lc", "uc")) else map(markers.without_quoted, arguments)
        result = function(call.expander.site, *kept)
    return call.expander.made_from(unknown or call.label, *arguments) if result is None else result


def _tag(call: Invocation) -> str:
    """What a tag such as <ref> holds is read apart, so it is no part of an annotation around it."""
    expander, name, content = call.expander, call[0].lower(), call[1]
    if function := markers.first_unknown(call[0]):
        return expander.made_from(function, content)
    if call.name == tree.TAG:
        frame = call.frame if name in ("poem", "indicator", "tabber") else Frame(call.frame.page)
        content = expander.expand(tree.parse(markers.unquoted(content), expander.site.harmless_functions), frame)
    is_verbatim = name in VERBATIM_TAGS or name in expander.site.harmless_functions
    if not is_verbatim and name not in WIKITEXT_TAGS:
        return f"<{name}>{content}</{name}>"
    if is_verbatim and (function := markers.first_unknown(content)):
        return markers.unknown(function)
    if name in WIKITEXT_TAGS:
        expander.annotations.read_text(content)
    return markers.quoted(content if is_verbatim else "")


def _namespace(call: Invocation) -> str:
    site = call.expander.site
    is_number = re.fullmatch(r"-?[0-9]{1,9}", call[0])
    number = site.from_wiki_number(int(call[0])) if is_number else site.namespace_number(call[0])
    return _not_evaluated(call) if number is None else site.namespace_name(number)


def _set(call: Invocation) -> str:
    arguments = call.all()
    call.expander.annotations.set(arguments)
    printed = call.through_templates(arguments)
    return call.expander.one_of(call.label, *printed) if printed else ""


def _subobject(call: Invocation) -> str:
    call.expander.annotations.subobject(call.all())
    return ""


def _recurring_event(call: Invocation) -> str:
    arguments = call.all()
    dates = call.expander.annotations.recurring(arguments)
    call.expander.spend(dates * (1000 + sum(map(len, arguments))))
    return ""


def _declare(call: Invocation) -> str:
    for argument in call.all() if call.frame.caller else ():
        name, equals, parameter = argument.partition("=")
        call.expander.annotations.declare(name, call.expander.argument(parameter if equals else name, call.frame) or "")
    return ""


def _concept(call: Invocation) -> str:
    arguments = {str(position): argument for position, argument in enumerate(call.all(), 1)}
    call.expander.direct("#concept", arguments, call.call, call.frame)
    return ""


_FUNCTIONS: dict[str, Callable[[Invocation], str]] = {
    **dict.fromkeys(strings.FUNCTIONS, _string), **conditions.FUNCTIONS, **loops.FUNCTIONS,
    **page_forms.FUNCTIONS, **variables.FUNCTIONS, **arrays.FUNCTIONS,
    "ns": _namespace, "#tag": _tag, tree.TAG: _tag,
    "#set": _set, "#subobject": _subobject, "#set_recurring_event": _recurring_event, "#declare": _declare,
    "#concept": _concept,
}  # fmt: skip
