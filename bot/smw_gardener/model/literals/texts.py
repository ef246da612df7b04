"""The types whose values are strings with a syntax: addresses, monolingual texts and lists of fields."""

import html
import re
from itertools import pairwise
from urllib.parse import unquote

import regex

from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import BLANKS, Monolingual, Url

_DEFAULT_SCHEMES = re.compile("https?|mailto|tel|s?ftp|news|file|urn|telnet|ldap|gopher|ssh|git|ircs?")
_WITH_SLASHES = ("http", "https", "ftp")
_EMAIL = re.compile(r"[\w.!#$%&'*+/=?^`{|}~-]+@[a-z0-9-]+(?:\.[a-z0-9-]+)*", re.I | re.A)
_TELEPHONE = re.compile(
    r"\+[0-9./-]*[0-9][0-9./-]*(?:;[0-9a-z-]+=(?:%\w\w|[\w.~:/?#\[\]@!$&'()*+,;=-])*)?", re.I | re.A
)
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|#0*(?:3[489]|6[02])|#[xX]0*(?:2[267]|3[cCeE]));")
_DROPPED_ENTITY = re.compile("&shy;|&lrm;")
_ALTERED_ENTITY = re.compile(f"{_ENTITY.pattern}|{_DROPPED_ENTITY.pattern}")
_ODD_SPACES = "\u2000\u2007\u200a"
_INVISIBLE = r"[^\P{C}\t-\r\x85\u180e]"
CLEANED_OUT = regex.compile(f"{_INVISIBLE}|[{_ODD_SPACES}]")
"""The characters that `cleaned` drops or changes. In a title or a URL, an escape gets one past it."""
_LANGUAGE_TAG = re.compile(r"[A-Za-z]{2,3}(?:-[A-Za-z0-9]+)*|simple")
# Where MediaWiki's code for a language is not the standard tag, SMW stores MediaWiki's, whichever was typed.
_STANDARD_TAGS = {
    "als": "gsw", "bat-smg": "sgs", "be-x-old": "be-tarask", "cbk-zam": "cbk", "crh-ro": "crh-latn-ro",
    "de-formal": "de-x-formal", "eml": "egl", "en-rtl": "en-x-rtl", "es-formal": "es-x-formal", "fiu-vro": "vro",
    "hu-formal": "hu-x-formal", "kk-cn": "kk-arab-cn", "kk-tr": "kk-latn-tr", "map-bms": "jv-x-bms",
    "mo": "ro-cyrl-md", "nl-informal": "nl-x-informal", "nrm": "nrf", "roa-rup": "rup", "roa-tara": "nap-x-tara",
    "simple": "en-simple", "sr-ec": "sr-cyrl", "sr-el": "sr-latn", "zh-classical": "lzh", "zh-cn": "zh-hans-cn",
    "zh-hk": "zh-hant-hk", "zh-min-nan": "nan", "zh-mo": "zh-hant-mo", "zh-my": "zh-hans-my",
    "zh-sg": "zh-hans-sg", "zh-tw": "zh-hant-tw", "zh-yue": "yue",
}  # fmt: skip


def cleaned(text: str) -> str:
    """Drops invisible characters, such as joiners and direction marks, as SMW does before it reads a name or value."""
    text = _DROPPED_ENTITY.sub("", text)
    if not (text.isascii() and text.isprintable()):
        text = CLEANED_OUT.sub(lambda found: " " if found[0] in _ODD_SPACES else "", text)
    return text.strip(BLANKS)


def as_entities(characters: regex.Pattern[str], text: str) -> str:
    return characters.sub(lambda found: f"&#{ord(found[0])};", text)


