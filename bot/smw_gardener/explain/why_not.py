"""Why a row does not hold: the rules that could give it, and the condition at which each fails."""

from dataclasses import dataclass, field
from typing import Literal

from smw_gardener.explain import matching
from smw_gardener.explain.matching import Miss
from smw_gardener.explain.parts import Absent, Bindings, Part, Unmet, rule_key
from smw_gardener.explain.steps import Steps, is_builtin
from smw_gardener.model.rules import FACT, REJECTED, Atom, Rule, variables

_MAX_DEPTH = 3
_MAX_FOLLOWED = 20


@dataclass
class Failure:
    rule: Rule
    unmet: Unmet
    deeper: dict[Absent, "WhyNot"] = field(default_factory=dict)
    """For a fact at which it stops, why the rules that are written for that fact do not give it either."""


@dataclass
class WhyNot:
    failures: list[Failure] = field(default_factory=list)
    """Those that get furthest first."""
    unrelated: list[Rule] = field(default_factory=list)
    """Generic rules, such as "symmetric", that nothing switches on for this property or category."""


def why_not(steps: Steps, atom: Atom, *, every: bool = False) -> WhyNot:
    """No row may match the atom. With `every`, no rule counts as unrelated."""
    found = _failures(steps, atom, "all" if every else "related")
    level, seen = found.failures, {atom}
    for _ in range(_MAX_DEPTH):
        below: list[Failure] = []
        for failure, stop in [(one, stop) for one in level for stop in one.unmet.stops]:
            is_open = isinstance(stop, Absent) and stop.atom.relation == FACT and stop.atom not in seen
            if isinstance(stop, Absent) and is_open and len(seen) <= _MAX_FOLLOWED:
                seen.add(stop.atom)
                if specific := _failures(steps, stop.atom, "none").failures:
                    failure.deeper[stop] = WhyNot(specific)
                    below += specific
        level = below
    return found


def _failures(steps: Steps, atom: Atom, generic: Literal["all", "related", "none"]) -> WhyNot:
    found, unrelated, near = WhyNot(), dict[str, Rule](), set[str]()
    for rule, start in steps.rules_for(atom):
        is_generic = is_builtin(rule) or bool(matching.key_variables(rule.head))
        if is_generic and generic == "none":
            continue
        miss = matching.first_miss(steps.engine, rule, start, steps.width)
        if miss and is_generic and generic == "related" and not _is_past_guards(rule, miss):
            miss = None if rule.name in near else _near_miss(steps, rule, start, miss)
            if miss:
                near.add(rule.name)
            unrelated.setdefault(rule.name, rule)
        if miss:
            failure = Failure(rule, steps.unmet(rule, miss))
            is_told = any((rule_key(f.rule), f.unmet) == (rule_key(rule), failure.unmet) for f in found.failures)
            if not is_told and not _lacks_rejection(failure.unmet):
                found.failures.append(failure)
    found.failures.sort(key=lambda failure: (is_builtin(failure.rule), -len(failure.unmet.met)))
    told = {failure.rule.name for failure in found.failures}
    found.unrelated = [rule for name, rule in unrelated.items() if name not in told]
    return found


def _lacks_rejection(part: Part) -> bool:
    """A constraint has a second clause for values that SMW rejected. That there are none is no news."""
    if isinstance(part, Unmet):
        return bool(part.stops) and all(map(_lacks_rejection, part.stops))
    return isinstance(part, Absent) and part.atom.relation == REJECTED


def _is_past_guards(rule: Rule, miss: Miss) -> bool:
    guards = matching.guards(rule)
    reaches_facts = any(isinstance(c, Atom) and c not in guards for c in (*miss.met, miss.failed))
    return miss.failed not in guards and reaches_facts and (bool(miss.met) or not is_builtin(rule))


def _near_miss(steps: Steps, rule: Rule, start: Bindings, miss: Miss) -> Miss | None:
    """If nothing fails but one guard, as when a property only lacks "Transitive"."""
    guard = miss.failed
    if not isinstance(guard, Atom) or not set(start).issuperset(variables(guard)):
        return None
    found = matching.first_miss(steps.engine, rule, start, steps.width, last=guard)
    return found if found and found.failed == guard and found.met else None
