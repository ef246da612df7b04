"""All that follows from a graph under a profile and further rules."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from smw_gardener.engine.engine import Engine
from smw_gardener.engine.limits import Limits
from smw_gardener.model.errors import InputError
from smw_gardener.model.rdf_names import OWL, RDF, RDFS
from smw_gardener.model.rules import FACT, Program, Row, Var, atoms
from smw_gardener.model.site import Site
from smw_gardener.model.values import Iri, Literal, Value
from smw_gardener.rdf.class_names import class_names
from smw_gardener.rdf.datatypes import DATATYPES
from smw_gardener.rdf.equality import EqualityEngine
from smw_gardener.rdf.graph import Graph
from smw_gardener.rdf.terms import GraphTerms, iri_of, is_blank, shortened, written
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.files import read_text
from smw_gardener.syntax.skwrl import builtin_rules, compile_skwrl
from smw_gardener.syntax.skwrl.recognition import notation_of

if TYPE_CHECKING:
    from smw_gardener.explain.prover import Prover

PROFILES = {"owl2rl": ("owl2rl", "equality", "datatypes", "schema"), "rdfs": ("rdfs",), "none": ()}
DATATYPE_ROWS = [Row("owl datatype", (Iri(datatype),)) for datatype in DATATYPES]
_SAME_AS = f"{OWL}sameAs"
_ON_DEMAND = (_SAME_AS, f"{OWL}differentFrom", *DATATYPES)


def split_rules(paths: Iterable[Path]) -> tuple[list[Path], list[Path]]:
    """Sorts paths into sKWRL files and ontologies. Raises InputError."""
    rules: list[Path] = []
    ontologies: list[Path] = []
    for path in paths:
        if (notation := notation_of(path)) in (".yaml", ".yml", ".kwrl"):
            raise InputError(f"{path}: these rules speak of wiki pages. For RDF files, write them in sKWRL (.skwrl).")
        (rules if notation == ".skwrl" else ontologies).append(path)
    return rules, ontologies


class Closure:
    """Reasons on a graph, and holds all that follows. Raises InputError.

    `asked` holds the terms of a conclusion that will be looked for.
    """

    def __init__(
        self, graph: Graph, profile: str = "owl2rl", rule_files: Sequence[Path] = (), asked: Iterable[Value] = (),
        limits: Limits | None = None,
    ) -> None:  # fmt: skip
        self.graph, self._terms = graph, GraphTerms(graph.datatypes)
        context, own = Context.plain(), Program()
        for path in rule_files:
            own.extend(compile_skwrl(read_text(path), str(path), context, terms=self._terms))
        self.program = builtin_rules(PROFILES[profile], context, self._terms)
        self.program.extend(own)
        if PROFILES[profile]:
            self.program.rows += self._demands(own, {term for term in asked if not is_blank(term)})
        self.engine = (EqualityEngine if "equality" in PROFILES[profile] else Engine).in_memory(limits)
        self._load()
        if isinstance(self.engine, EqualityEngine):
            self.engine.close(self.program, own.rules, self._stated_equalities())
        else:
            self.engine.update(self.program)

    def stated(self) -> list[str]:
        """Returns the triples of the files as lines of N-Triples, each once."""
        return list(self.each_stated())

    def each_stated(self) -> Iterator[str]:
        """Gives the same, one by one. Repeats are looked for only if the engine holds fewer triples than the files."""
        store, texts = self.engine.store, self.graph.texts
        ((distinct,),) = store.fetch(f"SELECT count(*) FROM {store.tables.get(FACT, 3).name} WHERE given > 0")
        triples = self.graph.numbered() if distinct == len(self.graph) else dict.fromkeys(self.graph.numbered())
        return (f"{texts[s]} {texts[p]} {texts[o]} .\n" for s, p, o in triples)

    def inferred(self) -> Iterator[str]:
        """Gives the inferred triples as lines of N-Triples. Raises InputError if they are too many.

        Left out are `x owl:sameAs x`, and what RDF cannot say, such as the type of a literal.
        """
        same_as, respelled = f"<{_SAME_AS}>", self._respelled()
        return (
            f"{s} {p} {respelled.get((s, o), o) if respelled else o} .\n"
            for p, s, o in self.engine.dump(FACT, 3, self.text, given=False)
            if s[0] != '"' and p[0] == "<" and (s != o or p != same_as)
        )

    def text(self, value: Value) -> str:
        """Writes a value in N-Triples, as it was first spelled."""
        return self._texts.get(value) or written(value)

    def label(self, value: Value) -> str:
        """Writes a value for people to read. A class expression or a list is spelled out."""
        name = iri_of(self._descriptions.get(value, value)) if is_blank(value) else ""
        return name if re.match(r"\((?!…)", name) else shortened(self.text(value), self.graph.prefixes)

    @cached_property
    def prover(self) -> "Prover":
        from smw_gardener.explain.prover import Prover  # slow to import, and a consistent graph needs no proof

        return Prover(self.engine)

    @cached_property
    def _descriptions(self) -> dict[Value, Value]:
        return class_names(self.graph, Site(), self.graph.prefixes)

    @cached_property
    def _texts(self) -> dict[Value, str]:
        return self._terms.spellings | dict(zip(reversed(self.graph.values), reversed(self.graph.texts), strict=True))

    def _respelled(self) -> dict[tuple[str, str], str]:
        """Finds the literals that a subject's own triples spell differently, so that inferred ones can too."""
        texts, values = self.graph.texts, self.graph.values
        others = {
            i for i, text in enumerate(texts) if text[-1] == ">" and text[0] == '"' and self.text(values[i]) != text
        }
        triples = self.graph.numbered() if others else ()
        return {(texts[s], self.text(values[o])): texts[o] for s, _, o in triples if o in others}

    def _load(self) -> None:
        numbers = self.graph.numbers
        rows = zip(numbers[1::3], numbers[0::3], numbers[2::3], strict=True)
        self.engine.load(FACT, 3, [("graph", rows)], self.graph.values.__getitem__)

    def _stated_equalities(self) -> Iterator[tuple[Value, Value]]:
        same_as, values = self.graph.number(_SAME_AS), self.graph.values
        triples = () if same_as is None else self.graph.numbered()
        return ((values[s], values[o]) for s, p, o in triples if p == same_as)

    def _demands(self, own: Program, asked: set[Value]) -> Iterator[Row]:
        """Yields the rows of the built-in rules' helper relations. Most of them switch on a costly rule."""
        used = {arg for rule in own.rules for atom in atoms((rule.head, *rule.body)) for arg in atom.args}
        read = {arg for rule in own.rules for atom in atoms(rule.body) for arg in atom.args}
        named = asked | read | self._described()
        wanted = [iri for iri in _ON_DEMAND if Iri(iri) in named]
        known = self.graph.datatypes
        yield from (row for row in DATATYPE_ROWS if iri_of(row.values[0]) in known.recognised)
        if known.is_rdf11:
            literals = (value for value in self.graph.values if isinstance(value, Literal))
            yield from (Row("owl ill-typed", (v, Iri(v.datatype))) for v in filter(known.is_ill_typed, literals))
        yield from (Row("owl asked", (term,)) for term in asked)
        yield from (Row("owl wanted", (Iri(iri),)) for iri in wanted)
        if any(iri in DATATYPES for iri in wanted):
            constants = (term for term in used if not isinstance(term, Var))
            yield from (Row("owl literal", (v,)) for v in (*self.graph.values, *constants) if isinstance(v, Literal))

    def _described(self) -> set[Value]:
        """Finds the terms of _ON_DEMAND that triples are about.

        To be a range or a type, or to have one, is not enough.
        """
        graph = self.graph
        terms = {number for iri in _ON_DEMAND if (number := graph.number(iri)) is not None}
        uses = defaultdict(set)
        for s, p, o in graph.numbered() if terms else ():
            if s in terms:
                uses[s].add((p, o))
            if o in terms:
                uses[o].add((p, o))
        kind, scope = graph.number(f"{RDF}type"), graph.number(f"{RDFS}range")
        return {
            graph.values[term]
            for term, pairs in uses.items()
            if pairs - {(scope, term), (kind, term), (kind, graph.number(f"{RDFS}Datatype"))}
        }
