"""Questions to `explain` that are triples, on a wiki with an ontology: `ex:street rdfs:domain ex:Place`."""

import re
from contextlib import suppress

from smw_gardener.answers.explaining import Explainer, Explanation
from smw_gardener.engine.refusals import Refused
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.model.facts import SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.rules import Atom, Program
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, Page
from smw_gardener.rdf import reading
from smw_gardener.syntax.compiler.scope import rule_key
from smw_gardener.syntax.skwrl import builtin_rules
from smw_gardener.syntax.skwrl.question import read_triple

_PREFIXED = re.compile(r"([\w.-]*):[^\s:]+")
_LITERAL = re.compile(r'["?]|\[\[|[+-]?[\d.]+$|(true|false)$')


def explain_arguments(garden: Garden, title: str, fact: str | None) -> tuple[Explainer, Page | None, list[Explanation]]:
    """Explains a page, one fact of it, or a triple. For a triple, the page that is returned is None.

    The garden must be on a throw-away state. Raises InputError.
    """
    if triple := _asked_triple(garden.reasoner.closure(), title, fact):
        _reason_for(garden, triple)
        explainer = Explainer(garden)
        return explainer, None, explainer.triples(triple)
    explainer = Explainer(garden)
    subject = explainer.subject(title)
    return explainer, subject, explainer.everything(subject) if fact is None else explainer.one(subject, fact)


def _asked_triple(closure: Closure, title: str, fact: str | None) -> Atom | None:
    """Reads the arguments of `explain` as a triple, or returns None if they are a page and its fact.

    The subject and the object may each be an RDF term or a title. Raises InputError.
    """
    if fact is None:
        words = title.strip().lstrip("(").split()
        if not words or _is_page(closure, title) or not _is_term(closure, words[0]):
            return None
        if len(words) > 1 and not _is_predicate(closure, words[1]):
            return None
        text = title
    else:
        predicate, _, value = fact.strip().partition(" ")
        is_constraint = any(rule_key(constraint.name) == rule_key(fact) for constraint in closure.program.constraints)
        if "::" in fact or is_constraint or not _is_predicate(closure, predicate):
            return None
        value = value.strip()
        if value and not _LITERAL.match(value):
            value = _as_term(closure, value)
        text = f"{_as_term(closure, title.strip())} {predicate} {value}"
    return read_triple(text, closure.context, closure.rdf_terms, {})


def _reason_for(garden: Garden, triple: Atom) -> None:
    """Adds the rules of OWL 2 RL on classes and properties themselves, if the triple may need them.

    A pass goes without them, as they add nothing to a page.
    """
    predicate, closure = triple.args[0], garden.reasoner.closure()
    is_about_pages = isinstance(predicate, Page) and predicate not in (SUBCATEGORY_OF, SUBPROPERTY_OF)
    if is_about_pages or not any(path.suffix.lower() in reading.SUFFIXES for path in garden.settings.rules):
        return
    rules = builtin_rules(["schema"], closure.context, closure.rdf_terms).rules
    # scm-cls would put a member of owl:Nothing in every category. If the engine refuses the rest, the pass's rules do.
    with suppress(Refused):
        garden.reasoner.reason(Program([rule for rule in rules if rule.name != "scm-cls"]))


def _is_predicate(closure: Closure, word: str) -> bool:
    is_category = closure.site.namespace_number(word.partition(":")[0]) == CATEGORY
    return word == "a" or (not is_category and _is_term(closure, word))


def _is_term(closure: Closure, word: str) -> bool:
    if re.fullmatch(r"<\S+>|https?://\S+", word):
        return True
    found = _PREFIXED.fullmatch(word)
    return found is not None and found[1] in closure.rdf_terms.prefixes


def _as_term(closure: Closure, text: str) -> str:
    return text if _is_term(closure, text) and not _is_page(closure, text) else f"[[{text}]]"


def _is_page(closure: Closure, title: str) -> bool:
    with suppress(BadValue):
        return closure.pages.reading(closure.context.page(title).base) is not None
    return False
