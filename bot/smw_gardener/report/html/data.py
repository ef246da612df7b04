"""The lists of the report, as the JSON that its script reads. Numbers stand for texts and proofs: see tables.py."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from smw_gardener.answers.explaining import fact_pattern
from smw_gardener.answers.origins import Origins
from smw_gardener.answers.what_if import Effect
from smw_gardener.explain.outline import Entry, Outliner
from smw_gardener.explain.parts import Node
from smw_gardener.explain.repairs import repairs
from smw_gardener.explain.sentences import said
from smw_gardener.explain.why_not import why_not
from smw_gardener.garden.planning.reasons import words_for
from smw_gardener.garden.planning.violations import MAX_PER_CONSTRAINT
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.result import Edit, InDoubt, Result, Violation, by_main_cause
from smw_gardener.model.doubt import Cause
from smw_gardener.model.errors import Origin, Problem
from smw_gardener.model.rules import VIOLATION, Row
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.model.wording import shortened
from smw_gardener.report.html.tables import Tables
from smw_gardener.report.proof_words import CUT, repair_words
from smw_gardener.wiki.content import Line
from smw_gardener.wiki.protocol import Progress

MAX_LISTED = 30_000
"""How many entries each list has at most. A browser would hardly open a larger file."""
MAX_THOROUGH = 1_000
"""A report with more added facts and violations than this has one proof for each."""
MAX_ENTRIES = 600_000
"""Lines of proofs in all, after which further facts have only their reason."""
_MAX_WORK = 20_000
_MAX_WHY_NOT = 500
_MAX_REPAIRS = 12
_MAX_CONTEXT = 400
_NONE = -1
_CUT = Entry("note", said(CUT))
_NO_ROOM = Entry("note", (), children=[Entry("note", said("Too much for one report. Ask smw-gardener explain."))])


def report_data(closure: Closure, result: Result, effect: Effect | None, progress: Progress) -> dict[str, Any]:
    return _Data(closure, result, effect, progress).as_json()


def _is_small(result: Result) -> bool:
    return sum(len(edit.added) for edit in result.edits[:MAX_LISTED]) + len(result.violations) <= MAX_THOROUGH


class _Data:
    def __init__(self, closure: Closure, result: Result, effect: Effect | None, progress: Progress) -> None:
        self._closure, self._result, self._site = closure, result, closure.site
        self._progress = progress
        self._words, self._origins, self._prover = words_for(closure), Origins(closure), closure.prover()
        self._outliner, self._tables = Outliner(self._words), Tables(self._origins)
        self._text = self._tables.text
        self._is_thorough = _is_small(result)
        self._has_one_proof = False
        self._removals = 0
        self._tried = {*effect.gained, *effect.lost} if effect else set()
        self._raised = set(effect.raised if effect else ())
        self._tried_titles = effect.titles if effect else set()
        self._tried_unwritten = set(effect.unwritten if effect else ())
        self._violations: dict[tuple[str, str], list[tuple[Violation, int]]] = {}

    def as_json(self) -> dict[str, Any]:
        result, text = self._result, self._text
        violations = list(map(self._violation, result.violations[:MAX_LISTED]))
        edits, listed = [], result.edits[:MAX_LISTED]
        for done, edit in enumerate(listed, 1):
            edits.append(self._edit(edit))
            self._progress("Writing the report", done, len(listed))
        unwritten = [
            self._page(u.title)
            | {"fact": text(u.fact), "reason": text(u.reason), "tried": int(u in self._tried_unwritten)}
            for u in result.unwritten[:MAX_LISTED]
        ]
        lists = {"edits": edits, "violations": violations, "unwritten": unwritten}
        doubts = ((item, cause) for cause, items in by_main_cause(result.in_doubt) for item in items)
        lists["doubts"] = [self._doubt(item, cause) for item, cause in islice(doubts, MAX_LISTED)]
        lists["problems"] = list(map(self._problem, result.problems))
        address = self._site.article_url if self._site.url(Page(0, "A")) else ""
        return lists | {"address": address, "hasOneProof": self._has_one_proof} | self._tables.as_json()

    def _page(self, title: str) -> dict[str, int]:
        number = self._site.namespace_number(title.partition(":")[0]) if ":" in title else None
        return {"title": self._text(title), "space": self._text(self._site.namespace_name(number or 0) or "(Main)")}

    def _edit(self, edit: Edit) -> dict[str, Any]:
        diff = (shortened(line, _MAX_CONTEXT) if line.startswith(" ") else line for line in edit.diff.split("\n")[2:])
        return self._page(edit.title) | {
            "summary": self._text(edit.summary), "status": self._text(edit.status), "error": self._text(edit.error),
            "lines": [[*map(self._text, line[:4]), *line[4:]] for line in self._lines(edit)],
            "diff": list(map(self._text, diff)), "tried": int(edit.about in self._tried_titles),
        }  # fmt: skip

    def _lines(self, edit: Edit) -> Iterator[tuple[str, str, str, str, int, int]]:
        """Yields (change, what, rule or constraint, reason, proof, whether the what-if causes it)"""
        for added in edit.added:
            proof = self._proof(added.row)
            yield (
                "added",
                str(added.line),
                added.rule,
                added.reason,
                proof,
                int((edit.about, added.line) in self._tried),
            )
        for line in edit.removed:
            yield (
                "removed",
                str(line),
                "",
                *self._removal(self._site.page(edit.about), line),
                int((edit.about, line) in self._tried),
            )
        warned = dict.fromkeys((notice.constraint, notice.severity) for notice in edit.warned)
        for name, severity in warned:
            found = self._violations.get((edit.about, name), [])[:MAX_PER_CONSTRAINT]
            for violation, proof in found:
                yield severity, violation.message, name, name, proof, int(violation in self._raised)
            if not found:
                yield severity, name, name, "", _NONE, 0
        for name in sorted({notice.constraint for notice in edit.cleared} - {name for name, _ in warned}):
            yield "cleared", name, name, "this warning no longer applies", _NONE, 0

    def _proof(self, row: Row) -> int:
        """Numbers the row's proof. A fact that the pass has saved may have gone by its last round, and has none."""
        if len(self._tables.entries) > MAX_ENTRIES:
            return self._tables.entry(_NO_ROOM)
        if not self._closure.holds(row):
            return _NONE
        is_thorough = self._is_thorough and self._prover.work < _MAX_WORK
        self._has_one_proof |= not is_thorough
        node = self._prover.thorough(row) if is_thorough else self._prover.quick(row)
        entry = self._outliner.of(node)
        more = [_CUT] if node.is_cut else []
        if row.relation == VIOLATION:
            more += self._changes(node)
        return self._tables.entry(Entry(entry.kind, (), children=[*entry.children, *more]) if more else entry)

    def _changes(self, violation: Node) -> list[Entry]:
        found = list(filter(self._origins.can_be_made, repairs(self._prover, violation)))
        changes = [Entry("change", repair_words(one, self._words, self._origins)) for one in found[:_MAX_REPAIRS]]
        if len(found) > _MAX_REPAIRS:
            changes.append(Entry("note", said("and others")))
        return [Entry("changes", said("What one could change to clear it"), children=changes)] if changes else []

    def _removal(self, page: Page, line: Line) -> tuple[str, int]:
        """Gives the reason why the line goes, and its tree."""
        try:
            subject = page._replace(subobject=line.subobject)
            atom = fact_pattern(self._closure.context, subject, str(Line("", line.property, line.value)))
        except BadValue:
            atom = None
        if not atom:
            return "it is no fact that a rule could give now", _NONE
        if row := next(self._closure.matches(atom), None):
            if self._origins.source(row).page:
                return "the page now states it itself", _NONE
            return "it still follows, but needs no such line", self._proof(row)
        self._removals += 1
        if self._removals > _MAX_WHY_NOT:
            return "it no longer follows", self._tables.entry(_NO_ROOM)
        failures = self._outliner.of_why_not(why_not(self._prover.steps, atom))
        return "it no longer follows", self._tables.entry(Entry("absent", (), children=failures)) if failures else _NONE

    def _violation(self, violation: Violation) -> dict[str, Any]:
        proof = self._proof(violation.row)
        self._violations.setdefault((violation.title, violation.constraint), []).append((violation, proof))
        words = {"constraint": violation.constraint, "severity": violation.severity, "message": violation.message}
        numbers = {"proof": proof, "tried": int(violation in self._raised)}
        return self._page(violation.title) | {key: self._text(text) for key, text in words.items()} | numbers

    def _doubt(self, item: InDoubt, cause: Cause) -> dict[str, int]:
        others = ", ".join(dict.fromkeys(other.source for other in item.causes if other.source != cause.source))
        outcome = "stays on the page" if item.is_on_page else "not written"
        words = {
            "fact": item.fact,
            "message": item.message,
            "outcome": f"{outcome}; also in doubt because of {others}" if others else outcome,
            "source": cause.source,
            "page": cause.source if self._closure.page_titled(cause.source) else "",
            "reason": cause.reason,
        }
        return self._page(item.title) | {key: self._text(text) for key, text in words.items()}

    def _problem(self, problem: Problem) -> dict[str, int]:
        title = problem.source if self._closure.page_titled(problem.source) else ""
        place = str(Origin(problem.source, problem.line))
        return {"title": self._text(title), "place": self._text(place), "message": self._text(problem.message)}
