"""Picks the rules worth offering, and tells the sure ones from the likely.

The candidates are taken in the order of a lower bound on their confidence. Each is judged only on the conclusions that
the earlier ones do not reach, or else a bad rule could pass on the merits of the good rule that it overlaps.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence, Set
from typing import NamedTuple

from smw_gardener.suggest import pairs
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.graph import Graph
from smw_gardener.suggest.odds import lower_bound, upper_bound
from smw_gardener.suggest.pairs import NONE, Pairs, TooMany
from smw_gardener.suggest.rules.counting import absent_among
from smw_gardener.suggest.rules.fixpoint import Fixpoint
from smw_gardener.suggest.rules.objections import objections
from smw_gardener.suggest.rules.shapes import Candidate, Shape
from smw_gardener.wiki.protocol import Progress

# Lower bounds on the share of conclusions that are stated. A rule that is always right stays below 1, by as much as
# editors forget.
_SURE = 0.6
_SURE_FOR_CATEGORY = 0.9
_SURE_IF_IDLE = 0.9
_LIKELY = 0.5
_BELOW_THE_BEST = 0.03
_MIN_SURE_SUPPORT = 10
_MAX_OBJECTIONS = 0.05
"""As a share of the facts that a sure rule adds."""
_FOR_ONE_CONDITION = 0.05
"""The head start of a rule with one condition, so that a narrower one does not take its place by luck."""
_TASK = "Judging rules"


class Graded(NamedTuple):
    sure: list[Candidate]
    likely: list[Candidate]
    graph: Graph
    """The facts as they would be with the sure rules in force."""


def graded(
    evidence: Evidence, candidates: Sequence[Candidate], given: Set[Shape], dismissed: Set[Shape], progress: Progress
) -> Graded:
    """`given` are the rules that are in force already. Neither they nor the `dismissed` come back in other words."""
    judge = _Judge(evidence, candidates, given)
    ordered = sorted(
        (candidate for candidate in candidates if candidate.shape not in given),
        key=lambda each: (each.shape not in dismissed, -_merit(each), _intricacy(each.shape)),
    )
    sure, others = [], []
    for done, candidate in enumerate(ordered):
        progress(_TASK, done, len(ordered))
        if candidate.shape in dismissed:
            judge.cover({candidate.shape.head: pairs.union(candidate.hits, candidate.misses)})
        elif judge.adopts(candidate):
            sure.append(candidate)
        else:
            others.append(candidate)
    likely = [candidate for candidate in others if judge.offers(candidate)]
    progress(_TASK, len(ordered), len(ordered))
    return Graded(_without_redundant(sure), _without_redundant(likely), judge.adopted.graph)


def is_worth_judging(candidate: Candidate) -> bool:
    return candidate.bound >= _LIKELY


def _merit(candidate: Candidate) -> float:
    return candidate.bound + (_FOR_ONE_CONDITION if candidate.shape.form == "copy" else 0)


def _intricacy(shape: Shape) -> tuple[int, bool, int, bool]:
    backwards = sum(step.is_backwards for step in shape.body)
    return len(shape.body), shape.is_irreflexive, backwards, shape.body[0].value is not None


class _Judge:
    def __init__(self, evidence: Evidence, candidates: Sequence[Candidate], given: Set[Shape]) -> None:
        self._evidence = evidence
        self.adopted = Fixpoint(evidence.known, tuple(each.shape for each in candidates if each.shape in given))
        self._best: dict[tuple[int, int | None], float] = defaultdict(float)
        explained = defaultdict(list)
        for each in candidates:
            conclusion = each.shape.head, each.shape.value
            self._best[conclusion] = max(self._best[conclusion], each.bound)
            if each.shape in given:
                explained[each.shape.head].append(each.hits)
        self._covered = {head: pairs.union(*parts) for head, parts in explained.items()}

    def cover(self, concluded: Mapping[int, Pairs]) -> None:
        for head, facts in concluded.items():
            self._covered[head] = pairs.union(self._covered.get(head, NONE), facts)

    def adopts(self, candidate: Candidate) -> bool:
        """Takes the rule into the sure set, if it is safe by itself and in all that it sets off."""
        shape = candidate.shape
        if candidate.bound < self._needed(candidate) or len(candidate.hits) < _MIN_SURE_SUPPORT:
            return False
        hits, trials = self._uncovered(candidate)
        if lower_bound(hits, trials) < _SURE:
            return False
        # The best rule for a property shows how little editors forget there. What a rule misses beyond that is wrong.
        if upper_bound(hits, trials) < self._best[shape.head, shape.value] - _BELOW_THE_BEST:
            return False
        if objections(self._evidence, candidate) > _MAX_OBJECTIONS * len(candidate.additions):
            return False
        try:
            trial = self.adopted.plus(shape)
        except TooMany:
            return False
        hits = trials = 0
        for head, concluded in trial.news.items():
            new = pairs.without(concluded, self._covered.get(head, NONE))
            stated = len(pairs.common(new, self._evidence.stated.of(head)))
            hits, trials = hits + stated, trials + stated + len(absent_among(self._evidence, head, new)[0])
        if lower_bound(hits, trials) < _SURE:
            return False
        self.adopted = trial
        self.cover(trial.news)
        return True

    def offers(self, candidate: Candidate) -> bool:
        """Tells whether a rule that is not sure is worth a person's look."""
        if lower_bound(*self._uncovered(candidate)) < _LIKELY:
            return False
        if objections(self._evidence, candidate) > max(0.5 * len(candidate.additions), 0.02 * len(candidate.hits)):
            return False
        self.cover({candidate.shape.head: pairs.union(candidate.hits, candidate.misses)})
        return True

    def _needed(self, candidate: Candidate) -> float:
        if candidate.shape.head != self._evidence.in_category:
            return _SURE if len(candidate.misses) else _SURE_IF_IDLE
        # A domain or a range that adds nothing now would only hide a wrong value later.
        if not len(candidate.misses):
            return 1.0
        # Nothing tells a firm that is not in Category:Active from one whose editor forgot it.
        return _SURE if candidate.shape.body[0].value is None else _SURE_FOR_CATEGORY

    def _uncovered(self, candidate: Candidate) -> tuple[int, int]:
        covered = self._covered.get(candidate.shape.head, NONE)
        hits = len(pairs.without(candidate.hits, covered))
        return hits, hits + len(pairs.without(candidate.misses, covered))


def _without_redundant(chosen: Sequence[Candidate]) -> list[Candidate]:
    """Drops each rule whose conclusions all follow from the others too, the most intricate first."""
    rivals: dict[tuple[int, int | None], dict[Shape, Pairs]] = defaultdict(dict)
    for each in chosen:
        rivals[each.shape.head, each.shape.value][each.shape] = pairs.union(each.hits, each.misses)
    for group in rivals.values():
        for shape in sorted(group, key=_intricacy)[::-1]:
            left = group[shape]
            for other in group.keys() - {shape}:
                left = pairs.without(left, group[other])
            if not len(left):
                del group[shape]
    return [each for each in chosen if each.shape in rivals[each.shape.head, each.shape.value]]
