"""What people assert, arranged for queries. A page is read when a query first needs it."""

from collections import defaultdict
from collections.abc import Callable, Collection, Container, Iterable, Mapping
from functools import cached_property

from smw_gardener.model.doubt import unknown_subobject
from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.property_types import SORT_KEY
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import CATEGORY, PROPERTY, Page, Text, Value
from smw_gardener.wiki.queries.unsure import Unsure
from smw_gardener.wiki.wikitext import Extracted

EVERY_PAGE = Page(-1, "every page")
"""Among the pages that a query has consulted: a change to any page may change its answer."""

_MAX_HIERARCHY = 10
"""The levels of subcategories and subproperties that SMW follows by default."""


class _Stated:
    """What one page states about itself and its subobjects, with redirects followed."""

    def __init__(self, page: Page, found: Extracted, schema: Schema) -> None:
        self.values: dict[tuple[Page, Page], dict[Value, None]] = {}
        for subject, predicate, value in map(schema.redirects.fact, found.facts):
            self.values.setdefault((subject, predicate), {})[value] = None
        gaps = (*found.gaps, *found.gaps_of_settings)
        self.open = {gap.predicate and schema.redirects.term(gap.predicate) for gap in gaps}
        """The properties of which there may be more values. None stands for all."""
        self.possible_categories = found.possible_categories
        self.subjects = {page, *(subject for subject, _ in self.values)}
        if self.is_open(HAS_SUBOBJECT):
            self.subjects.add(unknown_subobject(page))

    def is_open(self, predicate: Page) -> bool:
        return None in self.open or predicate in self.open


class _Index:
    """Finds subjects by what they state."""

    def __init__(self) -> None:
        self.subjects: dict[Page, dict[Value, set[Page]]] = defaultdict(dict)
        self.open: dict[Page | None, dict[Page, None]] = defaultdict(dict)

    def add(self, stated: _Stated) -> None:
        for (subject, predicate), values in stated.values.items():
            for value in values:
                self.subjects[predicate].setdefault(value, set()).add(subject)
        for open_predicate in stated.open:
            self.open[open_predicate].update(dict.fromkeys(sorted(stated.subjects)))

    def remove(self, stated: _Stated) -> None:
        for (subject, predicate), values in stated.values.items():
            for value in values:
                self.subjects[predicate][value].discard(subject)
        for open_predicate in stated.open:
            for subject in stated.subjects:
                self.open[open_predicate].pop(subject, None)


