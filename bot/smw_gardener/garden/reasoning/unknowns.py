"""From what could not be read to the maybe rows that the engine starts from.

- An unknown value of a property may be any values of that property, on the page and its subobjects.
- An unknown call may state anything about the page and its subobjects, but for the bot's vocabulary.
- A page that could not be read may do the same, and may still say all that it said when it was last read.
- If that is the page of a property or a category, it may also state anything about the pages that use it.
"""

from collections.abc import Iterator, Set
from contextlib import suppress

from smw_gardener.garden.lines import fact_of
from smw_gardener.garden.reasoning import mentions, premises
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.state.subobjects import Subobjects
from smw_gardener.model.doubt import ANY, RESERVED, Cause, maybe, unknown_subobject
from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, SUBCATEGORY_OF
from smw_gardener.model.property_types import SORT_KEY, SPECIAL, may_annotate
from smw_gardener.model.rules import FACT, MENTIONED, PAGE, REJECTED, STATED, VIOLATION, Program, Row, atoms
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, CONCEPT, MAIN, PROPERTY, USER, Page, Value
from smw_gardener.syntax.ask.relations import CONCEPT_IN, SORTED_AS
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.kwrl import relations as kwrl
from smw_gardener.wiki.protocol import Gap, Reading

_MAX_USERS = 2_000
"""With more pages than this that use an unread property or category, the whole wiki is in doubt."""
_CLOSED_TO_ARTICLES = {p for p in SPECIAL if not may_annotate(Page(MAIN, "Article"), p)} - {IN_CATEGORY, HAS_SUBOBJECT}
_SMW_PLUS_CATEGORIES = ("Transitive properties", "Symmetrical properties")
_OF_ANNOTATIONS = {kwrl.ASSERTED: 5, kwrl.SHOWN: 5, kwrl.AUTHOR: 6, kwrl.DATE: 6, kwrl.ORIGIN: 6}


def reserved_rows(context: Context) -> Iterator[Row]:
    """Lists what "anything" does not include, unless a page's own rows say so."""
    categories = map(context.category, _SMW_PLUS_CATEGORIES)
    for name in (*context.vocabulary.properties.values(), *_CLOSED_TO_ARTICLES, *categories):
        yield Row(RESERVED, (name,))


def gap_cause(title: str, gap: str) -> Cause:
    return Cause(title, f"It was not read in full: {gap.rstrip('.')}.")


def unread_cause(title: str, reason: str) -> Cause:
    return Cause(title, f"It could not be read: {reason.rstrip('.')}.")


def annotation_relations(program: Program) -> list[str]:
    """Lists those of KWRL's relations that the program reads, and that a page's text bears on."""
    read = {atom.relation for rule in program.rules for atom in atoms(rule.body)}
    return sorted(read & {*_OF_ANNOTATIONS, kwrl.VOTE})


def subobjects_named(reading: Reading, context: Context) -> set[Page]:
    """Finds the subobjects that the bot's lines name, and those that the page's facts name."""
    parts = [fact.value for fact in reading.facts if fact.predicate != HAS_SUBOBJECT]
    for line in reading.written.lines:
        if line.subobject or "#" in line.value:
            with suppress(BadValue):
                fact = fact_of(line, reading.page, context)
                parts += [fact.subject, fact.value]
    return {part for part in parts if isinstance(part, Page) and part.subobject}


