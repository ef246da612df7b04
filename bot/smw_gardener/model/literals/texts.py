"""The types whose values are strings with a syntax: addresses, monolingual texts and lists of fields."""

import html
import re
from urllib.parse import quote, unquote

from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Monolingual, Url

BLANKS = " \t\r\n\x0b\x00"
"""What PHP trims. A no-break space is part of a value."""

_SCHEMES = re.compile("https?|mailto|tel|s?ftp|news|file|urn|telnet|ldap|gopher|ssh|git|ircs?")
_WITH_SLASHES = ("http", "https", "ftp")
_EMAIL = re.compile(r"[\w.!#$%&'*+/=?^`{|}~-]+@[a-z0-9-]+(?:\.[a-z0-9-]+)*", re.I | re.A)
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|#0*(?:3[489]|6[02])|#[xX]0*(?:2[267]|3[cCeE]));")


def decoded(text: str) -> str:
    """SMW's store turns the entities of & < > " and ' into those characters, and keeps all others."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def encoded(text: str) -> str:
    return _ENTITY.sub(lambda entity: f"&amp;{entity[0][1:]}", text)


def parse_url(text: str) -> Url:
    """SMW decodes what it stores, so `a%20b`, `a b` and `a_b` are one address."""
    scheme, rest = text.split(":", 1) if ":" in text else ("http", text)
    rest = rest.removeprefix("//")
    path, mark, tail = rest.partition("?" if "?" in rest else "#")
    query, _, fragment = tail.partition("#") if mark == "?" else ("", "", tail)
    rest = path + "".join(sign + part for sign, part in (("?", query), ("#", fragment)) if part not in ("", "0"))
    if not _SCHEMES.fullmatch(scheme) or not path or path.startswith("/"):
        raise BadValue(f'"{text}" is not a URL; write one like https://example.org/')
    return Url(f"{scheme}:{'//' if scheme in _WITH_SLASHES else ''}{unquote(rest).replace(' ', '_')}")


def parse_email(text: str) -> Url:
    address = text.removeprefix("mailto:")
    if not _EMAIL.fullmatch(address):
        raise BadValue(f'"{text}" is not an email address')
    return Url(f"mailto:{unquote(quote(address))}")


def parse_telephone(text: str) -> Url:
    number = re.sub(r"^00", "+", re.sub(r"(?<=[0-9]) (?=[0-9])", "-", text.removeprefix("tel:")).replace(" ", ""))
    if not re.fullmatch(r"\+[0-9]+(?:[-./][0-9]+)*", number) or len(re.findall("[0-9]", number)) < 6:
        raise BadValue(f'"{text}" is not a telephone number; write one like +1-201-555-0123')
    return Url(f"tel:{number}")


def parse_monolingual(text: str) -> Monolingual:
    words, _, code = text.rpartition("@")
    if not words.strip() or not re.fullmatch(r"[A-Za-z]{2,3}(?:-[A-Za-z0-9]+)*|simple", code):
        raise BadValue(f'"{text}" does not end in a language code; write it like "Some text@en"')
    first, *others = code.lower().split("-")
    tags = [tag.upper() if len(tag) == 2 else tag.title() if len(tag) == 4 else tag for tag in others]
    return Monolingual(decoded(words.strip(BLANKS)), "-".join([first, *tags]))


def split_fields(text: str) -> list[str]:
    """The fields of a record. SMW stands `-3B` in for an escaped semicolon, so that too ends up as one."""
    fields = re.split(r"(?<!\s)\s*;\s*|;\s*", decoded(text.replace("\\;", "-3B")).strip(BLANKS))
    fields = [field.replace("#", "&#x23;") if field.startswith("#") else field for field in fields]
    return [field.replace("-3B", ";") for field in fields]


def join_fields(fields: list[str]) -> str:
    while len(fields) > 1 and not fields[-1]:
        fields = fields[:-1]
    return ";".join(field.replace(";", "\\;") or "?" for field in fields)
