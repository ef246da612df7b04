"""Transitivity, rewritten to take one step at a time.

As written, `P(x, z) :- P(x, y), P(y, z)` finds each pair once for every page in between: on a chain of n pages that is
n³/6 matches for n²/2 facts. The rows of P that the rule did not derive itself are the steps, and every other row is a
path of steps. So this gives the same rows, each found once:

    step(x, y) :- P(x, y), and this rule did not derive it.
    P(x, z)    :- step(x, y), P(y, z).

A derivation by these two is also one by the rule as written, so proofs need not know of them.
"""

from dataclasses import replace
from itertools import permutations

from smw_gardener.engine.clause import Clause
from smw_gardener.model.rules import Atom, Compare, Condition, Term, Var, variables

STEPS = "steps "
"""How the names of these relations start."""


def linearised(clause: Clause) -> list[Clause]:
    """The clauses to run in its place: itself, unless it is a transitivity."""
    rule = clause.rule
    candidates = [atom for atom in clause.positive if _same_predicate(atom, rule.head)] if not clause.negative else []
    for first, second in permutations(candidates, 2):
        (x, y), z = first.args[-2:], second.args[-1]
        ends = {x, y, z}
        others = [condition for condition in rule.body if condition not in (first, second)]
        if (
            (second.args[-2], *rule.head.args[-2:]) == (y, x, z)
            and sum(isinstance(end, Var) for end in ends) == 3
            and ends.isdisjoint(rule.head.args[:-2])
            and all(ends.isdisjoint(variables(other)) or keeps_apart(other, ends) for other in others)
        ):
            step = Atom(f"{STEPS}{clause.number}{'[]' if first.key_positions else ''}", first.args)
            steps = replace(rule, head=step, body=(first, *(c for c in others if z not in variables(c))))
            paths = replace(rule, body=(step, second, *others))
            return [Clause(clause.store, steps, clause.number, first), Clause(clause.store, paths, clause.number)]
    return [clause]


def _same_predicate(atom: Atom, head: Atom) -> bool:
    return atom.relation == head.relation and len(atom.args) == len(head.args) >= 2 and atom.args[:-2] == head.args[:-2]


def keeps_apart(condition: Condition, ends: set[Term]) -> bool:
    """Such a test does no harm, since a shortest path meets no page twice."""
    return isinstance(condition, Compare) and condition.operator == "!=" and {condition.left, condition.right} <= ends
