"""Names that are each `owl:sameAs` the next. All of them are then the same, which makes a triple for each pair."""

from pathlib import Path

from benchmarks.measure import Digest

_SAME_AS = "<http://www.w3.org/2002/07/owl#sameAs>"


def _name(number: int) -> str:
    return f"<http://example.org/p{number}>"


def write_chain(links: int, path: Path) -> None:
    path.write_text("".join(f"{_name(i)} {_SAME_AS} {_name(i + 1)} .\n" for i in range(links)))


def expected(links: int) -> Digest:
    names = [_name(i) for i in range(links + 1)]
    return Digest.of((one, _SAME_AS, other) for one in names for other in names if one != other)


def digest(path: Path) -> Digest:
    """Hashes the equalities of a closure, but for `x owl:sameAs x`, on which the reasoners differ."""
    with path.open() as file:
        triples = (line.split(" ", 3) for line in file)
        return Digest.of((s, p, o) for s, p, o, _ in triples if p == _SAME_AS and s != o)
