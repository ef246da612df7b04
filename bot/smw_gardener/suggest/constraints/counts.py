"""Checks on how many values a page has, and on how many pages have a value."""

import math

import numpy as np

from smw_gardener.model.values import Number, Text, Url
from smw_gardener.suggest import pairs
from smw_gardener.suggest.constraints.groups import Check, Group
from smw_gardener.suggest.notation import lp_name
from smw_gardener.suggest.present import ConstraintProbe, X, Y, Z

_MAX_IDENTIFIER = 40


def required(group: Group) -> Check:
    lacking = pairs.without(group.members, pairs.subjects(group.facts))
    return Check(
        kind="required",
        name=f"needs {group.name}",
        text=f"Every page in {group.place} has a value for {group.name}.",
        keys={"min_count": "1"},
        meeting=group.holders,
        breaking=lacking[~group.evidence.may_have_more(group.predicate, lacking)],
        chance=0.4,
        probe=ConstraintProbe(group.with_values(group.evidence.terms[group.values[0]]), group.with_values()),
    )


def single(group: Group) -> Check:
    several = pairs.repeated(pairs.subjects(group.facts))
    meeting = pairs.without(group.holders, several)
    density = len(group.facts) / len(group.members)
    first, *others = (group.evidence.terms[value] for value in pairs.distinct(group.values)[:2])
    return Check(
        kind="single",
        name=f"one {group.name}",
        text=f"A page in {group.place} has at most one value for {group.name}.",
        keys={"max_count": "1"},
        meeting=meeting[~group.evidence.may_have_more(group.predicate, meeting)],
        breaking=several,
        chance=density / math.expm1(min(density, 50)),  # values that are scattered over the members at random
        probe=ConstraintProbe(group.with_values(first), group.with_values(first, others[0] if others else Y)),
    )


def unique(group: Group) -> Check | None:
    is_shared = pairs.among(group.values, pairs.repeated(group.values))
    if is_shared.mean() > 0.5:
        return None
    meeting, breaking = group.split(is_shared)
    category, name = lp_name(group.evidence.page(group.category).name), lp_name(group.name)
    other = group.with_values(Y, page=Z)
    return Check(
        kind="unique",
        name=f"unique {group.name}",
        text=f"No two pages in {group.place} have the same value for {group.name}.",
        keys={
            "rule": f":- {category}(x), {name}(x, value), {name}(other, value), {category}(other), other != x.",
            "message": "{x} shares the value {value} with {other}, though it must be unique.",
        },
        meeting=meeting,
        breaking=breaking,
        chance=_chance_of_being_alone(group),
        probe=ConstraintProbe([*group.with_values(X), *other], [*group.with_values(Y), *other]),
    )


def _chance_of_being_alone(group: Group) -> float:
    """Gives 1 for what differs from page to page without being meant to, such as a description or a weight."""
    evidence = group.evidence
    sample = [evidence.terms[value] for value in group.values[:: len(group.values) // 200 + 1]]
    if group.type_name == "Page":
        return math.exp(-len(group.facts) / evidence.page_count)
    if all(isinstance(value, Number) and value.value == int(value.value) for value in sample):
        return math.exp(-len(group.facts) / (float(np.ptp(evidence.amounts(group.values))) + 1))
    codes = [v for v in sample if isinstance(v, Text) and len(v.text) <= _MAX_IDENTIFIER and " " not in v.text]
    return 0.4 if len(codes) >= 0.9 * len(sample) or isinstance(sample[0], Url) else 1.0
