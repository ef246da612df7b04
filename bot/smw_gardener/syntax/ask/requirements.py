"""`if`/`require` constraints. Each part of the `require` has its own warning, which says what is there instead."""

from collections.abc import Iterator

from smw_gardener.model.facts import SUBPROPERTY_OF
from smw_gardener.model.messages.phrases import joined, phrase
from smw_gardener.model.rules import REJECTED, Aggregate, Atom, Compare, Condition, Not, Program, Var, fact_atom
from smw_gardener.model.values import Page, Record
from smw_gardener.model.wording import PLACEHOLDER
from smw_gardener.syntax.ask import tree
from smw_gardener.syntax.ask.describe import MUST
from smw_gardener.syntax.ask.premise import PAGE_VAR, Premise
from smw_gardener.syntax.ask.tree import (
    ANYTHING,
    Aggregation,
    Comparison,
    Conjunction,
    Disjunction,
    Has,
    Link,
    Negation,
    Node,
)
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entry import Entry
from smw_gardener.syntax.rejections import rejection

_FOUND = Var("found")
_REJECTED = tuple(map(Var, ("rejected_property", "rejected_on", "rejected_text")))
_MAX_CAUSE = 120


def compile_if_require(entry: Entry, context: Context) -> Program:
    """Compiles a constraint that has the keys `if` and `require`. Raises RuleError."""
    premise = Premise(entry, context, "require")
    required, message = premise.parsed("require"), premise.sentence("message")
    severity, exceptions = entry.severity, entry.exceptions(context)
    for part in [required] if message else _independent_parts(required, premise.known):
        for body, words in _Requirement(premise, part).warnings(message):
            premise.builder.violation(PAGE_VAR, body, words, severity, exceptions)
    return premise.builder.program


def _independent_parts(node: Node, known: set[Var]) -> list[Node]:
    """Splits a requirement into parts that each get a warning.

    Parts that have variables of their own stay together, as they may share them.
    """
    parts = tree.conjuncts(node)
    tied = [part for part in parts if not known.issuperset(tree.variables_in(part))]
    independent = [part for part in parts if part not in tied]
    return [*independent, tree.all_of(tied)] if tied else independent


class _Requirement:
    def __init__(self, premise: Premise, node: Node) -> None:
        self._premise, self._node = premise, node
        self._builder, self._translator = premise.builder, premise.translator
        self._found = _FOUND
        while self._found in premise.known or self._found in tree.variables_in(node):
            self._found = Var(f"{self._found.name}_")

    def warnings(self, message: str) -> Iterator[tuple[list[Condition], str]]:
        """Yields each way to fail, with its message. The ways exclude each other."""
        body = [*self._premise.body, *self._translator.negation(self._node, PAGE_VAR, self._premise.body)]
        if rejected := self._rejected():
            yield [*body, rejected], joined(" ", [message or self._sentence("require-unmet"), rejection()])
            body.append(Not(rejected))
        if message:
            yield body, message
            return
        for extra, name in self._findings():
            yield [*body, *extra], self._sentence(name)

    def _sentence(self, name: str) -> str:
        return phrase(name, requirement=self._demand(), found=f"{{{self._found.name}}}")

    def _demand(self) -> str:
        words = self._premise.words
        cause, demand = words.clause(self._premise.node), words.clause(self._node, MUST)
        is_short = len(PLACEHOLDER.sub("", cause)) <= _MAX_CAUSE and self._premise.node != ANYTHING
        name = "require-because" if is_short else "require-always"
        return phrase(name, page="{page}", cause=cause, demand=demand)

    def _findings(self) -> Iterator[tuple[list[Condition], str]]:
        """Yields each thing that the page may have instead, with the name of the message that tells it."""
        found = self._found
        match self._node:
            case Has(Link(inverse=inverse) as link, value) if value != ANYTHING:
                listed = self._listed(Has(link, Comparison("=", found)))
                yield (
                    [listed, Compare(found, "=", Record(()))],
                    "require-named-by-none" if inverse else "require-has-none",
                )
                yield [listed, Compare(found, "!=", Record(()))], "require-named-by" if inverse else "require-has"
            case Negation(Has(Link(inverse=inverse) as link, value)) if len(tree.constants_of(value)) != 1:
                listed = self._listed(Has(link, tree.all_of([value, Comparison("=", found)])))
                yield [listed], "require-named-by" if inverse else "require-has"
            case Aggregation(aggregator, path, _, unit) if aggregator in ("count", "sum"):
                total = Aggregation(aggregator, path, Comparison("=", found), unit)
                yield self._translator.query(total, PAGE_VAR, self._premise.body), "require-total"
            case _:
                yield [], "require-unmet"

    def _listed(self, node: Node) -> Aggregate:
        """Makes `found` the list of the values that it has in the node."""
        rows = self._translator.relation(node, PAGE_VAR, [self._found], self._premise.body)
        item = self._builder.fresh()
        return Aggregate(self._found, "list", item, Atom(rows.relation, (*rows.args[:-1], item)))

    def _rejected(self) -> Atom | None:
        """Makes the condition that SMW rejected a value that the requirement would have looked at."""
        named, holder, text = _REJECTED
        bodies: list[list[Condition]] = []
        for path, predicate in dict.fromkeys(_needed(self._node, ())):
            holders = [PAGE_VAR, *(Var(f"_holder{i}") for i in range(len(path)))]
            steps = [self._translator.step(holders[i], link, holders[i + 1]) for i, link in enumerate(path)]
            typed: list[Condition] = [Atom(REJECTED, (named, holders[-1], text)), *steps]
            typed.append(Compare(holder, "=", holders[-1]))
            bodies += [[*typed, Compare(named, "=", predicate)], [*typed, fact_atom(named, SUBPROPERTY_OF, predicate)]]
        return self._builder.helper([PAGE_VAR, *_REJECTED], *bodies) if bodies else None


def _needed(node: Node, path: tuple[Link, ...]) -> Iterator[tuple[tuple[Link, ...], Page]]:
    """Yields the properties of which the node wants a value, each with the path to the page that should have it."""
    match node:
        case Conjunction(parts) | Disjunction(parts):
            for part in parts:
                yield from _needed(part, path)
        case Has(Link() as link, value):
            if not link.inverse:
                yield path, link.predicate
            yield from _needed(value, (*path, link))
        case Aggregation(_, steps):
            yield from _needed(tree.chained((part.step for part in steps), ANYTHING), path)
