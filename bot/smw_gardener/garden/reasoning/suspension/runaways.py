"""Decides how much of a rule to suspend when it runs away, and which edits may cure that."""

from collections.abc import Sequence

from smw_gardener.engine.guards import filled
from smw_gardener.engine.refusals import RanAway
from smw_gardener.engine.strata import Topic
from smw_gardener.garden.reasoning.annotations.related import RelatedTerms
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.rules import FACT, REJECTED, STATED, TODAY, Obstacle, Program, Rule, atoms
from smw_gardener.model.safety import bound_variables
from smw_gardener.model.site import Site
from smw_gardener.model.values import CATEGORY, Page
from smw_gardener.syntax.yaml_entries import BUILTIN

_MAX_BINDINGS = 20
"""A rule that runs away for more properties than this is suspended as a whole."""


def obstacle_of(refusal: RanAway, earlier: Sequence[Obstacle], site: Site) -> Obstacle:
    """Stops the rule for its property or category, or else as a whole. `earlier` are those that the engine has met."""
    rule, bindings = refusal.rule, tuple(refusal.bindings.items())
    tried = [obstacle.bindings for obstacle in earlier if obstacle.rule == rule.key]
    is_separable = bound_variables(rule.body).issuperset(refusal.bindings)
    if bindings in tried or len(tried) >= _MAX_BINDINGS or not is_separable:
        bindings = ()
    page = next((value for _, value in bindings if isinstance(value, Page)), None)
    remedy = refusal.remedy
    if rule.origin.source.startswith(BUILTIN):  # nobody can add a condition to it
        place = site.title(page) if page else "the pages of properties and categories"
        remedy = f"Check what is said on {place}, and the facts that follow from it"
        remedy += f", or raise {refusal.limit} in the config." if refusal.limit else "."
    return Obstacle(rule.key, page, refusal.fault, remedy, bindings)


def terms_read(obstacle: Obstacle, program: Program, related: RelatedTerms) -> list[Page] | None:
    """Finds the properties and categories whose facts reach the rule, by way of other rules and of the schema.

    Returns None if any page may bear on it.
    """
    concluding: dict[Topic, list[Rule]] = {}
    for rule in program.rules:
        concluding.setdefault(Topic.of(rule.head), []).append(rule)
    fixed = {TODAY, *(row.relation for row in program.rows)}
    topics, seen, terms = _first_topics(obstacle, program), set[Topic](), set[Page]()
    while topics:
        if (topic := topics.pop()) in seen:
            continue
        seen.add(topic)
        topics += [Topic.of(atom) for rule in concluding.get(topic, ()) for atom in atoms(rule.body)]
        if topic.relation in (FACT, STATED):
            term = topic.category if topic.predicate == IN_CATEGORY else topic.predicate
            if not isinstance(term, Page):
                return None
            terms.add(term)
            topics += map(_topic, related.sources([term]))
        elif topic not in concluding and topic.relation not in (REJECTED, *fixed):
            return None
    return sorted(terms) or None


def _first_topics(obstacle: Obstacle, program: Program) -> list[Topic]:
    bindings = dict(obstacle.bindings)
    if bindings and obstacle.rule.source.startswith(BUILTIN):  # the schema tells what it reads for that term
        return [_topic(value) for value in bindings.values() if isinstance(value, Page)]
    clauses = (rule for rule in program.rules if rule.key == obstacle.rule)
    return [Topic.of(filled(atom, bindings)) for rule in clauses for atom in atoms(rule.body)]


def _topic(term: Page) -> Topic:
    return Topic(FACT, IN_CATEGORY, term) if term.namespace == CATEGORY else Topic(FACT, term)
