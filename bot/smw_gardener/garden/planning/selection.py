"""Selects the inferred facts to write about a page."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Literal, cast

from smw_gardener.garden.lines import fact_of, is_worth_saying, line_for
from smw_gardener.garden.planning.discretion import check_needs_no_absence
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.reasoning.hierarchy import Hierarchy
from smw_gardener.model.data_pages import data_page
from smw_gardener.model.facts import HAS_SUBOBJECT, MODIFICATION_DATE, SUBCATEGORY_OF, SUBPROPERTY_OF, Fact
from smw_gardener.model.rules import FACT, Row
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Coordinates, Page, Record, Value
from smw_gardener.syntax.skwrl.new_resources import generation_of
from smw_gardener.wiki.content import Line

_INHERITANCE = {"subcategory", "subproperty", "subcategory chain", "subproperty chain"}
_INHERITANCE |= {"cax-sco", "prp-spo1", "scm-sco", "scm-spo"}


@dataclass
class Selection:
    """Each inferred fact about the page and its subobjects is in exactly one of these."""

    lines: dict[Line, Fact] = field(default_factory=dict)
    unwritable: dict[Fact, str] = field(default_factory=dict)
    """With the reason."""
    answered: dict[Fact, Fact] = field(default_factory=dict)
    """What SMW answers by itself, with the fact on the page that it answers from."""


class FactSelector:
    """With `materialise` "needed", it leaves out what SMW answers by itself."""

    def __init__(self, closure: Closure, materialise: Literal["needed", "all"]) -> None:
        self._closure, self._materialise = closure, materialise
        self._hierarchy = Hierarchy(closure.asserted)

    def select(self, page: Page, asserted: list[Fact]) -> Selection:
        selection = Selection()
        said = set(asserted)
        open_facts = set()
        for subject in self._closure.subjects_on(page):
            for (predicate, _, value), is_given in self._closure.rows(FACT, None, subject, None):
                if (subject, predicate, value) in said or (is_given and predicate == MODIFICATION_DATE):
                    continue
                if is_worth_saying(predicate, subject, value):
                    open_facts.add(Fact(subject, cast("Page", predicate), value))
        if self._materialise == "all":
            for fact in open_facts:
                self._take(fact, selection)
            return selection
        for fact in asserted if open_facts else ():
            self._cover(fact, open_facts, selection)
        while open_facts:
            for fact in self._most_specific(open_facts):
                open_facts.remove(fact)
                if self._take(fact, selection):
                    self._cover(fact, open_facts, selection)
        return selection

    def _take(self, fact: Fact, selection: Selection) -> bool:
        try:
            self._check_exists(fact.subject)
            check_needs_no_absence(fact, self._closure)
            line = line_for(fact, self._closure.context)
            selection.lines[self._as_written(fact, line)] = fact
        except BadValue as error:
            selection.unwritable[fact] = str(error)
        return fact not in selection.unwritable

    def _as_written(self, fact: Fact, line: Line) -> Line:
        """Prefers a line that the page has for these coordinates. Earlier releases copied them in people's notation."""
        if not _has_coordinates(fact.value):
            return line
        closure, page = self._closure, fact.subject.base
        readings = filter(None, map(closure.pages.reading, (page, data_page(page, closure.site))))
        written = {old for reading in readings for old in reading.block.lines}
        for old in sorted(written) if line not in written else ():
            with suppress(BadValue):
                if old.property == line.property and fact_of(old, page, closure.context) == fact:
                    return old
        return line

    def _check_exists(self, subject: Page) -> None:
        """Raises BadValue for a subobject that is none: a link to a section of a page looks just the same."""
        if not subject.subobject or generation_of(subject):
            return
        if not self._closure.holds(Row.of(Fact(subject.base, HAS_SUBOBJECT, subject))):
            raise BadValue("the page has no such subobject")

    def _cover(self, fact: Fact, open_facts: set[Fact], selection: Selection) -> None:
        for implied in open_facts.intersection(self._implied(fact)):
            open_facts.remove(implied)
            selection.answered[implied] = fact

    def _implied(self, fact: Fact) -> list[Fact]:
        """Lists what SMW answers from the fact. A link of a hierarchy implies all links above it, inferred ones too."""
        if fact.predicate not in (SUBCATEGORY_OF, SUBPROPERTY_OF):
            return self._hierarchy.implied(fact)
        if self._closure.holds(Row(FACT, (fact.predicate, fact.value, fact.subject))):
            return self._hierarchy.implied(fact)  # in a cycle, each link would be left to another
        above = (held.values[2] for held in self._closure.rows(FACT, fact.predicate, fact.value, None))
        return [fact._replace(value=value) for value in above if value != fact.value]

    def _most_specific(self, facts: set[Fact]) -> set[Fact]:
        """Picks those that none of the others implies, or of a cycle one that some rule gives by itself."""
        implied = {other for fact in facts for other in self._implied(fact)}
        return facts - implied or {min(facts, key=lambda fact: (self._is_inherited(fact), repr(fact)))}

    def _is_inherited(self, fact: Fact) -> bool:
        return all(step.rule.name in _INHERITANCE for step in self._closure.derivations(Row.of(fact), limit=1))


def _has_coordinates(value: Value | None) -> bool:
    return any(map(_has_coordinates, value.fields)) if isinstance(value, Record) else isinstance(value, Coordinates)
