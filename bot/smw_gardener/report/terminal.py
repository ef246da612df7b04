"""Results for a person at a terminal, or in a mail from cron. Users' text is never read as markup."""

import io
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from typing import IO

from rich.console import Console
from rich.text import Text

from smw_gardener.garden.outputs import block
from smw_gardener.garden.result import Edit, InDoubt, Result, Unwritten, Violation, by_main_cause, count_lines
from smw_gardener.model.errors import Origin, Problem
from smw_gardener.model.wording import counted, shortened
from smw_gardener.report.escaping import printable

_SEVERITY_STYLES = {"error": "bold red", "warning": "yellow", "suggestion": "cyan"}
_DIFF_STYLES = {"+": "green", "-": "red", "@": "cyan"}
_MAX_UNWRITTEN = 20
_MAX_CAUSES = 10
_MAX_PER_CAUSE = 5
_MAX_CONTEXT = 160


def console(*, stderr: bool = False) -> Console:
    return Console(stderr=stderr, highlight=False, markup=False, emoji=False, soft_wrap=True)


def say(out: Console, *parts: str | tuple[str, str]) -> None:
    """Prints one line, of plain and of (text, style) parts."""
    pairs = [(printable(text), style) for text, style in (_styled(part) for part in parts)]
    if out.is_terminal:
        out.print(Text.assemble(*pairs))
    else:
        print("".join(text for text, _ in pairs), file=out.file)


@contextmanager
def rdf_output() -> Iterator[IO[bytes]]:
    """Gives standard output, for RDF. A file or a pipe gets the bytes as they are."""
    if not sys.stdout.isatty():
        yield sys.stdout.buffer
        return
    collected = io.BytesIO()
    yield collected
    print(printable(collected.getvalue().decode()), end="", flush=True)


def first_of(items: Sequence[str], most: int) -> str:
    """Lists the first items, and marks it if there are more."""
    listed = ", ".join(items[:most])
    return f"{listed}, …" if len(items) > most else listed


def _styled(part: str | tuple[str, str]) -> tuple[str, str]:
    return (part, "") if isinstance(part, str) else part


def show_edits(out: Console, edits: Iterable[Edit]) -> None:
    for edit in edits:
        say(out, (edit.title, "bold underline"))
        say(out, (edit.summary, "italic"))
        for line in filter(None, map(_abridged, edit.diff.split("\n")[2:])):
            is_frame = line.startswith(" ") or block.is_frame(line[1:])
            say(out, (line, f"{_DIFF_STYLES.get(line[0], '')} {'dim' if is_frame else ''}"))
        say(out)


def _abridged(line: str) -> str:
    """Shortens a line of a diff. The summary has told the reasons, and JSON has the whole diff."""
    sign, text = line[:1], block.abridged(line[1:])
    if text is None:
        return ""
    return shortened(sign + text, _MAX_CONTEXT) if sign == " " else sign + text


def show_violations(out: Console, violations: Sequence[Violation]) -> None:
    if violations:
        say(out, ("Violations", "bold"))
        for title, group in groupby(violations, key=lambda violation: violation.title):
            say(out, "  ", (title, "bold"))
            for v in group:
                say(
                    out,
                    "    ",
                    (v.severity, _SEVERITY_STYLES[v.severity]),
                    f": {v.message} ",
                    (f"[{v.constraint}]", "dim"),
                )
        say(out)


def show_unwritten(out: Console, unwritten: Sequence[Unwritten]) -> None:
    if unwritten:
        say(out, ("Follows, but cannot be written", "bold"))
        for entry in unwritten[:_MAX_UNWRITTEN]:
            say(out, "  ", (entry.title, "bold"), f": {entry.fact} ", (f"({entry.reason})", "dim"))
        if len(unwritten) > _MAX_UNWRITTEN:
            say(out, f"  … and {len(unwritten) - _MAX_UNWRITTEN:,} more; --json and --report list them all.")
        say(out)


def show_in_doubt(out: Console, in_doubt: Sequence[InDoubt]) -> None:
    """Lists a few items for each cause. The problems tell what is wrong with the causes."""
    if not in_doubt:
        return
    say(out, ("In doubt, and left as it is", "bold"))
    shown = 0
    for cause, items in by_main_cause(in_doubt)[:_MAX_CAUSES]:
        say(out, "  Because of ", (cause.source, "yellow"), f" ({len(items):,})")
        for item in items[:_MAX_PER_CAUSE]:
            say(out, "    ", (item.title, "bold"), f": {item}")
            shown += 1
    if shown < len(in_doubt):
        say(out, f"  … and {len(in_doubt) - shown:,} more; --json and --report list them all.")
    say(out)


def show_problems(out: Console, problems: Sequence[Problem]) -> None:
    if problems:
        say(out, ("Problems", "bold"))
        for problem in problems:
            say(
                out,
                "  ",
                (str(Origin(problem.source, problem.line)), "yellow"),
                ": ",
                problem.message.replace("\n", "\n  "),
            )
        say(out)


def show_result(out: Console, result: Result, *, diffs: bool) -> None:
    """Prints the result. If the pass was limited to some pages, findings about others are not listed."""
    only = set(result.named)
    if diffs:
        show_edits(out, result.edits)
    show_violations(out, [v for v in result.violations if not only or v.title in only])
    show_unwritten(out, [u for u in result.unwritten if not only or u.title.partition("#")[0] in only])
    show_in_doubt(out, [item for item in result.in_doubt if not only or item.title.partition("#")[0] in only])
    show_problems(out, result.problems)


def tally(result: Result, *, is_dry: bool) -> str:
    """Sums the result up, such as: 3 pages saved (5 facts added, 1 removed); 2 violations."""
    edits = [edit for edit in result.edits if is_dry or edit.status == "saved"]
    added, removed = count_lines(edits)
    pages = counted(len({edit.page for edit in edits}), "page")
    changes = f"{pages} {'would change' if is_dry else 'saved'} ({counted(added, 'fact')} added, {removed:,} removed)"
    nothing = "Nothing saved" if result.edits else "Nothing to save"
    parts = [changes if edits else nothing]
    if failed := result.count("failed"):
        parts.append(f"{failed:,} failed")
    if not is_dry and (left := result.count("planned")):
        parts.append(f"{left:,} left")
    if result.violations:
        parts.append(counted(len(result.violations), "violation"))
    if result.unwritten:
        parts.append(f"{len(result.unwritten):,} unwritten")
    if result.in_doubt:
        parts.append(f"{len(result.in_doubt):,} in doubt")
    if result.problems:
        parts.append(counted(len(result.problems), "problem"))
    return "; ".join(parts) + "."
