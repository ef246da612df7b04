"""Edit summaries, for people who see the bot in a watchlist."""

import re
from collections.abc import Iterator, Sequence

from smw_gardener.garden.result import Inference
from smw_gardener.model.wording import counted
from smw_gardener.wiki.content import Line, Notice
from smw_gardener.wiki.protocol import SUMMARY_MARK

_MAX_SUMMARY = 500 - len(SUMMARY_MARK) - 1
_MAX_VALUES = 6


def summary(
    added: Sequence[Inference],
    removed: Sequence[Line],
    warned: Sequence[Notice],
    cleared: Sequence[Notice],
    output_name: str,
    *,
    is_discreet: bool = False,
) -> str:
    """Sums an edit up, such as: Inferred Part of: Engine, Ship (Part of is transitive); removed Category:Unowned

    With `is_discreet`, what the edit takes out may be a secret, and is only counted.
    """
    if is_discreet:
        facts = [*_fact_changes(added, ()), *_fact_counts((), removed)]
        warnings = [*_warning_changes(warned, ()), *_cleared_count(cleared)]
    else:
        facts = list(_fact_changes(added, removed))
        warnings = _warning_changes(warned, cleared)
    text = "; ".join([*facts, *warnings])
    if len(text) >= _MAX_SUMMARY - 20:
        text = "; ".join([*_fact_counts(added, removed), *warnings])
    return marked(text or f"tidied the bot's {output_name}")


def _fact_changes(added: Sequence[Inference], removed: Sequence[Line]) -> Iterator[str]:
    by_reason: dict[str, list[Line]] = {}
    for inference in added:
        by_reason.setdefault(inference.reason, []).append(inference.line)
    if added:
        yield "inferred " + ", ".join(f"{_listed(lines)} ({reason})" for reason, lines in by_reason.items())
    if removed:
        yield f"removed {_listed(removed)}"


def _fact_counts(added: Sequence[Inference], removed: Sequence[Line]) -> Iterator[str]:
    if added:
        rules = ", ".join(dict.fromkeys(inference.rule for inference in added))
        yield f"inferred {counted(len(added), 'fact')} ({rules[:200]})"
    if removed:
        yield f"removed {counted(len(removed), 'fact')}"


def _cleared_count(cleared: Sequence[Notice]) -> Iterator[str]:
    if cleared:
        yield f"cleared {counted(len(cleared), 'warning')}"


def _warning_changes(warned: Sequence[Notice], cleared: Sequence[Notice]) -> list[str]:
    raised = {notice.constraint for notice in warned}
    gone = {notice.constraint for notice in cleared} - raised
    changes = {"warned": raised, "cleared the warning": gone}
    return [f"{change}: {', '.join(sorted(names))}" for change, names in changes.items() if names]


def marked(text: str) -> str:
    """Marks the text as a summary of the bot's. Links and /* sections */ in it stay text."""
    inert = re.sub(r"(?<=\[)(?=\[)|(?<=/)(?=\*)|(?<=\*)(?=/)|(?<=\{)(?=\{)", " ", " ".join(text.split()))
    cut = inert if len(inert) <= _MAX_SUMMARY else inert[: _MAX_SUMMARY - 1] + "…"
    return f"{cut[:1].upper()}{cut[1:]} {SUMMARY_MARK}"


def _listed(lines: Sequence[Line]) -> str:
    by_property: dict[str, list[str]] = {}
    for line in lines:
        by_property.setdefault(line.property, []).append(line.value if len(line.value) < 80 else line.value[:77] + "…")
    parts = []
    for name, values in by_property.items():
        text = ", ".join(values[:_MAX_VALUES])
        if len(values) > _MAX_VALUES:
            text += f" and {len(values) - _MAX_VALUES} more"
        parts.append(f"{name}: {text}" if name else text)
    return ", ".join(parts)
