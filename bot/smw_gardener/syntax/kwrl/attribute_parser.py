"""Reading the attributes of an annotation, and triples."""

from dataclasses import replace

from smw_gardener.syntax.kwrl.tokens import Token, Tokens
from smw_gardener.syntax.kwrl.tree import (
    Annotation,
    Metadata,
    StructuredTag,
    SystemAttribute,
    Tag,
    Triple,
    Whole,
    Word,
)
from smw_gardener.syntax.kwrl.where_parser import word

STARTS = ("key", "variable", "...")
MAX_ITEMS = 50
_EXAMPLES = {
    "tag": "tag:+'bug'",
    "stag": "stag:'owner'(?x)",
    "triple": "triple: ?x 'hasBudget' 'big'",
    "ci": "ci:'Parser'",
    "ks": "ks:'ProjectSpace'",
    "author": "author:('kiwiusr:Bob')",
    "date": "date:'2009-01-31'",
    "agreements": "agreements:('kiwiusr:Bob':1)",
    "origin": "origin:('kiwiusr:Bob')",
    "marker": "marker:'user'",
}


def attribute(tokens: Tokens) -> Annotation:
    """One attribute, as an annotation that has no other. `...` stands for those that are left out."""
    token = tokens.expect(STARTS, "an attribute", "Write one such as tag:+'bug' or ci:?x.")
    empty = Annotation(token.at)
    if token.kind == "...":
        return empty
    if token.kind == "variable":
        return replace(empty, metadata=(Whole(Word("variable", token.text, token.at)),))
    if token.text in ("tag", "stag", "triple"):
        return replace(empty, metadata=(_metadata(tokens, token),))
    if token.text == "ci":
        return replace(empty, items=(value_of(tokens, "ci"),))
    if token.text == "ks":
        return replace(empty, spaces=(value_of(tokens, "ks"),))
    return replace(empty, system=(_system(tokens, token),))


def merged(first: Annotation, other: Annotation) -> Annotation:
    return Annotation(
        first.at,
        first.metadata + other.metadata,
        first.items + other.items,
        first.spaces + other.spaces,
        first.system + other.system,
    )


def triple(tokens: Tokens) -> Triple:
    remedy = "A triple has three parts and no commas, as in (?x 'hasBudget' 'big')."
    return Triple(*(word(tokens, f"the {part} of a triple", remedy) for part in ("subject", "predicate", "object")))


def value_of(tokens: Tokens, key: str) -> Word:
    return word(tokens, "a name or a variable", f"Write it as in {_EXAMPLES[key]}.")


def _metadata(tokens: Tokens, key: Token) -> Metadata:
    if key.text == "triple":
        return triple(tokens)
    sign = tokens.take("+", "-")
    label = value_of(tokens, key.text)
    if key.text == "tag":
        return Tag(sign.kind if sign else "", label)
    if sign and sign.kind == "-":
        remedy = (
            "Only an atomic tag has a polarity. Put \"not\" before the query, or use a property such as 'Not owner'."
        )
        raise tokens.source.error(sign.at, "a structured tag cannot be negative.", remedy)
    # On another line, the bracket after a variable starts the next rule.
    if label.is_variable and not (tokens.peek().kind == "(" and tokens.is_on_same_line()):
        return Whole(label, is_structured=True)
    if not (arguments := _items(tokens, "stag")):
        raise tokens.source.error(label.at, "a structured tag needs an argument.", "Give it one, or use tag:.")
    return StructuredTag(label, tuple(argument for (argument,) in arguments))


def _system(tokens: Tokens, key: Token) -> SystemAttribute:
    if tokens.take("placeholder"):
        return SystemAttribute(key.text, None, False, key.at)
    if tokens.peek().kind == "(" and key.text != "date":
        return SystemAttribute(key.text, _items(tokens, key.text), True, key.at)
    only = value_of(tokens, key.text)
    if key.text == "agreements" and not only.is_variable:
        raise tokens.source.error(only.at, "agreements is a list.", f"Write it as in {_EXAMPLES['agreements']}.")
    return SystemAttribute(key.text, ((only,),), False, key.at)


def _items(tokens: Tokens, key: str) -> tuple[tuple[Word, ...], ...]:
    remedy = f"Write it as in {_EXAMPLES[key]}."
    opening = tokens.expect(("(",), '"("', remedy)
    items: list[tuple[Word, ...]] = []
    while tokens.take(",") if items else tokens.peek().kind != ")":
        items.append((value_of(tokens, key),))
        if key == "agreements":
            tokens.expect((":",), "a colon and the user's value", remedy)
            items[-1] += (value_of(tokens, key),)
        if len(items) > MAX_ITEMS:
            raise tokens.source.error(opening.at, f"the list has more than {MAX_ITEMS} items.", "Shorten it.")
    tokens.close(opening)
    return tuple(items)
