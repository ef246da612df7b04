"""Limiting rules to some pages: those that match a query, or those that opt in. A subobject goes with its page."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from smw_gardener.model.errors import Cause, InputError, Origin
from smw_gardener.model.facts import HAS_SUBOBJECT
from smw_gardener.model.functions import FUNCTIONS
from smw_gardener.model.rules import (
    FACT,
    KEPT_OUT,
    VIOLATION,
    Atom,
    Call,
    Compare,
    Condition,
    Obstacle,
    Program,
    Row,
    Rule,
    Var,
    fact_atom,
)
from smw_gardener.model.values import Page, Text
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.ask.premise import query_conditions
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.yaml_entries import BUILTIN

INCLUDES = "includes"
"""The relation of (Text(a rule's key), page): the page includes that rule, or a template that names it."""
DECLARED = "declared"
"""The relation of (Text(name)): the wiki has a rule of that name, though it may not be in force."""

_ENTAILMENT = f"{BUILTIN}entailment.yaml"
_PAGE = Var("_scope")


def inclusion(name: str, page: Page) -> Row:
    """Makes the row that says that the page opts in to the rule of that name."""
    return Row(INCLUDES, (rule_key(name), page))


def rule_key(name: str) -> Text:
    """Normalises a rule's name, so that case, spaces and underscores make no difference."""
    return Text(" ".join(name.replace("_", " ").casefold().split()))


def restricted(
    program: Program, query: str, context: Context, origin: Origin, names: Collection[str] | None
) -> Program:
    """Limits the named rules to the pages that match the query. Raises InputError.

    Without names, it limits all rules but the entailment rules, by which a query finds the members of
    subcategories.
    """
    rules = (
        [r for r in program.rules if r.origin.source != _ENTAILMENT]
        if names is None
        else _named(program, names, origin)
    )
    return matching(program, rules, Builder(context, "scope", origin, query))


def opted_in(program: Program, names: Collection[str], origin: Origin) -> Program:
    """Limits the named rules to the pages that opt in to them. Raises InputError."""
    for name in names:
        program = including(program, _named(program, [name], origin), Builder(Context.plain(), name, origin))
    return program


def including(program: Program, rules: Sequence[Rule], builder: Builder) -> Program:
    """Limits the rules to the pages that opt in to the builder's name."""
    return _limited(program, rules, builder, [Atom(INCLUDES, (rule_key(builder.name), _PAGE))])


def matching(program: Program, rules: Sequence[Rule], builder: Builder) -> Program:
    """Limits the rules to the pages that match the query in the builder's text."""
    conditions = query_conditions(builder, builder.text, _PAGE)
    is_page = Compare(Call(FUNCTIONS["page"], (_PAGE,)), "=", _PAGE)
    return _limited(program, rules, builder, [*conditions, is_page])


def allowing_absent(program: Program, names: Collection[str], origin: Origin) -> Program:
    """Reports the names in the config that may be those of rules which have been taken off the wiki, or renamed there.

    A rule on the wiki with a similar name is suspended, since the limit may be meant for it. A name that is only
    similar to one in a file is a slip in the config, and is still refused.
    """
    result, known = Program(), _names(program)
    result.extend(program)
    on_wiki = _declared(program)
    for name in (name for name in names if rule_key(name) not in known):
        hint = suggestion(name, known.values())
        meant = [other for other in on_wiki if suggestion(name, [other])]
        if meant or not hint:
            fault = f'{origin} names "{name}", and no rule or constraint has that name.{hint}'
            remedy = "Correct the name there or on the wiki, or take it out."
            result.rows.append(Row(DECLARED, (Text(name),)))
            result.suspended.append(Cause(origin.source, f"{fault} {remedy}"))
            result.obstacles += [Obstacle(r.key, None, fault, remedy) for r in program.rules if r.name in meant]
    return result


def _declared(program: Program) -> list[str]:
    return [v.text for row in program.rows if row.relation == DECLARED for v in row.values if isinstance(v, Text)]


def _names(program: Program) -> dict[Text, str]:
    return {rule_key(name): name for name in sorted({*_declared(program), *(rule.name for rule in program.rules)})}


def _named(program: Program, names: Collection[str], origin: Origin) -> list[Rule]:
    known = _names(program)
    for name in names:
        if rule_key(name) not in known:
            hint = suggestion(name, known.values()) or " Use the name of a rule, or take it out."
            raise InputError(f'{origin}: no rule or constraint is named "{name}".{hint}')
    keys = set(map(rule_key, names))
    return [rule for rule in program.rules if rule_key(rule.name) in keys]


def _limited(program: Program, rules: Sequence[Rule], builder: Builder, conditions: list[Condition]) -> Program:
    """Adds the conditions to each of the rules.

    The conditions go into a helper, so that a negation among them does not put the rules at a higher level.
    """
    pages = builder.helper([_PAGE], conditions)
    holder = Var("_holder")
    subobjects = [Atom(pages.relation, (holder,)), fact_atom(holder, HAS_SUBOBJECT, _PAGE)]
    subjects, chosen = builder.helper([_PAGE], [pages], subobjects).relation, set(map(id, rules))

    def limit(rule: Rule) -> Rule:
        if id(rule) not in chosen or rule.head.relation not in (FACT, KEPT_OUT, VIOLATION):
            return rule
        subject = rule.head.args[0] if rule.head.relation == VIOLATION else rule.head.args[1]
        return replace(rule, body=(*rule.body, Atom(subjects, (subject,))))

    result = Program()
    result.extend(replace(program, rules=[limit(rule) for rule in program.rules]))
    result.extend(builder.program)
    return result
