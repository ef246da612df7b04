"""Makes subproperties respect types: one of another type is neglected, and one in another unit is converted."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import chain

from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.model.errors import Problem
from smw_gardener.model.facts import HAS_TYPE, SUBPROPERTY_OF
from smw_gardener.model.literals import rounded
from smw_gardener.model.rules import FACT, Atom, Call, Compare, Function, Program, Rule, Var
from smw_gardener.model.values import PROPERTY, Boolean, Page, Quantity, Value
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.yaml_entries import BUILTIN

_PASSING_RULES = ("subproperty", "prp-spo1", "rdfs7")
"""The built-in rules by which a property gets the values of its subproperties."""
_CONVERTED = Var("_converted")
_TYPED_DIGITS = 9

Pair = tuple[Page, Page]
"""A property, and one above it."""


class Subproperties:
    """Judges the hierarchy that people have stated. What a rule or an ontology adds to it is taken as it is."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot, self._schema = snapshot, snapshot.context.schema
        self._parents: dict[Page, set[Page]] = defaultdict(set)
        for page in snapshot.pages.using([SUBPROPERTY_OF]):
            for subject, link, parent in snapshot.asserted(page) if page.namespace == PROPERTY else ():
                if link == SUBPROPERTY_OF and isinstance(parent, Page):
                    self._parents[subject].add(parent)
        self._above, self._has_sure_type = cache(self._find_above), cache(self._is_type_sure)

    def applied_to(self, program: Program) -> Program:
        """Rewrites the rules that pass values up. Where all types agree, the program stays as it is."""
        pairs = sorted((lower, upper) for lower in self._parents for upper in self._above(lower))
        if not any(self._differ(*pair) for pair in pairs):
            return program
        direct = [pair for pair in pairs if not self._goes_through_conversion(*pair)]
        factors = {pair: factor for pair in direct if (factor := self.factor(*pair))}
        blocked = set(pairs).difference(pair for pair in direct if not self._differ(*pair))
        rules = (self._rewritten(rule, blocked, factors) if _passes_values(rule) else [rule] for rule in program.rules)
        return replace(program, rules=list(chain.from_iterable(rules)))

    def factor(self, lower: Page, upper: Page) -> float | None:
        """Gives what converts the amounts of `lower`. In a cycle there is none, or rounding would never end."""
        if not self._differ(lower, upper) or lower in self._above(upper):
            return None
        return self._schema.type_of(lower).factor_to(self._schema.type_of(upper))

    def problems(self, described: Callable[[Page], str]) -> Iterator[Problem]:
        """Reports each link that is neglected, on the page that states it. `described` tells a property's type."""
        title, type_of = self._snapshot.site.title, self._schema.type_of
        for lower, upper in sorted((lower, upper) for lower, parents in self._parents.items() for upper in parents):
            if not self._differ(lower, upper) or self.factor(lower, upper):
                continue
            one, other = type_of(lower), type_of(upper)
            types = f"{described(lower)} {described(upper)}"
            if one.fields and other.fields:
                remedy = "Give both fields of the same types."
            elif one.unit and other.unit:
                convertible = one.factor_to(other) or "Temperature" in (one.name, other.name)
                remedy = "Give both the same main unit." if convertible else 'Link their units with "Corresponds to".'
            else:
                remedy = "Give both the same type."
            yield Problem(
                title(lower), f"Its values do not count for its superproperty {title(upper)}. {types} {remedy}"
            )

    def _differ(self, lower: Page, upper: Page) -> bool:
        """Whether the two surely hold different kinds of values."""
        return not self._schema.hold_same_kind(lower, upper) and all(map(self._has_sure_type, (lower, upper)))

    def _is_type_sure(self, predicate: Page) -> bool:
        if predicate in self._snapshot.unread or predicate in self._snapshot.context.vocabulary:
            return False
        if self._schema.type_of(predicate).declared or not (reading := self._snapshot.pages.reading(predicate)):
            return True
        return not any(gap.predicate in (None, HAS_TYPE) for gap in reading.gaps)

    def _find_above(self, predicate: Page) -> set[Page]:
        found, level = set[Page](), {predicate}
        while level := {parent for child in level for parent in self._parents.get(child, ())} - found:
            found |= level
        return found - {predicate}

    def _goes_through_conversion(self, lower: Page, upper: Page) -> bool:
        """Whether `upper` gets the values through a property in between that has another unit.

        It must not get them directly as well: the two results could differ in the last digit, and count as two values.
        """
        for middle in self._above(lower) if self._schema.type_of(lower).unit else ():
            if upper in self._above(middle) and middle not in self._above(upper) and lower not in self._above(middle):
                steps = ((lower, middle), (middle, upper))
                are_open = all(self.factor(*step) or not self._differ(*step) for step in steps)
                if are_open and any(self.factor(*step) for step in steps):
                    return True
        return False

    def _rewritten(self, rule: Rule, blocked: set[Pair], factors: dict[Pair, float]) -> list[Rule]:
        """Keeps the rule from the `blocked` pairs, and adds a clause for each pair that has a factor."""
        upper, subject, value = rule.head.args
        lower = next(part.args[0] for part in rule.body if isinstance(part, Atom) and part.args[1:] == (subject, value))
        same_type = Function(f"same_type {digest(sorted(blocked))}", lambda *pair: Boolean(pair not in blocked))
        clauses = [replace(rule, body=(*rule.body, Compare(Call(same_type, (lower, upper)), "=", Boolean(True))))]
        for (source, target), factor in factors.items():
            old_unit, unit = (self._schema.type_of(each).unit for each in (source, target))
            converted = Compare(_CONVERTED, "=", Call(_conversion(old_unit, factor, unit), (value,)))
            body = (Compare(lower, "=", source), Compare(upper, "=", target), *rule.body, converted)
            clauses.append(replace(rule, head=Atom(FACT, (target, subject, _CONVERTED)), body=body))
        return clauses


def _passes_values(rule: Rule) -> bool:
    return rule.name in _PASSING_RULES and rule.origin.source.startswith(BUILTIN) and rule.head.relation == FACT


def _conversion(old_unit: str, factor: float, unit: str) -> Function:
    def convert(value: Value) -> Value | None:
        if not isinstance(value, Quantity) or value.unit != old_unit or abs(amount := value.value * factor) > 1e300:
            return None
        # The stored amount was rounded, so what was typed as 3 km can come back as 2.9999999999999 km.
        short = float(f"{amount:.{_TYPED_DIGITS}g}")
        return Quantity(rounded(short if abs(short - amount) <= abs(amount) * 1e-13 else amount), unit)

    return Function(f"converted {digest(old_unit, factor, unit)}", convert)