class Facts:
    """Notes in `consulted` what was looked at, so that a later pass can tell whether an answer may have changed."""

    def __init__(self, schema: Schema, pages: Collection[Page], read: Callable[[Page], Extracted]) -> None:
        """`read` gives what one of the `pages` states while its own queries have no answers."""
        self.schema, self._pages, self._read = schema, pages, read
        self._stated: dict[Page, _Stated] = {}
        self._first_open: dict[Page, set[Page | None]] = {}
        self._typed_values: set[Value] = set()
        self._hierarchies: dict[Page, dict[Page, Page | None]] = {}
        self._index: _Index | None = None
        self.consulted: set[Page] = set()

    def update(self, page: Page, found: Extracted) -> None:
        """Takes in what the page states, now that more of its queries are answered."""
        old = self._of(page)
        self._stated[page] = new = _Stated(page, found, self.schema)
        if self._index:
            self._index.remove(old)
            self._index.add(new)
        if page.namespace in (CATEGORY, PROPERTY):
            self._hierarchies.clear()

    def known_values(self, subject: Page, predicate: Page) -> Collection[Value]:
        self._consult(subject.base, predicate)
        return self._of(subject.base).values.get((subject, predicate), ())

    def is_open(self, subject: Page, predicate: Page) -> bool:
        """Whether the subject may have more values than the known ones."""
        self._consult(subject.base, predicate)
        stated = self._of(subject.base)
        return stated.is_open(predicate) and (subject in stated.subjects or stated.is_open(HAS_SUBOBJECT))

    def may_join(self, subject: Page, categories: Container[Page]) -> bool:
        """Whether the subject may be in one of the categories, beside those that it is known to be in."""
        if not self.is_open(subject, IN_CATEGORY):
            return False
        possible = self._of(subject.base).possible_categories
        return possible is None or any(self.schema.redirects.term(each) in categories for each in possible)

    def values(self, subject: Page, predicate: Page) -> Collection[Value]:
        if self.is_open(subject, predicate):
            raise self.unsure_of(subject)
        return self.known_values(subject, predicate)

    def sort_key(self, subject: Page) -> str:
        """The text by which SMW sorts and compares a page."""
        stated = (key.text for key in self.values(subject, SORT_KEY) if isinstance(key, Text))
        return next(stated, f"{subject.name}#{subject.subobject}" if subject.subobject else subject.name)

    def exists(self, page: Page) -> bool:
        self.consulted.add(page)
        return page in self._pages

    def is_stored(self, subject: Page) -> bool:
        """Whether SMW surely has an entry for it, by what its own page says."""
        if subject.subobject:
            return subject in self.known_values(subject.base, HAS_SUBOBJECT)
        return self.exists(subject) and subject.namespace in self.schema.site.semantic_namespaces

    def is_named(self, page: Page) -> bool:
        """Whether people typed it as a value. SMW then has an entry for it, though the page may not exist."""
        self._whole()
        return page in self._typed_values

    def subjects_by_value(self, predicate: Page) -> Mapping[Value, Collection[Page]]:
        return self._whole().subjects[predicate]

    def open_subjects(self, predicate: Page) -> list[Collection[Page]]:
        """Those that may have more values of the property than the known ones, in groups."""
        index = self._whole()
        return [index.open[None], index.open[predicate]]

    def below(self, term: Page) -> Mapping[Page, Page | None]:
        """The category or property and all below it. One that only may be there comes with the page that would tell."""
        self.consulted.add(EVERY_PAGE)
        if term not in self._hierarchies:
            relation = SUBCATEGORY_OF if term.namespace == CATEGORY else SUBPROPERTY_OF
            found: dict[Page, Page | None] = dict.fromkeys(self._descendants(term, relation))
            for page in (page for group in self.open_subjects(relation) for page in group):
                if page.namespace == term.namespace and not page.subobject and page not in found:
                    found = dict.fromkeys(self._descendants(page, relation), page) | found
            self._hierarchies[term] = found
        return self._hierarchies[term]

    @cached_property
    def record_fields(self) -> set[Page]:
        """SMW stores each record as a subobject with these properties, and queries find those."""
        properties = (page for page in self._pages if page.namespace == PROPERTY)
        return {self.schema.redirects.term(field) for page in properties for field in self.schema.type_of(page).fields}

    def unsure_of(self, subject: Page) -> Unsure:
        title = self.schema.site.title(subject.base)
        return Unsure(f"its answer depends on what {title} states, which is not known in full", [subject.base])

    def _descendants(self, term: Page, relation: Page) -> list[Page]:
        children, found = self.subjects_by_value(relation), {term: None}
        level: Iterable[Page] = [term]
        for _ in range(_MAX_HIERARCHY + 1):
            level = sorted({child for parent in level for child in children.get(parent, ()) if child not in found})
            if not level:
                return list(found)
            found.update(dict.fromkeys(level))
        raise Unsure(f"the hierarchy below {self.schema.site.title(term)} is deeper than SMW follows by default")

    def _consult(self, page: Page, predicate: Page) -> None:
        self._of(page)
        self.consulted.add(page)
        if not self._first_open.get(page, set()).isdisjoint((None, predicate)):
            self.consulted.add(EVERY_PAGE)  # the page may compute these values from any others

    def _of(self, page: Page) -> _Stated:
        if page not in self._stated:
            found = self._read(page) if page in self._pages else Extracted()
            self._stated[page] = stated = _Stated(page, found, self.schema)
            self._typed_values.update(*stated.values.values())
            if found.unevaluated:
                self._first_open[page] = stated.open
        return self._stated[page]

    def _whole(self) -> _Index:
        self.consulted.add(EVERY_PAGE)
        if not self._index:
            self._index = _Index()
            for page in sorted(self._pages):
                self._index.add(self._of(page))
        return self._index
