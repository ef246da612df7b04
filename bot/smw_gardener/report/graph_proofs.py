"""Explanations of triples in RDF files, for the terminal and as JSON."""

from collections.abc import Sequence
from typing import Any

from rich.console import Console

from smw_gardener.answers.explaining import Explanation
from smw_gardener.answers.graph_explaining import GraphExplainer
from smw_gardener.explain.parts import reachable
from smw_gardener.explain.sentences import plain
from smw_gardener.explain.why_not import WhyNot
from smw_gardener.model.rules import VIOLATION, Atom, Row
from smw_gardener.report.node_json import NodeJson
from smw_gardener.report.proof_tree import ProofTree
from smw_gardener.report.proof_words import headline
from smw_gardener.report.terminal import say


def show_explanations(out: Console, explainer: GraphExplainer, explanations: Sequence[Explanation]) -> None:
    words = explainer.words
    tree = ProofTree(out, words, lambda row: f"stated in {explainer.file(row)}")
    for explanation in explanations:
        says, node = (plain(headline(explanation, words)), "bold"), explanation.node
        if not node:
            say(out, says)
            found = explanation.why_not or WhyNot()
            if not found.failures:
                say(out, "No file states it, and no rule that applies here could give it.")
            tree.show_why_not(WhyNot(found.failures))
        elif node.row.relation == VIOLATION:
            say(out, ("Inconsistent: ", "bold red"), says, (f" [{words.constraint(node.row).name}]", "dim"))
        else:
            say(out, says, tree.source(node.row) if node.is_given else ("  (inferred)", "dim"))
        if node:
            tree.show_proofs(node)
        say(out)


class GraphProofJson(NodeJson):
    """Writes one document. A node's `fact` is its triple, and its `title` the subject."""

    def __init__(self, explainer: GraphExplainer) -> None:
        super().__init__(explainer.words)
        self._explainer = explainer

    def explanation(self, explanation: Explanation) -> dict[str, Any]:
        if not (node := explanation.node):
            found = self._bare(explanation.atom, "absent") | {"text": plain(headline(explanation, self._words))}
            return found | self._why_not(explanation.why_not or WhyNot())
        stated = [self._about(Atom(*n.row)) | self._stated(n.row) for n in reachable([node]) if n.is_given]
        return self._node(node, 0) | {"is_complete": not node.is_cut, "rests_on": stated}

    def _about(self, atom: Atom) -> dict[str, Any]:
        if atom.relation == VIOLATION:
            name = self._words.constraint(atom).name
            return {"title": self._explainer.term(atom.args[0]), "fact": name, "constraint": name, "severity": "error"}
        return {"title": self._explainer.term(atom.args[1]), "fact": self._explainer.triple(atom)}

    def _stated(self, row: Row) -> dict[str, Any]:
        return {"file": self._explainer.file(row)}
