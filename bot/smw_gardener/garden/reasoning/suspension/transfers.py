"""Finds the properties that pass their values on to a property of another type, whose lines are then in doubt."""

from collections.abc import Iterator

from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.reasoning.subproperties import Subproperties
from smw_gardener.garden.reasoning.suspension.clauses import doubting
from smw_gardener.garden.reasoning.suspension.declarations import Declarations
from smw_gardener.garden.reasoning.suspension.samples import kind_of, sample_of
from smw_gardener.model.doubt import Cause
from smw_gardener.model.errors import Origin
from smw_gardener.model.facts import SUBPROPERTY_OF
from smw_gardener.model.functions import FUNCTIONS
from smw_gardener.model.rules import FACT, REJECTED, Atom, Call, Compare, Condition, Program, Row, Rule, Var
from smw_gardener.model.values import PROPERTY, Page, Record, Value
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.yaml_entries import BUILTIN

_PAGE, _GIVEN, _VALUE = Var("page"), Var("_given"), Var("_value")


def unfit_transfers(snapshot: Snapshot, declarations: Declarations, subproperties: Subproperties) -> Program:
    """Where the bot has written no value of the receiving property, nothing is at stake, and nothing is in doubt."""
    program, schema = Program(), snapshot.context.schema
    for link, first, source, target in sorted(set(_transfers(snapshot))):
        kinds = {kind_of(sample_of(each, schema, declarations)) for each in (source, target)}
        is_converted = link == SUBPROPERTY_OF and subproperties.factor(source, target)
        if len(kinds) == 1 or is_converted or not declarations.has_lines(target):
            continue
        cause, where = _cause(source, target, snapshot, declarations), list[Condition]()
        if link == SUBPROPERTY_OF:  # it is neglected, and so casts doubt only on what it may have given before
            at_stake = set(declarations.pages_with_lines(target))
            where = _on_pages(at_stake, target, program)
        if link != SUBPROPERTY_OF or not at_stake.isdisjoint(snapshot.pages.mentioning(source)):
            program.suspended.append(cause)
        for relation in (FACT, REJECTED):
            body = (Atom(relation, (first, _PAGE, _GIVEN)), *where)
            rule = Rule(Atom(FACT, (target, _PAGE, _VALUE)), body, "passed value", Origin(f"{BUILTIN}suspension"))
            program.extend(doubting(rule, cause))
    return program


def _on_pages(pages: set[Page], target: Page, program: Program) -> list[Condition]:
    """Makes the conditions that the subject is on one of the pages that have lines of `target`."""
    relation, holder = f"has lines {digest(target)}", Var("_holder")
    program.rows += [Row(relation, (page,)) for page in sorted(pages)]
    return [Compare(holder, "=", Call(FUNCTIONS["page"], (_PAGE,))), Atom(relation, (holder,))]


def _transfers(snapshot: Snapshot) -> Iterator[tuple[Page, Page, Page, Page]]:
    """Yields each link, the property that a page must have, the one that gives a value, and the one that gets it."""
    terms = snapshot.context.vocabulary.properties
    equivalent, chain = terms["Equivalent to"], terms["Has property chain"]
    stating = (page for page in snapshot.pages.using([SUBPROPERTY_OF, equivalent, chain]) if _is_property(page))
    for subject, link, other in (fact for page in stating for fact in snapshot.asserted(page)):
        if link in (SUBPROPERTY_OF, equivalent) and isinstance(other, Page) and _is_property(other):
            yield link, subject, subject, other
            if link == equivalent:
                yield link, other, other, subject
        elif link == chain and isinstance(other, Record) and other.fields:
            first, last = other.fields[0], other.fields[-1]
            if isinstance(first, Page) and isinstance(last, Page):
                yield link, first, last, subject


def _is_property(value: Value) -> bool:
    return isinstance(value, Page) and value.namespace == PROPERTY


def _cause(source: Page, target: Page, snapshot: Snapshot, declarations: Declarations) -> Cause:
    title = snapshot.site.title
    fault = f"Passing the values of {title(source)} on to {title(target)} is suspended, since their types differ."
    types = " ".join(declarations.described(each) for each in sorted([source, target]))
    culprit = max([target, source], key=declarations.suspicion)
    return Cause(title(culprit), f"{fault} {types} Give both the same type.")
