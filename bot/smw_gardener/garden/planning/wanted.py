"""Which of the facts that follow about a page belong in its block."""

from dataclasses import dataclass, field
from typing import cast

from smw_gardener.garden.garden import Garden
from smw_gardener.garden.lines import is_worth_saying, line_for
from smw_gardener.garden.reasoning.hierarchy import Hierarchy
from smw_gardener.model.facts import HAS_SUBOBJECT, MODIFICATION_DATE, SUBCATEGORY_OF, SUBPROPERTY_OF, Fact
from smw_gardener.model.rules import FACT, Row
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.syntax.skwrl.new_resources import generation_of
from smw_gardener.wiki.block import Line

_INHERITANCE = {"subcategory", "subproperty", "subcategory chain", "subproperty chain"}
_INHERITANCE |= {"cax-sco", "prp-spo1", "scm-sco", "scm-spo"}


@dataclass
class Wanted:
    """Each inferred fact about the page and its subobjects is in exactly one of these."""

    lines: dict[Line, Fact] = field(default_factory=dict)
    unwritable: dict[Fact, str] = field(default_factory=dict)
    """With the reason."""
    answered: dict[Fact, Fact] = field(default_factory=dict)
    """What SMW answers by itself, with the fact on the page that it answers from."""


class Chooser:
    """Good until the garden reasons again."""

    def __init__(self, garden: Garden) -> None:
        self._garden = garden
        self._hierarchy = Hierarchy(garden.asserted)

    def wanted(self, page: Page, asserted: list[Fact]) -> Wanted:
        wanted = Wanted()
        said = set(asserted)
        held = (
            Fact(subject, cast("Page", row.values[0]), row.values[2])
            for subject in self._garden.subjects_on(page)
            for row in self._garden.engine.rows(FACT, None, subject, None)
            if is_worth_saying(*row.values) and not (row.given and row.values[0] == MODIFICATION_DATE)
        )
        open_facts = {fact for fact in held if fact not in said}
        if self._garden.settings.materialise == "all":
            for fact in open_facts:
                self._take(fact, wanted)
            return wanted
        for fact in asserted if open_facts else ():
            self._cover(fact, open_facts, wanted)
        while open_facts:
            for fact in self._most_specific(open_facts):
                open_facts.remove(fact)
                if self._take(fact, wanted):
                    self._cover(fact, open_facts, wanted)
        return wanted

    def _take(self, fact: Fact, wanted: Wanted) -> bool:
        try:
            self._check_exists(fact.subject)
            wanted.lines[line_for(fact, self._garden.context)] = fact
        except BadValue as error:
            wanted.unwritable[fact] = str(error)
        return fact not in wanted.unwritable

    def _check_exists(self, subject: Page) -> None:
        """A link to a section of a page looks just like one to a subobject."""
        if not subject.subobject or generation_of(subject):
            return
        if not self._garden.engine.find(Row.of(Fact(subject.base, HAS_SUBOBJECT, subject))):
            raise BadValue("the page has no such subobject")

    def _cover(self, fact: Fact, open_facts: set[Fact], wanted: Wanted) -> None:
        for implied in open_facts.intersection(self._implied(fact)):
            open_facts.remove(implied)
            wanted.answered[implied] = fact

    def _implied(self, fact: Fact) -> list[Fact]:
        """A link of a hierarchy implies all links above it, those that rules give too."""
        if fact.predicate not in (SUBCATEGORY_OF, SUBPROPERTY_OF):
            return self._hierarchy.implied(fact)
        if self._garden.engine.find(Row(FACT, (fact.predicate, fact.value, fact.subject))):
            return self._hierarchy.implied(fact)  # in a cycle, each link would be left to another
        above = (held.values[2] for held in self._garden.engine.rows(FACT, fact.predicate, fact.value, None))
        return [fact._replace(value=value) for value in above if value != fact.value]

    def _most_specific(self, facts: set[Fact]) -> set[Fact]:
        """Those that none of the others implies. Of a cycle, one that some rule gives by itself."""
        implied = {other for fact in facts for other in self._implied(fact)}
        return facts - implied or {min(facts, key=lambda fact: (self._is_inherited(fact), repr(fact)))}

    def _is_inherited(self, fact: Fact) -> bool:
        return all(step.rule.name in _INHERITANCE for step in self._garden.engine.derivations(Row.of(fact), limit=1))
