"""Finds numbers and dates that lie far from all others of their property."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from smw_gardener.suggest import pairs
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.pairs import Mask
from smw_gardener.suggest.suggestions import Finding

_MIN_VALUES = 15
_MAX_SHARE = 0.03


def outliers(evidence: Evidence) -> Iterator[Finding]:
    for predicate in evidence.properties:
        kind = evidence.type_of(predicate).name
        if kind not in ("Number", "Quantity", "Temperature", "Date"):
            continue
        values = pairs.values(evidence.typed.of(predicate))
        amounts = evidence.amounts(values)
        is_far = far_out(amounts)
        usual = values[~is_far][amounts[~is_far].argsort()]
        name, least, most = (evidence.label(number) for number in (predicate, usual[0], usual[-1]))
        for value in pairs.distinct(values[is_far]).tolist():
            shown, titles = evidence.label(value), evidence.pages_to_mend(evidence.typed.having(predicate, value))
            text = f"{name}::{shown} is far from the other values, which lie between {least} and {most}."
            mend = "Check the year." if kind == "Date" else "Check its digits, its sign and its unit."
            yield Finding("outlier", text, titles, shown, None, mend, f"outlier {name}::{shown}")


def far_out(amounts: NDArray[np.float64]) -> Mask:
    """Marks the few amounts that a wide gap parts from the rest.

    They must be far out on a logarithmic scale too, since the largest city is no slip.
    """
    none = np.zeros(len(amounts), bool)
    if len(amounts) < _MIN_VALUES:
        return none
    with np.errstate(all="ignore"):
        is_far = _beyond(amounts, 3)
        if np.quantile(amounts, 0.1) >= 0:
            floor = amounts[amounts > 0].min(initial=np.inf)
            is_far &= (amounts < 0) | _beyond(np.log(np.maximum(amounts, floor)), 1.5) | (amounts == 0)
        least, most = amounts[~is_far].min(), amounts[~is_far].max()
        is_far &= (amounts > most + (most - least)) | (amounts < least - (most - least))
    return is_far if is_far.sum() <= max(2, _MAX_SHARE * len(amounts)) else none


def _beyond(amounts: NDArray[np.float64], spans: float) -> Mask:
    low, high = np.quantile(amounts, 0.1, method="higher"), np.quantile(amounts, 0.9, method="lower")
    is_beyond: Mask = (high > low) & ((amounts > high + spans * (high - low)) | (amounts < low - spans * (high - low)))
    return is_beyond
