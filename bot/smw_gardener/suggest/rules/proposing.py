"""From the evidence to the rules that are offered."""

from collections.abc import Iterator, Sequence, Set

import numpy as np

from smw_gardener.model.facts import Fact
from smw_gardener.suggest import notation, pairs
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.graph import Graph
from smw_gardener.suggest.odds import beats_chance
from smw_gardener.suggest.pairs import Pairs, TooMany
from smw_gardener.suggest.present import PresentRules, RuleProbe, X, Y, Z
from smw_gardener.suggest.rules.fixpoint import Fixpoint
from smw_gardener.suggest.rules.grading import graded, is_worth_judging
from smw_gardener.suggest.rules.links import link_candidates
from smw_gardener.suggest.rules.shapes import Candidate, Shape, Step
from smw_gardener.suggest.rules.traits import trait_candidates
from smw_gardener.suggest.rules.wording import Wording, reverse_of
from smw_gardener.suggest.suggestions import Grade, Statement, SuggestedRule
from smw_gardener.wiki.protocol import Progress

_EXAMPLES = 3
_MAX_FACTS = 1_000


def suggested_rules(
    evidence: Evidence, present: PresentRules, settled: Set[str], progress: Progress
) -> tuple[list[SuggestedRule], Graph]:
    """Gives the rules, and the facts as they would be with the sure ones. `settled` are the names not to offer."""
    candidates = [
        each
        for found, tried in (link_candidates(evidence, progress), trait_candidates(evidence))
        for each in found
        if is_worth_judging(each) and beats_chance(len(each.hits), each.trials, each.chance, tried)
    ]
    wording, shapes = Wording(evidence), [each.shape for each in candidates]
    given = {shape for shape in shapes if _is_hierarchy(evidence, shape)}
    shapes = [shape for shape in shapes if shape not in given]
    follows = present.conclude([_probe(evidence, shape) for shape in shapes])
    given |= {shape for shape, is_given in zip(shapes, follows, strict=True) if is_given}
    dismissed = {shape for shape in shapes if any(wording.words(shape, m).name in settled for m in (False, True))}
    chosen = graded(evidence, candidates, given, dismissed, progress)
    rules = [*_offered(evidence, chosen.sure, "sure"), *_offered(evidence, chosen.likely, "likely")]
    rules.sort(key=lambda rule: (not rule.adds, rule.grade != "sure", -rule.support * rule.confidence**4, rule.name))
    return rules, chosen.graph


def _is_hierarchy(evidence: Evidence, shape: Shape) -> bool:
    """Tells whether the rule only puts the members of a category in one above it, as SMW does by itself."""
    step = shape.body[0]
    return shape.head == step.predicate == evidence.in_category and evidence.is_below(step.value, shape.value)


def _offered(evidence: Evidence, chosen: Sequence[Candidate], grade: Grade) -> Iterator[SuggestedRule]:
    left = {each.shape: each for each in chosen}
    while left:
        parts = [left.pop(shape := next(iter(left)))]
        if shape.form == "copy" and shape.body[0].is_backwards and reverse_of(shape) in left:
            parts.append(left.pop(reverse_of(shape)))
        if rule := _suggestion(evidence, parts, grade):
            yield rule


def _suggestion(evidence: Evidence, parts: Sequence[Candidate], grade: Grade) -> SuggestedRule | None:
    """`parts` are one rule, or the two halves of an inverse."""
    wording, shape, is_mutual = Wording(evidence), parts[0].shape, len(parts) > 1
    words = wording.words(shape, is_mutual)
    if not (keys := wording.keys(shape, words.name, is_mutual)):
        return None
    try:
        grown = Fixpoint(evidence.known).plus(*(part.shape for part in parts))
    except TooMany:
        return None

    def statements(head: int, facts: Pairs) -> list[Statement]:
        ends = zip(pairs.subjects(facts).tolist(), pairs.values(facts).tolist(), strict=True)
        return [Statement(evidence.title(page), wording.fact(head, value)) for page, value in ends]

    added = {head: pairs.without(facts, evidence.known.of(head)) for head, facts in grown.news.items()}
    added = {head: facts[evidence.can_state[pairs.subjects(facts)]] for head, facts in added.items()}
    support, hits = sum(len(part.hits) for part in parts), parts[0].hits
    home = words.annotated if words.annotation and words.annotated is not None else shape.head
    return SuggestedRule(
        name=words.name,
        kind=words.kind,
        text=words.text,
        grade=grade,
        support=support,
        confidence=round(support / sum(part.trials for part in parts), 3),
        examples=statements(shape.head, hits[np.linspace(0, len(hits) - 1, _EXAMPLES).astype(int)]),
        keys=keys,
        wikitext=words.annotation or notation.template_call("rule", keys),
        wikitext_page=evidence.title((shape.value or 0) if home == evidence.in_category else home),
        adds=sum(map(len, added.values())),
        facts=[each for head, facts in added.items() for each in statements(head, facts[:_MAX_FACTS])][:_MAX_FACTS],
    )


def _probe(evidence: Evidence, shape: Shape) -> RuleProbe:
    ends = {"chain": [(X, Z), (Z, Y)], "trait": [(X, Z)]}.get(shape.form, [(X, Y), (X, Y)])
    facts = []
    for step, (start, end) in [*zip(shape.body, ends, strict=False), (Step(shape.head, value=shape.value), (X, Y))]:
        predicate = evidence.page(step.predicate)
        value = end if step.value is None else evidence.terms[step.value]
        facts.append(Fact(end, predicate, start) if step.is_backwards else Fact(start, predicate, value))
    return RuleProbe(facts[:-1], facts[-1])
