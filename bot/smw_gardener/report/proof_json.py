"""Explanations as JSON. The shape of a node is a contract: keys may be added, and none may go."""

from collections.abc import Sequence
from typing import Any

from smw_gardener.answers.explaining import Doubt, Explainer, Explanation
from smw_gardener.explain.parts import reachable
from smw_gardener.explain.repairs import Repair
from smw_gardener.explain.sentences import plain
from smw_gardener.explain.why_not import WhyNot
from smw_gardener.model.literals import show
from smw_gardener.model.rules import FACT, VIOLATION, Atom, Row, Term, Var
from smw_gardener.model.values import Page
from smw_gardener.report.node_json import MAX_DEPTH, MAX_REPEATED, NodeJson
from smw_gardener.report.proof_words import doubt_steps, headline, repair_words

__all__ = ["MAX_DEPTH", "MAX_REPEATED", "ProofJson"]

_MAX_LISTED = 20_000  # asserted facts under `rests_on`, after which further facts have no such list


class ProofJson(NodeJson):
    """Writes one document."""

    def __init__(self, explainer: Explainer) -> None:
        super().__init__(explainer.words)
        self._origins, self._site = explainer.origins, explainer.site
        self._listed = 0

    def page(self, subject: Page, explanations: Sequence[Explanation]) -> dict[str, Any]:
        nodes = [(e.atom.relation, self.explanation(e)) for e in explanations if not e.doubt]
        roots = [explanation.node for explanation in explanations if explanation.node]
        return self._place(subject) | {
            "origin": [self._place(page) for page in self._origins.pages(roots)],
            "facts": [node for relation, node in nodes if relation == FACT],
            "violations": [node for relation, node in nodes if relation == VIOLATION],
            "in_doubt": [self.explanation(e) for e in explanations if e.doubt],
        }

    def explanation(self, explanation: Explanation) -> dict[str, Any]:
        if explanation.doubt:
            found = self._bare(explanation.atom, "in_doubt") | {"text": plain(headline(explanation, self._words))}
            return found | self._doubt(explanation.doubt) | {"written": explanation.is_written}
        if not (node := explanation.node):
            found = self._bare(explanation.atom, "absent") | {"text": plain(headline(explanation, self._words))}
            instead = [self._origins.typed(Atom(*row)) for row in explanation.instead]
            return found | self._why_not(explanation.why_not or WhyNot()) | {"instead": instead}
        found = self._node(node, 0) | {"is_complete": not node.is_cut}
        if self._listed < _MAX_LISTED:
            given = [Atom(*n.row) for n in reachable([node]) if n.is_given and n.row.relation == FACT]
            found["origin"] = [self._place(page) for page in self._origins.pages([node])]
            found["rests_on"] = list(map(self._about, given))
            self._listed += len(given)
        if node.row.relation == VIOLATION:
            return found | {"repairs": list(map(self._repair, explanation.repairs))}
        return found | {"written": explanation.is_written, "unwritten": explanation.unwritten or None}

    def _doubt(self, doubt: Doubt) -> dict[str, Any]:
        steps = [self._rule(rule) | {"text": plain(sentence)} for rule, sentence in doubt_steps(doubt, self._words)]
        return {"because": steps, "causes": [cause._asdict() for cause in doubt.causes]}

    def _repair(self, repair: Repair) -> dict[str, Any]:
        changes = [{"action": change.action} | self._about(change.atom) for change in repair.changes]
        text = plain(repair_words(repair, self._words, self._origins))
        return {"changes": changes, "is_tried": repair.is_tried, "text": text}

    def _about(self, atom: Atom) -> dict[str, Any]:
        if atom.relation == VIOLATION:
            constraint = self._words.constraint(atom)
            named = {"fact": constraint.name, "constraint": constraint.name, "severity": constraint.severity}
            return self._place(atom.args[0]) | named
        return self._place(atom.args[1]) | {"fact": self._origins.typed(atom)}

    def _stated(self, row: Row) -> dict[str, Any]:
        source = self._origins.source(row)
        page = source.page and self._site.title(source.page)
        return {"page": page, "redirects": list(map(self._site.title, source.redirects))}

    def _place(self, subject: Term) -> dict[str, Any]:
        if isinstance(subject, Page):
            return {"title": self._site.title(subject), "url": self._site.url(subject) or None}
        return {"title": "+" if isinstance(subject, Var) else show(self._site, subject), "url": None}
