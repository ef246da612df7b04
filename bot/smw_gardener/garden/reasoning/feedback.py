"""Reports queries that turn the bot's output into what looks like people's facts.

The bot leaves its own lines out of its premises. A live SMW answers queries from all that it stores, though, so a
template that annotates with an answer can bring those lines back in another form.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from smw_gardener.garden.lines import fact_of
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.model.errors import Problem
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.marks import marks
from smw_gardener.model.rules import FACT
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, CONCEPT, Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki.queries.tracing import terms_in


class _Written(NamedTuple):
    """Something that the bot has written, and the page that it is about."""

    text: str
    page: Page


def feedback_problems(closure: Closure) -> Iterator[Problem]:
    """One for each template, or page, whose query reads something that the bot has written."""
    pages, output = closure.pages, _Output(closure)
    seen_by = cache(output.seen_by)
    found: dict[tuple[Page, ...], dict[Page, _Written]] = defaultdict(dict)
    suspects = {page for term in pages.looked_up() if seen_by(term, None) for page in pages.looking_up(term)}
    for reading in filter(None, map(pages.reading, sorted(suspects))):
        for lookup in reading.lookups:
            if written := seen_by(lookup.term, lookup.of):
                found[lookup.through or (reading.page,)].setdefault(reading.page, written)
    for through, fed in found.items():
        yield _problem(through, fed, closure)


def _problem(through: tuple[Page, ...], fed: dict[Page, _Written], closure: Closure) -> Problem:
    title, (first, written) = closure.site.title, next(iter(fed.items()))
    query = f"a query in {title(through[-1])}" if len(through) > 1 else "a query"
    which = f"({title(first)})" if len(fed) == 1 else f"(such as {title(first)})"
    where = "" if through == (first,) else f" of {counted(len(fed), 'page')} {which}"
    fault = (
        f"It computes annotations{where} from {query} that reads the bot's own output, such as {written.text} on "
        f"{title(written.page)}. The bot takes those annotations for people's facts, so a fact can keep itself alive "
        "after its reason has gone."
    )
    remedy = "Replace them with a rule of the bot's, or let the query read only what the bot does not write."
    return Problem(title(through[0]), f"{fault} {remedy}")


class _Output:
    """Searches what the bot has written."""

    def __init__(self, closure: Closure) -> None:
        self._closure, self._pages, self._schema = closure, closure.pages, closure.context.schema
        self._terms = cache(self._terms_read)

    def seen_by(self, term: Page, of: Page | None) -> _Written | None:
        """Finds one line or warning that a query for the term would see, on that page or on any."""
        terms = self._terms(term)
        holders: Iterable[Page]
        if of:
            holders = [self._schema.redirects.resolve(of)]
        elif IN_CATEGORY in terms or not terms.isdisjoint(marks(self._closure.site)):
            holders = sorted({*self._pages.with_content(), *self._writing(terms)})
        else:
            holders = sorted(self._writing(terms))
        return next((written for page in holders for written in self._written_on(page, terms)), None)

    def _writing(self, terms: Iterable[Page]) -> set[Page]:
        return {page for term in terms for page in self._pages.writing(term)}

    def _written_on(self, page: Page, terms: frozenset[Page]) -> Iterator[_Written]:
        reading = self._pages.reading(page)
        if not reading or reading.withheld:
            return
        for line in sorted(reading.written.lines):
            with suppress(BadValue):
                _, predicate, value = self._schema.redirects.fact(fact_of(line, page, self._closure.context))
                is_link = predicate in (IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF)
                if predicate in terms or (is_link and value in terms):
                    yield _Written(str(line), page)
        if reading.written.notices and not terms.isdisjoint(marks(self._closure.site)):
            yield _Written("the warning", page)

    def _terms_read(self, term: Page) -> frozenset[Page]:
        """The term, all below it in its hierarchy, and for a concept all that its conditions name."""
        found = [self._schema.redirects.term(term)]
        seen = set(found)
        for each in found:
            more = set(map(self._schema.redirects.term, self._below(each))) - seen
            found += more
            seen |= more
        return frozenset(seen)

    def _below(self, term: Page) -> Iterator[Page]:
        if term.namespace == CONCEPT:
            reading = self._pages.reading(term)
            for call in reading.directives if reading else ():
                yield from terms_in(call.arguments.get("1", "") if call.name == "#concept" else "", self._schema)
            return
        relation = SUBCATEGORY_OF if term.namespace == CATEGORY else SUBPROPERTY_OF
        for held in self._closure.rows(FACT, relation, None, term):
            if isinstance(child := held.values[1], Page):
                yield child
