"""What an admin should know of who may read and edit: what the bot could make public, and whose rules it trusts."""

import random
from collections.abc import Iterator

from smw_gardener.doctor.findings import Finding, examples
from smw_gardener.doctor.snapshot import Snapshot
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.reading.withholding import HOW_TO_DECIDE, namespace_label
from smw_gardener.garden.reasoning.wiki_rules.calls import WIKI_WIDE
from smw_gardener.model.values import INTERFACE
from smw_gardener.model.wording import counted
from smw_gardener.wiki.live import LiveWiki, visitors
from smw_gardener.wiki.live.api import timestamp
from smw_gardener.wiki.live.cursor import Cursor
from smw_gardener.wiki.protocol import Progress, ReadersUnknown, Wiki

_MAX_TRIED = 5_000
"""How many pages are tried as a visitor. Each 50 take a request."""


def check(wiki: Wiki, settings: Settings, snapshot: Snapshot, progress: Progress) -> Iterator[Finding]:
    if withheld := [page for page in snapshot.pages.all() if page in snapshot.pages.withheld]:
        yield Finding("privacy", "ok", f"The rules see nothing of {counted(len(withheld), 'page')}.")
    if not isinstance(wiki, LiveWiki):
        return
    try:
        yield from _readers(wiki, settings, snapshot, progress)
    except ReadersUnknown as error:
        remedy = 'Name all that is not public under "premises" in the config.'
        yield Finding("privacy", "warning", f"{error} The bot may carry any page's facts to any other.", remedy)
    yield _suppression(snapshot)
    if settings.wiki_rules == "trusted":
        yield from _protected_namespaces(wiki)
        yield from _rule_pages(wiki, snapshot)


def _readers(wiki: LiveWiki, settings: Settings, snapshot: Snapshot, progress: Progress) -> Iterator[Finding]:
    restricted = visitors.restricted_namespaces(wiki.api, wiki.site)
    if restricted is None:
        message = "Visitors may not read the wiki, so the bot takes it that every account may read every page."
        remedy = (
            'If some pages are for fewer people, or are open to visitors, see "premises" and "scope" in the manual.'
        )
        yield Finding("privacy", "ok", message, remedy)
        return
    if not restricted:
        yield Finding("privacy", "ok", "Visitors may read every namespace.")
    excepted = set(map(wiki.site.find_namespace, settings.premises.except_namespaces))
    for namespace in sorted(restricted):
        fault = f"Visitors may not read the namespace {namespace_label(namespace, wiki.site)}"
        if namespace in excepted:
            yield Finding("privacy", "ok", f"{fault}, and the config keeps it from the rules.")
        elif namespace in snapshot.pages.withheld.namespaces:
            yield Finding("privacy", "warning", f"{fault}, so the rules see nothing of it.", HOW_TO_DECIDE)
        else:
            remedy = 'If that is not meant, take it out of "allow_restricted" under "premises" in the config.'
            yield Finding("privacy", "warning", f"{fault}, but the bot may write its facts on public pages.", remedy)
    yield from _single_pages(wiki, snapshot, restricted, progress)


def _single_pages(
    wiki: LiveWiki, snapshot: Snapshot, restricted: frozenset[int], progress: Progress
) -> Iterator[Finding]:
    """Finds the pages that visitors are refused one by one. A pass does not look for those."""
    pages = sorted(r.page for r in snapshot.pages.readings() if not r.withheld and r.page.namespace not in restricted)
    tried = pages
    if len(pages) > _MAX_TRIED:
        tried = random.Random(0).sample(pages, _MAX_TRIED)
    progress("Trying pages as a visitor", 0, None)
    refused = visitors.refused_pages(wiki.api, wiki.site, tried)
    progress("Trying pages as a visitor", 1, 1)
    if refused:
        fault = (
            f"Visitors may not read {counted(len(refused), 'page')} in namespaces that are open. A pass does not "
            "notice that, and may write what they state on public pages."
        )
        remedy = 'Name them in "except_titles" under "premises" in the config, or do not let the bot read them.'
        yield Finding("privacy", "warning", fault, remedy, examples(map(wiki.site.title, refused)))
    if len(tried) < len(pages):
        message = f"Only {len(tried):,} of {len(pages):,} pages were tried as a visitor."
        remedy = 'If an extension restricts single pages, name them in "except_titles" under "premises" in the config.'
        yield Finding("privacy", "warning", message, remedy)


def _suppression(snapshot: Snapshot) -> Finding:
    """The wiki's count of pages is how a pass notices a suppressed deletion, so it must be one that can go down."""
    counted_by_wiki = Cursor.read(snapshot.pages.cursor).position.pages
    existing = len(snapshot.pages.all())
    if counted_by_wiki * 2 < existing:
        fault = (
            f"The wiki counts {counted(counted_by_wiki, 'page')}, but has {existing:,}. If its statistics are not "
            "kept up, the bot notices a suppressed deletion only at its next full read."
        )
        return Finding("privacy", "warning", fault, "Run MediaWiki's initSiteStats.php --update.")
    message = "The next pass notices a suppressed deletion, and takes the page's name out of the blocks."
    return Finding("privacy", "ok", message, "The bot's earlier revisions and summaries keep it: hide those by hand.")


def _protected_namespaces(wiki: LiveWiki) -> Iterator[Finding]:
    for namespace in sorted(wiki.protected_namespaces - {INTERFACE}):
        name = namespace_label(namespace, wiki.site)
        message = f"The namespace {name} is protected, so the rules of everyone who may edit there count."
        yield Finding("trust", "ok", message)


def _rule_pages(wiki: LiveWiki, snapshot: Snapshot) -> Iterator[Finding]:
    """Tells of the pages with wiki-wide rules that are not protected, or not for good."""
    calls = (call for _, directives in snapshot.pages.directives() for call in directives)
    pages = {call.written_on for call in calls if call.name in WIKI_WIDE}
    expiries = Cursor.read(snapshot.pages.cursor).expiries
    unprotected, ending = [], []
    for page in pages:
        reading = snapshot.pages.reading(page)
        if not reading or page.namespace in wiki.protected_namespaces:
            continue
        if not reading.protected:
            unprotected.append(wiki.site.title(page))
        elif page in expiries:
            ending.append(f"{wiki.site.title(page)}: {timestamp(expiries[page])}")
    only_trusted = "only the rules that a trusted user saved count"
    remedy = "Protect them with no expiry."
    if unprotected:
        fault = f"Rules stand on {counted(len(unprotected), 'page')} with no protection, or one that has expired."
        yield Finding("trust", "warning", f"{fault} There, {only_trusted}.", remedy, examples(unprotected))
    if ending:
        fault = f"Rules stand on {counted(len(ending), 'page')} with a protection that will expire."
        yield Finding("trust", "warning", f"{fault} From then on, {only_trusted}.", remedy, examples(ending))
    if pages and not (unprotected or ending):
        yield Finding("trust", "ok", "Every page with wiki-wide rules is protected, with no expiry.")
