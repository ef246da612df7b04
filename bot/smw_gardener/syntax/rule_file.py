"""YAML rule files, the built-in ones too."""

from collections.abc import Iterable
from dataclasses import replace

from smw_gardener.model.rules import Program
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entries import compile_entry
from smw_gardener.syntax.entry import Entry
from smw_gardener.syntax.library import vocabulary_entries
from smw_gardener.syntax.yaml_entries import builtin_entries, entries


def compile_yaml(text: str, source: str, context: Context) -> Program:
    """Raises InputError."""
    return _compiled(entries(text, source), context)


def builtin_program(context: Context) -> Program:
    """The entailment rules, the meaning of the vocabulary, and the checks of the schema."""
    names = ["entailment", *["strong"] * context.strong, "vocabulary", "smwplus", "schema"]
    found = [entry for name in names for entry in builtin_entries(name)]
    return _compiled([*found, *vocabulary_entries()], replace(context, is_builtin=True))


def _compiled(found: Iterable[Entry], context: Context) -> Program:
    program = Program()
    for entry in found:
        program.extend(compile_entry(entry, context))
    return program
