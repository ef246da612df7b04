"""The default message of a constraint: its conditions, in words."""

from collections.abc import Sequence

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.rules import FACT, Atom, Compare, Condition, Expr, Not, Term, Var
from smw_gardener.model.safety import bound_variables
from smw_gardener.model.site import Site
from smw_gardener.model.values import Value
from smw_gardener.model.wording import label
from smw_gardener.syntax.builder import TODAY_VAR

_COMPARISONS = {
    "=": "is",
    "!=": "is not",
    "<": "is less than",
    "<=": "is at most",
    ">": "is more than",
    ">=": "is at least",
}


def describe(site: Site, name: str, subject: Term, body: Sequence[Condition]) -> str:
    """Words a violation, as in: {x} breaks "ssn": it is in Category:Person and it has no Has SSN."""
    bound = bound_variables(body)

    def word(term: Expr) -> str:
        """Names a term. Returns "" for one that has no value, or none that the reader would know."""
        if isinstance(term, Var):
            if term == TODAY_VAR:
                return "today"
            is_known = term in bound and not term.name.startswith("_")
            return f"{{{term.name}}}" if is_known else ""
        return label(site, term) if isinstance(term, Value) else ""

    def clause(condition: Condition) -> str:
        if isinstance(condition, Compare):
            left, right = word(condition.left), word(condition.right)
            return f"{left} {_COMPARISONS[condition.operator]} {right}" if left and right else ""
        atom = condition.atom if isinstance(condition, Not) else condition
        if not isinstance(atom, Atom) or atom.relation != FACT:
            return ""
        holds = atom is condition
        predicate, who, value = map(word, atom.args)
        who = "it" if atom.args[1] == subject else who or ("some page" if holds else "no page")
        holds = holds or who == "no page"
        if atom.args[0] == IN_CATEGORY:
            return f"{who} is {'in' if holds else 'not in'} {value or 'a category'}"
        if value:
            return f'{who} {"has" if holds else "does not have"} "{predicate}" {value}'
        return f'{who} has {"a" if holds else "no"} value for "{predicate}"'

    *first, last = [text for text in map(clause, body) if text] or [""]
    reason = f"{', '.join(first)} and {last}" if first else last
    return f'{word(subject)} breaks "{name}"{": " if reason else ""}{reason}.'
