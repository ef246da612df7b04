"""The short forms of section 3.8: what an attribute means that is left out."""

from collections import Counter
from dataclasses import replace

from smw_gardener.syntax.kwrl.tree import (
    Annotation,
    Inconsistency,
    Junction,
    Negation,
    Pattern,
    Query,
    Whole,
    Word,
    WrittenRule,
    joined,
    nodes,
    roles,
)

ITEM, METADATA, SPACE = "CI", "MD", "KS"


def spelled_out(rule: WrittenRule, shares_space: bool) -> WrittenRule:
    """Gives every annotation one piece of metadata and a content item."""
    head = rule.head if isinstance(rule.head, Inconsistency) else _spelled_out(rule.head, False)
    return replace(rule, body=_spelled_out(rule.body, shares_space), head=head)


def _spelled_out(query: Query, shares_space: bool) -> Query:
    """A negation looks in every space, or a page would seem to lack what lies in another."""
    match query:
        case Junction():
            return replace(query, parts=tuple(_spelled_out(part, shares_space) for part in query.parts))
        case Negation():
            return replace(query, part=_spelled_out(query.part, False))
        case Annotation():
            item, whole, space = (Word("variable", name, query.at, True) for name in (ITEM, METADATA, SPACE))
            if not query.items:
                query = replace(query, items=(item,))
            if shares_space and not query.spaces:
                query = replace(query, spaces=(space,))
            each: list[Query] = [replace(query, metadata=(one,)) for one in query.metadata or (Whole(whole),)]
            return joined(query.at, "and", each)
    return query


class Usage:
    """How a whole rule uses its variables."""

    def __init__(self, rule: WrittenRule) -> None:
        parts = [rule.body] if isinstance(rule.head, Inconsistency) else [rule.body, rule.head]
        queries = [node for part in parts for node in nodes(part)]
        used = [pair for node in queries for pair in roles(node)]
        if isinstance(rule.head, Inconsistency):
            used += [(word, "value") for _, word in rule.head.details]
            self._messages = " ".join(word.text for _, word in rule.head.details)
        else:
            self._messages = ""
        self._counts = Counter(word.text for word, _ in used if word.is_variable)
        self.compared = {word.text for word, role in used if word.is_variable and role == "operand"}
        self._beyond_spaces = {word.text for word, role in used if word.is_variable and role != "space"}
        self._places: dict[str, set[tuple[str, str]]] = {}
        for pattern in (node for node in queries if isinstance(node, Pattern)):
            place = pattern.items[0] if isinstance(pattern, Annotation) else pattern.triple.subject
            for space in pattern.spaces:
                self._places.setdefault(space.text, set()).add((place.kind, place.text))

    def show(self, message: str) -> None:
        """Variables that a message names are in use too."""
        self._messages += f" {message}"

    def is_idle(self, word: Word) -> bool:
        """Whether the variable stands for any value at all, or for none."""
        return word.is_variable and self._counts[word.text] == 1 and not self._is_shown(word)

    def is_idle_space(self, word: Word) -> bool:
        """Every page is in some space, so a variable for the space of just one page asks nothing."""
        is_local = word.text not in self._beyond_spaces and len(self._places[word.text]) == 1
        return word.is_variable and is_local and not self._is_shown(word)

    def _is_shown(self, word: Word) -> bool:
        return f"{{{word.text}}}" in self._messages
