"""Keeping the engine's premises in step with what was read."""

from datetime import UTC, datetime
from typing import TYPE_CHECKING

from smw_gardener import __version__
from smw_gardener.garden.reasoning import premises
from smw_gardener.model.codec import decode, encode
from smw_gardener.model.rules import Program
from smw_gardener.model.values import CATEGORY, PROPERTY, Page
from smw_gardener.syntax.builder import digest

if TYPE_CHECKING:
    from smw_gardener.garden.garden import Garden


def feed(garden: "Garden", program: Program) -> list[Page]:
    """Gives the engine the premises that have changed, or that this program is the first to need.

    Returns the pages whose facts it gave anew.
    """
    context = garden.context
    stated = premises.stated_predicates(program, garden.pages, context)
    before = {decode(key) for key in garden.state.note("stated", [])}
    if garden.state.set_note("stated", sorted(map(encode, stated))):
        garden.agenda.add("state", garden.pages.using(page for page in before ^ stated if isinstance(page, Page)))
    if garden.state.set_note("premises", digest(__version__, context.vocabulary.properties)):
        garden.agenda.add("state", garden.pages.all())
    renamed = [pair for pair in context.schema.redirects.hubs.items() if pair[0].namespace in (CATEGORY, PROPERTY)]
    if garden.state.set_note("renamed terms", digest(sorted(renamed))):  # the vocabulary may name them in plain text
        garden.agenda.add("state", garden.pages.using(context.vocabulary.properties.values()))
    pages = garden.agenda.take("state")
    for page in pages:
        garden.engine.state(encode(page), premises.page_rows(garden.pages.reading(page), context, stated))
    today = garden.settings.today or datetime.now(UTC).date()
    garden.engine.state("wiki", premises.wiki_rows(garden.names, today, context))
    _supplement(garden, program, {*pages, *garden.agenda.take("supplement")})
    return pages


def _supplement(garden: "Garden", program: Program, changed: set[Page]) -> None:
    for supplement in garden.supplements:
        demand, note = supplement.demand(program), f"supplement {supplement.name}"
        is_new = demand != garden.state.note(note, "")
        pages = sorted({*changed, *garden.pages.all()} if is_new else changed if demand else ())
        for done, page in enumerate(pages, 1):
            reading = garden.pages.reading(page) if demand else None
            garden.engine.state(f"{supplement.name} {encode(page)}", supplement.rows(reading) if reading else ())
            garden.progress("Reading histories", done, len(pages))
        garden.state.set_note(note, demand)
