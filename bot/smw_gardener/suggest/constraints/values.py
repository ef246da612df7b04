"""Checks on what a value may be: a page of some kind, or one of a list."""

from collections.abc import Sequence

import numpy as np

from smw_gardener.model.facts import IN_CATEGORY, Fact
from smw_gardener.model.values import MAIN, Page, Text
from smw_gardener.suggest import notation, pairs
from smw_gardener.suggest.constraints.groups import Check, Group
from smw_gardener.suggest.findings.nearness import nearest_in
from smw_gardener.suggest.present import ConstraintProbe, Y

_MAX_CHOICES = 12
_MIN_USES = 3


def value_category(group: Group, wanted: int | None = None) -> Check | None:
    """Without `wanted`, takes the smallest of the categories that hold most of the values."""
    evidence, in_category = group.evidence, group.evidence.in_category
    if group.type_name != "Page":
        return None
    if wanted is None:
        named = pairs.distinct(pairs.values(group.stated))
        found, counts = pairs.counted(pairs.values(pairs.of_subjects(evidence.stated.of(in_category), named)))
        if not len(found) or counts.max() < 2:
            return None
        best = found[counts >= 0.98 * counts.max()]
        wanted = int(best[pairs.rows(evidence.stated.of(in_category, True), best)[1].argmin()])
    members, category = group.graph.having(in_category, wanted), evidence.page(wanted)
    is_outside = ~pairs.among(group.values, members)
    is_inferred = ~is_outside & ~pairs.among(group.values, evidence.stated.having(in_category, wanted))
    is_unknown = is_inferred | (is_outside & evidence.may_hold(in_category, pairs.paired(group.values, wanted)))
    meeting, breaking = group.split(is_outside, is_unknown)
    return Check(
        kind="value category",
        name=f"{group.name} in Category:{category.name}",
        text=f"In {group.place}, each value of {group.name} is a page in Category:{category.name}.",
        keys={"value_category": [f"Category:{category.name}"]},
        meeting=meeting,
        breaking=breaking,
        chance=min(1.0, len(members) / evidence.page_count),
        probe=ConstraintProbe([*group.with_values(Y), Fact(Y, IN_CATEGORY, category)], group.with_values(Y)),
        terms=[category],
    )


def value_namespace(group: Group, wanted: int | None = None) -> Check | None:
    if group.type_name != "Page":
        return None
    namespaces = group.evidence.namespaces[group.values]
    if wanted is None:
        found, counts = pairs.counted(namespaces)
        if (wanted := int(found[counts.argmax()])) == MAIN:
            return None
    name = group.evidence.site.namespace_name(wanted) or "Main"
    meeting, breaking = group.split(namespaces != wanted)
    return Check(
        kind="value namespace",
        name=f"{group.name} in the namespace {name}",
        text=f"In {group.place}, each value of {group.name} is a page in the namespace {name}.",
        keys={"value_namespace": [name]},
        meeting=meeting,
        breaking=breaking,
        chance=float((group.evidence.namespaces[group.evidence.exists] == wanted).mean()),
        probe=ConstraintProbe(*(group.with_values(Page(space, Y.name)) for space in (wanted, wanted ^ 2))),
    )


def closed_list(group: Group, choices: Sequence[str] = ()) -> Check | None:
    """Without `choices`, takes the values that are in common use, if they are few."""
    evidence, predicate = group.evidence, group.evidence.page(group.predicate)
    if group.type_name not in ("Page", "Text", "Keyword") or evidence.type_of(group.predicate).allowed:
        return None
    values = [evidence.context.parsed(predicate, text) for text in choices]
    values = values or [evidence.terms[number] for number in _in_common_use(group)]
    if not values:
        return None
    numbers = np.array(sorted(number for value in values if (number := evidence.number(value)) is not None), np.int64)
    meeting, breaking = group.split(~pairs.among(group.values, numbers))
    texts = [notation.typed(evidence.context, predicate, value) for value in values]
    strangers = 0 if choices else _strangers(group, texts)
    if strangers > (0 if group.type_name == "Page" else max(1, 0.02 * len(meeting))):
        return None
    return Check(
        kind="closed list",
        name=f"{group.name} from a list",
        text=f"In {group.place}, {group.name} is one of: {'; '.join(texts)}.",
        keys={"one_of": texts},
        meeting=meeting,
        breaking=breaking,
        chance=0.6,
        probe=ConstraintProbe(
            group.with_values(values[0]), group.with_values(Y if group.type_name == "Page" else Text(Y.name))
        ),
        terms=values,
        # A rare value that is like no other may well be right. So may the next page that someone links to.
        can_be_sure=bool(choices) or (group.type_name != "Page" and strangers <= 0.01 * len(meeting)),
    )


def _in_common_use(group: Group) -> list[int]:
    found, counts = pairs.counted(pairs.values(group.stated))
    is_common = counts >= _MIN_USES
    if not 2 <= is_common.sum() <= min(_MAX_CHOICES, len(group.holders) / 5):
        return []
    uses = dict(zip(found[is_common].tolist(), counts[is_common].tolist(), strict=True))
    labels = {group.evidence.label(number): count for number, count in uses.items()}
    if max(map(len, labels)) > 60:
        return []
    misspelt = nearest_in(labels)
    return [number for number in uses if group.evidence.label(number) not in misspelt]


def _strangers(group: Group, choices: Sequence[str]) -> int:
    """Counts the values that are neither on the list nor a slip for one that is."""
    others = {group.evidence.label(number) for number in pairs.distinct(group.values)[:200].tolist()} - set(choices)
    return len(others - nearest_in(dict.fromkeys(others, 1) | dict.fromkeys(choices, 100)).keys())
