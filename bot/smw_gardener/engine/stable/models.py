"""The coherent stable models of a closure, part by part.

All of them agree with the true rows and the false ones, so only the rows in doubt are looked at:

1. `unknown.py` sets apart the doubt that is no choice, because it comes from unread text or a suspended rule.
2. `grounding.py` writes out the rule instances that are open.
3. `parts.py` splits them into parts that do not depend on each other.
4. `solver.py` has clingo search each part by itself.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from smw_gardener.engine.causes import Undecided
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.limits import SearchLimits
from smw_gardener.engine.maybe_rows import MaybeRow, known_columns
from smw_gardener.engine.stable.ground import Graph, GroundRule
from smw_gardener.engine.stable.grounding import Grounder
from smw_gardener.engine.stable.parts import Part, Parts
from smw_gardener.engine.stable.solver import Solver
from smw_gardener.engine.stable.unknown import Unknown
from smw_gardener.model.doubt import ANY, Quantifier
from smw_gardener.model.errors import Cause
from smw_gardener.model.rules import VIOLATION, Program, Row, Rule
from smw_gardener.model.values import Text

_MAX_NAMES = 5


class Listing(NamedTuple):
    """The models of one part."""

    rows: list[Row]
    """All that it decides."""
    models: list[frozenset[Row]]
    has_more: bool
    failure: Cause | None
    """Says that it has no model, or that the limit stopped the search."""
    is_cut: bool
    threat: Cause | None
    """Something unknown that may rule out some of these models."""


@dataclass
class Consequences:
    """What becomes of some rows in doubt. Those that are in neither list do not hold."""

    rows: set[Row] = field(default_factory=set)
    in_doubt: dict[Row, Cause] = field(default_factory=dict)
    """These may have wildcards."""
    is_cut: bool = False
    """Whether a limit is among the causes."""


class StableModels:
    """Errors and warnings rule out the models in which they would be due. Suggestions do not."""

    def __init__(self, undecided: Undecided, program: Program, limits: SearchLimits) -> None:
        self._store, maybe, clauses, circular = undecided
        self._limits = limits
        self._lenient = {Text(each.key) for each in program.constraints if each.severity == "suggestion"}
        clauses = [c for c in clauses if c.rule.head.relation != VIOLATION or self._is_constraint(c.rule)]
        clauses = _live(undecided, clauses)
        self._unknown = Unknown(self._store, maybe, clauses, circular, self._is_constraint, limits.instances)
        for rule, cause in program.stopped:
            self._unknown.note_suspended(rule, cause)
        self._grounder = Grounder(self._store, maybe, clauses, self._unknown, limits.instances)
        self._ground = self._grounder.program()
        self._graph = Graph(self._ground.rules)
        self._parts = Parts(self._ground, self._graph)
        self.limits_met = set(self._grounder.limits_met)
        self._failures: dict[Part, Cause | None] = {}

    @property
    def parts(self) -> list[Part]:
        return self._parts.all

    def rows_of(self, part: Part) -> list[Row]:
        return [self._ground.rows[atom] for atom in self._decided_by(part)]

    def listing(self, part: Part, is_shown: Callable[[Row], bool], most: int) -> Listing:
        rows = {atom: row for atom in self._decided_by(part) if is_shown(row := self._ground.rows[atom])}
        found = self._solver(self._rules_for([*self._parts.below(rows)[0], *part.core]), rows).models(most + 1)
        models = [frozenset(rows[atom] for atom in model) for model in found.models[:most]]
        has_more = len(found.models) > most
        is_cut = not (found.is_complete or has_more)
        failure = self._limit_met(part.deciding) if is_cut else None if models else _no_model(part)
        return Listing(list(rows.values()), models, has_more, failure, is_cut, self._threats.get(part))

    def across_parts(self, is_shown: Callable[[Row], bool], quantifier: Quantifier) -> Consequences:
        """Decides the rows that are in no part's models, since they depend on several."""
        rows, unknown = self._ground.rows, self._ground.unknown
        across = (atom for atom in self._parts.across if atom in rows and atom not in unknown)
        return self._consequences([atom for atom in across if is_shown(rows[atom])], quantifier)

    def consequences(self, relations: Iterable[tuple[str, int]], quantifier: Quantifier) -> Consequences:
        """Decides the rows of these relations, each given with its arity."""
        wanted = set(relations)
        atoms = [atom for atom, row in self._ground.rows.items() if (row.relation, len(row.values)) in wanted]
        found = self._consequences(atoms, quantifier)
        for relation, arity in wanted:
            for row in self._unknown.rows.overlapping(self._store.tables.get(relation, arity), (None,) * arity):
                values = tuple(ANY if term is None else self._store.terms.value(term) for term in row.terms)
                if Row(relation, values) not in found.rows and (cause := self._unknown.cause([row])):
                    found.in_doubt.setdefault(Row(relation, values), cause)
        found.is_cut = not self.limits_met.isdisjoint(found.in_doubt.values())
        return found

    def unknown_rows(self) -> dict[Row, Cause]:
        """Gives the open rows that depend on something unknown too."""
        ground = self._ground
        return {ground.rows[atom]: cause for atom, cause in ground.unknown.items() if atom in ground.rows}

    def why_unknown(self, row: Row) -> Cause | None:
        """Gives the cause if the row is in doubt whichever model is chosen."""
        table = self._store.tables.get(row.relation, len(row.values))
        return self._unknown.cause(self._unknown.rows.matching(table, tuple(map(self._store.terms.id, row.values))))

    def _consequences(self, atoms: Sequence[int], quantifier: Quantifier) -> Consequences:
        """A part whose models are not known decides nothing. What follows without it still does."""
        on_the_way, parts = self._parts.below(atoms)
        failed = {part: cause for part in parts if (cause := self._failure(part) or self._threats.get(part))}
        lost = {atom: cause for part, cause in failed.items() for atom in part.core}
        doubted = self._graph.downstream(lost) | self._ground.unknown
        usable = [*on_the_way, *(atom for part in parts if part not in failed for atom in part.core)]
        rules = [rule for rule in self._rules_for(usable) if not any(atom in doubted for atom in rule.negative)]
        wanted, holding = set(atoms), set[int]()
        for group in self._parts.independent(rules):
            if shown := {rule.head for rule in group} & wanted:
                sure, unsure = self._decide(group, shown, quantifier)
                holding |= sure
                doubted |= dict.fromkeys(unsure, self._limit_met(group)) if unsure else {}
        rows = self._ground.rows
        in_doubt = {rows[atom]: doubted[atom] for atom in atoms if atom in doubted and atom not in holding}
        return Consequences({rows[a] for a in holding}, in_doubt, not self.limits_met.isdisjoint(in_doubt.values()))

    def _decide(self, rules: list[GroundRule], atoms: set[int], quantifier: Quantifier) -> tuple[set[int], set[int]]:
        """Finds the atoms that hold, and those about which the limit kept the solver from being sure."""
        found = self._solver(rules, atoms).consequences("brave" if quantifier == "some" else "cautious")
        if not found.models:
            return set(), atoms
        estimate = set(found.models[-1])
        if found.is_complete:
            return estimate, set()
        return (estimate, atoms - estimate) if quantifier == "some" else (set(), estimate)

    def _failure(self, part: Part) -> Cause | None:
        if part not in self._failures:
            found = self._solver(self._rules_for(part.core), ()).models(1)
            if found.models:
                self._failures[part] = None
            else:
                self._failures[part] = _no_model(part) if found.is_complete else self._limit_met(part.deciding)
        return self._failures[part]

    @cached_property
    def _threats(self) -> dict[Part, Cause]:
        """For each part whose models something unknown may rule out, the cause."""
        atoms_by_cause: dict[Cause, list[int]] = {}
        rows: Iterable[tuple[MaybeRow, int]] = self._grounder.atoms.items() if len(self._unknown.rows) else ()
        for row, atom in rows:
            if atom not in self._ground.unknown and (cause := self._unknown.threat_to(row)):
                atoms_by_cause.setdefault(cause, []).append(atom)
        return {part: cause for cause, atoms in sorted(atoms_by_cause.items()) for part in self._parts.below(atoms)[1]}

    def _decided_by(self, part: Part) -> list[int]:
        ground = self._ground
        return [atom for atom in (*part.core, *part.following) if atom in ground.rows and atom not in ground.unknown]

    def _rules_for(self, atoms: Iterable[int]) -> list[GroundRule]:
        return [rule for atom in atoms for rule in self._graph.rules_for[atom]]

    def _solver(self, rules: list[GroundRule], shown: Iterable[int]) -> Solver:
        return Solver(rules, self._ground.forbidden, sorted(shown), self._limits.conflicts)

    def _is_constraint(self, rule: Rule) -> bool:
        return rule.head.relation == VIOLATION and rule.head.args[1] not in self._lenient

    def _limit_met(self, rules: Iterable[GroundRule]) -> Cause:
        source, names = _named(rules)
        fault = f"The limit max_conflicts ({self._limits.conflicts:,}) cut the search for the stable models of {names}."
        self.limits_met.add(cause := Cause(source, f"{fault} Raise it, or settle some of the facts."))
        return cause


