"""The properties through which Property: and Category: pages speak to the bot.

They work whatever type the wiki gives them, so their values are brought into one form here. What they mean is in
builtin/vocabulary.yaml.
"""

import re
from collections.abc import Callable, Mapping

from smw_gardener.model.literals import show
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
    "Requires property": ((CATEGORY,), "property"),
    "Disjoint with": ((PROPERTY, CATEGORY), "peer"),
}


class Vocabulary:
    """`renamed` gives the wiki's own name for some of the terms."""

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
        }

    def __contains__(self, predicate: Value) -> bool:
        return predicate in self._terms

    def normalised(self, namespace: int, predicate: Page, value: Value) -> Value:
        """The value as rules see it, when a page of that namespace states it. Raises BadValue."""
        if predicate not in self._terms:
            return value
        namespaces, kind = TERMS[self._terms[predicate]]
        return self._readers[kind](value, namespace) if namespace in namespaces else value

    def constant(self, predicate: Page, value: Value) -> Value:
        """The same for a value that a rule names, where the page is not known. Raises BadValue."""
        namespaces = TERMS[self._terms[predicate]][0] if predicate in self._terms else ()
        return self.normalised(namespaces[0], predicate, value) if len(namespaces) == 1 else value

    def _text(self, value: Value) -> str:
        return show(self._schema.site, value)

    def _characteristic(self, value: Value) -> Text:
        word = re.sub(r"^.*:|[\s_-]|property$", "", self._text(value).lower())
        for name in CHARACTERISTICS:
            if name.lower().replace(" ", "") == word:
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

    def _count(self, value: Value) -> Number:
        if not re.fullmatch(r"-?\d{1,9}", text := self._text(value).strip()):
            raise BadValue(f'"{text}" is not a whole number')
        return Number(int(text))