def decoded(text: str) -> str:
    """Decodes the entities of & < > " and ', as SMW's store does. It keeps all others."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def encoded(text: str) -> str:
    """Protects the entities that SMW would decode or drop."""
    return _ALTERED_ENTITY.sub(lambda entity: f"&amp;{entity[0][1:]}", text)


def parse_url(text: str, site: Site | None = None) -> Url:
    """Reads a URL as SMW does. `site` is asked about a scheme that SMW does not take by default."""
    scheme, rest = text.split(":", 1) if ":" in text else ("http", text)
    rest = rest.replace("%2F", "/").removeprefix("//")
    is_allowed = bool(_DEFAULT_SCHEMES.fullmatch(scheme))
    if not is_allowed and site and re.fullmatch("[A-Za-z]+", scheme):
        is_allowed = site.accepts("URL", f"{scheme}:example")
    if not is_allowed or rest[:1] in ("", "/"):
        raise BadValue(f'"{text}" is not a URL; write one like https://example.org/')
    return _stored_address(scheme, _without_empty_parts(rest))


def parse_email(text: str) -> Url:
    address = text.removeprefix("mailto:")
    if not _EMAIL.fullmatch(address):
        raise BadValue(f'"{text}" is not an email address')
    return _stored_address("mailto", address)


def parse_telephone(text: str) -> Url:
    number = re.sub(r"(?<=[0-9]) (?=[0-9])", "-", text.removeprefix("tel:")).replace(" ", "")
    number = re.sub("^00", "+", number)
    if not _TELEPHONE.fullmatch(number) or re.search("[-+./][-./]", number) or len(re.findall("[0-9]", number)) < 6:
        raise BadValue(f'"{text}" is not a telephone number; write one like +1-201-555-0123')
    return _stored_address("tel", number)


def _stored_address(scheme: str, rest: str) -> Url:
    """Gives the address that comes back from SMW's store.

    The store decodes percent escapes, and tidies the address again when it is read. So `a%20b`, `a b` and `a_b` are
    one address.
    """
    rest = _without_empty_parts(unquote(rest)).lstrip("/").replace(" ", "_").replace("%20", "_")
    if not rest.partition("?" if "?" in rest else "#")[0]:  # if SMW stores one, it fails on the whole page
        raise BadValue(f'"{scheme}:{rest}" is not an address, since nothing stands before its ? or #')
    return Url(f"{scheme}://{rest}" if scheme in _WITH_SLASHES else f"{scheme}:{rest}")


def _without_empty_parts(address: str) -> str:
    """Drops a query or fragment that PHP takes for empty, as it does "0"."""
    if "?" in address:
        path, _, tail = address.partition("?")
        query, _, fragment = tail.partition("#")
    else:
        path, _, fragment = address.partition("#")
        query = ""
    return path + "".join(sign + part for sign, part in (("?", query), ("#", fragment)) if part not in ("", "0"))


def parse_monolingual(text: str, site: Site | None = None) -> Monolingual:
    """Reads `Some text@en`. `site` is asked whether it takes a text without a language."""
    words, _, code = text.rpartition("@")
    if "@" not in text and site and site.accepts("Monolingual text", "example"):
        return Monolingual(decoded(text), "")
    if code and "@" in text and not words.strip(BLANKS):
        raise BadValue(f'the value is empty but for its language ("{text}")')
    if "@" not in text or not _LANGUAGE_TAG.fullmatch(code):
        raise BadValue(f'"{text}" does not end in a language code; write it like "Some text@en"')
    return Monolingual(decoded(words.strip(BLANKS)), _stored_language_code(code.lower()))


def _stored_language_code(code: str) -> str:
    for own, standard in _STANDARD_TAGS.items():
        if code in (own, standard):
            return own
    parts = code.split("-")
    tags = parts[:1]
    for before, part in pairwise(parts):
        if before != "x" and len(part) == 2:  # a region
            tags.append(part.upper())
        elif before != "x" and len(part) == 4:  # a script
            tags.append(part.capitalize())
        else:
            tags.append(part)
    return "-".join(tags)


def split_fields(text: str) -> list[str]:
    """Splits a record into its fields. SMW stands `-3B` in for an escaped semicolon, so that too ends up as one."""
    fields = re.split(r"(?<!\s)\s*;\s*|;\s*", decoded(text.replace("\\;", "-3B")).strip(BLANKS))
    return [field.replace("-3B", ";") for field in fields]


def join_fields(fields: list[str]) -> str:
    """Joins the fields of a record. An empty one is written as `?`, or left out at the end."""
    while len(fields) > 1 and not fields[-1]:
        fields = fields[:-1]
    escaped = [field.replace(";", "\\;") or "?" for field in fields]
    return ";".join([*map(_closed, escaped[:-1]), *escaped[-1:]])


def _closed(field: str) -> str:
    """Adds a space where the semicolon after the field would be taken for an escaped one, or for an entity's end."""
    takes_semicolon = field.endswith("\\") or _ALTERED_ENTITY.fullmatch(f"{field[field.rfind('&') :]};")
    return f"{field} " if takes_semicolon else field
