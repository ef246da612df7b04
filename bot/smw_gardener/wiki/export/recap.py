"""What a state notes of an export that it has read in full, so that a question need not parse the same files again."""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import astuple, dataclass
from pathlib import Path

from smw_gardener.model.errors import Problem
from smw_gardener.model.site import Namespace, Site
from smw_gardener.model.values import INTERFACE, Page
from smw_gardener.wiki.protocol import Document, Revision

NO_RECAP = "export"
"""The cursor of a state whose readings are not known to be those of any files."""


@dataclass(frozen=True)
class Recap:
    """Its text is the state's cursor."""

    fingerprints: list[str]
    """Of the files for which the stored readings are current."""
    names: list[str]
    """The names of those files, if a problem mentions one."""
    site: Site
    """As the files describe it, without what the config adds."""
    has_english_tracking: bool
    problems: list[Problem]
    settings_pages: list[Document]

    def __str__(self) -> str:
        site = self.site
        spaces = [astuple(space) for space in site.namespaces]
        about = (site.name, site.identity, site.article_url, site.language, spaces, site.renumbered)
        problems = [astuple(problem) for problem in self.problems]
        documents = [(each.page.name, each.text, *astuple(each)[2:]) for each in self.settings_pages]
        return json.dumps([self.fingerprints, self.names, about, self.has_english_tracking, problems, documents])

    @classmethod
    def of(cls, cursor: str, fingerprint: str, paths: Sequence[Path]) -> "Recap | None":
        """Reads a cursor. None unless it is a recap of these very files."""
        with suppress(ValueError, TypeError):
            fingerprints, names, about, has_english_tracking, problems, documents = json.loads(cursor)
            if fingerprint and fingerprint in fingerprints and names in ([], list(map(str, paths))):
                name, identity, article_url, language, spaces, renumbered = about
                namespaces = [Namespace(number, label, tuple(more), case) for number, label, more, case in spaces]
                site = Site(
                    name, identity, article_url, language, tuple(namespaces), renumbered=tuple(map(tuple, renumbered))
                )
                pages = [
                    Document(Page(INTERFACE, title), text, Revision(*revision), *rest)
                    for title, text, revision, *rest in documents
                ]
                return cls(fingerprints, names, site, has_english_tracking, [Problem(*row) for row in problems], pages)
        return None


def is_settings_page(page: Page) -> bool:
    """Whether it is one of SMW's lists of allowed values or imported terms, whose text reasoning asks for each time."""
    return page.namespace == INTERFACE and page.name.startswith("Smw ")


def fingerprint_of(paths: Sequence[Path], setting: str) -> str:
    """Hashes the bytes of the files, and how they are read. Empty if one is unreadable, or is a pipe."""
    digests = [setting]
    try:
        for path in paths:
            if not path.is_file():
                return ""
            with path.open("rb") as file:
                digests.append(hashlib.file_digest(file, "sha256").hexdigest())
    except OSError:
        return ""
    return hashlib.sha256("\n".join(digests).encode()).hexdigest()


def last_changes(paths: Sequence[Path]) -> list[tuple[int, int]]:
    """Gives what differs once one of the files has been written to or replaced."""
    try:
        return [(status.st_size, status.st_ctime_ns) for status in map(Path.stat, paths)]
    except OSError:
        return []
