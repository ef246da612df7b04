"""Ends a loop of the bot's own edits, with no knowledge of what causes it.

An edit that takes back what the bot added, although nothing from outside has borne on the page, is a *self-revert*. It
is always saved, since a line that no longer follows must go. But its summary is marked, and what it took out is not
put back until something that it rests on has changed. So every loop ends, and ends with the doubtful line off the page.
"""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import islice, pairwise, takewhile

from smw_gardener.garden.loop_mark import marked_rules, with_mark
from smw_gardener.garden.outputs import Outputs
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.refusals import EditLoop
from smw_gardener.garden.result import Edit
from smw_gardener.garden.state.own_edits import OwnEdits, statements
from smw_gardener.model.rules import FACT, VIOLATION, Row, atoms
from smw_gardener.model.values import Page
from smw_gardener.syntax.builder import digest
from smw_gardener.wiki.content import Content
from smw_gardener.wiki.protocol import Document, Reading, Revision, Wiki

_MAX_STREAK = 4
"""After so many saves in a row with no cause from outside, any further one counts as a self-revert."""
_MAX_SELF_REVERTS = 2
"""After so many in a row nothing is added at all. That ends a loop in which each edit brings a new value."""


class LoopGuard:
    """Judges the edits that are planned from one closure. It asks the wiki only about a page with a self-revert."""

    def __init__(self, closure: Closure, wiki: Wiki, outputs: Outputs, own_edits: OwnEdits) -> None:
        self._closure, self._wiki, self._outputs, self._own_edits = closure, wiki, outputs, own_edits
        self.held: dict[Page, Page] = {}
        """The pages for which `allowed` has held something back, each with its holder."""

    def may_hold_back(self, reading: Reading | None) -> bool:
        """If not, `allowed` allows anything on that page."""
        return bool(reading and self._is_in_loop(reading))

    def allowed(self, holder: Page, present: Content, wanted: Content, new_rows: Iterable[Row]) -> Content:
        """Cuts what is wanted down to what may be written. `new_rows` are the facts of the lines that it adds."""
        reading = self._closure.pages.reading(holder)
        if wanted == present or not (reading and self._is_in_loop(reading)) or self._has_new_ground(reading, new_rows):
            return wanted
        reverts = self._self_reverts(holder)
        is_endless = len(reverts) >= _MAX_SELF_REVERTS
        barred = (statements(wanted) if is_endless else frozenset().union(*reverts)) - statements(present)
        lines = frozenset(line for line in wanted.lines if str(line) not in barred)
        notices = frozenset(n for n in wanted.notices if not statements(Content(notices=frozenset([n]))) & barred)
        if is_endless:
            notices &= present.notices
        allowed = Content(lines, notices, wanted.shows_reasons and bool(lines))
        if (is_endless or barred) and lines == present.lines and notices == present.notices:
            allowed = present
        if allowed != wanted:
            self.held[self._outputs.subject(holder)] = holder
        return allowed

    def refusal(self, edit: Edit) -> EditLoop | None:
        """Judges the very text that would be saved."""
        if not marked_rules(edit.old.revision, self._wiki.account):
            return None
        present, wanted = (self._outputs.parse(edit.page, text) for text in (edit.old.text, edit.text))
        allowed = self.allowed(edit.page, present, wanted, [inference.row for inference in edit.added])
        return None if allowed == wanted else EditLoop()

    def summary(self, edit: Edit) -> str:
        """Gives the edit's summary, with the mark if the edit is a self-revert or is made in a loop."""
        streak = self._own_edits.streak(edit.page)
        if not streak or streak.has_cause:
            return edit.summary
        is_held = self._outputs.subject(edit.page) in self.held
        if is_held or streak.saves >= _MAX_STREAK or streak.added & self._removed(edit.old, edit.text):
            return with_mark(edit.summary, self._rules, self._wiki.site.messages)
        return edit.summary

    @cached_property
    def _rules(self) -> str:
        program = self._closure.program
        clauses = sorted(repr((rule.head, rule.body)) for rule in program.rules)
        return digest(clauses, sorted(repr(row) for row in program.rows if row.relation == FACT))[:8]

    def _is_in_loop(self, reading: Reading) -> bool:
        """Tells whether the page's last edit is a self-revert, since which neither the rules nor the page changed."""
        rules = marked_rules(reading.revision, self._wiki.account) if self._wiki.is_live else ""
        streak = self._own_edits.streak(reading.page) if rules else None
        if not rules or (streak and streak.has_cause):
            return False
        # A second bot with the same account and other rules is no change of the rules.
        return rules == self._rules or bool(streak and streak.is_foreign)

    def _self_reverts(self, page: Page) -> list[frozenset[str]]:
        """Lists what each of the page's latest edits took out, for as long as those are self-reverts."""
        history = islice(self._wiki.history(page), _MAX_SELF_REVERTS + 1)
        pairs = takewhile(lambda pair: marked_rules(pair[0].revision, self._wiki.account), pairwise(history))
        return [self._removed(earlier, later.text) for later, earlier in pairs]

    def _removed(self, old: Document, new_text: str) -> frozenset[str]:
        before, after = (statements(self._outputs.parse(old.page, text)) for text in (old.text, new_text))
        return before - after

    def _has_new_ground(self, reading: Reading, rows: Iterable[Row]) -> bool:
        """Tells whether, since the self-revert, people have edited a page that the rows or the warnings rest on.

        This is found from the wiki's revisions, so a new state finds the same.
        """
        closure, page = self._closure, self._outputs.subject(reading.page)
        violations = [
            Row(VIOLATION, held.values)
            for subject in closure.subjects_on(page)
            for held in closure.rows(VIOLATION, subject, None, None)
        ]
        named = filter(None, map(closure.pages.reading, {page, *self._pages_in_proofs([*rows, *violations])}))
        sources = {source for each in named for source in (each.page, *each.templates)}
        readings = filter(None, map(closure.pages.reading, sorted(sources)))
        return any(self._was_edited_after(source, reading.revision) for source in readings)

    def _pages_in_proofs(self, rows: Collection[Row]) -> Iterator[Page]:
        """Finds each page that a step of a proof names, also in a condition that is negated."""
        waiting, seen = list(rows), set(rows)
        while waiting:
            for step in self._closure.derivations(waiting.pop(), recorded=True):
                terms = [*step.bindings.values(), *(term for atom in atoms(step.rule.body) for term in atom.args)]
                yield from (term.base for term in terms if isinstance(term, Page))
                waiting += set(step.premises) - seen
                seen.update(step.premises)

    def _was_edited_after(self, source: Reading, revert: Revision) -> bool:
        account = self._wiki.account
        if source.revision.id <= revert.id:
            return False
        if not source.revision.is_by_bot(account):
            return True
        later = takewhile(lambda document: document.revision.id > revert.id, self._wiki.history(source.page))
        return not all(document.revision.is_by_bot(account) for document in later)
