"""Why a row is in doubt, in words."""

from smw_gardener.engine.causes import Cycle, Dependence, Why
from smw_gardener.engine.refusals import topic_name
from smw_gardener.explain.sentences import Sentence, said
from smw_gardener.explain.steps import is_builtin
from smw_gardener.explain.words import Words
from smw_gardener.model.doubt import ANY, Cause, is_unknown_subobject
from smw_gardener.model.rules import FACT, STATED, Atom, Row, Var
from smw_gardener.model.site import Site

_MAX_NAMES = 8
_USES = {"needs": "needs that ", "negates": "needs it to be false that ", "counts": "counts whether "}


def causes_of(why: Why, site: Site) -> tuple[Cause, ...]:
    """Names at least one cause."""
    if why.cycle:
        return (cycle_cause(why.cycle, site),)
    return tuple(why.causes) or (Cause(site.name, "Something that it rests on is in doubt; see the other problems."),)


def as_pattern(row: Row) -> Atom:
    """Gives the row with a variable for each value that is not known."""
    unknown = (ANY, *filter(is_unknown_subobject, row.values))
    return Atom(row.relation, tuple(Var(f"_{i}") if value in unknown else value for i, value in enumerate(row.values)))


def dependence_words(dependence: Dependence, words: Words) -> Sentence:
    """Says what the rule cannot tell, or nothing if that is a row of its own making."""
    premise = as_pattern(dependence.premise)
    if premise.relation not in (FACT, STATED):
        return ()
    return said(_USES[dependence.use], words.fact(premise))


def cycle_cause(cycle: Cycle, site: Site) -> Cause:
    """Names what is on the cycle and the rules that close it. The cause is put down to the first of these."""
    names = sorted({name for topic in cycle.topics if (name := topic_name(topic, site))})
    rules = sorted(cycle.rules, key=lambda rule: (is_builtin(rule), rule.origin.source, rule.origin.line or 0))
    through = [f'"{rule.name}"' if is_builtin(rule) else f'"{rule.name}" ({rule.origin})' for rule in rules]
    if len(names) > 1:
        fault = f"{_listed(names)} depend on each other's absence"
    else:
        fault = f"{names[0] if names else 'A conclusion'} depends on its own absence"
    remedy = "Change a rule, or the facts or the hierarchy that close this circle."
    reason = f"{fault}, through {_listed(list(dict.fromkeys(through)))}, and the facts do not settle it. {remedy}"
    return Cause(rules[0].origin.source, reason)


def _listed(names: list[str]) -> str:
    if len(names) > _MAX_NAMES:
        names = [*names[:_MAX_NAMES], f"{len(names) - _MAX_NAMES} more"]
    return " and ".join([", ".join(names[:-1]), names[-1]]) if len(names) > 1 else names[0]
