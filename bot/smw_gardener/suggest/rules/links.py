"""Finds the rules that conclude a link from one or two others.

Trying every pair of properties would not end on a large wiki. So a sample of each property's facts shows which other
ways lead from their subjects to their values, and only those ways are counted in full.
"""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from smw_gardener.suggest import pairs
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.pairs import NONE, Numbers, Pairs, TooMany
from smw_gardener.suggest.rules.counting import MIN_SUPPORT, path_limit, tally
from smw_gardener.suggest.rules.shapes import Candidate, Form, Shape, Step
from smw_gardener.wiki.protocol import Progress

_SAMPLE = 1_000
_MAX_NEIGHBOURS = 500
_MAX_PATHS = 300_000
_MAX_WAYS = 400
"""Of each form, for one property."""
_MIN_SHARE = 0.01
"""Of a property's facts, that a rule must explain."""
_TASK = "Looking for rules"


def link_candidates(evidence: Evidence, progress: Progress) -> tuple[list[Candidate], int]:
    """Gives the candidates, and the number of rules that they are the best of."""
    graph, edges = evidence.stated, _Edges(evidence)
    heads: dict[tuple[Form, tuple[Step, ...]], list[int]] = defaultdict(list)
    for done, head in enumerate(evidence.properties):
        progress(_TASK, done, len(evidence.properties))
        for way in edges.ways(head):
            heads[way].append(head)
    progress(_TASK, len(evidence.properties), len(evidence.properties))
    found: list[Candidate] = []
    for (form, body), wanted in heads.items():
        with suppress(TooMany):
            most = path_limit(max(len(graph.of(head)) for head in wanted))
            concluded = Shape(form, 0, body).conclusions(graph, most)
            is_loop = pairs.subjects(concluded) == pairs.values(concluded)
            loops, others = concluded[is_loop], concluded[~is_loop]
            found += filter(None, (_candidate(evidence, Shape(form, head, body), loops, others) for head in wanted))
    return found, len(evidence.properties) * (2 * len(evidence.properties)) ** 2


def _candidate(evidence: Evidence, shape: Shape, loops: Pairs, others: Pairs) -> Candidate | None:
    """`loops` are the conclusions that give a page itself as a value."""
    concluded = others
    if len(loops):
        if shape.form == "chain" and 2 * len(pairs.common(loops, evidence.stated.of(shape.head))) < len(loops):
            shape = shape._replace(is_irreflexive=True)
        elif all(step.predicate != shape.head for step in shape.body):  # or they would prove any property symmetric
            concluded = pairs.union(loops, others)
    if not (counted := tally(evidence, shape.head, concluded)):
        return None
    return Candidate(shape, *counted, chance=_chance(evidence, shape, counted[0]))


def _chance(evidence: Evidence, shape: Shape, hits: Pairs) -> float:
    """Estimates how often a guess would be right that knew only how common each value is."""
    graph = evidence.stated
    rivals = pairs.rows(graph.of(shape.head, True), pairs.values(hits))[1]
    if shape.form == "join":  # it picks the pairs of busy pages, which have every link by luck
        siblings = pairs.rows(graph.of(shape.head), pairs.subjects(hits))[1]
        return float((1 - np.exp(-rivals * siblings / len(graph.of(shape.head)))).mean())
    # A guess that names the commonest status is mostly right, however few of all pages have one.
    is_link = evidence.exists[pairs.values(hits)].any()
    return float(rivals.mean()) / (evidence.page_count if is_link else len(graph.having(shape.head)))


