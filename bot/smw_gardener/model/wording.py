"""Sentences with `{variable}` placeholders, as messages and reasons have them."""

import re
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches

from smw_gardener.model.literals import show
from smw_gardener.model.messages.catalogue import Catalogue
from smw_gardener.model.site import Site
from smw_gardener.model.values import PROPERTY, Number, Page, Record, Value

PLACEHOLDER = re.compile(r"\{([^\W\d]\w*)\}")
_MAX_LISTED = 12
_MAX_SHOWN = 300


def label(site: Site, value: Value) -> str:
    """Names a value in a sentence. A property goes by its bare name, and a very long text is cut."""
    is_property = isinstance(value, Page) and value.namespace == PROPERTY
    text = show(site, value).partition(":")[2] if is_property else show(site, value)
    return shortened(text, _MAX_SHOWN)


def translated(template: str, values: Mapping[str, Value], messages: Catalogue) -> str:
    """Says a message or a reason in that language, with the plural forms that its values call for."""
    if messages.is_plain_english:
        return template
    numbers = {f"{{{name}}}": value.value for name, value in values.items() if isinstance(value, Number)}
    return messages.translated(template, numbers)


def fill(
    template: str,
    values: Mapping[str, Value],
    site: Site,
    text: Callable[[str], str] = str,
    link: Callable[[Page], str] | None = None,
) -> str:
    """Puts the values into a sentence. `text` escapes words, and `link` marks up pages. A Record is read as a list."""

    def one(value: Value) -> str:
        return link(value) if link and isinstance(value, Page) else text(label(site, value))

    def listed(value: Value) -> str:
        if not isinstance(value, Record):
            return one(value)
        items = [one(field) for field in value.fields if field]
        if len(items) > _MAX_LISTED:
            items = [*items[:_MAX_LISTED], text("…")]
        return text(", ").join(items)

    parts = PLACEHOLDER.split(template)
    return "".join(
        text(part) if i % 2 == 0 else listed(values[part]) if part in values else text(f"{{{part}}}")
        for i, part in enumerate(parts)
    )


def suggestion(word: str, choices: Iterable[str]) -> str:
    """Returns a sentence to append that names the nearest choice, or "" if none is near."""
    by_lower = {choice.lower(): choice for choice in choices}
    near = get_close_matches(word.lower(), by_lower, n=1, cutoff=0.7)
    return f' Did you mean "{by_lower[near[0]]}"?' if near else ""


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def shortened(text: str, length: int) -> str:
    """Cuts a text that is longer than that, and marks the cut."""
    return text if len(text) <= length else text[:length] + "…"


def as_sentence(text: str) -> str:
    """Ends the text with one full stop, unless it is a question."""
    return text if text.endswith("?") else f"{text.rstrip('.')}."
