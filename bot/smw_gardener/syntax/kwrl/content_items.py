"""Every page is a content item, so a body that only negates is tried on every page (section 3.9.5 of the thesis)."""

from collections.abc import Sequence

from smw_gardener.syntax.kwrl.tree import (
    Inconsistency,
    Negation,
    Pattern,
    PlainTriple,
    Query,
    Triple,
    Word,
    WrittenRule,
    nodes,
    roles,
)

_TYPE, _CONTENT_ITEM = "rdf:type", "kiwi:ContentItem"
_PAGE_ROLES = ("item", "subject")


def is_content_item_test(pattern: Pattern) -> bool:
    """Whether it is a plain triple like (?x 'rdf:type' 'kiwi:ContentItem'). With no prefix, a category is meant."""
    if not isinstance(pattern, PlainTriple):
        return False
    return (pattern.triple.predicate.text, pattern.triple.value.text) == (_TYPE, _CONTENT_ITEM)


def implied_tests(parts: Sequence[Query], rule: WrittenRule) -> list[PlainTriple]:
    """Makes the conditions that give a page to the variables which the parts only negate, and which the head needs.

    The parts are one branch of a body, with no positive pattern. A variable that the head does not need keeps its
    meaning "for no page".
    """
    negated = [node for part in parts if isinstance(part, Negation) for node in nodes(part)]
    pages = {word.text: word for node in negated for word, role in roles(node) if _is_page(word, role)}
    needed = _needed_by_head(rule, list(pages))
    return [_test(word) for name, word in pages.items() if name in needed]


def _is_page(word: Word, role: str) -> bool:
    return word.is_variable and role in _PAGE_ROLES


def _needed_by_head(rule: WrittenRule, pages: list[str]) -> set[str]:
    if not isinstance(rule.head, Inconsistency):
        return {word.text for node in nodes(rule.head) for word, _ in roles(node) if word.is_variable}
    needed = {word.text for _, word in rule.head.details if word.is_variable}
    fixed = (word for node in nodes(rule.body) for word, role in roles(node) if role in _PAGE_ROLES)
    names_page = any(key in ("ci", "page") for key, _ in rule.head.details) or not all(w.is_variable for w in fixed)
    return needed if names_page else {*needed, *pages[:1]}  # the warning must go on some page


def _test(page: Word) -> PlainTriple:
    predicate, value = (Word("quoted", text, page.at, is_implied=True) for text in (_TYPE, _CONTENT_ITEM))
    return PlainTriple(page.at, Triple(page, predicate, value))
