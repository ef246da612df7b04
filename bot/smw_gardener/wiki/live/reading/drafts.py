"""A page on its way from its text to an update."""

import hashlib
from dataclasses import dataclass, replace
from typing import Any

from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki import block_text
from smw_gardener.wiki.content import Content
from smw_gardener.wiki.live.api import seconds
from smw_gardener.wiki.live.pages import Fetched
from smw_gardener.wiki.protocol import Reading, Update
from smw_gardener.wiki.wikitext import Extracted


@dataclass(frozen=True)
class Outcome:
    update: Update
    is_settled: bool = True
    """If not, jobs that are still to run may change what the store says."""
    is_wrong: bool = False
    """Whether a purge may help."""
    protected_until: int = 0


class Draft:
    def __init__(
        self, fetched: Fetched, site: Site, old: Reading | None, *, is_checked: bool, approved: str | None = None
    ) -> None:
        """`is_checked` tells that there is cause to think that the store is late.

        `approved` is the text of the page's approved revision, if it has one. That counts in place of the latest.
        """
        document = fetched.document
        self.page: Page = document.page
        self.fetched, self.old, self.is_checked = fetched, old, is_checked
        self.saved = seconds(document.revision.timestamp)
        self.is_wikitext = document.content_model == "wikitext"
        self.has_approval = approved is not None
        self.whole_text = document.text if approved is None else approved
        self.awaits_approval = self.whole_text != document.text
        latest = block_text.split(document.text if self.is_wikitext else "", site)
        counting = block_text.split(self.whole_text, site) if self.awaits_approval else latest
        self.text = counting.human_text if self.is_wikitext else document.text
        self.stored_block = counting.block
        """The bot's lines that SMW's store should hold."""
        self.has_late_data = False
        """Whether the store holds another revision of the page's data page than the present one."""
        stamped = f"{document.content_model}\n{self.text.rstrip()}"
        if self.awaits_approval and latest.human_text.rstrip() != self.text.rstrip():
            stamped += f"\0{latest.human_text.rstrip()}"  # some wikis transclude the latest text all the same
        stamp = hashlib.blake2b(stamped.encode(), digest_size=10).hexdigest()
        self.reading = Reading(
            self.page, stamp, document.revision,
            block=latest.block, templates=fetched.templates, protected=document.protected,
            approved_block=None if counting.block == latest.block else counting.block,
        )  # fmt: skip
        self.local: Extracted | None = None
        """What the local evaluator makes of the text, if it was asked."""

    @property
    def may_be_purged(self) -> bool:
        """A purge makes SMW store the latest revision, even one that waits for approval."""
        return not self.awaits_approval

    @property
    def may_have_new_approval(self) -> bool:
        """Whether another revision may count than when the page was last read, with no edit that SMW would notice."""
        old, new = self.old, self.reading
        if not old or old.revision.id != new.revision.id:
            return self.has_approval
        return (old.stamp, old.approved_block) != (new.stamp, new.approved_block)

    def take(self, local: Extracted) -> None:
        templates = tuple(sorted({*self.fetched.templates, *local.templates}))
        self.local, self.reading = local, replace(self.reading, directives=local.directives, templates=templates)

    def take_data(self, content: Content) -> None:
        """Notes what the page has from its data page."""
        self.stored_block |= content
        self.reading = replace(self.reading, data_block=content)

    def outcome(self, *, is_settled: bool = True, is_wrong: bool = False, **said: Any) -> Outcome:
        """`said` are fields of the Reading."""
        if self.has_late_data:
            is_settled, is_wrong = False, True
        return Outcome(
            replace(self.reading, **said), is_settled, is_wrong and self.may_be_purged, self.fetched.protected_until
        )
