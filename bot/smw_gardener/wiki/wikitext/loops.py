"""The functions of the Loops extension, and External Data's loop."""

import re
from dataclasses import replace

from smw_gardener.model.literals.numbers import whole
from smw_gardener.model.values import BLANKS
from smw_gardener.wiki.wikitext import markers, variables
from smw_gardener.wiki.wikitext.expander import Frame
from smw_gardener.wiki.wikitext.invocation import Invocation

SURE_ROUNDS = 100
"""By default, Loops stops after so many rounds on one page. A wiki may allow more, so the rest is unknown."""

_INTEGER = re.compile("-?[1-9][0-9]*|0")


def _take_round(call: Invocation) -> bool:
    """Counts one round, and tells whether every wiki runs it."""
    call.expander.rounds += 1
    return call.expander.rounds <= SURE_ROUNDS


def _while(call: Invocation) -> str:
    """The condition is argument 1, and the body argument 2. After the first round, "0" ends the loop too."""
    condition = "yes" if call.name == "#dowhile" else call[1]
    output = []

    def any_round() -> str:
        shown = call[2]
        call[1]  # the condition may set variables too
        return shown

    while condition:
        if markers.first_unknown(condition) or not _take_round(call):
            call.expander.rounds = SURE_ROUNDS
            output.append(call.repeated(markers.first_unknown(condition) or call.label, any_round))
            break
        output.append(call[2])
        condition = call[1]
        if condition == "0":
            break
    return "".join(output)


def _loop(call: Invocation) -> str:
    name, start, count = call[0], call[1], call[2]
    function = markers.first_unknown(start, count)
    output = []
    if not function:
        first, last = whole(start), whole(start) + whole(count)
        for number in range(first, last, 1 if first < last else -1):
            if not _take_round(call):
                function = call.label
                break
            variables.define(call.expander, name, str(number))
            output.append(call[3])

    def any_round() -> str:
        variables.define(call.expander, name, markers.unknown(function))
        return call[3]

    if function:
        call.expander.rounds = SURE_ROUNDS
        output.append(call.repeated(function, any_round))
    return "".join(output)


def _forargs(call: Invocation) -> str:
    prefix, arguments = call[0], call.frame.arguments
    numbered = [name for name, part in arguments.items() if part.name is None]
    named = [name for name, part in arguments.items() if part.name is not None]
    names = [*numbered, *named] if re.fullmatch("([1-9][0-9]*)?", prefix) else named
    return _for_each_argument(call, [name for name in names if name.startswith(prefix)], prefix, first=1)


def _fornumargs(call: Invocation) -> str:
    names = sorted(filter(_INTEGER.fullmatch, call.frame.arguments), key=whole)
    return _for_each_argument(call, names, "", first=1 if call.has(3) else 0)


def _for_each_argument(call: Invocation, names: list[str], prefix: str, first: int) -> str:
    """From index `first` on, the call gives the variables for an argument's name and value, and then the body."""
    if not call.frame.caller:
        return ""
    expander, key_variable, value_variable = call.expander, call[first], call[first + 1]

    def one_round(name: str, value: str) -> str:
        variables.define(expander, key_variable, name.removeprefix(prefix))
        variables.define(expander, value_variable, value.strip(BLANKS))
        return call[first + 2]

    if function := markers.first_unknown(prefix, call.frame.unknown):
        any_name = markers.unknown(function)
        return call.repeated(function, lambda: one_round(any_name, expander.argument(any_name, call.frame) or ""))
    values = {name: expander.argument(name, call.frame) or "" for name in call.frame.arguments}
    return "".join(one_round(name, values[name]) for name in names)


def _for_external_table(call: Invocation) -> str:
    """In its text, each `{{{name}}}` stands for a value from outside the wiki."""
    row = replace(call, frame=Frame(call.frame.page, call.frame, unknown=markers.unknown(call.label)))
    return call.repeated(call.label, lambda: " ".join([row.text(call.call.head), *row.all()[1:]]))


FUNCTIONS = {
    "#while": _while, "#dowhile": _while, "#loop": _loop, "#forargs": _forargs, "#fornumargs": _fornumargs,
    "#for_external_table": _for_external_table,
}  # fmt: skip
