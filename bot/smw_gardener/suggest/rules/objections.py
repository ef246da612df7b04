"""Finds the conclusions that the wiki speaks against, as opposed to those that it merely lacks."""

from itertools import product

import numpy as np

from smw_gardener.suggest import pairs
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.pairs import Mask, Numbers
from smw_gardener.suggest.rules.counting import is_single_valued
from smw_gardener.suggest.rules.shapes import Candidate


def objections(evidence: Evidence, candidate: Candidate) -> int:
    """Counts the new facts that would go into a field that people have filled in, or that are about other pages."""
    head, graph, added = candidate.shape.head, evidence.stated, candidate.additions
    if not len(added):
        return 0
    is_against = pairs.subjects(added) == pairs.values(added)
    is_against &= not (pairs.subjects(candidate.hits) == pairs.values(candidate.hits)).any()
    for is_backwards, end in ((False, pairs.subjects), (True, pairs.values)):
        if head != evidence.in_category and _is_complete_once_given(evidence, head, is_backwards):
            is_against |= pairs.rows(graph.of(head, is_backwards), end(added))[1] > 0
    if head == evidence.in_category:
        is_against |= _has_another_role(evidence, pairs.subjects(added), pairs.subjects(candidate.hits))
    usual = pairs.subjects(candidate.hits) if candidate.shape.form == "trait" else graph.having(head)
    return int((is_against | _of_another_kind(evidence, pairs.subjects(added), usual)).sum())


def _is_complete_once_given(evidence: Evidence, predicate: int, is_backwards: bool) -> bool:
    """People forget one link of many. But whoever gives a page its status or its tags gives all that are meant."""
    if is_single_valued(evidence.stated.of(predicate, is_backwards)):
        return True
    return not is_backwards and not evidence.exists[pairs.values(evidence.stated.of(predicate))].any()


def _of_another_kind(evidence: Evidence, pages: Numbers, usual: Numbers) -> Mask:
    """Tells for each page whether it has a namespace or a category that none of the usual pages has."""
    memberships = evidence.typed.of(evidence.in_category)
    familiar = pairs.distinct(pairs.values(pairs.of_subjects(memberships, usual)))
    own = pairs.of_subjects(memberships, pairs.distinct(pages))
    strangers = pairs.subjects(own[~pairs.among(pairs.values(own), familiar)])
    return pairs.among(pages, strangers) | ~np.isin(evidence.namespaces[pages], evidence.namespaces[usual])


def _has_another_role(evidence: Evidence, pages: Numbers, usual: Numbers) -> Mask:
    """Tells for each page whether it has a property, or is a value of one, as none of the usual pages does or is."""
    is_other = np.zeros(len(pages), bool)
    for predicate, is_backwards in product(evidence.properties, (False, True)):
        facts = evidence.stated.of(predicate, is_backwards)
        has_it = pairs.rows(facts, pages)[1] > 0
        if has_it.any() and not pairs.rows(facts, usual)[1].any():
            is_other |= has_it
    return is_other
