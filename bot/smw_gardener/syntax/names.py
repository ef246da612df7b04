"""Finds the properties and categories that rules name and the wiki does not have. Most are typos."""

from collections.abc import Iterator, Set

from smw_gardener.model.errors import Problem
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.property_types import SPECIAL
from smw_gardener.model.rules import FACT, Atom, Program, Rule, atoms
from smw_gardener.model.site import Site
from smw_gardener.model.values import CATEGORY, PROPERTY, Page
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.yaml_entries import BUILTIN


def unknown_names(program: Program, known: Set[Page], site: Site) -> list[Problem]:
    """Reports each property or category in a rule's conditions that is neither known nor concluded.

    `known` holds those that have a page or are in use. Built-in rules are left out.
    """
    heads = [*(rule.head for rule in program.rules), *(Atom(*row) for row in program.rows)]
    named = {*known, *SPECIAL} | {term for head in heads for term in _terms(head)}
    # That nobody has denied a thing yet is no slip.
    denials = {Page(term.namespace, f"Not {term.name}") for term in named}
    first: dict[tuple[str, str, Page], Rule] = {}
    for rule in program.rules:
        # A contradiction is looked for between both signs of a term, and the author need not have named both.
        if not rule.origin.source.startswith(BUILTIN) and rule.name != "Contradiction":
            terms = (term for atom in atoms(rule.body) for term in _terms(atom))
            for term in (term for term in terms if term not in named and term not in denials):
                first.setdefault((rule.origin.source, rule.name, term), rule)
    hints = {term: _hint(term, named, site) for _, _, term in first}
    problems = []
    for (source, name, term), rule in first.items():
        message = f"the wiki has no {site.title(term)}.{hints[term]}"
        problems.append(Problem(source, f'rule "{name}": {message}' if name else message, rule.origin.line))
    return problems


def unknown_in(atom: Atom, program: Program, known: Set[Page], site: Site) -> list[str]:
    """Reports the unknown properties and categories in a fact that a user asks about."""
    concluded = {term for rule in program.rules for term in _terms(rule.head)}
    named = {*known, *SPECIAL} | concluded
    return [f"The wiki has no {site.title(t)}.{_hint(t, named, site)}" for t in _terms(atom) if t not in named]


def _terms(atom: Atom) -> Iterator[Page]:
    if atom.relation == FACT:
        names_a_term = atom.args[0] in (IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF)
        for term in (atom.args[0], atom.args[2]) if names_a_term else atom.args[:1]:
            if isinstance(term, Page) and term.namespace in (CATEGORY, PROPERTY):
                yield term


def _hint(term: Page, named: set[Page], site: Site) -> str:
    other = Page(PROPERTY if term.namespace == CATEGORY else CATEGORY, term.name)
    near = suggestion(term.name, sorted(page.name for page in named if page.namespace == term.namespace))
    return near or (f" There is {site.title(other)}." if other in named else "")
