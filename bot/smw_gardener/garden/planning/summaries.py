"""Edit summaries, for people who see the bot in a watchlist."""

import re
from collections.abc import Iterator, Sequence

from smw_gardener.garden.result import Inference
from smw_gardener.model.messages.catalogue import Catalogue, english
from smw_gardener.model.messages.phrases import joined
from smw_gardener.model.messages.recognition import constraint_name, remark
from smw_gardener.wiki.content import Line, Notice
from smw_gardener.wiki.protocol import SUMMARY_MARK

_MAX_SUMMARY = 500 - len(SUMMARY_MARK) - 1
_MAX_VALUES = 6
_MARKUP_START = re.compile(r"\[(?=\[)|/(?=\*)|\*(?=/)|\{(?=\{)")


def summary(
    added: Sequence[Inference],
    removed: Sequence[Line],
    warned: Sequence[Notice],
    cleared: Sequence[Notice],
    output_name: str,
    *,
    moved_to: str = "",
    is_discreet: bool = False,
    messages: Catalogue | None = None,
) -> str:
    """Sums an edit up, such as: Inferred Part of: Engine, Ship (Part of is transitive); removed Category:Unowned

    With `is_discreet`, what the edit takes out may be a secret, and is only counted. `moved_to` names the output to
    which it leaves other lines, which still hold.
    """
    say = messages or english()
    if is_discreet:
        facts = [*_fact_changes(added, (), say), *_fact_counts((), removed, say)]
        warnings = [*_warning_changes(warned, (), say), *_cleared_count(cleared, say)]
    else:
        facts = list(_fact_changes(added, removed, say))
        warnings = list(_warning_changes(warned, cleared, say))
    moved = [say.text("summary-moved", output=remark(moved_to))] if moved_to else []
    text = "; ".join([*moved, *facts, *warnings])
    if len(text) >= _MAX_SUMMARY - 20:
        text = "; ".join([*moved, *_fact_counts(added, removed, say), *warnings])
    return marked(text or say.text("summary-tidied", output=remark(output_name)))


def _fact_changes(added: Sequence[Inference], removed: Sequence[Line], say: Catalogue) -> Iterator[str]:
    by_reason: dict[str, list[Line]] = {}
    for inference in added:
        by_reason.setdefault(inference.local_reason or inference.reason, []).append(inference.line)
    if added:
        facts = (say.text("reason-item", fact=_listed(lines, say), reason=why) for why, lines in by_reason.items())
        yield say.text("summary-inferred", facts=", ".join(facts))
    if removed:
        yield say.text("summary-removed", facts=_listed(removed, say))


def _fact_counts(added: Sequence[Inference], removed: Sequence[Line], say: Catalogue) -> Iterator[str]:
    if added:
        rules = ", ".join(dict.fromkeys(inference.rule for inference in added))
        yield say.text("summary-inferred-count", count=len(added), rules=rules[:200])
    if removed:
        yield say.text("summary-removed-count", count=len(removed))


def _cleared_count(cleared: Sequence[Notice], say: Catalogue) -> Iterator[str]:
    if cleared:
        yield say.text("summary-cleared-count", count=len(cleared))


def _warning_changes(warned: Sequence[Notice], cleared: Sequence[Notice], say: Catalogue) -> Iterator[str]:
    raised = {notice.constraint for notice in warned}
    gone = {notice.constraint for notice in cleared} - raised
    for message, names in (("summary-warned", raised), ("summary-cleared", gone)):
        if names:
            yield say.text(message, constraints=joined(", ", map(constraint_name, sorted(names))))


def marked(text: str) -> str:
    """Marks the text as a summary of the bot's. Links and /* sections */ in it stay text."""
    inert = _MARKUP_START.sub(r"\g<0> ", " ".join(text.split()))
    cut = inert if len(inert) <= _MAX_SUMMARY else inert[: _MAX_SUMMARY - 1] + "…"
    return f"{cut[:1].upper()}{cut[1:]} {SUMMARY_MARK}"


def _listed(lines: Sequence[Line], say: Catalogue) -> str:
    by_property: dict[str, list[str]] = {}
    for line in lines:
        by_property.setdefault(line.property, []).append(line.value if len(line.value) < 80 else line.value[:77] + "…")
    parts = []
    for name, values in by_property.items():
        text = ", ".join(values[:_MAX_VALUES])
        if len(values) > _MAX_VALUES:
            text = say.text("summary-and-more", values=text, count=len(values) - _MAX_VALUES)
        parts.append(f"{name}: {text}" if name else text)
    return ", ".join(parts)
