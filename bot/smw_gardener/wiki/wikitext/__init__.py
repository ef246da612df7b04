"""Facts from wikitext, for wikis whose SMW store cannot be asked."""

import re
from collections.abc import Callable, Collection, Container, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

from smw_gardener.model.facts import HAS_TYPE, Fact
from smw_gardener.model.property_types import IMPORTED_FROM, defining_page, type_name
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import Page, Text
from smw_gardener.wiki.protocol import UNCLOSED, Directive, Gap, Rejected, settle_gaps
from smw_gardener.wiki.wikitext import functions, variables
from smw_gardener.wiki.wikitext.annotations import Annotations
from smw_gardener.wiki.wikitext.custom_types import with_custom_type
from smw_gardener.wiki.wikitext.expander import Expander, Frame
from smw_gardener.wiki.wikitext.redirects import redirect_target
from smw_gardener.wiki.wikitext.tree import Unreadable, parse

__all__ = ["Extracted", "read_expanded", "read_page", "redirect_target"]

_MAY_ANNOTATE = re.compile(r"\[(?:<|\[[^\[\]:]*+:)")
_RULE_CALL = re.compile(r"\{\{\s*[Gg]ardener[ _](rule|constraint)\s*(?=\|)")
_RULE_NAME = re.compile(r"\|\s*name\s*=([^|{}\n]*)")


@dataclass(frozen=True)
class Extracted:
    facts: tuple[Fact, ...] = ()
    """With redirects not yet followed."""
    rejected: tuple[Rejected, ...] = ()
    directives: tuple[Directive, ...] = ()
    templates: tuple[Page, ...] = ()
    """All pages that are transcluded, directly or not, missing ones included."""
    missing: tuple[Page, ...] = ()
    unevaluated: tuple[str, ...] = ()
    """Functions that may hide annotations, each with the template that calls it."""
    consulted: tuple[Page, ...] = ()
    """Other pages on which the facts depend: those of `#ifexist`, imported vocabularies and custom types."""
    gap: str = ""
    """If set, why `facts` may be incomplete. It is set exactly when there are `gaps`."""
    gaps: tuple[Gap, ...] = ()
    """All that the page may state beyond `facts` and `rejected`, which hold whatever the unknown text is."""
    refused_names: tuple[str, ...] = ()
    """The names in annotations that SMW does not take for a property's. Those annotations state nothing."""
    gaps_of_settings: tuple[Gap, ...] = ()
    """What the page may state besides, if the wiki's settings are not known either."""
    has_custom_type: bool = False
    """Whether this is a property whose type a `Type:` page defines."""
    possible_categories: frozenset[Page] | None = None
    """If set, the only categories that the answers of its queries could add."""

    def __post_init__(self) -> None:
        gap, gaps = settle_gaps(self.gap, self.gaps)
        object.__setattr__(self, "gap", gap)
        object.__setattr__(self, "gaps", gaps)


def read_page(
    page: Page,
    text: str,
    schema: Schema,
    source: Callable[[Page], str | None],
    withheld: Container[Page] = (),
    asker: functions.Asker | None = None,
) -> Extracted:
    """What the text says. `source` gives the text of another page, or None if there is no such page.

    `withheld` are the pages that exist, but whose text `source` cannot give. With no `asker`, queries get no answers.
    """
    is_semantic = page.namespace in schema.site.semantic_namespaces
    if ("{{" not in text and not (is_semantic and _MAY_ANNOTATE.search(text))) or redirect_target(text, schema.site):
        return Extracted()
    annotations = Annotations(page, schema)
    expander = Expander(annotations, source, partial(functions.evaluate, asker=asker), withheld)
    try:
        expanded = expander.expand(parse(text, schema.site.harmless_functions), Frame(page))
        annotations.read_text(expanded + variables.final_values(expander))
    except (Unreadable, RecursionError) as error:
        reason = str(error) if isinstance(error, Unreadable) else "its templates nest too deeply"
        return Extracted(templates=tuple(sorted(expander.templates)), gap=reason if is_semantic else "")
    facts = _with_imported_type([*annotations.facts, *annotations.sort_keys()], expander)
    typed = with_custom_type(facts, expander, withheld)
    found = Extracted(
        directives=(*expander.directives, *_unclosed(page, text, expanded)),
        templates=tuple(sorted(expander.templates)),
        missing=tuple(sorted(expander.missing)),
        consulted=tuple(sorted(expander.consulted)),
    )
    if not is_semantic:
        return found
    return replace(
        found,
        facts=tuple(facts if typed is None else typed),
        has_custom_type=typed is not None,
        rejected=tuple(annotations.rejected),
        unevaluated=tuple(annotations.unevaluated),
        gaps=_widest(annotations.gaps),
        refused_names=tuple(annotations.refused_names),
        gaps_of_settings=tuple(annotations.gaps_of_settings()),
        possible_categories=_possible_categories(annotations),
    )


def read_expanded(page: Page, expanded_text: str, schema: Schema) -> Extracted:
    """For text whose templates a wiki without SMW has expanded. Such a wiki leaves SMW's functions standing."""
    return replace(read_page(page, expanded_text, schema, lambda _: None), templates=(), missing=(), consulted=())


def _possible_categories(annotations: Annotations) -> frozenset[Page] | None:
    named = annotations.guarded_categories
    if not named or None in named or any(gap.predicate is None for gap in annotations.gaps):
        return None
    return frozenset(filter(None, named)) if all(map(functions.is_query, annotations.unevaluated)) else None


def _widest(gaps: Collection[Gap]) -> tuple[Gap, ...]:
    """Puts first the gaps that may hide anything, and leaves out what their causes may hide besides."""
    wide = [gap for gap in gaps if gap.predicate is None]
    causes = {gap.cause for gap in wide}
    return (*wide, *(gap for gap in gaps if gap.cause not in causes))


def _unclosed(page: Page, text: str, expanded: str) -> Iterator[Directive]:
    """The page's own calls of the rule templates that are still there after expansion."""
    for call in islice(_RULE_CALL.finditer(expanded), 100) if _RULE_CALL.search(text) else ():
        rest = expanded[call.end() : call.end() + 2000].partition("{{")[0]
        name = _RULE_NAME.search(rest)
        arguments = {"name": name[1].strip() if name else "", UNCLOSED: "yes"}
        yield Directive(f"Gardener {call[1]}", arguments, page)


def _with_imported_type(facts: list[Fact], expander: Expander) -> list[Fact]:
    """A property that is `Imported from::foaf:name` has the type that MediaWiki:Smw import foaf lists for `name`."""
    for gap in list(expander.annotations.gaps):
        if gap.predicate == IMPORTED_FROM:
            expander.annotations.gaps[Gap(gap.cause, HAS_TYPE)] = None
            facts = [fact for fact in facts if fact.predicate != HAS_TYPE]
    for subject, predicate, value in facts:
        if (
            predicate == IMPORTED_FROM
            and isinstance(value, Text)
            and (vocabulary := defining_page(predicate, value.text))
        ):
            term = value.text.partition(":")[2]
            expander.consulted.add(vocabulary)
            for line in (expander.source(vocabulary) or "").splitlines()[1:]:
                listed, _, kind = line.partition("|")
                if listed.strip() == term.strip() and (name := type_name(kind, expander.annotations.schema.language)):
                    return [*(f for f in facts if f.predicate != HAS_TYPE), Fact(subject, HAS_TYPE, Text(name))]
                if listed.strip() == term.strip():
                    expander.annotations.other_types.append(kind)
    return facts
