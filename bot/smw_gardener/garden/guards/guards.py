"""All guards that concern one page, in the order in which they are asked."""

from collections.abc import Container
from dataclasses import dataclass

from smw_gardener.garden import refusals
from smw_gardener.garden.guards.edit_wars import EditWars
from smw_gardener.garden.guards.opt_out import NOBOTS, opts_out
from smw_gardener.garden.guards.reserved import refusal_for_property
from smw_gardener.garden.outputs import Outputs
from smw_gardener.garden.refusals import Refusal
from smw_gardener.model.values import INTERFACE, Page
from smw_gardener.syntax.context import Context
from smw_gardener.wiki.content import Line
from smw_gardener.wiki.protocol import Document, Reading


@dataclass(frozen=True)
class Guards:
    """Tells why a page may not be edited, from more and more knowledge of it. Saves nothing.

    `scope` and `edit_wars` need a state. Without them, as for `undo`, neither guard applies.
    """

    context: Context
    outputs: Outputs
    account: str
    scope: Container[Page] | None = None
    edit_wars: EditWars | None = None

    def refusal_for_title(self, page: Page) -> Refusal | None:
        if page.namespace == INTERFACE:
            return refusals.InterfacePage()
        if self.scope is not None and page not in self.scope:
            return refusals.OutOfScope()
        return None

    def refusal_for_reading(self, reading: Reading) -> Refusal | None:
        """Tells what can be told without fetching the page."""
        if reading.redirect:
            return refusals.Redirect()
        if reading.protected:
            return refusals.Protected()
        if NOBOTS in reading.templates:
            return refusals.OptedOut()
        return self.refusal_for_title(reading.page)

    def refusal_for_document(self, document: Document) -> Refusal | None:
        if document.content_model != "wikitext":
            return refusals.NotWikitext()
        if self.outputs.of(document.page).is_own:  # nothing that people put there keeps the bot from mending it
            return refusals.Denied(document.denial) if document.denial else None
        if document.is_redirect:
            return refusals.Redirect()
        if document.protected or document.semi_protected:
            return refusals.Protected()
        if document.denial:
            return refusals.Denied(document.denial)
        if opts_out(document.text, self.account, self.context.site):
            return refusals.OptedOut()
        return self.refusal_for_title(document.page)

    def refusal_for_edit(self, document: Document, text: str) -> Refusal | None:
        """Judges the very text that would be saved, and trusts nothing of how it was made."""
        page, output = document.page, self.outputs.of(document.page)
        if refusal := self.refusal_for_document(document) or output.refusal(document.text, text):
            return refusal
        old, new = output.parse(page, document.text), output.parse(page, text)
        if new.lines - old.lines and (refusal := self.refusal_for_title(output.subject(page))):
            return refusal
        for line in sorted(new.lines - old.lines):
            if refusal := self._refusal_for_line(line):
                return refusal
        return self.edit_wars.refusal(document, old, new) if self.edit_wars else None

    def _refusal_for_line(self, line: Line) -> Refusal | None:
        if not line.property:
            return None
        schema = self.context.schema
        predicate = schema.redirects.term(schema.annotated_property(line.property))
        cause = refusal_for_property(predicate, self.context)
        return refusals.ReservedLine(str(line), cause) if cause else None
