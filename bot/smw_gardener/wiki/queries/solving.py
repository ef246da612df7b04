"""Answers queries that depend on what other queries compute.

A query gets an answer only once all that it reads is known. Each page starts with gaps in place of what it computes,
and is read again whenever a page that it waits for has closed one. So no fact rests on itself: where queries go round
in a circle, the gaps stay.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection
from functools import partial

from smw_gardener.model.facts import HAS_TYPE
from smw_gardener.model.property_types import DECLARING, IMPORTED_FROM
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import PROPERTY, Page
from smw_gardener.wiki.queries.answering import Answered, Answers, answered
from smw_gardener.wiki.queries.facts import Facts
from smw_gardener.wiki.wikitext import Extracted
from smw_gardener.wiki.wikitext.functions import Asker, is_query

_MAX_CHANGES = 100
"""Of one page. Each closes a gap, so only a page with that many stages of queries gets here."""


def computes(page: Page, found: Extracted) -> bool:
    """Whether answers could close gaps of the page. Types are settled before any query runs, so they get none."""
    declaring = {None, HAS_TYPE, IMPORTED_FROM, *DECLARING}
    if page.namespace == PROPERTY and any(gap.predicate in declaring for gap in found.gaps):
        return False
    return any(map(is_query, found.unevaluated))


class Solver:
    def __init__(
        self,
        schema: Schema,
        pages: Collection[Page],
        unanswered: Callable[[Page], Extracted],
        read: Callable[[Page, Asker], Extracted],
    ) -> None:
        """`unanswered` gives what a page states while its queries have no answers. `read` reads it with an asker."""
        self._unanswered, self._read = unanswered, read
        self._facts = Facts(schema, pages, self._first_reading)
        self._texts = Answers(self._facts)
        self._computing: dict[Page, Extracted] = {}
        self._answers: dict[Page, Answered] = {}
        self._consulted: dict[Page, set[Page]] = defaultdict(set)
        self._waiting: dict[Page, set[Page]] = defaultdict(set)
        self._changes: Counter[Page] = Counter()

    def solve(self, page: Page) -> tuple[Answered, set[Page]]:
        """What a page that `computes` states, and the pages that were consulted for it."""
        pending = {} if page in self._answers else {page: None}
        while pending:
            current, _ = pending.popitem()
            has_changed = self._answer(current)
            for other in sorted(self._answers[current].waits_for & self._computing.keys()):
                self._waiting[other].add(current)
                if other not in self._answers:
                    pending[other] = None
            if has_changed and self._changes[current] < _MAX_CHANGES:
                self._changes[current] += 1
                pending.update(dict.fromkeys(sorted(self._waiting.pop(current, ()))))
        return self._answers[page], self._consulted[page]

    def _answer(self, page: Page) -> bool:
        """Reads the page with all that is known by now, and returns whether it states anything else than before."""
        first = self._computing.get(page) or self._first_reading(page)
        before = self._answers[page].found if page in self._answers else first
        self._facts.consulted = self._consulted[page]
        self._answers[page] = answer = answered(first, partial(self._read, page), self._texts)
        if (answer.found.facts, answer.found.gaps) == (before.facts, before.gaps):
            return False
        self._facts.update(page, answer.found)
        return True

    def _first_reading(self, page: Page) -> Extracted:
        found = self._computing.get(page) or self._unanswered(page)
        if computes(page, found):
            self._computing[page] = found
        return found