class _Edges:
    """All facts in one array, with each link in both directions. A label is twice the property, plus 1 backwards."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence, graph = evidence, evidence.stated
        steps = [(p, False) for p in evidence.properties]
        steps += [(p, True) for p in evidence.properties if evidence.type_of(p).name == "Page"]
        self._ends, self._labels = self._sorted([(2 * p + back, graph.of(p, back)) for p, back in steps])
        self._random = np.random.default_rng(0)

    @staticmethod
    def _sorted(parts: list[tuple[int, Pairs]]) -> tuple[Pairs, Numbers]:
        ends = np.concatenate([NONE, *(facts for _, facts in parts)])
        labels = np.concatenate([NONE, *(np.full(len(facts), label) for label, facts in parts)])
        order = ends.argsort(kind="stable")
        return ends[order], labels[order]

    def ways(self, head: int) -> Iterator[tuple[Form, tuple[Step, ...]]]:
        """Lists the bodies that lead from subject to value for enough of the property's facts."""
        facts = self._evidence.stated.of(head)
        if len(facts) < MIN_SUPPORT:
            return
        sample = self._random.choice(facts, min(len(facts), _SAMPLE), replace=False)
        least = max(MIN_SUPPORT, int(_MIN_SHARE * len(sample)))
        owners, labels = self._between(sample)
        owners, labels = owners[labels != 2 * head], labels[labels != 2 * head]
        for label in _frequent(owners, labels, least):
            if self._fits(head, label):
                yield "copy", (_step(label),)
        beside = pairs.distinct(pairs.paired(owners, labels))
        first, second = pairs.spread(*pairs.rows(beside, owners))
        both = pairs.paired(labels[first], pairs.values(beside[second]))
        is_ordered = pairs.subjects(both) < pairs.values(both)
        for way in _frequent(owners[first][is_ordered], both[is_ordered], least):
            if self._fits(head, way >> 32) and self._fits(head, way & 0xFFFFFFFF):
                yield "join", (_step(way >> 32), _step(way & 0xFFFFFFFF))
        for way in _frequent(*self._detours(sample), least):
            if self._fits(head, way & 0xFFFFFFFF):
                yield "chain", (_step(way >> 32), _step(way & 0xFFFFFFFF))

    def _fits(self, head: int, label: int) -> bool:
        """Tells whether the property can hold the values at the end of the edge."""
        one, other = (self._evidence.type_of(predicate) for predicate in (head, label >> 1))
        return (one.name, one.unit, one.fields) == (other.name, other.unit, other.fields)

    def _between(self, wanted: Pairs) -> tuple[Numbers, Numbers]:
        """Finds the labels of the edges between these pairs, each beside the position of its pair."""
        starts = self._ends.searchsorted(wanted)
        owners, places = pairs.spread(starts, self._ends.searchsorted(wanted, "right") - starts)
        return owners, self._labels[places]

    def _detours(self, sample: Pairs) -> tuple[Numbers, Pairs]:
        """Finds the two labels of each path from subject to value. It starts at the end that has fewer edges."""
        pages, values = pairs.subjects(sample), pairs.values(sample)
        sizes = [pairs.rows(self._ends, end)[1] for end in (pages, values)]
        is_turned = (sizes[1] < sizes[0]) & self._evidence.is_page[values]
        near, far = np.where(is_turned, values, pages), np.where(is_turned, pages, values)
        starts, counts = pairs.rows(self._ends, near)
        owners, places = pairs.spread(starts, np.minimum(counts, _MAX_NEIGHBOURS))
        middles = pairs.values(self._ends[places])
        is_other = (middles != near[owners]) & (middles != far[owners])
        owners, places, middles = owners[is_other], places[is_other], middles[is_other]
        paths, second = (part[:_MAX_PATHS] for part in self._between(pairs.paired(middles, far[owners])))
        owners, first = owners[paths], self._labels[places[paths]]
        return owners, np.where(is_turned[owners], pairs.paired(second ^ 1, first ^ 1), pairs.paired(first, second))


def _step(label: int) -> Step:
    return Step(label >> 1, bool(label & 1))


def _frequent(owners: Numbers, ways: Numbers, least: int) -> list[int]:
    """Picks the ways that serve most facts of the sample. `owners` tells which fact each was found for."""
    names, numbers = np.unique(ways, return_inverse=True)
    counts = np.bincount(pairs.subjects(pairs.distinct(pairs.paired(numbers, owners))), minlength=len(names))
    best = np.argsort(-counts, kind="stable")[:_MAX_WAYS]
    return [int(name) for name in names[best[counts[best] >= least]]]
