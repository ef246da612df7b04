"""Ontologies and sKWRL files as rules for a wiki."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import cast
from urllib.parse import quote

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.reasoning.rdf_names import term_mapping
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.state.database import State
from smw_gardener.model.errors import Origin, Problem
from smw_gardener.model.messages.phrases import phrase
from smw_gardener.model.rules import FACT, Atom, Program, Row, Rule, Var, atoms
from smw_gardener.model.values import Iri, Value
from smw_gardener.rdf import reading
from smw_gardener.rdf.axioms import Axioms
from smw_gardener.rdf.closure import DATATYPE_ROWS
from smw_gardener.rdf.graph import Graph
from smw_gardener.rdf.wiki_terms import WikiTerms, is_logical
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.files import read_text
from smw_gardener.syntax.skwrl import builtin_rules, compile_skwrl
from smw_gardener.syntax.skwrl.recognition import notation_of
from smw_gardener.wiki.protocol import Wiki

SUFFIXES = (".skwrl", *reading.SUFFIXES)
_EQUALITIES = {"prp-fp", "prp-ifp", "prp-key", "cls-maxc2", "cls-maxqc3", "cls-maxqc4", "same-as"}


def wiki_terms(snapshot: Snapshot, settings: Settings, wiki: Wiki, state: State) -> WikiTerms:
    """Maps RDF terms to the wiki's pages. Nothing is read or asked until a term is used."""
    return WikiTerms(lambda: term_mapping(snapshot, settings, wiki, state, _ontology(settings.rules).prefixes))


def compile_rdf_rules(paths: list[Path], context: Context) -> Program:
    """Compiles ontologies and sKWRL files. The ontologies count as one graph, and bring the OWL 2 RL rules."""
    graph = _ontology(paths)
    terms = cast("WikiTerms", context.rdf)
    program, own = Program(problems=list(terms.mapping.problems)), Program()
    if graph.sources:
        program.extend(_axioms(Axioms(graph, terms)))
        program.extend(builtin_rules(["owl2rl"], context, terms))
        program.rows += DATATYPE_ROWS
    for path in paths:
        if notation_of(path) == ".skwrl":
            own.extend(compile_skwrl(read_text(path), str(path), context))
    program.extend(builtin_rules(["wiki"], context, terms))
    program.constraints = [replace(c, severity="warning") if c.name in _EQUALITIES else c for c in program.constraints]
    program.extend(own)
    program.problems += _unmapped_terms(own, set(graph.values))
    return program


def _ontology(paths: Sequence[Path]) -> Graph:
    files = [path for path in paths if path.suffix.lower() in reading.SUFFIXES]
    return _read(tuple((path, path.stat().st_mtime_ns, path.stat().st_size) for path in files))


@lru_cache(maxsize=1)
def _read(versions: tuple[tuple[Path, int, int], ...]) -> Graph:
    """Reads the files. Relative IRIs are not resolved against their real place, as the wiki may show them."""
    return Graph([path for path, *_ in versions], lambda path: f"file:///{quote(path.name, errors='replace')}")


def _axioms(axioms: Axioms) -> Program:
    """Turns the triples into rows that a rule derives from, so that a proof names the file that they come from."""
    program, args = Program(problems=list(axioms.problems())), (Var("p"), Var("s"), Var("o"))
    relations: dict[str, str] = {}
    for source, (s, p, o) in axioms.triples():
        if source not in relations:
            relations[source] = f"ontology {len(relations)}"
            reason = phrase("reason-ontology", file=Path(source).name.replace("{", "("))
            body = (Atom(relations[source], args),)
            program.rules.append(Rule(Atom(FACT, args), body, "ontology", Origin(source), reason=reason))
        program.rows.append(Row(relations[source], (p, s, o)))
    return program


def _unmapped_terms(program: Program, in_ontology: set[Value]) -> Iterator[Problem]:
    """Reports the IRIs that are no page, unless they pass something from one rule to another."""
    read = {arg: rule for rule in program.rules for atom in atoms(rule.body) for arg in atom.args}
    written = {arg: rule for rule in program.rules for arg in rule.head.args}
    for term, rule in (read | written).items():
        is_linked = term in in_ontology or (term in read and term in written)
        if isinstance(term, Iri) and not is_logical(term.iri) and not is_linked:
            remedy = 'Use property:Name or category:Name, import it on a page, or list it under "terms" in the config.'
            message = f'rule "{rule.name}": <{term.iri}> is no term of the wiki. {remedy}'
            yield Problem(rule.origin.source, message, rule.origin.line)
