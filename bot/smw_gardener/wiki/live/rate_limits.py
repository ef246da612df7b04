"""The limits that a wiki sets on how often an account may do something."""

import sys
import time
from collections import deque
from typing import NamedTuple

from smw_gardener.wiki.live.replies import Json

# The kinds of rate limit that hold beside those of an account's groups.
_ALWAYS_HOLDING = ("anon", "newbie", "ip", "subnet")
USUAL_PERIOD = 60
"""In seconds, of the limits that MediaWiki comes with."""


class Limit(NamedTuple):
    hits: int
    seconds: int

    @property
    def rate(self) -> float:
        return self.hits / max(self.seconds, 1)


def strictest(limits: Json, *actions: str) -> Limit | None:
    """Finds the limit that the account meets first. Among its groups, the most generous limit counts."""
    holding = []
    for action in actions:
        by_kind = {kind: Limit(limit["hits"], limit["seconds"]) for kind, limit in limits.get(action, {}).items()}
        holding += [limit for kind, limit in by_kind.items() if kind in _ALWAYS_HOLDING]
        if of_groups := [limit for kind, limit in by_kind.items() if kind not in _ALWAYS_HOLDING]:
            holding.append(max(of_groups, key=lambda limit: limit.rate))
    return min(holding, key=lambda limit: limit.rate, default=None)


class Allowance:
    """Counts this process's uses of a limit, so that it need not run into it."""

    def __init__(self) -> None:
        self.limit: Limit | None = None
        self._uses: deque[float] = deque()
        self._closed_until = 0.0

    def left(self) -> int:
        """Tells how many uses the limit allows just now."""
        now = time.monotonic()
        if now < self._closed_until:
            return 0
        if not self.limit:
            return sys.maxsize
        while self._uses and now - self._uses[0] > self.limit.seconds:
            self._uses.popleft()
        return max(0, self.limit.hits - len(self._uses))

    def use(self, count: int) -> None:
        if self.limit:
            self._uses.extend([time.monotonic()] * count)

    def use_up(self) -> None:
        """Heeds the wiki's word that the limit is reached. It also counts what other processes have used."""
        self._closed_until = time.monotonic() + (self.limit.seconds if self.limit else USUAL_PERIOD)
