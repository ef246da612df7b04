"""Sums up which properties the members of the largest categories have."""

from collections import defaultdict

import numpy as np

from smw_gardener.model.wording import shortened
from smw_gardener.suggest import pairs
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.suggestions import Profile, Usage

_MAX_CATEGORIES = 500
_MAX_PROPERTIES = 30
_COMMONEST = 3


def profiles(evidence: Evidence) -> list[Profile]:
    """Counts the pages that name each category themselves, and the facts that people wrote there."""
    graph, memberships = evidence.typed, evidence.typed.of(evidence.in_category)
    categories, sizes = pairs.counted(pairs.values(memberships))
    largest = np.argsort(-sizes, kind="stable")[:_MAX_CATEGORIES]
    memberships = memberships[np.isin(pairs.values(memberships), categories[largest])]
    used = defaultdict(list)
    for predicate in evidence.properties:
        found = pairs.counted(pairs.values(pairs.of_subjects(memberships, graph.having(predicate))))
        for category, holders in zip(found[0].tolist(), found[1].tolist(), strict=True):
            used[category].append((-holders, predicate))
    return [
        Profile(
            evidence.title(category),
            size,
            [
                _usage(evidence, category, predicate, -minus)
                for minus, predicate in sorted(used[category])[:_MAX_PROPERTIES]
            ],
        )
        for category, size in zip(categories[largest].tolist(), sizes[largest].tolist(), strict=True)
    ]


def _usage(evidence: Evidence, category: int, predicate: int, holders: int) -> Usage:
    facts = pairs.of_subjects(evidence.typed.of(predicate), evidence.typed.having(evidence.in_category, category))
    values, counts = pairs.counted(pairs.values(facts))
    commonest = [
        shortened(evidence.label(value), 40) for value in values[np.argsort(-counts, kind="stable")[:_COMMONEST]]
    ]
    return Usage(evidence.label(predicate), evidence.type_of(predicate).name, holders, len(values), commonest)
