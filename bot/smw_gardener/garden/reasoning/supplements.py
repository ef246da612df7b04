"""Premises that take a page's history, and so are fetched only while some rule asks for them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from smw_gardener.garden.reading.revisions import is_by_bot
from smw_gardener.model.facts import MODIFICATION_DATE, Fact
from smw_gardener.model.literals import parse_date
from smw_gardener.model.rules import Program, Row, atoms
from smw_gardener.wiki.protocol import Reading, Revision, Wiki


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


def _modification_date(wiki: Wiki, reading: Reading) -> Iterator[Row]:
    if reading.redirect or reading.page.namespace not in wiki.site.semantic_namespaces:
        return
    last = next((revision for revision in _revisions(wiki, reading) if not is_by_bot(revision, wiki)), None)
    if last and last.timestamp:
        yield Row.of(Fact(reading.page, MODIFICATION_DATE, parse_date(last.timestamp.removesuffix("Z"), "en")))


def _revisions(wiki: Wiki, reading: Reading) -> Iterator[Revision]:
    """Yields the revision that was read, and fetches the history only if more are asked for."""
    yield reading.revision
    for document in wiki.history(reading.page):
        yield document.revision
