"""Finds a rule that asks for the absence of the very fact that it concludes. Its author most often means a default."""

from collections.abc import Sequence

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.literals import show
from smw_gardener.model.rules import FACT, Atom, Compare, Condition, Not, Program, Row, Rule, Term, Var, variables
from smw_gardener.model.safety import shared_variables
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.model.wording import label


def self_negation_hint(rule: Rule, program: Program, site: Site) -> str:
    """Returns a sentence that points to `default`, or "". `program` holds the helper relations of the rule."""
    if rule.head.relation != FACT:
        return ""
    predicate, _, value = rule.head.args
    negations = [condition for condition in rule.body if isinstance(condition, Not)]
    if not isinstance(predicate, Page) or not any(_denies_head(negation, rule, program) for negation in negations):
        return ""
    shown = "?value" if isinstance(value, Var) else show(site, value)
    annotation = shown if predicate == IN_CATEGORY else f"{label(site, predicate)}::{shown}"
    return (
        "it negates its own conclusion, so what it would add is in doubt. For a fact that holds until the page says "
        f'otherwise, leave out that negation and use the keys if and default, as in default: "[[{annotation}]]".'
    )


def _denies_head(negation: Not, rule: Rule, program: Program) -> bool:
    """Whether the negation fails as soon as the rule's conclusion holds. It looks one helper relation deep."""
    head, atom = rule.head, negation.atom
    if atom.relation == FACT:
        is_any = isinstance(atom.args[2], Var) and atom.args[2] not in shared_variables(negation, rule.body)
        return atom.args[:2] == head.args[:2] and (is_any or atom.args[2] == head.args[2])
    for helper in (other for other in program.rules if other.head.relation == atom.relation):
        outside = dict(zip(helper.head.args, atom.args, strict=False))
        for fact in (part for part in helper.body if isinstance(part, Atom) and part.relation == FACT):
            # The helper's other variables are its own, even if the rule has one of the same name.
            args = tuple(outside.get(arg) if isinstance(arg, Var) else arg for arg in fact.args)
            if args == head.args:
                return True
            if args[:2] == head.args[:2] and fact.args[2] not in outside:
                others = [part for part in helper.body if part != fact]
                if _allows(others, fact.args[2], head.args[2], program.rows):
                    return True
    return False


def _allows(conditions: Sequence[Condition], term: Term, value: Term, rows: Sequence[Row]) -> bool:
    """Whether the term is a variable that the conditions surely let take the value."""
    if not isinstance(term, Var):
        return False
    for condition in (condition for condition in conditions if term in variables(condition)):
        is_listed = isinstance(condition, Atom) and (condition.relation, (value,)) in rows
        if not is_listed and condition != Compare(term, "=", value):
            return False
    return True
