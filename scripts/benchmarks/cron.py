"""A whole run with one changed page, beside importing pywikibot. Only the client's processor time counts."""

import json
import os
import resource
import statistics
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

_RULES = {"rules": [{"name": "listed", "rule": "Listed(x) :- Located_in(x, y), Featured(x)."}]}
_COMMANDS = {
    "run": ("run", "--edit-delay", "0"),
    "ask": ("ask", "[[Near::Place 1]]"),
    "explain": ("explain", "Town 5"),
    "check": ("check",),
}


def measure(wiki: Any, scratch: Path, rounds: int, edit: Callable[[int], None]) -> dict[str, float]:
    """Gives the median time of each command and of the import. `edit` changes one page before each run."""
    (scratch / "rules.yaml").write_text(json.dumps(_RULES))
    environment = os.environ | wiki.env | {"PYWIKIBOT_NO_USER_CONFIG": "2"}
    options = ("--wiki", wiki.api_url, "--state", "cron", "--rules", "rules.yaml", "--json")

    def timed(*words: str) -> tuple[float, str]:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        done = subprocess.run([sys.executable, *words], cwd=scratch, env=environment, capture_output=True, text=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        assert done.returncode == 0, done.stderr
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done.stdout

    timed("-m", "smw_gardener", *_COMMANDS["run"], *options)  # the first read
    times: dict[str, list[float]] = {name: [] for name in ("import pywikibot", *_COMMANDS)}
    for turn in range(1, rounds + 1):
        edit(turn)
        times["import pywikibot"].append(timed("-c", "import pywikibot")[0])
        for name, words in _COMMANDS.items():
            seconds, output = timed("-m", "smw_gardener", *words, *options)
            assert name != "run" or json.loads(output)["stats"]["pages_read"] == 1, output
            times[name].append(seconds)
    return {name: statistics.median(seconds) for name, seconds in times.items()}


def show(by_pages: dict[int, dict[str, float]]) -> None:
    """Prints the times on each wiki. Questions are compared with those on the first."""
    first = next(iter(by_pages.values()))
    for pages, times in by_pages.items():
        print(f"One changed page of {pages:,}: " + ", ".join(f"{name} {time:.2f} s" for name, time in times.items()))
        ratios = {"run against the import": times["run"] / times["import pywikibot"]}
        if times is not first:
            ratios |= {f"{name} against the first wiki": times[name] / first[name] for name in list(_COMMANDS)[1:]}
        for what, ratio in ratios.items():
            print(f"  {what}: {ratio:.2f}× (at most 2: {'met' if ratio <= 2 else 'MISSED'})")
