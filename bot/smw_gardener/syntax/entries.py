"""One named rule or constraint, as a set of keys, to the rule model."""

from smw_gardener.model.rules import Program
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.describe import describe
from smw_gardener.syntax.entry import Entry
from smw_gardener.syntax.lp import compile_lp

KEYS = {
    "rule": ("name", "description", "rule", "reason"),
    "constraint": ("name", "description", "rule", "message", "severity", "except"),
}


def compile_entry(entry: Entry, context: Context) -> Program:
    """Raises RuleError."""
    keys = KEYS[entry.kind]
    for key in entry.fields:
        if key not in keys:
            fault = f'a {entry.kind} has no key "{key}".{suggestion(key, keys)}'
            raise entry.error(key, fault, f"Its keys are {', '.join(keys)}.")
    if not entry.text("rule").strip():
        raise entry.error("rule", "it says nothing.", "Give it the key rule.")
    builder = Builder(context, entry.name, entry.origin_of("rule"), entry.text("rule"), entry.text("reason"))
    denials = compile_lp(builder)
    if entry.kind == "rule" and denials:
        raise builder.error("it has no conclusion.", 'Put one before ":-", or move it to the constraints.')
    if entry.kind == "constraint" and not denials:
        raise builder.error("a constraint has no conclusion.", 'Start it with ":-", or move it to the rules.')
    for denial in denials:
        message = entry.text("message") or describe(context.site, entry.name, denial.subject, denial.body)
        builder.violation(denial.subject, denial.body, message, entry.severity, entry.exceptions(context))
    return builder.program
