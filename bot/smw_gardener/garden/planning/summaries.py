"""Edit summaries, for people who see the bot in a watchlist."""

import re
from collections.abc import Sequence

from smw_gardener.garden.result import Inference
from smw_gardener.model.wording import counted
from smw_gardener.wiki.block import Line, Notice
from smw_gardener.wiki.protocol import SUMMARY_MARK

_MAX_SUMMARY = 500 - len(SUMMARY_MARK) - 1
_MAX_VALUES = 6


def summary(
    added: Sequence[Inference], removed: Sequence[Line], warned: Sequence[Notice], cleared: Sequence[Notice]
) -> str:
    """Such as: Inferred Part of: Engine, Ship (Part of is transitive); removed Category:Unowned task"""
    by_reason: dict[str, list[Line]] = {}
    for inference in added:
        by_reason.setdefault(inference.reason, []).append(inference.line)
    warnings, settled = _names(warned), _names([n for n in cleared if n.constraint not in _names(warned)])
    full = (
        added and "inferred " + ", ".join(f"{_listed(lines)} ({reason})" for reason, lines in by_reason.items()),
        removed and f"removed {_listed(removed)}",
        warned and f"warned: {', '.join(warnings)}",
        settled and f"cleared the warning: {', '.join(settled)}",
    )
    brief = (
        added and f"inferred {counted(len(added), 'fact')} ({', '.join(dict.fromkeys(i.rule for i in added))[:200]})",
        removed and f"removed {counted(len(removed), 'fact')} that the rules no longer add",
        *full[2:],
    )
    long, short = ("; ".join(part for part in parts if isinstance(part, str)) for parts in (full, brief))
    return marked((long if len(long) < _MAX_SUMMARY - 20 else short) or "tidied the bot's block")


def marked(text: str) -> str:
    """The text as a summary of the bot's. Links and /* sections */ in it stay text."""
    inert = re.sub(r"(?<=\[)(?=\[)|(?<=/)(?=\*)|(?<=\*)(?=/)|(?<=\{)(?=\{)", " ", " ".join(text.split()))
    cut = inert if len(inert) <= _MAX_SUMMARY else inert[: _MAX_SUMMARY - 1] + "…"
    return f"{cut[:1].upper()}{cut[1:]} {SUMMARY_MARK}"


def _names(notices: Sequence[Notice]) -> list[str]:
    return sorted({notice.constraint for notice in notices})


def _listed(lines: Sequence[Line]) -> str:
    by_property: dict[str, list[str]] = {}
    for line in lines:
        by_property.setdefault(line.property, []).append(line.value if len(line.value) < 80 else line.value[:77] + "…")
    parts = []
    for name, values in by_property.items():
        more = f" and {len(values) - _MAX_VALUES} more" * (len(values) > _MAX_VALUES)
        parts.append(f"{name}: " * bool(name) + ", ".join(values[:_MAX_VALUES]) + more)
    return ", ".join(parts)
