"""What rules contribute to a dry run: at a terminal, and as JSON."""

from collections import Counter
from dataclasses import asdict
from typing import Any

from rich.console import Console

from smw_gardener.answers.what_if import Effect
from smw_gardener.garden.result import Result
from smw_gardener.model.wording import counted
from smw_gardener.report.as_json import violation_json
from smw_gardener.report.terminal import first_of, say

_MAX_LISTED = 40
_MAX_RULES = 10


def additions_by_rule(result: Result) -> list[tuple[str, int]]:
    """Counts the added facts by the rule that gave them first. The busiest rule comes first."""
    counts = Counter(inference.rule for edit in result.edits for inference in edit.added)
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))


def show_additions(out: Console, result: Result) -> None:
    if len(counts := additions_by_rule(result)) > 1:
        listed = first_of([f"{name} {count:,}" for name, count in counts], _MAX_RULES)
        say(out, ("Facts added by each rule: ", "bold"), listed)


def effect_words(effect: Effect) -> str:
    """Sums the effect up, such as: extra.yaml would add 3 facts and raise 1 violation, on 2 pages."""
    changes = (
        ("add", effect.gained, "fact"), ("remove", effect.lost, "fact"),
        ("raise", effect.raised, "violation"), ("clear", effect.cleared, "violation"),
    )  # fmt: skip
    phrases = [f"{verb} {counted(len(items), noun)}" for verb, items, noun in changes if items]
    if len(phrases) > 1:
        phrases = [", ".join(phrases[:-1]), phrases[-1]]
    what = f"{' and '.join(phrases)}, on {counted(len(effect.titles), 'page')}" if phrases else "change no page"
    text = f"{', '.join(path.name for path in effect.files)} would {what}."
    if effect.unwritten:
        text += f" {counted(len(effect.unwritten), 'more fact')} would follow and not be written."
    return text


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
    return {
        "files": list(map(str, effect.files)),
        "added": [{"title": title, "fact": str(line)} for title, line in effect.gained],
        "removed": [{"title": title, "fact": str(line)} for title, line in effect.lost],
        "raised": list(map(violation_json, effect.raised)),
        "cleared": list(map(violation_json, effect.cleared)),
        "unwritten": list(map(asdict, effect.unwritten)),
    }
