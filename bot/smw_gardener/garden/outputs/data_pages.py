"""Writes results on a page of the bot's own, which the page that they are about shows through a template."""

from collections.abc import Callable, Mapping

from smw_gardener.garden.refusals import DamagedMarkers, Refusal
from smw_gardener.model.data_pages import data_page, subject_of
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki import data_text
from smw_gardener.wiki.content import Content, Line
from smw_gardener.wiki.protocol import Document, Reading


class DataPageOutput:
    """The `Output` that edits none of people's pages."""

    name = "data page"
    is_own = True
    inclusions = 4

    def __init__(self, site: Site, has_templates: Callable[[], bool]) -> None:
        self._site, self._has_templates = site, has_templates

    def holder(self, subject: Page) -> Page:
        return data_page(subject, self._site)

    def subject(self, page: Page) -> Page:
        return subject_of(page, self._site) or page

    def delivered(self, subject: Reading) -> Content:
        return subject.data_block

    def parse(self, holder: Page, text: str) -> Content:
        return data_text.parse(text, self.subject(holder), self._site)

    def render(self, old: Document, content: Content, reasons: Mapping[Line, str]) -> str:
        return data_text.render(content, self.subject(old.page), self._site, reasons, with_calls=self._has_templates())

    def refusal(self, old_text: str, new_text: str) -> Refusal | None:
        if data_text.is_newer(old_text):
            return DamagedMarkers("its data page was written by a newer smw-gardener; upgrade this one")
        return None
