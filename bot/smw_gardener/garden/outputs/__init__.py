"""The places where results can be written. Each is one module that implements `protocol.Output`."""

from collections.abc import Callable, Iterator

from smw_gardener.garden.outputs.block import BlockOutput
from smw_gardener.garden.outputs.data_pages import DataPageOutput
from smw_gardener.garden.outputs.protocol import Output
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki import block_markup
from smw_gardener.wiki.block_bounds import FORMAT
from smw_gardener.wiki.content import Content, Style
from smw_gardener.wiki.protocol import Reading


class Outputs:
    """All outputs of a wiki. Each is always read, whichever the config chooses, so that none is left behind."""

    def __init__(self, site: Site, exists: Callable[[Page], bool] = lambda _: False) -> None:
        """`exists` tells whether the wiki has a page."""
        self._site, self._exists = site, exists
        self.block: Output = BlockOutput(site, self.has_templates)
        self.data_pages: Output = DataPageOutput(site, self.has_templates)

    def __iter__(self) -> Iterator[Output]:
        return iter((self.block, self.data_pages))

    def has_templates(self) -> bool:
        """Tells whether the wiki has the templates that give warnings and reasons their looks."""
        return all(map(self._exists, block_markup.TEMPLATES))

    def style_for(self, content: Content) -> Style:
        """Tells how the content would be written today."""
        has_calls = bool(content.notices or content.shows_reasons) and self.has_templates()
        return Style(FORMAT, self._site.messages.code, has_calls)

    def of(self, holder: Page) -> Output:
        """Finds the output to which the bot's text on this page belongs."""
        return next((output for output in self if output.subject(holder) != holder), self.block)

    def subject(self, page: Page) -> Page:
        return self.of(page).subject(page)

    def holders(self, subject: Page) -> list[Page]:
        return [output.holder(subject) for output in self]

    def parse(self, holder: Page, text: str) -> Content:
        return self.of(holder).parse(holder, text)

    def written_about(self, subject: Page, known: Callable[[Page], Reading | None]) -> Content:
        """Gives all that the bot says about a page, in any place."""
        content = Content()
        for reading in filter(None, map(known, self.holders(subject))):
            content = content | reading.block if content else reading.block
        return content
