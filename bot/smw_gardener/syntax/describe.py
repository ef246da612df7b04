"""The default message of a constraint: its conditions, in words."""

from collections.abc import Sequence

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.messages.phrases import listed, phrase
from smw_gardener.model.rules import FACT, Atom, Compare, Condition, Expr, Not, Term, Var, member_atom
from smw_gardener.model.safety import bound_variables
from smw_gardener.model.site import Site
from smw_gardener.model.values import Value
from smw_gardener.model.wording import label
from smw_gardener.syntax.builder import TODAY_VAR
from smw_gardener.syntax.clauses import COMPARISONS, membership, possession, unnamed_page

IN_CONCEPT = "in-concept"
"""Starts the name of a relation of (concept, page), for a concept that is a predicate in LP notation."""


def describe(site: Site, name: str, subject: Term, body: Sequence[Condition]) -> str:
    """Words a violation, as in: {x} breaks "ssn": it is in Category:Person and it has no Has SSN."""
    bound = bound_variables(body)

    def word(term: Expr) -> str:
        """Names a term. Returns "" for one that has no value, or none that the reader would know."""
        if isinstance(term, Var):
            if term == TODAY_VAR:
                return phrase("word-today")
            is_known = term in bound and not term.name.startswith("_")
            return f"{{{term.name}}}" if is_known else ""
        return label(site, term) if isinstance(term, Value) else ""

    def clause(condition: Condition) -> str:
        if isinstance(condition, Compare):
            left, right = word(condition.left), word(condition.right)
            return phrase(COMPARISONS[condition.operator], left=left, right=right) if left and right else ""
        atom = condition.atom if isinstance(condition, Not) else condition
        holds = atom is condition
        if isinstance(atom, Atom) and atom.relation.startswith(IN_CONCEPT):
            atom = member_atom(atom.args[1], atom.args[0])
        if not isinstance(atom, Atom) or atom.relation != FACT:
            return ""
        predicate, who, value = map(word, atom.args)
        who = phrase("word-it") if atom.args[1] == subject else who or unnamed_page(holds)
        if atom.args[0] == IN_CATEGORY:
            return membership(who, value or phrase("word-some-category"), holds)
        return possession(who, predicate, value, holds)

    reason = listed("list-and", [text for text in map(clause, body) if text])
    message = "warning-breaks-because" if reason else "warning-breaks"
    return phrase(message, page=word(subject), constraint=name, reason=reason)
