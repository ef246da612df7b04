"""The loops of the Page Forms extension, and the variables of the Variables extension."""

from smw_gardener.wiki.wikitext import markers
from smw_gardener.wiki.wikitext.expander import BLANKS
from smw_gardener.wiki.wikitext.invocation import Invocation
from smw_gardener.wiki.wikitext.tree import Call, Nodes, Part, parse_braces


def _items(text: str, delimiter: str) -> list[str]:
    delimiter = delimiter.replace("\\n", "\n").replace("\\s", " ")
    items = (item.strip(BLANKS) for item in (text.split(delimiter) if delimiter else text))
    return [item for item in items if item]


def _joined(call: Invocation, results: list[str], index: int) -> str:
    glue = call[index].replace("\\n", "\n").replace("\\s", " ") if call.has(index) else ", "
    call.expander.spend(len(glue) * len(results))
    return glue.join(result for result in results if result)


def _arraymap(call: Invocation) -> str:
    """Page Forms puts each item into the text of the formula, and only then expands it."""
    delimiter, variable = call[1] if call.has(1) else ",", call[2] if call.has(2) else "x"
    if markers.first_unknown(call[0], delimiter, variable) or not variable:
        return call.undecided(call[0], delimiter, variable) + call.expander.unknown(call.label, call[0])
    formula = _unexpanded(call.call.parts[2].whole).strip(BLANKS) if call.has(3) else "x"
    results = []
    for item in _items(call[0], delimiter):
        call.expander.spend(len(formula) + len(item) * formula.count(variable))
        results.append(call.text(parse_braces(formula.replace(variable, item))))
    return _joined(call, results, 4)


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

    if function := markers.first_unknown(call[0], delimiter):
        with call.expander.guarded_by(function):
            return call.expander.unknown(function, include(markers.unknown(function)))
    return _joined(call, [include(item) for item in _items(call[0], delimiter)], 3)


def _vardefine(call: Invocation) -> str:
    expander, value = call.expander, call[1]
    if function := markers.first_unknown(call[0]):
        expander.annotations.depends_on(function)
    known = expander.variables.get(call[0], "")
    expander.variables[call[0]] = expander.unknown(expander.guard, value, known) if expander.guard else value
    return value if call.name == "#vardefineecho" else ""


def _var(call: Invocation) -> str:
    if function := markers.first_unknown(call[0]):
        return call.expander.unknown(function, *call.expander.variables.values())
    return call.expander.variables.get(call[0]) or call[1]


FUNCTIONS = {
    "#arraymap": _arraymap, "#arraymaptemplate": _arraymaptemplate,
    "#vardefine": _vardefine, "#vardefineecho": _vardefine, "#var": _var,
}  # fmt: skip
