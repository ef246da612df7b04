"""What the wiki says, in a form that is quick to count, and where its silence means nothing."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from smw_gardener.model.doubt import ANY
from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, SUBCATEGORY_OF
from smw_gardener.model.property_types import PropertyType
from smw_gardener.model.rules import FACT, PAGE, Row
from smw_gardener.model.values import CATEGORY, CONCEPT, PROPERTY, Date, Number, Page, Quantity, Value
from smw_gardener.model.wording import label
from smw_gardener.suggest import pairs
from smw_gardener.suggest.graph import Graph
from smw_gardener.suggest.pairs import NONE, Mask, Numbers, Pairs
from smw_gardener.syntax.context import Context

T = TypeVar("T")

_SCHEMA = (CATEGORY, PROPERTY, CONCEPT)
_EVERY = -1


class Rows(Protocol):
    """A closure, or the engine that holds one."""

    def dump(
        self, relation: str, arity: int, render: Callable[[Value], T], given: bool | None = None
    ) -> Iterator[tuple[T, ...]]: ...


class Evidence:
    """The facts about ordinary pages. Those about categories and properties, and SMW's own, are left out."""

    def __init__(
        self, rows: Rows, context: Context, maybe: Iterable[Row] = (), is_withheld: Callable[[Page], bool] | None = None
    ) -> None:
        """`maybe` are the facts in doubt. `is_withheld` tells the pages whose statements have been withheld."""
        self.context, self.site = context, context.site
        self._numbers: dict[Value, int] = {IN_CATEGORY: 0, SUBCATEGORY_OF: 1}
        stated, inferred = (self._table(rows, FACT, 3, given) for given in (True, False))
        existing = self._table(rows, PAGE, 1, None)[:, 0]
        # The numbers must not depend on the order in which pages were read, since ties are broken by them.
        self.terms: list[Value] = sorted(self._numbers, key=_sort_key)
        renumbered = np.argsort([self._numbers[term] for term in self.terms])
        self._numbers = {term: number for number, term in enumerate(self.terms)}
        self.in_category, self._subcategory_of = self._numbers[IN_CATEGORY], self._numbers[SUBCATEGORY_OF]
        stated, inferred, existing = renumbered[stated], renumbered[inferred], renumbered[existing]

        self.namespaces: Numbers = np.array([t.namespace if isinstance(t, Page) else -99 for t in self.terms])
        self.is_page: Mask = self.namespaces != -99
        self.is_subobject = self._pages_where(lambda page: bool(page.subobject))
        self.exists: Mask = np.zeros(len(self.terms), bool)
        self.exists[existing] = self.exists[stated[:, 1]] = True
        self.is_withheld = is_withheld or (lambda page: False)
        self.is_hidden = self._pages_where(self.is_withheld)
        self._doubts = self._filed(maybe)

        links = np.concatenate([table[table[:, 0] == self._subcategory_of] for table in (stated, inferred)])
        self.supercategories: Pairs = pairs.distinct(pairs.paired(links[:, 1], links[:, 2]))
        self.typed = self._graph(stated)
        """Just what people wrote."""
        lifted = pairs.product(self.typed.of(self.in_category), self.supercategories)
        self.stated = self.typed.plus({self.in_category: lifted})
        """That, and the categories above those that they named. Only these facts speak for a suggestion."""
        self.known = self.stated.plus(self._graph(inferred).by_property)
        """Also what the present rules infer."""

    def number(self, term: Value) -> int | None:
        return self._numbers.get(term)

    def page(self, number: int) -> Page:
        page = self.terms[number]
        assert isinstance(page, Page)
        return page

    def title(self, number: int) -> str:
        return self.site.title(self.page(number))

    def pages_to_mend(self, subjects: Numbers) -> list[str]:
        """Gives the titles of the pages, and of those that hold the subobjects."""
        return sorted({self.site.title(self.page(number).base) for number in subjects.tolist()})

    def label(self, number: int) -> str:
        """Names a term in a sentence."""
        return label(self.site, self.terms[number])

    def type_of(self, predicate: int) -> PropertyType:
        return self.context.schema.type_of(self.page(predicate))

    def amounts(self, values: Numbers) -> NDArray[np.float64]:
        """Gives numbers, quantities and dates as numbers that are in the same order, and NaN for other values."""
        return self._amounts[values]

    @cached_property
    def _amounts(self) -> NDArray[np.float64]:
        return np.array([_amount(term) for term in self.terms])

    @cached_property
    def properties(self) -> list[int]:
        return sorted(self.stated.by_property.keys() - {self.in_category})

    @cached_property
    def page_count(self) -> int:
        """How many pages and subobjects state something."""
        return max(1, len(pairs.union(*map(self.stated.having, self.stated.by_property))))

    @cached_property
    def can_state(self) -> Mask:
        """For each term, whether it is a page that exists and on which SMW would store an annotation."""
        allowed = np.isin(self.namespaces, list(self.site.semantic_namespaces))
        allowed[pairs.union(*map(self.typed.having, self.properties))] = True
        return allowed & self.exists

    def is_below(self, category: int | None, other: int | None) -> bool:
        if category is None or other is None:
            return False
        return bool(pairs.among(np.array([category << 32 | other]), self.supercategories)[0])

    def is_ordinary(self, numbers: Numbers) -> Mask:
        return self.is_page[numbers] & ~np.isin(self.namespaces[numbers], _SCHEMA)

    def may_have_more(self, predicate: int, pages: Numbers) -> Mask:
        """Tells for each page whether it may have values of the property that are not known."""
        unsure = self.is_hidden[pages]
        for key in (predicate, _EVERY):
            if (key, True, True) in self._doubts or (key, True, False) in self._doubts:
                return np.ones(len(pages), bool)
            for is_any_value in (True, False):
                unsure |= pairs.among(pages, pairs.subjects(self._doubts.get((key, False, is_any_value), NONE)))
        return unsure

    def may_hold(self, predicate: int, facts: Pairs) -> Mask:
        """Tells for each fact whether doubt or withholding could hide it."""
        pages, values = pairs.subjects(facts), pairs.values(facts)
        unsure = self.is_hidden[pages]
        for key in (predicate, _EVERY) if self._doubts else ():
            for any_page, any_value in ((False, False), (False, True), (True, False), (True, True)):
                if (doubted := self._doubts.get((key, any_page, any_value))) is not None:
                    unsure |= pairs.among(pairs.paired(pages * (not any_page), values * (not any_value)), doubted)
        return unsure

    def _number(self, term: Value) -> int:
        return self._numbers.setdefault(term, len(self._numbers))

    def _table(self, rows: Rows, relation: str, arity: int, given: bool | None) -> Numbers:
        numbers = chain.from_iterable(rows.dump(relation, arity, self._number, given))
        return np.fromiter(numbers, np.int64).reshape(-1, arity)

    def _pages_where(self, test: Callable[[Page], bool]) -> Mask:
        return np.array([isinstance(term, Page) and test(term) for term in self.terms])

    def _graph(self, table: Numbers) -> Graph:
        table = table[self.is_ordinary(table[:, 1])]
        by_property = pairs.grouped(table[:, 0], pairs.paired(table[:, 1], table[:, 2]))
        return Graph({p: facts for p, facts in by_property.items() if self._is_of_editors(self.terms[p])})

    def _is_of_editors(self, predicate: Value) -> bool:
        if not isinstance(predicate, Page) or predicate == HAS_SUBOBJECT or predicate in self.context.vocabulary:
            return False
        return predicate == IN_CATEGORY or not self.context.schema.is_special(predicate)

    def _filed(self, maybe: Iterable[Row]) -> dict[tuple[int, bool, bool], Pairs]:
        """Files the facts in doubt by their property, and by whether they are about any page and any value."""
        filed = defaultdict(list)
        for row in maybe:
            predicate, page, value = (_EVERY if term == ANY else self.number(term) for term in row.values[:3])
            if predicate is not None and page is not None:
                value = len(self.terms) if value is None else value
                filed[predicate, page == _EVERY, value == _EVERY].append(max(page, 0) << 32 | max(value, 0))
        return {key: pairs.distinct(np.array(found)) for key, found in filed.items()}


def _amount(term: Value) -> float:
    if isinstance(term, Date):
        return term.instant
    return term.value if isinstance(term, Number | Quantity) else np.nan


def _sort_key(term: Value) -> tuple[bool, str]:
    return (False, f"{term.name}#{term.subobject}#{term.namespace}") if isinstance(term, Page) else (True, repr(term))
