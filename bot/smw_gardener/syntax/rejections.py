"""Words a violation differently when the missing value was typed, but rejected by SMW."""

from collections.abc import Iterable, Sequence

from smw_gardener.model.facts import IN_CATEGORY, SUBPROPERTY_OF
from smw_gardener.model.messages.phrases import joined, phrase
from smw_gardener.model.rules import FACT, REJECTED, Atom, Compare, Condition, Not, Severity, Term, Var, fact_atom
from smw_gardener.model.safety import bound_variables
from smw_gardener.model.values import Page
from smw_gardener.syntax.builder import Builder


def rejection() -> str:
    """Says that a value was rejected, for a body that binds these three variables."""
    return phrase("warning-rejected", text="{rejected_text}", property="{rejected_property}", page="{rejected_on}")


def violation_unless_rejected(
    builder: Builder, subject: Term, body: Sequence[Condition], message: str, severity: Severity = "warning",
    exceptions: Sequence[Page] = (), predicates: Iterable[Page] = (),
) -> None:  # fmt: skip
    """Adds a constraint as `Builder.violation` does, with its own message for rejected values.

    That message is used for the facts that the body negates, and for the values of `predicates` on the
    subject.
    """
    missed = list(dict.fromkeys([*_negated(body), *((predicate, subject) for predicate in predicates)]))
    relation = _only_rejected(builder) if missed else ""
    none = [Not(Atom(relation, (predicate, holder, builder.fresh()))) for predicate, holder in missed]
    builder.violation(subject, [*body, *none], message, severity, exceptions)
    for predicate, holder in missed:
        found = [Compare(Var("rejected_property"), "=", predicate), Compare(Var("rejected_on"), "=", holder)]
        rejected = Atom(relation, (predicate, holder, Var("rejected_text")))
        words = joined(" ", [rejection(), phrase("warning-correct-it")])
        builder.violation(subject, [rejected, *body, *found], words, severity, exceptions)


def _negated(body: Sequence[Condition]) -> list[tuple[Term, Term]]:
    bound = bound_variables(body)
    facts = [c.atom.args for c in body if isinstance(c, Not) and c.atom.relation == FACT]
    known = [args for args in facts if all(arg in bound for arg in args[:2] if isinstance(arg, Var))]
    return [(predicate, holder) for predicate, holder, _ in known if predicate != IN_CATEGORY]


def _only_rejected(builder: Builder) -> str:
    """Defines the relation (property, page, text): the page's only value for the property was rejected."""
    p, q, x, text = map(Var, ("_p", "_q", "_x", "_text"))
    has_none = Not(fact_atom(x, p, Var("_y")))
    directly: list[Condition] = [Atom(REJECTED, (p, x, text)), has_none]
    below: list[Condition] = [Atom(REJECTED, (q, x, text)), fact_atom(q, SUBPROPERTY_OF, p), has_none]
    return builder.helper([p, x, text], directly, below).relation
