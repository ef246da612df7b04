"""The triples of RDF files, held compactly."""

from array import array
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from smw_gardener.model.errors import Problem
from smw_gardener.model.rdf_names import OWL, PREFIXES, RDF, STRING
from smw_gardener.model.values import Literal, Value
from smw_gardener.model.wording import counted
from smw_gardener.rdf.datatype_map import OWL2, DatatypeMap
from smw_gardener.rdf.numbering import read_numbered
from smw_gardener.rdf.terms import parsed, shortened

Triple = tuple[Value, Value, Value]
"""Subject, predicate, object."""


def address(path: Path) -> str:
    """Returns the IRI that the file's relative IRIs are resolved against, unless it declares a base."""
    return path.absolute().as_uri()


class Graph:
    """Reads RDF files into numbered terms and triples.

    Terms are numbered as they are spelled, so two numbers may have one value. Files share no blank nodes.
    """

    def __init__(
        self, paths: Iterable[Path] = (), base: Callable[[Path], str] = address, datatypes: DatatypeMap = OWL2
    ) -> None:
        self.datatypes = datatypes
        self.texts: list[str] = []
        """Each term in N-Triples."""
        self.values: list[Value] = []
        self.numbers = array("I")
        """Subject, predicate and object of one triple after another."""
        self.prefixes = dict(PREFIXES)
        self.problems: list[Problem] = []
        self.sources: list[tuple[str, int]] = []
        """Each file, with the number of triples up to its end."""
        self._named: dict[str, int] = {}
        for path in dict.fromkeys(paths):
            self._add(path, base(path))
        self._note_imports()

    def __len__(self) -> int:
        return len(self.numbers) // 3

    def numbered(self) -> Iterator[tuple[int, int, int]]:
        return zip(self.numbers[0::3], self.numbers[1::3], self.numbers[2::3], strict=True)

    def __iter__(self) -> Iterator[Triple]:
        values = self.values
        return ((values[s], values[p], values[o]) for s, p, o in self.numbered())

    def number(self, iri: str) -> int | None:
        return self._named.get(f"<{iri}>")

    def source(self, position: int) -> str:
        return next(name for name, end in self.sources if position < end)

    def _add(self, path: Path, base: str) -> None:
        terms, triples, prefixes = read_numbered(path, base)
        if not triples:
            self.problems.append(Problem(str(path), "It holds no triples. Check that it was saved in full."))
        numbers, first = dict.fromkeys(terms, 0), len(self.texts)
        for text in numbers:
            fresh = len(self.texts)
            numbers[text] = fresh if text[0] == "_" else self._named.setdefault(text, fresh)
            if numbers[text] == fresh:
                self.texts.append(f"_:b{fresh}" if text[0] == "_" else text)
        self.values += [parsed(text, self.datatypes) for text in self.texts[first:]]
        self.numbers.extend(map([numbers[text] for text in terms].__getitem__, triples))
        self.prefixes = self.prefixes | prefixes | self.prefixes
        self.sources.append((str(path), len(self)))
        typed = (i for i, v in enumerate(self.values[first:], first) if type(v) is Literal and v.datatype != STRING)
        is_ill_typed = self.datatypes.is_ill_typed
        if bad := [i for i in typed if isinstance(value := self.values[i], Literal) and is_ill_typed(value)]:
            example = shortened(self.texts[bad[0]], self.prefixes)[-200:]
            message = f"It has {counted(len(bad), 'ill-typed literal')}, which can stand for no value: {example}."
            self.problems.append(Problem(str(path), message))

    def _note_imports(self) -> None:
        if (imports := self.number(f"{OWL}imports")) is None:
            return
        declaration = self.number(f"{RDF}type"), self.number(f"{OWL}Ontology")
        present = {s for s, p, o in self.numbered() if (p, o) == declaration}
        missing = {o: i for i, (_, p, o) in enumerate(self.numbered()) if p == imports and o not in present}
        for ontology, position in missing.items():
            message = f"owl:imports {self.texts[ontology]} is not followed. To use that ontology, give it as a file."
            self.problems.append(Problem(self.source(position), message))
