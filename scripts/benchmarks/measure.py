"""Timing a piece of work in a process of its own."""

import multiprocessing
import os
import resource
import subprocess
import time
import zlib
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple, ParamSpec, TypeAlias, TypeVar

from benchmarks.workload import Triple

P = ParamSpec("P")
T = TypeVar("T")

Answers: TypeAlias = Callable[[], Iterable[Triple]]
"""Reads the result out, after the clock has stopped."""


class Digest(NamedTuple):
    """A hash of a set of triples, in whatever order they come."""

    size: int
    checksum: int

    @classmethod
    def of(cls, triples: Iterable[Triple]) -> "Digest":
        size = checksum = 0
        for triple in triples:
            size, checksum = size + 1, checksum + zlib.crc32(" ".join(triple).encode())
        return cls(size, checksum)


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: int
    load: float

    def __str__(self) -> str:
        return f"{self.seconds:7.2f} s  (CPU {self.cpu_seconds:.2f} s, {self.megabytes:,} MB, load {self.load:.1f})"


def in_child(work: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
    """Runs the work in a new process, so that nobody profits from another's imports or is charged with its memory."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work, *args, **kwargs).result()


def time_call(work: Callable[[Path], Answers], folder: Path, check: bool = True) -> tuple[Run, Digest | None]:
    start, cpu_start = time.perf_counter(), time.process_time()
    answers = work(folder)
    run = _run(start, time.process_time() - cpu_start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
    return run, Digest.of(answers()) if check else None


def time_command(words: Sequence[str | Path], output: Path, exit_codes: Sequence[int] = (0,)) -> Run:
    """Times a command from the start of its process to its end."""
    start = time.perf_counter()
    with output.open("w") as out, output.with_suffix(".log").open("w+") as log:
        _, status, usage = os.wait4(subprocess.Popen(words, stdout=out, stderr=log).pid, 0)
        if os.waitstatus_to_exitcode(status) not in exit_codes:
            log.seek(0)
            raise SystemExit(f"{words} failed:\n{log.read()[-2000:]}")
    return _run(start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss)


def median(runs: Iterable[Run]) -> Run:
    ordered = sorted(runs)
    return ordered[len(ordered) // 2]


def _run(start: float, cpu_seconds: float, kilobytes: int) -> Run:
    return Run(time.perf_counter() - start, cpu_seconds, kilobytes // 1024, os.getloadavg()[0])
