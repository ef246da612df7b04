"""sKWRL: rules over triple patterns, in N3's syntax or KiWi's. The W3C's rule sets are written in it."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib.resources import files
from pathlib import PurePath
from typing import Any

from lark import Token

from smw_gardener.model.errors import Origin, RuleError
from smw_gardener.model.messages.phrases import phrase
from smw_gardener.model.messages.recognition import builtin
from smw_gardener.model.rules import Atom, Condition, Program, Term, Var, variables
from smw_gardener.model.safety import bound_variables
from smw_gardener.model.wording import PLACEHOLDER
from smw_gardener.syntax.builder import Builder, digest
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.rdf_terms import RdfTerms
from smw_gardener.syntax.skwrl.grammar import Source, parse
from smw_gardener.syntax.skwrl.new_resources import naming_conditions
from smw_gardener.syntax.skwrl.patterns import PatternReader, unquoted

__all__ = ["builtin_rules", "compile_skwrl"]


def compile_skwrl(
    text: str, source: str, context: Context, *, line: int | None = 1, name: str = "", terms: RdfTerms | None = None
) -> Program:
    """Compiles a text of sKWRL rules. Raises RuleError.

    `name` is for rules that have none, and `terms` defaults to the context's.
    """
    written = Source(unicodedata.normalize("NFC", text), source, line or 1)
    if not (terms := terms or context.rdf):
        raise RuleError(written.origin(0), name, "sKWRL cannot be used here.", "Put it in a file for --rules.")
    patterns, program = PatternReader(written, context, terms), Program()
    for statement in parse(written):
        parts: list[Any] = statement.children
        patterns.begin("")
        if statement.data == "base":
            patterns.base = patterns.iri(parts[0])
        elif statement.data == "prefix":
            patterns.prefixes[_label(patterns, parts[0])] = patterns.iri(parts[1])
        else:
            origin = Origin(source, written.line + statement.meta.line - 1)
            # A rule's name is shown on the wiki, where the file's folder has no business.
            own_name = _label(patterns, parts[0]) if parts[0] else name or f"{PurePath(source).name}:{origin.line}"
            builder = Builder(
                context, own_name, origin, written.text[statement.meta.start_pos : statement.meta.end_pos]
            )
            patterns.begin(own_name)
            identity = digest(str(parts[0] or name), *map(str, parts[1].scan_values(bool)))
            _compile_rule(builder, patterns, terms, parts, identity)
            program.extend(builder.program)
    return program


def builtin_rules(names: Sequence[str], context: Context, terms: RdfTerms) -> Program:
    """Compiles these files of builtin/."""
    program, context = Program(), replace(context, is_builtin=True)
    for name in names:
        text = (files(__package__) / "builtin" / f"{name}.skwrl").read_text(encoding="utf-8")
        program.extend(compile_skwrl(text, f"built-in {name}.skwrl", context, terms=terms))
    return program


def _label(patterns: PatternReader, token: Token) -> str:
    if token.index(":") != len(token) - 1:
        raise patterns.error(token, f'"{token}" is not a name.', "Write one word, and end it with a colon.")
    return token[:-1].rstrip()


def _compile_rule(builder: Builder, patterns: PatternReader, terms: RdfTerms, parts: list[Any], identity: str) -> None:
    _, conditions, conclusion, words = parts
    body = patterns.conditions(conditions)
    sentence = _sentence(unquoted(words), patterns.variables) if words else ""
    if builder.context.is_builtin:
        sentence = builtin(sentence)
    if isinstance(conclusion, Token):
        subject = _subject(builder, body)
        is_kiwi = conditions.data == "patterns"
        spellings = {variable: f"${name}" for name, variable in patterns.variables.items() if is_kiwi}
        builder.violation(subject, body, sentence or _message(builder.name, body, spellings), "error")
        return
    found = patterns.conditions(conclusion)
    heads = [head for head in found if isinstance(head, Atom)]
    if not heads or len(heads) < len(found):
        raise patterns.error(conclusion, "a conclusion is one triple or more.", "Move comparisons to the conditions.")
    builder.reason = sentence
    made = naming_conditions(builder, terms, identity, body, heads)
    for head in heads:
        builder.add(head, [*body, *(made[variable] for variable in variables(head) if variable in made)])


def _sentence(text: str, named: Mapping[str, Var]) -> str:
    """Turns {?x}, {$1} and the like into the placeholders of those variables."""

    def placeholder(found: re.Match[str]) -> str:
        if found[1] in named:
            return f"{{{named[found[1]].name}}}"
        return re.sub(r"\{[?$](\w+)\}", r"{\1}", found[0])

    return re.sub(r"\{[?$]?(\w[\w'-]*)\}", placeholder, text)


def _subject(builder: Builder, body: Sequence[Condition]) -> Term:
    """Picks what an inconsistency is about: the subject of the first triple."""
    atoms = [condition for condition in body if isinstance(condition, Atom)]
    if not atoms:
        raise builder.error("an inconsistency needs a triple among its conditions.", "Add one.")
    return atoms[0].args[min(1, len(atoms[0].args) - 1)]


def _message(name: str, body: Sequence[Condition], spellings: Mapping[Var, str]) -> str:
    bound = bound_variables(body)
    shown = [v for v in variables(*body) if v in bound and not v.name.startswith("_")]
    values = ", ".join(f"{spellings.get(v, v.name)} = {{{v.name}}}" for v in shown)
    rule = PLACEHOLDER.sub("…", name)
    return phrase("warning-inconsistent-values" if values else "warning-inconsistent", rule=rule, values=values)
