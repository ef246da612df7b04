"""Finds how a rule leads back to its own conclusion, directly or through other rules.

Putting a rule's body in place of an atom that it derives gives a new rule, which follows from the two. So a property
chain, or two rules that feed each other, become one rule with its own head in its body.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple, cast

from smw_gardener.engine.clause import Clause
from smw_gardener.model.rules import Aggregate, Atom, Call, Compare, Condition, Expr, Not, Term, Var, variables

_MAX_DEPTH = 4
_MAX_UNFOLDINGS = 300


class Unfolding(NamedTuple):
    body: tuple[Condition, ...]
    used: tuple[tuple[Clause, Atom], ...]
    """The rules that it is made of, each with its head. The first gives the head of the whole."""

    @property
    def head(self) -> Atom:
        return self.used[0][1]

    @classmethod
    def of(cls, clause: Clause) -> "Unfolding":
        return cls(clause.rule.body, ((clause, clause.rule.head),))

    def equating(self, left: Sequence[Term], right: Sequence[Term]) -> "Unfolding | None":
        """The special case in which these terms are the same, if there is one."""
        same: dict[Var, Term] = {}
        for pair in zip(left, right, strict=True):
            one, other = (same.get(term, term) if isinstance(term, Var) else term for term in pair)
            if not isinstance(one, Var):
                one, other = other, one
            if isinstance(one, Var):
                same = {variable: other if term == one else term for variable, term in same.items()}
                same[one] = other
            elif one != other:
                return None
        return self.replacing(same)

    def replacing(self, terms: Mapping[Var, Term]) -> "Unfolding":
        body = tuple(_in_condition(condition, terms) for condition in self.body)
        return Unfolding(body, tuple((clause, _in_atom(head, terms)) for clause, head in self.used))


def unfoldings(
    starts: Iterable[Unfolding], clauses: Sequence[Clause], leads_back: Callable[[Unfolding, Atom], bool]
) -> Iterator[Unfolding]:
    """The starts, and then those of ever more rules, by replacing the atoms that may lead back to the head."""
    queue, numbers = deque(starts), count()
    for _ in range(_MAX_UNFOLDINGS):
        if not queue:
            return
        yield (outer := queue.popleft())
        if len(outer.used) == _MAX_DEPTH or len(queue) > _MAX_UNFOLDINGS:
            continue
        for atom in (c for c in outer.body if isinstance(c, Atom) and leads_back(outer, c)):
            for clause in clauses:
                if is_alike(atom, clause.rule.head) and (found := _unfolded(outer, atom, clause, next(numbers))):
                    queue.append(found)


def is_alike(one: Atom, other: Atom) -> bool:
    return one.relation == other.relation and len(one.args) == len(other.args)


def _unfolded(outer: Unfolding, atom: Atom, clause: Clause, number: int) -> Unfolding | None:
    names = variables(clause.rule.head, *clause.rule.body)
    inner = Unfolding.of(clause).replacing({name: Var(f"{name.name} {number}") for name in names})
    both = Unfolding((*(c for c in outer.body if c != atom), *inner.body), outer.used + inner.used)
    found = both.equating(inner.head.args, atom.args)
    return None if found is None or _goes_round_twice(found) else found


def _goes_round_twice(rule: Unfolding) -> bool:
    """Whether it uses one rule twice for the same predicate. That reaches nothing new, at a far higher cost."""
    uses = [(clause, head.args[:-2]) for clause, head in rule.used]
    return len(set(uses)) < len(uses)


def _in_condition(condition: Condition, terms: Mapping[Var, Term]) -> Condition:
    match condition:
        case Atom():
            return _in_atom(condition, terms)
        case Not(atom):
            return Not(_in_atom(atom, terms))
        case Compare(left, operator, right):
            return Compare(_in_expr(left, terms), operator, _in_expr(right, terms))
        case Aggregate():
            raise ValueError("a rule with an aggregate cannot be unfolded")


def _in_atom(atom: Atom, terms: Mapping[Var, Term]) -> Atom:
    return Atom(atom.relation, tuple(cast("Term", _in_expr(arg, terms)) for arg in atom.args))


def _in_expr(expr: Expr, terms: Mapping[Var, Term]) -> Expr:
    if isinstance(expr, Call):
        return Call(expr.function, tuple(_in_expr(arg, terms) for arg in expr.args))
    return terms.get(expr, expr) if isinstance(expr, Var) else expr
