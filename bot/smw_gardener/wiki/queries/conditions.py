"""The conditions of a query as a tree, for the part of SMW's language that means the same on every wiki.

The parser in `syntax/ask` reads the bot's own, larger language, with NOT and variables. This one accepts only what SMW
itself accepts without an error, and is unsure of all else.
"""

import re
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from smw_gardener.model.facts import HAS_SUBOBJECT, SUBCATEGORY_OF, SUBPROPERTY_OF, prop
from smw_gardener.model.property_types import DISPLAY_TITLE
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import BLANKS, CATEGORY, CONCEPT, MAIN, Page, Value
from smw_gardener.wiki.queries.unsure import Faulty, Unsure

MAX_SIZE, MAX_DEPTH = 16, 4
"""By default, SMW drops parts of a query that is larger or deeper."""

_TOKEN = re.compile(r"(\[\[|\]\]|\|\||</?q>|::)")
_COMPARATORS = {"<<": "<", ">>": ">", "<": "<=", ">": ">=", "≤": "<=", "≥": ">=", "!": "!="}
_OTHER_COMPARATOR = re.compile(r"[~!<>=≤≥≠+]|(?:like|nlike|in|not|phrase):")
_ORDERED_TYPES = ("Number", "Quantity", "Temperature", "Date")
_COMPARED_TYPES = ("Page", "Text", "Boolean", *_ORDERED_TYPES)
_STATED_IN_TEXT = (HAS_SUBOBJECT, SUBCATEGORY_OF, SUBPROPERTY_OF, DISPLAY_TITLE)
_IN_MONOLINGUAL_TEXTS = prop("Text")


class Step(NamedTuple):
    """From a page to its values of a property; or, if inverse, to the pages that have it as a value."""

    predicate: Page
    is_inverse: bool = False


@dataclass(frozen=True)
class AllOf:
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class AnyOf:
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class InCategory:
    category: Page


@dataclass(frozen=True)
class InNamespace:
    number: int


@dataclass(frozen=True)
class Has:
    step: Step
    value: "Node"


@dataclass(frozen=True)
class Compared:
    operator: str
    value: Value


Node: TypeAlias = AllOf | AnyOf | InCategory | InNamespace | Has | Compared
ANYTHING = AllOf(())


def parse(text: str, schema: Schema) -> Node:
    if "[[[[" in text:
        raise Faulty("it has doubled brackets, as in [[[[Page]]]], which SMW refuses")
    if text.count("<q>") > MAX_SIZE:
        raise Unsure("it is larger than SMW allows by default")
    try:
        node = _Parser(text, schema).query(until="")
    except BadValue as error:
        raise Faulty(f"SMW refuses a name or value in it ({error})") from None
    if _size(node) > MAX_SIZE or _depth(node) > MAX_DEPTH:
        raise Unsure("it is larger than SMW allows by default")
    return node


def steps(path: str, schema: Schema) -> list[Step]:
    """Reads a property, or a chain such as `Part of.-Owns`. Raises BadValue for a name that is none."""
    found: list[Step] = []
    for name in (name.strip(BLANKS) for name in path.split(".")):
        if found and not leads_to_pages(found[-1], schema):
            raise Unsure("it goes on from a value that is no page")
        predicate = schema.redirects.term(schema.annotated_property(name.removeprefix("-")))
        if (schema.is_special(predicate) and predicate not in _STATED_IN_TEXT) or schema.why_unknown(predicate):
            raise Unsure(f"the export does not tell the values of {schema.property_name(predicate)}")
        if name.startswith("-") and schema.type_of(predicate).name != "Page":
            raise Unsure("it inverts a property whose values are no pages")
        found.append(Step(predicate, name.startswith("-")))
    if len(found) > MAX_DEPTH:
        raise Unsure("it is larger than SMW allows by default")
    return found


def leads_to_pages(step: Step, schema: Schema) -> bool:
    return schema.type_of(step.predicate).name == "Page"


def named_pages(node: Node) -> list[Page] | None:
    """The pages that the node lists, if that is all it does."""
    parts = node.parts if isinstance(node, AnyOf) else (node,)
    values = [part.value for part in parts if isinstance(part, Compared) and part.operator == "="]
    pages = [value for value in values if isinstance(value, Page)]
    return list(dict.fromkeys(pages)) if len(pages) == len(parts) else None


def inner_properties(node: Node, *, is_inside: bool = False) -> set[Page]:
    """The properties that the conditions ask of other pages than the results."""
    if isinstance(node, AllOf | AnyOf):
        return set().union(*(inner_properties(part, is_inside=is_inside) for part in node.parts))
    if not isinstance(node, Has):
        return set()
    own = {node.step.predicate} if is_inside or node.step.is_inverse else set()
    return own | inner_properties(node.value, is_inside=True)


