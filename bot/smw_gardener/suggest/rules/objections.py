"""Finds the conclusions that the wiki speaks against, as opposed to those that it merely lacks."""

import numpy as np

from smw_gardener.suggest import pairs
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.pairs import Mask, Numbers
from smw_gardener.suggest.rules.counting import is_single_valued
from smw_gardener.suggest.rules.shapes import Candidate


def objections(evidence: Evidence, candidate: Candidate) -> int:
    """Counts the misses that would give a page a second value where all have one, or that are about other pages."""
    head, graph = candidate.shape.head, evidence.stated
    if not len(candidate.misses):
        return 0
    is_against = np.zeros(len(candidate.misses), bool)
    for is_backwards, end in ((False, pairs.subjects), (True, pairs.values)):
        if head != evidence.in_category and is_single_valued(graph.of(head, is_backwards)):
            is_against |= pairs.rows(graph.of(head, is_backwards), end(candidate.misses))[1] > 0
    usual = pairs.subjects(candidate.hits) if candidate.shape.form == "trait" else graph.having(head)
    return int((is_against | _of_another_kind(evidence, pairs.subjects(candidate.misses), usual)).sum())


def _of_another_kind(evidence: Evidence, pages: Numbers, usual: Numbers) -> Mask:
    """Tells for each page whether it has a namespace or a category that none of the usual pages has."""
    memberships = evidence.typed.of(evidence.in_category)
    familiar = pairs.distinct(pairs.values(pairs.of_subjects(memberships, usual)))
    own = pairs.of_subjects(memberships, pairs.distinct(pages))
    strangers = pairs.subjects(own[~pairs.among(pairs.values(own), familiar)])
    return pairs.among(pages, strangers) | ~np.isin(evidence.namespaces[pages], evidence.namespaces[usual])
