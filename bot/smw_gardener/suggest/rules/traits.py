"""Finds the rules that give a page a category or one fixed value: domains, ranges, and one trait from another."""

from collections.abc import Iterator

import numpy as np

from smw_gardener.suggest import pairs
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.pairs import NONE, Numbers
from smw_gardener.suggest.rules.counting import is_single_valued, tally
from smw_gardener.suggest.rules.shapes import Candidate, Shape, Step

_MIN_PAGES = 6
_MAX_VALUES = 30
"""A page with more values of one property is a hub, and shows nothing about any one of them."""
_MAX_BODIES = 40
"""For one conclusion."""
_MAX_CANDIDATES = 20_000


def trait_candidates(evidence: Evidence) -> tuple[list[Candidate], int]:
    """Gives the candidates, and the number of rules that they are the best of."""
    graph = evidence.stated
    traits = dict(_traits(evidence))
    steps, sizes = list(traits), np.array([len(pages) for pages in traits.values()], np.int64)
    can_follow = {evidence.in_category, *(p for p in evidence.properties if is_single_valued(graph.of(p)))}
    unfit = {Step(evidence.in_category, value=category) for category in _on_or_above_a_circle(evidence).tolist()}
    heads = np.flatnonzero([s.value is not None and s.predicate in can_follow and s not in unfit for s in steps])
    if not len(heads):
        return [], 0
    from scipy import sparse  # slow to import

    columns = np.concatenate([NONE, *traits.values()])
    shape = (len(steps), len(evidence.terms))
    matrix = sparse.csr_array((np.ones(len(columns), np.int32), columns, np.append(0, sizes.cumsum())), shape)
    together = (matrix[heads] @ matrix.T).tocoo()
    enough = (together.data >= np.maximum(_MIN_PAGES, 0.3 * sizes[together.col])) & (
        heads[together.row] != together.col
    )
    rows, bodies, counts = together.row[enough], together.col[enough], together.data[enough]
    taken = np.zeros(len(heads), np.int64)
    found = []
    for place in np.argsort(-counts * (counts / sizes[bodies]) ** 4, kind="stable")[:_MAX_CANDIDATES]:
        taken[rows[place]] += 1
        if taken[rows[place]] <= _MAX_BODIES:
            found.append(_candidate(evidence, steps[heads[rows[place]]], steps[bodies[place]]))
    return _narrowest(evidence, list(filter(None, found))), len(heads) * len(steps)


def _on_or_above_a_circle(evidence: Evidence) -> Numbers:
    """Finds the categories that owe their members to a circle of subcategories, which is a slip."""
    above = evidence.supercategories
    mutual = pairs.common(above[pairs.subjects(above) != pairs.values(above)], pairs.transposed(above))
    return pairs.values(pairs.of_subjects(above, pairs.distinct(pairs.subjects(mutual))))


def _narrowest(evidence: Evidence, found: list[Candidate]) -> list[Candidate]:
    """Drops a rule for a category if the same condition gives a subcategory of it just as often."""
    implied = set()
    for shape, hits, *_ in found:
        if shape.head == evidence.in_category:
            wider = pairs.values(pairs.of_subjects(evidence.supercategories, np.array([shape.value])))
            implied |= {(shape._replace(value=each), len(hits)) for each in wider.tolist() if each != shape.value}
    return [each for each in found if (each.shape, len(each.hits)) not in implied]


def _traits(evidence: Evidence) -> Iterator[tuple[Step, Numbers]]:
    """Lists each thing that several pages have in common, with those pages."""
    graph = evidence.stated
    for predicate, facts in sorted(graph.by_property.items()):
        if predicate != evidence.in_category:
            yield Step(predicate), graph.having(predicate)
            if evidence.type_of(predicate).name == "Page":
                yield Step(predicate, True), graph.having(predicate, is_backwards=True)
        facts = facts[pairs.rows(facts, pairs.subjects(facts))[1] <= _MAX_VALUES]
        values, counts = pairs.counted(pairs.values(facts))
        facts = facts[pairs.among(pairs.values(facts), values[counts >= _MIN_PAGES])]
        for value, pages in pairs.grouped(pairs.values(facts), pairs.subjects(facts)).items():
            yield Step(predicate, value=value), pages


def _candidate(evidence: Evidence, head: Step, body: Step) -> Candidate | None:
    graph, is_category = evidence.stated, head.predicate == evidence.in_category
    assert head.value is not None
    if not is_category and (body.value is None or body.predicate == head.predicate):
        return None
    # The members of a subcategory are in the category above it for that very reason, which proves nothing downwards.
    if is_category and body.predicate == head.predicate and evidence.is_below(head.value, body.value):
        return None
    shape = Shape("trait", head.predicate, (body,), head.value)
    if not (counted := tally(evidence, shape.head, shape.conclusions(graph, 0))):
        return None
    holders = len(graph.having(head.predicate, head.value))
    # The few pages that one editor entered are often all of one category. That is no rule, and it would add nothing.
    is_from_value = body.value is not None and body.predicate != evidence.in_category
    if is_category and is_from_value and not len(counted[1]) and len(counted[0]) < 0.9 * holders:
        return None
    rivals = evidence.page_count if is_category else len(graph.of(head.predicate))
    return Candidate(shape, *counted, chance=holders / rivals)
