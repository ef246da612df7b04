"""Where the facts and the rules of a proof were written."""

from collections.abc import Iterable
from typing import NamedTuple

from smw_gardener.explain.parts import Node, reachable
from smw_gardener.explain.repairs import Repair
from smw_gardener.garden.lines import typed
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.model.facts import IN_CATEGORY, MODIFICATION_DATE, Fact
from smw_gardener.model.literals import show
from smw_gardener.model.rules import FACT, Atom, Row, Rule, Var
from smw_gardener.model.values import Page


class Source(NamedTuple):
    page: Page | None = None
    """None if the fact comes from a rule file."""
    redirects: tuple[Page, ...] = ()
    """The redirects by whose names the page states it."""


class Origins:
    """Traces given facts and rules to the pages that hold them."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot, self.site = snapshot, snapshot.site
        self._sources: dict[Page, dict[Row, Source]] = {}
        self._rule_pages: dict[str, Page | None] = {}

    def source(self, row: Row) -> Source:
        """Finds where a given fact is stated."""
        subject = row.values[1] if row.relation == FACT else None
        if not isinstance(subject, Page):
            return Source()
        if subject.base not in self._sources:
            self._sources[subject.base] = self._read(subject.base)
        return self._sources[subject.base].get(
            row, Source(subject.base if row.values[0] == MODIFICATION_DATE else None)
        )

    def rule_page(self, rule: Rule) -> Page | None:
        """Finds the page that holds the rule or concept, if it is on the wiki."""
        if (name := rule.origin.source) not in self._rule_pages:
            page = self._snapshot.page_titled(name)
            self._rule_pages[name] = page if page and self.site.title(page) == name else None
        return self._rule_pages[name]

    def pages(self, roots: Iterable[Node]) -> list[Page]:
        """Lists the pages that the proofs rest on: those with their facts and their rules, and redirects."""
        found: list[Page | None] = []
        for node in reachable(roots):
            source = self.source(node.row) if node.is_given else Source()
            found += [source.page, *source.redirects]
            found += (self.rule_page(used.rule) for proof in node.proofs for used in proof.step.instances)
        return sorted({page for page in found if page})

    def can_be_made(self, repair: Repair) -> bool:
        """Tells whether the repair takes nothing but edits of pages."""
        return all(
            isinstance(change.atom.args[1], Page | Var) if change.action == "add" else self._is_stated(change.atom)
            for change in repair.changes
        )

    def typed(self, atom: Atom) -> str:
        """Spells the fact as one would type it, with + for any value."""
        predicate, _, value = atom.args
        context = self._snapshot.context
        if not isinstance(predicate, Page):
            return "::".join("+" if isinstance(part, Var) else show(context.site, part) for part in (predicate, value))
        if isinstance(value, Var):
            return "Category:+" if predicate == IN_CATEGORY else f"{context.schema.property_name(predicate)}::+"
        return typed(Fact(predicate, predicate, value), context)

    def _is_stated(self, atom: Atom) -> bool:
        values = tuple(arg for arg in atom.args if not isinstance(arg, Var))
        return values[0] != MODIFICATION_DATE and bool(self.source(Row(FACT, values)).page)

    def _read(self, page: Page) -> dict[Row, Source]:
        reading, redirects = self._snapshot.pages.reading(page), self._snapshot.context.schema.redirects
        sources = dict.fromkeys(map(Row.of, self._snapshot.asserted(page)), Source(page))
        written = dict.fromkeys(reading.facts if reading and redirects.resolved else ())
        for fact in written:
            if (resolved := redirects.fact(fact)) not in written:
                names = (old for old, new in zip(fact, resolved, strict=True) if old != new and isinstance(old, Page))
                sources[Row.of(resolved)] = Source(page, tuple(name.base for name in names))
        return sources
