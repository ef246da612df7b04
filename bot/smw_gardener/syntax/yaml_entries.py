"""The entries of a YAML rule file, as they were typed."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from importlib.resources import files

import yaml

from smw_gardener.model.errors import InputError, Origin
from smw_gardener.model.messages.recognition import builtin
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.entry import Entry, Kind, key_name
from smw_gardener.syntax.yaml_text import compose, is_null, line_of, pairs

BUILTIN = "built-in "
"""Starts the source of every built-in rule."""
MAX_CHARACTERS = 20_000_000
"""Of all values together. Aliases could otherwise repeat a long one without end."""

_SECTIONS: dict[str, Kind] = {"rules": "rule", "constraints": "constraint"}
_DISMISSED = "dismissed"
_CURLY = re.compile(r"“(.*)”|„(.*)“|‘(.*)’", re.S)


def entries(text: str, source: str) -> Iterator[Entry]:
    """Reads the rules and constraints of a YAML file. Raises InputError."""
    size = 0
    for entry in _entries(compose(text, source), source):
        size += sum(len(value) if isinstance(value, str) else sum(map(len, value)) for value in entry.fields.values())
        if size > MAX_CHARACTERS:
            raise InputError(
                f"{entry.origin}: its aliases expand to more than {MAX_CHARACTERS:,} characters. Use fewer."
            )
        yield entry


def dismissed_names(text: str, source: str) -> list[str]:
    """Reads the names of the suggestions that a rule file turns down. Raises InputError."""
    root = compose(text, source)
    if root is None or is_null(root):
        return []
    sections = pairs(root, source, "a rule file")
    return [name for key, items, line in sections if key.lower() == _DISMISSED for name in _names(items, source, line)]


def _names(items: yaml.Node, source: str, line: int) -> list[str]:
    if is_null(items):
        return []
    if not isinstance(items, yaml.SequenceNode) or not all(isinstance(item, yaml.ScalarNode) for item in items.value):
        raise InputError(
            f'{source}:{line}: dismissed must be a list of names. Write each as - "name", with the quotes.'
        )
    return [" ".join(_text(item).split()) for item in items.value]


@cache
def builtin_entries(name: str) -> tuple[Entry, ...]:
    """Reads the file builtin/NAME.yaml."""
    text = (files(__package__) / "builtin" / f"{name}.yaml").read_text(encoding="utf-8")
    root = yaml.compose(text, Loader=yaml.CSafeLoader if yaml.__with_libyaml__ else yaml.SafeLoader)
    return tuple(map(_translatable, _entries(root, f"{BUILTIN}{name}.yaml")))


def _translatable(entry: Entry) -> Entry:
    sentences = {key: builtin(entry.text(key)) for key in ("message", "reason") if entry.has(key)}
    return replace(entry, fields={**entry.fields, **sentences})


def _entries(root: yaml.Node | None, source: str) -> Iterator[Entry]:
    if root is None or is_null(root):
        return
    for section, items, line in pairs(root, source, 'a rule file, with its "rules:" and "constraints:",'):
        if section.lower() == _DISMISSED:
            _names(items, source, line)
            continue
        if section.lower() not in _SECTIONS:
            hint = suggestion(section, [*_SECTIONS, _DISMISSED])
            raise InputError(f'{source}:{line}: unknown key "{section}".{hint} A rule file has rules and constraints.')
        if is_null(items):
            continue
        if not isinstance(items, yaml.SequenceNode):
            raise InputError(f'{source}:{line}: {section} must be a list. Start each item with "- name: …".')
        for item in items.value:
            yield _entry(_SECTIONS[section.lower()], item, source)


def _entry(kind: Kind, item: yaml.Node, source: str) -> Entry:
    fields: dict[str, str | list[str]] = {}
    lines: dict[str, int] = {}
    for typed, node, line in pairs(item, source, f'a {kind}, such as "name: …" and "rule: …",'):
        if (key := key_name(typed)) in fields:
            raise InputError(f'{source}:{line}: the key "{key}" is given twice. Keep one, or join them.')
        lines[key] = line
        if isinstance(node, yaml.ScalarNode):
            fields[key] = "" if is_null(node) else _text(node)
            is_block = node.style in ("|", ">")  # its text starts on the next line
            lines[key] = line_of(node) + 1 if is_block else line_of(node)
        elif isinstance(node, yaml.SequenceNode) and all(isinstance(part, yaml.ScalarNode) for part in node.value):
            fields[key] = [_text(part) for part in node.value]
        else:
            raise InputError(f'{source}:{line}: YAML reads the value of {key} as a structure. Put it in "quotes".')
    return Entry(kind, fields, Origin(source, line_of(item)), lines)


def _text(node: yaml.ScalarNode) -> str:
    """Returns a scalar as it was typed, so that a page called No or 1.10 keeps its name.

    Curly quotes around it are taken as YAML's quotes.
    """
    quoted = None if node.style else _CURLY.fullmatch(node.value)
    return quoted[quoted.lastindex or 0] if quoted else str(node.value)
