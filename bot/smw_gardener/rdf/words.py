"""The parts of a proof on a graph in plain sentences."""

from smw_gardener.explain.parts import Absent, Part
from smw_gardener.explain.sentences import Sentence, said
from smw_gardener.explain.words import Words
from smw_gardener.model.rdf_names import OWL, RDF, RDFS
from smw_gardener.model.rules import FACT, Atom, Term, Var
from smw_gardener.rdf.terms import iri_of

_VERBS = {
    f"{RDF}type": ("is a", "is not known to be a"),
    f"{RDFS}subClassOf": ("is a kind of", "is not known to be a kind of"),
    f"{RDFS}subPropertyOf": ("is a subproperty of", "is not known to be a subproperty of"),
    f"{RDFS}domain": ("has the domain", "is not known to have the domain"),
    f"{RDFS}range": ("has the range", "is not known to have the range"),
    f"{OWL}sameAs": ("is the same as", "is not known to be the same as"),
}
"""How a triple with a common property reads if it holds, and if it does not follow."""


class GraphWords(Words):
    """Speaks of resources and classes, where `Words` speaks of pages and categories."""

    def _fact(self, predicate: Term, subject: Term, value: Term) -> Sentence:
        return self._triple(Atom(FACT, (predicate, subject, value)), holds=True)

    def part(self, part: Part) -> Sentence:
        if isinstance(part, Absent) and part.atom.relation == FACT:
            return self._triple(part.atom, holds=False)
        return super().part(part)

    def _triple(self, atom: Atom, *, holds: bool) -> Sentence:
        predicate, subject, value = atom.args
        verbs = None if isinstance(predicate, Var) else _VERBS.get(iri_of(predicate))
        if verbs and not isinstance(subject, Var) and not isinstance(value, Var):
            return said(self.name(subject), f" {verbs[0] if holds else verbs[1]} ", self.name(value))
        triple = said(self.name(subject, "…"), " ", self.name(predicate, "…"), " ", self.name(value, "…"))
        return triple if holds else said("there is no triple ", triple)
