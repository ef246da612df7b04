"""The types whose values are strings with a syntax: addresses, monolingual texts and lists of fields."""

import re
from urllib.parse import quote, unquote

from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Monolingual, Url

_SCHEMES = re.compile("https?|mailto|tel|s?ftp|news|file|urn|telnet|ldap|gopher|ssh|git|ircs?")
_WITHOUT_SLASHES = ("mailto", "tel", "urn", "news")
_EMAIL = re.compile(r"[\w.!#$%&'*+/=?^`{|}~-]+@[a-z0-9-]+(?:\.[a-z0-9-]+)*", re.I | re.A)
_ENTITIES = {"&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#039;": "'", "&#39;": "'"}


def parse_url(text: str) -> Url:
    """SMW decodes what it stores, so `a%20b` and `a b` are one address."""
    scheme, rest = text.split(":", 1) if ":" in text else ("http", text)
    rest = rest.removeprefix("//")
    if not _SCHEMES.fullmatch(scheme) or not rest or rest.startswith("/"):
        raise BadValue(f'"{text}" is not a URL; write one like https://example.org/')
    return Url(f"{scheme}:{'' if scheme in _WITHOUT_SLASHES else '//'}{unquote(rest)}")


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
    return Monolingual(words.strip(), "-".join([first, *tags]))


def split_fields(text: str) -> list[str]:
    """The fields of a record. SMW stands `-3B` in for an escaped semicolon, so that too ends up as one."""
    text = re.sub("|".join(_ENTITIES), lambda entity: _ENTITIES[entity[0]], text.replace("\\;", "-3B"))
    return [field.strip().replace("-3B", ";") for field in text.split(";")]


def join_fields(fields: list[str]) -> str:
    while len(fields) > 1 and not fields[-1]:
        fields = fields[:-1]
    return ";".join(field.replace(";", "\\;") or "?" for field in fields)
