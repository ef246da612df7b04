"""How much a rule may derive and do before it counts as a runaway."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from smw_gardener.engine.blame import Culprit

_EXCESSES = {
    "max_computations": "computes more than {} values",
    "max_facts": "takes the derived facts beyond {}",
    "max_matches": "tries more than {} combinations of facts",
}


@dataclass(frozen=True)
class Limits:
    """`max_facts` holds for the closure, the others for one update. One that is None follows the wiki: see SCALED."""

    max_rounds: int = 1_000
    """How often one rule may compute new values from its own results."""
    max_computations: int | None = None
    """How many new values one rule may make. A long one counts for more, as does each calculation in a recursion."""
    max_facts: int | None = None
    """How many rows may be derived. A wide one counts once for every three values."""
    max_matches: int | None = None
    """How many combinations of rows one rule may try. They are counted by sampling, so this is not exact."""


class SearchLimits(NamedTuple):
    """How much work the search for stable models may do."""

    instances: int = 1_000_000
    """The steps that one rule may take to find its open instances."""
    conflicts: int = 100_000
    """The dead ends that the solver may meet in one search."""


class Scale(NamedTuple):
    least: int
    per_row: int
    most: int

    def scaled(self, rows: int) -> int:
        return min(self.least + self.per_row * rows, self.most)


SCALED = {
    "max_computations": Scale(200_000, 200, 5_000_000),
    "max_facts": Scale(1_000_000, 1_000, 30_000_000),
    "max_matches": Scale(20_000_000, 10_000, 200_000_000),
}
"""So that a small wiki hears of a runaway in seconds, and a large one has room."""

CROWDING = Scale(1_000_000, 100, 30_000_000)
"""The facts of one property or helper, by the number of its pages, unless `max_facts` is set.

A tree stays far below this, and a long chain does not, however large the rest of the wiki is.
"""

_SPECULATION = Scale(50_000, 3, 1_000_000)
_MATCHES_IN_DOUBT = Scale(2_000_000, 60, 200_000_000)  # of one rule, by the number of given rows
_MATCHES_PER_PAGE = 4_000  # more, for each page that has rows in doubt


class Runaway(Exception):
    def __init__(self, culprit: Culprit, what: str, key: str = "") -> None:
        self.rule, self.bindings = culprit
        self.what = what
        self.key = key
        """The name of the limit that it met, if that can be raised."""

    @classmethod
    def beyond(cls, culprit: Culprit, key: str, most: int) -> "Runaway":
        return cls(culprit, _EXCESSES[key].format(f"{most:,}"), key)


class CostlierThanAnew(Exception):
    """Changing the kept closure takes more work than a limit allows, but a fresh start may not."""


class Allowance:
    """The limits in force on this wiki. A small update never has the given rows counted."""

    def __init__(self, limits: Limits, count_given: Callable[[], int]) -> None:
        self.limits, self.max_rounds = limits, limits.max_rounds
        self.count_given = cache(count_given)
        self.limits_crowding = not limits.max_facts

    def limit(self, key: str, given: int | None = None) -> int:
        return getattr(self.limits, key) or SCALED[key].scaled(self.count_given() if given is None else given)

    def is_exceeded(self, key: str, amount: float) -> bool:
        return amount > self.limit(key, given=0) and amount > self.limit(key)

    def facts_of_part(self, pages: int) -> int:
        return self.limits.max_facts or CROWDING.scaled(pages)

    def matches_in_doubt(self, pages: int, given: int | None = None) -> int:
        """How many combinations one rule may try among rows in doubt, when these mention so many pages."""
        if self.limits.max_matches:
            return self.limits.max_matches
        given = self.count_given() if given is None else given
        # A recursion that computes values makes ever more "pages", which must not buy it ever more room.
        matches = _MATCHES_IN_DOUBT.scaled(given) + _MATCHES_PER_PAGE * min(pages, given)
        return min(matches, self.limit("max_matches", given))

    def allows_speculation(self, steps: int) -> bool:
        return steps <= _SPECULATION.least or steps <= _SPECULATION.scaled(self.count_given())
