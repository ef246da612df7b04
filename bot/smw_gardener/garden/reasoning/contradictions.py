"""Makes it a violation to hold a fact together with its classical negation, as in Hobby and Not Hobby."""

from collections.abc import Iterator

from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.model.errors import Origin
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.rules import FACT, Program
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, PROPERTY, Page
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.yaml_entries import BUILTIN

_NOT = "Not "


def with_contradictions(program: Program, snapshot: Snapshot) -> Program:
    """Gives the program with a constraint for each negation that the wiki has, or that a rule concludes."""
    context = snapshot.context
    builder = Builder(context, "", Origin(f"{BUILTIN}contradictions"))
    names = {*snapshot.names, *context.schema.redirects.resolved, *_concluded(program)}
    for name in sorted(name for name in names if name.name.startswith(_NOT)):
        term, opposite = _negated_by(name, context), context.schema.redirects.term(name)
        if term and term != opposite and _can_share_values(term, opposite, context):
            builder.forbid_both(term, opposite)
    result = Program()
    result.extend(program)
    result.extend(builder.program)
    return result


def _concluded(program: Program) -> Iterator[Page]:
    for head in (rule.head for rule in program.rules if rule.head.relation == FACT):
        if isinstance(term := head.args[2] if head.args[0] == IN_CATEGORY else head.args[0], Page):
            yield term


def _negated_by(name: Page, context: Context) -> Page | None:
    """Finds Hobby for Not Hobby. A name such as "Not started" negates nothing, as "started" is not a title."""
    if name.namespace not in (CATEGORY, PROPERTY):
        return None
    rest = name.name.removeprefix(_NOT)
    try:
        term = context.site.page_in(name.namespace, rest)
    except BadValue:
        return None
    return context.schema.redirects.term(term) if term.name == rest else None


def _can_share_values(one: Page, other: Page, context: Context) -> bool:
    return one.namespace == CATEGORY or context.schema.type_of(one).name == context.schema.type_of(other).name
