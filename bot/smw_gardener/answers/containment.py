"""Whether one concept, category or query holds all pages of another: by the definitions, and by present members."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal

from smw_gardener.answers.doubtful_results import doubtful_pages
from smw_gardener.answers.queries import QUERY, check_concepts, relevant_problems
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.planning.doubt_problems import query_problems
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.reasoning.concepts import Concepts
from smw_gardener.garden.reasoning.reasoner import Reasoner
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF, Fact
from smw_gardener.model.rules import FACT, Row
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, CONCEPT, Page, Text
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.ask import tree
from smw_gardener.syntax.ask.containment import Definitions, is_within
from smw_gardener.syntax.ask.parser import parse
from smw_gardener.syntax.ask.premise import PAGE_VAR
from smw_gardener.syntax.ask.relations import CONCEPT_IN
from smw_gardener.syntax.ask.translate import Translator
from smw_gardener.syntax.ask.tree import Link
from smw_gardener.syntax.builder import Builder


@dataclass(frozen=True)
class Containment:
    by_definitions: Literal["yes", "no", "unknown"]
    """It takes a present member outside to say no."""
    members: int
    outside: list[Page]
    """The present members of the inner one that the outer one lacks."""
    problems: list[Problem]
    may_be_outside: tuple[str, ...] = ()
    """The titles of the pages for which that is in doubt."""

    @property
    def by_members(self) -> Literal["yes", "no", "in_doubt"]:
        if self.outside:
            return "no"
        return "in_doubt" if self.may_be_outside else "yes"


def contains(reasoner: Reasoner, settings: Settings, outer: str, inner: str) -> Containment:
    """Tells whether `outer` holds all pages of `inner`, on a throw-away state. Raises InputError."""
    closure = reasoner.closure()
    builder = Builder(closure.context, "", QUERY, inner)
    concepts = Concepts(closure.pages, closure.context)
    wide, narrow = (_described(closure, builder, text) for text in (outer, inner))
    check_concepts(both := tree.Conjunction((wide, narrow)), concepts)
    translator = Translator(builder, "concept")
    members = builder.helper([PAGE_VAR], translator.query(narrow, PAGE_VAR))
    inside = builder.helper([PAGE_VAR], [members, *translator.query(wide, PAGE_VAR, [members])])
    closure = reasoner.reason(builder.program)
    found, covered = ({row[0] for row in closure.solve([atom], [PAGE_VAR])} for atom in (members, inside))
    pages = {page for page in found if isinstance(page, Page)}
    outside = sorted(page for page in pages - covered if not closure.is_in_doubt(Row(inside.relation, (page,))))
    in_doubt = {*doubtful_pages(closure, members, pages), *doubtful_pages(closure, inside, pages & covered)}
    problems = relevant_problems(closure, both) + query_problems(sorted(in_doubt))
    may_be_outside = tuple(sorted({item.title for item in in_doubt}))
    if outside:
        return Containment("no", len(pages), outside, problems, may_be_outside)
    if is_within(narrow, wide, Terminology(closure, settings).definitions(concepts)):
        return Containment("yes", len(pages), [], problems)
    return Containment("unknown", len(pages), [], problems, may_be_outside)


def _described(closure: Closure, builder: Builder, text: str) -> tree.Node:
    if "[[" in text:
        return parse(builder, text)
    remedy = 'Write it as Category:Name or Concept:Name, or give a query such as "[[Age::<18]]".'
    try:
        page = closure.context.schema.redirects.term(closure.site.page(text))
    except BadValue as error:
        raise InputError(f"{error}. {remedy}") from None
    if page.namespace == CONCEPT:
        return tree.InConcept(page)
    if page.namespace != CATEGORY:
        raise InputError(f'"{text}" is neither a category nor a concept. {remedy}')
    if page not in closure.names and not any(closure.rows(FACT, IN_CATEGORY, None, page)):
        hint = suggestion(closure.site.title(page), map(closure.site.title, closure.names)) or " Check its spelling."
        raise InputError(f"The wiki has no {closure.site.title(page)}.{hint}")
    return tree.InCategory(page)


class Terminology:
    """The hierarchies and the inferring part of the vocabulary, as the closure holds them."""

    def __init__(self, closure: Closure, settings: Settings) -> None:
        self._closure, self._terms = closure, closure.context.vocabulary.properties
        self._in_force = not (settings.scope.rules or settings.opt_in)

    def definitions(self, concepts: Concepts) -> Definitions:
        return Definitions(
            concepts.trees,
            cache(lambda page: list(self._wider(page))),
            cache(lambda page: self._values(page, SUBCATEGORY_OF)),
            cache(lambda link: list(self._links(link))),
            cache(lambda link: self._said(link.predicate, "Has range" if link.inverse else "Has domain")),
        )

    def _wider(self, page: Page) -> Iterator[Page]:
        if page.namespace == CONCEPT:
            own = [held.values[1] for held in self._closure.rows(CONCEPT_IN, page, None)]
            for category in own:
                yield from [category, *self._wider(category)] if isinstance(category, Page) else ()
        else:
            yield from [*self._values(page, SUBCATEGORY_OF), *self._said(page, "Equivalent to", both_ways=True)]

    def _links(self, link: Link) -> Iterator[Link]:
        predicate = link.predicate
        schema = self._closure.context.schema
        above = [upper for upper in self._values(predicate, SUBPROPERTY_OF) if schema.hold_same_kind(predicate, upper)]
        same = [*above, *self._said(predicate, "Equivalent to", both_ways=True)]
        opposite = self._said(predicate, "Inverse of", both_ways=True)
        symmetry = Fact(predicate, self._terms["Has characteristic"], Text("Symmetric"))
        if self._in_force and self._closure.holds(Row.of(symmetry)):
            opposite.append(predicate)
        yield from (Link(other, link.inverse) for other in same)
        yield from (Link(other, not link.inverse) for other in opposite)

    def _said(self, page: Page, term: str, *, both_ways: bool = False) -> list[Page]:
        """Finds what a term of the vocabulary says of the page. Where rules are limited, it proves nothing."""
        if not self._in_force:
            return []
        rows = self._closure.rows(FACT, self._terms[term], None, page) if both_ways else ()
        subjects = [subject for held in rows if isinstance(subject := held.values[1], Page)]
        found = self._values(page, self._terms[term]) + subjects
        return [other for other in found if not (other.subobject or (both_ways and other.namespace != page.namespace))]

    def _values(self, page: Page, predicate: Page) -> list[Page]:
        rows = self._closure.rows(FACT, predicate, page, None)
        return [value for held in rows if isinstance(value := held.values[2], Page)]
