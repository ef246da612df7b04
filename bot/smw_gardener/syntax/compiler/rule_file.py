"""Compiles YAML rule files, including the built-in ones."""

from collections.abc import Iterable
from dataclasses import replace

from smw_gardener.model.rules import Program
from smw_gardener.model.values import CATEGORY, PROPERTY
from smw_gardener.syntax.compiler.entries import compile_entry
from smw_gardener.syntax.compiler.library import vocabulary_entries
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entry import Entry
from smw_gardener.syntax.yaml_entries import builtin_entries, entries

_last: list[tuple[object, Program]] = []
"""The built-in rules as last compiled, with all that they depend on. A daemon needs the same in every pass."""


def compile_yaml(text: str, source: str, context: Context) -> Program:
    """Compiles the text of a rule file. Raises InputError."""
    return _compiled(entries(text, source), context)


def builtin_program(context: Context) -> Program:
    """Compiles the entailment rules, the meaning of the vocabulary, and the checks of the schema."""
    renamed = {
        old: target
        for old, target in context.schema.redirects.resolved.items()
        if old.namespace in (CATEGORY, PROPERTY)
    }
    setting = (context.site, context.schema.digest, context.vocabulary.properties, renamed, context.strong)
    if not _last or _last[0][0] != setting:
        entailment = ["entailment", "strong"] if context.strong else ["entailment"]
        names = [*entailment, "vocabulary", "smwplus", "schema"]
        found = [entry for name in names for entry in builtin_entries(name)]
        _last[:] = [(setting, _compiled([*found, *vocabulary_entries()], replace(context, is_builtin=True)))]
    program = Program()
    program.extend(_last[0][1])
    return program


def _compiled(found: Iterable[Entry], context: Context) -> Program:
    program = Program()
    for entry in found:
        program.extend(compile_entry(entry, context))
    return program
