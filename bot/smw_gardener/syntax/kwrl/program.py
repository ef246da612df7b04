"""A KWRL program, to the rule model."""

from dataclasses import replace

from smw_gardener.model.errors import Origin, Problem
from smw_gardener.model.rules import Program, Row
from smw_gardener.model.values import Text
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entry import Entry
from smw_gardener.syntax.kwrl import head, review
from smw_gardener.syntax.kwrl.body import Bodies
from smw_gardener.syntax.kwrl.constraints import Wording, forbid
from smw_gardener.syntax.kwrl.defaults import Usage, spelled_out
from smw_gardener.syntax.kwrl.functions import WikiFunctions
from smw_gardener.syntax.kwrl.names import Names
from smw_gardener.syntax.kwrl.parser import Parser
from smw_gardener.syntax.kwrl.relations import RULE, SIGNED
from smw_gardener.syntax.kwrl.scope import Scope, Setting
from smw_gardener.syntax.kwrl.tokens import Source, Tokens
from smw_gardener.syntax.kwrl.tree import Inconsistency, Junction, Negation, WrittenRule
from smw_gardener.syntax.kwrl.words import Words

_MAX_NAME = 100


def compile_kwrl(text: str, origin: Origin, context: Context, wording: Wording | None = None) -> Program:
    """`wording` is given for a text inside a named rule, and not for a file of its own. Raises RuleError."""
    source = Source(text, origin, wording.name if wording else "")
    tokens = Tokens(source)
    written, names = Parser(tokens).program(), Names(context)
    setting = Setting(source, names, WikiFunctions(names), tuple(written.imports), written.output)
    program = Program(problems=_misprints(tokens))
    for space in (*written.imports, *filter(None, [written.output])):
        setting.space(space)
    if written.author and wording:
        remedy = "Take it out. On a wiki, the author of a rule is the user who saved it."
        raise source.error(written.author.at, "only a .kwrl file can name the author of its rules.", remedy)
    if written.author:
        with setting.reading(written.author):
            program.rows.append(Row(SIGNED, (Text(origin.source), names.user(written.author.text))))
    for rule in written.rules:
        source.name = wording.name if wording else rule.name
        program.extend(_compile_rule(setting, rule, wording or Wording()))
    program.problems = list(dict.fromkeys(program.problems))
    return program


def compile_kwrl_entry(entry: Entry, context: Context) -> Program:
    """The key `kwrl` of a rule or constraint. Raises RuleError."""
    severity = entry.severity if entry.has("severity") else None
    texts = (entry.name, entry.text("reason"), entry.text("message"))
    wording = Wording(*texts, severity, tuple(entry.exceptions(context)), entry.kind == "constraint")
    origin = entry.origin_of("kwrl")
    return compile_kwrl(entry.text("kwrl"), Origin(origin.source, origin.line or 1), context, wording)


def _compile_rule(setting: Setting, written: WrittenRule, wording: Wording) -> Program:
    source = setting.source
    text = source.text[written.at : written.end]
    builder = Builder(setting.names.context, source.name or _name(text), source.place(written.at), text)
    builder.program.rows.append(Row(RULE, (Text(source.origin.source), Text(text))))
    rule = spelled_out(written, shares_space=not (setting.imports or setting.output))
    scope = Scope(setting, builder, Usage(rule))
    scope.usage.show(f"{wording.message} {wording.reason}")
    review.review_query(setting, rule.body)
    query, constructions = rule.body, []
    if wording.is_constraint and not rule.is_constraint:
        remedy = 'Put EXISTS or inconsistency(…) after "->", or make it a rule.'
        raise source.error(rule.at, "a constraint constructs nothing.", remedy)
    if not rule.is_constraint:
        constructions = review.constructions(setting, rule)
    elif not isinstance(rule.head, Inconsistency):
        review.review_query(setting, rule.head)
        query = Junction(rule.at, "and", (query, Negation(rule.head.at, rule.head)))
    for branch in Bodies(scope, rule.at).of(query):
        builder.reason = wording.reason or Words(branch.scope).all_of(branch.parts)
        if rule.is_constraint:
            forbid(branch, rule, wording)
        for pattern in constructions:
            head.construct(branch.scope, pattern, branch.conditions)
        builder.reason = ""
    return replace(builder.program, constraints=list(dict.fromkeys(builder.program.constraints)))


def _name(text: str) -> str:
    """A rule without a name goes by its text, so that moving it in its file changes no warning."""
    line = " ".join(text.split())
    return line if len(line) <= _MAX_NAME else line[: _MAX_NAME - 1] + "…"


def _misprints(tokens: Tokens) -> list[Problem]:
    source, readings = tokens.source, {"variable": "?{}", "quoted": "'{}'", "key": "{}:"}
    found = {f"{source.text[t.at : t.end]} as {readings[t.kind].format(t.text)}": None for t in tokens.misprints}
    if not found:
        return []
    message = f"It has what look like scanning errors. Read {', '.join(list(found)[:8])}. Correct them."
    return [Problem(source.origin.source, message, source.place(tokens.misprints[0].at).line)]
