"""What happened on the wiki since a position. When nothing did, that takes one request.

Recent changes expire, and miss what importDump and other scripts do. Revisions and logs do neither, so those are
followed: revisions by time and also by number, since an imported one keeps its old time.

A suppressed deletion is only in a log that a bot may not read. It shows in the wiki's counts of edits and of pages.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki.live import protection
from smw_gardener.wiki.live.api import Api, Json, seconds, timestamp
from smw_gardener.wiki.live.cursor import Anchor, Position
from smw_gardener.wiki.live.pages import Pages, batches, listed_page, page_of
from smw_gardener.wiki.protocol import Known

_OVERLAP = 120  # a transaction takes its time stamp before it commits
_WINDOW = 49  # any account may name 50 revisions
_MAX_UNSEEN = 100_000  # a database may skip numbers by the million
_LOGS = ("delete", "suppress", "move", "protect", "import", "merge", "contentmodel", "approval")
_SITE = {"meta": "siteinfo", "siprop": ("statistics", *protection.SITE_PROPERTIES)}


@dataclass
class Changes:
    position: Position
    pages: set[Page] = field(default_factory=set)
    logged: set[Page] = field(default_factory=set)
    """Those of `pages` that a log entry is about."""
    moved: set[Page] = field(default_factory=set)
    """Pages that came by a move, an undeletion or an import, or got an approval, which SMW may be slow to follow."""
    openly_logged: set[Page] = field(default_factory=set)
    """Those of `logged` that are named in a log that everyone may read."""
    has_unlisted: bool = False
    """Whether there are signs that something was done which the revisions and logs do not tell."""
    protected_namespaces: frozenset[int] = frozenset()


def present(api: Api, site: Site) -> Changes:
    """Finds the position to go on from after a read of all pages that starts now."""
    since = int(api.now) - _OVERLAP
    reply = api.call(
        "query", list="allrevisions|logevents", arvprop="ids", arvlimit=1,
        leend=timestamp(since), leprop="ids|type", lelimit="max", **_SITE,
    )["query"]  # fmt: skip
    newest = [revision["revid"] for entry in reply["allrevisions"] for revision in entry["revisions"]]
    logs = [event["logid"] for event in reply["logevents"] if event.get("type") in _LOGS]
    changes = Changes(Position(since, max(newest, default=0), logs))
    _take_site(reply, site, changes)
    return changes


def since(position: Position, anchor: Anchor, api: Api, pages: Pages, site: Site, known: Known) -> Changes | None:
    """Finds what has changed since the position. None if this is not the history that was followed so far."""
    if position.since > api.now:
        return None
    changes = Changes(Position(max(position.since, int(api.now) - _OVERLAP)))
    start, asked = timestamp(position.since), position.revision + _WINDOW
    seen, old_logs = {position.revision}, set(position.logs)
    found: list[Anchor] = []
    deletions = 0
    for part in api.query(
        list="allrevisions|logevents", arvstart=start, arvdir="newer", arvprop="ids|timestamp", arvlimit="max",
        lestart=start, ledir="newer", leprop="ids|title|type|timestamp|details", lelimit="max",
        revids=[anchor.revision, *range(position.revision + 1, asked + 1)], prop="revisions", rvprop="ids|timestamp",
        **_SITE,
    ):  # fmt: skip
        if "statistics" in part:
            _take_site(part, site, changes)
        seen.update(_revisions(part, site, known, changes))
        for entry in part.get("pages", ()):
            title = site.title(listed_page(entry, site))
            found += [Anchor(each["revid"], each["timestamp"], title) for each in entry.get("revisions", ())]
        for event in part.get("logevents", ()):
            if event.get("type") in _LOGS:
                if seconds(event["timestamp"]) >= changes.position.since:
                    changes.position.logs.append(event["logid"])
                if event["logid"] not in old_logs:
                    _take_event(event, site, known, changes)
                    if event.get("action") in ("delete", "delete_redir"):
                        deletions += 1
    anchored = page_of(anchor.title, site)
    if anchor.revision and anchor not in found and anchored not in changes.logged:
        # A backup would have taken the count of edits back, or given the revision's number to another.
        is_reused = any(other.revision == anchor.revision for other in found)
        if is_reused or changes.position.edits <= position.edits or pages.exists(anchored):
            return None
        changes.pages.add(anchored)
        deletions += 1
    while (top := max(seen)) > asked - _WINDOW // 2:
        unseen = [number for number in range(max(asked, top - _MAX_UNSEEN) + 1, top) if number not in seen]
        ahead = range(max(asked, top) + 1, top + api.batch_size + 1)
        for batch in batches([*unseen, *ahead], api.batch_size):
            for part in api.query(revids=batch, prop="revisions", rvprop="ids|timestamp"):
                seen.update(_revisions(part, site, known, changes))
        asked = top + api.batch_size
    changes.position.revision = top
    if changes.position.edits - position.edits > top - position.revision + deletions:
        changes.has_unlisted = True
    return changes


def _take_site(part: Json, site: Site, changes: Changes) -> None:
    counts, position = part["statistics"], changes.position
    position.jobs, position.edits, position.pages = counts["jobs"], counts["edits"], counts["pages"]
    changes.protected_namespaces = protection.protected_namespaces(part, site)


def _revisions(part: Json, site: Site, known: Known, changes: Changes) -> Iterator[int]:
    """Notes the pages that have a newer revision than the one read. The bot's own saves have been read."""
    for entry in (*part.get("allrevisions", ()), *part.get("pages", ())):
        page = listed_page(entry, site)
        old = known.reading(page)
        for revision in entry.get("revisions", ()):
            yield revision["revid"]
            if not old or (revision["timestamp"], revision["revid"]) > (old.revision.timestamp, old.revision.id):
                changes.pages.add(page)


def _take_event(event: Json, site: Site, known: Known, changes: Changes) -> None:
    if "title" not in event:  # someone has hidden it
        changes.has_unlisted = True
        return
    page, details = listed_page(event, site), event.get("params") or {}
    changes.pages.add(page)
    changes.logged.add(page)
    if event["type"] != "suppress" and not event.get("actionhidden"):
        changes.openly_logged.add(page)
    for role in ("target", "dest"):
        if f"{role}_title" in details:
            changes.moved.add(page_of(details[f"{role}_title"], site, details.get(f"{role}_ns")))
    if event["type"] in ("import", "approval") or event.get("action") == "restore":
        changes.moved.add(page)
    if event["type"] == "protect" and (old := known.reading(page)):  # it may cascade
        changes.pages.update(old.templates)
