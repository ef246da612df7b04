"""How a change to one page changes the facts of others, which get no revision for it."""

from collections.abc import Iterator

from smw_gardener.model.facts import Fact
from smw_gardener.model.property_types import DECLARING
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import PROPERTY, Page
from smw_gardener.wiki.live.cursor import Effect
from smw_gardener.wiki.protocol import Known, Reading


def of_change(page: Page, old: Reading | None, new: Reading | None, known: Known) -> Iterator[tuple[Effect, Page]]:
    """Call it before `known` has the new reading. A change to the block alone has no effect."""
    if (old and old.stamp) != (new and new.stamp) and any(True for _ in known.including(page)):
        yield Effect.INCLUDING, page
    was, now = old and old.redirect, new and new.redirect
    if was and was != now:
        # The store has the pages that name a redirect down as naming its target.
        yield from ((Effect.MENTIONING, each) for each in (page, *_chain(was, known)))
    if page.namespace == PROPERTY and (was != now or _declarations(old) != _declarations(new)):
        yield Effect.TYPED, page
    if any(reading and reading.protected for reading in (old, new)):  # protection may cascade
        included = set(old.templates if old else ()) ^ set(new.templates if new else ())
        yield from ((Effect.ITSELF, each) for each in included if old)


def affected(effect: Effect, page: Page, known: Known, schema: Schema) -> set[Page]:
    match effect:
        case Effect.ITSELF:
            return {page}
        case Effect.INCLUDING:
            return set(known.including(page))
        case Effect.MENTIONING:
            return set(known.mentioning(page))
    properties = {page, schema.redirects.term(page)}
    properties |= {alias for alias, hub in schema.redirects.hubs.items() if hub in properties}
    records = {user for prop in properties for user in known.mentioning(prop) if user.namespace == PROPERTY}
    properties |= {record for record in records if properties.intersection(schema.type_of(record).fields)}
    return {user for prop in properties for user in known.mentioning(prop)}


def _chain(page: Page, known: Known) -> list[Page]:
    chain = [page]
    while (reading := known.reading(chain[-1])) and reading.redirect and reading.redirect not in chain:
        chain.append(reading.redirect)
    return chain


def _declarations(reading: Reading | None) -> set[Fact]:
    return {fact for fact in reading.facts if fact.predicate in DECLARING} if reading else set()
