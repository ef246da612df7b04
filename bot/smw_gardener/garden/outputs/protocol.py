"""What a pass needs from a place where results are written."""

from collections.abc import Mapping
from typing import Protocol

from smw_gardener.garden.refusals import Refusal
from smw_gardener.model.values import Page
from smw_gardener.wiki.content import Content, Line
from smw_gardener.wiki.protocol import Document, Reading


class Output(Protocol):
    """Keeps what the bot says about a page, the subject, in the text of a page, the holder.

    They may be the same page. If they are not, the holder is the bot's own, and is created when it is first needed.
    """

    name: str
    """What messages call it, such as "block"."""
    is_own: bool
    """Whether the holders are the bot's own pages, on which people's text has no place."""
    inclusions: int
    """How often its text counts against the wiki's limit on what one page may include."""

    def holder(self, subject: Page) -> Page:
        """Names the page whose text holds what the bot says about the subject."""

    def subject(self, page: Page) -> Page:
        """Names the page that a holder speaks of. Any other page is its own subject."""

    def delivered(self, subject: Reading) -> Content:
        """Tells what the subject's readers and the wiki's queries had from this output, when it was last read."""

    def parse(self, holder: Page, text: str) -> Content:
        """Tells what a text of a holder says. For the text that was last read, that is `Reading.block`."""

    def render(self, old: Document, content: Content, reasons: Mapping[Line, str]) -> str:
        """Gives the holder's text with this content in place of the old. Raises BadValue for a line it cannot hold.

        `reasons` has wikitext for each line that shows its reason. Empty content takes all of the bot's text out.
        """

    def refusal(self, old_text: str, new_text: str) -> Refusal | None:
        """Tells why this change would harm people's text, if it would. The gate asks before each save."""
