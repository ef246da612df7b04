"""The functions of the Page Forms extension that show or go through values."""

from collections.abc import Callable
from functools import partial

from smw_gardener.model.values import BLANKS
from smw_gardener.wiki.wikitext import markers
from smw_gardener.wiki.wikitext.invocation import Invocation
from smw_gardener.wiki.wikitext.tree import Call, Part


def _unescaped(text: str) -> str:
    return text.replace("\\n", "\n").replace("\\s", " ")


def _mapped(call: Invocation, delimiter: str, apply: Callable[[str], str], glue_index: int) -> str:
    """Applies a formula or template to each item of the list. An unknown item may stand for any number of them."""
    text, delimiter = call[0], _unescaped(delimiter)
    if markers.first_unknown(delimiter) or (markers.first_unknown(text) and not delimiter):
        items = [call.expander.made_from(markers.first_unknown(text, delimiter), text)]
    else:
        items = [item.strip(BLANKS) for item in (text.split(delimiter) if delimiter else text)]
    results = []
    for item in filter(None, items):
        if function := markers.first_unknown(item):
            results.append(call.repeated(function, partial(apply, call.expander.one_of(function, item))))
        else:
            results.append(apply(item))
    glue = _unescaped(call[glue_index]) if call.has(glue_index) else ", "
    call.expander.spend(len(glue) * len(results))
    if function := markers.first_unknown(*results):
        return call.expander.one_of(function, glue) + glue.join(filter(None, results))
    return glue.join(filter(None, results))


def _arraymap(call: Invocation) -> str:
    variable = call[2] if call.has(2) else "x"
    if function := markers.first_unknown(variable):
        return call.expander.unknown_call(function)

    def apply(item: str) -> str:
        return call.fill_in(3, variable, item) if call.has(3) else "x".replace(variable, item)

    return _mapped(call, call[1] if call.has(1) else ",", apply, glue_index=4)


def _arraymaptemplate(call: Invocation) -> str:
    template, delimiter = call[1], call[2] if call.has(2) else ","

    def include(item: str) -> str:
        return call.expander.include(template, Call((), (Part(None, (item,)),), call.call.line), call.frame)

    return _mapped(call, delimiter, include, glue_index=3)


def _template_display(call: Invocation) -> str:
    """It may show any argument of the template that calls it."""
    return call.expander.argument(markers.unknown(call.label), call.frame) or ""


FUNCTIONS = {"#arraymap": _arraymap, "#arraymaptemplate": _arraymaptemplate, "#template_display": _template_display}
