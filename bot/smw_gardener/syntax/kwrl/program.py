"""A KWRL program, to the rule model."""

from dataclasses import replace

from smw_gardener.model.errors import Origin
from smw_gardener.model.rules import Program, Row
from smw_gardener.model.values import Text
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entry import Entry
from smw_gardener.syntax.kwrl import review
from smw_gardener.syntax.kwrl.body import BodyCompiler
from smw_gardener.syntax.kwrl.describe import ConditionDescriber
from smw_gardener.syntax.kwrl.functions import WikiFunctions
from smw_gardener.syntax.kwrl.head import RuleOptions, construct, forbid
from smw_gardener.syntax.kwrl.names import Names
from smw_gardener.syntax.kwrl.parser import Parser
from smw_gardener.syntax.kwrl.relations import RULE, SIGNED
from smw_gardener.syntax.kwrl.scans import review_scans, scan_problems
from smw_gardener.syntax.kwrl.scope import ProgramContext, Scope, VariableUsage
from smw_gardener.syntax.kwrl.short_forms import spelled_out
from smw_gardener.syntax.kwrl.tokens import Source, Tokens
from smw_gardener.syntax.kwrl.tree import Inconsistency, WrittenRule

_MAX_NAME = 100


def compile_kwrl(text: str, origin: Origin, context: Context, options: RuleOptions | None = None) -> Program:
    """Compiles a KWRL program. Raises RuleError.

    `options` is given for a text inside a named rule, and not for a file of its own.
    """
    source = Source(text, origin, options.name if options else "")
    tokens = Tokens(source)
    written, names = Parser(tokens).program(), Names(context)
    shared = ProgramContext(source, names, WikiFunctions(names), tuple(written.imports), written.output)
    program = Program(problems=scan_problems(source, tokens.scan_errors))
    for space in (*written.imports, *filter(None, [written.output])):
        shared.space(space)
    if written.author and options:
        remedy = "Take it out. On a wiki, the author of a rule is the user who saved it."
        raise source.error(written.author.at, "only a .kwrl file can name the author of its rules.", remedy)
    if written.author:
        with shared.reading(written.author):
            program.rows.append(Row(SIGNED, (Text(origin.source), names.user(written.author.text))))
    for rule in written.rules:
        source.name = options.name if options else rule.name
        review_scans(source, rule, tokens.scan_errors)
        program.extend(_compile_rule(shared, rule, options or RuleOptions()))
    program.problems = list(dict.fromkeys(program.problems))
    return program


def compile_kwrl_entry(entry: Entry, context: Context) -> Program:
    """Compiles the key `kwrl` of a rule or constraint. Raises RuleError."""
    severity = entry.severity if entry.has("severity") else None
    texts = (entry.name, entry.text("reason"), entry.text("message"))
    options = RuleOptions(*texts, severity, tuple(entry.exceptions(context)), entry.kind == "constraint")
    origin = entry.origin_of("kwrl")
    return compile_kwrl(entry.text("kwrl"), Origin(origin.source, origin.line or 1), context, options)


def _compile_rule(shared: ProgramContext, written: WrittenRule, options: RuleOptions) -> Program:
    source = shared.source
    text = source.text[written.at : written.end]
    builder = Builder(shared.names.context, source.name or _name(text), source.place(written.at), text)
    builder.program.rows.append(Row(RULE, (Text(source.origin.source), Text(text))))
    rule = spelled_out(written, shares_space=not (shared.imports or shared.output))
    scope = Scope(shared, builder, VariableUsage(rule))
    scope.usage.show(f"{options.message} {options.reason}")
    review.review_query(shared, rule.body)
    constructions = []
    if options.is_constraint and not rule.is_constraint:
        remedy = 'Put EXISTS or inconsistency(…) after "->", or make it a rule.'
        raise source.error(rule.at, "a constraint constructs nothing.", remedy)
    if not rule.is_constraint:
        constructions = review.constructions(shared, rule)
    elif not isinstance(rule.head, Inconsistency):
        review.review_query(shared, rule.head)
    for branch in BodyCompiler(scope, rule).branches():
        builder.reason = options.reason or ConditionDescriber(branch.scope).all_of(branch.parts)
        if rule.is_constraint:
            forbid(branch, rule, options)
        for pattern in constructions:
            construct(branch.scope, pattern, branch.conditions)
        builder.reason = ""
    return replace(builder.program, constraints=list(dict.fromkeys(builder.program.constraints)))


def _name(text: str) -> str:
    """Names a nameless rule by its text, so that moving it in its file changes no warning."""
    line = " ".join(text.split())
    return line if len(line) <= _MAX_NAME else line[: _MAX_NAME - 1] + "…"
