"""Compares SMW's store with the wikitext. If the store is wrong, both routes to it agree, and only this shows it.

The bot's evaluator of wikitext is not the wiki's parser. So only the pages that it evaluates in full are compared,
and only a property that a page has lost altogether is a mismatch.
"""

from collections.abc import Iterable, Iterator

from smw_gardener.doctor import extensions
from smw_gardener.doctor.findings import Finding, Outcome, examples
from smw_gardener.doctor.snapshot import Snapshot
from smw_gardener.doctor.statements import Statement, described, statement
from smw_gardener.garden.reading.revisions import peoples_text
from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF, Fact
from smw_gardener.model.property_types import SORT_KEY
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki.live import LiveWiki
from smw_gardener.wiki.live.approvals import Approvals
from smw_gardener.wiki.live.pages import Pages, batches
from smw_gardener.wiki.live.reading.templates import Templates
from smw_gardener.wiki.protocol import Progress, Reading
from smw_gardener.wiki.wikitext import Extracted

_STRUCTURE = (IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF)
_REMEDY = "Run MediaWiki's runJobs.php, and then SMW's rebuildData.php. Special:Browse shows what the store holds."


def compare(wiki: LiveWiki, snapshot: Snapshot, progress: Progress) -> Iterator[Finding]:
    schema = snapshot.schema
    lost: list[str] = []
    different: list[str] = []
    compared = 0
    for reading, text in _evaluated(wiki, snapshot, progress):
        compared += 1
        stated = _by_statement(text.facts, wiki, schema)
        stored = _by_statement(reading.facts, wiki, schema)
        present = {each.predicate for each in stored}
        refused = {schema.redirects.term(rejected.predicate) for rejected in reading.rejected}
        for each, fact in stated.items():
            if each in stored or each.predicate in refused:
                continue
            if each.predicate in present:
                different.append(f"not stored {described(fact, schema)}")
            else:
                lost.append(described(fact, schema))
        different += [f"not stated {described(fact, schema)}" for each, fact in stored.items() if each not in stated]
    if lost:
        outcome: Outcome = "warning" if extensions.may_store_older_revisions(wiki) else "mismatch"
        fault = f"SMW's store lacks {counted(len(lost), 'fact')} that the wikitext states."
        yield Finding("page text", outcome, fault, _REMEDY, examples(lost))
    if different:
        fault = (
            f"SMW's store and the wikitext seem to differ in {counted(len(different), 'fact')}. The bot goes by the "
            "store, which is right unless it is out of date."
        )
        yield Finding("page text", "warning", fault, _REMEDY, examples(different))
    if not lost and not different:
        message = f"The store agrees with the wikitext of the {counted(compared, 'page')} that the bot can evaluate."
        yield Finding("page text", "ok", message)


def _evaluated(wiki: LiveWiki, snapshot: Snapshot, progress: Progress) -> Iterator[tuple[Reading, Extracted]]:
    """Each page that the evaluator understands in full, with what its text states."""
    site, unread = snapshot.schema.site, snapshot.pages.unread()
    readings = {
        reading.page: reading
        for reading in snapshot.pages.readings()
        if reading.page.namespace in site.semantic_namespaces
        and not (reading.redirect or reading.withheld or reading.page in unread)
    }
    pages = Pages(wiki.api, wiki.info)
    approvals = Approvals(wiki.api, wiki.info)
    templates = Templates(pages, approvals)
    done = 0
    for batch in batches(readings, wiki.api.batch_size):
        fetched = pages.fetch(batch, templates=True)
        approved = approvals.texts(each.document for each in fetched.values())
        texts = {
            page: peoples_text(approved.get(page, each.document.text), site)
            for page, each in fetched.items()
            if each.document.content_model == "wikitext" and each.document.revision.id == readings[page].revision.id
        }
        templates.load(template for each in fetched.values() for template in each.templates)
        for page, text in templates.evaluate(texts, snapshot.schema).items():
            # What the evaluator takes for a missing template, but the wiki does not, is a magic word that it lacks.
            if not text.gap and set(text.missing) <= set(fetched[page].templates):
                yield readings[page], text
        done += len(batch)
        progress("Comparing page text", done, len(readings))


def _by_statement(facts: Iterable[Fact], wiki: LiveWiki, schema: Schema) -> dict[Statement, Fact]:
    """Without what SMW and MediaWiki add by themselves, and without subobjects' names, which may be hashes."""
    found = {}
    for fact in facts:
        is_automatic = fact.predicate in (SORT_KEY, HAS_SUBOBJECT) or schema.is_special(fact.predicate)
        is_unnamed = isinstance(fact.value, Page) and fact.value.is_anonymous
        if fact.value in wiki.info.tracking_categories or is_unnamed:
            continue
        if fact.predicate in _STRUCTURE or not is_automatic:
            found[statement(fact._replace(subject=fact.subject.base), schema)] = fact
    return found
