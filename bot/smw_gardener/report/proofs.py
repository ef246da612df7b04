"""Explanations at a terminal."""

from collections.abc import Sequence

from rich.console import Console

from smw_gardener.answers.explaining import Doubt, Explainer, Explanation
from smw_gardener.explain.sentences import plain
from smw_gardener.model.rules import VIOLATION, Row
from smw_gardener.model.values import Page
from smw_gardener.model.wording import counted
from smw_gardener.report.proof_tree import Piece, ProofTree
from smw_gardener.report.proof_words import doubt_steps, headline, repair_words, rule_words, source_words
from smw_gardener.report.terminal import first_of, say

_MAX_DEPTH = 16
_MAX_LISTED = 30


class ProofPrinter:
    """A fact whose proof has been printed is not proved again."""

    def __init__(self, out: Console, explainer: Explainer) -> None:
        self._out, self._explainer, self._site = out, explainer, explainer.site
        self._tree = ProofTree(out, explainer.words, self._source)

    def show(self, subject: Page | None, explanations: Sequence[Explanation]) -> None:
        if subject and not explanations:
            say(self._out, f"Nothing is inferred about {self._site.title(subject)}, and it has no warnings.")
            return
        for explanation in explanations:
            self._one(explanation)
        nodes = [explanation.node for explanation in explanations if explanation.node]
        pages = self._explainer.origins.pages(nodes)
        self._list(f"Rests on {counted(len(pages), 'page')}", [self._linked(page) for page in pages])

    def _one(self, explanation: Explanation) -> None:
        out = self._out
        say(out, *self._heading(explanation))
        if explanation.doubt:
            self._doubt(explanation.doubt, is_written=explanation.is_written)
            return
        if explanation.node:
            self._tree.show_proofs(explanation.node)
        elif explanation.why_not:
            if values := [plain(self._explainer.words.name(row.values[2])) for row in explanation.instead]:
                say(out, f"It has: {first_of(values, _MAX_LISTED)}")
            if not explanation.why_not.failures and explanation.atom.relation != VIOLATION:
                say(out, "No page states it, and no rule that applies here could give it.")
            self._tree.show_why_not(explanation.why_not)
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

    def _heading(self, explanation: Explanation) -> list[Piece]:
        words, node = self._explainer.words, explanation.node
        says: Piece = (plain(headline(explanation, words)), "bold")
        if explanation.doubt:
            return [says, ("  (in doubt)", "yellow")]
        if not node:
            return [says]
        if node.row.relation == VIOLATION:
            constraint = words.constraint(node.row)
            return [(f"{constraint.severity.capitalize()}: ", "bold yellow"), says, (f" [{constraint.name}]", "dim")]
        return [says, self._tree.source(node.row) if node.is_given else ("  (inferred)", "dim")]

    def _source(self, row: Row) -> str:
        return plain(source_words(self._explainer.origins.source(row), self._site))

    def _linked(self, page: Page) -> list[Piece]:
        url = self._site.url(page)
        return [self._site.title(page), (f"  {url}" if url else "", "blue")]

    def _list(self, heading: str, items: Sequence[Sequence[Piece]]) -> None:
        if items:
            say(self._out, (heading, "bold"))
            for item in items[:_MAX_LISTED]:
                say(self._out, "  ", *item)
            if len(items) > _MAX_LISTED:
                say(self._out, (f"  … and {len(items) - _MAX_LISTED:,} more; --json lists them all.", "dim"))
            say(self._out)
