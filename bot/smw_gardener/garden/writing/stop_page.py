"""The page on which anyone can stop the bot."""

import re
import time

from smw_gardener.model.errors import GuardError, InputError
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import USER, Page
from smw_gardener.wiki.protocol import Wiki

_SECONDS_BETWEEN_CHECKS = 1.0
_INSTRUCTIONS = re.compile(r"<!--.*?-->|<noinclude>.*?</noinclude>", re.S)


class StopPage:
    """`title` is the one in the config, or "" for a subpage of the bot's user page."""

    def __init__(self, wiki: Wiki, title: str) -> None:
        self._wiki, self._title = wiki, title
        self._next_check = 0.0

    @property
    def page(self) -> Page:
        if not self._title:
            return Page(USER, f"{self._wiki.account or 'Gardener'}/Stop")
        try:
            return self._wiki.site.editable_page(self._title)
        except BadValue as error:
            raise InputError(f"In the config, stop_page: {error}. Give a title.") from None

    def check(self) -> None:
        """Raises GuardError if someone has written on the page."""
        if not self._wiki.is_live or time.monotonic() < self._next_check:
            return
        for document in self._wiki.documents([self.page]):
            if said := " ".join(_INSTRUCTIONS.sub("", document.text).split()):
                title, who = self._wiki.site.title(document.page), document.revision.editor
                raise GuardError(f'{who} stopped the bot on {title}: "{said[:200]}". Empty that page to let it go on.')
        self._next_check = time.monotonic() + _SECONDS_BETWEEN_CHECKS