class _Parser:
    def __init__(self, text: str, schema: Schema) -> None:
        self._schema, self._site = schema, schema.site
        tokens = (token.strip(BLANKS) for token in _TOKEN.split(text))
        self._tokens = [token for token in tokens if token][::-1]

    def query(self, until: str) -> Node:
        alternatives: list[list[Node]] = [[]]
        while (token := self._take()) != until:
            if token == "[[":
                alternatives[-1].append(self._bracketed())
            elif token == "<q>":
                alternatives[-1].append(self.query(until="</q>"))
            elif token in ("OR", "||"):
                alternatives.append([])
            else:
                raise Unsure("it has text outside its conditions, or a part that is not closed")
        if not all(alternatives):
            raise Faulty("it lacks a condition")
        return _any_of([parts[0] if len(parts) == 1 else AllOf(tuple(parts)) for parts in alternatives])

    def _bracketed(self) -> Node:
        first = self._word()
        prefix, colon, name = first.partition(":")
        namespace = self._site.namespace_number(prefix) if colon and prefix else None
        if namespace == CONCEPT:
            raise Unsure("it asks for a concept")
        if self._skip("::"):
            node = self._property(steps(first, self._schema))
        else:
            words = [name if namespace == CATEGORY else first]
            while self._skip("||"):
                words.append(self._word())
            node = _any_of([self._category(word) if namespace == CATEGORY else self._page(word) for word in words])
        if not self._skip("]]"):
            raise Unsure("one of its conditions is not closed as expected")
        return node

    def _category(self, name: str) -> Node:
        if name.strip(BLANKS).startswith(("!", "+", "~")) or "#" in name:
            raise Unsure("it has a sign before the name of a category")
        return InCategory(self._schema.redirects.term(self._site.page(f"Category:{name}")))

    def _page(self, text: str) -> Node:
        if space := re.fullmatch(r":?([^:]*):\+", text):
            number = self._site.namespace_number(space[1]) if space[1] else MAIN
            if number is None:
                raise BadValue(f'the wiki has no namespace "{space[1]}"')
            return InNamespace(number)
        return self._compared(prop("Page"), text)

    def _property(self, path: list[Step]) -> Node:
        if any(step.predicate == _IN_MONOLINGUAL_TEXTS for step in path):
            raise Unsure("it asks for a property that is also a field of records")
        values = [self._value(path[-1])]
        while self._skip("||"):
            values.append(self._value(path[-1]))
        node = _any_of(values)
        for step in reversed(path):
            node = Has(step, node)
        return node

    def _value(self, step: Step) -> Node:
        if self._skip("<q>"):
            if not leads_to_pages(step, self._schema):
                raise Unsure("it goes on from a value that is no page")
            return self.query(until="</q>")
        text = self._word()
        return ANYTHING if text == "+" else self._compared(step.predicate, text)

    def _compared(self, predicate: Page, text: str) -> Node:
        symbol = next((symbol for symbol in _COMPARATORS if text.startswith(symbol)), "")
        operator, rest = _COMPARATORS.get(symbol, "="), text.removeprefix(symbol).strip(BLANKS)
        kind = self._schema.type_of(predicate).name
        if rest.startswith(("span ", "/span>")):
            raise Faulty("it has markup in place of a value")
        if kind not in _COMPARED_TYPES:
            raise Unsure(f"it compares values of the type {kind}")
        is_ordering = operator not in ("=", "!=")
        if _OTHER_COMPARATOR.match(rest) or (is_ordering and kind not in _ORDERED_TYPES):
            raise Unsure("it compares texts by a pattern or by the alphabet, which depends on the wiki's database")
        value = self._schema.parse(predicate, rest, check_allowed=False)
        if isinstance(value, Page) and value.namespace and _OTHER_COMPARATOR.match(value.name):
            raise Unsure("it compares texts by a pattern or by the alphabet, which depends on the wiki's database")
        is_alias = isinstance(value, Page) and (value.subobject or value in self._schema.redirects.targets)
        if operator == "!=" and is_alias:
            raise Unsure("it leaves out a redirect or a subobject with !, which SMW does by sort keys")
        return Compared(operator, self._schema.redirects.value(value))

    def _word(self) -> str:
        word = self._take()
        if not word or _TOKEN.fullmatch(word):
            raise Faulty("one of its conditions lacks a name or a value")
        if "|" in word:
            raise Unsure("one of its conditions has an option or a label")
        return word

    def _take(self) -> str:
        return self._tokens.pop() if self._tokens else ""

    def _skip(self, token: str) -> bool:
        return self._tokens[-1:] == [token] and bool(self._tokens.pop())


def _any_of(parts: list[Node]) -> Node:
    return parts[0] if len(parts) == 1 else AnyOf(tuple(parts))


def _size(node: Node) -> int:
    if isinstance(node, AllOf | AnyOf):
        return sum(map(_size, node.parts))
    return 1 + _size(node.value) if isinstance(node, Has) else 1


def _depth(node: Node) -> int:
    if isinstance(node, AllOf | AnyOf):
        return max(map(_depth, node.parts), default=0)
    return 1 + _depth(node.value) if isinstance(node, Has) else 0
