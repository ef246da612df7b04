"""The functions of the Variables extension."""

from smw_gardener.wiki.wikitext import markers
from smw_gardener.wiki.wikitext.expander import Expander
from smw_gardener.wiki.wikitext.invocation import Invocation


def define(expander: Expander, name: str, value: str) -> None:
    """Sets a variable. In a branch that may not be taken, that makes its value unknown."""
    if function := markers.first_unknown(name):
        expander.forget_variables(function, value)
    elif expander.guard:
        expander.variables[name] = expander.one_of(expander.guard, value, _value(expander, name))
    else:
        expander.variables[name] = value


def _value(expander: Expander, name: str) -> str:
    if function := markers.first_unknown(name):
        return expander.one_of(function, *expander.variables.values(), expander.undefined)
    return expander.variables.get(name, expander.undefined)


def _vardefine(call: Invocation) -> str:
    value = call[1]
    define(call.expander, call[0], value)
    return value if call.name == "#vardefineecho" else ""


def _var(call: Invocation) -> str:
    value = _value(call.expander, call[0])
    if markers.first_unknown(value) and call.has(1):  # it may be empty
        return value + call.undecided(value)
    return value or call[1]


def _var_final(call: Invocation) -> str:
    """Its value is the one at the end of the page, and is parsed apart from the text around it."""
    call.expander.final_variables.append((call[0], call[1]))
    return markers.unknown(call.label)


def final_values(expander: Expander) -> str:
    """What the calls of `#var_final` may show, once the whole page is expanded."""
    values = [_value(expander, name) or default for name, default in expander.final_variables]
    return expander.one_of("#var_final", *values) if values else ""


def _varexists(call: Invocation) -> str:
    if markers.first_unknown(value := _value(call.expander, call[0])):
        return call.undecided(value)
    if call[0] not in call.expander.variables:
        return call[2]
    return call[1] if call.has(1) else "1"


FUNCTIONS = {
    "#vardefine": _vardefine, "#vardefineecho": _vardefine, "#var": _var, "#var_final": _var_final,
    "#varexists": _varexists,
}  # fmt: skip
