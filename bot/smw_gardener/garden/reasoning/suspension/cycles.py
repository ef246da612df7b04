"""Finds what on the wiki is to blame when the engine refuses a count of a rule's own conclusions."""

from collections.abc import Iterator, Sequence

from smw_gardener.engine.refusals import Refused
from smw_gardener.engine.strata import Topic
from smw_gardener.garden.reasoning.suspension.causes import named_redirects
from smw_gardener.model.rules import FACT, Obstacle, Rule, atoms
from smw_gardener.model.values import Page
from smw_gardener.syntax.compiler.scope import INCLUDES
from smw_gardener.syntax.context import Context


def blamed(refusal: Refused, on_wiki: Sequence[Rule], in_concepts: Sequence[Rule], context: Context) -> Obstacle | None:
    """Chooses the refused rule to suspend. None if only the rule files take part.

    That need not be the rule that counts: a newcomer may have closed a cycle around an old and trusted one. What anyone
    can edit gives way first. `on_wiki` are the clauses of the wiki's rules, those with the weakest claim first.
    """
    texts = [rule.text for rule in refusal.rules]
    terms = list(_concluded_terms(refusal.rules))
    for term in terms:
        if redirects := named_redirects(term, texts, context):
            return _of_redirect(refusal, redirects[0], term, context)
    local = [rule for rule in on_wiki if any(atom.relation == INCLUDES for atom in atoms(rule.body))]
    refused = {rule.key for rule in refusal.rules}
    for rule in (*local, *in_concepts, *on_wiki):
        if rule.key in refused:
            return _of_rule(refusal, rule)
    for term in terms:  # a rule may spell a redirect in a way that the search of its text misses
        if redirects := context.redirects_to(term):
            return _of_redirect(refusal, redirects[0], term, context)
    return None


def _of_rule(refusal: Refused, rule: Rule) -> Obstacle:
    if rule.key == refusal.rules[0].key:
        return Obstacle(rule.key, None, refusal.fault, refusal.remedy)
    return Obstacle(rule.key, None, f'With it, the rule "{refusal.name}" cannot run: {refusal.fault}', refusal.remedy)


def _of_redirect(refusal: Refused, redirect: Page, target: Page, context: Context) -> Obstacle:
    old, new = context.site.title(redirect), context.site.title(target)
    remedy = f"That is because {old} redirects to {new}. Undo the redirect, or change the rule."
    return Obstacle(refusal.rules[0].key, redirect, refusal.fault, remedy)


def _concluded_terms(rules: Sequence[Rule]) -> Iterator[Page]:
    for topic in (Topic.of(rule.head) for rule in rules):
        if topic.relation == FACT and isinstance(term := topic.category or topic.predicate, Page):
            yield term
