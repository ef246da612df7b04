"""The wikitext that SMW prints for one value of a result."""

import re

from smw_gardener.model.facts import prop
from smw_gardener.model.property_types import DISPLAY_TITLE
from smw_gardener.model.values import FILE, Boolean, Date, Number, Page, Quantity, Text, Url, Value
from smw_gardener.wiki.queries.facts import Facts
from smw_gardener.wiki.queries.unsure import Unsure
from smw_gardener.wiki.queries.variants import Variant

_MONTHS = (
    "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November",
    "December",
)  # fmt: skip
_MARKUP = re.compile(r"^[*#:]|\[\[|\]\]|[{}|<>\x7f]|&#?\w+;")
_PLAIN_ADDRESS = re.compile(r"https?://[A-Za-z0-9./~-]+|mailto:[A-Za-z0-9.@-]+")
_DISPLAY_SETTINGS = (prop("Display precision of"), prop("Display units"))
_PLAIN = "-"


class ValueTexts:
    def __init__(self, facts: Facts, variant: Variant) -> None:
        self._facts, self._variant, self._site = facts, variant, facts.schema.site
        self._is_english = self._site.language == "en"

    def text(self, value: Value, predicate: Page | None, style: str, *, is_linked: bool) -> str:
        """`style` is what follows the `#` of a printout. Raises Unsure for a type or style whose form is not known."""
        kind = self._facts.schema.type_of(predicate).name if predicate else "Page"
        text = None
        match value:
            case Page() if kind == "Page" and style in ("", _PLAIN):
                text = self._link(value) if is_linked and not style else self._title(value)
            case Text() if kind == "Text" and style in ("", _PLAIN) and not _MARKUP.search(value.text):
                text = value.text
            case Number() | Quantity() if predicate and kind != "Temperature":
                text = self._amount(value, predicate, style)
            case Date() if not value.julian and 1582 < value.year < 10_000:
                text = self._date(value, style)
            case Boolean() if style == _PLAIN or (self._is_english and not style):
                text = "true" if value.value else "false"
            case Url() if kind in ("URL", "Email") and style in ("", _PLAIN) and _PLAIN_ADDRESS.fullmatch(value.url):
                shown = value.url.removeprefix("mailto:") if kind == "Email" else value.url
                text = f"[{value.url} {shown}]" if is_linked and not style else shown
        if text is None:
            raise Unsure(f"it prints a value of the type {kind} in a form that the bot does not know")
        return text

    def _title(self, page: Page) -> str:
        title = self._site.title(page.base)
        return f"{title}#{page.subobject.replace(' ', '_')}" if page.subobject else title

    def _link(self, page: Page) -> str:
        caption = page.name if page.subobject[:1] in ("", "_") else f"{page.name}#{page.subobject}"
        if page.namespace == FILE or any(map(self._may_have_display_title, {page, page.base})):
            caption = self._variant.some_text(caption)
        target = self._title(page).replace("'", "&#x0027;")
        link = f"[[:{target}|{caption}]]"
        return f'<span class="smw-subobject-entity">{link}</span>' if page.subobject else link

    def _may_have_display_title(self, page: Page) -> bool:
        return self._facts.is_open(page, DISPLAY_TITLE) or bool(self._facts.known_values(page, DISPLAY_TITLE))

    def _amount(self, value: Number | Quantity, predicate: Page, style: str) -> str | None:
        number = value.value
        is_whole = number == int(number)
        if any(self._facts.values(predicate, setting) for setting in _DISPLAY_SETTINGS):
            return None
        if abs(number) >= 1e12 or not (is_whole or (self._is_english and abs(number) >= 0.01)):
            return None
        digits = str(int(number) if is_whole else number)
        if style in (_PLAIN, "-n"):
            return f"{digits} {value.unit}" if isinstance(value, Quantity) and style == _PLAIN else digits
        if style or isinstance(value, Quantity) or round(number, 3) != number:
            return None
        if self._is_english:
            return f"{int(number) if is_whole else number:,}"
        return digits if abs(number) < 1000 else None

    def _date(self, date: Date, style: str) -> str | None:
        minutes, second = divmod(date.seconds or 0, 60)
        clock = "" if date.seconds is None else f"{minutes // 60:02}:{minutes % 60:02}:{second:02}"
        if style in (_PLAIN, "ISO"):
            return f"{date.year}-{date.month or 1:02}-{date.day or 1:02}" + (clock and f"T{clock}")
        if style or (date.month and not self._is_english):
            return None
        parts = (date.day, date.month and _MONTHS[date.month - 1], date.year, clock)
        return " ".join(str(part) for part in parts if part)
