"""The last step of a proof, as a reader should see it: with helper relations flattened away."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice, product
from math import prod
from typing import TypeAlias

from smw_gardener.engine.derivations import Derivation
from smw_gardener.engine.engine import Engine
from smw_gardener.explain import matching
from smw_gardener.explain.matching import Miss, filled, filled_expression, ground, matches
from smw_gardener.explain.parts import Absent, Aside, Bindings, Check, Part, Step, Tally, Unmet, rule_key
from smw_gardener.model.functions import FUNCTIONS, TESTS, TRUE
from smw_gardener.model.rules import (
    FACT,
    STATED,
    VIOLATION,
    Aggregate,
    Atom,
    Call,
    Compare,
    Condition,
    Not,
    Row,
    Rule,
    Var,
)
from smw_gardener.model.values import Record
from smw_gardener.syntax.ask.defaults import EXCLUDED, OVERRIDDEN
from smw_gardener.syntax.ask.relations import CONCEPT_MEMBER
from smw_gardener.syntax.yaml_entries import BUILTIN

MAX_COUNTED = 50
"""How many of the rows that an aggregate ran over become premises."""
_MAX_INSTANCES = 100  # of one clause, for one row
_MAX_WAYS = 12  # in which the helpers of one instance are unfolded
_MAX_NESTING = 4  # of helpers, down to which more than their recorded derivation is looked at
_MAX_CLAUSES = 12  # of an absent helper, whose failures are told
_ONE_OF = "one of "

_Way: TypeAlias = tuple[tuple[Derivation, ...], tuple[Part, ...]]


def is_builtin(rule: Rule) -> bool:
    return rule.origin.source.startswith(BUILTIN)


class Steps:
    """Finds the last steps of proofs. `width` is how many matches are followed to tell why something is absent."""

    def __init__(self, engine: Engine, width: int = 20) -> None:
        self.engine, self.width = engine, width
        self.searches = 0
        """How often all derivations of a row were asked for: the measure of work."""
        self._recorded: dict[Row, Step | None] = {}
        self._all: dict[Row, tuple[list[Step], bool]] = {}
        self._ways: dict[tuple[Row, int], tuple[list[_Way], bool]] = {}
        self._dropped = 0  # how often some ways of a helper were left out
        self._absences: dict[Atom, tuple[Part, ...]] = {}

    def recorded(self, row: Row) -> Step | None:
        """A step that does not rest on the row itself, however far it is followed. None if the row is given."""
        if row not in self._recorded:
            self._recorded[row] = self.recorded_once(row)
        return self._recorded[row]

    def recorded_once(self, row: Row) -> Step | None:
        """The same, for a caller with many rows that will not ask again."""
        if not (derivation := self._derivation(row)):
            return None
        raw = self._raw(derivation)
        if all(isinstance(part, Row) and part.relation == FACT for part in raw):  # by far the most
            return Step((derivation,), tuple(dict.fromkeys(raw)))
        instances, parts = self._flat(raw)
        return _step((derivation, *instances), parts)

    def all(self, row: Row) -> tuple[list[Step], bool]:
        """Circular ones too, in a fixed order; and whether there are still more."""
        if row not in self._all:
            dropped, derivations = self._dropped, self._search(row, _MAX_INSTANCES)
            found = [_step(*way) for one in derivations for way in self._unfoldings(one, _MAX_NESTING)]
            steps = {(rule_key(step.rule), step.parts): step for step in (*found, self.recorded(row)) if step}
            ordered = sorted(steps.values(), key=lambda step: (rule_key(step.rule), repr(step.parts)))
            self._all[row] = ordered, len(derivations) >= _MAX_INSTANCES or self._dropped > dropped
        return self._all[row]

    def rules_for(self, atom: Atom) -> Iterator[tuple[Rule, Bindings]]:
        """The clauses whose head fits, each with the values that the atom gives it."""
        for rule in self._by_relation.get(atom.relation, ()):
            if (start := matching.unified(rule.head, atom)) is not None:
                yield rule, start

    def unmet(self, rule: Rule, miss: Miss, above: frozenset[str] = frozenset()) -> Unmet:
        """`above` holds the helper relations whose absence is being told."""
        met = self._flat(part for condition in miss.met for part in self._parts(condition, rule, miss.bindings, above))
        failed, bindings = miss.failed, miss.bindings
        stops: Sequence[Part]
        if isinstance(failed, Atom):
            stops = self._absence(filled(failed, bindings), above) or [Absent(filled(failed, bindings))]
        elif isinstance(failed, Not):
            stops = self._flat(islice(matches(self.engine, filled(failed.atom, bindings)), 1), above)[1]
        elif isinstance(failed, Compare):
            stops = [_check(failed, bindings, holds=False)]
        else:
            result = matching.aggregated(self.engine, failed, bindings)
            stops = [Tally(replace(failed, atom=filled(failed.atom, bindings)), result)]
        return Unmet(met[1], tuple(stops), miss.others, miss.is_cut)

    @cached_property
    def _by_relation(self) -> dict[str, list[Rule]]:
        found: dict[str, list[Rule]] = {}
        for rule in self.engine.rules:
            found.setdefault(rule.head.relation, []).append(rule)
        return found

    def _derivation(self, row: Row) -> Derivation | None:
        return next(self.engine.derivations(row, recorded=True), None)

    def _search(self, row: Row, limit: int) -> list[Derivation]:
        self.searches += 1
        return list(self.engine.derivations(row, limit=limit))

    def _raw(self, derivation: Derivation, above: frozenset[str] = frozenset()) -> list[Part]:
        """Its parts, with the rows of helpers still among them."""
        rule, bindings = derivation.rule, derivation.bindings
        return [part for condition in rule.body for part in self._parts(condition, rule, bindings, above)]

    def _parts(self, condition: Condition, rule: Rule, bindings: Bindings, above: frozenset[str]) -> Sequence[Part]:
        if isinstance(condition, Atom):
            row = ground(condition, bindings)
            return [Row(FACT, row.values) if row.relation == STATED else row]
        if isinstance(condition, Not):
            return self._absence(filled(condition.atom, bindings), above)
        if isinstance(condition, Aggregate):
            atom = filled(condition.atom, bindings)
            rows = list(islice(matches(self.engine, atom), MAX_COUNTED + 1))
            tally = Tally(replace(condition, atom=atom), bindings[condition.result], len(rows) > MAX_COUNTED)
            return [*sorted(rows[:MAX_COUNTED], key=repr), tally]
        return [] if _is_bookkeeping(condition, rule) else [_check(condition, bindings)]

    def _flat(self, raw: Iterable[Part], above: frozenset[str] = frozenset()) -> _Way:
        """Each helper gives way to its recorded derivation. A helper may be a thousand steps deep."""
        pending, seen = list(raw)[::-1], set[Row]()
        instances: list[Derivation] = []
        parts: list[Part] = []
        while pending:
            part = pending.pop()
            if not isinstance(part, Row) or part.relation in (FACT, STATED):
                parts.append(Row(FACT, part.values) if isinstance(part, Row) else part)
            elif part not in seen:
                seen.add(part)
                derivation = self._derivation(part)
                if not derivation or part.relation == CONCEPT_MEMBER:
                    pending.append(Aside(part))
                if derivation:
                    instances.append(derivation)
                    pending += reversed(self._raw(derivation, above))
        return tuple(instances), tuple(dict.fromkeys(parts))

    def _unfoldings(self, derivation: Derivation, nesting: int) -> Iterator[_Way]:
        """One for each way in which its helpers hold: the alternatives of an OR, say."""
        choices = [self._ways_of(part, nesting) for part in self._raw(derivation)]
        if prod(map(len, choices)) > _MAX_WAYS:
            self._dropped += 1
        for ways in islice(product(*choices), _MAX_WAYS):
            instances = (derivation, *(instance for way in ways for instance in way[0]))
            yield instances, tuple(dict.fromkeys(part for way in ways for part in way[1]))

    def _ways_of(self, part: Part, nesting: int) -> list[_Way]:
        if not isinstance(part, Row) or part.relation in (FACT, STATED):
            return [self._flat([part])]
        if (part, nesting) not in self._ways:
            dropped, ways = self._dropped, [self._flat([part])]
            aside = (Aside(part),) if part.relation == CONCEPT_MEMBER else ()
            derivations = self._search(part, _MAX_WAYS // 2) if nesting and ways[0][0] else ()
            if len(derivations) >= _MAX_WAYS // 2:
                self._dropped += 1
            for instances, parts in (way for one in derivations for way in self._unfoldings(one, nesting - 1)):
                if len(ways) == _MAX_WAYS:
                    self._dropped += 1
                    break
                if not any(set(known) <= {*parts, *aside} for _, known in ways):
                    ways.append((instances, parts + aside))
            self._ways[part, nesting] = ways, self._dropped > dropped
        ways, is_cut = self._ways[part, nesting]
        if is_cut:
            self._dropped += 1
        return ways

    def _absence(self, atom: Atom, above: frozenset[str]) -> tuple[Part, ...]:
        """A helper is absent because each of its clauses fails."""
        if atom.relation.startswith(_ONE_OF) and not isinstance(atom.args[0], Var):
            choices = Record(tuple(held.values[0] for held in self.engine.rows(atom.relation, None)))
            return (Check(Compare(Call(FUNCTIONS["contains"], (choices, atom.args[0])), "=", TRUE), holds=False),)
        if atom.relation == FACT or atom.relation not in self._by_relation:
            return (Absent(atom),)
        if atom.relation in above or len(above) > _MAX_NESTING or atom.relation.startswith((OVERRIDDEN, EXCLUDED)):
            return (Absent(atom),)
        if atom not in self._absences:
            found: list[Part] = [Absent(atom)] if atom.relation == CONCEPT_MEMBER else []
            for rule, start in islice(self.rules_for(atom), _MAX_CLAUSES):
                if miss := matching.first_miss(self.engine, rule, start, self.width):
                    found += _simplified(self.unmet(rule, miss, above | {atom.relation}))
            self._absences[atom] = tuple(dict.fromkeys(found))
        return self._absences[atom]


def _step(instances: tuple[Derivation, ...], parts: tuple[Part, ...]) -> Step:
    """A helper under a negation often repeats conditions of its rule. They are told once, unless compared."""

    def once(part: Part) -> Sequence[Part]:
        if not isinstance(part, Unmet):
            return [part]
        compared = []
        if any(isinstance(stop, Check) for stop in part.stops):
            compared = [met for met in part.met if isinstance(met, Row)][-1:]
        return _simplified(replace(part, met=tuple(met for met in part.met if met not in parts or met in compared)))

    told = list(dict.fromkeys(new for part in parts for new in once(part)))
    if any(isinstance(part, Tally) for part in told):  # a total comes before what is asked of it
        told.sort(key=lambda part: isinstance(part, Check))
    return Step(instances, tuple(told))


def _simplified(unmet: Unmet) -> Sequence[Part]:
    is_plain = all(isinstance(stop, Absent | Unmet) for stop in unmet.stops)
    return unmet.stops if is_plain and not (unmet.met or unmet.others) else [unmet]


def _check(compare: Compare, bindings: Bindings, holds: bool = True) -> Check:
    left, right = (filled_expression(side, bindings) for side in (compare.left, compare.right))
    return Check(Compare(left, compare.operator, right), holds)


def _is_bookkeeping(compare: Compare, rule: Rule) -> bool:
    """Comparisons that only name a value, or keep a built-in rule from running in circles or leaving its namespace."""
    calls = {side.function.name for side in (compare.left, compare.right) if isinstance(side, Call)}
    if compare.operator == "=" and not calls:
        return True
    if is_builtin(rule):
        is_test = compare.operator in ("<", ">") or calls.intersection(TESTS)
        return not is_test or "namespace" in calls or rule.head.relation != VIOLATION
    return compare.operator == ">=" and "namespace" in calls
