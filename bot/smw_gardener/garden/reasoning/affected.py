"""Finds the pages about which the bot may have to say something else after the engine's last update."""

from collections.abc import Iterator, Set

from smw_gardener.engine.engine import Engine
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.state.tables import Tables
from smw_gardener.model.codec import encode
from smw_gardener.model.data_pages import DATA_TEMPLATE
from smw_gardener.model.doubt import ANY, is_unknown_subobject
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.rules import FACT, KEPT_OUT, VIOLATION, Program
from smw_gardener.model.values import CATEGORY, PROPERTY, Page, Text, Value
from smw_gardener.syntax.builder import digest
from smw_gardener.version import __version__

_LINKS = {CATEGORY: SUBCATEGORY_OF, PROPERTY: SUBPROPERTY_OF}


class AffectedPages:
    """Compares with notes in the state, and updates those."""

    def __init__(self, engine: Engine, snapshot: Snapshot, program: Program, tables: Tables) -> None:
        self._engine, self._snapshot, self._program = engine, snapshot, program
        self._state, self._remarks, self._doubts = tables.state, tables.remarks, tables.doubts
        self._own_edits = tables.own_edits

    def subjects(self, settings: Settings, account: str, from_scratch: bool, restated: Set[Page]) -> list[Page]:
        """Lists pages and subobjects. `restated` are the pages whose facts the engine was given anew."""
        site, schema = self._snapshot.site, self._snapshot.context.schema
        how = (__version__, settings.materialise, settings.show_reasons, settings.scope, settings.max_reverts)
        where = (account, sorted(site.semantic_namespaces), site.namespaces, schema.digest)
        room = (settings.max_block_bytes, site.max_page_bytes)
        placement = (settings.write_to, settings.data_pages, settings.rewrite, self._data_template())
        is_all = self._state.set_note("writing", digest(how, where, room, placement)) or from_scratch
        is_reworded, other_constraints = self._changes_of_constraints()
        moved_terms = [page for page in restated if page.namespace in _LINKS and self._has_new_parents(page)]

        subjects: set[Value] = {*restated}
        subjects.update(self._all_with_results() if is_all else self._touched(moved_terms))
        if is_all or is_reworded:
            subjects.update(held.values[0] for held in self._engine.rows(VIOLATION, None, None, None))
        subjects.update(self._with_other_doubts(is_all or is_reworded, other_constraints))
        found = [subject for subject in subjects if isinstance(subject, Page) and not is_unknown_subobject(subject)]
        self._own_edits.note_reasoning(subject.base for subject in found)
        return found

    def _data_template(self) -> int:
        """Gives its revision. While that template is missing or broken, no data page is written."""
        reading = self._snapshot.pages.reading(DATA_TEMPLATE)
        return reading.revision.id if reading else 0

    def _changes_of_constraints(self) -> tuple[bool, Set[str]]:
        """Tells whether a violation that stays may be worded otherwise, and which constraints have come or gone."""
        now = {constraint.key: digest(constraint) for constraint in self._program.constraints}
        now[""] = digest(self._snapshot.site.messages.texts)
        before = self._state.note("constraints")
        self._state.set_note("constraints", now)
        if not isinstance(before, dict):  # an earlier version noted one digest for all
            return True, set()
        return any(before.get(key, wording) != wording for key, wording in now.items()), now.keys() ^ before.keys()

    def _with_other_doubts(self, is_all: bool, other_constraints: Set[str]) -> set[Value]:
        """Finds the subjects of which something may have come into doubt, left it, or got another cause."""
        doubts = self._engine.doubts
        if doubts is None:
            return set(self._doubts.pages())
        subjects = doubts.changed(FACT, 3, 1) | doubts.changed(VIOLATION, 3, 0)
        for key in other_constraints:  # one row in doubt may stand for the violations of all constraints
            subjects.update(row.values[0] for row in doubts.rows(VIOLATION, None, Text(key), None))
        if is_all or ANY in subjects or doubts.has_new_causes():
            subjects.update(self._doubts.pages(), self._remarks.pages())
        if is_all:
            subjects.update(row.values[1] for row in doubts.held_back(FACT, None, None, None))
            subjects.update(row.values[0] for row in doubts.held_back(VIOLATION, None, None, None))
        return subjects

    def _all_with_results(self) -> Iterator[Value]:
        yield from self._engine.derived(FACT, 3, 1)
        yield from self._engine.derived(KEPT_OUT, 4, 1)
        yield from self._snapshot.pages.with_content()
        yield from self._remarks.pages()
        yield from (row.values[1] for row in self._program.rows if row.relation == FACT)

    def _touched(self, moved_terms: list[Page]) -> Iterator[Value]:
        touched = self._engine.touched(FACT, 3, 1)
        yield from touched
        yield from self._engine.touched(VIOLATION, 3, 0)
        yield from self._engine.touched(KEPT_OUT, 4, 1)
        # What `materialise: needed` leaves out can change for these even where their own facts stay as they are.
        touched_terms = {page for page in touched if isinstance(page, Page) and page.namespace in _LINKS}
        for term in {*touched_terms, *moved_terms}:
            yield from self._subjects_with(_LINKS[term.namespace], term)
        for term in moved_terms:
            if term.namespace == CATEGORY:
                yield from self._subjects_with(IN_CATEGORY, term)
            else:
                yield from self._subjects_with(term, None)

    def _subjects_with(self, predicate: Page, value: Page | None) -> Iterator[Value]:
        return (held.values[1] for held in self._engine.rows(FACT, predicate, None, value))

    def _has_new_parents(self, term: Page) -> bool:
        link, note = _LINKS[term.namespace], f"parents {encode(term)}"
        parents = sorted(encode(fact.value) for fact in self._snapshot.asserted(term) if fact.predicate == link)
        return parents != self._state.note(note, []) and self._state.set_note(note, parents)
