"""Keeping users' text text in wikitext."""

import html
import re
import unicodedata
from functools import lru_cache

from smw_gardener.model.site import BadValue

_GAP = "<!---->"
# The preprocessor drops an empty comment, but no longer sees the markup that the comment has split.
_SPLIT_POINTS = re.compile(r"(?<=[<{}])|(?=\{)|(?<=\[)(?=\[)|(?<=\])(?=\])|(?<=~)(?=~)|(?<=\n)(?==)")
_UNSTORABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffd-\uffff]")
# What SMW stores for a tag in a value. Its number changes with the rest of the page.
_STRIP_MARKER = re.compile(r"['\"`\x7f]{0,4}UNIQ-[\w-]{1,80}-QINU['\"`\x7f]{0,4}")
_CHANGED_ON_SAVING = "it holds an accent or another character that MediaWiki changes on saving"
_LINK = re.compile(r"\[\[:(?:[^\[\]|]*\|)?([^\[\]|]*)\]\]")
_PROTOCOLS = ("bitcoin", "geo", "magnet", "mailto", "matrix", "news", "sip", "sips", "sms", "tel", "urn", "xmpp")
# U+0338 would merge with the > of a tag before it, when MediaWiki normalises the saved text.
_MARKUP = re.compile(
    r"[<>\[\]{}|~=\u0338]|&(?! )|'(?=')|'(?<='')|^'|'$|_(?=_)|:(?=[:/])| (?<=ISBN )| (?<=RFC )| (?<=PMID )|"
    + "|".join(rf":(?<=\b{protocol}:)" for protocol in _PROTOCOLS),
    re.I,
)
# Most arguments are like this, and need no closer look.
_PLAIN_ARGUMENT = re.compile(r"[A-Za-z0-9 _:.,()/-]*")


def argument(text: str) -> str:
    """Escapes an argument of #set or #subobject, so that SMW receives exactly the text. Raises BadValue."""
    if _PLAIN_ARGUMENT.fullmatch(text) and "UNIQ-" not in text:
        return text
    check_storable(text)
    if not survives_saving(text):
        raise BadValue(_CHANGED_ON_SAVING)
    return _split_up(text)


def check_storable(text: str) -> None:
    """Raises BadValue for a text that could not be read back from the wiki as it is."""
    if _UNSTORABLE.search(text) or _STRIP_MARKER.search(text):
        raise BadValue("it holds a control character, a byte that is not UTF-8, or what is left of a <nowiki> or <ref>")
    if not unicodedata.is_normalized("NFC", text):
        raise BadValue(_CHANGED_ON_SAVING)


def survives_saving(text: str) -> bool:
    """Whether the text is safe as an argument. On saving, U+0338 merges with an = or > before it."""
    return text.isascii() or unicodedata.is_normalized("NFC", f"={_split_up(text)}")


def _split_up(text: str) -> str:
    return _SPLIT_POINTS.sub(_GAP, text).replace("|", "{{!}}")


def read_argument(markup: str) -> str:
    return markup.replace("{{!}}", "|").replace(_GAP, "")


@lru_cache(maxsize=4096)
def prose(text: str) -> str:
    """Escapes text for display, in the middle of a line.

    People read it in diffs too, so only what could be markup there is escaped. That is done with entities, since a
    <nowiki> could close one that a person left open.
    """
    flat = _UNSTORABLE.sub("?", re.sub(r"\s+", " ", _STRIP_MARKER.sub("…", text)))
    return _MARKUP.sub(lambda mark: f"&#{ord(mark[0])};", unicodedata.normalize("NFC", flat))


def attribute(text: str) -> str:
    """Escapes text as the value of an attribute in double quotes."""
    return prose(text).replace('"', "&#34;")


def read_prose(markup: str) -> str:
    return html.unescape(markup)


def read_linked_prose(markup: str) -> str:
    """Reads what `prose` and `link` have made, as a reader of the page sees it."""
    return read_prose(_LINK.sub(r"\1", markup))


def link(title: str, label: str = "") -> str:
    """Makes a plain link, also to a category or file."""
    if "::" in title or ":=" in title or re.search(r"[<>\[\]|{}\n]|~~~", title):  # it would annotate, or break out
        return prose(label or title)
    return f"[[:{title}|{prose(label)}]]" if label and label != title else f"[[:{title}]]"


def linked_titles(markup: str) -> list[str]:
    """Reads the titles of the links that `link` made."""
    return re.findall(r"\[\[:([^\[\]|]+)", markup)
