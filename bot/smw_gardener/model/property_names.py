"""How SMW reads the name of a property, and how to type one so that SMW reads it back."""

import re

from smw_gardener.model.literals import texts
from smw_gardener.model.site import MAX_TITLE_BYTES, BadValue, Site, decode_entities, single_spaced
from smw_gardener.model.values import BLANKS, PROPERTY

_NEVER_ALLOWED = re.compile(r"^[-_]|[#.]")
_REFUSED_BY_DEFAULT = re.compile(r"[\[\]|<>{}+–%?*!\r\n]")  # $smwgPropertyInvalidCharacterList
_TAG = re.compile(r"<(?!\s)[^>]*>?")


def from_title(text: str, site: Site, *, is_field: bool = False) -> str:
    """Reads a name as a person gives it in a rule or a command: like a title, with or without the namespace.

    In the list of a record's fields, SMW takes characters that it refuses elsewhere.
    """
    name = texts.cleaned(text).strip().lstrip(":")
    prefix, colon, rest = name.partition(":")
    is_namespace = site.namespace_number(prefix) == PROPERTY
    if colon and (is_namespace or prefix.strip().capitalize() in site.words.property_namespaces):
        name = rest.strip()
    if not is_field or name.startswith(("-", "_")):
        _check_characters(name, text, site)
    return _finished(single_spaced(decode_entities(name)).strip(), text, site)


def from_annotation(text: str, site: Site) -> str:
    """Reads a name as SMW does in an annotation, where `Property:` would be part of the name."""
    name = _TAG.sub("", texts.decoded(texts.cleaned(text))).strip(BLANKS)
    _check_characters(name, text, site)
    name = name.lstrip(" [").rstrip(" ]").replace("__", " ").replace("_", " ").replace("  ", " ")
    label, at, language = name.rpartition("@")
    return _finished(label if at and language else name, text, site)


def typed(name: str) -> str:
    """Spells a name for an annotation, so that `from_annotation` gives it back."""
    text = re.sub("  +", lambda spaces: spaces[0] * 2, texts.encoded(name))
    if "@" in name and not name.endswith("@"):
        return f"{text}@en"  # SMW takes what follows the last @ for a language
    return f"{text[:-1]}_" if text.endswith(" ") else text


def _check_characters(name: str, text: str, site: Site) -> None:
    refused = _NEVER_ALLOWED.findall(name)
    refused += [mark for mark in _REFUSED_BY_DEFAULT.findall(name) if not site.accepts(f"Trial {mark} name", "Page")]
    if refused:
        raise BadValue(f'"{text}" cannot be the name of a property, because of its "{refused[0]}"')


def _finished(name: str, text: str, site: Site) -> str:
    is_too_long = len(name.encode(errors="replace")) > MAX_TITLE_BYTES
    if not name or is_too_long or re.search("[\x00-\x08\x7f\ufffd]", name):
        raise BadValue(f'"{text}" cannot be the name of a property')
    is_capitalised = site.is_capitalised(PROPERTY) if site.capital_links is None else site.capital_links
    return site.capitalised(name) if is_capitalised else name
