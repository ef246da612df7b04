"""The properties through which Property: and Category: pages speak to the bot.

They work whatever type the wiki gives them, so their values are brought into one form here. What they mean is in
the files of builtin/.
"""

import re
from collections.abc import Callable, Mapping

from smw_gardener.model.literals import show
from smw_gardener.model.patterns import matcher
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, PROPERTY, Number, Page, Record, Text, Value
from smw_gardener.model.wording import suggestion

CHARACTERISTICS = (
    "Transitive",
    "Symmetric",
    "Functional",
    "Inverse functional",
    "Asymmetric",
    "Irreflexive",
    "Acyclic",
    "Existing values",
)

# For each term: the namespaces of the pages on which it counts, and the kind of its value.
TERMS: dict[str, tuple[tuple[int, ...], str]] = {
    "Has characteristic": ((PROPERTY,), "characteristic"),
    "Inverse of": ((PROPERTY,), "property"),
    "Has property chain": ((PROPERTY,), "chain"),
    "Has domain": ((PROPERTY,), "category"),
    "Has range": ((PROPERTY,), "category"),
    "Equivalent to": ((PROPERTY, CATEGORY), "peer"),
    "Expects subject in": ((PROPERTY,), "category"),
    "Expects value in": ((PROPERTY,), "category"),
    "Has max cardinality": ((PROPERTY,), "count"),
    "Has min cardinality": ((PROPERTY,), "count"),
    "Requires property": ((PROPERTY, CATEGORY), "property"),
    "Disjoint with": ((PROPERTY, CATEGORY), "peer"),
    "Conflicts with property": ((PROPERTY,), "property"),
    "Value requires property": ((PROPERTY,), "property"),
    "Value conflicts with property": ((PROPERTY,), "property"),
    "Expects inverse": ((PROPERTY,), "property"),
    "Expects minimum": ((PROPERTY,), "text"),
    "Expects maximum": ((PROPERTY,), "text"),
    "Expects pattern": ((PROPERTY,), "pattern"),
    "Forbids value": ((PROPERTY,), "text"),
    "Is inverse of": ((PROPERTY,), "property"),
    "Has domain and range": ((PROPERTY,), "pair"),
}


def message_name(kind: str, english: str) -> str:
    """Names the message that translates or describes a term or a characteristic, as in term-inverse-of."""
    return f"{kind}-{english.lower().replace(' ', '-')}"


class Vocabulary:
    """Recognises the vocabulary's properties and reads their values.

    `renamed` gives the wiki's own name for some of the terms.
    """

    def __init__(self, schema: Schema, renamed: Mapping[str, str]) -> None:
        self._schema = schema
        self.properties = {term: schema.redirects.term(schema.property(renamed.get(term, term))) for term in TERMS}
        self._terms = {page: term for term, page in self.properties.items()}
        self._readers: dict[str, Callable[[Value, int], Value]] = {
            "characteristic": lambda value, _: self._characteristic(value),
            "property": lambda value, _: self._term(value, PROPERTY),
            "category": lambda value, _: self._term(value, CATEGORY),
            "peer": self._term,
            "chain": lambda value, _: self._chain(value),
            "count": lambda value, _: self._count(value),
            "text": lambda value, _: Text(self._text(value)),
            "pattern": lambda value, _: self._pattern(value),
            "pair": lambda value, _: self._pair(value),
        }

    def __contains__(self, predicate: Value) -> bool:
        return predicate in self._terms

    def normalised(self, namespace: int, predicate: Page, value: Value) -> Value:
        """Converts a value stated on a page of that namespace to the form that rules see. Raises BadValue."""
        if predicate not in self._terms:
            return value
        namespaces, kind = TERMS[self._terms[predicate]]
        return self._readers[kind](value, namespace) if namespace in namespaces else value

    def constant(self, predicate: Page, value: Value) -> Value:
        """Converts a value that a rule names, where the page is not known. Raises BadValue."""
        if predicate not in self._terms:
            return value
        namespaces, kind = TERMS[self._terms[predicate]]
        return value if kind == "peer" else self.normalised(namespaces[0], predicate, value)

    def _text(self, value: Value) -> str:
        return show(self._schema.site, value)

    def _characteristic(self, value: Value) -> Text:
        """Reads its name in any language, so that no fact depends on the one that the bot writes."""
        word, library = _bare(self._text(value)), self._schema.site.library
        for name in CHARACTERISTICS:
            if _bare(name) == word:
                return Text(name)
        for name in CHARACTERISTICS:
            if word in map(_bare, library.translations(message_name("characteristic", name))):
                return Text(name)
        hint = suggestion(self._text(value), CHARACTERISTICS) or f" Use one of {', '.join(CHARACTERISTICS)}."
        raise BadValue(f'"{self._text(value)}" is not a characteristic.{hint}')

    def _term(self, value: Value, namespace: int) -> Page:
        site, text = self._schema.site, self._text(value)
        if site.page(text, namespace).namespace in {CATEGORY, PROPERTY} - {namespace} or "#" in text:
            raise BadValue(f'"{text}" is not a {"category" if namespace == CATEGORY else "property"}')
        page = self._schema.property(text) if namespace == PROPERTY else site.page_in(namespace, text)
        return self._schema.redirects.term(page)

    def _chain(self, value: Value) -> Record:
        names = [name for name in self._text(value).split(";") if name.strip()]
        if len(names) < 2:
            raise BadValue("a chain needs two properties or more, with a semicolon between them")
        return Record(tuple(self._term(Text(name), PROPERTY) for name in names))

    def _pair(self, value: Value) -> Record:
        """Reads a domain and a range. A side that is left open becomes an empty text."""
        sides = [side.strip() for side in f"{self._text(value)};".split(";")]
        if any(sides[2:]):
            raise BadValue("it takes a domain and a range, with one semicolon between them")
        return Record(tuple(Text("") if side in ("", "?") else self._term(Text(side), CATEGORY) for side in sides[:2]))

    def _pattern(self, value: Value) -> Text:
        if not isinstance(value, Text):  # as a title, its first letter and its underscores have been changed
            raise BadValue('its property needs the type Text; "smw-gardener init --install" sets that')
        matcher(value.text)
        return value

    def _count(self, value: Value) -> Number:
        if isinstance(value, Number) and value.value == int(value.value):
            return value
        if not re.fullmatch(r"-?\d{1,12}", text := self._text(value).strip()):
            raise BadValue(f'"{text}" is not a whole number')
        return Number(int(text))


def _bare(characteristic: str) -> str:
    return re.sub(r"^.*:|[\s_-]|property$", "", characteristic.lower())
