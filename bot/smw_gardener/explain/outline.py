"""Proofs and failures as a tree of sentences, for whatever shows them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from smw_gardener.explain.parts import Absent, Check, Node, Part, Proof, Remark, Unmet
from smw_gardener.explain.sentences import Sentence, said
from smw_gardener.explain.why_not import Failure, WhyNot
from smw_gardener.explain.words import Words
from smw_gardener.model.rules import Row, Rule

Kind: TypeAlias = Literal[
    "asserted", "inferred", "absent", "check", "proof", "failure", "holds", "stops", "note", "changes", "change"
]
_MAX_UNRELATED = 12


@dataclass(eq=False, slots=True)
class Entry:
    """The children of an `inferred` entry are its proofs, and those of a `proof` are what it needs."""

    kind: Kind
    says: Sentence
    row: Row | None = None
    rule: Rule | None = None
    children: list["Entry"] = field(default_factory=list)


class Outliner:
    """Entries are shared as their nodes are."""

    def __init__(self, words: Words) -> None:
        self._words = words
        self._entries: dict[Node | Row, Entry] = {}
        self._pending: list[tuple[Node, Entry]] = []

    def of(self, root: Node) -> Entry:
        result = self._entry(root)
        while self._pending:
            node, entry = self._pending.pop()
            entry.children = [self._proof(proof) for proof in node.proofs]
        return result

    def of_why_not(self, found: WhyNot) -> list[Entry]:
        entries = [self._failure(failure) for failure in found.failures]
        if names := [rule.name for rule in found.unrelated]:
            listed = ", ".join(names[:_MAX_UNRELATED])
            if len(names) > _MAX_UNRELATED:
                listed += f" and {len(names) - _MAX_UNRELATED} more"
            entries.append(Entry("note", said(f"General rules that do not apply here: {listed}")))
        return entries

    def _entry(self, node: Node) -> Entry:
        key = node if node.proofs else node.row
        if key not in self._entries:
            self._entries[key] = Entry(
                "asserted" if node.is_given else "inferred", self._words.part(node.row), node.row
            )
            self._pending.append((node, self._entries[key]))
        return self._entries[key]

    def _proof(self, proof: Proof) -> Entry:
        parts = (self._entry(part) if isinstance(part, Node) else self._remark(part) for part in proof.parts)
        children = [entry for entry in parts if entry.says]
        return Entry("proof", self._words.reason(proof.step), rule=proof.step.rule, children=children)

    def _remark(self, remark: Remark) -> Entry:
        is_absence = isinstance(remark, Absent | Unmet) or (isinstance(remark, Check) and not remark.holds)
        return Entry("absent" if is_absence else "check", self._words.part(remark))

    def _failure(self, failure: Failure) -> Entry:
        unmet = failure.unmet
        stops = list(self._stops(failure)) or [Entry("stops", said("a further condition of the rule is not met"))]
        met = [Entry("holds", says) for says in map(self._words.part, unmet.met) if says]
        notes = [Entry("note", said(others)) for others in [self._words.others(unmet)] if others]
        return Entry("failure", (), rule=failure.rule, children=[*met, *stops, *notes])

    def _stops(self, failure: Failure) -> Iterator[Entry]:
        for stop in failure.unmet.stops:
            if says := self._words.part(stop):
                deeper = failure.deeper.get(stop) if isinstance(stop, Absent) else None
                says = says if _is_lack(stop) else said(says, ", which the rule excludes")
                yield Entry("stops", says, children=self.of_why_not(deeper) if deeper else [])


def _is_lack(stop: Part) -> bool:
    return not isinstance(stop, Row)
