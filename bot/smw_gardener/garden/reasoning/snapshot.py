"""What people assert on the wiki, as it was last read. Nothing here is inferred."""

from collections.abc import Mapping, Set
from dataclasses import dataclass

from smw_gardener.garden.reasoning import premises
from smw_gardener.garden.state.pages import Pages
from smw_gardener.model.facts import Fact
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import Page
from smw_gardener.syntax.context import Context
from smw_gardener.wiki.protocol import Reading


@dataclass(frozen=True)
class Snapshot:
    pages: Pages
    context: Context
    """What names mean: the wiki's types, redirects and vocabulary."""
    names: Set[Page]
    """The categories and properties that have a page or are used."""
    unread: Mapping[Page, str]
    """The pages of which at most an earlier version is known, each with the reason. Nothing of theirs is sure."""

    @property
    def site(self) -> Site:
        return self.context.site

    def asserted(self, page: Page) -> list[Fact]:
        """Lists what the page says about itself and its subobjects, without what the bot wrote."""
        return self.asserted_in(self.pages.reading(page.base))

    def asserted_in(self, reading: Reading | None) -> list[Fact]:
        return premises.asserted(reading, self.context) if reading and reading.page not in self.unread else []

    def is_withheld(self, title: str) -> bool:
        """Tells whether the title is that of a page, or of a subobject on one, whose statements are no premises."""
        if not self.pages.withheld:
            return False
        try:
            return self.site.page(title) in self.pages.withheld
        except BadValue:
            return False

    def page_titled(self, text: str) -> Page | None:
        """Finds the existing page with this title. The text may be something else, such as the name of a file."""
        try:
            page = self.site.page(text)
        except BadValue:
            return None
        return page if self.pages.reading(page) else None
