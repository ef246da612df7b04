"""What one sync leaves for the next: how far it got, and what it still waits for."""

import json
from collections import defaultdict
from dataclasses import asdict, astuple, dataclass, field, replace
from enum import StrEnum

from smw_gardener.model import codec
from smw_gardener.model.site import DEFAULT_SEMANTIC_NAMESPACES
from smw_gardener.model.values import Page
from smw_gardener.wiki.live.store.properties import Catalogue
from smw_gardener.wiki.live.store.routes import Mismatch

VERSION = 2
"""Raise it when the same wiki comes to be read differently, so that all pages are read again."""

# MediaWiki caches the length of its job queue for a minute, and does not count a job that is running.
_SETTLE = 120
_YOUNG = 600
_LONGEST_PAUSE = 86400
PATIENCE = 7 * 86400
"""How long after an edit its jobs are still expected, on a wiki whose queue never empties."""


class Effect(StrEnum):
    """Which pages a change to one page bears on."""

    INCLUDING = "including"
    MENTIONING = "mentioning"
    TYPED = "typed"
    ITSELF = "itself"
    NEW_DATA = "new data"
    """The page itself, whose data page has changed."""


@dataclass(frozen=True)
class Wait:
    """SMW's store may not have caught up with a page. Times are seconds on the wiki's clock."""

    since: int
    looked: int = 0
    jobs: int = 0
    """The length of the job queue at the last look."""
    calm: int = 0
    """Since when every look has found the queue empty."""
    purged: int = 0
    reason: str = ""
    """Why the page could not be read. Empty if it was, and the reading may merely be late."""
    missed_purge: bool = False
    """Whether it needed a purge when the pass, or the wiki's rate limit, allowed no more."""

    def is_due(self, now: int, jobs: int, *, is_cheap: bool) -> bool:
        """Looks get rarer with time, so that a page that never settles does not cost every pass."""
        if (self.jobs and not jobs) or (is_cheap and now - self.since < _YOUNG and (jobs or self.reason)):
            return True
        return now - self.looked >= (_SETTLE if self.calm and not self.reason else self._pause(self.looked))

    def wants_purge(self, now: int, jobs: int) -> bool:
        if self.missed_purge:
            return True
        return not self.purged or bool(self.jobs and not jobs) or now - self.purged >= self._pause(self.purged)

    def after_look(self, now: int, jobs: int, reason: str) -> "Wait | None":
        """None once the jobs have surely run."""
        calm = 0 if jobs else self.calm or now
        if not reason and ((calm and now - calm >= _SETTLE) or now - self.since > PATIENCE):
            return None
        return replace(self, looked=now, jobs=jobs, calm=calm, reason=reason)

    def _pause(self, after: int) -> int:
        return min(_LONGEST_PAUSE, max(_SETTLE, after - self.since))


@dataclass
class Position:
    """How far the wiki's revisions and logs have been followed."""

    since: int = 0
    revision: int = 0
    logs: list[int] = field(default_factory=list)
    """The entries after `since` that have been seen."""
    jobs: int = 0
    edits: int = 0
    """The wiki's own count of edits, in which a deletion counts as one."""
    pages: int = 0
    """The wiki's own count of pages, changed by one for each page that was since seen to come or go."""


@dataclass(frozen=True)
class Anchor:
    """The last revision that was read. A wiki that was reinstalled, or put back from a backup, does not have it."""

    revision: int = 0
    timestamp: str = ""
    title: str = ""


@dataclass
class Coverage:
    """What SMW stores. Its settings cannot be asked for, so they are learnt from the pages."""

    stored: list[int] = field(default_factory=list)
    """Namespaces in which some page has data."""
    bare: list[int] = field(default_factory=list)
    """Namespaces in which even a purge stores nothing."""
    dated: bool = False
    """Whether pages get a modification date."""

    @property
    def namespaces(self) -> frozenset[int]:
        return DEFAULT_SEMANTIC_NAMESPACES.difference(self.bare).union(self.stored)


@dataclass
class Cursor:
    setting: str = ""
    """A digest of the wiki's names and versions. Empty until all pages have been read under them."""
    position: Position = field(default_factory=Position)
    anchor: Anchor = Anchor()
    coverage: Coverage = field(default_factory=Coverage)
    causes: set[tuple[Effect, Page]] = field(default_factory=set)
    """Changes that have been read, but whose effect on other pages has not."""
    waits: dict[Page, Wait] = field(default_factory=dict)
    expiries: dict[Page, int] = field(default_factory=dict)
    """When a protection ends, which no log tells."""
    catalogue: Catalogue = field(default_factory=Catalogue)
    mismatch: Mismatch = field(default_factory=Mismatch)

    def restarted(self, smw_version: str | None) -> "Cursor":
        """A cursor from which all pages are read. A bulk export that was found wrong stays so until SMW changes."""
        if self.mismatch.smw_version == smw_version:
            return Cursor(waits=self.waits, mismatch=self.mismatch)
        return Cursor(waits=self.waits)

    def __str__(self) -> str:
        alike: dict[Wait, list[str]] = defaultdict(list)
        for page, wait in self.waits.items():
            alike[wait].append(codec.encode(page))
        return json.dumps(
            {
                "version": VERSION,
                "setting": self.setting,
                "position": astuple(self.position),
                "anchor": astuple(self.anchor),
                "coverage": astuple(self.coverage),
                "causes": sorted((effect, codec.encode(page)) for effect, page in self.causes),
                "waits": [(astuple(wait), pages) for wait, pages in alike.items()],
                "expiries": {codec.encode(page): moment for page, moment in self.expiries.items()},
                "catalogue": asdict(self.catalogue) | {"ordinary": sorted(self.catalogue.ordinary)},
                "mismatch": astuple(self.mismatch),
            },
            ensure_ascii=False,
        )

    @classmethod
    def read(cls, text: str) -> "Cursor":
        """One that cannot be understood is as good as none."""
        try:
            saved = json.loads(text)
            if saved["version"] != VERSION:
                return cls()
            return cls(
                saved["setting"],
                Position(*saved["position"]),
                Anchor(*saved["anchor"]),
                Coverage(*saved["coverage"]),
                {(Effect(effect), _page(key)) for effect, key in saved["causes"]},
                {_page(key): Wait(*wait) for wait, keys in saved["waits"] for key in keys},
                {_page(key): moment for key, moment in saved["expiries"].items()},
                Catalogue(**saved["catalogue"] | {"ordinary": set(saved["catalogue"]["ordinary"])}),
                Mismatch(*saved["mismatch"]),
            )
        except (ValueError, LookupError, TypeError, AttributeError):
            return cls()


def _page(key: str) -> Page:
    if not isinstance(page := codec.decode(key), Page):
        raise ValueError(key)
    return page