class Unknowns:
    """`stated` are the predicates for which rules tell people's facts from inferred ones."""

    def __init__(self, snapshot: Snapshot, subobjects: Subobjects, program: Program, stated: Set[Page]) -> None:
        self._snapshot, self._context, self._subobjects, self._stated = snapshot, snapshot.context, subobjects, stated
        self._annotation_relations = annotation_relations(program)
        self._asks_for_mentions = mentions.asks_for_mentions(program)

    def of_gaps(self, reading: Reading) -> Iterator[Row]:
        """Gives the maybe rows of a page that was read, but not in full."""
        page, title = reading.page, self._snapshot.site.title(reading.page)
        has_more_subobjects = any(gap.predicate in (None, HAS_SUBOBJECT) for gap in reading.gaps)
        subjects = self._subjects(page, reading, has_more_subobjects)
        for gap in reading.gaps:
            yield from (maybe(row, gap_cause(title, gap.cause)) for row in self._of_gap(gap, page, subjects))

    def of_unread(self, page: Page, reading: Reading | None, reason: str) -> Iterator[Row]:
        """Gives all rows of a page that could not be read. `reading` is what it said earlier."""
        rows = [*premises.page_rows(reading, self._context, self._stated), *self._of_whole_page(page, reading)]
        rows += [Row(FACT, (predicate, page, ANY)) for predicate in _set_by_smw(page)]
        if reading and self._asks_for_mentions:
            rows += mentions.on_page(reading, self._context)
        if page.namespace in (CATEGORY, PROPERTY):
            rows += self._of_users(page)
            if not reading:  # it may be the inverse or the equivalent of any other, and so hold of any page
                rows.append(Row(FACT, (page, ANY, ANY) if page.namespace == PROPERTY else (IN_CATEGORY, ANY, page)))
        if page.namespace == USER and kwrl.VOTE in self._annotation_relations:
            rows.append(Row(kwrl.VOTE, (ANY, ANY, ANY, ANY, ANY, page, ANY)))
        cause = unread_cause(self._snapshot.site.title(page), reason)
        yield from (maybe(row, cause) for row in rows if row.relation != PAGE)
        yield Row(PAGE, (page,))

    def _of_whole_page(self, page: Page, reading: Reading | None) -> Iterator[Row]:
        return self._of_gap(Gap(""), page, self._subjects(page, reading, True))

    def _of_users(self, term: Page) -> Iterator[Row]:
        """The term's page may give it a type, a place in a hierarchy, an inverse or a constraint."""
        pages, redirects = self._snapshot.pages, self._context.schema.redirects
        users = {*pages.using([term]), *pages.mentioning(term)}
        subjects: set[Value] = {ANY}
        if len(users) <= _MAX_USERS:
            facts = [redirects.fact(f) for reading in filter(None, map(pages.reading, users)) for f in reading.facts]
            using = [fact for fact in facts if term in (fact.predicate, fact.value)]
            ends = (end for fact in using for end in (fact.subject, fact.value))
            subjects = {*users, *(end for end in ends if isinstance(end, Page))}
        for subject in subjects:
            yield from (Row(FACT, (ANY, subject, ANY)), Row(VIOLATION, (subject, ANY, ANY)))

    def _subjects(self, page: Page, reading: Reading | None, has_more_subobjects: bool) -> set[Page]:
        """The page and its subobjects: those that it is known to have, and those that any page names."""
        subjects = {page, *self._subobjects.of(page)}
        if reading:
            ends = (end for fact in reading.facts for end in (fact.subject, fact.value))
            subjects.update(end for end in ends if isinstance(end, Page) and end.base == page)
        if has_more_subobjects:
            subjects.add(unknown_subobject(page))
        return subjects

    def _of_gap(self, gap: Gap, page: Page, subjects: Set[Page]) -> Iterator[Row]:
        if gap.predicate in (None, SORT_KEY):
            yield from (Row(SORTED_AS, (subject, ANY)) for subject in subjects)
        if gap.predicate in (None, IN_CATEGORY) and page.namespace == CONCEPT:
            yield Row(CONCEPT_IN, (page, ANY))
        if self._asks_for_mentions:  # the text may name a page that nothing else does; this name stands in for it
            yield Row(MENTIONED, (unknown_subobject(page),))
        if gap.predicate is None:
            for subject in subjects:
                yield from self._of_values(ANY, subject)
            for predicate in _open_only_here(page):
                yield from self._of_values(predicate, page)
        elif gap.predicate != SORT_KEY:
            for subject in subjects:
                yield from self._of_values(self._context.schema.redirects.term(gap.predicate), subject)

    def _of_values(self, predicate: Value, subject: Page) -> Iterator[Row]:
        yield Row(FACT, (predicate, subject, ANY))
        yield Row(REJECTED, (predicate, subject, ANY))
        if predicate == ANY or predicate in self._stated:
            yield Row(STATED, (predicate, subject, ANY))
        topic = ANY if predicate == IN_CATEGORY else predicate
        for relation, arity in _OF_ANNOTATIONS.items():
            if relation in self._annotation_relations:
                yield Row(relation, (topic, subject, predicate, *[ANY] * (arity - 3)))


def _open_only_here(page: Page) -> list[Page]:
    """SMW's properties that only the pages of properties or categories may have."""
    return [p for p in _CLOSED_TO_ARTICLES if may_annotate(page, p)]


def _set_by_smw(page: Page) -> list[Page]:
    """SMW's properties that no text can state, such as the creation date."""
    anywhere = [Page(namespace, page.name) for namespace in (CATEGORY, PROPERTY)]
    return [p for p in _CLOSED_TO_ARTICLES if p != SUBCATEGORY_OF and not any(may_annotate(o, p) for o in anywhere)]
