"""Sorts what a rule concludes into hits, misses, and what tells nothing."""

from smw_gardener.suggest import pairs
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.pairs import Pairs

MIN_SUPPORT = 4
MIN_CONFIDENCE = 0.6


def path_limit(facts: int) -> int:
    """Gives the number of paths past which a chain runs through hubs, and cannot explain so few facts."""
    return 50_000 + 20 * facts


def absent_among(evidence: Evidence, head: int, concluded: Pairs) -> tuple[Pairs, Pairs]:
    """Picks the facts that are absent from a page that could state them: those that surely are, and those in doubt."""
    absent = pairs.without(concluded, evidence.known.of(head))
    absent = absent[evidence.can_state[pairs.subjects(absent)]]
    is_in_doubt = evidence.may_hold(head, absent)
    return absent[~is_in_doubt], absent[is_in_doubt]


def tally(evidence: Evidence, head: int, concluded: Pairs) -> tuple[Pairs, Pairs, Pairs] | None:
    """Gives the hits, the misses and what is in doubt, or None if they do not make a candidate."""
    hits = pairs.common(concluded, evidence.stated.of(head))
    if len(hits) < MIN_SUPPORT or len(hits) < 0.1 * len(concluded):
        return None
    misses, in_doubt = absent_among(evidence, head, concluded)
    is_borne_out = len(hits) >= MIN_CONFIDENCE * (len(hits) + len(misses)) and len(hits) > len(in_doubt)
    return (hits, misses, in_doubt) if is_borne_out else None


def is_single_valued(facts: Pairs) -> bool:
    """Tells whether hardly any subject has a second value."""
    pages = pairs.subjects(facts)
    return bool((pages[1:] == pages[:-1]).sum() <= 0.03 * len(facts))
