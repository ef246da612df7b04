"""Writing RDF files. A file appears whole or not at all."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import chain, islice
from pathlib import Path
from typing import IO

from pyoxigraph import NamedNode, RdfFormat, parse, serialize

from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.wording import counted

FORMATS = {
    ".nt": RdfFormat.N_TRIPLES,
    ".ttl": RdfFormat.TURTLE,
    ".rdf": RdfFormat.RDF_XML,
    ".owl": RdfFormat.RDF_XML,
    ".nq": RdfFormat.N_QUADS,
    ".trig": RdfFormat.TRIG,
}
_MAX_LISTED = 5
_BATCH = 2_000  # lines


class Counted:
    """Lines that are counted as they go by, so that they need not all be in memory."""

    def __init__(self, lines: Iterator[str]) -> None:
        self._lines, self._count = lines, 0

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(iter(self._next_batch, []))

    def total(self) -> int:
        """Counts those too that nobody has read."""
        while self._next_batch():
            pass
        return self._count

    def _next_batch(self) -> list[str]:
        batch = list(islice(self._lines, _BATCH))
        self._count += len(batch)
        return batch


def format_for(path: Path, inputs: Iterable[Path] = ()) -> RdfFormat:
    """Picks the RDF syntax from the file's name.

    Raises InputError unless the file can be written, so that this is known before the work is done.
    """
    if path.suffix.lower() not in FORMATS:
        raise InputError(f"{path}: the name tells no RDF syntax. End it with one of {', '.join(FORMATS)}.")
    if any(path.exists() and other.exists() and path.samefile(other) for other in inputs):
        raise InputError(f"{path} is also an input, which is never changed. Name another --output.")
    if not path.absolute().parent.is_dir():
        raise InputError(f"{path}: its folder does not exist. Name another --output.")
    return FORMATS[path.suffix.lower()]


def write_rdf(out: IO[bytes], syntax: RdfFormat, lines: Iterable[str], prefixes: Mapping[str, str]) -> list[str]:
    """Writes lines of N-Triples, or for a dataset of N-Quads, in that syntax. Returns what the syntax cannot hold."""
    if syntax in (RdfFormat.N_TRIPLES, RdfFormat.N_QUADS):
        rest = iter(lines)
        while batch := "".join(islice(rest, _BATCH)):
            out.write(batch.encode())
        return []
    quads = parse("".join(lines), RdfFormat.N_QUADS, lenient=True)
    prefixes = {name: iri for name, iri in prefixes.items() if _is_prefix(name, iri)}
    if syntax == RdfFormat.RDF_XML:
        from smw_gardener.rdf.xml_writing import write_rdf_xml  # slow to import

        return write_rdf_xml(out, quads, prefixes)
    serialize(quads, out, syntax, prefixes=prefixes)
    return []


def left_out_problems(path: Path, left_out: Sequence[str]) -> list[Problem]:
    """Reports what `write_rdf` returned, if that is anything."""
    if not left_out:
        return []
    listed = "; ".join(left_out[:_MAX_LISTED]) + ("; …" if len(left_out) > _MAX_LISTED else "")
    fault = f"It lacks {counted(len(left_out), 'triple')} that RDF/XML cannot hold: {listed}"
    return [Problem(str(path), f"{fault}. To get every triple, write a .ttl or .nt file.")]


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """Opens a temporary file that takes the place of `path` once it is whole."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        with draft.open("wb") as out:
            yield out
        draft.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror or error}. Name another --output.") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _is_prefix(name: str, iri: str) -> bool:
    with suppress(ValueError):
        return bool(NamedNode(iri) and re.fullmatch(r"([^\W\d_][\w-]*)?", name))
    return False
