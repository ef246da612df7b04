"""What a notation needs to know of the wiki, to turn names into terms."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import Site
from smw_gardener.model.values import CATEGORY, Page, Value
from smw_gardener.syntax.rdf_terms import RdfTerms
from smw_gardener.syntax.vocabulary import Vocabulary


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
        return self.vocabulary.constant(predicate, self.schema.redirects.value(value))

    def parsed(self, predicate: Page, text: str) -> Value:
        """Parses text as `[[predicate::text]]` would on the wiki."""
        return self.value(predicate, self.schema.parse(predicate, text, check_allowed=False))
