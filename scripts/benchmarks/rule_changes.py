"""The next dry run after one rule is added, changed or removed. Each rule reads 99 pages, however large the wiki is."""

import gc
import re
import shutil
import time
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from benchmarks import export
from benchmarks.measure import Digest, in_child
from benchmarks.workload import FACTS_PER_PAGE

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings

STARTS = ("blocks written", "none written")
_KINDS = {
    "plain": "Marked(x, {top}) :- Part_of(x, {top}).",
    "negation": "Orphan(x) :- Part_of(x, {top}), not Owner(x, _).",
    "constraint": ":- Part_of(x, {top}), Size(x, n), n > 500.",
    "on the wiki": "Listed(x) :- Part_of(x, {top}), not C1(x).",
}
_IDLE_RUNS = 3  # the first of them pays for imports
_TOPS = {"added": ("P0", "P100"), "changed": ("P100",), "removed": ()}
_RULE_PAGE = (
    "<page><title>Rules</title><ns>0</ns><id>0</id><revision><id>1</id><timestamp>2024-01-01T00:00:00Z</timestamp>"
    "<contributor><username>Editor</username></contributor><text>{text}</text></revision></page>\n</mediawiki>\n"
)


class Change(NamedTuple):
    """Beside the workload's rules, one of each kind is in force at the start, for the parts of the page P0."""

    kind: str = ""
    how: str = ""

    def __str__(self) -> str:
        return f"{self.kind}, {self.how}" if self.kind else "no change"

    def rules(self, kind: str) -> list[tuple[str, str]]:
        """Each with its name."""
        tops = _TOPS[self.how] if kind == self.kind else ("P0",)
        return [(f"{kind} {number}", _KINDS[kind].format(top=top)) for number, top in enumerate(tops)]


CHANGES = [Change(kind, how) for kind in _KINDS for how in _TOPS]


class Timing(NamedTuple):
    """In processor time."""

    reading: float
    """Of finding out that the export is as it was."""
    rest: float
    """Of reasoning, planning and listing the violations."""
    planned: int
    """The number of pages."""
    digest: Digest


class Totals(NamedTuple):
    """Of all changes."""

    planned: int
    added: float
    """The time beyond that of a dry run with no change."""


def run(folder: Path, sizes: tuple[int, int]) -> Iterator[tuple[str, float, float]]:
    """Prints the times at two numbers of facts. Yields each ratio that has a target, with its name and that target."""
    for name in STARTS:
        small, large = (_time_all(folder / str(facts), facts, name) for facts in sizes)
        yield f"{name}: pages planned against a tenth of the wiki", large.planned / small.planned, 1.5
        yield f"{name}: time that the changes add, against a tenth of the wiki", large.added / small.added, 2


def _time_all(folder: Path, facts: int, name: str) -> Totals:
    """Times a first dry run, a later one with no change, and one after each change."""
    print(f"  {facts // FACTS_PER_PAGE:,} pages, {name}: processor time of reading, of the rest, and pages planned")
    folder.mkdir(exist_ok=True)
    in_child(_start, folder, facts, name)
    first = in_child(_dry_run, folder, CHANGES[-2], None)
    timings = in_child(_each_from_the_start, folder, [Change()] * _IDLE_RUNS + CHANGES)
    idle, changed = min(timings[:_IDLE_RUNS], key=lambda timing: timing.rest), timings[_IDLE_RUNS:]
    for title, timing in zip(["no state", Change(), *CHANGES], [first, idle, *changed], strict=True):
        print(f"    {title!s:22}{timing.reading:7.2f} s{timing.rest:7.2f} s{timing.planned:8,}")
    if first.digest != changed[-2].digest:
        raise SystemExit(f"THE ANSWERS DIFFER with and without a state: {changed[-2].digest}, {first.digest}")
    return Totals(sum(timing.planned for timing in changed), sum(timing.rest - idle.rest for timing in changed))


def _start(folder: Path, facts: int, name: str) -> None:
    """Makes the export and the state that the changes begin with. With no blocks, a first dry run leaves the state."""
    from smw_gardener.garden import passes

    shutil.rmtree(folder / "start", ignore_errors=True)
    export.write_export(facts, folder / "start.xml")
    if name == "none written":
        _dry_run(folder, Change(), folder / "start")
        return
    settings = _put_in_force(folder, Change(), folder / "start")
    passes.run(settings.but(output=folder / "written.xml", max_edits=facts))
    written = (folder / "written.xml").read_text()
    (folder / "start.xml").write_text(re.sub(r"<page>\s*<title>Rules</title>.*?</page>", "", written, flags=re.S))


def _each_from_the_start(folder: Path, changes: list[Change]) -> list[Timing]:
    timings = []
    for change in changes:
        shutil.rmtree(folder / "state", ignore_errors=True)
        timings.append(_dry_run(folder, change, shutil.copytree(folder / "start", folder / "state")))
    return timings


def _dry_run(folder: Path, change: Change, state: Path | None) -> Timing:
    from smw_gardener.garden import passes

    settings = _put_in_force(folder, change, state)
    began: dict[str, float] = {}
    totals: dict[str, int] = {}

    def progress(step: str, done: int, total: int | None) -> None:
        if step not in began:
            began[step], totals[step] = time.process_time(), total or 0

    gc.collect()  # what the dry run before has left
    first = time.process_time()
    result = passes.dry_run(settings, progress=progress)
    reading, rest = began["Reasoning"] - first, time.process_time() - began["Reasoning"]
    lines = [(edit.title, "+", str(each.line)) for edit in result.edits for each in edit.added]
    lines += [(edit.title, "-", str(line)) for edit in result.edits for line in edit.removed]
    lines += [(violation.title, "!", violation.message) for violation in result.violations]
    return Timing(reading, rest, totals.get("Planning edits", 0), Digest.of(lines))


def _put_in_force(folder: Path, change: Change, state: Path | None) -> "Settings":
    from smw_gardener.garden.config.settings import Settings

    text = export.RULES
    for kind, section in (("plain", "rules:\n"), ("negation", "rules:\n"), ("constraint", "constraints:\n")):
        for name, rule in change.rules(kind):
            text = text.replace(section, f'{section}  - name: {name}\n    rule: "{rule}"\n')
    calls = "".join(f"{{{{Gardener rule|name={name}|rule={rule}}}}}" for name, rule in change.rules("on the wiki"))
    rules, wiki = folder / "rules.yaml", folder / "wiki.xml"
    rules.write_text(text)
    wiki.write_text((folder / "start.xml").read_text().replace("</mediawiki>", _RULE_PAGE.format(text=calls)))
    return Settings(wiki=str(wiki), rules=(rules,), state=state, wiki_rules="all")
