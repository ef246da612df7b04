"""A rule in the form in which doubt is searched for: terms as numbers, and variables as names."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from smw_gardener.engine.join import guards, key_variables
from smw_gardener.engine.maybe_rows import Ids
from smw_gardener.engine.store import Store
from smw_gardener.model.rules import (
    FACT,
    VIOLATION,
    Aggregate,
    Atom,
    Call,
    Compare,
    Condition,
    Expr,
    Not,
    Var,
    variables,
)
from smw_gardener.model.safety import assignment, shared_variables

Bindings: TypeAlias = dict[str, int]

_OF_THE_PAGE = ("page", "namespace")
"""The functions that give the same for all subobjects of a page."""


class Goal:
    """An atom."""

    def __init__(self, store: Store, atom: Atom) -> None:
        self.atom, self.table = atom, store.table(atom)
        self.args = tuple(arg.name if isinstance(arg, Var) else store.terms.id(arg) for arg in atom.args)
        self.names = [variable.name for variable in variables(atom)]
        self.constants = self.pattern({})
        self._keys = [variable.name for variable in key_variables(atom)]
        self._subject = self.args[1] if atom.relation == FACT else None

    def pattern(self, bindings: Bindings) -> Ids:
        return tuple([bindings.get(arg) if isinstance(arg, str) else arg for arg in self.args])

    def unified(self, terms: Ids, bindings: Bindings) -> Bindings | None:
        """The bindings with those that make it this row, or None if none can. A wildcard binds nothing."""
        extended = dict(bindings)
        for arg, term in zip(self.args, terms, strict=True):
            if term is not None and term != (extended.setdefault(arg, term) if isinstance(arg, str) else arg):
                return None
        return extended

    def cost(self, bindings: Bindings) -> tuple[int, bool, int]:
        """A guess at how many rows match. A page has few facts, while many pages may share a value."""
        free = [name for name in self.names if name not in bindings]
        lacks_predicate = any(name in free for name in self._keys)
        if not free:
            kind = 0
        elif self._subject is not None and self._subject not in free:
            kind = 1
        elif any(name not in free and name not in self._keys for name in self.names):
            kind = 2
        else:
            kind = 3
        return kind, lacks_predicate, len(free)


class Test:
    """A comparison, which may also give a variable its value."""

    def __init__(self, condition: Compare) -> None:
        self.condition = condition
        self.names = [variable.name for variable in variables(condition)]
        self.read_closely = set(_read_closely(condition))
        """The variables for which it may matter which subobject of a page they are."""
        self._assignments: dict[str, tuple[Var, Expr] | None] = {}
        for name in self.names:
            self._assignments[name] = assignment(condition, {Var(other) for other in self.names if other != name})

    def assignment(self, bindings: Bindings) -> tuple[Var, Expr] | None:
        free = [name for name in self.names if name not in bindings]
        return self._assignments[free[0]] if len(free) == 1 else None

    def is_ready(self, bindings: Bindings) -> bool:
        return all(name in bindings for name in self.names) or bool(self.assignment(bindings))


class TestOnRows:
    """A negation or an aggregate. `shared` are the variables that the rest of the rule binds."""

    def __init__(self, store: Store, condition: Not | Aggregate, body: Sequence[Condition]) -> None:
        self.condition, self.goal = condition, Goal(store, condition.atom)
        self.shared = [variable.name for variable in shared_variables(condition, body)]
        self.names = [*self.shared, condition.result.name] if isinstance(condition, Aggregate) else self.shared

    def is_ready(self, bindings: Bindings) -> bool:
        return all(name in bindings for name in self.shared)

    def group(self, terms: Ids, bindings: Bindings) -> Bindings | None:
        """The bindings with those under which it looks at this row, or None if it never does."""
        extended = dict(bindings)
        for arg, term in zip(self.goal.args, terms, strict=True):
            if term is None or (isinstance(arg, str) and arg not in self.shared):
                continue
            if term != (extended.setdefault(arg, term) if isinstance(arg, str) else arg):
                return None
        return extended


class OpenProperty(NamedTuple):
    """That the variable is a property which a wildcard stands for."""

    name: str

    @property
    def names(self) -> list[str]:
        return [self.name]

    def is_ready(self, bindings: Bindings) -> bool:
        return self.name in bindings


Waiting: TypeAlias = Test | TestOnRows | OpenProperty


class Body:
    """The conditions of one rule, with its head. The values of `wanted` matter beside those of the head."""

    def __init__(self, store: Store, head: Atom, conditions: Sequence[Condition], wanted: Sequence[Var] = ()) -> None:
        self._wanted = {variable.name for variable in wanted}
        self.head = Goal(store, head)
        self.goals = tuple(Goal(store, atom) for atom in dict.fromkeys(conditions) if isinstance(atom, Atom))
        self.tests_on_rows = [TestOnRows(store, c, conditions) for c in conditions if isinstance(c, Not | Aggregate)]
        comparisons = [Test(condition) for condition in conditions if isinstance(condition, Compare)]
        for test in comparisons:
            if head.relation == VIOLATION and test.condition.left == head.args[2]:
                test.read_closely.clear()  # it only packs the values that the warning names
        self.tests: tuple[Waiting, ...] = (*comparisons, *self.tests_on_rows)
        guard_atoms = guards(head, conditions)
        self.guards = [goal for goal in self.goals if goal.atom in guard_atoms]
        self.naming = {variable.name for variable in (*key_variables(head), *variables(*guard_atoms))}
        """The variables that tell which predicate the rule concludes."""
        self._needed: dict[tuple[tuple[Goal, ...], tuple[Waiting, ...]], list[str]] = {}

    def needed(self, goals: tuple[Goal, ...], waiting: tuple[Waiting, ...]) -> list[str]:
        """The variables that still matter, when these conditions are left."""
        if (goals, waiting) not in self._needed:
            parts: list[Goal | Waiting] = [self.head, *goals, *waiting]
            self._needed[goals, waiting] = sorted(self._wanted.union(*(part.names for part in parts)))
        return self._needed[goals, waiting]


def _read_closely(part: Expr | Compare) -> Iterator[str]:
    if isinstance(part, Var):
        yield part.name
    elif isinstance(part, Call) and part.function.name not in _OF_THE_PAGE:
        for arg in part.args:
            yield from _read_closely(arg)
    elif isinstance(part, Compare):
        for side in (part.left, part.right):
            if part.operator != "=" or isinstance(side, Call):
                yield from _read_closely(side)
