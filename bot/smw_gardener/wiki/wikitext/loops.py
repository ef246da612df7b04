"""The loops of the Page Forms extension, and the variables of the Variables extension."""

from collections.abc import Callable
from functools import partial

from smw_gardener.model.values import BLANKS
from smw_gardener.wiki.wikitext import markers
from smw_gardener.wiki.wikitext.invocation import Invocation
from smw_gardener.wiki.wikitext.tree import Call, Nodes, Part, parse_braces


def repeated(call: Invocation, function: str, body: Callable[[], str]) -> str:
    """The result of a loop that runs an unknown number of times."""
    expander = call.expander
    with expander.guarded_by(function):
        results = []
        while True:  # each round may make more variables unknown
            before = dict(expander.variables)
            results.append(body())
            if expander.variables == before:
                return expander.one_of(function, *results)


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
            results.append(repeated(call, function, partial(apply, call.expander.one_of(function, item))))
        else:
            results.append(apply(item))
    glue = _unescaped(call[glue_index]) if call.has(glue_index) else ", "
    call.expander.spend(len(glue) * len(results))
    if function := markers.first_unknown(*results):
        return call.expander.one_of(function, glue) + glue.join(filter(None, results))
    return glue.join(filter(None, results))


def _arraymap(call: Invocation) -> str:
    """Page Forms puts each item into the text of the formula, and only then expands it."""
    variable = call[2] if call.has(2) else "x"
    if function := markers.first_unknown(variable):
        return call.expander.unknown_call(function)
    formula = _unexpanded(call.call.parts[2].whole).strip(BLANKS) if call.has(3) else "x"

    def apply(item: str) -> str:
        call.expander.spend(len(formula) + len(item) * formula.count(variable))
        return call.text(parse_braces(formula.replace(variable, item) if variable else formula))

    return _mapped(call, call[1] if call.has(1) else ",", apply, glue_index=4)


def _unexpanded(nodes: Nodes) -> str:
    pieces = []
    for node in nodes:
        if isinstance(node, str):
            pieces.append(node)
        elif isinstance(node, Call):
            pieces += ["{{", "|".join(map(_unexpanded, [node.head, *(part.whole for part in node.parts)])), "}}"]
        else:
            default = "" if node.default is None else "|" + _unexpanded(node.default)
            pieces += ["{{{", _unexpanded(node.name), default, "}}}"]
    return "".join(pieces)


def _arraymaptemplate(call: Invocation) -> str:
    template, delimiter = call[1], call[2] if call.has(2) else ","

    def include(item: str) -> str:
        return call.expander.include(template, Call((), (Part(None, (item,)),), call.call.line), call.frame)

    return _mapped(call, delimiter, include, glue_index=3)


def _vardefine(call: Invocation) -> str:
    expander, name, value = call.expander, call[0], call[1]
    if function := markers.first_unknown(name):
        expander.forget_variables(function, value)
    elif expander.guard:
        old = expander.variables.get(name, expander.other_variables)
        expander.variables[name] = expander.one_of(expander.guard, value, old)
    else:
        expander.variables[name] = value
    return value if call.name == "#vardefineecho" else ""


def _var(call: Invocation) -> str:
    expander = call.expander
    if function := markers.first_unknown(call[0]):
        value = expander.one_of(function, *expander.variables.values(), expander.other_variables)
    else:
        value = expander.variables.get(call[0], expander.other_variables)
    if markers.first_unknown(value) and call.has(1):  # it may be empty
        return value + call.undecided(value)
    return value or call[1]


FUNCTIONS = {
    "#arraymap": _arraymap, "#arraymaptemplate": _arraymaptemplate,
    "#vardefine": _vardefine, "#vardefineecho": _vardefine, "#var": _var,
}  # fmt: skip
