"""What is in doubt, as JSON. The causes that hold most back come first."""

from collections.abc import Sequence
from typing import Any

from smw_gardener.answers.doubtful_results import DoubtfulResult
from smw_gardener.garden.result import HasCauses, InDoubt, ranked_causes


def in_doubt_json(in_doubt: Sequence[InDoubt]) -> dict[str, Any]:
    items = [
        {
            "title": item.title,
            "fact": item.fact or None,
            "constraint": item.constraint or None,
            "message": item.message or None,
            "is_on_page": item.is_on_page,
            "causes": _sources(item),
        }
        for item in in_doubt
    ]
    return {"in_doubt": items, "causes": causes_json(in_doubt)}


def doubtful_results_json(in_doubt: Sequence[DoubtfulResult]) -> dict[str, Any]:
    items = [{"title": item.title, "printout": item.printout or None, "causes": _sources(item)} for item in in_doubt]
    return {"in_doubt": items, "causes": causes_json(in_doubt)}


def _sources(item: InDoubt | DoubtfulResult) -> list[str]:
    return list(dict.fromkeys(cause.source for cause in item.causes))


def causes_json(in_doubt: Sequence[HasCauses]) -> list[dict[str, Any]]:
    return [cause._asdict() | {"holds_back": count} for cause, count in ranked_causes(in_doubt)]
