"""Runs all checks on a live wiki or an export."""

from collections.abc import Iterator
from contextlib import closing

from smw_gardener.doctor import access, comparison, data_pages, page_text, server, snapshot
from smw_gardener.doctor.findings import Diagnosis, Finding, examples, of_failure
from smw_gardener.doctor.snapshot import Snapshot
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect
from smw_gardener.garden.reading import withholding
from smw_gardener.model.errors import WikiError
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.property_types import SORT_KEY
from smw_gardener.model.values import Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki.live import LiveWiki
from smw_gardener.wiki.live.permissions import ASK_PERMISSION, denial_in
from smw_gardener.wiki.protocol import Progress, Wiki, no_progress


def examine(settings: Settings, progress: Progress = no_progress) -> Diagnosis:
    """A wiki that fails or refuses is a finding too. Raises InputError for bad settings or a bad export."""
    diagnosis = Diagnosis()
    try:
        with closing(connect(settings)) as wiki:
            _examine(wiki, settings, progress, diagnosis)
    except WikiError as failure:
        diagnosis.findings.append(of_failure(failure))
    return diagnosis


def _examine(wiki: Wiki, settings: Settings, progress: Progress, diagnosis: Diagnosis) -> None:
    """Adds to `diagnosis` as it goes, so that a failure loses no earlier finding."""
    findings = diagnosis.findings
    if isinstance(wiki, LiveWiki):
        findings.extend(server.check(wiki, settings.edit_delay))
    withheld = withholding.decide(settings.premises, wiki).withheld
    with snapshot.taken(settings, wiki, progress, withheld) as read:
        findings.extend(access.check(wiki, settings, read, progress))
        if isinstance(wiki, LiveWiki) and settings.write_to == "data_pages":
            findings.extend(data_pages.check(wiki, read))
        if isinstance(wiki, LiveWiki) and wiki.account and "edit" in wiki.rights:
            findings.extend(_closed_namespaces(wiki, read))
        if not isinstance(wiki, LiveWiki) or not wiki.site.smw_version:
            findings.extend([*read.findings(), *_without_a_store(read)])
            return
        compared = comparison.compare(wiki, read, progress)
        findings.extend([*read.findings(), *compared.findings])
        diagnosis.tallies = compared.tallies
        findings.extend(page_text.compare(wiki, read, progress))


def _closed_namespaces(wiki: LiveWiki, read: Snapshot) -> Iterator[Finding]:
    """Asks whether the bot may edit one unprotected page of each namespace in which people state facts."""
    samples: dict[int, Page] = {}
    for reading in read.pages.readings():
        predicates = {fact.predicate for fact in reading.facts}
        is_stated = IN_CATEGORY in predicates or not all(map(read.schema.is_special, predicates - {SORT_KEY}))
        if is_stated and not reading.protected:
            samples.setdefault(reading.page.namespace, reading.page)
    if not samples:
        return
    titles = list(map(wiki.site.title, samples.values()))
    closed = [
        entry["title"]
        for part in wiki.api.query(titles=titles[: wiki.api.batch_size], prop="info", **ASK_PERMISSION)
        for entry in part["pages"]
        if denial_in(entry.get("actions", {}).get("edit", ()))
    ]
    if closed:
        fault = f"The bot may not edit these pages, which it tried for {counted(len(closed), 'namespace')}."
        remedy = 'Give it the right that $wgNamespaceProtection asks for, or leave them out with "scope" in the config.'
        yield Finding("rights", "warning", fault, remedy, examples(closed))


def _without_a_store(read: Snapshot) -> Iterator[Finding]:
    """With only wikitext to go by, a property that has a page but no values is the best sign of a loss."""
    if unused := read.unused_properties():
        fault = f"The bot read no value for {counted(len(unused), 'property page')}."
        remedy = "If the wiki does use such a property, trust no rule that rests on it."
        yield Finding("reading", "warning", fault, remedy, examples(map(read.schema.site.title, unused)))
    fault = "The facts come from wikitext alone. There is no store of SMW to compare them with."
    yield Finding("answers", "warning", fault, "To be sure of them, run doctor on a live wiki that has SMW.")
