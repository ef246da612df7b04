"""What the page of a property declares, and whether the export holds enough to tell how its values are read."""

from typing import NamedTuple

from smw_gardener.model.facts import HAS_TYPE, Fact
from smw_gardener.model.property_types import DECLARING, IMPORTED_FROM, Source, defining_page
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page, Text
from smw_gardener.wiki.protocol import Gap
from smw_gardener.wiki.wikitext import Extracted


class Declaration(NamedTuple):
    facts: tuple[Fact, ...] = ()
    doubt: str = ""
    """If set, why it is not known what SMW stores for an annotation with this property."""
    gaps: tuple[Gap, ...] = ()
    """What the property's own page states beyond its text."""


def declaration(page: Page, found: Extracted, site: Site, source: Source) -> Declaration:
    """Special:Export does not add the pages that define vocabularies, lists and patterns, so they are often missing."""
    facts = tuple(fact for fact in found.facts if fact.predicate in DECLARING)
    has_type = any(fact.predicate == HAS_TYPE for fact in facts)
    for _, predicate, value in found.facts:
        needed = defining_page(predicate, value.text) if isinstance(value, Text) else None
        if not needed or source(needed) is not None:
            continue
        lack = f"the export lacks {site.title(needed)}"
        if predicate != IMPORTED_FROM:
            return Declaration(facts, f"{lack}, which tells what values a property allows")
        if not has_type:
            cause = f"{lack}, which gives imported properties their types"
            return Declaration(facts, cause, (Gap(cause, HAS_TYPE),))
    for gap in found.gaps:
        if gap.predicate in DECLARING:
            return Declaration(facts, f"the type or the allowed values of {site.title(page)} could not be read")
    return Declaration(facts)
