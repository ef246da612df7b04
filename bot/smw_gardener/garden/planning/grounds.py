"""The facts behind an inferred line, in the wiki's language. `explain` tells more, but only in English."""

from smw_gardener.explain.parts import Absent, Part
from smw_gardener.explain.sentences import Sentence, said
from smw_gardener.explain.words import Words
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF
from smw_gardener.model.messages.catalogue import Catalogue
from smw_gardener.model.rules import FACT, STATED, Atom, Row, Var


def ground(part: Part, words: Words, messages: Catalogue) -> Sentence:
    """Words a fact that holds, or one that a page lacks. Comparisons and counts go unsaid."""
    match part:
        case Row(relation, values) if relation in (FACT, STATED):
            holds, (predicate, subject, value) = True, Atom(relation, values).args
        case Absent(Atom(relation, args)) if relation == FACT:
            holds, (predicate, subject, value) = False, args
        case _:
            return ()
    is_membership = predicate in (IN_CATEGORY, SUBCATEGORY_OF)
    if isinstance(predicate, Var) or isinstance(subject, Var) or (is_membership and isinstance(value, Var)):
        return ()
    page, name, shown = map(words.name, (subject, predicate, value))
    if is_membership:
        return said(*messages.woven("fact-in" if holds else "fact-not-in", page=page, category=shown))
    if isinstance(value, Var):
        return said(*messages.woven("fact-lacks-any", page=page, property=name))
    return said(*messages.woven("fact-has" if holds else "fact-lacks", page=page, property=name, value=shown))
