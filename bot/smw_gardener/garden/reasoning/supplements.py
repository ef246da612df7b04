"""Premises that a page's text does not give, and that are supplied only while some rule asks for them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from smw_gardener.garden.reading.revisions import is_by_bot
from smw_gardener.model.doubt import ANY, Cause, maybe, unknown_subobject
from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, MODIFICATION_DATE, Fact
from smw_gardener.model.literals import parse_date
from smw_gardener.model.property_types import NOT_FOR_EDITORS
from smw_gardener.model.rules import FACT, Program, Row, atoms
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki.protocol import Reading, Revision, Wiki

_ONLY_IN_THE_STORE = NOT_FOR_EDITORS - {IN_CATEGORY, HAS_SUBOBJECT, MODIFICATION_DATE}


@dataclass(frozen=True)
class Supplement:
    """One kind of such premises, as far as one program needs it."""

    name: str
    demand: str = ""
    """What the program needs of it, or "" for nothing. When that changes, all pages are asked for again."""
    rows: Callable[[Reading], Iterable[Row]] = lambda _: ()
    """Asked for again whenever a person edits the page, or its facts change."""


def modification_dates(program: Program, wiki: Wiki) -> Supplement:
    """Supplies `Modification date` as it would be without the bot: the time of the last edit by anyone else."""
    if any(MODIFICATION_DATE in atom.args for rule in program.rules for atom in atoms(rule.body)):
        return Supplement("modified", "all", partial(_modification_date, wiki))
    return Supplement("modified")


def store_only_values(program: Program, wiki: Wiki) -> Supplement:
    """Puts in doubt, on an export, what SMW notes by itself, such as `Creation date` and `Has query`."""
    named = {arg for rule in program.rules for atom in atoms(rule.body) for arg in atom.args}
    asked = [] if wiki.is_live else sorted(predicate for predicate in _ONLY_IN_THE_STORE if predicate in named)
    return Supplement("store only", "|".join(each.name for each in asked), partial(_maybe_stored, asked, wiki.site))


def _maybe_stored(predicates: list[Page], site: Site, reading: Reading) -> Iterator[Row]:
    if reading.redirect or reading.page.namespace not in site.semantic_namespaces:
        return
    subjects = {reading.page, unknown_subobject(reading.page), *(fact.subject for fact in reading.facts)}
    for predicate in predicates:
        cause = Cause(site.title(predicate), "SMW sets its values, which an export does not hold. Use the live wiki.")
        yield from (maybe(Row(FACT, (predicate, subject, ANY)), cause) for subject in subjects)


def _modification_date(wiki: Wiki, reading: Reading) -> Iterator[Row]:
    if reading.redirect or reading.withheld or reading.page.namespace not in wiki.site.semantic_namespaces:
        return
    last = next((revision for revision in _revisions(wiki, reading) if not is_by_bot(revision, wiki)), None)
    if last and last.timestamp:
        yield Row.of(Fact(reading.page, MODIFICATION_DATE, parse_date(last.timestamp.removesuffix("Z"), "en")))


def _revisions(wiki: Wiki, reading: Reading) -> Iterator[Revision]:
    """Yields the revision that was read, and fetches the history only if more are asked for."""
    yield reading.revision
    for document in wiki.history(reading.page):
        yield document.revision
