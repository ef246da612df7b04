"""The custom types of SMW before 1.6, where a page such as `Type:Area` lists the units that properties share.

A property of such a type is read as today's SMW would have it: as a Quantity with those units on its own page.
"""

from collections.abc import Callable, Container, Iterator
from contextlib import suppress
from typing import NamedTuple

from smw_gardener.model.facts import HAS_TYPE, Fact
from smw_gardener.model.property_types import CORRESPONDS_TO, type_name
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import PROPERTY, Page, Text
from smw_gardener.wiki.protocol import Gap
from smw_gardener.wiki.wikitext import functions
from smw_gardener.wiki.wikitext.annotations import Annotations
from smw_gardener.wiki.wikitext.expander import Expander, Frame
from smw_gardener.wiki.wikitext.redirects import redirect_target
from smw_gardener.wiki.wikitext.tree import Unreadable, parse

_MAX_REDIRECTS = 5


class _Definition(NamedTuple):
    """What a property has through its type. With a `doubt`, that is not known."""

    facts: tuple[Fact, ...] = ()
    doubt: str = ""


def with_custom_type(facts: list[Fact], expander: Expander, withheld: Container[Page]) -> list[Fact] | None:
    """Gives a property's facts with those of its custom type, and takes back the rejection of the type's name.

    Returns None if it has no custom type. A live SMW has none, whatever pages its wiki has kept.
    """
    annotations = expander.annotations
    page, schema = annotations.page, annotations.schema
    if page.namespace != PROPERTY or schema.site.smw_version or not annotations.other_types:
        return None
    if any(fact[:2] == (page, HAS_TYPE) for fact in facts):
        return None
    pages = _TypePages(page, schema, expander.source, withheld)
    found = pages.definition(annotations.other_types[0])
    expander.consulted.update(pages.consulted)
    if not found:
        return None
    annotations.rejected = {each: None for each in annotations.rejected if each.predicate != HAS_TYPE}
    annotations.gaps.pop(Gap(schema.doubt(HAS_TYPE), HAS_TYPE), None)
    if found.doubt:
        annotations.gaps[Gap(found.doubt, HAS_TYPE)] = None
    return [*(fact for fact in facts if fact.predicate != CORRESPONDS_TO), *found.facts]


class _TypePages:
    """Looks up the type of one property."""

    def __init__(
        self, predicate: Page, schema: Schema, source: Callable[[Page], str | None], withheld: Container[Page]
    ) -> None:
        self._predicate, self._schema, self._site = predicate, schema, schema.site
        self._source, self._withheld = source, withheld
        self.consulted: set[Page] = set()

    def definition(self, name: str) -> _Definition | None:
        """Finds what `Has type::name` means. None if no page defines that type."""
        if ";" not in name:
            return next(filter(None, map(self._defined_on, self._pages(name))), None)
        if any(self.definition(part) for part in name.split(";")):
            return _Definition(doubt="a custom type in a list of types is not read")
        return None

    def _pages(self, typed: str) -> Iterator[Page]:
        """Yields where the type may be defined. Without a Type namespace, the prefix is part of an article's title."""
        site, prefixes = self._site, list(self._site.words.type_namespaces)
        # SMW's namespace for types came right after that for properties. Its name may be in a language unknown here.
        if site.has_namespace(number := site.from_wiki_number(site.to_wiki_number(PROPERTY) + 2)):
            prefixes.append(site.namespace_name(number))
        name = typed.strip().lstrip(":")
        prefix, colon, rest = name.partition(":")
        if colon and prefix.strip().lower() in map(str.lower, prefixes):
            name = rest.strip()
        for title in dict.fromkeys(f"{space}:{each}" for space in prefixes for each in (name, site.capitalised(name))):
            with suppress(BadValue):
                yield site.page(title).base

    def _defined_on(self, page: Page) -> _Definition | None:
        for _ in range(_MAX_REDIRECTS):
            self.consulted.add(page)
            if page in self._withheld:
                return _Definition(doubt=f"the export leaves out the text of {self._site.title(page)}")
            if (text := self._source(page)) is None:
                return None
            if not (target := redirect_target(text, self._site)):
                return self._with_units(page, text)
            if built_in := type_name(target.name, self._site.words):
                return _Definition((Fact(self._predicate, HAS_TYPE, Text(built_in)),))
            page = target.base
        return None

    def _with_units(self, page: Page, text: str) -> _Definition | None:
        """Reads the type's page as if its annotations stood on the property's."""
        annotations = Annotations(self._predicate, self._schema)
        expander = Expander(annotations, self._source, functions.evaluate, self._withheld)
        unreadable = _Definition(doubt=f"the units on {self._site.title(page)} could not be read")
        try:
            annotations.read_text(expander.expand(parse(text, self._site.harmless_functions), Frame(page)))
        except (Unreadable, RecursionError):
            return unreadable
        finally:
            self.consulted.update(expander.templates, expander.consulted)
        if any(gap.predicate in (None, CORRESPONDS_TO) for gap in annotations.gaps):
            return unreadable
        units = [fact for fact in annotations.facts if fact[:2] == (self._predicate, CORRESPONDS_TO)]
        return _Definition((Fact(self._predicate, HAS_TYPE, Text("Quantity")), *units)) if units else None
