"""The result of reasoning, from which planning, answers and reports read."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeVar

from smw_gardener.engine.causes import Why
from smw_gardener.engine.derivations import Derivation
from smw_gardener.engine.engine import Engine, Held
from smw_gardener.engine.limits import SearchLimits
from smw_gardener.explain.doubt import causes_of
from smw_gardener.explain.matching import matches
from smw_gardener.explain.prover import Prover
from smw_gardener.explain.steps import Steps
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.state.subobjects import Subobjects
from smw_gardener.model.doubt import Cause
from smw_gardener.model.rules import FACT, Atom, Condition, Program, Row, Rule, Term
from smw_gardener.model.values import Page, Value
from smw_gardener.rdf.wiki_terms import WikiTerms

if TYPE_CHECKING:
    from smw_gardener.engine.stable.models import StableModels

T = TypeVar("T")


class StaleClosure(RuntimeError):
    """A closure was asked about its rows after a newer one had replaced them. That is a fault of the program."""


@dataclass(frozen=True)
class Closure(Snapshot):
    """All that follows from the snapshot under `program`. Nothing can be inferred or retracted through it.

    The rows lie in the state, where the next reasoning replaces them. Looking them up then raises StaleClosure.
    """

    program: Program
    """All rules in force, with the problems of those that are not."""
    rdf_terms: WikiTerms
    uses_own_edits: bool
    """Whether some rule looks at the bot's own edits in a page's history, as for the date of a derived annotation."""
    _subobjects: Subobjects
    _engine: Callable[[], Engine]
    _search_limits: SearchLimits = field(default_factory=SearchLimits)

    def subjects_on(self, page: Page) -> list[Page]:
        """Lists the page, and those of its subobjects about which something may have been inferred."""
        return [page, *self._subobjects.of(page)]

    def holds(self, row: Row) -> bool:
        return self._engine().find(row) is not None

    def rows(self, relation: str, *pattern: Value | None) -> Iterator[Held]:
        """Finds the rows that have these values, where None is any value."""
        return self._engine().rows(relation, *pattern)

    def matches(self, atom: Atom) -> Iterator[Row]:
        return matches(self._engine(), atom)

    def solve(self, conditions: Sequence[Condition], wanted: Sequence[Term]) -> Iterator[tuple[Value, ...]]:
        """Finds the distinct values of `wanted` for which all the conditions hold."""
        return self._engine().solve(conditions, wanted)

    def inferred_facts(self) -> Iterator[tuple[Value, ...]]:
        """Lists the predicate, subject and value of each fact that nothing but a rule gives."""
        return self._engine().dump(FACT, 3, lambda value: value, given=False)

    def dump(
        self, relation: str, arity: int, render: Callable[[Value], T], given: bool | None = None
    ) -> Iterator[tuple[T, ...]]:
        """Lists all rows of a relation, or only those that are given or not. Each distinct value is rendered once."""
        return self._engine().dump(relation, arity, render, given)

    def derivations(self, row: Row, *, recorded: bool = False, limit: int = 1000) -> Iterator[Derivation]:
        """Finds the rule instances that give the row. With `recorded`, just one that does not rest on the row."""
        return self._engine().derivations(row, recorded=recorded, limit=limit)

    def concluded_by(self, rule: Rule, column: int) -> set[Value]:
        """Finds the values in one column of the rows whose recorded derivation is by this rule."""
        return self._engine().concluded_by(rule, column)

    @property
    def has_doubt(self) -> bool:
        return bool(self._engine().doubts)

    def is_in_doubt(self, row: Row) -> bool:
        """Tells whether the row is neither true nor false. One with wildcards is, if some row that it stands for is."""
        doubts = self._engine().doubts
        return bool(doubts and doubts.may_hold(row)) and not self.holds(row)

    def maybe_rows(self, relation: str, *pattern: Value | None) -> list[Row]:
        """Finds what may hold of the pattern, beside what does. These rows may have wildcards."""
        doubts = self._engine().doubts
        return doubts.rows(relation, *pattern) if doubts else []

    def held_back(self, relation: str, *pattern: Value | None) -> list[Row]:
        """Finds the rows that are in doubt, and that need no unknown text to state anything."""
        doubts = self._engine().doubts
        return doubts.held_back(relation, *pattern) if doubts else []

    def why_in_doubt(self, row: Row) -> Why:
        doubts = self._engine().doubts
        return doubts.why(row) if doubts else Why()

    def causes(self, row: Row) -> tuple[Cause, ...]:
        """Names the pages and rules that leave the row in doubt."""
        return causes_of(self.why_in_doubt(row), self.site)

    def stable_models(self) -> "StableModels":
        """Makes a finder of the ways to settle what circles of negation leave in doubt."""
        return self._engine().stable_models(self.program, self._search_limits)

    def may_rest_on_absence(self, row: Row) -> bool:
        """Tells whether more facts could make a row like this one false."""
        return self._engine().may_rest_on_absence(row)

    def steps(self, width: int) -> Steps:
        """Makes a finder of the last steps of proofs."""
        return Steps(self._engine(), width)

    def prover(self, width: int = 20) -> Prover:
        """Makes a finder of whole proofs."""
        return Prover(self._engine(), width)
