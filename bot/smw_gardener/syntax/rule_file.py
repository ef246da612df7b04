"""YAML rule files."""

from collections.abc import Iterator
from dataclasses import replace
from importlib.resources import files
from typing import Literal

import yaml

from smw_gardener.model.errors import InputError, Origin
from smw_gardener.model.rules import Program
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entries import compile_entry
from smw_gardener.syntax.entry import Entry
from smw_gardener.syntax.yaml_text import compose, is_null, line_of, pairs

_SECTIONS: dict[str, Literal["rule", "constraint"]] = {"rules": "rule", "constraints": "constraint"}


def compile_yaml(text: str, source: str, context: Context) -> Program:
    """Raises InputError."""
    program = Program()
    for entry in entries(text, source):
        program.extend(compile_entry(entry, context))
    return program


def builtin_program(context: Context) -> Program:
    """The entailment rules, and the meaning of the vocabulary."""
    program = Program()
    for name in ["entailment", *["strong"] * context.strong, "vocabulary"]:
        text = (files(__package__) / "builtin" / f"{name}.yaml").read_text(encoding="utf-8")
        program.extend(compile_yaml(text, f"built-in {name}.yaml", replace(context, is_builtin=True)))
    return program


def entries(text: str, source: str) -> Iterator[Entry]:
    root = compose(text, source)
    if root is None or is_null(root):
        return
    for section, items, line in pairs(root, source, 'a rule file, with its "rules:" and "constraints:",'):
        if section.lower() not in _SECTIONS:
            hint = suggestion(section, _SECTIONS)
            raise InputError(f'{source}:{line}: unknown key "{section}".{hint} A rule file has rules and constraints.')
        if is_null(items):
            continue
        if not isinstance(items, yaml.SequenceNode):
            raise InputError(f'{source}:{line}: {section} must be a list. Start each item with "- name: …".')
        for item in items.value:
            yield _entry(_SECTIONS[section.lower()], item, source)


def _entry(kind: Literal["rule", "constraint"], item: yaml.Node, source: str) -> Entry:
    fields: dict[str, str | list[str]] = {}
    lines: dict[str, int] = {}
    for key, node, line in pairs(item, source, f'a {kind}, such as "name: …" and "rule: …",'):
        key = key.lower()
        lines[key] = line
        if isinstance(node, yaml.ScalarNode):  # as typed, so that a page called No or 1.10 keeps its name
            fields[key] = "" if is_null(node) else node.value
        elif isinstance(node, yaml.SequenceNode) and all(isinstance(part, yaml.ScalarNode) for part in node.value):
            fields[key] = [part.value for part in node.value]
        else:
            raise InputError(f'{source}:{line}: YAML reads the value of {key} as a structure. Put it in "quotes".')
    return Entry(kind, fields, Origin(source, line_of(item)), lines)
