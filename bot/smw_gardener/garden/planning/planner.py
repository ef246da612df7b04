"""From what follows to the edits that make the pages say so."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import islice

from smw_gardener.garden.garden import Garden
from smw_gardener.garden.guards.opt_out import NOBOTS
from smw_gardener.garden.lines import line_for, typed
from smw_gardener.garden.planning.partial_read import HELD_BACK, PartialRead
from smw_gardener.garden.planning.reasons import Reasons
from smw_gardener.garden.planning.summaries import summary
from smw_gardener.garden.planning.violations import Violations
from smw_gardener.garden.planning.wanted import Chooser
from smw_gardener.garden.reasoning import premises
from smw_gardener.garden.reasoning.wiki_rules.selection import BROKEN, UNTRUSTED
from smw_gardener.garden.result import Edit, Unwritten
from smw_gardener.garden.writing import gate
from smw_gardener.model.errors import Problem
from smw_gardener.model.facts import Fact
from smw_gardener.model.rules import Row
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.wiki import block_text
from smw_gardener.wiki.block import Block, Line, ordered
from smw_gardener.wiki.protocol import Document, Reading

_BATCH = 500
_NOT_SEMANTIC = "SMW stores no annotations in the page's namespace"


@dataclass
class Draft:
    """One page's block as it should be."""

    page: Page
    reading: Reading | None
    block: Block
    facts: Mapping[Line, Fact]
    unwritten: list[Unwritten] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    is_final: bool = True
    """False if something was held back, so that the page must be planned again."""

    @property
    def present(self) -> Block:
        return self.reading.block if self.reading else Block()


@dataclass
class Plan:
    edits: list[Edit] = field(default_factory=list)
    outdated: list[Page] = field(default_factory=list)
    """Pages that have changed since they were read."""


