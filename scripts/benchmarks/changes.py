"""Pages added, changed and removed one at a time, in a stored closure."""

import random
import resource
import statistics
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks import workload
from benchmarks.measure import Digest
from benchmarks.workload import Triple

KINDS = ("added", "changed", "removed")
_EACH = 100
_REOPENED = 30


class Timings(NamedTuple):
    index_seconds: float
    medians: dict[str, float]
    """For each kind of change, and for a change just after "reopening" the state."""
    slowest: float
    megabytes: int
    digest: Digest


def edits(facts: int) -> Iterator[tuple[str, str, list[Triple]]]:
    """Yields random edits: the kind of each, its page, and what the page then states."""
    count, rng = facts // workload.FACTS_PER_PAGE, random.Random(2)
    for step, number in enumerate(rng.sample(range(count), 3 * _EACH + _REOPENED)):
        kind = KINDS[step % 3] if step < 3 * _EACH else "reopening"
        name = f"p{count + step if kind == 'added' else number}"
        stated = [(name, *triple[1:]) for triple in workload.page(number, count, rng)]
        yield kind, name, [] if kind == "removed" else stated


def edited_pages(facts: int) -> Iterator[list[Triple]]:
    """Returns the wiki after all the edits, for a peer to work out anew."""
    edited = {name: stated for _, name, stated in edits(facts)}
    yield from (stated for stated in workload.pages(facts) if stated[0][0] not in edited)
    yield from edited.values()


def time_edits(folder: Path, facts: int) -> Timings:
    """Times each edit, from the page's new facts to the commit.

    The product's built-in rules are in force beside the workload's.
    """
    from benchmarks.stored import Stored

    stored = Stored(folder / "state.db", builtins=True)
    start = time.perf_counter()
    stored.engine.prepare()
    index_seconds = time.perf_counter() - start
    stored.change("nothing", [])  # brings the built-in rules in
    seconds: dict[str, list[float]] = {}
    for kind, name, stated in edits(facts):
        if kind == "reopening":
            stored.db.close()
        start = time.perf_counter()
        if kind == "reopening":
            stored.reopen()
        stored.change(name, stated)
        seconds.setdefault(kind, []).append(time.perf_counter() - start)
    medians = {kind: statistics.median(times) for kind, times in seconds.items()}
    slowest = max(max(seconds[kind]) for kind in KINDS)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    return Timings(index_seconds, medians, slowest, megabytes, Digest.of(stored.triples()))
