"""Finds the statements of the vocabulary that the type of some property keeps from having their effect."""

from collections.abc import Iterator
from contextlib import suppress

from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.reasoning.suspension.declarations import Declarations
from smw_gardener.model.doubt import ANY, Cause, maybe
from smw_gardener.model.facts import IN_CATEGORY, Fact
from smw_gardener.model.literals import show
from smw_gardener.model.rules import FACT, Atom, Obstacle, Program, Row, Rule, Var, atoms
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, PROPERTY, Page, Record, Text, Value
from smw_gardener.model.wording import as_sentence, label
from smw_gardener.syntax.compiler.library import ORDERED_TYPES, TYPES_WITHOUT_TEXT
from smw_gardener.syntax.yaml_entries import BUILTIN
from smw_gardener.wiki.protocol import Reading

_SMW_PLUS_CATEGORIES = ("Transitive properties", "Symmetrical properties")
_CHARACTERISTICS_OF_LINKS = [
    Text(name) for name in ("Transitive", "Symmetric", "Asymmetric", "Irreflexive", "Acyclic", "Existing values")
]
_ABOUT_LINKED_PAGES = ("Has range", "Expects value in", "Value requires property", "Value conflicts with property")
_INVERSES = ("Inverse of", "Is inverse of", "Expects inverse")
_LIMITS = ("Expects minimum", "Expects maximum")


class VocabularyReview:
    def __init__(self, snapshot: Snapshot, declarations: Declarations) -> None:
        self._snapshot, self._context, self._declarations = snapshot, snapshot.context, declarations
        self._terms = {page: term for term, page in self._context.vocabulary.properties.items()}
        self._categories = list(map(self._context.category, _SMW_PLUS_CATEGORIES))

    def findings(self, builtin: Program) -> Program:
        """Gives an obstacle for each built-in rule and property, and doubt for each statement that cannot be read."""
        found, pages = Program(), self._snapshot.pages
        users = sorted(page for page in pages.using([*self._terms, *self._categories]) if _is_term(page))
        for reading in filter(None, map(pages.reading, users)):
            for fact in self._snapshot.asserted_in(reading) if reading.page.namespace == PROPERTY else ():
                for page, fault in self._faults(fact):
                    for rule, variable in _rules_for(fact, builtin):
                        found.obstacles.append(Obstacle(rule.key, page, fault, bindings=((variable, fact.subject),)))
            for fact in self._unreadable(reading):
                found.suspended.append(cause := self._cause(fact))
                found.rows.append(maybe(Row.of(fact), cause))
        return found

    def _faults(self, fact: Fact) -> Iterator[tuple[Page, str]]:
        """Yields each property that does not fit the statement, with the reason."""
        predicate, term = fact.subject, self._terms.get(fact.predicate, "")
        kind, is_broken = self._context.schema.type_of(predicate).name, self._declarations.is_broken(predicate)
        for link in self._links(fact, term):
            if isinstance(link, Page) and not self._declarations.takes_pages(link):
                yield link, f"It needs pages as the values of {self._snapshot.site.title(link)}."
        if term in _LIMITS and (is_broken or kind not in ORDERED_TYPES):
            yield predicate, "It checks numbers, quantities and dates."
        elif term == "Expects pattern" and (is_broken or kind in TYPES_WITHOUT_TEXT):
            yield predicate, "It checks texts, titles and numbers."
        elif term in (*_LIMITS, "Forbids value"):
            text = show(self._snapshot.site, fact.value)
            try:
                if not (kind == "Date" and text.lower() == "today" and term in _LIMITS):
                    self._context.parsed(predicate, text)
            except BadValue as error:
                yield predicate, as_sentence(str(error))

    def _links(self, fact: Fact, term: str) -> list[Value | None]:
        """Lists the properties that must lead from page to page for the statement to mean anything."""
        if term in _INVERSES:
            return [fact.subject, fact.value]
        if term == "Has property chain" and isinstance(fact.value, Record):
            return list(fact.value.fields[:-1])
        is_characteristic = term == "Has characteristic" and fact.value in _CHARACTERISTICS_OF_LINKS
        is_smw_plus = fact.predicate == IN_CATEGORY and fact.value in self._categories
        return [fact.subject] if is_characteristic or is_smw_plus or term in _ABOUT_LINKED_PAGES else []

    def _unreadable(self, reading: Reading) -> Iterator[Fact]:
        """Yields the statements that would count, if the vocabulary's own property had a fitting type."""
        redirects, vocabulary = self._context.schema.redirects, self._context.vocabulary
        for rejected in reading.rejected:
            if (predicate := redirects.term(rejected.predicate)) in self._terms:
                with suppress(BadValue):
                    value = vocabulary.normalised(reading.page.namespace, predicate, Text(rejected.text))
                    yield Fact(rejected.subject, predicate, value)
        for fact in map(redirects.fact, reading.facts):
            if self._terms.get(fact.predicate) == "Expects pattern" and not isinstance(fact.value, Text):
                yield fact._replace(value=ANY)

    def _cause(self, fact: Fact) -> Cause:
        site = self._snapshot.site
        title, name = site.title(fact.predicate), label(site, fact.predicate)
        fault = f"What {site.title(fact.subject)} says with {name} is suspended, since the wiki does not store it."
        remedy = 'Give it the type and the values that "smw-gardener init --install" sets.'
        return Cause(title, f"{fault} {self._declarations.described(fact.predicate)} {remedy}")


def _rules_for(fact: Fact, builtin: Program) -> Iterator[tuple[Rule, Var]]:
    """Finds the rules that the statement applies to a property's values, each with its variable for the property."""
    for rule in (rule for rule in builtin.rules if rule.origin.source != f"{BUILTIN}schema.yaml"):
        for atom in atoms(rule.body):
            if _asks_for(atom, fact) and isinstance(variable := atom.args[1], Var):
                yield rule, variable


def _asks_for(atom: Atom, fact: Fact) -> bool:
    if atom.relation != FACT or atom.args[0] != fact.predicate:
        return False
    return atom.args[2] == fact.value or (isinstance(atom.args[2], Var) and fact.predicate != IN_CATEGORY)


def _is_term(page: Page) -> bool:
    return page.namespace in (CATEGORY, PROPERTY)
