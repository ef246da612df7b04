"""Which pages may need another block after the engine's last update."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from smw_gardener import __version__
from smw_gardener.model.codec import encode
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.rules import FACT, VIOLATION
from smw_gardener.model.values import CATEGORY, PROPERTY, Page, Value
from smw_gardener.syntax.builder import digest

if TYPE_CHECKING:
    from smw_gardener.garden.garden import Garden

_LINKS = {CATEGORY: SUBCATEGORY_OF, PROPERTY: SUBPROPERTY_OF}


def affected(garden: "Garden", from_scratch: bool, restated: set[Page]) -> list[Page]:
    """Pages and subobjects. `restated` are the pages whose facts the engine was given anew."""
    settings, engine, site = garden.settings, garden.engine, garden.site
    how = (__version__, settings.materialise, settings.show_reasons, settings.scope, settings.max_reverts)
    where = (garden.wiki.account, sorted(site.semantic_namespaces), site.namespaces, garden.context.schema.digest)
    is_all = garden.state.set_note("writing", digest(how, where)) or from_scratch
    is_reworded = garden.state.set_note("constraints", digest(garden.program.constraints))
    rehung = [page for page in restated if page.namespace in _LINKS and _has_new_parents(garden, page)]

    subjects: set[Value] = {*restated}
    if is_all:
        subjects |= {*engine.derived(FACT, 3, 1), *garden.pages.with_blocks(), *garden.remarks.pages()}
        subjects |= {row.values[1] for row in garden.program.rows if row.relation == FACT}
    else:
        touched = engine.touched(FACT, 3, 1)
        subjects |= touched | engine.touched(VIOLATION, 3, 0)
        # What `materialise: needed` leaves out can change for these even where their own facts stay as they are.
        terms = {page for page in touched if isinstance(page, Page) and page.namespace in _LINKS}
        subjects.update(_subjects(garden, [(_LINKS[term.namespace], None, term) for term in {*terms, *rehung}]))
        uses = [(IN_CATEGORY, None, term) if term.namespace == CATEGORY else (term, None, None) for term in rehung]
        subjects.update(_subjects(garden, uses))
    if is_all or is_reworded:
        subjects |= {held.values[0] for held in engine.rows(VIOLATION, None, None, None)}
    return [subject for subject in subjects if isinstance(subject, Page)]


def _has_new_parents(garden: "Garden", term: Page) -> bool:
    parents = sorted(encode(fact.value) for fact in garden.asserted(term) if fact.predicate == _LINKS[term.namespace])
    note = f"parents {encode(term)}"
    return parents != garden.state.note(note, []) and garden.state.set_note(note, parents)


def _subjects(garden: "Garden", patterns: Sequence[tuple[Page, None, Page | None]]) -> Iterator[Value]:
    return (held.values[1] for pattern in patterns for held in garden.engine.rows(FACT, *pattern))
