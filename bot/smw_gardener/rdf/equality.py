"""owl:sameAs by rewriting to one representative.

As the W3C writes the rules, each of n equal names replaces each other one, which takes n³ steps for n² triples. Here a
name only replaces those that `EqualNames` picks. The engine so holds all that follows about representatives, but only
a part of what follows about their aliases. The rest is filled in when it is read.

Every stored row still comes from the W3C's rules, so its proof is an ordinary one. A row that is filled in takes one
more step for each alias: "x is the same as its representative".
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, count, product
from math import prod
from typing import TypeVar, cast

from smw_gardener.engine.blame import Culprit
from smw_gardener.engine.derivations import Derivation
from smw_gardener.engine.engine import Engine, Held
from smw_gardener.engine.limits import SCALED, Allowance, Runaway
from smw_gardener.engine.refusals import refusal
from smw_gardener.model.errors import InputError
from smw_gardener.model.rdf_names import OWL
from smw_gardener.model.rules import FACT, VIOLATION, Atom, Call, Compare, Program, Row, Rule, Var, atoms
from smw_gardener.model.values import Iri, Record, Value
from smw_gardener.rdf.equal_names import EqualNames, Replacement

T = TypeVar("T")

SAME_AS = Iri(f"{OWL}sameAs")
_SAME, _CELL, _ASKED = "owl same", "owl cell", "owl asked"  # helper relations of the built-in rules
_REPLACES = "owl replaces"
_REPLACING = ("eq-rep-p", "eq-rep-s", "eq-rep-o")  # the rule for each column of a fact


class EqualityEngine(Engine):
    """An engine for a program that has equality.skwrl. It reads as if the rules had run as they are written."""

    def close(self, program: Program, own: Sequence[Rule], stated: Iterable[tuple[Value, Value]]) -> None:
        """Works out all that follows, once. Raises RuleError.

        `own` holds the user's part of the program's rules, and `stated` the given pairs of owl:sameAs.
        """
        self._program = program
        self._names = EqualNames(_constants(program), any(map(_tells_names_apart, own)))
        self._same = next(rule for rule in program.rules if rule.head.relation == _SAME)
        limited = replace(self._same, body=(*self._same.body, Atom(_REPLACES, self._same.head.args)))
        running = replace(program, rules=[limited if rule is self._same else rule for rule in program.rules])
        replacements = self._names.merge(stated)
        for turn in count():
            self.state(f"replacements {turn}", (Row(_REPLACES, pair) for pair in replacements))
            is_anew = self.update(running).from_scratch
            if not (replacements := self._names.merge(self._equalities(is_anew)) or self._for_lists()):
                break
        self._aliases = self._names.aliases()
        self._representative = {alias: name for name, aliases in self._aliases.items() for alias in aliases}

    @property
    def rules(self) -> list[Rule]:
        return [self._as_written(rule) for rule in super().rules]

    def rows(self, relation: str, *pattern: Value | None) -> Iterator[Held]:
        if relation == _SAME and (pairs := self._same_pairs(*pattern)) is not None:
            return pairs
        if not self._aliases:
            return super().rows(relation, *pattern)
        return self._violations(pattern) if relation == VIOLATION else self._filled_in(relation, pattern)

    def dump(
        self, relation: str, arity: int, render: Callable[[Value], T], given: bool | None = None
    ) -> Iterator[tuple[T, ...]]:
        """Raises InputError if the aliases make too many rows. `render` must keep different values apart."""
        if not self._aliases or given:
            return super().dump(relation, arity, render, given)
        names = {render(name): [render(name), *map(render, aliases)] for name, aliases in self._aliases.items()}
        aliases = set(map(render, self._representative))
        stored = [row for row in super().dump(relation, arity, render) if aliases.isdisjoint(row)]
        stated = set(super().dump(relation, arity, render, given=True))
        size = sum(prod(len(names[term]) for term in row if term in names) for row in stored) - len(stated)
        if size > (most := self._limits.max_facts or SCALED["max_facts"].most):
            name, others = max(self._aliases.items(), key=lambda item: len(item[1]))
            fault = f"owl:sameAs makes {render(name)} the same as {len(others):,} others, and {size:,} triples follow"
            raise InputError(f"{fault}, which is beyond {most:,} (max_facts). Check those links, or raise that limit.")
        rows = chain.from_iterable(product(*[names.get(term) or (term,) for term in row]) for row in stored)
        return rows if given is None else (row for row in rows if row not in stated)

    def derivations(self, row: Row, *, recorded: bool = False, limit: int = 1000) -> Iterator[Derivation]:
        if self._stored(row):
            found = super().derivations(row, recorded=recorded, limit=limit)
        else:
            found = self._by_representatives(row)
        return (Derivation(self._as_written(one.rule), one.bindings) for one in found)

    def _equalities(self, is_anew: bool) -> list[tuple[Value, Value]]:
        """Lists the pairs of owl:sameAs that the last update added."""
        tables, terms = self.store.tables, self.store.terms
        facts = tables.get(FACT, 3)
        added = facts.name if is_anew else tables.scratch(facts, "fresh")
        pairs = self.store.fetch(f"SELECT c1, c2 FROM {added} WHERE c0 = ? AND c1 < c2", [terms.id(SAME_AS)])
        return [(terms.value(one), terms.value(other)) for one, other in pairs]

    def _for_lists(self) -> list[Replacement]:
        """The built-in rules compare the cells of lists, so a cell must not be an alias."""
        stored = super().rows
        return self._names.need(name for name in self._names.aliases() if any(stored(_CELL, None, name)))

    def _as_written(self, rule: Rule) -> Rule:
        return self._same if rule.head.relation == _SAME else rule

    def _stored(self, row: Row) -> Held | None:
        return next(super().rows(row.relation, *row.values), None)

    def _same_pairs(self, one: Value | None, other: Value | None) -> Iterator[Held] | None:
        """Answers for the helper @same, unless all its rows for that name are stored."""
        known = one or other
        if not (names := self._names.among_many(known) if known else []):
            return None
        pairs = product(*([name for name in names if wanted in (None, name)] for wanted in (one, other)))
        return (Held(pair, False) for pair in pairs if pair[0] != pair[1])

    def _choices(self, value: Value) -> list[Value]:
        """Lists the names that a value in a stored row stands for. An alias stands for none."""
        return [] if value in self._representative else [value, *self._aliases.get(value, ())]

    def _rewritten(self, value: Value) -> Value:
        if isinstance(value, Record):
            return Record(tuple(field and self._rewritten(field) for field in value.fields))
        return self._representative.get(value, value)

    def _filled_in(self, relation: str, pattern: Sequence[Value | None]) -> Iterator[Held]:
        for held in super().rows(relation, *(value and self._rewritten(value) for value in pattern)):
            pairs = zip(pattern, held.values, strict=True)
            for values in product(*([wanted] if wanted else self._choices(value) for wanted, value in pairs)):
                yield self._stored(Row(relation, values)) or Held(values, False)

    def _violations(self, pattern: Sequence[Value | None]) -> Iterator[Held]:
        """A violation holds for all names of each of its variables. Raises RuleError if those are too many."""
        allowance, found = Allowance(self._limits, self._sources.size), dict[tuple[Value, ...], None]()
        for held in list(super().rows(VIOLATION, None, None, None)):
            if tuple(map(self._rewritten, held.values)) != held.values:
                continue
            for rule, bindings in (
                (d.rule, d.bindings) for d in self.derivations(Row(VIOLATION, held.values), limit=1)
            ):
                subject, fields = rule.head.args[0], _fields(rule)
                shown = list(dict.fromkeys(term for term in (subject, *fields) if isinstance(term, Var)))
                choices = [self._choices(bindings[variable]) for variable in shown]
                if allowance.is_exceeded("max_computations", len(found) + prod(map(len, choices))):
                    most = allowance.limit("max_computations")
                    raise refusal(Runaway.beyond(Culprit(rule, {}), "max_computations", most))
                for names in (dict(zip(shown, values, strict=True)) for values in product(*choices)):
                    about = names[subject] if isinstance(subject, Var) else subject
                    found[about, held.values[1], Record(tuple(names[field] for field in fields))] = None
        fitting = (row for row in found if all(wanted in (None, v) for wanted, v in zip(pattern, row, strict=True)))
        return (Held(row, False) for row in fitting)

    def _by_representatives(self, row: Row) -> Iterator[Derivation]:
        """Derives a row that is not stored, if it holds."""
        rewritten = Row(row.relation, tuple(map(self._rewritten, row.values)))
        if row.relation == _SAME:
            if self.find(row):
                yield _bound(self._same, row)
        elif row.relation != FACT:  # as for the representatives, with other names in the premises
            for found in super().derivations(rewritten, recorded=row.relation != VIOLATION, limit=1):
                yield _bound(found.rule, row, found.bindings)
        elif self._stored(rewritten):
            column = next(i for i, value in enumerate(row.values) if value in self._representative)
            rule = next(rule for rule in self._program.rules if rule.name == _REPLACING[column])
            replaced = cast("Var", next(atoms(rule.body)).args[0])
            yield _bound(rule, row, {replaced: rewritten.values[column]})


def _bound(rule: Rule, row: Row, others: Mapping[Var, Value] | None = None) -> Derivation:
    """Makes the instance of the rule that concludes the row."""
    pairs = list(zip(rule.head.args, row.values, strict=True))
    if row.relation == VIOLATION:
        pairs += zip(_fields(rule), cast("list[Value]", cast("Record", row.values[2]).fields), strict=True)
    return Derivation(rule, {**(others or {}), **{term: value for term, value in pairs if isinstance(term, Var)}})


def _fields(constraint: Rule) -> list[Var]:
    """Lists the variables whose values make up the details of a violation."""
    details = next(c for c in constraint.body if isinstance(c, Compare) and c.left == constraint.head.args[2])
    return cast("list[Var]", list(cast("Call", details.right).args))


def _constants(program: Program) -> Iterator[Value]:
    for rule in program.rules:
        yield from (term for atom in atoms((rule.head, *rule.body)) for term in atom.args if not isinstance(term, Var))
    yield from (value for row in program.rows if row.relation != _ASKED for value in row.values)


def _tells_names_apart(rule: Rule) -> bool:
    """Whether the rule compares terms or makes new ones, and so may treat equal names differently."""
    details = rule.head.args[2] if rule.head.relation == VIOLATION else None
    return any(isinstance(condition, Compare) and condition.left != details for condition in rule.body)
