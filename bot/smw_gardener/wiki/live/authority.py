"""Asks a wiki about settings that it does not publish, by letting it expand a little wikitext. Nothing is saved."""

import unicodedata
from functools import cached_property

from smw_gardener.model.errors import WikiError
from smw_gardener.wiki.block import Line
from smw_gardener.wiki.line_text import annotation
from smw_gardener.wiki.live.api import Api
from smw_gardener.wiki.live.replies import TextRefused

_TRIAL_PAGE = "Gardener trial"
_LAST_LETTER_WITH_CASE = 0x1FFFF


class LiveAuthority:
    """Implements `Authority`. Most passes meet no name or value that needs it, and so send no request."""

    def __init__(self, api: Api) -> None:
        self._api = api
        self._accepted: dict[tuple[str, str], bool] = {}

    def capital(self, letter: str) -> str:
        return self._capitals.get(letter, letter)

    def accepts(self, name: str, text: str) -> bool:
        """Tries the annotation in #set, which expands to nothing but its errors."""
        if (name, text) not in self._accepted:
            try:
                errors = self._expand(annotation(Line("", name, text)))
            except TextRefused as refusal:  # a save of it would be refused too
                errors = refusal.info
            self._accepted[name, text] = not errors.strip()
        return self._accepted[name, text]

    @cached_property
    def _capitals(self) -> dict[str, str]:
        """Asks about all letters at once, since a wiki that needs one is likely to need more."""
        letters = [letter for letter in map(chr, range(_LAST_LETTER_WITH_CASE + 1)) if _may_change(letter)]
        capitals = self._expand("|".join(f"{{{{ucfirst:{letter}}}}}" for letter in letters)).split("|")
        if len(capitals) != len(letters):
            raise WikiError(
                f"{self._api.url} did not expand {{{{ucfirst:…}}}} as MediaWiki does. Check its extensions."
            )
        return dict(zip(letters, capitals, strict=True))

    def _expand(self, text: str) -> str:
        reply = self._api.call("expandtemplates", title=_TRIAL_PAGE, text=text, prop="wikitext")
        return str(reply["expandtemplates"]["wikitext"])


def _may_change(letter: str) -> bool:
    has_capital = letter.upper() != letter or letter.title() != letter
    return has_capital and unicodedata.is_normalized("NFC", letter)
