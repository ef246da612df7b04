"""Proofs and failures as trees at a terminal, for a wiki and for RDF files alike."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from rich.console import Console

from smw_gardener.explain.outline import Entry, Outliner
from smw_gardener.explain.parts import Node
from smw_gardener.explain.sentences import plain
from smw_gardener.explain.why_not import WhyNot
from smw_gardener.explain.words import Words
from smw_gardener.model.rules import Row
from smw_gardener.report.proof_words import CUT, rule_words
from smw_gardener.report.terminal import say

Piece: TypeAlias = str | tuple[str, str]
_MAX_DEPTH = 16
_MAX_LINES = 200  # of one tree
_MAX_IN_ALL = 2_000  # lines, after which each tree gets only a few
_FEW_LINES = 8
_MARKS = {
    "absent": ("absent: ", "yellow"), "holds": ("holds: ", "green"), "stops": ("fails: ", "bold red"),
}  # fmt: skip


class ProofTree:
    """A fact whose proof has been printed is not proved again. `source` tells where an asserted fact is stated."""

    def __init__(self, out: Console, words: Words, source: Callable[[Row], str]) -> None:
        self._out, self._outliner, self._source = out, Outliner(words), source
        self._proved: set[Row | None] = set()
        self._room = self._printed = 0

    def show_proofs(self, node: Node) -> None:
        self._make_room()
        if node.is_given and node.proofs:
            say(self._out, "It also follows:")
        self._tree(self._outliner.of(node).children, "", 0)
        self._proved.add(node.row)
        if self._room < 0:
            say(self._out, ("… cut here. --json has more.", "dim"))
        elif node.is_cut:
            say(self._out, (CUT, "dim"))

    def show_why_not(self, found: WhyNot) -> None:
        self._make_room()
        self._tree(self._outliner.of_why_not(found), "", 0)

    def source(self, row: Row) -> Piece:
        return f"  ({self._source(row)})", "green"

    def _make_room(self) -> None:
        self._room = _MAX_LINES if self._printed < _MAX_IN_ALL else _FEW_LINES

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

    def _line(self, entry: Entry, number: int) -> list[Piece]:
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
            return [text, self.source(entry.row)]
        return [_MARKS.get(entry.kind, ""), (text, "dim" if entry.kind == "note" else "")]
