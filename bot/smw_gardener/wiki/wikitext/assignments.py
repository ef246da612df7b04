"""The arguments of `#set`, `#subobject` and `#set_recurring_event`."""

import hashlib
import json
import re
from contextlib import suppress
from typing import TypeAlias

from smw_gardener.model.values import BLANKS
from smw_gardener.wiki.wikitext import markers

Assignments: TypeAlias = dict[str, list[str]]
"""The values of each property, as they are typed. Names and values may be unknown."""

_OPTIONS = ("+sep", "+pipe", "+display")
_POSSIBLE_SEPARATOR = re.compile(r"[^\w ]")


def read(arguments: list[str]) -> tuple[str, Assignments]:
    """The name that stands first, if any, and the values of each property."""
    first = ""
    name: str | None = None
    found: Assignments = {}
    pending = [argument.strip(BLANKS) for argument in reversed(arguments)]
    while pending:
        is_first = len(pending) == len(arguments)
        key, equals, value = pending.pop().partition("=")
        separator, is_joined = _take_options(pending)
        if equals:
            name = key
        elif markers.first_unknown(key) and (not is_first or markers.FRAGMENT in markers.held(key)):
            name = value = key  # it may be a whole assignment
        elif name is None:
            first = key
            continue
        else:
            value = key
        following = pending[-1].partition("=")[0] if pending else ""
        if markers.first_unknown(following) and _POSSIBLE_SEPARATOR.search(value):
            separator = following  # it may be "+sep"
        values = found.setdefault(name, [])
        values += _split(value, separator)
        if is_joined:
            values[:] = ["|".join(values)]
    for document in found.pop("@json", [])[:1]:
        found.update(_from_json(document))
    return first, {name: values for name, values in found.items() if values}


def content_name(assignments: Assignments) -> str:
    """The name of an anonymous subobject: a hash of what it says, in whatever order."""
    content = {name[:1].upper() + name[1:]: sorted(values) for name, values in assignments.items()}
    serialised = json.dumps(content, sort_keys=True, separators=(",", ":")).replace("/", "\\/")
    return "_" + hashlib.md5(serialised.encode(), usedforsecurity=False).hexdigest()


def _take_options(pending: list[str]) -> tuple[str, bool]:
    """Takes the options that follow a value: its separator, and whether pipes belong to it."""
    separator, is_joined = "", False
    while pending and pending[-1].partition("=")[0].endswith(_OPTIONS):
        option, _, setting = pending.pop().partition("=")
        if option.endswith("+sep"):
            separator = setting or ","
        elif option == "+pipe":
            is_joined = True
    return separator, is_joined


def _split(value: str, separator: str) -> list[str]:
    if function := markers.first_unknown(separator):
        return [markers.unknown(function)]
    if markers.MISSING in separator:
        return []
    return [each.strip(BLANKS) for each in (value.split(separator) if separator else [value]) if each]


def _from_json(document: str) -> Assignments:
    if function := markers.first_unknown(document):
        return {markers.unknown(function): [markers.unknown(function)]}
    with suppress(ValueError, RecursionError):
        if isinstance(found := json.loads(document, parse_int=str, parse_float=str), dict):
            lists = {name: values if isinstance(values, list) else [values] for name, values in found.items()}
            return {name: [value for value in values if isinstance(value, str)] for name, values in lists.items()}
    return {}
