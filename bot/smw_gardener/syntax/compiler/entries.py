"""Compiles one named rule or constraint, in whichever notation its keys call for."""

from collections.abc import Callable

from smw_gardener.model.rules import Program
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.ask.conclusions import compile_if_default, compile_if_then
from smw_gardener.syntax.ask.requirements import compile_if_require
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.compiler.library import check_keys, compile_checks
from smw_gardener.syntax.compiler.scope import including, matching
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.describe import describe
from smw_gardener.syntax.entry import Entry, Kind
from smw_gardener.syntax.lp import compile_lp
from smw_gardener.syntax.rejections import violation_unless_rejected

_COMMON = ("name", "description", "where", "opt_in")


def keys_of(kind: Kind) -> tuple[str, ...]:
    """Lists the keys that a rule or a constraint may have."""
    if kind == "rule":
        return (*_COMMON, "rule", "if", "then", "default", "skwrl", "kwrl", "reason")
    notations = ("rule", "if", "require", "skwrl", "kwrl")
    return (*_COMMON, *notations, "message", "severity", "except", "property", *check_keys())


def compile_entry(entry: Entry, context: Context) -> Program:
    """Compiles a rule or constraint, limited by its `where` and `opt_in`. Raises RuleError."""
    _check_keys(entry)
    program = _notation(entry)(entry, context)
    if entry.has("where"):
        program = matching(program, program.rules, _builder(entry, context, "where"))
    if entry.flag("opt_in"):
        if not entry.has("name"):
            raise entry.error("opt_in", "pages cannot opt in to a rule without a name.", "Give it the key name.")
        program = including(program, program.rules, _builder(entry, context, "name"))
    return program


def _check_keys(entry: Entry) -> None:
    keys, other = keys_of(entry.kind), "constraint" if entry.kind == "rule" else "rule"
    for key in (key for key in entry.fields if key not in keys):
        if key in keys_of("constraint" if entry.kind == "rule" else "rule"):
            raise entry.error(key, f'a {entry.kind} has no key "{key}".', f"Take it out, or make this a {other}.")
        fault = f'a {entry.kind} has no key "{key}".{suggestion(key, keys)}'
        raise entry.error(key, fault, f"Its keys are {', '.join(keys)}.")


def _notation(entry: Entry) -> Callable[[Entry, Context], Program]:
    """Picks the compiler for the entry's keys, and refuses keys that do not go together."""
    notations = {
        "rule": _lp,
        "then": compile_if_then,
        "default": compile_if_default,
        "require": compile_if_require,
        "skwrl": _skwrl,
        "kwrl": _kwrl,
    }
    used = [key for key in notations if entry.has(key)]
    used += [key for key in ("property", *check_keys()) if entry.has(key)][:1]
    choices = "rule, or if and then" if entry.kind == "rule" else "rule, or if and require, or property and a check"
    if not used:
        fault = "it has a condition, but nothing follows from it." if entry.has("if") else "it says nothing."
        raise entry.error("if", fault, f"Give it the keys {choices}.")
    if len(used) > 1:
        raise entry.error(used[1], f"it has both {used[0]} and {used[1]}.", f"Make two {entry.kind}s of it.")
    if used[0] in ("then", "default", "require") and not entry.has("if"):
        raise entry.error(used[0], "it does not say which pages it is about.", "Give it a query under the key if.")
    if used[0] in ("rule", "skwrl", "kwrl") and entry.has("if"):
        raise entry.error("if", f"it has both {used[0]} and if.", "To limit where it applies, use the key where.")
    return notations.get(used[0], compile_checks)


def _builder(entry: Entry, context: Context, key: str) -> Builder:
    return Builder(context, entry.name, entry.origin_of(key), entry.text(key), entry.text("reason"))


def _lp(entry: Entry, context: Context) -> Program:
    builder = _builder(entry, context, "rule")
    denials = compile_lp(builder)
    if entry.kind == "rule" and not all(denial.has_head for denial in denials):
        raise builder.error("it has no conclusion.", 'Put one before ":-", or make it a constraint.')
    if entry.kind == "constraint" and not denials:
        raise builder.error("a constraint has no conclusion.", 'Start it with ":-", or make it a rule.')
    for denial in denials:
        message = entry.text("message") or describe(context.site, entry.name, denial.subject, denial.body)
        exceptions = entry.exceptions(context)
        violation_unless_rejected(builder, denial.subject, denial.body, message, entry.severity, exceptions)
    return builder.program


def _skwrl(entry: Entry, context: Context) -> Program:
    from smw_gardener.syntax.skwrl import compile_skwrl  # few wikis use it, and every run would pay for the import

    for key in ("message", "severity", "except"):
        if entry.has(key):
            raise entry.error(key, f"{key} does not apply to sKWRL.", "Take it out.")
    origin = entry.origin_of("skwrl")
    return compile_skwrl(entry.text("skwrl"), origin.source, context, line=origin.line or 1, name=entry.name)


def _kwrl(entry: Entry, context: Context) -> Program:
    from smw_gardener.syntax.kwrl.program import compile_kwrl_entry  # as for sKWRL
    from smw_gardener.syntax.skwrl.recognition import is_skwrl

    if is_skwrl(entry.text("kwrl")):
        raise entry.error("kwrl", "this is sKWRL, and not KWRL.", "Put it under the key skwrl.")
    return compile_kwrl_entry(entry, context)
