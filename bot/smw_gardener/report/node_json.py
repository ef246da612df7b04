"""The nodes of a proof as JSON, for a wiki and for RDF files alike."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any

from smw_gardener.answers.explaining import Explanation
from smw_gardener.explain.parts import Absent, Node, Part, Proof, Unmet
from smw_gardener.explain.sentences import plain
from smw_gardener.explain.why_not import Failure, WhyNot
from smw_gardener.explain.words import Words
from smw_gardener.model.rules import FACT, STATED, Atom, Row, Rule
from smw_gardener.report.proof_words import rule_words

MAX_DEPTH = 150  # a level is four of JSON's, and Python's reader stops near 1,000
MAX_REPEATED = 5_000
"""Once a document has this many nodes, a fact that it has proved is not proved again."""


class NodeJson(ABC):
    """Writes one document. A subclass says how facts are named, and where they are stated."""

    def __init__(self, words: Words) -> None:
        self._words = words
        self._proved: set[Row] = set()
        self._count = 0

    def fact(self, explanations: Sequence[Explanation]) -> dict[str, Any]:
        """`P::+` and the name of a constraint can match several. The others stand under `more`."""
        first, *more = map(self.explanation, explanations)
        return first | {"more": more}

    @abstractmethod
    def explanation(self, explanation: Explanation) -> dict[str, Any]:
        """Writes the top node of one explanation."""

    @abstractmethod
    def _about(self, atom: Atom) -> dict[str, Any]:
        """Gives the keys that name a fact or a violation."""

    @abstractmethod
    def _stated(self, row: Row) -> dict[str, Any]:
        """Gives the keys that tell where an asserted fact is stated."""

    def _node(self, node: Node, depth: int) -> dict[str, Any]:
        self._count += 1
        found = self._bare(Atom(*node.row), "asserted" if node.is_given else "inferred")
        found["text"] = plain(self._words.part(node.row))
        if node.is_given:
            found |= self._stated(node.row)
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

    def _rule(self, rule: Rule) -> dict[str, Any]:
        return {"rule": rule.name, "source": rule_words(rule)[1]}

    def _bare(self, atom: Atom, status: str) -> dict[str, Any]:
        return self._about(atom) | {"status": status, "proofs": []}