def _live(undecided: Undecided, clauses: Sequence[Clause]) -> list[Clause]:
    """Leaves out the rules with a condition that no row can meet. Most built-in rules have one."""
    store, maybe = undecided.store, undecided.rows

    def may_match(clause: Clause) -> bool:
        for pattern in clause.reads:
            constants = dict(zip(pattern.columns, pattern.terms, strict=True))
            terms = tuple(map(constants.get, range(pattern.table.arity)))
            index = store.tables.indexed_by(pattern.table, known_columns(terms), may_scan=True)
            has_true_row = store.has_match(pattern, f"{pattern.table.name} {index}")
            if not (has_true_row or any(maybe.matching(pattern.table, terms))):
                return False
        return True

    return list(filter(may_match, clauses))


def _no_model(part: Part) -> Cause:
    source, names = _named(part.deciding)
    fault = f"Some facts have no stable model: however they are chosen, the choice goes against {names}."
    return Cause(source, f"{fault} Change a rule, or the facts that it reads.")


def _named(ground_rules: Iterable[GroundRule]) -> tuple[str, str]:
    """Gives where the first of these rules is written, and their names. Built-in rules come last."""
    rules = {(rule.source.origin.line is None, rule.source.origin.source, rule.source.name) for rule in ground_rules}
    names = list(dict.fromkeys(f'"{name}"' for _, _, name in sorted(rules) if name))
    more = f" and {len(names) - _MAX_NAMES} more" if len(names) > _MAX_NAMES else ""
    return min(rules)[1], ", ".join(names[:_MAX_NAMES]) + more
