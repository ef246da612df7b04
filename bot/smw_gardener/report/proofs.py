"""Explanations at a terminal."""

from collections.abc import Sequence
from typing import TypeAlias

from rich.console import Console

from smw_gardener.answers.explaining import Doubt, Explainer, Explanation
from smw_gardener.explain.outline import Entry, Outliner
from smw_gardener.explain.parts import Node
from smw_gardener.explain.sentences import plain
from smw_gardener.model.rules import VIOLATION, Row
from smw_gardener.model.values import Page
from smw_gardener.model.wording import counted
from smw_gardener.report.proof_words import CUT, doubt_steps, headline, repair_words, rule_words, source_words
from smw_gardener.report.terminal import first_of, say

_Piece: TypeAlias = str | tuple[str, str]
_MAX_DEPTH = 16
_MAX_LINES = 200  # of one tree
_MAX_IN_ALL = 2_000  # lines, after which each tree gets only a few
_FEW_LINES = 8
_MAX_LISTED = 30
_MARKS = {
    "absent": ("absent: ", "yellow"), "holds": ("holds: ", "green"), "stops": ("fails: ", "bold red"),
}  # fmt: skip


class ProofPrinter:
    """A fact whose proof has been printed is not proved again."""

    def __init__(self, out: Console, explainer: Explainer) -> None:
        self._out, self._explainer, self._site = out, explainer, explainer.site
        self._outliner = Outliner(explainer.words)
        self._proved: set[Row | None] = set()
        self._room = self._printed = 0

    def show(self, subject: Page, explanations: Sequence[Explanation]) -> None:
        if not explanations:
            say(self._out, f"Nothing is inferred about {self._site.title(subject)}, and it has no warnings.")
            return
        for explanation in explanations:
            self._one(explanation)
        nodes = [explanation.node for explanation in explanations if explanation.node]
        pages = self._explainer.origins.pages(nodes)
        self._list(f"Rests on {counted(len(pages), 'page')}", [self._linked(page) for page in pages])

    def _one(self, explanation: Explanation) -> None:
        out, self._room = self._out, _MAX_LINES if self._printed < _MAX_IN_ALL else _FEW_LINES
        say(out, *self._heading(explanation))
        if explanation.doubt:
            self._doubt(explanation.doubt, is_written=explanation.is_written)
            return
        if explanation.node:
            self._proofs(explanation.node)
        elif explanation.why_not:
            if values := [plain(self._explainer.words.name(row.values[2])) for row in explanation.instead]:
                say(out, f"It has: {first_of(values, _MAX_LISTED)}")
            if not explanation.why_not.failures and explanation.atom.relation != VIOLATION:
                say(out, "No page states it, and no rule that applies here could give it.")
            self._tree(self._outliner.of_why_not(explanation.why_not), "", 0)
        if explanation.unwritten or explanation.is_written:
            written = (
                f"Not written: {explanation.unwritten}." if explanation.unwritten else "It is written on the page."
            )
            say(out, (written, "italic"))
        say(out)
        words, origins = self._explainer.words, self._explainer.origins
        repairs = [[plain(repair_words(repair, words, origins))] for repair in explanation.repairs]
        self._list("To clear it, one could", repairs)

    def _doubt(self, doubt: Doubt, *, is_written: bool) -> None:
        say(self._out, "It is in doubt, because")
        steps = doubt_steps(doubt, self._explainer.words)
        for rule, sentence in steps[:_MAX_DEPTH]:
            name, place = rule_words(rule)
            say(self._out, f"  {name} {plain(sentence)}", (f"  [{place}]", "dim"))
        if len(steps) > _MAX_DEPTH:
            say(self._out, (f"  … and {counted(len(steps) - _MAX_DEPTH, 'more step')}", "dim"))
        for cause in doubt.causes:
            say(self._out, "  ", (cause.source, "yellow"), f": {cause.reason}")
        outcome = "It is written on the page, and stays there." if is_written else "It is not written."
        say(self._out, (outcome, "italic"))
        say(self._out)

    def _heading(self, explanation: Explanation) -> list[_Piece]:
        words, node = self._explainer.words, explanation.node
        says: _Piece = (plain(headline(explanation, words)), "bold")
        if explanation.doubt:
            return [says, ("  (in doubt)", "yellow")]
        if not node:
            return [says]
        if node.row.relation == VIOLATION:
            constraint = words.constraint(node.row)
            return [(f"{constraint.severity.capitalize()}: ", "bold yellow"), says, (f" [{constraint.name}]", "dim")]
        return [says, self._source(node.row) if node.is_given else ("  (inferred)", "dim")]

    def _proofs(self, node: Node) -> None:
        if node.is_given and node.proofs:
            say(self._out, "It also follows:")
        self._tree(self._outliner.of(node).children, "", 0)
        self._proved.add(node.row)
        if self._room < 0:
            say(self._out, ("… cut here. --json has more.", "dim"))
        elif node.is_cut:
            say(self._out, (CUT, "dim"))

    def _tree(self, entries: Sequence[Entry], indent: str, depth: int) -> None:
        for number, entry in enumerate(entries):
            self._room -= 1
            if self._room < 0:
                return
            is_last = number == len(entries) - 1
            branch, below = ("", "") if not depth else ("└─ ", "   ") if is_last else ("├─ ", "│  ")
            pieces, children = self._line(entry, number), entry.children
            if entry.kind == "inferred" and (entry.row in self._proved or depth >= _MAX_DEPTH or not children):
                note = "see above" if entry.row in self._proved else "cut here; explain this fact to go on"
                pieces, children = [*pieces, (f"  (inferred: {note})", "dim")], []
            elif entry.kind == "inferred":
                self._proved.add(entry.row)
                if len(children) == 1:
                    pieces, children = [*pieces, ", ", *self._line(children[0], 0)], children[0].children
            self._printed += 1
            say(self._out, (indent + branch, "dim"), *pieces)
            self._tree(children, indent + below, depth + 1)

    def _line(self, entry: Entry, number: int) -> list[_Piece]:
        text = plain(entry.says)
        if entry.rule:
            name, place = rule_words(entry.rule)
            if entry.kind == "failure":
                return [f"not by {name}", (f"  [{place}]", "dim")]
            start = "or " if number else ""
            if text:
                return [f"{start}because {text}", (f"  [{name}, {place}]", "dim")]
            return [f"{start}by {name}", (f"  [{place}]", "dim")]
        if entry.kind == "asserted" and entry.row:
            return [text, self._source(entry.row)]
        return [_MARKS.get(entry.kind, ""), (text, "dim" if entry.kind == "note" else "")]

    def _source(self, row: Row) -> _Piece:
        return f"  ({plain(source_words(self._explainer.origins.source(row), self._site))})", "green"

    def _linked(self, page: Page) -> list[_Piece]:
        url = self._site.url(page)
        return [self._site.title(page), (f"  {url}" if url else "", "blue")]

    def _list(self, heading: str, items: Sequence[Sequence[_Piece]]) -> None:
        if items:
            say(self._out, (heading, "bold"))
            for item in items[:_MAX_LISTED]:
                say(self._out, "  ", *item)
            if len(items) > _MAX_LISTED:
                say(self._out, (f"  … and {len(items) - _MAX_LISTED:,} more; --json lists them all.", "dim"))
            say(self._out)
