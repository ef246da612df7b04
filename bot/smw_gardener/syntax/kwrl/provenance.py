"""The author and the origin of derived annotations, whatever the notation of the rule that derives them.

Each clause that can derive an annotation that is asked about gets copies that conclude those attributes instead. So
the engine retracts and explains them as it does the annotation.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import product
from typing import TypeAlias

from smw_gardener.model.rules import FACT, VIOLATION, Atom, Compare, Condition, Not, Program, Row, Rule, Term, Var
from smw_gardener.model.safety import MAX_ATOMS, MAX_CONDITIONS
from smw_gardener.model.values import Page, Value
from smw_gardener.syntax.kwrl.demand import Question
from smw_gardener.syntax.kwrl.relations import ASSERTED, AUTHOR, ORIGIN, TRIPLE, VOTE, Shape
from smw_gardener.syntax.yaml_entries import BUILTIN

Topics: TypeAlias = set[Value | None]
"""With None for all."""

_SOURCE = Var("origin_of_it")


def author_rules(program: Program, asked: Iterable[Question], author_of: Callable[[Rule], Page | None]) -> Program:
    """Makes the rules that give each derived annotation the author of the rule that derives it."""
    topics, found = {question.topic for question in asked}, Program()
    for rule in filter(_has_room, program.rules) if topics else ():
        for start, conditions in _conclusions(rule, topics, AUTHOR):
            if author := author_of(rule):
                found.rules.append(replace(rule, head=Atom(AUTHOR, (*start, author)), body=(*rule.body, *conditions)))
    found.rows += _listed(topics, AUTHOR)
    return found


def origin_rules(program: Program, asked: Iterable[Question], related: Callable[[Topics], set[Page]]) -> Program:
    """Makes the rules that trace derived annotations to what they rest on.

    `related` gives the terms from which the wiki's schema may make these follow.

    The result carries a question for each topic that can be a premise.
    """
    rules = list(filter(_has_room, program.rules))
    helpers = {rule.head.relation for rule in rules if not rule.head.relation.startswith("kwrl ")} - {FACT, VIOLATION}
    topics: Topics = {question.topic for question in asked}
    premises: Topics = set()
    followed: set[str] = set()
    found, size = Program(), 0
    while size < len(topics) + len(followed):
        size, found = len(topics) + len(followed), Program()
        for rule in rules:
            heads = [(Atom(ORIGIN, (*start, _SOURCE)), when) for start, when in _conclusions(rule, topics, ORIGIN)]
            if rule.head.relation in followed:
                heads.append((_traced(rule.head), []))
            for (head, when), (source, where) in product(heads, _sources(rule, helpers) if heads else ()):
                found.rules.append(replace(rule, head=head, body=(*rule.body, *when, source, *where)))
                if source.relation.startswith("origin of "):
                    followed.add(source.relation.removeprefix("origin of "))
                elif source.relation == ORIGIN and not isinstance(source.args[0], Var):
                    premises.add(source.args[0])
                elif source.relation == ORIGIN and not _is_schema_rule(rule):
                    premises.add(None)
        premises |= related(topics)
        topics |= premises
    found.rows += _listed(topics, ORIGIN)
    found.rows += [Question.on(ORIGIN, topic).row for topic in ([None] if None in premises else premises)]
    return found


def _conclusions(rule: Rule, topics: Topics, relation: str) -> Iterator[tuple[tuple[Term, ...], list[Condition]]]:
    """Yields the start of each row about the rule's head, with its conditions.

    What a person stated is not derived again.
    """
    for topic, shape, when in _annotations(rule, rule.head):
        conditions = [*when, Not(Atom(ASSERTED, (topic, *shape)))]
        if None in topics or topic in topics:
            yield (topic, *shape), conditions
        elif isinstance(topic, Var):
            yield (topic, *shape), [*conditions, Atom(f"{relation} of topic", (topic,))]


def _sources(rule: Rule, helpers: set[str]) -> Iterator[tuple[Atom, list[Condition]]]:
    """Yields atoms that bind `_SOURCE` to what one of the rule's conditions rests on.

    The wiki's schema does not count as an origin.
    """
    for atom in (condition for condition in rule.body if isinstance(condition, Atom)):
        if atom.relation in helpers:
            yield _traced(atom), []
        elif atom.relation == VOTE:
            yield Atom(VOTE, (*atom.args[:5], _SOURCE, atom.args[6])), [Compare(_SOURCE, "=", atom.args[5])]
        for topic, shape, when in _annotations(rule, atom):
            if isinstance(topic, Var) or not _is_schema_rule(rule):
                yield Atom(ORIGIN, (topic, *shape, _SOURCE)), when


def _annotations(rule: Rule, atom: Atom) -> Iterator[tuple[Term, Shape, list[Condition]]]:
    if atom.relation == TRIPLE:
        yield atom.args[0], Shape(*atom.args[1:]), []
    elif atom.relation == FACT:
        predicate, subject, value = atom.args
        shape = Shape(subject, predicate, subject, value)
        # A variable predicate of the schema's rules is a property, never membership of a category.
        for topic, when in list(shape.topics())[: 1 if _is_schema_rule(rule) else None]:
            yield topic, shape, when


def _traced(helper: Atom) -> Atom:
    return Atom(f"origin of {helper.relation}", (*helper.args, _SOURCE))


def _listed(topics: Topics, relation: str) -> list[Row]:
    return [Row(f"{relation} of topic", (topic,)) for topic in topics if topic is not None]


def _is_schema_rule(rule: Rule) -> bool:
    return rule.origin.source.startswith(BUILTIN) and rule.origin.source.endswith(".yaml")


def _has_room(rule: Rule) -> bool:
    """Whether the rule stays within the engine's limits when conditions are added to it."""
    joined = [condition for condition in rule.body if isinstance(condition, Atom)]
    return len(joined) <= MAX_ATOMS - 2 and len(rule.body) <= MAX_CONDITIONS - 5