class Planner:
    """Good until the garden reasons again. A page leaves the agenda only when it needs no edit."""

    def __init__(self, garden: Garden, guard: gate.Gate, caution: PartialRead) -> None:
        self._garden, self._gate, self._caution, self._site = garden, guard, caution, garden.site
        self._chooser, self._violations, self._reasons = Chooser(garden), Violations(garden), Reasons(garden)

    def plan(self, pages: list[Page], draft: Callable[[Page], Draft] | None = None) -> Plan:
        plan, remaining, done = Plan(), iter(sorted(pages)), 0
        with self._garden.state.transaction():
            pending: dict[Page, Draft] = {}
            while batch := list(islice(remaining, _BATCH)):
                for one in map(draft or self.draft, batch):
                    if one.block == one.present:
                        self._settle(one)
                    elif objection := self._objection(one):
                        self._settle(one, objection)
                    else:
                        pending[one.page] = one
                done += len(batch)
                if len(pending) >= _BATCH or done == len(pages):
                    self._edit_all(pending, plan)
                self._garden.progress("Planning edits", done, len(pages))
        return plan

    def draft(self, page: Page) -> Draft:
        garden = self._garden
        reading = garden.pages.reading(page)
        wanted = self._chooser.wanted(page, premises.asserted(reading, garden.context) if reading else [])
        shows_reasons = garden.settings.show_reasons and bool(wanted.lines)
        block = Block(frozenset(wanted.lines), self._violations.notices(page), shows_reasons)
        draft = Draft(page, reading, block, wanted.lines)
        draft.unwritten += [self._unwritten(fact, reason) for fact, reason in wanted.unwritable.items()]
        for line, fact in wanted.lines.items():
            if reading and str(line) in reading.unstored:
                draft.unwritten.append(self._unwritten(fact, "it is on the page, but SMW did not store it"))
        if page.namespace not in self._site.semantic_namespaces:
            draft.unwritten += [self._unwritten(fact, _NOT_SEMANTIC) for fact in wanted.lines.values()]
            # No annotation could clear any other warning here. A template that holds a broken rule does get one.
            draft.block = Block(notices=frozenset(n for n in block.notices if n.constraint in (BROKEN, UNTRUSTED)))
            draft.facts = {}
        if self._caution and draft.block != draft.present:
            self._hold_back(draft)
        return draft

    def probe(self, page: Page) -> Draft:
        """Takes out the lines that no longer follow, and changes nothing that hangs on whether the page states them."""
        draft = self.draft(page)
        lines = {line for line, fact in draft.facts.items() if self._caution.is_sure(Row.of(fact))}
        lines |= draft.block.lines & draft.present.lines
        doubted = self._doubted_lines(draft)
        if draft.present.lines - lines - doubted:  # these may hang on the doubted ones, and so wait with all else
            lines = set(draft.present.lines) - (doubted - lines)
        draft.block = Block(frozenset(lines), draft.present.notices, draft.block.shows_reasons and bool(lines))
        draft.is_final = False
        return draft

    def _doubted_lines(self, draft: Draft) -> frozenset[Line]:
        """All lines, where those of the doubtful facts cannot be made out."""
        context, facts = self._garden.context, draft.reading.doubtful if draft.reading else ()
        try:
            lines = frozenset(line_for(context.schema.redirects.fact(fact), context) for fact in facts)
        except BadValue:
            return draft.present.lines
        return lines if lines <= draft.present.lines else draft.present.lines

    def _hold_back(self, draft: Draft) -> None:
        present, new = draft.present, draft.block.lines - draft.present.lines
        # Beside a line that would go, a new one could be a second value where there should be one.
        is_mixed = bool(present.lines - draft.block.lines) or draft.page in self._caution.outdated
        sure = set() if is_mixed else {line for line in new if self._caution.is_sure(Row.of(draft.facts[line]))}
        draft.unwritten += [self._unwritten(draft.facts[line], HELD_BACK) for line in new - sure]
        draft.block = Block(present.lines | sure, present.notices, draft.block.shows_reasons) if sure else present
        draft.is_final = False

    def _objection(self, draft: Draft) -> str:
        """What can be told without fetching the page. The gate has the last word."""
        reading = draft.reading
        if not reading:
            return "the page does not exist"
        if reading.redirect or reading.protected:
            return gate.REDIRECT if reading.redirect else gate.PROTECTED
        return gate.OPTED_OUT if NOBOTS in reading.templates else self._gate.objection_to_page(draft.page)

    def _edit_all(self, pending: dict[Page, Draft], plan: Plan) -> None:
        documents = {document.page: document for document in self._garden.wiki.documents(pending)} if pending else {}
        for page, draft in pending.items():
            document = documents.get(page)
            if not document or not draft.reading or document.revision.id != draft.reading.revision.id:
                plan.outdated.append(page)
                continue
            try:
                edit = self._edit(draft, document)
                objection = self._gate.objection(edit) or self._misreading(edit, draft.block)
            except BadValue as error:
                objection = f"a line in its block cannot be kept: {error}"
            if objection:
                self._settle(draft, objection)
            else:
                self._garden.remarks.replace(page, draft.unwritten, draft.problems)
                plan.edits.append(edit)
        pending.clear()

    def _edit(self, draft: Draft, document: Document) -> Edit:
        block, present = draft.block, draft.present
        added = block.lines - present.lines
        explained = [line for line in block.lines if line in draft.facts and (block.shows_reasons or line in added)]
        reasons = {line: self._reasons.of(line, draft.facts[line]) for line in explained}
        markup = block_text.render(block, draft.page, self._site, {line: item for line, (_, item) in reasons.items()})
        text = block_text.split(document.text, self._site).with_block(markup)
        inferences, removed = [reasons[line][0] for line in ordered(added)], ordered(present.lines - block.lines)
        warned, cleared = sorted(block.notices - present.notices), sorted(present.notices - block.notices)
        changes = (inferences, removed, warned, cleared)
        return Edit(self._site.title(draft.page), document, text, summary(*changes), *changes)

    def _misreading(self, edit: Edit, block: Block) -> str:
        """A block that reads differently from how it was meant would be written again and again."""
        is_same = block_text.split(edit.text, self._site).block == block
        return "" if is_same and edit.text != edit.old.text else "its block cannot be written so that it reads back"

    def _settle(self, draft: Draft, objection: str = "") -> None:
        """Notes that the page is as right as the bot can make it."""
        title, present = self._site.title(draft.page), draft.present
        if objection:
            missing = (fact for line, fact in draft.facts.items() if line not in present.lines)
            draft.unwritten += [self._unwritten(fact, objection) for fact in missing if draft.is_final]
            is_stale = present.lines - draft.block.lines or present.notices - draft.block.notices or present.untidy
            if is_stale or objection.startswith(gate.REVERTED):
                remedy = "" if ";" in objection else " Change that, or delete the block by hand."
                draft.problems.append(Problem(title, f"Its block is out of date, but {objection}.{remedy}"))
        elif draft.is_final:
            self._garden.agenda.done("contest", [draft.page])
        self._garden.remarks.replace(draft.page, draft.unwritten, draft.problems)
        if draft.is_final:
            self._garden.agenda.done("plan", [draft.page])

    def _unwritten(self, fact: Fact, reason: str) -> Unwritten:
        return Unwritten(self._site.title(fact.subject), typed(fact, self._garden.context), reason)
