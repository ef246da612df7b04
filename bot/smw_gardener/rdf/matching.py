"""Whether a closure holds a graph whose blank nodes may stand for anything."""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

from smw_gardener.engine.engine import Engine
from smw_gardener.model.errors import InputError
from smw_gardener.model.rules import FACT
from smw_gardener.model.values import Value
from smw_gardener.rdf.graph import Triple
from smw_gardener.rdf.terms import is_blank

MAX_RETRIES = 300_000
"""How often one group of blank nodes may be given other values. Such a search can take exponential time."""
_ENOUGH = 200  # matches, beyond which one pattern is as bad a start as another


def first_missing(engine: Engine, triples: Sequence[Triple]) -> int | None:
    """Finds the position of the first triple that does not follow, with those that share its blank nodes."""
    return match(engine, triples).missing


class Match(NamedTuple):
    missing: int | None
    """The position of the first triple that does not follow, if there is one."""
    bindings: dict[Value, Value]
    """What each blank node stands for, if all triples follow."""


def match(engine: Engine, triples: Sequence[Triple]) -> Match:
    """Looks for values of the blank nodes under which all the triples follow."""
    search, done = _Search(engine, triples), set[int]()
    for position in range(len(triples)):
        if position not in done:
            group = search.ordered(position)
            done.update(group)
            if (missing := search.failure(search.ordered(min(group, key=search.choices)))) is not None:
                return Match(missing, {})
    return Match(None, search.bindings)


class _Search:
    def __init__(self, engine: Engine, triples: Sequence[Triple]) -> None:
        self._engine, self._triples = engine, triples
        self.bindings: dict[Value, Value] = {}
        self._blanks = [set(filter(is_blank, triple)) for triple in triples]
        self._users: dict[Value, list[int]] = defaultdict(list)
        for position, blanks in enumerate(self._blanks):
            for blank in blanks:
                self._users[blank].append(position)
        self._count = cache(lambda pattern: len(list(islice(engine.rows(FACT, *pattern), _ENOUGH))))

    def choices(self, position: int) -> tuple[int, int]:
        return self._count(self._pattern(position, {})) if self._blanks[position] else 0, position

    def ordered(self, first: int) -> list[int]:
        """Lists the triples that blank nodes connect with this one, each as soon as its blank nodes have values."""
        queue, order, bound = [(0, first)], dict[int, None](), set[Value]()
        while queue:
            position = heapq.heappop(queue)[1]
            order[position] = None
            new = self._blanks[position] - bound
            bound |= new
            for other in (other for blank in new for other in self._users[blank] if other not in order):
                heapq.heappush(queue, (len(self._blanks[other] - bound), other))
        return list(order)

    def failure(self, order: list[int]) -> int | None:
        """Searches for an assignment, and returns the triple beyond which none gets, or None if one is
        found.

        A dead end goes back to the last choice that it depends on.
        """
        chosen_at: dict[Value, int] = {}
        for level, position in enumerate(order):
            chosen_at.update(dict.fromkeys(self._blanks[position] - chosen_at.keys(), level))
        bindings: dict[Value, Value] = {}
        stack: list[tuple[Iterator[dict[Value, Value]], set[int]]] = []
        deepest, retries = 0, MAX_RETRIES
        while (level := len(stack)) < len(order):
            earlier = {blank: bindings[blank] for blank in self._blanks[order[level]] if chosen_at[blank] < level}
            stack.append((self._matches(order[level], earlier), {chosen_at[blank] for blank in earlier}))
            deepest = max(deepest, level)
            while (found := next(stack[-1][0], None)) is None:
                if not (causes := stack.pop()[1]):
                    return order[deepest]
                del stack[max(causes) + 1 :]
                stack[-1][1].update(causes - {max(causes)})
                if not (retries := retries - 1):
                    fault = f"The blank nodes of the conclusion are not settled after {MAX_RETRIES:,} tries"
                    raise InputError(f"{fault}. Give some of them IRIs, or split the conclusion.")
            bindings.update(found)
        self.bindings |= bindings
        return None

    def _pattern(self, position: int, bindings: dict[Value, Value]) -> tuple[Value | None, ...]:
        s, p, o = self._triples[position]
        return tuple(bindings.get(term) if is_blank(term) else term for term in (p, s, o))

    def _matches(self, position: int, bindings: dict[Value, Value]) -> Iterator[dict[Value, Value]]:
        s, _, o = self._triples[position]
        for held in self._engine.rows(FACT, *self._pattern(position, bindings)):
            if s != o or held.values[1] == held.values[2]:
                yield {s: held.values[1], o: held.values[2]}
