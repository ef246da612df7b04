"""Fills in the attributes that an annotation leaves out, as section 3.8 of the thesis defines."""

from dataclasses import replace

from smw_gardener.syntax.kwrl.tree import (
    Annotation,
    Inconsistency,
    Junction,
    MetadataVariable,
    Negation,
    Query,
    Word,
    WrittenRule,
    joined,
)

ITEM, METADATA, SPACE = "CI", "MD", "KS"


def spelled_out(rule: WrittenRule, shares_space: bool) -> WrittenRule:
    """Gives every annotation one piece of metadata and a content item."""
    head = rule.head if isinstance(rule.head, Inconsistency) else _spelled_out(rule.head, False)
    return replace(rule, body=_spelled_out(rule.body, shares_space), head=head)


def _spelled_out(query: Query, shares_space: bool) -> Query:
    """Fills in one query. A negation looks in every space, or a page would seem to lack what lies in another."""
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
            each: list[Query] = [
                replace(query, metadata=(one,)) for one in query.metadata or (MetadataVariable(whole),)
            ]
            return joined(query.at, "and", each)
    return query
