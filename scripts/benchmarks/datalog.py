"""The workload's Datalog rules, from files to the closure, on each reasoner. Imports count towards the time."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from operator import itemgetter
from pathlib import Path

from benchmarks.measure import Answers
from benchmarks.workload import PROPERTIES, RULES, Triple


def write_inputs(folder: Path, pages: Iterable[list[Triple]]) -> None:
    """Writes the facts in each reasoner's own form."""
    tables = {name: (folder / f"{name}.csv").open("w") for name in PROPERTIES}
    with (folder / "facts.lp").open("w") as program, (folder / "facts.tsv").open("w") as table:
        for subject, name, value in chain.from_iterable(pages):
            table.write(f"{name}\t{subject}\t{value}\n")
            program.write(f"{name.lower()}({subject},{value}).\n")
            tables[name].write(f"{subject},{value}\n")
    for file in tables.values():
        file.close()


def clingo(folder: Path) -> Answers:
    import clingo

    control = clingo.Control(["--warn=none"])
    control.load(str(folder / "facts.lp"))
    control.add(re.sub(r"\w+\(", lambda name: name[0].lower(), "\n".join(RULES)))
    control.ground()  # the program is stratified, so this leaves nothing to solve

    def answers() -> Iterator[Triple]:
        for atom in control.symbolic_atoms:
            name, subject, value = re.findall(r"\w+", str(atom.symbol))
            yield subject, name.capitalize(), value

    return answers


def nemo(folder: Path) -> Answers:
    import nmo_python

    lines = [f'@import {name} :- csv{{resource="{folder / name}.csv", format=(any, any)}} .' for name in PROPERTIES]
    lines += [re.sub(r"\b([A-Z])\b", r"?\1", rule).replace("not ", "~") for rule in RULES]
    lines += [f"@output {name} ." for name in PROPERTIES]
    engine = nmo_python.NemoEngine(nmo_python.load_string("\n".join(lines)))
    engine.reason()
    return lambda: ((s.strip("<>"), name, str(o).strip("<>")) for name in PROPERTIES for s, o in engine.result(name))


def gardener(folder: Path, indexed: bool = False) -> Answers:
    """Reasons into a state on disk and commits it, with each page a source of its own."""
    from benchmarks.stored import Stored

    stored = Stored(folder / "state.db", new=True)
    with (folder / "facts.tsv").open() as file:
        stored.first_pass(groupby(map(str.split, file), itemgetter(1)), indexed)
    return stored.triples


def gardener_with_indexes(folder: Path) -> Answers:
    """Also builds the indexes that later changes need, as a pass does that keeps its state."""
    return gardener(folder, indexed=True)
