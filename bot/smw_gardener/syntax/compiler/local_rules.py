"""{{LP Rule}} and {{Domain}} of Bao et al.: rules about the page that includes them, and about no other."""

import re
from collections.abc import Mapping

from smw_gardener.model.errors import Origin
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.rules import Atom, Condition, Not, Program, Var, fact_atom, member_atom
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Text
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.compiler.scope import INCLUDES
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.describe import describe
from smw_gardener.syntax.entry import Entry, key_name
from smw_gardener.syntax.rejections import violation_unless_rejected

LP_RULE, DOMAIN = "LP Rule", "Domain"

_KEYS = ("body", "head", "name", "message", "severity")
_LITERAL = re.compile(r"(?P<arity>\d+)\s*:\s*(?P<negated>not)?\s*:(?P<name>.+)", re.I | re.S)
_FORM = (
    "Write 1::Person for a category, 2::Has author for a property, and 1:not:Child or 2:not:Has SSN for their absence."
)
_PAGE = Var("x")


def compile_local(template: str, arguments: Mapping[str, str], key: Text, origin: Origin, context: Context) -> Program:
    """Compiles a call of either template. Raises RuleError.

    The rule applies to the pages that are listed under `key` in the relation INCLUDES.
    """
    fields = {key_name(name): value for name, value in arguments.items() if value}
    includes = Atom(INCLUDES, (key, _PAGE))
    return (_domain if template == DOMAIN else _lp_rule)(fields, includes, origin, context)


def _domain(fields: dict[str, str], includes: Atom, origin: Origin, context: Context) -> Program:
    predicate, category = fields.get("1", "").strip(), fields.get("2", "").strip()
    builder = Builder(context, f"Domain of {predicate}".strip(), origin, f"{{{{Domain|{predicate}|{category}}}}}")
    try:
        if not (predicate and category):
            raise BadValue("it takes a property and a category")
        has_value = fact_atom(_PAGE, context.predicate(predicate), builder.fresh())
        builder.add(member_atom(_PAGE, context.category(category)), [includes, has_value])
    except BadValue as error:
        raise builder.error(f"{error}.", "Write it as {{Domain|has author|Document}}.") from None
    return builder.program


def _lp_rule(fields: dict[str, str], includes: Atom, origin: Origin, context: Context) -> Program:
    head, body = (" ".join(fields.get(key, "").split()) for key in ("head", "body"))
    name = fields.get("name") or (f"LP Rule for {head}" if head else LP_RULE)
    entry = Entry("constraint", {**fields, "name": name}, origin)
    for key in (key for key in fields if key not in _KEYS):
        fault = f'{{{{LP Rule}}}} has no key "{key}".{suggestion(key, _KEYS)}'
        raise entry.error(key, fault, f"Its keys are {', '.join(_KEYS)}.")
    builder = Builder(context, entry.name, origin, f"{head} :- {body}".lstrip())
    if not body.strip("; "):
        raise builder.error("it has no body.", _FORM)
    start = len(builder.text) - len(body)
    conditions: list[Condition] = [includes]
    conditions += [_literal(builder, part[0], start + part.start()) for part in re.finditer(r"[^;\s][^;]*", body)]
    conclusion = _head(builder, head) if head else None
    if isinstance(conclusion, Atom):
        builder.add(conclusion, conditions)
    else:
        conditions += [conclusion.atom] if conclusion else []  # a head with "not" says what must not hold
        message = entry.text("message") or describe(context.site, entry.name, _PAGE, conditions)
        violation_unless_rejected(builder, _PAGE, conditions, message, entry.severity)
    return builder.program


def _head(builder: Builder, text: str) -> Atom | Not:
    if ";" in text:
        raise builder.error("it has more than one head.", "Write one {{LP Rule}} for each.", text.index(";"))
    if not _LITERAL.fullmatch(text):
        arity = 2 if "::" in text else 1
        text = f"{arity}::{text}"
    head = _literal(builder, text, 0)
    if isinstance(head, Atom) and head.args[0] != IN_CATEGORY and isinstance(head.args[2], Var):
        raise builder.error("its head is a property with no value.", "Write it as 2::Status::Open.", 0)
    return head


def _literal(builder: Builder, text: str, column: int) -> Atom | Not:
    """Parses one condition. `2::P` is met by any value, and `2::P::V` by that one."""
    context, literal = builder.context, _LITERAL.fullmatch(text.strip())
    if not literal or literal["arity"] not in ("1", "2"):
        raise builder.error(f'"{text.strip()}" is not a condition.', _FORM, column)
    name, has_value, value = literal["name"].partition("::")
    try:
        if literal["arity"] == "2":
            predicate = context.predicate(name)
            term = builder.constant(value, lambda: context.parsed(predicate, value)) if has_value else builder.fresh()
            atom = fact_atom(_PAGE, predicate, term)
        elif has_value or re.search(r"\d:(not)?:", name, re.I):
            raise BadValue(f'"{literal["name"].strip()}" is not one category; put a semicolon between conditions')
        else:
            atom = member_atom(_PAGE, context.category(name))
    except BadValue as error:
        raise builder.error(f"{str(error).rstrip('.')}.", _FORM, column) from None
    return Not(atom) if literal["negated"] else atom
