"""Explanations as JSON. The shape of a node is a contract: keys may be added, and none may go."""

from collections.abc import Iterator, Sequence
from typing import Any

from smw_gardener.answers.explaining import Doubt, Explainer, Explanation
from smw_gardener.explain.parts import Absent, Node, Part, Proof, Unmet, reachable
from smw_gardener.explain.repairs import Repair
from smw_gardener.explain.sentences import plain
from smw_gardener.explain.why_not import Failure, WhyNot
from smw_gardener.model.literals import show
from smw_gardener.model.rules import FACT, STATED, VIOLATION, Atom, Row, Rule, Term, Var
from smw_gardener.model.values import Page
from smw_gardener.report.proof_words import doubt_steps, headline, repair_words, rule_words

MAX_DEPTH = 150  # a level is four of JSON's, and Python's reader stops near 1,000
MAX_REPEATED = 5_000
"""Once a document has this many nodes, a fact that it has proved is not proved again."""
_MAX_LISTED = 20_000  # asserted facts under `rests_on`, after which further facts have no such list


class ProofJson:
    """Writes one document."""

    def __init__(self, explainer: Explainer) -> None:
        self._words, self._origins, self._site = explainer.words, explainer.origins, explainer.site
        self._proved: set[Row] = set()
        self._count = self._listed = 0

    def page(self, subject: Page, explanations: Sequence[Explanation]) -> dict[str, Any]:
        nodes = [(e.atom.relation, self.explanation(e)) for e in explanations if not e.doubt]
        roots = [explanation.node for explanation in explanations if explanation.node]
        return self._place(subject) | {
            "origin": [self._place(page) for page in self._origins.pages(roots)],
            "facts": [node for relation, node in nodes if relation == FACT],
            "violations": [node for relation, node in nodes if relation == VIOLATION],
            "in_doubt": [self.explanation(e) for e in explanations if e.doubt],
        }

    def fact(self, explanations: Sequence[Explanation]) -> dict[str, Any]:
        """`P::+` and the name of a constraint can match several. The others stand under `more`."""
        first, *more = map(self.explanation, explanations)
        return first | {"more": more}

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

    def _node(self, node: Node, depth: int) -> dict[str, Any]:
        self._count += 1
        found = self._bare(Atom(*node.row), "asserted" if node.is_given else "inferred")
        found["text"] = plain(self._words.part(node.row))
        if node.is_given:
            source = self._origins.source(node.row)
            found["page"] = source.page and self._site.title(source.page)
            found["redirects"] = list(map(self._site.title, source.redirects))
        if not node.is_given and (depth >= MAX_DEPTH or not node.proofs):
            return found | {"cut": "deep"}
        if node.proofs and depth and self._count > MAX_REPEATED and node.row in self._proved:
            return found | {"cut": "repeated"}
        self._proved.add(node.row)
        return found | {"proofs": [self._proof(proof, depth) for proof in node.proofs]}

    def _proof(self, proof: Proof, depth: int) -> dict[str, Any]:
        premises, conditions = [], []
        for part in proof.parts:
            if isinstance(part, Node):
                premises.append(self._node(part, depth + 1))
            elif absent := list(self._absences(part)):
                premises += absent
            elif text := plain(self._words.part(part)):
                conditions.append(text)
        reason = plain(self._words.reason(proof.step)) or None
        return self._rule(proof.step.rule) | {"reason": reason, "premises": premises, "conditions": conditions}

    def _absences(self, part: Part) -> Iterator[dict[str, Any]]:
        """Each has the words of the whole part."""
        pending, text = [part], plain(self._words.part(part))
        for one in pending:
            if isinstance(one, Unmet):
                pending += one.stops
            elif isinstance(one, Absent) and one.atom.relation in (FACT, STATED):
                yield self._bare(one.atom, "absent") | {"text": text}

    def _why_not(self, found: WhyNot) -> dict[str, Any]:
        return {"why_not": list(map(self._failure, found.failures)), "unrelated": [r.name for r in found.unrelated]}

    def _failure(self, failure: Failure) -> dict[str, Any]:
        def texts(parts: Sequence[Part]) -> list[str]:
            return [text for part in parts if (text := plain(self._words.part(part)))]

        unmet, missing = failure.unmet, []
        for stop in unmet.stops:
            deeper = failure.deeper.get(stop) if isinstance(stop, Absent) else None
            missing += [node | (self._why_not(deeper) if deeper else {}) for node in self._absences(stop)]
        words = {"holds": texts(unmet.met), "fails": texts(unmet.stops), "other_matches": unmet.others}
        return self._rule(failure.rule) | words | {"missing": missing, "is_complete": not unmet.is_cut}

    def _repair(self, repair: Repair) -> dict[str, Any]:
        changes = [{"action": change.action} | self._about(change.atom) for change in repair.changes]
        text = plain(repair_words(repair, self._words, self._origins))
        return {"changes": changes, "is_tried": repair.is_tried, "text": text}

    def _rule(self, rule: Rule) -> dict[str, Any]:
        return {"rule": rule.name, "source": rule_words(rule)[1]}

    def _bare(self, atom: Atom, status: str) -> dict[str, Any]:
        return self._about(atom) | {"status": status, "proofs": []}

    def _about(self, atom: Atom) -> dict[str, Any]:
        if atom.relation == VIOLATION:
            constraint = self._words.constraint(atom)
            named = {"fact": constraint.name, "constraint": constraint.name, "severity": constraint.severity}
            return self._place(atom.args[0]) | named
        return self._place(atom.args[1]) | {"fact": self._origins.typed(atom)}

    def _place(self, subject: Term) -> dict[str, Any]:
        if isinstance(subject, Page):
            return {"title": self._site.title(subject), "url": self._site.url(subject) or None}
        return {"title": "+" if isinstance(subject, Var) else show(self._site, subject), "url": None}
