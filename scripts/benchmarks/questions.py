"""`ask`, `explain` and `check` on the kept state of a small export and of a large one."""

import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks import export
from benchmarks.measure import Run, median, time_command

_COMMAND = (sys.executable, "-m", "smw_gardener")
_PAGE = "P40"
# Each has a short answer on a wiki of any size. A list of all violations grows with the wiki, whatever the bot does.
_QUESTIONS = {
    "ask": ("ask", f"[[Part of::{_PAGE}]] |?Size"),
    "explain": ("explain", _PAGE),
    "check": ("check", _PAGE),
}


def run(folder: Path, small: int, large: int, repeat: int) -> Iterator[tuple[str, float]]:
    """Takes the two sizes in facts. Gives, for each command, its processor time on the one against the other."""
    rules = folder / "rules.yaml"
    rules.write_text(export.RULES)

    def timed(facts: int, words: tuple[str, ...]) -> Run:
        options = ("--wiki", folder / f"{facts}.xml", "--state", folder / f"state-{facts}", "--rules", rules)
        return time_command((*_COMMAND, *words, *options), folder / "out", exit_codes=(0, 1))

    for facts in {small, large}:
        export.write_export(facts, folder / f"{facts}.xml")
        print(f"  {f'first, {facts // 10:,} pages':24}{timed(facts, _QUESTIONS['ask'])}")
    for name, words in _QUESTIONS.items():
        turns = [(timed(small, words), timed(large, words)) for _ in range(repeat)]
        on_small, on_large = (median(runs) for runs in zip(*turns, strict=True))
        for facts, result in ((small, on_small), (large, on_large)):
            print(f"  {f'{name}, {facts // 10:,} pages':24}{result}")
        yield f"{name}: processor time against the small wiki", on_large.cpu_seconds / on_small.cpu_seconds
