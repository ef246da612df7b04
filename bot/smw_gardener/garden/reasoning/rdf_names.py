"""The RDF names of a wiki's pages: its own URIs, `Imported from`, and the mapping in the config."""

import re
from collections.abc import Mapping

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.state.database import State
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.property_types import IMPORTED_FROM
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, INTERFACE, PROPERTY, Page, Text
from smw_gardener.model.wording import suggestion
from smw_gardener.rdf.terms import checked
from smw_gardener.rdf.wiki_terms import TermMapping, is_logical
from smw_gardener.rdf.wiki_uris import WikiUris, as_iri, default_base
from smw_gardener.wiki.protocol import Wiki


def term_mapping(
    snapshot: Snapshot, settings: Settings, wiki: Wiki, state: State, declared: Mapping[str, str]
) -> TermMapping:
    """Finds the page of each IRI. The ontologies' `declared` prefixes count where wiki and config have none."""
    problems: list[Problem] = []
    names = _imported_names(snapshot)
    # For KWRL, a prefix of the config may also stand for a namespace of the wiki.
    configured = {prefix: iri for prefix, iri in settings.prefixes.items() if ":" in iri.rstrip(":")}
    prefixes = {
        **declared,
        **configured,
        **_vocabularies(wiki, {prefix for prefix, _ in names.values()}),
    }
    imported: dict[Page, str] = {}
    pages: dict[str, Page] = {}
    for page, (prefix, local) in names.items():
        title = snapshot.site.title(page)
        if prefix not in prefixes:
            remedy = f'Create MediaWiki:Smw import {prefix}, or list it under "prefixes" in the config.'
            problems.append(Problem(title, f'It is imported from "{prefix}", whose address is not known. {remedy}'))
            continue
        iri = imported[page] = as_iri(prefixes[prefix] + local)
        if pages.setdefault(iri, page) != page:
            fault = f"{prefix}:{local} is also imported by {snapshot.site.title(pages[iri])}, and rules use that one."
            problems.append(Problem(title, f"{fault} Make one a redirect to the other."))
    uris = WikiUris(snapshot.context.schema, _base(settings, wiki, state), imported, prefixes)
    pages |= {_iri(term, uris.prefixes): _page(snapshot, title) for term, title in settings.terms.items()}
    return TermMapping(uris, pages, problems)


def _base(settings: Settings, wiki: Wiki, state: State) -> str:
    if settings.uri_base:
        try:
            return checked(settings.uri_base)
        except BadValue as error:
            raise InputError(f"In the config, uri_base: {error}. Give the wiki's $smwgNamespace.") from None
    # If the wiki's export fails for once, the base must not change: all that rests on its URIs would be retracted.
    base: str = getattr(wiki, "uri_base", str)() or state.note("uri base", "")
    state.set_note("uri base", base)
    return base or default_base(wiki.site)


def _imported_names(snapshot: Snapshot) -> dict[Page, tuple[str, str]]:
    names = {}
    for page in sorted(snapshot.pages.using([IMPORTED_FROM])):
        for subject, predicate, value in snapshot.asserted(page) if page.namespace in (CATEGORY, PROPERTY) else ():
            if (subject, predicate) == (page, IMPORTED_FROM) and isinstance(value, Text):
                prefix, _, local = value.text.partition(":")
                names[page] = prefix.strip(), local.strip()
    return names


def _vocabularies(wiki: Wiki, prefixes: set[str]) -> dict[str, str]:
    """Finds the namespace of each prefix. The first line of `MediaWiki:Smw import foaf` starts with that of foaf."""
    pages = {Page(INTERFACE, f"Smw import {prefix}".replace("_", " ")): prefix for prefix in sorted(prefixes)}
    documents = wiki.documents(pages) if pages else ()
    starts = ((found.page, re.match(r"\s*([a-zA-Z][\w+.-]*:[^\s|]+)\s*\|", found.text)) for found in documents)
    return {pages[page]: start[1] for page, start in starts if start and page in pages}


def _iri(term: str, prefixes: Mapping[str, str]) -> str:
    prefix, colon, local = term.strip().partition(":")
    if colon and prefix in prefixes:
        iri = prefixes[prefix] + local
    elif local.startswith("//") or prefix in ("urn", "tag") or prefix.startswith("<"):
        iri = term.strip(" <>")
    else:
        fault = f'"{term}" has no known prefix.{suggestion(prefix, prefixes)}'
        raise InputError(f'In the config, terms: {fault} Write the whole IRI, or add the prefix under "prefixes".')
    if is_logical(iri):
        raise InputError(
            f'In the config, terms: "{term}" belongs to OWL itself, so no page can stand for it. Take it out.'
        )
    return iri


def _page(snapshot: Snapshot, title: str) -> Page:
    try:
        page = snapshot.site.page(title)
        return snapshot.context.schema.property(page.name) if page.namespace == PROPERTY else page
    except BadValue as error:
        raise InputError(f"In the config, terms: {error}. Give a title, such as Category:Person.") from None
