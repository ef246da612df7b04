"""What rules contribute to a dry run: at a terminal, and as JSON."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from rich.console import Console

from smw_gardener.answers.what_if import Effect
from smw_gardener.garden.result import Result, Violation
from smw_gardener.model.wording import counted
from smw_gardener.report.terminal import say

_MAX_LISTED = 40
_MAX_RULES = 10


def additions_by_rule(result: Result) -> list[tuple[str, int]]:
    """A fact counts for the rule that gave it first. The busiest rule comes first."""
    counts = Counter(inference.rule for edit in result.edits for inference in edit.added)
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))


def show_additions(out: Console, result: Result) -> None:
    if len(counts := additions_by_rule(result)) > 1:
        listed = ", ".join(f"{name} {count:,}" for name, count in counts[:_MAX_RULES])
        say(out, ("Facts added by each rule: ", "bold"), listed, ", …" * (len(counts) > _MAX_RULES))


def effect_words(effect: Effect) -> str:
    """Such as: extra.yaml would add 3 facts and raise 1 violation, on 2 pages."""
    changes = (
        ("add", effect.gained, "fact"), ("remove", effect.lost, "fact"),
        ("raise", effect.raised, "violation"), ("clear", effect.cleared, "violation"),
    )  # fmt: skip
    *first, last = [f"{verb} {counted(len(items), noun)}" for verb, items, noun in changes if items] or [""]
    what = f"{', '.join(first)}{' and ' * bool(first)}{last}, on {counted(len(effect.titles), 'page')}"
    unwritten = f" {counted(len(effect.unwritten), 'more fact')} would follow and not be written." * bool(
        effect.unwritten
    )
    return f"{', '.join(path.name for path in effect.files)} would {what if last else 'change no page'}.{unwritten}"


def show_effect(out: Console, effect: Effect) -> None:
    say(out)
    say(out, (f"What if: {effect_words(effect)}", "bold"))
    for style, lines in (
        ("green", [f"+ {title}: {line}" for title, line in effect.gained]),
        ("red", [f"- {title}: {line}" for title, line in effect.lost]),
        ("yellow", [f"raises {v.title}: {v.message} [{v.constraint}]" for v in effect.raised]),
        ("cyan", [f"clears {v.title}: {v.message} [{v.constraint}]" for v in effect.cleared]),
        ("dim", [f"unwritten {u.title}: {u.fact} ({u.reason})" for u in effect.unwritten]),
    ):
        for line in lines[:_MAX_LISTED]:
            say(out, "  ", (line, style))
        if len(lines) > _MAX_LISTED:
            say(out, f"  … and {len(lines) - _MAX_LISTED:,} more; --json lists them all.")


def effect_json(effect: Effect) -> dict[str, Any]:
    def violations(found: Sequence[Violation]) -> list[dict[str, str]]:
        return [
            {"title": v.title, "constraint": v.constraint, "severity": v.severity, "message": v.message} for v in found
        ]

    return {
        "files": list(map(str, effect.files)),
        "added": [{"title": title, "fact": str(line)} for title, line in effect.gained],
        "removed": [{"title": title, "fact": str(line)} for title, line in effect.lost],
        "raised": violations(effect.raised),
        "cleared": violations(effect.cleared),
        "unwritten": list(map(asdict, effect.unwritten)),
    }
