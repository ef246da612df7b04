"""The one place where saves pass, with every guard."""

import re
import time
from collections.abc import Callable
from itertools import islice, pairwise

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.guards.opt_out import opts_out
from smw_gardener.garden.reasoning.supplements import is_by_bot
from smw_gardener.garden.result import Edit
from smw_gardener.model.errors import GuardError, InputError
from smw_gardener.model.facts import SUBPROPERTY_OF
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import INTERFACE, USER, Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki import block_text
from smw_gardener.wiki.block import Block
from smw_gardener.wiki.protocol import Document, SaveRefused, Wiki

_STOP_CHECK_SECONDS = 1.0
_REVISIONS_SEARCHED = 50
_INSTRUCTIONS = re.compile(r"<!--.*?-->|<noinclude>.*?</noinclude>", re.S)

PROTECTED = "the page is protected"
REDIRECT = "the page is a redirect"
REVERTED = "people keep reverting the bot here"
OPTED_OUT = "the page opts out with {{nobots}} or {{bots}}"


class Gate:
    """`in_scope` and `is_contested` come from the state. Without them, as for `undo`, neither guard applies."""

    def __init__(
        self,
        wiki: Wiki,
        settings: Settings,
        in_scope: Callable[[Page], bool] = lambda _: True,
        is_contested: Callable[[Page], bool] = lambda _: False,
    ) -> None:
        self._wiki, self._site, self._settings = wiki, wiki.site, settings
        self.in_scope, self._is_contested = in_scope, is_contested
        self._schema = Schema(wiki.site, (), Redirects({}))
        self._admitted: set[Page] = set()
        self._next_stop_check = 0.0
        self._wars: dict[tuple[Page, int], list[tuple[Block, Block]]] = {}

    def objection_to_page(self, page: Page) -> str:
        """Why the page may not be edited, as far as its title tells; or else ""."""
        if page.namespace == INTERFACE:
            return "the page is part of the wiki's interface"
        return "" if self.in_scope(page) else "the page is outside the scope in the config"

    def objection(self, edit: Edit) -> str:
        """Why this edit of a page's block may not be saved, or else ""."""
        old, new = (block_text.split(text, self._site) for text in (edit.old.text, edit.text))
        if objection := self.objection_to_document(edit.old) or old.damage:
            return objection
        if old.swallows and not old.spans:
            return f"an unclosed {old.swallows} on the page would swallow the block; close it"
        if new.damage or new.human_text != old.human_text:
            return "the block cannot be changed without changing the page's own text"
        if special := sorted(
            line.property for line in new.block.lines - old.block.lines if self._is_special(line.property)
        ):
            return f"{special[0]} is one of SMW's own special properties"
        return self._edit_war(edit.page, edit.old.revision.id, old.block, new.block)

    def admit(self, pages: list[Page]) -> None:
        """Must precede the saves. Raises GuardError if they are too many for one pass."""
        count, most = len(self._admitted.union(pages)), self._settings.max_edits
        if self._wiki.is_live and count > most:
            done = "the rest was not saved" if self._admitted else "nothing was saved"
            remedy = f"Read the edits in a dry run. If they are right, run again with --max-edits {count}."
            raise GuardError(f"This pass would edit {counted(count, 'page')}, more than {most:,}, so {done}. {remedy}")
        self._admitted.update(pages)

    def save(self, edit: Edit, *, is_own_page: bool = False) -> None:
        """Raises SaveRefused for this page, or GuardError for the pass. The bot's own pages have no block."""
        assert edit.page in self._admitted
        self._check_stop_page()
        if objection := self.objection_to_document(edit.old) if is_own_page else self.objection(edit):
            raise SaveRefused(objection)
        if is_own_page and not edit.old.revision.id:
            self._wiki.create(edit.page, edit.text, edit.summary)
        else:
            self._wiki.save(edit.old, edit.text, edit.summary)

    @property
    def stop_page(self) -> Page:
        try:
            return self._site.page(self._settings.stop_page) if self._settings.stop_page else self._default_stop_page()
        except BadValue as error:
            raise InputError(f"In the config, stop_page: {error}. Give a title.") from None

    def _default_stop_page(self) -> Page:
        return Page(USER, f"{self._wiki.account or 'Gardener'}/Stop")

    def objection_to_document(self, document: Document) -> str:
        if document.content_model != "wikitext":
            return "the page is not wikitext"
        if document.is_redirect:
            return REDIRECT
        if document.protected or document.semi_protected:
            return PROTECTED
        if opts_out(document.text, self._wiki.account, self._site):
            return OPTED_OUT
        return self.objection_to_page(document.page)

    def _is_special(self, name: str) -> bool:
        predicate = self._schema.property(name) if name else SUBPROPERTY_OF
        return predicate != SUBPROPERTY_OF and self._schema.is_special(predicate)

    def _check_stop_page(self) -> None:
        if not self._wiki.is_live or time.monotonic() < self._next_stop_check:
            return
        for document in self._wiki.documents([self.stop_page]):
            if said := " ".join(_INSTRUCTIONS.sub("", document.text).split()):
                title, who = self._site.title(document.page), document.revision.editor
                raise GuardError(f'{who} stopped the bot on {title}: "{said[:200]}". Empty that page to let it go on.')
        self._next_stop_check = time.monotonic() + _STOP_CHECK_SECONDS

    def _edit_war(self, page: Page, revision: int, old: Block, new: Block) -> str:
        """Counts the times that a person undid, right after the bot, something that this edit would do again."""
        if not self._is_contested(page):
            return ""
        if (page, revision) not in self._wars:
            history = islice(self._wiki.history(page), _REVISIONS_SEARCHED)
            self._wars[page, revision] = [
                (block_text.split(earlier.text, self._site).block, block_text.split(later.text, self._site).block)
                for later, earlier in pairwise(history)
                if is_by_bot(earlier.revision, self._wiki) and not is_by_bot(later.revision, self._wiki)
            ]
        change = _changes(old, new)
        reverts = sum(bool(change & _changes(theirs, mine)) for mine, theirs in self._wars[page, revision])
        if reverts < self._settings.max_reverts:
            return ""
        remedy = "mend the rule or what it rests on, or run this page with a higher --max-reverts"
        return f"{REVERTED} ({counted(reverts, 'time')}), so it leaves the page alone; {remedy}"


def _changes(old: Block, new: Block) -> set[tuple[bool, object]]:
    """Each line, and each constraint that is warned of, with whether it comes or goes."""
    before, after = ({*block.lines, *(notice.constraint for notice in block.notices)} for block in (old, new))
    return {(item in after, item) for item in before ^ after}
