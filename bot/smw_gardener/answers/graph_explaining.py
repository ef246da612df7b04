"""Why a triple follows from RDF files, or why it does not."""

from collections.abc import Sequence
from functools import cached_property
from itertools import islice
from pathlib import Path

from smw_gardener.answers.explaining import Explanation
from smw_gardener.explain.matching import matches
from smw_gardener.explain.why_not import why_not
from smw_gardener.model.errors import Problem
from smw_gardener.model.rules import FACT, Atom, Row, Term, Var
from smw_gardener.model.values import Iri, Value
from smw_gardener.rdf import reading
from smw_gardener.rdf.closure import Closure, split_rules
from smw_gardener.rdf.datatype_map import datatype_map
from smw_gardener.rdf.findings import findings
from smw_gardener.rdf.graph import Graph, address
from smw_gardener.rdf.terms import GraphTerms
from smw_gardener.rdf.wiki_terms import is_logical
from smw_gardener.rdf.words import GraphWords
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.skwrl.question import read_triple

MAX_EXPLAINED = 200
"""Of the triples that match one question, or of the inconsistencies."""
_MAX_WORK = 20_000  # rows that searches may look at, before each further triple gets just one proof


class GraphExplainer:
    """Explains the closure of a graph. A triple is an atom of FACT, in which a variable stands for anything."""

    def __init__(self, closure: Closure) -> None:
        self._closure, self._prover = closure, closure.prover
        self.words = GraphWords(closure.label, closure.program.constraints)
        self.problems: list[Problem] = list(closure.graph.problems)

    def holding(self, row: Row) -> Explanation:
        """Explains a triple or an inconsistency that holds."""
        has_time = self._prover.work < _MAX_WORK
        return Explanation(Atom(*row), self._prover.thorough(row) if has_time else self._prover.quick(row))

    def matching(self, atom: Atom) -> list[Explanation]:
        """Explains the triples that match, the inferred ones first, or else why there is none."""
        if absent := self.absent(atom):
            return [absent]
        rows = list(islice(matches(self._closure.engine, atom), MAX_EXPLAINED + 1))
        rows.sort(key=lambda row: (self.is_stated(row), self.triple(Atom(*row))))
        return self._first(rows, "triples that match")

    def absent(self, atom: Atom) -> Explanation | None:
        """Explains why no triple matches, or returns None if one does."""
        if any(matches(self._closure.engine, atom)):
            return None
        return Explanation(atom, why_not=why_not(self._prover.steps, atom))

    def inconsistencies(self) -> list[Explanation]:
        return self._first([finding.row for finding in findings(self._closure)], "inconsistencies")

    def triple(self, atom: Atom) -> str:
        """Spells a triple with prefixes."""
        return " ".join(self.term(atom.args[position]) for position in (1, 0, 2))

    def term(self, term: Term) -> str:
        return "[]" if isinstance(term, Var) else self._closure.label(term)

    def is_stated(self, row: Row) -> bool:
        return self._prover.steps.recorded(row) is None

    def file(self, row: Row) -> str:
        """Names the first file that states an asserted triple."""
        graph = self._closure.graph
        return graph.source(self._files[row] if len(graph.sources) > 1 else 0)

    def _first(self, rows: Sequence[Row], what: str) -> list[Explanation]:
        if len(rows) > MAX_EXPLAINED:
            message = f'Only {MAX_EXPLAINED} of the {what} are explained. "smw-gardener reason" gives them all.'
            self.problems.append(Problem(self._closure.graph.sources[0][0], message))
        return [self.holding(row) for row in rows[:MAX_EXPLAINED]]

    @cached_property
    def _files(self) -> dict[Row, int]:
        """The position in the graph at which each triple is first stated."""
        positions: dict[Row, int] = {}
        for position, (s, p, o) in enumerate(self._closure.graph):
            positions.setdefault(Row(FACT, (p, s, o)), position)
        return positions


def is_named_as_rdf(name: str) -> bool:
    return name.lower().removesuffix(".gz").removesuffix(".bz2").endswith(reading.SUFFIXES)


def explain_file(
    path: Path, question: str | None, profile: str, rules: Sequence[Path], datatypes: str | None = None
) -> tuple[GraphExplainer, list[Explanation]]:
    """Explains the triples that match the question or, without one, the inconsistencies. Raises InputError."""
    rule_files, ontologies = split_rules(rules)
    graph = Graph([path, *ontologies], datatypes=datatype_map(profile, datatypes))
    if question is None:
        explainer = GraphExplainer(Closure(graph, profile, rule_files))
        return explainer, explainer.inconsistencies()
    if namespace := reading.default_namespace(path):
        graph.prefixes[""] = namespace
    written = read_triple(question, Context.plain(), GraphTerms(graph.datatypes), graph.prefixes, address(path))
    atom = Atom(FACT, tuple(map(_with_blank_node, written.args)))
    asked: list[Value] = [term for term in atom.args if not isinstance(term, Var)]
    explainer = GraphExplainer(Closure(graph, profile, rule_files, asked))
    found = explainer.matching(atom)
    if not found[0].node:
        for term in asked:
            if isinstance(term, Iri) and term not in graph.values and not is_logical(term.iri):
                explainer.problems.append(Problem(str(path), f"It never names {explainer.term(term)}."))
    return explainer, found


def _with_blank_node(term: Term) -> Term:
    """In a question, `_:b7` is the blank node that proofs and the output of `reason` call so."""
    return Iri(term.name) if isinstance(term, Var) and term.name.startswith("_:") else term
