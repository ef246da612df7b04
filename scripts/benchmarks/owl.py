"""The workload as RDF under OWL 2 RL. Run as a module, it is a peer that goes from file to file."""

import re
import sys
from pathlib import Path

from benchmarks import workload
from benchmarks.measure import Digest

_EX = "http://example.org/"
_RDF, _RDFS = "http://www.w3.org/1999/02/22-rdf-syntax-ns#", "http://www.w3.org/2000/01/rdf-schema#"
_OWL, _INTEGER = "http://www.w3.org/2002/07/owl#", "http://www.w3.org/2001/XMLSchema#integer"
_IRIS = {"In": f"{_RDF}type", "Sub": f"{_RDFS}subClassOf"}
_ONTOLOGY = [
    (f"{_EX}Part_of", f"{_RDF}type", f"{_OWL}TransitiveProperty"),
    (f"{_EX}Knows", f"{_RDF}type", f"{_OWL}SymmetricProperty"),
    (f"{_EX}Author_of", f"{_OWL}inverseOf", f"{_EX}Written_by"),
    (f"{_EX}Cites", f"{_RDFS}subPropertyOf", f"{_EX}Links_to"),
    (f"{_EX}Author_of", f"{_RDFS}domain", f"{_EX}Author"),
    (f"{_EX}Owner", f"{_RDFS}range", f"{_EX}Proprietor"),
]


def write_rdf(facts: int, path: Path) -> None:
    """Writes the workload as N-Triples, with the rules that OWL can say as an ontology."""
    with path.open("w") as file:
        file.writelines(f"<{s}> <{p}> <{o}> .\n" for s, p, o in _ONTOLOGY)
        for subject, name, value in (triple for stated in workload.pages(facts) for triple in stated):
            term = f'"{value}"^^<{_INTEGER}>' if value.isdigit() else f"<{_EX}{value}>"
            file.write(f"<{_EX}{subject}> <{_IRIS.get(name, _EX + name)}> {term} .\n")


def digest(path: Path) -> Digest:
    """Hashes what a closure says about the pages and categories.

    The peers differ on trivia such as `x a owl:Thing`.
    """
    predicates = "|".join([rf"{_EX}\w+", *_IRIS.values()])
    wanted = re.compile(rf'<{_EX}([pc]\d+)> <({predicates})> (<{_EX}\w+>|"\d+")')
    with path.open() as file:
        return Digest.of({(found[1], found[2], found[3]) for found in map(wanted.match, file) if found})


def reasonable(source: str, target: str) -> None:
    import reasonable
    from rdflib import URIRef

    reasoner = reasonable.PyReasoner()
    reasoner.load_file(source)
    with Path(target).open("w") as file:
        file.writelines(f"<{s}> <{p}> {f'<{o}>' if type(o) is URIRef else o.n3()} .\n" for s, p, o in reasoner.reason())


def owlrl(source: str, target: str) -> None:
    import owlrl
    from rdflib import Graph

    graph = Graph().parse(source, format="nt")
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
    graph.serialize(target, format="nt", encoding="utf-8")


if __name__ == "__main__":
    {"reasonable": reasonable, "owlrl": owlrl}[sys.argv[1]](*sys.argv[2:])
