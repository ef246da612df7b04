"""Premises that take a page's history, and so are fetched only while some rule asks for them."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Protocol

from smw_gardener.model.facts import MODIFICATION_DATE, Fact
from smw_gardener.model.literals import parse_date
from smw_gardener.model.rules import Program, Row, atoms
from smw_gardener.wiki.protocol import SUMMARY_MARK, Reading, Revision, Wiki


class Supplement(Protocol):
    name: str

    def demand(self, program: Program) -> str:
        """What the program needs of it, or "" for nothing. When that changes, all pages are asked for again."""

    def rows(self, reading: Reading) -> Iterable[Row]:
        """Asked for again whenever a person edits the page, or its facts change."""


def is_by_bot(revision: Revision, wiki: Wiki) -> bool:
    """Anyone can type the mark, so the account counts too where it is known."""
    is_other_user = wiki.is_live and wiki.account and revision.editor != wiki.account
    return revision.summary.endswith(SUMMARY_MARK) and not is_other_user


class ModificationDates:
    """`Modification date` as it would be without the bot: the time of the last edit by anyone else."""

    name = "modified"

    def __init__(self, wiki: Wiki) -> None:
        self._wiki = wiki

    def demand(self, program: Program) -> str:
        return "all" * any(MODIFICATION_DATE in atom.args for rule in program.rules for atom in atoms(rule.body))

    def rows(self, reading: Reading) -> Iterator[Row]:
        if reading.redirect or reading.page.namespace not in self._wiki.site.semantic_namespaces:
            return
        revisions = chain([reading.revision], self._history(reading))
        last = next((revision for revision in revisions if not is_by_bot(revision, self._wiki)), None)
        if last and last.timestamp:
            yield Row.of(Fact(reading.page, MODIFICATION_DATE, parse_date(last.timestamp.removesuffix("Z"), "en")))

    def _history(self, reading: Reading) -> Iterator[Revision]:
        for document in self._wiki.history(reading.page):
            yield document.revision
