"""Runs the product beside its peers, checks that their answers agree, and prints the ratios."""

import argparse
import os
import platform
import sys
import tempfile
from collections.abc import Callable, Iterable, Mapping
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import TypeAlias

from benchmarks import changes, datalog, export, owl, questions, rule_changes, runaways, same_as, suggesting, workload
from benchmarks.measure import Answers, Digest, Run, in_child, median, time_call, time_command

PRODUCT = "smw-gardener"
_COMMAND = (sys.executable, "-m", "smw_gardener")
Options: TypeAlias = tuple[str | Path, ...]


class Bench:
    def __init__(self, folder: Path, scale: float, repeat: int) -> None:
        self._folder, self._scale, self._repeat = folder, scale, repeat
        self.agrees = True

    def closure(self) -> None:
        facts = self._begin("Closure under the same Datalog rules", 1_000_000)
        datalog.write_inputs(self._folder, workload.pages(facts))
        ours = {PRODUCT: datalog.gardener, "with indexes": datalog.gardener_with_indexes}
        runs = self._race({**ours, "clingo": datalog.clingo, "Nemo": datalog.nemo}, self._repeat)
        _verdict("time against Nemo's", runs[PRODUCT].seconds / runs["Nemo"].seconds, at_most=1.5)
        _verdict("time with indexes against clingo's", runs["with indexes"].seconds / runs["clingo"].seconds, at_most=1)

    def change(self) -> None:
        small, _ = self._edits(self._begin("One page at a time", 100_000))
        large, peer = self._edits(self._begin("One page at a time", 1_000_000))
        for kind in changes.KINDS:
            _verdict(f"page {kind}: speed against Nemo's", peer.seconds / large.medians[kind], at_least=200)
            _verdict(f"page {kind}: time against a tenth of the facts", large.medians[kind] / small.medians[kind], 2)

    def large(self) -> None:
        self._edits(self._begin("A very large wiki", 13_800_000), most_megabytes=2000)

    def owl(self) -> None:
        for peer, size, target in (("reasonable", 400_000, 2.5), ("owlrl", 100_000, 30)):
            source, output = self._folder / "facts.ttl", self._folder / "closure.nt"  # reasonable wants that ending
            owl.write_rdf(self._begin("OWL 2 RL, file to file", size), source.with_suffix(".nt"))
            source.write_bytes(source.with_suffix(".nt").read_bytes())
            commands: dict[str, tuple[str | Path, ...]] = {
                PRODUCT: (*_COMMAND, "reason", source.with_suffix(".nt"), "--output", output),
                peer: (sys.executable, "-m", "benchmarks.owl", peer, source, output),
            }
            runs, digests = {}, {}
            for name, words in commands.items():
                repeat = 1 if name == "owlrl" else self._repeat
                runs[name] = _shown(name, median(time_command(words, self._folder / "out") for _ in range(repeat)))
                digests[name] = in_child(owl.digest, output)
            self._compare(digests)
            _verdict(f"speed against {peer}'s", runs[peer].seconds / runs[PRODUCT].seconds, at_least=target)

    def same_as(self) -> None:
        source, output = self._folder / "chain.ttl", self._folder / "closure.nt"
        commands: dict[str, Options] = {
            PRODUCT: (*_COMMAND, "reason", source, "--output", output),
            "reasonable": (sys.executable, "-m", "benchmarks.owl", "reasonable", source, output),
        }
        for size, names in ((150, [PRODUCT, "reasonable"]), (1500, [PRODUCT])):
            links = max(int(size * self._scale), 10)
            print(f"\nA chain of owl:sameAs, file to file: {links:,} links")
            same_as.write_chain(links, source)
            runs, digests = [], {"every pair": same_as.expected(links)}
            for name in names:
                times = (time_command(commands[name], self._folder / "out") for _ in range(self._repeat))
                runs.append(_shown(name, median(times)))
                digests[name] = same_as.digest(output)
            self._compare(digests)
            for peer in runs[1:]:
                _verdict("time against reasonable's", runs[0].seconds / peer.seconds, at_most=1)

    def export(self) -> None:
        wiki, report = self._folder / "wiki.xml", self._folder / "report.json"
        runs: list[Run] = []
        for size in (30_000, 300_000):
            facts = self._begin("Dry run on an export, with ten facts a page", size)
            export.write_export(facts, wiki)
            runs.append(self._beside_parser(wiki, report, self._repeat if not runs else 1))
            planned, expected = in_child(export.planned, report), in_child(export.expected, self._folder, facts)
            self._compare({PRODUCT: planned, "Nemo": expected})
        _verdict("time against a tenth of the pages", runs[1].seconds / runs[0].seconds, at_most=14)
        _verdict("memory against 1 GB", runs[1].megabytes / 1000, at_most=1)

    def real_wiki(self, wiki: Path, rules: Path | None) -> None:
        print(f"\nDry run on {wiki.name}")
        report = self._folder / "report.json"
        self._beside_parser(wiki, report, self._repeat, ("--rules", rules) if rules else ())
        print(f"  It plans {in_child(export.edit_count, report):,} edits.")

    def large_export(self) -> None:
        facts = self._begin("Dry run on a very large export, with JSON and an HTML report", 3_000_000)
        wiki = self._folder / "wiki.xml"
        export.write_export(facts, wiki)
        options = (*self._workload_rules(), "--report", self._folder / "report.html")
        run = _shown(PRODUCT, self._dry_run(wiki, self._folder / "report.json", options))
        _verdict("memory against 2 GB", run.megabytes / 2000, at_most=1)

    def rule(self) -> None:
        facts = self._begin("The next dry run after one rule is changed", 40_000)
        for what, ratio, target in rule_changes.run(self._folder, (max(facts // 10, 2000), facts)):
            _verdict(what, ratio, at_most=target)

    def questions(self) -> None:
        facts = self._begin("Questions on a kept state, beside 1,000 pages", 1_000_000)
        for what, ratio in questions.run(self._folder, min(facts, 10_000), facts, self._repeat):
            _verdict(what, ratio, at_most=2)

    def doubt(self) -> None:
        facts = self._begin("Dry run with and without one page that cannot be read in full", 300_000)
        wiki, report = self._folder / "wiki.xml", self._folder / "report.json"
        runs, problems, planned = [], [], []
        for name, with_module in (("all read", False), ("one #invoke", True)):
            export.write_export(facts, wiki, with_module)
            runs.append(_shown(name, self._dry_run(wiki, report)))
            problems.append(in_child(export.problem_pages, report))
            planned.append(in_child(export.planned, report))
        self._compare({"all read": planned[0], "one #invoke": planned[1]})  # no written fact rests on a negation
        if not problems[1] - problems[0]:
            raise SystemExit("The page with #invoke was read in full, so nothing was in doubt.")
        _verdict("processor time against the pass without it", runs[1].cpu_seconds / runs[0].cpu_seconds, at_most=1.3)

    def suggest(self) -> None:
        small = self._suggestions("Suggestions", 100_000, workload.pages)
        for title, pages in (("with hubs", suggesting.with_hubs), ("with 2,000 properties", suggesting.wide)):
            run = self._suggestions(f"Suggestions {title}", 100_000, pages)
            _verdict("processor time against the plain wiki", run.cpu_seconds / small.cpu_seconds, at_most=5)
        large = self._suggestions("Suggestions", 1_000_000, workload.pages)
        closure = _shown("the closure", in_child(time_call, datalog.gardener, self._folder, False)[0])
        _verdict("processor time against the closure's", large.cpu_seconds / closure.cpu_seconds, at_most=3)
        _verdict("processor time against a tenth of the facts", large.cpu_seconds / small.cpu_seconds, at_most=14)
        _verdict("memory against 2 GB", large.megabytes / 2000, at_most=1)

    def _suggestions(self, title: str, size: int, pages: Callable[[int], Iterable[list[workload.Triple]]]) -> Run:
        suggesting.write_facts(self._folder, pages(self._begin(title, size)))
        return _shown("suggest", in_child(time_call, suggesting.suggest, self._folder, False)[0])

    def runaways(self) -> None:
        print("\nRunaways, and large closures that are none: processor time, and the rule that is refused")
        print(f"  {'':36}" + "".join(f"{start:>13}" for start in runaways.STARTS))
        for name, shape in runaways.SHAPES.items():
            seconds, refused = zip(*(in_child(runaways.time_shape, name, s) for s in runaways.STARTS), strict=True)
            is_right = all(bool(rule) == shape.runs_away for rule in refused)
            self.agrees &= is_right
            verdict = ", ".join(dict.fromkeys(refused)) if is_right else f"WRONGLY JUDGED: {refused}"
            print(f"  {name:36}{''.join(f'{time:11.1f} s' for time in seconds)}  {verdict}")

    def _workload_rules(self) -> Options:
        rules = self._folder / "rules.yaml"
        rules.write_text(export.RULES)
        return "--rules", rules

    def _dry_run(self, wiki: Path, report: Path, options: Options | None = None) -> Run:
        """Without `options`, it has the workload's rules."""
        options = self._workload_rules() if options is None else options
        with tempfile.TemporaryDirectory(dir=self._folder) as state:
            words = (*_COMMAND, "run", "--dry-run", "--json", "--wiki", wiki, *options, "--state", state)
            return time_command(words, report)

    def _beside_parser(self, wiki: Path, report: Path, repeat: int, options: Options | None = None) -> Run:
        """Times the dry run in turns with mwparserfromhell."""
        parser = (sys.executable, "-m", "benchmarks.parsing", wiki)
        pairs = [
            (self._dry_run(wiki, report, options), time_command(parser, self._folder / "out")) for _ in range(repeat)
        ]
        run, peer = (
            _shown(PRODUCT, median(p[0] for p in pairs)),
            _shown("mwparserfromhell", median(p[1] for p in pairs)),
        )
        _verdict("time against the parser's", run.seconds / peer.seconds, at_most=4)
        return run

    def _begin(self, title: str, facts: int) -> int:
        scaled = max(int(facts * self._scale), 4000)
        print(f"\n{title}: {scaled:,} facts")
        return scaled

    def _race(self, reasoners: Mapping[str, Callable[[Path], Answers]], repeat: int) -> dict[str, Run]:
        """They take turns, so that a busy moment of the machine does not fall on one alone."""
        results = [
            {n: in_child(time_call, work, self._folder, not i) for n, work in reasoners.items()} for i in range(repeat)
        ]
        runs = {name: _shown(name, median(result[name][0] for result in results)) for name in reasoners}
        self._compare({name: digest for name, (_, digest) in results[0].items()})
        return runs

    def _edits(self, facts: int, most_megabytes: int = 0) -> tuple[changes.Timings, Run]:
        datalog.write_inputs(self._folder, workload.pages(facts))
        first = _shown("first pass", in_child(time_call, datalog.gardener, self._folder, False)[0])
        timings = in_child(changes.time_edits, self._folder, facts)
        size = (self._folder / "state.db").stat().st_size >> 20
        print(f"  {'its indexes':16}{timings.index_seconds:7.2f} s  (the state has {size:,} MB)")
        for kind, seconds in (*timings.medians.items(), ("slowest of all", timings.slowest)):
            print(f"  {kind:16}{seconds * 1000:7.2f} ms")
        datalog.write_inputs(self._folder, changes.edited_pages(facts))
        peer, digest = in_child(time_call, datalog.nemo, self._folder)
        _shown("Nemo, anew", peer)
        self._compare({PRODUCT: timings.digest, "Nemo": digest})
        if most_megabytes:
            _verdict("memory against 2 GB", max(first.megabytes, timings.megabytes) / most_megabytes, at_most=1)
        return timings, peer

    def _compare(self, digests: Mapping[str, Digest | None]) -> None:
        first, *others = digests.values()
        agrees = bool(first and first.size) and all(other == first for other in others)
        self.agrees &= agrees
        print(f"  The answers agree: {first.size:,} facts." if first and agrees else f"  THE ANSWERS DIFFER: {digests}")


def _shown(name: str, run: Run) -> Run:
    print(f"  {name:16}{run}")
    return run


def _verdict(what: str, ratio: float, at_most: float = 0, at_least: float = 0) -> None:
    target, is_met = (
        (f"at most {at_most}", ratio <= at_most) if at_most else (f"at least {at_least}", ratio >= at_least)
    )
    print(f"  {what}: {ratio:,.2f}× ({target}: {'met' if is_met else 'MISSED'})")


def _versioned(package: str) -> str:
    """Some parts of the benchmark need no other reasoner."""
    try:
        return f"{package} {version(package)}"
    except PackageNotFoundError:
        return f"no {package}"


def main() -> int:
    usual = ["closure", "change", "owl", "same-as", "export", "rule", "questions", "doubt", "suggest"]
    slow = ["runaways", "large", "large-export"]
    parser = argparse.ArgumentParser("scripts/bench", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(usual + slow)}; by default, all but the last three")
    parser.add_argument("--scale", type=float, default=1, help="multiplies every size; the targets hold for 1")
    parser.add_argument("--repeat", type=int, default=3, help="runs, of which the median counts; default 3")
    parser.add_argument("--wiki", type=Path, metavar="FILE.xml", help="times a dry run on this export")
    parser.add_argument("--rules", type=Path, metavar="FILE", help="the rules for that dry run")
    options = parser.parse_args()
    for path in filter(None, (options.wiki, options.rules)):
        if not path.is_file():
            parser.error(f"there is no file {path}")
    if options.rules and not options.wiki:
        parser.error("--rules is for the export of --wiki")
    if unknown := set(options.parts) - {*usual, *slow}:
        parser.error(f"there is no part {min(unknown)}")
    if options.repeat < 1:
        parser.error("--repeat must be 1 or more")
    versions = ", ".join(map(_versioned, ("duckdb", "clingo", "nemo-python", "reasonable", "owlrl")))
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, {versions}")
    with tempfile.TemporaryDirectory(prefix="bench-") as folder:
        bench = Bench(Path(folder), options.scale, options.repeat)
        for part in options.parts or ([] if options.wiki else usual):
            getattr(bench, part.replace("-", "_"))()
        if options.wiki:
            bench.real_wiki(options.wiki, options.rules)
    return 0 if bench.agrees else 1


if __name__ == "__main__":
    sys.exit(main())
