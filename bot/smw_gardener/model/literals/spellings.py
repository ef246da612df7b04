"""The ways to type a value, the plainest first. `Schema.format` takes the first that SMW reads back exactly.

Blocks on wikis hold the plainest spelling that works. A new one goes after the others, or an upgrade would edit pages
that are right.
"""

import regex

from smw_gardener.model.literals import dates, numbers, show, texts
from smw_gardener.model.site import Site
from smw_gardener.model.values import (
    Boolean,
    Date,
    Monolingual,
    Number,
    Page,
    Quantity,
    Text,
    Url,
    Value,
    typed_subobject_name,
)

# What is decoded or trimmed in a value, or has a meaning in a field of a record.
_ALTERED_IN_TITLES = regex.compile(rf"{texts.CLEANED_OUT.pattern}|&|^#|[\]\t\n]\Z|^\?\Z|-(?=3B)")
_ALTERED_IN_URLS = regex.compile(rf"{texts.CLEANED_OUT.pattern}|%(?=[0-9A-Fa-f]{{2}})|&(?=shy;|lrm;)|\s|-(?=3B)")
_NOT_IN_MAILBOXES = regex.compile(r"[^\w.+-]|-(?=3B)", regex.ASCII)
_NOT_IN_TELEPHONE_PARAMETERS = regex.compile(r"[^\w;=]", regex.ASCII)


def spellings(value: Value, type_name: str, site: Site, page: Page | None) -> list[str]:
    """Lists texts that may state the value for a property of this type. `page` is where they would stand."""
    shown = show(site, value)
    match value:
        case Page():
            found = [shown, texts.as_entities(_ALTERED_IN_TITLES, shown)]
            if page and value.subobject and value.base == page.base:
                found.append(f"#{typed_subobject_name(value.subobject)}")  # only this form keeps any name as it is
            return found
        case Text() | Monolingual():
            return [texts.encoded(shown)]
        case Number(number):
            return [shown, numbers.without_separators(number)]
        case Quantity(number, _):
            return [shown, numbers.without_separators(number)]  # a bare number is in the main unit
        case Date():
            return [shown, dates.spell_out(value)]
        case Boolean(truth):
            return [site.words.usual_truth_words[truth], shown]
        case Url():
            return _address_spellings(shown, type_name)
    return [shown]


def _address_spellings(url: str, type_name: str) -> list[str]:
    address = url.partition(":")[2]
    if type_name == "Email":
        mailbox, at, host = address.rpartition("@")
        return [address, _percent_escaped(_NOT_IN_MAILBOXES, mailbox) + at + host]
    if type_name == "Telephone number":
        number, equals, parameters = address.partition("=")
        return [address, number + equals + _percent_escaped(_NOT_IN_TELEPHONE_PARAMETERS, parameters)]
    return [url, _percent_escaped(_ALTERED_IN_URLS, url)]


def _percent_escaped(characters: regex.Pattern[str], text: str) -> str:
    return characters.sub(lambda found: "".join(f"%{byte:02X}" for byte in found[0].encode(errors="replace")), text)
