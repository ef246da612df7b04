"""The check that codes have the form that nearly all of them share."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from smw_gardener.model.patterns import matcher
from smw_gardener.model.values import Text
from smw_gardener.suggest import pairs
from smw_gardener.suggest.constraints.groups import Check, Group

_RUN = re.compile(r"[0-9]+|[A-Z]+|[a-z]+|.", re.S)
_CLASSES = ("[0-9]", "[A-Z]", "[a-z]")
_MIN_DISTINCT = 10
_MAX_RUNS = 12
_SAMPLE = 500


def pattern(group: Group) -> Check | None:
    evidence = group.evidence
    if (
        group.type_name not in ("Text", "Code", "Keyword", "External identifier")
        or evidence.type_of(group.predicate).pattern
    ):
        return None
    numbers = pairs.distinct(group.values)
    texts = [value.text if isinstance(value := evidence.terms[number], Text) else "" for number in numbers.tolist()]
    if len(texts) < _MIN_DISTINCT or not (found := common_pattern(texts)):
        return None
    fitting = numbers[np.array(list(map(matcher(found), texts)))]
    meeting, breaking = group.split(~pairs.among(group.values, fitting))
    return Check(
        kind="pattern",
        name=f"form of {group.name}",
        text=f'In {group.place}, {group.name} looks like "{evidence.label(fitting[0])}": it matches {found}',
        keys={"pattern": found},
        meeting=meeting,
        breaking=breaking,
        chance=0.4,
        probe=group.probe(fitting[0], Text("<no code>")),
        terms=[Text(found)],
    )


def common_pattern(texts: Sequence[str]) -> str:
    """Gives a regular expression for most of the texts, or "" unless they are codes with a number in them."""
    usual = Counter(map(_outline, texts[:: len(texts) // _SAMPLE + 1]))
    ((outline, count),) = usual.most_common(1)
    if count < 0.8 * usual.total() or _CLASSES[0] not in outline or len(outline) > _MAX_RUNS:
        return ""
    columns = zip(*(_RUN.findall(text) for text in texts if _outline(text) == outline), strict=True)
    parts = []
    for kind, runs in zip(outline, map(set, columns), strict=True):
        lengths = set(map(len, runs))
        if kind not in _CLASSES:
            parts.append(f"\\{kind}" if kind in "\\.+*?()|[]{}^$" else kind)
        elif len(runs) == 1 and kind != _CLASSES[0]:
            parts.append(runs.pop())
        else:
            parts.append(f"{kind}{{{lengths.pop()}}}" if len(lengths) == 1 else f"{kind}+")
    return "".join(parts)


def _outline(text: str) -> tuple[str, ...]:
    return tuple(map(_kind, _RUN.findall(text[:200])))


def _kind(run: str) -> str:
    if not (run.isascii() and run.isalnum()):
        return run
    return _CLASSES[0 if run.isdigit() else 1 if run.isupper() else 2]
