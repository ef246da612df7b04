"""Makes it a violation to hold a fact together with its classical negation, as in Hobby and Not Hobby."""

from collections.abc import Iterator

from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.model.errors import Origin
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.functions import TRUE
from smw_gardener.model.literals import show
from smw_gardener.model.messages.phrases import phrase
from smw_gardener.model.rules import FACT, Call, Compare, Function, Program, Var, fact_atom
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, PROPERTY, Boolean, Page, Value
from smw_gardener.model.wording import label
from smw_gardener.syntax.builder import Builder, digest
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
        if not term or term == opposite:
            continue
        if _can_share_values(term, opposite, context):
            builder.forbid_both(term, opposite)
        elif not context.schema.type_of(opposite).declared:
            builder.program.extend(_with_untyped_opposite(term, opposite, context, builder.origin))
    result = Program()
    result.extend(program)
    result.extend(builder.program)
    return result


def _with_untyped_opposite(term: Page, opposite: Page, context: Context, origin: Origin) -> Program:
    """Finds Age::5 with Not Age::5, where only Age has a type, so that the second 5 is the name of a page."""
    builder = Builder(context, "Contradiction", origin)
    x, y, denied = Var("x"), Var("y"), Var("_denied")
    one, other = (label(context.site, page) for page in (term, opposite))
    message = phrase("warning-has-both", page="{x}", one=one, other=other, value="{y}")
    is_same = Compare(Call(_spelled_alike(term, opposite, context), (y, denied)), "=", TRUE)
    builder.violation(x, [fact_atom(x, term, y), fact_atom(x, opposite, denied), is_same], message, "error")
    return builder.program


def _spelled_alike(term: Page, opposite: Page, context: Context) -> Function:
    def reads_as(text_of: Value, predicate: Page, value: Value) -> bool:
        try:
            return context.schema.parse(predicate, show(context.site, text_of), check_allowed=False) == value
        except BadValue:
            return False

    def are_alike(stated: Value, denied: Value) -> Value:
        return Boolean(reads_as(denied, term, stated) or reads_as(stated, opposite, denied))

    return Function(f"spelled alike {digest(term, opposite, context.schema.digest)}", are_alike)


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
