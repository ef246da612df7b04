"""What a notation needs to know of the wiki, to turn names into terms."""

from collections.abc import Iterator, Mapping, Set
from contextlib import contextmanager
from dataclasses import dataclass, field

from smw_gardener.model.property_types import NAMED_AFTER_TYPE, SPECIAL
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import CATEGORY, Page, Value
from smw_gardener.syntax.rdf_terms import RdfTerms
from smw_gardener.syntax.tree_memory import TreeMemory
from smw_gardener.syntax.vocabulary import Vocabulary


class Misfit(BadValue):
    """A part of a rule does not fit what the page of a property says now: its type, fields, units or allowed values."""

    def __init__(self, page: Page, message: str) -> None:
        super().__init__(message)
        self.page = page


@dataclass(frozen=True)
class Context:
    """Turns the names and values in a rule into those of the wiki.

    Each name is resolved to the end of its redirect chain, because facts are stored under that page too. A
    bad name raises BadValue.
    """

    schema: Schema
    vocabulary: Vocabulary
    strong: bool = False
    """Whether entailment is strong."""
    is_builtin: bool = field(default=False, kw_only=True)
    """Built-in rules name the vocabulary in English, and have helper relations of their own."""
    rdf: RdfTerms | None = field(default=None, kw_only=True)
    """How RDF terms meet the wiki's, for the notations that name them."""
    prefixes: Mapping[str, str] = field(default_factory=dict, kw_only=True, compare=False)
    """From the config: the namespace of the wiki, or the address, that each prefix stands for."""
    spaces: tuple[str, ...] = field(default=(), kw_only=True)
    """The names of the knowledge spaces in the config."""
    concepts: Set[Page] = field(default=frozenset(), kw_only=True, compare=False)
    """The pages of the namespace Concept."""
    categories: Set[Page] = field(default=frozenset(), kw_only=True, compare=False)
    """Those that have a page or are used. In LP notation, a category hides the concept of the same name."""
    suspends: bool = field(default=False, kw_only=True)
    """Whether a Misfit becomes an obstacle of the rule. Otherwise it is an error, as in a query that a person asks."""
    trees: TreeMemory | None = field(default=None, kw_only=True, compare=False, repr=False)
    """Spares parsing the rules in LP notation that an earlier run has parsed."""

    @classmethod
    def plain(cls, schema: Schema | None = None, strong: bool = False) -> "Context":
        """Makes a context without a wiki, or with nothing but its schema."""
        schema = schema or Schema(Site(), (), Redirects({}))
        return cls(schema, Vocabulary(schema, {}), strong)

    @property
    def site(self) -> Site:
        return self.schema.site

    def page(self, text: str) -> Page:
        return self.schema.redirects.resolve(self.site.page(text))

    def category(self, text: str) -> Page:
        return self.schema.redirects.term(self.site.page_in(CATEGORY, text))

    def predicate(self, text: str) -> Page:
        page = self.schema.property(text)
        if self.is_builtin and page.name in self.vocabulary.properties:
            return self.vocabulary.properties[page.name]
        return self.schema.redirects.term(page)

    def value(self, predicate: Page, value: Value) -> Value:
        """Normalises a constant to the form that it has in facts of that property."""
        try:
            return self.vocabulary.constant(predicate, self.schema.redirects.value(value))
        except BadValue as error:
            if self.redirects_to(predicate):  # the rule may have meant an ordinary property
                raise Misfit(predicate, str(error)) from None
            raise

    def parsed(self, predicate: Page, text: str) -> Value:
        """Parses text as `[[predicate::text]]` would on the wiki."""
        with self.blaming(predicate):
            value = self.schema.parse(predicate, text, check_allowed=False)
        return self.value(predicate, value)

    def redirects_to(self, page: Page) -> list[Page]:
        return [old for old, target in self.schema.redirects.resolved.items() if target == page]

    def has_fixed_type(self, predicate: Page) -> bool:
        """Whether the name stands for a property of the same type, whatever is edited on the wiki."""
        return (predicate in SPECIAL or predicate in NAMED_AFTER_TYPE) and not self.redirects_to(predicate)

    @contextmanager
    def blaming(self, predicate: Page | None) -> Iterator[None]:
        """Turns a BadValue into a Misfit of the property, if an edit can change its type."""
        try:
            yield
        except BadValue as error:
            if isinstance(error, Misfit) or not predicate or self.has_fixed_type(predicate):
                raise
            raise Misfit(predicate, str(error)) from None
